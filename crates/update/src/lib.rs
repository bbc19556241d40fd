//! The construction of an exactly updated knowledge base, as a few edits of the old one.
//!
//! A state J is in the result if it satisfies the effects and the constraints, and some old values of the
//! touched atoms turn it back into a model of the knowledge base. With one propositional *flag* for each
//! effect, true if the effect flipped its atom, that reads
//!
//! ```text
//! effects ∧ constraints ∧ ∃ flags. (the knowledge base, said of the old state in terms of J and the flags)
//! ```
//!
//! Liu, Lutz, Miličić and Wolter ("Updating Description Logic ABoxes") expand the quantifier into one disjunct
//! for each diagram, that is, each assignment of the flags. Here it is eliminated one flag at a time.
//!
//! | Module | Job |
//! |---|---|
//! | `construct` | runs the steps in order |
//! | `problem`, `size` | the input, the form of the result, and the limit on its size |
//! | `conditions` | drops the conditions that are decided |
//! | `before` | finds the effects that change something, and the assertions that survive them |
//! | `past` | says of the old state what the knowledge base says |
//! | `overlay`, `lift`, `translate` | say of one state what a term says of another |
//! | `localise` | turns what a constraint said of the old state into assertions |
//! | `clause`, `eliminate` | remove the flags |
//! | `simplify`, `boolean`, `rigid` | keep formulas small without a reasoner |
//! | `consult`, `polish` | keep them small with one |
//! | `present`, `patch` | write the outcome as edits |
//! | `fresh` | names the flags that stay, and shared subterms |

mod before;
mod boolean;
mod clause;
mod conditions;
mod construct;
mod consult;
mod eliminate;
mod error;
mod fresh;
mod lift;
mod localise;
mod overlay;
mod past;
mod patch;
mod polish;
mod present;
mod problem;
mod rigid;
mod simplify;
mod size;
mod translate;

pub use construct::construct;
pub use error::Error;
pub use fresh::FRESH;
pub use patch::{Diagrams, Edit, Patch, Reason};
pub use problem::{Form, Problem, Settings};
pub use size::Sizes;
