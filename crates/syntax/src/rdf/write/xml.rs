//! RDF/XML, with typed node elements, nested blank nodes and collections.

use std::collections::{HashMap, HashSet};

use logic::{Name, iri};
use rustc_hash::FxHashMap;

use super::{Description, Names, Pairs, Printer, Refusal, Value, indent};
use crate::Prefixes;
use crate::rdf::words::{Word, is_xml_syntax};
use crate::xml::{self, attribute, continues_name, starts_name};

const HELP: &str = "write Turtle or functional syntax instead";

pub(super) struct Xml<'t> {
    names: Names<'t>,
    /// The prefixes with their namespaces, in order: the document's, then those made up for predicates.
    declared: Vec<(String, &'t str)>,
    in_use: HashSet<String>,
    prefix_of: HashMap<&'t str, String>,
    /// The element name of each predicate.
    tags: FxHashMap<Name, String>,
}

impl Printer for Xml<'_> {
    fn admit_predicate(&mut self, predicate: Name) -> Result<(), Refusal> {
        if self.tags.contains_key(&predicate) {
            return Ok(());
        }
        let iri = self.names.terms.iri(predicate);
        let Some((namespace, local)) = split(iri).filter(|_| !is_xml_syntax(iri)) else {
            let message = format!(
                "RDF/XML cannot write the property <{iri}>: \
                 it does not end in an XML name that is free to use"
            );
            return Err(Refusal(message, HELP));
        };
        let mut number = self.declared.len();
        while !self.prefix_of.contains_key(namespace) {
            if !self.in_use.contains(&format!("ns{number}")) {
                self.declare(&format!("ns{number}"), namespace);
            }
            number += 1;
        }
        self.tags.insert(predicate, qualified(&self.prefix_of[namespace], local));
        Ok(())
    }

    fn admit_text(&self, text: &str) -> Result<(), Refusal> {
        match text.chars().find(|&c| !xml::is_character(c)) {
            Some(c) => Err(Refusal(format!("XML cannot hold the character U+{:04X}", c as u32), HELP)),
            None => Ok(()),
        }
    }

    fn start(&mut self, out: &mut String) {
        out.push_str("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF");
        for (prefix, namespace) in &self.declared {
            out.push_str("\n   ");
            xml::bind(prefix, namespace, out);
        }
        out.push_str(">\n");
    }

    fn print(&mut self, description: &Description<'_>, out: &mut String) {
        self.node(description.subject.as_ref(), &description.pairs, 1, out);
        out.push('\n');
    }

    fn finish(&mut self, out: &mut String) {
        out.push_str("\n</rdf:RDF>\n");
    }
}

impl<'t> Xml<'t> {
    pub(super) fn new(names: Names<'t>, prefixes: &'t Prefixes) -> Self {
        let mut xml = Self {
            names,
            declared: Vec::new(),
            in_use: HashSet::new(),
            prefix_of: HashMap::new(),
            tags: FxHashMap::default(),
        };
        prefixes.declared().for_each(|(prefix, namespace)| xml.declare(prefix, namespace));
        xml
    }

    fn declare(&mut self, prefix: &str, namespace: &'t str) {
        self.declared.push((prefix.to_owned(), namespace));
        self.in_use.insert(prefix.to_owned());
        self.prefix_of.entry(namespace).or_insert_with(|| prefix.to_owned());
    }

    /// The element name that can stand for this pair, if it gives a type with a declared namespace.
    fn type_tag(&self, (predicate, object): &(Name, Value<'_>)) -> Option<String> {
        let (Some(Word::Type), Value::Iri(class)) = (self.names.words.word(*predicate), object) else {
            return None;
        };
        let iri = self.names.terms.iri(*class);
        let (namespace, local) = split(iri).filter(|_| !is_xml_syntax(iri))?;
        Some(qualified(self.prefix_of.get(namespace)?, local))
    }

    fn node(&self, subject: Option<&Value<'_>>, pairs: &Pairs<'_>, depth: usize, out: &mut String) {
        let typed = pairs.0.first().and_then(|pair| self.type_tag(pair));
        let (tag, rest) =
            (typed.as_deref().unwrap_or("rdf:Description"), &pairs.0[usize::from(typed.is_some())..]);
        indent(depth, out);
        out.extend(["<", tag]);
        match subject {
            Some(Value::Iri(name)) => attribute("rdf:about", self.names.terms.iri(*name), out),
            Some(Value::Blank(label)) => attribute("rdf:nodeID", label, out),
            _ => {}
        }
        if rest.is_empty() {
            return out.push_str("/>");
        }
        out.push('>');
        for (predicate, object) in rest {
            logic::deep(|| self.property(&self.tags[predicate], object, depth + 1, out));
        }
        indent(depth, out);
        out.extend(["</", tag, ">"]);
    }

    fn property(&self, tag: &str, object: &Value<'_>, depth: usize, out: &mut String) {
        let terms = self.names.terms;
        indent(depth, out);
        out.extend(["<", tag]);
        match object {
            Value::Iri(name) => return empty_element("rdf:resource", terms.iri(*name), out),
            Value::Blank(label) => return empty_element("rdf:nodeID", label, out),
            Value::List(members) if members.is_empty() => {
                return empty_element("rdf:resource", &Word::Nil.iri(), out);
            }
            Value::Count(count) => {
                out.push_str(&format!(" rdf:datatype=\"{}nonNegativeInteger\">{count}", iri::XSD))
            }
            Value::Literal(parts) => {
                let datatype = terms.iri(parts.datatype);
                if let Some(language) = parts.language {
                    attribute("xml:lang", language, out);
                } else if datatype.strip_prefix(iri::XSD) != Some("string") {
                    attribute("rdf:datatype", datatype, out);
                }
                out.push('>');
                xml::escape(parts.lexical, false, out);
            }
            Value::Nested(pairs) => {
                out.push('>');
                self.node(None, pairs, depth + 1, out);
                indent(depth, out);
            }
            Value::List(members) => {
                self.list(members, depth + 1, out);
                indent(depth, out);
            }
        }
        out.extend(["</", tag, ">"]);
    }

    /// The rest of the start tag, and the content, of a property whose value is a list with members.
    fn list(&self, members: &[Value<'_>], depth: usize, out: &mut String) {
        if !members.iter().any(|member| matches!(member, Value::Literal(_))) {
            out.push_str(" rdf:parseType=\"Collection\">");
            return members.iter().for_each(|member| match member {
                Value::Nested(pairs) => self.node(None, pairs, depth, out),
                _ => self.node(Some(member), &Pairs::default(), depth, out),
            });
        }
        // A collection cannot hold literals, so the cells are spelt out.
        for (count, member) in (1..).zip(members) {
            out.push_str(" rdf:parseType=\"Resource\">");
            self.property("rdf:first", member, depth, out);
            indent(depth, out);
            out.push_str("<rdf:rest");
            if count == members.len() {
                empty_element("rdf:resource", &Word::Nil.iri(), out);
            }
        }
        out.extend(std::iter::repeat_n("</rdf:rest>", members.len() - 1));
    }
}

fn empty_element(key: &str, value: &str, out: &mut String) {
    attribute(key, value, out);
    out.push_str("/>");
}

fn qualified(prefix: &str, local: &str) -> String {
    if prefix.is_empty() { local.to_owned() } else { format!("{prefix}:{local}") }
}

/// A namespace and the longest XML name that ends the IRI.
fn split(iri: &str) -> Option<(&str, &str)> {
    let tail = iri.trim_end_matches(continues_name).len();
    Some(iri.split_at(tail + iri[tail..].find(starts_name)?))
}
