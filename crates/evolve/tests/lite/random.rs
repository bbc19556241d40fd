//! Random knowledge bases and updates, against the definitions.

use fastrand::Rng;
use logic::{Atom, Budget, Characteristic, Concept, Individual, KnowledgeBase, Sort, Terms};
use mutandis_evolve::{Assertion, Cause, Forget, Insertion, Outcome, Refusal, Request, Semantics, Store};

use crate::chase::{Axiom, Basic, Fact, NAMES, Role, Step, link};
use crate::definitions::Oracle;

const CLASSES: usize = 3;
const PROPERTIES: usize = 3;
/// The largest closure whose subsets are tried.
const CLOSURE: usize = 10;

pub fn roles() -> impl Iterator<Item = Role> {
    (0..PROPERTIES).flat_map(|property| [(property, false), (property, true)])
}

pub fn all_facts(semantics: Semantics) -> Vec<Fact> {
    let mut facts = Vec::new();
    for x in 0..NAMES {
        facts.extend((0..CLASSES).map(|class| Fact::Is(x, Basic::Class(class))));
        facts
            .extend((0..PROPERTIES).flat_map(|property| (0..NAMES).map(move |y| Fact::Link(property, x, y))));
        facts.extend(
            roles().filter(|_| semantics != Semantics::Widtio).map(|role| Fact::Is(x, Basic::Some(role))),
        );
    }
    facts
}

/// Turns the oracle's language into the engine's.
pub struct Vocabulary {
    pub terms: Terms,
}

impl Vocabulary {
    pub fn individual(&mut self, at: usize) -> Individual {
        Individual::Named(self.terms.name(&format!("a{at}")))
    }

    pub fn role(&mut self, (property, inverse): Role) -> logic::Role {
        let name = self.terms.name(&format!("r{property}"));
        let role = self.terms.property(Sort::Object, name);
        if inverse { self.terms.inverse(role) } else { role }
    }

    fn concept(&mut self, basic: Basic) -> Concept {
        match basic {
            Basic::Thing => Concept::TOP,
            Basic::Class(class) => {
                let name = self.terms.name(&format!("A{class}"));
                self.terms.class(name)
            }
            Basic::Some(role) => {
                let role = self.role(role);
                self.terms.exists(role, Concept::TOP)
            }
        }
    }

    pub fn axiom(&mut self, axiom: &Axiom) -> logic::Axiom {
        use logic::Axiom as A;
        match *axiom {
            Axiom::Sub(sub, sup) => A::SubClassOf(self.concept(sub), self.concept(sup)),
            Axiom::Qualified(sub, role, class) => {
                let (role, filler) = (self.role(role), self.concept(Basic::Class(class)));
                A::SubClassOf(self.concept(sub), self.terms.exists(role, filler))
            }
            Axiom::Disjoint(a, b) => A::DisjointClasses([self.concept(a), self.concept(b)].into()),
            Axiom::SubRole(sub, sup) => A::SubPropertyOf(self.role(sub), self.role(sup)),
            Axiom::DisjointRoles(a, b) => A::DisjointProperties([self.role(a), self.role(b)].into()),
            Axiom::Functional(role) => A::Characteristic(Characteristic::Functional, self.role(role)),
            Axiom::Identify(basic, ref paths) => {
                let mut step = |step: &Step| match *step {
                    Step::Role(role) => logic::Step::Role(self.role(role)),
                    Step::Test(basic) => logic::Step::Test(self.concept(basic)),
                };
                let paths = paths.iter().map(|path| path.iter().map(&mut step).collect()).collect();
                A::Identify(self.concept(basic), paths)
            }
        }
    }

    pub fn assertion(&mut self, fact: Fact) -> logic::Axiom {
        self.fact(fact).axiom(&mut self.terms)
    }

    fn fact(&mut self, fact: Fact) -> logic::Fact {
        match fact {
            Fact::Is(x, Basic::Class(class)) => {
                logic::Fact::Atom(Atom::Class(self.terms.name(&format!("A{class}")), self.individual(x)))
            }
            Fact::Is(x, Basic::Some(role)) => logic::Fact::Exists(self.individual(x), self.role(role)),
            Fact::Is(_, Basic::Thing) => unreachable!(),
            Fact::Link(property, x, y) => logic::Fact::Atom(Atom::Role(
                self.role((property, false)),
                self.individual(x),
                self.individual(y),
            )),
        }
    }

