//! OWL 2 functional syntax and OWL/XML, with SWRL rules as the OWL API writes them.
//!
//! Spelling is kept apart from structure in both directions: the grammar (`parser`, `expression`, `axiom`)
//! sees tokens only, and the `walk` over axioms emits through a `Spelling` only. `lexer` and `printer` spell
//! functional syntax, and `markup` spells OWL/XML.

mod axiom;
mod expression;
mod keyword;
mod lexer;
mod markup;
mod parser;
mod printer;
mod read;
mod walk;
mod write;

pub(crate) use self::keyword::Keyword;
pub(crate) use self::markup::write_markup;
pub(crate) use self::read::{Item, read, read_item, read_markup};
pub(crate) use self::write::{write, write_axiom, write_header, write_pure};

/// The error is boxed to keep results in registers.
type Parsed<T> = Result<T, Box<crate::Diagnostic>>;

#[cfg(test)]
mod tests {
    use logic::{Axiom, Terms};

    use super::*;
    use crate::{Diagnostic, Header, Inputs, Prefixes};

    fn item(terms: &mut Terms, text: &str) -> Result<Item, Diagnostic> {
        let mut inputs = Inputs::default();
        let source = inputs.add("item", text.to_owned(), None);
        inputs.parse(terms, source, |text, cx| read_item(text, 9, &Prefixes::default(), cx))
    }

    #[test]
    fn single_items_come_back_as_written() {
        let (terms, prefixes) = (&mut Terms::default(), &Prefixes::default());
        let text = "HasKey(:Car () (:plate))";
        let Ok(Item::Statement(key)) = item(terms, text) else { panic!() };
        assert_eq!(write_pure(terms, prefixes, &key).as_deref(), Some(text));
        assert_eq!(write_pure(terms, prefixes, &Axiom::UniqueNames.into()), None);

        let text = "Ontology(<urn:a> <urn:a/1>)";
        let Ok(Item::Ontology(iri, version)) = item(terms, text) else { panic!() };
        assert_eq!(
            write_header(terms, prefixes, &Header { iri, version, ..Header::default() }).unwrap(),
            [text]
        );
    }

    #[test]
    fn lines_count_from_where_the_item_starts() {
        let error = item(&mut Terms::default(), "SubClassOf(:A :B)\nSubClassOf(:B :C)").err().unwrap();
        assert_eq!(error.place.unwrap().line, 10);
    }
}
