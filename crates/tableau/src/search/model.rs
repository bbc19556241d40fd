//! Reading atoms in the model that a finished graph describes.
//!
//! In that model an atom holds exactly if it is required, and a composite role also along its paths.

use logic::{Atom, Individual, Terms};
use rustc_hash::FxHashSet;

use super::Search;
use super::graph::NodeId;
use super::trail::{Lit, Reason};
use crate::program::{Cid, Kind, Rid, RoleKind};

/// Up to this many levels are looked through for a decision.
const FIRST_LEVELS: u32 = 16;

/// What the graph says of an atom.
enum Reading {
    /// It has this value because of these true literals.
    Shown(bool, Vec<Lit>),
    /// Nothing requires it, so it is false in this model.
    Absent,
    Unclear,
}

impl Search {
    pub fn in_model(&self, terms: &Terms, atom: Atom) -> Option<bool> {
        match self.read(terms, atom) {
            Reading::Shown(value, _) => Some(value),
            Reading::Absent => Some(false),
            Reading::Unclear => None,
        }
    }

    pub fn forced(&self, terms: &Terms, atom: Atom) -> Option<bool> {
        let Reading::Shown(value, premises) = self.read(terms, atom) else { return None };
        let is_assumed = |cause| self.trail.reason(cause) != Reason::Decision;
        // The first levels are often all assumed, and a look at them spares one at a long proof.
        let highest = premises.iter().map(|&lit| self.trail.level_of(lit)).max().unwrap_or(0);
        let is_early = highest <= FIRST_LEVELS
            && (1..=highest).all(|level| self.opening(level) != Some(Reason::Decision));
        (is_early || self.decisions_behind(premises).all(is_assumed)).then_some(value)
    }

    /// The live node of a constant. The equalities that lead to it are added to `premises`.
    fn node_of(&self, terms: &Terms, individual: Individual, premises: &mut Vec<Lit>) -> Option<NodeId> {
        let root = self.program.roots.find(individual).or_else(|| match individual {
            Individual::Value(literal) => self.program.roots.find_value(&terms.value(literal).ok()?),
            _ => None,
        })?;
        let node = (root.index() < self.graph.constants()).then(|| self.graph.constant(root))?;
        Some(self.graph.representative(node, premises)).filter(|&node| self.graph[node].is_live())
    }

    fn read(&self, terms: &Terms, atom: Atom) -> Reading {
        let mut premises = Vec::new();
        let nodes: Option<Vec<_>> =
            atom.individuals().map(|one| self.node_of(terms, one, &mut premises)).collect();
        let reading = match (atom, nodes.as_deref()) {
            (Atom::Class(class, _), Some(&[node])) => {
                self.program.find_class(class).map_or(Reading::Absent, |class| self.read_class(node, class))
            }
            (Atom::Role(role, ..), Some(&[from, to])) => match terms[role] {
                logic::RoleKind::Property(sort, name) => {
                    (self.program.roles.find(RoleKind::Property(sort, name)))
                        .map_or(Reading::Absent, |role| self.read_role(from, to, role))
                }
                _ => Reading::Unclear,
            },
            _ => Reading::Unclear,
        };
        match reading {
            Reading::Shown(value, more) => Reading::Shown(value, [premises, more].concat()),
            other => other,
        }
    }

    fn read_class(&self, node: NodeId, class: Cid) -> Reading {
        let is_atom = !class.is_negated() && matches!(self.program.concepts.kind(class), Kind::Class(_));
        if let Some(lit) = self.required_member(node, class) {
            return Reading::Shown(true, vec![lit]);
        }
        let denial = match is_atom {
            true => {
                self.true_member(node, !class).map(|lit| vec![lit]).or_else(|| self.disjointness(node, class))
            }
            false => self.required_member(node, !class).map(|lit| vec![lit]),
        };
        match denial {
            Some(premises) => Reading::Shown(false, premises),
            None if is_atom => Reading::Absent,
            None => Reading::Unclear,
        }
    }

    fn read_role(&self, from: NodeId, to: NodeId, role: Rid) -> Reading {
        let mut subs = self.program.roles.below(role).filter_map(|sub| self.find_edge(from, to, sub));
        if let Some(lit) = subs.find(|&lit| self.trail.is_required(lit)) {
            return Reading::Shown(true, vec![lit]);
        }
        if self.program.automata.cause(role).is_some() {
            return self.read_path(from, to, role);
        }
        let mut supers = self.program.roles.above(role).filter_map(|sup| self.find_edge(from, to, !sup));
        if let Some(lit) = supers.find(|&lit| self.trail.is_true(lit)) {
            return Reading::Shown(false, vec![lit]);
        }
        // A data node without a constant may have to take this very value.
        let is_open =
            |node: NodeId| self.graph[node].sort == logic::Sort::Data && self.value_of(node).is_none();
        let mut fillers =
            self.graph.live_edges(from).filter(|edge| self.program.roles.includes(edge.role, role));
        if self.program.is_data(role) && fillers.any(|edge| is_open(edge.to)) {
            Reading::Unclear
        } else {
            Reading::Absent
        }
    }

    /// Runs the role's automaton over the graph.
    fn read_path(&self, from: NodeId, to: NodeId, role: Rid) -> Reading {
        let Some(initial) = self.program.automata.find_initial(role) else { return Reading::Unclear };
        // Each step with the edge that led to it and the index of the step before.
        let mut steps = vec![(from, initial, Lit::TRUE, 0)];
        let mut seen = FxHashSet::from_iter([(from, initial)]);
        let (mut index, mut reading) = (0, Reading::Absent);
        while let Some(&(node, state, ..)) = steps.get(index) {
            if node == to && self.program.automata.accepts(state) {
                let way_back =
                    std::iter::successors(Some(index), |&index| (index > 0).then_some(steps[index].3));
                return Reading::Shown(true, way_back.map(|index| steps[index].2).collect());
            }
            if self.graph[node].state.blocker.is_some() {
                reading = Reading::Unclear;
            } else {
                for edge in self.graph.live_edges(node).filter(|edge| !self.graph[edge.to].state.dormant) {
                    for &(letter, next) in self.program.automata.moves(state) {
                        if self.program.roles.includes(edge.role, letter) && seen.insert((edge.to, next)) {
                            steps.push((edge.to, next, edge.lit, index));
                        }
                    }
                }
            }
            index += 1;
        }
        reading
    }
}
