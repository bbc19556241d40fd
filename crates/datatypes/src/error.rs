//! What can be wrong with a literal or a datatype restriction.

use crate::map::{OWL, RDF, XSD};

/// A literal that has no value, or a datatype restriction that has no meaning.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The lexical form is not in the lexical space of the datatype.
    #[error("{} is not a valid {}: write {expected}, or change the datatype", quote(.lexical), short(.datatype))]
    Literal {
        /// The lexical form.
        lexical: String,
        /// The IRI of the datatype.
        datatype: String,
        /// What the datatype accepts.
        expected: String,
    },
    /// The language tag is malformed.
    #[error("{} is not a language tag: write one such as en or de-CH", quote(.0))]
    Language(String),
    /// The datatype does not have this facet.
    #[error("{} cannot be restricted by {}: {advice}", short(.datatype), short(.facet))]
    Facet {
        /// The IRI of the datatype.
        datatype: String,
        /// The IRI of the facet.
        facet: String,
        /// What to do instead.
        advice: &'static str,
    },
    /// The facet does not take this value.
    #[error(
        "{}^^{} is not a value for the facet {}: write {expected}",
        quote(&.literal.0),
        short(&.literal.1),
        short(.facet)
    )]
    FacetValue {
        /// The IRI of the facet.
        facet: String,
        /// The value's lexical form and datatype.
        literal: (String, String),
        /// What the facet accepts.
        expected: &'static str,
    },
    /// The pattern is not a regular expression of XML Schema.
    #[error("the pattern {} is malformed at character {position}: {advice}", quote(.pattern))]
    Pattern {
        /// The pattern.
        pattern: String,
        /// Where reading stopped, counted from 1.
        position: usize,
        /// What to do instead.
        advice: &'static str,
    },
    /// The pattern's automaton exceeds the size limit.
    #[error("the pattern {} is too large: simplify it, or replace long repetitions by length facets", quote(.0))]
    TooLarge(String),
}

fn short(iri: &str) -> String {
    [("xsd", XSD), ("rdf", RDF), ("owl", OWL)]
        .iter()
        .find_map(|(prefix, namespace)| Some(format!("{prefix}:{}", iri.strip_prefix(namespace)?)))
        .unwrap_or_else(|| format!("<{iri}>"))
}

fn quote(text: &str) -> String {
    match text.char_indices().nth(80) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}
