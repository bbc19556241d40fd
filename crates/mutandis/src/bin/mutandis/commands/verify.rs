use std::path::PathBuf;

use mutandis::{Error, Input, Options};

use crate::arguments::{Changes, Evidence, Meaning};
use crate::outcome::Outcome;

/// Say whether a knowledge base is the result of an update
#[derive(clap::Args)]
#[command(
    override_usage = "mutandis verify [OPTIONS] <KB> (<UPDATE>... | -e <TEXT>) --result <KB2>",
    after_help = "Example:\n  mutandis verify staff.ttl move.dl --result edited.ttl"
)]
pub struct Verify {
    #[command(flatten)]
    changes: Changes,
    #[command(flatten)]
    meaning: Meaning,
    /// The claimed result
    #[arg(long, value_name = "KB2")]
    result: PathBuf,
    #[command(flatten)]
    evidence: Evidence,
}

impl Verify {
    pub fn run(self, options: Options) -> Result<Outcome, Error> {
        self.evidence.ask(options.semantics(self.meaning.semantics), |options| {
            let (kb, updates) = self.changes.load(options)?;
            kb.verify(&updates, &Input::file(self.result))
        })
    }
}
