//! Whether a knowledge base is the result of a fact-based update.
//!
//! The expected result is worked out from the definitions, with the tableau alone: a fact of the closure goes if it
//! is in a minimal set that does something forbidden. The claimed result must then be equivalent to it.

mod careful;
mod components;
mod conflicts;
mod expected;
mod individuals;
mod near;
mod reach;
mod sides;
mod windows;

use logic::{
    Action, Axiom, Budget, Concept, ConceptKind, Entity, Fact, Formula, Individual, Signature, Terms, Update,
};

use crate::Error;
use expected::Problem;
use individuals::aliases;
use reach::Reach;
use sides::{Parts, Sides};

/// What stays of the closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Semantics {
    /// What is consistent with the new facts, with ∃-facts.
    Naive,
    /// Of that, what gives no new knowledge about unnamed fillers.
    Careful,
    /// What is in no minimal conflict with the new facts, without ∃-facts.
    Widtio,
}

/// How a claimed result is wrong about an axiom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrong {
    /// It is new or stays, but does not follow from the result.
    Lost,
    /// The result states it, but it goes or never held.
    Unfounded,
    /// It is in the TBox of the input, and does not follow from that of the result.
    TBoxLost,
    /// It is in the TBox of the result, and does not follow from that of the input.
    TBoxAdded,
}

/// What a claimed result is found to be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is the result.
    Verified,
    /// It is not, as this axiom shows.
    Refuted(Wrong, Axiom),
    /// There is no result, since the input is inconsistent.
    Inconsistent,
    /// There is no result: the update contradicts the TBox, forgets what that entails, or is not made of facts.
    Inapplicable,
}

/// A fact-based update.
#[derive(Clone, Copy, Debug)]
pub struct Evolution<'a> {
    /// What stays.
    pub semantics: Semantics,
    /// What is forgotten and inserted.
    pub update: &'a Update,
    /// Whether names are unique, except for those that the input states to be equal.
    pub unique_names: bool,
    /// The limits on each reasoner.
    pub budget: &'a Budget,
}

/// An update, taken apart.
#[derive(Clone, Copy)]
struct Request<'a> {
    inserted: &'a [Axiom],
    forgotten: &'a [&'a [Fact]],
    /// The facts of both kinds.
    touched: &'a [Axiom],
    /// `None` if conflicts need not be local.
    reach: Option<&'a Reach>,
}

