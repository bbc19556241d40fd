//! Why a construction gives no result.

use logic::Stop;

use crate::Form;

/// Why there is no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// A limit was reached, or the tableau refused a question.
    #[error(transparent)]
    Reasoner(#[from] tableau::Error),
    /// No assertion can say what a constraint said of the old state.
    #[error("the logic cannot express what this axiom said of the old state")]
    Inexpressible {
        /// The index of the constraint.
        index: usize,
    },
    /// The plain result would pass the limit on its size.
    #[error("the result would have more than {limit} symbols")]
    TooLarge {
        /// The limit.
        limit: usize,
        /// A form that stays small.
        small: Form,
    },
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self::Reasoner(stop.into())
    }
}
