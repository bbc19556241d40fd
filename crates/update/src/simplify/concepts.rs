//! The normal form of concepts and roles. A restriction is a ≥ restriction or the negation of one.

use logic::{Concept, ConceptKind, Formula, Role, RoleKind, Terms, deep, iri};

use super::Simplifier;
use crate::boolean::{Boolean, Junctor};
use crate::lift::as_concept;

/// An enumeration up to this length is compared, member by member, with the concepts beside it.
const SHORT_ENUMERATION: usize = 8;

impl Simplifier<'_> {
    pub(super) fn concept(&mut self, terms: &mut Terms, concept: Concept) -> Concept {
        if let Some(&known) = self.memo.concepts.get(&concept) {
            return known;
        }
        let normal = deep(|| match terms[concept].clone() {
            ConceptKind::Not(inner) => self.negated(terms, inner),
            ConceptKind::And(all) => {
                let parts = all.iter().map(|&part| self.concept(terms, part)).collect();
                self.intersection(terms, parts)
            }
            ConceptKind::Or(all) => {
                let parts = all.iter().map(|&part| self.negated(terms, part)).collect();
                let none = self.intersection(terms, parts);
                self.not(terms, none)
            }
            ConceptKind::Exists(role, filler) => self.at_least(terms, 1, role, filler),
            ConceptKind::AtLeast(count, role, filler) => self.at_least(terms, count, role, filler),
            ConceptKind::ForAll(role, filler) => {
                let others = terms.not(filler);
                let some = self.at_least(terms, 1, role, others);
                self.not(terms, some)
            }
            ConceptKind::AtMost(count, role, filler) if count < u32::MAX => {
                let more = self.at_least(terms, count + 1, role, filler);
                self.not(terms, more)
            }
            ConceptKind::At(a, inner) => {
                let inner = self.concept(terms, inner);
                let holds = self.member(terms, a, inner);
                as_concept(terms, holds)
            }
            ConceptKind::HasValue(role, b) => {
                let role = self.role(terms, role);
                terms.concept(ConceptKind::HasValue(role, b))
            }
            _ => concept,
        });
        self.memo.concepts.insert(concept, normal);
        normal
    }

    fn negated(&mut self, terms: &mut Terms, concept: Concept) -> Concept {
        let normal = self.concept(terms, concept);
        self.not(terms, normal)
    }

    fn at_least(&mut self, terms: &mut Terms, count: u32, role: Role, filler: Concept) -> Concept {
        let (role, filler) = (self.role(terms, role), self.concept(terms, filler));
        match terms[filler] {
            ConceptKind::OneOf(ref all) if all.len() < count as usize => Concept::BOTTOM,
            ConceptKind::OneOf(ref all) if (all.len(), count) == (1, 1) => {
                terms.concept(ConceptKind::HasValue(role, all[0]))
            }
            _ => terms.at_least(count, role, filler),
        }
    }

    /// The intersection of normal concepts, with the exceptions ¬{a} ⊓ ¬{b} gathered into ¬{a, b}.
    fn intersection(&mut self, terms: &mut Terms, parts: Vec<Concept>) -> Concept {
        let (mut others, mut excluded, mut among) = (Vec::new(), Vec::new(), None);
        for part in terms.and(parts).operands(terms, Junctor::And) {
            match &terms[part] {
                ConceptKind::OneOf(all) if among.is_none() && all.len() <= SHORT_ENUMERATION => {
                    among = Some(all.to_vec());
                }
                &ConceptKind::Not(inner) => match &terms[inner] {
                    ConceptKind::OneOf(all) => excluded.extend_from_slice(all),
                    _ => others.push(part),
                },
                _ => others.push(part),
            }
        }
        let excluded = terms.one_of(excluded);
        others.push(terms.not(excluded));
        if let Some(mut among) = among {
            among.retain(|&a| others.iter().all(|&part| self.member(terms, a, part) != Formula::FALSE));
            others.retain(|&part| among.iter().any(|&a| self.member(terms, a, part) != Formula::TRUE));
            others.insert(0, terms.one_of(among));
        }
        self.algebra.join(terms, Junctor::And, others)
    }

    /// Keeps or drops each pair whose flag has a value, as `translate::operators` describes.
    pub(super) fn role(&self, terms: &mut Terms, role: Role) -> Role {
        let part = |terms: &mut Terms, role| deep(|| self.role(terms, role));
        let kind = match terms[role] {
            RoleKind::Inverse(inner) => RoleKind::Inverse(part(terms, inner)),
            RoleKind::And(one, other) => RoleKind::And(part(terms, one), part(terms, other)),
            RoleKind::Or(one, other) | RoleKind::Minus(one, other) => {
                let other = match self.flagged_pair(terms, other) {
                    Some((_, Formula::FALSE)) => return part(terms, one),
                    Some((pair, Formula::TRUE)) => pair,
                    _ => part(terms, other),
                };
                let operator =
                    if matches!(terms[role], RoleKind::Or(..)) { RoleKind::Or } else { RoleKind::Minus };
                operator(part(terms, one), other)
            }
            _ => return role,
        };
        terms.role(kind)
    }

    /// The pair, and what is known of its flag.
    fn flagged_pair(&self, terms: &mut Terms, role: Role) -> Option<(Role, Formula)> {
        let RoleKind::And(pair, flag) = terms[role] else { return None };
        let (RoleKind::Pair(a, _), RoleKind::Property(_, name)) = (terms[pair], terms[flag]) else {
            return None;
        };
        terms.iri(name).starts_with(iri::INTERNAL).then(|| {
            let class = terms.class(name);
            (pair, self.known(terms.member(a, class)))
        })
    }
}
