//! One input: where it comes from, its syntax and its text.

use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use super::LineEnd;
use super::decode::{decode, drop_marks};
use super::detect::{detect, hint, is_request};
use crate::{Diagnostic, Syntax};

/// A file, standard input, or a text from the command line.
#[derive(Debug)]
pub struct Source {
    label: String,
    path: Option<PathBuf>,
    /// `None` for a SPARQL request.
    syntax: Option<Syntax>,
    /// `None` once it is released.
    text: Option<String>,
    line_end: LineEnd,
    /// Why a text is no ontology, which matters only if it is read as one.
    refusal: Option<Unreadable>,
}

/// Why some bytes are no input.
#[derive(Debug)]
pub(super) struct Unreadable {
    pub line: Option<usize>,
    pub message: String,
    pub help: &'static str,
}

impl Unreadable {
    pub fn new(message: impl Into<String>, help: &'static str) -> Self {
        Self { line: None, message: message.into(), help }
    }

    fn about(&self, label: &str) -> Diagnostic {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        Diagnostic::new(None, format!("{label}{line}: {}", self.message), self.help)
    }
}

impl From<io::Error> for Unreadable {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::NotFound => Self::new("no such file", "check the path"),
            ErrorKind::IsADirectory => Self::new("this is a directory", "name the files in it"),
            _ => Self::new(format!("cannot read it: {error}"), "check the path and its permissions"),
        }
    }
}

impl Source {
    pub(super) fn open(path: &Path) -> Result<Self, Diagnostic> {
        let path = (path != Path::new("-")).then_some(path);
        let label = path.map_or_else(|| "<stdin>".to_owned(), |path| path.display().to_string());
        let load = || {
            let bytes = bytes(path)?;
            if bytes.len() < 2 && label.to_ascii_lowercase().ends_with(".gz") {
                return Err(Unreadable::new(
                    "the file is empty or truncated",
                    "download or compress it again",
                ));
            }
            let mut text = decode(bytes)?;
            let line_end = LineEnd::normalise(&mut text);
            let syntax = (!is_request(&text, &label)).then(|| detect(&text, path.and_then(hint)));
            Ok((syntax.transpose()?, text, line_end))
        };
        let (syntax, text, line_end) = load().map_err(|fault: Unreadable| fault.about(&label))?;
        Ok(Self { label, path: path.map(Path::to_owned), syntax, text: Some(text), line_end, refusal: None })
    }

    pub(super) fn of_text(label: &str, mut text: String, syntax: Option<Syntax>) -> Self {
        drop_marks(&mut text);
        let (line_end, hint) = (LineEnd::normalise(&mut text), hint(Path::new(label)));
        let (syntax, refusal) = match syntax.map_or_else(|| detect(&text, hint), Ok) {
            Ok(syntax) => (syntax, None),
            Err(refusal) => (hint.unwrap_or(Syntax::Dl), Some(refusal)),
        };
        let syntax = (!is_request(&text, label)).then_some(syntax);
        Self { label: label.to_owned(), path: None, syntax, text: Some(text), line_end, refusal }
    }

    /// What messages call it.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The path, if it is a file.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The syntax in which it is read. The triples of a SPARQL request are Turtle.
    pub fn syntax(&self) -> Syntax {
        self.syntax.unwrap_or(Syntax::Turtle)
    }

    /// Whether it is a SPARQL update request.
    pub(crate) fn is_request(&self) -> bool {
        self.syntax.is_none()
    }

    /// How its lines ended. In the text they end in a line feed.
    pub(crate) fn line_end(&self) -> LineEnd {
        self.line_end
    }

    /// The text. That of an OWL file is empty once the file has been parsed.
    pub fn text(&self) -> &str {
        self.text.as_deref().unwrap_or_default()
    }

    /// The `file:` IRI, against which relative IRIs resolve.
    pub(super) fn iri(&self) -> Option<String> {
        let mut iri = "file://".to_owned();
        for &byte in std::path::absolute(self.path()?).ok()?.as_os_str().as_encoded_bytes() {
            if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
                iri.push(byte.into());
            } else {
                iri.push_str(&format!("%{byte:02X}"));
            }
        }
        Some(iri)
    }

    /// Frees a text that no writer quotes and that can be had again.
    pub(super) fn release(&mut self) {
        if self.syntax() != Syntax::Dl && self.path().is_some_and(Path::is_file) {
            self.text = None;
        }
    }

    /// Makes it ready to be read as an ontology, which undoes [`release`](Self::release).
    pub(super) fn prepare(&mut self) -> Result<(), Diagnostic> {
        if let (None, Some(path)) = (&self.text, &self.path) {
            *self = Self::open(path)?;
        }
        self.refusal.as_ref().map_or(Ok(()), |refusal| Err(refusal.about(&self.label)))
    }
}

fn bytes(path: Option<&Path>) -> io::Result<Vec<u8>> {
    let Some(path) = path else {
        let mut bytes = Vec::new();
        return io::stdin().read_to_end(&mut bytes).map(|_| bytes);
    };
    std::fs::read(path)
}
