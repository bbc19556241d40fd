//! The entities of a knowledge base, by kind and by what a user may call them.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;
use logic::{
    AnnotationValue, Axiom, Concept, ConceptKind, Entity, Individual, Literal, Name, Part, Role, RoleKind,
    Statement, Terms, iri,
};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashSet;

use super::spelling::{composed, encode};
use crate::Document;

/// What a name is used as. Every [`Object`](Kind::Object) or [`Data`](Kind::Data) is also a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Class,
    Property,
    Individual,
    Datatype,
    Object,
    Data,
}

impl Kind {
    pub fn of(entity: Entity) -> Option<Self> {
        match entity {
            Entity::Class => Some(Self::Class),
            Entity::Datatype => Some(Self::Datatype),
            Entity::ObjectProperty => Some(Self::Object),
            Entity::DataProperty => Some(Self::Data),
            Entity::Individual => Some(Self::Individual),
            Entity::AnnotationProperty => None,
        }
    }

    /// The kind under which a name is looked up: the sort of a property is not known by then.
    pub fn broad(self) -> Self {
        if matches!(self, Self::Object | Self::Data) { Self::Property } else { self }
    }
}

/// The kinds of each name.
#[derive(Clone, Debug, Default)]
pub(super) struct Kinds {
    bits: Vec<u8>,
    names: Vec<Name>,
}

impl Kinds {
    /// Those of the names that some axioms use or declare.
    pub fn of<'a>(terms: &Terms, axioms: impl Iterator<Item = &'a Axiom>) -> Self {
        let mut kinds = Self::default();
        kinds.add(terms, axioms);
        kinds
    }

    fn add<'a>(&mut self, terms: &Terms, axioms: impl Iterator<Item = &'a Axiom>) {
        let mut seen = FxHashSet::default();
        let mut note = |part| match part {
            Part::Individual(Individual::Named(name)) => _ = self.insert(Kind::Individual, name),
            Part::Entity(entity, name) => _ = Kind::of(entity).map(|kind| self.insert(kind, name)),
            _ => {}
        };
        for axiom in axioms {
            axiom.parts(|part| match part {
                Part::Individual(_) => note(part),
                _ => part.descend(terms, &mut seen, &mut note),
            });
        }
    }

    pub fn has(&self, kind: Kind, name: Name) -> bool {
        self.bits.get(name.index()).is_some_and(|bits| bits >> kind as u8 & 1 == 1)
    }

    fn knows(&self, name: Name) -> bool {
        self.bits.get(name.index()).is_some_and(|&bits| bits != 0)
    }

    /// Whether that was news.
    pub fn insert(&mut self, kind: Kind, name: Name) -> bool {
        if self.has(kind, name) {
            return false;
        }
        self.bits.resize(self.bits.len().max(name.index() + 1), 0);
        if self.bits[name.index()] == 0 {
            self.names.push(name);
        }
        self.bits[name.index()] |= 1 << kind as u8 | 1 << kind.broad() as u8;
        true
    }

    pub fn all(&self, kind: Kind) -> impl Iterator<Item = Name> {
        self.names.iter().copied().filter(move |&name| self.has(kind, name))
    }
}

#[derive(Debug)]
pub(super) struct Index<'d> {
    pub document: &'d Document,
    tables: Arc<Lexicon>,
}

/// The names of a knowledge base. Each table is built when it is first needed, in one pass over the statements.
#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    kinds: OnceLock<Kinds>,
    /// Sorted by the hash of the composed text, which spares a copy of every local name.
    aliases: OnceLock<Vec<(u64, Alias)>>,
    synonyms: OnceLock<UnionFind<usize>>,
    /// The names that have decomposed accents, by their composed spelling.
    decomposed: OnceLock<HashMap<String, Name>>,
    hasher: foldhash::fast::RandomState,
}

/// An entity under its local name, or else under this label.
#[derive(Clone, Copy, Debug)]
struct Alias(Name, Option<Literal>);

impl<'d> Index<'d> {
    pub fn new(document: &'d Document) -> Self {
        Self { document, tables: document.lexicon.clone().unwrap_or_default() }
    }

    pub fn kinds(&self, terms: &Terms) -> &Kinds {
        self.tables.kinds.get_or_init(|| Kinds::of(terms, self.document.kb.axioms()))
    }

    /// The tables, for [`Lexicon::respell`].
    pub fn lexicon(&self, terms: &Terms) -> Arc<Lexicon> {
        self.kinds(terms);
        self.tables.clone()
    }

