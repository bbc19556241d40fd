//! Roles in normal form, and the hierarchy of the named ones.

use std::ops::Not;

use indexmap::IndexSet;
use logic::{Name, Sort};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::reach::Reach;
use super::{List, Root};

/// A role id with two flags: complement and inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Rid(u32);

impl Rid {
    pub const TOP: Self = Self(0);
    pub const BOTTOM: Self = Self(1);
    /// Holds of every pair. An edge in it makes two nodes neighbours and says nothing else.
    pub const LINK: Self = Self(1 << 2);
    /// Leads from one fixed object to every object, so that the whole domain can be counted.
    pub const HUB: Self = Self(2 << 2);
    /// The universal role where it occurs in a role inclusion: a transitive, symmetric role above `HUB`.
    pub const EVERYWHERE: Self = Self(3 << 2);

    pub fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn is_inverted(self) -> bool {
        self.0 & 2 == 2
    }

    pub fn inverse(self) -> Self {
        if self.base() == Self::TOP { self } else { Self(self.0 ^ 2) }
    }

    pub fn inverted_if(self, invert: bool) -> Self {
        if invert { self.inverse() } else { self }
    }

    /// The role without its flags.
    pub fn base(self) -> Self {
        Self(self.0 & !3)
    }

    /// Differs between a role and its inverse.
    pub fn index(self) -> usize {
        self.0 as usize >> 1
    }
}

impl Not for Rid {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// What a role without flags is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum RoleKind {
    Top,
    /// One of the named roles that [`Rid`] has constants for.
    Internal(u8),
    Property(Sort, Name),
    /// A simple role that stands in for a composite one in the bodies of rules.
    Shortcut(Rid),
    And(List),
    Pair(Root, Root),
}

/// The table of roles.
#[derive(Clone, Debug)]
pub(crate) struct Roles {
    kinds: IndexSet<RoleKind, FxBuildHasher>,
    lists: IndexSet<Box<[Rid]>, FxBuildHasher>,
    /// The super-roles and sub-roles of each directed role, by index.
    supers: Reach,
    subs: Reach,
    /// The guards of each role operator that has been counted or quantified over.
    known_guards: FxHashMap<Rid, Vec<Rid>>,
}

impl Default for Roles {
    fn default() -> Self {
        let kinds = std::iter::once(RoleKind::Top).chain((0..3).map(RoleKind::Internal)).collect();
        let (lists, supers, subs, known_guards) = Default::default();
        Self { kinds, lists, supers, subs, known_guards }
    }
}

impl Roles {
    pub fn intern(&mut self, kind: RoleKind) -> Rid {
        Rid((self.kinds.insert_full(kind).0 as u32) << 2)
    }

    pub fn find(&self, kind: RoleKind) -> Option<Rid> {
        self.kinds.get_index_of(&kind).map(|index| Rid((index as u32) << 2))
    }

    #[inline]
    pub fn kind(&self, role: Rid) -> RoleKind {
        self.kinds[role.0 as usize >> 2]
    }

    pub fn list(&self, list: List) -> &[Rid] {
        &self.lists[list.0 as usize]
    }

    /// Whether the role is a name or the inverse of one. Only such roles label the edges of the graph.
    #[inline]
    pub fn is_named(&self, role: Rid) -> bool {
        !role.is_negated()
            && matches!(
                self.kind(role),
                RoleKind::Internal(_) | RoleKind::Property(..) | RoleKind::Shortcut(_)
            )
    }

    pub fn and(&mut self, parts: impl IntoIterator<Item = Rid>) -> Rid {
        let mut flat: Vec<_> = parts.into_iter().filter(|&part| part != Rid::TOP).collect();
        flat.sort_unstable();
        flat.dedup();
        if flat.first() == Some(&Rid::BOTTOM) || flat.windows(2).any(|pair| pair[0] == !pair[1]) {
            return Rid::BOTTOM;
        }
        match flat[..] {
            [] => Rid::TOP,
            [only] => only,
            _ => {
                let list = List(self.lists.insert_full(flat.into()).0 as u32);
                self.intern(RoleKind::And(list))
            }
        }
    }

