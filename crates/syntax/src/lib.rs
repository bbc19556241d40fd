//! The readers and writers of mutandis, one module a syntax.
//!
//! [`Inputs`] is the way in and out: it opens files, picks their readers, unites what they say, and writes
//! a [`Document`] in any [`Syntax`].

mod diagnostic;
mod dispatch;
pub mod dl;
mod document;
mod faults;
mod functional;
mod input;
mod lower;
mod manchester;
mod own;
mod quoting;
mod rdf;
mod sparql;
mod vocabulary;
mod xml;

pub use diagnostic::{Diagnostic, Place, WriteError};
pub use document::{Document, Header, Import, Prefixes, Syntax};
pub(crate) use input::Reading;
pub use input::{Inputs, Source};
pub use own::Imported;

/// How deeply the expressions of an input may nest.
pub(crate) const MAX_DEPTH: usize = 50_000;

/// Annotations own their annotations, so they are copied and dropped by plain recursion.
pub(crate) const MAX_ANNOTATION_DEPTH: usize = 1000;
