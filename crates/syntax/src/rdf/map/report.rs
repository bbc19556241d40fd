//! Errors, warnings, and the triples that no axiom took.

use std::collections::BTreeMap;

use logic::{Name, Sort};

use super::{Mapper, Outcome};
use crate::Diagnostic;
use crate::rdf::graph::{Node, Triple};
use crate::rdf::words::{Job, Word};

/// How many cases one warning spells out.
const EXAMPLES: usize = 5;

/// A departure from OWL 2 DL whose meaning is plain. A file gets one warning for each kind.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stray {
    Undeclared,
    Mixed,
    UnderAnnotation,
    Key,
    Resource,
    Reserved,
    Unasserted,
    Nil,
    List,
    Idle,
}

impl Stray {
    /// What happened, and how to avoid it.
    fn explain(self) -> (&'static str, &'static str) {
        match self {
            Self::Undeclared => (
                "the kinds of undeclared names are inferred from their use",
                "declare them, or load the ontology that does",
            ),
            Self::Mixed => (
                "undeclared properties with both literals and individuals as values \
                 are read as annotations, without logical meaning",
                "use one property for literals and another for individuals",
            ),
            Self::UnderAnnotation => (
                "logical properties are put under annotation properties, which has no logical meaning",
                "put them under properties of their own kind",
            ),
            Self::Key => (
                "inverse-functional data properties are read as keys, which bind named individuals only",
                "use owl:hasKey",
            ),
            Self::Resource => {
                ("the class of all resources is read as owl:Thing or rdfs:Literal", "use one of those")
            }
            Self::Reserved => (
                "reserved names are read as ordinary ones, without their built-in meaning",
                "use names of your own",
            ),
            Self::Unasserted => (
                "annotated axioms are read as stated although their main triple is missing",
                "add the triple, or remove the owl:Axiom",
            ),
            Self::Nil => (
                "lists end in something other than rdf:nil, and are read up to there",
                "end them with rdf:nil",
            ),
            Self::List => (
                "lists that belong to no axiom are kept as annotations, without logical meaning",
                "link the members with a property of your own",
            ),
            Self::Idle => (
                "triples that belong to no axiom and have no logical meaning are left out",
                "remove them, or complete the axiom",
            ),
        }
    }
}

pub(super) struct Cases {
    line: u32,
    count: usize,
    examples: Vec<String>,
}

pub(super) type Strays = BTreeMap<Stray, Cases>;

impl Mapper<'_, '_> {
    pub(super) fn stray(&mut self, stray: Stray, example: impl FnOnce(&Self) -> String) {
        let example =
            self.strays.get(&stray).is_none_or(|cases| cases.count < EXAMPLES).then(|| example(self));
        let cases =
            self.strays.entry(stray).or_insert(Cases { line: self.line, count: 0, examples: Vec::new() });
        cases.line = cases.line.min(self.line);
        cases.count += 1;
        cases.examples.extend(example);
    }

    pub(super) fn warn(&mut self) {
        for (name, line) in std::mem::take(&mut self.kinds.inferred) {
            self.line = line;
            let kind = match self.kinds.of(name).sort {
                Some(Sort::Object) => "object",
                Some(Sort::Data) => "data",
                None => "annotation",
            };
            self.stray(Stray::Undeclared, |mapper| {
                format!("{} ({kind} property)", mapper.show(Node::Iri(name)))
            });
        }
        for (name, line) in std::mem::take(&mut self.kinds.mixed) {
            self.line = line;
            self.stray(Stray::Mixed, |mapper| mapper.show(Node::Iri(name)));
        }
        for (stray, Cases { line, count, examples }) in std::mem::take(&mut self.strays) {
            let (what, help) = stray.explain();
            let more =
                if count > EXAMPLES { format!(", and {} more", count - EXAMPLES) } else { String::new() };
            let warning = self.cx.error(line, format!("{what}: {}{more}", examples.join(", ")), help);
            self.cx.warn(warning);
        }
    }

