//! The one place that prints and saves.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, Sender};

use mutandis::{Diagnostic, Error, ErrorKind, Options, Verdict};
use serde_json::Value;

use crate::outcome::{Attachment, Outcome, Product, Status};
use crate::{interrupt, json, meter, watchdog};

pub struct Console {
    is_json: bool,
    /// Warnings wait here for the JSON object. As text they are printed at once.
    warnings: (Sender<Diagnostic>, Mutex<Receiver<Diagnostic>>),
}

impl Console {
    pub fn new(is_json: bool) -> Self {
        let (sender, receiver) = mpsc::channel();
        Self { is_json, warnings: (sender, Mutex::new(receiver)) }
    }

    /// The options, with their warnings and progress sent here.
    pub fn listening(&self, options: Options) -> Options {
        let options = meter::start(options);
        if !self.is_json {
            return options.on_warning(|warning| remark(format_args!("warning: {warning}")));
        }
        let sender = self.warnings.0.clone();
        options.on_warning(move |warning| _ = sender.send(warning))
    }

    pub fn deliver(&self, result: Result<Outcome, Error>) -> Status {
        let result = result.or_else(|error| match error.kind() {
            ErrorKind::Unknown(reason) => Ok(reason.into()),
            _ => Err(error),
        });
        // The text of a list can be far larger than the list, so the limits hold until it is printed.
        if !matches!(result, Ok(Outcome::Listed(_))) {
            watchdog::call_off();
        }
        let result = result.and_then(|outcome| save(&outcome).map(|()| outcome));
        meter::end();
        let printed = match &result {
            _ if self.is_json => self.print_json(result.as_ref().map_or_else(json::error, json::outcome)),
            Ok(outcome) => print_text(outcome),
            Err(error) => {
                remark(format_args!("error: {error}"));
                Ok(())
            }
        };
        match printed {
            // A reader such as `head` may leave early.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                remark(format_args!("error: cannot write to standard output: {error}"));
                Status::BadInput
            }
            _ => result.as_ref().map_or_else(Status::from, Status::from),
        }
    }

    /// Prints a text that is no answer.
    pub fn show(&self, text: String) -> Status {
        self.deliver(Ok(Outcome::Text(text)))
    }

    /// Reports a line of the shell that is no command.
    pub fn reject(&self, message: &str) -> Status {
        let error = clap::Error::raw(
            clap::error::ErrorKind::InvalidValue,
            format!("{message}; `help` lists the commands\n"),
        );
        _ = if self.is_json { self.print_json(json::usage(&error)) } else { error.print() };
        Status::BadInput
    }

    fn print_json(&self, mut object: Value) -> io::Result<()> {
        let warnings = self.warnings.1.lock().map(|waiting| Vec::from_iter(waiting.try_iter()));
        object["warnings"] = warnings.iter().flatten().map(json::diagnostic).collect();
        print(&format!("{object}\n"))
    }
}

/// Reports a command line that does not parse, or prints the help that it asks for.
pub fn reject_usage(error: &clap::Error) -> Status {
    let is_json = std::env::args_os().any(|argument| argument == "--json");
    _ = if is_json && error.use_stderr() {
        Console::new(true).print_json(json::usage(error))
    } else {
        error.print()
    };
    if error.use_stderr() { Status::BadInput } else { Status::Yes }
}

fn save(outcome: &Outcome) -> Result<(), Error> {
    match outcome {
        Outcome::Answer { answer, witness } => answer
            .witness
            .as_ref()
            .zip(witness.as_ref())
            .map_or(Ok(()), |(witness, path)| interrupt::shield(path, || witness.save(path))),
        Outcome::Listed(listing) => listing.save(),
        Outcome::Compiled { request, path } => {
            path.as_ref().map_or(Ok(()), |path| interrupt::shield(path, || request.save(path)))
        }
        Outcome::Reported { attachment: Some((attachment, path)), .. } => {
            interrupt::shield(path, || match attachment {
                Attachment::Picture(picture) => picture.save(path),
                Attachment::Text(export) => export.save(path),
            })
        }
        Outcome::Text(_) | Outcome::Updated(None, _) | Outcome::Reported { .. } | Outcome::Done { .. } => {
            Ok(())
        }
        Outcome::Converted(product) | Outcome::Updated(Some(product), _) => {
            product.path.as_ref().map_or(Ok(()), |path| interrupt::shield(path, || product.export.save(path)))
        }
    }
}

fn print_text(outcome: &Outcome) -> io::Result<()> {
    match outcome {
        Outcome::Answer { answer, witness } => {
            let is_known = !matches!(answer.verdict, Verdict::Unknown(_));
            if let Some(path) = witness.as_ref().filter(|_| is_known && answer.witness.is_none()) {
                remark(format_args!(
                    "note: no model stands behind this answer, so {} is not written",
                    path.display()
                ));
            }
            print(&format!("{answer}\n"))
        }
        Outcome::Reported { answer, .. } => print(&format!("{answer}\n")),
        Outcome::Done { remark: text, reports, .. } => {
            text.iter().for_each(remark);
            reports.iter().for_each(remark);
            Ok(())
        }
        Outcome::Text(text) => print(text),
        Outcome::Listed(listing) => print(&listing.text()),
        Outcome::Compiled { request, path: None } => print(request.text()),
        Outcome::Compiled { .. } => Ok(()),
        Outcome::Converted(product) => print_product(product),
        Outcome::Updated(product, reports) => {
            let printed = product.as_ref().map_or(Ok(()), print_product);
            for (number, report) in (1..).zip(reports) {
                if reports.len() > 1 {
                    remark(format_args!("--- update {number} of {}", reports.len()));
                }
                remark(report);
            }
            printed
        }
    }
}

fn print_product(product: &Product) -> io::Result<()> {
    if product.path.is_none() { print(product.export.text()) } else { Ok(()) }
}

fn print(text: &str) -> io::Result<()> {
    watchdog::call_off();
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes())?;
    out.flush()
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
fn remark(text: impl Display) {
    meter::suspend(|| _ = io::stderr().write_all(format!("{text}\n").as_bytes()));
}
