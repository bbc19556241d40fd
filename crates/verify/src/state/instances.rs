//! Constraints, cut down to the objects at which a change could break them.
//!
//! If a constraint holds now, then it holds after any subset of the changes exactly when its *instances* do.
//! They are consequences of it that speak of the touched individuals and their neighbours, so the tableau
//! can assume or deny them without a new inclusion on every node.

use logic::{
    Axiom, Characteristic, Concept, ConceptKind, Formula, FormulaKind, Individual, Role, Sort, Terms,
};

use super::Footprint;
use super::footprint::{Place, sorted};
use crate::{Error, Side};

/// The instances of one constraint.
pub(crate) struct Instances {
    pub(crate) formulas: Vec<Formula>,
    /// Whether they do without [`Footprint::unknown`].
    pub(crate) are_exact: bool,
}

impl Footprint<'_> {
    /// The instances of the constraint with this index in the input.
    pub(crate) fn instances(
        &mut self,
        terms: &mut Terms,
        index: usize,
        constraint: &Axiom,
    ) -> Result<Instances, Error> {
        let before = self.unknown;
        let formulas = match constraint {
            _ if !self.touches(terms, constraint) => Vec::new(),
            Axiom::HasKey(..) | Axiom::Rule(_) => self.rule(terms, constraint)?,
            _ => self.axiom(terms, constraint).ok_or_else(|| {
                Error::construct(Side::First, index, "an update of a name that this statement uses")
            })?,
        };
        Ok(Instances { formulas, are_exact: self.unknown == before })
    }

    fn axiom(&mut self, terms: &mut Terms, constraint: &Axiom) -> Option<Vec<Formula>> {
        let inclusions = match *constraint {
            Axiom::Chain(ref chain, sup) => return Some(self.chain(terms, chain, sup)),
            Axiom::Characteristic(Characteristic::Transitive, r) => {
                return Some(self.chain(terms, &[r, r], r));
            }
            Axiom::Characteristic(Characteristic::Asymmetric, r) => {
                let both = [r, terms.inverse(r)];
                return Some(self.disjoint_roles(terms, &both));
            }
            Axiom::DisjointProperties(ref all) => return Some(self.disjoint_roles(terms, all)),
            Axiom::SubPropertyOf(sub, sup) => vec![(sub, sup)],
            Axiom::Characteristic(Characteristic::Symmetric, r) => vec![(r, terms.inverse(r))],
            Axiom::InverseProperties(r, s) => vec![(r, terms.inverse(s)), (terms.inverse(s), r)],
            Axiom::EquivalentProperties(ref all) => {
                all.iter().copied().zip(all.iter().copied().cycle().skip(1)).collect()
            }
            _ => return self.class_axiom(terms, constraint),
        };
        Some(inclusions.into_iter().flat_map(|(sub, sup)| self.chain(terms, &[sub], sup)).collect())
    }

    fn class_axiom(&mut self, terms: &mut Terms, constraint: &Axiom) -> Option<Vec<Formula>> {
        let inclusions = match *constraint {
            // Read from the object's side, the instance leaves the subject's other links alone.
            Axiom::Range(role, range) if terms.sort(role) == Sort::Object => {
                let inverse = terms.inverse(role);
                let objects = terms.exists(inverse, Concept::TOP);
                vec![terms.subsumed(objects, range)]
            }
            Axiom::DisjointClasses(ref all) => {
                let grows = |&i: &usize| self.sites(terms, all[i], None).iter().any(|site| site.0.grows);
                let growing: Vec<_> = (0..all.len()).filter(grows).collect();
                let apart = |i: usize| {
                    let others = terms.or(all[..i].iter().chain(&all[i + 1..]).copied());
                    let outside = terms.not(others);
                    terms.subsumed(all[i], outside)
                };
                growing.into_iter().map(apart).collect()
            }
            _ => {
                let formula = constraint.formula(terms)?;
                conjuncts(terms, formula)
            }
        };
        Some(inclusions.into_iter().flat_map(|inclusion| self.inclusion(terms, inclusion)).collect())
    }

    /// C ⊑ D can only break where C grows or D shrinks.
    fn inclusion(&mut self, terms: &mut Terms, inclusion: Formula) -> Vec<Formula> {
        let FormulaKind::Subsumed(sub, sup) = terms[inclusion] else { return vec![inclusion] };
        let outside = terms.not(sub);
        let obeys = terms.or([outside, sup]);
        let threats = self.sites(terms, obeys, None).into_iter().filter(|(influence, _)| !influence.grows);
        let instance = |place| match place {
            Place::Before(a, path) => {
                let backwards: Vec<_> = path.iter().map(|&role| terms.inverse(role)).collect();
                Some(along(terms, a, &backwards, obeys))
            }
            Place::Anywhere => None,
        };
        let places = sorted(threats.map(|(_, place)| place).collect());
        places.into_iter().map(instance).collect::<Option<_>>().unwrap_or_else(|| vec![inclusion])
    }

    /// R₁ ∘ … ∘ Rₙ ⊑ S can only break where S loses a pair or some Rᵢ gains one.
    fn chain(&mut self, terms: &mut Terms, chain: &[Role], sup: Role) -> Vec<Formula> {
        let mut implications = Vec::new();
        for (_, a, b) in self.links(terms, sup).into_iter().filter(|link| !link.0.grows) {
            implications.push((joined(terms, a, chain, b), terms.related(sup, a, b)));
        }
        for (position, &role) in chain.iter().enumerate() {
            for (_, a, b) in self.links(terms, role).into_iter().filter(|link| link.0.grows) {
                let conclusion = match (&chain[..position], &chain[position + 1..]) {
                    ([], []) => terms.related(sup, a, b),
                    ([], rest) => {
                        let inverse = terms.inverse(sup);
                        let from_a = terms.concept(ConceptKind::HasValue(inverse, a));
                        along(terms, b, rest, from_a)
                    }
                    (start, []) => {
                        let backwards: Vec<_> = start.iter().rev().map(|&role| terms.inverse(role)).collect();
                        let to_b = terms.concept(ConceptKind::HasValue(sup, b));
                        along(terms, a, &backwards, to_b)
                    }
                    // Both ends are unnamed, and no concept relates two unnamed objects.
                    (start, rest) => {
                        let backwards: Vec<_> = start.iter().rev().map(|&role| terms.inverse(role)).collect();
                        let no_start = along(terms, a, &backwards, Concept::BOTTOM);
                        let cases = [no_start, along(terms, b, rest, Concept::BOTTOM), self.unknown(terms)];
                        terms.disjunction(cases)
                    }
                };
                implications.push((terms.related(role, a, b), conclusion));
            }
        }
        implications.into_iter().map(|(premise, conclusion)| terms.implication(premise, conclusion)).collect()
    }

    fn disjoint_roles(&mut self, terms: &mut Terms, all: &[Role]) -> Vec<Formula> {
        let mut instances = Vec::new();
        for (position, &role) in all.iter().enumerate() {
            for (_, a, b) in self.links(terms, role).into_iter().filter(|link| link.0.grows) {
                for &other in all[..position].iter().chain(&all[position + 1..]) {
                    let both = [terms.related(role, a, b), terms.related(other, a, b)];
                    let both = terms.conjunction(both);
                    instances.push(terms.negation(both));
                }
            }
        }
        instances
    }
}

