//! The literals `node : concept`, `edge : role` and `node = node`. What the input settles folds to a constant.

use datatypes::Value;

use super::Search;
use super::graph::{NodeId, Source};
use super::trail::{Lit, Proposition};
use crate::program::{Cid, Kind, Rid, RoleKind, Root};

/// A literal that may have no variable yet.
enum Resolved {
    Constant(bool),
    Signed(Proposition, bool),
}

impl Resolved {
    fn negated_if(self, negate: bool) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(value != negate),
            Self::Signed(proposition, negated) => Self::Signed(proposition, negated != negate),
        }
    }
}

impl Search {
    #[inline]
    pub(super) fn member(&mut self, node: NodeId, concept: Cid) -> Lit {
        self.intern(self.resolve_member(node, concept))
    }

    /// The literal, unless it has no variable and so no value.
    #[inline]
    pub(super) fn find_member(&self, node: NodeId, concept: Cid) -> Option<Lit> {
        self.find(&self.resolve_member(node, concept))
    }

    /// The literal, if it is required.
    #[inline]
    pub(super) fn required_member(&self, node: NodeId, concept: Cid) -> Option<Lit> {
        self.find_member(node, concept).filter(|&lit| self.trail.is_required(lit))
    }

    /// The literal, if it is true.
    #[inline]
    pub(super) fn true_member(&self, node: NodeId, concept: Cid) -> Option<Lit> {
        self.find_member(node, concept).filter(|&lit| self.trail.is_true(lit))
    }

    pub(super) fn edge(&mut self, from: NodeId, to: NodeId, role: Rid) -> Lit {
        self.intern(self.resolve_edge(from, to, role))
    }

    pub(super) fn find_edge(&self, from: NodeId, to: NodeId, role: Rid) -> Option<Lit> {
        self.find(&self.resolve_edge(from, to, role))
    }

    pub(super) fn equal(&mut self, one: NodeId, other: NodeId) -> Lit {
        if one == other {
            return Lit::TRUE;
        }
        self.intern(Resolved::Signed(Proposition::Equal(one.min(other), one.max(other)), false))
    }

    pub(super) fn find_equal(&self, one: NodeId, other: NodeId) -> Option<Lit> {
        self.equalities.get(&(one.min(other), one.max(other))).copied()
    }

    pub(super) fn root_of(&self, node: NodeId) -> Option<Root> {
        if let Source::Constant(root) = self.graph[node].source { Some(root) } else { None }
    }

    /// The value of a node that is a known one.
    #[inline]
    pub(super) fn value_of(&self, node: NodeId) -> Option<&Value> {
        self.program.roots.value(self.root_of(node)?)
    }

    /// Whether the node is the constant, if the input says.
    fn is_constant(&self, node: NodeId, root: Root) -> Option<bool> {
        let own = self.root_of(node)?;
        (own == root || self.program.roots.differ(own, root)).then_some(own == root)
    }

    #[inline]
    fn resolve_member(&self, node: NodeId, concept: Cid) -> Resolved {
        let at = |node| Resolved::Signed(Proposition::Member(node, concept.unsigned()), false);
        let unless_known = |known: Option<bool>| known.map_or(at(node), Resolved::Constant);
        match self.program.concepts.kind(concept) {
            Kind::Top => Resolved::Constant(true),
            Kind::Nominal(root) => unless_known(self.is_constant(node, root)),
            Kind::Values(set) => unless_known(
                self.value_of(node).map(|value| self.program.value_sets[set as usize].contains(value)),
            ),
            Kind::At(root, inner) => self.resolve_at(root, inner),
            Kind::Edge(role, from, to) => {
                self.resolve_edge(self.graph.constant(from), self.graph.constant(to), role)
            }
            Kind::Somewhere(_) => at(NodeId::GLOBAL),
            _ => at(node),
        }
        .negated_if(concept.is_negated())
    }

    #[inline(never)]
    fn resolve_at(&self, root: Root, concept: Cid) -> Resolved {
        self.resolve_member(self.graph.constant(root), concept)
    }

    fn resolve_edge(&self, from: NodeId, to: NodeId, role: Rid) -> Resolved {
        let (from, to) = if role.is_inverted() { (to, from) } else { (from, to) };
        let known = match self.program.roles.kind(role) {
            RoleKind::Top => Some(true),
            RoleKind::Pair(a, b) => match (self.is_constant(from, a), self.is_constant(to, b)) {
                (Some(false), _) | (_, Some(false)) => Some(false),
                (first, second) => first.and(second),
            },
            _ => None,
        };
        let open = Resolved::Signed(Proposition::Edge(from, to, role.base()), false);
        known.map_or(open, Resolved::Constant).negated_if(role.is_negated())
    }

    #[inline]
    fn find(&self, resolved: &Resolved) -> Option<Lit> {
        let (variable, negated) = match *resolved {
            Resolved::Constant(value) => return Some(Lit::FALSE.negated_if(value)),
            Resolved::Signed(Proposition::Member(node, concept), negated) => {
                (self.graph[node].variables.get(&concept), negated)
            }
            Resolved::Signed(Proposition::Edge(from, to, role), negated) => {
                (self.graph[from].edge_variables.get(&(to, role)), negated)
            }
            Resolved::Signed(Proposition::Equal(one, other), negated) => {
                (self.equalities.get(&(one, other)), negated)
            }
        };
        variable.map(|lit| lit.negated_if(negated))
    }

    #[inline]
    fn intern(&mut self, resolved: Resolved) -> Lit {
        let (proposition, negated) = match resolved {
            Resolved::Constant(value) => return Lit::FALSE.negated_if(value),
            Resolved::Signed(proposition, negated) => (proposition, negated),
        };
        let add = || self.trail.add_variable(proposition);
        match proposition {
            Proposition::Member(node, concept) => {
                self.graph.keep(node).variables.entry(concept).or_insert_with(add)
            }
            Proposition::Edge(from, to, role) => {
                self.graph.keep(from).edge_variables.entry((to, role)).or_insert_with(add)
            }
            Proposition::Equal(one, other) => self.equalities.entry((one, other)).or_insert_with(add),
        }
        .negated_if(negated)
    }

    /// The nodes of a literal, the shallower first. The literal dies with the deeper one, its *owner*.
    #[inline]
    pub(super) fn ends(&self, lit: Lit) -> [NodeId; 2] {
        match self.trail.proposition(lit) {
            Proposition::Member(node, _) => [node, node],
            Proposition::Edge(a, b, _) | Proposition::Equal(a, b) => {
                if self.graph[a].depth <= self.graph[b].depth { [a, b] } else { [b, a] }
            }
        }
    }
}
