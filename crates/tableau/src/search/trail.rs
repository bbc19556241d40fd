//! The assignment, and the two trails that record it.
//!
//! A learned clause may assign a literal that nothing needs, and a false ∀ is an ∃. So a true literal is
//! *required* only when a rule asks for it, and only required literals are expanded. The graph is made of
//! them alone; the other assignments merely prune the search.

use std::ops::Not;

use super::clauses::ClauseId;
use super::graph::NodeId;
use crate::program::{Cid, Rid};

/// A variable with a sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Lit(u32);

impl Lit {
    pub const TRUE: Self = Self(0);
    pub const FALSE: Self = Self(1);

    pub fn positive(var: usize) -> Self {
        Self((var as u32) << 1)
    }

    pub fn var(self) -> usize {
        self.0 as usize >> 1
    }

    pub fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn negated_if(self, negate: bool) -> Self {
        Self(self.0 ^ u32::from(negate))
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// What a variable says. Concepts and roles are without flags.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Proposition {
    Member(NodeId, Cid),
    Edge(NodeId, NodeId, Rid),
    Equal(NodeId, NodeId),
}

/// Why a literal is true. Premises are true literals that imply it in every model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Decision,
    Assumption(u32),
    /// Two premises; [`Lit::TRUE`] stands in for a missing one.
    Rule(Lit, Lit),
    /// A range of the trail's store of premises.
    Premises(u32, u32),
    Clause(ClauseId),
}

impl Reason {
    pub const AXIOM: Self = Self::Rule(Lit::TRUE, Lit::TRUE);

    pub fn from(premise: Lit) -> Self {
        Self::Rule(premise, Lit::TRUE)
    }
}

/// The reason implies a literal that is false.
#[derive(Clone, Copy, Debug)]
pub(super) struct Conflict {
    pub implied: Lit,
    pub reason: Reason,
}

/// The result of a step that may run into a conflict.
pub(super) type Step<T = ()> = Result<T, Conflict>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Open,
    True,
    Required,
}

#[derive(Clone, Copy, Debug)]
struct Variable {
    proposition: Proposition,
    level: u32,
    reason: Reason,
}

/// The lengths of the trails when a level began.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    pub assigned: usize,
    required: usize,
    premises: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Trail {
    variables: Vec<Variable>,
    status: Vec<Status>,
    /// For each literal, whether it was the value that its variable had last.
    saved: Vec<bool>,
    pub assigned: Vec<Lit>,
    pub required: Vec<Lit>,
    premises: Vec<Lit>,
    /// How far the clauses have seen `assigned`, and the rules `required`.
    propagated: usize,
    expanded: usize,
    pub level: u32,
    /// How many assignments have been undone, as a measure of the work so far.
    pub undone: u64,
}

impl Default for Trail {
    fn default() -> Self {
        let proposition = Proposition::Member(NodeId::GLOBAL, Cid::TOP);
        Self {
            variables: vec![Variable { proposition, level: 0, reason: Reason::AXIOM }],
            status: vec![Status::Required, Status::Open],
            saved: vec![false; 2],
            assigned: Vec::new(),
            required: Vec::new(),
            premises: Vec::new(),
            propagated: 0,
            expanded: 0,
            level: 0,
            undone: 0,
        }
    }
}

impl Trail {
    pub fn variables(&self) -> usize {
        self.variables.len()
    }

    pub fn add_variable(&mut self, proposition: Proposition) -> Lit {
        self.variables.push(Variable { proposition, level: 0, reason: Reason::AXIOM });
        self.status.extend([Status::Open; 2]);
        self.saved.extend([false; 2]);
        Lit::positive(self.variables.len() - 1)
    }

    #[inline]
    pub fn proposition(&self, lit: Lit) -> Proposition {
        self.variables[lit.var()].proposition
    }

    #[inline]
    pub fn level_of(&self, lit: Lit) -> u32 {
        self.variables[lit.var()].level
    }

