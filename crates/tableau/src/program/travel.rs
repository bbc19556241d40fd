//! What restrictions say across an edge.

use super::{Cid, Kind, Program, Rid, State};

impl Program {
    /// ∃R.C for a composite role, as the initial state of its automaton.
    pub fn paths(&mut self, role: Rid, filler: Cid) -> Cid {
        let initial = self.automata.initial(&self.roles, role);
        self.concepts.intern(Kind::Path(initial, filler))
    }

    /// That some path leads into the filler from a state that a move has reached.
    #[inline]
    pub fn rest_of_path(&mut self, state: State, filler: Cid) -> Cid {
        match self.automata.moves(state) {
            [] => filler,
            _ => self.concepts.intern(Kind::Path(state, filler)),
        }
    }

    /// Lists what a negated concept requires of a neighbour in a named role.
    #[inline]
    pub fn across(&mut self, universal: Cid, edge: Rid, into: &mut Vec<Cid>) {
        match self.concepts.kind(universal) {
            Kind::AtLeast(1, role, filler) if self.roles.includes(edge, role) => into.push(!filler),
            Kind::Path(state, filler) => {
                for index in 0..self.automata.moves(state).len() {
                    let (letter, next) = self.automata.moves(state)[index];
                    if self.roles.includes(edge, letter) {
                        into.push(if next == state { universal } else { !self.rest_of_path(next, filler) });
                    }
                }
            }
            _ => {}
        }
    }

    /// The named role R, if the concept is ≤1 R.⊤.
    pub fn as_functional(&self, concept: Cid) -> Option<Rid> {
        match self.concepts.kind(concept) {
            Kind::AtLeast(2, role, Cid::TOP) if concept.is_negated() && self.roles.is_named(role) => {
                Some(role)
            }
            _ => None,
        }
    }
}
