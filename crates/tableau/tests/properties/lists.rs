//! Classification, realization and facts, against one test for each item and against the definitions.

use logic::{Atom, Axiom, Budget, Concept, Fact, Formula, Individual, Name, Signature, Terms};
use mutandis_tableau::{Error, Reasoner, Scope, Taxonomy};
use testkit::{Features, Generator, Space};

use crate::harness::*;

/// Decides a formula by other means.
type Oracle<'a> = &'a mut dyn FnMut(&mut Terms, Formula) -> Checked<bool>;

fn signature(random: &Generator, axioms: &[Axiom]) -> Signature {
    let mut signature = Signature::of(&random.terms, axioms);
    signature.classes.extend(&random.classes);
    signature.individuals.extend(&random.individuals);
    signature
}

fn names(signature: &Signature) -> Vec<Name> {
    let name = |&one| if let Individual::Named(name) = one { Some(name) } else { None };
    signature.individuals.iter().filter_map(name).collect()
}

fn check_taxonomy(
    terms: &mut Terms,
    reasoner: &mut Reasoner,
    signature: &Signature,
    follows: Oracle,
) -> Checked<()> {
    let classes: Vec<_> = signature.classes.iter().copied().collect();
    let taxonomy = reasoner.classify(terms, &classes, &mut |_, _| {})?;
    let empty = reasoner.unsatisfiable(terms, &classes, &mut |_, _| {})?;
    ensure!(taxonomy.is_none() == follows(terms, Formula::FALSE)?, "wrong about consistency");
    ensure!(
        empty.as_ref() == taxonomy.as_ref().map(|all| &all.unsatisfiable),
        "{empty:?} beside {taxonomy:?}"
    );
    let Some(taxonomy) = taxonomy else { return Ok(()) };
    let mut subsumed = |terms: &mut Terms, sub, sup| {
        let formula = terms.subsumed(sub, sup);
        follows(terms, formula)
    };
    for &class in &classes {
        let (concept, place) = (terms.class(class), taxonomy.group_of(class));
        ensure!(place.is_none() == subsumed(terms, concept, Concept::BOTTOM)?, "emptiness of {class:?}");
        ensure!((place == Some(Taxonomy::TOP)) == subsumed(terms, Concept::TOP, concept)?, "{class:?} and ⊤");
        for &other in classes.iter().filter(|&&other| place.is_some() && other != class) {
            let (sup, listed) = (terms.class(other), taxonomy.subsumers(class).any(|above| above == other));
            ensure!(listed == subsumed(terms, concept, sup)?, "{class:?} ⊑ {other:?} is {listed}");
        }
    }
    let above = |place: usize| -> Vec<usize> {
        let classes = taxonomy.groups[place].classes.iter().flat_map(|&class| taxonomy.subsumers(class));
        let places = classes.filter_map(|class| taxonomy.group_of(class)).chain([Taxonomy::TOP]);
        places.filter(|&other| other != place).collect()
    };
    for (place, group) in taxonomy.groups.iter().enumerate() {
        let all = above(place);
        let is_direct = |one: &usize| all.contains(one) && all.iter().all(|&it| !above(it).contains(one));
        ensure!((0..taxonomy.groups.len()).filter(is_direct).eq(group.parents.clone()), "{taxonomy:?}");
    }
    Ok(())
}

/// Checks the taxonomy against one search for each pair of classes, and returns what those answered.
pub fn check_each_pair(terms: &mut Terms, axioms: &[Axiom], signature: &Signature) -> Checked<Vec<bool>> {
    let mut reasoner = Reasoner::new(terms, axioms, &budget())?;
    let (mut plain, mut answers) = (reasoner.clone(), Vec::new());
    check_taxonomy(terms, &mut reasoner, signature, &mut |terms, formula| {
        let denial = terms.negation(formula);
        let follows = !plain.is_satisfiable(terms, &[denial])?;
        answers.push(follows);
        Ok(follows)
    })?;
    Ok(answers)
}

/// Every fact that could be listed.
fn all_facts(terms: &mut Terms, signature: &Signature, values: &[Individual]) -> Vec<Fact> {
    let objects: Vec<_> = names(signature).into_iter().map(Individual::Named).collect();
    let mut facts = Vec::new();
    for &a in &objects {
        facts.extend(signature.classes.iter().map(|&class| Fact::Atom(Atom::Class(class, a))));
        for &(sort, name) in &signature.properties {
            let (role, is_data) = (terms.property(sort, name), sort == logic::Sort::Data);
            facts.push(Fact::Exists(a, role));
            facts.extend((!is_data).then(|| Fact::Exists(a, terms.inverse(role))));
            let fillers = if is_data { values } else { &objects };
            facts.extend(fillers.iter().map(|&b| Fact::Atom(Atom::Role(role, a, b))));
        }
    }
    facts
}

