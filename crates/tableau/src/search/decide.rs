//! Disjunctions, and the choice of a disjunct.

use super::clauses::{ClauseId, Origin};
use super::graph::NodeId;
use super::trail::{Conflict, Lit, Proposition, Reason, Step};
use super::{Search, Visit};
use crate::program::Kind;

/// How a disjunction stands.
enum Options {
    Satisfied,
    /// A disjunct is true, and has only to be required.
    True(Lit),
    /// No disjunct but this one can be true. It is [`Lit::FALSE`] if none can.
    Last(Lit),
    Several,
}

impl Search {
    /// Makes `owner` responsible for a disjunction that the required literal `guard` asks for.
    pub(super) fn offer(
        &mut self,
        owner: NodeId,
        guard: Lit,
        neighbour: NodeId,
        disjuncts: impl FnOnce(&mut Self) -> Vec<Lit>,
    ) -> Step {
        let clause = match self.disjunctions.get(&(guard, neighbour)) {
            Some(&clause) => clause,
            None => {
                let mut literals = disjuncts(self);
                if literals.iter().any(|&lit| self.trail.is_required(lit)) {
                    return Ok(());
                }
                literals.push(!guard);
                literals.sort_unstable();
                literals.dedup();
                literals.retain(|&lit| lit != Lit::FALSE);
                // The best watches are those that a backjump frees first.
                let trail = &self.trail;
                literals
                    .sort_by_key(|&lit| trail.is_false(lit).then(|| std::cmp::Reverse(trail.level_of(lit))));
                let origin =
                    if neighbour == NodeId::GLOBAL { Origin::Disjunction(guard) } else { Origin::Neighbour };
                let clause = self.clauses.add(&literals, origin);
                self.disjunctions.insert((guard, neighbour), clause);
                clause
            }
        };
        if self.advance(clause)? == Visit::Done || self.is_satisfied(clause) {
            return Ok(());
        }
        self.clauses.literals(clause).iter().for_each(|&lit| self.order.offer(lit));
        self.graph.change(owner).disjunctions.push(clause);
        self.schedule(owner);
        Ok(())
    }

    fn is_satisfied(&self, clause: ClauseId) -> bool {
        self.clauses.literals(clause).iter().any(|&lit| self.trail.is_required(lit))
    }

    fn options(&self, clause: ClauseId) -> Options {
        let mut options = Options::Last(Lit::FALSE);
        for &lit in self.clauses.literals(clause) {
            options = match options {
                _ if self.trail.is_required(lit) => return Options::Satisfied,
                _ if self.trail.is_false(lit) => continue,
                Options::True(_) => continue,
                _ if self.trail.is_true(lit) => Options::True(lit),
                Options::Last(Lit::FALSE) => Options::Last(lit),
                _ => Options::Several,
            };
        }
        options
    }

    /// Does what a disjunction forces. [`Visit::Choose`] carries no literal worth trying yet.
    fn advance(&mut self, clause: ClauseId) -> Step<Visit> {
        match self.options(clause) {
            Options::Satisfied => return Ok(Visit::Done),
            Options::Several => return Ok(Visit::Choose(Lit::TRUE)),
            Options::True(lit) => self.trail.adopt(lit)?,
            Options::Last(Lit::FALSE) => {
                return Err(Conflict { implied: Lit::FALSE, reason: Reason::Clause(clause) });
            }
            Options::Last(lit) => self.trail.require(lit, Reason::Clause(clause))?,
        }
        Ok(Visit::Again)
    }

    pub(super) fn satisfy_disjunctions(&mut self, node: NodeId) -> Step<Visit> {
        while let Some(&clause) = self.graph[node].disjunctions.get(self.graph[node].state.decided as usize) {
            match self.advance(clause)? {
                Visit::Done => self.graph.change(node).state.decided += 1,
                Visit::Again => return Ok(Visit::Again),
                Visit::Choose(_) => return self.pick_disjunct(clause),
            }
        }
        Ok(Visit::Done)
    }

    fn pick_disjunct(&mut self, clause: ClauseId) -> Step<Visit> {
        let open = self.clauses.literals(clause).iter().copied().filter(|&lit| self.trail.is_open(lit));
        let Some(best) = open.min_by_key(|&lit| self.promise(lit)) else { return Ok(Visit::Again) };
        let Some(premises) = self.refutation(best) else { return Ok(Visit::Choose(best)) };
        let reason = self.trail.because(&premises);
        self.trail.assign(!best, reason).map(|()| Visit::Again)
    }