/// a : ∀R₁.…∀Rₙ.C
fn along(terms: &mut Terms, a: Individual, path: &[Role], concept: Concept) -> Formula {
    let all = path.iter().rfold(concept, |rest, &role| terms.for_all(role, rest));
    terms.member(a, all)
}

/// (R₁ ∘ … ∘ Rₙ)(a, b)
fn joined(terms: &mut Terms, a: Individual, path: &[Role], b: Individual) -> Formula {
    if let [role] = *path {
        return terms.related(role, a, b);
    }
    let end = terms.nominal(b);
    let some = path.iter().rfold(end, |rest, &role| terms.exists(role, rest));
    terms.member(a, some)
}

/// The parts of a formula that must each hold. Small parts depend on few atoms.
pub(crate) fn conjuncts(terms: &mut Terms, formula: Formula) -> Vec<Formula> {
    let parts = match terms[formula] {
        FormulaKind::True => Vec::new(),
        FormulaKind::And(ref parts) => parts.to_vec(),
        _ => vec![formula],
    };
    let split = |part| match terms[part] {
        FormulaKind::Member(a, concept) => match terms[concept].clone() {
            ConceptKind::And(concepts) => concepts.iter().map(|&concept| terms.member(a, concept)).collect(),
            _ => vec![part],
        },
        _ => vec![part],
    };
    parts.into_iter().flat_map(split).collect()
}
