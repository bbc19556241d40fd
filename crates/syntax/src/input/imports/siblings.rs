//! Finds an imported ontology among the files of a folder.

use std::path::{Path, PathBuf};

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use super::catalog::{self, unescape};
use super::outline::{Outline, stem};
use crate::input::Source;
use crate::input::detect::hint;

/// Remembers the outlines of the files that it had to parse.
#[derive(Default)]
pub(super) struct Siblings {
    outlines: HashMap<PathBuf, Outline>,
}

impl Siblings {
    /// The files that have the best claim to be the ontology, in order of their paths.
    ///
    /// A file that declares the IRI beats one that is only named after it, and one that does both beats either.
    pub fn candidates(&mut self, folder: &Path, iri: &str) -> Vec<PathBuf> {
        let segment = stem(iri).rsplit(['/', ':', '#']).next().unwrap_or_default();
        let (name, files) = (comparable(&unescape(segment)), ontology_files(folder));
        let named = |fits: &dyn Fn(&str) -> bool| -> Vec<PathBuf> {
            let fits = |path: &&PathBuf| {
                path.file_name().is_some_and(|own| fits(&comparable(&own.to_string_lossy())))
            };
            files.iter().filter(fits).cloned().collect()
        };
        let exact = named(&|own| own == name);
        let alike = named(&|own| without_extension(own) == without_extension(&name));
        for group in [&exact, &alike, &files] {
            let declaring: Vec<_> =
                group.iter().filter(|path| self.declares(path, iri, segment)).cloned().collect();
            if !declaring.is_empty() {
                return declaring;
            }
        }
        if exact.is_empty() { alike } else { exact }
    }

    /// Whether a candidate was found to declare the IRI.
    pub fn is_known_as(&self, path: &Path, iri: &str) -> bool {
        self.outlines.get(path).is_some_and(|outline| outline.is(iri))
    }

    fn declares(&mut self, path: &Path, iri: &str, segment: &str) -> bool {
        if !self.outlines.contains_key(path) {
            let Some(source) = Source::open(path).ok().filter(|it| it.text().contains(segment)) else {
                return false;
            };
            self.outlines.insert(path.to_owned(), Outline::of(&source));
        }
        self.outlines[path].is(iri)
    }
}

fn ontology_files(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let mut files: Vec<_> = entries.map(|entry| folder.join(entry.file_name())).collect();
    files.retain(|path| hint(path).is_some() && !path.ends_with(catalog::FILE_NAME) && path.is_file());
    files.sort();
    files
}

/// A file's name with its accents composed, its extension in lower case, and no `.gz`.
fn comparable(name: &str) -> String {
    let name: String = name.nfc().collect();
    let (stem, extensions) = name.split_at(name.find('.').unwrap_or(name.len()));
    [stem, extensions.to_ascii_lowercase().trim_end_matches(".gz")].concat()
}

fn without_extension(name: &str) -> &str {
    name.rsplit_once('.').filter(|_| hint(Path::new(name)).is_some()).map_or(name, |(stem, _)| stem)
}
