//! Updates whose results are known.

use logic::{Axiom, Budget};
use mutandis_evolve::{Refusal, general};
use syntax::dl::Renderer;

use crate::read;

/// The edits under unique names: `-` removes a statement, and `+` preserves a consequence.
fn edits(kb: &str, update: &str) -> Result<Vec<String>, Refusal> {
    let (mut terms, document, request) = read(kb, update);
    let outcome = general(&mut terms, &document.kb, &[Axiom::UniqueNames], &request, &Budget::default())?;
    let names = Renderer::new(&document);
    let statement = |&index: &usize| names.axiom(&terms, &document.kb.statements[index].axiom);
    let removed = outcome.removed.iter().map(|index| format!("-{}", statement(index)));
    Ok(removed
        .chain(outcome.preserved.iter().map(|&fact| format!("+{}", names.fact(&terms, fact))))
        .collect())
}

#[test]
fn a_complex_assertion_leaves_its_harmless_consequences() {
    let kb = "A SubClassOf D\nB SubClassOf not C\na : A and B";
    assert_eq!(edits(kb, "C(a)").unwrap(), ["-a : A and B", "+A(a)"]);
}

#[test]
fn a_conflict_reaches_along_a_path() {
    let kb = "A SubClassOf r only A\nA SubClassOf not B\nr(a, b)\nr(b, c)\nr(c, d)\nB(d)\nr(d, e)";
    assert_eq!(edits(kb, "A(a)").unwrap(), ["-r(a, b)", "-r(b, c)", "-r(c, d)", "-B(d)"]);
}

#[test]
fn a_nominal_joins_facts_that_share_no_individual() {
    let kb = "A SubClassOf r value n\nB SubClassOf r only C\nC SubClassOf not D\nA(a)\nD(n)\nD(b)";
    assert_eq!(edits(kb, "B(a)").unwrap(), ["-A(a)", "-D(n)"]);
}

/// Each of `count` new facts conflicts with two old ones, so there are 2^count repairs.
fn independent_conflicts(count: usize, more: &str) -> Result<Vec<String>, Refusal> {
    let old: String = (0..count).map(|i| format!("A(a{i})\nB(a{i})\nD(a{i})\n")).collect();
    let new: String = (0..count).map(|i| format!("C(a{i})\n")).collect();
    edits(&format!("A and B SubClassOf not C\n{old}{more}"), &new)
}

#[test]
fn islands_are_repaired_one_by_one() {
    let links: String = (0..50).map(|i| format!("r(a{i}, a{})\n", i + 1)).collect();
    assert_eq!(independent_conflicts(50, &format!("D SubClassOf r some D\n{links}")).unwrap().len(), 100);
}

#[test]
fn a_nominal_makes_them_one_island() {
    assert_eq!(independent_conflicts(6, "E SubClassOf {o}").unwrap().len(), 12);
}

#[test]
fn refusals_name_their_causes() {
    let Err(Refusal::Inconsistent(conflict)) = edits("functional r\nA(a)\nr(a, b)\nr(a, c)", "A(b)") else {
        panic!("the input is inconsistent")
    };
    assert_eq!((conflict.statements, conflict.unique_names), (vec![0, 2, 3], true));
    let Err(Refusal::Contradictory(conflict)) = edits("C(a)\nA SubClassOf not B", "A(a)\nC(b)\nB(a)") else {
        panic!("the update is contradictory")
    };
    assert_eq!((conflict.statements, conflict.inserted.len(), conflict.unique_names), (vec![1], 2, false));
    let unforgettable = Refusal::Unforgettable { directive: 0, axioms: vec![1] };
    assert_eq!(edits("B(a)\nThing SubClassOf A", "forget A(a)"), Err(unforgettable));
    let outside = edits("A(a)\ntransitive r\na : r max 1", "B(a)");
    assert!(matches!(outside, Err(Refusal::Outside { statement: 2, .. })), "{outside:?}");
}
