//! What an exact update means, and whether a knowledge base is its result.
//!
//! Everything here rests on one operation: to say, in the present state, that a formula would hold if some
//! atoms were overwritten (`state`). Overwriting with the effects looks forward from an old state;
//! overwriting with a diagram of old values looks back from a new one. No code is shared with the
//! construction of results, so the two cannot agree on a mistake.
//!
//! | Module | Job |
//! |---|---|
//! | `state`, `regression` | speak of a state with some atoms overwritten |
//! | `meaning` | finds the effects of an update, or why it has none |
//! | `projection` | says what holds after a sequence of updates |
//! | `proof` | proves a claimed result right or wrong |
//! | `compare` | relates the statements of two knowledge bases |
//! | `suspects` | refutes many formulas in one call of the tableau |
//! | [`facts`] | checks the result of a fact-based update |

mod compare;
mod error;
pub mod facts;
mod meaning;
mod projection;
mod proof;
mod regression;
mod state;
mod suspects;

use logic::{Budget, Definitions, KnowledgeBase};

pub use compare::{Difference, equivalent};
pub use error::{Error, Side};
pub use meaning::{Meaning, Refusal, interpret};
pub use projection::{Projection, Question, project};
pub use proof::{Diagrams, Fault, Refutation, Report, verify};

/// The knowledge base that is updated.
#[derive(Clone, Copy, Debug)]
pub struct Base<'a> {
    /// Its statements. The reasoner that accompanies it is loaded with them, in this order.
    /// If there are keys or rules, they must name the update's individuals, if only by declarations.
    pub kb: &'a KnowledgeBase,
    /// Its definitions.
    pub definitions: &'a Definitions,
    /// The limits on any further reasoner.
    pub budget: &'a Budget,
}
