//! The union of all minimal conflicts, found without listing them.
//!
//! Call the facts that are known to be in a minimal conflict *suspects*. There are no others exactly if each
//! maximal consistent set of suspects, a *repair*, is consistent with all other facts. So repairs are tried one
//! by one. One that fails yields a conflict with a new suspect. One that succeeds is ruled out by a clause, so
//! the search for the next stays inside the tableau. Conflicts multiply with each fact that has an equivalent,
//! as a link has under an inverse property; repairs do not.

use std::collections::hash_map::Entry;

use logic::{Formula, Terms};
use rustc_hash::FxHashMap;
use tableau::{Outcome, Reasoner};

use crate::Refusal;

/// How many repairs one goal may have. Each costs a question about all facts.
const MAX_REPAIRS: usize = 4096;

/// For each fact that is in a minimal conflict, one such conflict. Facts are known by their index.
pub(super) type Conflicts = FxHashMap<usize, Vec<usize>>;

/// Facts, and the reasoners that test parts of them.
pub(super) struct Pool {
    facts: Vec<Formula>,
    /// How many of the first facts are not expected to conflict.
    remote: usize,
    max_repairs: usize,
    /// For questions about a few facts.
    few: Reasoner,
    /// For questions about nearly all. It keeps a model of the facts with which the questions begin.
    most: Reasoner,
}

impl Pool {
    /// The reasoner holds the constraints. The likelier a fact is to conflict, the later it should stand.
    pub fn new(reasoner: Reasoner, facts: Vec<Formula>, remote: usize) -> Self {
        Self { facts, remote, max_repairs: MAX_REPAIRS, most: reasoner.clone(), few: reasoner }
    }

    /// The minimal conflicts with a goal among the facts in `scope`, which is ascending. The constraints must
    /// allow the goal. The `near` facts of the scope are first tried alone.
    pub fn conflicts(
        &mut self,
        terms: &mut Terms,
        goal: Formula,
        scope: &[usize],
        near: &[usize],
    ) -> Result<Conflicts, Refusal> {
        // A model of the remote facts then stays in place beneath the questions that follow.
        let remote = &scope[..scope.partition_point(|&fact| fact < self.remote)];
        solve(&mut self.most, terms, &self.facts, remote, Formula::TRUE, &[])?;
        let mut search =
            Search { pool: self, terms, goal, scope, found: Conflicts::default(), suspects: Vec::new() };
        for &fact in near {
            if search.core(&[fact])?.is_some() {
                search.record(&[fact]);
            }
        }
        let mut clauses = Vec::new();
        while let Some(seed) = search.seed(&clauses)? {
            if clauses.len() == search.pool.max_repairs {
                return Err(Refusal::TooManyRepairs { limit: clauses.len() });
            }
            let repair = search.repair(seed)?;
            let lacking = search.suspects.iter().filter(|fact| !repair.contains(fact));
            let lacking: Vec<_> = lacking.map(|&fact| search.pool.facts[fact]).collect();
            if lacking.is_empty() || search.found.len() == scope.len() {
                break;
            }
            clauses.push(search.terms.disjunction(lacking));
        }
        Ok(search.found)
    }
}

struct Search<'a> {
    pool: &'a mut Pool,
    terms: &'a mut Terms,
    goal: Formula,
    scope: &'a [usize],
    found: Conflicts,
    /// The facts found, except those that conflict alone and so are in no repair.
    suspects: Vec<usize>,
}

