//! Small cases with known answers.

use logic::{
    Action, Atom, Axiom, Change, Characteristic, Concept, Directive, Individual, Role, Sort, Terms, Update,
};
use mutandis_verify::{Diagrams, Error, Fault, Refusal};

use crate::Loaded;

fn named<const N: usize>(terms: &mut Terms, names: [&str; N]) -> [Individual; N] {
    names.map(|name| Individual::Named(terms.name(name)))
}

fn role(terms: &mut Terms, name: &str) -> Role {
    let name = terms.name(name);
    terms.property(Sort::Object, name)
}

fn class(terms: &mut Terms, name: &str) -> Concept {
    let name = terms.name(name);
    terms.class(name)
}

fn is(terms: &mut Terms, name: &str, a: Individual, holds: bool) -> Change {
    Change { atom: Atom::Class(terms.name(name), a), holds }
}

fn link(role: Role, a: Individual, b: Individual, holds: bool) -> Change {
    Change { atom: Atom::Role(role, a, b), holds }
}

#[test]
fn each_fault_names_its_statement() {
    let terms = &mut Terms::default();
    let ([a, b], r, filler) = (named(terms, ["a", "b"]), role(terms, "r"), class(terms, "A"));
    let only = Axiom::ClassAssertion(a, terms.for_all(r, filler));
    let change = is(terms, "A", b, false);
    let (effect, exception) = (change.axiom(terms), terms.nominal(b));
    let (wider, short) = (terms.or([filler, exception]), terms.name("Short"));
    let (wider, abbreviation) = (terms.for_all(r, wider), terms.class(short));
    let weakened = Axiom::ClassAssertion(a, wider);
    let abbreviated = [Axiom::Define(short, wider), Axiom::ClassAssertion(a, abbreviation), effect.clone()];

    let mut loaded = Loaded::new(terms, std::slice::from_ref(&only));
    let effects = loaded.interpret(terms, &[change].into_iter().collect()).unwrap().effects;
    let mut fault =
        |result: &[Axiom]| loaded.verify(terms, &effects, result).unwrap().refutation.map(|it| it.fault);
    assert_eq!(fault(&[effect.clone(), weakened.clone()]), None);
    assert_eq!(fault(&abbreviated), None);
    assert_eq!(fault(&[effect.clone(), only]), Some(Fault::False { statement: 1 }));
    assert_eq!(fault(&[effect]), Some(Fault::Lost { statement: Some(0) }));
    assert_eq!(fault(&[weakened]), Some(Fault::Effect(change)));
}

#[test]
fn a_clash_with_unchanged_facts_comes_with_its_remedy() {
    let terms = &mut Terms::default();
    let ([ann, bob, cy], boss) = (named(terms, ["ann", "bob", "cy"]), role(terms, "boss"));
    let functional = Axiom::Characteristic(Characteristic::Functional, boss);
    let axioms = [
        Axiom::UniqueNames,
        functional,
        Axiom::RoleAssertion(boss, bob, cy),
        Axiom::RoleAssertion(boss, ann, bob),
    ];
    let update = [is(terms, "Rich", bob, true), link(boss, ann, cy, true)].into_iter().collect();
    let (statements, mend) = (vec![0, 1, 3], vec![link(boss, ann, bob, false)]);
    let refusal = Refusal::Inapplicable { directives: vec![1], statements, mend };
    assert_eq!(Loaded::new(terms, &axioms).interpret(terms, &update), Err(refusal));
}

#[test]
fn only_literals_over_undefined_names_are_taken() {
    let terms = &mut Terms::default();
    let ([a], r, parent) = (named(terms, ["a"]), role(terms, "r"), terms.name("Parent"));
    let definition = Axiom::Define(parent, terms.exists(r, Concept::TOP));
    let mut loaded = Loaded::new(terms, &[definition]);
    let defined = [is(terms, "Parent", a, true)].into_iter().collect();
    assert_eq!(
        loaded.interpret(terms, &defined),
        Err(Refusal::Defined { directive: 0, name: parent, statement: 0 })
    );
    let exists = Update { directives: vec![Directive { action: Action::Exists(a, r), origin: None }] };
    assert_eq!(loaded.interpret(terms, &exists), Err(Refusal::NotExact { directive: 0 }));
}

#[test]
fn the_middle_of_a_chain_gains_a_link_but_its_loss_has_no_proof() {
    let terms = &mut Terms::default();
    let ([a, b], [p, q, r, s]) = (named(terms, ["a", "b"]), ["p", "q", "r", "s"].map(|it| role(terms, it)));
    let (chain, stated) = (Axiom::Chain([p, q, r].into(), s), Axiom::RoleAssertion(q, a, b));
    let mut loaded = Loaded::new(terms, &[stated.clone(), chain.clone()]);
    let gain = loaded.interpret(terms, &[link(q, b, a, true)].into_iter().collect()).unwrap();
    assert_eq!((gain.ruled_out, gain.surely_applies), (Some(1), false));
    let result = [stated, chain.clone(), Axiom::RoleAssertion(q, b, a)];
    assert_eq!(loaded.verify(terms, &gain.effects, &result).unwrap().refutation, None);

    let loss = loaded.interpret(terms, &[link(q, a, b, false)].into_iter().collect()).unwrap();
    let report = loaded.verify(terms, &loss.effects, &[chain, Axiom::NegativeRoleAssertion(q, a, b)]);
    assert!(matches!(report, Err(Error::Unsupported { statement: 1, .. })), "{report:?}");
}