    pub fn default_namespace(&self) -> &'d str {
        self.document.prefixes.namespace("").unwrap_or(iri::DEFAULT)
    }

    /// What follows the default namespace, or else the last `#`, `/` or `:`.
    pub fn local_name<'i>(&self, iri: &'i str) -> &'i str {
        iri.strip_prefix(self.default_namespace()).unwrap_or_else(|| last_segment(iri))
    }

    fn text<'t>(&self, terms: &'t Terms, Alias(name, label): Alias) -> &'t str {
        label.map_or_else(|| self.local_name(terms.iri(name)), |label| terms.parts(label).lexical)
    }

    fn aliases(&self, terms: &Terms) -> &[(u64, Alias)] {
        self.tables.aliases.get_or_init(|| {
            let label = terms.find_name(&format!("{}label", iri::RDFS));
            let labels = self.document.kb.axioms().filter_map(|axiom| match *axiom {
                Axiom::AnnotationAssertion {
                    property,
                    subject: AnnotationValue::Iri(name),
                    value: AnnotationValue::Literal(text),
                } if Some(property) == label => Some(Alias(name, Some(text))),
                _ => None,
            });
            let all = self.kinds(terms).names.iter().map(|&name| Alias(name, None)).chain(labels);
            let mut hashed: Vec<_> =
                all.map(|alias| (self.tables.hash(self.text(terms, alias)), alias)).collect();
            hashed.sort_unstable_by_key(|&(hash, _)| hash);
            hashed
        })
    }

    /// The entities of a kind that have this local name or label, in the order in which they were read.
    pub fn matches(&self, terms: &Terms, kind: Kind, text: &str) -> Vec<Name> {
        let mut found: Vec<_> = self.candidates(terms, kind, [text, &encode(text)]).collect();
        found.sort_unstable();
        found.dedup();
        found
    }

    /// The matches of a text as typed and as encoded, with repeats. Accents that are composed otherwise match only if
    /// nothing else does.
    fn candidates(&self, terms: &Terms, kind: Kind, texts: [&str; 2]) -> impl Iterator<Item = Name> {
        let is_loose = !texts[0].is_ascii() && self.spelt(terms, kind, texts, false).next().is_none();
        self.spelt(terms, kind, texts, is_loose)
    }

    fn spelt(
        &self,
        terms: &Terms,
        kind: Kind,
        texts: [&str; 2],
        is_loose: bool,
    ) -> impl Iterator<Item = Name> {
        let aliases = self.aliases(terms);
        let with_text = move |text| {
            let hash = self.tables.hash(text);
            let fits = move |own| own == text || is_loose && composed(own) == composed(text);
            let start = aliases.partition_point(|entry| entry.0 < hash);
            let alike = aliases[start..].iter().take_while(move |entry| entry.0 == hash).map(|entry| entry.1);
            alike.filter(move |&alias| fits(self.text(terms, alias))).map(|alias| alias.0)
        };
        // A default namespace such as `http://example.org/` may leave more than the last segment.
        let default = terms.find_name(&[self.default_namespace(), texts[1]].concat());
        let all = default.into_iter().chain(texts.into_iter().flat_map(with_text));
        all.filter(move |&name| self.kinds(terms).has(kind, name))
    }

    /// Whether a bare name in a query stands for the entity: its one match, or of synonyms the default or else
    /// the first. Thousands may share a local name, so it stops at the first that is in the way.
    pub fn means(&self, terms: &Terms, kind: Kind, text: &str, name: Name) -> bool {
        let encoded = encode(text);
        let is_default = |name| terms.iri(name).strip_prefix(self.default_namespace()) == Some(&encoded);
        let gives_way = |other| {
            other == name
                || (is_default(name) || name < other && !is_default(other))
                    && self.are_synonyms(terms, kind, &[name, other])
        };
        let candidates = || self.candidates(terms, kind, [text, &encoded]);
        candidates().all(gives_way) && candidates().any(|other| other == name)
    }

    /// Whether the knowledge base states that these entities of one kind are all the same or equivalent.
    pub fn are_synonyms(&self, terms: &Terms, kind: Kind, names: &[Name]) -> bool {
        let are_joined =
            |pair: &[Name]| self.synonyms(terms).try_equiv(key(kind, pair[0]), key(kind, pair[1]));
        names.windows(2).all(|pair| are_joined(pair) == Ok(true))
    }

    fn synonyms(&self, terms: &Terms) -> &UnionFind<usize> {
        self.tables.synonyms.get_or_init(|| {
            let mut synonyms = UnionFind::new(self.kinds(terms).bits.len() * KINDS);
            for (kind, names) in self.document.kb.axioms().filter_map(|axiom| equated(terms, axiom)) {
                names.windows(2).for_each(|pair| _ = synonyms.union(key(kind, pair[0]), key(kind, pair[1])));
            }
            synonyms
        })
    }

    /// The local name or label of an entity of this kind that is spelt most like `text`.
    pub fn nearest<'t>(&self, terms: &'t Terms, kind: Kind, text: &str) -> Option<&'t str> {
        let (kinds, wanted) = (self.kinds(terms), composed(text).to_lowercase());
        let of_kind = self.aliases(terms).iter().filter(|(_, alias)| kinds.has(kind, alias.0));
        let distance = |other: &str| strsim::osa_distance(&wanted, &composed(other).to_lowercase());
        let others = of_kind.map(|&(_, alias)| self.text(terms, alias));
        others.map(|other| (distance(other), other)).min().map(|(_, other)| other)
    }
}

