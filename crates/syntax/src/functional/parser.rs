//! The grammar's common ground: brackets, lists, names and annotations, with one token of lookahead.

use logic::{Annotation, AnnotationValue, Concept, Entity, Individual, Literal, Name, Role, Sort, deep};
use rustc_hash::FxHashMap;

use super::lexer::{Lexer, Token};
use super::markup::MarkupLexer;
use super::{Keyword, Parsed};
use crate::vocabulary::{clashing_kind, describe};
use crate::{Diagnostic, MAX_ANNOTATION_DEPTH, MAX_DEPTH, Reading};

/// Where the tokens come from.
pub(super) enum Tokens<'t, 'c> {
    Text(&'c mut Lexer<'t>),
    Markup(&'c mut MarkupLexer<'t>),
}

impl Tokens<'_, '_> {
    #[inline]
    fn next(&mut self, cx: &mut Reading<'_>) -> Parsed<Token> {
        match self {
            Self::Text(lexer) => lexer.next(cx),
            Self::Markup(lexer) => lexer.next(cx),
        }
    }

    fn token_line(&self) -> u32 {
        match self {
            Self::Text(lexer) => lexer.token_line(),
            Self::Markup(lexer) => lexer.token_line(),
        }
    }

    fn spelling(&self, cx: &Reading<'_>) -> String {
        match self {
            Self::Text(lexer) => lexer.spelling(),
            Self::Markup(lexer) => lexer.spelling(cx),
        }
    }
}

pub(super) struct Parser<'t, 'c, 'r> {
    lexer: Tokens<'t, 'c>,
    pub cx: &'c mut Reading<'r>,
    /// The next token.
    pub token: Token,
    /// The open brackets: the keyword, if any, and the line.
    open: Vec<(Option<Keyword>, u32)>,
    /// The last construct on one line whose `)` stood on a later one. That may be meant for the next around
    /// it.
    suspect: Option<(Option<Keyword>, u32)>,
    previous_line: u32,
    /// The names whose kind has been checked.
    pub concepts: FxHashMap<(Sort, Name), Concept>,
    pub roles: FxHashMap<(Sort, Name), Role>,
}

impl<'t, 'c, 'r> Parser<'t, 'c, 'r> {
    pub fn new(mut lexer: Tokens<'t, 'c>, cx: &'c mut Reading<'r>) -> Parsed<Self> {
        let token = lexer.next(cx)?;
        let (open, concepts, roles) = Default::default();
        Ok(Self { lexer, cx, token, open, suspect: None, previous_line: 0, concepts, roles })
    }

    /// The line of the next token.
    pub fn line(&self) -> u32 {
        self.lexer.token_line()
    }

    /// Passes the next token, and returns what it stands for.
    #[inline]
    pub fn pass<T>(&mut self, meaning: T) -> Parsed<T> {
        self.previous_line = self.line();
        self.token = self.lexer.next(self.cx)?;
        Ok(meaning)
    }