/// Each old Aᵢ(a) is recorded by Bᵢ(a), so all 2⁴⁰ diagrams are consistent. If `linked`, they form one group.
fn diagrams_of_forty_unknown_atoms(linked: bool) -> Diagrams {
    let terms = &mut Terms::default();
    let ([a], hub) = (named(terms, ["a"]), class(terms, "Hub"));
    let (mut input, mut result, mut changes) = (Vec::new(), Vec::new(), Vec::new());
    for i in 0..40 {
        let (old, record) = (class(terms, &format!("A{i}")), class(terms, &format!("B{i}")));
        for (one, other) in [(old, record), (record, old)] {
            let unless = terms.not(one);
            input.push(Axiom::ClassAssertion(a, terms.or([unless, other])));
        }
        input.extend(linked.then_some(Axiom::SubClassOf(old, hub)));
        result.extend(linked.then_some(Axiom::SubClassOf(old, hub)));
        result.push(Axiom::ClassAssertion(a, old));
        changes.push(is(terms, &format!("A{i}"), a, true));
    }
    let mut loaded = Loaded::new(terms, &input);
    let effects = loaded.interpret(terms, &changes.into_iter().collect()).unwrap().effects;
    let report = loaded.verify(terms, &effects, &result).unwrap();
    assert_eq!(report.refutation, None);
    report.diagrams
}

#[test]
fn few_diagrams_cover_many_unknown_atoms() {
    for linked in [false, true] {
        let Diagrams { atoms, visited, kept } = diagrams_of_forty_unknown_atoms(linked);
        assert_eq!(atoms, 40 + usize::from(linked));
        assert!(0 < kept && kept <= visited && visited <= 3, "{kept} of {visited}");
    }
}

/// Old values can be found for A ↔ B with A ↔ S, and for B ↔ R, but for all three only where S ↔ R.
#[test]
fn statements_that_share_an_unknown_atom_follow_one_diagram() {
    let terms = &mut Terms::default();
    let [a] = named(terms, ["a"]);
    let mut alike = |one, other| {
        let [one, other] = [one, other].map(|name| class(terms, name));
        [(one, other), (other, one)].map(|(premise, conclusion)| {
            let unless = terms.not(premise);
            Axiom::ClassAssertion(a, terms.or([unless, conclusion]))
        })
    };
    let (input, rest) = ([alike("A", "B"), alike("A", "S"), alike("B", "R")].concat(), alike("S", "R"));
    let changes = ["A", "B"].map(|name| is(terms, name, a, true));
    let mut loaded = Loaded::new(terms, &input);
    let effects = loaded.interpret(terms, &changes.into_iter().collect()).unwrap().effects;
    let literals = changes.map(|change| change.axiom(terms));
    let mut fault =
        |result: &[Axiom]| loaded.verify(terms, &effects, result).unwrap().refutation.map(|it| it.fault);
    assert!(matches!(fault(&literals), Some(Fault::Lost { .. })));
    assert_eq!(fault(&[literals, rest].concat()), None);
}

/// The proof starts with the facts near the update, but this result relies on a distant one.
#[test]
fn a_distant_fact_can_complete_the_proof() {
    let terms = &mut Terms::default();
    let ([a, b, c], [near, far]) =
        (named(terms, ["a", "b", "c"]), ["Near", "Far"].map(|it| class(terms, it)));
    let mut shared = vec![Axiom::UniqueNames, Axiom::SubClassOf(far, near), Axiom::ClassAssertion(b, far)];
    shared.extend((0..40).map(|i| Axiom::ClassAssertion(c, class(terms, &format!("C{i}")))));
    let mut loaded = Loaded::new(terms, &[&shared[..], &[Axiom::ClassAssertion(b, near)]].concat());
    let change = is(terms, "A", a, true);
    let effects = loaded.interpret(terms, &[change].into_iter().collect()).unwrap().effects;
    shared.push(change.axiom(terms));
    assert_eq!(loaded.verify(terms, &effects, &shared).unwrap().refutation, None);
}

#[test]
fn blank_nodes_confirm_a_result_under_other_labels_and_never_refute_it() {
    let terms = &mut Terms::default();
    let ([a], [b, c]) = (named(terms, ["a"]), ["B", "C"].map(|it| class(terms, it)));
    let [x, y, u, v] = [(); 4].map(|()| terms.fresh_individual());
    let mut loaded = Loaded::new(terms, &[Axiom::ClassAssertion(x, b), Axiom::ClassAssertion(y, c)]);
    let change = is(terms, "A", a, true);
    let effects = loaded.interpret(terms, &[change].into_iter().collect()).unwrap().effects;
    let mut result = [Axiom::ClassAssertion(u, b), Axiom::ClassAssertion(v, c), change.axiom(terms)];
    assert_eq!(loaded.verify(terms, &effects, &result).unwrap().refutation, None);
    result.swap(0, 1);
    assert!(matches!(loaded.verify(terms, &effects, &result), Err(Error::Unsupported { .. })));
}
