//! The statements of a file, each once. The OWL API writes an axiom in the frame of each of its operands.

use indexmap::IndexMap;
use logic::{Annotation, Axiom, Origin, SourceId, Statement};
use rustc_hash::FxBuildHasher;

/// Each annotated axiom with its first line.
#[derive(Default)]
pub(super) struct Statements(IndexMap<(Axiom, Box<[Annotation]>), u32, FxBuildHasher>);

impl Statements {
    pub fn add(&mut self, axiom: Axiom, annotations: Box<[Annotation]>, line: u32) {
        if !mirrored(&axiom).is_some_and(|twin| self.0.contains_key(&(twin, annotations.clone()))) {
            self.0.entry((axiom, annotations)).or_insert(line);
        }
    }

    pub fn finish(self, source: SourceId) -> Vec<Statement> {
        let statement = |(((axiom, annotations), line), ordinal)| Statement {
            axiom,
            annotations,
            origin: Some(Origin { source, line, ordinal }),
        };
        self.0.into_iter().zip(0..).map(statement).collect()
    }
}

/// A symmetric axiom with its operands in reverse.
fn mirrored(axiom: &Axiom) -> Option<Axiom> {
    fn reversed<T: Copy>(all: &[T]) -> Box<[T]> {
        all.iter().rev().copied().collect()
    }
    Some(match axiom {
        Axiom::EquivalentClasses(all) => Axiom::EquivalentClasses(reversed(all)),
        Axiom::DisjointClasses(all) => Axiom::DisjointClasses(reversed(all)),
        Axiom::EquivalentProperties(all) => Axiom::EquivalentProperties(reversed(all)),
        Axiom::DisjointProperties(all) => Axiom::DisjointProperties(reversed(all)),
        Axiom::SameIndividual(all) => Axiom::SameIndividual(reversed(all)),
        Axiom::DifferentIndividuals(all) => Axiom::DifferentIndividuals(reversed(all)),
        &Axiom::InverseProperties(r, s) => Axiom::InverseProperties(s, r),
        _ => return None,
    })
}
