//! Beyond DL-Lite: groups of individuals such that each minimal conflict is about one of them.
//!
//! Take, for each group, a model of the facts about it. Unless an axiom names an individual or speaks of all at
//! once, the disjoint union of these is a model of the TBox. It lacks only the links between groups. Both ends of
//! such a link have one of its kind already, so adding it breaks nothing, if no axiom counts, follows or forbids
//! links in that property. The links in all other properties are kept within the groups.

use logic::{
    Axiom, Characteristic, Concept, ConceptKind, Formula, FormulaKind, Individual, Name, Part, Role, Sort,
    Terms,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::individuals::{classes, is_object};

/// For each individual that does not stand for its group, the one that does; `None` if there is just one group.
pub(super) fn components(
    terms: &Terms,
    fixed: &[&Axiom],
    facts: &[Formula],
) -> Option<FxHashMap<Individual, Individual>> {
    let mut survey = Survey { terms, tight: FxHashSet::default(), below: Vec::new(), ties: Vec::new() };
    fixed.iter().try_for_each(|axiom| survey.axiom(axiom))?;
    facts.iter().try_for_each(|&fact| survey.fact(fact))?;
    let Survey { mut tight, below, mut ties, .. } = survey;
    while let Some(&(sub, _)) = below.iter().find(|(sub, sup)| tight.contains(sup) && !tight.contains(sub)) {
        tight.insert(sub);
    }
    for &fact in facts {
        if let FormulaKind::Related(role, a, b) = terms[fact]
            && is_object(&b)
            && tight.contains(&terms.directed(role)?.0)
        {
            ties.push((a, b));
        }
    }
    Some(classes(ties))
}

/// What the axioms ask of links. Each method gives `None` if a disjoint union need not be a model.
struct Survey<'a> {
    terms: &'a Terms,
    /// The properties in which a further link may break an axiom.
    tight: FxHashSet<Name>,
    below: Vec<(Name, Name)>,
    ties: Vec<(Individual, Individual)>,
}

impl Survey<'_> {
    fn axiom(&mut self, axiom: &Axiom) -> Option<()> {
        match *axiom {
            Axiom::SameIndividual(ref all) => self.ties.extend(all.windows(2).map(|pair| (pair[0], pair[1]))),
            Axiom::DifferentIndividuals(_) | Axiom::UniqueNames => {}
            Axiom::SubClassOf(sub, sup) => self.any(sub.into()).and(self.demand(sup))?,
            Axiom::Domain(role, concept) | Axiom::Range(role, concept) => {
                self.any(role.into()).and(self.demand(concept))?;
            }
            Axiom::SubPropertyOf(sub, sup) => self.include(&[sub, sup])?,
            Axiom::InverseProperties(one, other) => self.include(&[one, other, one])?,
            Axiom::EquivalentProperties(ref all) => self.include(&[all, all.get(..1)?].concat())?,
            Axiom::Characteristic(Characteristic::Symmetric, role) => self.any(role.into())?,
            Axiom::HasKey(..) | Axiom::Identify(..) | Axiom::Rule(_) | Axiom::Formula(_) => return None,
            // On a data property it is a key.
            Axiom::Characteristic(Characteristic::InverseFunctional, role)
                if self.terms.sort(role) == Sort::Data =>
            {
                return None;
            }
            _ if !axiom.is_logical() => {}
            _ => {
                let mut parts = Vec::new();
                axiom.parts(|part| parts.push(part));
                for part in parts {
                    if let Part::Role(role) = part { self.tighten(role)? } else { self.any(part)? }
                }
            }
        }
        Some(())
    }

    fn fact(&mut self, fact: Formula) -> Option<()> {
        match self.terms[fact] {
            FormulaKind::Member(_, concept) => self.demand(concept),
            FormulaKind::Related(role, ..) => self.terms.directed(role).map(drop),
            FormulaKind::Not(denied) => {
                let FormulaKind::Related(role, a, b) = self.terms[denied] else { return None };
                self.ties.extend(is_object(&b).then_some((a, b)));
                self.tighten(role)
            }
            _ => None,
        }
    }

    fn include(&mut self, chain: &[Role]) -> Option<()> {
        for pair in chain.windows(2) {
            self.below.push((self.terms.directed(pair[0])?.0, self.terms.directed(pair[1])?.0));
        }
        Some(())
    }

    fn tighten(&mut self, role: Role) -> Option<()> {
        self.tight.insert(self.terms.directed(role)?.0);
        Some(())
    }

    /// A concept that has to hold, which further links can only help an ∃ to do.
    fn demand(&mut self, concept: Concept) -> Option<()> {
        logic::deep(|| match self.terms[concept] {
            ConceptKind::Class(_) => Some(()),
            ConceptKind::And(ref parts) | ConceptKind::Or(ref parts) => {
                parts.iter().try_for_each(|&part| self.demand(part))
            }
            ConceptKind::Exists(role, filler) => self.any(role.into()).and(self.demand(filler)),
            _ => self.any(concept.into()),
        })
    }

    /// A term in any position.
    fn any(&mut self, part: Part) -> Option<()> {
        let (terms, mut parts) = (self.terms, Vec::new());
        part.descend(terms, &mut FxHashSet::default(), |part| parts.push(part));
        parts.into_iter().try_for_each(|part| match part {
            Part::Individual(one) if is_object(&one) => None,
            Part::Role(role) => terms.directed(role).map(drop),
            Part::Concept(concept) => match terms[concept] {
                ConceptKind::Exists(_, Concept::TOP) => Some(()),
                ConceptKind::Exists(role, _)
                | ConceptKind::ForAll(role, _)
                | ConceptKind::AtLeast(_, role, _)
                | ConceptKind::AtMost(_, role, _)
                | ConceptKind::Exactly(_, role, _)
                | ConceptKind::HasSelf(role) => self.tighten(role),
                _ => Some(()),
            },
            _ => Some(()),
        })
    }
}
