//! The definition of each constructor and axiom, read in a partial interpretation.
//!
//! The property tests spend much of their time here and their terms are shallow, so the stack is not guarded.

mod dynamic;
mod rules;

use std::ops::Range;

use logic::{
    Axiom, Characteristic, Concept, ConceptKind, Formula, FormulaKind, Individual, Name, Role, RoleKind,
    Sort, Terms,
};

use crate::render::local;
use crate::truth::{Atoms, Truth, all, any, at_least, pairwise};
use crate::{Space, World};

/// A world in which only some atoms have been decided.
#[derive(Clone, Copy)]
pub(crate) struct Reading<'a> {
    pub(crate) space: &'a Space,
    pub(crate) terms: &'a Terms,
    pub(crate) world: World,
    pub(crate) decided: Atoms,
}

impl<'a> Reading<'a> {
    pub(crate) fn total(space: &'a Space, terms: &'a Terms, world: World) -> Self {
        Self { space, terms, world, decided: Atoms::MAX }
    }

    fn atom(&self, atom: Atoms) -> Truth {
        if self.decided & atom == 0 {
            return Truth::Open(atom);
        }
        Truth::Known(self.world.atoms & atom != 0, atom)
    }

    fn of(&self, individual: Individual) -> usize {
        self.space.denotation(self.world, individual)
    }

    fn objects(&self) -> Range<usize> {
        self.space.domain(self.world, Sort::Object)
    }

    fn targets(&self, role: Role) -> Range<usize> {
        self.space.domain(self.world, self.terms.sort(role))
    }

    fn role(&self, role: Role, x: usize, y: usize) -> Truth {
        match self.terms[role] {
            RoleKind::Property(sort, name) => self.atom(self.space.link(sort, name, x, y)),
            RoleKind::Top(Sort::Object) => true.into(),
            RoleKind::Bottom(_) => false.into(),
            RoleKind::Inverse(r) => self.role(r, y, x),
            RoleKind::And(r, s) => self.role(r, x, y).and(|| self.role(s, x, y)),
            RoleKind::Or(r, s) => self.role(r, x, y).or(|| self.role(s, x, y)),
            RoleKind::Minus(r, s) => self.role(r, x, y).and(|| !self.role(s, x, y)),
            RoleKind::Pair(a, b) => (self.of(a) == x && self.of(b) == y).into(),
            other => panic!("the oracle cannot evaluate {other:?}"),
        }
    }

    pub(crate) fn concept(&self, concept: Concept, x: usize) -> Truth {
        let count =
            |n, r, c| at_least(n, self.targets(r).map(|y| self.role(r, x, y).and(|| self.concept(c, y))));
        match self.terms[concept] {
            ConceptKind::Top => true.into(),
            ConceptKind::Bottom => false.into(),
            ConceptKind::Class(name) => self.atom(self.space.member(name, x)),
            ConceptKind::OneOf(ref members) => members.iter().any(|&a| self.of(a) == x).into(),
            ConceptKind::Not(c) => !self.concept(c, x),
            ConceptKind::And(ref parts) => all(parts, |&c| self.concept(c, x)),
            ConceptKind::Or(ref parts) => any(parts, |&c| self.concept(c, x)),
            ConceptKind::Exists(r, c) => {
                any(self.targets(r), |y| self.role(r, x, y).and(|| self.concept(c, y)))
            }
            ConceptKind::ForAll(r, c) => {
                all(self.targets(r), |y| self.role(r, x, y).implies(|| self.concept(c, y)))
            }
            ConceptKind::AtLeast(n, r, c) => count(n, r, c),
            ConceptKind::AtMost(n, r, c) => !count(n + 1, r, c),
            ConceptKind::Exactly(n, r, c) => count(n, r, c).and(|| !count(n + 1, r, c)),
            ConceptKind::HasValue(r, a) => self.role(r, x, self.of(a)),
            ConceptKind::HasSelf(r) => self.role(r, x, x),
            ConceptKind::At(a, c) => self.concept(c, self.of(a)),
            ConceptKind::Datatype(name) => self.has_datatype(x, name).into(),
            ref other => panic!("the oracle cannot evaluate {other:?}"),
        }
    }

    /// These datatypes are disjoint, so the spelling of a value settles the matter.
    fn has_datatype(&self, value: usize, datatype: Name) -> bool {
        assert!(matches!(local(self.terms, datatype), "integer" | "string" | "boolean"));
        self.terms.parts(self.space.values[value]).datatype == datatype
    }

    pub(crate) fn formula(&self, formula: Formula) -> Truth {
        match self.terms[formula] {
            FormulaKind::True => true.into(),
            FormulaKind::False => false.into(),
            FormulaKind::Member(a, c) => self.concept(c, self.of(a)),
            FormulaKind::Related(r, a, b) => self.role(r, self.of(a), self.of(b)),
            FormulaKind::Equal(a, b) => (self.of(a) == self.of(b)).into(),
            FormulaKind::Subsumed(c, d) => self.subsumed(c, d),
            FormulaKind::Not(f) => !self.formula(f),
            FormulaKind::And(ref parts) => all(parts, |&f| self.formula(f)),
            FormulaKind::Or(ref parts) => any(parts, |&f| self.formula(f)),
            FormulaKind::Split(f, g) => self.split(f, g),
            FormulaKind::Extend(f, g) => self.extend(f, g),
        }
    }

