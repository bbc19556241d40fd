//! From text to triples.

mod namespaces;
mod turtle;
mod xml;
mod xml_literal;

use std::collections::HashMap;

use indexmap::IndexSet;
use logic::Name;
use rustc_hash::FxBuildHasher;

use super::graph::{Graph, Node, Triple};
use super::words::Words;
use crate::sparql::{self, Operation};
use crate::{Diagnostic, Prefixes, Reading, Syntax, vocabulary};

pub(super) fn parse(text: &str, syntax: Syntax, cx: &mut Reading<'_>) -> Result<Graph, Diagnostic> {
    let (base, mut sink) = (base(cx), Sink::new(cx));
    match syntax {
        Syntax::RdfXml => xml::parse(text, &base, &mut sink)?,
        // N-Triples is a subset of Turtle.
        _ => turtle::parse(text, &base, &mut sink)?,
    }
    let labels = sink.labels.into_iter().map(|(label, number)| (number, label)).collect();
    Ok(Graph::new((sink.triples.into_iter().collect(), sink.lines), labels, sink.prefixes, sink.words))
}

/// The triples of a SPARQL request in order, each with its operation and its line.
pub(super) fn parse_request(
    text: &str,
    known: &Prefixes,
    cx: &mut Reading<'_>,
) -> Result<Vec<(Operation, Triple, u32)>, Diagnostic> {
    let (sections, base, mut sink) = (sparql::sections(text, cx)?, base(cx), Sink::new(cx));
    let known = known.portable(|_| true);
    let (mut parser, mut found) = (turtle::Parser::new(&base, &known, "SPARQL", &mut sink), Vec::new());
    for section in sections {
        let skipped = section.line - parser.sink.line;
        parser.feed(&"\n".repeat(skipped as usize))?;
        parser.feed(section.text)?;
        parser.feed(if section.lacks_dot { " . " } else { " " })?;
        if let Some(operation) = section.operation {
            let triples = parser.sink.triples.drain(..).zip(parser.sink.lines.drain(..));
            found.extend(triples.map(|(triple, line)| (operation, triple, line)));
        }
    }
    parser.finish()?;
    Ok(found)
}

fn base(cx: &Reading<'_>) -> String {
    cx.base.unwrap_or(logic::iri::DEFAULT.trim_end_matches('#')).to_owned()
}

/// Interns terms and collects triples as a parser finds them.
struct Sink<'a, 'r> {
    cx: &'a mut Reading<'r>,
    words: Words,
    /// The line that the parser has reached.
    line: u32,
    triples: IndexSet<Triple, FxBuildHasher>,
    lines: Vec<u32>,
    blanks: u32,
    labels: HashMap<String, u32, foldhash::fast::RandomState>,
    prefixes: Prefixes,
}

impl<'a, 'r> Sink<'a, 'r> {
    fn new(cx: &'a mut Reading<'r>) -> Self {
        Self {
            words: Words::new(cx.terms),
            cx,
            line: 1,
            triples: IndexSet::default(),
            lines: Vec::new(),
            blanks: 0,
            labels: HashMap::default(),
            prefixes: Prefixes::default(),
        }
    }

    fn name(&mut self, iri: &str) -> Result<Name, Diagnostic> {
        if !super::is_iri(iri) {
            let start: String = iri.lines().next().unwrap_or("").chars().take(100).collect();
            let help = "an IRI starts with a scheme and holds no `<` or line break; is it closed?";
            return Err(self.cx.error(self.line, format!("`{start}` is not an IRI"), help));
        }
        Ok(self.cx.name(iri))
    }

    fn literal(&mut self, lexical: &str, datatype: Option<Name>, language: Option<&str>) -> Node {
        Node::Literal(vocabulary::literal(self.cx.terms, lexical, datatype, language))
    }

    fn fresh(&mut self) -> u32 {
        self.blanks += 1;
        self.blanks - 1
    }

    fn labelled(&mut self, label: &str) -> Node {
        Node::Blank(self.labels.get(label).copied().unwrap_or_else(|| {
            let number = self.fresh();
            self.labels.insert(label.to_owned(), number);
            number
        }))
    }

    fn add(&mut self, subject: Node, predicate: Name, object: Node, line: u32) {
        if self.triples.insert(Triple { subject, predicate, object }) {
            self.lines.push(line);
        }
    }
}
