//! The tableau against the definitions, on seeded random inputs. A failure prints a shrunk input.

mod arithmetic;
mod calls;
mod conflicts;
mod entailment;
mod harness;
mod horn;
mod identify;
mod lists;
mod pigeons;
mod satisfiability;
mod saturation;
mod told;
