//! From an update as written to its effects, or to the reason why it has none.

mod conditional;
mod independence;
mod obstacle;
mod refusal;
mod side_effects;

use logic::{Action, Atom, Cause, Change, Effect, Formula, StatementKind, Terms, Update};
use rustc_hash::{FxHashMap, FxHashSet};
use tableau::{Outcome, Reasoner};

use crate::regression::{Precondition, Regression, live_effects, opposite};
use crate::state::Vocabulary;
use crate::suspects::Suspects;
use crate::{Base, Error};
use obstacle::Obstacle;
pub(crate) use obstacle::contradiction;
pub use refusal::Refusal;

/// What an update does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Meaning {
    /// The update's literals in their order, then the side effects.
    pub effects: Vec<Effect>,
    /// The index of a constraint that rules out some old states, if one does.
    pub ruled_out: Option<usize>,
    /// Whether the update is known to apply to some model. If not, it does just if its result is consistent.
    pub surely_applies: bool,
}

/// Finds the effects of an update, and makes sure that it applies to some model of the knowledge base.
///
/// The reasoner is loaded with `base.kb`, and is only asked questions.
pub fn interpret(
    terms: &mut Terms,
    reasoner: &mut Reasoner,
    base: Base<'_>,
    update: &Update,
) -> Result<Meaning, Refusal> {
    let literals = literals(base, update)?;
    if !reasoner.is_satisfiable(terms, &[])? {
        let statements = obstacle::conflict(terms, base, &[], 0..base.kb.statements.len())?.statements;
        return Err(Refusal::Inconsistent { statements });
    }
    refuse_opposites(terms, reasoner, &literals, &[])?;
    let vocabulary = Vocabulary::of(terms, base);
    let mut interpreter = Interpreter { terms, reasoner, base, vocabulary };
    match interpreter.attempt(&literals)? {
        Attempt::Applies(meaning) => Ok(meaning),
        Attempt::Contradictory => Err(contradiction(interpreter.terms, base, &literals)?),
        Attempt::Blocked(obstacle) => Err(interpreter.inapplicable(&literals, obstacle)),
    }
}

/// The literals as written, each once.
pub(crate) fn literals(base: Base<'_>, update: &Update) -> Result<Vec<Effect>, Refusal> {
    let (mut literals, mut seen) = (Vec::new(), FxHashSet::default());
    for (directive, it) in update.directives.iter().enumerate() {
        let Action::Set { condition, ref changes } = it.action else {
            return Err(Refusal::NotExact { directive });
        };
        for &change in changes {
            if let Atom::Class(name, _) = change.atom
                && let Some(definition) = base.definitions.get(name)
            {
                return Err(Refusal::Defined { directive, name, statement: definition.index });
            }
            if seen.insert((condition, change)) {
                literals.push(Effect { condition, change, cause: Cause::Directive(directive) });
            }
        }
    }
    let is_certain = |pair: &[Effect; 2]| pair.iter().all(|it| it.condition == Formula::TRUE);
    match opposite_pairs(&literals).into_iter().find(is_certain) {
        Some(pair) => Err(self_contradiction(pair)),
        None => Ok(literals),
    }
}

/// The effects that give one atom, as written, opposite values; the earlier one first.
fn opposite_pairs(effects: &[Effect]) -> Vec<[Effect; 2]> {
    let (mut earlier, mut pairs) = (FxHashMap::<Change, Vec<Effect>>::default(), Vec::new());
    for &effect in effects {
        pairs.extend(earlier.get(&opposite(effect.change)).into_iter().flatten().map(|&it| [it, effect]));
        earlier.entry(effect.change).or_default().push(effect);
    }
    pairs
}

/// For each pair of opposite effects, that both fire.
fn opposed(terms: &mut Terms, effects: &[Effect]) -> Suspects<[Effect; 2]> {
    let clash = |pair: [Effect; 2]| (pair, terms.conjunction(pair.map(|it| it.condition)));
    let clashes = opposite_pairs(effects).into_iter().map(clash).collect();
    Suspects::new(terms, clashes)
}

/// Refuses opposite literals that can fire together in a state that satisfies `given`.
pub(crate) fn refuse_opposites(
    terms: &mut Terms,
    reasoner: &mut Reasoner,
    literals: &[Effect],
    given: &[Formula],
) -> Result<(), Refusal> {
    opposed(terms, literals)
        .find(terms, reasoner, given)?
        .map_or(Ok(()), |pair| Err(self_contradiction(pair)))
}

