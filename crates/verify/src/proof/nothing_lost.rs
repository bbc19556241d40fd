//! Nothing lost: each model of the result is the update of an old state.
//!
//! Such a model must satisfy the unconditional effects, the constraints and the definitions. Its old state is
//! then itself with some effects undone, and the [`Cover`] collects the ways to choose them, from counterexamples:
//!
//! 1. Ask the result for a model in which each diagram so far gives no model of the knowledge base. If there
//!    is none, nothing is lost.
//! 2. Ask the knowledge base for an old state whose update fails in the same ways. If there is none, that
//!    model has no origin. Otherwise the old state's diagram is a new one; add it and repeat.

use logic::{Axiom, Effect, Formula, Individual, Signature, StatementKind, Terms};
use rustc_hash::FxHashSet;
use tableau::{Outcome, Reasoner};

use super::cover::Cover;
use super::obligation::{Diagram, Obligation};
use super::{Fault, Refutation};
use crate::compare::{Half, Member, Status, first_not_entailed, has_anonymous};
use crate::regression::{Regression, opposite};
use crate::state::{Footprint, Vocabulary, conjuncts};
use crate::suspects::Suspects;
use crate::{Base, Error, Side};

/// The premises are narrowed to the neighbourhood of the update if that leaves at most one in so many.
const WORTH_NARROWING: usize = 4;

/// The premises without the facts that are far from the update, if those are most of them.
///
/// What follows from some premises follows from all, so only a refutation has to be repeated with the rest.
pub(super) fn nearby<'a>(
    terms: &Terms,
    regression: &mut Regression<'_>,
    effects: &[Effect],
    premises: &[Member<'a>],
    result: &Half<'_>,
) -> Option<Vec<Member<'a>>> {
    let touched = effects.iter().flat_map(|effect| effect.change.atom.individuals());
    let mut read = Signature::default();
    effects.iter().for_each(|effect| read.add(terms, effect.condition));
    let touched = touched.chain(read.individuals);
    let touched: FxHashSet<_> = touched.filter(|a| !matches!(a, Individual::Value(_))).collect();
    let is_near = |&(side, index, axiom): &Member<'_>| match axiom.literal(terms) {
        Some(fact) => {
            fact.atom.individuals().any(|a| touched.contains(&a))
                || (side == Side::Second && result.status[index] == Status::Own)
                || regression.footprint.touches(terms, axiom)
        }
        None => axiom.is_logical(),
    };
    let near: Vec<_> = premises.iter().copied().filter(is_near).collect();
    let logical = premises.iter().filter(|member| member.2.is_logical()).count();
    (near.len() * WORTH_NARROWING <= logical).then_some(near)
}

/// The search for the old states behind the models of a result.
pub(super) struct Origins<'a> {
    effects: &'a [Effect],
    regression: Regression<'a>,
    /// The statements of the knowledge base that hold in every state alike, and that the result does not repeat.
    lasting: Vec<Member<'a>>,
    /// `None` if the update applies to no model.
    cover: Option<Cover<'a>>,
    /// The diagrams in the cover.
    tried: Vec<Diagram>,
    /// The constraints whose obligations ask more than the constraints do.
    overstated: Vec<usize>,
}

impl<'a> Origins<'a> {
    pub(super) fn new(
        terms: &mut Terms,
        old: &mut Reasoner,
        base: Base<'_>,
        vocabulary: &'a Vocabulary<'a>,
        effects: &'a [Effect],
        regression: Regression<'a>,
        input: &Half<'a>,
    ) -> Result<Self, Error> {
        let mut this = Self {
            effects,
            regression,
            lasting: Vec::new(),
            cover: None,
            tried: Vec::new(),
            overstated: Vec::new(),
        };
        let Ok(first) = this.diagram(terms, old, &[])? else { return Ok(this) };
        let known = |index: usize| old.forced(terms, effects[index].change.atom);
        let changing = this.regression.live.iter().filter(|&&i| known(i) != Some(effects[i].change.holds));
        let is_certain = |&i: &usize| known(i).is_some() && effects[i].condition == Formula::TRUE;
        let certain: Diagram = changing.clone().copied().filter(is_certain).collect();
        let mut undoing = Footprint::new(vocabulary, changing.map(|&i| (i, opposite(effects[i].change))));
        let obligations = this.obligations(terms, base, &mut undoing, input)?;
        let mut cover = Cover::new(terms, undoing, effects, &certain, obligations);
        cover.add(terms, &first);
        this.tried.push(first);
        this.cover = Some(cover);
        Ok(this)
    }

