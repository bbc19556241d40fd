//! What kind of entity each name is, according to all the inputs.

use indexmap::IndexMap;
use logic::{Axiom, Entity, Name, Terms};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::vocabulary::{describe, is_built_in};
use crate::{Diagnostic, Document, Inputs, Place, Syntax};

/// A name as one kind of entity.
pub(super) type Kind = (Entity, Name);

/// What a reader may ask about a name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Question {
    Is(Kind),
    /// Whether it is an object or a data property, even if no input says which.
    IsProperty(Name),
}

/// The pairs of kinds that OWL 2 DL forbids one name to have.
const ILLEGAL_PUNS: [[Entity; 2]; 4] = [
    [Entity::ObjectProperty, Entity::DataProperty],
    [Entity::ObjectProperty, Entity::AnnotationProperty],
    [Entity::DataProperty, Entity::AnnotationProperty],
    [Entity::Class, Entity::Datatype],
];

#[derive(Debug, Default)]
pub(super) struct Kinds {
    /// Where each kind was first noted. Individuals, which are many and clash with nothing, are not here.
    first: IndexMap<Kind, Place, FxBuildHasher>,
    individuals: Vec<bool>,
    /// The properties whose sort a reader could not tell from its own text.
    unsorted: FxHashSet<Name>,
}

impl Kinds {
    pub fn len(&self) -> usize {
        self.first.len()
    }

    /// How many sources must stay for its places to mean something.
    pub fn cited_sources(&self) -> usize {
        self.first.values().map(|place| place.source.0 as usize + 1).max().unwrap_or(0)
    }

    pub fn note(&mut self, kind @ (entity, name): Kind, place: Place) {
        if entity == Entity::Individual {
            self.individuals.resize(self.individuals.len().max(name.index() + 1), false);
            self.individuals[name.index()] = true;
        } else {
            self.first.entry(kind).or_insert(place);
        }
    }

    pub fn withdraw(&mut self, kind: Kind, source: logic::SourceId) {
        if self.first.get(&kind).is_some_and(|place| place.source == source) {
            self.first.shift_remove(&kind);
        }
    }

    fn has(&self, kind @ (entity, name): Kind) -> bool {
        match entity {
            Entity::Individual => self.individuals.get(name.index()) == Some(&true),
            _ => self.first.contains_key(&kind),
        }
    }

    /// Whether some name is both an object and a data property.
    pub fn has_two_sorted_property(&self) -> bool {
        self.first
            .keys()
            .any(|&(entity, name)| entity == Entity::DataProperty && self.has((Entity::ObjectProperty, name)))
    }

    pub fn note_property(&mut self, name: Name) {
        self.unsorted.insert(name);
    }

    pub fn answer(&self, question: Question) -> bool {
        match question {
            Question::Is(kind) => self.has(kind),
            Question::IsProperty(name) => {
                self.unsorted.contains(&name)
                    || self.has((Entity::ObjectProperty, name))
                    || self.has((Entity::DataProperty, name))
            }
        }
    }

    /// Like [`answer`](Self::answer), for a reader that will act on it.
    pub fn ask(&mut self, question: Question) -> bool {
        if let Question::Is((Entity::DataProperty, name)) = question {
            self.note_property(name);
        }
        self.answer(question)
    }

    /// The warnings about all but the first `known` kinds, which these documents added.
    pub fn review(
        &self,
        known: usize,
        inputs: &Inputs,
        terms: &Terms,
        documents: &[Document],
    ) -> Result<Vec<Diagnostic>, Diagnostic> {
        let mut warnings = Vec::new();
        for (index, (&(entity, name), &place)) in self.first.iter().enumerate().skip(known) {
            for &pun in ILLEGAL_PUNS.iter().filter(|pun| pun.contains(&entity)) {
                let other = if pun[0] == entity { pun[1] } else { pun[0] };
                let earlier = self.first.get_full(&(other, name)).filter(|&(earlier, ..)| earlier < index);
                let Some((_, _, &there)) = earlier else { continue };
                let (name_shown, there) = (inputs.prefixes.quote(terms.iri(name)), inputs.locate(there));
                let message =
                    format!("{name_shown} is {} here, but {} at {there}", describe(entity), describe(other));
                if pun == ILLEGAL_PUNS[0] && self.unsorted.contains(&name) {
                    let help = "a property leads either to individuals or to literals: rename one of the two";
                    return Err(Diagnostic::new(Some(place), message, help));
                }
                let help = "they are read as two unrelated entities; OWL 2 DL wants one of them renamed";
                warnings.push(Diagnostic::new(Some(place), message, help));
            }
        }
        warnings.extend(self.undeclared(known, inputs, terms, documents));
        Ok(warnings)
    }

    /// Functional syntax means the same without declarations, so their lack is only worth a word where the
    /// other names have them: it may be a misspelling.
    fn undeclared(
        &self,
        known: usize,
        inputs: &Inputs,
        terms: &Terms,
        documents: &[Document],
    ) -> Option<Diagnostic> {
        let declaration = |axiom: &Axiom| match *axiom {
            Axiom::Declaration(entity, name) if entity != Entity::Individual => Some((entity, name)),
            _ => None,
        };
        let declared: FxHashSet<Kind> =
            documents.iter().flat_map(|document| document.kb.axioms()).filter_map(declaration).collect();
        let mut missing = self.first.iter().skip(known).filter(|&(kind, place)| {
            matches!(inputs[place.source].syntax(), Syntax::Functional | Syntax::OwlXml | Syntax::Manchester)
                && !declared.contains(kind)
                && !is_built_in(terms.iri(kind.1))
        });
        let (&(entity, name), &place) = missing.next().filter(|_| !declared.is_empty())?;
        let others = match missing.count() {
            0 => String::new(),
            1 => ", and so is one other name".to_owned(),
            count => format!(", and so are {count} other names"),
        };
        let name = inputs.prefixes.quote(terms.iri(name));
        let message = format!("{name} is used as {} without a declaration{others}", describe(entity));
        Some(Diagnostic::new(Some(place), message, "check the spelling, or declare it"))
    }
}
