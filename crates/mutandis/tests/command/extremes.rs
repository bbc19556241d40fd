//! Small versions of the cases of `scripts/limits.py`. Those that were quadratic would not fit the address space.

use std::io::Write;
use std::process::Command;

use flate2::{Compression, write::GzEncoder};

/// The exit status, and the output followed by the messages.
fn run(kb: impl AsRef<[u8]>, arguments: &[&str]) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("kb"), kb).unwrap();
    let cap = if cfg!(target_os = "linux") { "ulimit -v 700000; " } else { "" };
    let mut command = Command::new("sh");
    command.args(["-c", &format!("{cap}exec \"$0\" \"$@\" kb"), env!("CARGO_BIN_EXE_mutandis")]);
    let output = command.args(arguments).current_dir(&folder).output().unwrap();
    (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[track_caller]
fn expect(kb: impl AsRef<[u8]>, arguments: &[&str], status: i32, part: &str) -> String {
    let (code, text) = run(kb, arguments);
    assert!(code == Some(status) && text.contains(part), "{code:?}: {text:.500}");
    text
}

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

fn subclasses(count: usize) -> String {
    joined(count, "\n", |index| format!("C{index} SubClassOf C{}", index + 1))
}

#[test]
fn a_chain_of_subclasses_has_a_linear_tree() {
    let tree = expect(subclasses(20_000), &["classify"], 0, "Thing\n  C20000\n    C19999\n");
    assert!(tree.ends_with(&format!("\n{}[20001] C0\n", " ".repeat(100))));
}

#[test]
fn a_chain_is_explained_whole() {
    let kb = format!("C0(a)\nC7 SubClassOf D\n{}", subclasses(10_000));
    expect(kb, &["explain", "-e", "C10000(a)"], 0, "a justification, of 10001 statements");
}

#[test]
fn a_chain_of_subproperties_is_followed() {
    let kb = joined(20_000, "\n", |index| format!("r{index} SubPropertyOf r{}", index + 1));
    expect(kb + "\nr0(a, b)", &["entails", "-e", "r20000(a, b)"], 0, "entailed");
}

#[test]
fn the_members_of_an_enumeration_need_no_choice() {
    let kb = format!("E EquivalentTo {{{}}}", joined(10_000, ", ", |index| format!("i{index}")));
    assert_eq!(expect(kb, &["instances", "-e", "E"], 0, "i9999\n").lines().count(), 10_000);
}

#[test]
fn large_numbers_clash_without_their_fillers() {
    expect("", &["sat", "-e", "r min 1000000 A and r max 999999 Thing"], 1, "unsatisfiable");
}

#[test]
fn deep_nesting_is_answered_or_refused() {
    let nested = |depth| format!("A(b)\na : {}A", "r some ".repeat(depth));
    expect(nested(1000), &["entails", "-e", "a : r some r some Thing"], 0, "entailed");
    expect(nested(60_000), &["check"], 2, "kb:2: this expression nests more than 50000 levels deep");
}

#[test]
fn a_gzip_bomb_is_refused() {
    let mut member = GzEncoder::new(Vec::new(), Compression::best());
    member.write_all(&vec![b' '; 1 << 20]).unwrap();
    let member = member.finish().unwrap();
    expect(member.repeat(2), &["check"], 0, "consistent");
    expect(member.repeat(10_000), &["check"], 2, "kb: the gzip data unpacks to more than 250 times its size");
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_address_space_is_unknown() {
    let long = "x".repeat(4000);
    let kb = joined(1000, "\n", |index| format!("{long}{index} SubClassOf {long}{}", index + 1));
    expect(kb, &["classify", "--all"], 3, "unknown\nthe memory limit was reached");
}
