use mutandis::{Error, Form, Options};

use crate::arguments::{Changes, Destination, Meaning};
use crate::outcome::Outcome;

/// Change a knowledge base, and prove the result right
#[derive(clap::Args)]
#[command(
    override_usage = "mutandis update [OPTIONS] <KB> (<UPDATE>... | -e <TEXT>)",
    after_help = "Example:\n  mutandis update staff.ttl -e 'not worksFor(ann, acme), worksFor(ann, globex)' -o new.ttl"
)]
pub struct Update {
    #[command(flatten)]
    changes: Changes,
    #[command(flatten)]
    meaning: Meaning,
    #[command(flatten)]
    destination: Destination,
    /// plain, abbreviated, roles or projective: the later ones stay small where the plain form cannot
    #[arg(long, value_name = "FORM", default_value_t)]
    form: Form,
    /// Stop if a plain result would take more new symbols [default: 1000000, or 100 times those it replaces]
    #[arg(long, value_name = "SYMBOLS")]
    max_size: Option<usize>,
    /// Print the report, and write nothing
    #[arg(long)]
    dry_run: bool,
    /// Split on every touched atom, even if its old value is known or makes no difference
    #[arg(long)]
    no_prune: bool,
    /// Do not ask the reasoner which statements can stay or be shortened
    #[arg(long)]
    no_simplify: bool,
    /// Write the result without proving it
    #[arg(long)]
    no_verify: bool,
}

impl Update {
    pub fn run(self, options: Options) -> Result<Outcome, Error> {
        let mut options = options.semantics(self.meaning.semantics).form(self.form);
        options = options.prune(!self.no_prune).simplify(!self.no_simplify);
        if let Some(symbols) = self.max_size {
            options = options.max_size(symbols);
        }
        let (kb, updates) = self.changes.load(&options.verify_updates(!self.no_verify))?;
        self.destination.reserve(kb);
        let reports = kb.update(&updates)?;
        let product = (!self.dry_run).then(|| self.destination.product(kb)).transpose()?;
        Ok(Outcome::Updated(product, reports))
    }
}
