//! Which names are object, data and annotation properties, and which are datatypes.
//!
//! Triples do not say, so OWL requires declarations. Where this file and the others have none, the kind
//! follows from the axioms that mention the name, then from the values that it has. Related properties share
//! a kind.

use logic::{Entity, Name, Sort, iri};
use rustc_hash::{FxHashMap, FxHashSet};

use super::evidence::{Evidence, Table, survey};
use crate::Reading;
use crate::rdf::graph::{Graph, Node, Triple};
use crate::rdf::words::{Job, Word};
use crate::vocabulary::property_kind;

/// How far a data range is searched for a sign that it is one.
const SEARCH_DEPTH: usize = 64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Kind {
    /// `None` if the property has no logical meaning.
    pub sort: Option<Sort>,
    pub annotates: bool,
    /// No declaration gives the kind.
    pub inferred: bool,
}

#[derive(Default)]
pub(super) struct Kinds {
    properties: FxHashMap<Name, Kind>,
    datatypes: FxHashSet<Name>,
    /// The names declared as both an object and a data property. Each use must show which it means.
    pub two_sorted: FxHashSet<Name>,
    /// The properties whose kind no declaration gives, each with its first line.
    pub inferred: Vec<(Name, u32)>,
    /// The undeclared properties that give individuals both literals and other values.
    pub mixed: Vec<(Name, u32)>,
}

/// Whether the node is declared, and only as something other than an individual.
pub(super) fn is_vocabulary(graph: &Graph, node: Node) -> bool {
    let is_marked = graph.entries(node).last().is_some_and(|entry| entry.word.job() == Job::Marks);
    is_marked && !graph.has(node, Word::NamedIndividual)
}

impl Kinds {
    pub(super) fn new(graph: &Graph, cx: &mut Reading<'_>) -> Self {
        let mut kinds = Self::default();
        graph.iter().for_each(|(_, triple, line)| kinds.declare(graph, triple, line, cx));
        let evidence = survey(graph, &kinds, cx);
        kinds.infer(graph, &evidence, cx);
        kinds
    }

    pub(super) fn of(&self, property: Name) -> Kind {
        self.properties.get(&property).copied().unwrap_or_default()
    }

    fn declare(&mut self, graph: &Graph, triple: Triple, line: u32, cx: &mut Reading<'_>) {
        let Node::Iri(name) = triple.subject else { return };
        let Some(entity) = graph.mark(triple).and_then(Word::declares) else { return };
        match entity {
            Entity::ObjectProperty | Entity::DataProperty => {
                let sort = if entity == Entity::DataProperty { Sort::Data } else { Sort::Object };
                if *self.properties.entry(name).or_default().sort.get_or_insert(sort) != sort {
                    self.two_sorted.insert(name);
                }
            }
            Entity::AnnotationProperty => self.properties.entry(name).or_default().annotates = true,
            Entity::Datatype => _ = self.datatypes.insert(name),
            Entity::Class => {}
            Entity::Individual => return,
        }
        cx.note(entity, name, line);
    }

    fn infer(&mut self, graph: &Graph, evidence: &Table, cx: &mut Reading<'_>) {
        for (&name, found) in evidence {
            if !self.properties.contains_key(&name)
                && let Some(kind) = known_elsewhere(graph, name, found, cx)
            {
                self.properties.insert(name, kind);
            }
        }
        let logical = |sort| Kind { sort: Some(sort), annotates: false, inferred: true };
        let remark = Kind { sort: None, annotates: true, inferred: true };
        self.spread(evidence, |found| found.required.map(logical));
        self.spread(evidence, |found| found.by_values().map(logical));
        let inferred = |name: &&Name| self.properties.get(name).is_none_or(|kind| kind.inferred);
        self.inferred = evidence.keys().filter(inferred).map(|name| (*name, evidence[name].line)).collect();
        // So far the evidence is firm, and other inputs may rely on it.
        for &(name, line) in &self.inferred {
            if self.of(name).sort == Some(Sort::Data) {
                cx.note(Entity::DataProperty, name, line);
            } else if evidence[&name].required == Some(Sort::Object) {
                cx.note(Entity::ObjectProperty, name, line);
            }
        }
        self.spread(evidence, |found| found.in_axiom.then_some(logical(Sort::Object)));
        self.spread(evidence, |found| {
            (found.describes_other || found.describes_individual).then_some(remark)
        });
        self.spread(evidence, |_| Some(logical(Sort::Object)));
        let is_mixed = |(name, _): &(Name, u32)| {
            let found = &evidence[name];
            self.of(*name).annotates && found.describes_individual && found.has_literal && found.has_node
        };
        self.mixed = self.inferred.iter().copied().filter(is_mixed).collect();
    }