    fn read(&mut self, facts: impl IntoIterator<Item = logic::Fact>) -> Vec<Fact> {
        let all = all_facts(Semantics::Naive);
        facts.into_iter().map(|fact| *all.iter().find(|&&own| self.fact(own) == fact).unwrap()).collect()
    }
}

struct Dice {
    rng: Rng,
    semantics: Semantics,
    /// Few properties make the axioms meet.
    properties: usize,
}

impl Dice {
    fn role(&mut self) -> Role {
        (self.rng.usize(..self.properties), self.rng.usize(..3) == 0)
    }

    fn basic(&mut self) -> Basic {
        if self.rng.bool() { Basic::Class(self.rng.usize(..CLASSES)) } else { Basic::Some(self.role()) }
    }

    fn step(&mut self) -> Step {
        if self.rng.usize(..4) == 0 { Step::Test(self.basic()) } else { Step::Role(self.role()) }
    }

    fn axiom(&mut self) -> Axiom {
        match self.rng.usize(..if self.semantics == Semantics::Widtio { 30 } else { 20 }) {
            0 if self.rng.bool() => Axiom::Sub(Basic::Thing, self.basic()),
            0..6 => Axiom::Sub(self.basic(), self.basic()),
            6..8 => Axiom::Qualified(self.basic(), self.role(), self.rng.usize(..CLASSES)),
            8..11 => Axiom::Disjoint(self.basic(), self.basic()),
            11..14 => Axiom::Disjoint(Basic::Some((self.role().0, true)), self.basic()),
            14..18 => Axiom::SubRole(self.role(), self.role()),
            18..20 => Axiom::Functional(self.role()),
            20 => Axiom::DisjointRoles(self.role(), self.role()),
            _ => {
                let mut paths = vec![vec![Step::Role(self.role())]];
                paths.extend(self.some(0..3, |dice| dice.some(1..4, Self::step)));
                Axiom::Identify(self.basic(), paths)
            }
        }
    }

    fn fact(&mut self) -> Fact {
        let x = self.rng.usize(..NAMES);
        match self.rng.usize(..6) {
            0..2 => Fact::Is(x, Basic::Class(self.rng.usize(..CLASSES))),
            2..4 if self.semantics != Semantics::Widtio => Fact::Is(x, Basic::Some(self.role())),
            _ => link(self.role(), x, self.rng.usize(..NAMES)),
        }
    }

    fn some<T>(&mut self, count: std::ops::Range<usize>, mut one: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.rng.usize(count)).map(|_| one(self)).collect()
    }
}

