//! Takes the fresh names out of a result, so that its models can be compared over the user's names.

use std::collections::HashMap;

use logic::{Axiom, Concept, ConceptKind, Formula, FormulaKind, Name, Terms};
use mutandis_update::{FRESH, Patch};

type Meanings = HashMap<Name, Concept>;

/// The result with its abbreviations unfolded, once for each assignment of its flags.
pub fn readings(terms: &mut Terms, result: &[Axiom], patch: &Patch) -> Vec<Vec<Axiom>> {
    let reading = |bits: u32| {
        let value = |bit: u32| if bits >> bit & 1 == 1 { Concept::TOP } else { Concept::BOTTOM };
        let mut meanings: Meanings = patch.records.iter().map(|it| it.0).zip((0..).map(value)).collect();
        let mut axioms = result.to_vec();
        axioms.retain(|axiom| match *axiom {
            Axiom::Define(name, body) if terms.iri(name).starts_with(FRESH) => {
                let body = concept(terms, &meanings, body);
                assert!(meanings.insert(name, body).is_none());
                false
            }
            _ => true,
        });
        for axiom in &mut axioms {
            match axiom {
                Axiom::ClassAssertion(_, said) => *said = concept(terms, &meanings, *said),
                Axiom::Formula(said) => *said = formula(terms, &meanings, *said),
                _ => {}
            }
        }
        axioms
    };
    (0..1 << patch.records.len()).map(reading).collect()
}

fn concept(terms: &mut Terms, meanings: &Meanings, whole: Concept) -> Concept {
    let mut kind = terms[whole].clone();
    if let ConceptKind::Class(name) = kind {
        return meanings.get(&name).copied().unwrap_or(whole);
    }
    kind.operands_mut().1.iter_mut().for_each(|part| *part = concept(terms, meanings, *part));
    terms.concept(kind)
}

fn formula(terms: &mut Terms, meanings: &Meanings, whole: Formula) -> Formula {
    let mut kind = terms[whole].clone();
    match &mut kind {
        FormulaKind::Member(_, said) => *said = concept(terms, meanings, *said),
        FormulaKind::Not(part) => *part = formula(terms, meanings, *part),
        FormulaKind::And(all) | FormulaKind::Or(all) => {
            all.iter_mut().for_each(|part| *part = formula(terms, meanings, *part));
        }
        _ => {}
    }
    terms.formula(kind)
}