    /// Named roles and pairs whose union contains the role, or `None` if it can link any two objects.
    pub fn guards(&self, role: Rid) -> Option<Vec<Rid>> {
        let RoleKind::And(list) = self.kind(role) else {
            return match role {
                Rid::BOTTOM => Some(Vec::new()),
                _ if role == Rid::TOP || role.is_negated() => None,
                _ => Some(vec![role]),
            };
        };
        let parts = self.list(list).iter().map(|part| part.inverted_if(role.is_inverted()));
        logic::deep(|| match role.is_negated() {
            false => parts.filter_map(|part| self.guards(part)).min_by_key(Vec::len),
            true => Some(parts.map(|part| self.guards(!part)).collect::<Option<Vec<_>>>()?.concat()),
        })
    }

    /// Whether an edge in a named role could put its two ends into a role operator.
    pub fn admits(&self, operator: Rid, edge: Rid) -> bool {
        let admits = |&guard: &Rid| {
            if self.is_named(guard) { self.includes(edge, guard) } else { edge.base() == Rid::LINK }
        };
        match self.known_guards.get(&operator) {
            Some(guards) => guards.iter().any(admits),
            None => self.guards(operator).is_some_and(|guards| guards.iter().any(admits)),
        }
    }

    /// Makes [`admits`](Self::admits) quick for the operator, and tells whether it has guards.
    pub fn note_guards(&mut self, operator: Rid) -> bool {
        if !self.known_guards.contains_key(&operator) {
            let Some(mut guards) = self.guards(operator) else { return false };
            // All pairs admit the same edges.
            let mut has_pair = false;
            guards.retain(|&guard| self.is_named(guard) || !std::mem::replace(&mut has_pair, true));
            self.known_guards.insert(operator, guards);
        }
        true
    }

    /// The two ends of a role that is a pair.
    pub fn pair(&self, role: Rid) -> Option<(Root, Root)> {
        let RoleKind::Pair(a, b) = self.kind(role) else { return None };
        Some(if role.is_inverted() { (b, a) } else { (a, b) })
    }

    /// Sets the hierarchy to the closure of these inclusions between named roles.
    pub fn order(&mut self, inclusions: &[(Rid, Rid)]) {
        let [mut up, mut down] = [(); 2].map(|()| vec![Vec::new(); self.kinds.len() * 2]);
        for (sub, sup) in inclusions.iter().flat_map(|&(r, s)| [(r, s), (r.inverse(), s.inverse())]) {
            up[sub.index()].push(sup.index() as u32);
            down[sup.index()].push(sub.index() as u32);
        }
        (self.supers, self.subs) = (Reach::new(&up), Reach::new(&down));
    }

    /// Whether one named role is included in another.
    #[inline]
    pub fn includes(&self, sub: Rid, sup: Rid) -> bool {
        sub == sup || !sup.is_negated() && self.supers.leads(sub.index(), sup.index())
    }

    /// Whether a role holds between two unnamed objects that are related in just these named roles.
    pub fn holds(&self, role: Rid, edge: &[Rid]) -> bool {
        if role.is_negated() {
            return !self.holds(!role, edge);
        }
        match self.kind(role) {
            RoleKind::Top => true,
            RoleKind::Pair(..) => false,
            RoleKind::And(list) => logic::deep(|| {
                self.list(list).iter().all(|part| self.holds(part.inverted_if(role.is_inverted()), edge))
            }),
            _ => edge.iter().any(|&own| self.includes(own, role)),
        }
    }

    /// A named role and those that it includes.
    pub fn below(&self, role: Rid) -> impl Iterator<Item = Rid> {
        std::iter::once(role).chain(self.subs.beyond(role.index()).map(|index| Rid(index << 1)))
    }

    /// A named role and those that include it.
    pub fn above(&self, role: Rid) -> impl Iterator<Item = Rid> {
        std::iter::once(role).chain(self.supers.beyond(role.index()).map(|index| Rid(index << 1)))
    }
}
