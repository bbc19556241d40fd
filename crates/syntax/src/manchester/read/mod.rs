//! Reads a document. A name may be used before its frame, so a survey of the frames comes first.

mod expression;
mod frame;
mod lexer;
mod names;
mod parser;
mod rule;
mod sorts;
mod statements;

use logic::{Entity, Name};

use self::lexer::{Lexer, Token};
pub(super) use self::names::bare_literal;
use self::parser::Parser;
use super::keyword::Keyword;
use crate::{Diagnostic, Document, Header, Import, Reading};

/// The error is boxed to keep results in registers.
type Parsed<T> = Result<T, Box<Diagnostic>>;

pub(crate) fn read(text: &str, cx: &mut Reading<'_>) -> Result<Document, Diagnostic> {
    let mut parser = Parser::new(text, cx);
    let header = parser.whole().map_err(|error| *error)?;
    let Parser { prefixes, statements, warnings, .. } = parser;
    warnings.into_iter().for_each(|warning| cx.warn(warning));
    Ok(Document::new(cx.source, prefixes, header, statements.finish(cx.source)))
}

/// Whether the text opens as a document does. In `.dl`, `Class: A` asserts something of an individual
/// `Class`, so a text that may be `.dl` must show more.
pub(crate) fn opens_document(text: &str, may_be_dl: bool) -> bool {
    let first = Lexer::new(text);
    let (second, third) = (first.next().token, first.next().next().token);
    match first.token {
        Token::Keyword(Keyword::Prefix) if matches!(third, Token::Iri(_)) => true,
        Token::Keyword(Keyword::Ontology) if matches!(second, Token::Iri(_) | Token::Keyword(_)) => true,
        Token::Keyword(keyword) => {
            !keyword.is_section() && (!may_be_dl || matches!(third, Token::Keyword(_)))
        }
        _ => false,
    }
}

impl Parser<'_, '_, '_> {
    fn whole(&mut self) -> Parsed<Header> {
        let start = self.at;
        self.survey()?;
        self.at = start;
        let mut header = self.document()?;
        if self.wrong_guess().is_some() {
            self.warnings.clear();
            (self.at, self.guesses, self.statements) = (start, Default::default(), Default::default());
            header = self.document()?;
        }
        self.review_guesses()?;
        Ok(header)
    }

    /// Takes note of the prefixes, and of the entities that have frames.
    fn survey(&mut self) -> Parsed<()> {
        loop {
            let token = self.at.token;
            self.advance();
            match token {
                Token::End => return Ok(()),
                Token::Keyword(Keyword::Prefix) => self.prefix()?,
                Token::Keyword(keyword) if let Some(entity) = keyword.entity() => {
                    self.annotations()?;
                    // In its own frame, `Thing` is an ordinary name.
                    if self.framed_name(entity)?.is_some() {
                        let name = self.peek_name("a name")?;
                        self.framed.insert((entity, name));
                    }
                }
                _ => {}
            }
        }
    }

    fn document(&mut self) -> Parsed<Header> {
        while self.eat_keyword(Keyword::Prefix) {
            self.prefix()?;
        }
        if self.at.token == Token::End {
            return Err(self.expected("`Ontology:`"));
        }
        let mut header = Header::default();
        if self.eat_keyword(Keyword::Ontology) {
            (header.iri, header.version) = (self.optional_iri()?, self.optional_iri()?);
        }
        let mut is_heading = true;
        loop {
            match self.at.token {
                Token::End => return Ok(header),
                Token::Keyword(Keyword::Annotations) if is_heading => {
                    header.annotations.extend(self.annotations()?)
                }
                Token::Keyword(Keyword::Ontology) => {
                    let help = "a file has one header, after its prefixes and before its frames";
                    return Err(self.error("`Ontology:` cannot stand here", help));
                }
                Token::Keyword(keyword) if keyword.is_section() => {
                    let message = format!("the section `{}:` stands outside a frame", keyword.name());
                    return Err(self.error(message, "open a frame before it, such as `Class: A`"));
                }
                Token::Keyword(keyword) => {
                    is_heading &= matches!(keyword, Keyword::Prefix | Keyword::Import);
                    let place = self.cx.place(self.at.line);
                    self.advance();
                    match (keyword, keyword.entity()) {
                        (Keyword::Prefix, _) => self.prefix()?,
                        (Keyword::Import, _) => header.imports.push(Import { iri: self.iri()?, place }),
                        (_, Some(entity)) => self.frame(entity)?,
                        (_, None) => self.miscellany(keyword)?,
                    }
                }
                _ => return Err(self.expected("a keyword, such as `Class:` or `SubClassOf:`")),
            }
        }
    }

    /// An IRI of the header. A bare word is likelier to be what is left of a keyword.
    fn optional_iri(&mut self) -> Parsed<Option<Name>> {
        let is_iri = !self.at_boundary() && self.at.spelling.contains([':', '<']);
        is_iri.then(|| self.iri()).transpose()
    }

    /// Reads a prefix declaration after its keyword.
    fn prefix(&mut self) -> Parsed<()> {
        let (Some(prefix), Token::Iri(namespace)) =
            (self.at.spelling.strip_suffix(':'), self.at.next().token)
        else {
            let (message, help) =
                ("this prefix declaration is malformed", "write it as `Prefix: ex: <http://example.org/>`");
            return Err(self.cx.error(self.at.previous_line, message, help).into());
        };
        self.cx.declare_prefix(&mut self.prefixes, prefix, namespace, self.at.line)?;
        self.at = self.at.next().next();
        Ok(())
    }

    /// A property that was taken for an object property, and has been found to be a data property.
    fn wrong_guess(&mut self) -> Option<(Name, u32)> {
        let guesses: Vec<_> = self.guesses.iter().map(|(&name, &line)| (name, line)).collect();
        guesses.into_iter().find(|&(name, _)| self.is(Entity::DataProperty, name))
    }

    fn review_guesses(&mut self) -> Parsed<()> {
        let open = |p: &Self, name, line, help| {
            let name = p.prefixes.quote(p.cx.terms.iri(name));
            p.cx.error(line, format!("it is open whether {name} is an object or a data property here"), help)
        };
        if let Some((name, line)) = self.wrong_guess() {
            return Err(
                open(self, name, line, "give it one frame, `ObjectProperty:` or `DataProperty:`").into()
            );
        }
        let mut guesses = std::mem::take(&mut self.guesses).into_iter();
        if let Some((name, line)) = guesses.find(|&(name, _)| !self.is(Entity::ObjectProperty, name)) {
            let help = "it is read as an object property; check the spelling, or give it a frame";
            self.warnings.push(open(self, name, line, help));
        }
        Ok(())
    }
}
