use mutandis::{Error, KnowledgeBase, Options};

use crate::listing::{Listing, View};
use crate::outcome::Outcome;

/// Show the classes of each individual
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mutandis realize staff.ttl
  mutandis realize staff.ttl --all --format tsv
  mutandis realize staff.ttl -o types.ttl")]
pub struct Realize {
    #[command(flatten)]
    view: View,
}

impl Realize {
    pub fn run(self, options: Options) -> Result<Outcome, Error> {
        Listing::or_answer(self.view.show(&options, KnowledgeBase::realize, KnowledgeBase::types))
    }
}
