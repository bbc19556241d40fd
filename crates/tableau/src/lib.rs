//! The conflict-driven tableau: consistency under assumptions, and what rests on it.

mod components;
mod entail;
mod error;
mod infer;
mod justify;
mod lite;
mod program;
mod reasoner;
mod saturation;
mod search;

pub use entail::violation;
pub use error::{Error, Feature, Unsupported};
pub use infer::{Group, Listed, Progress, Scope, Taxonomy};
pub use justify::{Claim, Finding, Justifications, conflict};
pub use lite::is_dl_lite;
pub use reasoner::{Outcome, Reasoner};
