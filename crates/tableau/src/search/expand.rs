//! The deterministic rules: what a required literal requires in turn.

use logic::Sort;
use smallvec::SmallVec;

use super::Search;
use super::graph::{Counting, Edge, Entry, Life, NodeId, Source};
use super::trail::{Lit, Proposition, Reason, Step};
use crate::program::{Cid, Kind, List, Rid, RoleKind, Root};

impl Search {
    #[inline]
    pub(super) fn require_member(&mut self, node: NodeId, concept: Cid, reason: Reason) -> Step {
        let lit = self.member(node, concept);
        self.trail.require(lit, reason)
    }

    pub(super) fn require_edge(&mut self, from: NodeId, to: NodeId, role: Rid, reason: Reason) -> Step {
        let lit = self.edge(from, to, role);
        self.trail.require(lit, reason)
    }

    pub(super) fn expand(&mut self, lit: Lit) -> Step {
        match self.trail.proposition(lit) {
            Proposition::Member(node, concept) => {
                let concept = concept.negated_if(lit.is_negated());
                match self.awaken(node)? {
                    Life::Live => self.expand_member(node, Entry { concept, lit }),
                    Life::Merged(into, equality) => {
                        self.require_member(into, concept, Reason::Rule(lit, equality))
                    }
                    Life::Unborn | Life::Pruned => Ok(()),
                }
            }
            Proposition::Edge(from, to, role) => {
                let role = if lit.is_negated() { !role } else { role };
                match (self.awaken(from)?, self.awaken(to)?) {
                    (Life::Live, Life::Live) => self.expand_edge(from, Edge { to, role, lit }),
                    (Life::Unborn | Life::Pruned, _) | (_, Life::Unborn | Life::Pruned) => Ok(()),
                    (Life::Merged(into, equality), _) => {
                        self.require_edge(into, to, role, Reason::Rule(lit, equality))
                    }
                    (_, Life::Merged(into, equality)) => {
                        self.require_edge(from, into, role, Reason::Rule(lit, equality))
                    }
                }
            }
            Proposition::Equal(one, other) => self.merge(one, other, lit),
        }
    }

    /// Brings a root to life when it is first needed, and tells how the node stands.
    #[inline]
    pub(super) fn awaken(&mut self, node: NodeId) -> Step<Life> {
        if self.graph[node].state.life == Life::Unborn {
            debug_assert!(self.graph[node].is_root(), "nothing is required of a child before its birth");
            self.give_birth(node)?;
        }
        Ok(self.graph[node].state.life)
    }

    pub(super) fn give_birth(&mut self, id: NodeId) -> Step {
        let node = self.graph.change(id);
        (node.state.life, node.state.born) = (Life::Live, self.trail.level);
        self.lemmas.retry.append(&mut node.lemmas);
        if node.sort == Sort::Data || id == NodeId::GLOBAL {
            return Ok(());
        }
        let source = node.source;
        self.hold(id, Entry { concept: Cid::TOP, lit: Lit::TRUE })?;
        match source {
            Source::Constant(root) => match self.program.concepts.find(Kind::Nominal(root)) {
                Some(concept) => self.fire_rules(id, Entry { concept, lit: Lit::TRUE }),
                None => Ok(()),
            },
            _ => Ok(()),
        }
    }

    fn expand_member(&mut self, node: NodeId, entry: Entry) -> Step {
        let Entry { concept, lit } = entry;
        let changed = self.graph.change(node);
        changed.label.push(entry);
        changed.state.label_hash =
            changed.state.label_hash.wrapping_add(super::block::hash(concept.index() as u64));
        if !changed.is_root() || !changed.children.is_empty() || changed.sort == Sort::Data {
            self.schedule(node);
        }
        match (self.program.concepts.kind(concept), concept.is_negated()) {
            (Kind::Class(_) | Kind::Auxiliary(_) | Kind::Seen(_), false) => self.hold(node, entry),
            (Kind::And(list), false) => (0..self.program.concepts.list(list).len()).try_for_each(|index| {
                self.require_member(node, self.program.concepts.list(list)[index], Reason::from(lit))
            }),
            (Kind::And(list), true) if self.has_disjunct(node, list) => Ok(()),
            (Kind::And(list), true) => self.offer(node, lit, NodeId::GLOBAL, |search| {
                let parts = search.program.concepts.list(list).to_vec();
                parts.into_iter().map(|part| search.member(node, !part)).collect()
            }),
            (Kind::Nominal(root), false) => {
                self.fire_rules(node, entry)?;
                let equality = self.equal(node, self.graph.constant(root));
                self.trail.require(equality, Reason::from(lit))
            }
            // Merging the constant into this node would require the opposite here.
            (Kind::Nominal(root), true) => self.awaken(self.graph.constant(root)).map(drop),
            (Kind::AtLeast(_, role, filler), false) => self.expand_at_least(node, entry, role, filler),
            (Kind::AtLeast(count, role, filler), true) => {
                self.expand_at_most(node, entry, count - 1, role, filler)
            }
            (Kind::Path(state, filler), true) => {
                if self.program.automata.accepts(state) {
                    self.require_member(node, !filler, Reason::from(lit))?;
                }
                self.add_universal(node, entry)
            }
            (Kind::Loop(role), negated) => {
                self.require_edge(node, node, if negated { !role } else { role }, Reason::from(lit))
            }
            (Kind::Somewhere(inner), false) => {
                let instance = self.graph.node(Source::Instance(inner), Sort::Object);
                self.require_member(instance, inner, Reason::from(lit))
            }
            (Kind::Somewhere(inner), true) => self
                .program
                .guarded_rules(concept, !inner)
                .into_iter()
                .try_for_each(|rule| self.activate(rule)),
            _ => Ok(()),
        }
    }

