//! What an old state must satisfy, and the unknown old values on which that depends.

use logic::{Effect, Formula, Terms};
use rustc_hash::FxHashSet;

use crate::state::{Footprint, Influence};

/// The effects that changed their atom. The other touched atoms had their new value already.
pub(super) type Diagram = FxHashSet<usize>;

/// What the old state must satisfy.
#[derive(Clone, Copy)]
pub(super) enum Obligation {
    /// A formula that comes from this statement of the knowledge base.
    Statement {
        statement: usize,
        formula: Formula,
        /// Whether each model of the result satisfies it too.
        holds_now: bool,
    },
    /// The effect with this index changed its atom only if it fired, and if it fired its literal holds now.
    Condition(usize, Effect),
}

impl Obligation {
    pub(super) fn statement(self) -> Option<usize> {
        if let Self::Statement { statement, .. } = self { Some(statement) } else { None }
    }

    pub(super) fn holds_now(self) -> bool {
        matches!(self, Self::Statement { holds_now: true, .. })
    }

    pub(super) fn scope(self, terms: &Terms, undoing: &mut Footprint<'_>) -> Vec<Influence> {
        match self {
            Self::Statement { formula, .. } => undoing.scope(terms, formula),
            Self::Condition(change, effect) => {
                let mut scope = undoing.scope(terms, effect.condition);
                scope.extend(scope.clone().into_iter().map(Influence::reversed));
                scope.push(Influence { change, grows: false });
                scope.sort_unstable();
                scope.dedup();
                scope
            }
        }
    }

    /// The formula of the new state which says that this is met if the chosen effects are undone.
    pub(super) fn met(
        self,
        terms: &mut Terms,
        undoing: &mut Footprint<'_>,
        chosen: &dyn Fn(usize) -> bool,
    ) -> Formula {
        match self {
            Self::Statement { formula, holds_now: true, .. } => undoing.still(terms, formula, chosen),
            Self::Statement { formula, .. } => undoing.after(terms, formula, chosen),
            Self::Condition(index, Effect { condition, change, .. }) => {
                let (fired, holds) = (undoing.after(terms, condition, chosen), change.formula(terms));
                if chosen(index) {
                    terms.conjunction([fired, holds])
                } else {
                    terms.implication(fired, holds)
                }
            }
        }
    }
}

/// An obligation, and whether it is read with the best choices made.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    pub(super) obligation: Obligation,
    pub(super) takes_best: bool,
}

/// Something with the changes that bear on it.
pub(super) type Scoped<T = Obligation> = (Vec<Influence>, T);

/// The atoms in a scope whose old value is unknown.
pub(super) fn unknown<'s>(scope: &'s [Influence], certain: &'s Diagram) -> impl Iterator<Item = usize> + 's {
    let atoms = scope.chunk_by(|one, other| one.change == other.change).map(|same| same[0].change);
    atoms.filter(|atom| !certain.contains(atom))
}
