//! What is asked of a knowledge base: formulas, concepts, updates and lines of the shell. And schemas.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

use fastrand::Rng;
use logic::{SourceId, Terms};
use mutandis::{Input, Limits, Options, Schema};
use syntax::dl::{Deletion, Renderer, Scope};
use syntax::{Diagnostic, Document, Inputs, Syntax};

use crate::mutate::{mutate, some_lines};
use crate::ontologies::{DL, lines};
use crate::{Checked, fuzz, refused};

const KB: &str =
    "prefix ex: <urn:ex#>\nA SubClassOf r some B\nfunctional age\nage(a, 1)\nr(a, ex:é)\nex:B(b)\n";

const UPDATES: &str = r#"not A(a)
r(a, é), not r(a, ex:b), age(a, "2"^^xsd:int)  # a comment
when (a : r some Thing) or a != b then A(b), not 'A'(a)
---
forget A(a), r(a, b) and (b : inverse r some Thing)
b : r some Thing
owl ClassAssertion(ObjectComplementOf(:A) :b)"#;

const REQUEST: &str = r#"PREFIX p: <urn:p#> BASE <http://example.org/>
DELETE DATA { :a :r ex:é , <b> ; :age 1 . } ; # a comment
insert data { :a a :A , p:C\. ; p:says """one }""" , 'two'@en , "3"^^xsd:int }"#;

const SCHEMA: &str = "snapshot entity Person # a comment\ntemporary attribute pay of Person\nentity Staff isa Person\n\
    entity Firm\ndisjoint Person, Firm\nPerson covered by Staff\nrelationship Job(who: Staff, where: Firm)\n\
    Staff participates 1..* in Job as who";

const SCRIPT: &str = "check\nentails a : r some B\ninstances r some Thing\nexplain A(a)\nfacts\nupdate not A(a), A(b)\n\
    update INSERT DATA { :b :age 2 }\ntell A(a)\nchanges\nundo\nsemantics widtio\nhelp # a comment";

struct Asking {
    inputs: Inputs,
    terms: Terms,
    kb: Document,
}

impl Asking {
    fn new() -> Self {
        let (mut inputs, mut terms) = (Inputs::default(), Terms::default());
        let source = inputs.add("kb.dl", KB.to_owned(), None);
        let kb = inputs.read(&mut terms, &[source]).unwrap();
        Self { inputs, terms, kb }
    }

    fn read<T>(
        &mut self,
        text: &str,
        reader: impl FnOnce(&Scope<'_>, &mut Inputs, &mut Terms, SourceId) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        let source = self.inputs.add("-e", text.to_owned(), Some(Syntax::Dl));
        reader(&Scope::new(&self.kb), &mut self.inputs, &mut self.terms, source)
    }
}

/// A report must show a statement so that it can be asked again.
fn formulas_come_back(text: &str) -> Checked {
    let mut asking = Asking::new();
    _ = asking.read(text, |scope, inputs, terms, source| scope.concept(inputs, terms, source));
    let query = |asking: &mut Asking, text: &str| {
        asking.read(text, |scope, inputs, terms, source| scope.query(inputs, terms, source))
    };
    let statements = match query(&mut asking, text) {
        Ok(statements) => statements,
        Err(fault) => return refused(&fault.message, &fault.help),
    };
    let show = |asking: &Asking, statements: &[logic::Statement]| {
        let lines = statements.iter().map(|it| Renderer::new(&asking.kb).axiom(&asking.terms, &it.axiom));
        lines.filter(|line| !line.contains("_:")).collect::<Vec<_>>().join("\n")
    };
    let shown = show(&asking, &statements);
    let again = query(&mut asking, &shown).map_err(|fault| format!("`{shown}` is refused: {fault}"))?;
    if show(&asking, &again) == shown { Ok(true) } else { Err(format!("`{shown}` comes back otherwise")) }
}

fn updates_are_read(text: &str) -> Checked {
    match Asking::new()
        .read(text, |scope, inputs, terms, source| scope.updates(inputs, terms, source, Deletion::Negate))
    {
        Ok(updates) => Ok(!updates.is_empty()),
        Err(fault) => refused(&fault.message, &fault.help),
    }
}

fn mutant(rng: &mut Rng, text: &str, most: usize) -> String {
    let sample = some_lines(rng, &lines(text), most);
    mutate(rng, &sample, text)
}

#[test]
fn formulas_and_concepts() {
    fuzz(1000, |rng| mutant(rng, DL, 1), formulas_come_back);
}

#[test]
fn updates() {
    fuzz(1000, |rng| mutant(rng, UPDATES, 3), updates_are_read);
}

#[test]
fn sparql() {
    fuzz(1000, |rng| mutate(rng, REQUEST, REQUEST), updates_are_read);
}

#[test]
fn schemas() {
    let check = |text: &str| {
        let options = Options::default().limits(&Limits::new(Some(Duration::from_secs(5)), None));
        let mut schema = match Schema::load(&Input::text("sample.er", text), &options) {
            Ok(schema) => schema,
            Err(error) => return refused(&error.diagnostic().message, "a limit needs no help"),
        };
        _ = (schema.report().to_string(), schema.picture().to_svg());
        let Ok(tbox) = schema.export(mutandis::Syntax::DL) else { return Ok(true) };
        crate::round_trip::check(tbox.text(), Syntax::Dl)?.then_some(true).ok_or("the TBox is refused".into())
    };
    fuzz(100, |rng| mutate(rng, SCHEMA, SCHEMA), check);
}

#[test]
fn shell_lines() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("kb.dl"), KB).unwrap();
    let check = move |text: &str| {
        let mut shell = Command::new(env!("CARGO_BIN_EXE_mutandis"))
            .args(["shell", "kb.dl", "--json", "--timeout", "2"])
            .current_dir(folder.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        shell.stdin.take().unwrap().write_all(format!("check\n{text}\n").as_bytes()).unwrap();
        let output = shell.wait_with_output().unwrap();
        let answers = String::from_utf8(output.stdout).unwrap();
        let expected = 1 + format!("{text}\n").replace("\r\n", "\n").matches(['\n', '\r']).count();
        let objects = answers.lines().filter(|line| serde_json::from_str::<serde_json::Value>(line).is_ok());
        match (output.status.code(), objects.count()) {
            (Some(code @ (0 | 2)), count) if count == expected => Ok(code == 0),
            (code, count) => Err(format!("status {code:?}, and {count} answers to {expected} lines")),
        }
    };
    fuzz(60, |rng| (0..rng.usize(1..5)).map(|_| mutant(rng, SCRIPT, 3)).collect(), check);
}
