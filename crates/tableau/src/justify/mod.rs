//! Minimal conflicts, which explain inconsistencies and, with the conclusion denied, entailments.
//!
//! Conflicts are small and local, so the candidates are tried outward from the fixed assertions. Assertions
//! are assumed, and one search names those that matter. Of the other axioms, those in their module come
//! first. The rest is left to Junker's QuickXplain.

mod enumerate;
mod locality;

use std::collections::VecDeque;

use logic::{Axiom, Budget, Entity, Individual, Signature, Terms};
use rustc_hash::FxHashMap;

use crate::{Error, Feature, Outcome, Reasoner, Unsupported};
pub use enumerate::{Claim, Finding, Justifications};

/// A minimal set of `candidates` that is inconsistent with `fixed`, as ascending indexes, or `None` if all of
/// them are consistent with it. A datatype's definition comes with the axioms that use the datatype.
///
/// Errors count the axioms through `fixed` and then `candidates`.
pub fn conflict(
    terms: &mut Terms,
    fixed: &[&Axiom],
    candidates: &[&Axiom],
    budget: &Budget,
) -> Result<Option<Vec<usize>>, Error> {
    let mut search = Search::new(terms, fixed, candidates, &[], budget);
    let found = search.minimal(&search.candidates.clone())?;
    Ok(found.map(|found| search.cited(found)))
}

/// Growing lengths, of which the first exceeds `start` and the last is `all`.
fn lengths(start: usize, all: usize) -> impl Iterator<Item = usize> {
    let next = move |&extra: &usize| (start + extra < all).then_some(extra * 4);
    std::iter::successors(Some(32), next).map(move |extra| all.min(start + extra))
}

