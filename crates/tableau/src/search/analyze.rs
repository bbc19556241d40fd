//! Conflict analysis: learning a clause at the first unique implication point, and jumping back.
//!
//! Two things differ from a SAT solver. Analysis does not stop at a literal on a node that the jump removes,
//! since a clause about it would say nothing to the graph that remains. And a jump goes neither below the
//! birth of the node that it concerns nor over very many levels. The clause then asserts its literal *late*,
//! above the level on which it became unit, and has to assert it again after a deeper jump.

use rustc_hash::FxHashSet;

use super::Search;
use super::clauses::{ClauseId, Origin};
use super::trail::{Conflict, Lit, Proposition, Reason, Step};

/// A longer jump would throw away more unrelated work than it is worth.
const LONGEST_JUMP: u32 = 100;
const MINIMISATION_DEPTH: u32 = 20;

/// The clauses that have asserted a literal late.
#[derive(Clone, Debug, Default)]
pub(super) struct Lemmas {
    /// Each with the level on which it did.
    late: Vec<(ClauseId, u32)>,
    /// Those whose literal has been unassigned since.
    pub retry: Vec<ClauseId>,
}

impl Lemmas {
    pub fn restore(&mut self, level: u32) {
        while let Some((clause, _)) = self.late.pop_if(|(_, asserted_on)| *asserted_on > level) {
            self.retry.push(clause);
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Mark {
    #[default]
    None,
    /// In the nogood, or implied by it.
    Seen,
    /// Known not to be implied by it.
    Needed,
}

/// Marks on variables for one analysis.
#[derive(Clone, Debug, Default)]
pub(super) struct Marks {
    marks: Vec<Mark>,
    marked: Vec<Lit>,
}

impl Marks {
    pub fn clear(&mut self, variables: usize) {
        self.marked.drain(..).for_each(|lit| self.marks[lit.var()] = Mark::None);
        self.marks.resize(variables, Mark::None);
    }

    fn set(&mut self, lit: Lit, mark: Mark) {
        self.marks[lit.var()] = mark;
        self.marked.push(lit);
    }

    /// Marks a literal, and tells whether that is news.
    pub fn see(&mut self, lit: Lit) -> bool {
        let is_new = self.marks[lit.var()] == Mark::None;
        if is_new {
            self.set(lit, Mark::Seen);
        }
        is_new
    }
}

/// True literals that cannot all hold.
pub(super) struct Nogood {
    pub literals: Vec<Lit>,
    /// The least depth of a node that its proof mentions.
    pub scope: u32,
}

impl Search {
    /// Adds the premises from which the reason gives `implied`, and returns the scope of that step.
    #[inline]
    pub(super) fn premises(&self, reason: Reason, implied: Lit, into: &mut Vec<Lit>) -> u32 {
        let matters = |&lit: &Lit| lit != Lit::TRUE;
        match reason {
            Reason::Decision | Reason::Assumption(_) => {}
            Reason::Rule(first, second) => into.extend([first, second].into_iter().filter(matters)),
            Reason::Premises(start, end) => {
                into.extend(self.trail.stored_premises(start, end).iter().copied().filter(matters));
            }
            Reason::Clause(clause) => {
                into.extend(
                    self.clauses.literals(clause).iter().filter(|&&lit| lit != implied).map(|&lit| !lit),
                );
                if let Origin::Learned { scope, .. } = self.clauses.origin(clause) {
                    return scope;
                }
            }
        }
        u32::MAX
    }

    pub(super) fn is_chosen(&self, lit: Lit) -> bool {
        matches!(self.trail.reason(lit), Reason::Decision | Reason::Assumption(_))
    }

    /// The least depth of the literal's nodes.
    #[inline]
    pub(super) fn depth(&self, lit: Lit) -> u32 {
        self.graph[self.ends(lit)[0]].depth
    }

    /// The decisions and assumptions on which some true literals rest.
    pub(super) fn decisions_behind(&self, mut pending: Vec<Lit>) -> impl Iterator<Item = Lit> {
        let mut seen = FxHashSet::default();
        std::iter::from_fn(move || {
            while let Some(lit) = pending.pop() {
                if self.trail.level_of(lit) > 0 && seen.insert(lit) {
                    if self.is_chosen(lit) {
                        return Some(lit);
                    }
                    self.premises(self.trail.reason(lit), lit, &mut pending);
                }
            }
            None
        })
    }

    pub(super) fn nogood(&self, conflict: Conflict) -> Nogood {
        let mut literals = Vec::from_iter((conflict.implied != Lit::FALSE).then_some(!conflict.implied));
        let scope = self.premises(conflict.reason, conflict.implied, &mut literals);
        Nogood { literals, scope }
    }

    pub(super) fn learn(&mut self, mut nogood: Nogood) {
        let point = loop {
            let level = nogood.literals.iter().map(|&lit| self.trail.level_of(lit)).max().unwrap_or(0);
            if level == 0 {
                self.is_refuted = true;
                return;
            }
            self.lift(&nogood, level);
            if let Some(point) = self.resolve(&mut nogood, level) {
                break point;
            }
        };
        self.minimise(&mut nogood);
        self.note_setback(self.trail.level_of(point));
        self.order.decay();
        self.jump(point, nogood);
    }

    /// Resolves the literals of the level away until one is left, and takes that one out of the nogood.
    /// None is left if they were all implied late, from lower levels.
    fn resolve(&mut self, nogood: &mut Nogood, level: u32) -> Option<Lit> {
        self.marks.clear(self.trail.variables());
        let mut incoming = std::mem::take(&mut nogood.literals);
        let mut place =
            self.frames.get(level as usize).map_or(self.trail.assigned.len(), |next| next.trail.assigned);
        let mut open = 0;
        loop {
            for lit in incoming.drain(..) {
                if self.trail.level_of(lit) == 0 {
                    nogood.scope = 0;
                } else if self.marks.see(lit) {
                    self.order.bump(lit);
                    nogood.scope = nogood.scope.min(if nogood.scope > 0 { self.depth(lit) } else { 0 });
                    if self.trail.level_of(lit) == level { open += 1 } else { nogood.literals.push(lit) }
                }
            }
            if open == 0 {
                return None;
            }
            place = self.trail.assigned[..place]
                .iter()
                .rposition(|lit| self.marks.marks[lit.var()] == Mark::Seen)?;
            let lit = self.trail.assigned[place];
            if open == 1
                && (self.is_chosen(lit)
                    || self.birth_of_owner(lit) < level && !self.leads_back_to_assumption(lit, nogood, level))
            {
                return Some(lit);
            }
            open -= 1;
            let reason = self.trail.reason(lit);
            if let Reason::Clause(clause) = reason {
                self.clauses.note_use(clause);
            }
            nogood.scope = nogood.scope.min(self.premises(reason, lit, &mut incoming));
        }
    }

    /// Whether a literal that fails by itself follows from just one other, on the level of an assumption. Rules
    /// do not run backwards, so a chain of them would otherwise be followed once for each of its links.
    fn leads_back_to_assumption(&self, lit: Lit, nogood: &Nogood, level: u32) -> bool {
        nogood.literals.is_empty()
            && matches!(self.opening(level), Some(Reason::Assumption(_)))
            && matches!(self.trail.reason(lit), Reason::Rule(_, other) if self.trail.level_of(other) == 0)
    }

    /// The reason of the first literal that a level has assigned.
    pub(super) fn opening(&self, level: u32) -> Option<Reason> {
        let first = *self.trail.assigned.get(self.frames[level as usize - 1].trail.assigned)?;
        (self.trail.level_of(first) == level).then(|| self.trail.reason(first))
    }

    /// The level below which the literal's nodes do not exist. Constants always do.
    fn birth_of_owner(&self, lit: Lit) -> u32 {
        let owner = &self.graph[self.ends(lit)[1]];
        match owner.state.life {
            _ if owner.is_root() => 0,
            super::graph::Life::Unborn => u32::MAX,
            _ => owner.state.born,
        }
    }

    /// Drops the literals that the others imply.
    fn minimise(&mut self, nogood: &mut Nogood) {
        let mut scratch = Vec::new();
        let scope = nogood.scope;
        nogood.literals.retain(|&lit| !self.is_implied(lit, scope, MINIMISATION_DEPTH, &mut scratch));
    }

    /// Whether marked literals imply this one, by steps that do not widen the scope.
    fn is_implied(&mut self, lit: Lit, scope: u32, fuel: u32, scratch: &mut Vec<Lit>) -> bool {
        if fuel == 0 || self.is_chosen(lit) {
            return false;
        }
        let start = scratch.len();
        let in_scope = self.premises(self.trail.reason(lit), lit, scratch) >= scope;
        let is_implied = in_scope
            && (start..scratch.len()).all(|index| {
                let premise = scratch[index];
                match self.marks.marks[premise.var()] {
                    _ if self.trail.level_of(premise) == 0 => scope == 0,
                    Mark::None => {
                        let holds = (scope == 0 || self.depth(premise) >= scope)
                            && self.is_implied(premise, scope, fuel - 1, scratch);
                        self.marks.set(premise, if holds { Mark::Seen } else { Mark::Needed });
                        holds
                    }
                    mark => mark == Mark::Seen,
                }
            });
        scratch.truncate(start);
        is_implied
    }

    fn note_setback(&mut self, level: u32) {
        let first = self.trail.assigned[self.frames[level as usize - 1].trail.assigned];
        if let (Reason::Decision, Proposition::Member(_, concept)) =
            (self.trail.reason(first), self.trail.proposition(first))
        {
            self.order.note_setback(concept.negated_if(first.is_negated()));
        }
    }

    /// Stores the learned clause, and goes back to where it makes `point` false.
    fn jump(&mut self, point: Lit, mut nogood: Nogood) {
        let level = self.trail.level_of(point);
        nogood.literals.sort_unstable_by_key(|&lit| std::cmp::Reverse(self.trail.level_of(lit)));
        let mut levels: Vec<_> = nogood.literals.iter().map(|&lit| self.trail.level_of(lit)).collect();
        levels.dedup();
        let unit_on = levels.first().copied().unwrap_or(0);
        let target = unit_on.max(self.birth_of_owner(point)).min(level - 1);
        let target = if level - target > LONGEST_JUMP { level - 1 } else { target };

        let literals: Vec<_> = [point].iter().chain(&nogood.literals).map(|&lit| !lit).collect();
        let origin = Origin::Learned { glue: levels.len() as u32 + 1, scope: nogood.scope, used: true };
        let clause = self.clauses.add(&literals, origin);
        self.backtrack(target);
        let asserted = self.trail.assign(!point, Reason::Clause(clause));
        debug_assert!(asserted.is_ok());
        if target > unit_on {
            self.lemmas.late.push((clause, target));
        }
        self.keep_schedule(levels.last().copied().unwrap_or(level));
    }

    /// Lets the clauses whose late literals were unassigned assert them again, where they still can.
    pub(super) fn retry_lemmas(&mut self) -> Step {
        while let Some(clause) = self.lemmas.retry.pop() {
            let literals = self.clauses.literals(clause);
            let mut possible = literals.iter().copied().filter(|&lit| !self.trail.is_false(lit));
            let lit = match (possible.next(), possible.next()) {
                _ if !matches!(self.clauses.origin(clause), Origin::Learned { .. }) => continue,
                (None, _) => return Err(Conflict { implied: Lit::FALSE, reason: Reason::Clause(clause) }),
                (Some(lit), None) => lit,
                _ => continue,
            };
            if self.birth_of_owner(lit) == u32::MAX {
                self.graph.keep(self.ends(lit)[1]).lemmas.push(clause);
                continue;
            }
            let level = self.trail.level;
            if level > 0 && literals.iter().all(|&other| other == lit || self.trail.level_of(other) < level) {
                self.lemmas.late.push((clause, level));
            }
            self.trail.assign(lit, Reason::Clause(clause))?;
        }
        Ok(())
    }
}
