//! Saturation: all that follows from some concepts without a choice.
//!
//! This is consequence-based reasoning for Horn-SRIQ (Kazakov, "Consequence-Driven Reasoning for Horn SHIQ
//! Ontologies"). A *context* stands for every object that is in its *core*, a set of concepts. It keeps no
//! reasons and has no ancestors, so one context serves all the nodes that a tableau would build for it.
//!
//! What is derived always follows. Where no context in reach has a *gap*, the contexts unravel into a model, so
//! nothing else follows. That model holds no constant, and can stand beside any model of the assertions.
//!
//! A saturation that *guesses* disjuncts proves nothing, but its contexts without a gap are models all the same.
//! They bound from above what the plain one bounds from below.

mod closure;
mod gap;
mod index;
mod link;

use std::collections::VecDeque;

use indexmap::IndexSet;
use logic::{Budget, Stop};
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use self::closure::Desk;
use self::index::Index;
use self::link::{Demand, Port, Roleset};
use crate::program::{Cid, Program};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct ContextId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct PortId(u32);

#[derive(Debug, Default)]
struct Context {
    /// Empty until its first turn.
    label: Vec<Cid>,
    /// The rules that have begun to match, each with a trigger that is missing.
    waiting: Vec<(Cid, u32)>,
    demands: Vec<Demand>,
    /// The ≤ restrictions on named roles.
    bounds: Box<[Cid]>,
    loops: Roleset,
    ports: SmallVec<[PortId; 2]>,
    is_queued: bool,
    is_unsatisfiable: bool,
    has_gap: bool,
}

/// Which disjunct to add when none holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Guess {
    #[default]
    None,
    First,
    Last,
}

/// What saturation has made of a concept.
pub(crate) enum Saturated<'a> {
    Clash,
    /// Some instance has these atoms and no others.
    Model(&'a [Cid]),
    Gap(&'a [Cid]),
}

pub(crate) struct Saturation<'a> {
    program: &'a mut Program,
    index: Index,
    cores: IndexSet<SmallVec<[Cid; 4]>, FxBuildHasher>,
    contexts: Vec<Context>,
    port_keys: IndexSet<(ContextId, Roleset), FxBuildHasher>,
    ports: Vec<Port>,
    /// New contexts go first, so that one has heard from most of its successors by its second turn.
    new: Vec<ContextId>,
    changed: VecDeque<ContextId>,
    has_disjunctions: bool,
    /// Past this many contexts, a demand for a new one is a gap.
    most_contexts: usize,
}

impl<'a> Saturation<'a> {
    /// Saturates the context of each concept. It reports how many are done.
    pub fn of(
        program: &'a mut Program,
        concepts: &[Cid],
        guess: Guess,
        budget: &Budget,
        mut report: impl FnMut(usize),
    ) -> Result<Self, Stop> {
        let (cores, contexts, port_keys, ports, new, changed, has_disjunctions) = Default::default();
        let (index, most_contexts) = (Index::new(program), CONTEXTS_PER_CONCEPT * program.concepts.indexes());
        let mut saturation = Self {
            program,
            index,
            cores,
            contexts,
            port_keys,
            ports,
            new,
            changed,
            has_disjunctions,
            most_contexts,
        };
        let (mut desk, mut turns) = (Desk::new(guess), 0_usize);
        for (done, &concept) in concepts.iter().enumerate() {
            saturation.context(&[concept]);
            while let Some(id) = saturation.new.pop().or_else(|| saturation.changed.pop_front()) {
                if turns.is_multiple_of(TURNS_PER_CHECK) {
                    report(done);
                    budget.check()?;
                }
                turns += 1;
                saturation.take_turn(id, &mut desk);
            }
        }
        log::debug!(
            "{} contexts, {} ports, {turns} turns",
            saturation.contexts.len(),
            saturation.ports.len()
        );
        saturation.spread_gaps();
        Ok(saturation)
    }

    /// Of one of the concepts that were given.
    pub fn get(&self, concept: Cid) -> Saturated<'_> {
        let index = self.cores.get_index_of(&[concept][..]).expect("each concept has a context");
        match &self.contexts[index] {
            context if context.is_unsatisfiable => Saturated::Clash,
            context if context.has_gap => Saturated::Gap(&context.label),
            context => Saturated::Model(&context.label),
        }
    }

    /// Whether guessing could make a difference.
    pub fn has_disjunctions(&self) -> bool {
        self.has_disjunctions
    }

    /// The context of a sorted core.
    fn context(&mut self, core: &[Cid]) -> ContextId {
        if let Some(index) = self.cores.get_index_of(core) {
            return ContextId(index as u32);
        }
        let id = ContextId(self.contexts.len() as u32);
        self.cores.insert(core.into());
        self.contexts.push(Context { is_queued: true, ..Context::default() });
        self.new.push(id);
        id
    }

    fn wake(&mut self, id: ContextId) {
        if !std::mem::replace(&mut self.contexts[id.index()].is_queued, true) {
            self.changed.push_back(id);
        }
    }

    /// Brings a context up to date with its successors, and tells its predecessors what is new.
    fn take_turn(&mut self, id: ContextId, desk: &mut Desk) {
        let context = &mut self.contexts[id.index()];
        context.is_queued = false;
        if context.is_unsatisfiable {
            return;
        }
        desk.load(context, &self.cores[id.index()], self.program);
        loop {
            self.listen(desk);
            desk.close(self.program, &self.index);
            if desk.is_unsatisfiable() || !self.link(id, desk) {
                break;
            }
        }
        self.has_disjunctions |= !desk.disjunctions.is_empty();
        let has_gap = desk.has_gap(self.program);
        desk.store(&mut self.contexts[id.index()], has_gap);
        for index in 0..self.contexts[id.index()].ports.len() {
            self.refresh(self.contexts[id.index()].ports[index]);
        }
    }
}

/// There can be a context for each set of concepts, even where the search would need few nodes.
const CONTEXTS_PER_CONCEPT: usize = 8;

/// How many turns pass between two looks at the budget.
const TURNS_PER_CHECK: usize = 64;

impl ContextId {
    fn index(self) -> usize {
        self.0 as usize
    }
}

impl PortId {
    fn index(self) -> usize {
        self.0 as usize
    }
}
