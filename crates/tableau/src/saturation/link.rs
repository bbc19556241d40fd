//! The rules between a context and its successors.
//!
//! ```text
//!  M ⊑ ∃R.N    M ⊑ ∀R.C        M ⊑ ∃R.N    N ⊑ ∀R⁻.C        M ⊑ ∃R.N    M ⊑ ∃S.N′    M ⊑ ≤1 T    R, S ⊑ T
//! ──────────────────────      ───────────────────────      ─────────────────────────────────────────────────
//!     M ⊑ ∃R.(N ⊓ C)                  M ⊑ C                            M ⊑ ∃(R ⊓ S).(N ⊓ N′)
//!
//!  M ⊑ ∃R.N    N ⊑ ∃S.C    N ⊑ ≤1 T    R⁻, S ⊑ T
//! ───────────────────────────────────────────────
//!            M ⊑ C ⊓ ∃(R ⊓ S⁻).N
//! ```

use smallvec::SmallVec;

use super::closure::Desk;
use super::{Context, ContextId, PortId, Saturation};
use crate::program::{Cid, Kind, Program, Rid};

/// The named roles of one edge.
pub(super) type Roleset = SmallVec<[Rid; 4]>;

/// The neighbours that one ≥ restriction asks for, or several that a functional role has merged.
#[derive(Debug)]
pub(super) struct Demand {
    pub roles: Roleset,
    pub fillers: SmallVec<[Cid; 4]>,
    pub weight: u32,
    pub port: Option<PortId>,
    /// How much of the port's message has been taken in.
    heard: u32,
}

impl Demand {
    pub fn new(roles: Roleset, filler: Cid, weight: u32) -> Self {
        Self { roles, fillers: [filler].into_iter().collect(), weight, port: None, heard: 0 }
    }

    pub fn is_in(&self, role: Rid, program: &Program) -> bool {
        self.roles.iter().any(|&own| program.roles.includes(own, role))
    }

    fn absorb(&mut self, other: Self) {
        unite(&mut self.roles, other.roles);
        unite(&mut self.fillers, other.fillers);
        self.weight = self.weight.max(other.weight);
    }
}

/// Adds to a sorted set, and tells whether it has grown.
fn unite<T: Ord>(set: &mut SmallVec<[T; 4]>, more: impl IntoIterator<Item = T>) -> bool {
    let before = set.len();
    for item in more {
        if let Err(place) = set.binary_search(&item) {
            set.insert(place, item);
        }
    }
    set.len() > before
}

/// A context as it is reached by an edge with certain roles.
#[derive(Debug, Default)]
pub(super) struct Port {
    /// How much of the context's label has been read.
    read: u32,
    /// What the context requires of the predecessor.
    message: Vec<Cid>,
    /// The roles that the edge turns out to have.
    gained: Roleset,
    /// The context's ≤ restrictions, and its ∀ restrictions on role operators.
    pub limits: Vec<Cid>,
    /// A listener counts its fillers, so all that the label gains is news.
    is_watched: bool,
    /// The contexts that have had a demand with this port.
    pub listeners: Vec<ContextId>,
}

