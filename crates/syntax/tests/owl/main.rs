//! Inputs, functional syntax and the lowering to OWL, through the crate's public interface.

mod files;
mod functional;
mod lowering;
mod manchester;
mod markup;
mod rdf;

use logic::{Axiom, Terms};
use mutandis_syntax::{Diagnostic, Document, Inputs, Syntax, WriteError};

/// An ontology whose first axiom is on line 3.
fn ontology(axioms: &str) -> String {
    format!("Prefix(:=<urn:x#>)\nOntology(\n{axioms}\n)\n")
}

fn read(terms: &mut Terms, text: &str) -> Result<Document, Diagnostic> {
    let mut inputs = Inputs::default();
    let source = inputs.add("test.ofn", text.to_owned(), Some(Syntax::Functional));
    inputs.read(terms, &[source])
}

fn write(terms: &mut Terms, document: &Document) -> Result<String, Diagnostic> {
    let mut bytes = Vec::new();
    match Inputs::default().write(terms, document, Syntax::Functional, &mut bytes) {
        Ok(()) => Ok(String::from_utf8(bytes).unwrap()),
        Err(WriteError::Inexpressible(refusal)) => Err(refusal),
        Err(error) => panic!("{error}"),
    }
}

fn axioms(document: &Document) -> Vec<Axiom> {
    document.kb.axioms().cloned().collect()
}
