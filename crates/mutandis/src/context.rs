//! What the documents of one knowledge base share: terms, sources and options.

use std::io;
use std::path::Path;

use logic::{Action, Axiom, Budget, Directive, Fact, Formula, SourceId, Statement, Stop, Terms};
use syntax::dl::Renderer;
use syntax::{Document, Inputs, Place, Syntax, WriteError};

use crate::input::Content;
use crate::{Citation, Diagnostic, Error, ErrorKind, Export, Input, Location, Options, export};

pub(crate) struct Context {
    pub terms: Terms,
    pub inputs: Inputs,
    pub options: Options,
}

impl Context {
    pub fn new(options: &Options) -> Self {
        Self { terms: Terms::default(), inputs: Inputs::default(), options: options.clone() }
    }

    pub fn warn(&self, warning: Diagnostic) {
        match &self.options.listener {
            Some(listener) => listener(warning),
            None => log::warn!("{warning}"),
        }
    }

    pub fn open(&mut self, input: &Input) -> Result<SourceId, Error> {
        self.parse(|inputs, _| match &input.0 {
            Content::File(path) => inputs.open(path),
            Content::Text { label, text, syntax } => Ok(inputs.add(label, text.clone(), *syntax)),
        })
    }

    pub fn open_all(&mut self, inputs: &[Input]) -> Result<Vec<SourceId>, Error> {
        inputs.iter().map(|input| self.open(input)).collect()
    }

    /// Runs a reader, and passes on its warnings and its error.
    pub fn parse<T>(
        &mut self,
        reader: impl FnOnce(&mut Inputs, &mut Terms) -> Result<T, syntax::Diagnostic>,
    ) -> Result<T, Error> {
        let known = self.inputs.count();
        let result = reader(&mut self.inputs, &mut self.terms);
        self.inputs.take_warnings().into_iter().for_each(|warning| self.warn(self.diagnostic(warning)));
        if let Some(path) = self.options.output.as_ref().filter(|_| self.inputs.count() > known)
            && let Some(source) = self.source_at(path).filter(|source| source.0 as usize >= known)
        {
            return Err(export::overwrites(path, "the input", self.inputs[source].label()));
        }
        result.map_err(|fault| Error::new(ErrorKind::Input, self.diagnostic(fault)))
    }

    /// The first input that is this file, under whatever name.
    pub fn source_at(&self, path: &Path) -> Option<SourceId> {
        let is_it = |own: &Path| own.is_file() && same_file::is_same_file(own, path).unwrap_or(false);
        // To compare files is to open them, which a pipe must be spared.
        let count = if path.is_file() { self.inputs.count() } else { 0 };
        (0..count as u32).map(SourceId).find(|&source| self.inputs[source].path().is_some_and(is_it))
    }

    /// The union of each group of sources, with unique names as the options have them.
    pub fn read<const N: usize>(&mut self, groups: [&[SourceId]; N]) -> Result<[Document; N], Error> {
        let mut documents = self.parse(|inputs, terms| inputs.read_each(terms, &groups))?;
        for document in &mut documents {
            log::info!("read {} statements", document.kb.statements.len());
            self.warn_of_unknown_datatypes(document);
            self.options.unique_names.inspect(|&unique| set_unique_names(document, unique));
            if self.options.drops_unsupported {
                self.set_aside(document, &[])?;
            }
        }
        Ok(documents.try_into().expect("there is one document for each group"))
    }

    pub fn export(&mut self, document: &Document, syntax: Syntax) -> Result<Export, Error> {
        let mut buffer = Buffer { bytes: Vec::new(), budget: &self.options.budget, stop: None };
        match self.inputs.write(&mut self.terms, document, syntax, &mut buffer) {
            Ok(()) => {
                let text = String::from_utf8(buffer.bytes).expect("the writers write UTF-8");
                Ok(Export { text, syntax: crate::Syntax(syntax) })
            }
            Err(WriteError::Inexpressible(fault)) => {
                Err(Error::new(ErrorKind::Inexpressible, self.diagnostic(fault)))
            }
            Err(WriteError::Io(error)) => Err(buffer.stop.map_or_else(
                || Error::new(ErrorKind::Output, Diagnostic::new(error.to_string())),
                Error::stopped,
            )),
        }
    }

    pub fn locate(&self, place: impl Into<Place>) -> Location {
        let Place { source, line } = place.into();
        Location { file: self.inputs[source].label().to_owned(), line }
    }

    pub fn cite(&self, names: &Renderer<'_>, statement: &Statement) -> Citation {
        let location = statement.origin.map(|origin| self.locate(origin));
        Citation { statement: names.axiom(&self.terms, &statement.axiom), location }
    }

    pub fn cite_directive(&self, names: &Renderer<'_>, directive: &Directive) -> Citation {
        let terms = &self.terms;
        let statement = match &directive.action {
            Action::Set { condition, changes } => {
                let changes: Vec<_> = changes.iter().map(|&change| names.change(terms, change)).collect();
                match *condition {
                    Formula::TRUE => changes.join(", "),
                    condition => {
                        format!("when ({}) then {}", names.formula(terms, condition), changes.join(", "))
                    }
                }
            }
            Action::Exists(individual, role) => names.fact(terms, Fact::Exists(*individual, *role)),
            Action::Forget(facts) => {
                let facts: Vec<_> = facts.iter().map(|&fact| names.fact(terms, fact)).collect();
                format!("forget {}", facts.join(" and "))
            }
        };
        Citation { statement, location: directive.origin.map(|origin| self.locate(origin)) }
    }

    fn diagnostic(&self, fault: syntax::Diagnostic) -> Diagnostic {
        let line = |place: Place| {
            let line = self.inputs[place.source].text().lines().nth(place.line.checked_sub(1)? as usize)?;
            Some(line.trim().replace(char::is_control, " ")).filter(|line| !line.is_empty())
        };
        let (location, statement) = (fault.place.map(|place| self.locate(place)), fault.place.and_then(line));
        Diagnostic { location, statement, ..Diagnostic::new(fault.message).help(fault.help) }
    }
}

pub(crate) fn set_unique_names(document: &mut Document, unique: bool) {
    if !unique {
        document.kb.statements.retain(|statement| statement.axiom != Axiom::UniqueNames);
    } else if !document.kb.has_unique_names() {
        document.kb.statements.push(Axiom::UniqueNames.into());
    }
}

/// Output in memory. A plain result can be exponentially longer than its terms, so writing obeys the limits.
struct Buffer<'a> {
    bytes: Vec<u8>,
    budget: &'a Budget,
    stop: Option<Stop>,
}

impl io::Write for Buffer<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.budget.check().inspect_err(|&stop| self.stop = Some(stop)).map_err(io::Error::other)?;
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
