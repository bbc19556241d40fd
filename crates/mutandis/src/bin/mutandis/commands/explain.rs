use std::num::NonZeroUsize;
use std::path::PathBuf;

use mutandis::{Error, Options};

use crate::arguments::{Evidence, expression, load};
use crate::outcome::Outcome;

/// Show the statements behind an inconsistency or an entailment
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mutandis explain staff.ttl
  mutandis explain staff.ttl -e 'Employee(ann)' --all")]
pub struct Explain {
    /// The knowledge base; several files are united
    #[arg(required = true)]
    kb: Vec<PathBuf>,
    /// What is to be explained, in the .dl notation [default: the inconsistency]
    #[arg(short, long, value_name = "FORMULA")]
    expression: Option<String>,
    /// List the further minimal sets too
    #[arg(long)]
    all: bool,
    /// With --all, stop at this many sets
    #[arg(long, value_name = "N", default_value = "20", requires = "all")]
    limit: NonZeroUsize,
    #[command(flatten)]
    evidence: Evidence,
}

impl Explain {
    pub fn run(self, options: Options) -> Result<Outcome, Error> {
        let query = self.expression.map(expression);
        let most = if self.all { self.limit } else { NonZeroUsize::MIN };
        self.evidence.ask(options, |options| load(&self.kb, options)?.explain(query.as_ref(), most))
    }
}
