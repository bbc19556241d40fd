//! What a file holds, whatever its syntax.

use std::fmt;
use std::path::Path;

use logic::{Annotation, KnowledgeBase, Name, SourceId, Statement, iri};

use crate::{Imported, Place};

/// A way to write a knowledge base down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// The `.dl` notation.
    Dl,
    /// OWL 2 functional syntax.
    Functional,
    /// OWL/XML.
    OwlXml,
    /// Manchester syntax.
    Manchester,
    /// RDF/XML.
    RdfXml,
    /// Turtle.
    Turtle,
    /// N-Triples.
    NTriples,
}

impl Syntax {
    /// Every syntax.
    pub const ALL: [Self; 7] = [
        Self::Dl,
        Self::Functional,
        Self::OwlXml,
        Self::Manchester,
        Self::RdfXml,
        Self::Turtle,
        Self::NTriples,
    ];

    /// The syntax with this name or extension, in any case.
    pub fn named(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().replace(['-', '/'], "").as_str() {
            "dl" => Some(Self::Dl),
            "ofn" | "functional" => Some(Self::Functional),
            "owx" | "owlxml" => Some(Self::OwlXml),
            "omn" | "manchester" => Some(Self::Manchester),
            "rdf" | "rdfxml" | "owl" => Some(Self::RdfXml),
            "ttl" | "turtle" => Some(Self::Turtle),
            "nt" | "ntriples" => Some(Self::NTriples),
            _ => None,
        }
    }

    /// The syntax that a file's extension stands for, before any `.gz`.
    pub fn of_path(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
        match name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?.1 {
            "xml" | "rdfs" => Some(Self::RdfXml),
            "n3" => Some(Self::Turtle),
            extension => Self::named(extension),
        }
    }

    /// The usual extension, without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Dl => "dl",
            Self::Functional => "ofn",
            Self::OwlXml => "owx",
            Self::Manchester => "omn",
            Self::RdfXml => "rdf",
            Self::Turtle => "ttl",
            Self::NTriples => "nt",
        }
    }
}

impl fmt::Display for Syntax {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Dl => "the .dl notation",
            Self::Functional => "OWL functional syntax",
            Self::OwlXml => "OWL/XML",
            Self::Manchester => "Manchester syntax",
            Self::RdfXml => "RDF/XML",
            Self::Turtle => "Turtle",
            Self::NTriples => "N-Triples",
        })
    }
}

/// A knowledge base with what surrounds it in a file.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// The prefixes that the file declares.
    pub prefixes: Prefixes,
    /// What the file says of the ontology itself.
    pub header: Header,
    /// The statements.
    pub kb: KnowledgeBase,
    /// The inputs that it was read from, whose comments outlast their statements.
    pub sources: Vec<SourceId>,
    /// Which of the statements came with imports, and so are not written.
    pub imported: Option<Imported>,
    /// Statements that are written, but not reasoned with.
    pub aside: Vec<Statement>,
    /// The names of a larger knowledge base, if this is a part of one that is to be read and shown as the whole is.
    pub lexicon: Option<std::sync::Arc<crate::dl::Lexicon>>,
}

impl Document {
    /// What one source holds.
    pub(crate) fn new(
        source: SourceId,
        prefixes: Prefixes,
        header: Header,
        statements: Vec<Statement>,
    ) -> Self {
        Self { prefixes, header, kb: KnowledgeBase { statements }, sources: vec![source], ..Self::default() }
    }
}

/// What a file says of the ontology itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Header {
    /// The ontology's IRI.
    pub iri: Option<Name>,
    /// The IRI of this version.
    pub version: Option<Name>,
    /// The ontologies that it imports.
    pub imports: Vec<Import>,
    /// The annotations of the ontology.
    pub annotations: Vec<Annotation>,
}

/// An import declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Import {
    /// The imported ontology.
    pub iri: Name,
    /// Where it is declared.
    pub place: Place,
}

