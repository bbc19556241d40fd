//! The examples in each `--help`, the completions and the man page.

use crate::transcript::{folder, run};

/// The files that the examples speak of.
const FILES: &str = "cp ontologies/* . && mutandis convert staff.ttl -o staff.owl && \
    mutandis convert staff.ttl -o tidied.dl && mutandis update staff.ttl move.dl -o new.ttl && \
    cp new.ttl edited.ttl && echo 'functional worksFor' | mutandis convert - -o schema.ttl && \
    echo 'worksFor(cy, acme)' > facts.dl";

fn commands(help: &str) -> Vec<&str> {
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    listed.map_while(|line| line.split_whitespace().next()).filter(|&name| name != "help").collect()
}

#[test]
fn every_help_has_examples_that_run() {
    let folder = folder();
    let run = |command: &str| run(command, folder.path());
    assert!(!run(FILES).ends_with(']'));
    let overview = run("mutandis --help");
    assert!(commands(&overview).len() > 15);
    for command in commands(&overview).into_iter().chain([""]) {
        let help = run(&format!("mutandis {command} --help"));
        let examples: Vec<_> = help.lines().filter(|line| line.starts_with("  mutandis ")).collect();
        assert!(!examples.is_empty(), "`{command}` has no example");
        for example in examples {
            let printed = run(example);
            let is_answered = !printed.ends_with("[2]") && !printed.ends_with("[3]");
            assert!(is_answered && !printed.contains("warning"), "{example}\n{printed}");
        }
    }
}

#[test]
fn the_man_page_and_the_completions_have_every_command() {
    let folder = folder();
    let run = |command: &str| run(command, folder.path());
    let (overview, page) = (run("mutandis --help"), run("mutandis man"));
    let scripts =
        ["bash", "zsh", "fish", "powershell"].map(|shell| run(&format!("mutandis completions {shell}")));
    for command in commands(&overview) {
        assert!(page.contains(&format!("\n.SS {command}\n")), "{command}");
        assert!(scripts.iter().all(|script| script.contains(command)), "{command}");
    }
    assert!(page.contains(r"\-\-dry\-run") && scripts.iter().all(|script| script.contains("dry-run")));
}
