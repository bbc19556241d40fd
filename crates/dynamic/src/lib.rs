//! Dynamic axioms: whether the links of a model can be split (`F * G`) or extended (`F -o G`).
//!
//! | Module | Job |
//! |---|---|
//! | `el` | the polynomial procedure for EL |
//! | `parts`, `translate` | say what holds of a part with role operators |
//! | `search` | decides the translation, and under negation tries to confirm a finite model |
//! | `finite` | reads a model that the tableau found |

mod el;
mod finite;
mod parts;
mod search;
mod translate;

use logic::{Axiom, Budget, Formula, FormulaKind, Link, Part, Terms, Witness};
use rustc_hash::FxHashSet;

pub use search::decide_by_translation;

/// A model shows the parts of at most this many operators.
const MOST_DIVISIONS: usize = 64;

/// Whether some axioms have a model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// They have.
    Consistent(Model),
    /// They have none. [`decide_by_translation`] gives, for each axiom, a consequence of it without operators,
    /// and these have no model either.
    Inconsistent(Vec<Axiom>),
    /// No sound argument settles it, because of a negated operator in the axiom with this index.
    Unknown(usize),
}

/// A model, with the parts that make its operators true.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    /// The objects, and the links of the whole.
    pub witness: Witness,
    /// Whether it has every object. If not, it has the individuals of the role assertions.
    pub is_whole: bool,
    /// The outermost operators first.
    pub divisions: Vec<Division>,
}

/// Why one operator is true.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Division {
    /// The index of its axiom.
    pub axiom: usize,
    /// The formula `F * G` or `F -o G`.
    pub operator: Formula,
    /// The links that satisfy F, and those that satisfy G, of the properties that the operator mentions.
    pub links: [Vec<Link>; 2],
}

/// Whether the axiom has a dynamic operator.
pub fn occurs_in(terms: &Terms, axiom: &Axiom) -> bool {
    let Axiom::Formula(formula) = *axiom else { return false };
    let is_operator = |it: Formula| matches!(terms[it], FormulaKind::Split(..) | FormulaKind::Extend(..));
    let mut occurs = false;
    Part::from(formula).descend(terms, &mut FxHashSet::default(), |part| {
        occurs |= matches!(part, Part::Formula(it) if is_operator(it));
    });
    occurs
}

/// Decides the axioms: in polynomial time if they are in EL, and else by translation.
pub fn decide(terms: &mut Terms, axioms: &[&Axiom], budget: &Budget) -> Result<Verdict, tableau::Error> {
    match el::Sums::of(terms, axioms) {
        Some(sums) => Ok(sums.decide(budget)?),
        None => decide_by_translation(terms, axioms, budget),
    }
}
