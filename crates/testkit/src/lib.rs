//! What the property tests share: random inputs, an oracle, and short reports of failures.
//!
//! The oracle reads the definitions on domains of at most three objects and shares no code with an
//! engine. It panics on what it cannot evaluate, since only tests call it.

mod generate;
mod reading;
mod render;
mod search;
mod show;
mod shrink;
mod space;
mod truth;
mod updated;

pub use generate::{Features, Generator};
pub use render::{render, render_effects, render_formula};
pub use shrink::shrink;
pub use space::{Space, World};
