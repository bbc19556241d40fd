//! The grammar of RDF/XML, over a stream of XML events and an explicit stack.
//!
//! The oxrdfxml parser does not serve here: it loses text that a comment or a CDATA section interrupts,
//! accepts a truncated file, expands entities without bound, and tells no positions.

use std::borrow::Cow;
use std::rc::Rc;

use logic::{Name, iri::RDF};
use oxiri::Iri;
use quick_xml::events::{BytesStart, Event};

use super::Sink;
use super::namespaces::{Namespaces, bound_by};
use super::xml_literal::XmlLiteral;
use crate::faults::TRUNCATED;
use crate::rdf::graph::Node;
use crate::rdf::words::{Word, is_xml_syntax};
use crate::xml::{Entities, unix_lines, utf8};
use crate::{Diagnostic, Syntax, vocabulary};

type Outcome<T = ()> = Result<T, Diagnostic>;

/// What an open element may hold.
enum Content {
    /// Node elements: this is `rdf:RDF`.
    Nodes,
    /// Property elements, with the number of `rdf:li` so far.
    Properties(Node, u32),
    /// Text, or one node element.
    Value(Edge, Option<Name>, String),
    /// Node elements, which form a list. The edge leads to its next cell.
    Collection(Edge),
    Xml(Edge, Box<XmlLiteral>),
    Nothing,
}

/// A triple that waits for its object.
#[derive(Clone, Copy)]
struct Edge {
    subject: Node,
    predicate: Name,
    line: u32,
    /// The name that `rdf:ID` gives to the triple itself.
    id: Option<Node>,
}

#[derive(Clone)]
struct Scope {
    base: Rc<Iri<String>>,
    language: Option<Rc<str>>,
}

struct Element {
    content: Content,
    scope: Scope,
    line: u32,
}

#[derive(Default)]
struct Attributes<'t> {
    id: Option<Node>,
    /// From `rdf:about`, `rdf:resource` or `rdf:nodeID`.
    node: Option<Node>,
    datatype: Option<Name>,
    parse_type: Option<&'t str>,
    properties: Vec<(Name, Node)>,
}

struct Parser<'s, 'a, 'r> {
    sink: &'s mut Sink<'a, 'r>,
    entities: Entities,
    namespaces: Namespaces,
    document: Scope,
    open: Vec<Element>,
    /// The number of open elements, with those inside an XML literal.
    depth: usize,
}

pub(super) fn parse(text: &str, base: &str, sink: &mut Sink<'_, '_>) -> Outcome {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let document = Scope { base: Iri::parse_unchecked(base.to_owned()).into(), language: None };
    let (entities, namespaces) = (Entities::new(text.len()), Namespaces::default());
    let mut parser = Parser { sink, entities, namespaces, document, open: Vec::new(), depth: 0 };
    let (mut counted, mut has_root) = (0, false);
    loop {
        let position = reader.buffer_position() as usize;
        parser.sink.line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..position]).count() as u32;
        counted = position;
        match reader.read_event().map_err(|error| parser.bad(error))? {
            Event::Start(tag) => {
                has_root = true;
                parser.start(&tag)?;
            }
            Event::End(tag) => parser.end(utf8(&tag))?,
            Event::Text(text) => parser.text(&unix_lines(utf8(&text)))?,
            Event::CData(text) => parser.text(&unix_lines(utf8(&text)))?,
            Event::GeneralRef(name) => {
                let mut value = String::new();
                parser.entities.resolve(utf8(&name), &mut value).map_err(|error| parser.bad(error))?;
                parser.text(&value)?;
            }
            Event::DocType(text) => parser.entities.declare(utf8(&text)),
            Event::Eof => break,
            Event::Empty(_) | Event::Comment(_) | Event::Decl(_) | Event::PI(_) => {}
        }
    }
    let Sink { cx, line, .. } = parser.sink;
    match parser.open.last() {
        Some(element) => Err(cx.unclosed_element(element.line)),
        None if has_root => Ok(()),
        None => Err(cx.error(*line, "the file ends before its first element", TRUNCATED)),
    }
}

fn is_blank(text: &str) -> bool {
    text.trim_ascii().is_empty()
}

impl Scope {
    fn resolve<'t>(&self, reference: &'t str) -> Cow<'t, str> {
        if crate::rdf::is_absolute(reference) {
            return reference.into();
        }
        self.base.resolve_unchecked(reference).into_inner().into()
    }
}

