//! A description-logic reasoner for knowledge bases that change.
//!
//! A [`KnowledgeBase`] is loaded from [`Input`]s, answers questions, takes verified updates and is written back.
//! Nothing here prints: answers, reports and errors are values, whose `Display` is the text for people.
//!
//! ```
//! use mutandis::{Input, KnowledgeBase, Options, Verdict};
//!
//! let crew = Input::text("crew.dl", "Pilot SubClassOf Trained\nPilot(ann)");
//! let mut kb = KnowledgeBase::load(&[crew], &Options::default())?;
//! assert_eq!(kb.entails(&Input::dl("query", "Trained(ann)"))?.verdict, Verdict::Yes);
//! # Ok::<(), mutandis::Error>(())
//! ```

mod answer;
mod aside;
mod ask;
mod change;
mod comparison;
mod compile;
mod context;
mod declare;
mod diagnostic;
mod dynamics;
mod error;
mod exact;
mod explain;
mod export;
mod facts;
mod form;
mod input;
mod kb;
mod lists;
mod live;
mod modal;
mod model;
mod options;
mod picture;
mod progress;
mod refusal;
mod report;
mod schema;
mod semantics;
mod sizes;
mod text;
mod unknown_datatypes;

pub use answer::{Answer, Verdict};
pub use comparison::Comparison;
pub use compile::SparqlUpdate;
pub use diagnostic::{Citation, Diagnostic, Location, Note};
pub use error::{Error, ErrorKind};
pub use export::Export;
pub use form::Form;
pub use input::{Input, Syntax};
pub use kb::KnowledgeBase;
pub use lists::{Difference, Extent, Facts, Group, Hierarchy, Inferences, List, Name};
pub use model::Witness;
pub use options::{Limits, Options, Unknown};
pub use picture::Picture;
pub use progress::Progress;
pub use report::{Condition, Construction, Diagrams, Displaced, Edit, Reason, Report, Sizes, Times};
pub use schema::Schema;
pub use semantics::Semantics;

/// Runs the example in the manual.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/live.md")]
struct Manual;
