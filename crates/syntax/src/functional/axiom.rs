//! Reads axioms and rules.

use logic::Sort::{Data, Object};
use logic::{Argument, Axiom, Characteristic, Entity, RoleKind, Rule, RuleAtom, Sort, Statement};

use super::keyword::{CHARACTERISTICS, ENTITIES};
use super::lexer::Token;
use super::parser::Parser;
use super::{Keyword, Parsed};
use crate::vocabulary;

impl Parser<'_, '_, '_> {
    /// Reads an axiom with its annotations. Call [`settle`](Self::settle) on it when all are read.
    pub(super) fn statement(&mut self) -> Parsed<Statement> {
        match self.token {
            Token::Open(keyword) if keyword.is_item() => self.bracket(|p| {
                let annotations = p.annotations()?;
                Ok(Statement { axiom: p.axiom(keyword)?, annotations, origin: None })
            }),
            _ => Err(self.expected("an axiom")),
        }
    }

    fn axiom(&mut self, keyword: Keyword) -> Parsed<Axiom> {
        use {Axiom as A, Keyword as K};
        let sort = sort_of(keyword);
        Ok(match keyword {
            K::ClassAssertion => {
                let class = self.concept(Object)?;
                A::ClassAssertion(self.constant(Object)?, class)
            }
            K::ObjectPropertyAssertion | K::DataPropertyAssertion => {
                A::RoleAssertion(self.role(sort)?, self.constant(Object)?, self.constant(sort)?)
            }
            K::NegativeObjectPropertyAssertion | K::NegativeDataPropertyAssertion => {
                A::NegativeRoleAssertion(self.role(sort)?, self.constant(Object)?, self.constant(sort)?)
            }
            K::SameIndividual => A::SameIndividual(self.list(2, |p| p.constant(Object))?),
            K::DifferentIndividuals => A::DifferentIndividuals(self.list(2, |p| p.constant(Object))?),

            K::SubClassOf => A::SubClassOf(self.concept(Object)?, self.concept(Object)?),
            K::EquivalentClasses => A::EquivalentClasses(self.concepts(Object)?),
            K::DisjointClasses => A::DisjointClasses(self.concepts(Object)?),
            K::DisjointUnion => A::DisjointUnion(self.concept(Object)?, self.concepts(Object)?),
            K::DatatypeDefinition => {
                A::DatatypeDefinition(self.entity(Entity::Datatype)?, self.concept(Data)?)
            }
            K::HasKey => self.key()?,

            K::SubObjectPropertyOf if self.token == Token::Open(K::ObjectPropertyChain) => {
                A::Chain(self.bracket(|p| p.roles(Object))?, self.role(Object)?)
            }
            K::SubObjectPropertyOf | K::SubDataPropertyOf => {
                A::SubPropertyOf(self.role(sort)?, self.role(sort)?)
            }
            K::EquivalentObjectProperties | K::EquivalentDataProperties => {
                A::EquivalentProperties(self.roles(sort)?)
            }
            K::DisjointObjectProperties | K::DisjointDataProperties => {
                A::DisjointProperties(self.roles(sort)?)
            }
            K::InverseObjectProperties => A::InverseProperties(self.role(Object)?, self.role(Object)?),
            K::ObjectPropertyDomain | K::DataPropertyDomain => {
                A::Domain(self.role(sort)?, self.concept(Object)?)
            }
            K::ObjectPropertyRange | K::DataPropertyRange => A::Range(self.role(sort)?, self.concept(sort)?),
            K::FunctionalDataProperty => A::Characteristic(Characteristic::Functional, self.role(Data)?),

            K::Declaration => self.declaration()?,
            K::AnnotationAssertion => self.annotation_assertion()?,
            K::SubAnnotationPropertyOf => A::SubAnnotationPropertyOf(
                self.entity(Entity::AnnotationProperty)?,
                self.entity(Entity::AnnotationProperty)?,
            ),
            K::AnnotationPropertyDomain => {
                A::AnnotationDomain(self.entity(Entity::AnnotationProperty)?, self.iri("an IRI")?)
            }
            K::AnnotationPropertyRange => {
                A::AnnotationRange(self.entity(Entity::AnnotationProperty)?, self.iri("an IRI")?)
            }
            K::DLSafeRule => {
                A::Rule(Box::new(Rule { body: self.atoms(K::Body)?, head: self.atoms(K::Head)? }))
            }
            _ => self.characteristic(keyword)?,
        })
    }

    fn characteristic(&mut self, keyword: Keyword) -> Parsed<Axiom> {
        let Some(which) = keyword.meaning(&CHARACTERISTICS) else { return Err(self.expected("an axiom")) };
        let role = match (which, self.token) {
            // The sort is left open until `settle`.
            (Characteristic::InverseFunctional, Token::Iri(name)) => {
                self.pass(name).map(|name| vocabulary::property(self.cx.terms, Object, name))?
            }
            _ => self.role(Object)?,
        };
        Ok(Axiom::Characteristic(which, role))
    }

    /// The syntax has no keyword for an inverse-functional data property, so files use the one for object
    /// properties. Only the rest of the input tells which is meant.
    pub(super) fn settle(&mut self, axiom: &mut Axiom, line: u32) {
        if let Axiom::Characteristic(Characteristic::InverseFunctional, role) = axiom
            && let RoleKind::Property(_, name) = self.cx.terms[*role]
        {
            let is_data = !self.cx.is(Entity::ObjectProperty, name) && self.cx.is(Entity::DataProperty, name);
            if is_data {
                self.cx.warn(self.cx.inverse_functional(name, line));
                *role = self.cx.terms.property(Data, name);
            }
        }
    }

    fn key(&mut self) -> Parsed<Axiom> {
        let class = self.concept(Object)?;
        let mut group = |sort| self.required(Token::Group, |p| p.list(0, |p| p.role(sort)));
        Ok(Axiom::HasKey(class, [group(Object)?, group(Data)?].concat().into()))
    }

    fn declaration(&mut self) -> Parsed<Axiom> {
        match if let Token::Open(keyword) = self.token { keyword.meaning(&ENTITIES) } else { None } {
            Some(entity) => Ok(Axiom::Declaration(entity, self.bracket(|p| p.entity(entity))?)),
            None => Err(self.expected("an entity, such as `Class(:A)`")),
        }
    }

    fn annotation_assertion(&mut self) -> Parsed<Axiom> {
        let property = self.entity(Entity::AnnotationProperty)?;
        if !matches!(self.token, Token::Iri(_) | Token::Blank(_)) {
            return Err(self.expected("an IRI or a blank node"));
        }
        Ok(Axiom::AnnotationAssertion {
            property,
            subject: self.annotation_value()?,
            value: self.annotation_value()?,
        })
    }

    fn atoms(&mut self, side: Keyword) -> Parsed<Vec<RuleAtom>> {
        Ok(self.required(Token::Open(side), |p| p.list(0, Self::atom))?.into())
    }

    fn atom(&mut self) -> Parsed<RuleAtom> {
        use {Keyword as K, RuleAtom as A};
        let operands: fn(&mut Self) -> Parsed<RuleAtom> = match self.token {
            Token::Open(K::ClassAtom) => |p| Ok(A::Class(p.concept(Object)?, p.argument(Object)?)),
            Token::Open(K::DataRangeAtom) => |p| Ok(A::DataRange(p.concept(Data)?, p.argument(Data)?)),
            Token::Open(K::ObjectPropertyAtom) => {
                |p| Ok(A::Role(p.role(Object)?, p.argument(Object)?, p.argument(Object)?))
            }
            Token::Open(K::DataPropertyAtom) => {
                |p| Ok(A::Role(p.role(Data)?, p.argument(Object)?, p.argument(Data)?))
            }
            Token::Open(K::SameIndividualAtom) => |p| Ok(A::Same(p.argument(Object)?, p.argument(Object)?)),
            Token::Open(K::DifferentIndividualsAtom) => {
                |p| Ok(A::Different(p.argument(Object)?, p.argument(Object)?))
            }
            Token::Open(K::BuiltInAtom) => {
                |p| Ok(A::BuiltIn(p.iri("a built-in")?, p.list(1, Self::operand_of_built_in)?))
            }
            _ => return Err(self.expected("an atom, such as `ClassAtom(:A Variable(:x))`")),
        };
        self.bracket(operands)
    }

    /// The built-ins that editors add to SWRL take individuals too.
    fn operand_of_built_in(&mut self) -> Parsed<Argument> {
        self.argument(if matches!(self.token, Token::Iri(_) | Token::Blank(_)) { Object } else { Data })
    }

    fn argument(&mut self, sort: Sort) -> Parsed<Argument> {
        match self.token {
            Token::Open(Keyword::Variable) => self.bracket(|p| p.iri("an IRI")).map(Argument::Variable),
            _ => self.constant(sort).map(Argument::Constant),
        }
    }
}

/// The sort of the properties in an axiom that exists for both.
fn sort_of(keyword: Keyword) -> Sort {
    use Keyword as K;
    match keyword {
        K::DataPropertyAssertion | K::NegativeDataPropertyAssertion | K::SubDataPropertyOf => Data,
        K::EquivalentDataProperties | K::DisjointDataProperties => Data,
        K::DataPropertyDomain | K::DataPropertyRange => Data,
        _ => Object,
    }
}
