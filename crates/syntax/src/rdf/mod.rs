//! OWL 2 as RDF graphs, after the W3C's "Mapping to RDF Graphs", in RDF/XML, Turtle and N-Triples.
//!
//! Reading has two phases. [`parse`] turns text into a [`graph::Graph`] of interned triples, and needs no
//! other document. [`map`] turns the graph into statements, given the kinds of names that other documents
//! declare.

mod graph;
mod map;
mod parse;
mod request;
mod words;
mod write;

pub(crate) use request::{annotation, read_request};
pub(crate) use write::write;

use rustc_hash::FxHashSet;

use self::graph::Node;
use self::words::Word;
use crate::{Diagnostic, Document, Header, Import, Reading, Syntax};

/// Reads a document in one of the three RDF syntaxes.
pub(crate) fn read(text: &str, syntax: Syntax, cx: &mut Reading<'_>) -> Result<Document, Diagnostic> {
    let graph = parse::parse(text, syntax, cx)?;
    map::map(graph, cx)
}

/// The IRIs of the header alone. Unlike the axioms, they do not depend on what the imports declare.
pub(crate) fn outline(text: &str, syntax: Syntax, cx: &mut Reading<'_>) -> Result<Header, Diagnostic> {
    let (graph, mut header, mut ontologies) =
        (parse::parse(text, syntax, cx)?, Header::default(), Vec::new());
    for (_, triple, line) in graph.iter() {
        match (graph.words.word(triple.predicate), triple.object) {
            (Some(Word::Imports), Node::Iri(iri)) => {
                header.imports.push(Import { iri, place: cx.place(line) })
            }
            _ if graph.mark(triple) == Some(Word::Ontology) => ontologies.push(triple.subject),
            _ => {}
        }
    }
    // An ontology that another one mentions, as an import or an earlier version, is not the file's own.
    let all: FxHashSet<_> = ontologies.iter().copied().collect();
    let pointers = graph.triples.iter().filter(|it| it.object != it.subject && all.contains(&it.subject));
    let mentioned: FxHashSet<_> = pointers.map(|it| it.object).collect();
    if let Some(&own) = ontologies.iter().find(|node| !mentioned.contains(node)).or(ontologies.first()) {
        let name = |node| if let Node::Iri(name) = node { Some(name) } else { None };
        (header.iri, header.version) = (name(own), graph.object(own, Word::VersionIri).and_then(name));
    }
    Ok(header)
}

/// Whether the IRI starts with a scheme, and so means the same against any base.
pub(crate) fn is_absolute(iri: &str) -> bool {
    let rest = iri.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || matches!(c, '+' | '-' | '.'));
    iri.starts_with(|c: char| c.is_ascii_alphabetic()) && rest.starts_with(':')
}

/// Whether the text passes for an IRI. Published files have IRIs with spaces and the like, so only the
/// characters that betray an unclosed bracket or quote are refused.
pub(crate) fn is_iri(text: &str) -> bool {
    is_absolute(text) && memchr::memchr3(b'<', b'\n', b'\r', text.as_bytes()).is_none()
}
