//! The logic of change, S5-ALCQI: TBoxes with `possibly` and `always` on concepts and roles, and global roles.
//!
//! | Module | Job |
//! |---|---|
//! | `tbox` | takes the axioms that are in the logic |
//! | `locality` | leaves out those that cannot bear on a question |
//! | `complete` | the decision procedure |
//! | `sketch` | two translations for the tableau, each of which settles one answer quickly |
//! | `reasoner` | lets them take turns; subsumption and justifications |
//! | `schema` | ER schemas with timestamps, and what follows from them |

mod complete;
mod error;
mod locality;
mod reasoner;
pub mod schema;
mod sketch;
mod tbox;

pub use error::Error;
pub use reasoner::Reasoner;
pub use tbox::occurs_in;
