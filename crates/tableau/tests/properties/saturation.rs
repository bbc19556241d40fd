//! Classification of TBoxes that are Horn or nearly so, against the tableau's answer for each pair of classes.

use logic::{Axiom, Characteristic, Concept, ConceptKind, Role, Signature, composite_properties};
use mutandis_tableau::Reasoner;
use testkit::{Features, Generator};

use crate::harness::*;
use crate::lists::check_each_pair;

struct Horn {
    random: Generator,
    roles: Vec<Role>,
    simple: Vec<Role>,
}

impl Horn {
    fn class(&mut self) -> Concept {
        let Generator { terms, rng, classes, .. } = &mut self.random;
        terms.class(classes[rng.usize(..classes.len())])
    }

    fn role(&mut self) -> Role {
        self.roles[self.random.rng.usize(..self.roles.len())]
    }

    fn simple(&mut self) -> Option<Role> {
        self.random.rng.choice(&self.simple).copied()
    }

    fn axiom(&mut self) -> Option<Axiom> {
        let ([a, b, c], role, simple) = ([(); 3].map(|()| self.class()), self.role(), self.simple());
        let Generator { terms, rng, attribute, values, .. } = &mut self.random;
        let (some, number) = (terms.exists(role, b), rng.u32(1..=2));
        let range = terms.one_of(values.iter().copied().filter(|_| rng.bool()));
        let sup = match rng.u32(..64) {
            0..=17 => some,
            18..=23 => terms.for_all(role, b),
            24..=31 => return Some(Axiom::SubClassOf(some, a)),
            32..=35 => return Some(Axiom::SubClassOf(terms.and([b, c]), a)),
            36..=38 => return Some(Axiom::EquivalentClasses([a, terms.and([c, some])].into())),
            39..=44 => return Some(Axiom::Characteristic(Characteristic::Functional, simple?)),
            45..=47 => terms.at_most(1, simple?, Concept::TOP),
            48 => return Some(Axiom::Range(role, a)),
            49 | 50 => terms.not(b),
            51 | 52 => terms.at_least(2, simple?, b),
            53 | 54 => terms.at_most(number, simple?, b),
            55 | 56 => terms.concept(ConceptKind::HasSelf(simple?)),
            57 | 58 => terms.at_least(number, *attribute, range),
            59 => terms.for_all(*attribute, range),
            60 => terms.at_most(number, *attribute, Concept::TOP),
            61 => terms.or([b, c]),
            _ => return self.random.tbox(1).pop(),
        };
        Some(Axiom::SubClassOf(a, sup))
    }
}

#[test]
fn it_agrees_with_one_test_for_each_pair() {
    let answers = |seed: u64| {
        let roles = 1 + seed as usize % 3;
        let mut random = Generator::new(seed, Features { classes: 6, roles, depth: 1, ..Features::ALL });
        let sizes = [random.rng.usize(..=4), random.rng.usize(4..=12)];
        let mut axioms = random.rbox(sizes[0]);
        let Generator { terms, roles, .. } = &mut random;
        let roles: Vec<_> = roles.iter().flat_map(|&role| [role, terms.inverse(role)]).collect();
        let composite = composite_properties(terms, &axioms);
        let is_simple =
            |role: &Role| terms.directed(*role).is_some_and(|(name, _)| !composite.contains_key(&name));
        let mut horn = Horn { simple: roles.iter().copied().filter(is_simple).collect(), roles, random };
        axioms.extend((0..sizes[1]).filter_map(|_| horn.axiom()));
        let signature = Signature::of(&horn.random.terms, &axioms);
        check(seed, &mut horn.random.terms, axioms, |terms, axioms| {
            check_each_pair(terms, axioms, &signature)
        })
    };
    assert_balanced(&(0..8000).flat_map(answers).collect::<Vec<_>>());
}

#[test]
fn it_gives_way_to_the_search_before_it_lists_all_subsets() {
    let Generator { mut terms, classes, roles, .. } =
        Generator::new(0, Features { classes: 33, roles: 31, ..Features::ALC });
    let concepts: Vec<_> = classes.iter().map(|&class| terms.class(class)).collect();
    let (&[start, one, other], marks) = concepts.split_first_chunk().unwrap();
    let mut axioms = vec![Axiom::SubClassOf(start, terms.or([one, other]))];
    axioms.extend([one, other].map(|empty| Axiom::SubClassOf(empty, Concept::BOTTOM)));
    for (&mark, &role) in marks.iter().zip(&roles[1..]) {
        let filler = terms.and([start, mark]);
        axioms.extend([
            Axiom::SubClassOf(start, terms.exists(role, filler)),
            Axiom::SubPropertyOf(role, roles[0]),
            Axiom::SubClassOf(mark, terms.for_all(roles[0], mark)),
        ]);
    }
    let mut reasoner = Reasoner::new(&terms, &axioms, &budget()).unwrap();
    let empty = reasoner.unsatisfiable(&mut terms, &classes, &mut |_, _| {}).unwrap();
    assert_eq!(empty.unwrap(), classes[..3]);
}
