//! Reads names and literals.

use std::borrow::Cow;

use logic::{Entity, Individual, Literal, Name, Sort, iri};

use super::Parsed;
use super::lexer::Token;
use super::parser::{Parser, misspelt};
use super::rule::SWRLB;
use crate::manchester::keyword::DATATYPES;
use crate::quoting::{show, unescape};
use crate::vocabulary::{self, describe, is_language_tag};

impl Parser<'_, '_, '_> {
    /// The name that the next token spells. `what` is expected here.
    pub(super) fn peek_name(&mut self, what: &str) -> Parsed<Name> {
        let word = match self.at.token {
            Token::Iri(iri) => return Ok(self.cx.name(iri)),
            Token::Word(word) if word.starts_with('\'') => {
                let help = "a file names an entity by its IRI; save it from Protégé rather than copying";
                return Err(self.error(format!("{} starts a label, not a name", show(word)), help));
            }
            Token::Word(word) if !word.starts_with("_:") => word,
            _ => return Err(self.expected(what)),
        };
        let (prefix, local) = word.split_once(':').unwrap_or(("", word));
        if prefix.is_empty() && self.prefixes.namespace("").is_none() {
            self.prefixes.declare("", self.cx.outer.namespace("").unwrap_or(iri::DEFAULT));
        }
        // The OWL API uses `swrlb:` without declaring it.
        match self.prefixes.namespace(prefix).or((prefix == "swrlb").then_some(SWRLB)) {
            Some(namespace) => Ok(self.cx.name(&[namespace, &without_backslashes(local)].concat())),
            None if misspelt(word).is_some() => Err(self.expected(what)),
            None => {
                let prefix = show(&word[..=prefix.len()]);
                let help = "declare it at the top of the file, like `Prefix: ex: <http://example.org/>`";
                Err(self.error(format!("the prefix {prefix} is not declared"), help))
            }
        }
    }

    /// Reads a name of no particular kind.
    pub(super) fn iri(&mut self) -> Parsed<Name> {
        let is_datatype = DATATYPES.contains(&self.at.spelling);
        let name = if is_datatype { self.peek_entity(Entity::Datatype)? } else { self.peek_name("an IRI")? };
        self.advance();
        Ok(name)
    }

    /// The name that the next token spells as this kind of entity. Some built-in names need no prefix.
    pub(super) fn peek_entity(&mut self, entity: Entity) -> Parsed<Name> {
        let name = self.peek_name(describe(entity))?;
        let Token::Word(word) = self.at.token else { return Ok(name) };
        let is_keyword = entity == Entity::Datatype && DATATYPES.contains(&word);
        Ok(match built_in_namespace(entity, word) {
            Some(namespace) if is_keyword || !self.is(entity, name) => {
                self.cx.terms.name(&[namespace, word].concat())
            }
            _ => name,
        })
    }

    /// Reads the name of an entity of this kind, and records that it is one.
    pub(super) fn entity(&mut self, entity: Entity) -> Parsed<Name> {
        let name = self.peek_entity(entity)?;
        if let Some(kind) = vocabulary::clashing_kind(self.cx.terms.iri(name), entity) {
            let name = show(self.at.spelling);
            let message = format!("{name} is {}, but {} must stand here", describe(kind), describe(entity));
            let help = "check the frame of the property, and put a filler with `and` or `or` in brackets";
            return Err(self.error(message, help));
        }
        if !self.is_guessing {
            self.cx.note(entity, name, self.at.line);
        }
        self.advance();
        Ok(name)
    }

    /// Reads an individual or, for [`Sort::Data`], a literal.
    pub(super) fn constant(&mut self, sort: Sort) -> Parsed<Individual> {
        let individual = match self.at.token {
            _ if sort == Sort::Data => return self.literal().map(Individual::Value),
            Token::Word(word) if let Some(label) = word.strip_prefix("_:").filter(|it| !it.is_empty()) => {
                Individual::Anonymous(self.cx.blank(&without_backslashes(label)))
            }
            _ if self.at_literal() => {
                let message = format!("expected an individual, found the literal {}", show(self.at.spelling));
                return Err(self.error(message, "only a `DataProperty:` leads to literals"));
            }
            _ => Individual::Named(self.peek_name("an individual")?),
        };
        self.advance();
        Ok(individual)
    }

    pub(super) fn is_numeral_or_string(&self) -> bool {
        match self.at.token {
            Token::Word(word) => bare_literal(word).is_some(),
            token => matches!(token, Token::Quoted(_)),
        }
    }

    /// Whether a literal comes next. The OWL API also writes an individual `:42` as `42`, but gives it a
    /// frame.
    pub(super) fn at_literal(&self) -> bool {
        let is_framed = |p: &Self| {
            let (Token::Word(word), Some(namespace)) = (p.at.token, p.prefixes.namespace("")) else {
                return false;
            };
            let name = p.cx.terms.find_name(&[namespace, word].concat());
            name.is_some_and(|name| p.framed.contains(&(Entity::Individual, name)))
        };
        self.is_numeral_or_string() && !is_framed(self)
    }

    pub(super) fn literal(&mut self) -> Parsed<Literal> {
        let inside = match self.at.token {
            Token::Quoted(inside) => inside,
            Token::Word(word) if let Some((lexical, datatype)) = bare_literal(word) => {
                let datatype = self.cx.terms.name(&[iri::XSD, datatype].concat());
                self.advance();
                return Ok(vocabulary::literal(self.cx.terms, lexical, Some(datatype), None));
            }
            Token::Word(word) => {
                let help = "put text in quotes; only an `ObjectProperty:` leads to individuals";
                return Err(self.error(format!("expected a literal, found {}", show(word)), help));
            }
            _ => return Err(self.expected("a literal")),
        };
        let unhidden = self.at.is_hidden.then(|| inside.replace("\n#", "\n"));
        self.advance();
        let (mut datatype, mut language) = (None, None);
        if self.eat("^^") {
            datatype = Some(self.peek_entity(Entity::Datatype)?);
            self.advance();
        } else if self.eat("@") {
            if !is_language_tag(self.at.spelling) {
                return Err(self.expected("a language tag, such as `en-GB`"));
            }
            language = Some(self.at.spelling);
            self.advance();
        }
        Ok(vocabulary::literal(
            self.cx.terms,
            &unescape(unhidden.as_deref().unwrap_or(inside)),
            datatype,
            language,
        ))
    }
}

