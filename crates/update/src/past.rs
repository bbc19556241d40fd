//! The old state, and the clauses that say that it was a model of the knowledge base.

use indexmap::IndexMap;
use logic::{Concept, Effect, Formula, Individual, StatementKind, Stop, Terms};
use rustc_hash::FxBuildHasher;

use crate::Problem;
use crate::before::{Candidate, Flips};
use crate::boolean::{Boolean, Junctor};
use crate::clause::{Clause, Flags};
use crate::lift::as_concept;
use crate::localise::{Duty, Localiser, Placeholders};
use crate::overlay::{Overlay, Side};
use crate::rigid::Rigid;
use crate::simplify::Simplifier;
use crate::translate::Translator;

/// The old state, as an overlay on the new one.
pub(crate) struct Past {
    /// The effects that may flip their atoms.
    pub(crate) effects: Vec<Effect>,
    /// For each, the concept that is everything if it did.
    guards: Vec<Concept>,
    pub(crate) flags: Flags,
    pub(crate) overlay: Overlay,
}

impl Past {
    /// Effects with the same change share one flag.
    pub(crate) fn new(terms: &mut Terms, rigid: &Rigid, all: &[Effect], flips: &[Flips]) -> Self {
        let mut merged = IndexMap::<_, (Effect, bool), FxBuildHasher>::default();
        for (&effect, &flips) in all.iter().zip(flips).filter(|&(_, &flips)| flips != Flips::Never) {
            let (first, always) = merged.entry(effect.change).or_insert((effect, false));
            first.condition = terms.disjunction([first.condition, effect.condition]);
            *always |= flips == Flips::Always;
        }
        let (mut effects, mut guards) = (Vec::new(), Vec::new());
        let (mut flags, mut overlay) = (Flags::default(), Overlay::default());
        overlay.adds_new_tuples = true;
        for (effect, always) in merged.into_values() {
            let guard = if always { Concept::TOP } else { flags.guard(terms, effect.change) };
            let side = if effect.change.holds { Side::Removed } else { Side::Added };
            overlay.insert(rigid, effect.change.atom, side, guard);
            effects.push(effect);
            guards.push(guard);
        }
        Self { effects, guards, flags, overlay }
    }

    /// The knowledge base, said of the old state, and the placeholders for what cannot be said.
    pub(crate) fn clauses(
        &self,
        terms: &mut Terms,
        simplifier: &mut Simplifier<'_>,
        rigid: &Rigid,
        problem: Problem<'_>,
        candidates: &[Candidate],
        anchor: Individual,
    ) -> Result<(Vec<Clause>, Placeholders), Stop> {
        let old = &mut Translator::new(&self.overlay, rigid, problem).in_form(terms, problem);
        let mut clauses = self.assertions(terms, old, simplifier, candidates)?;
        let (duties, placeholders) = self.duties(terms, old, simplifier, problem, candidates, anchor)?;
        clauses.extend(self.guarded(terms, simplifier, duties));
        Ok((clauses, placeholders))
    }

    /// What each outdated assertion said of the old state.
    fn assertions(
        &self,
        terms: &mut Terms,
        old: &mut Translator<'_>,
        simplifier: &mut Simplifier<'_>,
        candidates: &[Candidate],
    ) -> Result<Vec<Clause>, Stop> {
        let mut clauses = Vec::new();
        for candidate in candidates.iter().filter(|candidate| !candidate.survives) {
            let before = old.formula(terms, candidate.formula)?;
            let before = simplifier.holds(terms, before);
            clauses.extend(self.flags.clauses(terms, before, Some(candidate.index)));
        }
        Ok(clauses)
    }

    /// What the constraints, the surviving assertions and the conditions ask of the old state.
    fn duties<'a>(
        &self,
        terms: &mut Terms,
        old: &mut Translator<'a>,
        simplifier: &mut Simplifier<'_>,
        problem: Problem<'a>,
        candidates: &[Candidate],
        anchor: Individual,
    ) -> Result<(Vec<Duty>, Placeholders), Stop> {
        let mut duties = self.conditions(terms, old, problem.effects)?;
        let mut survivors = Vec::new();
        for candidate in candidates.iter().filter(|candidate| candidate.survives) {
            let before = old.formula(terms, candidate.formula)?;
            if simplifier.holds(terms, before) != Formula::TRUE {
                survivors.push((as_concept(terms, candidate.formula), before));
            }
        }
        let mut localiser = Localiser::new(old, problem, anchor);
        survivors.into_iter().for_each(|(now, before)| localiser.survivor(terms, now, before));
        for (index, axiom) in problem.kb.axioms().enumerate() {
            if problem.definitions.kind(index, axiom) == StatementKind::Constraint {
                localiser.constraint(terms, index, axiom)?;
            }
        }
        duties.append(&mut localiser.duties);
        Ok((duties, localiser.placeholders))
    }

    /// An atom was flipped only if its effect fired, and an effect that fired holds now.
    fn conditions(
        &self,
        terms: &mut Terms,
        old: &mut Translator<'_>,
        all: &[Effect],
    ) -> Result<Vec<Duty>, Stop> {
        let mut duties = Vec::new();
        for (effect, &guard) in self.effects.iter().zip(&self.guards) {
            duties.push(Duty { guard, claim: old.formula(terms, effect.condition)? });
        }
        for effect in all.iter().filter(|effect| effect.condition != Formula::TRUE) {
            let (fired, literal) = (old.formula(terms, effect.condition)?, effect.change.formula(terms));
            let cases = [terms.not(fired), as_concept(terms, literal)];
            duties.push(Duty { guard: Concept::TOP, claim: terms.or(cases) });
        }
        Ok(duties)
    }

    /// A clause ¬guard ∨ F for each conjunct F of each claim.
    fn guarded(&self, terms: &mut Terms, simplifier: &mut Simplifier<'_>, duties: Vec<Duty>) -> Vec<Clause> {
        let mut claims = IndexMap::<_, Vec<_>, FxBuildHasher>::default();
        duties.into_iter().for_each(|duty| claims.entry(duty.guard).or_default().push(duty.claim));
        let mut clauses = Vec::new();
        for (guard, claims) in claims {
            let guard = simplifier.holds(terms, guard);
            let claims: Vec<_> = simplifier.given(terms, guard, |simplifier, terms| {
                claims.into_iter().map(|claim| simplifier.holds(terms, claim)).collect()
            });
            for claim in claims {
                for part in claim.operands(terms, Junctor::And) {
                    let clause = terms.implication(guard, part);
                    clauses.extend(self.flags.clauses(terms, clause, None));
                }
            }
        }
        clauses
    }
}
