//! The reader and the writer of each syntax.

use std::io::{BufWriter, Write};

use logic::Terms;

use crate::input::repeats::without_repeats;
use crate::lower::{Lowered, lower};
use crate::{Diagnostic, Document, Inputs, Reading, Syntax, WriteError, dl, functional, manchester, rdf};

pub(crate) fn read(text: &str, syntax: Syntax, cx: &mut Reading<'_>) -> Result<Document, Diagnostic> {
    match syntax {
        Syntax::Dl => dl::read(text, cx),
        Syntax::Functional => functional::read(text, cx),
        Syntax::OwlXml => functional::read_markup(text, cx),
        Syntax::Manchester => manchester::read(text, cx),
        Syntax::RdfXml | Syntax::Turtle | Syntax::NTriples => rdf::read(text, syntax, cx),
    }
    .map(without_repeats)
}

impl Inputs {
    /// Writes a document. What the syntax cannot say is an error, and is never left out.
    pub fn write(
        &self,
        terms: &mut Terms,
        document: &Document,
        syntax: Syntax,
        out: &mut dyn Write,
    ) -> Result<(), WriteError> {
        let (whole, document) = (document, &*document.own(terms, syntax)?);
        let mut out = BufWriter::with_capacity(1 << 16, out);
        match syntax {
            Syntax::Dl => dl::write(self, terms, document, &mut out)?,
            Syntax::Functional => {
                let owl = lower(terms, document)?;
                functional::write(terms, &owl, &mut out)?;
            }
            Syntax::OwlXml => {
                let owl = lower(terms, document)?;
                functional::write_markup(terms, &owl, &mut out)?;
            }
            Syntax::Manchester => {
                let owl = lower(terms, document)?;
                manchester::write(terms, &owl, whole, &mut out)?;
            }
            Syntax::RdfXml | Syntax::Turtle | Syntax::NTriples => {
                let owl = lower(terms, document)?;
                if self.has_two_sorted_property() {
                    check_sorts_show(terms, &owl)?;
                }
                rdf::write(terms, &owl, syntax, &mut out)?;
            }
        }
        Ok(out.flush()?)
    }
}

/// RDF tells the object property of a name from its data property only by the values around it, so only reading
/// the triples back shows whether they leave that open.
fn check_sorts_show(terms: &mut Terms, owl: &Lowered<'_>) -> Result<(), WriteError> {
    let (mut bytes, mut inputs) = (Vec::new(), Inputs::default());
    rdf::write(terms, owl, Syntax::Turtle, &mut bytes)?;
    let source = inputs.add("", String::from_utf8_lossy(&bytes).into_owned(), Some(Syntax::Turtle));
    let read = inputs.parse(&mut Terms::default(), source, |text, cx| rdf::read(text, Syntax::Turtle, cx));
    read.map(drop).map_err(|fault| {
        let message = format!("the result could not be read back from RDF: {fault}");
        Diagnostic::new(None, message, "rename one of the two properties, or write functional syntax").into()
    })
}
