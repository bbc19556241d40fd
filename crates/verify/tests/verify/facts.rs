//! Fact-based updates, against their definitions by brute force over the subsets of the closure.

use logic::{
    Action, Atom, Axiom, Budget, Change, Concept, Directive, Fact, Formula, Individual, Signature, Step,
    Terms, Update,
};
use mutandis_verify::facts::{Evolution, Semantics, Verdict, Wrong};
use tableau::{Reasoner, Scope};
use testkit::{Features, Generator, render};

fn formula(terms: &mut Terms, fact: Fact) -> Formula {
    fact.axiom(terms).formula(terms).unwrap()
}

fn subset<T: Copy>(all: &[T], mask: usize) -> Vec<T> {
    (0..all.len()).filter(|index| mask >> index & 1 == 1).map(|index| all[index]).collect()
}

/// The intersection of the maximal subsets that pass a test, unless none does.
fn in_all_maximal(all: &[Formula], mut test: impl FnMut(&[Formula]) -> bool) -> Option<Vec<Formula>> {
    let mut maximal: Vec<usize> = Vec::new();
    for mask in (0..1 << all.len()).rev() {
        if maximal.iter().all(|larger| mask & larger != mask) && test(&subset(all, mask)) {
            maximal.push(mask);
        }
    }
    maximal.into_iter().reduce(|one, other| one & other).map(|mask| subset(all, mask))
}

struct Case {
    random: Generator,
    semantics: Semantics,
    /// What is assumed of names.
    names: Option<Axiom>,
    tbox: Vec<Axiom>,
    stated: Vec<Formula>,
    inserted: Vec<Fact>,
    forgotten: Vec<Vec<Fact>>,
    /// Holds the TBox and what is assumed of names.
    bare: Reasoner,
}

impl Case {
    fn new(seed: u64, semantics: Semantics) -> Option<Self> {
        let is_widtio = semantics == Semantics::Widtio;
        let individuals = if is_widtio { 3 + seed as usize % 3 } else { 3 + seed as usize % 2 };
        let features =
            Features { inverses: true, classes: 2, roles: 2, individuals, data: is_widtio, ..Features::ALC };
        let mut random = Generator::new(seed, features);
        let mut tbox = random.lite_tbox(if is_widtio { 2 } else { 3 });
        let is_general = is_widtio && seed.is_multiple_of(4);
        if is_general && seed.is_multiple_of(8) {
            // Conflicts that run along a link.
            let [one, other] = [0, 1].map(|index| random.terms.class(random.classes[index]));
            let outside = random.terms.not(other);
            tbox.extend(
                random.roles.iter().map(|&role| Axiom::SubClassOf(one, random.terms.for_all(role, outside))),
            );
        } else if is_general {
            tbox.extend(random.tbox(1));
        } else if is_widtio {
            tbox.push(random.identification());
        }
        let mut facts = |count| (0..count).map(|_| random.fact()).collect::<Vec<_>>();
        let (stated, inserted) = (facts(if is_widtio { 7 } else { 3 }), facts(1 + seed as usize / 2 % 2));
        let forgotten =
            (0..(seed % 5).saturating_sub(2)).map(|_| subset(&stated, random.rng.usize(1..8))).collect();
        let stated = stated.into_iter().map(|fact| formula(&mut random.terms, fact)).collect();
        let unique_names = !is_widtio || !seed.is_multiple_of(7);
        let distinct = &random.individuals[usize::from(seed % 11 == 1)..];
        tbox.extend((seed % 11 == 1).then(|| Axiom::SameIndividual(random.individuals[..2].into())));
        let names = unique_names.then(|| Axiom::DifferentIndividuals(distinct.into()));
        let bare = Reasoner::new(&random.terms, tbox.iter().chain(&names), &Budget::default()).ok()?;
        (is_general || tableau::is_dl_lite(&random.terms, &tbox)).then_some(Self {
            random,
            semantics,
            names,
            tbox,
            stated,
            inserted,
            forgotten,
            bare,
        })
    }

    fn axioms(&mut self, facts: &[Formula]) -> Vec<Axiom> {
        let facts = facts.iter().map(|&fact| Axiom::asserting(fact, &mut self.random.terms));
        let names = self.random.individuals.iter().map(|&a| Axiom::ClassAssertion(a, Concept::TOP));
        self.tbox.iter().cloned().chain(names).chain(facts).collect()
    }