    fn subsumed(&self, sub: Concept, sup: Concept) -> Truth {
        all(self.objects(), |x| self.concept(sub, x).implies(|| self.concept(sup, x)))
    }

    fn coextensive(&self, concept: Concept, other: impl Fn(usize) -> Truth) -> Truth {
        all(self.objects(), |x| self.concept(concept, x).iff(other(x)))
    }

    fn disjoint(&self, concepts: &[Concept]) -> Truth {
        pairwise(concepts, |c, d| !any(self.objects(), |x| self.concept(c, x).and(|| self.concept(d, x))))
    }

    /// Whether each pair in the role passes the test.
    fn links(&self, role: Role, test: impl Fn(usize, usize) -> Truth) -> Truth {
        all(self.objects(), |x| all(self.targets(role), |y| self.role(role, x, y).implies(|| test(x, y))))
    }

    fn included(&self, sub: Role, sup: Role) -> Truth {
        self.links(sub, |x, y| self.role(sup, x, y))
    }

    fn path(&self, chain: &[Role], x: usize, z: usize) -> Truth {
        let [first, rest @ ..] = chain else { return (x == z).into() };
        any(self.objects(), |y| self.role(*first, x, y).and(|| self.path(rest, y, z)))
    }

    fn chain(&self, chain: &[Role], sup: Role) -> Truth {
        all(self.objects(), |x| {
            all(self.objects(), |z| self.path(chain, x, z).implies(|| self.role(sup, x, z)))
        })
    }

    fn characteristic(&self, which: Characteristic, r: Role) -> Truth {
        match which {
            Characteristic::Functional => {
                all(self.objects(), |x| !at_least(2, self.targets(r).map(|y| self.role(r, x, y))))
            }
            Characteristic::InverseFunctional => {
                all(self.targets(r), |y| !at_least(2, self.objects().map(|x| self.role(r, x, y))))
            }
            Characteristic::Transitive => self.chain(&[r, r], r),
            Characteristic::Symmetric => self.links(r, |x, y| self.role(r, y, x)),
            Characteristic::Asymmetric => self.links(r, |x, y| !self.role(r, y, x)),
            Characteristic::Reflexive => all(self.objects(), |x| self.role(r, x, x)),
            Characteristic::Irreflexive => all(self.objects(), |x| !self.role(r, x, x)),
            Characteristic::Global => true.into(),
        }
    }

    pub(crate) fn axiom(&self, axiom: &Axiom) -> Truth {
        let different = |a, b| Truth::from(self.of(a) != self.of(b));
        let named = |a| matches!(a, Individual::Named(_));
        match *axiom {
            Axiom::ClassAssertion(a, c) => self.concept(c, self.of(a)),
            Axiom::RoleAssertion(r, a, b) => self.role(r, self.of(a), self.of(b)),
            Axiom::NegativeRoleAssertion(r, a, b) => !self.role(r, self.of(a), self.of(b)),
            Axiom::SameIndividual(ref members) => pairwise(members, |a, b| !different(a, b)),
            Axiom::DifferentIndividuals(ref members) => pairwise(members, different),
            Axiom::UniqueNames => {
                let names: Vec<_> = self.space.individuals.iter().copied().filter(|&a| named(a)).collect();
                pairwise(&names, different)
            }
            Axiom::Formula(f) => self.formula(f),
            Axiom::SubClassOf(c, d) => self.subsumed(c, d),
            Axiom::EquivalentClasses(ref parts) => {
                pairwise(parts, |c, d| self.coextensive(c, |x| self.concept(d, x)))
            }
            Axiom::DisjointClasses(ref parts) => self.disjoint(parts),
            Axiom::DisjointUnion(whole, ref parts) => {
                self.coextensive(whole, |x| any(parts, |&c| self.concept(c, x))).and(|| self.disjoint(parts))
            }
            Axiom::Define(name, c) => self.coextensive(c, |x| self.atom(self.space.member(name, x))),
            Axiom::SubPropertyOf(r, s) => self.included(r, s),
            Axiom::Chain(ref chain, r) => self.chain(chain, r),
            Axiom::EquivalentProperties(ref roles) => {
                pairwise(roles, |r, s| self.included(r, s).and(|| self.included(s, r)))
            }
            Axiom::DisjointProperties(ref roles) => {
                pairwise(roles, |r, s| self.links(r, |x, y| !self.role(s, x, y)))
            }
            Axiom::InverseProperties(r, s) => {
                self.links(r, |x, y| self.role(s, y, x)).and(|| self.links(s, |x, y| self.role(r, y, x)))
            }
            Axiom::Domain(r, c) => self.links(r, |x, _| self.concept(c, x)),
            Axiom::Range(r, c) => self.links(r, |_, y| self.concept(c, y)),
            Axiom::Characteristic(which, r) => self.characteristic(which, r),
            Axiom::HasKey(c, ref roles) => self.key(c, roles),
            Axiom::Identify(c, ref paths) => self.identification(c, paths),
            Axiom::Rule(ref rule) => self.rule(rule, &[]),
            _ if !axiom.is_logical() => true.into(),
            _ => panic!("the oracle cannot evaluate {axiom:?}"),
        }
    }
}
