//! Reading concepts in the model that a finished graph describes, and telling which readings rest on no choice.

use std::borrow::Cow;
use std::ops::Not;

use logic::Sort;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::graph::{Edge, NodeId, Source};
use super::trail::Lit;
use super::{Search, Subject};
use crate::program::{Cid, Kind, Rid};

/// Whether an element is in a concept. Conjunction is the minimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Truth {
    /// In no model of the hypothesis.
    Never,
    /// Not in this model.
    No,
    /// The graph does not show it.
    Unclear,
    Yes,
    Always,
}

impl Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        [Self::Always, Self::Yes, Self::Unclear, Self::No, Self::Never][self as usize]
    }
}

/// The choices on which a true literal rests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Support {
    None,
    One(Lit),
    Several,
}

impl Support {
    fn join(self, other: Self) -> Self {
        match (self, other) {
            (Self::None, only) | (only, Self::None) => only,
            _ if self == other => self,
            _ => Self::Several,
        }
    }
}

/// How much of a node's surroundings can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Sight {
    Neighbours,
    /// The node stands for copies with other ancestors.
    Label,
}

/// A view of the model just found.
pub(crate) struct Reader<'a> {
    pub(super) search: &'a Search,
    /// The one choice that counts as given.
    pub(super) hypothesis: Lit,
    supports: FxHashMap<Lit, Support>,
    restrictions: FxHashMap<(NodeId, Cid, Lit), Truth>,
    /// Of the nodes that others were merged into, which have a nominal for each of those.
    labels: FxHashMap<NodeId, Vec<Cid>>,
}

impl<'a> Reader<'a> {
    pub fn new(search: &'a Search) -> Self {
        let (supports, restrictions, labels) = Default::default();
        Self { search, hypothesis: Lit::TRUE, supports, restrictions, labels }
    }

    pub(super) fn node(&self, subject: Subject) -> NodeId {
        match subject {
            Subject::Individual(root) => self.search.graph.constant(root),
            Subject::Instance(concept) => self
                .search
                .graph
                .find(Source::Instance(concept))
                .expect("a subject is tried before it is read"),
        }
    }

    /// Whether the model has the subject: `Yes`, `No`, or `Never` if its concept is unsatisfiable.
    pub fn presence(&mut self, subject: Subject) -> Truth {
        let node = self.node(subject);
        let Some(lit) = self.search.find_member(node, subject.hypothesis()) else { return Truth::No };
        let is_born = self.search.graph[self.representative(node).0].is_live();
        match self.search.trail.is_false(lit) {
            true if self.support(!lit) == Support::None => Truth::Never,
            false if is_born && self.search.trail.is_required(lit) => Truth::Yes,
            _ => Truth::No,
        }
    }

