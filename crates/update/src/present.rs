//! Writes the clauses as edits, and each formula as the assertion that a person would write.

use std::collections::BTreeMap;

use logic::{
    Axiom, Cause, Change, Concept, ConceptKind, Formula, FormulaKind, Individual, Sort, Terms, deep,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Problem;
use crate::before::Candidate;
use crate::boolean::{Boolean, Junctor, atoms};
use crate::clause::{Clause, remains};
use crate::lift::as_concept;
use crate::patch::{Edit, Reason};
use crate::rigid::Rigid;
use crate::simplify::Simplifier;

/// Up to this many inequalities of one individual stay separate assertions.
const FEW_INEQUALITIES: usize = 2;

/// The outdated statements give way to their clauses. Then come the update's literals and the other clauses.
pub(crate) fn edits(
    terms: &mut Terms,
    simplifier: &mut Simplifier<'_>,
    rigid: &Rigid,
    problem: Problem<'_>,
    candidates: &[Candidate],
    clauses: &[Clause],
) -> Vec<Edit> {
    let effects = problem.effects.iter().filter(|effect| effect.condition == Formula::TRUE);
    let key = |change: Change| (rigid.canonical(change.atom), change.holds);
    let mut causes: FxHashMap<_, _> = effects.clone().rev().map(|it| (key(it.change), it.cause)).collect();
    let (mut edits, mut remains, mut outdated) = (Vec::new(), remains(clauses), FxHashSet::default());
    for &Candidate { index, survives_if_distinct, .. } in candidates.iter().filter(|it| !it.survives) {
        outdated.insert(index);
        edits.push(match remains.remove(&index) {
            Some(parts) => {
                let formula = simplifier.join(terms, Junctor::And, parts);
                let reason = if survives_if_distinct { Reason::MaybeEqual } else { Reason::Outdated };
                Edit::Weaken { index, axiom: assertion(terms, formula), reason }
            }
            None => {
                let stated = problem.kb.statements[index].axiom.literal(terms).map(key);
                let cause = stated.and_then(|(atom, holds)| causes.get(&(atom, !holds)).copied());
                Edit::Remove { index, reason: cause.map_or(Reason::Outdated, Reason::Effect) }
            }
        });
    }
    for (index, axiom) in problem.kb.axioms().enumerate() {
        if let Some(stated) = axiom.literal(terms).filter(|_| !outdated.contains(&index)) {
            causes.remove(&key(stated));
        }
    }
    for effect in effects.filter(|effect| effect.cause != Cause::Entailed) {
        if causes.remove(&key(effect.change)).is_some() {
            edits.push(Edit::Add { axiom: effect.change.axiom(terms), reason: Reason::Effect(effect.cause) });
        }
    }
    let additions = clauses.iter().filter(|clause| clause.source.is_none());
    let (conditional, additions) =
        split_conditional(terms, problem, additions.map(|it| it.formula).collect());
    edits.extend(conditional.into_iter().map(|axiom| Edit::Add { axiom, reason: Reason::Conditional }));
    let additions = gather_inequalities(terms, additions).into_iter();
    edits.extend(additions.map(|axiom| Edit::Add { axiom, reason: Reason::OldState }));
    edits
}

/// The assertions that offer a conditional literal as one of their cases, and the others.
fn split_conditional(
    terms: &mut Terms,
    problem: Problem<'_>,
    formulas: Vec<Formula>,
) -> (Vec<Axiom>, Vec<Axiom>) {
    let effects = problem.effects.iter().filter(|effect| effect.condition != Formula::TRUE);
    let literals: FxHashSet<_> = effects.map(|effect| effect.change.formula(terms)).collect();
    let (mut conditional, mut others) = (Vec::new(), Vec::new());
    for formula in formulas {
        let is_literal =
            |part: &Formula| part.operands(terms, Junctor::And).iter().any(|it| literals.contains(it));
        let is_conditional = formula.operands(terms, Junctor::Or).iter().any(is_literal);
        if is_conditional { &mut conditional } else { &mut others }.push(assertion(terms, formula));
    }
    (conditional, others)
}

/// Turns many inequalities a ≠ bᵢ into one assertion a : ¬{b₁, …, bₙ}, last.
fn gather_inequalities(terms: &mut Terms, mut axioms: Vec<Axiom>) -> Vec<Axiom> {
    let pair = |axiom: &Axiom| match axiom {
        Axiom::DifferentIndividuals(all) => <[Individual; 2]>::try_from(&**all).ok(),
        _ => None,
    };
    let mut degrees = FxHashMap::<_, usize>::default();
    axioms.iter().filter_map(pair).flatten().for_each(|a| *degrees.entry(a).or_default() += 1);
    let mut others = BTreeMap::<_, Vec<_>>::new();
    axioms.retain(|axiom| {
        let Some([a, b]) = pair(axiom) else { return true };
        let (hub, other) = if degrees[&a] >= degrees[&b] { (a, b) } else { (b, a) };
        let is_gathered = degrees[&hub] > FEW_INEQUALITIES;
        if is_gathered {
            others.entry(hub).or_default().push(other);
        }
        !is_gathered
    });
    for (hub, others) in others {
        let others = terms.one_of(others);
        axioms.push(Axiom::ClassAssertion(hub, terms.not(others)));
    }
    axioms
}

/// A formula about one individual becomes a class assertion: `A(a) or a = b` is `a : A or {b}`.
fn assertion(terms: &mut Terms, formula: Formula) -> Axiom {
    if matches!(terms[formula], FormulaKind::And(_) | FormulaKind::Or(_))
        && let Some(subject) = common_subject(terms, formula)
    {
        return Axiom::ClassAssertion(subject, said_of(terms, subject, formula, &mut FxHashMap::default()));
    }
    Axiom::asserting(formula, terms)
}

/// An individual that each atom is about, with a preference for the subjects of memberships and links.
fn common_subject(terms: &Terms, formula: Formula) -> Option<Individual> {
    let mut all = Vec::new();
    atoms(terms, formula, &mut FxHashSet::default(), |atom| {
        all.extend(match terms[atom] {
            FormulaKind::Member(a, _) => Some((false, [a, a])),
            FormulaKind::Related(role, a, _) if terms.sort(role) == Sort::Data => Some((false, [a, a])),
            FormulaKind::Related(_, a, b) => Some((false, [a, b])),
            FormulaKind::Equal(a, b) => Some((true, [a, b])),
            _ => None,
        });
    });
    let (_, candidates) = *all.iter().min_by_key(|&&(is_equality, _)| is_equality)?;
    candidates.into_iter().find(|a| all.iter().all(|(_, subjects)| subjects.contains(a)))
}

fn said_of(
    terms: &mut Terms,
    subject: Individual,
    formula: Formula,
    memo: &mut FxHashMap<Formula, Concept>,
) -> Concept {
    if let Some(&known) = memo.get(&formula) {
        return known;
    }
    let mut join = |terms: &mut Terms, junctor, all: &[Formula]| {
        let parts = all.iter().map(|&part| deep(|| said_of(terms, subject, part, memo))).collect();
        gather_nominals(terms, junctor, parts)
    };
    let concept = match terms[formula].clone() {
        FormulaKind::Member(_, concept) => concept,
        FormulaKind::Related(role, a, b) => {
            let (role, other) = if a == subject { (role, b) } else { (terms.inverse(role), a) };
            terms.concept(ConceptKind::HasValue(role, other))
        }
        FormulaKind::Equal(a, b) => terms.nominal(if a == subject { b } else { a }),
        FormulaKind::Not(inner) => {
            let inner = join(terms, Junctor::And, &[inner]);
            terms.not(inner)
        }
        FormulaKind::And(all) => join(terms, Junctor::And, &all),
        FormulaKind::Or(all) => join(terms, Junctor::Or, &all),
        _ => as_concept(terms, formula),
    };
    memo.insert(formula, concept);
    concept
}

/// The junction, with {a} ⊔ {b} as {a, b} and ¬{a} ⊓ ¬{b} as ¬{a, b}, last.
fn gather_nominals(terms: &mut Terms, junctor: Junctor, mut parts: Vec<Concept>) -> Concept {
    let signed = |terms: &mut Terms, part| if junctor == Junctor::Or { part } else { terms.not(part) };
    let mut listed = Vec::new();
    parts.retain(|&part| {
        let part = signed(terms, part);
        let ConceptKind::OneOf(all) = &terms[part] else { return true };
        listed.extend_from_slice(all);
        false
    });
    let listed = terms.one_of(listed);
    parts.push(signed(terms, listed));
    Concept::join(terms, junctor, parts)
}
