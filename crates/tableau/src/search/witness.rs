//! The finished graph as a picture of a model.

use datatypes::{Value, ValueSet};
use logic::{Element, Individual, Link, Sort, Witness};
use rustc_hash::FxHashMap;

use super::Search;
use super::graph::{Entry, NodeId};
use crate::program::{Kind, RoleKind, Root};

/// Up to this many values of one data node are spelt out.
const MOST_VALUES: u32 = 16;

impl Search {
    pub fn witness(&self) -> Witness {
        let shown = |&id: &NodeId| id != NodeId::GLOBAL && self.graph[id].is_awake();
        let mut nodes: Vec<_> = self.graph.ids().filter(shown).collect();
        if nodes.iter().filter(|&&id| self.graph[id].sort == Sort::Object).nth(1).is_some() {
            nodes.retain(|&id| !self.only_fills_the_domain(id));
        }
        nodes.sort_by_key(|&id| self.graph[id].depth);
        let places: FxHashMap<NodeId, usize> = nodes.iter().copied().zip(0..).collect();
        let mut witness = Witness {
            elements: nodes.iter().map(|&id| self.element(id, &places)).collect(),
            links: Vec::new(),
        };
        for (individual, root) in
            self.program.roots.constants().filter(|(_, root)| root.index() < self.graph.constants())
        {
            if let Some(&place) =
                places.get(&self.graph.representative(self.graph.constant(root), &mut Vec::new()))
            {
                witness.elements[place].individuals.push(individual);
            }
        }
        witness.elements.iter_mut().for_each(|element| element.individuals.sort_unstable());
        self.pick_unknown_values(&nodes, &mut witness);
        for (from, &id) in nodes.iter().enumerate() {
            let links =
                self.graph[id].edges.iter().filter(|edge| !edge.role.is_inverted()).filter_map(|edge| {
                    let RoleKind::Property(_, property) = self.program.roles.kind(edge.role) else {
                        return None;
                    };
                    Some(Link { from, property, to: *places.get(&edge.to)? })
                });
            witness.links.extend(links);
            self.pick_values(id, &places, &mut witness);
        }
        witness.links.sort_unstable();
        witness.links.dedup();
        witness
    }

    fn only_fills_the_domain(&self, id: NodeId) -> bool {
        let is_nominal = |entry: &Entry| {
            !entry.concept.is_negated()
                && matches!(self.program.concepts.kind(entry.concept), Kind::Nominal(_))
        };
        let node = &self.graph[id];
        self.root_of(id) == Some(Root::SOME) && node.edges.is_empty() && !node.label.iter().any(is_nominal)
    }

    fn element(&self, id: NodeId, places: &FxHashMap<NodeId, usize>) -> Element {
        let node = &self.graph[id];
        let class = |entry: &Entry| match self.program.concepts.kind(entry.concept) {
            Kind::Class(name) if !entry.concept.is_negated() => Some(name),
            _ => None,
        };
        let is_spelt = |root| matches!(self.program.roots.individual(root), Some(Individual::Value(_)));
        let value =
            self.root_of(id).filter(|&root| !is_spelt(root)).and_then(|root| self.program.roots.value(root));
        Element {
            sort: node.sort,
            individuals: Vec::new(),
            classes: node.label.iter().filter_map(class).collect(),
            value: value.map(Value::literal),
            copies: node.state.weight,
            repeats: node.state.blocker.and_then(|blocker| places.get(&blocker).copied()),
        }
    }

    /// Gives each unknown value one that no other root has.
    fn pick_unknown_values(&self, nodes: &[NodeId], witness: &mut Witness) {
        let known = self.program.roots.from(0).filter_map(|root| self.program.roots.value(root).cloned());
        let mut free = std::cell::LazyCell::new(|| ValueSet::of(known).complement());
        for (&id, element) in nodes.iter().zip(&mut witness.elements) {
            if self.graph[id].sort == Sort::Data
                && self.graph[id].is_root()
                && self.value_of(id).is_none()
                && let Some(values) =
                    self.program.common_values(self.value_constraints(id).map(|it| it.concept))
            {
                let picked = values.intersection(&free).sample(1);
                element.value = picked.first().map(Value::literal);
                *free = free.intersection(&ValueSet::of(picked).complement());
            }
        }
    }

    /// Gives each data child of a node values that its other neighbours do not have.
    fn pick_values(&self, parent: NodeId, places: &FxHashMap<NodeId, usize>, witness: &mut Witness) {
        let node = &self.graph[parent];
        let value = |to: NodeId| {
            let picked = || witness.elements[*places.get(&to)?].value.as_ref();
            let unknown = || picked().and_then(|(text, datatype)| Value::parse(text, datatype, None).ok());
            self.value_of(to).cloned().or_else(unknown)
        };
        let first_link = witness.links.len().saturating_sub(node.edges.len());
        let mut taken: Vec<Value> =
            node.edges.iter().chain(&node.constraints).filter_map(|edge| value(edge.to)).collect();
        for &child in node.children.iter().filter(|&&child| self.graph[child].sort == Sort::Data) {
            let ranges = self.value_constraints(child).map(|entry| entry.concept);
            let (Some(&place), Some(values)) = (places.get(&child), self.program.common_values(ranges))
            else {
                continue;
            };
            let free = values.intersection(&ValueSet::of(taken.iter().cloned()).complement());
            let copies = witness.elements[place].copies;
            let picked = free.sample(if copies <= MOST_VALUES { copies as usize } else { 1 });
            witness.elements[place].copies = if copies <= MOST_VALUES { 1 } else { copies };
            witness.elements[place].value = picked.first().map(Value::literal);
            let links: Vec<_> =
                witness.links[first_link..].iter().filter(|link| link.to == place).copied().collect();
            for value in picked.iter().skip(1) {
                let to = witness.elements.len();
                witness
                    .elements
                    .push(Element { value: Some(value.literal()), ..witness.elements[place].clone() });
                witness.links.extend(links.iter().map(|&link| Link { to, ..link }));
            }
            taken.extend(picked);
        }
    }
}
