//! The one place where input is read: bytes become text, text becomes documents, documents become one.

mod decode;
mod detect;
mod imports;
mod kinds;
mod lines;
mod reading;
pub(crate) mod repeats;
mod source;
mod truncation;
mod union;

use std::ops::Index;
use std::path::Path;
use std::sync::Arc;

use logic::{SourceId, Terms};

use self::kinds::{Kinds, Question};
pub(crate) use self::lines::LineEnd;
use self::reading::Blanks;
pub(crate) use self::reading::Reading;
pub use self::source::Source;
use crate::dl::Lexicon;
use crate::{Diagnostic, Document, Place, Prefixes, Syntax, dispatch};

/// The inputs of a run, and what they know of each other. Use it with one [`Terms`] only.
#[derive(Debug, Default)]
pub struct Inputs {
    sources: Vec<Source>,
    kinds: Kinds,
    blanks: Blanks,
    /// Of all the documents read so far; the first declaration of a prefix stands.
    prefixes: Prefixes,
    /// The names of the knowledge base, while a query or an update is read.
    lexicon: Option<Arc<Lexicon>>,
    warnings: Vec<Diagnostic>,
}

/// What a reader returned, and what that rests on.
struct Attempt<T> {
    result: T,
    warnings: Vec<Diagnostic>,
    /// What the reader asked about and no input had said.
    missed: Vec<Question>,
}

impl Inputs {
    /// Takes in a file, or standard input for `-`, without parsing it yet.
    pub fn open(&mut self, path: &Path) -> Result<SourceId, Diagnostic> {
        let source = Source::open(path)?;
        if source.text().is_empty() && detect::hint(path).is_none() {
            let message = format!("{} is empty", source.label());
            self.warnings.push(Diagnostic::new(None, message, "check the command that produced it"));
        }
        Ok(self.push(source))
    }

    /// Takes in a text. Without a syntax, the content and the label decide as they do for a file.
    pub fn add(&mut self, label: &str, text: String, syntax: Option<Syntax>) -> SourceId {
        self.push(Source::of_text(label, text, syntax))
    }

    /// How many inputs have been taken in.
    pub fn count(&self) -> usize {
        self.sources.len()
    }

    /// Frees the inputs since there were this many, unless one was the first to use a class or a property.
    pub fn release(&mut self, count: usize) {
        self.sources.truncate(count.max(self.kinds.cited_sources()));
        self.blanks.retain(|source, _| (source.0 as usize) < self.sources.len());
    }

    fn push(&mut self, source: Source) -> SourceId {
        self.sources.push(source);
        SourceId(self.sources.len() as u32 - 1)
    }

    /// A place as `FILE:LINE`.
    pub fn locate(&self, place: impl Into<Place>) -> String {
        let Place { source, line } = place.into();
        format!("{}:{line}", self[source].label())
    }

    pub(crate) fn has_two_sorted_property(&self) -> bool {
        self.kinds.has_two_sorted_property()
    }

