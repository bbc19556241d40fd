//! From triples to statements.
//!
//! Each triple that states something gives an axiom, and takes the triples that spell out its parts. What is
//! left over at the end is reported.

mod annotations;
mod axioms;
mod evidence;
mod expressions;
mod kinds;
mod report;
mod rules;

use logic::{Annotation, AnnotationValue, Axiom, Individual, Name, Origin, Sort, Statement};
use rustc_hash::{FxHashMap, FxHashSet};

use self::annotations::Holders;
use self::expressions::Progress;
use self::kinds::Kinds;
use self::report::{Stray, Strays};
use super::graph::{Graph, Node};
use super::words::Word;
use crate::{Diagnostic, Document, Header, Reading};

type Outcome<T = ()> = Result<T, Diagnostic>;

struct Mapper<'a, 'r> {
    graph: &'a Graph,
    cx: &'a mut Reading<'r>,
    kinds: Kinds,
    holders: Holders,
    /// The line of the triple being mapped.
    line: u32,
    /// For each triple, whether something accounts for it.
    taken: Vec<bool>,
    expressions: FxHashMap<(Node, Sort), Progress>,
    /// The steps taken so far, counting shared structures at each use.
    steps: usize,
    depth: usize,
    /// The labels of blank nodes in the file, which made-up ones must avoid.
    labels: std::collections::HashSet<&'a str>,
    /// The concept of each class or datatype name that has been checked.
    named: FxHashMap<(Name, Sort), logic::Concept>,
    /// The nodes that have been read as cells of a list.
    cells: FxHashSet<Node>,
    strays: Strays,
    header: Header,
    statements: Vec<Statement>,
}

pub(super) fn map(graph: Graph, cx: &mut Reading<'_>) -> Outcome<Document> {
    let kinds = Kinds::new(&graph, cx);
    let mut mapper = Mapper {
        graph: &graph,
        cx,
        holders: Holders::new(&graph, &kinds),
        kinds,
        line: 1,
        taken: vec![false; graph.triples.len()],
        expressions: FxHashMap::default(),
        steps: 0,
        depth: 0,
        labels: graph.labels.values().map(String::as_str).collect(),
        named: FxHashMap::default(),
        cells: FxHashSet::default(),
        strays: Strays::default(),
        header: Header::default(),
        statements: Vec::with_capacity(graph.triples.len()),
    };
    mapper.ontology()?;
    for (number, triple, line) in graph.iter() {
        mapper.line = line;
        mapper.triple(number, triple)?;
    }
    mapper.annotated_axioms()?;
    mapper.leftovers()?;
    mapper.warn();
    let Mapper { header, mut statements, .. } = mapper;
    statements.sort_by_key(|statement| statement.origin);
    for (ordinal, origin) in
        (0..).zip(statements.iter_mut().filter_map(|statement| statement.origin.as_mut()))
    {
        origin.ordinal = ordinal;
    }
    statements.shrink_to_fit();
    Ok(Document::new(cx.source, graph.prefixes, header, statements))
}

impl Mapper<'_, '_> {
    fn push(&mut self, axiom: Axiom, annotations: Box<[Annotation]>) {
        let origin =
            Origin { source: self.cx.source, line: self.line, ordinal: self.statements.len() as u32 };
        self.statements.push(Statement { axiom, annotations, origin: Some(origin) });
    }

    /// Takes the triple that gives the node this part or mark, and returns its object.
    fn take(&mut self, node: Node, word: Word) -> Option<Node> {
        let number = self.graph.find(node, word)? as usize;
        self.taken[number] = true;
        Some(self.graph.triples[number].object)
    }

    /// Takes a part that the node must have.
    fn part(&mut self, node: Node, word: Word) -> Outcome<Node> {
        self.take(node, word).ok_or_else(|| self.lacks(node, word))
    }

    /// Counts work, so that blank nodes that are shared over and over cannot multiply it without bound.
    fn spend(&mut self, steps: usize) -> Outcome {
        self.steps += steps;
        if self.steps > (1 << 20) + 64 * self.graph.triples.len() {
            let message = "blank nodes are shared so often that the axioms are too large to spell out";
            return Err(self.cx.error(self.line, message, "give names to the shared class expressions"));
        }
        Ok(())
    }

    fn list<T>(
        &mut self,
        head: Node,
        mut member: impl FnMut(&mut Self, Node) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let (mut cell, mut members) = (head, Vec::new());
        // Brent's cycle detection: the cell at each power of two must not come again.
        let mut milestone = head;
        while self.graph.word(cell) != Some(Word::Nil) {
            if !members.is_empty() && self.is_misspelt_nil(cell) {
                self.stray(Stray::Nil, |mapper| mapper.show(cell));
                break;
            }
            let (Some(first), Some(rest)) = (self.take(cell, Word::First), self.take(cell, Word::Rest))
            else {
                let help =
                    "each cell of a list has an rdf:first and an rdf:rest, and the last rest is rdf:nil";
                return Err(self.error_at(
                    cell,
                    format!("a list is expected, but it breaks off at {}", self.show(cell)),
                    help,
                ));
            };
            if rest == milestone {
                return Err(self.error_at(cell, "this list runs in a cycle", "end it with rdf:nil"));
            }
            self.take(cell, Word::List);
            self.take(cell, Word::AtomList);
            self.cells.insert(cell);
            self.spend(1)?;
            members.push(member(self, first)?);
            cell = rest;
            if members.len().is_power_of_two() {
                milestone = cell;
            }
        }
        Ok(members)
    }

    /// No cell of a list has a name in RDF's own namespace.
    fn is_misspelt_nil(&self, node: Node) -> bool {
        matches!(node, Node::Iri(name) if self.cx.terms.iri(name).starts_with(logic::iri::RDF))
            && self.graph.entries(node).is_empty()
    }

    fn name(&self, node: Node) -> Outcome<Name> {
        if let Node::Iri(name) = node { Ok(name) } else { Err(self.misplaced(node, "an IRI")) }
    }

    fn blank(&mut self, number: u32) -> Name {
        if let Some(label) = self.graph.labels.get(&number) {
            return self.cx.blank(label);
        }
        let mut label = format!("b{number}");
        while self.labels.contains(label.as_str()) {
            label.push('x');
        }
        self.cx.blank(&label)
    }

    /// An object or a data value, as the sort requires.
    fn individual(&mut self, node: Node, sort: Sort) -> Outcome<Individual> {
        match (node, sort) {
            (Node::Iri(name), Sort::Object) => Ok(Individual::Named(name)),
            (Node::Blank(number), Sort::Object) => Ok(Individual::Anonymous(self.blank(number))),
            (Node::Literal(literal), Sort::Data) => Ok(Individual::Value(literal)),
            (_, Sort::Object) => Err(self.misplaced(node, "an individual")),
            (_, Sort::Data) => Err(self.misplaced(node, "a literal")),
        }
    }

    fn object(&mut self, node: Node) -> Outcome<Individual> {
        self.individual(node, Sort::Object)
    }

    fn annotation_value(&mut self, node: Node) -> AnnotationValue {
        match node {
            Node::Iri(name) => AnnotationValue::Iri(name),
            Node::Blank(number) => AnnotationValue::Anonymous(self.blank(number)),
            Node::Literal(literal) => AnnotationValue::Literal(literal),
        }
    }
}
