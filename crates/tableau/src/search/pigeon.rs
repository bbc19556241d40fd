//! Refuting pigeonhole problems by counting, where clause learning needs exponentially many steps.
//!
//! An open disjunction is a *pigeon*, and a set of disjuncts that exclude each other is a *hole*. If some pigeons
//! have fewer holes between them than they number, they cannot all be satisfied (Hall's theorem). Exclusions are
//! found by probing, as in Biere, Le Berre, Lonca and Manthey, "Detecting Cardinality Constraints in CNF".

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::analyze::Nogood;
use super::flock::{Flock, Pigeon, Rival};
use super::graph::{NodeId, Source};
use super::trail::{Lit, Proposition, Reason, Step};
use super::{Search, Visit};
use crate::program::Cid;

/// The first choices after a restart may be those that lead to the problem, so the next few are tried too.
const CHOICES_PER_ATTEMPT: u32 = 8;

/// When to count next. An attempt may do half as much work as has been done, and one that fails doubles the wait.
#[derive(Clone, Debug, Default)]
pub(super) struct Attempts {
    /// The work before the last one.
    last: u64,
    choices: u32,
    effort: u64,
}

impl Attempts {
    /// Begins an attempt if it is time, and tells whether it can afford to undo this many literals first.
    pub fn note_restart(&mut self, work: u64, chosen: u64) -> bool {
        let is_time = work >= 2 * self.last;
        if is_time {
            *self = Self { last: work, choices: CHOICES_PER_ATTEMPT, effort: work / 2 };
        }
        is_time && chosen <= self.effort
    }

    pub fn is_due(&self) -> bool {
        self.choices > 0 && self.effort > 0
    }

    fn spend(&mut self, effort: usize) {
        self.effort = self.effort.saturating_sub(effort as u64);
    }
}

/// The disjuncts that put some node into each concept.
type Alikes = FxHashMap<Cid, Vec<Lit>>;

impl Search {
    /// Counts the disjunctions that compete with one that offers a variable. Tells whether anything has changed.
    pub(super) fn count_pigeons(&mut self, variable: Lit) -> Step<bool> {
        let has_changed = match self.pigeon(variable).or_else(|| self.pigeon(!variable)) {
            Some(first) => self.hatch(&first)? || self.refute_flock(first)?,
            None => false,
        };
        self.attempts.choices -= u32::from(!has_changed);
        self.attempts.spend(1);
        Ok(has_changed)
    }

    fn refute_flock(&mut self, first: Pigeon) -> Step<bool> {
        let Some(literals) = self.gather(first)?.overcrowding() else { return Ok(false) };
        // The probes may have passed through any node, so nothing is lifted.
        self.learn(Nogood { literals, scope: 0 });
        Ok(true)
    }

    /// An open disjunction that offers the literal. One of two disjuncts is an exclusion, not a pigeon.
    fn pigeon(&self, disjunct: Lit) -> Option<Pigeon> {
        let clause = self.clauses.offers(disjunct).iter().find(|&&clause| {
            let literals = self.clauses.literals(clause);
            literals.len() > 3 && literals.contains(&disjunct) && self.is_wanted(clause)
        })?;
        let (disjuncts, denied): (Vec<_>, Vec<_>) =
            self.clauses.literals(*clause).iter().partition(|&&lit| self.trail.is_open(lit));
        Some(Pigeon { disjuncts, premises: denied.into_iter().map(|lit| !lit).collect() })
    }

    /// Where one node stands for more fillers than it has disjuncts, gives enough of them nodes of their own.
    fn hatch(&mut self, pigeon: &Pigeon) -> Step<bool> {
        let (mut node, holes) = (self.ends(pigeon.disjuncts[0])[1], pigeon.disjuncts.len() as u32);
        let Source::Child { index, .. } = self.graph[node].source else { return Ok(false) };
        if index >= holes || self.graph[node].state.weight == 1 {
            return Ok(false);
        }
        for _ in 0..holes {
            node = self.peel(node)?.unwrap_or(node);
        }
        Ok(true)
    }

