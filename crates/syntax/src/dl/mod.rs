//! The `.dl` notation: knowledge bases, queries, updates, and the terms in reports.
//!
//! A text is cut into statements (`split`), and each becomes tokens (`lex`) and a tree (`parse`). The `reader`
//! goes over the trees twice: once to learn which properties lead to values, and once to check sorts and build
//! terms. A [`Scope`] lends it the names of a knowledge base. The way back leads through the `printer`, which
//! serves both the [`Renderer`] and the writer of files.

mod index;
mod layout;
mod lex;
mod parse;
mod printer;
mod reader;
mod render;
mod scope;
mod spelling;
mod split;
mod tree;
mod write;

pub use self::index::Lexicon;
pub(crate) use self::reader::read;
pub use self::render::Renderer;
pub use self::scope::{Deletion, Scope, anticipate};
pub(crate) use self::spelling::is_characteristic;
pub(crate) use self::write::write;
