//! WIDTIO for any knowledge base that the tableau decides.
//!
//! A support of what is forgotten is a conflict with its denial, so insertion and deletion are one problem:
//! to find the members of the closure that are in some minimal conflict with a *goal*.

mod closure;
mod conflicts;
mod explain;
mod input;
mod islands;
mod preserve;

use logic::{Axiom, Budget, Fact, Formula, KnowledgeBase, Terms};
use rustc_hash::FxHashSet;
use tableau::Reasoner;

use self::closure::{Closure, Member, individuals};
use self::conflicts::{Conflicts, Pool};
use self::input::Input;
use self::islands::Islands;
use crate::{Cause, Displaced, Forget, Outcome, Refusal, Request};

/// Performs a WIDTIO update, whatever semantics the request names.
///
/// The axioms `names` say which names denote different things, in the knowledge base and in the request. They
/// hold throughout, and are no part of the result.
pub fn general(
    terms: &mut Terms,
    kb: &KnowledgeBase,
    names: &[Axiom],
    request: &Request,
    budget: &Budget,
) -> Result<Outcome, Refusal> {
    let input = Input::new(terms, kb, names, budget);
    let whole = Reasoner::new(terms, kb.axioms().chain(names), budget)?;
    let constraints = Reasoner::new(terms, input.constraints(), budget)?;
    check_directives(terms, constraints.clone(), request)?;
    let mut seen = FxHashSet::default();
    let new: Vec<_> =
        request.insertions.iter().map(|new| new.fact).filter(|&fact| seen.insert(fact)).collect();
    if is_harmless(terms, whole.clone(), &new, &request.forgets)? {
        return Ok(Outcome { inserted: input.unstated(terms, new, &[]), ..Outcome::default() });
    }

    let mut closure = Closure::of(terms, &input, whole)?;
    let mut displaced = forget(terms, &input, &constraints, &closure, request)?;
    closure.remove(&displaced);
    let outdated = insert(terms, &input, constraints, &closure, &new)?;
    closure.remove(&outdated);
    displaced.extend(outdated);
    displaced.sort_by_key(|loss| (loss.statement.is_none(), loss.statement, loss.fact));

    let gone: FxHashSet<_> = displaced.iter().map(|loss| loss.fact).collect();
    let is_gone = |&index: &usize| input.assertion(terms, index).is_some_and(|stated| gone.contains(&stated));
    let removed: Vec<_> = (0..kb.statements.len()).filter(is_gone).collect();
    let inserted = input.unstated(terms, new, &removed);
    let preserved = preserve::lost(terms, &input, &closure, &removed, &inserted)?;
    Ok(Outcome { removed, inserted, preserved, displaced })
}

fn formula(terms: &mut Terms, fact: Fact) -> Formula {
    fact.axiom(terms).formula(terms).expect("an assertion is a formula")
}

fn conjunction(terms: &mut Terms, facts: &[Fact]) -> Formula {
    let parts: Vec<_> = facts.iter().map(|&fact| formula(terms, fact)).collect();
    terms.conjunction(parts)
}

/// The first reasoner loads all statements, in their order, and each directive is checked before it is used.
/// So an error that is still to be converted knows its statement.
impl From<tableau::Error> for Refusal {
    fn from(error: tableau::Error) -> Self {
        match error {
            tableau::Error::Stopped(stop) => Self::Stopped(stop),
            tableau::Error::Unsupported(cause) => match cause.axiom {
                Some(statement) => Self::Outside { statement, reason: cause.to_string() },
                None => Self::Unsupported { directive: 0, reason: cause.to_string() },
            },
        }
    }
}

/// Refuses the first directive with a fact that the tableau cannot read.
fn check_directives(terms: &mut Terms, mut scratch: Reasoner, request: &Request) -> Result<(), Refusal> {
    let inserted = request.insertions.iter().map(|new| (new.directive, new.fact));
    let forgotten =
        request.forgets.iter().flat_map(|old| old.facts.iter().map(|&fact| (old.directive, fact)));
    for (directive, fact) in inserted.chain(forgotten) {
        let fact = formula(terms, fact);
        scratch
            .assert(terms, fact)
            .map_err(|error| Refusal::Unsupported { directive, reason: error.to_string() })?;
    }
    Ok(())
}

/// Whether there is no conflict at all. Then the closure, which may be far larger than the input, is not needed.
fn is_harmless(
    terms: &mut Terms,
    mut whole: Reasoner,
    new: &[Fact],
    forgets: &[Forget],
) -> Result<bool, Refusal> {
    for old in forgets {
        let claim = conjunction(terms, &old.facts);
        let denial = terms.negation(claim);
        if !whole.is_satisfiable(terms, &[denial])? {
            return Ok(false);
        }
    }
    let goal = conjunction(terms, new);
    Ok(whole.is_satisfiable(terms, &[goal])?)
}

