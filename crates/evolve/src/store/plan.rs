//! Which members of the closure an update displaces.

use indexmap::IndexMap;
use logic::{Budget, Fact, Terms};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Store;
use super::abox::ABox;
use super::ground::Ground;
use super::identify::{Violation, World};
use super::load::rests_on_names;
use super::minimal::retain_minimal;
use crate::tbox::TBox;
use crate::{Assertion, Cause, Displaced, Forget, Refusal, Semantics};

/// An update in the making. The store is only read.
pub(super) struct Plan<'a> {
    pub(super) store: &'a Store,
    pub(super) tbox: &'a TBox,
    pub(super) budget: &'a Budget,
    semantics: Semantics,
    insertions: &'a [(Ground, Fact)],
    /// The inserted facts.
    pub(super) new: ABox,
    written: FxHashMap<Ground, Fact>,
    /// The members of the closure that go, those that are forgotten first.
    pub(super) gone: IndexMap<Ground, Displaced, FxBuildHasher>,
}

/// What a plan comes to.
pub(super) struct Edits {
    /// The statements that go, in order, each with one of its facts.
    pub(super) removed: Vec<(usize, Ground)>,
    /// The members of the closure that stay and follow from those statements.
    pub(super) orphans: Vec<(Ground, Fact)>,
    pub(super) displaced: Vec<Displaced>,
}

impl<'a> Plan<'a> {
    /// Starts a plan, unless two new facts clash.
    pub(super) fn new(
        store: &'a Store,
        semantics: Semantics,
        insertions: &'a [(Ground, Fact)],
        budget: &'a Budget,
    ) -> Result<Self, Refusal> {
        let tbox = &store.tbox;
        let (mut new, mut written) = (ABox::new(tbox), FxHashMap::default());
        for &(ground, fact) in insertions {
            if let Some(&rival) = new.rivals(ground, tbox).first() {
                let clash = ground.clash(rival, tbox).expect("rivals clash");
                let both = [(rival, written[&rival]), (ground, fact)];
                return Err(store.contradictory(&both, clash.axioms(tbox), rests_on_names(ground, clash)));
            }
            new.insert(ground);
            written.entry(ground).or_insert(fact);
        }
        Ok(Self { store, tbox, budget, semantics, insertions, new, written, gone: IndexMap::default() })
    }

    pub(super) fn run(mut self, terms: &Terms, forgets: &[Forget]) -> Result<Edits, Refusal> {
        for forget in forgets {
            self.budget.check()?;
            self.forget(terms, forget)?;
        }
        let forgotten = self.gone.len();
        for &(ground, fact) in self.insertions {
            self.budget.check()?;
            self.make_room(ground, fact);
        }
        match self.semantics {
            Semantics::Naive => {}
            Semantics::Careful => self.take_care(forgotten)?,
            Semantics::Widtio => self.keep_identities()?,
        }
        Ok(self.edits())
    }

    /// The members of the old closure that follow from some stated facts, sorted.
    pub(super) fn closure(&self, stated: impl IntoIterator<Item = Ground>) -> Vec<Ground> {
        let mut facts: Vec<Ground> =
            stated.into_iter().flat_map(|fact| fact.consequences(self.tbox)).collect();
        facts.sort_unstable();
        facts.dedup();
        if self.semantics == Semantics::Widtio {
            facts.retain(|fact| !fact.is_existential() || self.store.stated.contains_key(fact));
        }
        facts
    }

    /// The members of the old closure that imply a fact and have not gone yet.
    fn supports(&self, fact: Ground) -> Vec<Ground> {
        let mut supports = self.closure(self.store.abox.sources(fact, self.tbox));
        supports.retain(|support| support.implies(fact, self.tbox) && !self.gone.contains_key(support));
        supports
    }

    /// The new facts as they were written.
    pub(super) fn written(&self, new: &[Ground]) -> Vec<Fact> {
        new.iter().map(|fact| self.written[fact]).collect()
    }

    /// Marks all of a set as gone, each with the others as its partners.
    pub(super) fn displace(&mut self, set: &[Ground], new: &[Ground], cause: &Cause, axioms: &[usize]) {
        let store = self.store;
        let assertion = |&fact: &Ground| Assertion::Fact(store.spell(fact));
        for fact in set {
            self.gone.entry(*fact).or_insert_with(|| Displaced {
                fact: assertion(fact),
                statement: store.first(*fact).map(|(statement, _)| statement),
                cause: cause.clone(),
                with: set.iter().filter(|other| *other != fact).map(assertion).collect(),
                axioms: store.with_equalities(axioms.to_vec(), &[set, new].concat()),
            });
        }
    }

