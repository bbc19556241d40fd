//! What a reader has besides its text.

use foldhash::HashMap;
use logic::{Entity, Name, SourceId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Attempt;
use super::kinds::{Kinds, Question};
use crate::dl::Lexicon;
use crate::{Diagnostic, MAX_DEPTH, Place, Prefixes};

/// The blank nodes of each source, by label.
pub(super) type Blanks = FxHashMap<SourceId, HashMap<Box<str>, Name>>;

/// The context of one run of a reader.
pub(crate) struct Reading<'a> {
    pub terms: &'a mut Terms,
    pub source: SourceId,
    /// The IRI of the file.
    pub base: Option<&'a str>,
    /// The prefixes of the documents that were read before.
    pub outer: &'a Prefixes,
    /// The names of the knowledge base, if this is a query or an update.
    pub(super) lexicon: Option<&'a Lexicon>,
    kinds: &'a mut Kinds,
    blanks: &'a mut HashMap<Box<str>, Name>,
    warnings: Vec<Diagnostic>,
    missed: FxHashSet<Question>,
}

impl<'a> Reading<'a> {
    pub(super) fn new(
        terms: &'a mut Terms,
        source: SourceId,
        base: Option<&'a str>,
        outer: &'a Prefixes,
        kinds: &'a mut Kinds,
        blanks: &'a mut Blanks,
    ) -> Self {
        let blanks = blanks.entry(source).or_default();
        let (lexicon, warnings, missed) = Default::default();
        Self { terms, source, base, outer, lexicon, kinds, blanks, warnings, missed }
    }

    pub(super) fn finish<T>(self, result: T) -> Attempt<T> {
        // What the reader found out by itself is no reason to run it again.
        let missed = self.missed.into_iter().filter(|&question| !self.kinds.answer(question)).collect();
        Attempt { result, warnings: self.warnings, missed }
    }

    pub fn place(&self, line: u32) -> Place {
        Place { source: self.source, line }
    }

    pub fn error(&self, line: u32, message: impl Into<String>, help: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Some(self.place(line)), message, help)
    }

    /// The error for an expression that nests beyond [`MAX_DEPTH`].
    pub fn too_deep(&self, line: u32) -> Diagnostic {
        let message = format!("this expression nests more than {MAX_DEPTH} levels deep");
        self.error(line, message, "give names to some of its parts")
    }

    pub fn warn(&mut self, warning: Diagnostic) {
        self.warnings.push(warning);
    }

    /// The name with this IRI. In a query or an update, accents may be composed otherwise than in the knowledge base.
    pub fn name(&mut self, iri: &str) -> Name {
        self.lexicon
            .and_then(|lexicon| lexicon.respell(self.terms, iri))
            .unwrap_or_else(|| self.terms.name(iri))
    }

    /// The blank node with this label, given without `_:`. It keeps the label unless another source has it,
    /// or some syntax could not spell it.
    pub fn blank(&mut self, label: &str) -> Name {
        if let Some(&name) = self.blanks.get(label) {
            return name;
        }
        let spelling = format!("_:{}", portable(label));
        let name = match self.terms.find_name(&spelling) {
            None => self.terms.name(&spelling),
            Some(_) => self.terms.fresh_name(&format!("{spelling}_")),
        };
        self.blanks.insert(label.into(), name);
        name
    }

    /// Lets a blank node's own label stand for it, for reading back what is written.
    pub fn adopt_blank(&mut self, name: Name) {
        self.blanks.insert(self.terms.iri(name).trim_start_matches("_:").into(), name);
    }

    /// Records that this input declares or certainly uses the name as this kind of entity.
    pub fn note(&mut self, entity: Entity, name: Name, line: u32) {
        self.kinds.note((entity, name), self.place(line));
    }

    /// Takes back what an earlier run of this reader noted.
    pub fn withdraw(&mut self, entity: Entity, name: Name) {
        self.kinds.withdraw((entity, name), self.source);
    }

    /// Whether any input has noted that. If a later one does, the reader runs again.
    pub fn is(&mut self, entity: Entity, name: Name) -> bool {
        self.ask(Question::Is((entity, name)))
    }

    /// Records that this input uses the name as a property, perhaps without showing of which sort.
    pub fn note_property(&mut self, name: Name) {
        self.kinds.note_property(name);
    }

    /// Like [`is`](Self::is), for a property of either sort or of none yet.
    pub fn is_property(&mut self, name: Name) -> bool {
        self.ask(Question::IsProperty(name))
    }

    fn ask(&mut self, question: Question) -> bool {
        let known = self.kinds.ask(question);
        if !known {
            self.missed.insert(question);
        }
        known
    }
}

fn portable(label: &str) -> String {
    let fits = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-' | '.');
    let label = label.replace(|c| !fits(c), "_");
    if label.is_empty() || label.ends_with('.') { label + "_" } else { label }
}
