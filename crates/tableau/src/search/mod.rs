//! The search for a model: a tableau run as a conflict-driven solver.
//!
//! Every rule application names its premises, so a clash yields a learned clause. The graph of the last
//! model stays in place between questions. Assumptions go on top of it, and undo only the choices that
//! stand in their way, so a question costs what it touches.

mod agenda;
mod analyze;
mod block;
mod census;
mod clauses;
mod count;
mod data;
mod decide;
mod expand;
mod flock;
mod foresee;
mod generate;
mod graph;
mod join;
mod lift;
mod links;
mod literal;
mod merge;
mod model;
mod order;
mod pigeon;
mod probe;
mod reader;
mod restart;
mod tally;
mod trail;
mod trigger;
mod undo;
mod witness;

use logic::{Budget, Sort, Stop};
use rustc_hash::FxHashMap;

use self::agenda::Agenda;
use self::analyze::{Lemmas, Marks};
use self::clauses::{ClauseId, Clauses};
use self::foresee::Precedents;
use self::graph::{Counting, Graph, NodeId};
use self::lift::Cores;
pub(crate) use self::links::Filler;
use self::order::Order;
use self::pigeon::Attempts;
use self::probe::Probe;
pub(crate) use self::probe::Subject;
pub(crate) use self::reader::{Reader, Truth};
use self::restart::Schedule;
use self::tally::Tallies;
use self::trail::{Lit, Reason, Step, Trail};
use self::trigger::Triggers;
use crate::Outcome;
use crate::program::{Cid, Program};

/// What a node needs next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Visit {
    Done,
    /// Something was derived, and has to be propagated first.
    Again,
    /// Only a choice helps; this literal is the one to try.
    Choose(Lit),
}

/// How far lists have been worked through.
#[derive(Clone, Copy, Debug, Default)]
struct Progress {
    standing: usize,
    /// The assumptions, and then the observed formulas.
    asked: usize,
    probed: usize,
    visits: u32,
    /// The required literals, by the DL-safe rules.
    joined: usize,
    /// How many values each unknown value has been checked to have room for.
    room: u64,
}

/// The last question: its assumptions, and their literals followed by those of the observed formulas.
#[derive(Clone, Debug, Default)]
struct Question {
    assumptions: Vec<Cid>,
    literals: Vec<Lit>,
}

/// Everything needed to return to the moment before a level began.
#[derive(Clone, Copy, Debug)]
struct Frame {
    trail: trail::Mark,
    graph: usize,
    triggers: [usize; 4],
    agenda: agenda::Mark,
    blockers: usize,
    progress: Progress,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Search {
    pub program: Program,
    trail: Trail,
    graph: Graph,
    /// The variables of equalities. Those of labels and edges are in the nodes.
    equalities: FxHashMap<(NodeId, NodeId), Lit>,
    clauses: Clauses,
    /// The clause that a literal asks for, by the neighbour that it concerns, if any.
    disjunctions: FxHashMap<(Lit, NodeId), ClauseId>,
    triggers: Triggers,
    agenda: Agenda,
    /// The oldest unblocked node with each signature.
    blockers: undo::Map<u128, NodeId>,
    /// The root of each data child that a rule has had to name.
    unknown_values: FxHashMap<NodeId, NodeId>,
    probes: Vec<Probe>,
    tallies: Tallies,
    frames: Vec<Frame>,
    progress: Progress,
    question: Question,
    order: Order,
    lemmas: Lemmas,
    marks: Marks,
    cores: Cores,
    precedents: Precedents,
    schedule: Schedule,
    attempts: Attempts,
    is_refuted: bool,
}

/// Looks at a running search, and may stop it.
type Check<'a> = &'a mut dyn FnMut(&Search) -> Result<(), Stop>;

/// How many steps pass between two looks at the budget.
const STEPS_PER_CHECK: usize = 256;

impl Search {
    pub fn new(program: Program) -> Self {
        Self { program, ..Self::default() }
    }

    /// Looks for a model of the program and the assumptions, in which each observed formula has a value.
    pub fn solve(&mut self, assumptions: &[Cid], observed: &[Cid], budget: &Budget) -> Result<Outcome, Stop> {
        let shared = self.retract(assumptions);
        self.add_constants();
        let mut question = std::mem::take(&mut self.question.literals);
        let news = assumptions[shared..].iter().chain(observed);
        question.extend(news.map(|&formula| self.member(NodeId::GLOBAL, formula)));
        self.question.assumptions.extend(&assumptions[shared..]);
        // A model of what this question shares with the last comes first, so that it serves the next too.
        let outcome = match self.run(&question[..shared], shared, &mut |_| budget.check()) {
            Ok(Outcome::Satisfiable(_)) => self.run(&question, assumptions.len(), &mut |_| budget.check()),
            settled => settled,
        };
        self.question.literals = question;
        log::trace!(
            "{} nodes, {} variables, {} conflicts",
            self.graph.ids().count(),
            self.trail.variables(),
            self.schedule.conflicts
        );
        outcome
    }

