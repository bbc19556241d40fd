//! Spells tokens in functional syntax.

use std::fmt::Write;

use logic::{Entity, Literal, Name, Terms};

use super::Keyword;
use super::keyword::ENTITIES;
use super::walk::Spelling;
use crate::quoting::{fits_brackets, push_quoted};
use crate::{Prefixes, vocabulary};

pub(super) struct Printer<'a> {
    terms: &'a Terms,
    prefixes: &'a Prefixes,
    text: String,
    /// Whether all that was printed is functional syntax.
    valid: bool,
}

impl<'a> Printer<'a> {
    pub fn new(terms: &'a Terms, prefixes: &'a Prefixes) -> Self {
        Self { terms, prefixes, text: String::new(), valid: true }
    }

    /// What `print` prints, or `None` if the syntax cannot say it.
    pub fn line(&mut self, print: impl FnOnce(&mut Self)) -> Option<&str> {
        self.text.clear();
        self.valid = true;
        print(self);
        self.valid.then_some(&self.text)
    }

    /// Starts a token.
    fn word(&mut self, start: &str) {
        if !matches!(self.text.as_bytes().last(), None | Some(b'(')) {
            self.text.push(' ');
        }
        self.text.push_str(start);
    }

    fn enclose(&mut self, opener: &str, inside: impl FnOnce(&mut Self)) {
        self.word(opener);
        self.text.push('(');
        inside(self);
        self.text.push(')');
    }

    /// A name that is written in full, as an ontology's is.
    pub fn full_name(&mut self, name: Name) {
        self.word("");
        self.full_iri(self.terms.iri(name));
    }

    fn short_iri(&mut self, iri: &str) {
        match self.prefixes.shorten(iri) {
            Some((prefix, local)) => self.text.extend([prefix, ":", local]),
            None => self.full_iri(iri),
        }
    }

    fn full_iri(&mut self, iri: &str) {
        self.require(fits_brackets(iri));
        self.text.extend(["<", iri, ">"]);
    }
}

impl<'a> Spelling<'a> for Printer<'a> {
    fn terms(&self) -> &'a Terms {
        self.terms
    }

    fn require(&mut self, condition: bool) {
        self.valid &= condition;
    }

    fn bracket(&mut self, keyword: Keyword, inside: impl FnOnce(&mut Self)) {
        self.enclose(keyword.name(), inside);
    }

    fn group(&mut self, inside: impl FnOnce(&mut Self)) {
        self.enclose("", inside);
    }

    fn counted(&mut self, keyword: Keyword, count: u32, inside: impl FnOnce(&mut Self)) {
        self.bracket(keyword, |p| {
            _ = write!(p.text, "{count}");
            inside(p);
        });
    }

    fn built_in_atom(&mut self, name: Name, inside: impl FnOnce(&mut Self)) {
        self.bracket(Keyword::BuiltInAtom, |p| {
            p.iri(name);
            inside(p);
        });
    }

    fn entity(&mut self, _: Entity, iri: &str) {
        self.word("");
        self.short_iri(iri);
    }

    fn declared(&mut self, entity: Entity, name: Name) {
        self.enclose(Keyword::of(entity, &ENTITIES).map_or("", Keyword::name), |p| p.iri(name));
    }

    fn variable(&mut self, name: Name) {
        self.bracket(Keyword::Variable, |p| p.iri(name));
    }

    fn iri(&mut self, name: Name) {
        self.word("");
        self.short_iri(self.terms.iri(name));
    }

    fn blank(&mut self, name: Name) {
        self.word(self.terms.iri(name));
    }

    fn facet(&mut self, facet: Name, value: Literal) {
        self.iri(facet);
        self.literal(value);
    }

    fn literal(&mut self, literal: Literal) {
        let parts = self.terms.parts(literal);
        self.word("");
        push_quoted(&mut self.text, parts.lexical);
        match (parts.language, self.terms.iri(parts.datatype)) {
            (Some(tag), _) => self.text.extend(["@", tag]),
            (None, vocabulary::STRING) => {}
            (None, datatype) => {
                self.text.push_str("^^");
                self.short_iri(datatype);
            }
        }
    }
}
