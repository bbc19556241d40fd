//! What a name stands for, and what is known of its kind.

use std::borrow::Cow;

use logic::{Entity, Individual, Literal, Name, iri};

use super::Reader;
use crate::dl::index::{Index, Kind, last_segment};
use crate::dl::lex::Spelling;
use crate::dl::parse::Parsed;
use crate::dl::spelling::{composed, encode, is_datatype_keyword, unescape};
use crate::dl::tree::{Id, Node, Tree};
use crate::{Diagnostic, vocabulary};

/// The search for the nearest spelling reads every name, so only the first warnings of a text get one.
pub(in crate::dl) const SUGGESTIONS: usize = 20;
/// How many of the matches of an ambiguous name are listed.
const LISTED: usize = 20;

impl Reader<'_, '_> {
    /// The entity of this kind that a node names, with a warning if the knowledge base lacks it.
    pub(super) fn entity(&mut self, tree: &Tree<'_>, id: Id, kind: Kind) -> Parsed<Name> {
        let name = self.resolve(tree, id, kind)?;
        if let (Some(kb), Kind::Class | Kind::Property, Node::Name(spelling)) = (self.kb, kind, &tree[id])
            && !kb.kinds(self.cx.terms).has(kind, name)
            && vocabulary::built_in_kind(self.cx.terms.iri(name)).is_none()
            && self.excused.insert(kind, name)
        {
            let noun = if kind == Kind::Class { "class" } else { "property" };
            let help = match self.nearest(kb, kind, *spelling, name) {
                Some(nearest) => format!("the nearest spelling is `{nearest}`"),
                None => "check the spelling, unless it is meant to be new".to_owned(),
            };
            let message = format!("the knowledge base has no {noun} {spelling}");
            self.cx.warn(self.cx.error(tree.line(id), message, help));
        }
        Ok(name)
    }

    fn nearest(&mut self, kb: &Index<'_>, kind: Kind, spelling: Spelling<'_>, name: Name) -> Option<String> {
        self.warnings += 1;
        let terms = &*self.cx.terms;
        let text = match spelling {
            Spelling::Bare(text) | Spelling::Quoted(text) => text,
            _ => last_segment(terms.iri(name)),
        };
        (self.warnings <= SUGGESTIONS).then(|| kb.nearest(terms, kind, text))?.map(str::to_owned)
    }

    /// The name that a node stands for, if it is of this kind.
    pub(super) fn resolve(&mut self, tree: &Tree<'_>, id: Id, kind: Kind) -> Parsed<Name> {
        let (line, &Node::Name(spelling)) = (tree.line(id), &tree[id]) else {
            return Err(self.misplaced(tree, id, "a name"));
        };
        match spelling {
            Spelling::Bare(word) => self.short_name(word, kind, line),
            Spelling::Quoted("") => {
                Err(self.cx.error(line, "this name is empty", "a string takes double quotes"))
            }
            Spelling::Quoted(text) => self.short_name(&self.unescape(text, line)?, kind, line),
            Spelling::Prefixed(prefix, local) => Ok(self.prefixed(prefix, local)),
            Spelling::Iri(iri) => {
                let iri = self.unescape(iri, line)?;
                Ok(self.cx.name(&iri))
            }
            Spelling::Blank(_) => Err(self.cx.error(
                line,
                format!("{spelling} can only be an individual"),
                "use a name without `_:`",
            )),
        }
    }

    fn prefixed(&mut self, prefix: &str, local: &str) -> Name {
        self.buffer.clear();
        self.buffer.extend([self.prefixes.namespace(prefix).unwrap_or(iri::DEFAULT), local]);
        self.cx.name(&self.buffer)
    }

    pub(super) fn built_in(&mut self, namespace: &str, local: &str) -> Name {
        self.buffer.clear();
        self.buffer.extend([namespace, local]);
        self.cx.name(&self.buffer)
    }

    /// What a bare or quoted name stands for.
    fn short_name(&mut self, text: &str, kind: Kind, line: u32) -> Parsed<Name> {
        let Some(kb) = self.kb else { return Ok(self.prefixed("", &encode(text))) };
        let default = self.prefixed("", &encode(&composed(text)));
        let terms = &*self.cx.terms;
        let matches = kb.matches(terms, kind, text);
        let preferred = matches.iter().find(|&&name| name == default);
        // A text that declares its own default prefix has said which one it means.
        if self.has_own_default && preferred.is_some() || kb.are_synonyms(terms, kind, &matches) {
            return Ok(*preferred.or(matches.first()).unwrap_or(&default));
        }
        Err(self.ambiguous(text, &matches, line))
    }