impl Search<'_> {
    /// Notes a minimal conflict.
    fn record(&mut self, conflict: &[usize]) {
        for &fact in conflict {
            if let Entry::Vacant(entry) = self.found.entry(fact) {
                entry.insert(conflict.to_vec());
                self.suspects.extend((conflict.len() > 1).then_some(fact));
            }
        }
    }

    /// Consistent suspects that satisfy the clauses, and so lie within none of the repairs so far.
    fn seed(&mut self, clauses: &[Formula]) -> Result<Option<Vec<usize>>, Refusal> {
        let observed: Vec<_> = self.suspects.iter().map(|&fact| self.pool.facts[fact]).collect();
        Ok(match self.pool.few.solve(self.terms, &[&[self.goal], clauses].concat(), &observed)? {
            Outcome::Satisfiable(values) => Some(
                self.suspects.iter().zip(values).filter_map(|(&fact, holds)| holds.then_some(fact)).collect(),
            ),
            Outcome::Unsatisfiable(_) => None,
        })
    }

    /// Grows consistent suspects into a repair that is consistent with all facts that are not found by then.
    fn repair(&mut self, mut kept: Vec<usize>) -> Result<Vec<usize>, Refusal> {
        let mut tried = 0;
        loop {
            while let Some(&fact) = self.suspects.get(tried) {
                tried += 1;
                if !kept.contains(&fact) {
                    kept.push(fact);
                    if self.core(&kept)?.is_some() {
                        kept.pop();
                    }
                }
            }
            let Some(core) = self.core_with_the_rest(&kept)? else { return Ok(kept) };
            let conflict = self.shrink(core)?;
            self.record(&conflict);
        }
    }

    /// Some of these facts that conflict with the goal, in their order, if they do.
    fn core(&mut self, set: &[usize]) -> Result<Option<Vec<usize>>, Refusal> {
        solve(&mut self.pool.few, self.terms, &self.pool.facts, &[], self.goal, set)
    }

    fn core_with_the_rest(&mut self, set: &[usize]) -> Result<Option<Vec<usize>>, Refusal> {
        let rest: Vec<_> = self.scope.iter().copied().filter(|fact| !self.found.contains_key(fact)).collect();
        solve(&mut self.pool.most, self.terms, &self.pool.facts, &rest, self.goal, set)
    }

    /// A minimal conflict within a conflict.
    fn shrink(&mut self, mut conflict: Vec<usize>) -> Result<Vec<usize>, Refusal> {
        // Every smaller conflict has the facts that were found to be needed, and has them first.
        let mut needed = 0;
        while needed < conflict.len() {
            match self.core(&[&conflict[..needed], &conflict[needed + 1..]].concat())? {
                Some(core) => conflict = core,
                None => needed += 1,
            }
        }
        Ok(conflict)
    }
}

/// Assumes the facts `before`, the goal, and the facts `after`. If that fails, returns the facts to blame.
fn solve(
    reasoner: &mut Reasoner,
    terms: &Terms,
    facts: &[Formula],
    before: &[usize],
    goal: Formula,
    after: &[usize],
) -> Result<Option<Vec<usize>>, Refusal> {
    let formula = |&fact: &usize| facts[fact];
    let assumptions: Vec<_> =
        before.iter().map(formula).chain([goal]).chain(after.iter().map(formula)).collect();
    let Outcome::Unsatisfiable(failed) = reasoner.solve(terms, &assumptions, &[])? else { return Ok(None) };
    let fact = |index: usize| match index.checked_sub(before.len()) {
        None => Some(before[index]),
        Some(past) => past.checked_sub(1).map(|index| after[index]),
    };
    Ok(Some(failed.into_iter().filter_map(fact).collect()))
}

#[cfg(test)]
mod tests {
    use logic::{Axiom, Budget};

    use super::*;

    #[test]
    fn too_many_repairs_are_an_error() {
        let terms = &mut Terms::default();
        let classes = [terms.fresh_class(), terms.fresh_class()];
        let reasoner = Reasoner::new(terms, [&Axiom::DisjointClasses(classes.into())], &Budget::default());
        // Five independent conflicts have 32 repairs. All are tried, since the last fact is in no conflict.
        let individuals = [(); 6].map(|()| terms.fresh_individual());
        let facts = individuals.iter().flat_map(|&a| classes.map(|class| terms.member(a, class))).take(11);
        let (mut pool, scope) = (Pool::new(reasoner.unwrap(), facts.collect(), 0), Vec::from_iter(0..11));
        for (limit, expected) in [(32, Ok(10)), (31, Err(Refusal::TooManyRepairs { limit: 31 }))] {
            pool.max_repairs = limit;
            assert_eq!(pool.conflicts(terms, Formula::TRUE, &scope, &[]).map(|found| found.len()), expected);
        }
    }
}
