//! How a knowledge base is read, and what its work may cost.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use logic::{Budget, Stop};

use crate::progress::ProgressListener;
use crate::{Diagnostic, Form, Semantics};

type Listener = Arc<dyn Fn(Diagnostic) + Send + Sync>;

/// The settings of a knowledge base.
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) unique_names: Option<bool>,
    pub(crate) budget: Budget,
    pub(crate) witnesses: bool,
    pub(crate) drops_unsupported: bool,
    pub(crate) skips_verification: bool,
    pub(crate) semantics: Semantics,
    pub(crate) construction: update::Settings,
    pub(crate) output: Option<PathBuf>,
    pub(crate) listener: Option<Listener>,
    pub(crate) progress: Option<ProgressListener>,
}

impl Options {
    /// Whether different names denote different things, whatever the inputs say. Updates keep the choice.
    #[must_use]
    pub fn unique_names(self, unique: bool) -> Self {
        Self { unique_names: Some(unique), ..self }
    }

    /// Past these limits every answer is unknown. By default there are none.
    #[must_use]
    pub fn limits(self, limits: &Limits) -> Self {
        Self { budget: limits.0.clone(), ..self }
    }

    /// Whether answers carry the model or countermodel behind them. By default they do not.
    #[must_use]
    pub fn witnesses(self, witnesses: bool) -> Self {
        Self { witnesses, ..self }
    }

    /// Whether a statement outside the logic is set aside with a warning. By default it is an error.
    ///
    /// Inconsistency and entailment then still stand, and their opposites are unknown. The statement is still written.
    #[must_use]
    pub fn drop_unsupported(self, drop: bool) -> Self {
        Self { drops_unsupported: drop, ..self }
    }

    /// Whether the result of each update is proved right before it is accepted. By default it is.
    #[must_use]
    pub fn verify_updates(self, verify: bool) -> Self {
        Self { skips_verification: !verify, ..self }
    }

    /// What updates mean. By default they are exact.
    ///
    /// The other semantics take all names to differ that are not stated to be equal, unless
    /// [`unique_names`](Self::unique_names) says otherwise. They do not write that assumption.
    #[must_use]
    pub fn semantics(self, semantics: Semantics) -> Self {
        Self { semantics, ..self }
    }

    /// How the results of exact updates are written. By default they are plain.
    #[must_use]
    pub fn form(mut self, form: Form) -> Self {
        self.construction.form = form.engine();
        self
    }

    /// How many symbols an update may write in the plain form. By default a million, or a hundred times the size of
    /// its literals and of the statements that it replaces, if that is more.
    #[must_use]
    pub fn max_size(mut self, symbols: usize) -> Self {
        self.construction.max_size = Some(symbols);
        self
    }

    /// Whether an update fixes the old values that are known or make no difference, before it splits on the others.
    /// By default it does. The result is exact either way.
    #[must_use]
    pub fn prune(mut self, prune: bool) -> Self {
        self.construction.prunes = prune;
        self
    }

    /// Whether an update asks the reasoner which statements can stay, and how the others can be shortened. By default
    /// it does. The result is exact either way.
    #[must_use]
    pub fn simplify(mut self, simplify: bool) -> Self {
        self.construction.simplifies = simplify;
        self
    }

    /// Names the file that a result will replace. From then on it is an error to read that file, under any name and
    /// also as an import, unless the knowledge base has read it already.
    #[must_use]
    pub fn output(self, path: Option<PathBuf>) -> Self {
        Self { output: path, ..self }
    }

    /// Passes each warning to `listener` as it arises. By default warnings go to the `log` crate.
    #[must_use]
    pub fn on_warning(self, listener: impl Fn(Diagnostic) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Options").field("unique_names", &self.unique_names).finish_non_exhaustive()
    }
}

/// Limits on time and memory. Clones share one clock and one cancellation.
#[derive(Clone, Debug, Default)]
pub struct Limits(Budget);

impl Limits {
    /// Allows this much time from now, and this many resident bytes for the whole process.
    pub fn new(time: Option<Duration>, bytes: Option<usize>) -> Self {
        Self(Budget::new(time, bytes))
    }

    /// Stops all work under these limits, from any thread.
    pub fn cancel(&self) {
        self.0.cancel();
    }

    /// Why work under these limits would stop now, if it would.
    pub fn reached(&self) -> Option<Unknown> {
        self.0.check().err().map(Unknown::of)
    }
}

/// Why there is no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unknown {
    /// The time limit passed.
    Time,
    /// The process outgrew the memory limit.
    Memory,
    /// [`Limits::cancel`] was called.
    Cancelled,
    /// The answer depends on statements that [`Options::drop_unsupported`] has set aside.
    Dropped,
    /// A search passed its stated bound.
    Effort,
    /// A dynamic operator stands under negation, and no sound argument settles the question.
    Undecidable,
}

impl Unknown {
    pub(crate) fn of(stop: Stop) -> Self {
        match stop {
            Stop::Time => Self::Time,
            Stop::Memory => Self::Memory,
            Stop::Cancelled => Self::Cancelled,
        }
    }
}

impl fmt::Display for Unknown {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Time => Stop::Time.fmt(out),
            Self::Memory => Stop::Memory.fmt(out),
            Self::Cancelled => Stop::Cancelled.fmt(out),
            Self::Undecidable => out.write_str(
                "`*` and `-o` are undecidable under negation; \
                 no likely split proves this, and no small model refutes it",
            ),
            Self::Effort => out.write_str("the search passed its bound"),
            Self::Dropped => out.write_str("statements outside the logic are set aside"),
        }
    }
}