    pub(super) fn leftovers(&mut self) -> Outcome {
        let graph = self.graph;
        // An expression that nothing uses says nothing, if it is well-formed.
        for (number, triple, line) in graph.iter() {
            let Some(word) = graph.words.word(triple.predicate).filter(|_| !self.taken[number as usize])
            else {
                continue;
            };
            self.line = line;
            if word == Word::InverseOf {
                self.role(triple.subject)?;
            } else if word.job() == Job::Constructs {
                let sort = self.kinds.sort_of_range(graph, triple.subject, self.cx);
                self.concept(triple.subject, sort.unwrap_or(Sort::Object))?;
            } else {
                continue;
            }
            self.stray(Stray::Idle, |mapper| mapper.show_triple(triple));
        }
        for (number, triple, line) in graph.iter() {
            if !self.taken[number as usize] {
                self.line = line;
                self.leftover(triple)?;
            }
        }
        Ok(())
    }

    fn leftover(&mut self, triple: Triple) -> Outcome {
        use Word::*;
        let node = triple.subject;
        let is_idle = match (self.graph.mark(triple), self.graph.words.word(triple.predicate)) {
            (Some(mark), _) if self.is_redundant(node, mark) => return Ok(()),
            (Some(Ontology), _) if self.holders.mentioned.contains(&node) => return Ok(()),
            (Some(AllDifferent | AllDisjointClasses | AllDisjointProperties | NegativeAssertion), _) => false,
            (Some(_), _)
            | (_, None | Some(VersionIri | AnnotatedSource | AnnotatedProperty | AnnotatedTarget)) => true,
            (_, Some(First | Rest)) if !self.cells.contains(&node) => {
                self.stray(Stray::List, |mapper| mapper.show_triple(triple));
                let axiom = self.assertion(triple)?;
                self.push(axiom, Box::default());
                return Ok(());
            }
            (_, Some(word)) => word.job() == Job::Annotates,
        };
        if !is_idle {
            let message = format!("the triple {} fits into no OWL 2 axiom", self.show_triple(triple));
            let help = "its subject lacks a part or has this part twice; \
                        complete the structure or remove the triple";
            return Err(self.cx.error(self.line, message, help));
        }
        self.stray(Stray::Idle, |mapper| mapper.show_triple(triple));
        Ok(())
    }

    /// An error at the place where a blank node is spelt out, or else at the current triple.
    pub(super) fn error_at(
        &self,
        node: Node,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Diagnostic {
        let lines = self.graph.entries(node).iter().map(|entry| self.graph.lines[entry.triple as usize]);
        let line = lines.min().filter(|_| matches!(node, Node::Blank(_))).unwrap_or(self.line);
        Diagnostic::new(Some(self.cx.place(line)), message, help)
    }

    pub(super) fn lacks(&self, node: Node, word: Word) -> Diagnostic {
        let word = self.show_word(word);
        self.error_at(node, format!("{} lacks its {word}", self.show(node)), format!("add the {word}"))
    }

    pub(super) fn misplaced(&self, node: Node, wanted: &str) -> Diagnostic {
        let message = format!("{} stands where {wanted} is expected", self.show(node));
        self.error_at(
            node,
            message,
            format!("put {wanted} here, or check the declarations of the names involved"),
        )
    }

    pub(super) fn unknown_word(&self, name: Name) -> Diagnostic {
        let message = format!("{} is not in the vocabulary of OWL 2", self.show(Node::Iri(name)));
        self.cx.error(self.line, message, "check its spelling, or use a namespace of your own")
    }

    pub(super) fn show(&self, node: Node) -> String {
        match node {
            Node::Iri(name) => self.graph.prefixes.quote(self.cx.terms.iri(name)),
            Node::Blank(number) => {
                self.graph.labels.get(&number).map_or("[…]".into(), |label| format!("_:{label}"))
            }
            Node::Literal(literal) => {
                format!("{:?}", self.cx.terms.parts(literal).lexical.chars().take(60).collect::<String>())
            }
        }
    }

    pub(super) fn show_word(&self, word: Word) -> String {
        self.show(Node::Iri(self.graph.words.name(word)))
    }

    fn show_triple(&self, Triple { subject, predicate, object }: Triple) -> String {
        format!(
            "`{}`",
            [subject, Node::Iri(predicate), object].map(|node| self.show(node).replace('`', "")).join(" ")
        )
    }
}
