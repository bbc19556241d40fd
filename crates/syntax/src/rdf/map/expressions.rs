//! Class expressions, data ranges and property expressions.

use logic::{Concept, ConceptKind, Entity, Individual, Literal, Name, Role, Sort, iri};

use super::{Mapper, Outcome, Stray};
use crate::rdf::graph::Node;
use crate::rdf::words::{Job, Word};
use crate::vocabulary;

/// How many `owl:inverseOf` may be stacked. OWL itself allows one.
const MAX_INVERSES: usize = 16;

#[derive(Clone, Copy)]
pub(super) enum Progress {
    Started,
    /// With the number of steps that it took.
    Done(Concept, usize),
}

impl Mapper<'_, '_> {
    pub(super) fn class(&mut self, node: Node) -> Outcome<Concept> {
        self.concept(node, Sort::Object)
    }

    /// A class expression or a data range, as the sort requires.
    pub(super) fn concept(&mut self, node: Node, sort: Sort) -> Outcome<Concept> {
        match node {
            Node::Iri(name) => {
                if let Some(&concept) = self.named.get(&(name, sort)) {
                    return Ok(concept);
                }
                let concept = self.named_concept(name, sort)?;
                self.named.insert((name, sort), concept);
                Ok(concept)
            }
            Node::Literal(_) => Err(self.misplaced(node, noun(sort))),
            Node::Blank(_) => match self.expressions.get(&(node, sort)) {
                Some(&Progress::Done(concept, steps)) => self.spend(steps).map(|()| concept),
                Some(Progress::Started) => {
                    let help = "give it a name, and define the name with owl:equivalentClass";
                    Err(self.error_at(
                        node,
                        "this expression is a part of itself: its blank nodes form a cycle",
                        help,
                    ))
                }
                None if self.depth >= crate::MAX_DEPTH => Err(self.cx.too_deep(self.line)),
                None => {
                    self.expressions.insert((node, sort), Progress::Started);
                    let before = self.steps;
                    self.spend(1)?;
                    self.depth += 1;
                    let concept = logic::deep(|| self.anonymous_concept(node, sort))?;
                    self.depth -= 1;
                    self.expressions.insert((node, sort), Progress::Done(concept, self.steps - before));
                    Ok(concept)
                }
            },
        }
    }

    fn named_concept(&mut self, name: Name, sort: Sort) -> Outcome<Concept> {
        let (node, word) = (Node::Iri(name), self.graph.words.word(name));
        if word == Some(Word::Resource) {
            self.stray(Stray::Resource, |mapper| mapper.show(node));
            return Ok(Concept::TOP);
        }
        let is_datatype = self.kinds.is_datatype(self.graph, name, self.cx);
        let is_class = matches!(word, Some(Word::Thing | Word::Nothing))
            || [Word::Class, Word::RdfsClass, Word::DeprecatedClass]
                .iter()
                .any(|&mark| self.graph.has(node, mark))
            || !is_datatype && self.cx.is(Entity::Class, name);
        let (fits, clashes) =
            if sort == Sort::Data { (is_datatype, is_class) } else { (is_class, is_datatype) };
        match (fits, clashes) {
            (true, _) => {}
            (false, true) => return Err(self.misplaced(node, noun(sort))),
            (false, false) if crate::vocabulary::built_in_kind(self.cx.terms.iri(name)).is_some() => {
                return Err(self.misplaced(node, noun(sort)));
            }
            // As an ordinary class, a misspelt characteristic would lose its meaning.
            (false, false)
                if word.is_none()
                    && self.is_reserved(name)
                    && self.cx.terms.iri(name).ends_with("Property") =>
            {
                return Err(self.unknown_word(name));
            }
            (false, false) if word.is_some() || self.is_reserved(name) => {
                self.stray(Stray::Reserved, |mapper| mapper.show(node))
            }
            (false, false) => {
                let kind = if sort == Sort::Data { "datatype" } else { "class" };
                self.stray(Stray::Undeclared, |mapper| format!("{} ({kind})", mapper.show(node)));
            }
        }
        let build = if sort == Sort::Data { vocabulary::datatype } else { vocabulary::class };
        Ok(build(self.cx.terms, name))
    }

    /// Whether the name is in a namespace all of whose names are known.
    pub(super) fn is_reserved(&self, name: Name) -> bool {
        let text = self.cx.terms.iri(name);
        text.starts_with(iri::OWL)
            || text
                .strip_prefix(iri::RDFS)
                .is_some_and(|local| !matches!(local, "member" | "Container" | "ContainerMembershipProperty"))
    }

