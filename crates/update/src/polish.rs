//! Shortens the clauses with what the tableau knows of the new state.

use indexmap::IndexMap;
use logic::{Formula, FormulaKind, Part, Terms};
use rustc_hash::{FxBuildHasher, FxHashSet};
use tableau::Error;

use crate::before::Candidate;
use crate::boolean::{Junctor, atoms};
use crate::clause::{Clause, drop_subsumed, remains};
use crate::consult::{MOST_PREMISES, Neighbourhood};
use crate::eliminate::Eliminator;
use crate::simplify::Simplifier;

/// An addition is compared with at most this many disjunctions, since they make the search hard.
const MOST_DISJUNCTIONS: usize = 8;

/// A formula of the result, while the redundant ones are sought.
struct Line {
    formula: Formula,
    atoms: FxHashSet<Formula>,
    stays: bool,
}

impl Line {
    fn new(terms: &Terms, formula: Formula) -> Self {
        let mut own = FxHashSet::default();
        atoms(terms, formula, &mut FxHashSet::default(), |atom| _ = own.insert(atom));
        Self { formula, atoms: own, stays: true }
    }
}

/// Asks the neighbourhood about each atom at most once.
pub(crate) struct Polisher<'a> {
    neighbourhood: Neighbourhood<'a>,
    asked: FxHashSet<Formula>,
}

impl<'a> Polisher<'a> {
    pub(crate) fn new(neighbourhood: Neighbourhood<'a>) -> Self {
        Self { neighbourhood, asked: FxHashSet::default() }
    }

    /// Replaces each atom of the clauses by its value, if the neighbourhood decides it whatever the flags are.
    pub(crate) fn decide_atoms(
        &mut self,
        terms: &mut Terms,
        eliminator: &mut Eliminator<'_>,
        clauses: Vec<Clause>,
    ) -> Result<Vec<Clause>, Error> {
        let few = clauses.iter().filter(|clause| clause.source.is_some()).count() <= MOST_PREMISES;
        let mut open = Vec::new();
        for clause in clauses.iter().filter(|clause| few || clause.source.is_none()) {
            atoms(terms, clause.formula, &mut self.asked, |atom| open.push(atom));
        }
        open.retain(|&atom| eliminator.flags.literal(terms, atom).is_none());
        // One refuted equality can restore a statement, so these get the patience first.
        open.sort_by_key(|&atom| !matches!(terms[atom], FormulaKind::Equal(..)));
        let literals: Vec<_> =
            open.into_iter().flat_map(|atom| [atom, eliminator.simplifier.not(terms, atom)]).collect();
        let answers = self.neighbourhood.entailed(terms, &literals)?;
        for (&literal, _) in literals.iter().zip(&answers).filter(|&(_, &holds)| holds) {
            eliminator.simplifier.assume(terms, literal);
        }
        Ok(eliminator.refresh(terms, clauses, |_| answers.contains(&true)))
    }

    /// Restores the statements that turn out to hold, and drops the additions that the rest implies.
    pub(crate) fn finish(
        &mut self,
        terms: &mut Terms,
        simplifier: &mut Simplifier<'_>,
        candidates: &mut [Candidate],
        clauses: Vec<Clause>,
    ) -> Result<Vec<Clause>, Error> {
        let mut clauses = drop_subsumed(terms, clauses);
        let restored = self.restore(terms, simplifier, candidates, &mut clauses)?;
        if clauses.len() > MOST_PREMISES {
            return Ok(clauses);
        }
        let formulas = clauses.iter().map(|clause| clause.formula).chain(restored);
        let mut lines: Vec<_> = formulas.map(|formula| Line::new(terms, formula)).collect();
        let mut by_size: Vec<_> = (0..lines.len()).collect();
        by_size.sort_by_cached_key(|&index| subterms(terms, lines[index].formula));
        // Long clauses go first, so that of two equivalent ones the short one stays.
        for &index in
            by_size.iter().rev().filter(|&&it| clauses.get(it).is_some_and(|it| it.source.is_none()))
        {
            lines[index].stays = false;
            let others = by_size.iter().map(|&other| &lines[other]).filter(|other| other.stays);
            let (open, plain): (Vec<_>, Vec<_>) = others.partition(|other| other.atoms.len() > 1);
            let related = open.into_iter().filter(|other| !other.atoms.is_disjoint(&lines[index].atoms));
            let premises = plain.into_iter().chain(related.take(MOST_DISJUNCTIONS));
            let premises = terms.conjunction(premises.map(|line| line.formula));
            let question = terms.implication(premises, lines[index].formula);
            lines[index].stays = self.neighbourhood.entailed(terms, &[question])? != [true];
        }
        Ok(clauses.into_iter().zip(lines).filter_map(|(clause, line)| line.stays.then_some(clause)).collect())
    }

