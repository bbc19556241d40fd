//! One pass over a graph, to collect what shows the kind of each property.

use indexmap::IndexMap;
use logic::{Name, Sort};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::kinds::{Kind, Kinds, is_vocabulary};
use crate::Reading;
use crate::rdf::graph::{Graph, Node, Triple};
use crate::rdf::words::{Job, Word};

/// What the file shows of one property.
#[derive(Default)]
pub(super) struct Evidence {
    pub line: u32,
    /// The sort that an axiom requires.
    pub required: Option<Sort>,
    pub in_axiom: bool,
    pub has_literal: bool,
    pub has_node: bool,
    pub describes_individual: bool,
    pub describes_other: bool,
    pub related: Vec<Name>,
}

impl Evidence {
    pub(super) fn by_values(&self) -> Option<Sort> {
        let sort = if self.has_literal { Sort::Data } else { Sort::Object };
        (self.has_literal != self.has_node && (self.describes_individual || self.in_axiom)).then_some(sort)
    }
}

pub(super) type Table = IndexMap<Name, Evidence, FxBuildHasher>;

pub(super) fn survey(graph: &Graph, kinds: &Kinds, cx: &mut Reading<'_>) -> Table {
    let mut survey =
        Survey { graph, kinds, cx, line: 0, evidence: Table::default(), cells: FxHashSet::default() };
    for (_, triple, line) in graph.iter() {
        survey.line = line;
        survey.triple(triple);
    }
    survey.evidence
}

struct Survey<'a, 'r> {
    graph: &'a Graph,
    kinds: &'a Kinds,
    cx: &'a mut Reading<'r>,
    line: u32,
    evidence: Table,
    /// The list cells seen, so that a cyclic or shared list is walked once.
    cells: FxHashSet<Node>,
}

impl Survey<'_, '_> {
    fn triple(&mut self, triple: Triple) {
        use Word::*;
        let (graph, Triple { subject, predicate, object }) = (self.graph, triple);
        let Some(word) =
            graph.words.word(predicate).filter(|word| !matches!(word.job(), Job::Annotates | Job::Denotes))
        else {
            return self.assertion(triple);
        };
        match word {
            Type => match graph.mark(triple) {
                Some(Transitive | Symmetric | Asymmetric | Reflexive | Irreflexive) => {
                    self.require(subject, Some(Sort::Object))
                }
                Some(Functional | InverseFunctional) => self.require(subject, None),
                Some(Property) => _ = self.about(subject),
                _ => {}
            },
            SubPropertyOf => self.relate(subject, object),
            EquivalentProperty | PropertyDisjointWith => self.relate_logically(&[subject, object]),
            InverseOf => {
                [subject, object].into_iter().for_each(|node| self.require(node, Some(Sort::Object)))
            }
            PropertyChainAxiom => {
                let links = self.members(object);
                links.into_iter().chain([subject]).for_each(|node| self.require(node, Some(Sort::Object)));
            }
            Domain => self.require(subject, None),
            Range => {
                let sort = self.kinds.sort_of_range(graph, object, self.cx);
                self.require(subject, sort);
            }
            HasKey | OnProperties => {
                self.members(object).into_iter().for_each(|node| self.require(node, None))
            }
            Members if graph.has(subject, AllDisjointProperties) => {
                let members = self.members(object);
                self.relate_logically(&members);
            }
            OnProperty | AssertionProperty | PropertyPredicate => {
                let sort = self.kinds.sort_of_structure(graph, subject, self.cx);
                self.require(object, sort);
            }
            AnnotatedProperty if graph.word(object).is_none() => _ = self.about(object),
            _ => {}
        }
    }

    fn assertion(&mut self, triple: Triple) {
        let (graph, is_declared) = (self.graph, self.kinds.of(triple.predicate) != Kind::default());
        let Some(found) = self.about(Node::Iri(triple.predicate)).filter(|_| !is_declared) else { return };
        if is_vocabulary(graph, triple.subject) {
            found.describes_other = true;
            return;
        }
        found.describes_individual = true;
        match triple.object.sort() {
            Sort::Data => found.has_literal = true,
            Sort::Object => found.has_node = true,
        }
    }

    fn about(&mut self, property: Node) -> Option<&mut Evidence> {
        let Node::Iri(name) = property else { return None };
        Some(self.evidence.entry(name).or_insert_with(|| Evidence { line: self.line, ..Evidence::default() }))
    }

    fn require(&mut self, property: Node, sort: Option<Sort>) {
        if let Some(found) = self.about(property) {
            found.in_axiom = true;
            found.required = found.required.or(sort);
        }
    }

    fn relate(&mut self, one: Node, other: Node) {
        for (from, to) in [(one, other), (other, one)] {
            match to {
                Node::Iri(name) => self.about(from).into_iter().for_each(|found| found.related.push(name)),
                _ => self.require(from, Some(Sort::Object)),
            }
        }
    }

    fn relate_logically(&mut self, properties: &[Node]) {
        properties.iter().for_each(|&property| self.require(property, None));
        properties.windows(2).for_each(|pair| self.relate(pair[0], pair[1]));
    }

    fn members(&mut self, list: Node) -> Vec<Node> {
        let graph = self.graph;
        let cells = std::iter::successors(Some(list), |&cell| graph.object(cell, Word::Rest));
        cells
            .take_while(|&cell| self.cells.insert(cell))
            .filter_map(|cell| graph.object(cell, Word::First))
            .collect()
    }
}
