//! Speaking of a state that differs from the present one in a few atoms.

mod delta;
mod footprint;
mod instances;
mod rules;
mod substitution;
mod switches;
#[cfg(test)]
mod tests;
mod vocabulary;

pub(crate) use footprint::{Footprint, Influence};
pub(crate) use instances::conjuncts;
pub(crate) use switches::Switches;
pub(crate) use vocabulary::{Vocabulary, first_rule, names};