    fn gather(&mut self, first: Pigeon) -> Step<Flock> {
        let (mut flock, mut alikes, mut probed) = (Flock::default(), Alikes::default(), 0);
        flock.admit(first);
        while let Some(pigeon) = flock.get(probed).filter(|_| self.attempts.effort > 0) {
            for lit in pigeon.disjuncts.clone() {
                let mut rivals = self.rivals(lit, &mut alikes)?;
                for rival in &rivals {
                    if let (None, Some(pigeon)) = (flock.owner(rival.lit), self.pigeon(rival.lit)) {
                        flock.admit(pigeon);
                    }
                }
                rivals.retain(|rival| flock.owner(rival.lit).is_some_and(|owner| owner != probed));
                flock.set_rivals(lit, rivals);
            }
            probed += 1;
        }
        Ok(flock)
    }

    /// The disjuncts that an open literal makes false, and those of the same concept that clash with it. If it
    /// fails by itself, it stays as a choice for the conflict to be learned from.
    fn rivals(&mut self, lit: Lit, alikes: &mut Alikes) -> Step<Vec<Rival>> {
        let alikes = match self.trail.proposition(lit) {
            Proposition::Member(_, concept) => {
                let concept = concept.negated_if(lit.is_negated());
                &alikes.entry(concept).or_insert_with(|| self.disjuncts_of(concept))[..]
            }
            _ => &[],
        };
        let (base, start) = (self.trail.level, self.trail.assigned.len());
        self.suppose(lit)?;
        let mut denials = self.trail.assigned[start..].to_vec();
        denials.retain(|&denial| !self.clauses.offers(denial).is_empty());
        let mut rivals = Vec::new();
        while let Some(denial) = denials.pop().filter(|_| self.attempts.effort > 0) {
            rivals.push(Rival { lit: !denial, premises: self.premises_up_to(base, vec![denial]) });
        }
        for &other in alikes {
            if self.attempts.effort == 0 || !self.trail.is_open(other) {
                continue;
            }
            if let Err(conflict) = self.suppose(other).and_then(|()| self.count_around(self.ends(other)[1])) {
                let premises = self.premises_up_to(base, self.nogood(conflict).literals);
                rivals.push(Rival { lit: other, premises });
            }
            self.backtrack(base + 1);
        }
        self.backtrack(base);
        Ok(rivals)
    }

    fn disjuncts_of(&mut self, concept: Cid) -> Vec<Lit> {
        self.attempts.spend(self.graph.ids().len() / 8);
        let all = self.graph.ids().filter_map(|node| self.find_member(node, concept));
        let mut all: Vec<_> =
            all.filter(|&lit| self.trail.is_open(lit) && self.pigeon(lit).is_some()).collect();
        // A formula is the same literal on every node.
        all.dedup();
        all
    }

    fn suppose(&mut self, lit: Lit) -> Step {
        let start = self.trail.assigned.len();
        self.begin_level();
        let step = self.trail.require(lit, Reason::Decision).and_then(|()| self.propagate());
        self.attempts.spend(self.trail.assigned.len() - start);
        step
    }

    /// Does what the ≤ restrictions of a node and of its neighbours force.
    fn count_around(&mut self, node: NodeId) -> Step {
        let node = self.graph.representative(node, &mut Vec::new());
        let neighbours = self.graph.live_edges(node).map(|edge| edge.to);
        for counter in [node].into_iter().chain(neighbours).collect::<Vec<_>>() {
            self.attempts.spend(1 + self.graph[counter].bounds.len());
            if self.graph[counter].is_awake() && self.count(counter)? == Visit::Again {
                self.propagate()?;
            }
        }
        Ok(())
    }

    /// The literals up to a level from which the later choices imply these.
    fn premises_up_to(&mut self, level: u32, mut pending: Vec<Lit>) -> SmallVec<[Lit; 4]> {
        let (mut seen, mut premises) = (FxHashSet::default(), SmallVec::new());
        while let Some(lit) = pending.pop() {
            if self.trail.level_of(lit) <= level {
                premises.push(lit);
            } else if seen.insert(lit) {
                self.premises(self.trail.reason(lit), lit, &mut pending);
            }
        }
        self.attempts.spend(seen.len() / 4);
        premises
    }
}
