//! The proof that a knowledge base is the result of an update.
//!
//! *Nothing false:* each model of the input to which the update applies satisfies the result, regressed.
//! *Nothing lost:* each model of the result comes from such a model, by some diagram of old values.

mod best;
mod cover;
mod groups;
mod nothing_false;
mod nothing_lost;
mod obligation;

use logic::{
    Atom, Change, Effect, Formula, Individual, KnowledgeBase, Signature, Terms, Witness, composite_properties,
};
use tableau::Reasoner;

use crate::compare::{Half, Member, Status, has_anonymous, load};
use crate::regression::{Regression, live_effects};
use crate::state::{Vocabulary, first_rule, names};
use crate::{Base, Error, Side};
use nothing_false::Claims;
use nothing_lost::Origins;

/// The outcome of a verification.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    /// `None` if the result is right.
    pub refutation: Option<Refutation>,
    /// How much of the space of old values was searched.
    pub diagrams: Diagrams,
}

/// A diagram gives each touched atom an old value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Diagrams {
    /// The number of touched atoms; two to this power diagrams are possible.
    pub atoms: usize,
    /// The diagrams that were tried. Each is consistent with the knowledge base.
    pub visited: usize,
    /// Those that the proof needs.
    pub kept: usize,
}

/// Why a claimed result is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refutation {
    /// What is wrong.
    pub fault: Fault,
    /// The countermodel.
    pub witness: Witness,
}

/// The direction in which a claimed result fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// It says something false. The witness is an old state whose update breaks the statement.
    False {
        /// The index of a statement of the result.
        statement: usize,
    },
    /// It lacks an effect. The witness is a model of the result in which this literal fails.
    Effect(Change),
    /// It has lost something. The witness is a model of the result to which no old state leads.
    Lost {
        /// The index of a statement of the knowledge base that no old values save; `None` if the update
        /// applies to no model, or no old values fit its conditions.
        statement: Option<usize>,
    },
}

/// Decides whether `result` has exactly the models that the effects make of the knowledge base's.
///
/// The reasoner is loaded with `base.kb`, and is only asked questions. The effects are those that
/// [`interpret`](crate::interpret) found.
///
/// The `readings` define the fresh names of a projective result in terms of the old state, so each old state must
/// have values for them that satisfy the readings. The result's models are compared without those names.
pub fn verify(
    terms: &mut Terms,
    reasoner: &mut Reasoner,
    base: Base<'_>,
    effects: &[Effect],
    result: &KnowledgeBase,
    readings: &[Formula],
) -> Result<Report, Error> {
    if let Some(rule) = first_rule(base.kb)
        && names(terms, base.kb) != names(terms, result)
    {
        let what = "a key or a rule, with an individual that only one of input and result names";
        return Err(Error::construct(Side::First, rule, what));
    }
    let updated = effects.iter().filter_map(|effect| match effect.change.atom {
        Atom::Class(name, _) => Some(name),
        Atom::Role(..) => None,
    });
    let [old, new] = Half::pair(terms, [base.kb, result], &updated.collect())?;
    let mut vocabulary = Vocabulary::of(terms, base);
    vocabulary.abbreviations.extend(new.abbreviations.iter().map(|it| (it.name, it.body)));
    vocabulary.add_composite(composite_properties(terms, result.axioms()));
    let live = live_effects(terms, reasoner, effects)?;
    let mut regression = Regression::new(terms, base, &vocabulary, effects, live)?;
    let claims = Claims::new(terms, &vocabulary, &mut regression, &new)?;
    let pairing = pair_anonymous(terms, [&old, &new]);
    let applies = [regression.applies(), vec![pairing], readings.to_vec()].concat();
    let load_result = |terms: &Terms, members: &[Member<'_>]| {
        let mut reasoner = load(terms, members, base.budget)?;
        reasoner.assert(terms, pairing)?;
        Ok::<_, Error>(reasoner)
    };

    let premises: Vec<_> = new.members().chain(old.with(Status::Abbreviation)).collect();
    let nearby = nothing_lost::nearby(terms, &mut regression, effects, &premises, &new);
    let (falsehood, loaded) = rayon::join(
        || claims.refute_regressed(terms, reasoner, &applies),
        || load_result(terms, nearby.as_deref().unwrap_or(&premises)),
    );
    let mut of_result = loaded?;
    let mut refutation = match falsehood? {
        None => claims.refute_others(terms, reasoner, &applies)?,
        found => found,
    };
    if let (Some(_), Some(constraint)) = (&refutation, regression.understated) {
        // The update may not apply to the old state that was found.
        return Err(Error::inexpressible(constraint));
    }
    let mut diagrams = Diagrams { atoms: effects.len(), ..Diagrams::default() };
    if refutation.is_none() {
        let mut origins = Origins::new(terms, reasoner, base, &vocabulary, effects, regression, &old)?;
        refutation = origins.refute(terms, reasoner, &mut of_result)?;
        if refutation.is_some() && nearby.is_some() {
            refutation = origins.refute(terms, reasoner, &mut load_result(terms, &premises)?)?;
        }
        (diagrams.visited, diagrams.kept) = origins.diagrams();
    }
    if let Some(Refutation { fault, .. }) = refutation {
        refuse_anonymous(terms, [&old, &new], fault)?;
    }
    Ok(Report { refutation, diagrams })
}

/// That the anonymous individuals which only one side has are those of the other, in order of appearance.
///
/// Each file has its own blank nodes. They are existential, so any guess at which is which makes a sound proof.
fn pair_anonymous(terms: &mut Terms, halves: [&Half<'_>; 2]) -> Formula {
    if !halves[1].with(Status::Own).any(|member| has_anonymous(terms, member.2)) {
        return Formula::TRUE;
    }
    let all = halves.map(|half| Signature::of(terms, half.kb.axioms()).individuals);
    let only = |side: usize| {
        let other = &all[1 - side];
        all[side].iter().filter(move |&a| matches!(a, Individual::Anonymous(_)) && !other.contains(a))
    };
    let equalities: Vec<_> = only(0).zip(only(1)).map(|(&a, &b)| terms.equal(a, b)).collect();
    terms.conjunction(equalities)
}

/// The proofs fix which object each anonymous individual is. That can confirm a result, but a statement that
/// fails of this object might hold of another.
fn refuse_anonymous(terms: &Terms, [old, new]: [&Half<'_>; 2], fault: Fault) -> Result<(), Error> {
    let (side, half, statement) = match fault {
        Fault::False { statement } => (Side::Second, new, statement),
        Fault::Lost { statement: Some(statement) } => (Side::First, old, statement),
        Fault::Lost { statement: None } | Fault::Effect(_) => return Ok(()),
    };
    if has_anonymous(terms, &half.kb.statements[statement].axiom) {
        return Err(Error::construct(
            side,
            statement,
            "an anonymous individual that the two sides describe differently",
        ));
    }
    Ok(())
}
