//! The grammar's common ground: symbols, lists, annotations and errors.

use indexmap::IndexMap;
use logic::{Annotation, AnnotationValue, Entity, Individual, Name, Sort, deep};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Parsed;
use super::lexer::{Lexer, Token};
use super::statements::Statements;
use crate::faults::TRUNCATED;
use crate::manchester::keyword::Keyword;
use crate::quoting::show;
use crate::{Diagnostic, MAX_ANNOTATION_DEPTH, Prefixes, Reading};

pub(super) struct Parser<'t, 'c, 'r> {
    /// At the next token.
    pub at: Lexer<'t>,
    pub cx: &'c mut Reading<'r>,
    pub prefixes: Prefixes,
    /// The entities that have a frame in this file.
    pub framed: FxHashSet<(Entity, Name)>,
    /// The properties that were taken for object properties for want of a sign, each with its first line.
    pub guesses: IndexMap<Name, u32, FxBuildHasher>,
    /// Whether this is the filler of such a property, which proves nothing about the names in it.
    pub is_guessing: bool,
    /// How many expressions are open.
    pub depth: usize,
    pub open_onlysomes: usize,
    pub statements: Statements,
    pub warnings: Vec<Diagnostic>,
}

impl<'t, 'c, 'r> Parser<'t, 'c, 'r> {
    pub fn new(text: &'t str, cx: &'c mut Reading<'r>) -> Self {
        let (prefixes, framed, guesses, statements, warnings) = Default::default();
        Self {
            at: Lexer::new(text),
            cx,
            prefixes,
            framed,
            guesses,
            is_guessing: false,
            depth: 0,
            open_onlysomes: 0,
            statements,
            warnings,
        }
    }

    pub fn advance(&mut self) {
        self.at = self.at.next();
    }

    /// Passes the next token if the condition holds.
    pub fn advance_if(&mut self, condition: bool) -> bool {
        if condition {
            self.advance();
        }
        condition
    }

    pub fn eat(&mut self, symbol: &str) -> bool {
        self.advance_if(self.at.token == Token::Symbol(symbol))
    }

    pub fn eat_operator(&mut self, operator: &str) -> bool {
        self.advance_if(self.at.is(operator))
    }

    pub fn eat_keyword(&mut self, keyword: Keyword) -> bool {
        self.advance_if(self.at.token == Token::Keyword(keyword))
    }

    /// Whether a section or a frame ends here.
    pub fn at_boundary(&self) -> bool {
        matches!(self.at.token, Token::Keyword(_) | Token::End)
    }

    /// Reads what stands between two symbols.
    pub fn enclosed<T>(
        &mut self,
        [open, close]: [&str; 2],
        inside: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let line = self.at.line;
        if !self.eat(open) {
            return Err(self.expected(&format!("`{open}`")));
        }
        let result = inside(self)?;
        if self.at_boundary() {
            let message = format!("`{open}` is not closed before {}", show(self.at.spelling));
            return Err(self.cx.error(line, message, format!("add the missing `{close}`")).into());
        }
        if self.eat(close) { Ok(result) } else { Err(self.expected(&format!("`{close}`"))) }
    }

    /// Reads one or more items, parted by commas.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items.into())
    }

    /// Reads the annotations that come next, if any.
    pub fn annotations(&mut self) -> Parsed<Box<[Annotation]>> {
        self.annotations_within(0)
    }

    fn annotations_within(&mut self, depth: usize) -> Parsed<Box<[Annotation]>> {
        if !self.eat_keyword(Keyword::Annotations) {
            return Ok(Box::default());
        }
        if depth >= MAX_ANNOTATION_DEPTH {
            return Err(self.cx.annotations_too_deep(self.at.previous_line).into());
        }
        self.list(|p| {
            let annotations = deep(|| p.annotations_within(depth + 1))?;
            let (property, value) = p.annotation()?;
            Ok(Annotation { property, value, annotations })
        })
    }

    /// Reads an annotation property and its value.
    pub fn annotation(&mut self) -> Parsed<(Name, AnnotationValue)> {
        let property = self.entity(Entity::AnnotationProperty)?;
        if self.at_boundary() {
            return Err(self.expected("the value of an annotation"));
        }
        let sort = if self.is_numeral_or_string() { Sort::Data } else { Sort::Object };
        Ok((property, as_annotation_value(self.constant(sort)?)))
    }

    /// An error at the next token.
    pub fn error(&self, message: impl Into<String>, help: impl Into<String>) -> Box<Diagnostic> {
        self.cx.error(self.at.line, message, help).into()
    }

    /// The error for a next token that does not fit.
    #[cold]
    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let message = format!("expected {what}, found {}", show(self.at.spelling));
        let before = |help| self.cx.error(self.at.previous_line, &message, help).into();
        match self.at.token {
            Token::UnclosedIri => self.cx.unclosed_iri(self.at.line).into(),
            Token::UnclosedString => self.cx.unclosed_string(self.at.line).into(),
            Token::End => before(TRUNCATED),
            Token::Keyword(_) => before("add what is missing, or remove the comma or keyword before it"),
            Token::Word(word) if let Some(keyword) = misspelt(word) => {
                let is_joined = word.contains(':') && !word.ends_with(':');
                let space = if is_joined { ", with a space after it" } else { "" };
                self.error(message, format!("did you mean `{}:`{space}?", keyword.name()))
            }
            Token::Symbol(")" | "]" | "}") => self.error(message, "look for a missing operand or bracket"),
            _ => self.error(message, "look for a missing comma, operator or keyword before it"),
        }
    }
}

/// The keyword that a word may be meant as.
pub(super) fn misspelt(word: &str) -> Option<Keyword> {
    match word.split_once(':') {
        Some((stem, "")) => Keyword::nearest(stem),
        Some((stem, _)) => Keyword::named(stem),
        None => Keyword::named(word),
    }
}

pub(super) fn as_annotation_value(constant: Individual) -> AnnotationValue {
    match constant {
        Individual::Named(name) => AnnotationValue::Iri(name),
        Individual::Anonymous(name) => AnnotationValue::Anonymous(name),
        Individual::Value(literal) => AnnotationValue::Literal(literal),
    }
}