    /// The priority of the rules: propagation, DL-safe rules, the question, then whatever a node still needs.
    fn run(&mut self, question: &[Lit], assumptions: usize, check: Check) -> Result<Outcome, Stop> {
        for steps in 0.. {
            if self.is_refuted {
                break;
            }
            if steps % STEPS_PER_CHECK == 0 {
                check(self)?;
            }
            let step = match (self.propagate(), question.get(self.progress.asked)) {
                (Err(conflict), _) => Err(conflict),
                (Ok(()), _) if let Some(lit) = self.next_to_join() => self.join(lit),
                (Ok(()), Some(&lit)) if self.progress.asked >= assumptions => self.observe(lit),
                (Ok(()), Some(&lit)) if self.trail.is_false(lit) => match self.make_way_for(lit) {
                    Some(failed) => return Ok(Outcome::Unsatisfiable(failed)),
                    None => Ok(()),
                },
                (Ok(()), Some(&lit)) => self.assume(lit),
                (Ok(()), None) if self.is_probe_due() => self.probe(),
                (Ok(()), None) => match self.next_node() {
                    Some((node, may_choose)) => self.attend(node, may_choose),
                    None if self.recheck_unknown_values() => Ok(()),
                    None => match self.tally() {
                        Ok(false) => {
                            let values = question[assumptions..].iter().map(|&lit| self.trail.is_true(lit));
                            return Ok(Outcome::Satisfiable(values.collect()));
                        }
                        step => step.map(drop),
                    },
                },
            };
            if let Err(conflict) = step {
                self.learn(self.nogood(conflict));
            }
        }
        Ok(Outcome::Unsatisfiable(Vec::new()))
    }

    fn propagate(&mut self) -> Step {
        self.retry_lemmas()?;
        loop {
            if let Some(lit) = self.trail.next_assigned() {
                self.clauses.propagate(&mut self.trail, lit)?;
            } else if let Some(lit) = self.trail.next_required() {
                self.expand(lit)?;
            } else if let Some(&standing) = self.program.standing.get(self.progress.standing) {
                self.progress.standing += 1;
                self.establish(standing)?;
            } else {
                return Ok(());
            }
        }
    }

    fn attend(&mut self, node: NodeId, may_choose: bool) -> Step {
        let visit = self.visit(node, may_choose)?;
        if visit != Visit::Done {
            self.schedule(node);
        }
        if let Visit::Choose(lit) = visit { self.decide(lit) } else { Ok(()) }
    }

    /// The priority of a node's needs: forced merges, disjunctions, chosen merges, and last new children.
    fn visit(&mut self, node: NodeId, may_choose: bool) -> Step<Visit> {
        if !self.graph[node].is_awake() {
            return Ok(Visit::Done);
        }
        self.check_cores(node)?;
        if self.graph[node].state.counting == Counting::Stale && self.count(node)? == Visit::Again {
            return Ok(Visit::Again);
        }
        let mut need = self.satisfy_disjunctions(node)?;
        if need == Visit::Done && self.graph[node].state.counting != Counting::Done {
            need = self.count(node)?;
        }
        if need == Visit::Done && self.graph[node].sort == Sort::Data {
            need = self.check_values(node)?;
        }
        match need {
            Visit::Choose(_) if !may_choose => {
                self.postpone(node);
                if self.graph[node].state.visited == 0 && !self.graph[node].is_root() {
                    return Ok(Visit::Done);
                }
            }
            Visit::Done => {}
            _ => return Ok(need),
        }
        self.grow(node).map(|()| Visit::Done)
    }

    /// Gives the roots that translation has added their nodes.
    fn add_constants(&mut self) {
        for root in self.program.roots.from(self.graph.constants()) {
            self.graph.add_constant(root, self.program.roots.sort(root));
        }
    }

    fn assume(&mut self, lit: Lit) -> Step {
        let reason = Reason::Assumption(self.progress.asked as u32);
        self.begin_level();
        self.progress.asked += 1;
        self.trail.require(lit, reason)
    }

    fn observe(&mut self, lit: Lit) -> Step {
        self.begin_level();
        self.progress.asked += 1;
        self.trail.require(lit.negated_if(self.trail.is_false(lit)), Reason::Decision)
    }

    /// Undoes the last choice that makes an assumption false. If none does, returns the assumptions that do.
    fn make_way_for(&mut self, assumption: Lit) -> Option<Vec<usize>> {
        let (mut failed, mut last_choice) = (vec![self.progress.asked], 0);
        for cause in self.decisions_behind(vec![!assumption]) {
            match self.trail.reason(cause) {
                Reason::Assumption(index) => failed.push(index as usize),
                _ => last_choice = last_choice.max(self.trail.level_of(cause)),
            }
        }
        if last_choice > 0 {
            self.backtrack(last_choice - 1);
            return None;
        }
        failed.sort_unstable();
        Some(failed)
    }

    /// Takes the last question back, except for the assumptions with which the next begins. Returns their number.
    fn retract(&mut self, next: &[Cid]) -> usize {
        let Question { assumptions, literals } = &mut self.question;
        let shared = assumptions.iter().zip(next).take_while(|(last, next)| last == next).count();
        assumptions.truncate(shared);
        literals.truncate(shared);
        if self.progress.asked > shared {
            self.backtrack(self.frames.partition_point(|frame| frame.progress.asked <= shared) as u32 - 1);
        }
        shared
    }

    fn begin_level(&mut self) {
        self.frames.push(Frame {
            trail: self.trail.begin_level(),
            graph: self.graph.begin_level(),
            triggers: self.triggers.mark(),
            agenda: self.agenda.mark(),
            blockers: self.blockers.mark(),
            progress: self.progress,
        });
    }

    fn backtrack(&mut self, level: u32) {
        let Some(&frame) = self.frames.get(level as usize) else { return };
        self.frames.truncate(level as usize);
        self.trail.restore(frame.trail, level, |lit| self.order.offer(lit));
        self.order.unpark(level);
        self.graph.restore(frame.graph, level);
        self.triggers.restore(frame.triggers);
        self.agenda.restore(frame.agenda);
        self.blockers.restore(frame.blockers);
        self.lemmas.restore(level);
        self.progress = frame.progress;
    }
}
