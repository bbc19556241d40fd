//! From elements to the tokens that the same ontology has in functional syntax.

use std::collections::VecDeque;
use std::rc::Rc;

use logic::{Entity, Name, iri};
use oxiri::Iri;

use super::PLAIN_LITERAL;
use crate::functional::keyword::ENTITIES;
use crate::functional::lexer::Token;
use crate::functional::{Keyword, Parsed};
use crate::rdf::{is_absolute, is_iri};
use crate::xml::{Event, Events, Tag};
use crate::{Diagnostic, Prefixes, Reading, Syntax, vocabulary};

/// A token, and the element that it comes from.
#[derive(Clone, Copy)]
struct Lexeme {
    token: Token,
    line: u32,
    /// The kind that the element gives to a name.
    entity: Option<Entity>,
}

/// An open element that holds others.
struct Element {
    /// `None` for `FacetRestriction`, which has no bracket in functional syntax.
    keyword: Option<Keyword>,
    line: u32,
    base: Rc<str>,
    key: KeyPart,
}

/// How far a `HasKey` has come. Functional syntax brackets each sort of its properties.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum KeyPart {
    Annotations,
    Class,
    ObjectProperties,
    DataProperties,
}

pub(in crate::functional) struct MarkupLexer<'t> {
    events: Events<'t>,
    open: Vec<Element>,
    queue: VecDeque<Lexeme>,
    last: Lexeme,
    /// The line of the element that is being read.
    line: u32,
    pub prefixes: Prefixes,
}

impl<'t> MarkupLexer<'t> {
    pub fn new(text: &'t str) -> Self {
        let (open, queue, prefixes) = Default::default();
        let last = Lexeme { token: Token::End, line: 1, entity: None };
        Self { events: Events::new(text), open, queue, last, line: 1, prefixes }
    }

    pub fn next(&mut self, cx: &mut Reading<'_>) -> Parsed<Token> {
        loop {
            if let Some(lexeme) = self.queue.pop_front() {
                self.last = lexeme;
                return Ok(lexeme.token);
            }
            let event = self.event(cx)?;
            self.line = self.events.line;
            match event {
                Event::Start(tag) => self.start(&tag, cx)?,
                Event::End => self.end(),
                Event::Text(text) => self.no_text(&text, cx)?,
                Event::Eof => match self.open.last() {
                    Some(element) => return Err(cx.unclosed_element(element.line).into()),
                    None => self.emit(Token::End),
                },
            }
        }
    }

    pub fn token_line(&self) -> u32 {
        self.last.line
    }

    /// The kind that its element gives to the last token.
    pub fn entity(&self) -> Option<Entity> {
        self.last.entity
    }

    /// The last token as a message shows it.
    pub fn spelling(&self, cx: &Reading<'_>) -> String {
        match self.last.token {
            Token::Open(keyword) => format!("`<{}>`", keyword.name()),
            Token::Group | Token::Close => "no further element".to_owned(),
            Token::Iri(name) => self.prefixes.quote(cx.terms.iri(name)),
            Token::Blank(_) => "`<AnonymousIndividual>`".to_owned(),
            Token::Literal(_) => "`<Literal>`".to_owned(),
            Token::Number(_) => "a cardinality".to_owned(),
            Token::End => "the end of the text".to_owned(),
        }
    }

    #[cold]
    fn bad(&self, fault: impl std::fmt::Display, cx: &Reading<'_>) -> Box<Diagnostic> {
        cx.bad_xml(Syntax::OwlXml, fault, self.line).into()
    }