    /// Marks the candidates that their own clauses entail as survivors, and returns their formulas. What their
    /// clauses say beyond them becomes additions.
    fn restore(
        &mut self,
        terms: &mut Terms,
        simplifier: &mut Simplifier<'_>,
        candidates: &mut [Candidate],
        clauses: &mut Vec<Clause>,
    ) -> Result<Vec<Formula>, Error> {
        let mut remains = remains(clauses);
        let mut asked = Vec::new();
        for candidate in candidates.iter_mut().filter(|candidate| !candidate.survives) {
            let rest = remains.remove(&candidate.index).unwrap_or_default();
            let rest = simplifier.join(terms, Junctor::And, rest);
            let lost = simplifier.given(terms, rest, |it, terms| it.formula(terms, candidate.formula));
            if lost == Formula::TRUE || (lost != Formula::FALSE && rest != Formula::TRUE) {
                // What is left of a statement is seldom all of it if it is a disjunction.
                let is_unlikely = matches!(terms[rest], FormulaKind::Or(_));
                asked.push((is_unlikely, terms.implication(rest, lost), candidate));
            }
        }
        asked.sort_by_key(|&(is_unlikely, ..)| is_unlikely);
        let questions: Vec<_> = asked.iter().map(|&(_, question, _)| question).collect();
        let answers = self.neighbourhood.entailed(terms, &questions)?;
        let mut restored = IndexMap::<_, _, FxBuildHasher>::default();
        for ((.., candidate), _) in asked.into_iter().zip(answers).filter(|&(_, holds)| holds) {
            candidate.survives = true;
            restored.insert(candidate.index, simplifier.formula(terms, candidate.formula));
        }
        clauses.retain_mut(|clause| {
            let Some(source) = clause.source.take_if(|source| restored.contains_key(source)) else {
                return true;
            };
            simplifier.given(terms, restored[&source], |it, terms| it.formula(terms, clause.formula))
                != Formula::TRUE
        });
        Ok(restored.into_values().take(MOST_PREMISES).collect())
    }
}

/// The number of different subterms.
fn subterms(terms: &Terms, formula: Formula) -> usize {
    let mut seen = FxHashSet::default();
    Part::from(formula).descend(terms, &mut seen, |_| {});
    seen.len()
}

/// Lets each statement stand whose clauses say just what it does.
pub(crate) fn keep_unchanged(
    terms: &mut Terms,
    simplifier: &mut Simplifier<'_>,
    candidates: &mut [Candidate],
    mut clauses: Vec<Clause>,
) -> Vec<Clause> {
    let (mut remains, mut kept) = (remains(&clauses), FxHashSet::default());
    for candidate in candidates.iter_mut().filter(|candidate| !candidate.survives) {
        let rest = remains.remove(&candidate.index).unwrap_or_default();
        candidate.survives =
            simplifier.join(terms, Junctor::And, rest) == simplifier.formula(terms, candidate.formula);
        kept.extend(candidate.survives.then_some(candidate.index));
    }
    clauses.retain(|clause| clause.source.is_none_or(|source| !kept.contains(&source)));
    drop_subsumed(terms, clauses)
}