fn self_contradiction(pair: [Effect; 2]) -> Refusal {
    Refusal::Contradictory { directives: obstacle::directives(pair.iter()), statements: Vec::new() }
}

/// The literals and their side effects, or `None` if those without a condition contradict the TBox.
pub(crate) fn effects(
    terms: &mut Terms,
    base: Base<'_>,
    literals: &[Effect],
) -> Result<Option<Vec<Effect>>, Error> {
    let side_effects = conditional::side_effects(terms, base, literals)?;
    Ok(side_effects.map(|side_effects| [literals, &side_effects].concat()))
}

/// A constraint that rules out some of the old states that satisfy `given`, if one does.
pub(crate) fn ruling_out(
    terms: &mut Terms,
    reasoner: &mut Reasoner,
    base: Base<'_>,
    effects: &[Effect],
    preconditions: &[Precondition],
    given: &[Formula],
) -> Result<Option<usize>, Error> {
    let (mut assumed, mut breaches) = (given.to_vec(), Vec::new());
    for precondition in preconditions {
        match precondition.constraint {
            Some(index) => breaches.push((index, terms.negation(precondition.formula))),
            None => assumed.push(precondition.formula),
        }
    }
    if let Some(index) = Suspects::new(terms, breaches).find(terms, reasoner, &assumed)? {
        return Ok(Some(index));
    }
    // Where a side effect meets its opposite, the literals that fire contradict the TBox.
    let Some(pair) = opposed(terms, effects).find(terms, reasoner, given)? else { return Ok(None) };
    let literals: Vec<_> = effects.iter().filter(|it| it.cause != Cause::Entailed).collect();
    let conditions: Vec<_> = literals.iter().map(|it| it.condition).collect();
    let clash = [given, &pair.map(|it| it.condition)].concat();
    let Outcome::Satisfiable(fires) = reasoner.solve(terms, &clash, &conditions)? else { return Ok(None) };
    let fired: Vec<_> = literals.into_iter().zip(fires).filter(|it| it.1).map(|it| *it.0).collect();
    let statements = obstacle::with_tbox(terms, base, &fired)?.statements;
    let is_constraint =
        |&i: &usize| base.definitions.kind(i, &base.kb.statements[i].axiom) == StatementKind::Constraint;
    Ok(statements.into_iter().find(is_constraint))
}

/// An effect that no directive asks for.
fn implied(change: Change) -> Effect {
    Effect { condition: Formula::TRUE, change, cause: Cause::Entailed }
}

enum Attempt {
    Applies(Meaning),
    Contradictory,
    Blocked(Obstacle),
}

/// Tries sets of literals on a consistent knowledge base.
struct Interpreter<'a> {
    terms: &'a mut Terms,
    reasoner: &'a mut Reasoner,
    base: Base<'a>,
    vocabulary: Vocabulary<'a>,
}

impl Interpreter<'_> {
    fn attempt(&mut self, literals: &[Effect]) -> Result<Attempt, Error> {
        let (terms, reasoner, base) = (&mut *self.terms, &mut *self.reasoner, self.base);
        let Some(effects) = effects(terms, base, literals)? else { return Ok(Attempt::Contradictory) };
        let live = live_effects(terms, reasoner, &effects)?;
        log::debug!("{} effects, of which {} may change something", effects.len(), live.len());
        let regression = Regression::new(terms, base, &self.vocabulary, &effects, live)?;
        if let Outcome::Unsatisfiable(_) = reasoner.solve(terms, &regression.applies(), &[])? {
            // An effect that holds already hides its old value, which the explanation must not blame.
            let all = (0..effects.len()).collect();
            let regression =
                Regression::new(terms, base, &self.vocabulary, &effects, all).unwrap_or(regression);
            return Ok(Attempt::Blocked(Obstacle::find(terms, reasoner, base, &effects, &regression)?));
        }
        let ruled_out = ruling_out(terms, reasoner, base, &effects, &regression.preconditions, &[])?;
        Ok(Attempt::Applies(Meaning { effects, ruled_out, surely_applies: regression.understated.is_none() }))
    }
}
