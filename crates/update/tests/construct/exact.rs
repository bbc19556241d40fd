//! Random updates against the definition, evaluated by brute force on small domains.

use logic::{Atom, Axiom, Definitions, Effect, Signature, Sort, Terms};
use mutandis_update::{Error, Form, Settings};
use testkit::{Features, Generator, Space, render, render_effects, shrink};

use crate::unfold::readings;
use crate::{read, updated};

/// How many statements of each kind a problem has.
#[derive(Clone, Copy)]
struct Shape {
    features: Features,
    rbox: usize,
    tbox: usize,
    definitions: usize,
    rules: usize,
    /// Whether the first individual is a blank node.
    anonymous: bool,
    conditional: bool,
    /// The largest domain on which the result is compared.
    domain: usize,
    /// How many literals there are at least.
    literals: usize,
}

const SMALL: Shape = Shape {
    features: Features { roles: 1, individuals: 3, ..Features::ALCQIO },
    rbox: 0,
    tbox: 0,
    definitions: 0,
    rules: 0,
    anonymous: false,
    conditional: false,
    domain: 2,
    literals: 1,
};

#[derive(Debug, PartialEq)]
enum Verdict {
    Exact,
    /// The update does not apply, or its result cannot be expressed.
    NoResult,
    Wrong(String),
}

/// Long chains, and keys and rules that may compare values.
fn may_be_inexpressible(terms: &Terms, axiom: &Axiom) -> bool {
    match axiom {
        Axiom::Chain(chain, _) => chain.len() > 2,
        Axiom::HasKey(..) | Axiom::Rule(_) => {
            Signature::of(terms, [axiom]).properties.iter().any(|it| it.0 == Sort::Data)
        }
        _ => false,
    }
}

fn judge(terms: &mut Terms, kb: &[Axiom], effects: &[Effect], domain: usize, variant: Settings) -> Verdict {
    let definitions = Definitions::of(terms, kb).unwrap();
    let is_defined = |atom| matches!(atom, Atom::Class(name, _) if definitions.get(name).is_some());
    if effects.iter().any(|effect| is_defined(effect.change.atom)) {
        return Verdict::NoResult;
    }
    let definitions: Vec<_> = definitions.iter().map(|it| (it.name, it.body)).collect();
    let mut space = Space::of(terms, kb);
    space.add_effects(terms, effects);
    let wanted: Vec<_> =
        (1..=domain).map(|size| space.updated_models(terms, kb, &definitions, effects, size)).collect();
    if wanted.iter().all(|models| models.is_empty()) {
        return Verdict::NoResult;
    }
    let mut confirmed = None;
    for settings in [Settings { max_size: Some(usize::MAX), ..Settings::default() }, variant] {
        let (patch, result): (_, Vec<_>) =
            match updated(terms, &kb.iter().cloned().collect(), effects, settings) {
                Ok((patch, result)) => (patch, result.axioms().cloned().collect()),
                Err(Error::Inexpressible { index }) if may_be_inexpressible(terms, &kb[index]) => {
                    return Verdict::NoResult;
                }
                Err(error) => return Verdict::Wrong(error.to_string()),
            };
        let readings = readings(terms, &result, &patch);
        if confirmed.as_ref() == Some(&readings) {
            continue;
        }
        for (size, wanted) in (1..).zip(&wanted) {
            let found = readings.iter().map(|reading| space.models(terms, reading, size));
            let found = found.reduce(|one, other| &one | &other).unwrap();
            if let Some(&world) = found.symmetric_difference(wanted).next() {
                let fault = if found.contains(&world) { "allows" } else { "excludes" };
                let (result, world) = (render(terms, &result), space.describe(terms, world));
                return Verdict::Wrong(format!(
                    "with {settings:?} the result\n{result}\nwrongly {fault}\n{world}"
                ));
            }
        }
        confirmed = Some(readings);
    }
    Verdict::Exact
}

/// Each seed is tried with the defaults, and with one of these. Their number shares no factor with the periods of
/// the other choices that a seed makes.
fn variant(seed: u64) -> Settings {
    let (form, prunes, simplifies) = [
        (Form::Projective, true, true),
        (Form::Roles, true, true),
        (Form::Abbreviated, true, true),
        (Form::Plain, false, true),
        (Form::Plain, true, false),
        (Form::Projective, false, false),
        (Form::Roles, false, false),
    ][seed as usize % 7];
    Settings { form, prunes, simplifies, max_size: Some(usize::MAX) }
}