    fn allows(&mut self, parts: &[&[Formula]]) -> bool {
        self.bare.is_satisfiable(&self.random.terms, &parts.concat()).unwrap()
    }

    fn entails(&mut self, premises: &[Formula], goals: &[Formula]) -> bool {
        let all = self.random.terms.conjunction(goals.iter().copied());
        let denial = self.random.terms.negation(all);
        !self.allows(&[premises, &[denial]])
    }

    fn formulas(&mut self, facts: &[Fact]) -> Vec<Formula> {
        facts.iter().map(|&fact| formula(&mut self.random.terms, fact)).collect()
    }

    /// The denials of all role-constraining formulas.
    fn denials(&mut self) -> Vec<Formula> {
        let Generator { terms, roles, individuals, .. } = &mut self.random;
        let mut denials = Vec::new();
        for role in roles.iter().flat_map(|&role| [role, terms.inverse(role)]).collect::<Vec<_>>() {
            for mask in 0..1 << individuals.len() {
                let names = terms.one_of(subset(individuals, mask));
                let only = terms.for_all(role, names);
                denials.extend(individuals.iter().map(|&a| terms.member(a, only)));
            }
        }
        denials
    }

    /// The result, if there is one and the closure is small.
    fn expected(&mut self) -> Option<Vec<Formula>> {
        let (stated, new) = (self.stated.clone(), self.formulas(&self.inserted.clone()));
        let mut input = self.axioms(&stated);
        input.extend(self.names.clone());
        let (terms, exists) = (&mut self.random.terms, self.semantics != Semantics::Widtio);
        let signature = Signature::of(terms, &input);
        let mut whole = Reasoner::new(terms, &input, &Budget::default()).unwrap();
        let closure =
            whole.facts(terms, &signature, Scope { about: None, exists }, &mut |_, _| {}).unwrap()?;
        let closure = Some(self.formulas(&closure)).filter(|closure| closure.len() <= 11)?;
        let mut kept = closure.clone();
        for facts in self.forgotten.clone() {
            let facts = self.formulas(&facts);
            let stays = in_all_maximal(&closure, |set| !self.entails(set, &facts))?;
            kept.retain(|fact| stays.contains(fact));
        }
        let mut denials = if self.semantics == Semantics::Careful { self.denials() } else { Vec::new() };
        denials.retain(|&denial| self.allows(&[&stated, &[denial]]) && self.allows(&[&new, &[denial]]));
        let kept = in_all_maximal(&kept, |set| {
            self.allows(&[set, &new]) && denials.iter().all(|&denial| self.allows(&[set, &new, &[denial]]))
        })?;
        Some([kept, new].concat())
    }

    fn verify(&mut self, result: &[Axiom]) -> Verdict {
        let insert = |&fact| match fact {
            Fact::Atom(atom) => {
                Action::Set { condition: Formula::TRUE, changes: vec![Change { atom, holds: true }] }
            }
            Fact::Exists(a, role) => Action::Exists(a, role),
        };
        let actions =
            self.inserted.iter().map(insert).chain(self.forgotten.iter().cloned().map(Action::Forget));
        let update =
            &Update { directives: actions.map(|action| Directive { action, origin: None }).collect() };
        let input = self.axioms(&self.stated.clone());
        let (semantics, unique_names) = (self.semantics, self.names.is_some());
        Evolution { semantics, update, unique_names, budget: &Budget::default() }
            .verify(&mut self.random.terms, &Vec::from_iter(&input), &Vec::from_iter(result))
            .unwrap()
    }
}