    /// Whether a short label shows that a longer disjunction holds. Each member of an enumeration or a union would
    /// otherwise get a literal for every other member.
    fn has_disjunct(&self, node: NodeId, denied: List) -> bool {
        let (concepts, label) = (&self.program.concepts, &self.graph[node].label);
        let denied = concepts.list(denied);
        denied.len() > label.len() && {
            let own = self.root_of(node).and_then(|root| concepts.find(Kind::Nominal(root)));
            label
                .iter()
                .map(|entry| entry.concept)
                .chain(own)
                .any(|held| denied.binary_search(&!held).is_ok())
        }
    }

    fn expand_at_least(&mut self, node: NodeId, entry: Entry, role: Rid, filler: Cid) -> Step {
        let reason = Reason::from(entry.lit);
        if let Some(root) = self.as_nominal(filler) {
            return self.require_edge(node, self.graph.constant(root), role, reason);
        }
        self.graph.change(node).existentials.push(entry);
        self.schedule(node);
        // What the filler would send back is known now, and may let the node be blocked before it has children.
        if let Some(seen) = self.program.concepts.find(Kind::Seen(entry.concept)) {
            self.require_member(node, seen, reason)?;
        }
        if self.program.roles.is_named(role) { self.fire_domains(node, role, entry.lit) } else { Ok(()) }
    }

    fn as_nominal(&self, concept: Cid) -> Option<Root> {
        match self.program.concepts.kind(concept) {
            Kind::Nominal(root) if !concept.is_negated() => Some(root),
            _ => None,
        }
    }

    fn expand_at_most(&mut self, node: NodeId, entry: Entry, bound: u32, role: Rid, filler: Cid) -> Step {
        let reason = Reason::from(entry.lit);
        if !self.program.roles.is_named(role) {
            let marker = self.program.link_pairs(entry.concept, role);
            self.require_member(node, marker, reason)?;
        } else if self.program.automata.cause(role).is_some() {
            let path = self.program.paths(role, filler);
            return self.require_member(node, !path, reason);
        }
        if bound == 0 {
            return self.add_universal(node, entry);
        }
        let changed = self.graph.change(node);
        changed.bounds.push(entry);
        changed.state.counting = Counting::Stale;
        self.schedule(node);
        Ok(())
    }

    fn add_universal(&mut self, node: NodeId, universal: Entry) -> Step {
        self.graph.change(node).universals.push(universal);
        (0..self.graph[node].edges.len())
            .try_for_each(|index| self.apply_universal(node, universal, self.graph[node].edges[index]))
    }

    /// ```text
    ///  x : ∀R.C    S(x, y)    S ⊑ R        x : ∀q.C    S(x, y)    q ─S→ q′
    /// ──────────────────────────────      ─────────────────────────────────
    ///             y : C                               y : ∀q′.C
    /// ```
    /// For a role operator R the conclusion is ¬R(x, y) ∨ y : C.
    #[inline]
    fn apply_universal(&mut self, node: NodeId, universal: Entry, edge: Edge) -> Step {
        let reason = Reason::Rule(universal.lit, edge.lit);
        match self.program.concepts.kind(universal.concept) {
            Kind::AtLeast(_, role, filler) if self.program.roles.includes(edge.role, role) => {
                if self.graph[edge.to].is_live() {
                    self.require_member(edge.to, !filler, reason)
                } else {
                    Ok(())
                }
            }
            Kind::AtLeast(_, role, filler) if !self.program.roles.is_named(role) => {
                if !self.graph[edge.to].is_live() || !self.may_relate(edge, role) {
                    return Ok(());
                }
                self.offer(node, universal.lit, edge.to, |search| {
                    vec![search.edge(node, edge.to, !role), search.member(edge.to, !filler)]
                })
            }
            Kind::Path(state, filler) => {
                (0..self.program.automata.moves(state).len()).try_for_each(|index| {
                    let (letter, next) = self.program.automata.moves(state)[index];
                    if !self.program.roles.includes(edge.role, letter) || !self.graph[edge.to].is_live() {
                        return Ok(());
                    }
                    let rest = self.program.rest_of_path(next, filler);
                    self.require_member(edge.to, !rest, reason)
                })
            }
            _ => Ok(()),
        }
    }

