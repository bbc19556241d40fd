//! Forgets the flags: turns clauses F into clauses equivalent to ∃flags. F.
//!
//! Most flags have a best value and get it. Each of the others is resolved away as by Davis and Putnam, within
//! its independent group, so a case split touches only the clauses that mention its flag.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;
use logic::{Budget, Formula, Stop, Terms};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::boolean::{Boolean, Junctor};
use crate::clause::{Clause, Flag, Flags, Polarity, drop_subsumed};
use crate::simplify::Simplifier;
use crate::size::Sizes;
use crate::{Error, Form};

/// Up to this many statements on one side of a split each keep their own resolvents.
const FEW_STATEMENTS: usize = 4;

/// Up to this many flags in a group, case splits read better than conditions inside restrictions.
const FEW_FLAGS: usize = 4;

/// Takes the flags out of clauses, and counts the case splits that this needs.
pub(crate) struct Eliminator<'a> {
    pub(crate) simplifier: Simplifier<'a>,
    pub(crate) flags: &'a Flags,
    budget: &'a Budget,
    /// Whether flags get their best values.
    prunes: bool,
    /// The size as written at which the elimination gives up.
    limit: usize,
    sizes: Sizes,
    /// Whether some group has had more than a few flags.
    has_many_flags: bool,
    /// How many flags needed a case split.
    pub(crate) splits: usize,
    /// How many of the splits left a disjunction behind.
    pub(crate) lasting_splits: usize,
}

impl<'a> Eliminator<'a> {
    pub(crate) fn new(
        simplifier: Simplifier<'a>,
        flags: &'a Flags,
        budget: &'a Budget,
        prunes: bool,
        limit: usize,
    ) -> Self {
        Self {
            simplifier,
            flags,
            budget,
            prunes,
            limit,
            sizes: Sizes::default(),
            has_many_flags: false,
            splits: 0,
            lasting_splits: 0,
        }
    }

    /// Simplifies the clauses that `stale` picks under the present facts.
    pub(crate) fn refresh(
        &mut self,
        terms: &mut Terms,
        clauses: Vec<Clause>,
        stale: impl Fn(&Clause) -> bool,
    ) -> Vec<Clause> {
        let mut fresh = Vec::with_capacity(clauses.len());
        for clause in clauses {
            if stale(&clause) {
                let formula = self.simplifier.formula(terms, clause.formula);
                fresh.extend(self.flags.clauses(terms, formula, clause.source));
            } else {
                fresh.push(clause);
            }
        }
        fresh
    }

    /// Gives each flag that has a best value that value.
    pub(crate) fn settle(
        &mut self,
        terms: &mut Terms,
        mut clauses: Vec<Clause>,
    ) -> Result<Vec<Clause>, Stop> {
        loop {
            self.budget.check()?;
            let values = if self.prunes { self.best_values(terms, &clauses) } else { BTreeMap::new() };
            if values.is_empty() {
                return Ok(clauses);
            }
            for (flag, &value) in &values {
                let literal = flag.literal(terms, value);
                self.simplifier.assume(terms, literal);
            }
            let is_stale = |clause: &Clause| clause.flags.keys().any(|flag| values.contains_key(flag));
            clauses = self.refresh(terms, clauses, is_stale);
        }
    }

    /// The flags that are forced, and those that nothing needs, or nothing opposes.
    fn best_values(&self, terms: &Terms, clauses: &[Clause]) -> BTreeMap<Flag, bool> {
        let needed = self.needed(terms, clauses);
        let mut values = BTreeMap::new();
        for (flag, [_, opposed]) in occurrences(clauses) {
            if !needed.contains(&flag) || opposed == 0 {
                values.insert(flag, needed.contains(&flag));
            }
        }
        values.extend(clauses.iter().filter_map(|clause| self.flags.literal(terms, clause.formula)));
        values
    }

