//! The completion graph.
//!
//! A node is a Skolem term: it is named by its [`Source`] and keeps its id for good, so a learned clause about
//! it means the same on every branch. Within a branch its lists only grow. The first change to a node on
//! a level saves their lengths and its [`State`], which is all that a backjump has to restore.

use std::ops::Index;

use logic::Sort;
use rustc_hash::FxHashMap;

use super::clauses::ClauseId;
use super::trail::Lit;
use crate::program::{Cid, Rid, Root};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct NodeId(u32);

impl NodeId {
    /// Holds the formulas. It is no object.
    pub const GLOBAL: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Which element a node denotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Source {
    Constant(Root),
    /// An instance of the concept, if it has any.
    Instance(Cid),
    /// One of the distinct fillers that the parent has if `generator`, a ≥ restriction on it, is true.
    Child {
        parent: NodeId,
        generator: Lit,
        index: u32,
    },
    /// One of the few fillers that a root has if `bound`, a ≤ restriction on it, is true.
    Counted {
        bound: Lit,
        index: u32,
    },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Life {
    #[default]
    Unborn,
    Live,
    /// Merged into the node, by the equality.
    Merged(NodeId, Lit),
    /// Below a node that was merged.
    Pruned,
}

/// Whether the node's ≤ restrictions are known to hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Counting {
    #[default]
    Done,
    Stale,
    NeedsChoice,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct State {
    pub life: Life,
    /// The level on which it came to life.
    pub born: u32,
    /// How many distinct, alike fillers it stands for.
    pub weight: u32,
    /// The sum of the hashes of the label's concepts.
    pub label_hash: u128,
    /// How many of its disjunctions and ≥ restrictions are satisfied, and of its blockees woken.
    pub decided: u32,
    pub generated: u32,
    pub woken: u32,
    pub counting: Counting,
    pub scheduled: bool,
    pub postponed: bool,
    /// When it was first visited, counted from 1. A node blocks only those visited later.
    pub visited: u32,
    /// The signature under which it blocks or is blocked.
    pub signature: Option<u128>,
    pub blocker: Option<NodeId>,
    /// Below a blocked node, and so no part of the model.
    pub dormant: bool,
    /// A change to its parent may change its signature.
    pub watches_parent: bool,
    /// A root with a blockable neighbour that is not its child.
    pub shared: bool,
}

/// A required concept with its literal.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub concept: Cid,
    pub lit: Lit,
}

/// A required edge in a named role, as seen from one end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub to: NodeId,
    pub role: Rid,
    pub lit: Lit,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub source: Source,
    pub sort: Sort,
    /// 0 for a root.
    pub depth: u32,
    /// The variables of `node : concept`.
    pub variables: FxHashMap<Cid, Lit>,
    /// Those of the edges that start here. One table for all nodes would miss the cache on a large ABox.
    pub edge_variables: FxHashMap<(NodeId, Rid), Lit>,
    /// Learned clauses that were unit on this node when it died.
    pub lemmas: Vec<ClauseId>,
    pub state: State,
    saved_on: u32,

    pub label: Vec<Entry>,
    /// The parts of the label that need further work: ∀ and automaton states, ≥, ≤, and ⊔.
    pub universals: Vec<Entry>,
    pub existentials: Vec<Entry>,
    pub bounds: Vec<Entry>,
    pub disjunctions: Vec<ClauseId>,
    pub edges: Vec<Edge>,
    /// Required edge literals that are negative or in a role operator.
    pub constraints: Vec<Edge>,
    pub children: Vec<NodeId>,
    pub blockees: Vec<NodeId>,
    /// The nodes merged into it that are known to differ from some other.
    pub members: Vec<NodeId>,
}

/// Applies a macro to the names of the lists that a backjump truncates.
macro_rules! with_lists {
    ($apply:ident) => {
        $apply!(
            label,
            universals,
            existentials,
            bounds,
            disjunctions,
            edges,
            constraints,
            children,
            blockees,
            members
        )
    };
}

impl Node {
    pub fn parent(&self) -> Option<NodeId> {
        if let Source::Child { parent, .. } = self.source { Some(parent) } else { None }
    }

    pub fn is_root(&self) -> bool {
        self.depth == 0
    }

