//! The ontology's header, and the annotations of axioms and of other annotations.

use indexmap::{IndexMap, IndexSet};
use logic::{Annotation, Axiom, Statement};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::kinds::Kinds;
use super::{Mapper, Outcome, Stray};
use crate::rdf::graph::{Graph, Node, Triple};
use crate::rdf::words::{Job, Word};

/// How deep annotations of annotations may nest.
const MAX_NESTING: usize = 200;

/// A node that stands for the ontology, an axiom or an annotation. What is said of it annotates that.
struct Holder {
    line: u32,
    remarks: Vec<u32>,
}

#[derive(Default)]
pub(super) struct Holders {
    ontology: Option<Node>,
    /// The ontologies that the header points to. OWL 1 gives them a type too.
    pub mentioned: FxHashSet<Node>,
    all: FxHashMap<Node, Holder>,
    /// The `owl:Axiom` and `owl:Annotation` nodes of each triple that has any.
    reifiers: IndexMap<Triple, Vec<Node>, FxBuildHasher>,
}

impl Holders {
    pub(super) fn new(graph: &Graph, kinds: &Kinds) -> Self {
        use Word::*;
        let (mut holders, mut ontologies) = (Self::default(), Vec::new());
        for (_, triple, line) in graph.iter() {
            let node = triple.subject;
            match graph.mark(triple).or_else(|| graph.words.word(triple.predicate)) {
                Some(Ontology) => ontologies.push((node, line)),
                Some(Imports | PriorVersion | BackwardCompatibleWith | IncompatibleWith | VersionIri)
                    if triple.object != node =>
                {
                    holders.mentioned.insert(triple.object);
                }
                Some(
                    Axiom
                    | Annotation
                    | AllDifferent
                    | AllDisjointClasses
                    | AllDisjointProperties
                    | NegativeAssertion
                    | Imp
                    | DistinctMembers
                    | SourceIndividual,
                ) => holders.hold(node, line),
                Some(AnnotatedSource) => {
                    let parts = (graph.object(node, AnnotatedProperty), graph.object(node, AnnotatedTarget));
                    if let (Some(Node::Iri(predicate)), Some(object)) = parts {
                        holders.hold(node, line);
                        holders
                            .reifiers
                            .entry(Triple { subject: triple.object, predicate, object })
                            .or_default()
                            .push(node);
                    }
                }
                _ => {}
            }
        }
        let own =
            ontologies.iter().find(|(node, _)| !holders.mentioned.contains(node)).or(ontologies.first());
        if let Some(&(node, line)) = own {
            holders.ontology = Some(node);
            holders.hold(node, line);
        }
        for (number, triple, _) in graph.iter() {
            if holders.is_remark(graph, kinds, triple) {
                holders.all.entry(triple.subject).and_modify(|holder| holder.remarks.push(number));
            }
        }
        holders
    }

    fn hold(&mut self, node: Node, line: u32) {
        self.all.entry(node).or_insert(Holder { line, remarks: Vec::new() });
    }

    /// Whether the triple annotates the ontology, an axiom or an annotation.
    pub(super) fn is_remark(&self, graph: &Graph, kinds: &Kinds, triple: Triple) -> bool {
        self.all.contains_key(&triple.subject) && {
            let kind = kinds.of(triple.predicate);
            // A named holder may also be an individual.
            let may_annotate = kind.annotates || kind.inferred || matches!(triple.subject, Node::Blank(_));
            may_annotate && graph.words.word(triple.predicate).is_none_or(|word| word.job() == Job::Annotates)
        }
    }
}

