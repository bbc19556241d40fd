//! Why an update is not made.

use logic::{Change, Name};

use crate::Error;

/// Why an update is not made. Directives and statements are given by index, in ascending order.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    /// The knowledge base has no model.
    #[error("the knowledge base is inconsistent")]
    Inconsistent {
        /// A minimal conflict.
        statements: Vec<usize>,
    },
    /// A directive belongs to the fact-based semantics.
    #[error("an exact update takes literals only")]
    NotExact {
        /// The directive.
        directive: usize,
    },
    /// A literal is about a defined name.
    #[error("a defined class cannot be updated")]
    Defined {
        /// The directive with the literal.
        directive: usize,
        /// The name.
        name: Name,
        /// Its definition.
        statement: usize,
    },
    /// No state satisfies the literals and the TBox, or opposite literals can fire together.
    #[error("the update contradicts itself or the TBox")]
    Contradictory {
        /// The directives in a minimal conflict.
        directives: Vec<usize>,
        /// The statements in it; none if the update contradicts itself.
        statements: Vec<usize>,
    },
    /// The update applies to no model.
    #[error("the update contradicts facts that it leaves unchanged")]
    Inapplicable {
        /// The directives involved.
        directives: Vec<usize>,
        /// The constraints that would break, and the statements that make them.
        statements: Vec<usize>,
        /// Literals with which the update would apply; none if no such were found.
        mend: Vec<Change>,
    },
    /// There is no answer.
    #[error(transparent)]
    Failed(#[from] Error),
}

impl From<tableau::Error> for Refusal {
    fn from(error: tableau::Error) -> Self {
        Self::Failed(error.into())
    }
}