    /// Gives a kind to the properties that lack one: by `judge`, or else from a related property.
    fn spread(&mut self, evidence: &Table, judge: impl Fn(&Evidence) -> Option<Kind>) {
        for (&name, found) in evidence {
            if let Some(kind) = judge(found) {
                self.properties.entry(name).or_insert(kind);
            }
        }
        let mut pending: Vec<_> = evidence.keys().filter(|name| self.properties.contains_key(name)).collect();
        while let Some(name) = pending.pop() {
            let kind = Kind { inferred: true, ..self.of(*name) };
            for other in &evidence[name].related {
                let keeps_meaning = kind.sort.is_some() || !evidence[other].in_axiom;
                if keeps_meaning && !self.properties.contains_key(other) {
                    self.properties.insert(*other, kind);
                    pending.push(other);
                }
            }
        }
    }

    pub(super) fn is_datatype(&self, graph: &Graph, name: Name, cx: &mut Reading<'_>) -> bool {
        self.datatypes.contains(&name)
            || graph.words.word(name).is_some_and(Word::is_datatype)
            || cx.terms.iri(name).starts_with(iri::XSD)
            || !graph.has(Node::Iri(name), Word::Class) && cx.is(Entity::Datatype, name)
    }

    /// The sort of property that a restriction, a negative assertion or a rule's atom calls for.
    pub(super) fn sort_of_structure(&self, graph: &Graph, node: Node, cx: &mut Reading<'_>) -> Option<Sort> {
        use Word::*;
        graph.entries(node).iter().find_map(|entry| {
            let object = graph.triples[entry.triple as usize].object;
            match entry.word {
                OnDataRange | TargetValue | DataAtom => Some(Sort::Data),
                OnClass | HasSelf | TargetIndividual | ObjectAtom => Some(Sort::Object),
                HasValue => Some(object.sort()),
                SomeValuesFrom | AllValuesFrom => self.sort_of_range(graph, object, cx),
                _ => None,
            }
        })
    }

    /// Whether the node is a class expression or a data range, if anything shows it.
    pub(super) fn sort_of_range(&self, graph: &Graph, mut node: Node, cx: &mut Reading<'_>) -> Option<Sort> {
        for _ in 0..SEARCH_DEPTH {
            match node {
                Node::Literal(_) => return Some(Sort::Data),
                Node::Iri(name) if self.is_datatype(graph, name, cx) => return Some(Sort::Data),
                _ if graph.word(node) == Some(Word::Thing) => return Some(Sort::Object),
                _ => {}
            }
            let has = |words: &[Word]| words.iter().any(|&word| graph.has(node, word));
            if has(&[Word::Datatype, Word::DataRange, Word::OnDatatype, Word::DatatypeComplementOf]) {
                return Some(Sort::Data);
            }
            if has(&[Word::Class, Word::OnProperty, Word::ComplementOf]) {
                return Some(Sort::Object);
            }
            let lists = [Word::OneOf, Word::UnionOf, Word::IntersectionOf];
            node = graph.object(lists.iter().find_map(|&word| graph.object(node, word))?, Word::First)?;
        }
        None
    }
}

/// The kind that OWL or another input gives to a property.
fn known_elsewhere(graph: &Graph, name: Name, found: &Evidence, cx: &mut Reading<'_>) -> Option<Kind> {
    let word = graph.words.word(name);
    let (sort, annotates) = match word {
        Some(Word::TopObjectProperty | Word::BottomObjectProperty) => (Some(Sort::Object), false),
        Some(Word::TopDataProperty | Word::BottomDataProperty) => (Some(Sort::Data), false),
        Some(word) if word.job() == Job::Annotates => (None, true),
        _ => {
            let sort = [Sort::Object, Sort::Data].into_iter().find(|&sort| cx.is(property_kind(sort), name));
            let annotates = cx.is(Entity::AnnotationProperty, name);
            if annotates && sort == Some(Sort::Data) && !found.in_axiom {
                // An earlier reading of this file may have inferred that, and a declaration overrules it.
                cx.withdraw(Entity::DataProperty, name);
                (None, true)
            } else {
                (sort, annotates)
            }
        }
    };
    (sort.is_some() || annotates).then_some(Kind { sort, annotates, inferred: false })
}
