use std::path::PathBuf;

use mutandis::{Error, Input, Options, Picture, Syntax};

use crate::arguments::beside_answer;
use crate::outcome::{Attachment, Outcome};

/// Report what can have no instance in an ER schema with timestamps, and what it implies
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mutandis schema company.er -o company.svg")]
pub struct Schema {
    /// The schema
    file: PathBuf,
    /// Also draw the diagram as .svg or .dot, or write the TBox as .dl
    #[arg(short, long, value_name = "OUT", value_parser = beside_answer())]
    output: Option<PathBuf>,
}

impl Schema {
    pub fn run(self, options: Options) -> Result<Outcome, Error> {
        let options = options.output(self.output.clone());
        let mut schema = mutandis::Schema::load(&Input::file(self.file), &options)?;
        let attachment = match self.output {
            None => None,
            Some(path) if Picture::suits(&path) => Some((Attachment::Picture(schema.picture()), path)),
            Some(path) => {
                Some((Attachment::Text(schema.export(Syntax::of_path(&path).unwrap_or(Syntax::DL))?), path))
            }
        };
        Ok(Outcome::Reported { answer: schema.report(), attachment })
    }
}