    fn event(&mut self, cx: &Reading<'_>) -> Parsed<Event<'t>> {
        self.events.next().map_err(|fault| {
            self.line = self.events.line;
            self.bad(fault, cx)
        })
    }

    fn emit(&mut self, token: Token) {
        self.queue.push_back(Lexeme { token, line: self.line, entity: None });
    }

    fn no_text(&mut self, text: &str, cx: &Reading<'_>) -> Parsed<()> {
        if text.trim_ascii().is_empty() {
            return Ok(());
        }
        self.line += text.lines().take_while(|line| line.trim_ascii().is_empty()).count() as u32;
        let start: String = text.trim().chars().take(40).collect();
        Err(self.bad(format!("the text `{start}` stands outside a literal"), cx))
    }

    /// The rest of an element that holds only text.
    fn content(&mut self, tag: &Tag, cx: &Reading<'_>) -> Parsed<String> {
        let mut content = String::new();
        loop {
            match self.event(cx)? {
                Event::Text(text) => content.push_str(&text),
                Event::End => return Ok(content),
                Event::Start(inner) => {
                    return Err(self.bad(format!("`<{}>` cannot hold `<{}>`", tag.name, inner.name), cx));
                }
                Event::Eof => return Err(cx.unclosed_element(self.line).into()),
            }
        }
    }

    /// The rest of an element that holds nothing.
    fn nothing(&mut self, tag: &Tag, cx: &Reading<'_>) -> Parsed<()> {
        let content = self.content(tag, cx)?;
        self.no_text(&content, cx)
    }

    fn attribute<'a>(&self, tag: &'a Tag, key: &str, cx: &Reading<'_>) -> Parsed<&'a str> {
        tag.get(key).ok_or_else(|| self.bad(format!("`<{}>` lacks the attribute `{key}`", tag.name), cx))
    }

    fn start(&mut self, tag: &Tag, cx: &mut Reading<'_>) -> Parsed<()> {
        let outer = self.open.last().map(|parent| parent.base.clone());
        let outer = outer.unwrap_or_else(|| cx.base.unwrap_or(iri::DEFAULT.trim_end_matches('#')).into());
        let base = tag.get("xml:base").map(|base| resolve(&outer, base).into()).unwrap_or(outer);
        self.enter_operand(&tag.name);
        let token = match tag.name.as_str() {
            "IRI" => self.content(tag, cx).and_then(|iri| self.full(&base, &iri, cx)).map(Token::Iri)?,
            "AbbreviatedIRI" => self.content(tag, cx).and_then(|iri| self.short(&iri, cx)).map(Token::Iri)?,
            "Literal" => self.literal(tag, &base, cx)?,
            "AnonymousIndividual" => {
                self.nothing(tag, cx)?;
                let id = self.attribute(tag, "nodeID", cx)?;
                Token::Blank(cx.blank(id.strip_prefix("_:").unwrap_or(id)))
            }
            "FacetRestriction" => {
                let facet = self.full(&base, self.attribute(tag, "facet", cx)?, cx)?;
                self.open.push(Element { keyword: None, line: self.line, base, key: KeyPart::Annotations });
                Token::Iri(facet)
            }
            name => {
                let keyword = Keyword::named(name).ok_or_else(|| self.unknown(name, cx))?;
                return self.constructor(keyword, tag, base, cx);
            }
        };
        self.emit(token);
        Ok(())
    }

    #[cold]
    fn unknown(&self, name: &str, cx: &Reading<'_>) -> Box<Diagnostic> {
        let help = match Keyword::nearest(name) {
            Some(keyword) => format!("did you mean `<{}>`?", keyword.name()),
            None => "if the file follows a draft of OWL 2, export it again".to_owned(),
        };
        cx.error(self.line, format!("`<{name}>` is not an element of OWL/XML"), help).into()
    }

    fn constructor(
        &mut self,
        keyword: Keyword,
        tag: &Tag,
        base: Rc<str>,
        cx: &mut Reading<'_>,
    ) -> Parsed<()> {
        let parent = self.open.last().and_then(|parent| parent.keyword);
        let entity = keyword.meaning(&ENTITIES);
        if keyword == Keyword::Prefix && parent == Some(Keyword::Ontology) {
            return self.prefix(tag, &base, cx);
        }
        let name = match keyword {
            Keyword::Import => self.content(tag, cx).and_then(|iri| self.full(&base, &iri, cx))?,
            _ if entity.is_some() || keyword == Keyword::Variable => {
                self.nothing(tag, cx).and_then(|()| self.name(tag, &base, cx))?
            }
            _ => return self.bracket(keyword, tag, base, cx),
        };
        if entity.is_some() && parent != Some(Keyword::Declaration) {
            self.queue.push_back(Lexeme { token: Token::Iri(name), line: self.line, entity });
        } else {
            [Token::Open(keyword), Token::Iri(name), Token::Close].into_iter().for_each(|it| self.emit(it));
        }
        Ok(())
    }

    /// Opens an element that holds others. Its attributes are its first operands.
    fn bracket(&mut self, keyword: Keyword, tag: &Tag, base: Rc<str>, cx: &mut Reading<'_>) -> Parsed<()> {
        self.emit(Token::Open(keyword));
        if keyword == Keyword::Ontology {
            for iri in ["ontologyIRI", "versionIRI"].into_iter().map_while(|key| tag.get(key)) {
                self.full(&base, iri, cx).map(|name| self.emit(Token::Iri(name)))?;
            }
        } else if keyword == Keyword::BuiltInAtom {
            self.name(tag, &base, cx).map(|name| self.emit(Token::Iri(name)))?;
        } else if keyword.name().ends_with("Cardinality") {
            let count = self.attribute(tag, "cardinality", cx)?;
            let fault = |_| self.bad(format!("`{count}` is no number from 0 to {}", u32::MAX), cx);
            self.emit(Token::Number(count.trim().parse().map_err(fault)?));
        }
        self.open.push(Element { keyword: Some(keyword), line: self.line, base, key: KeyPart::Annotations });
        Ok(())
    }

    fn end(&mut self) {
        if self.open.last().is_some_and(|element| element.keyword == Some(Keyword::HasKey)) {
            self.advance_key(KeyPart::DataProperties);
            self.emit(Token::Close);
        }
        if self.open.pop().is_some_and(|element| element.keyword.is_some()) {
            self.emit(Token::Close);
        }
    }

    fn enter_operand(&mut self, name: &str) {
        let Some(&Element { keyword: Some(Keyword::HasKey), key, .. }) = self.open.last() else { return };
        self.advance_key(match (key, name) {
            (KeyPart::Annotations, "Annotation") => KeyPart::Annotations,
            (KeyPart::Annotations, _) => KeyPart::Class,
            (_, "DataProperty") => KeyPart::DataProperties,
            _ => KeyPart::ObjectProperties,
        });
    }

    fn advance_key(&mut self, to: KeyPart) {
        let Some(element) = self.open.last_mut() else { return };
        let from = element.key;
        element.key = from.max(to);
        let passes = |part| from < part && part <= to;
        if passes(KeyPart::ObjectProperties) {
            self.emit(Token::Group);
        }
        if passes(KeyPart::DataProperties) {
            self.emit(Token::Close);
            self.emit(Token::Group);
        }
    }

    fn prefix(&mut self, tag: &Tag, base: &str, cx: &mut Reading<'_>) -> Parsed<()> {
        self.nothing(tag, cx)?;
        let prefix = self.attribute(tag, "name", cx)?.trim_end_matches(':');
        let namespace = resolve(base, self.attribute(tag, "IRI", cx)?);
        Ok(cx.declare_prefix(&mut self.prefixes, prefix, &namespace, self.line)?)
    }

    fn literal(&mut self, tag: &Tag, base: &str, cx: &mut Reading<'_>) -> Parsed<Token> {
        let lexical = self.content(tag, cx)?;
        let datatype = tag.get("datatypeIRI").map(|iri| self.full(base, iri, cx)).transpose()?;
        // The text of a plain literal comes without its `@`.
        let datatype = datatype.filter(|&name| cx.terms.iri(name) != PLAIN_LITERAL);
        let is_text = |name| matches!(cx.terms.iri(name), vocabulary::STRING | vocabulary::LANG_STRING);
        let language = tag.get("xml:lang").filter(|tag| !tag.is_empty() && datatype.is_none_or(is_text));
        if let Some(tag) = language.filter(|tag| !vocabulary::is_language_tag(tag)) {
            return Err(self.bad(format!("`{tag}` is not a language tag"), cx));
        }
        Ok(Token::Literal(vocabulary::literal(cx.terms, &lexical, datatype, language)))
    }

    fn name(&self, tag: &Tag, base: &str, cx: &mut Reading<'_>) -> Parsed<Name> {
        match (tag.get("abbreviatedIRI"), tag.get("IRI")) {
            (Some(_), Some(_)) => Err(self.bad(format!("`<{}>` has two names", tag.name), cx)),
            (Some(short), None) => self.short(short, cx),
            (None, _) => self.full(base, self.attribute(tag, "IRI", cx)?, cx),
        }
    }

    fn full(&self, base: &str, reference: &str, cx: &mut Reading<'_>) -> Parsed<Name> {
        let iri = resolve(base, reference.trim_ascii());
        if !is_iri(&iri) {
            return Err(self.bad(format!("`{}` is not an IRI", iri.escape_debug()), cx));
        }
        Ok(cx.name(&iri))
    }

    fn short(&self, name: &str, cx: &mut Reading<'_>) -> Parsed<Name> {
        let name = name.trim_ascii();
        let (prefix, local) = name.split_once(':').unwrap_or(("", name));
        let Some(namespace) = self.prefixes.namespace(prefix) else {
            let help = format!("add `<Prefix name=\"{prefix}\" IRI=\"…\"/>` at the top of the ontology");
            return Err(cx.error(self.line, format!("the prefix `{prefix}:` is not declared"), help).into());
        };
        Ok(cx.name(&[namespace, local].concat()))
    }
}

/// Protégé shortens an IRI by cutting the base off, whatever is left. Where that plainly happened it is
/// undone.
fn resolve(base: &str, reference: &str) -> String {
    let is_cut = match base.chars().last() {
        Some('#') => !reference.starts_with('#'),
        last => last != Some('/') && reference.starts_with('/') && !reference.starts_with("//"),
    };
    if is_absolute(reference) {
        reference.to_owned()
    } else if is_cut {
        [base, reference].concat()
    } else {
        Iri::parse_unchecked(base).resolve_unchecked(reference).into_inner()
    }
}
