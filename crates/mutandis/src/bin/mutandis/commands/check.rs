use std::path::PathBuf;

use mutandis::{Error, Options};

use crate::arguments::{Evidence, load};
use crate::outcome::Outcome;

/// Say whether a knowledge base is consistent
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mutandis check staff.ttl facts.dl")]
pub struct Check {
    /// The knowledge base; several files are united
    #[arg(required = true)]
    kb: Vec<PathBuf>,
    /// Also fail if a class can have no instance, and name each such class
    #[arg(long)]
    coherent: bool,
    #[command(flatten)]
    evidence: Evidence,
}

impl Check {
    pub fn run(self, options: Options) -> Result<Outcome, Error> {
        self.evidence.ask(options, |options| {
            let kb = load(&self.kb, options)?;
            if self.coherent { kb.check_coherence() } else { kb.check() }
        })
    }
}
