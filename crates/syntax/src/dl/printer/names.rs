//! The short forms of names, and literals.

use logic::{Individual, Literal, Name, iri};

use super::Printer;
use crate::dl::index::{Index, Kind};
use crate::dl::spelling::{self, decode, is_keyword, is_soft_keyword, is_word, push_iri, push_quoted};
use crate::{Prefixes, vocabulary};

/// The means to shorten a name.
pub(in crate::dl) struct Names<'a> {
    pub prefixes: &'a Prefixes,
    /// Given in reports, where a local name serves if it reads back as the same entity.
    pub index: Option<&'a Index<'a>>,
}

impl Printer<'_> {
    pub fn name(&mut self, kind: Kind, name: Name) -> &mut Self {
        let (iri, default) = (self.terms.iri(name), self.names.prefixes.namespace(""));
        let is_plain = |local: &&str| !local.contains(['/', '#']);
        if let Some(local) = iri.strip_prefix(default.unwrap_or(iri::DEFAULT)).filter(is_plain)
            && self.short_name(kind, local)
        {
            return self;
        }
        if let (Some(index), None) = (self.names.index, self.prefixed(iri))
            && let local = index.local_name(iri)
            && decode(local).is_some_and(|text| index.means(self.terms, kind, &text, name))
            && self.short_name(kind, local)
        {
            return self;
        }
        self.iri(iri)
    }

    /// Prints the bare or quoted name that stands for a local name, if there is one.
    fn short_name(&mut self, kind: Kind, local: &str) -> bool {
        let is_built_in = kind == Kind::Datatype && spelling::is_datatype_keyword(local);
        if is_word(local) && !is_keyword(local) && !is_soft_keyword(local) && !is_built_in {
            self.push(local);
            return true;
        }
        decode(local).map(|text| push_quoted(&mut self.text, &text, '\'')).is_some()
    }

    fn prefixed(&self, iri: &str) -> Option<String> {
        let (prefix, local) = self.names.prefixes.shorten(iri)?;
        let reads_back = spelling::is_prefix_name(prefix) && spelling::word_len(local, true) == local.len();
        (reads_back && !prefix.is_empty()).then(|| format!("{prefix}:{local}"))
    }

    /// Prints a prefixed name or a full IRI.
    pub(super) fn iri(&mut self, iri: &str) -> &mut Self {
        match self.prefixed(iri) {
            Some(short) => self.text.push_str(&short),
            None => push_iri(&mut self.text, iri),
        }
        self
    }

    pub fn constant(&mut self, constant: Individual) -> &mut Self {
        match constant {
            Individual::Named(name) => self.name(Kind::Individual, name),
            Individual::Anonymous(name) => self.push(self.terms.iri(name)),
            Individual::Value(literal) => self.literal(literal),
        }
    }

    pub(super) fn literal(&mut self, literal: Literal) -> &mut Self {
        let parts = self.terms.parts(literal);
        let datatype = self.terms.iri(parts.datatype);
        let is_plain = datatype.strip_prefix(iri::XSD).is_some_and(|local| match parts.lexical {
            "true" | "false" => local == "boolean",
            lexical => spelling::number(lexical) == Some((lexical.len(), local)),
        });
        if is_plain {
            return self.push(parts.lexical);
        }
        push_quoted(&mut self.text, parts.lexical, '"');
        match (parts.language, datatype) {
            (Some(tag), _) => self.push("@").push(tag),
            (None, vocabulary::STRING) => self,
            (None, _) => self.push("^^").iri(datatype),
        }
    }
}
