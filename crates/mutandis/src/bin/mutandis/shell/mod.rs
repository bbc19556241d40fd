//! The shell: one command a line, on a knowledge base that stays loaded.

mod line;
mod script;
mod terminal;

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use mutandis::{Input, KnowledgeBase, Limits, Options, Semantics};

use crate::arguments::Settings;
use crate::console::Console;
use crate::outcome::{Outcome, Status};
use crate::{interrupt, meter};

/// Keep a knowledge base loaded, and take statements, updates and questions, one a line
#[derive(clap::Args)]
#[command(after_help = format!("Example:\n  mutandis shell staff.ttl --semantics widtio\n\n{}", line::HELP))]
pub struct Shell {
    /// The knowledge base; several files are united, and none gives an empty one
    kb: Vec<PathBuf>,
    /// What `update` means: exact, widtio, naive or careful
    #[arg(long, value_name = "NAME", default_value_t)]
    semantics: Semantics,
}

impl Shell {
    pub fn run(self, settings: &Settings, console: &Console, options: Options) -> Status {
        let inputs: Vec<_> = self.kb.iter().map(Input::file).collect();
        let mut kb = match KnowledgeBase::load(&inputs, &options.semantics(self.semantics)) {
            Ok(kb) => kb,
            Err(error) => return console.deliver(Err(error)),
        };
        meter::end();
        let is_interactive = io::stdin().is_terminal() && !settings.json;
        let session = Session { settings, console, is_interactive };
        if is_interactive && let Some(mut terminal) = terminal::Terminal::open() {
            while let Some(line) = terminal.read(&mut kb)
                && session.obey(&mut kb, &line).is_some()
            {}
            return Status::Yes;
        }
        let statuses = script::lines(io::stdin().lock()).map_while(|line| match line {
            Some(line) => session.obey(&mut kb, &line),
            None => Some(console.reject("this line is not valid text: save the script as UTF-8")),
        });
        statuses.fold(
            Status::Yes,
            |worst, status| if matches!(status, Status::BadInput) { status } else { worst },
        )
    }
}

struct Session<'a> {
    settings: &'a Settings,
    console: &'a Console,
    is_interactive: bool,
}

impl Session<'_> {
    /// Runs a line under limits of its own. `None` if it ends the session.
    fn obey(&self, kb: &mut KnowledgeBase, text: &str) -> Option<Status> {
        let line = match line::Line::parse(text) {
            Ok(line::Line::Quit) => return None,
            Ok(line) => line,
            Err(message) => return Some(self.console.reject(&message)),
        };
        let limits = Limits::new(self.settings.timeout, self.settings.max_memory);
        kb.set_options(&kb.options().limits(&limits));
        let mut result = interrupt::cancelling(self.is_interactive.then_some(limits), || line.run(kb));
        if let Ok(Outcome::Answer { answer, .. }) = &mut result
            && line.is_yes_or_no()
            && !self.is_interactive
            && !self.settings.json
        {
            answer.notes.clear();
        }
        Some(self.console.deliver(result))
    }
}
