//! From statements to text, in the order of the statements.

mod describe;
mod expressions;
mod ntriples;
mod turtle;
mod xml;

use std::io::Write;

use logic::{Axiom, LiteralParts, Name, Terms};

use super::words::{Job, SWRL, Word, Words};
use crate::lower::Lowered;
use crate::vocabulary::is_language_tag;
use crate::{Diagnostic, Prefixes, Syntax, WriteError};

/// How many levels are indented, so that the output stays linear in the depth of a term.
const MAX_INDENT: usize = 24;

/// A node, with the blank nodes and lists that only it leads to.
#[derive(Clone)]
enum Value<'t> {
    Iri(Name),
    Literal(LiteralParts<'t>),
    /// An `xsd:nonNegativeInteger`.
    Count(u32),
    /// A blank node with a label, without the `_:`.
    Blank(String),
    Nested(Pairs<'t>),
    List(Vec<Value<'t>>),
}

/// The predicates and objects of one subject.
#[derive(Clone, Default)]
struct Pairs<'t>(Vec<(Name, Value<'t>)>);

impl Drop for Pairs<'_> {
    fn drop(&mut self) {
        logic::deep(|| self.0.clear());
    }
}

/// Triples with one subject, which is an IRI, a labelled blank node, or `None` for a blank node of its own.
struct Description<'t> {
    subject: Option<Value<'t>>,
    pairs: Pairs<'t>,
    /// It only supports an axiom, and may wait until the axioms of the current subject are written.
    is_aside: bool,
}

/// What the printers need to spell a value.
#[derive(Clone, Copy)]
struct Names<'t> {
    terms: &'t Terms,
    words: &'t Words,
}

/// One syntax. It sees all descriptions twice: to check them before a byte is written, and to print them.
trait Printer {
    /// Refuses a predicate that the syntax cannot spell.
    fn admit_predicate(&mut self, _: Name) -> Result<(), Refusal> {
        Ok(())
    }

    /// Refuses an IRI or a literal with characters that the syntax cannot spell.
    fn admit_text(&self, _: &str) -> Result<(), Refusal> {
        Ok(())
    }

    fn start(&mut self, _: &mut String) {}

    fn print(&mut self, description: &Description<'_>, out: &mut String);

    fn finish(&mut self, _: &mut String) {}
}

/// What cannot be written, and what to do about it.
struct Refusal(String, &'static str);

/// Writes a document in one of the three RDF syntaxes.
pub(crate) fn write(
    terms: &mut Terms,
    owl: &Lowered<'_>,
    syntax: Syntax,
    out: &mut dyn Write,
) -> Result<(), WriteError> {
    let words = Words::new(terms);
    let boolean = terms.name(&[logic::iri::XSD, "boolean"].concat());
    let truth = LiteralParts { lexical: "true", datatype: boolean, language: None };
    let names = Names { terms, words: &words };
    let prefixes = prefixes(owl);
    let printer: &mut dyn Printer = match syntax {
        Syntax::RdfXml => &mut xml::Xml::new(names, &prefixes),
        Syntax::Turtle => &mut turtle::Turtle { names, prefixes: &prefixes },
        _ => &mut ntriples::NTriples { names, blanks: 0 },
    };
    let mut describer = describe::Describer::new(names, truth);
    let statements = || owl.statements().map(Some);
    for statement in [None].into_iter().chain(statements()) {
        let checked = describer.describe(owl, statement).and_then(|descriptions| {
            descriptions.iter().try_for_each(|description| {
                description.subject.iter().try_for_each(|subject| admit(names, printer, subject))?;
                admit_pairs(names, printer, &description.pairs)
            })
        });
        checked.map_err(|Refusal(message, help)| {
            let place = statement.and_then(|statement| statement.origin).map(Into::into);
            WriteError::Inexpressible(Diagnostic::new(place, message, help))
        })?;
    }

    let (mut describer, mut text) = (describe::Describer::new(names, truth), String::new());
    let mut group = Group::default();
    printer.start(&mut text);
    for statement in [None].into_iter().chain(statements()) {
        let descriptions =
            describer.describe(owl, statement).unwrap_or_else(|_| unreachable!("it passed the check"));
        for description in descriptions {
            group.add(description, |done| printer.print(done, &mut text));
        }
        if text.len() > 1 << 16 {
            out.write_all(text.as_bytes())?;
            text.clear();
        }
    }
    group.0.iter().for_each(|description| printer.print(description, &mut text));
    printer.finish(&mut text);
    Ok(out.write_all(text.as_bytes())?)
}

/// The consecutive statements of one subject: its description, and then those that annotate them.
#[derive(Default)]
struct Group<'t>(Vec<Description<'t>>);

impl<'t> Group<'t> {
    /// Adds a description. If it starts on a new subject, the group so far is printed.
    fn add(&mut self, mut main: Description<'t>, mut print: impl FnMut(&Description<'t>)) {
        if main.is_aside {
            return self.0.push(main);
        }
        let continues = |open: &&mut Description<'_>| match (&open.subject, &main.subject) {
            (Some(Value::Iri(one)), Some(Value::Iri(other))) => one == other,
            (Some(Value::Blank(one)), Some(Value::Blank(other))) => one == other,
            _ => false,
        };
        if let Some(open) = self.0.first_mut().filter(continues) {
            open.pairs.0.append(&mut main.pairs.0);
        } else {
            self.0.drain(..).for_each(|description| print(&description));
            self.0.push(main);
        }
    }
}

