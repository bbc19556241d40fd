//! The statements that may go, and those that never do.

use logic::{Axiom, Budget, Entity, Fact, Individual, KnowledgeBase, Signature, Terms};
use rustc_hash::FxHashSet;

use crate::Assertion;

/// The old knowledge base, with what is assumed besides.
pub(super) struct Input<'a> {
    pub(super) kb: &'a KnowledgeBase,
    pub(super) names: &'a [Axiom],
    pub(super) signature: Signature,
    /// A declaration of each named individual. Keys, rules and unique names range over the names that occur,
    /// so a name must not vanish with its facts.
    pub(super) declarations: Vec<Axiom>,
    pub(super) budget: &'a Budget,
}

impl<'a> Input<'a> {
    pub(super) fn new(terms: &Terms, kb: &'a KnowledgeBase, names: &'a [Axiom], budget: &'a Budget) -> Self {
        let signature = Signature::of(terms, kb.axioms());
        let declare = |&individual| match individual {
            Individual::Named(name) => Some(Axiom::Declaration(Entity::Individual, name)),
            _ => None,
        };
        let declarations = signature.individuals.iter().filter_map(declare).collect();
        Self { kb, names, signature, declarations, budget }
    }

    /// The member of the closure that a statement states, unless it is one that never goes.
    pub(super) fn assertion(&self, terms: &Terms, index: usize) -> Option<Assertion> {
        let axiom = &self.kb.statements[index].axiom;
        may_go(axiom).then(|| match axiom.literal(terms) {
            Some(literal) if literal.holds => Assertion::Fact(Fact::Atom(literal.atom)),
            _ => Assertion::Statement(index),
        })
    }

    /// Those of the facts that no statement states, once some are removed.
    pub(super) fn unstated(&self, terms: &Terms, mut facts: Vec<Fact>, removed: &[usize]) -> Vec<Fact> {
        let kept = (0..self.kb.statements.len()).filter(|index| removed.binary_search(index).is_err());
        let stated: FxHashSet<_> = kept.filter_map(|index| self.assertion(terms, index)).collect();
        facts.retain(|&fact| !stated.contains(&Assertion::Fact(fact)));
        facts
    }

    /// All that never goes.
    pub(super) fn constraints(&self) -> impl Iterator<Item = &Axiom> {
        self.kb.axioms().filter(|axiom| !may_go(axiom)).chain(self.names).chain(&self.declarations)
    }
}

pub(super) fn may_go(axiom: &Axiom) -> bool {
    axiom.is_assertion() && !matches!(axiom, Axiom::SameIndividual(_) | Axiom::DifferentIndividuals(_))
}
