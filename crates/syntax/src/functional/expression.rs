//! Reads class expressions, data ranges and property expressions, in the shape in which they are written.

use logic::Sort::{Data, Object};
use logic::{Concept, ConceptKind, Entity, Name, Role, RoleKind, Sort, deep};

use super::lexer::Token;
use super::parser::Parser;
use super::{Keyword, Parsed};
use crate::vocabulary;

/// Reads the operands of a constructor that speaks of this sort.
type Operands<P> = fn(&mut P, Sort) -> Parsed<ConceptKind>;

impl Parser<'_, '_, '_> {
    /// Reads a class expression or, for [`Sort::Data`], a data range.
    pub(super) fn concept(&mut self, sort: Sort) -> Parsed<Concept> {
        let constructor = match self.token {
            Token::Iri(name) => return self.named_concept(sort, name),
            Token::Open(keyword) => Self::constructor(keyword, sort),
            _ => None,
        };
        let Some((operands, inner)) = constructor else {
            return Err(self.expected(if sort == Object { "a class expression" } else { "a data range" }));
        };
        let kind = deep(|| self.bracket(|p| operands(p, inner)))?;
        Ok(self.cx.terms.concept(kind))
    }

    fn named_concept(&mut self, sort: Sort, name: Name) -> Parsed<Concept> {
        if let Some(&concept) = self.concepts.get(&(sort, name)) {
            self.check_kind(if sort == Object { Entity::Class } else { Entity::Datatype })?;
            return self.pass(concept);
        }
        let concept = match sort {
            Object => self.entity(Entity::Class).map(|name| vocabulary::class(self.cx.terms, name))?,
            Data => self.entity(Entity::Datatype).map(|name| vocabulary::datatype(self.cx.terms, name))?,
        };
        self.concepts.insert((sort, name), concept);
        Ok(concept)
    }

    /// How to read what a keyword opens, if it makes a concept of this sort; and the sort of its operands.
    fn constructor(keyword: Keyword, sort: Sort) -> Option<(Operands<Self>, Sort)> {
        use {ConceptKind as C, Keyword as K};
        let operands: Operands<Self> = match (keyword, sort) {
            (K::ObjectIntersectionOf, Object) | (K::DataIntersectionOf, Data) => {
                |p, sort| p.concepts(sort).map(C::And)
            }
            (K::ObjectUnionOf, Object) | (K::DataUnionOf, Data) => |p, sort| p.concepts(sort).map(C::Or),
            (K::ObjectComplementOf, Object) | (K::DataComplementOf, Data) => {
                |p, sort| p.concept(sort).map(C::Not)
            }
            (K::ObjectOneOf, Object) | (K::DataOneOf, Data) => {
                |p, sort| p.list(1, |p| p.constant(sort)).map(C::OneOf)
            }
            (K::DatatypeRestriction, Data) => |p, _| {
                let datatype = p.entity(Entity::Datatype)?;
                Ok(C::Facets(datatype, p.list(1, |p| Ok((p.iri("a facet")?, p.literal()?)))?))
            },
            (K::ObjectSomeValuesFrom | K::DataSomeValuesFrom, Object) => {
                |p, sort| Ok(C::Exists(p.role(sort)?, p.concept(sort)?))
            }
            (K::ObjectAllValuesFrom | K::DataAllValuesFrom, Object) => {
                |p, sort| Ok(C::ForAll(p.role(sort)?, p.concept(sort)?))
            }
            (K::ObjectHasValue | K::DataHasValue, Object) => {
                |p, sort| Ok(C::HasValue(p.role(sort)?, p.constant(sort)?))
            }
            (K::ObjectHasSelf, Object) => |p, sort| p.role(sort).map(C::HasSelf),
            (K::ObjectMinCardinality | K::DataMinCardinality, Object) => {
                |p, sort| p.cardinality(sort, C::AtLeast)
            }
            (K::ObjectMaxCardinality | K::DataMaxCardinality, Object) => {
                |p, sort| p.cardinality(sort, C::AtMost)
            }
            (K::ObjectExactCardinality | K::DataExactCardinality, Object) => {
                |p, sort| p.cardinality(sort, C::Exactly)
            }
            _ => return None,
        };
        Some((operands, if keyword.name().starts_with("Data") { Data } else { Object }))
    }

    /// Reads two or more concepts.
    pub(super) fn concepts(&mut self, sort: Sort) -> Parsed<Box<[Concept]>> {
        self.list(2, |p| p.concept(sort))
    }

    fn cardinality(
        &mut self,
        sort: Sort,
        make: fn(u32, Role, Concept) -> ConceptKind,
    ) -> Parsed<ConceptKind> {
        let Token::Number(count) = self.token else { return Err(self.expected("a number")) };
        self.pass(())?;
        let role = self.role(sort)?;
        Ok(make(count, role, if self.token == Token::Close { Concept::TOP } else { self.concept(sort)? }))
    }

    /// Reads a property expression.
    pub(super) fn role(&mut self, sort: Sort) -> Parsed<Role> {
        match (self.token, sort) {
            (Token::Iri(name), _) => self.named_role(sort, name),
            (Token::Open(Keyword::ObjectInverseOf), Object) => {
                let inner = deep(|| self.bracket(|p| p.role(Object)))?;
                Ok(self.cx.terms.role(RoleKind::Inverse(inner)))
            }
            (_, Object) => Err(self.expected("an object property")),
            (_, Data) => Err(self.expected("a data property")),
        }
    }

    fn named_role(&mut self, sort: Sort, name: Name) -> Parsed<Role> {
        let entity = vocabulary::property_kind(sort);
        if let Some(&role) = self.roles.get(&(sort, name)) {
            self.check_kind(entity)?;
            return self.pass(role);
        }
        self.entity(entity)?;
        let role = vocabulary::property(self.cx.terms, sort, name);
        self.roles.insert((sort, name), role);
        Ok(role)
    }

    /// Reads two or more property expressions.
    pub(super) fn roles(&mut self, sort: Sort) -> Parsed<Box<[Role]>> {
        self.list(2, |p| p.role(sort))
    }
}