    #[inline]
    pub fn reason(&self, lit: Lit) -> Reason {
        self.variables[lit.var()].reason
    }

    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.status[lit.0 as usize] != Status::Open
    }

    #[inline]
    pub fn is_false(&self, lit: Lit) -> bool {
        self.is_true(!lit)
    }

    #[inline]
    pub fn is_open(&self, lit: Lit) -> bool {
        !self.is_true(lit) && !self.is_false(lit)
    }

    #[inline]
    pub fn is_required(&self, lit: Lit) -> bool {
        self.status[lit.0 as usize] == Status::Required
    }

    /// Whether the literal was true when its variable last had a value.
    pub fn is_saved(&self, lit: Lit) -> bool {
        self.saved[lit.0 as usize]
    }

    /// Makes a literal true, without asking for it to be expanded.
    #[inline]
    pub fn assign(&mut self, lit: Lit, reason: Reason) -> Step {
        if self.is_false(lit) {
            return Err(Conflict { implied: lit, reason });
        }
        if !self.is_true(lit) {
            self.status[lit.0 as usize] = Status::True;
            let variable = &mut self.variables[lit.var()];
            (variable.level, variable.reason) = (self.level, reason);
            self.assigned.push(lit);
        }
        Ok(())
    }

    /// Makes a literal true and required.
    #[inline]
    pub fn require(&mut self, lit: Lit, reason: Reason) -> Step {
        if !self.is_required(lit) {
            self.assign(lit, reason)?;
            self.status[lit.0 as usize] = Status::Required;
            self.required.push(lit);
        }
        Ok(())
    }

    /// Requires a literal that is true already.
    pub fn adopt(&mut self, lit: Lit) -> Step {
        debug_assert!(self.is_true(lit));
        self.require(lit, Reason::AXIOM)
    }

    pub fn because(&mut self, premises: &[Lit]) -> Reason {
        debug_assert!(premises.iter().all(|&premise| self.is_true(premise)));
        match *premises {
            [] => Reason::AXIOM,
            [only] => Reason::from(only),
            [first, second] => Reason::Rule(first, second),
            _ => {
                let start = self.premises.len() as u32;
                self.premises.extend_from_slice(premises);
                Reason::Premises(start, self.premises.len() as u32)
            }
        }
    }

    /// The conflict that these true literals cannot all hold.
    pub fn clash(&mut self, literals: &[Lit]) -> Conflict {
        Conflict { implied: Lit::FALSE, reason: self.because(literals) }
    }

    pub fn stored_premises(&self, start: u32, end: u32) -> &[Lit] {
        &self.premises[start as usize..end as usize]
    }

    #[inline]
    pub fn next_assigned(&mut self) -> Option<Lit> {
        self.assigned.get(self.propagated).copied().inspect(|_| self.propagated += 1)
    }

    #[inline]
    pub fn next_required(&mut self) -> Option<Lit> {
        self.required.get(self.expanded).copied().inspect(|_| self.expanded += 1)
    }

    pub fn begin_level(&mut self) -> Mark {
        debug_assert!(self.propagated == self.assigned.len() && self.expanded == self.required.len());
        self.level += 1;
        Mark { assigned: self.assigned.len(), required: self.required.len(), premises: self.premises.len() }
    }

    pub fn restore(&mut self, mark: Mark, level: u32, mut on_unassign: impl FnMut(Lit)) {
        for lit in self.required.drain(mark.required..) {
            self.status[lit.0 as usize] = Status::True;
        }
        self.undone += (self.assigned.len() - mark.assigned) as u64;
        for lit in self.assigned.drain(mark.assigned..) {
            self.status[lit.0 as usize] = Status::Open;
            (self.saved[lit.0 as usize], self.saved[(!lit).0 as usize]) = (true, false);
            on_unassign(lit);
        }
        self.premises.truncate(mark.premises);
        (self.propagated, self.expanded, self.level) = (mark.assigned, mark.required, level);
    }
}