/// Checks one random update, and returns its outcome if it has one.
fn check(seed: u64, semantics: Semantics) -> Option<Outcome> {
    let mut dice = Dice { rng: Rng::with_seed(seed), semantics, properties: 1 + seed as usize % PROPERTIES };
    let (tbox, old, new) =
        (dice.some(1..6, Dice::axiom), dice.some(1..7, Dice::fact), dice.some(0..4, Dice::fact));
    let oracle = Oracle { tbox: &tbox, semantics };
    let mut words = Vocabulary { terms: Terms::default() };
    let mut axioms: Vec<_> = tbox.iter().map(|axiom| words.axiom(axiom)).collect();
    axioms.extend(old.iter().map(|&fact| words.assertion(fact)));
    let kb: KnowledgeBase = axioms.into_iter().collect();
    let case = format!("seed {seed}: {tbox:?}\nold {old:?}\nnew {new:?}");
    let used = |indexes: &[usize]| -> Vec<Axiom> {
        indexes.iter().filter_map(|&at| tbox.get(at).cloned()).collect()
    };

    let store = match Store::new(&mut words.terms, &kb, semantics) {
        Ok(store) => store,
        Err(Refusal::Outside { statement, .. }) => {
            assert!(matches!(tbox[statement], Axiom::Functional(_) | Axiom::Identify(..)), "{case}");
            return None;
        }
        Err(Refusal::Inconsistent(conflict)) => {
            let facts = conflict.statements.iter().filter_map(|at| Some(old[at.checked_sub(tbox.len())?]));
            let oracle = Oracle { tbox: &used(&conflict.statements), semantics };
            assert!(!oracle.is_consistent(&facts.collect::<Vec<_>>()), "{case}");
            return None;
        }
        Err(other) => panic!("{case}: {other}"),
    };
    assert!(oracle.is_consistent(&old), "{case}");
    let closure = oracle.closure(&old);
    for fact in all_facts(semantics) {
        let asked = words.fact(fact);
        assert_eq!(store.entails(&words.terms, asked), closure.contains(&fact), "{case}");
    }
    if closure.len() > CLOSURE {
        return None;
    }
    let conjunct =
        |dice: &mut Dice| dice.rng.choice(closure.iter().copied()).filter(|_| dice.rng.usize(..8) > 0);
    let count = if seed.is_multiple_of(4) { 1..3 } else { 0..1 };
    let forgets =
        dice.some(count, |dice| dice.some(1..4, |dice| conjunct(dice).unwrap_or_else(|| dice.fact())));
    let case = format!("{case}\nforget {forgets:?}");
    let insertions = new.iter().map(|&fact| Insertion { directive: 0, fact: words.fact(fact) }).collect();
    let forget = |(directive, all): (usize, &Vec<Fact>)| Forget {
        directive,
        facts: all.iter().map(|&fact| words.fact(fact)).collect(),
    };
    let request =
        Request { semantics, insertions, forgets: forgets.iter().enumerate().map(forget).collect() };

    let outcome = match store.apply(&mut words.terms, &request, &Budget::default()) {
        Ok(done) => done,
        Err(Refusal::Contradictory(conflict)) => {
            let oracle = Oracle { tbox: &used(&conflict.statements), semantics };
            assert!(!oracle.is_consistent(&words.read(conflict.inserted)), "{case}");
            return None;
        }
        Err(Refusal::Unforgettable { directive, axioms }) => {
            let trivial = Oracle { tbox: &used(&axioms), semantics }.closure(&[]);
            assert!(forgets[directive].iter().all(|fact| trivial.contains(fact)), "{case}");
            return None;
        }
        Err(other) => panic!("{case}: {other}"),
    };
    assert!(oracle.is_consistent(&new), "{case}");
    let kept = oracle.insert(&oracle.forget(&closure, &forgets), &new);
    let wanted = oracle.closure(&[&kept[..], &new].concat());

    let survivors =
        (0..old.len()).filter(|at| !outcome.removed.contains(&(tbox.len() + at))).map(|at| old[at]);
    let survivors: Vec<Fact> = survivors.collect();
    assert_eq!(
        survivors,
        old.iter().copied().filter(|fact| kept.contains(fact)).collect::<Vec<_>>(),
        "{case}"
    );
    let result =
        [survivors, words.read(outcome.inserted.clone()), words.read(outcome.preserved.clone())].concat();
    assert_eq!(oracle.closure(&result), wanted, "{case}");
    for at in result.len() - outcome.preserved.len()..result.len() {
        assert_ne!(
            oracle.closure(&[&result[..at], &result[at + 1..]].concat()),
            wanted,
            "redundant in {case}"
        );
    }

    assert_eq!(outcome.displaced.len(), closure.len() - kept.len(), "{case}");
    for displaced in &outcome.displaced {
        let plain = |assertion: &Assertion| match *assertion {
            Assertion::Fact(fact) => fact,
            Assertion::Statement(_) => panic!("{case}"),
        };
        let set = words.read([&displaced.fact].into_iter().chain(&displaced.with).map(plain));
        assert!(closure.contains(&set[0]) && !kept.contains(&set[0]), "{case}");
        let oracle = Oracle { tbox: &used(&displaced.axioms), semantics };
        let explained = match displaced.cause.clone() {
            Cause::Conflict(new) => !oracle.is_consistent(&[set, words.read(new)].concat()),
            Cause::Forgotten(all) => words.read(all).iter().any(|fact| oracle.closure(&set).contains(fact)),
            Cause::Unexpected { new, link, .. } => {
                let (link, facts) = (words.read([link])[0], [set, words.read(new)].concat());
                oracle.closure(&facts).contains(&link)
            }
        };
        assert!(explained, "{case}\n{displaced:?}");
    }
    Some(outcome)
}

/// How many of the updates displace a fact in the way that `counts` picks out.
fn run(semantics: Semantics, seeds: u64, counts: impl Fn(&mutandis_evolve::Displaced) -> bool) -> usize {
    (0..seeds)
        .filter_map(|seed| check(seed, semantics))
        .filter(|done| done.displaced.iter().any(&counts))
        .count()
}

#[test]
fn naive_follows_its_definition() {
    assert!(run(Semantics::Naive, 1500, |lost| matches!(lost.cause, Cause::Conflict(_))) > 25);
}

#[test]
fn careful_follows_its_definition() {
    assert!(run(Semantics::Careful, 1000, |lost| matches!(lost.cause, Cause::Unexpected { .. })) > 10);
}

#[test]
fn widtio_follows_its_definition() {
    assert!(run(Semantics::Widtio, 3000, |lost| !lost.with.is_empty()) > 10);
}
