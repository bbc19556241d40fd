//! Why a question gets no answer.

use logic::Stop;

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// A limit was reached.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// The input is outside the logic.
    #[error("{construct} is not supported beside `possibly`, `always` or `global`")]
    Unsupported {
        /// The index of the axiom, or `None` if the fault is in the question.
        axiom: Option<usize>,
        /// What is wrong with it.
        construct: &'static str,
    },
}

impl From<tableau::Error> for Error {
    fn from(error: tableau::Error) -> Self {
        match error {
            tableau::Error::Stopped(stop) => stop.into(),
            // The translations stay in ALCQI with role operators, so only a number can be refused.
            tableau::Error::Unsupported(_) => {
                Self::Unsupported { axiom: None, construct: "a number of 2³² - 1" }
            }
        }
    }
}
