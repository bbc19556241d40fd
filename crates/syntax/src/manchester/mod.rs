//! OWL 2 Manchester syntax: the W3C's note, and what the OWL API adds to it.

mod keyword;
mod read;
mod subject;
mod write;

pub(crate) use self::read::{opens_document, read};
pub(crate) use self::write::write;
