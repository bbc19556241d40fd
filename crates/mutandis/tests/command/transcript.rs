//! Runs the `console` blocks of a Markdown page, and compares what they print with what the page shows.
//!
//! A line `$ COMMAND` goes to `sh`, in a folder that starts with a copy of `ontologies/`. The lines below it are its
//! standard output and error, then `[STATUS]` unless that is 0. A line `...` stands for any lines. `$ cat FILE` of a
//! file that does not exist yet creates it with the lines shown. A picture that the commands draw must be the one
//! that the page shows.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use tempfile::TempDir;

struct Step<'a> {
    line: usize,
    command: &'a str,
    shown: Vec<&'a str>,
}

pub fn project() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Checks a page, given by its path in the project.
pub fn check(page: &str) {
    let text = fs::read_to_string(project().join(page)).unwrap();
    let folder = folder();
    let steps = steps(&text);
    assert!(!steps.is_empty(), "{page} has no commands");
    let faults: Vec<_> = steps.iter().filter_map(|step| fault(page, step, folder.path())).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
    for picture in
        text.lines().filter_map(|line| line.strip_prefix("![")?.strip_suffix(')')?.rsplit('(').next())
    {
        let Ok(drawn) = fs::read(folder.path().join(Path::new(picture).file_name().unwrap())) else {
            continue;
        };
        assert!(
            drawn == fs::read(project().join(page).with_file_name(picture)).unwrap(),
            "{picture} is stale"
        );
    }
}

/// A new folder with a copy of `ontologies/`.
pub fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let to = folder.path().join("ontologies");
    fs::create_dir(&to).unwrap();
    for entry in fs::read_dir(project().join("ontologies")).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
    }
    folder
}

fn steps(page: &str) -> Vec<Step<'_>> {
    let (mut steps, mut is_console) = (Vec::<Step>::new(), false);
    for (line, text) in (1..).zip(page.lines()) {
        if text.starts_with("```") {
            is_console = text == "```console";
        } else if is_console {
            match text.strip_prefix("$ ") {
                Some(command) => steps.push(Step { line, command, shown: Vec::new() }),
                None => steps.last_mut().expect("a block starts with a command").shown.push(text),
            }
        }
    }
    steps
}

fn fault(page: &str, Step { line, command, shown }: &Step, folder: &Path) -> Option<String> {
    if let Some(name) = command.strip_prefix("cat ").filter(|name| !name.contains(' '))
        && !folder.join(name).exists()
    {
        fs::write(folder.join(name), shown.iter().flat_map(|line| [line, "\n"]).collect::<String>()).unwrap();
    }
    let printed = run(command, folder);
    let is_as_shown = matches(shown, &printed.lines().collect::<Vec<_>>());
    (!is_as_shown).then(|| format!("{page}:{line}: this prints something else:\n$ {command}\n{printed}"))
}

pub fn run(command: &str, folder: &Path) -> String {
    let binaries = Path::new(env!("CARGO_BIN_EXE_mutandis")).parent().unwrap();
    let output = Command::new("sh")
        .args(["-c", &format!("exec 2>&1; {command}")])
        .env("PATH", format!("{}:{}", binaries.display(), env::var("PATH").unwrap()))
        .env_remove("RUST_LOG")
        .current_dir(folder)
        .stdin(Stdio::null())
        .output()
        .unwrap();
    let status = output.status.code().filter(|&code| code != 0).map(|code| format!("[{code}]"));
    assert!(output.status.code().is_some(), "`{command}` was killed");
    String::from_utf8(output.stdout).unwrap() + &status.unwrap_or_default()
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        (["...", rest @ ..], _) => {
            // The status is never skipped.
            let skippable = printed.len() - usize::from(printed.last().is_some_and(|line| is_status(line)));
            (0..=skippable).any(|skipped| matches(rest, &printed[skipped..]))
        }
        ([one, shown @ ..], [other, printed @ ..]) => one == other && matches(shown, printed),
        _ => shown.is_empty() && printed.is_empty(),
    }
}

fn is_status(line: &str) -> bool {
    line.strip_prefix('[')
        .and_then(|line| line.strip_suffix(']'))
        .is_some_and(|code| code.parse::<u8>().is_ok())
}

#[test]
fn dots_skip_lines_but_not_a_failure() {
    assert!(matches(&["a", "...", "d", "[1]"], &["a", "b", "c", "d", "[1]"]));
    assert!(!matches(&["a", "..."], &["a", "b", "[1]"]));
    assert!(!matches(&["a"], &["a", "b"]));
}
