//! What a source says it is and what it imports, found without disturbing the reading proper.

use logic::{Name, Terms};

use crate::input::Source;
use crate::input::kinds::Kinds;
use crate::input::reading::Blanks;
use crate::{Prefixes, Reading, Syntax, dispatch, rdf};

/// The IRIs of a header. A source that cannot be read has none; reading it proper reports why.
#[derive(Default)]
pub(super) struct Outline {
    pub iri: Option<String>,
    pub version: Option<String>,
    /// Each with its line.
    pub imports: Vec<(String, u32)>,
}

impl Outline {
    pub fn of(source: &Source) -> Self {
        let (mut terms, mut kinds, mut blanks) = (Terms::default(), Kinds::default(), Blanks::default());
        let (base, outer) = (source.iri(), Prefixes::default());
        let mut cx =
            Reading::new(&mut terms, logic::SourceId(0), base.as_deref(), &outer, &mut kinds, &mut blanks);
        let (text, syntax) = (source.text(), source.syntax());
        let header = match syntax {
            Syntax::Dl => dispatch::read(&heading(text), syntax, &mut cx).map(|document| document.header),
            Syntax::Functional | Syntax::OwlXml | Syntax::Manchester => {
                dispatch::read(text, syntax, &mut cx).map(|it| it.header)
            }
            Syntax::RdfXml | Syntax::Turtle | Syntax::NTriples => rdf::outline(text, syntax, &mut cx),
        };
        let (header, spell) = (header.unwrap_or_default(), |name: Name| terms.iri(name).to_owned());
        let imports = header.imports.iter().map(|import| (spell(import.iri), import.place.line)).collect();
        Self { iri: header.iri.map(spell), version: header.version.map(spell), imports }
    }

    pub fn is(&self, iri: &str) -> bool {
        self.iri.iter().chain(&self.version).any(|own| stem(own) == stem(iri))
    }
}

/// Published files differ on whether an ontology's IRI ends as its namespace does.
pub(super) fn stem(iri: &str) -> &str {
    iri.trim_end_matches(['#', '/'])
}

/// Whether the text has the word for an import. Most have not, and are spared a second parse.
pub(super) fn may_import(source: &Source) -> bool {
    let text = source.text();
    let word = match source.syntax() {
        Syntax::Dl | Syntax::Functional | Syntax::OwlXml | Syntax::Manchester => "Import",
        Syntax::RdfXml | Syntax::Turtle | Syntax::NTriples => "imports",
    };
    memchr::memmem::find_iter(text.as_bytes(), word).any(|at| {
        !text[..at].ends_with(char::is_alphabetic)
            && !text[at + word.len()..].starts_with(char::is_alphabetic)
    })
}

/// The header lines of a `.dl` text, in their places. The others may use prefixes that only an import declares.
fn heading(text: &str) -> String {
    let mut is_kept = false;
    let keep = |line| {
        let line: &str = line;
        if !line.starts_with([' ', '\t', ')']) {
            let item = line.strip_prefix("owl ").map(str::trim_start);
            is_kept = line.starts_with("prefix ")
                || item.is_some_and(|item| item.starts_with("Import") || item.starts_with("Ontology"));
        }
        [if is_kept { line } else { "" }, "\n"]
    };
    text.lines().flat_map(keep).collect()
}
