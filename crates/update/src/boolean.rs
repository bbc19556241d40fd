//! The Boolean algebra that concepts and formulas in negation normal form share.

use std::hash::Hash;

use logic::{Concept, ConceptKind, Formula, FormulaKind, Terms, deep};
use rustc_hash::{FxHashMap, FxHashSet};

/// Conjunction or disjunction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Junctor {
    And,
    Or,
}

impl Junctor {
    pub(crate) fn dual(self) -> Self {
        if self == Self::And { Self::Or } else { Self::And }
    }
}

/// A concept or a formula.
pub(crate) trait Boolean: Copy + Eq + Hash {
    /// The operands if it is such a junction, and otherwise itself.
    fn operands(self, terms: &Terms, junctor: Junctor) -> Vec<Self>;

    fn join(terms: &mut Terms, junctor: Junctor, parts: Vec<Self>) -> Self;

    /// The negation, in negation normal form. Taking it twice gives the term back.
    fn complement(self, terms: &mut Terms, algebra: &mut Algebra) -> Self;
}

/// Builds junctions with absorption, unit resolution and factoring.
#[derive(Debug, Default)]
pub(crate) struct Algebra {
    concepts: FxHashMap<Concept, Concept>,
    formulas: FxHashMap<Formula, Formula>,
}

impl Algebra {
    pub(crate) fn join<T: Boolean>(&mut self, terms: &mut Terms, junctor: Junctor, parts: Vec<T>) -> T {
        let mut whole = T::join(terms, junctor, parts);
        loop {
            let parts = whole.operands(terms, junctor);
            if parts.len() < 2 {
                return whole;
            }
            let siblings: FxHashSet<T> = parts.iter().copied().collect();
            let reduced = parts.iter().filter_map(|&part| self.beside(terms, junctor, part, &siblings));
            let reduced: Vec<T> = reduced.collect();
            if reduced == parts {
                return self.factor(terms, junctor, &parts).unwrap_or(whole);
            }
            whole = T::join(terms, junctor, reduced);
        }
    }

    /// What is left of an operand, given its siblings: x ∧ (x ∨ y) is x, and x ∧ (¬x ∨ y) is x ∧ y.
    fn beside<T: Boolean>(
        &mut self,
        terms: &mut Terms,
        junctor: Junctor,
        part: T,
        siblings: &FxHashSet<T>,
    ) -> Option<T> {
        let mut inner = part.operands(terms, junctor.dual());
        if inner.len() > 1 && inner.iter().any(|operand| siblings.contains(operand)) {
            return None;
        }
        inner.retain(|operand| !siblings.contains(&operand.complement(terms, self)));
        Some(T::join(terms, junctor.dual(), inner))
    }

    /// (x ∧ y) ∨ (x ∧ z) is x ∧ (y ∨ z). `None` if the operands share nothing.
    fn factor<T: Boolean>(&mut self, terms: &mut Terms, junctor: Junctor, parts: &[T]) -> Option<T> {
        let mut shared = parts[0].operands(terms, junctor.dual());
        for part in &parts[1..] {
            let inner: FxHashSet<T> = part.operands(terms, junctor.dual()).into_iter().collect();
            shared.retain(|operand| inner.contains(operand));
            if shared.is_empty() {
                return None;
            }
        }
        let taken: FxHashSet<T> = shared.iter().copied().collect();
        let rest = |part: &T| {
            let mut inner = part.operands(terms, junctor.dual());
            inner.retain(|operand| !taken.contains(operand));
            T::join(terms, junctor.dual(), inner)
        };
        let rests = parts.iter().map(rest).collect();
        shared.push(deep(|| self.join(terms, junctor, rests)));
        Some(T::join(terms, junctor.dual(), shared))
    }

    /// De Morgan's law.
    fn dual<T: Boolean>(&mut self, terms: &mut Terms, junctor: Junctor, parts: &[T]) -> T {
        let parts = parts.iter().map(|part| part.complement(terms, self)).collect();
        T::join(terms, junctor.dual(), parts)
    }
}

impl Boolean for Concept {
    fn operands(self, terms: &Terms, junctor: Junctor) -> Vec<Self> {
        match (&terms[self], junctor) {
            (ConceptKind::And(all), Junctor::And) | (ConceptKind::Or(all), Junctor::Or) => all.to_vec(),
            _ => vec![self],
        }
    }

    fn join(terms: &mut Terms, junctor: Junctor, parts: Vec<Self>) -> Self {
        if junctor == Junctor::And { terms.and(parts) } else { terms.or(parts) }
    }

    fn complement(self, terms: &mut Terms, algebra: &mut Algebra) -> Self {
        if let Some(&known) = algebra.concepts.get(&self) {
            return known;
        }
        let complement = deep(|| match terms[self].clone() {
            ConceptKind::And(all) => algebra.dual(terms, Junctor::And, &all),
            ConceptKind::Or(all) => algebra.dual(terms, Junctor::Or, &all),
            ConceptKind::Exists(role, filler) => {
                let filler = filler.complement(terms, algebra);
                terms.for_all(role, filler)
            }
            ConceptKind::ForAll(role, filler) => {
                let filler = filler.complement(terms, algebra);
                terms.exists(role, filler)
            }
            ConceptKind::AtLeast(count @ 2.., role, filler) => terms.at_most(count - 1, role, filler),
            ConceptKind::AtMost(count, role, filler) if count < u32::MAX => {
                terms.at_least(count + 1, role, filler)
            }
            ConceptKind::At(a, inner) => {
                let inner = inner.complement(terms, algebra);
                terms.at(a, inner)
            }
            _ => terms.not(self),
        });
        algebra.concepts.insert(self, complement);
        complement
    }
}

impl Boolean for Formula {
    fn operands(self, terms: &Terms, junctor: Junctor) -> Vec<Self> {
        match (&terms[self], junctor) {
            (FormulaKind::And(all), Junctor::And) | (FormulaKind::Or(all), Junctor::Or) => all.to_vec(),
            _ => vec![self],
        }
    }

    fn join(terms: &mut Terms, junctor: Junctor, parts: Vec<Self>) -> Self {
        if junctor == Junctor::And { terms.conjunction(parts) } else { terms.disjunction(parts) }
    }

    fn complement(self, terms: &mut Terms, algebra: &mut Algebra) -> Self {
        if let Some(&known) = algebra.formulas.get(&self) {
            return known;
        }
        let complement = deep(|| match terms[self].clone() {
            FormulaKind::And(all) => algebra.dual(terms, Junctor::And, &all),
            FormulaKind::Or(all) => algebra.dual(terms, Junctor::Or, &all),
            FormulaKind::Member(a, concept) => {
                let opposite = concept.complement(terms, algebra);
                let is_literal = matches!(terms[opposite], ConceptKind::Not(_));
                if is_literal { terms.negation(self) } else { terms.member(a, opposite) }
            }
            _ => terms.negation(self),
        });
        algebra.formulas.insert(self, complement);
        complement
    }
}

/// Visits the formulas of which a formula is a Boolean combination, skipping those in `seen`.
pub(crate) fn atoms(
    terms: &Terms,
    formula: Formula,
    seen: &mut FxHashSet<Formula>,
    mut each: impl FnMut(Formula),
) {
    let mut pending = vec![formula];
    while let Some(next) = pending.pop() {
        match &terms[next] {
            _ if !seen.insert(next) => {}
            FormulaKind::And(all) | FormulaKind::Or(all) => pending.extend(all.iter().rev()),
            FormulaKind::Not(inner) => pending.push(*inner),
            FormulaKind::True | FormulaKind::False => {}
            _ => each(next),
        }
    }
}