    /// The flags that some clause may need set. A clause with the disjunct ¬c needs nothing until c is needed,
    /// so clearing all other flags satisfies such clauses and harms none: it is an autarky.
    fn needed(&self, terms: &Terms, clauses: &[Clause]) -> BTreeSet<Flag> {
        let (mut waiting, mut unmet) = (FxHashMap::<Flag, Vec<usize>>::default(), vec![0; clauses.len()]);
        for (index, clause) in clauses.iter().enumerate() {
            for part in clause.formula.operands(terms, Junctor::Or) {
                if let Some((flag, false)) = self.flags.literal(terms, part) {
                    waiting.entry(flag).or_default().push(index);
                    unmet[index] += 1;
                }
            }
        }
        let mut awake: Vec<_> = (0..clauses.len()).filter(|&index| unmet[index] == 0).collect();
        let mut needed = BTreeSet::new();
        while let Some(index) = awake.pop() {
            for (&flag, _) in clauses[index].flags.iter().filter(|&(_, &it)| it != Polarity::Negative) {
                needed.insert(flag);
                for other in waiting.remove(&flag).into_iter().flatten() {
                    unmet[other] -= 1;
                    awake.extend((unmet[other] == 0).then_some(other));
                }
            }
        }
        needed
    }

    /// Removes all flags.
    pub(crate) fn eliminate(
        &mut self,
        terms: &mut Terms,
        clauses: Vec<Clause>,
    ) -> Result<Vec<Clause>, Error> {
        let (mut done, mut groups, mut written) = (Vec::new(), vec![clauses], 0_usize);
        while let Some(group) = groups.pop() {
            let group = drop_subsumed(terms, group);
            let (free, flagged): (Vec<_>, Vec<_>) =
                self.settle(terms, group)?.into_iter().partition(|clause| clause.flags.is_empty());
            if self.splits > 0 {
                written = written.saturating_add(self.size(terms, &free));
                let size = self.size(terms, &flagged);
                self.allow(written.saturating_add(size))?;
            }
            done.extend(free);
            for group in independent(flagged).into_iter().rev() {
                let growth = |&(_, [needs, opposes]): &(Flag, [usize; 2])| {
                    (needs * opposes + 1).saturating_sub(needs.max(opposes))
                };
                if let Some((flag, _)) = occurrences(&group).into_iter().min_by_key(growth) {
                    groups.push(match self.set_where_allowed(terms, flag, &group) {
                        Some(group) => group,
                        None => self.resolve(terms, flag, group)?,
                    });
                }
            }
        }
        Ok(drop_subsumed(terms, done))
    }

    fn size(&mut self, terms: &Terms, clauses: &[Clause]) -> usize {
        clauses.iter().map(|clause| self.sizes.of(terms, clause.formula)).fold(0, usize::saturating_add)
    }

    fn allow(&self, size: usize) -> Result<(), Error> {
        if size > self.limit {
            Err(Error::TooLarge { limit: self.limit, small: Form::Projective })
        } else {
            Ok(())
        }
    }

    /// With P rising in c,  ∃c. P ∧ (c → G)  is  P[G], by Ackermann's lemma. That needs no copy of P.
    fn set_where_allowed(
        &mut self,
        terms: &mut Terms,
        flag: Flag,
        clauses: &[Clause],
    ) -> Option<Vec<Clause>> {
        self.has_many_flags |= occurrences(clauses).len() > FEW_FLAGS;
        if !self.prunes || !self.has_many_flags {
            return None;
        }
        let [set, clear] = [true, false].map(|value| flag.literal(terms, value));
        let (mut result, mut helped, mut allowed) = (Vec::new(), Vec::new(), Vec::new());
        for clause in clauses {
            match clause.flags.get(&flag) {
                None => result.push(clause.clone()),
                Some(Polarity::Positive) => helped.push(clause),
                Some(_) => {
                    let mut cases = clause.formula.operands(terms, Junctor::Or);
                    cases.remove(cases.iter().position(|&case| case == clear)?);
                    allowed.push(terms.disjunction(cases));
                }
            }
        }
        let allowed = self.simplifier.join(terms, Junctor::And, allowed);
        if self.flags.clauses(terms, allowed, None).iter().any(|clause| !clause.flags.is_empty()) {
            return None;
        }
        let formulas: Vec<_> = helped.iter().map(|clause| clause.formula).collect();
        for (formula, clause) in
            self.simplifier.substitute(terms, set, allowed, &formulas).into_iter().zip(helped)
        {
            result.extend(self.flags.clauses(terms, formula, clause.source));
        }
        // No formula can stand in a role expression.
        result.iter().all(|clause| !clause.flags.contains_key(&flag)).then_some(result)
    }

