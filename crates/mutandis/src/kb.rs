//! A knowledge base: loading it and writing it back.

use std::fmt;
use std::path::Path;

use logic::SourceId;
use syntax::Document;
use tableau::Reasoner;

use crate::context::Context;
use crate::live::{History, Ledger};
use crate::{Error, Export, Input, Options, Syntax, export};

/// A knowledge base that can be asked, updated and saved.
///
/// Its reasoner is built by the first question and kept, so what one question teaches it speeds up the next. A call
/// that fails or passes a limit changes nothing. In DL-Lite, a `widtio` or `naive` update and a question about one
/// fact read only the statements near them.
pub struct KnowledgeBase {
    pub(crate) cx: Context,
    pub(crate) document: Document,
    /// Loaded with exactly the document's statements.
    pub(crate) reasoner: Option<Reasoner>,
    /// If it is open, the document has its statements only after [`settle`](Self::settle).
    pub(crate) ledger: Option<Ledger>,
    pub(crate) history: History,
    /// Whether an update ignored statements that are set aside. Then no answer is sure.
    pub(crate) is_updated_in_part: bool,
    syntax: Syntax,
}

impl KnowledgeBase {
    /// Reads the union of the inputs and of all that they import. No input at all gives an empty knowledge base.
    pub fn load(inputs: &[Input], options: &Options) -> Result<Self, Error> {
        options.begin("reading");
        let mut cx = Context::new(options);
        let sources = cx.open_all(inputs)?;
        let [document] = cx.read([&sources])?;
        let syntax = sources.first().map_or(Syntax::DL, |&first| Syntax(cx.inputs[first].syntax()));
        Ok(Self {
            cx,
            document,
            reasoner: None,
            ledger: None,
            history: History::default(),
            is_updated_in_part: false,
            syntax,
        })
    }

    /// The syntax of the first input.
    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    /// Makes the imported statements its own, so that they are written in place of the import declarations.
    pub fn merge_imports(&mut self) {
        self.document.merge_imports();
    }

    /// Writes the knowledge base out, with its import declarations. What the syntax cannot say is an error, and so
    /// is an imported statement that an update has changed: see [`merge_imports`](Self::merge_imports).
    pub fn export(&mut self, syntax: Syntax) -> Result<Export, Error> {
        self.settle();
        self.cx.options.begin("writing");
        self.cx.export(&self.document, syntax.0)
    }

    /// The syntax in which to save it at a path. One of its own files keeps its syntax; otherwise the extension
    /// decides, or else the first input. It is an error if the file is one that it imports.
    pub fn syntax_for(&self, path: impl AsRef<Path>) -> Result<Syntax, Error> {
        let (path, inputs) = (path.as_ref(), &self.cx.inputs);
        match self.cx.source_at(path).filter(|source| self.document.sources.contains(source)) {
            Some(source) if self.document.imports(source) => {
                Err(export::overwrites(path, "the imported file", inputs[source].label()))
            }
            Some(source) => Ok(Syntax(inputs[source].syntax())),
            None => Ok(Syntax::of_path(path).unwrap_or(self.syntax)),
        }
    }

    /// Saves it as [`Export::save`] does, in the syntax that [`syntax_for`](Self::syntax_for) gives.
    pub fn save(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.export(self.syntax_for(&path)?)?.save(path)
    }

    /// The reasoner, with the other parts that a question needs.
    pub(crate) fn prepared(&mut self) -> Result<(&mut Context, &Document, &mut Reasoner), Error> {
        let reasoner = match &mut self.reasoner {
            Some(reasoner) => reasoner,
            empty => empty.insert(self.cx.reasoner(&self.document)?),
        };
        Ok((&mut self.cx, &self.document, reasoner))
    }

    /// Opens queries or updates. Until the reasoner is built, they may settle which properties lead to values.
    pub(crate) fn open(&mut self, inputs: &[Input]) -> Result<Vec<SourceId>, Error> {
        let sources = self.cx.open_all(inputs)?;
        if self.reasoner.is_none() && self.ledger.is_none() {
            // A statement that is set aside may be among those that change.
            let is_dl = |origin: logic::Origin| self.cx.inputs[origin.source].syntax() == syntax::Syntax::Dl;
            let reported = self.document.aside.clone();
            let is_reviewed = reported.iter().any(|statement| statement.origin.is_some_and(is_dl));
            let mut whole = is_reviewed.then(|| self.document.clone());
            whole.iter_mut().for_each(Document::take_back);
            let document = whole.as_mut().unwrap_or(&mut self.document);
            self.cx.parse(|inputs, terms| syntax::dl::anticipate(inputs, terms, document, &sources))?;
            if let Some(mut whole) = whole {
                self.cx.set_aside(&mut whole, &reported)?;
                self.document = whole;
            }
        }
        Ok(sources)
    }
}

impl fmt::Debug for KnowledgeBase {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("KnowledgeBase").field("syntax", &self.syntax).finish_non_exhaustive()
    }
}
