//! The reader and the writer of each syntax.

use std::io::{BufWriter, Write};

use logic::Terms;

use crate::input::repeats::without_repeats;
use crate::lower::lower;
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
                rdf::write(terms, &owl, syntax, &mut out)?;
            }
        }
        Ok(out.flush()?)
    }
}
