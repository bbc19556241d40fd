//! One model that answers many questions.
//!
//! A trial supposes an instance of a concept, or takes an individual, and denies it some memberships. All of
//! that is done by ordinary choices below any other, so a trial that fails teaches a clause and is passed over.
//! The graph around one trial is completed before the next begins, which keeps a conflict near its cause.

use logic::{Budget, Sort, Stop};

use super::Search;
use super::graph::{NodeId, Source};
use super::trail::{Lit, Reason, Step};
use crate::Outcome;
use crate::program::{Cid, Kind, Root};

/// An element about which questions are asked.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Subject {
    Individual(Root),
    /// An arbitrary instance of the concept.
    Instance(Cid),
}

impl Subject {
    /// What is supposed of it.
    pub fn hypothesis(self) -> Cid {
        if let Self::Instance(concept) = self { concept } else { Cid::TOP }
    }
}

/// One choice of a trial.
#[derive(Clone, Copy, Debug)]
pub(super) struct Probe {
    node: NodeId,
    lit: Lit,
    /// The index of the next trial's first probe.
    end: usize,
    is_hypothesis: bool,
}

impl Search {
    /// Looks for a model in which many trials succeed, and tells whether there is any model. The first
    /// hypothesis and the first denial under it fail only if they must. It reports how many trials are done.
    pub fn try_all(
        &mut self,
        trials: impl Iterator<Item = (Subject, Vec<Cid>)>,
        budget: &Budget,
        mut report: impl FnMut(usize),
    ) -> Result<bool, Stop> {
        self.forget_choices();
        self.add_constants();
        let mut ends = Vec::new();
        for (subject, denied) in trials {
            let node = match subject {
                Subject::Individual(root) => self.graph.constant(root),
                Subject::Instance(concept) => self.graph.node(Source::Instance(concept), Sort::Object),
            };
            let end = self.probes.len() + 1 + denied.len();
            ends.push(end);
            let concepts = [subject.hypothesis()].into_iter().chain(denied.into_iter().map(|denied| !denied));
            for (index, concept) in concepts.enumerate() {
                let lit = self.member(node, concept);
                self.probes.push(Probe { node, lit, end, is_hypothesis: index == 0 });
            }
        }
        let outcome = self.run(&[], 0, &mut |search| {
            report(ends.partition_point(|&end| end <= search.progress.probed));
            budget.check()
        });
        self.probes.clear();
        Ok(matches!(outcome?, Outcome::Satisfiable(_)))
    }

    /// Whether the model just found rests on an inclusion that is not an axiom, and so limits all other objects.
    pub fn assumes_inclusion(&self) -> bool {
        self.graph[NodeId::GLOBAL].label.iter().any(|entry| {
            entry.concept.is_negated()
                && matches!(self.program.concepts.kind(entry.concept), Kind::Somewhere(_))
        })
    }

    /// Goes back to what holds without any choice.
    pub fn forget_choices(&mut self) {
        self.backtrack(0);
        self.progress.probed = 0;
    }

    #[inline]
    pub(super) fn is_probe_due(&self) -> bool {
        self.probes
            .get(self.progress.probed)
            .is_some_and(|probe| !probe.is_hypothesis || self.agenda.is_idle())
    }

    pub(super) fn probe(&mut self) -> Step {
        let Probe { node, lit, end, is_hypothesis } = self.probes[self.progress.probed];
        if self.trail.is_false(lit) {
            self.progress.probed = if is_hypothesis { end } else { self.progress.probed + 1 };
            return Ok(());
        }
        self.begin_level();
        self.progress.probed += 1;
        self.trail.require(lit, Reason::Decision)?;
        self.awaken(node)?;
        self.schedule(self.graph.representative(node, &mut Vec::new()));
        Ok(())
    }
}
