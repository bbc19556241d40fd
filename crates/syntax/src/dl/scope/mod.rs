//! Queries and updates, which speak of a knowledge base in its own names.

mod foreign;

use std::collections::BTreeSet;
use std::sync::{Mutex, MutexGuard, PoisonError};

use logic::{Concept, Entity, Name, SourceId, Statement, Terms, Update};

pub use self::foreign::Deletion;
use super::index::{Index, Kind, Kinds, mentions};
use super::parse::{self, Parsed};
use super::reader::{self, Reader};
use super::split::Span;
use crate::{Diagnostic, Document, Inputs, Place, Reading, Syntax};

/// The names of a knowledge base. In what is read through a scope, a bare or quoted name means the entity
/// with that local name or label, and the prefixes of the knowledge base need no declaration.
#[derive(Debug)]
pub struct Scope<'d> {
    index: Index<'d>,
    /// The names of the updates so far.
    introduced: Mutex<Kinds>,
}

impl<'d> Scope<'d> {
    /// The scope of a knowledge base. Nothing is indexed until a name is looked up.
    pub fn new(document: &'d Document) -> Self {
        Self { index: Index::new(document), introduced: Mutex::default() }
    }

    /// The statements of a query, in any syntax.
    pub fn query(
        &self,
        inputs: &mut Inputs,
        terms: &mut Terms,
        source: SourceId,
    ) -> Result<Vec<Statement>, Diagnostic> {
        let statements = match inputs[source].syntax() {
            Syntax::Dl => {
                self.read(inputs, terms, source, |reader, text, spans| reader.statements(text, spans))?.1
            }
            _ => self.owl(inputs, terms, source)?,
        };
        self.check_sorts(terms, &statements)?;
        Ok(statements)
    }

    /// The one concept in a source.
    pub fn concept(
        &self,
        inputs: &mut Inputs,
        terms: &mut Terms,
        source: SourceId,
    ) -> Result<Concept, Diagnostic> {
        self.read(inputs, terms, source, |reader, text, spans| reader.sole_concept(text, spans))
    }

    /// The sequence of one or more updates in a `.dl` source, or the one in an OWL source or a SPARQL request.
    pub fn updates(
        &self,
        inputs: &mut Inputs,
        terms: &mut Terms,
        source: SourceId,
        deletion: Deletion,
    ) -> Result<Vec<Update>, Diagnostic> {
        if inputs[source].syntax() == Syntax::Dl {
            return self.read(inputs, terms, source, |reader, text, spans| {
                let updates = reader.updates(text, spans)?;
                *self.introduced() = std::mem::take(&mut reader.kinds);
                Ok(updates)
            });
        }
        let update = match inputs[source].is_request() {
            true => self.request(inputs, terms, source, deletion),
            false => self.owl_update(inputs, terms, source),
        };
        Ok(vec![update?])
    }

    fn introduced(&self) -> MutexGuard<'_, Kinds> {
        self.introduced.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn read<T>(
        &self,
        inputs: &mut Inputs,
        terms: &mut Terms,
        source: SourceId,
        read: impl FnOnce(&mut Reader<'_, '_>, &str, &[Span]) -> Parsed<T>,
    ) -> Parsed<T> {
        let introduced = self.introduced().clone();
        self.parse(inputs, terms, source, |text, cx| {
            let mut reader = Reader::new(cx, Some(&self.index), introduced);
            let (spans, _) = reader.open(text)?;
            read(&mut reader, text, &spans)
        })
    }

    fn parse<T>(
        &self,
        inputs: &mut Inputs,
        terms: &mut Terms,
        source: SourceId,
        reader: impl FnOnce(&str, &mut Reading<'_>) -> T,
    ) -> T {
        inputs.about(self.index.lexicon(terms), |inputs| inputs.parse(terms, source, reader))
    }

    /// The statements of an OWL source and of its imports.
    fn owl(&self, inputs: &mut Inputs, terms: &mut Terms, source: SourceId) -> Parsed<Vec<Statement>> {
        Ok(inputs.about(self.index.lexicon(terms), |inputs| inputs.read(terms, &[source]))?.kb.statements)
    }

    /// OWL spells out the sort of a property. One that differs from the knowledge base's would be a stranger to it.
    fn check_sorts(&self, terms: &Terms, statements: &[Statement]) -> Parsed<()> {
        let (used, known) = (Kinds::of(terms, statements.iter().map(|s| &s.axiom)), self.index.kinds(terms));
        for (kind, opposite, noun) in
            [(Kind::Data, Kind::Object, "an object"), (Kind::Object, Kind::Data, "a data")]
        {
            if let Some(name) =
                used.all(kind).find(|&name| known.has(opposite, name) && !known.has(kind, name))
            {
                let first = statements
                    .iter()
                    .find(|statement| mentions(terms, &statement.axiom, |k, n| (k, n) == (kind, name)));
                let name = self.prefixes().quote(terms.iri(name));
                return Err(Diagnostic::new(
                    first.and_then(|statement| statement.origin).map(Place::from),
                    format!("{name} is {noun} property in the knowledge base"),
                    "a property leads either to individuals or to literals: use it as the knowledge base does",
                ));
            }
        }
        Ok(())
    }

    /// The properties that a source uses with values and the knowledge base only took for object properties.
    fn misjudged(&self, inputs: &mut Inputs, terms: &mut Terms, source: SourceId) -> Parsed<Vec<Name>> {
        let mut names = match inputs[source].syntax() {
            Syntax::Dl => self.read(inputs, terms, source, |reader, text, spans| {
                reader.survey(text, spans, |parser| parse::instruction(parser).map(drop))?;
                Ok(reader.kinds.all(Kind::Data).collect())
            })?,
            _ => self.data_properties(inputs, terms, source)?,
        };
        inputs.preview(terms, source, |_, cx| {
            names.retain(|&name| {
                self.index.kinds(cx.terms).has(Kind::Object, name) && !cx.is(Entity::ObjectProperty, name)
            });
            names.iter().for_each(|&name| cx.note(Entity::DataProperty, name, 1));
        });
        Ok(names)
    }
}

/// Lets the queries and updates that are yet to be read settle what the `.dl` statements of a knowledge base
/// left open: `functional level` speaks of a data property if an update says `level(tank, 3)`.
pub fn anticipate(
    inputs: &mut Inputs,
    terms: &mut Terms,
    document: &mut Document,
    later: &[SourceId],
) -> Result<(), Diagnostic> {
    let origins = document.kb.statements.iter().filter_map(|statement| statement.origin);
    let sources: BTreeSet<_> =
        origins.map(|origin| origin.source).filter(|&id| inputs[id].syntax() == Syntax::Dl).collect();
    let (scope, mut names) = (Scope::new(document), Vec::new());
    for &source in later {
        if !sources.is_empty() {
            // Whatever is wrong with the source is reported when it is read.
            names.extend(scope.misjudged(inputs, terms, source).unwrap_or_default());
        }
    }
    for source in sources.into_iter().filter(|_| !names.is_empty()) {
        let again = inputs.parse(terms, source, reader::read)?.kb.statements;
        for statement in &mut document.kb.statements {
            let origin = statement.origin.filter(|origin| origin.source == source);
            // Prefixes that were declared since must not change what the other statements say.
            if let Some(new) = origin.and_then(|origin| again.get(origin.ordinal as usize))
                && mentions(terms, &new.axiom, |kind, name| {
                    kind == Kind::Data
                        && mentions(terms, &statement.axiom, |k, n| (k, n) == (Kind::Object, name))
                })
            {
                statement.axiom = new.axiom.clone();
            }
        }
    }
    Ok(())
}