impl Mapper<'_, '_> {
    pub(super) fn ontology(&mut self) -> Outcome {
        let Some(node) = self.holders.ontology else { return Ok(()) };
        self.take(node, Word::Ontology);
        self.header.annotations = self.annotations(node, 0)?;
        let Node::Iri(name) = node else { return Ok(()) };
        self.header.iri = Some(name);
        let (graph, version) = (self.graph, self.graph.words.name(Word::VersionIri));
        let is_version = |triple: &Triple| triple.subject == node && triple.predicate == version;
        if let Some(number) = graph.triples.iter().position(is_version)
            && let Node::Iri(version) = graph.triples[number].object
        {
            self.taken[number] = true;
            self.header.version = Some(version);
        }
        Ok(())
    }

    /// Adds an axiom that has a node of its own, with that node's annotations.
    pub(super) fn push_held(&mut self, node: Node, axiom: Axiom) -> Outcome {
        self.line = self.holders.all.get(&node).map_or(self.line, |holder| holder.line);
        let annotations = self.annotations(node, 0)?;
        self.push(axiom, annotations.into());
        Ok(())
    }

    fn annotations(&mut self, node: Node, depth: usize) -> Outcome<Vec<Annotation>> {
        if depth == MAX_NESTING {
            let message = format!("annotations form a cycle or nest more than {MAX_NESTING} deep");
            return Err(self.error_at(node, message, "remove the annotations of annotations"));
        }
        let mut annotations = Vec::new();
        for number in self.holders.all.get(&node).map(|holder| holder.remarks.clone()).unwrap_or_default() {
            self.taken[number as usize] = true;
            self.spend(1)?;
            let (triple, mut nested) =
                (self.graph.triples[number as usize], IndexSet::<_, FxBuildHasher>::default());
            for reifier in self.holders.reifiers.get(&triple).cloned().unwrap_or_default() {
                nested.extend(self.reification(reifier, depth + 1)?);
            }
            let value = self.annotation_value(triple.object);
            annotations.push(Annotation {
                property: triple.predicate,
                value,
                annotations: nested.into_iter().collect(),
            });
        }
        Ok(annotations)
    }

    fn reification(&mut self, node: Node, depth: usize) -> Outcome<Vec<Annotation>> {
        use Word::*;
        for word in [Axiom, Annotation, AnnotatedSource, AnnotatedProperty, AnnotatedTarget] {
            self.take(node, word);
        }
        self.annotations(node, depth)
    }

    /// Puts each annotated axiom in the place of its plain twin. Twins are found by comparing axioms rather
    /// than triples, because some tools give the reification its own copy of a class expression or a list.
    pub(super) fn annotated_axioms(&mut self) -> Outcome {
        let plain = self.statements.len();
        for index in 0..self.holders.reifiers.len() {
            let Some((&triple, nodes)) = self.holders.reifiers.get_index(index) else { continue };
            if self.holders.is_remark(self.graph, &self.kinds, triple) {
                continue;
            }
            for node in nodes.clone() {
                self.line = self.holders.all[&node].line;
                if let Some(axiom) = self.axiom(triple)? {
                    let annotations = self.reification(node, 0)?;
                    self.push(axiom, annotations.into());
                }
            }
        }
        let annotated = self.statements.split_off(plain);
        if annotated.is_empty() {
            return Ok(());
        }
        let mut twins: FxHashMap<_, _> = annotated.iter().map(|statement| (&statement.axiom, None)).collect();
        self.statements.retain(|statement| match twins.get_mut(&statement.axiom) {
            Some(origin) if statement.annotations.is_empty() => {
                *origin = origin.or(statement.origin);
                false
            }
            _ => true,
        });
        let origins: Vec<_> = annotated.iter().map(|statement| twins[&statement.axiom]).collect();
        for (statement, twin) in annotated.into_iter().zip(origins) {
            if let (None, Some(origin), true) = (twin, statement.origin, statement.axiom.is_logical()) {
                self.line = origin.line;
                self.stray(Stray::Unasserted, |_| format!("the one on line {}", origin.line));
            }
            self.statements.push(Statement { origin: twin.or(statement.origin), ..statement });
        }
        Ok(())
    }
}
