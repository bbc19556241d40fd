//! Reads class expressions and data ranges, in the shape in which they are written.

use logic::Sort::Object;
use logic::{Concept, ConceptKind, Entity, Individual, Literal, Name, Role, Sort, deep, iri};

use super::Parsed;
use super::lexer::Token;
use super::names::bare_literal;
use super::parser::Parser;
use super::sorts::Property;
use crate::manchester::keyword::QUANTIFIERS;
use crate::quoting::show;
use crate::{MAX_DEPTH, vocabulary};

/// Each `onlysome` says its fillers twice, so the expression that it stands for doubles with each level.
const MAX_ONLYSOME_DEPTH: usize = 8;

impl Parser<'_, '_, '_> {
    /// Reads a class expression or, for [`Sort::Data`], a data range.
    pub(super) fn concept(&mut self, sort: Sort) -> Parsed<Concept> {
        let mut disjuncts = Vec::new();
        loop {
            let mut conjuncts = vec![self.primary(sort)?];
            while self.eat_operator("and") || self.eat_operator("that") {
                conjuncts.push(self.primary(sort)?);
            }
            disjuncts.push(self.join(conjuncts, ConceptKind::And));
            if !self.eat_operator("or") {
                return Ok(self.join(disjuncts, ConceptKind::Or));
            }
        }
    }

    fn join(&mut self, operands: Vec<Concept>, make: fn(Box<[Concept]>) -> ConceptKind) -> Concept {
        if let [only] = operands[..] { only } else { self.cx.terms.concept(make(operands.into())) }
    }

    /// Reads an expression without `and` or `or` outside brackets.
    pub(super) fn primary(&mut self, sort: Sort) -> Parsed<Concept> {
        let kind = match self.at.token {
            Token::Symbol("(") => return self.nested(|p| p.enclosed(["(", ")"], |p| p.concept(sort))),
            Token::Symbol("{") => {
                ConceptKind::OneOf(self.enclosed(["{", "}"], |p| p.list(|p| p.constant(sort)))?)
            }
            _ if self.at_not() => {
                self.advance();
                ConceptKind::Not(self.operand(sort)?)
            }
            _ if sort == Object && self.at_restriction() => self.restriction()?,
            Token::Word(_) | Token::Iri(_) if !self.at_connective() => return self.named(sort),
            _ => {
                return Err(self.expected(if sort == Object {
                    "a class expression"
                } else {
                    "a data range"
                }));
            }
        };
        Ok(self.cx.terms.concept(kind))
    }

    /// Reads the operand of `not` or of a restriction. It is one level deeper, with brackets or without.
    fn operand(&mut self, sort: Sort) -> Parsed<Concept> {
        if self.at.token == Token::Symbol("(") {
            self.primary(sort)
        } else {
            self.nested(|p| p.primary(sort))
        }
    }

    fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= MAX_DEPTH {
            return Err(self.cx.too_deep(self.at.line).into());
        }
        self.depth += 1;
        let result = deep(|| inside(self));
        self.depth -= 1;
        result
    }

    pub(super) fn at_not(&self) -> bool {
        matches!(self.at.token, Token::Word("not" | "NOT"))
    }

    /// The OWL API also writes a property `:inverse` as `inverse`.
    pub(super) fn at_inverse(&self) -> bool {
        matches!(self.at.token, Token::Word("inverse" | "INVERSE"))
            && matches!(self.at.next().token, Token::Word(_) | Token::Iri(_) | Token::Symbol("("))
    }

    fn at_connective(&self) -> bool {
        matches!(self.at.token, Token::Word("and" | "or" | "that" | "AND" | "OR" | "THAT"))
    }

    pub(super) fn at_restriction(&self) -> bool {
        let next = self.at.next();
        let is_name = matches!(self.at.token, Token::Word(_) | Token::Iri(_));
        is_name && QUANTIFIERS.iter().any(|quantifier| next.is(quantifier)) || self.at_inverse()
    }

    fn named(&mut self, sort: Sort) -> Parsed<Concept> {
        if sort == Object {
            return self.entity(Entity::Class).map(|name| vocabulary::class(self.cx.terms, name));
        }
        let datatype = self.entity(Entity::Datatype)?;
        if self.at.token != Token::Symbol("[") {
            return Ok(vocabulary::datatype(self.cx.terms, datatype));
        }
        let facets = self.enclosed(["[", "]"], |p| p.list(|p| p.facet(datatype)))?;
        Ok(self.cx.terms.concept(ConceptKind::Facets(datatype, facets)))
    }

    fn facet(&mut self, datatype: Name) -> Parsed<(Name, Literal)> {
        let facet = match vocabulary::FACETS.iter().find(|facet| facet.0 == self.at.spelling) {
            Some(&(_, namespace, local)) => self.cx.terms.name(&[namespace, local].concat()),
            None if self.at.spelling.contains([':', '<']) => self.peek_name("a facet")?,
            None => return Err(self.expected("a facet, such as `>=` or `maxLength`")),
        };
        self.advance();
        // The bound in `xsd:double[> 0]` can only be meant as a double.
        if let Some("float" | "double") = self.cx.terms.iri(datatype).strip_prefix(iri::XSD)
            && let Some((lexical, "integer" | "decimal" | "double")) = bare_literal(self.at.spelling)
        {
            self.advance();
            return Ok((facet, vocabulary::literal(self.cx.terms, lexical, Some(datatype), None)));
        }
        Ok((facet, self.literal()?))
    }

    fn restriction(&mut self) -> Parsed<ConceptKind> {
        use ConceptKind as C;
        let property = self.property()?;
        let Some(quantifier) = QUANTIFIERS.into_iter().find(|quantifier| self.at.is(quantifier)) else {
            return Err(self.expected("`some`, `only`, `value`, `min`, `max`, `exactly` or `Self`"));
        };
        self.advance();
        let is_self = quantifier == "some" && self.advance_if(self.at.token == Token::Word("Self"));
        match if is_self { "Self" } else { quantifier } {
            "Self" => self.settle(property, Some(Object)).map(C::HasSelf),
            "some" => self.filler(property).map(|(role, filler)| C::Exists(role, filler)),
            "only" => self.filler(property).map(|(role, filler)| C::ForAll(role, filler)),
            "value" => self.link(property).map(|(role, value)| C::HasValue(role, value)),
            "min" => self.cardinality(property, C::AtLeast),
            "max" => self.cardinality(property, C::AtMost),
            "exactly" => self.cardinality(property, C::Exactly),
            _ => self.only_some(property),
        }
    }

    /// Reads the individual or literal that a property leads to.
    pub(super) fn link(&mut self, property: Property) -> Parsed<(Role, Individual)> {
        let sort = self.sort_of(property).unwrap_or_else(|| self.constant_sort());
        let value = self.constant(sort)?;
        Ok((self.settle(property, Some(sort))?, value))
    }

    fn filler(&mut self, property: Property) -> Parsed<(Role, Concept)> {
        let sort = self.sort_of(property).or_else(|| self.expression_sort());
        let role = self.settle(property, sort)?;
        Ok((role, self.guessing(sort, Self::operand)?))
    }

    /// Reads an expression of this sort, or else on the guess that it is a class expression.
    pub(super) fn guessing(
        &mut self,
        sort: Option<Sort>,
        read: fn(&mut Self, Sort) -> Parsed<Concept>,
    ) -> Parsed<Concept> {
        let outer = std::mem::replace(&mut self.is_guessing, sort.is_none());
        let concept = read(self, sort.unwrap_or(Object));
        self.is_guessing = outer;
        concept
    }

    fn cardinality(
        &mut self,
        property: Property,
        make: fn(u32, Role, Concept) -> ConceptKind,
    ) -> Parsed<ConceptKind> {
        let count = match self.at.token {
            Token::Word(digits) if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                digits.parse().map_err(|_| {
                    let help = format!("a cardinality is at most {}", u32::MAX);
                    self.error(format!("the number {} is too large", show(digits)), help)
                })?
            }
            _ => return Err(self.expected("a number")),
        };
        self.advance();
        let has_filler = matches!(self.at.token, Token::Word(_) | Token::Iri(_) | Token::Symbol("(" | "{"));
        if has_filler && !self.at_connective() {
            return self.filler(property).map(|(role, filler)| make(count, role, filler));
        }
        let sort = self.sort_of(property);
        Ok(make(count, self.settle(property, sort)?, Concept::TOP))
    }

    /// `r onlysome [A, B]` is `(r some A) and (r some B) and (r only (A or B))`.
    fn only_some(&mut self, property: Property) -> Parsed<ConceptKind> {
        let role = self.settle(property, Some(Object))?;
        if self.open_onlysomes == MAX_ONLYSOME_DEPTH {
            let message = format!("`onlysome` nests more than {MAX_ONLYSOME_DEPTH} levels deep");
            return Err(self.error(message, "give names to some of the fillers"));
        }
        self.open_onlysomes += 1;
        let fillers = self.nested(|p| match p.at.token {
            Token::Symbol("[") => p.enclosed(["[", "]"], |p| p.list(|p| p.concept(Object))),
            _ => Ok([p.concept(Object)?].into()),
        })?;
        self.open_onlysomes -= 1;
        let closure = ConceptKind::ForAll(role, self.join(fillers.to_vec(), ConceptKind::Or));
        let parts = fillers.iter().map(|&filler| ConceptKind::Exists(role, filler)).chain([closure]);
        Ok(ConceptKind::And(parts.map(|part| self.cx.terms.concept(part)).collect()))
    }
}