/// The namespace of a built-in entity that Protégé shows by this word.
#[rustfmt::skip]
fn built_in_namespace(entity: Entity, word: &str) -> Option<&'static str> {
    match (entity, word) {
        (Entity::Class, "Thing" | "Nothing") | (Entity::Datatype, "real" | "rational") => Some(iri::OWL),
        (Entity::Datatype, "Literal") => Some(iri::RDFS),
        (Entity::Datatype, "PlainLiteral" | "XMLLiteral") => Some(iri::RDF),
        (
            Entity::Datatype,
            "integer" | "decimal" | "float" | "double" | "string" | "boolean" | "dateTime" | "dateTimeStamp"
            | "anyURI" | "long" | "int" | "short" | "byte" | "nonNegativeInteger" | "positiveInteger"
            | "nonPositiveInteger" | "negativeInteger" | "unsignedLong" | "unsignedInt" | "unsignedShort"
            | "unsignedByte" | "normalizedString" | "token" | "language" | "hexBinary" | "base64Binary",
        ) => Some(iri::XSD),
        _ => None,
    }
}

/// The lexical form and the XML Schema datatype of a literal that needs no quotes.
pub(in crate::manchester) fn bare_literal(word: &str) -> Option<(&str, &'static str)> {
    let unsigned = word.strip_prefix(['+', '-']).unwrap_or(word);
    let is_number = |text: &str| {
        text.starts_with(|c: char| c.is_ascii_digit() || c == '.') && text.parse::<f64>().is_ok()
    };
    match unsigned.strip_suffix(['f', 'F']) {
        _ if matches!(word, "true" | "false") => Some((word, "boolean")),
        Some(number) if is_number(number) || matches!(number, "INF" | "NaN") => {
            Some((&word[..word.len() - 1], "float"))
        }
        _ if !is_number(unsigned) => None,
        _ if word.contains(['e', 'E']) => Some((word, "double")),
        _ if word.contains('.') => Some((word, "decimal")),
        _ => Some((word, "integer")),
    }
}

/// In a name, a backslash only protects the next character.
fn without_backslashes(word: &str) -> Cow<'_, str> {
    if !word.contains('\\') {
        return word.into();
    }
    let mut chars = word.chars();
    std::iter::from_fn(|| chars.next().and_then(|c| if c == '\\' { chars.next() } else { Some(c) })).collect()
}
