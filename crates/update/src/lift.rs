//! Formulas as concepts, so that one translation serves both.

use logic::{Concept, ConceptKind, Formula, FormulaKind, Role, Terms, deep};
use rustc_hash::FxHashMap;

use crate::boolean::{Boolean, Junctor};

/// The concept that is everything where the formula holds, and nothing elsewhere.
pub(crate) fn as_concept(terms: &mut Terms, formula: Formula) -> Concept {
    lift(terms, formula, &mut FxHashMap::default())
}

fn lift(terms: &mut Terms, formula: Formula, memo: &mut FxHashMap<Formula, Concept>) -> Concept {
    if let Some(&known) = memo.get(&formula) {
        return known;
    }
    let at = |terms: &mut Terms, a, kind| {
        let concept = terms.concept(kind);
        terms.at(a, concept)
    };
    let mut join = |terms: &mut Terms, junctor, all: &[Formula]| {
        let parts = all.iter().map(|&part| deep(|| lift(terms, part, memo))).collect();
        Concept::join(terms, junctor, parts)
    };
    let concept = match terms[formula].clone() {
        FormulaKind::True => Concept::TOP,
        FormulaKind::False => Concept::BOTTOM,
        FormulaKind::Member(a, concept) => terms.at(a, concept),
        FormulaKind::Related(role, a, b) => at(terms, a, ConceptKind::HasValue(role, b)),
        FormulaKind::Equal(a, b) => at(terms, a, ConceptKind::OneOf([b].into())),
        FormulaKind::Subsumed(sub, sup) => {
            let outside = terms.not(sub);
            let everywhere = terms.or([outside, sup]);
            terms.for_all(Role::UNIVERSAL, everywhere)
        }
        FormulaKind::Not(inner) => {
            let inner = join(terms, Junctor::And, &[inner]);
            match terms[inner] {
                ConceptKind::At(a, concept) => {
                    let opposite = terms.not(concept);
                    terms.at(a, opposite)
                }
                _ => terms.not(inner),
            }
        }
        FormulaKind::And(all) => join(terms, Junctor::And, &all),
        FormulaKind::Or(all) => join(terms, Junctor::Or, &all),
        FormulaKind::Split(..) | FormulaKind::Extend(..) => unreachable!("refused before the construction"),
    };
    memo.insert(formula, concept);
    concept
}