fn admit(names: Names<'_>, printer: &mut dyn Printer, value: &Value<'_>) -> Result<(), Refusal> {
    match value {
        Value::Iri(name) => {
            let iri = names.terms.iri(*name);
            if !super::is_iri(iri) {
                return Err(Refusal(format!("RDF needs absolute IRIs, and {iri:?} is none"), "rename it"));
            }
            printer.admit_text(iri)
        }
        Value::Literal(parts) => {
            if let Some(tag) = parts.language.filter(|tag| !is_language_tag(tag)) {
                return Err(Refusal(
                    format!("{tag:?} is not a language tag"),
                    "use one such as `en` or `pt-BR`",
                ));
            }
            admit(names, printer, &Value::Iri(parts.datatype))?;
            printer.admit_text(parts.lexical)
        }
        Value::Count(_) | Value::Blank(_) => Ok(()),
        Value::Nested(pairs) => logic::deep(|| admit_pairs(names, printer, pairs)),
        Value::List(members) => members.iter().try_for_each(|member| admit(names, printer, member)),
    }
}

fn admit_pairs(names: Names<'_>, printer: &mut dyn Printer, pairs: &Pairs<'_>) -> Result<(), Refusal> {
    pairs.0.iter().try_for_each(|(predicate, object)| {
        admit(names, printer, &Value::Iri(*predicate))?;
        printer.admit_predicate(*predicate)?;
        if let (Some(Word::WithRestrictions), Value::List(facets)) = (names.words.word(*predicate), object) {
            facets.iter().try_for_each(|facet| admit_facet(names, facet))?;
        }
        admit(names, printer, object)
    })
}

/// A triple is known for a facet only by its predicate.
fn admit_facet(names: Names<'_>, restriction: &Value<'_>) -> Result<(), Refusal> {
    let Value::Nested(Pairs(pairs)) = restriction else { return Ok(()) };
    match pairs.iter().find(|pair| names.words.word(pair.0).is_none_or(|word| word.job() != Job::Facet)) {
        Some(&(facet, _)) => Err(Refusal(
            format!("<{}> is no facet", names.terms.iri(facet)),
            "use one such as xsd:minInclusive",
        )),
        None => Ok(()),
    }
}

/// The document's prefixes that both Turtle and XML can declare, and the standard ones.
fn prefixes(owl: &Lowered<'_>) -> Prefixes {
    let mut prefixes = Prefixes::default();
    for (prefix, namespace) in owl.document.prefixes.declared() {
        let is_name = prefix.starts_with(|c| c != '_' && crate::xml::starts_name(c))
            && prefix.chars().all(crate::xml::continues_name);
        let is_portable =
            is_name && !prefix.ends_with('.') && !prefix.to_ascii_lowercase().starts_with("xml");
        if (prefix.is_empty() || is_portable)
            && super::is_iri(namespace)
            && oxiri::Iri::parse(namespace).is_ok()
        {
            prefixes.declare(prefix, namespace);
        }
    }
    Prefixes::STANDARD.into_iter().for_each(|(prefix, namespace)| prefixes.declare(prefix, namespace));
    if prefixes.namespace("swrl").is_none()
        && owl.statements().any(|statement| matches!(statement.axiom, Axiom::Rule(_)))
    {
        prefixes.declare("swrl", SWRL);
    }
    prefixes
}

/// Starts a new line.
fn indent(depth: usize, out: &mut String) {
    out.push('\n');
    out.extend(std::iter::repeat_n("    ", depth.min(MAX_INDENT)));
}
