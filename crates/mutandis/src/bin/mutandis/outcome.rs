//! What a command leaves for the console to deliver.

use std::path::PathBuf;
use std::process::ExitCode;

use mutandis::{Answer, Error, ErrorKind, Export, Picture, Report, SparqlUpdate, Unknown, Verdict};

use crate::listing::Listing;

pub enum Outcome {
    /// The answer to a question, and the file that its witness goes to.
    Answer { answer: Answer, witness: Option<PathBuf> },
    /// A report, and what goes to a file beside it.
    Reported { answer: Answer, attachment: Option<(Attachment, PathBuf)> },
    /// A line of the shell that has no answer. The remark and the reports go to standard error.
    Done { word: &'static str, remark: Option<&'static str>, reports: Vec<Report> },
    /// A completion script or the man page.
    Text(String),
    /// A list of what follows.
    Listed(Listing),
    /// A request for a triple store, and its file; without one it goes to standard output.
    Compiled { request: SparqlUpdate, path: Option<PathBuf> },
    /// A knowledge base in another syntax.
    Converted(Product),
    /// An updated knowledge base, unless it was a dry run, and the report on each update of the sequence.
    Updated(Option<Product>, Vec<Report>),
}

pub enum Attachment {
    Picture(Picture),
    Text(Export),
}

/// A knowledge base, and its file; without one it goes to standard output.
pub struct Product {
    pub export: Export,
    pub path: Option<PathBuf>,
}

impl From<Unknown> for Outcome {
    fn from(reason: Unknown) -> Self {
        Self::Answer { answer: reason.into(), witness: None }
    }
}

/// The exit status.
#[derive(Clone, Copy)]
pub enum Status {
    Yes = 0,
    No = 1,
    BadInput = 2,
    Unknown = 3,
}

impl From<&Outcome> for Status {
    fn from(outcome: &Outcome) -> Self {
        let (Outcome::Answer { answer, .. } | Outcome::Reported { answer, .. }) = outcome else {
            return Self::Yes;
        };
        match answer.verdict {
            Verdict::Yes => Self::Yes,
            Verdict::No => Self::No,
            Verdict::Unknown(_) => Self::Unknown,
        }
    }
}

impl From<&Error> for Status {
    fn from(error: &Error) -> Self {
        match error.kind() {
            ErrorKind::Inapplicable | ErrorKind::Inconsistent => Self::No,
            ErrorKind::Unknown(_) | ErrorKind::Unverified => Self::Unknown,
            _ => Self::BadInput,
        }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}
