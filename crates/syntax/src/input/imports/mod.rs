//! Finds the files behind import declarations. Nothing is fetched from the network.

mod catalog;
mod outline;
mod siblings;

use std::path::{Path, PathBuf};

use foldhash::HashMap;
use logic::SourceId;

use self::catalog::Catalog;
use self::outline::{Outline, may_import, stem};
use self::siblings::Siblings;
use crate::{Diagnostic, Inputs, Place};

/// Some sources with all that they import, directly or not.
pub(super) struct Closure {
    /// The given sources, then the imported ones.
    pub sources: Vec<SourceId>,
    /// How many were given.
    pub given: usize,
    /// For each imported IRI, the position of its source.
    targets: HashMap<String, usize>,
    /// Whether an imported file leads back to a given one in a way that a file made of the given ones would not
    /// stand in for. That file would then import its own old statements.
    pub is_entangled: bool,
}

impl Closure {
    /// The position of the source that meets an import.
    pub fn target(&self, iri: &str) -> Option<usize> {
        self.targets.get(stem(iri)).copied()
    }
}

struct Resolver<'a> {
    inputs: &'a mut Inputs,
    sources: Vec<SourceId>,
    outlines: HashMap<SourceId, Outline>,
    siblings: Siblings,
}

impl Inputs {
    pub(super) fn closure(&mut self, given: &[SourceId]) -> Result<Closure, Diagnostic> {
        given.iter().try_for_each(|source| self.sources[source.0 as usize].prepare())?;
        let (outlines, siblings) = Default::default();
        let mut resolver = Resolver { inputs: self, sources: given.to_vec(), outlines, siblings };
        let (mut targets, mut is_entangled, mut position) = (HashMap::default(), false, 0);
        while let Some(&source) = resolver.sources.get(position) {
            for (iri, line) in resolver.imports(source) {
                let target = match targets.get(stem(&iri)) {
                    Some(&target) => target,
                    None => resolver.resolve(&iri, Place { source, line })?,
                };
                if position >= given.len() && target < given.len() {
                    is_entangled |= target > 0 || !resolver.outline(given[0]).is(&iri);
                }
                targets.insert(stem(&iri).to_owned(), target);
            }
            position += 1;
        }
        Ok(Closure { sources: resolver.sources, given: given.len(), targets, is_entangled })
    }
}

impl Resolver<'_> {
    fn outline(&mut self, source: SourceId) -> &Outline {
        self.outlines.entry(source).or_insert_with(|| Outline::of(&self.inputs[source]))
    }

    fn imports(&mut self, source: SourceId) -> Vec<(String, u32)> {
        if may_import(&self.inputs[source]) { self.outline(source).imports.clone() } else { Vec::new() }
    }

    /// The position of the source that meets an import, which is opened if it is new.
    fn resolve(&mut self, iri: &str, place: Place) -> Result<usize, Diagnostic> {
        if let Some(position) = (0..self.sources.len()).find(|&at| self.outline(self.sources[at]).is(iri)) {
            return Ok(position);
        }
        let path = self.locate(iri, place)?;
        let real = path.canonicalize().ok();
        let is_same = |own: &Path| real.is_some() && own.canonicalize().ok() == real;
        if let Some(position) =
            self.sources.iter().position(|&it| self.inputs[it].path().is_some_and(is_same))
        {
            return Ok(position);
        }
        // A file named `-` is not standard input here.
        let source = self.inputs.open(if path == Path::new("-") { Path::new("./-") } else { &path })?;
        self.sources.push(source);
        Ok(self.sources.len() - 1)
    }

    fn locate(&mut self, iri: &str, place: Place) -> Result<PathBuf, Diagnostic> {
        let error = |message: String, help: &str| Err(Diagnostic::new(Some(place), message, help));
        let folders = self.folders(place.source);
        for folder in &folders {
            match Catalog::of(folder)?.find(iri) {
                Some((path, _)) if path.is_file() => return Ok(path),
                Some((path, entry)) => {
                    let message =
                        format!("{entry} puts the import <{iri}> at {}, which is no file", path.display());
                    return error(message, "put the file there, or mend the catalog");
                }
                None => {}
            }
        }
        let named = folders.first().and_then(|folder| catalog::local(Some(folder), iri));
        if let Some(path) = named.filter(|path| path.is_file()) {
            return Ok(path);
        }
        for folder in &folders {
            match &self.siblings.candidates(folder, iri)[..] {
                [] => {}
                [path] => return self.checked(path, iri, place),
                [one, other, ..] => {
                    let message =
                        format!("the import <{iri}> may be {} or {}", one.display(), other.display());
                    return error(
                        message,
                        "name the right one in catalog-v001.xml, or give it as a further input",
                    );
                }
            }
        }
        error(
            format!("the imported ontology <{iri}> is not found"),
            "put its file beside this one, name it in catalog-v001.xml, or give it as a further input; \
             nothing is fetched from the network",
        )
    }

    /// Warns of a file that is taken for its name alone.
    fn checked(&mut self, path: &Path, iri: &str, place: Place) -> Result<PathBuf, Diagnostic> {
        if !self.siblings.is_known_as(path, iri) {
            let message =
                format!("{} is taken for the import <{iri}>, but does not have that IRI", path.display());
            let help = "to confirm it, or to choose another file, add an entry to catalog-v001.xml";
            self.inputs.warnings.push(Diagnostic::new(Some(place), message, help));
        }
        Ok(path.to_owned())
    }

    /// Where to look: beside the importing file, then beside the others, starting with the given ones.
    fn folders(&self, importer: SourceId) -> Vec<PathBuf> {
        let paths = [importer].into_iter().chain(self.sources.iter().copied());
        let folders: indexmap::IndexSet<_> =
            paths.filter_map(|it| self.inputs[it].path()?.parent()).collect();
        folders.into_iter().map(Path::to_owned).collect()
    }
}
