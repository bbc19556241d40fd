//! Lexical forms and patterns.

use datatypes::{Value, ValueSet};
use logic::iri::{OWL, RDF, XSD};

use crate::mutate::mutate;
use crate::{Checked, fuzz, refused};

const LITERALS: [(&str, &str, &str); 16] = [
    (XSD, "integer", "+0012"),
    (XSD, "unsignedLong", "18446744073709551615"),
    (XSD, "decimal", "-1.50"),
    (OWL, "rational", "-10/4"),
    (XSD, "double", "-1.5e-300"),
    (XSD, "float", "-INF"),
    (XSD, "boolean", "true"),
    (XSD, "dateTime", "-0004-02-29T24:00:00.000-14:00"),
    (XSD, "dateTimeStamp", "2030-12-31T23:59:59.5+05:30"),
    (XSD, "hexBinary", "0a FF"),
    (XSD, "base64Binary", "QU JD QQ=="),
    (XSD, "anyURI", "http://example.org/a b"),
    (XSD, "NCName", "a-b.c"),
    (XSD, "language", "de-CH-1996"),
    (RDF, "PlainLiteral", "a@b@en-GB"),
    (RDF, "XMLLiteral", "<a xmlns:b='urn:b' b:c=\"&lt;\">d<e/><!-- f --><![CDATA[g]]>&#233;</a>"),
];

const PATTERNS: [&str; 4] =
    [r"(a|b c)*d{2,3}e?", r"[a-f-[c d]]+[^\s\-x]", r"\p{Lu}\P{IsBasicLatin}\d{1,}\.", r"\i\c*(.|\w{2})\n"];

/// The text is a datatype's IRI, a space and a lexical form.
fn values_come_back(text: &str) -> Checked {
    let (datatype, lexical) = text.split_once(' ').unwrap();
    let value = match Value::parse(lexical, datatype, None) {
        Ok(value) => value,
        Err(error) => return refused(&error.to_string(), "the message has it"),
    };
    let (lexical, written) = value.literal();
    match Value::parse(&lexical, &written, None) {
        Ok(again) if again == value && ValueSet::datatype(datatype).contains(&value) => Ok(true),
        other => Err(format!("{value:?} is outside its datatype, or comes back as {other:?}")),
    }
}

fn samples_match(pattern: &str) -> Checked {
    let (string, facet) = (format!("{XSD}string"), format!("{XSD}pattern"));
    let set =
        Value::parse(pattern, &string, None).and_then(|it| ValueSet::restricted(&string, &[(&facet, it)]));
    match set {
        Ok(set) if set.sample(3).iter().all(|value| set.contains(value)) => Ok(true),
        Ok(_) => Err("a sample does not match".to_owned()),
        Err(error) => refused(&error.to_string(), "the message has it"),
    }
}

#[test]
fn lexical_forms() {
    let generate = |rng: &mut fastrand::Rng| {
        let [(namespace, name, lexical), (.., donor)] = [(); 2].map(|()| rng.choice(LITERALS).unwrap());
        format!("{namespace}{name} {}", mutate(rng, lexical, donor))
    };
    fuzz(5000, generate, values_come_back);
}

#[test]
fn patterns() {
    let generate = |rng: &mut fastrand::Rng| {
        let [pattern, donor] = [(); 2].map(|()| rng.choice(PATTERNS).unwrap());
        mutate(rng, pattern, donor)
    };
    fuzz(150, generate, samples_match);
}