    /// Lower for a better disjunct: one that held before, has seldom failed elsewhere, and asks for little.
    fn promise(&self, lit: Lit) -> impl Ord + use<> {
        let phase = u8::from(!self.trail.is_saved(lit)) + u8::from(self.trail.is_saved(!lit));
        let Proposition::Member(_, concept) = self.trail.proposition(lit) else {
            return (phase, 0, if lit.is_negated() { 0 } else { 3 }, lit);
        };
        let cost = match (self.program.concepts.kind(concept), lit.is_negated()) {
            (Kind::AtLeast(..), true) => 1,
            (Kind::And(_), true) => 2,
            (Kind::Somewhere(_), true) => 6,
            (_, true) => 0,
            (Kind::And(_), false) => 4,
            (Kind::AtLeast(..) | Kind::Nominal(_) | Kind::Somewhere(_), false) => 5,
            (_, false) => 3,
        };
        (phase, self.order.setbacks(concept.negated_if(lit.is_negated())), cost, lit)
    }

    /// True literals with which this one would clash at once. Seeing that is cheaper than a conflict.
    pub(super) fn refutation(&self, lit: Lit) -> Option<Vec<Lit>> {
        let Proposition::Member(node, concept) = self.trail.proposition(lit) else { return None };
        match (self.program.concepts.kind(concept), lit.is_negated()) {
            (Kind::Class(_), false) => self.disjointness(node, concept),
            (Kind::And(list), false) => {
                let parts = self.program.concepts.list(list);
                parts.iter().find_map(|&part| self.true_member(node, !part)).map(|denial| vec![denial])
            }
            (Kind::AtLeast(1, role, filler), true) => self.graph[node]
                .edges
                .iter()
                .filter(|edge| self.program.roles.includes(edge.role, role))
                .find_map(|edge| Some(vec![edge.lit, self.true_member(edge.to, filler)?])),
            _ => None,
        }
    }

    /// Proposes a literal that is not false, or requires it if it is true already.
    pub(super) fn prefer(&mut self, lit: Lit) -> Step<Visit> {
        if self.trail.is_true(lit) {
            self.trail.adopt(lit).map(|()| Visit::Again)
        } else {
            Ok(Visit::Choose(lit))
        }
    }

    /// Opens a level with the variable that recent conflicts have used most, or else with the proposal.
    pub(super) fn decide(&mut self, proposal: Lit) -> Step {
        let active = self.most_active();
        if self.attempts.is_due() {
            active.into_iter().for_each(|lit| self.order.offer(lit));
            if self.count_pigeons(active.unwrap_or(proposal))? {
                return Ok(());
            }
        }
        self.begin_level();
        match active {
            None => self.trail.require(proposal, Reason::Decision),
            Some(disjunct) if self.trail.is_saved(!disjunct) => {
                self.trail.assign(!disjunct, Reason::Decision)
            }
            Some(disjunct) => self.trail.require(disjunct, Reason::Decision),
        }
    }

    /// The most active variable that could satisfy an open disjunction, with the sign that would.
    fn most_active(&mut self) -> Option<Lit> {
        while let Some(variable) = self.order.pop() {
            if !self.trail.is_open(variable) {
                continue;
            }
            let wanted = self.clauses.offers(variable).iter().find(|&&clause| self.is_wanted(clause));
            match wanted {
                Some(&clause) => {
                    return self
                        .clauses
                        .literals(clause)
                        .iter()
                        .copied()
                        .find(|lit| lit.var() == variable.var());
                }
                None => {
                    let offers = self.clauses.offers(variable).iter();
                    // A disjunction that is not required offers its variables again when it is.
                    if let Some(level) = offers.filter_map(|&clause| self.satisfied_since(clause)).max() {
                        self.order.park(variable, level);
                    }
                }
            }
        }
        None
    }

    /// The level on which a required disjunction got a true disjunct.
    fn satisfied_since(&self, clause: ClauseId) -> Option<u32> {
        let Origin::Disjunction(guard) = self.clauses.origin(clause) else { return None };
        let true_ones = self.clauses.literals(clause).iter().filter(|&&lit| self.trail.is_true(lit));
        self.trail.is_required(guard).then(|| true_ones.map(|&lit| self.trail.level_of(lit)).min())?
    }

    pub(super) fn is_wanted(&self, clause: ClauseId) -> bool {
        let Origin::Disjunction(guard) = self.clauses.origin(clause) else { return false };
        self.trail.is_required(guard)
            && self.graph[self.ends(guard)[1]].is_awake()
            && !self.clauses.literals(clause).iter().any(|&lit| self.trail.is_true(lit))
    }
}
