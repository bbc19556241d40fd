//! A right result is verified. With one statement dropped, added or changed it is refuted, unless it is
//! still equivalent.

use logic::{Axiom, Effect, Interpretation, Terms, Update};
use mutandis_verify::{Error, Fault, Refutation, Side, equivalent};
use testkit::{Generator, render, render_effects};

use crate::{Loaded, conditional_problem, kb, problem};

/// Deciding equivalence with a longer result can take far longer than verifying it.
const LONGEST_COMPARED: usize = 700;

pub fn constructed(terms: &mut Terms, loaded: &mut Loaded, effects: &[Effect]) -> Option<Vec<Axiom>> {
    let Loaded { kb, definitions, reasoner, budget } = loaded;
    let problem = update::Problem { kb, definitions, effects, budget, settings: Default::default() };
    let patch = match update::construct(terms, reasoner, problem) {
        Err(update::Error::Inexpressible { .. }) => return None,
        patch => patch.unwrap(),
    };
    let mut result = kb.clone();
    patch.apply(&mut result);
    Some(result.axioms().cloned().collect())
}

/// The result, then variants of it. What fixes the vocabulary stays, and so do keys and rules.
fn mutants(g: &mut Generator, input: &[Axiom], result: &[Axiom], effects: &[Effect]) -> Vec<Vec<Axiom>> {
    let mut mutants = vec![result.to_vec(), [result, &g.abox(1)].concat(), [result, &g.tbox(1)].concat()];
    let literals = effects.iter().map(|it| it.change.axiom(&mut g.terms));
    mutants.push(input.iter().cloned().chain(literals).collect());
    let is_fixed = |axiom: &Axiom| {
        use Axiom::{Declaration, Define, HasKey, Rule, UniqueNames};
        matches!(axiom, Define(..) | Declaration(..) | UniqueNames | HasKey(..) | Rule(_))
    };
    for index in (0..result.len()).filter(|&index| !is_fixed(&result[index])) {
        let dropped = [&result[..index], &result[index + 1..]].concat();
        mutants.extend([[&dropped[..], &g.abox(1)].concat(), dropped]);
    }
    mutants
}

/// A finite countermodel must be a model of the side that it is said to come from.
fn check_witness(terms: &Terms, refutation: &Refutation, input: &[Axiom], claimed: &[Axiom]) -> bool {
    let side = if let Fault::False { .. } = refutation.fault { input } else { claimed };
    Interpretation::from_witness(terms, &refutation.witness, side).is_none_or(|model| {
        let evaluator = model.evaluator(terms);
        side.iter().all(|axiom| evaluator.satisfies(axiom) != Ok(false))
    })
}

#[test]
fn a_result_is_verified_exactly_if_it_has_the_updated_models() {
    check(315, problem);
}

#[test]
fn so_is_the_result_of_a_conditional_update() {
    check(140, conditional_problem);
}

fn check(seeds: u64, problem: fn(u64) -> (Generator, Vec<Axiom>, Update)) {
    let (mut verified, mut refuted) = (0, 0);
    for seed in 0..seeds {
        let (mut g, input, update) = problem(seed);
        let mut loaded = Loaded::new(&g.terms, &input);
        let Ok(meaning) = loaded.interpret(&mut g.terms, &update) else { continue };
        let effects = meaning.effects;
        let Some(result) = constructed(&mut g.terms, &mut loaded, &effects) else { continue };
        let space = g.space().extended(&g.terms, &input);
        let updated =
            [1, 2].map(|size| space.updated_models(&g.terms, &input, &loaded.bodies(), &effects, size));
        let is_short = render(&g.terms, &result).len() <= LONGEST_COMPARED;
        for claimed in mutants(&mut g, &input, &result, &effects) {
            let terms = &mut g.terms;
            let context = format!(
                "seed {seed}\n{}\n--\n{}\n--\n{}",
                render(terms, &input),
                render_effects(terms, &effects),
                render(terms, &claimed)
            );
            let report = match loaded.verify(terms, &effects, &claimed) {
                // What no formula can say may keep a variant from being refuted, but never the result from its proof.
                Err(Error::Unsupported { side: Side::First, .. })
                    if claimed != result && !meaning.surely_applies =>
                {
                    continue;
                }
                report => report.unwrap_or_else(|error| panic!("{error}\n{context}")),
            };
            if claimed == result || is_short {
                let difference = equivalent(terms, &kb(&result), &kb(&claimed), &loaded.budget).unwrap();
                assert_eq!(report.refutation.is_some(), difference.is_some(), "{report:?}\n{context}");
            }
            if let Some(refutation) = report.refutation {
                assert!(check_witness(terms, &refutation, &input, &claimed), "{refutation:?}\n{context}");
                refuted += 1;
            } else {
                assert!([1, 2].map(|size| space.models(terms, &claimed, size)) == updated, "{context}");
                verified += 1;
            }
        }
    }
    assert!(verified > seeds / 2 && refuted > seeds / 2, "{verified} verified, {refuted} refuted");
}