impl Parser<'_, '_, '_> {
    fn bad(&self, fault: impl std::fmt::Display) -> Diagnostic {
        self.sink.cx.bad_xml(Syntax::RdfXml, fault, self.sink.line)
    }

    fn start(&mut self, tag: &BytesStart<'_>) -> Outcome {
        self.depth += 1;
        let raw: Vec<_> = tag.attributes().collect::<Result<_, _>>().map_err(|error| self.bad(error))?;
        let mut pairs = Vec::with_capacity(raw.len());
        for attribute in &raw {
            let key = utf8(attribute.key.0);
            let value = self.entities.attribute(utf8(&attribute.value)).map_err(|error| self.bad(error))?;
            if let Some(prefix) = bound_by(key) {
                self.namespaces.bind(self.depth, prefix, &value);
                if self.depth == 1 && prefix != "xml" && crate::rdf::is_iri(&value) {
                    self.sink.prefixes.declare(prefix, &value);
                }
            }
            pairs.push((key, value));
        }
        let name = utf8(tag.name().0);
        if let Some(Element { content: Content::Xml(_, literal), .. }) = self.open.last_mut() {
            literal.open(name, &pairs, &self.namespaces);
            return Ok(());
        }
        let scope = self.scope(&pairs)?;
        let iri = self.namespaces.expand(name).map_err(|error| self.bad(error))?;
        let content = if self.open.is_empty() && iri.strip_prefix(RDF) == Some("RDF") {
            Content::Nodes
        } else {
            let attributes = self.attributes(&pairs, &scope)?;
            match self.open.last_mut().map(|parent| &mut parent.content) {
                Some(Content::Properties(subject, items)) => {
                    let is_item = iri.strip_prefix(RDF) == Some("li");
                    *items += u32::from(is_item);
                    let (subject, iri) = (*subject, if is_item { format!("{RDF}_{items}") } else { iri });
                    self.property_element(subject, &iri, attributes)?
                }
                _ => self.node_element(&iri, attributes)?,
            }
        };
        self.open.push(Element { content, scope, line: self.sink.line });
        Ok(())
    }

    fn scope(&self, pairs: &[(&str, Cow<'_, str>)]) -> Outcome<Scope> {
        let mut scope = self.open.last().map_or(&self.document, |parent| &parent.scope).clone();
        for (key, value) in pairs {
            match *key {
                "xml:base" => scope.base = Iri::parse_unchecked(scope.resolve(value).into_owned()).into(),
                "xml:lang" if value.is_empty() => scope.language = None,
                "xml:lang" => {
                    let tag = value.to_ascii_lowercase().replace('_', "-");
                    if !vocabulary::is_language_tag(&tag) {
                        return Err(self.bad(format!("`{value}` is not a language tag")));
                    }
                    scope.language = Some(tag.into());
                }
                _ => {}
            }
        }
        Ok(scope)
    }

    fn attributes<'t>(
        &mut self,
        pairs: &'t [(&str, Cow<'_, str>)],
        scope: &Scope,
    ) -> Outcome<Attributes<'t>> {
        let mut found = Attributes::default();
        for (key, value) in pairs.iter().filter(|(key, _)| !key.starts_with("xml")) {
            let iri = match *key {
                // Early RDF/XML left these without a prefix.
                "about" | "ID" | "resource" | "parseType" | "type" => [RDF, key].concat(),
                _ if key.contains(':') => self.namespaces.expand(key).map_err(|error| self.bad(error))?,
                _ => return Err(self.bad(format!("the attribute `{key}` has no prefix"))),
            };
            match iri.strip_prefix(RDF) {
                Some("about" | "resource" | "nodeID") if found.node.is_some() => {
                    return Err(self.bad(format!("`{key}` gives a second name to one node")));
                }
                Some("about" | "resource") => found.node = Some(self.iri(scope, value)?),
                Some("nodeID") => found.node = Some(self.sink.labelled(value)),
                Some("ID") => found.id = Some(self.iri(scope, &format!("#{value}"))?),
                Some("datatype") => found.datatype = Some(self.sink.name(&scope.resolve(value))?),
                Some("parseType") => found.parse_type = Some(value),
                Some("type") => found.properties.push((self.name(&iri)?, self.iri(scope, value)?)),
                _ => {
                    let literal = self.sink.literal(value, None, scope.language.as_deref());
                    found.properties.push((self.name(&iri)?, literal));
                }
            }
        }
        Ok(found)
    }

    fn iri(&mut self, scope: &Scope, reference: &str) -> Outcome<Node> {
        self.sink.name(&scope.resolve(reference)).map(Node::Iri)
    }

    /// The class or property that an element or attribute is named after.
    fn name(&mut self, iri: &str) -> Outcome<Name> {
        if is_xml_syntax(iri) {
            return Err(self.bad(format!("`rdf:{}` cannot stand here", &iri[RDF.len()..])));
        }
        self.sink.name(iri)
    }

    fn node_element(&mut self, iri: &str, attributes: Attributes<'_>) -> Outcome<Content> {
        if attributes.parse_type.is_some() || attributes.datatype.is_some() {
            return Err(self.bad("a property stands where a node is expected"));
        }
        let node = match (attributes.id, attributes.node) {
            (Some(_), Some(_)) => return Err(self.bad("`rdf:ID` gives a second name to one node")),
            (id, node) => id.or(node).unwrap_or_else(|| Node::Blank(self.sink.fresh())),
        };
        self.attach(node)?;
        if iri.strip_prefix(RDF) != Some("Description") {
            let class = Node::Iri(self.name(iri)?);
            self.sink.add(node, self.sink.words.name(Word::Type), class, self.sink.line);
        }
        self.describe(node, &attributes);
        Ok(Content::Properties(node, 0))
    }

    /// Makes the node the value, or the next member, of the enclosing property.
    fn attach(&mut self, node: Node) -> Outcome {
        let Some(parent) = self.open.len().checked_sub(1) else { return Ok(()) };
        self.open[parent].content = match self.open[parent].content {
            Content::Nodes => Content::Nodes,
            Content::Value(edge, _, ref text) if is_blank(text) => {
                self.complete(edge, node)?;
                Content::Nothing
            }
            Content::Collection(edge) => {
                let (cell, line) = (Node::Blank(self.sink.fresh()), self.sink.line);
                self.complete(edge, cell)?;
                self.sink.add(cell, self.sink.words.name(Word::First), node, line);
                Content::Collection(Edge {
                    subject: cell,
                    predicate: self.sink.words.name(Word::Rest),
                    line,
                    id: None,
                })
            }
            _ => {
                return Err(
                    self.bad("a property has a second value; a list needs rdf:parseType=\"Collection\"")
                );
            }
        };
        Ok(())
    }

    fn property_element(&mut self, subject: Node, iri: &str, attributes: Attributes<'_>) -> Outcome<Content> {
        let edge = Edge { subject, predicate: self.name(iri)?, line: self.sink.line, id: attributes.id };
        let has_node = attributes.node.is_some() || !attributes.properties.is_empty();
        Ok(match attributes.parse_type {
            Some(_) if has_node => return Err(self.bad("`rdf:parseType` stands beside a value")),
            Some("Collection") => Content::Collection(edge),
            Some("Resource") => {
                let node = Node::Blank(self.sink.fresh());
                self.complete(edge, node)?;
                Content::Properties(node, 0)
            }
            Some(_) => Content::Xml(edge, Box::default()),
            None if has_node => {
                let node = attributes.node.unwrap_or_else(|| Node::Blank(self.sink.fresh()));
                self.complete(edge, node)?;
                self.describe(node, &attributes);
                Content::Nothing
            }
            None => Content::Value(edge, attributes.datatype, String::new()),
        })
    }

    fn describe(&mut self, node: Node, attributes: &Attributes<'_>) {
        for &(predicate, object) in &attributes.properties {
            self.sink.add(node, predicate, object, self.sink.line);
        }
    }

    fn complete(&mut self, edge: Edge, object: Node) -> Outcome {
        self.sink.add(edge.subject, edge.predicate, object, edge.line);
        if let Some(id) = edge.id {
            let mut rdf = |local| self.sink.name(&[RDF, local].concat());
            let reification = [
                (rdf("type")?, Node::Iri(rdf("Statement")?)),
                (rdf("subject")?, edge.subject),
                (rdf("predicate")?, Node::Iri(edge.predicate)),
                (rdf("object")?, object),
            ];
            reification.into_iter().for_each(|(part, value)| self.sink.add(id, part, value, edge.line));
        }
        Ok(())
    }

    fn text(&mut self, text: &str) -> Outcome {
        match self.open.last_mut().map(|element| &mut element.content) {
            Some(Content::Value(_, _, value)) => value.push_str(text),
            Some(Content::Xml(_, literal)) => literal.characters(text),
            _ if is_blank(text) => {}
            _ => {
                self.sink.line += text.lines().take_while(|line| is_blank(line)).count() as u32;
                let start: String = text.trim().chars().take(40).collect();
                return Err(self.bad(format!("the text `{start}` is the value of no property")));
            }
        }
        Ok(())
    }

    fn end(&mut self, name: &str) -> Outcome {
        self.namespaces.leave(self.depth);
        self.depth = self.depth.saturating_sub(1);
        if let Some(Element { content: Content::Xml(_, literal), .. }) = self.open.last_mut()
            && literal.depth > 0
        {
            literal.close(name);
            return Ok(());
        }
        let Some(Element { content, scope, .. }) = self.open.pop() else { return Ok(()) };
        let (edge, object) = match content {
            Content::Value(edge, datatype, text) => {
                let words = &self.sink.words;
                let is_plain = |name| matches!(words.word(name), Some(Word::LangString));
                let language = scope.language.as_deref().filter(|_| datatype.is_none_or(is_plain));
                (edge, self.sink.literal(&text, datatype, language))
            }
            Content::Collection(edge) => (edge, Node::Iri(self.sink.words.name(Word::Nil))),
            Content::Xml(edge, literal) => {
                (edge, self.sink.literal(&literal.text, Some(self.sink.words.name(Word::XmlLiteral)), None))
            }
            Content::Nodes | Content::Properties(..) | Content::Nothing => return Ok(()),
        };
        self.complete(edge, object)
    }
}
