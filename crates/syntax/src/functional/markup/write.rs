//! Writes a document as OWL/XML, one element a line.

use std::io::Write;

use logic::{Entity, Literal, Name, Terms, iri};

use super::PLAIN_LITERAL;
use crate::functional::Keyword;
use crate::functional::keyword::ENTITIES;
use crate::functional::walk::{Spelling, Walk};
use crate::lower::Lowered;
use crate::rdf::is_iri;
use crate::{Diagnostic, Place, Prefixes, WriteError, vocabulary, xml};

/// Deeper elements are not indented further, so that the output stays linear in the input.
const MAX_INDENT: usize = 32;

pub(crate) fn write_markup(terms: &Terms, owl: &Lowered<'_>, out: &mut impl Write) -> Result<(), WriteError> {
    let prefixes = owl.document.prefixes.portable(is_iri);
    let mut printer = Markup { terms, prefixes: &prefixes, text: String::new(), depth: 0, valid: true };
    let header = &owl.document.header;
    printer.text.push_str("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    printer.start("Ontology");
    printer.attribute("xmlns", iri::OWL);
    for (key, name) in [("ontologyIRI", header.iri), ("versionIRI", header.iri.and(header.version))] {
        name.inspect(|&name| printer.absolute(key, terms.iri(name)));
    }
    printer.text.push_str(">\n");
    printer.depth = 1;
    for (prefix, namespace) in prefixes.declared() {
        printer.start("Prefix");
        printer.attribute("name", prefix);
        printer.attribute("IRI", namespace);
        printer.text.push_str("/>\n");
    }
    for import in &header.imports {
        printer.start("Import");
        printer.content("Import", terms.iri(import.iri));
    }
    header.annotations.iter().for_each(|annotation| printer.annotation(annotation));
    printer.flush(None, out)?;
    for statement in owl.statements() {
        printer.statement(statement);
        printer.flush(statement.origin.map(Place::from), out)?;
    }
    Ok(out.write_all(b"</Ontology>\n")?)
}

struct Markup<'a> {
    terms: &'a Terms,
    prefixes: &'a Prefixes,
    text: String,
    depth: usize,
    /// Whether all that was printed reads back as the same.
    valid: bool,
}

impl Markup<'_> {
    fn flush(&mut self, place: Option<Place>, out: &mut impl Write) -> Result<(), WriteError> {
        if !self.valid || !self.text.chars().all(xml::is_character) {
            let message =
                "OWL/XML cannot spell a control character, or a malformed IRI, language tag or plain literal";
            return Err(Diagnostic::new(place, message, "mend it, or write functional syntax").into());
        }
        out.write_all(self.text.as_bytes())?;
        self.text.clear();
        Ok(())
    }

    fn indent(&mut self) {
        self.text.extend(std::iter::repeat_n("    ", self.depth.min(MAX_INDENT)));
    }

    /// Leaves the tag open for attributes.
    fn start(&mut self, element: &str) {
        self.indent();
        self.text.extend(["<", element]);
    }

    fn attribute(&mut self, key: &str, value: &str) {
        xml::attribute(key, value, &mut self.text);
    }

    fn absolute(&mut self, key: &str, iri: &str) {
        self.require(fits(iri));
        self.attribute(key, iri);
    }

    fn name(&mut self, iri: &str) {
        match self.prefixes.shorten(iri) {
            Some((prefix, local)) => self.attribute("abbreviatedIRI", &[prefix, ":", local].concat()),
            None => self.absolute("IRI", iri),
        }
    }

    fn named(&mut self, keyword: Option<Keyword>, iri: &str) {
        self.start(keyword.map_or("", Keyword::name));
        self.name(iri);
        self.text.push_str("/>\n");
    }

    /// Ends a started element with text in it.
    fn content(&mut self, element: &str, text: &str) {
        self.text.push('>');
        xml::escape(text, false, &mut self.text);
        self.text.extend(["</", element, ">\n"]);
    }

    /// Ends a started element with others in it.
    fn children(&mut self, element: &str, inside: impl FnOnce(&mut Self)) {
        self.text.push_str(">\n");
        self.depth += 1;
        inside(self);
        self.depth -= 1;
        self.indent();
        self.text.extend(["</", element, ">\n"]);
    }
}

impl<'a> Spelling<'a> for Markup<'a> {
    fn terms(&self) -> &'a Terms {
        self.terms
    }

    fn require(&mut self, condition: bool) {
        self.valid &= condition;
    }

    fn bracket(&mut self, keyword: Keyword, inside: impl FnOnce(&mut Self)) {
        self.start(keyword.name());
        self.children(keyword.name(), inside);
    }

    fn group(&mut self, inside: impl FnOnce(&mut Self)) {
        inside(self);
    }

    fn counted(&mut self, keyword: Keyword, count: u32, inside: impl FnOnce(&mut Self)) {
        self.start(keyword.name());
        self.attribute("cardinality", &count.to_string());
        self.children(keyword.name(), inside);
    }

    fn built_in_atom(&mut self, name: Name, inside: impl FnOnce(&mut Self)) {
        self.start(Keyword::BuiltInAtom.name());
        self.absolute("IRI", self.terms.iri(name));
        self.children(Keyword::BuiltInAtom.name(), inside);
    }

    fn entity(&mut self, entity: Entity, iri: &str) {
        self.named(Keyword::of(entity, &ENTITIES), iri);
    }

    fn declared(&mut self, entity: Entity, name: Name) {
        self.entity(entity, self.terms.iri(name));
    }

    fn variable(&mut self, name: Name) {
        self.named(Some(Keyword::Variable), self.terms.iri(name));
    }

    fn iri(&mut self, name: Name) {
        let iri = self.terms.iri(name);
        let (element, text) = match self.prefixes.shorten(iri) {
            Some((prefix, local)) => ("AbbreviatedIRI", [prefix, ":", local].concat()),
            None => ("IRI", iri.to_owned()),
        };
        self.require(fits(iri));
        self.start(element);
        self.content(element, &text);
    }

    fn blank(&mut self, name: Name) {
        self.start("AnonymousIndividual");
        self.attribute("nodeID", self.terms.iri(name).trim_start_matches("_:"));
        self.text.push_str("/>\n");
    }

    fn facet(&mut self, facet: Name, value: Literal) {
        self.start("FacetRestriction");
        self.absolute("facet", self.terms.iri(facet));
        self.children("FacetRestriction", |p| p.literal(value));
    }

    fn literal(&mut self, literal: Literal) {
        let parts = self.terms.parts(literal);
        let mut lexical = parts.lexical;
        self.start("Literal");
        match (parts.language, self.terms.iri(parts.datatype)) {
            (Some(tag), _) => {
                self.require(vocabulary::is_language_tag(tag));
                self.attribute("xml:lang", tag);
            }
            (None, vocabulary::STRING) => {}
            (None, PLAIN_LITERAL) => match lexical.rsplit_once('@') {
                Some((text, "")) => lexical = text,
                Some((text, tag)) if vocabulary::is_language_tag(tag) => {
                    lexical = text;
                    self.attribute("xml:lang", tag);
                }
                _ => self.require(false),
            },
            (None, datatype) => self.absolute("datatypeIRI", datatype),
        }
        self.content("Literal", lexical);
    }
}

/// Readers resolve a relative IRI, and trim the spaces around any.
fn fits(iri: &str) -> bool {
    is_iri(iri) && iri.trim_ascii_end() == iri
}
