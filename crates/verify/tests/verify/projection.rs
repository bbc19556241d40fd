//! Regression through sequences, against updating small models step by step and against asking the result.

use logic::{Axiom, Formula, Interpretation};
use mutandis_verify::{Base, Projection, Question, Refusal, project};
use testkit::{render, render_effects, render_formula};

use crate::mutation::constructed;
use crate::{Loaded, problem};

#[test]
fn a_regressed_query_has_the_answer_that_the_result_gives() {
    let mut seen = [0; 3];
    'seeds: for seed in 0..150 {
        let (mut g, input, first) = problem(seed);
        let mut updates = vec![first, g.conditional_update(1), g.update(1)];
        updates.rotate_left(seed as usize % 2);
        updates.truncate(1 + seed as usize % 3);
        let mut goals: Vec<Formula> = (0..6).map(|i| g.formula(i % 3)).collect();
        let space = g.space().extended(&g.terms, &input);
        let terms = &mut g.terms;
        let mut context = format!("seed {seed}\n{}", render(terms, &input));
        let mut first = Loaded::new(terms, &input);
        let bodies = first.bodies();
        let mut ask = |terms: &mut _, goal: Formula| {
            let base = Base { kb: &first.kb, definitions: &first.definitions, budget: &first.budget };
            let question = Question { updates: &updates, abbreviations: &[], goals: &[Axiom::Formula(goal)] };
            project(terms, &mut first.reasoner, base, question).unwrap()
        };
        let mut worlds: Vec<_> = (1..=2).flat_map(|size| space.models(terms, &input, size)).collect();
        worlds = worlds.iter().copied().step_by(worlds.len() / 50 + 1).collect();
        let mut latest = Loaded::new(terms, &input);
        for (step, update) in updates.iter().enumerate() {
            let meaning = match (latest.interpret(terms, update), ask(terms, Formula::TRUE)) {
                (Ok(meaning), _) if meaning.surely_applies => meaning,
                (Ok(_), _) | (Err(Refusal::Inapplicable { .. }), Projection::NeedsResult) => continue 'seeds,
                (Err(_), Projection::Refused(at, _)) if at == step => {
                    seen[2] += 1;
                    continue 'seeds;
                }
                other => panic!("{other:?}\n{context}"),
            };
            context += &format!("\n--\n{}", render_effects(terms, &meaning.effects));
            let update = |old| space.updated(terms, old, &input, &bodies, &meaning.effects);
            worlds = worlds.into_iter().filter_map(update).collect();
            goals.extend(meaning.effects.iter().take(2).map(|effect| effect.change.formula(terms)));
            let Some(result) = constructed(terms, &mut latest, &meaning.effects) else { continue 'seeds };
            latest = Loaded::new(terms, &result);
        }
        for goal in goals {
            let context = format!("{context}\n--\n{}", render_formula(terms, goal));
            let Projection::Decided { failure, .. } = ask(terms, goal) else { panic!("{context}") };
            let is_entailed = latest.reasoner.entails(terms, &Axiom::Formula(goal)).unwrap();
            assert_eq!(failure.is_none(), is_entailed, "{context}");
            assert!(!is_entailed || worlds.iter().all(|&new| space.holds(terms, new, goal)), "{context}");
            if let Some(model) =
                failure.and_then(|(_, old)| Interpretation::from_witness(terms, &old, &input))
            {
                let evaluator = model.evaluator(terms);
                assert!(input.iter().all(|axiom| evaluator.satisfies(axiom) != Ok(false)), "{context}");
            }
            seen[usize::from(is_entailed)] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 15), "{seen:?}");
}