    /// To lack one conjunct, a closed set must lack all its supports. It is maximal if no other conjunct
    /// is strictly stronger, since that one has fewer supports.
    fn forget(&mut self, terms: &Terms, forget: &Forget) -> Result<(), Refusal> {
        let (tbox, directive) = (self.tbox, forget.directive);
        let conjuncts = forget.facts.iter().map(|&fact| self.store.names.find(terms, fact));
        let conjuncts: Result<Vec<_>, _> = conjuncts.collect();
        let mut conjuncts = conjuncts.map_err(|reason| Refusal::Unsupported { directive, reason })?;
        if conjuncts.iter().all(|fact| fact.is_trivial(tbox)) {
            let axioms = conjuncts.iter().flat_map(|&fact| fact.about_anything().why_implies(fact, tbox));
            let axioms = self.store.with_equalities(axioms.collect(), &[]);
            return Err(Refusal::Unforgettable { directive, axioms });
        }
        conjuncts.retain(|fact| !fact.is_trivial(tbox));
        if !conjuncts.iter().all(|&fact| self.store.abox.entails(fact, tbox)) {
            return Ok(());
        }
        let cause = Cause::Forgotten(forget.facts.clone());
        for &fact in &conjuncts {
            if !conjuncts.iter().any(|&other| other.implies(fact, tbox) && !fact.implies(other, tbox)) {
                for support in self.supports(fact) {
                    self.displace(&[support], &[], &cause, &support.why_implies(fact, tbox));
                }
            }
        }
        Ok(())
    }

    /// Displaces what clashes with a new fact.
    fn make_room(&mut self, new: Ground, written: Fact) {
        for old in self.closure(self.store.abox.rivals(new, self.tbox)) {
            if !self.gone.contains_key(&old)
                && let Some(clash) = new.clash(old, self.tbox)
            {
                self.displace(&[old], &[new], &Cause::Conflict(vec![written]), &clash.axioms(self.tbox));
            }
        }
    }

    /// Displaces the members of each minimal set that breaks an identification with the new facts.
    fn keep_identities(&mut self) -> Result<(), Refusal> {
        let world = World { tbox: self.tbox, aboxes: &[&self.store.abox, &self.new] };
        let violations = world.violations_near(self.insertions.iter().map(|&(fact, _)| fact), self.budget)?;
        let mut conflicts = Vec::new();
        for violation in &violations {
            for set in self.witnesses(violation)? {
                if set.is_empty() {
                    let (new, axioms) = self.explain(violation, &set);
                    let new: Vec<_> = new.iter().map(|fact| (*fact, self.written[fact])).collect();
                    return Err(self.store.contradictory(&new, axioms, true));
                }
                conflicts.push((set, violation));
            }
        }
        retain_minimal(&mut conflicts);
        for (set, violation) in conflicts {
            if !set.iter().all(|fact| self.gone.contains_key(fact)) {
                let (new, axioms) = self.explain(violation, &set);
                self.displace(&set, &new, &Cause::Conflict(self.written(&new)), &axioms);
            }
        }
        Ok(())
    }

    /// Sets of old facts that entail a violation with the new ones, all the minimal ones among them.
    fn witnesses(&self, violation: &Violation) -> Result<Vec<Vec<Ground>>, Refusal> {
        let mut sets = vec![Vec::new()];
        for &atom in violation.atoms.iter().filter(|&&atom| !self.new.entails(atom, self.tbox)) {
            self.budget.check()?;
            let implies = |set: &Vec<Ground>| set.iter().any(|fact| fact.implies(atom, self.tbox));
            let (done, open): (Vec<_>, Vec<_>) = sets.into_iter().partition(implies);
            sets = done;
            if !open.is_empty() {
                for support in self.supports(atom) {
                    self.budget.check()?;
                    sets.extend(open.iter().map(|set| [&set[..], &[support]].concat()));
                }
            }
        }
        sets.iter_mut().for_each(|set| set.sort_unstable());
        Ok(sets)
    }

    /// The new facts and the axioms with which a set of old facts entails a violation.
    fn explain(&self, violation: &Violation, old: &[Ground]) -> (Vec<Ground>, Vec<usize>) {
        let (mut new, mut axioms) = (Vec::new(), violation.axioms.clone());
        for &atom in &violation.atoms {
            let mut at_hand = [atom.about_anything()].into_iter().chain(new.iter().chain(old).copied());
            let known = at_hand.find(|fact| fact.implies(atom, self.tbox));
            let source = known.or_else(|| {
                let source = self.new.sources(atom, self.tbox).next();
                new.extend(source);
                source
            });
            axioms.extend(source.into_iter().flat_map(|source| source.why_implies(atom, self.tbox)));
        }
        (new, axioms)
    }

    fn edits(self) -> Edits {
        let store = self.store;
        let statements =
            |&fact: &Ground| store.stated.get(&fact).into_iter().flatten().map(move |at| (at.0, fact));
        let mut removed: Vec<_> = self.gone.keys().flat_map(statements).collect();
        removed.sort_unstable();
        removed.dedup_by_key(|&mut (statement, _)| statement);
        let mut orphans = Vec::new();
        for (statement, fact) in &removed {
            let facts = store.compound.get(statement).map_or(std::slice::from_ref(fact), Vec::as_slice);
            // Of two equivalent facts the first is written, so those that the user stated go first.
            let implied = facts.iter().copied().chain(self.closure(facts.iter().copied()));
            let staying = implied.filter(|fact| !self.gone.contains_key(fact));
            orphans.extend(staying.map(|fact| (fact, store.spell(fact))));
        }
        Edits { removed, orphans, displaced: self.gone.into_values().collect() }
    }
}
