//! The commands of the shell.

use std::num::NonZeroUsize;
use std::path::Path;

use mutandis::{Error, Facts, Input, KnowledgeBase, Semantics};

use crate::interrupt::shield;
use crate::listing::Listing;
use crate::outcome::Outcome;

pub const HELP: &str = "\
check                 entails FORMULA       instances CONCEPT     explain [FORMULA]     facts
update LITERALS       the world has changed
tell STATEMENT        more is known
changes               the facts that the last update or tell lost and gained
undo                  takes it back
semantics NAME        what later updates mean
save FILE             help                  quit";

pub const WORDS: [&str; 13] = [
    "changes",
    "check",
    "entails",
    "explain",
    "facts",
    "help",
    "instances",
    "quit",
    "save",
    "semantics",
    "tell",
    "undo",
    "update",
];

pub enum Line<'a> {
    Blank,
    Check,
    Entails(Input),
    Instances(Input),
    Explain(Option<Input>),
    Facts,
    Update(Input),
    Tell(Input),
    Changes,
    Undo,
    Semantics(Semantics),
    Save(&'a Path),
    Help,
    Quit,
}

impl<'a> Line<'a> {
    pub fn parse(text: &'a str) -> Result<Self, String> {
        let text = text.trim_start_matches('\u{feff}').trim();
        let (word, rest) =
            text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim()));
        let (input, is_bare) = (Input::dl(word, rest), rest.is_empty() || rest.starts_with('#'));
        Ok(match (word, is_bare) {
            _ if word.is_empty() || word.starts_with('#') => Self::Blank,
            ("check", true) => Self::Check,
            ("entails", false) => Self::Entails(input),
            ("instances", false) => Self::Instances(input),
            ("explain", _) => Self::Explain((!is_bare).then_some(input)),
            ("facts", true) => Self::Facts,
            ("update", false) => Self::Update(Input::text(word, rest)),
            ("tell", false) => Self::Tell(input),
            ("changes", true) => Self::Changes,
            ("undo", true) => Self::Undo,
            ("semantics", false) => Self::Semantics(rest.parse()?),
            ("save", false) => Self::Save(Path::new(unquoted(rest))),
            ("help", _) => Self::Help,
            ("quit" | "exit", true) => Self::Quit,
            (_, true) if WORDS.contains(&word) => return Err(format!("`{word}` needs something after it")),
            (_, false) if WORDS.contains(&word) => return Err(format!("`{word}` takes nothing after it")),
            _ => return Err(format!("`{word}` is no command")),
        })
    }

    pub fn is_yes_or_no(&self) -> bool {
        matches!(self, Self::Check | Self::Entails(_))
    }

    pub fn run(&self, kb: &mut KnowledgeBase) -> Result<Outcome, Error> {
        let answered = |answer| Outcome::Answer { answer, witness: None };
        let done = |word, remark| Outcome::Done { word, remark, reports: Vec::new() };
        Ok(match self {
            Self::Blank | Self::Quit => done("ok", None),
            Self::Help => done("ok", Some(HELP)),
            Self::Check => answered(kb.check()?),
            Self::Entails(query) => answered(kb.entails(query)?),
            Self::Explain(query) => answered(kb.explain(query.as_ref(), NonZeroUsize::MIN)?),
            Self::Instances(concept) => Listing::or_answer(kb.instances(concept).map(Listing::Instances))?,
            Self::Facts => Listing::or_answer(kb.facts(Facts::Atomic).map(Listing::Facts))?,
            Self::Update(update) => Outcome::Done {
                word: "updated",
                remark: None,
                reports: kb.update(std::slice::from_ref(update))?,
            },
            Self::Tell(statements) => kb.tell(statements).map(|()| done("told", None))?,
            Self::Changes => kb.last_change()?.map_or_else(
                || done("unchanged", Some(NO_STEP)),
                |it| Outcome::Listed(Listing::Difference(it)),
            ),
            Self::Undo => {
                if kb.undo() {
                    done("undone", None)
                } else {
                    done("unchanged", Some(NO_STEP))
                }
            }
            &Self::Semantics(semantics) => {
                kb.set_options(&kb.options().semantics(semantics));
                done("ok", None)
            }
            Self::Save(path) => shield(path, || kb.save(path)).map(|()| done("saved", None))?,
        })
    }
}

/// A path with spaces needs no quotes, but habit puts them there.
fn unquoted(path: &str) -> &str {
    ['"', '\''].iter().find_map(|&quote| path.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(path)
}

const NO_STEP: &str = "the history has no update or tell";