    /// What an old state must satisfy, leaving out what the result says and no old value can falsify.
    fn obligations(
        &mut self,
        terms: &mut Terms,
        base: Base<'_>,
        undoing: &mut Footprint<'_>,
        input: &Half<'a>,
    ) -> Result<Vec<Obligation>, Error> {
        let mut obligations = Vec::new();
        for member @ (_, statement, axiom) in input.members() {
            let is_own = input.status[statement] == Status::Own;
            let is_rigid = |terms: &Terms| {
                matches!(axiom, Axiom::DifferentIndividuals(_)) && !has_anonymous(terms, axiom)
            };
            let (formulas, holds_now) = match base.definitions.kind(statement, axiom) {
                StatementKind::Assertion if !(is_own && is_rigid(terms)) => {
                    if is_own || undoing.touches(terms, axiom) {
                        let formula = axiom.formula(terms).expect("an assertion is a formula");
                        (conjuncts(terms, formula), !is_own)
                    } else {
                        continue;
                    }
                }
                kind => {
                    self.lasting.extend(is_own.then_some(member));
                    if kind != StatementKind::Constraint {
                        continue;
                    }
                    base.budget.check()?;
                    let instances = undoing.instances(terms, statement, axiom)?;
                    self.overstated.extend((!instances.are_exact).then_some(statement));
                    (instances.formulas, true)
                }
            };
            let obligation = |formula| Obligation::Statement { statement, formula, holds_now };
            obligations.extend(formulas.into_iter().map(obligation));
        }
        let conditional = self.effects.iter().enumerate().filter(|(_, it)| it.condition != Formula::TRUE);
        obligations.extend(conditional.map(|(index, &effect)| Obligation::Condition(index, effect)));
        Ok(obligations)
    }

    /// The diagram of an old state that satisfies the formulas, with few changes; or those that none satisfies.
    fn diagram(
        &self,
        terms: &mut Terms,
        old: &mut Reasoner,
        formulas: &[Formula],
    ) -> Result<Result<Diagram, Vec<usize>>, Error> {
        let live = &self.regression.live;
        let is_idle = |&index: &usize| {
            let Effect { condition, change, .. } = self.effects[index];
            let held = change.formula(terms);
            terms.implication(condition, held)
        };
        let unchanged: Vec<_> = live.iter().map(is_idle).collect();
        let applies = self.regression.applies();
        Ok(match old.solve(terms, &[&applies, formulas].concat(), &unchanged)? {
            Outcome::Satisfiable(held) => {
                Ok(live.iter().zip(held).filter(|it| !it.1).map(|it| *it.0).collect())
            }
            Outcome::Unsatisfiable(core) => {
                Err(core.iter().filter_map(|i| i.checked_sub(applies.len())).collect())
            }
        })
    }

    /// Looks for a model of `new` that is the update of no model of `old`.
    pub(super) fn refute(
        &mut self,
        terms: &mut Terms,
        old: &mut Reasoner,
        new: &mut Reasoner,
    ) -> Result<Option<Refutation>, Error> {
        if self.cover.is_none() {
            let fault = Fault::Lost { statement: None };
            return Ok(new.is_satisfiable(terms, &[])?.then(|| Refutation { fault, witness: new.witness() }));
        }
        let unconditional = self.effects.iter().filter(|it| it.condition == Formula::TRUE);
        let denials = unconditional.map(|it| (it.change, opposite(it.change).formula(terms))).collect();
        if let Some(change) = Suspects::new(terms, denials).find(terms, new, &[])? {
            return Ok(Some(Refutation { fault: Fault::Effect(change), witness: new.witness() }));
        }
        if let Some(difference) = first_not_entailed(terms, new, &self.lasting)? {
            let fault = Fault::Lost { statement: Some(difference.statement) };
            return Ok(Some(Refutation { fault, witness: difference.witness }));
        }
        while let Some(cover) = &mut self.cover
            && let Some(failures) = cover.counterexample(terms, new)?
        {
            let formulas = failures.iter().map(|it| it.formula).chain(cover.definitions.iter().copied());
            let regressed: Vec<_> = formulas.map(|it| self.regression.regress(terms, it)).collect();
            let found = self.diagram(terms, old, &regressed)?;
            let cover = self.cover.as_mut().expect("it gave the counterexample");
            match found {
                // The true diagram of an old state fails only an obligation that asks too much.
                Ok(diagram) if self.tried.contains(&diagram) => {
                    let mut broken = failures.iter().filter_map(|it| it.statement);
                    let blamed = broken.clone().find(|it| self.overstated.contains(it));
                    let blamed = blamed.or(self.overstated.first().copied()).or(broken.next());
                    return Err(Error::inexpressible(blamed.unwrap_or_default()));
                }
                Ok(diagram) => {
                    cover.add(terms, &diagram);
                    self.tried.push(diagram);
                }
                Err(core) => {
                    let blamed = core.into_iter().filter_map(|i| Some((i, failures.get(i)?.statement?)));
                    let statement = blamed.min().map(|(_, statement)| statement);
                    return Ok(Some(Refutation {
                        fault: Fault::Lost { statement },
                        witness: cover.witness(new),
                    }));
                }
            }
        }
        Ok(None)
    }

    /// How many diagrams were visited, and how many of them kept.
    pub(super) fn diagrams(&self) -> (usize, usize) {
        self.cover.as_ref().map_or((0, 0), Cover::diagrams)
    }
}
