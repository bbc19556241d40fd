//! The three semantics, evaluated over all subsets of the closure.

use logic::{Budget, Formula, Individual, Terms};
use mutandis_evolve::Semantics;
use tableau::Reasoner;

use crate::chase::{Axiom, Fact, Model, NAMES};
use crate::random::{Vocabulary, all_facts, roles};

pub struct Oracle<'a> {
    pub tbox: &'a [Axiom],
    pub semantics: Semantics,
}

fn subset<T: Copy>(all: &[T], mask: usize) -> Vec<T> {
    (0..all.len()).filter(|at| mask >> at & 1 == 1).map(|at| all[at]).collect()
}

/// The intersection of the maximal subsets with a property that subsets inherit.
fn common_to_maximal(facts: &[Fact], mut good: impl FnMut(&[Fact]) -> bool) -> Vec<Fact> {
    let mut maximal: Vec<usize> = Vec::new();
    for mask in (0..1usize << facts.len()).rev() {
        if !maximal.iter().any(|larger| mask & !larger == 0) && good(&subset(facts, mask)) {
            maximal.push(mask);
        }
    }
    subset(facts, maximal.into_iter().fold(usize::MAX, |common, mask| common & mask))
}

impl Oracle<'_> {
    pub fn is_consistent(&self, facts: &[Fact]) -> bool {
        Model::new(self.tbox, NAMES, facts).is_consistent()
    }

    pub fn closure(&self, facts: &[Fact]) -> Vec<Fact> {
        let model = Model::new(self.tbox, NAMES, facts);
        all_facts(self.semantics).into_iter().filter(|&fact| model.holds(fact)).collect()
    }

    pub fn forget(&self, closure: &[Fact], forgets: &[Vec<Fact>]) -> Vec<Fact> {
        let lacks = |part: &[Fact], conjuncts: &[Fact]| {
            let model = Model::new(self.tbox, NAMES, part);
            !conjuncts.iter().all(|&fact| model.holds(fact))
        };
        let kept: Vec<_> =
            forgets.iter().map(|all| common_to_maximal(closure, |part| lacks(part, all))).collect();
        closure.iter().copied().filter(|fact| kept.iter().all(|part| part.contains(fact))).collect()
    }

    /// The old facts that survive.
    pub fn insert(&self, closure: &[Fact], new: &[Fact]) -> Vec<Fact> {
        let consistent = common_to_maximal(closure, |part| self.is_consistent(&[part, new].concat()));
        if self.semantics != Semantics::Careful {
            return consistent;
        }
        let mut judge = Judge::new(self.tbox);
        let mut unexpected = judge.entailed(&[&consistent, new].concat());
        unexpected.retain(|&formula| !judge.entails(closure, formula) && !judge.entails(new, formula));
        common_to_maximal(&consistent, |part| {
            !unexpected.iter().any(|&formula| judge.entails(&[part, new].concat(), formula))
        })
    }
}

/// The tableau, for the role-constraining formulas.
struct Judge {
    words: Vocabulary,
    reasoner: Reasoner,
}

impl Judge {
    fn new(tbox: &[Axiom]) -> Self {
        let mut words = Vocabulary { terms: Terms::default() };
        let mut axioms: Vec<_> = tbox.iter().map(|axiom| words.axiom(axiom)).collect();
        axioms.push(logic::Axiom::UniqueNames);
        let reasoner = Reasoner::new(&words.terms, &axioms, &Budget::default()).unwrap();
        Self { words, reasoner }
    }

    /// The negation of each formula that the facts entail, over the names and some further constants.
    fn entailed(&mut self, facts: &[Fact]) -> Vec<Formula> {
        let constants: Vec<Individual> = (0..NAMES + 2).map(|at| self.words.individual(at)).collect();
        let mut entailed = Vec::new();
        for role in roles() {
            let role = self.words.role(role);
            for &subject in &constants[..=NAMES] {
                // A formula that excludes more constants is stronger, so it follows only if the weaker ones do.
                let mut failed: Vec<usize> = Vec::new();
                for mask in 0..1 << constants.len() {
                    if failed.iter().any(|weaker| weaker & !mask == 0) {
                        continue;
                    }
                    let filler = self.words.terms.one_of(subset(&constants, mask));
                    let only = self.words.terms.for_all(role, filler);
                    let negation = self.words.terms.member(subject, only);
                    if self.entails(facts, negation) { entailed.push(negation) } else { failed.push(mask) }
                }
            }
        }
        entailed
    }

    fn entails(&mut self, facts: &[Fact], negation: Formula) -> bool {
        let mut assumptions = vec![negation];
        for &fact in facts {
            assumptions.push(self.words.assertion(fact).formula(&mut self.words.terms).unwrap());
        }
        !self.reasoner.is_satisfiable(&self.words.terms, &assumptions).unwrap()
    }
}
