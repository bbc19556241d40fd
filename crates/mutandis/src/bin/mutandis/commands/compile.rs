use std::path::PathBuf;

use mutandis::{Error, Options};

use crate::arguments::{Changes, file};
use crate::outcome::Outcome;

/// Write the SPARQL request that performs a WIDTIO update in a triple store
#[derive(clap::Args)]
#[command(
    override_usage = "mutandis compile [OPTIONS] <TBOX> (<UPDATE>... | -e <TEXT>)",
    mut_args = about_a_tbox,
    after_help = "Example:\n  mutandis compile schema.ttl -e 'worksFor(ann, globex)' -o move.ru"
)]
pub struct Compile {
    #[command(flatten)]
    changes: Changes,
    /// Write to this file, gzipped if it ends in .gz [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

fn about_a_tbox(argument: clap::Arg) -> clap::Arg {
    match argument.get_id().as_str() {
        "kb" => argument.value_name("TBOX").help("The DL-Lite axioms that the store's facts obey"),
        "expression" => {
            argument.help("The update: facts in the .dl notation, parted by commas, or a `forget`")
        }
        _ => argument,
    }
}

impl Compile {
    pub fn run(self, options: Options) -> Result<Outcome, Error> {
        let path = file(self.output);
        let (tbox, updates) = self.changes.load(&options.output(path.clone()))?;
        Ok(Outcome::Compiled { request: tbox.compile(&updates)?, path })
    }
}
