//! Pigeonhole problems, which the search refutes by counting.

use logic::{Axiom, Concept, Individual, Terms};
use mutandis_tableau::Reasoner;
use testkit::{Features, Generator};

use crate::harness::*;

/// Each pigeon sits in one of its holes, and a hole takes one pigeon.
struct Loft {
    holes: Vec<Vec<usize>>,
    size: usize,
    /// A pigeon that may stay away, and a hole that may take many.
    excused: usize,
    wide: usize,
}

#[derive(Clone, Copy, Debug)]
enum Encoding {
    /// A class for each pigeon and hole, all on one unnamed object.
    Propositional,
    /// A pigeon's seat is one of some nominals.
    Nominals,
    /// A hole is a class, of which an owner has at most one.
    Bounds,
}

const ENCODINGS: [Encoding; 3] = [Encoding::Propositional, Encoding::Nominals, Encoding::Bounds];

impl Loft {
    /// By the sets of holes that the pigeons so far can fill.
    fn has_room(&self, [has_excuse, is_wide]: [bool; 2]) -> bool {
        let mut fillings = vec![0_usize];
        for (_, own) in
            self.holes.iter().enumerate().filter(|&(pigeon, _)| !has_excuse || pigeon != self.excused)
        {
            let bits = || own.iter().map(|&hole| if is_wide && hole == self.wide { 0 } else { 1 << hole });
            let next =
                |&filled: &usize| bits().filter(move |bit| filled & bit == 0).map(move |bit| filled | bit);
            fillings = fillings.iter().flat_map(next).collect();
            fillings.sort_unstable();
            fillings.dedup();
        }
        !fillings.is_empty()
    }

    /// The exceptions hold where their concepts do.
    fn axioms(
        &self,
        random: &mut Generator,
        encoding: Encoding,
        [excuse, width]: [Concept; 2],
    ) -> Vec<Axiom> {
        let Generator { terms, classes, roles, individuals, .. } = random;
        let (owner, role, (nests, birds)) = (individuals[0], roles[0], individuals[1..].split_at(self.size));
        let seat = |terms: &mut Terms, pigeon: usize, hole: usize| match encoding {
            Encoding::Propositional => terms.class(classes[1 + pigeon * self.size + hole]),
            Encoding::Nominals => terms.nominal(nests[hole]),
            Encoding::Bounds => terms.class(classes[1 + hole]),
        };
        let (mut axioms, mut parts) = (vec![Axiom::UniqueNames], Vec::new());
        for (pigeon, own) in self.holes.iter().enumerate() {
            let seats: Vec<_> = own.iter().map(|&hole| seat(terms, pigeon, hole)).collect();
            let choice = terms.or(seats.into_iter().chain((pigeon == self.excused).then_some(excuse)));
            match encoding {
                Encoding::Propositional => parts.push(choice),
                Encoding::Nominals => {
                    axioms.push(Axiom::ClassAssertion(birds[pigeon], terms.exists(role, choice)))
                }
                Encoding::Bounds => axioms.extend([
                    Axiom::ClassAssertion(birds[pigeon], choice),
                    Axiom::RoleAssertion(role, owner, birds[pigeon]),
                ]),
            }
        }
        for (hole, &nest) in nests.iter().enumerate() {
            let limit = |terms: &mut Terms, limit| {
                terms.or([limit].into_iter().chain((hole == self.wide).then_some(width)))
            };
            let (subject, role, filler): (Individual, _, _) = match encoding {
                Encoding::Nominals => (nest, terms.inverse(role), Concept::TOP),
                Encoding::Bounds => (owner, role, seat(terms, 0, hole)),
                Encoding::Propositional => {
                    for pair in (0..self.holes.len()).flat_map(|one| (0..one).map(move |other| [one, other]))
                    {
                        let both = pair.map(|pigeon| seat(terms, pigeon, hole));
                        let both = terms.and(both);
                        let not_both = terms.not(both);
                        parts.push(limit(terms, not_both));
                    }
                    continue;
                }
            };
            let one = terms.at_most(1, role, filler);
            axioms.push(Axiom::ClassAssertion(subject, limit(terms, one)));
        }
        let problem = terms.and(parts);
        axioms.push(Axiom::ClassAssertion(owner, terms.exists(roles[1], problem)));
        axioms
    }

    /// Asks one reasoner each question, so a clause that leaves out a premise makes a later answer wrong.
    fn answers(&self, encoding: Encoding) -> [bool; 3] {
        let features = Features {
            classes: 1 + (self.size + 1) * self.size,
            individuals: 2 * self.size + 2,
            ..Features::ALC
        };
        let mut random = Generator::new(0, features);
        let (switch, holders) =
            (random.terms.class(random.classes[0]), [random.individuals[0], random.individuals[1]]);
        let exceptions = holders.map(|holder| random.terms.at(holder, switch));
        let axioms = self.axioms(&mut random, encoding, exceptions);
        let terms = &mut random.terms;
        let mut reasoner = Reasoner::new(terms, &axioms, &budget()).unwrap();
        let off = terms.not(switch);
        QUESTIONS.map(|allowed| {
            let denied = holders.into_iter().zip(allowed).filter(|&(_, is_allowed)| !is_allowed);
            let assumptions: Vec<_> = denied.map(|(holder, _)| terms.member(holder, off)).collect();
            reasoner.is_satisfiable(terms, &assumptions).unwrap()
        })
    }
}

/// Whether there is an excuse, and whether the hole is wide.
const QUESTIONS: [[bool; 2]; 3] = [[false, false], [true, false], [false, true]];

#[test]
fn there_is_room_if_exhaustive_seating_finds_it() {
    let mut all = Vec::new();
    for seed in 0..450 {
        let mut rng = Generator::new(seed, Features::ALC).rng;
        let size = rng.usize(6..10);
        let (pigeons, density) = (size + usize::from(rng.u32(..4) > 0), rng.u32(4..=10));
        let holes = (0..pigeons).map(|_| (0..size).filter(|_| rng.u32(..10) < density).collect()).collect();
        let loft = Loft { holes, size, excused: rng.usize(..pigeons), wide: rng.usize(..size) };
        let expected = QUESTIONS.map(|question| loft.has_room(question));
        assert_eq!(loft.answers(ENCODINGS[seed as usize % 3]), expected, "seed {seed}");
        all.extend(expected);
    }
    assert_balanced(&all);
}

#[test]
fn thirteen_holes_have_no_room_for_one_more() {
    let loft = Loft { holes: vec![(0..13).collect(); 14], size: 13, excused: 3, wide: 7 };
    for encoding in ENCODINGS {
        assert_eq!(loft.answers(encoding), [false, true, true], "{encoding:?}");
    }
}

#[test]
fn alike_fillers_are_pigeons_too() {
    let Generator { mut terms, roles, individuals, .. } =
        Generator::new(0, Features { individuals: 17, ..Features::ALC });
    let holes = terms.one_of(individuals[1..].iter().copied());
    for (fillers, has_room) in [(16, true), (17, false), (1000, false)] {
        let axioms = [Axiom::ClassAssertion(individuals[0], terms.at_least(fillers, roles[0], holes))];
        let mut reasoner = Reasoner::new(&terms, &axioms, &budget()).unwrap();
        assert_eq!(reasoner.is_satisfiable(&terms, &[]).unwrap(), has_room, "{fillers}");
    }
}
