//! Lowers axioms.

use logic::Sort::{Data, Object};
use logic::{Axiom, Characteristic, Concept, ConceptKind, Individual, Role, Rule, RuleAtom};

use super::Beyond;
use super::term::{Lowering, constant, constants};
use crate::vocabulary;

impl Lowering<'_> {
    /// Adds the OWL axioms that say what this one says.
    pub(super) fn axiom(&mut self, axiom: &Axiom, out: &mut Vec<Axiom>) -> Result<(), Beyond> {
        match self.reshape(axiom)? {
            Some(others) => others.iter().try_for_each(|other| self.axiom(other, out)),
            None => self.lower_operands(axiom).map(|lowered| out.push(lowered)),
        }
    }

    /// Other axioms in place of one whose outermost form OWL lacks. One that says nothing for want of
    /// operands becomes a tautology about the operand that it has, which keeps that in the signature.
    fn reshape(&mut self, axiom: &Axiom) -> Result<Option<Vec<Axiom>>, Beyond> {
        use Axiom as A;
        Ok(Some(match *axiom {
            A::Formula(formula) => self.assertions(formula)?,
            A::Define(name, body) => {
                vec![A::EquivalentClasses([vocabulary::class(self.terms, name), body].into())]
            }
            A::SameIndividual(ref all) | A::DifferentIndividuals(ref all) if all.len() < 2 => {
                all.iter().map(|&a| A::ClassAssertion(a, Concept::TOP)).collect()
            }
            A::EquivalentClasses(ref all) | A::DisjointClasses(ref all) if all.len() < 2 => {
                all.iter().map(|&c| A::SubClassOf(c, Concept::TOP)).collect()
            }
            A::EquivalentProperties(ref all) | A::DisjointProperties(ref all) if all.len() < 2 => {
                all.iter().map(|&r| A::SubPropertyOf(r, r)).collect()
            }
            A::DisjointUnion(whole, ref parts)
                if parts.len() < 2 || !vocabulary::is_class_name(self.terms, whole) =>
            {
                let union = self.terms.concept(ConceptKind::Or(parts.clone()));
                let apart = (parts.len() >= 2).then(|| A::DisjointClasses(parts.clone()));
                [A::EquivalentClasses([whole, union].into())].into_iter().chain(apart).collect()
            }
            A::Chain(ref chain, sup) if chain.len() < 2 => match chain.first() {
                Some(&sub) => vec![A::SubPropertyOf(sub, sup)],
                None => vec![A::Characteristic(Characteristic::Reflexive, sup)],
            },
            // Any two named individuals share a named filler of the universal role.
            A::HasKey(class, ref roles) if roles.is_empty() => {
                vec![A::HasKey(class, [Role::UNIVERSAL].into())]
            }
            A::RoleAssertion(r, value @ Individual::Value(_), a) if !matches!(a, Individual::Value(_)) => {
                vec![A::RoleAssertion(self.terms.inverse(r), a, value)]
            }
            A::NegativeRoleAssertion(r, value @ Individual::Value(_), a)
                if !matches!(a, Individual::Value(_)) =>
            {
                vec![A::NegativeRoleAssertion(self.terms.inverse(r), a, value)]
            }
            _ => return Ok(None),
        }))
    }

    fn lower_operands(&mut self, axiom: &Axiom) -> Result<Axiom, Beyond> {
        use {Axiom as A, Characteristic as Is};
        Ok(match *axiom {
            A::ClassAssertion(a, c) => A::ClassAssertion(constant(a, Object)?, self.concept(c, Object)?),
            A::RoleAssertion(r, a, b) => {
                A::RoleAssertion(self.role(r)?, constant(a, Object)?, constant(b, self.terms.sort(r))?)
            }
            A::NegativeRoleAssertion(r, a, b) => A::NegativeRoleAssertion(
                self.role(r)?,
                constant(a, Object)?,
                constant(b, self.terms.sort(r))?,
            ),
            A::SameIndividual(ref all) => A::SameIndividual(constants(all, Object)?),
            A::DifferentIndividuals(ref all) => A::DifferentIndividuals(constants(all, Object)?),
            A::SubClassOf(c, d) => A::SubClassOf(self.concept(c, Object)?, self.concept(d, Object)?),
            A::EquivalentClasses(ref all) => A::EquivalentClasses(self.concepts(all, Object)?),
            A::DisjointClasses(ref all) => A::DisjointClasses(self.concepts(all, Object)?),
            A::DisjointUnion(whole, ref parts) => A::DisjointUnion(whole, self.concepts(parts, Object)?),
            A::DatatypeDefinition(name, range) => A::DatatypeDefinition(name, self.concept(range, Data)?),
            A::SubPropertyOf(r, s) => A::SubPropertyOf(self.role(r)?, self.role_of(s, self.terms.sort(r))?),
            A::Chain(ref all, r) => A::Chain(self.roles_like(all, r)?, self.role_of(r, Object)?),
            A::EquivalentProperties(ref all) => A::EquivalentProperties(self.roles_like(all, all[0])?),
            A::DisjointProperties(ref all) => A::DisjointProperties(self.roles_like(all, all[0])?),
            A::InverseProperties(r, s) => {
                A::InverseProperties(self.role_of(r, Object)?, self.role_of(s, Object)?)
            }
            A::Domain(r, c) => A::Domain(self.role(r)?, self.concept(c, Object)?),
            A::Range(r, c) => A::Range(self.role(r)?, self.filler(r, c)?),
            A::Characteristic(Is::Global, _) => return Err(Beyond("a `global` role")),
            // `functional inverse p` is inverse functionality, which files also state of data properties.
            A::Characteristic(which @ (Is::Functional | Is::InverseFunctional), r) => {
                match self.terms.directed(r) {
                    Some((_, true)) if which == Is::Functional && self.role(r).is_err() => {
                        let property = self.terms.inverse(r);
                        A::Characteristic(Is::InverseFunctional, self.role(property)?)
                    }
                    _ => A::Characteristic(which, self.role(r)?),
                }
            }
            A::Characteristic(which, r) => A::Characteristic(which, self.role_of(r, Object)?),
            A::HasKey(c, ref all) => A::HasKey(
                self.concept(c, Object)?,
                all.iter().map(|&r| self.role(r)).collect::<Result<_, _>>()?,
            ),
            A::Rule(ref rule) => {
                A::Rule(Box::new(Rule { body: self.atoms(&rule.body)?, head: self.atoms(&rule.head)? }))
            }
            A::Identify(..) => return Err(Beyond("an identification constraint")),
            A::UniqueNames | A::Formula(_) | A::Define(..) => {
                return Err(Beyond("a meaning that depends on the others"));
            }
            A::Declaration(..)
            | A::AnnotationAssertion { .. }
            | A::SubAnnotationPropertyOf(..)
            | A::AnnotationDomain(..)
            | A::AnnotationRange(..) => axiom.clone(),
        })
    }

    fn atoms(&mut self, atoms: &[RuleAtom]) -> Result<Vec<RuleAtom>, Beyond> {
        let lower = |atom: &RuleAtom| {
            Ok(match *atom {
                RuleAtom::Class(c, x) => RuleAtom::Class(self.concept(c, Object)?, x),
                RuleAtom::DataRange(c, x) => RuleAtom::DataRange(self.concept(c, Data)?, x),
                RuleAtom::Role(r, x, y) => RuleAtom::Role(self.role(r)?, x, y),
                _ => atom.clone(),
            })
        };
        atoms.iter().map(lower).collect()
    }
}
