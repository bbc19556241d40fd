//! Writes a whole document, or one item of it. Each item has a line of its own.

use std::borrow::Cow;
use std::io::Write;

use logic::{Statement, Terms, iri};

use super::Keyword;
use super::printer::Printer;
use super::walk::{Spelling, Walk};
use crate::lower::{Lowered, lower_statement};
use crate::quoting::{bad_iri, fits_brackets};
use crate::{Diagnostic, Header, Place, Prefixes, WriteError};

pub(crate) fn write(terms: &Terms, owl: &Lowered<'_>, out: &mut impl Write) -> Result<(), WriteError> {
    let prefixes = owl.document.prefixes.portable(fits_brackets);
    for (prefix, namespace) in prefixes.declared() {
        writeln!(out, "Prefix({prefix}:=<{namespace}>)")?;
    }
    let mut printer = Printer::new(terms, &prefixes);
    let header = header_items(&mut printer, &owl.document.header).ok_or_else(|| bad_iri(None))?;
    // The ontology's bracket stays open.
    writeln!(out, "\n{}", header[0].strip_suffix(')').unwrap_or_default())?;
    header[1..].iter().try_for_each(|item| writeln!(out, "{item}"))?;
    for statement in owl.statements() {
        let line = printer.line(|p| p.statement(statement)).ok_or_else(|| refusal(statement))?;
        out.write_all(line.as_bytes())?;
        out.write_all(b"\n")?;
    }
    Ok(out.write_all(b")\n")?)
}

/// The OWL axioms that say what the statement says.
pub(crate) fn write_axiom(
    terms: &mut Terms,
    prefixes: &Prefixes,
    statement: &Statement,
) -> Result<Vec<String>, Diagnostic> {
    let lowered = lower_statement(terms, statement)?;
    lowered.iter().map(|owl| write_pure(terms, prefixes, owl).ok_or_else(|| refusal(statement))).collect()
}

/// The statement, if it is an OWL axiom as it stands.
pub(crate) fn write_pure(terms: &Terms, prefixes: &Prefixes, statement: &Statement) -> Option<String> {
    Printer::new(terms, &with_default(prefixes)).line(|p| p.statement(statement)).map(str::to_owned)
}

/// The items that [`read_item`](super::read_item) reads the header back from.
pub(crate) fn write_header(
    terms: &Terms,
    prefixes: &Prefixes,
    header: &Header,
) -> Result<Vec<String>, Diagnostic> {
    let items = header_items(&mut Printer::new(terms, &with_default(prefixes)), header);
    Ok(items.ok_or_else(|| bad_iri(None))?.split_off(usize::from(header.iri.is_none())))
}

/// `Ontology(…)` with only its IRIs, then the imports and the annotations.
fn header_items(printer: &mut Printer<'_>, header: &Header) -> Option<Vec<String>> {
    let iris = header.iri.into_iter().flat_map(|iri| [Some(iri), header.version]).flatten();
    let opening =
        printer.line(|p| p.bracket(Keyword::Ontology, |p| iris.for_each(|iri| p.full_name(iri))))?;
    let mut items = vec![opening.to_owned()];
    for import in &header.imports {
        items.push(printer.line(|p| p.bracket(Keyword::Import, |p| p.full_name(import.iri)))?.to_owned());
    }
    for annotation in &header.annotations {
        items.push(printer.line(|p| p.annotation(annotation))?.to_owned());
    }
    Some(items)
}

/// In a single item, `:` needs no declaration.
fn with_default(prefixes: &Prefixes) -> Cow<'_, Prefixes> {
    let mut prefixes = Cow::Borrowed(prefixes);
    if prefixes.namespace("").is_none() {
        prefixes.to_mut().declare("", iri::DEFAULT);
    }
    prefixes
}

/// An IRI is the only thing that lowering leaves and the printer refuses.
fn refusal(statement: &Statement) -> Diagnostic {
    bad_iri(statement.origin.map(Place::from))
}
