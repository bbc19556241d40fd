//! Concepts in normal form: conjunction and `≥`, with negation as a sign bit.

use std::ops::Not;

use indexmap::IndexSet;
use logic::Name;
use rustc_hash::FxBuildHasher;

use super::{Rid, Root, State};

/// A signed concept id. A formula is a concept whose value is the same at every node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Cid(u32);

impl Cid {
    pub const TOP: Self = Self(0);
    pub const BOTTOM: Self = Self(1);

    pub fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn unsigned(self) -> Self {
        Self(self.0 & !1)
    }

    pub fn negated_if(self, negate: bool) -> Self {
        Self(self.0 ^ u32::from(negate))
    }

    /// Differs between a concept and its negation.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Cid {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// An interned list of operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct List(pub(super) u32);

/// What an unsigned concept is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Top,
    Class(Name),
    /// A class that an encoding introduces.
    Auxiliary(u32),
    /// Means the same as its argument, but is derived bottom-up by rules and asks for nothing.
    Seen(Cid),
    Nominal(Root),
    And(List),
    /// ≥n R.C with n ≥ 1. Its negation is ≤n-1 R.C, which for n = 1 is ∀R.¬C.
    AtLeast(u32, Rid, Cid),
    /// Some path that the automaton accepts from this state ends in the concept.
    Path(State, Cid),
    /// ∃R.Self
    Loop(Rid),
    /// A set of data values, by its index in the program.
    Values(u32),
    /// The formula a : C.
    At(Root, Cid),
    /// The formula R(a, b).
    Edge(Rid, Root, Root),
    /// The formula that the concept has an instance. Its negation is an inclusion.
    Somewhere(Cid),
}

/// The table of concepts.
#[derive(Clone, Debug)]
pub(crate) struct Concepts {
    kinds: IndexSet<Kind, FxBuildHasher>,
    lists: IndexSet<Box<[Cid]>, FxBuildHasher>,
}

impl Default for Concepts {
    fn default() -> Self {
        Self { kinds: [Kind::Top].into_iter().collect(), lists: IndexSet::default() }
    }
}

impl Concepts {
    pub fn intern(&mut self, kind: Kind) -> Cid {
        Cid((self.kinds.insert_full(kind).0 as u32) << 1)
    }

    pub fn find(&self, kind: Kind) -> Option<Cid> {
        self.kinds.get_index_of(&kind).map(|index| Cid((index as u32) << 1))
    }

    /// The kind of the concept, whatever its sign.
    #[inline]
    pub fn kind(&self, concept: Cid) -> Kind {
        self.kinds[concept.index() >> 1]
    }

    #[inline]
    pub fn list(&self, list: List) -> &[Cid] {
        &self.lists[list.0 as usize]
    }

    /// One more than the greatest index of a concept.
    pub fn indexes(&self) -> usize {
        2 * self.kinds.len()
    }

    pub fn auxiliary(&mut self) -> Cid {
        self.intern(Kind::Auxiliary(self.kinds.len() as u32))
    }

    /// The operands of a conjunction; of anything else, itself.
    pub fn conjuncts(&self, concept: Cid) -> Vec<Cid> {
        match self.kind(concept) {
            Kind::And(list) if !concept.is_negated() => self.list(list).to_vec(),
            _ if concept == Cid::TOP => Vec::new(),
            _ => vec![concept],
        }
    }

    pub fn and(&mut self, parts: impl IntoIterator<Item = Cid>) -> Cid {
        let mut flat = Vec::new();
        for part in parts {
            match self.kind(part) {
                Kind::And(list) if !part.is_negated() => flat.extend_from_slice(self.list(list)),
                _ if part == Cid::TOP => {}
                _ => flat.push(part),
            }
        }
        flat.sort_unstable();
        flat.dedup();
        if flat.first() == Some(&Cid::BOTTOM) || flat.windows(2).any(|pair| pair[0] == !pair[1]) {
            return Cid::BOTTOM;
        }
        match flat[..] {
            [] => Cid::TOP,
            [only] => only,
            _ => {
                let list = List(self.lists.insert_full(flat.into()).0 as u32);
                self.intern(Kind::And(list))
            }
        }
    }

    pub fn or(&mut self, parts: impl IntoIterator<Item = Cid>) -> Cid {
        !self.and(parts.into_iter().map(Not::not))
    }

    pub fn at_least(&mut self, count: u32, role: Rid, filler: Cid) -> Cid {
        let single = !filler.is_negated() && matches!(self.kind(filler), Kind::Nominal(_));
        match count {
            0 => Cid::TOP,
            _ if filler == Cid::BOTTOM || role == Rid::BOTTOM || (single && count > 1) => Cid::BOTTOM,
            _ => self.intern(Kind::AtLeast(count, role, filler)),
        }
    }

    pub fn exists(&mut self, role: Rid, filler: Cid) -> Cid {
        self.at_least(1, role, filler)
    }

    pub fn for_all(&mut self, role: Rid, filler: Cid) -> Cid {
        !self.exists(role, !filler)
    }

    pub fn at(&mut self, root: Root, concept: Cid) -> Cid {
        self.globally(concept, |concept| Kind::At(root, concept), true)
    }

    pub fn somewhere(&mut self, concept: Cid) -> Cid {
        self.globally(concept, Kind::Somewhere, false)
    }

    /// Wraps a concept into a formula, unless it is one already.
    fn globally(&mut self, concept: Cid, wrap: impl Fn(Cid) -> Kind, self_dual: bool) -> Cid {
        match self.kind(concept) {
            Kind::Top | Kind::At(..) | Kind::Edge(..) | Kind::Somewhere(_) => concept,
            _ if self_dual => self.intern(wrap(concept.unsigned())).negated_if(concept.is_negated()),
            _ => self.intern(wrap(concept)),
        }
    }
}