/// Returns whether each possible fact follows.
fn check_facts(
    terms: &mut Terms,
    reasoner: &mut Reasoner,
    signature: &Signature,
    values: &[Individual],
    follows: Oracle,
) -> Checked<Vec<bool>> {
    let facts = reasoner.facts(terms, signature, Scope { about: None, exists: true }, &mut |_, _| {})?;
    ensure!(facts.is_none() == follows(terms, Formula::FALSE)?, "wrong about consistency");
    let Some(facts) = facts else { return Ok(Vec::new()) };
    let mut answers = Vec::new();
    for fact in all_facts(terms, signature, values) {
        let formula = match fact {
            Fact::Atom(atom) => atom.formula(terms),
            Fact::Exists(a, role) => {
                let some = terms.exists(role, Concept::TOP);
                terms.member(a, some)
            }
        };
        let expected = follows(terms, formula)?;
        ensure!(facts.contains(&fact) == expected, "{fact:?} should be {expected}");
        answers.push(expected);
    }
    let about = &names(signature)[..1];
    let is_about = |fact: &Fact| matches!(fact, Fact::Atom(atom) if atom.individuals().any(|one| one == Individual::Named(about[0])));
    let some =
        reasoner.facts(terms, signature, Scope { about: Some(about), exists: false }, &mut |_, _| {})?;
    ensure!(some == Some(facts.into_iter().filter(is_about).collect()), "about one individual: {some:?}");
    Ok(answers)
}

#[test]
fn they_agree_with_one_test_for_each_item() {
    let answers = |seed: u64| {
        let plain =
            Features { at: false, formulas: false, role_operators: false, universal: false, ..Features::ALL };
        let features = [Features::ALL, plain, Features { nominals: false, ..plain }][seed as usize % 3];
        let mut random = Generator::new(seed, Features { classes: 4, individuals: 3, ..features });
        let axioms = knowledge_base(&mut random);
        let (signature, values) = (signature(&random, &axioms), random.values.clone());
        let concepts: Vec<_> = (0..4).map(|_| random.concept(3)).collect();
        check(seed, &mut random.terms, axioms, |terms, axioms| {
            let mut reasoner = Reasoner::new(terms, axioms, &budget())?;
            let mut plain = reasoner.clone();
            let mut follows = |terms: &mut Terms, formula| {
                let denial = terms.negation(formula);
                Ok(!plain.is_satisfiable(terms, &[denial])?)
            };
            check_taxonomy(terms, &mut reasoner, &signature, &mut follows)?;
            for &concept in &concepts {
                let instances = reasoner.instances(terms, concept, &names(&signature), &mut |_, _| {})?;
                for name in names(&signature) {
                    let formula = terms.member(Individual::Named(name), concept);
                    let listed = instances.as_ref().is_none_or(|all| all.contains(&name));
                    ensure!(listed == follows(terms, formula)?, "{name:?} : {concept:?} is {listed}");
                }
            }
            check_facts(terms, &mut reasoner, &signature, &values, &mut follows)
        })
    };
    assert_balanced(&(0..1500).flat_map(answers).collect::<Vec<_>>());
}

#[test]
fn they_are_truth_in_all_models() {
    let features = Features { roles: 1, data: false, ..Features::ALL };
    let answers = |seed| {
        let mut random = Generator::new(seed, features);
        let axioms = knowledge_base(&mut random);
        let (signature, bounds) = (signature(&random, &axioms), bounds(&mut random, features));
        // The oracle needs every name, whatever shrinking leaves.
        let vocabulary =
            signature.classes.iter().map(|&class| Axiom::Declaration(logic::Entity::Class, class));
        let space =
            Space::of(&random.terms, &[axioms.clone(), bounds.clone(), vocabulary.collect()].concat());
        check(seed, &mut random.terms, axioms, |terms, axioms| {
            let axioms = [axioms, &bounds].concat();
            let models: Vec<_> = (1..=2).flat_map(|size| space.models(terms, &axioms, size)).collect();
            let mut follows = |terms: &mut Terms, formula| {
                Ok(models.iter().all(|&model| space.satisfies(terms, model, &Axiom::Formula(formula))))
            };
            let mut reasoner = Reasoner::new(terms, &axioms, &budget())?;
            check_taxonomy(terms, &mut reasoner, &signature, &mut follows)?;
            check_facts(terms, &mut reasoner, &signature, &[], &mut follows)
        })
    };
    assert_balanced(&(0..200).flat_map(answers).collect::<Vec<_>>());
}

#[test]
fn direct_types_are_the_lowest() {
    let Generator { mut terms, classes, individuals, .. } =
        Generator::new(0, Features { classes: 3, ..Features::ALC });
    let [a, b, c] = [0, 1, 2].map(|index| terms.class(classes[index]));
    let either = terms.or([a, b]);
    let axioms =
        [Axiom::SubClassOf(a, b), Axiom::SubClassOf(b, c), Axiom::ClassAssertion(individuals[0], either)];
    let mut reasoner = Reasoner::new(&terms, &axioms, &budget()).unwrap();
    let individuals = names(&Signature::of(&terms, &axioms));
    let types = reasoner.types(&mut terms, &classes, &individuals, &mut |_, _| {}).unwrap().unwrap();
    assert_eq!(types, [&classes[1..]]);
    let taxonomy = reasoner.classify(&mut terms, &classes, &mut |_, _| {}).unwrap().unwrap();
    assert_eq!(taxonomy.most_specific(&types[0]), [taxonomy.group_of(classes[1]).unwrap()]);

    let cancelled = Budget::default();
    cancelled.cancel();
    reasoner.set_budget(&cancelled);
    assert!(matches!(reasoner.classify(&mut terms, &classes, &mut |_, _| {}), Err(Error::Stopped(_))));
}
