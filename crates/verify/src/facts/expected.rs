//! The result of a fact-based update, by its definition.

use logic::{Axiom, Change, Fact, Formula, Signature, Terms};
use rustc_hash::FxHashSet;
use tableau::{Error, Reasoner, Scope};

use super::careful::Theories;
use super::conflicts::Conflicts;
use super::reach::Reach;
use super::windows::Windows;
use super::{Semantics, Verdict, formula};

/// An update of some facts.
pub(super) struct Problem<'a> {
    pub(super) semantics: Semantics,
    pub(super) signature: &'a Signature,
    /// The axioms that never go.
    pub(super) fixed: &'a [&'a Axiom],
    pub(super) stated: &'a [&'a Axiom],
    pub(super) inserted: &'a [Axiom],
    pub(super) forgotten: &'a [&'a [Fact]],
    /// `None` if conflicts need not be local.
    pub(super) reach: Option<&'a Reach>,
}

impl Problem<'_> {
    /// The new facts and those that stay, or why there is no result. `whole` holds the input, and `bare` holds it
    /// without its facts.
    pub(super) fn solve(
        &self,
        terms: &mut Terms,
        mut whole: Reasoner,
        mut bare: Reasoner,
    ) -> Result<Result<Vec<Axiom>, Verdict>, Error> {
        let Some(closure) = self.closure(terms, &mut whole)? else { return Ok(Err(Verdict::Inconsistent)) };
        let inserted: Vec<_> = self.inserted.iter().filter_map(|axiom| axiom.formula(terms)).collect();
        let mut denials = Vec::new();
        for facts in self.forgotten {
            let all: Vec<_> = facts.iter().map(|&fact| formula(terms, fact)).collect();
            let all = terms.conjunction(all);
            let denial = terms.negation(all);
            if !bare.is_satisfiable(terms, &[denial])? {
                return Ok(Err(Verdict::Inapplicable));
            }
            denials.push(denial);
        }
        let windows = Windows::new(terms, self.reach, self.fixed, &closure, &inserted);
        let around = |terms: &Terms, centre, gone: &FxHashSet<Formula>| -> Vec<_> {
            windows.facts(&windows.around(terms, centre)).filter(|fact| !gone.contains(fact)).collect()
        };
        // Supports are found in the original closure, so deletions do not see each other.
        let (mut gone, none) = (FxHashSet::default(), FxHashSet::default());
        for denial in denials {
            let facts = around(terms, denial, &none);
            gone.extend(Conflicts::new(terms, &mut bare, &[denial]).members(&facts)?);
        }
        let old = (self.semantics == Semantics::Careful).then_some(whole);
        inserted.iter().try_for_each(|&fact| bare.assert(terms, fact))?;
        if !bare.is_satisfiable(terms, &[])? {
            return Ok(Err(Verdict::Inapplicable));
        }
        let mut displaced = FxHashSet::default();
        let mut seen = FxHashSet::default();
        for &fact in inserted.iter().filter(|&&fact| seen.insert(windows.around(terms, fact))) {
            let facts = around(terms, fact, &gone);
            displaced.extend(Conflicts::new(terms, &mut bare, &[]).members(&facts)?);
        }
        gone.extend(displaced);
        let mut kept: Vec<_> = closure.iter().copied().filter(|fact| !gone.contains(fact)).collect();
        if let Some(mut old) = old.filter(|_| !inserted.is_empty()) {
            let mut both = bare.clone();
            kept.iter().try_for_each(|&fact| both.assert(terms, fact))?;
            let touched = self.reach.map(|reach| reach.names_in(terms, self.inserted, self.signature));
            let mut theories = Theories { old: &mut old, new: &mut bare, both: &mut both, touched };
            let mut careless = FxHashSet::default();
            for denial in theories.denials(terms, self.signature, &closure)? {
                let facts = around(terms, denial, &gone);
                careless.extend(Conflicts::new(terms, &mut bare, &[denial]).members(&facts)?);
            }
            kept.retain(|fact| !careless.contains(fact));
        }
        Ok(Ok(inserted.into_iter().chain(kept).map(|fact| Axiom::asserting(fact, terms)).collect()))
    }

    /// The entailed facts and the stated assertions, each once; `None` if the input is inconsistent.
    fn closure(&self, terms: &mut Terms, whole: &mut Reasoner) -> Result<Option<Vec<Formula>>, Error> {
        let scope = Scope { about: None, exists: self.semantics != Semantics::Widtio };
        let Some(facts) = whole.facts(terms, self.signature, scope, &mut |_, _| {})? else { return Ok(None) };
        let mut closure: Vec<_> = facts.into_iter().map(|fact| formula(terms, fact)).collect();
        closure.extend(self.stated.iter().filter_map(|axiom| match axiom.literal(terms) {
            Some(Change { atom, holds: true }) => Some(atom.formula(terms)),
            _ => axiom.formula(terms),
        }));
        let mut seen = FxHashSet::from_iter([Formula::TRUE]);
        closure.retain(|&fact| seen.insert(fact));
        Ok(Some(closure))
    }
}
