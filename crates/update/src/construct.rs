//! The steps of the construction, in order.

use logic::{Axiom, Cause, Effect, Formula, Terms};
use rustc_hash::FxHashSet;
use tableau::Reasoner;

use crate::before::{self, Candidate, Flips};
use crate::clause::Clause;
use crate::consult::Neighbourhood;
use crate::eliminate::Eliminator;
use crate::localise::Placeholders;
use crate::past::Past;
use crate::polish::{Polisher, keep_unchanged};
use crate::rigid::Rigid;
use crate::simplify::Simplifier;
use crate::{Diagrams, Edit, Error, Form, Patch, Problem, Settings, Sizes, conditions, fresh, present};

/// The edits that turn a knowledge base into its exact update.
///
/// The reasoner must be loaded with `problem.kb`. It is only asked questions.
pub fn construct(terms: &mut Terms, reasoner: &mut Reasoner, problem: Problem<'_>) -> Result<Patch, Error> {
    let conditions = conditions::decide(terms, reasoner, problem.effects)?;
    let effects = &conditions::apply(&conditions, problem.effects);
    let patch = patch(terms, reasoner, Problem { effects, ..problem })?;
    Ok(Patch { conditions: conditions.into_iter().collect(), ..patch })
}

fn patch(terms: &mut Terms, reasoner: &mut Reasoner, problem: Problem<'_>) -> Result<Patch, Error> {
    let Settings { form, prunes, simplifies, .. } = problem.settings;
    let Some(anchor) = problem.effects.iter().flat_map(|effect| effect.change.atom.individuals()).next()
    else {
        let diagrams = Diagrams { visited: 1, kept: 1, ..Diagrams::default() };
        return Ok(Patch { diagrams, ..Patch::default() });
    };
    let rigid = Rigid::of(problem.kb);
    let flips = before::flips(terms, reasoner, problem.effects)?;
    let unknown = vec![Flips::Perhaps; flips.len()];
    let past = Past::new(terms, &rigid, problem.effects, if prunes { &flips } else { &unknown });
    log::debug!("{} of {} effects may change something", past.effects.len(), flips.len());
    let mut candidates = before::candidates(terms, reasoner, problem, &rigid, &past.effects, anchor)?;
    log::debug!("{} assertions mention them", candidates.len());

    let unconditional = problem.effects.iter().filter(|effect| effect.condition == Formula::TRUE);
    let literals: Vec<_> = unconditional.map(|effect| effect.change.axiom(terms)).collect();
    let mut simplifier = Simplifier::new(&rigid, problem.definitions, anchor);
    outdate_survivors(terms, problem, &mut candidates);
    if simplifies {
        assume_certain(terms, &mut simplifier, &literals, &candidates);
    }
    let (clauses, placeholders) =
        past.clauses(terms, &mut simplifier, &rigid, problem, &candidates, anchor)?;

    let outdated =
        candidates.iter().filter(|it| !it.survives).map(|it| &problem.kb.statements[it.index].axiom);
    let limit = problem.settings.limit(Sizes::default().of_axioms(terms, outdated.chain(&literals)));
    let mut eliminator = Eliminator::new(simplifier, &past.flags, problem.budget, prunes, limit);
    let polisher = simplifies.then(|| Polisher::new(Neighbourhood::new(problem, &literals, &candidates)));
    let clauses = reduce(terms, &mut eliminator, polisher, form, &placeholders, &mut candidates, clauses)?;

    let mut edits = present::edits(terms, &mut eliminator.simplifier, &rigid, problem, &candidates, &clauses);
    refuse_too_large(terms, &edits, limit)?;
    let records = fresh::name(terms, problem, &past.flags, anchor, &mut edits);
    let is_news =
        |&(effect, flips): &(&Effect, Flips)| effect.cause == Cause::Entailed && flips != Flips::Never;
    let side_effects = problem.effects.iter().zip(flips).filter(is_news);
    Ok(Patch {
        edits,
        changed: side_effects.map(|(effect, _)| *effect).collect(),
        conditions: Vec::new(),
        records,
        diagrams: Diagrams {
            atoms: problem.effects.iter().map(|effect| effect.change.atom).collect::<FxHashSet<_>>().len(),
            open: past.flags.len(),
            visited: 1 + eliminator.splits,
            kept: 1 + eliminator.lasting_splits,
        },
    })
}

/// Treats as outdated the surviving assertions that the settings want rewritten.
fn outdate_survivors(terms: &Terms, problem: Problem<'_>, candidates: &mut [Candidate]) {
    let Settings { form, simplifies, .. } = problem.settings;
    for candidate in candidates.iter_mut().filter(|it| it.survives) {
        // A survivor gets a guarded copy of itself, so each update of a projective sequence would double it.
        let is_fact = problem.kb.statements[candidate.index].axiom.literal(terms).is_some();
        if !simplifies || (form == Form::Projective && !is_fact) {
            (candidate.survives, candidate.survives_if_distinct) = (false, false);
        }
    }
}

/// Tells the simplifier the effects, and the surviving assertions that mention their atoms.
fn assume_certain(
    terms: &mut Terms,
    simplifier: &mut Simplifier<'_>,
    literals: &[Axiom],
    candidates: &[Candidate],
) {
    let mut facts: Vec<_> = literals.iter().filter_map(|literal| literal.formula(terms)).collect();
    facts.extend(candidates.iter().filter(|candidate| candidate.survives).map(|candidate| candidate.formula));
    for fact in facts {
        let fact = simplifier.formula(terms, fact);
        simplifier.assume(terms, fact);
    }
}

/// Takes the flags out of the clauses, as far as the form asks, and shortens what is left.
fn reduce(
    terms: &mut Terms,
    eliminator: &mut Eliminator<'_>,
    mut polisher: Option<Polisher<'_>>,
    form: Form,
    placeholders: &Placeholders,
    candidates: &mut [Candidate],
    mut clauses: Vec<Clause>,
) -> Result<Vec<Clause>, Error> {
    clauses = eliminator.settle(terms, clauses)?;
    log::debug!("{} clauses are left when the flags with a best value have it", clauses.len());
    if let Some(polisher) = &mut polisher {
        clauses = polisher.decide_atoms(terms, eliminator, clauses)?;
    }
    // Only the elimination can show that a placeholder does not matter.
    clauses = if form == Form::Projective && placeholders.refuse(terms, &clauses).is_ok() {
        eliminator.settle(terms, clauses)?
    } else {
        eliminator.eliminate(terms, clauses)?
    };
    log::debug!("{} clauses after {} case splits", clauses.len(), eliminator.splits);
    if let Some(polisher) = &mut polisher {
        clauses = polisher.decide_atoms(terms, eliminator, clauses)?;
        clauses = match form {
            Form::Projective => keep_unchanged(terms, &mut eliminator.simplifier, candidates, clauses),
            _ => polisher.finish(terms, &mut eliminator.simplifier, candidates, clauses)?,
        };
    }
    placeholders.refuse(terms, &clauses)?;
    Ok(clauses)
}

/// Abbreviations help if the result is large only because it repeats its subterms.
fn refuse_too_large(terms: &Terms, edits: &[Edit], limit: usize) -> Result<(), Error> {
    let mut sizes = Sizes::default();
    let size = sizes.of_axioms(terms, edits.iter().filter_map(Edit::axiom));
    if size <= limit {
        return Ok(());
    }
    let small = if sizes.terms() < limit / 4 { Form::Abbreviated } else { Form::Projective };
    Err(Error::TooLarge { limit, small })
}