    pub fn is_live(&self) -> bool {
        self.state.life == Life::Live
    }

    /// Whether it is part of the model that the graph describes.
    pub fn is_awake(&self) -> bool {
        self.is_live() && !self.state.dormant
    }

    fn lengths(&self) -> [u32; 10] {
        macro_rules! lengths {
            ($($list:ident),*) => { [$(self.$list.len() as u32),*] };
        }
        with_lists!(lengths)
    }

    fn truncate(&mut self, lengths: [u32; 10]) {
        macro_rules! truncate {
            ($($list:ident),*) => {{
                let [$($list),*] = lengths;
                $(self.$list.truncate($list as usize);)*
            }};
        }
        with_lists!(truncate);
    }
}

#[derive(Clone, Debug)]
struct Snapshot {
    node: NodeId,
    state: State,
    saved_on: u32,
    lengths: [u32; 10],
}

#[derive(Clone, Debug, Default)]
pub(super) struct Graph {
    nodes: Vec<Node>,
    constants: Vec<NodeId>,
    by_source: FxHashMap<Source, NodeId>,
    snapshots: Vec<Snapshot>,
    level: u32,
}

impl Graph {
    pub fn ids(&self) -> impl ExactSizeIterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    pub fn constants(&self) -> usize {
        self.constants.len()
    }

    #[inline]
    pub fn constant(&self, root: Root) -> NodeId {
        self.constants[root.index()]
    }

    /// Adds the node of the next root.
    pub fn add_constant(&mut self, root: Root, sort: Sort) -> NodeId {
        let id = self.push(Source::Constant(root), sort);
        self.constants.push(id);
        id
    }

    pub fn find(&self, source: Source) -> Option<NodeId> {
        self.by_source.get(&source).copied()
    }

    /// The node with this source, which is unborn if it is new.
    pub fn node(&mut self, source: Source, sort: Sort) -> NodeId {
        self.by_source.get(&source).copied().unwrap_or_else(|| {
            let id = self.push(source, sort);
            self.by_source.insert(source, id);
            id
        })
    }

    fn push(&mut self, source: Source, sort: Sort) -> NodeId {
        let depth = if let Source::Child { parent, .. } = source { self[parent].depth + 1 } else { 0 };
        macro_rules! empty_node {
            ($($list:ident),*) => {
                Node {
                    source, sort, depth, variables: FxHashMap::default(), edge_variables: FxHashMap::default(),
                    lemmas: Vec::new(), state: State { weight: 1, ..State::default() }, saved_on: 0,
                    $($list: Vec::new()),*
                }
            };
        }
        self.nodes.push(with_lists!(empty_node));
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// Access for a change that a backjump undoes.
    #[inline]
    pub fn change(&mut self, id: NodeId) -> &mut Node {
        let node = &mut self.nodes[id.index()];
        if node.saved_on != self.level {
            let saved_on = std::mem::replace(&mut node.saved_on, self.level);
            self.snapshots.push(Snapshot { node: id, state: node.state, saved_on, lengths: node.lengths() });
        }
        node
    }

    /// Access for a change that lasts.
    #[inline]
    pub fn keep(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.index()]
    }

    /// The node that now stands for this one. The equalities on the way are added to `premises`.
    pub fn representative(&self, mut id: NodeId, premises: &mut impl Extend<Lit>) -> NodeId {
        while let Life::Merged(into, equality) = self[id].state.life {
            premises.extend([equality]);
            id = into;
        }
        id
    }

    /// The edges of a node that lead to live nodes.
    pub fn live_edges(&self, id: NodeId) -> impl Iterator<Item = Edge> {
        self[id].edges.iter().copied().filter(|edge| self[edge.to].is_live())
    }

    pub fn begin_level(&mut self) -> usize {
        self.level += 1;
        self.snapshots.len()
    }

    pub fn restore(&mut self, mark: usize, level: u32) {
        for snapshot in self.snapshots.drain(mark..).rev() {
            let node = &mut self.nodes[snapshot.node.index()];
            (node.state, node.saved_on) = (snapshot.state, snapshot.saved_on);
            node.truncate(snapshot.lengths);
        }
        self.level = level;
    }
}

impl Index<NodeId> for Graph {
    type Output = Node;

    #[inline]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}
