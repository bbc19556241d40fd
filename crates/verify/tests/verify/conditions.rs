//! Conditional effects, against the side effects of what fires in each small model.

use std::collections::{BTreeMap, BTreeSet};

use logic::{Action, Axiom, Cause, Change, Effect, Formula, Update};
use mutandis_verify::Refusal;
use testkit::{Features, Generator, render, render_effects};

use crate::{Loaded, conditional_problem, meaning};

fn written(update: &Update) -> Vec<Effect> {
    let mut literals = Vec::new();
    for (index, directive) in update.directives.iter().enumerate() {
        let Action::Set { condition, ref changes } = directive.action else { unreachable!() };
        literals.extend(changes.iter().map(|&change| Effect {
            condition,
            change,
            cause: Cause::Directive(index),
        }));
    }
    literals
}

/// Counts the old states that were compared, those ruled out, and the two kinds of refusal.
fn check(seed: u64, (mut g, axioms, update): (Generator, Vec<Axiom>, Update), seen: &mut [usize; 4]) {
    let literals = written(&update);
    let context =
        format!("seed {seed}\n{}\n--\n{}", render(&g.terms, &axioms), render_effects(&g.terms, &literals));
    let mut loaded = Loaded::new(&g.terms, &axioms);
    let answer = loaded.interpret(&mut g.terms, &update);
    let space = g.space().extended(&g.terms, &axioms);
    let models: Vec<_> = (1..=2).flat_map(|size| space.models(&g.terms, &axioms, size)).collect();
    let (bodies, mut known) = (loaded.bodies(), BTreeMap::new());
    for &old in models.iter().step_by(models.len() / 40 + 1) {
        let firing = |g: &Generator, effects: &[Effect]| -> BTreeSet<Change> {
            effects.iter().filter(|it| space.holds(&g.terms, old, it.condition)).map(|it| it.change).collect()
        };
        let fired = firing(&g, &literals);
        if fired.iter().any(|it| fired.contains(&Change { holds: !it.holds, ..*it })) {
            assert!(
                matches!(answer, Err(Refusal::Contradictory { .. } | Refusal::Defined { .. })),
                "{context}"
            );
            seen[2] += 1;
            continue;
        }
        let all = Vec::from_iter(fired.clone());
        let expected = known.entry(fired).or_insert_with(|| meaning::effects(&mut g, &loaded, &all));
        let certain = |&change| Effect { condition: Formula::TRUE, change, cause: Cause::Entailed };
        let effects: Vec<_> = expected.iter().map(certain).collect();
        let new = space.updated(&g.terms, old, &axioms, &bodies, &effects);
        match &answer {
            Ok(meaning) => {
                assert_eq!(
                    space.updated(&g.terms, old, &axioms, &bodies, &meaning.effects),
                    new,
                    "{context}"
                );
                if new.is_some() {
                    assert_eq!(&Vec::from_iter(firing(&g, &meaning.effects)), expected, "{context}");
                }
                seen[usize::from(new.is_none())] += 1;
            }
            Err(Refusal::Inapplicable { .. }) => {
                assert_eq!(new, None, "{context}");
                seen[3] += 1;
            }
            Err(Refusal::Contradictory { directives, statements }) if statements.is_empty() => {
                let mut together = axioms.clone();
                for literal in
                    literals.iter().filter(|it| directives.iter().any(|&i| it.cause == Cause::Directive(i)))
                {
                    together.push(Axiom::Formula(literal.condition));
                }
                assert!(meaning::is_consistent(&g.terms, &together), "{context}");
                return;
            }
            Err(Refusal::Contradictory { .. }) => assert_eq!(new, None, "{context}"),
            Err(Refusal::Defined { .. }) => return,
            Err(other) => panic!("{other:?}\n{context}"),
        }
    }
}

#[test]
fn the_effects_in_each_state_are_those_of_the_literals_that_fire() {
    let mut seen = [0; 4];
    (0..500).for_each(|seed| check(seed, conditional_problem(seed), &mut seen));
    assert!(seen.iter().all(|&count| count > 0), "{seen:?}");
}

/// With many classes and a TBox without nominals, side effects often need several rules, and rules fall into parts.
#[test]
fn also_where_only_several_rules_together_have_a_side_effect() {
    let mut seen = [0; 4];
    for seed in 0..300 {
        let features = Features { classes: 4, roles: 1, depth: 1, counting: seed % 2 == 0, ..Features::ALC };
        let mut g = Generator::new(seed, features);
        let axioms = g.tbox(3);
        let update = g.conditional_update(4);
        check(seed, (g, axioms, update), &mut seen);
    }
    assert!(seen[0] > 1000 && seen[1] > 0, "{seen:?}");
}
