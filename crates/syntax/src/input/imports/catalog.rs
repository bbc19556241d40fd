//! The OASIS XML catalog in which Protégé and ROBOT record where imports are.

use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::outline::stem;
use crate::Diagnostic;
use crate::input::LineEnd;
use crate::input::decode::decode;
use crate::rdf::is_absolute;
use crate::xml::{Event, Events};

pub(super) const FILE_NAME: &str = "catalog-v001.xml";

#[derive(Default)]
pub(super) struct Catalog {
    entries: Vec<Entry>,
}

struct Entry {
    /// An IRI, or for `rewriteURI` the start of one.
    name: String,
    is_prefix: bool,
    target: String,
    /// `None` if its base is not on this machine.
    folder: Option<PathBuf>,
    /// As `FILE:LINE`.
    place: String,
}

impl Catalog {
    /// The catalog of a folder, which is empty if the folder has none.
    pub fn of(folder: &Path) -> Result<Self, Diagnostic> {
        let path = folder.join(FILE_NAME);
        if !path.is_file() {
            return Ok(Self::default());
        }
        let bad = |line: u32, fault: &str| {
            let message = format!("{}:{line}: bad catalog: {fault}", path.display());
            Diagnostic::new(None, message, "mend the catalog, or remove it")
        };
        let bytes = std::fs::read(&path).map_err(|error| bad(1, &error.to_string()))?;
        let mut text = decode(bytes).map_err(|fault| bad(1, &fault.message))?;
        LineEnd::normalise(&mut text);
        let (mut events, mut entries) = (Events::new(&text), Vec::new());
        let mut folders = vec![Some(folder.to_owned())];
        loop {
            match events.next().map_err(|fault| bad(events.line, &fault))? {
                Event::Start(tag) => {
                    let outer = folders.last().cloned().flatten();
                    let folder = match tag.get("xml:base") {
                        Some(base) => {
                            local(outer.as_deref(), &base[..base.rfind('/').map_or(0, |at| at + 1)])
                        }
                        None => outer,
                    };
                    let is_prefix = tag.name == "rewriteURI";
                    let keys = if is_prefix { ["uriStartString", "rewritePrefix"] } else { ["name", "uri"] };
                    if let [Some(name), Some(target)] = keys.map(|key| tag.get(key).map(str::to_owned)) {
                        let place = format!("{}:{}", path.display(), events.line);
                        entries.push(Entry { name, is_prefix, target, folder: folder.clone(), place });
                    }
                    folders.push(folder);
                }
                Event::End => _ = folders.pop(),
                Event::Text(_) => {}
                Event::Eof if folders.len() > 1 => return Err(bad(events.line, "an element is not closed")),
                Event::Eof => return Ok(Self { entries }),
            }
        }
    }

    /// The local file of an ontology, and the place of the entry that says so.
    pub fn find(&self, iri: &str) -> Option<(PathBuf, &str)> {
        let exact = self.entries.iter().find(|entry| !entry.is_prefix && stem(&entry.name) == stem(iri));
        let (entry, rest) = exact.map(|entry| (entry, "")).or_else(|| {
            let rewrites = self.entries.iter().rev().filter(|entry| entry.is_prefix);
            let fitting = rewrites.filter_map(|entry| Some((entry, iri.strip_prefix(&entry.name)?)));
            fitting.max_by_key(|(entry, _)| entry.name.len())
        })?;
        Some((local(entry.folder.as_deref(), &[&entry.target, rest].concat())?, &entry.place))
    }
}

/// The path that a relative reference or a `file:` IRI stands for. Any other IRI has none.
pub(super) fn local(folder: Option<&Path>, reference: &str) -> Option<PathBuf> {
    let path = match reference.strip_prefix("file:") {
        Some(rest) => match rest.strip_prefix("//") {
            Some(rest) => {
                Some(rest.strip_prefix("localhost").unwrap_or(rest)).filter(|it| it.starts_with('/'))?
            }
            None => rest,
        },
        None if is_absolute(reference) || reference.starts_with("//") => return None,
        None => reference,
    };
    let path = unescape(path);
    let folder = if Path::new(&path).is_absolute() { Path::new("") } else { folder? };
    // File systems and archivers differ on whether they compose accents.
    let spellings = [path.clone(), path.nfc().collect(), path.nfd().collect()].map(|path| folder.join(path));
    spellings.iter().find(|path| path.exists()).or(spellings.first()).cloned()
}

/// Undoes percent-encoding.
pub(super) fn unescape(text: &str) -> String {
    let mut parts = text.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        match part.get(..2).and_then(|hex| u8::from_str_radix(hex, 16).ok()) {
            Some(byte) => bytes.extend([byte].iter().chain(&part.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(part.as_bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