    /// The concepts required of a subject that is present, other than nominals.
    pub fn label(&mut self, subject: Subject) -> Cow<'_, [Cid]> {
        let (Search { program, graph, .. }, own) = (self.search, self.node(subject));
        let node = self.representative(own).0;
        let read = || {
            let all = graph[node].label.iter().map(|entry| entry.concept);
            all.filter(|&concept| !matches!(program.concepts.kind(concept), Kind::Nominal(_))).collect()
        };
        if node == own {
            Cow::Owned(read())
        } else {
            Cow::Borrowed(self.labels.entry(node).or_insert_with(read))
        }
    }

    /// Whether a subject that is present is in the concept.
    pub fn truth(&mut self, subject: Subject, concept: Cid) -> Truth {
        let node = self.node(subject);
        self.hypothesis = self.search.find_member(node, subject.hypothesis()).unwrap_or(Lit::TRUE);
        self.at_root(node, concept)
    }

    pub(super) fn representative(&self, node: NodeId) -> (NodeId, SmallVec<[Lit; 4]>) {
        let mut equalities = SmallVec::new();
        (self.search.graph.representative(node, &mut equalities), equalities)
    }

    fn at_root(&mut self, node: NodeId, concept: Cid) -> Truth {
        let (representative, equalities) = self.representative(node);
        if representative == node {
            return self.at(node, concept, Sight::Neighbours);
        }
        match self.stated(node, concept) {
            Truth::Unclear | Truth::Yes | Truth::No => {}
            certain => return certain,
        }
        let truth = self.at(representative, concept, Sight::Neighbours);
        if self.are_certain(&equalities) { truth } else { truth.clamp(Truth::No, Truth::Yes) }
    }

    fn support(&mut self, lit: Lit) -> Support {
        let search = self.search;
        if search.trail.level_of(lit) == 0 {
            return Support::None;
        }
        if let Some(&known) = self.supports.get(&lit) {
            return known;
        }
        let mut support = if search.is_chosen(lit) { Support::One(lit) } else { Support::None };
        let mut premises = Vec::new();
        search.premises(search.trail.reason(lit), lit, &mut premises);
        while let Some(premise) = premises.pop().filter(|_| support != Support::Several) {
            support = support.join(logic::deep(|| self.support(premise)));
        }
        self.supports.insert(lit, support);
        support
    }

    /// Whether these true literals follow from the hypothesis alone.
    pub(super) fn are_certain(&mut self, literals: &[Lit]) -> bool {
        let given = Support::One(self.hypothesis);
        literals.iter().all(|&lit| self.support(lit).join(given) == given)
    }

    /// What the literal itself says. One that is true by choice but not required need not hold in the model.
    fn stated(&mut self, node: NodeId, concept: Cid) -> Truth {
        let trail = &self.search.trail;
        let Some(lit) = self.search.find_member(node, concept).filter(|&lit| !trail.is_open(lit)) else {
            return Truth::Unclear;
        };
        let holding = lit.negated_if(trail.is_false(lit));
        let truth = match self.are_certain(&[holding]) {
            true => Truth::Always,
            false if trail.is_required(holding) => Truth::Yes,
            false => Truth::Unclear,
        };
        if holding == lit { truth } else { !truth }
    }

    fn at(&mut self, node: NodeId, concept: Cid, sight: Sight) -> Truth {
        if concept.is_negated() {
            return !self.at(node, !concept, sight);
        }
        match self.stated(node, concept) {
            certain @ (Truth::Always | Truth::Never) => certain,
            stated => match logic::deep(|| self.by_parts(node, concept, sight)) {
                certain @ (Truth::Always | Truth::Never) => certain,
                composed if stated == Truth::Unclear => composed,
                _ => stated,
            },
        }
    }

    fn by_parts(&mut self, node: NodeId, concept: Cid, sight: Sight) -> Truth {
        let Search { program, graph, .. } = self.search;
        match program.concepts.kind(concept) {
            Kind::Class(_) => Truth::No,
            Kind::Nominal(root) if graph[node].sort == Sort::Object => {
                let (representative, equalities) = self.representative(graph.constant(root));
                match representative == node {
                    true if self.are_certain(&equalities) => Truth::Always,
                    true => Truth::Yes,
                    false => Truth::No,
                }
            }
            Kind::And(list) => {
                let mut truth = Truth::Always;
                for &part in program.concepts.list(list) {
                    truth = truth.min(self.at(node, part, sight));
                    if truth <= Truth::No {
                        break;
                    }
                }
                truth
            }
            Kind::AtLeast(count, role, filler) => match self.recognised(node, concept) {
                Truth::Unclear if sight == Sight::Neighbours && program.roles.is_named(role) => {
                    let key = (node, concept, self.hypothesis);
                    self.restrictions.get(&key).copied().unwrap_or_else(|| {
                        let truth = self.count_fillers(node, count, role, filler);
                        self.restrictions.insert(key, truth);
                        truth
                    })
                }
                truth => truth,
            },
            _ => Truth::Unclear,
        }
    }

    /// What the trigger of the concept's approximation says, if there is one. It sees past blocked nodes.
    fn recognised(&mut self, node: NodeId, concept: Cid) -> Truth {
        let program = &self.search.program;
        let Some(approximation) = program.find_approximation(concept) else { return Truth::Unclear };
        let Some(trigger) = program.concepts.find(Kind::Seen(approximation)) else { return Truth::Unclear };
        match self.search.required_member(node, trigger) {
            None => Truth::No,
            Some(lit) if approximation == concept && self.are_certain(&[lit]) => Truth::Always,
            Some(_) => Truth::Unclear,
        }
    }

    fn count_fillers(&mut self, node: NodeId, count: u32, role: Rid, filler: Cid) -> Truth {
        let Search { program, graph, .. } = self.search;
        if graph[node].state.blocker.is_some() {
            return Truth::Unclear;
        }
        let is_filler = |edge: &Edge| program.roles.includes(edge.role, role) && graph[edge.to].is_awake();
        let mut edges: SmallVec<[Edge; 8]> = graph[node].edges.iter().copied().filter(is_filler).collect();
        edges.sort_by_key(|edge| edge.to);
        edges.dedup_by_key(|edge| edge.to);
        // A composite role also holds along paths, and blocking may copy a stray node any number of times.
        let (mut least, mut is_open, mut most) = (0, program.automata.cause(role).is_some(), 0);
        for edge in edges {
            let neighbour = &graph[edge.to];
            let is_child = neighbour.parent() == Some(node);
            let is_stray = graph[node].is_root() && !neighbour.is_root() && !is_child;
            let truth = self.at(edge.to, filler, if is_stray { Sight::Label } else { Sight::Neighbours });
            if count == 1 && truth == Truth::Always && self.are_certain(&[edge.lit]) {
                return Truth::Always;
            }
            let weight = if is_child { u64::from(neighbour.state.weight) } else { 1 };
            if truth >= Truth::Yes && !(is_stray && neighbour.state.blocker.is_some()) {
                least += weight;
            }
            if truth >= Truth::Unclear {
                most += weight;
                is_open |= is_stray;
            }
        }
        match u64::from(count) {
            count if least >= count => Truth::Yes,
            count if most >= count || is_open => Truth::Unclear,
            _ => Truth::No,
        }
    }
}
