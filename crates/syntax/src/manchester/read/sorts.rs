//! Tells object properties from data properties, which the syntax spells alike.
//!
//! The first of these decides: a frame in this file, what any input has shown, and what the property leads to
//! here. Without any of them it is an object property, and the file is read again if that proves wrong.

use logic::Sort::{Data, Object};
use logic::{Entity, Name, Role, RoleKind, Sort};

use super::Parsed;
use super::lexer::Token;
use super::parser::Parser;
use crate::vocabulary::{self, built_in_kind};

/// A property expression whose sort may still be open.
#[derive(Clone, Copy)]
pub(super) struct Property {
    pub name: Name,
    pub is_inverse: bool,
    pub line: u32,
}

pub(super) const PROPERTIES: [Entity; 2] = [Entity::ObjectProperty, Entity::DataProperty];
pub(super) const CONCEPTS: [Entity; 2] = [Entity::Class, Entity::Datatype];

impl Parser<'_, '_, '_> {
    pub(super) fn is(&mut self, entity: Entity, name: Name) -> bool {
        self.framed.contains(&(entity, name)) || self.cx.is(entity, name)
    }

    /// The sort of a name that is known as just one of two kinds of entity.
    pub(super) fn known_sort(&mut self, name: Name, kinds: [Entity; 2]) -> Option<Sort> {
        let built_in = built_in_kind(self.cx.terms.iri(name));
        let mut known = kinds.map(|kind| built_in == Some(kind) || self.framed.contains(&(kind, name)));
        if known == [false; 2] {
            known = kinds.map(|kind| self.cx.is(kind, name));
        }
        match known {
            [true, false] => Some(Object),
            [false, true] => Some(Data),
            _ => None,
        }
    }

    pub(super) fn sort_of(&mut self, property: Property) -> Option<Sort> {
        if property.is_inverse { Some(Object) } else { self.known_sort(property.name, PROPERTIES) }
    }

    /// The sort of the constant that comes next.
    pub(super) fn constant_sort(&self) -> Sort {
        if self.at_literal() { Data } else { Object }
    }

    /// The sort of the expression that comes next, if its first operand shows it.
    pub(super) fn expression_sort(&mut self) -> Option<Sort> {
        let start = self.at;
        while self.eat("(") || self.advance_if(self.at_not()) {}
        let sort = match self.at.token {
            Token::Symbol("{") => {
                self.advance();
                Some(self.constant_sort())
            }
            _ if self.at_restriction() => Some(Object),
            _ if self.at.next().token == Token::Symbol("[") => Some(Data),
            _ => CONCEPTS.into_iter().find_map(|kind| {
                let name = self.peek_entity(kind).ok()?;
                self.known_sort(name, CONCEPTS)
            }),
        };
        self.at = start;
        sort
    }

    /// Reads a property expression.
    pub(super) fn property(&mut self) -> Parsed<Property> {
        let (mut is_inverse, mut brackets) = (false, 0_usize);
        while self.advance_if(self.at_inverse()) {
            is_inverse = !is_inverse;
            brackets += usize::from(self.eat("("));
        }
        let property = Property { name: self.peek_name("a property")?, is_inverse, line: self.at.line };
        self.advance();
        if (0..brackets).all(|_| self.eat(")")) { Ok(property) } else { Err(self.expected("`)`")) }
    }

    /// Reads a property expression of this sort.
    pub(super) fn role(&mut self, sort: Sort) -> Parsed<Role> {
        let property = self.property()?;
        self.settle(property, Some(sort))
    }

    /// The role that a property expression stands for, given its sort if anything shows that.
    pub(super) fn settle(&mut self, property: Property, sort: Option<Sort>) -> Parsed<Role> {
        let Property { name, is_inverse, line } = property;
        let [own, other] = if sort == Some(Data) { [PROPERTIES[1], PROPERTIES[0]] } else { PROPERTIES };
        let is_other = built_in_kind(self.cx.terms.iri(name)).is_some_and(|kind| kind != own)
            || self.framed.contains(&(other, name)) && !self.framed.contains(&(own, name));
        if is_other || is_inverse && sort == Some(Data) {
            let shown = self.prefixes.quote(self.cx.terms.iri(name));
            let inverse = if is_inverse { "the inverse of " } else { "" };
            let message =
                format!("{inverse}{shown} cannot stand here, where {} must", vocabulary::describe(own));
            let help = "object and data properties do not mix, and a data property has no inverse";
            return Err(self.cx.error(line, message, help).into());
        }
        match sort {
            Some(_) => self.cx.note(own, name, line),
            None => _ = self.guesses.entry(name).or_insert(line),
        }
        let role = vocabulary::property(self.cx.terms, sort.unwrap_or(Object), name);
        Ok(if is_inverse { self.cx.terms.role(RoleKind::Inverse(role)) } else { role })
    }
}