    /// With P rising and N falling in c,  ∃c. P ∧ N  is  P[⊤] ∧ N[⊥] ∧ (P[⊥] ∨ N[⊤]).
    /// A mixed clause M is (c ∨ M[⊥]) ∧ (¬c ∨ M[⊤]).
    fn resolve(&mut self, terms: &mut Terms, flag: Flag, clauses: Vec<Clause>) -> Result<Vec<Clause>, Error> {
        let (concerned, mut result): (Vec<_>, Vec<_>) =
            clauses.into_iter().partition(|clause| clause.flags.contains_key(&flag));
        let [if_clear, if_set] =
            [(false, Polarity::Negative), (true, Polarity::Positive)].map(|(value, favoured)| {
                let literal = flag.literal(terms, value);
                let mut unsafe_cases = Vec::new();
                self.simplifier.given(terms, literal, |simplifier, terms| {
                    for clause in &concerned {
                        let case = simplifier.formula(terms, clause.formula);
                        let target =
                            if clause.flags[&flag] == favoured { &mut result } else { &mut unsafe_cases };
                        target.extend(self.flags.clauses(terms, case, clause.source));
                    }
                });
                self.bundle(terms, unsafe_cases)
            });
        self.allow(if_clear.len().saturating_mul(if_set.len()))?;
        let before = result.len();
        for &(one, source) in &if_clear {
            self.budget.check()?;
            for &(other, other_source) in &if_set {
                let resolvent = self.simplifier.join(terms, Junctor::Or, vec![one, other]);
                result.extend(self.flags.clauses(terms, resolvent, source.or(other_source)));
            }
        }
        self.splits += 1;
        self.lasting_splits += usize::from(result.len() > before);
        Ok(result)
    }

    /// Conjoins the clauses that have the same flags, since each bundle is paired with each on the other side.
    fn bundle(&mut self, terms: &mut Terms, clauses: Vec<Clause>) -> Vec<(Formula, Option<usize>)> {
        let clauses = drop_subsumed(terms, clauses);
        let in_place = clauses.iter().filter(|clause| clause.source.is_some()).count() <= FEW_STATEMENTS;
        let mut bundles = IndexMap::<_, Vec<_>, FxBuildHasher>::default();
        for Clause { formula, source, flags } in clauses {
            bundles.entry((flags, source.filter(|_| in_place))).or_default().push(formula);
        }
        let conjoin = |((_, source), parts)| (self.simplifier.join(terms, Junctor::And, parts), source);
        bundles.into_iter().map(conjoin).collect()
    }
}

/// For each flag, how many clauses it may help and how many it may harm.
fn occurrences(clauses: &[Clause]) -> BTreeMap<Flag, [usize; 2]> {
    let mut counts = BTreeMap::<_, [usize; 2]>::new();
    for (&flag, &polarity) in clauses.iter().flat_map(|clause| clause.flags.iter()) {
        let [helps, harms] = counts.entry(flag).or_default();
        *helps += usize::from(polarity != Polarity::Negative);
        *harms += usize::from(polarity != Polarity::Positive);
    }
    counts
}

/// Splits clauses into groups that share no flag.
fn independent(clauses: Vec<Clause>) -> Vec<Vec<Clause>> {
    let mut partition = UnionFind::<usize>::new(clauses.len());
    let mut first = FxHashMap::default();
    for (index, clause) in clauses.iter().enumerate() {
        for &flag in clause.flags.keys() {
            partition.union(index, *first.entry(flag).or_insert(index));
        }
    }
    let mut groups = IndexMap::<_, Vec<_>, FxBuildHasher>::default();
    for (index, clause) in clauses.into_iter().enumerate() {
        groups.entry(partition.find_mut(index)).or_default().push(clause);
    }
    groups.into_values().collect()
}
