//! The normal form of a DL-Lite TBox, and its closure.

mod closure;
mod domains;
mod explain;
mod hierarchy;
mod normalise;
mod query;

use std::ops::Not;

use logic::{KnowledgeBase, Name, Role, RoleKind, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Refusal, Semantics};
pub(crate) use domains::SCARCE;
use domains::ValueDomain;
use explain::Emptiness;
use hierarchy::Hierarchy;

/// A property name or its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Directed {
    /// An object or data property name.
    pub(crate) property: Role,
    /// Whether it is read backwards; never so for a data property.
    pub(crate) inverse: bool,
}

/// A basic concept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Basic {
    /// ⊤
    Thing,
    /// A class name.
    Class(Name),
    /// ∃R.⊤
    Exists(Directed),
}

/// One step of an identification path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Step {
    /// Follow a role.
    Role(Directed),
    /// Stay, if the object is in the concept.
    Test(Basic),
}

/// Instances of `concept` that share a filler on each path are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Identification {
    /// What is identified.
    pub(crate) concept: Basic,
    /// The paths, one of which is a single role.
    pub(crate) paths: Vec<Vec<Step>>,
    /// The index of the axiom.
    pub(crate) axiom: usize,
}

/// A DL-Lite TBox, closed under its inclusions.
///
/// B ⊑ ∃R.C becomes B ⊑ ∃H, H ⊑ R and ∃H⁻ ⊑ C for a *hidden* role H, which no list shows.
#[derive(Clone, Debug, Default)]
pub struct TBox {
    concepts: Hierarchy<Basic>,
    roles: Hierarchy<Directed>,
    /// The unsatisfiable concepts.
    empty: FxHashMap<Basic, Emptiness>,
    /// Each functional role, with the role of which that is stated and the axiom.
    functional: FxHashMap<Directed, (Directed, usize)>,
    irreflexive: Vec<(Directed, usize)>,
    domains: FxHashMap<Role, Vec<ValueDomain>>,
    identifications: Vec<Identification>,
    hidden: FxHashSet<Role>,
    attributes: FxHashSet<Role>,
    /// The attributes with so few values that unnamed ones could be forced to collide.
    scarce: FxHashSet<Role>,
    /// The first axiom that is in DL-Lite_A,id but not in DL-Lite_FR.
    beyond_fr: Option<usize>,
}

impl Directed {
    /// The role as a property name with a direction, if it is one.
    pub(crate) fn of(terms: &Terms, mut role: Role) -> Option<Self> {
        let mut inverse = false;
        loop {
            match terms[role] {
                RoleKind::Property(..) => return Some(Self { property: role, inverse }),
                RoleKind::Inverse(inner) => (role, inverse) = (inner, !inverse),
                _ => return None,
            }
        }
    }

    pub(crate) fn forward(property: Role) -> Self {
        Self { property, inverse: false }
    }
}

/// The inverse.
impl Not for Directed {
    type Output = Self;

    fn not(self) -> Self {
        Self { inverse: !self.inverse, ..self }
    }
}

impl Basic {
    pub(crate) fn role(self) -> Option<Directed> {
        match self {
            Self::Exists(role) => Some(role),
            Self::Thing | Self::Class(_) => None,
        }
    }
}

impl TBox {
    /// Reads all statements but the assertions, and refuses the first that is outside the semantics' logic.
    pub fn new(terms: &mut Terms, kb: &KnowledgeBase, semantics: Semantics) -> Result<Self, Refusal> {
        let mut tbox = normalise::read(terms, kb)?;
        tbox.admit(semantics)?;
        tbox.close()?;
        Ok(tbox)
    }

    /// Refuses a TBox that is outside the logic of this semantics.
    pub(crate) fn admit(&self, semantics: Semantics) -> Result<(), Refusal> {
        match self.beyond_fr {
            Some(statement) if semantics != Semantics::Widtio => Err(Refusal::outside(
                statement,
                "DL-Lite_FR has no identification and no negative role axioms",
            )),
            _ => Ok(()),
        }
    }
}