/// The members that are in a minimal support of something forgotten.
fn forget(
    terms: &mut Terms,
    input: &Input,
    constraints: &Reasoner,
    closure: &Closure,
    request: &Request,
) -> Result<Vec<Displaced>, Refusal> {
    if request.forgets.is_empty() {
        return Ok(Vec::new());
    }
    let all: Vec<_> = request.forgets.iter().flat_map(|old| old.facts.iter().copied()).collect();
    let ranking = closure.towards(terms, &all);
    let mut islands = Islands::new(terms, input.kb.axioms(), &ranking.members);
    // A denial is a disjunction, and it may deny an inert link.
    let subjects = |old: &Forget| Vec::from_iter(old.facts.iter().flat_map(|&fact| individuals(fact)));
    request.forgets.iter().for_each(|old| islands.join(subjects(old)));
    let scopes = islands.scopes(terms, &ranking.members, &all);
    let mut pool = Pool::new(constraints.clone(), ranking.formulas(), ranking.remote);
    let mut constraints = constraints.clone();
    let (mut displaced, mut gone) = (Vec::new(), FxHashSet::default());
    for old in &request.forgets {
        let claim = conjunction(terms, &old.facts);
        let goal = terms.negation(claim);
        let denial = Axiom::asserting(goal, terms);
        if !constraints.is_satisfiable(terms, &[goal])? {
            let axioms = explain::conflict(terms, input, &[denial], &[])?.statements;
            return Err(Refusal::Unforgettable { directive: old.directive, axioms });
        }
        let scope = &scopes[&subjects(old).first().and_then(|&one| islands.of(one))];
        let mut found = pool.conflicts(terms, goal, scope, &ranking.about(&old.facts))?;
        found.retain(|&member, _| gone.insert(member));
        displaced.extend(report(terms, &ranking.members, found, |terms, mut support| {
            support.push(denial.clone());
            let axioms = explain::conflict(terms, input, &support, &[])?.statements;
            Ok((Cause::Forgotten(old.facts.clone()), axioms))
        })?);
    }
    Ok(displaced)
}

/// The members that are in a minimal conflict with the new facts.
fn insert(
    terms: &mut Terms,
    input: &Input,
    mut constraints: Reasoner,
    closure: &Closure,
    new: &[Fact],
) -> Result<Vec<Displaced>, Refusal> {
    if new.is_empty() {
        return Ok(Vec::new());
    }
    let goal = conjunction(terms, new);
    if !constraints.is_satisfiable(terms, &[goal])? {
        return Err(Refusal::Contradictory(explain::conflict(terms, input, &[], new)?));
    }
    constraints.assert(terms, goal)?;
    let ranking = closure.towards(terms, new);
    let mut islands = Islands::new(terms, input.kb.axioms(), &ranking.members);
    new.iter().for_each(|&fact| islands.add(terms, fact));
    let mut pool = Pool::new(constraints, ranking.formulas(), ranking.remote);
    let mut found = Conflicts::default();
    for scope in islands.scopes(terms, &ranking.members, new).values() {
        let near = &scope[scope.partition_point(|&member| member < ranking.remote)..];
        found.extend(pool.conflicts(terms, Formula::TRUE, scope, near)?);
    }
    report(terms, &ranking.members, found, |terms, old| {
        let conflict = explain::conflict(terms, input, &old, new)?;
        Ok((Cause::Conflict(conflict.inserted), conflict.statements))
    })
}

/// Says why each member goes. `explain` is asked once for each conflict, for its cause and its axioms.
fn report(
    terms: &mut Terms,
    members: &[&Member],
    found: Conflicts,
    mut explain: impl FnMut(&mut Terms, Vec<Axiom>) -> Result<(Cause, Vec<usize>), Refusal>,
) -> Result<Vec<Displaced>, Refusal> {
    let mut losses: Vec<_> = found.into_iter().map(|(member, conflict)| (conflict, member)).collect();
    losses.sort_unstable();
    let mut displaced = Vec::new();
    for alike in losses.chunk_by(|a, b| a.0 == b.0) {
        let conflict = &alike[0].0;
        let old = conflict.iter().map(|&member| Axiom::asserting(members[member].formula, terms)).collect();
        let (cause, axioms) = explain(terms, old)?;
        for &(_, member) in alike {
            let others = conflict.iter().filter(|&&other| other != member);
            let mut with: Vec<_> = others.map(|&other| members[other].assertion).collect();
            with.sort_unstable();
            let Member { assertion: fact, statement, .. } = *members[member];
            displaced.push(Displaced { fact, statement, cause: cause.clone(), with, axioms: axioms.clone() });
        }
    }
    Ok(displaced)
}