    /// The warnings since the last call.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.warnings)
    }

    pub(crate) fn warn(&mut self, warning: Diagnostic) {
        self.warnings.push(warning);
    }

    /// The union of some sources and of all that they import.
    pub fn read(&mut self, terms: &mut Terms, sources: &[SourceId]) -> Result<Document, Diagnostic> {
        Ok(self.read_each(terms, &[sources])?.swap_remove(0))
    }

    /// The union of each group of sources. All of them agree on which properties are data properties.
    pub fn read_each(
        &mut self,
        terms: &mut Terms,
        groups: &[&[SourceId]],
    ) -> Result<Vec<Document>, Diagnostic> {
        if let Some(&source) = groups.iter().copied().flatten().find(|&&source| self[source].is_request()) {
            let message = format!("{} is a SPARQL update request", self[source].label());
            return Err(Diagnostic::new(None, message, "give it as an update, after the knowledge base"));
        }
        let closures = groups.iter().map(|group| self.closure(group)).collect::<Result<Vec<_>, _>>()?;
        let sources: Vec<_> = closures.iter().flat_map(|closure| &closure.sources).copied().collect();
        let known = self.kinds.len();
        let documents = self.read_together(terms, &sources)?;
        let warnings = self.kinds.review(known, self, terms, &documents)?;
        self.warnings.extend(warnings);
        sources.iter().for_each(|source| self.sources[source.0 as usize].release());
        let mut documents = documents.into_iter();
        closures
            .iter()
            .map(|closure| {
                union::unite(terms, closure, documents.by_ref().take(closure.sources.len()).collect())
            })
            .collect()
    }

    /// Reads each source, and again if a later one told what its reader had to guess. Knowledge of kinds
    /// only grows, but for inferences that a declaration overrules once, so this ends.
    fn read_together(
        &mut self,
        terms: &mut Terms,
        sources: &[SourceId],
    ) -> Result<Vec<Document>, Diagnostic> {
        // A .dl file may borrow the names of the OWL files beside it, so those go first.
        let mut order: Vec<usize> = (0..sources.len()).collect();
        order.sort_by_key(|&position| self[sources[position]].syntax() == Syntax::Dl);
        let mut attempts = Vec::new();
        for position in order {
            let outer = self.prefixes.clone();
            let attempt = self.attempt_document(terms, sources[position], &outer);
            if let Ok(document) = &attempt.result {
                self.prefixes.adopt(&document.prefixes);
            }
            attempts.push((position, outer, attempt));
        }
        while let Some((position, outer, attempt)) = attempts
            .iter_mut()
            .find(|(_, _, attempt)| attempt.missed.iter().any(|&question| self.kinds.answer(question)))
        {
            *attempt = self.attempt_document(terms, sources[*position], outer);
        }
        attempts.sort_by_key(|&(position, ..)| position);
        attempts.into_iter().map(|(_, _, attempt)| self.accept(attempt)).collect()
    }

    fn attempt_document(
        &mut self,
        terms: &mut Terms,
        source: SourceId,
        outer: &Prefixes,
    ) -> Attempt<Result<Document, Diagnostic>> {
        let syntax = self[source].syntax();
        self.attempt(terms, source, outer, |text, cx| {
            dispatch::read(text, syntax, cx).map_err(|fault| truncation::explain(fault, text, syntax))
        })
    }

    /// Reads queries or updates, whose names are spelt as the knowledge base spells them.
    pub(crate) fn about<T>(&mut self, lexicon: Arc<Lexicon>, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.lexicon.replace(lexicon);
        let result = read(self);
        self.lexicon = outer;
        result
    }

    /// Runs a reader of something other than a knowledge base, such as a query, on a source.
    pub(crate) fn parse<T>(
        &mut self,
        terms: &mut Terms,
        source: SourceId,
        reader: impl FnOnce(&str, &mut Reading<'_>) -> T,
    ) -> T {
        let attempt = self.attempt(terms, source, &self.prefixes.clone(), reader);
        self.accept(attempt)
    }

    /// Like [`parse`](Self::parse), for a source that will be read again: the warnings can wait.
    pub(crate) fn preview<T>(
        &mut self,
        terms: &mut Terms,
        source: SourceId,
        reader: impl FnOnce(&str, &mut Reading<'_>) -> T,
    ) -> T {
        self.attempt(terms, source, &self.prefixes.clone(), reader).result
    }

    fn attempt<T>(
        &mut self,
        terms: &mut Terms,
        source: SourceId,
        outer: &Prefixes,
        reader: impl FnOnce(&str, &mut Reading<'_>) -> T,
    ) -> Attempt<T> {
        let input = &self.sources[source.0 as usize];
        let base = input.iri();
        let mut cx = Reading::new(terms, source, base.as_deref(), outer, &mut self.kinds, &mut self.blanks);
        cx.lexicon = self.lexicon.as_deref();
        let result = reader(input.text(), &mut cx);
        cx.finish(result)
    }

    fn accept<T>(&mut self, attempt: Attempt<T>) -> T {
        self.warnings.extend(attempt.warnings);
        attempt.result
    }
}

impl Index<SourceId> for Inputs {
    type Output = Source;

    fn index(&self, source: SourceId) -> &Source {
        &self.sources[source.0 as usize]
    }
}
