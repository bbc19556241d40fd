//! Fact-based updates: the TBox stays, and the result is again a set of plain facts.
//!
//! | Module | Job |
//! |---|---|
//! | `request`, `outcome` | what is asked, and what comes of it |
//! | [`tbox`] | normalises and closes a DL-Lite TBox |
//! | `store` | all three semantics in DL-Lite, on indexes |
//! | [`compile`] | WIDTIO in DL-Lite, as operations of a triple store |
//! | `general` | WIDTIO beyond DL-Lite, through the tableau |

pub mod compile;
mod general;
mod outcome;
mod request;
mod store;
pub mod tbox;

pub use general::general;
pub use outcome::{Assertion, Cause, Conflict, Displaced, Outcome, Refusal};
pub use request::{Forget, Insertion, Request, Semantics};
pub use store::{Store, lite};
