//! The content of `rdf:parseType="Literal"`, in exclusive canonical XML, so that equal values are spelt
//! alike.

use std::borrow::Cow;

use super::namespaces::{Namespaces, bound_by, split};
use crate::xml;

#[derive(Default)]
pub(super) struct XmlLiteral {
    pub text: String,
    /// The number of open elements.
    pub depth: usize,
    /// The namespaces that `text` binds.
    written: Namespaces,
}

impl XmlLiteral {
    pub(super) fn open(&mut self, name: &str, attributes: &[(&str, Cow<'_, str>)], scope: &Namespaces) {
        self.depth += 1;
        self.text.extend(["<", name]);
        let mut attributes: Vec<_> = attributes.iter().filter(|(key, _)| bound_by(key).is_none()).collect();
        attributes.sort_by_key(|(key, _)| match split(key) {
            ("", local) => (None, local),
            ("xml", local) => (Some("http://www.w3.org/XML/1998/namespace"), local),
            (prefix, local) => (scope.get(prefix), local),
        });
        let used = attributes.iter().map(|(key, _)| split(key).0).filter(|prefix| !prefix.is_empty());
        let mut prefixes: Vec<_> = used.chain([split(name).0]).collect();
        prefixes.sort_unstable();
        for prefix in prefixes {
            if scope.get(prefix) != self.written.get(prefix) {
                let namespace = scope.get(prefix).unwrap_or("");
                self.written.bind(self.depth, prefix, namespace);
                xml::bind(prefix, namespace, &mut self.text);
            }
        }
        attributes.iter().for_each(|(key, value)| xml::attribute(key, value, &mut self.text));
        self.text.push('>');
    }

    pub(super) fn close(&mut self, name: &str) {
        self.text.extend(["</", name, ">"]);
        self.written.leave(self.depth);
        self.depth -= 1;
    }

    pub(super) fn characters(&mut self, text: &str) {
        xml::escape(text, false, &mut self.text);
    }
}
