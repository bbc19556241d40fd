//! Whether the contexts describe a model.
//!
//! In that model an object is in just the atoms of its label, and has a copy of a successor for each filler that
//! it demands. A context has a gap if that may break one of its concepts, or if a successor has a gap.

use super::closure::Desk;
use super::link::{Demand, Roleset};
use super::{Context, Saturation};
use crate::program::{Cid, Kind, List, Program, Rid};

impl Desk {
    /// The gaps that need no look at other contexts.
    pub(super) fn has_gap(&self, program: &mut Program) -> bool {
        self.lacks_successor
            || !(self.disjunctions.iter().all(|&list| self.satisfies_disjunction(list, program))
                && self.unchecked.iter().all(|&concept| self.satisfies(concept, program))
                && self
                    .demands
                    .iter()
                    .all(|demand| demand.port.is_some() || self.has_values(demand, program)))
    }

    pub(super) fn satisfies_disjunction(&self, denied: List, program: &Program) -> bool {
        let is_false = |not: Cid| self.has(!not) || program.is_atomic(not) && !self.has(not);
        let (denied, label) = (program.concepts.list(denied), self.label());
        // Each class of a large union has the whole union in a short label.
        label.len() < denied.len() && label.iter().any(|&held| denied.binary_search(&!held).is_ok())
            || denied.iter().any(|&not| is_false(not))
    }

    fn satisfies(&self, concept: Cid, program: &Program) -> bool {
        let roles = &program.roles;
        match (program.concepts.kind(concept), concept.is_negated()) {
            (Kind::Loop(role), true) => !roles.holds(role, &self.loops),
            // Two demands may have to share a value.
            (Kind::AtLeast(_, role, _), true) if program.is_data(role) => {
                self.demands.iter().all(|demand| demand.port.is_some())
            }
            (Kind::AtLeast(_, role, _), true) => {
                !roles.holds(role, &self.loops) && self.demands.iter().all(|it| !roles.holds(role, &it.roles))
            }
            _ => false,
        }
    }

    fn has_values(&self, demand: &Demand, program: &mut Program) -> bool {
        let (mut ranges, needed) = (Vec::new(), demand.weight.into());
        self.core(demand, program, &mut ranges);
        program.common_values(ranges.into_iter()).is_some_and(|values| values.count(needed) >= needed)
    }
}

impl Saturation<'_> {
    pub(super) fn spread_gaps(&mut self) {
        let has_gap =
            |&index: &usize| self.contexts[index].has_gap || self.may_miscount(&self.contexts[index]);
        let mut pending: Vec<_> = (0..self.contexts.len()).filter(has_gap).collect();
        pending.iter().for_each(|&index| self.contexts[index].has_gap = true);
        while let Some(index) = pending.pop() {
            for port in std::mem::take(&mut self.contexts[index].ports) {
                for listener in &self.ports[port.index()].listeners {
                    let context = &mut self.contexts[listener.index()];
                    if !context.has_gap && context.demands.iter().any(|demand| demand.port == Some(port)) {
                        context.has_gap = true;
                        pending.push(listener.index());
                    }
                }
            }
        }
    }

    /// Whether the context may break a bound of its own, or a limit of a successor that counts it.
    fn may_miscount(&self, context: &Context) -> bool {
        let breaks_limit = |demand: &Demand| {
            let Some(port) = demand.port else { return false };
            let back = || demand.roles.iter().map(|role| role.inverse()).collect::<Roleset>();
            let limits = &self.ports[port.index()].limits;
            limits.iter().any(|&limit| self.may_break(self.successor(port), limit, context, &back()))
        };
        context.bounds.iter().any(|&bound| self.room(context, bound) < 0)
            || context.demands.iter().any(breaks_limit)
    }

    /// Whether an edge back to its predecessor may break a limit of a context.
    fn may_break(&self, context: &Context, limit: Cid, predecessor: &Context, back: &Roleset) -> bool {
        let program = &*self.program;
        let Kind::AtLeast(_, role, filler) = program.concepts.kind(limit) else { return false };
        let is_folded = program.as_functional(limit).is_some() && !self.has_loop(context, role);
        program.roles.holds(role, back)
            && self.may_be_in(predecessor, filler)
            && (!program.roles.is_named(role) || !is_folded && self.room(context, limit) < 1)
    }

    /// How many more neighbours a bound allows, beside the context's fillers and itself.
    fn room(&self, context: &Context, bound: Cid) -> i64 {
        let Kind::AtLeast(too_many, role, filler) = self.program.concepts.kind(bound) else { return 0 };
        let counts = |demand: &&Demand| {
            demand.is_in(role, self.program)
                && demand.port.is_none_or(|port| self.may_be_in(self.successor(port), filler))
        };
        let fillers: i64 = context.demands.iter().filter(counts).map(|demand| i64::from(demand.weight)).sum();
        i64::from(too_many) - 1 - fillers - i64::from(self.has_loop(context, role))
    }

    fn may_be_in(&self, context: &Context, concept: Cid) -> bool {
        match self.program.is_atomic(concept) {
            true => context.label.contains(&concept),
            false => concept == Cid::TOP || !context.label.contains(&!concept),
        }
    }

    fn has_loop(&self, context: &Context, role: Rid) -> bool {
        self.program.roles.holds(role, &context.loops)
    }
}