fn check(shape: Shape, seeds: u64) {
    let mut compared = 0;
    for seed in 0..seeds {
        let mut g = Generator::new(seed, shape.features);
        if shape.anonymous {
            g.individuals[0] = g.terms.fresh_individual();
        }
        let mut kb = g.rbox(shape.rbox);
        kb.extend(g.definitions(shape.definitions).into_iter().map(|(name, body)| Axiom::Define(name, body)));
        kb.extend(g.tbox(shape.tbox));
        kb.extend(g.rules(shape.rules));
        kb.extend(g.abox(1 + seed as usize % 3));
        if seed % 2 == 0 && shape.features.individuals <= shape.domain {
            kb.push(Axiom::UniqueNames);
        }
        let effects = g.effects(shape.literals + seed as usize % 5, shape.conditional);
        let names = if shape.rules > 0 { g.declarations() } else { Vec::new() };
        let judge = |terms: &mut Terms, kb: &[Axiom]| {
            judge(terms, &[kb, &names].concat(), &effects, shape.domain, variant(seed))
        };
        match judge(&mut g.terms, &kb) {
            Verdict::Exact => compared += 1,
            Verdict::NoResult => {}
            Verdict::Wrong(_) => {
                let kb = shrink(&mut g.terms, kb, |terms, kb| matches!(judge(terms, kb), Verdict::Wrong(_)));
                let Verdict::Wrong(fault) = judge(&mut g.terms, &kb) else { unreachable!() };
                let (kb, effects) = (render(&g.terms, &kb), render_effects(&g.terms, &effects));
                panic!("seed {seed}: for\n{kb}\nupdated with\n{effects}\n{fault}");
            }
        }
    }
    assert!(compared * 5 > seeds, "only {compared} of {seeds} updates were compared");
}

#[test]
fn assertions_with_names_that_may_be_equal() {
    check(SMALL, 600);
}

#[test]
fn counting_on_three_objects() {
    check(Shape { features: Features { classes: 1, ..SMALL.features }, tbox: 1, domain: 3, ..SMALL }, 60);
}

#[test]
fn constraints_and_definitions() {
    check(
        Shape { features: Features { individuals: 2, ..SMALL.features }, tbox: 2, definitions: 1, ..SMALL },
        600,
    );
}

#[test]
fn role_axioms() {
    let features = Features { classes: 1, individuals: 2, depth: 1, data: false, ..Features::ALL };
    check(Shape { features: Features { roles: 2, ..features }, rbox: 2, ..SMALL }, 400);
}

#[test]
fn transitivity_and_chains_on_three_objects() {
    let features = Features { classes: 1, depth: 1, transitivity: true, chains: true, ..SMALL.features };
    check(Shape { features, rbox: 1, domain: 3, ..SMALL }, 60);
}

#[test]
fn role_operators_and_the_universal_role() {
    let features = Features { classes: 1, roles: 2, individuals: 2, data: false, ..Features::ALL };
    check(Shape { features, tbox: 1, ..SMALL }, 300);
}

#[test]
fn data_values() {
    let features = Features { classes: 1, roles: 1, individuals: 2, data: true, ..Features::ALCQIO };
    check(Shape { features, tbox: 1, ..SMALL }, 100);
}

#[test]
fn keys_and_rules() {
    let features = Features { individuals: 2, depth: 1, ..SMALL.features };
    check(Shape { features, rules: 2, ..SMALL }, 600);
    check(
        Shape {
            features: Features { classes: 1, transitivity: true, ..features },
            rbox: 1,
            rules: 1,
            domain: 3,
            ..SMALL
        },
        60,
    );
}

#[test]
fn keys_and_rules_on_values() {
    let features =
        Features { classes: 1, roles: 1, individuals: 2, depth: 1, data: true, ..Features::ALCQIO };
    check(Shape { features, rules: 1, ..SMALL }, 150);
}

#[test]
fn anonymous_individuals() {
    let features = Features { depth: 1, self_loops: true, characteristics: true, ..SMALL.features };
    check(Shape { features, rbox: 1, rules: 1, anonymous: true, ..SMALL }, 300);
}

#[test]
fn counting_many_changed_links() {
    let features = Features { classes: 1, depth: 1, ..SMALL.features };
    check(Shape { features, literals: 4, ..SMALL }, 400);
    check(Shape { features: Features { individuals: 1, data: true, ..features }, literals: 3, ..SMALL }, 150);
}

#[test]
fn conditions() {
    check(Shape { tbox: 1, conditional: true, ..SMALL }, 400);
}

/// Random problems seldom count a link under several names, exhaust an enumeration, or need a value both ways.
#[test]
fn counting_where_chance_does_not_reach() {
    for (kb, literals) in [
        ("a : r min 2 Thing", "not r(a, b); not r(a, c); not r(a, d)"),
        ("a : r min 2 {b, c}", "not r(a, b)"),
        ("a : p exactly 1 xsd:integer; p(b, 2)", "p(a, 1)"),
        ("a : p exactly 2 xsd:integer; p(b, 4)", "p(a, 1); p(a, 2); p(c, 1)"),
    ] {
        let (mut terms, document, effects) = read(kb, literals);
        let axioms: Vec<_> = document.kb.axioms().cloned().collect();
        for seed in 0..7 {
            assert_eq!(judge(&mut terms, &axioms, &effects, 2, variant(seed)), Verdict::Exact, "{kb}");
        }
    }
}
