//! The result is the user's file with a few lines changed, each for the right reason.

use logic::Cause;
use mutandis_update::{Edit, Error, Patch, Reason, Settings};
use syntax::dl::Renderer;

use crate::{read, updated};

/// The patch, and its edits as lines.
fn patch(kb: &str, literals: &str) -> Result<(Patch, Vec<String>), Error> {
    let (mut terms, document, effects) = read(kb, literals);
    let (patch, _) = updated(&mut terms, &document.kb, &effects, Settings::default())?;
    let renderer = Renderer::new(&document);
    let line = |edit: &Edit| match edit {
        Edit::Remove { index, .. } => {
            format!("- {}", renderer.axiom(&terms, &document.kb.statements[*index].axiom))
        }
        Edit::Weaken { axiom, .. } => format!("~ {}", renderer.axiom(&terms, axiom)),
        Edit::Add { axiom, .. } => format!("+ {}", renderer.axiom(&terms, axiom)),
    };
    let lines = patch.edits.iter().map(line).collect();
    Ok((patch, lines))
}

#[track_caller]
fn assert_edits(kb: &str, literals: &str, wanted: &[&str]) -> Patch {
    let (patch, lines) = patch(kb, literals).unwrap();
    assert_eq!(lines, wanted);
    patch
}

#[test]
fn a_stated_fact_is_replaced() {
    let kb = "unique names; functional boss; boss(ann, bob); boss(cy, bob)";
    let wanted = ["- boss(ann, bob)", "+ not boss(ann, bob)", "+ boss(ann, cy)"];
    let patch = assert_edits(kb, "not boss(ann, bob); boss(ann, cy)", &wanted);
    assert!(matches!(patch.edits[0], Edit::Remove { index: 2, reason: Reason::Effect(Cause::Directive(0)) }));
}

#[test]
fn a_fact_that_is_stated_already_changes_nothing() {
    assert_edits("r(a, b); a : r only B", "r(a, b)", &[]);
}

#[test]
fn a_weakened_statement_keeps_its_shape() {
    let kb = "john : Person and child only (Person and Happy); child(john, peter)";
    let wanted = ["~ john : Person and child only (Person and (Happy or {mary}))", "+ not Happy(mary)"];
    assert_edits(kb, "not Happy(mary)", &wanted);
}

#[test]
fn names_that_may_be_equal_are_blamed() {
    let patch = assert_edits(
        "A(a); c : r only A",
        "not A(b)",
        &["~ a : A or {b}", "~ c : r only (A or {b})", "+ not A(b)"],
    );
    assert!(matches!(patch.edits[0], Edit::Weaken { reason: Reason::MaybeEqual, .. }));
    assert!(matches!(patch.edits[1], Edit::Weaken { reason: Reason::Outdated, .. }));
}

#[test]
fn names_that_are_known_to_differ_weaken_nothing() {
    for apart in ["unique names", "owl DifferentIndividuals(:a :b :c)", "B(a); C(b); B DisjointWith C"] {
        assert_edits(&format!("A(a); {apart}"), "not A(b)", &["+ not A(b)"]);
    }
}

#[test]
fn a_constraint_leaves_an_assertion_behind() {
    let kb = "unique names; Pilot SubClassOf Trained; Pilot(ann)";
    assert_edits(kb, "not Pilot(ann)", &["- Pilot(ann)", "+ not Pilot(ann)", "+ Trained(ann)"]);
    let kb = "unique names; Dessert SubClassOf drink only Sweet; not Sweet(port)";
    let wanted = ["- not Sweet(port)", "+ Sweet(port)", "+ port : inverse drink only (not Dessert)"];
    assert_edits(kb, "Sweet(port)", &wanted);
}

#[test]
fn side_effects_are_reported_and_not_written() {
    let kb = "unique names; Married DisjointWith Single; Single SubClassOf Person; Married(m); Person(m)";
    let patch = assert_edits(kb, "Single(m) | not Married(m); Person(m)", &["- Married(m)", "+ Single(m)"]);
    assert_eq!(patch.changed.iter().map(|effect| effect.change.holds).collect::<Vec<_>>(), [false]);
}

#[test]
fn old_values_that_nothing_needs_cost_no_case_split() {
    let kinds: Vec<_> = (0..60).map(|kind| format!(":K{kind}")).collect();
    let kb = format!("owl DisjointClasses({}); Menu SubClassOf lists some K7", kinds.join(" "));
    let others: Vec<_> = (1..60).map(|kind| format!("not K{kind}(lunch)")).collect();
    let patch = assert_edits(&kb, &format!("K0(lunch) | {}", others.join("; ")), &["+ K0(lunch)"]);
    assert_eq!((patch.diagrams.atoms, patch.diagrams.visited), (60, 1));
}

#[test]
fn independent_literals_add_up() {
    let each = |line: fn(usize) -> String| (0..40).map(line).collect::<Vec<_>>().join("; ");
    let kb = each(|i| format!("a{i} : r some A{i} and s some not A{i}"));
    let (patch, lines) = patch(&format!("unique names; {kb}"), &each(|i| format!("not A{i}(b{i})"))).unwrap();
    assert_eq!((lines.len(), patch.diagrams.visited), (80, 41));
    assert!(lines.concat().len() < 5 * kb.len(), "{lines:#?}");
}

#[test]
fn a_value_is_compared_by_what_it_denotes() {
    let kb = "level(tank, 03); tank : level some xsd:integer[< 5] and level some xsd:integer[> 5]";
    let wanted = ["- level(tank, 03)", "~ tank : level some xsd:integer[> 5]", "+ not level(tank, 3)"];
    assert_edits(kb, "not level(tank, 3)", &wanted);
}

#[test]
fn a_link_lost_in_the_middle_of_a_chain_is_refused() {
    let kb = "s(a, b); r o s o t SubPropertyOf u";
    assert_eq!(patch(kb, "not s(a, b)"), Err(Error::Inexpressible { index: 1 }));
    assert_edits(kb, "s(b, a)", &["+ s(b, a)"]);
}

#[test]
fn many_inequalities_become_one_line() {
    let kb = "not A(x); A(a); A(b); A(c)";
    assert_edits(kb, "A(x)", &["- not A(x)", "+ A(x)", "+ x : not {a, b, c}"]);
}

#[test]
fn a_defined_class_is_unfolded_only_if_it_may_be_lost() {
    let kb = "define Chair = Person and heads some Thing; Chair(ann)";
    let wanted = ["~ ann : (Person or {bob}) and heads some Thing", "+ not Person(bob)"];
    let patch = assert_edits(kb, "not Person(bob)", &wanted);
    assert!(matches!(patch.edits[0], Edit::Weaken { reason: Reason::MaybeEqual, .. }));
    // If Ann were Bob, the update would not apply.
    let kb = format!("{kb}; heads some Thing SubClassOf Person");
    assert_edits(&kb, "not Person(bob)", &["+ not Person(bob)"]);
}
