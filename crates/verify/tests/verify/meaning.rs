//! Effects and refusals on random inputs.

use logic::{
    Action, Atom, Axiom, Budget, Cause, Change, Effect, Formula, Individual, Signature, Terms, Update,
};
use mutandis_verify::{Meaning, Refusal};
use tableau::Reasoner;
use testkit::{Generator, render};

use crate::{Loaded, problem};

fn literals(update: &Update) -> Vec<Change> {
    let changes = |action: &Action| match action {
        Action::Set { changes, .. } => changes.clone(),
        _ => unreachable!("the generator makes literals"),
    };
    update.directives.iter().flat_map(|directive| changes(&directive.action)).collect()
}

pub fn is_consistent(terms: &Terms, axioms: &[Axiom]) -> bool {
    Reasoner::new(terms, axioms, &Budget::default()).unwrap().is_satisfiable(terms, &[]).unwrap()
}

/// The effects by the definition, with one question for each literal that could be one.
pub fn effects(g: &mut Generator, loaded: &Loaded, literals: &[Change]) -> Vec<Change> {
    let mut atoms = Vec::new();
    for literal in literals {
        let undefined = g.classes.iter().filter(|&&name| loaded.definitions.get(name).is_none());
        atoms.extend(undefined.flat_map(|&name| {
            literal
                .atom
                .individuals()
                .filter(|a| !matches!(a, Individual::Value(_)))
                .map(move |a| Atom::Class(name, a))
        }));
        if let Atom::Role(_, _, Individual::Value(_)) = literal.atom {
            atoms.push(literal.atom);
        } else if let Atom::Role(_, a, b) = literal.atom {
            atoms.extend(g.roles.iter().flat_map(|&role| [Atom::Role(role, a, b), Atom::Role(role, b, a)]));
        }
    }
    let mut given: Vec<_> = loaded.kb.axioms().filter(|axiom| !axiom.is_assertion()).cloned().collect();
    // Only the individuals of the TBox and the update have a part, with the inequalities among them.
    given.retain(Axiom::is_logical);
    given.extend(literals.iter().map(|literal| literal.axiom(&mut g.terms)));
    let known = Signature::of(&g.terms, &given).individuals;
    for axiom in loaded.kb.axioms() {
        if let Axiom::DifferentIndividuals(all) = axiom {
            given.push(Axiom::DifferentIndividuals(
                all.iter().copied().filter(|a| known.contains(a)).collect(),
            ));
        }
    }
    atoms.sort_unstable();
    atoms.dedup();
    let (mut reasoner, mut entailed) =
        (Reasoner::new(&g.terms, &given, &Budget::default()).unwrap(), Vec::new());
    for (atom, holds) in atoms.into_iter().flat_map(|atom| [(atom, true), (atom, false)]) {
        let denial = Change { atom, holds: !holds }.formula(&mut g.terms);
        if !reasoner.is_satisfiable(&g.terms, &[denial]).unwrap() {
            entailed.push(Change { atom, holds });
        }
    }
    entailed.sort_unstable();
    entailed
}

#[test]
fn effects_and_refusals_follow_the_definition() {
    let mut seen = [0; 5];
    for seed in 0..800 {
        let (mut g, axioms, update) = problem(seed);
        let context = format!("seed {seed}\n{}", render(&g.terms, &axioms));
        let mut loaded = Loaded::new(&g.terms, &axioms);
        let answer = loaded.interpret(&mut g.terms, &update);
        let expected = effects(&mut g, &loaded, &literals(&update));
        let effect = |&change| Effect { condition: Formula::TRUE, change, cause: Cause::Entailed };
        let all: Vec<_> = expected.iter().map(effect).collect();
        let (space, declarations) = (g.space().extended(&g.terms, &axioms), g.declarations());
        let (terms, bodies) = (&mut g.terms, loaded.bodies());
        let models =
            |terms: &Terms| Vec::from_iter((1..=2).flat_map(|size| space.models(terms, &axioms, size)));
        let applies =
            |terms: &Terms, old, kb: &[Axiom]| space.updated(terms, old, kb, &bodies, &all).is_some();
        let cited = |statements: &[usize]| statements.iter().map(|&i| axioms[i].clone()).collect::<Vec<_>>();
        match answer {
            Ok(Meaning { effects, ruled_out, .. }) => {
                let mut found: Vec<_> = effects.iter().map(|effect| effect.change).collect();
                found.sort_unstable();
                assert_eq!(found, expected, "{context}");
                let is_ruled_out = |&old: &_| !applies(terms, old, &axioms) && applies(terms, old, &[]);
                assert!(ruled_out.is_some() || !models(terms).iter().any(is_ruled_out), "{context}");
                seen[usize::from(ruled_out.is_some())] += 1;
            }
            Err(Refusal::Inconsistent { statements }) => {
                assert!(models(terms).is_empty() && !is_consistent(terms, &cited(&statements)), "{context}");
                seen[2] += 1;
            }
            Err(Refusal::Contradictory { directives, statements }) => {
                let mut conflict = cited(&statements);
                conflict.extend(declarations);
                conflict.extend(directives.iter().map(|&i| literals(&update)[i].axiom(terms)));
                assert!(!is_consistent(terms, &conflict), "{context}");
                seen[3] += 1;
            }
            Err(Refusal::Inapplicable { directives, statements, mend }) => {
                assert!(!models(terms).iter().any(|&old| applies(terms, old, &axioms)), "{context}");
                assert!(!directives.is_empty() && !statements.is_empty(), "{context}");
                let mended: Update = literals(&update).into_iter().chain(mend.clone()).collect();
                assert!(mend.is_empty() || loaded.interpret(terms, &mended).is_ok(), "{context}");
                seen[4] += 1;
            }
            Err(Refusal::Defined { name, .. }) => assert!(loaded.definitions.get(name).is_some()),
            Err(other) => panic!("{other:?}\n{context}"),
        }
    }
    assert!(seen.iter().all(|&count| count > 0), "{seen:?}");
}