impl Evolution<'_> {
    /// Whether `result` is what the update makes of `input`.
    ///
    /// In DL-Lite only the statements near the update and the differences go to a reasoner, so an inconsistency
    /// elsewhere in the input is not noticed. Statements far from both may as well be left out of both lists.
    pub fn verify(&self, terms: &mut Terms, input: &[&Axiom], result: &[&Axiom]) -> Result<Verdict, Error> {
        let Some((inserted, forgotten)) = directives(self.update) else { return Ok(Verdict::Inapplicable) };
        let touched = inserted.iter().chain(forgotten.iter().copied().flatten());
        let touched: Vec<_> = touched.map(|&fact| fact.axiom(terms)).collect();
        let is_lite = self.unique_names && tableau::is_dl_lite(terms, input.iter().copied());
        let reach = is_lite.then(|| Reach::new(terms, input, &touched, self.budget)).transpose()?;
        let request = Request {
            inserted: &touched[..inserted.len()],
            forgotten: &forgotten,
            touched: &touched,
            reach: reach.as_ref(),
        };
        let is_local = is_lite && self.semantics != Semantics::Careful;
        let sides = Sides { input, result, budget: self.budget };
        match self.compare(terms, &sides, request, is_local)? {
            // A complex assertion may follow from statements that are far away.
            Verdict::Refuted(Wrong::Lost | Wrong::Unfounded, axiom)
                if is_local && !is_basic(terms, &axiom) =>
            {
                self.compare(terms, &sides, request, false)
            }
            verdict => Ok(verdict),
        }
    }

    fn compare(
        &self,
        terms: &mut Terms,
        sides: &Sides,
        request: Request,
        is_local: bool,
    ) -> Result<Verdict, Error> {
        let Request { inserted, forgotten, touched, reach } = request;
        let (before, after) = (Parts::of(sides.input), Parts::of(sides.result));
        let [old, new] = match reach {
            Some(reach) if is_local => reach.select(terms, touched, &before, &after),
            _ => [before.facts.clone(), after.facts.clone()],
        };
        let all = [&before.tbox[..], &before.identities, &old, &new, &after.identities].concat();
        let mut signature = Signature::of(terms, all.into_iter().chain(touched));
        signature.individuals.retain(|one| matches!(one, Individual::Named(_)));
        let names = self.names(&signature, &before.identities);
        if let Some((wrong, axiom)) = sides.compare_tboxes(terms, &before.tbox, &after.tbox, &names)? {
            return Ok(Verdict::Refuted(wrong, axiom));
        }
        let tbox: Vec<_> = before.tbox.iter().copied().chain(&names).collect();
        let fixed = [&tbox[..], &before.identities].concat();
        let problem = Problem {
            semantics: self.semantics,
            signature: &signature,
            fixed: &fixed,
            stated: &old,
            inserted,
            forgotten,
            reach,
        };
        let whole = sides.reasoner(terms, &[&fixed[..], &old].concat())?;
        let bare = sides.reasoner(terms, &fixed)?;
        let expected = match problem.solve(terms, whole, bare)? {
            Ok(expected) => expected,
            Err(verdict) => return Ok(verdict),
        };
        let expected: Vec<_> = expected.iter().chain(before.identities).collect();
        let claimed = [new, after.identities].concat();
        // An inconsistent result loses nothing, so it fails the second test.
        if let Some(axiom) = sides.first_missing(terms, &tbox, &claimed, &expected)? {
            return Ok(Verdict::Refuted(Wrong::Lost, axiom));
        }
        let unfounded = sides.first_missing(terms, &tbox, &expected, &claimed)?;
        Ok(unfounded.map_or(Verdict::Verified, |axiom| Verdict::Refuted(Wrong::Unfounded, axiom)))
    }

    /// That the individuals are named, which matters to keys and rules, and which of them differ.
    fn names(&self, signature: &Signature, identities: &[&Axiom]) -> Vec<Axiom> {
        let all = &signature.individuals;
        let declare = |&one| match one {
            Individual::Named(name) => Some(Axiom::Declaration(Entity::Individual, name)),
            _ => None,
        };
        let mut axioms: Vec<_> = all.iter().filter_map(declare).collect();
        if self.unique_names {
            let aliases = aliases(identities);
            let distinct = all.iter().copied().filter(|one| !aliases.contains_key(one));
            axioms.push(Axiom::DifferentIndividuals(distinct.collect()));
        }
        axioms
    }
}

/// Whether the axiom states no more than a fact.
fn is_basic(terms: &Terms, axiom: &Axiom) -> bool {
    match *axiom {
        Axiom::ClassAssertion(_, concept) => matches!(
            terms[concept],
            ConceptKind::Top | ConceptKind::Class(_) | ConceptKind::Exists(_, Concept::TOP)
        ),
        _ => axiom.literal(terms).is_some_and(|literal| literal.holds),
    }
}

/// The facts to insert and the conjunctions to forget, if the update asks for nothing else.
fn directives(update: &Update) -> Option<(Vec<Fact>, Vec<&[Fact]>)> {
    let (mut inserted, mut forgotten) = (Vec::new(), Vec::new());
    for directive in &update.directives {
        match &directive.action {
            Action::Set { condition: Formula::TRUE, changes }
                if changes.iter().all(|change| change.holds) =>
            {
                inserted.extend(changes.iter().map(|change| Fact::Atom(change.atom)));
            }
            Action::Set { .. } => return None,
            &Action::Exists(a, role) => inserted.push(Fact::Exists(a, role)),
            Action::Forget(facts) => forgotten.push(&facts[..]),
        }
    }
    Some((inserted, forgotten))
}

fn formula(terms: &mut Terms, fact: Fact) -> Formula {
    fact.axiom(terms).formula(terms).expect("an assertion is a formula")
}
