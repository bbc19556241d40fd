//! DL-Lite facts on indexes.
//!
//! An update first plans which members of the closure go (`plan`, `identify`, `careful`), reading the store
//! only. Then the statements of those facts are taken out, and what else they implied is put back.

mod abox;
mod careful;
mod ground;
mod identify;
mod load;
mod minimal;
mod names;
mod plan;

use std::cmp::Reverse;

use logic::{Budget, Fact, Individual, KnowledgeBase, Terms};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::tbox::TBox;
use crate::{Conflict, Outcome, Refusal, Request};
use abox::ABox;
use ground::Ground;
use names::Names;
use plan::{Edits, Plan};

/// Updates a DL-Lite knowledge base once. Names are unique, except those that it states to be equal.
pub fn lite(
    terms: &mut Terms,
    kb: &KnowledgeBase,
    request: &Request,
    budget: &Budget,
) -> Result<Outcome, Refusal> {
    Store::new(terms, kb, request.semantics)?.apply(terms, request, budget)
}

/// A consistent DL-Lite knowledge base, indexed by individual.
#[derive(Clone, Debug)]
pub struct Store {
    tbox: TBox,
    names: Names,
    abox: ABox,
    /// The statements of each fact, each with its own spelling.
    stated: FxHashMap<Ground, SmallVec<[(usize, Fact); 1]>>,
    /// The facts of each statement that has several.
    compound: FxHashMap<usize, Vec<Ground>>,
    /// Constants that no fact mentions, for the formulas of the careful semantics.
    strangers: Vec<Individual>,
}

impl Store {
    /// Performs an update.
    pub fn apply(
        mut self,
        terms: &mut Terms,
        request: &Request,
        budget: &Budget,
    ) -> Result<Outcome, Refusal> {
        self.tbox.admit(request.semantics)?;
        let mut new = Vec::new();
        for insertion in &request.insertions {
            let unsupported = |reason| Refusal::Unsupported { directive: insertion.directive, reason };
            let (ground, breach) =
                self.names.admit(terms, insertion.fact, &self.tbox).map_err(unsupported)?;
            if let Some(axioms) = breach.or_else(|| ground.defect(&self.tbox)) {
                return Err(self.contradictory(&[(ground, insertion.fact)], axioms, false));
            }
            new.push((ground, insertion.fact));
        }
        let edits = Plan::new(&self, request.semantics, &new, budget)?.run(terms, &request.forgets)?;
        Ok(self.commit(edits, &new))
    }

    /// Whether the fact follows.
    pub fn entails(&self, terms: &Terms, fact: Fact) -> bool {
        self.names.find(terms, fact).is_ok_and(|fact| self.abox.entails(fact, &self.tbox))
    }

    /// Makes the edits, to see which of the new facts and the orphans have to be written.
    fn commit(mut self, edits: Edits, new: &[(Ground, Fact)]) -> Outcome {
        let mut outcome = Outcome { displaced: edits.displaced, ..Outcome::default() };
        for (statement, ground) in edits.removed {
            outcome.removed.push(statement);
            for &ground in self.compound.remove(&statement).as_deref().unwrap_or(&[ground]) {
                self.retract(ground, statement);
            }
        }
        let mut written = FxHashSet::default();
        for &(ground, fact) in new {
            if !self.stated.contains_key(&ground) && written.insert(ground) {
                self.abox.insert(ground);
                outcome.inserted.push(fact);
            }
        }
        // With the strongest first, nothing is written that follows from a later fact.
        let mut orphans = edits.orphans;
        orphans.sort_by_cached_key(|(ground, _)| Reverse(ground.consequences(&self.tbox).len()));
        for (ground, fact) in orphans {
            if !self.abox.entails(ground, &self.tbox) {
                self.abox.insert(ground);
                outcome.preserved.push(fact);
            }
        }
        outcome
    }

    fn retract(&mut self, ground: Ground, statement: usize) {
        let Some(statements) = self.stated.get_mut(&ground) else { return };
        statements.retain(|&mut (index, _)| index != statement);
        if statements.is_empty() {
            self.stated.remove(&ground);
            self.abox.remove(ground);
        }
    }

    /// The first statement of a fact, and how it spells it.
    fn first(&self, fact: Ground) -> Option<(usize, Fact)> {
        self.stated.get(&fact)?.iter().copied().min()
    }

    /// A fact as the user wrote it, if the user did.
    fn spell(&self, fact: Ground) -> Fact {
        self.first(fact).map_or_else(|| self.names.spell(fact), |(_, written)| written)
    }

    /// The axioms and the equalities about the objects of these facts, sorted.
    fn with_equalities(&self, mut axioms: Vec<usize>, facts: &[Ground]) -> Vec<usize> {
        let objects = facts.iter().flat_map(|fact| fact.ends());
        axioms.extend(objects.flat_map(|(object, _)| self.names.equalities(object)));
        axioms.sort_unstable();
        axioms.dedup();
        axioms
    }

    fn contradictory(&self, new: &[(Ground, Fact)], axioms: Vec<usize>, unique_names: bool) -> Refusal {
        let (facts, inserted): (Vec<_>, _) = new.iter().copied().unzip();
        let statements = self.with_equalities(axioms, &facts);
        Refusal::Contradictory(Conflict { statements, inserted, unique_names })
    }
}