const KINDS: usize = Kind::Datatype as usize + 1;

fn key(kind: Kind, name: Name) -> usize {
    name.index() * KINDS + kind as usize
}

impl Lexicon {
    /// With every table built, so that it can outlast the statements.
    pub fn of(terms: &Terms, document: &Document) -> Arc<Self> {
        let index = Index::new(document);
        _ = (index.aliases(terms), index.synonyms(terms));
        index.tables
    }

    /// Takes in the names of assertions that are added to the document.
    pub fn learn(this: &mut Arc<Self>, terms: &Terms, document: &Document, added: &[Statement]) {
        let (Self { kinds, aliases, decomposed, hasher, .. }, index) =
            (Arc::make_mut(this), Index::new(document));
        let (Some(kinds), Some(aliases)) = (kinds.get_mut(), aliases.get_mut()) else { return };
        let known = kinds.names.len();
        kinds.add(terms, added.iter().map(|statement| &statement.axiom));
        for &name in &kinds.names[known..] {
            let hash = hasher.hash_one(composed(index.local_name(terms.iri(name))));
            aliases.insert(aliases.partition_point(|entry| entry.0 < hash), (hash, Alias(name, None)));
            if let Some(decomposed) = decomposed.get_mut() {
                decomposed.extend(recomposed(terms, name));
            }
        }
    }

    fn hash(&self, text: &str) -> u64 {
        self.hasher.hash_one(composed(text))
    }

    /// The entity with this IRI, or else one whose IRI differs only in how its accents are composed.
    pub(crate) fn respell(&self, terms: &Terms, iri: &str) -> Option<Name> {
        let kinds = self.kinds.get().filter(|_| !iri.is_ascii())?;
        let known = |iri: &str| terms.find_name(iri).filter(|&name| kinds.knows(name));
        known(iri).or_else(|| {
            let all = || kinds.names.iter().filter_map(|&name| recomposed(terms, name)).collect();
            let iri = composed(iri);
            known(&iri).or_else(|| self.decomposed.get_or_init(all).get(&*iri).copied())
        })
    }
}

/// The composed spelling of a name that has another.
fn recomposed(terms: &Terms, name: Name) -> Option<(String, Name)> {
    match composed(terms.iri(name)) {
        Cow::Owned(iri) => Some((iri, name)),
        Cow::Borrowed(_) => None,
    }
}

pub(super) fn last_segment(iri: &str) -> &str {
    iri.rsplit_once(['#', '/']).or_else(|| iri.rsplit_once(':')).map_or(iri, |(_, local)| local)
}

/// The names that an axiom states to be the same or equivalent.
fn equated(terms: &Terms, axiom: &Axiom) -> Option<(Kind, Vec<Name>)> {
    let class =
        |&concept: &Concept| if let ConceptKind::Class(name) = terms[concept] { Some(name) } else { None };
    let property =
        |&role: &Role| if let RoleKind::Property(_, name) = terms[role] { Some(name) } else { None };
    let named =
        |&individual: &Individual| if let Individual::Named(name) = individual { Some(name) } else { None };
    match axiom {
        Axiom::SameIndividual(all) => Some((Kind::Individual, all.iter().filter_map(named).collect())),
        Axiom::EquivalentClasses(all) => Some((Kind::Class, all.iter().filter_map(class).collect())),
        Axiom::Define(name, body) => Some((Kind::Class, vec![*name, class(body)?])),
        Axiom::EquivalentProperties(all) => Some((Kind::Property, all.iter().filter_map(property).collect())),
        _ => None,
    }
}

/// Whether an axiom has a class, property or datatype that passes a test.
pub(super) fn mentions(terms: &Terms, axiom: &Axiom, test: impl Fn(Kind, Name) -> bool) -> bool {
    let (mut found, mut seen) = (false, FxHashSet::default());
    axiom.parts(|part| {
        part.descend(terms, &mut seen, |part| {
            if let Part::Entity(entity, name) = part {
                found |= Kind::of(entity).is_some_and(|kind| test(kind, name));
            }
        });
    });
    found
}
