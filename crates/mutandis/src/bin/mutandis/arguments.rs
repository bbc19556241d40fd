//! The arguments that several commands share.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use clap::builder::{PathBufValueParser, TypedValueParser};
use mutandis::{Answer, Error, Input, KnowledgeBase, Options, Semantics, Syntax};

use crate::outcome::{Outcome, Product};

/// What every command takes.
#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Settings {
    /// Different names denote different things
    #[arg(long, global = true, overrides_with = "no_una")]
    una: bool,
    /// Different names may denote one thing, even if the KB says `unique names`
    #[arg(long, global = true, overrides_with = "una")]
    no_una: bool,
    /// Set axioms outside the logic aside with a warning; answers that they could change become `unknown`
    #[arg(long, global = true)]
    drop_unsupported: bool,
    /// Print one JSON object in place of the text, errors too
    #[arg(long, global = true)]
    pub json: bool,
    /// Answer `unknown` after this time
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Answer `unknown` beyond this much memory, such as 512M or 4G [default: most of what the system allows]
    #[arg(long, global = true, value_name = "SIZE", value_parser = bytes)]
    pub max_memory: Option<usize>,
    /// Use at most this many threads [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
}

impl Settings {
    pub fn options(&self) -> Options {
        let options = Options::default().drop_unsupported(self.drop_unsupported);
        if self.una || self.no_una { options.unique_names(self.una) } else { options }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("give a number of seconds, such as 30 or 0.5")
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    const FAULT: &str = "give a size, such as 512M or 4G";
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power = match unit.to_ascii_uppercase().as_str() {
        "" | "B" => 0,
        "K" | "KB" | "KIB" => 1,
        "M" | "MB" | "MIB" => 2,
        "G" | "GB" | "GIB" => 3,
        "T" | "TB" | "TIB" => 4,
        _ => return Err(FAULT),
    };
    let number = number.trim().parse::<f64>().ok().filter(|&number| number > 0.0).ok_or(FAULT)?;
    Ok((number * 1024f64.powi(power)) as usize)
}

/// A knowledge base and what has changed.
#[derive(Args)]
pub struct Changes {
    /// The knowledge base
    kb: PathBuf,
    /// Update files, applied one after another
    #[arg(value_name = "UPDATE", required_unless_present = "expression", conflicts_with = "expression")]
    files: Vec<PathBuf>,
    /// The update: literals in the .dl notation, parted by commas
    #[arg(short, long, value_name = "TEXT")]
    expression: Option<String>,
    /// Another file of the knowledge base; may be repeated
    #[arg(long, value_name = "FILE")]
    with: Vec<PathBuf>,
}

impl Changes {
    /// The knowledge base, and the sequence of updates.
    pub fn load(self, options: &Options) -> Result<(&'static mut KnowledgeBase, Vec<Input>), Error> {
        let updates = self.files.into_iter().map(Input::file).chain(self.expression.map(expression));
        Ok((load(&[vec![self.kb], self.with].concat(), options)?, updates.collect()))
    }
}

/// What an update means.
#[derive(Args)]
pub struct Meaning {
    /// exact, or widtio, naive or careful: these drop the facts in conflict and give plain facts back
    #[arg(long, value_name = "NAME", default_value_t)]
    pub semantics: Semantics,
}

/// The file that `-o` names, unless that is standard output.
pub fn file(output: Option<PathBuf>) -> Option<PathBuf> {
    output.filter(|path| path != "-" && path != "/dev/stdout")
}

/// Where a knowledge base is written.
#[derive(Args)]
pub struct Destination {
    /// Write to this file, gzipped if it ends in .gz [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// dl, ofn, owx, omn, rdf, ttl or nt [default: by the extension of OUT, else as the input]
    #[arg(long, value_name = "SYNTAX")]
    to: Option<Syntax>,
    /// Write the imported statements in place of the import declarations
    #[arg(long)]
    merge_imports: bool,
}

impl Destination {
    pub fn product(self, kb: &mut KnowledgeBase) -> Result<Product, Error> {
        let path = file(self.output);
        let usual = path.as_ref().map_or(Ok(kb.syntax()), |path| kb.syntax_for(path))?;
        if self.merge_imports {
            kb.merge_imports();
        }
        Ok(Product { export: kb.export(self.to.unwrap_or(usual))?, path })
    }

    /// The result may replace a file of the knowledge base, but none that is read from now on.
    pub fn reserve(&self, kb: &mut KnowledgeBase) {
        kb.set_options(&kb.options().output(file(self.output.clone())));
    }
}

/// Where the model behind an answer is written.
#[derive(Args)]
pub struct Evidence {
    /// Write the model or countermodel behind the answer, as .dl, or drawn as .svg or .dot
    #[arg(long, value_name = "FILE", value_parser = beside_answer())]
    witness: Option<PathBuf>,
}

impl Evidence {
    /// Asks a question, with witnesses if one is wanted.
    pub fn ask(
        self,
        options: Options,
        question: impl FnOnce(&Options) -> Result<Answer, Error>,
    ) -> Result<Outcome, Error> {
        let answer = question(&options.witnesses(self.witness.is_some()).output(self.witness.clone()))?;
        Ok(Outcome::Answer { answer, witness: self.witness })
    }
}

/// Parses the path of a file that is written beside an answer.
pub fn beside_answer() -> impl TypedValueParser<Value = PathBuf> {
    let refusal = "standard output is taken by the answer, so name a file";
    PathBufValueParser::new()
        .try_map(move |path| if path == Path::new("-") { Err(refusal) } else { Ok(path) })
}

/// The text of `-e`.
pub fn expression(text: String) -> Input {
    Input::dl("-e", text)
}

/// Loads the union of some files. It is never freed, since the process ends sooner without that.
pub fn load(files: &[PathBuf], options: &Options) -> Result<&'static mut KnowledgeBase, Error> {
    let inputs: Vec<_> = files.iter().map(Input::file).collect();
    Ok(Box::leak(Box::new(KnowledgeBase::load(&inputs, options)?)))
}