    fn ambiguous(&self, text: &str, matches: &[Name], line: u32) -> Diagnostic {
        let quote = |&name: &Name| self.prefixes.quote(self.cx.terms.iri(name));
        let mut list = matches.iter().take(LISTED).map(quote).collect::<Vec<_>>().join(", ");
        if matches.len() > LISTED {
            list += &format!(" and {} more", matches.len() - LISTED);
        }
        let help = "write the one that you mean with its prefix, or as a full <IRI>";
        self.cx.error(line, format!("`{text}` is ambiguous: it matches {list}"), help)
    }

    fn unescape<'t>(&self, text: &'t str, line: u32) -> Parsed<Cow<'t, str>> {
        let help = r#"the escapes are \t \b \n \r \f \" \' \\ \uXXXX and \UXXXXXXXX"#;
        unescape(text).ok_or_else(|| self.cx.error(line, "this backslash starts no escape", help))
    }

    /// An individual or a value.
    pub(super) fn constant(&mut self, tree: &Tree<'_>, id: Id) -> Parsed<Individual> {
        Ok(match tree[id] {
            Node::Name(Spelling::Blank(label)) => Individual::Anonymous(self.cx.blank(label)),
            Node::Name(_) => Individual::Named(self.resolve(tree, id, Kind::Individual)?),
            _ if tree.is_literal(id) => Individual::Value(self.literal(tree, id)?),
            _ => return Err(self.misplaced(tree, id, "an individual")),
        })
    }

    pub(super) fn literal(&mut self, tree: &Tree<'_>, id: Id) -> Parsed<Literal> {
        let (lexical, datatype, language) = match tree[id] {
            Node::Plain(lexical, datatype) => (lexical.into(), Some(self.built_in(iri::XSD, datatype)), None),
            Node::Text(_, Some(tag), _) if !vocabulary::is_language_tag(tag) => {
                let message = format!("`@{tag}` is not a language tag");
                return Err(self.cx.error(tree.line(id), message, "write it like `@en-GB`"));
            }
            Node::Text(text, language, datatype) => {
                let datatype = datatype.map(|datatype| self.datatype(tree, datatype)).transpose()?;
                (self.unescape(text, tree.line(id))?, datatype, language)
            }
            _ => return Err(self.misplaced(tree, id, "a literal")),
        };
        Ok(vocabulary::literal(self.cx.terms, &lexical, datatype, language))
    }

    /// The name in a place where only a datatype can stand. Manchester syntax has keywords for four.
    pub(super) fn datatype(&mut self, tree: &Tree<'_>, id: Id) -> Parsed<Name> {
        let name = self.resolve(tree, id, Kind::Datatype)?;
        Ok(match tree[id] {
            Node::Name(Spelling::Bare(word))
                if is_datatype_keyword(word) && !self.is(Kind::Datatype, name) =>
            {
                self.built_in(iri::XSD, word)
            }
            _ => name,
        })
    }

    /// Whether this text, the knowledge base, another input or OWL itself gives the name this kind.
    pub fn is(&mut self, kind: Kind, name: Name) -> bool {
        if self.kinds.has(kind, name) || self.kb.is_some_and(|kb| kb.kinds(self.cx.terms).has(kind, name)) {
            return true;
        }
        let built_in = vocabulary::built_in_kind(self.cx.terms.iri(name)).and_then(Kind::of);
        built_in.is_some_and(|known| known == kind || known.broad() == kind)
            || match kind {
                Kind::Property => self.cx.is_property(name),
                _ => entity(kind).is_some_and(|entity| self.cx.is(entity, name)),
            }
    }

    /// Records the kind of a name. Only a knowledge base tells the other inputs: a query leaves no trace.
    pub(super) fn note(&mut self, kind: Kind, name: Name, line: u32) {
        if self.kinds.insert(kind, name) && self.kb.is_none() {
            if kind.broad() == Kind::Property {
                self.cx.note_property(name);
            }
            if let Some(entity) = entity(kind) {
                self.cx.note(entity, name, line);
            }
        }
    }
}

fn entity(kind: Kind) -> Option<Entity> {
    match kind {
        Kind::Class => Some(Entity::Class),
        Kind::Individual => Some(Entity::Individual),
        Kind::Datatype => Some(Entity::Datatype),
        Kind::Object => Some(Entity::ObjectProperty),
        Kind::Data => Some(Entity::DataProperty),
        Kind::Property => None,
    }
}