    fn anonymous_concept(&mut self, node: Node, sort: Sort) -> Outcome<Concept> {
        let graph = self.graph;
        let mut constructors = graph.entries(node).iter().filter(|entry| entry.word.job() == Job::Constructs);
        match (constructors.next(), constructors.next()) {
            (Some(entry), None) => {
                self.taken[entry.triple as usize] = true;
                let marks = [Word::Class, Word::RdfsClass, Word::Datatype, Word::DataRange];
                marks.into_iter().for_each(|mark| _ = self.take(node, mark));
                self.construct(node, entry.word, graph.triples[entry.triple as usize].object, sort)
            }
            (Some(one), Some(other)) => {
                let (one, other) = (self.show_word(one.word), self.show_word(other.word));
                let help = "give each its own blank node, and join them with owl:intersectionOf";
                Err(self.error_at(node, format!("one expression has both {one} and {other}"), help))
            }
            (None, _) => {
                let message =
                    format!("{} stands for {}, but nothing says which", self.show(node), noun(sort));
                Err(self.error_at(
                    node,
                    message,
                    "add owl:someValuesFrom, owl:unionOf or the like, or use an IRI",
                ))
            }
        }
    }

    /// The expression that the triple `node word object` says the node is.
    pub(super) fn construct(&mut self, node: Node, word: Word, object: Node, sort: Sort) -> Outcome<Concept> {
        let kind = match (word, sort) {
            (Word::IntersectionOf | Word::UnionOf, _) => {
                let parts = self.list(object, |mapper, part| mapper.concept(part, sort))?;
                match (&parts[..], word) {
                    (&[only], _) => return Ok(only),
                    ([], Word::UnionOf) => empty(sort),
                    ([], _) => ConceptKind::Top,
                    (_, Word::UnionOf) => ConceptKind::Or(parts.into()),
                    _ => ConceptKind::And(parts.into()),
                }
            }
            (Word::OneOf, _) => {
                let members = self.list(object, |mapper, member| mapper.individual(member, sort))?;
                if members.is_empty() { empty(sort) } else { ConceptKind::OneOf(members.into()) }
            }
            (Word::ComplementOf, _) | (Word::DatatypeComplementOf, Sort::Data) => {
                ConceptKind::Not(self.concept(object, sort)?)
            }
            (Word::OnDatatype, Sort::Data) => {
                let (datatype, whole) = (self.name(object)?, self.concept(object, sort)?);
                let restrictions = self.part(node, Word::WithRestrictions)?;
                let facets = self.list(restrictions, Self::facets)?.concat();
                if facets.is_empty() {
                    return Ok(whole);
                }
                ConceptKind::Facets(datatype, facets.into())
            }
            (Word::DatatypeComplementOf | Word::OnDatatype, _) | (_, Sort::Data) => {
                return Err(self.misplaced(node, noun(sort)));
            }
            _ => self.restriction(node, word, object)?,
        };
        Ok(self.cx.terms.concept(kind))
    }

    fn facets(&mut self, node: Node) -> Outcome<Vec<(Name, Literal)>> {
        let (graph, mut facets) = (self.graph, Vec::new());
        for entry in graph.entries(node).iter().filter(|entry| entry.word.job() == Job::Facet) {
            self.taken[entry.triple as usize] = true;
            self.spend(1)?;
            let triple = graph.triples[entry.triple as usize];
            if let Individual::Value(value) = self.individual(triple.object, Sort::Data)? {
                facets.push((triple.predicate, value));
            }
        }
        if facets.is_empty() {
            return Err(self.misplaced(node, "a facet such as xsd:minInclusive"));
        }
        Ok(facets)
    }

    fn restriction(&mut self, node: Node, word: Word, object: Node) -> Outcome<ConceptKind> {
        self.take(node, Word::Restriction);
        let role = self.restricted_role(node)?;
        let sort = self.cx.terms.sort(role);
        let counted = match word {
            Word::SomeValuesFrom => return Ok(ConceptKind::Exists(role, self.concept(object, sort)?)),
            Word::AllValuesFrom => return Ok(ConceptKind::ForAll(role, self.concept(object, sort)?)),
            Word::HasValue => return Ok(ConceptKind::HasValue(role, self.individual(object, sort)?)),
            Word::HasSelf if matches!(self.lexical(object), "true" | "1") => {
                return Ok(ConceptKind::HasSelf(self.of_sort(role, Sort::Object)?));
            }
            Word::HasSelf => return Err(self.misplaced(object, "`true`")),
            Word::MinCardinality | Word::MinQualified => ConceptKind::AtLeast,
            Word::MaxCardinality | Word::MaxQualified => ConceptKind::AtMost,
            _ => ConceptKind::Exactly,
        };
        let number = self.lexical(object);
        let whole = number.split_once('.').filter(|(_, tail)| tail.bytes().all(|digit| digit == b'0'));
        let count = whole.map_or(number, |parts| parts.0).parse();
        let count = count.map_err(|_| self.misplaced(object, "a whole number from 0 to 4294967295"))?;
        let filler = match self.take(node, Word::OnClass).or_else(|| self.take(node, Word::OnDataRange)) {
            Some(filler) => self.concept(filler, sort)?,
            None if matches!(word, Word::MinCardinality | Word::MaxCardinality | Word::Cardinality) => {
                Concept::TOP
            }
            None => {
                return Err(
                    self.lacks(node, if sort == Sort::Data { Word::OnDataRange } else { Word::OnClass })
                );
            }
        };
        Ok(counted(count, role, filler))
    }

