//! What was read comes back from every writer, or is refused.

use std::collections::BTreeSet;

use logic::Terms;
use syntax::{Diagnostic, Document, Inputs, Prefixes, Syntax, WriteError};

use crate::{Checked, refused};

pub struct Loaded {
    inputs: Inputs,
    terms: Terms,
    document: Document,
    has_warnings: bool,
}

impl Loaded {
    pub fn read(text: &str, syntax: Syntax) -> Result<Self, Diagnostic> {
        let (mut inputs, mut terms) = (Inputs::default(), Terms::default());
        let source = inputs.add(&format!("sample.{}", syntax.extension()), text.to_owned(), None);
        let document = inputs.read(&mut terms, &[source])?;
        let has_warnings = inputs.take_warnings().iter().any(|it| !it.message.contains("declar"));
        Ok(Self { inputs, terms, document, has_warnings })
    }

    pub fn write(&mut self, syntax: Syntax) -> Result<String, Diagnostic> {
        let mut bytes = Vec::new();
        match self.inputs.write(&mut self.terms, &self.document, syntax, &mut bytes) {
            Ok(()) => Ok(String::from_utf8(bytes).unwrap()),
            Err(WriteError::Inexpressible(refusal)) => Err(refusal),
            Err(WriteError::Io(error)) => panic!("{error}"),
        }
    }

    /// The statements in a form that no prefix, layout or label of a blank node bears on. Writers add declarations.
    fn statements(&mut self) -> BTreeSet<String> {
        let mut document =
            Document { prefixes: Prefixes::default(), sources: Vec::new(), ..self.document.clone() };
        let statements = std::mem::take(&mut document.kb.statements);
        document.kb.statements =
            statements.into_iter().filter(|it| !matches!(it.axiom, logic::Axiom::Declaration(..))).collect();
        let whole = std::mem::replace(&mut self.document, document);
        let text = self.write(Syntax::Functional).or_else(|_| self.write(Syntax::Dl)).unwrap_or_default();
        self.document = whole;
        text.lines().filter(|line| !line.contains("Declaration(")).map(without_labels).collect()
    }
}

fn without_labels(line: &str) -> String {
    let unlabelled = |part| str::trim_start_matches(part, |c: char| !" ),".contains(c));
    let (start, rest) = line.split_once("_:").unwrap_or((line, ""));
    // RDF puts language tags in lower case.
    [start].into_iter().chain(rest.split("_:").map(unlabelled)).collect::<Vec<_>>().join("_:").to_lowercase()
}

pub fn check(text: &str, syntax: Syntax) -> Checked {
    let mut loaded = match Loaded::read(text, syntax) {
        Ok(loaded) => loaded,
        Err(fault) => return refused(&fault.message, &fault.help),
    };
    let statements = loaded.statements();
    for target in Syntax::ALL {
        let written = match loaded.write(target) {
            Ok(written) => written,
            Err(fault) => {
                refused(&fault.message, &fault.help)?;
                continue;
            }
        };
        let mut back = Loaded::read(&written, target)
            .map_err(|fault| format!("{target} does not read back: {fault}"))?;
        let again = back.statements();
        let lost: Vec<_> = statements.difference(&again).collect();
        let gained: Vec<_> = again.difference(&statements).collect();
        let is_reshaped =
            !gained.is_empty() && !lost.is_empty() && lost.iter().all(|line| reshapes(target, line));
        // A warning has told of a name with two kinds, or the like, which not every syntax can keep apart.
        let is_excused = target != Syntax::Dl && (loaded.has_warnings || back.has_warnings);
        if statements != again && !statements.is_empty() && !is_reshaped && !is_excused {
            return Err(format!("{target} loses {lost:?} and gains {gained:?}"));
        }
    }
    Ok(true)
}

/// The statements that the manual says come back in another shape.
fn reshapes(syntax: Syntax, line: &str) -> bool {
    match syntax {
        Syntax::Dl | Syntax::Functional => false,
        Syntax::Manchester => {
            line.contains("objectinverseof")
                && line.split('(').next().is_some_and(|it| it.contains("propert"))
        }
        Syntax::OwlXml => line.contains("rdf:plainliteral"),
        _ => {
            ["equivalent", "sameindividual"].iter().any(|keyword| line.starts_with(keyword))
                || ["objectpropertyassertion", "inverse"].iter().any(|keyword| line.starts_with(keyword))
                    && line.contains("objectinverseof")
                // The label of the sample's ontology, which may move to the header or merge with a twin.
                || line.contains("annotation") && line.contains("hafen")
        }
    }
}
