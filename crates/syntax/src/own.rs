//! The part of a document that belongs in the user's file: all but what is imported, with what is set aside.

use std::borrow::Cow;

use logic::{Axiom, Entity, Individual, Origin, Part, Signature, SourceId, Statement, Terms, iri};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Diagnostic, Document, Prefixes, Syntax};

/// What imports brought into a document.
#[derive(Clone, Debug)]
pub struct Imported {
    pub(crate) sources: Vec<SourceId>,
    /// Of their statements, as they were read.
    pub(crate) origins: Vec<Origin>,
    pub(crate) own_prefixes: Prefixes,
}

impl Document {
    /// Whether an input came with an import, and so must not change.
    pub fn imports(&self, source: SourceId) -> bool {
        self.imported.as_ref().is_some_and(|imported| imported.sources.contains(&source))
    }

    /// Makes the imported statements its own, so that they are written in place of the import declarations.
    pub fn merge_imports(&mut self) {
        self.imported = None;
        self.header.imports.clear();
    }

    /// Moves the statements with these ascending indexes to [`aside`](Self::aside). Declarations of their names
    /// keep their places, under their origins.
    pub fn set_aside(&mut self, terms: &mut Terms, indexes: &[usize]) {
        let mut indexes = indexes.iter().peekable();
        for (index, statement) in std::mem::take(&mut self.kb.statements).into_iter().enumerate() {
            if indexes.next_if_eq(&&index).is_none() {
                self.kb.statements.push(statement);
                continue;
            }
            let keeper = |axiom: Axiom| Statement { origin: statement.origin, ..axiom.into() };
            self.kb.statements.extend(declarations(terms, &statement.axiom).into_iter().map(keeper));
            self.aside.push(statement);
        }
    }

    /// Undoes [`set_aside`](Self::set_aside).
    pub fn take_back(&mut self) {
        let (mut places, mut placeless) = (FxHashMap::default(), Vec::new());
        for statement in self.aside.drain(..) {
            match statement.origin {
                Some(origin) => _ = places.insert(origin, Some(statement)),
                None => placeless.push(statement),
            }
        }
        let restore = |statement: Statement| match statement.origin.and_then(|origin| places.get_mut(&origin))
        {
            Some(original) => original.take(),
            None => Some(statement),
        };
        self.kb.statements =
            std::mem::take(&mut self.kb.statements).into_iter().filter_map(restore).collect();
        self.kb.statements.extend(places.into_values().flatten().chain(placeless));
    }

    /// What is written. It is an error if an imported statement has changed, since the import would bring it back.
    pub(crate) fn own(&self, terms: &Terms, syntax: Syntax) -> Result<Cow<'_, Self>, Diagnostic> {
        if self.aside.is_empty() && self.imported.is_none() {
            return Ok(Cow::Borrowed(self));
        }
        let mut own = self.clone();
        own.take_back();
        let Some(Imported { sources, origins, own_prefixes }) = own.imported.take() else {
            return Ok(Cow::Owned(own));
        };
        let is_imported =
            |it: &mut Statement| it.origin.is_some_and(|origin| sources.contains(&origin.source));
        let imported: Vec<_> = own.kb.statements.extract_if(.., is_imported).collect();
        let standing: FxHashSet<_> = imported.iter().filter_map(|statement| statement.origin).collect();
        if let Some(&changed) = origins.iter().find(|origin| !standing.contains(origin)) {
            let message = match origins.len() - standing.len() {
                1 => "this imported statement no longer holds, but the import would bring it back".to_owned(),
                n => format!(
                    "{n} imported statements no longer hold, this among them, but the import would bring them back"
                ),
            };
            let help = "pass --merge-imports to write the imported statements into the result, or change that file first";
            return Err(Diagnostic::new(Some(changed.into()), message, help));
        }
        // OWL says unique names by listing the individuals, and the imported ones count.
        if syntax != Syntax::Dl && own.kb.has_unique_names() {
            let known = Signature::of(terms, own.kb.axioms()).individuals;
            for individual in Signature::of(terms, imported.iter().map(|it| &it.axiom)).individuals {
                if let (Individual::Named(name), false) = (individual, known.contains(&individual)) {
                    own.kb.statements.push(Axiom::Declaration(Entity::Individual, name).into());
                }
            }
        }
        own.sources.retain(|source| !sources.contains(source));
        own.prefixes = own_prefixes;
        Ok(Cow::Owned(own))
    }
}

/// A declaration for each name in the axiom, and at least one.
fn declarations(terms: &mut Terms, axiom: &Axiom) -> Vec<Axiom> {
    let (mut seen, mut names) = (FxHashSet::default(), indexmap::IndexSet::new());
    let mut note = |part| match part {
        Part::Entity(entity, name) => _ = names.insert((entity, name)),
        Part::Individual(Individual::Named(name)) => _ = names.insert((Entity::Individual, name)),
        _ => {}
    };
    axiom.parts(|part| part.descend(terms, &mut seen, &mut note));
    if names.is_empty() {
        names.insert((Entity::AnnotationProperty, terms.name(&[iri::RDFS, "comment"].concat())));
    }
    names.into_iter().map(|(entity, name)| Axiom::Declaration(entity, name)).collect()
}
