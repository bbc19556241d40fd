//! Manchester syntax. What is read is compared with what functional syntax says.

mod errors;
mod reading;
mod writing;

use logic::Terms;
use mutandis_syntax::{Diagnostic, Document, Inputs, Syntax, WriteError};

/// An ontology whose first frame is on line 3.
fn frames(text: &str) -> String {
    format!("Prefix: : <urn:x#>\nOntology:\n{text}\n")
}

/// The union of some texts, and the warnings.
fn load(terms: &mut Terms, texts: &[&str]) -> Result<(Document, Vec<Diagnostic>), Diagnostic> {
    let mut inputs = Inputs::default();
    let sources: Vec<_> = texts.iter().map(|&text| inputs.add("test.omn", text.to_owned(), None)).collect();
    Ok((inputs.read(terms, &sources)?, inputs.take_warnings()))
}

fn save(terms: &mut Terms, document: &Document) -> Result<String, Diagnostic> {
    let mut bytes = Vec::new();
    match Inputs::default().write(terms, document, Syntax::Manchester, &mut bytes) {
        Ok(()) => Ok(String::from_utf8(bytes).unwrap()),
        Err(WriteError::Inexpressible(refusal)) if bytes.is_empty() => Err(refusal),
        Err(error) => panic!("{error}"),
    }
}

/// The lines of the texts' union in functional syntax, but for prefixes and plain declarations.
fn functional(texts: &[&str]) -> Vec<String> {
    let terms = &mut Terms::default();
    let (document, _) = load(terms, texts).unwrap_or_else(|error| panic!("{error:?} in {texts:?}"));
    let is_kept = |line: &&str| {
        line.starts_with("Declaration(Annotation(")
            || !["Prefix(", "Declaration("].iter().any(|start| line.starts_with(start))
                && !["", ")", "Ontology("].contains(line)
    };
    crate::write(terms, &document).unwrap().lines().filter(is_kept).map(str::to_owned).collect()
}