/// Sets of axioms are lists of indexes into `axioms`.
struct Search<'a> {
    terms: &'a mut Terms,
    axioms: Vec<&'a Axiom>,
    /// What is in every set: the fixed axioms, and then the definitions of datatypes.
    given: Vec<usize>,
    fixed: usize,
    /// The other axioms that have a meaning.
    candidates: Vec<usize>,
    /// If there are any, a set is a conflict when it entails them. They are goals that no formula denies.
    goals: &'a [Axiom],
    /// Whether some set was taken to be no conflict only because the goals could not be decided.
    has_doubts: bool,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    fn new(
        terms: &'a mut Terms,
        fixed: &[&'a Axiom],
        candidates: &[&'a Axiom],
        goals: &'a [Axiom],
        budget: &'a Budget,
    ) -> Self {
        let (axioms, fixed) = ([fixed, candidates].concat(), fixed.len());
        let (mut given, mut candidates) = (Vec::from_iter(0..fixed), Vec::new());
        for (index, axiom) in axioms.iter().enumerate().skip(fixed) {
            match axiom {
                Axiom::DatatypeDefinition(..) => given.push(index),
                Axiom::Declaration(Entity::Individual, _) => candidates.push(index),
                _ if axiom.is_logical() => candidates.push(index),
                _ => {}
            }
        }
        Self { terms, axioms, given, fixed, candidates, goals, has_doubts: false, budget }
    }

    /// A minimal conflict within the set, if there is one.
    fn minimal(&mut self, set: &[usize]) -> Result<Option<Vec<usize>>, Error> {
        let (assertions, others): (Vec<_>, Vec<_>) =
            set.iter().partition(|&&index| match self.axioms[index] {
                // Its formula would be quadratic.
                Axiom::DifferentIndividuals(all) => all.len() <= 2,
                axiom => axiom.is_assertion(),
            });
        let assertions = self.outward(&assertions);
        let Some(core) = self.assertion_core(&assertions, &others)? else { return Ok(None) };
        let (mut suspects, mut is_suspect) = (Vec::new(), vec![false; self.axioms.len()]);
        // Under unique names an axiom can matter just by mentioning a name, and then core and module lack it.
        for index in [&core, &self.module(&core, &others), &others, &assertions].into_iter().flatten() {
            if !std::mem::replace(&mut is_suspect[*index], true) {
                suspects.push(*index);
            }
        }
        let Some(suspects) = self.inconsistent_prefix(&suspects, core.len())? else { return Ok(None) };
        self.shrink(suspects).map(Some)
    }

    /// A minimal part of a conflict. QuickXplain alone would test each link of a chain, in quadratic time.
    fn shrink(&mut self, mut suspects: &[usize]) -> Result<Vec<usize>, Error> {
        let mut least = 0;
        while least < suspects.len() {
            let middle = least.midpoint(suspects.len());
            match self.is_conflict(&[&self.given, &suspects[..middle]].concat())? {
                true => suspects = &suspects[..middle],
                false => least = middle + 1,
            }
        }
        let Some(&last) = suspects.last() else { return Ok(Vec::new()) };
        let given: Vec<_> = self.given.iter().map(|&index| self.axioms[index]).chain(self.goals).collect();
        let supports = locality::sole_supports(self.terms, &self.axioms, &given, suspects, last);
        let (needed, open): (Vec<_>, Vec<_>) = suspects.iter().partition(|index| supports.contains(index));
        let mut base = [&self.given[..], &needed].concat();
        Ok([needed, self.quick_xplain(&mut base, !open.is_empty(), &open)?].concat())
    }

    /// The part of the set that is not local for the given axioms, the goals and `more`.
    fn module(&self, more: &[usize], set: &[usize]) -> Vec<usize> {
        let seeds = self.given.iter().chain(more).map(|&index| self.axioms[index]).chain(self.goals);
        locality::module(self.terms, &self.axioms, &seeds.collect::<Vec<_>>(), set)
    }

    fn reasoner(&self, set: &[usize]) -> Result<Reasoner, Error> {
        self.budget.check()?;
        Reasoner::new(self.terms, set.iter().map(|&index| self.axioms[index]), self.budget).map_err(
            |mut error| {
                if let Error::Unsupported(Unsupported { axiom, feature }) = &mut error {
                    *axiom = axiom.map(|position| set[position]);
                    if let Feature::Composite { cause, .. } = feature {
                        *cause = set[*cause];
                    }
                }
                error
            },
        )
    }

    fn is_conflict(&mut self, set: &[usize]) -> Result<bool, Error> {
        let mut reasoner = self.reasoner(set)?;
        if self.goals.is_empty() {
            return Ok(!reasoner.is_satisfiable(self.terms, &[])?);
        }
        match reasoner.first_not_entailed(self.terms, self.goals) {
            Err(Error::Unsupported(_)) => {
                self.has_doubts = true;
                Ok(false)
            }
            failure => Ok(failure?.is_none()),
        }
    }

    /// Some of the assertions that are inconsistent with all other axioms, if any are.
    fn assertion_core(&mut self, ordered: &[usize], others: &[usize]) -> Result<Option<Vec<usize>>, Error> {
        // Goals cannot be assumed away, so they are left to the slower search.
        if !self.goals.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let mut reasoner = self.reasoner(&[&self.given, others].concat())?;
        let mut assumptions = Vec::new();
        for length in lengths(0, ordered.len()) {
            for &index in &ordered[assumptions.len()..length] {
                assumptions.push(self.axioms[index].formula(self.terms).expect("an assertion is a formula"));
            }
            match reasoner.solve(self.terms, &assumptions, &[]) {
                Ok(Outcome::Satisfiable(_)) => {}
                Ok(Outcome::Unsatisfiable(failed)) => {
                    return Ok(Some(failed.iter().map(|&i| ordered[i]).collect()));
                }
                // Given as an axiom, the culprit is refused with its index.
                Err(Error::Unsupported(_)) => return Ok(Some(ordered[..length].to_vec())),
                Err(stopped) => return Err(stopped),
            }
        }
        Ok(None)
    }

    fn inconsistent_prefix<'s>(
        &mut self,
        suspects: &'s [usize],
        start: usize,
    ) -> Result<Option<&'s [usize]>, Error> {
        for length in lengths(start, suspects.len()) {
            if self.is_conflict(&[&self.given, &suspects[..length]].concat())? {
                return Ok(Some(&suspects[..length]));
            }
        }
        Ok(None)
    }

    /// A minimal part of `suspects` that is inconsistent with `base`, as all of them are. It prefers early ones.
    fn quick_xplain(
        &mut self,
        base: &mut Vec<usize>,
        is_untested: bool,
        suspects: &[usize],
    ) -> Result<Vec<usize>, Error> {
        if is_untested && self.is_conflict(base)? {
            return Ok(Vec::new());
        }
        if suspects.len() <= 1 {
            return Ok(suspects.to_vec());
        }
        let (early, late) = suspects.split_at(suspects.len() / 2);
        let length = base.len();
        base.extend(early);
        let mut needed = self.quick_xplain(base, true, late)?;
        base.splice(length.., needed.iter().copied());
        needed.extend(self.quick_xplain(base, !needed.is_empty(), early)?);
        base.truncate(length);
        Ok(needed)
    }

    /// The individuals of an axiom. Values connect nothing.
    fn individuals(&self, axiom: &Axiom) -> impl Iterator<Item = Individual> + use<> {
        Signature::of(self.terms, [axiom]).individuals.into_iter()
    }

    /// The assertions, ordered by distance from the question, where sharing an individual is a step.
    fn outward(&self, set: &[usize]) -> Vec<usize> {
        let question = self.axioms[..self.fixed].iter().copied().chain(self.goals);
        let mut pending: VecDeque<_> = question.collect();
        if pending.is_empty() {
            return set.to_vec();
        }
        let mut users = FxHashMap::<Individual, Vec<usize>>::default();
        for &index in set {
            self.individuals(self.axioms[index]).for_each(|one| users.entry(one).or_default().push(index));
        }
        let (mut ordered, mut reached) = (Vec::new(), vec![false; self.axioms.len()]);
        while let Some(axiom) = pending.pop_front().filter(|_| !users.is_empty()) {
            for user in self.individuals(axiom).filter_map(|one| users.remove(&one)).flatten() {
                if !std::mem::replace(&mut reached[user], true) {
                    ordered.push(user);
                    pending.push_back(self.axioms[user]);
                }
            }
        }
        ordered.extend(set.iter().filter(|&&index| !reached[index]));
        ordered
    }

    /// A conflict as ascending indexes of candidates, with those that define the datatypes in use. They were
    /// given, since a datatype needs a definition.
    fn cited(&self, mut found: Vec<usize>) -> Vec<usize> {
        let (fixed, definitions) = self.given.split_at(self.fixed);
        let mut unused = definitions.to_vec();
        while !unused.is_empty() {
            let axioms = fixed.iter().chain(&found).map(|&index| self.axioms[index]);
            let used = Signature::of(self.terms, axioms.chain(self.goals));
            let is_used = |index: &mut usize| match self.axioms[*index] {
                Axiom::DatatypeDefinition(name, _) => used.datatypes.contains(name),
                _ => false,
            };
            let before = found.len();
            found.extend(unused.extract_if(.., is_used));
            if found.len() == before {
                break;
            }
        }
        found.sort_unstable();
        found.into_iter().map(|index| index - self.fixed).collect()
    }
}
