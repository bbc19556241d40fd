//! What is to be updated, how the result is written, and which steps work on it.

use logic::{Budget, Definitions, Effect, KnowledgeBase};

/// A knowledge base and an update that applies to some of its models.
#[derive(Clone, Copy, Debug)]
pub struct Problem<'a> {
    /// The old knowledge base. If it has keys or rules, it must name the update's individuals, and the result
    /// must go on naming all that it names.
    pub kb: &'a KnowledgeBase,
    /// Its definitions.
    pub definitions: &'a Definitions,
    /// The update's literals and their side effects. A side effect is not written, since the TBox entails it.
    pub effects: &'a [Effect],
    /// How the result is written.
    pub settings: Settings,
    /// The limits on the work.
    pub budget: &'a Budget,
}

/// The ways to write a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    /// Equivalent, with no new names.
    #[default]
    Plain,
    /// Equivalent, with a `define` for each shared subconcept.
    Abbreviated,
    /// Equivalent, with role operators for the old links.
    Roles,
    /// Flags that would need a case split stay, as fresh classes. Shared subconcepts are abbreviated.
    Projective,
}

/// The choices that a caller has. The result is exact under all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    /// How the result is written.
    pub form: Form,
    /// Whether old values that are known, or make no difference, are fixed before any case split.
    pub prunes: bool,
    /// Whether the tableau is asked which statements can stay, and how the others can be shortened.
    pub simplifies: bool,
    /// How many symbols the new statements of a plain result may have, if not the default.
    pub max_size: Option<usize>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { form: Form::Plain, prunes: true, simplifies: true, max_size: None }
    }
}

impl Settings {
    /// The most symbols that may replace outdated statements of this size.
    pub(crate) fn limit(self, outdated: usize) -> usize {
        match self.form {
            Form::Plain => self.max_size.unwrap_or(outdated.saturating_mul(100).max(1_000_000)),
            _ => usize::MAX,
        }
    }
}
