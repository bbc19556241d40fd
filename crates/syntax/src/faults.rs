//! The errors and warnings that several readers have in common.

use std::fmt::Display;

use logic::Name;

use crate::{Diagnostic, MAX_ANNOTATION_DEPTH, Prefixes, Reading, Syntax};

pub(crate) const TRUNCATED: &str = "the file may be truncated; get a whole copy";

impl Reading<'_> {
    pub fn annotations_too_deep(&self, line: u32) -> Diagnostic {
        let message = format!("annotations nest more than {MAX_ANNOTATION_DEPTH} levels deep");
        self.error(line, message, "remove the innermost ones")
    }

    pub fn unclosed_iri(&self, line: u32) -> Diagnostic {
        self.error(line, "the `<` of this IRI is never closed", "end the IRI with `>`")
    }

    pub fn unclosed_string(&self, line: u32) -> Diagnostic {
        self.error(
            line,
            "this string is never closed",
            "end it with `\"`, and write a quote inside it as `\\\"`",
        )
    }

    pub fn unclosed_element(&self, line: u32) -> Diagnostic {
        self.error(line, "the file ends before this element is closed", TRUNCATED)
    }

    pub fn bad_xml(&self, syntax: Syntax, fault: impl Display, line: u32) -> Diagnostic {
        self.error(line, format!("bad {syntax}: {fault}"), "mend the XML here, or export the file again")
    }

    /// The warning about a data property that is inverse-functional.
    pub fn inverse_functional(&self, property: Name, line: u32) -> Diagnostic {
        let message = format!("the data property <{}> is inverse-functional", self.terms.iri(property));
        let help = "OWL 2 DL wants `HasKey`; it is read as a key, which applies to named individuals only";
        self.error(line, message, help)
    }

    /// Declares a prefix, unless the file has given it another namespace.
    pub fn declare_prefix(
        &self,
        prefixes: &mut Prefixes,
        prefix: &str,
        namespace: &str,
        line: u32,
    ) -> Result<(), Diagnostic> {
        if let Some(other) = prefixes.namespace(prefix).filter(|&other| other != namespace)
            && prefixes.declared().any(|(known, _)| known == prefix)
        {
            let message = format!("the prefix `{prefix}:` already stands for <{other}>");
            return Err(self.error(line, message, "rename or remove one of the two declarations"));
        }
        prefixes.declare(prefix, namespace);
        Ok(())
    }
}

/// The keyword that a word may be a misspelling of.
pub(crate) fn nearest<K: Copy>(word: &str, keywords: &[K], name: fn(K) -> &'static str) -> Option<K> {
    let word = (word.len() < 64).then(|| word.to_ascii_lowercase())?;
    let distance = |&keyword: &K| strsim::damerau_levenshtein(&word, &name(keyword).to_ascii_lowercase());
    keywords.iter().copied().min_by_key(distance).filter(|keyword| 3 * distance(keyword) <= word.len())
}
