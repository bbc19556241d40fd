//! The binary, end to end, and the examples in the manual.
#![cfg(unix)]

mod extremes;
mod folder;
mod help;
mod library;
mod live;
mod outputs;
mod saved_files;
mod sequences;
mod sizes;
mod transcript;

macro_rules! pages {
    ($($test:ident: $page:literal,)*) => {
        const PAGES: &[&str] = &[$($page),*];
        $(
            #[test]
            fn $test() {
                transcript::check($page);
            }
        )*
    };
}

pages! {
    readme: "README.md",
    tutorial: "docs/tutorial.md",
    manual: "docs/commands.md",
    manual_of_notation: "docs/notation.md",
    manual_of_choosing: "docs/choosing.md",
    facts: "crates/mutandis/tests/command/transcripts/facts.md",
    manual_of_dynamic: "docs/dynamic.md",
    dynamic: "crates/mutandis/tests/command/transcripts/dynamic.md",
    manual_of_change: "docs/change.md",
    manual_of_schemas: "docs/schemas.md",
    change: "crates/mutandis/tests/command/transcripts/change.md",
    manual_of_live: "docs/live.md",
    manual_of_files: "docs/files.md",
    manual_of_forms: "docs/forms.md",
    manual_of_compile: "docs/compile.md",
    compile: "crates/mutandis/tests/command/transcripts/compile.md",
    conditions: "crates/mutandis/tests/command/transcripts/conditions.md",
    errors: "crates/mutandis/tests/command/transcripts/errors.md",
    explanations: "crates/mutandis/tests/command/transcripts/explanations.md",
    files: "crates/mutandis/tests/command/transcripts/files.md",
    forms: "crates/mutandis/tests/command/transcripts/forms.md",
    imports: "crates/mutandis/tests/command/transcripts/imports.md",
    limits: "crates/mutandis/tests/command/transcripts/limits.md",
    lists: "crates/mutandis/tests/command/transcripts/lists.md",
    manchester: "crates/mutandis/tests/command/transcripts/manchester.md",
    pictures: "crates/mutandis/tests/command/transcripts/pictures.md",
    questions: "crates/mutandis/tests/command/transcripts/questions.md",
    update_files: "crates/mutandis/tests/command/transcripts/update-files.md",
    updates: "crates/mutandis/tests/command/transcripts/updates.md",
    verification: "crates/mutandis/tests/command/transcripts/verification.md",
}

#[test]
fn every_page_with_commands_is_run() {
    for entry in std::fs::read_dir(transcript::project().join("docs")).unwrap().map(Result::unwrap) {
        let has_commands =
            std::fs::read_to_string(entry.path()).is_ok_and(|text| text.contains("```console"));
        let page = format!("docs/{}", entry.file_name().display());
        assert!(!has_commands || PAGES.contains(&page.as_str()), "{page} is not in the list");
    }
}
