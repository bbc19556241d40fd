//! Classification of TBoxes that are mostly inclusions between names, against the answer for each pair of classes.

use logic::{Axiom, Signature};
use testkit::{Features, Generator};

use crate::harness::*;
use crate::lists::check_each_pair;

#[test]
fn it_agrees_with_one_test_for_each_pair() {
    let answers = |seed: u64| {
        let mut random = Generator::new(seed, Features { classes: 7, depth: 1, ..Features::ALL });
        let mut axioms = knowledge_base(&mut random);
        let Generator { terms, rng, classes, .. } = &mut random;
        rng.shuffle(&mut axioms);
        axioms.truncate(rng.usize(..6));
        for _ in 0..rng.usize(2..10) {
            let [a, b, c] = [(); 3].map(|()| terms.class(classes[rng.usize(..classes.len())]));
            axioms.push(match rng.u32(..12) {
                0 => Axiom::SubClassOf(terms.and([a, b]), c),
                1 => Axiom::DisjointClasses([a, b].into()),
                2 => Axiom::EquivalentClasses([a, terms.or([b, c])].into()),
                _ => Axiom::SubClassOf(a, b),
            });
        }
        let mut signature = Signature::of(terms, &axioms);
        // The paths may lead through a class that is not asked about.
        if seed.is_multiple_of(4) {
            signature.classes.retain(|&class| class != classes[0]);
        }
        check(seed, terms, axioms, |terms, axioms| check_each_pair(terms, axioms, &signature))
    };
    assert_balanced(&(0..4000).flat_map(answers).collect::<Vec<_>>());
}
