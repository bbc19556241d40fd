//! What the old knowledge base settles: which effects change something, and which assertions survive them.

use logic::{Axiom, Concept, Effect, Formula, Individual, StatementKind, Terms};
use tableau::Reasoner;

use crate::consult::{PATIENCE, entailed};
use crate::lift::as_concept;
use crate::overlay::{Overlay, Side};
use crate::rigid::Rigid;
use crate::simplify::Simplifier;
use crate::translate::Translator;
use crate::{Error, Problem};

/// Whether an effect flips its atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flips {
    Never,
    Always,
    /// It may. It may also do so always, if that takes a search to see.
    Perhaps,
}

/// An assertion that mentions an atom which may be flipped.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub(crate) index: usize,
    pub(crate) formula: Formula,
    /// Whether it is known to hold after the update.
    pub(crate) survives: bool,
    /// Whether it would be known to under unique names.
    pub(crate) survives_if_distinct: bool,
}

/// Whether each effect flips its atom.
pub(crate) fn flips(
    terms: &mut Terms,
    reasoner: &mut Reasoner,
    effects: &[Effect],
) -> Result<Vec<Flips>, Error> {
    reasoner.solve(terms, &[], &[])?;
    let mut flips = vec![Flips::Perhaps; effects.len()];
    let (mut unsure, mut questions) = (Vec::new(), Vec::new());
    for (index, &Effect { condition, change, .. }) in effects.iter().enumerate() {
        let is_opposite = |value| condition == Formula::TRUE && value == Some(!change.holds);
        let forced = reasoner.forced(terms, change.atom);
        if forced == Some(change.holds) && condition == Formula::TRUE {
            flips[index] = Flips::Never;
        } else if is_opposite(forced) {
            flips[index] = Flips::Always;
        } else if !is_opposite(reasoner.in_model(terms, change.atom)) {
            let literal = change.formula(terms);
            unsure.push(index);
            questions.push(terms.implication(condition, literal));
        }
    }
    // The report lists the side effects that change something, so these questions are not optional.
    for (index, held) in unsure.into_iter().zip(entailed(terms, reasoner, &questions, usize::MAX)?) {
        if held {
            flips[index] = Flips::Never;
        }
    }
    Ok(flips)
}

/// The assertions that the effects may outdate.
pub(crate) fn candidates(
    terms: &mut Terms,
    reasoner: &mut Reasoner,
    problem: Problem<'_>,
    rigid: &Rigid,
    effects: &[Effect],
    anchor: Individual,
) -> Result<Vec<Candidate>, Error> {
    let mut overlay = Overlay::default();
    for &Effect { condition, change, .. } in effects {
        let side = if change.holds { Side::Added } else { Side::Removed };
        overlay.insert(rigid, change.atom, side, as_concept(terms, condition));
    }
    let mut after = Translator::new(&overlay, rigid, problem);
    let distinct = rigid.with_unique_names();
    let mut simplifiers = [rigid, &distinct].map(|rigid| Simplifier::new(rigid, problem.definitions, anchor));
    let (mut candidates, mut questions) = (Vec::new(), Vec::new());
    for (index, axiom) in problem.kb.axioms().enumerate() {
        if problem.definitions.kind(index, axiom) == StatementKind::Assertion
            && after.affects(terms, axiom)?
            && let Some(formula) = Axiom::formula(axiom, terms)
        {
            problem.budget.check()?;
            let regressed = after.formula(terms, formula)?;
            let [question, if_distinct] =
                simplifiers.each_mut().map(|it| left_to_show(terms, it, formula, regressed));
            let survives_if_distinct = if_distinct == Formula::TRUE;
            candidates.push(Candidate { index, formula, survives: false, survives_if_distinct });
            questions.push(question);
        }
    }
    for (candidate, survives) in candidates.iter_mut().zip(entailed(terms, reasoner, &questions, PATIENCE)?) {
        candidate.survives = survives;
    }
    Ok(candidates)
}

/// What the old state must satisfy, beside an assertion, for the assertion to hold afterwards.
fn left_to_show(
    terms: &mut Terms,
    simplifier: &mut Simplifier<'_>,
    formula: Formula,
    regressed: Concept,
) -> Formula {
    let normal = simplifier.formula(terms, formula);
    simplifier.given(terms, normal, |simplifier, terms| simplifier.holds(terms, regressed))
}
