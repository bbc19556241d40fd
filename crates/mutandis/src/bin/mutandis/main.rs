//! The `mutandis` command. It uses only the library's public API.
//!
//! A command computes an [`Outcome`](outcome::Outcome) and prints nothing. The console then delivers it, so a run
//! that fails or passes a limit leaves no partial output.

mod arguments;
mod commands;
mod console;
mod help;
mod interrupt;
mod json;
mod listing;
mod memory;
mod meter;
mod outcome;
mod shell;
mod watchdog;

use std::io::Write;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Instant;

use clap::{CommandFactory, Parser};
use mutandis::Limits;

use crate::arguments::Settings;
use crate::commands::Command;
use crate::console::Console;
use crate::memory::AddressSpace;

const AFTER_HELP: &str = "\
Example:
  mutandis update staff.ttl -e 'not worksFor(ann, acme), worksFor(ann, globex)' -o new.ttl

Files are .dl, .ofn, .owx, .omn, .rdf, .owl, .ttl or .nt, each also as .gz; `-` is standard input.
Exit status: 0 yes or done, 1 no, 2 bad input or usage, 3 unknown.
RUST_LOG=info logs the phases of a run.";

/// A description-logic reasoner for knowledge bases that change
#[derive(Parser)]
#[command(name = "mutandis", version, after_help = AFTER_HELP)]
struct Invocation {
    #[command(subcommand)]
    command: Mode,
    #[command(flatten)]
    settings: Settings,
}

#[derive(clap::Subcommand)]
enum Mode {
    #[command(flatten)]
    Once(Box<Command>),
    Shell(shell::Shell),
    Completions(help::Completions),
    Man(help::Manual),
}

fn main() -> ExitCode {
    let Invocation { command, mut settings } = match Invocation::try_parse() {
        Ok(invocation) => invocation,
        Err(error) => return console::reject_usage(&error).into(),
    };
    interrupt::watch();
    start_logging();
    let space = AddressSpace::limit();
    settings.max_memory = settings.max_memory.or_else(|| memory::default_limit(space));
    if let Some(threads) = settings.threads.or_else(|| space.map(AddressSpace::threads))
        && let Err(error) = rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build_global()
    {
        let error = clap::Error::raw(
            clap::error::ErrorKind::Io,
            format!("cannot start {threads} threads: {error}\n"),
        );
        return console::reject_usage(&error).into();
    }
    let console = Arc::new(Console::new(settings.json));
    let limits = Limits::new(settings.timeout, settings.max_memory);
    let options = console.listening(settings.options().limits(&limits));
    let command = match command {
        Mode::Once(command) => command,
        Mode::Completions(shell) => return console.show(shell.script(Invocation::command())).into(),
        Mode::Man(_) => return console.show(help::man_page(&Invocation::command())).into(),
        Mode::Shell(shell) => return shell.run(&settings, &console, options).into(),
    };
    watchdog::watch(limits, space, Arc::clone(&console));
    console.deliver(command.run(options)).into()
}

fn start_logging() {
    let start = Instant::now();
    env_logger::Builder::from_default_env()
        .format(move |out, record| {
            writeln!(out, "[{:8.3} s {}] {}", start.elapsed().as_secs_f64(), record.target(), record.args())
        })
        .init();
}