fn exactly_the_equivalent_results_are_verified(semantics: Semantics) {
    let (mut verified, mut refuted) = (0, 0);
    for seed in 0..if semantics == Semantics::Widtio { 800 } else { 400 } {
        let Some(mut case) = Case::new(seed, semantics) else { continue };
        let Some(expected) = case.expected() else { continue };
        let (new, extra) = (case.formulas(&case.inserted.clone()), case.random.fact());
        let mut claims = vec![expected.clone(), [&case.stated[..], &new].concat(), new];
        claims.push([expected.clone(), case.formulas(&[extra])].concat());
        claims.push(subset(&expected, !(1 << case.random.rng.usize(..expected.len()))));
        let gone = case.stated.iter().filter(|fact| !expected.contains(fact));
        claims.extend(gone.map(|&fact| [&expected[..], &[fact]].concat()));
        for claim in claims {
            let (loses, adds) = (!case.entails(&claim, &expected), !case.entails(&expected, &claim));
            let result = case.axioms(&claim);
            let verdict = case.verify(&result);
            let is_right = match verdict {
                Verdict::Verified => !loses && !adds,
                Verdict::Refuted(Wrong::Lost, _) => loses,
                Verdict::Refuted(Wrong::Unfounded, _) => adds,
                _ => false,
            };
            assert!(is_right, "seed {seed}: {verdict:?} for\n{}", render(&case.random.terms, &result));
            *(if loses || adds { &mut refuted } else { &mut verified }) += 1;
        }
    }
    assert!(verified > 200 && refuted > 200, "{verified} verified, {refuted} refuted");
}

#[test]
fn naive() {
    exactly_the_equivalent_results_are_verified(Semantics::Naive);
}

#[test]
fn careful() {
    exactly_the_equivalent_results_are_verified(Semantics::Careful);
}

#[test]
fn widtio() {
    exactly_the_equivalent_results_are_verified(Semantics::Widtio);
}

#[test]
fn a_new_fact_at_the_far_end_of_a_path_displaces_the_whole_match() {
    let mut case = (2..).find_map(|seed| Case::new(seed, Semantics::Widtio)).unwrap();
    let Generator { terms, roles, .. } = &mut case.random;
    let [x, y, team, car, van, plate] =
        ["x", "y", "team", "car", "van", "plate"].map(|it| Individual::Named(terms.name(it)));
    let (r, s) = (roles[0], roles[1]);
    let old = [(r, x, team), (r, y, team), (s, x, car), (s, y, van), (s, car, plate)];
    case.stated = old.map(|(role, a, b)| terms.related(role, a, b)).into();
    let new = terms.related(s, van, plate);
    case.tbox =
        vec![Axiom::Identify(Concept::TOP, [[Step::Role(r)].into(), [Step::Role(s); 2].into()].into())];
    (case.inserted, case.forgotten) = (vec![Fact::Atom(Atom::Role(s, van, plate))], Vec::new());
    let result = case.axioms(&[new]);
    assert_eq!(case.verify(&result), Verdict::Verified);
    let result = case.axioms(&[&case.stated[..], &[new]].concat());
    assert!(matches!(case.verify(&result), Verdict::Refuted(Wrong::Unfounded, _)));
}

#[test]
fn so_does_one_that_passes_the_test_at_its_end() {
    let mut case = (2..).find_map(|seed| Case::new(seed, Semantics::Widtio)).unwrap();
    let Generator { terms, roles, classes, .. } = &mut case.random;
    let [x, y, team, car] = ["x", "y", "team", "car"].map(|it| Individual::Named(terms.name(it)));
    let (r, s, new) = (roles[0], roles[1], Atom::Class(classes[0], car));
    let old = [(r, x, team), (r, y, team), (s, x, car), (s, y, car)];
    case.stated = old.map(|(role, a, b)| terms.related(role, a, b)).into();
    let path = [Step::Role(s), Step::Test(terms.class(classes[0]))];
    case.tbox = vec![Axiom::Identify(Concept::TOP, [[Step::Role(r)].into(), path.into()].into())];
    (case.inserted, case.forgotten) = (vec![Fact::Atom(new)], Vec::new());
    let new = new.formula(terms);
    let result = case.axioms(&[new]);
    assert_eq!(case.verify(&result), Verdict::Verified);
}

#[test]
fn the_tbox_must_stay() {
    let mut case = (2..).find_map(|seed| Case::new(seed, Semantics::Naive)).unwrap();
    let [one, other] = [(); 2].map(|()| case.random.terms.fresh_class());
    let (inclusion, mut result) = (Axiom::SubClassOf(one, other), case.axioms(&[]));
    case.tbox = vec![inclusion.clone()];
    assert_eq!(case.verify(&[]), Verdict::Refuted(Wrong::TBoxLost, inclusion.clone()));
    case.tbox.clear();
    result.insert(0, inclusion.clone());
    assert_eq!(case.verify(&result), Verdict::Refuted(Wrong::TBoxAdded, inclusion));
}
