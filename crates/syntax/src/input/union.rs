//! Several documents as one.

use logic::Terms;

use super::imports::Closure;
use crate::{Diagnostic, Document, Header, Import, Imported};

/// All statements in order, under the first header. Of the imports it keeps those that no given source meets.
pub(super) fn unite(
    terms: &Terms,
    closure: &Closure,
    mut documents: Vec<Document>,
) -> Result<Document, Diagnostic> {
    let mut imports: Vec<Import> = Vec::new();
    for (position, document) in documents.iter().enumerate() {
        for &import in &document.header.imports {
            let target = closure.target(terms.iri(import.iri)).ok_or_else(|| overlooked(terms, import))?;
            let is_kept = position < closure.given && (target >= closure.given || closure.given == 1);
            if is_kept && imports.iter().all(|other| other.iri != import.iri) {
                imports.push(import);
            }
        }
    }
    let imported = documents.split_off(closure.given);
    let mut documents = documents.into_iter();
    let mut union = documents.next().unwrap_or_default();
    for mut document in documents {
        if union.header == Header::default() {
            union.header = std::mem::take(&mut document.header);
        }
        append(&mut union, document);
    }
    union.header.imports = imports;
    if !imported.is_empty() {
        let origins = imported.iter().flat_map(|it| &it.kb.statements).filter_map(|it| it.origin).collect();
        let sources = closure.sources[closure.given..].to_vec();
        union.imported = Some(Imported { sources, origins, own_prefixes: union.prefixes.clone() });
    }
    for mut document in imported {
        // New names in an update do not belong in the namespace of somebody else's ontology.
        document.prefixes.retain(|prefix| !prefix.is_empty());
        append(&mut union, document);
    }
    if closure.is_entangled {
        union.merge_imports();
    }
    Ok(union)
}

fn append(union: &mut Document, mut document: Document) {
    union.prefixes.adopt(&document.prefixes);
    union.kb.statements.append(&mut document.kb.statements);
    union.sources.append(&mut document.sources);
}

/// The search for imports reads less carefully than the readers do.
fn overlooked(terms: &Terms, import: Import) -> Diagnostic {
    let message = format!("the import <{}> is spelt in a way that is not followed", terms.iri(import.iri));
    Diagnostic::new(Some(import.place), message, "write it with `owl:imports` or `Import`, and a full IRI")
}
