//! Where text comes from, and the syntaxes that it is in.

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use crate::{Diagnostic, Error, ErrorKind};

/// A file or a text that holds a knowledge base, a query or an update.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input(pub(crate) Content);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    File(PathBuf),
    Text { label: String, text: String, syntax: Option<syntax::Syntax> },
}

impl Input {
    /// A file in any syntax, perhaps gzipped, or standard input for `-`.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self(Content::File(path.into()))
    }

    /// A text in any syntax. It is read as a file named `label` would be.
    pub fn text(label: impl Into<String>, text: impl Into<String>) -> Self {
        Self(Content::Text { label: label.into(), text: text.into(), syntax: None })
    }

    /// A text in the `.dl` notation. Messages call it `label`.
    pub fn dl(label: impl Into<String>, text: impl Into<String>) -> Self {
        Self(Content::Text { label: label.into(), text: text.into(), syntax: Some(syntax::Syntax::Dl) })
    }
}

/// A way to write a knowledge base down. It parses from its name or extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Syntax(pub(crate) syntax::Syntax);

impl Syntax {
    /// The `.dl` notation.
    pub const DL: Self = Self(syntax::Syntax::Dl);
    /// OWL 2 functional syntax.
    pub const FUNCTIONAL: Self = Self(syntax::Syntax::Functional);
    /// OWL/XML.
    pub const OWL_XML: Self = Self(syntax::Syntax::OwlXml);
    /// Manchester syntax.
    pub const MANCHESTER: Self = Self(syntax::Syntax::Manchester);
    /// RDF/XML.
    pub const RDF_XML: Self = Self(syntax::Syntax::RdfXml);
    /// Turtle.
    pub const TURTLE: Self = Self(syntax::Syntax::Turtle);
    /// N-Triples.
    pub const N_TRIPLES: Self = Self(syntax::Syntax::NTriples);

    /// The syntax that a file's extension stands for, before any `.gz`.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        syntax::Syntax::of_path(path.as_ref()).map(Self)
    }

    /// The usual extension, without its dot.
    pub fn extension(self) -> &'static str {
        self.0.extension()
    }
}

impl FromStr for Syntax {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        syntax::Syntax::named(name).map(Self).ok_or_else(|| {
            let known = syntax::Syntax::ALL.map(syntax::Syntax::extension).join(", ");
            Error::new(ErrorKind::Input, Diagnostic::new(format!("`{name}` is none of the syntaxes {known}")))
        })
    }
}

impl fmt::Display for Syntax {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
