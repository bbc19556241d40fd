use mutandis::{Error, KnowledgeBase, Options};

use crate::listing::{Listing, View};
use crate::outcome::Outcome;

/// Show the class hierarchy
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mutandis classify staff.ttl
  mutandis classify staff.ttl --all --format tsv
  mutandis classify staff.ttl -o classes.svg")]
pub struct Classify {
    #[command(flatten)]
    view: View,
}

impl Classify {
    pub fn run(self, options: Options) -> Result<Outcome, Error> {
        Listing::or_answer(self.view.show(&options, KnowledgeBase::classify, KnowledgeBase::subsumptions))
    }
}
