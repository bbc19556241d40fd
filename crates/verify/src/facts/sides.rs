//! The input and the claimed result: their statements by kind, and what follows from some of them.

use logic::{Axiom, Budget, Entity, Individual, Terms};
use rustc_hash::FxHashSet;
use tableau::Reasoner;

use super::Wrong;
use super::individuals::individuals;
use crate::{Error, Side};

/// The statements of a knowledge base, by what an update may do to them.
#[derive(Default)]
pub(super) struct Parts<'a> {
    pub(super) tbox: Vec<&'a Axiom>,
    /// Equalities and inequalities, which are never dropped.
    pub(super) identities: Vec<&'a Axiom>,
    pub(super) facts: Vec<&'a Axiom>,
}

impl<'a> Parts<'a> {
    pub(super) fn of(axioms: &[&'a Axiom]) -> Self {
        let mut parts = Self::default();
        for &axiom in axioms {
            match axiom {
                Axiom::SameIndividual(_) | Axiom::DifferentIndividuals(_) => parts.identities.push(axiom),
                // With the individuals that facts name, it is in the signature.
                Axiom::Declaration(Entity::Individual, _) => parts.facts.push(axiom),
                _ if axiom.is_assertion() => parts.facts.push(axiom),
                Axiom::Declaration(..) => parts.tbox.push(axiom),
                _ if axiom.is_logical() => parts.tbox.push(axiom),
                _ => {}
            }
        }
        parts
    }
}

/// The two knowledge bases, so that an error can name its statement.
pub(super) struct Sides<'a> {
    pub(super) input: &'a [&'a Axiom],
    pub(super) result: &'a [&'a Axiom],
    pub(super) budget: &'a Budget,
}

impl Sides<'_> {
    pub(super) fn reasoner(&self, terms: &Terms, axioms: &[&Axiom]) -> Result<Reasoner, Error> {
        let origin = |index: usize| {
            let find = |all: &[&Axiom], side| Some((side, all.iter().position(|&it| it == axioms[index])?));
            find(self.input, Side::First).or_else(|| find(self.result, Side::Second))
        };
        let reasoner = Reasoner::new(terms, axioms.iter().copied(), self.budget);
        reasoner.map_err(|error| Error::traced(error, origin))
    }

    /// An axiom of one TBox that does not follow from the other.
    pub(super) fn compare_tboxes(
        &self,
        terms: &mut Terms,
        before: &[&Axiom],
        after: &[&Axiom],
        names: &[Axiom],
    ) -> Result<Option<(Wrong, Axiom)>, Error> {
        let names: Vec<_> = names.iter().collect();
        for (premises, goals, wrong) in [(after, before, Wrong::TBoxLost), (before, after, Wrong::TBoxAdded)]
        {
            if let Some(axiom) = self.first_missing(terms, &names, premises, goals)? {
                return Ok(Some((wrong, axiom)));
            }
        }
        Ok(None)
    }

    /// The first of the goals that does not follow.
    pub(super) fn first_missing(
        &self,
        terms: &mut Terms,
        background: &[&Axiom],
        premises: &[&Axiom],
        goals: &[&Axiom],
    ) -> Result<Option<Axiom>, Error> {
        let stated: FxHashSet<_> = premises.iter().copied().collect();
        let is_open = |goal: &&Axiom| goal.is_logical() && !stated.contains(goal);
        let has_blank =
            |goal: &&Axiom| individuals(terms, goal).any(|a| matches!(a, Individual::Anonymous(_)));
        // Assertions about blank nodes are existential, and stand or fall together.
        let has_open_blank = goals.iter().copied().filter(is_open).any(|goal| has_blank(&goal));
        let open = goals.iter().copied().filter(|goal| is_open(goal) || has_open_blank && has_blank(goal));
        let mut open: Vec<_> = open.cloned().collect();
        if open.is_empty() {
            return Ok(None);
        }
        let mut reasoner = self.reasoner(terms, &[background, premises].concat())?;
        Ok(reasoner.first_not_entailed(terms, &open)?.map(|index| open.swap_remove(index)))
    }
}