    fn restricted_role(&mut self, node: Node) -> Outcome<Role> {
        let Some(list) = self.take(node, Word::OnProperties) else {
            let property = self.part(node, Word::OnProperty)?;
            return self.role_in(node, property);
        };
        match self.list(list, Self::role)?[..] {
            [role] => Ok(role),
            _ => Err(self.error_at(
                node,
                "OWL 2 has no data range over several properties",
                "restrict one property",
            )),
        }
    }

    fn lexical(&self, node: Node) -> &str {
        if let Node::Literal(literal) = node { self.cx.terms.parts(literal).lexical.trim() } else { "" }
    }

    pub(super) fn role(&mut self, node: Node) -> Outcome<Role> {
        self.role_as(node, None)
    }

    /// The role of a restriction, a negative assertion or a rule's atom.
    pub(super) fn role_in(&mut self, structure: Node, node: Node) -> Outcome<Role> {
        let is_needed = !self.kinds.two_sorted.is_empty();
        let shown = is_needed.then(|| self.kinds.sort_of_structure(self.graph, structure, self.cx));
        self.role_as(node, shown.flatten())
    }

    /// `shown` is the sort that the place shows, which decides if the property is declared as both.
    pub(super) fn role_as(&mut self, start: Node, shown: Option<Sort>) -> Outcome<Role> {
        let mut node = start;
        for inverses in 0..MAX_INVERSES {
            if let Node::Iri(name) = node {
                let role = self.property(name, if inverses == 0 { shown } else { Some(Sort::Object) })?;
                if inverses == 0 {
                    return Ok(role);
                }
                let role = self.of_sort(role, Sort::Object)?;
                return Ok(if inverses % 2 == 1 { self.cx.terms.inverse(role) } else { role });
            }
            self.take(node, Word::ObjectProperty);
            node = self.take(node, Word::InverseOf).ok_or_else(|| self.misplaced(node, "a property"))?;
        }
        Err(self.error_at(
            start,
            "these inverse properties form a cycle or nest too deep",
            "name the property",
        ))
    }

    pub(super) fn property(&mut self, name: Name, shown: Option<Sort>) -> Outcome<Role> {
        let (node, kind) = (Node::Iri(name), self.kinds.of(name));
        if self.graph.words.word(name).is_some_and(|word| matches!(word.job(), Job::States | Job::Constructs))
        {
            let message =
                format!("{} is used as an ordinary property, which OWL 2 DL cannot express", self.show(node));
            return Err(self.cx.error(self.line, message, "use a property of your own"));
        }
        let sort = kind.sort.ok_or_else(|| {
            let message =
                format!("{} is an annotation property, but a logical axiom uses it", self.show(node));
            self.cx.error(
                self.line,
                message,
                "declare it as an owl:ObjectProperty or an owl:DatatypeProperty",
            )
        })?;
        let sort =
            if self.kinds.two_sorted.contains(&name) { shown } else { Some(sort) }.ok_or_else(|| {
                let message = format!(
                    "{} is both an object and a data property, and this could mean either",
                    self.show(node)
                );
                self.cx.error(self.line, message, "rename one of the two")
            })?;
        Ok(vocabulary::property(self.cx.terms, sort, name))
    }

    pub(super) fn object_role(&mut self, node: Node) -> Outcome<Role> {
        let role = self.role_as(node, Some(Sort::Object))?;
        self.of_sort(role, Sort::Object)
    }

    /// The role, if it has the sort that its place requires.
    pub(super) fn of_sort(&self, role: Role, sort: Sort) -> Outcome<Role> {
        if self.cx.terms.sort(role) == sort {
            return Ok(role);
        }
        let name = self.cx.terms.directed(role).map_or("this".into(), |(name, _)| self.show(Node::Iri(name)));
        let (is, wanted) = if sort == Sort::Data { ("an object", "a data") } else { ("a data", "an object") };
        let message = format!("{name} is {is} property, but it is used here as {wanted} property");
        Err(self.cx.error(self.line, message, "use one property for literals and another for individuals"))
    }
}

fn noun(sort: Sort) -> &'static str {
    if sort == Sort::Data { "a data range" } else { "a class" }
}

fn empty(sort: Sort) -> ConceptKind {
    if sort == Sort::Data { ConceptKind::Not(Concept::TOP) } else { ConceptKind::Bottom }
}