/// Prefix declarations, in order. The default prefix is the empty string.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Prefixes(indexmap::IndexMap<String, String, foldhash::fast::RandomState>);

impl Prefixes {
    /// The prefixes that need no declaration.
    pub const STANDARD: [(&str, &str); 4] =
        [("owl", iri::OWL), ("rdf", iri::RDF), ("rdfs", iri::RDFS), ("xsd", iri::XSD)];

    /// Declares a prefix, given without its colon, in place of any earlier declaration.
    pub fn declare(&mut self, prefix: &str, namespace: &str) {
        self.0.insert(prefix.to_owned(), namespace.to_owned());
    }

    /// The namespace of a declared or standard prefix.
    pub fn namespace(&self, prefix: &str) -> Option<&str> {
        let standard = || Self::STANDARD.iter().find(|(known, _)| *known == prefix).map(|entry| entry.1);
        self.0.get(prefix).map(String::as_str).or_else(standard)
    }

    /// The declared prefixes with their namespaces.
    pub fn declared(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(prefix, namespace)| (prefix.as_str(), namespace.as_str()))
    }

    /// The prefix and local name of an IRI, if it has a short form that SPARQL, Turtle and functional syntax
    /// all read without escapes. The longest namespace wins, and of equals the first.
    pub fn shorten<'a>(&'a self, iri: &'a str) -> Option<(&'a str, &'a str)> {
        let tail = iri.trim_end_matches(continues_name).len();
        let mut best: Option<(&str, &str)> = None;
        for (prefix, namespace) in self.declared().chain(Self::STANDARD) {
            if namespace.len() >= tail
                && let Some(local) = iri.strip_prefix(namespace)
                && best.is_none_or(|(_, other)| local.len() < other.len())
                && local.starts_with(|c: char| is_letter(c) || c.is_ascii_digit() || c == '_')
                && !local.ends_with('.')
                && Self::is_portable(prefix)
                && self.namespace(prefix) == Some(namespace)
            {
                best = Some((prefix, local));
            }
        }
        best
    }

    /// Whether SPARQL, Turtle and functional syntax allow this prefix. XML allows a few more.
    pub(crate) fn is_portable(prefix: &str) -> bool {
        prefix.is_empty()
            || prefix.starts_with(is_letter) && prefix.chars().all(continues_name) && !prefix.ends_with('.')
    }

    /// The portable prefixes whose namespace `fits`, and the standard ones, which not every tool knows.
    pub(crate) fn portable(&self, fits: impl Fn(&str) -> bool) -> Self {
        let standard =
            Self::STANDARD.map(|(prefix, usual)| (prefix, self.namespace(prefix).unwrap_or(usual)));
        let mut prefixes = Self::default();
        for (prefix, namespace) in self.declared().chain(standard) {
            if Self::is_portable(prefix) && fits(namespace) {
                prefixes.declare(prefix, namespace);
            }
        }
        prefixes
    }

    pub(crate) fn retain(&mut self, keep: impl Fn(&str) -> bool) {
        self.0.retain(|prefix, _| keep(prefix));
    }

    /// Declares those of the other's prefixes that are still free.
    pub(crate) fn adopt(&mut self, other: &Self) {
        for (prefix, namespace) in other.declared() {
            self.0.entry(prefix.to_owned()).or_insert_with(|| namespace.to_owned());
        }
    }

    /// An IRI as a message shows it.
    pub(crate) fn quote(&self, iri: &str) -> String {
        self.shorten(iri).map_or_else(|| format!("<{iri}>"), |(prefix, local)| format!("`{prefix}:{local}`"))
    }
}

/// The letters among SPARQL's `PN_CHARS_BASE`.
fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || matches!(c, '\u{c0}'..='\u{2ff}' | '\u{370}'..='\u{1fff}' | '\u{3001}'..='\u{d7ff}')
            && c.is_alphabetic()
}

fn continues_name(c: char) -> bool {
    is_letter(c) || c.is_ascii_digit() || matches!(c, '_' | '-' | '.')
}