    /// Reads the bracket that the next token opens.
    #[inline]
    pub fn bracket<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        // The ontology and the axiom are brackets too.
        if self.open.len() >= MAX_DEPTH + 2 {
            return Err(self.cx.too_deep(self.line()).into());
        }
        let opening = (if let Token::Open(keyword) = self.token { Some(keyword) } else { None }, self.line());
        self.open.push(opening);
        self.pass(())?;
        let result = inside(self)?;
        if self.token != Token::Close {
            return Err(self.expected("`)`"));
        }
        self.open.pop();
        self.suspect = (self.previous_line == opening.1 && self.line() > opening.1).then_some(opening);
        self.pass(result)
    }

    /// Reads a bracket that must open with this token.
    pub fn required<T>(&mut self, opener: Token, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        match opener {
            _ if self.token == opener => self.bracket(inside),
            Token::Open(keyword) => Err(self.expected(&format!("`{}(`", keyword.name()))),
            _ => Err(self.expected("`(`")),
        }
    }

    /// Reads items up to a closing bracket. Fewer than OWL's minimum have a plain meaning, and get a warning.
    pub fn list<T>(
        &mut self,
        minimum: usize,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Box<[T]>> {
        let mut items = Vec::new();
        while self.token != Token::Close {
            items.push(item(self)?);
        }
        if let Some(&(Some(keyword), line)) = self.open.last().filter(|_| items.len() < minimum) {
            let message = format!("`{}` has too few operands for OWL 2", keyword.name());
            self.cx.warn(self.cx.error(
                line,
                message,
                "it is read as it stands; check whether one is missing",
            ));
        }
        Ok(items.into())
    }

    /// The error for a next token that does not fit.
    #[cold]
    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let found = self.lexer.spelling(self.cx);
        if let Tokens::Markup(_) = self.lexer {
            return self.expected_element(what, &found);
        }
        let opener = |keyword: Option<Keyword>| format!("`{}(`", keyword.map_or("", Keyword::name));
        let Some(&innermost) = self.open.last() else {
            let help = match self.previous_line {
                0 => "a file is `Prefix(…)` declarations, then all axioms inside `Ontology(…)`".to_owned(),
                line => format!("the outermost bracket closes on line {line}; look for a `)` too many"),
            };
            return self.cx.error(self.line(), format!("expected {what}, found {found}"), help).into();
        };
        let unclosed = |(keyword, line), before: String| {
            self.cx.error(line, format!("{} is not closed{before}", opener(keyword)), "add the missing `)`")
        };
        Box::new(match self.token {
            Token::End if innermost.0 == Some(Keyword::Ontology) => {
                unclosed(self.suspect.unwrap_or(innermost), String::new())
            }
            Token::End => unclosed(innermost, String::new()),
            Token::Open(next) if next.is_item() => {
                unclosed(innermost, format!(" before {found} on line {}", self.line()))
            }
            _ => {
                let help = match self.token {
                    Token::Close => format!("{} needs more operands", opener(innermost.0)),
                    Token::Number(_) => "write a number as a literal, like `\"1\"^^xsd:integer`".to_owned(),
                    _ => format!("check the operands of {} on line {}", opener(innermost.0), innermost.1),
                };
                self.cx.error(self.line(), format!("expected {what}, found {found}"), help)
            }
        })
    }

    /// The tags of XML always match, so the fault lies in what an element holds.
    fn expected_element(&self, what: &str, found: &str) -> Box<Diagnostic> {
        let help = match self.open.iter().rev().find_map(|&(keyword, line)| Some((keyword?, line))) {
            Some((keyword, line)) => format!("check what `<{}>` on line {line} holds", keyword.name()),
            None => "a file is one `<Ontology>` element".to_owned(),
        };
        let what = match what.strip_prefix('`').and_then(|what| what.strip_suffix("(`")) {
            Some(element) if !element.is_empty() => format!("`<{element}>`"),
            _ if what.ends_with("`)`") => "no further element".to_owned(),
            _ => what.split(", such as").next().unwrap_or(what).to_owned(),
        };
        self.cx.error(self.line(), format!("expected {what}, found {found}"), help).into()
    }

    /// In OWL/XML a name says what kind it is, and that must be the kind which its place wants.
    #[inline]
    pub fn check_kind(&self, wanted: Entity) -> Parsed<()> {
        let Tokens::Markup(lexer) = &self.lexer else { return Ok(()) };
        match lexer.entity() {
            Some(given) if given != wanted => {
                let found = format!("{} as {}", lexer.spelling(self.cx), describe(given));
                Err(self.expected_element(describe(wanted), &found))
            }
            _ => Ok(()),
        }
    }

    pub fn iri(&mut self, what: &str) -> Parsed<Name> {
        match self.token {
            Token::Iri(name) => self.pass(name),
            _ => Err(self.expected(what)),
        }
    }

    /// Reads the name of an entity of this kind, and records that it is one.
    pub fn entity(&mut self, entity: Entity) -> Parsed<Name> {
        let Token::Iri(name) = self.token else { return Err(self.expected(describe(entity))) };
        self.check_kind(entity)?;
        let (iri, line) = (self.cx.terms.iri(name), self.line());
        if let Some(kind) = clashing_kind(iri, entity) {
            let name = self.lexer.spelling(self.cx);
            let message = format!("{name} is {}, but {} must stand here", describe(kind), describe(entity));
            let help = "`Object…` constructors take classes and object properties; \
                        `Data…` ones, datatypes and data properties";
            return Err(self.cx.error(line, message, help).into());
        }
        self.cx.note(entity, name, line);
        self.pass(name)
    }

    /// Reads an individual or, for [`Sort::Data`], a literal.
    #[inline]
    pub fn constant(&mut self, sort: Sort) -> Parsed<Individual> {
        match (sort, self.token) {
            (Sort::Object, Token::Iri(name)) => {
                self.check_kind(Entity::Individual)?;
                self.pass(Individual::Named(name))
            }
            (Sort::Object, Token::Blank(name)) => self.pass(Individual::Anonymous(name)),
            (Sort::Object, _) => Err(self.expected("an individual")),
            (Sort::Data, _) => self.literal().map(Individual::Value),
        }
    }

    pub fn literal(&mut self) -> Parsed<Literal> {
        match self.token {
            Token::Literal(literal) => self.pass(literal),
            _ => Err(self.expected("a literal")),
        }
    }

    /// Reads the annotations that come next, if any.
    #[inline]
    pub fn annotations(&mut self) -> Parsed<Box<[Annotation]>> {
        let mut annotations = Vec::new();
        while self.token == Token::Open(Keyword::Annotation) {
            annotations.push(self.annotation()?);
        }
        Ok(annotations.into())
    }

    pub fn annotation(&mut self) -> Parsed<Annotation> {
        if self.open.len() > MAX_ANNOTATION_DEPTH {
            return Err(self.cx.annotations_too_deep(self.line()).into());
        }
        self.bracket(|p| {
            let annotations = deep(|| p.annotations())?;
            let property = p.entity(Entity::AnnotationProperty)?;
            Ok(Annotation { property, value: p.annotation_value()?, annotations })
        })
    }

    pub fn annotation_value(&mut self) -> Parsed<AnnotationValue> {
        match self.token {
            Token::Iri(name) => self.pass(AnnotationValue::Iri(name)),
            Token::Blank(name) => self.pass(AnnotationValue::Anonymous(name)),
            Token::Literal(literal) => self.pass(AnnotationValue::Literal(literal)),
            _ => Err(self.expected("an IRI, a blank node or a literal")),
        }
    }
}