impl Saturation<'_> {
    /// Takes in what the successors require.
    pub(super) fn listen(&self, desk: &mut Desk) {
        let mut demands = std::mem::take(&mut desk.demands);
        for demand in &mut demands {
            let Some(port) = demand.port.map(|port| &self.ports[port.index()]) else { continue };
            desk.add_all(&port.message[demand.heard as usize..]);
            demand.heard = port.message.len() as u32;
            if unite(&mut demand.roles, port.gained.iter().copied()) {
                port.gained.iter().for_each(|&role| desk.add_all(self.index.domains(role)));
            }
        }
        desk.demands = demands;
    }

    /// Points each demand at the context of all that the label requires of it. Tells whether there is news.
    pub(super) fn link(&mut self, id: ContextId, desk: &mut Desk) -> bool {
        let is_counting = self.merge(desk);
        let (mut has_news, mut core) = (false, Vec::new());
        for index in 0..desk.demands.len() {
            let demand = &desk.demands[index];
            if self.program.is_data(demand.roles[0]) {
                continue;
            }
            desk.core(demand, self.program, &mut core);
            demand.roles.iter().for_each(|role| core.extend(self.index.domains(role.inverse())));
            core.sort_unstable();
            core.dedup();
            let is_current = |port: PortId| {
                let (context, roles) = &self.port_keys[port.index()];
                *roles == demand.roles && self.cores[context.index()][..] == core[..]
            };
            if self.contexts.len() >= self.most_contexts && !self.cores.contains(&core[..]) {
                desk.lacks_successor = true;
            } else if !demand.port.is_some_and(is_current) {
                let context = self.context(&core);
                let port = self.port(context, demand.roles.clone());
                (desk.demands[index].port, desk.demands[index].heard) = (Some(port), 0);
                let port = &mut self.ports[port.index()];
                port.listeners.push(id);
                has_news |= is_counting || !port.message.is_empty() || !port.gained.is_empty();
            }
        }
        for port in desk.demands.iter().filter(|_| is_counting).filter_map(|demand| demand.port) {
            self.ports[port.index()].is_watched = true;
        }
        has_news
    }

    /// Merges the demands that each ≤1 restriction counts. Tells whether that depends on the successors' labels.
    fn merge(&self, desk: &mut Desk) -> bool {
        let mut is_counting = false;
        for &bound in &desk.bounds {
            let Kind::AtLeast(2, role, filler) = self.program.concepts.kind(bound) else { continue };
            is_counting |= filler != Cid::TOP;
            let counts =
                |demand: &Demand| demand.is_in(role, self.program) && self.is_filled_with(demand, filler);
            let Some(first) = desk.demands.iter().position(counts) else { continue };
            let others: Vec<_> = desk.demands.extract_if(first + 1.., |demand| counts(demand)).collect();
            others.into_iter().for_each(|other| desk.demands[first].absorb(other));
        }
        is_counting
    }

    /// Whether the demand's fillers are known to be in a concept.
    pub(super) fn is_filled_with(&self, demand: &Demand, concept: Cid) -> bool {
        concept == Cid::TOP
            || demand.fillers.contains(&concept)
            || demand.port.is_some_and(|port| self.successor(port).label.contains(&concept))
    }

    pub(super) fn successor(&self, port: PortId) -> &Context {
        &self.contexts[self.port_keys[port.index()].0.index()]
    }

    fn port(&mut self, context: ContextId, roles: Roleset) -> PortId {
        let (index, is_new) = self.port_keys.insert_full((context, roles));
        let port = PortId(index as u32);
        if is_new {
            self.ports.push(Port::default());
            self.contexts[context.index()].ports.push(port);
            self.refresh(port);
        }
        port
    }

    /// Brings a port up to date with its context.
    pub(super) fn refresh(&mut self, id: PortId) {
        let (context, roles) = &self.port_keys[id.index()];
        let (context, port) = (&self.contexts[context.index()], &mut self.ports[id.index()]);
        let before = (port.message.len(), port.gained.len());
        let has_grown = port.is_watched && context.label.len() > port.read as usize;
        port.read_label(context, roles, self.program);
        port.fold_demands(context, roles, self.program);
        if has_grown || before != (port.message.len(), port.gained.len()) {
            for index in 0..port.listeners.len() {
                self.wake(self.ports[id.index()].listeners[index]);
            }
        }
    }
}

impl Port {
    fn read_label(&mut self, context: &Context, roles: &[Rid], program: &mut Program) {
        for &concept in context.label[self.read as usize..].iter().filter(|concept| concept.is_negated()) {
            match program.concepts.kind(concept) {
                Kind::Top => self.message.push(Cid::BOTTOM),
                Kind::AtLeast(count, role, _) if count > 1 || !program.roles.is_named(role) => {
                    self.limits.push(concept);
                }
                _ => roles.iter().for_each(|role| program.across(concept, role.inverse(), &mut self.message)),
            }
        }
        self.read = context.label.len() as u32;
    }

    /// Hands the predecessor the demands that a functional role leaves to it.
    fn fold_demands(&mut self, context: &Context, roles: &[Rid], program: &Program) {
        let leads_back = |&sup: &Rid| roles.iter().any(|role| program.roles.includes(role.inverse(), sup));
        for role in self.limits.iter().filter_map(|&limit| program.as_functional(limit)).filter(leads_back) {
            for demand in context.demands.iter().filter(|demand| demand.is_in(role, program)) {
                unite(&mut self.gained, demand.roles.iter().map(|role| role.inverse()));
                for filler in &demand.fillers {
                    if !self.message.contains(filler) {
                        self.message.push(*filler);
                    }
                }
            }
        }
    }
}

impl Desk {
    /// Lists what the label requires of a demand's fillers.
    pub(super) fn core(&self, demand: &Demand, program: &mut Program, core: &mut Vec<Cid>) {
        core.clear();
        core.extend(&demand.fillers);
        self.send(&demand.roles, program, core);
    }
}