    /// Whether the edge could put its two ends into the role.
    pub(super) fn may_relate(&self, edge: Edge, role: Rid) -> bool {
        let roles = &self.program.roles;
        if roles.is_named(role) { roles.includes(edge.role, role) } else { roles.admits(role, edge.role) }
    }

    fn expand_edge(&mut self, from: NodeId, edge: Edge) -> Step {
        let back = Edge { to: from, role: edge.role.inverse(), lit: edge.lit };
        // A value is never merged away and has no restrictions, so only a rule asks who links to it.
        let is_joined = self.program.safe_rules.by_role.contains_key(&edge.role);
        let is_value = |node: NodeId| !is_joined && self.value_of(node).is_some();
        let ends: SmallVec<[_; 2]> =
            [(from, edge), (edge.to, back)].into_iter().filter(|end| !is_value(end.0)).collect();
        if self.program.roles.is_named(edge.role) {
            self.triggers.edges.push(edge.role.index(), edge.lit);
            return ends.into_iter().try_for_each(|(node, edge)| self.add_edge(node, edge));
        }
        for (node, edge) in ends {
            self.graph.change(node).constraints.push(edge);
            self.note_neighbour(node, edge.to);
        }
        self.expand_constraint(from, edge)
    }

    fn add_edge(&mut self, node: NodeId, edge: Edge) -> Step {
        self.graph.change(node).edges.push(edge);
        self.note_neighbour(node, edge.to);
        if let Some(denial) = self.graph[node].constraints.iter().find(|denial| self.denies(**denial, edge)) {
            return Err(self.trail.clash(&[denial.lit, edge.lit]));
        }
        self.fire_domains(node, edge.role, edge.lit)?;
        (0..self.graph[node].universals.len())
            .try_for_each(|index| self.apply_universal(node, self.graph[node].universals[index], edge))
    }

    fn denies(&self, constraint: Edge, edge: Edge) -> bool {
        constraint.to == edge.to && self.program.roles.includes(edge.role, !constraint.role)
    }

    /// Schedules what a new relation between two nodes may affect.
    fn note_neighbour(&mut self, id: NodeId, neighbour: NodeId) {
        let (node, other) = (&self.graph[id], &self.graph[neighbour]);
        let becomes_shared =
            node.is_root() && !node.state.shared && other.parent().is_some_and(|parent| parent != id);
        if !node.is_root() || !node.bounds.is_empty() || !node.children.is_empty() {
            self.graph.change(id).state.counting = Counting::Stale;
            self.schedule(id);
        }
        if becomes_shared {
            self.graph.change(id).state.shared = true;
            self.graph[id].children.clone().into_iter().for_each(|child| self.schedule(child));
        }
    }

    fn expand_constraint(&mut self, from: NodeId, constraint: Edge) -> Step {
        let Edge { to, role, lit } = constraint;
        match (self.program.roles.kind(role), role.is_negated()) {
            (RoleKind::And(list), false) => {
                let parts = self.program.roles.list(list).to_vec();
                parts.into_iter().try_for_each(|part| self.require_edge(from, to, part, Reason::from(lit)))
            }
            (RoleKind::And(list), true) => self.offer(from, lit, NodeId::GLOBAL, |search| {
                let parts = search.program.roles.list(list).to_vec();
                parts.into_iter().map(|part| search.edge(from, to, !part)).collect()
            }),
            (RoleKind::Pair(a, b), negated) => {
                let ends = [(from, a), (to, b)].map(|(node, root)| {
                    let nominal = self.program.concepts.intern(Kind::Nominal(root));
                    self.member(node, nominal)
                });
                match negated {
                    false => ends.into_iter().try_for_each(|end| self.trail.require(end, Reason::from(lit))),
                    true => self.offer(from, lit, NodeId::GLOBAL, |_| vec![!ends[0], !ends[1]]),
                }
            }
            _ => match self.graph[from].edges.iter().find(|&&edge| self.denies(constraint, edge)) {
                Some(edge) => Err(self.trail.clash(&[lit, edge.lit])),
                None => Ok(()),
            },
        }
    }
}
