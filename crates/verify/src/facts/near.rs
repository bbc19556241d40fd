//! The part of a DL-Lite ABox that an update bears on.
//!
//! Under unique names a fact follows from one assertion, about the same individuals. The input is consistent, so
//! each conflict holds a new fact, and `reach` bounds it. Take as the *core* the individuals within that bound of
//! the update, and those of the statements that differ. A fact about no individual of the core follows from shared
//! statements alone, and nothing displaces it; and the facts about the core follow from the statements about it.
//!
//! Shared links from one individual of the core, in one role, to individuals outside it are all alike: they stay or
//! go together. One stands for the rest, so a hub does not draw in its neighbours.
//! Names that are stated to be equal count as one.

use logic::{Axiom, Individual, Signature, Terms};
use rustc_hash::FxHashSet;

use super::individuals::{individuals, is_object};
use super::reach::{Datum, Links, Reach};
use super::sides::Parts;

impl Reach {
    /// All names for the individuals of these assertions.
    pub(super) fn names_in(
        &self,
        terms: &Terms,
        assertions: &[Axiom],
        signature: &Signature,
    ) -> FxHashSet<Individual> {
        let all = assertions.iter().flat_map(|axiom| individuals(terms, axiom));
        let all: FxHashSet<_> = all.map(|one| self.resolve(one)).collect();
        signature.individuals.iter().copied().filter(|&one| all.contains(&self.resolve(one))).collect()
    }

    /// The facts of the input and of the result that decide whether the one is the update of the other.
    pub(super) fn select<'a>(
        &self,
        terms: &Terms,
        touched: &[Axiom],
        before: &Parts<'a>,
        after: &Parts<'a>,
    ) -> [Vec<&'a Axiom>; 2] {
        let (shared, [mut old, mut new]) = difference(&before.facts, &after.facts);
        let links =
            Links::new(terms, self, before.facts.iter().copied().chain(touched).filter_map(Datum::of));
        let mut core = links.around(touched.iter().flat_map(|axiom| individuals(terms, axiom)));
        let differing = old.iter().chain(&new).copied();
        core.extend(differing.flat_map(|axiom| individuals(terms, axiom)).map(|one| self.resolve(one)));
        let is_core = |one| core.contains(&self.resolve(one));
        // A value is alike to no other, so only links between objects stand for each other.
        let mut kinds = FxHashSet::default();
        for axiom in shared {
            let is_needed = match *axiom {
                Axiom::RoleAssertion(role, a, b) if is_object(&b) => match (is_core(a), is_core(b)) {
                    (true, false) => kinds.insert((role, a, true)),
                    (false, true) => kinds.insert((role, b, false)),
                    (both, _) => both,
                },
                _ => individuals(terms, axiom).any(is_core),
            };
            if is_needed {
                old.push(axiom);
                new.push(axiom);
            }
        }
        [old, new]
    }
}

/// The statements that two lists share, and those of each alone. A few that the first list repeats may be counted
/// as its own, and the order is only a short cut.
fn difference<'a>(old: &[&'a Axiom], new: &[&'a Axiom]) -> (Vec<&'a Axiom>, [Vec<&'a Axiom>; 2]) {
    let (mut shared, mut left, mut rest) = (Vec::with_capacity(old.len()), Vec::new(), new);
    for &axiom in old {
        match rest {
            [first, later @ ..] if *first == axiom => {
                shared.push(axiom);
                rest = later;
            }
            _ => left.push(axiom),
        }
    }
    let [olds, news] = [&left[..], rest].map(|all| all.iter().copied().collect::<FxHashSet<_>>());
    let (both, left): (Vec<_>, Vec<_>) = left.into_iter().partition(|axiom| news.contains(axiom));
    shared.extend(both);
    (shared, [left, rest.iter().copied().filter(|axiom| !olds.contains(axiom)).collect()])
}
