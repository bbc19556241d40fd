//! Small signatures, and their interpretations as sets of bits.

use indexmap::{IndexMap, IndexSet};
use logic::{Atom, Axiom, Change, Effect, Entity, Formula, Individual, Literal, Name, Part, Sort, Terms};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::reading::Reading;
use crate::truth::Atoms;

/// The number of objects in the largest domain.
pub(crate) const MAX_SIZE: usize = 3;
const MAX_VALUES: usize = 4;
const MAX_INDIVIDUALS: usize = 14;

/// A signature. Its data values are the literals that occur, which must be spelt canonically.
#[derive(Clone, Debug, Default)]
pub struct Space {
    /// Each class and property, with the bit of its first atom.
    pub(crate) classes: IndexMap<Name, usize, FxBuildHasher>,
    pub(crate) properties: IndexMap<(Sort, Name), usize, FxBuildHasher>,
    bits: usize,
    pub(crate) individuals: IndexSet<Individual, FxBuildHasher>,
    pub(crate) values: IndexSet<Literal, FxBuildHasher>,
}

/// An interpretation of a [`Space`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct World {
    pub(crate) size: u8,
    /// The object that each individual denotes.
    pub(crate) naming: [u8; MAX_INDIVIDUALS],
    /// The atoms that hold.
    pub(crate) atoms: Atoms,
}

impl World {
    /// The worlds without atoms. Objects are numbered as they are first named, which removes symmetry.
    pub(crate) fn blank(size: usize, individuals: usize) -> Vec<Self> {
        assert!((1..=MAX_SIZE).contains(&size));
        let mut worlds = vec![Self { size: size as u8, naming: [0; MAX_INDIVIDUALS], atoms: 0 }];
        for next in 1..individuals {
            let extend = |mut world: Self| {
                let unnamed = world.naming.iter().max().map_or(0, |last| last + 1);
                (0..world.size.min(unnamed + 1)).map(move |object| {
                    world.naming[next] = object;
                    world
                })
            };
            worlds = worlds.into_iter().flat_map(extend).collect();
        }
        worlds
    }

    pub(crate) fn with(self, atom: Atoms, holds: bool) -> Self {
        Self { atoms: if holds { self.atoms | atom } else { self.atoms & !atom }, ..self }
    }
}

impl Space {
    /// The signature of these axioms.
    pub fn of(terms: &Terms, axioms: &[Axiom]) -> Self {
        Self::default().extended(terms, axioms)
    }

    /// The same with the names in these axioms.
    pub fn extended(mut self, terms: &Terms, axioms: &[Axiom]) -> Self {
        axioms.iter().for_each(|axiom| axiom.parts(|part| self.add(terms, part)));
        self
    }

    /// Adds the names in a term. Worlds made earlier do not interpret them.
    pub fn add(&mut self, terms: &Terms, part: impl Into<Part>) {
        part.into().descend(terms, &mut FxHashSet::default(), |part| {
            let mut reserve = |width| {
                self.bits += width;
                self.bits - width
            };
            match part {
                Part::Entity(Entity::Class, name) => {
                    self.classes.entry(name).or_insert_with(|| reserve(MAX_SIZE));
                }
                Part::Entity(kind @ (Entity::ObjectProperty | Entity::DataProperty), name) => {
                    let sort = if kind == Entity::DataProperty { Sort::Data } else { Sort::Object };
                    self.properties.entry((sort, name)).or_insert_with(|| reserve(MAX_SIZE * MAX_VALUES));
                }
                Part::Individual(Individual::Value(literal)) => _ = self.values.insert(literal),
                Part::Individual(individual) => _ = self.individuals.insert(individual),
                _ => {}
            }
        });
        assert!(self.bits <= Atoms::BITS as usize, "too many classes and properties for the oracle");
        assert!(self.individuals.len() <= MAX_INDIVIDUALS, "too many individuals for the oracle");
        assert!(self.values.len() <= MAX_VALUES, "too many values for the oracle");
    }

    /// Adds the names in the conditions and literals of an update.
    pub fn add_effects(&mut self, terms: &Terms, effects: &[Effect]) {
        for effect in effects {
            self.add(terms, effect.condition);
            match effect.change.atom {
                Atom::Class(name, _) => self.add(terms, Part::Entity(Entity::Class, name)),
                Atom::Role(role, ..) => self.add(terms, role),
            }
            effect.change.atom.individuals().for_each(|individual| self.add(terms, individual));
        }
    }

    /// Whether the formula holds in the world.
    pub fn holds(&self, terms: &Terms, world: World, formula: Formula) -> bool {
        Reading::total(self, terms, world).formula(formula).is_true()
    }

    /// Whether the world satisfies the axiom.
    pub fn satisfies(&self, terms: &Terms, world: World, axiom: &Axiom) -> bool {
        Reading::total(self, terms, world).axiom(axiom).is_true()
    }

    /// Whether the atom holds in the world.
    pub(crate) fn value(&self, terms: &Terms, world: World, atom: Atom) -> bool {
        world.atoms & self.ground(terms, world, atom) != 0
    }

    /// The world with one atom overwritten.
    pub(crate) fn overwrite(&self, terms: &Terms, world: World, change: Change) -> World {
        world.with(self.ground(terms, world, change.atom), change.holds)
    }

    pub(crate) fn domain(&self, world: World, sort: Sort) -> std::ops::Range<usize> {
        0..if sort == Sort::Object { world.size.into() } else { self.values.len() }
    }

    /// The number of the object or value that a constant denotes.
    pub(crate) fn denotation(&self, world: World, individual: Individual) -> usize {
        let number = match individual {
            Individual::Value(literal) => self.values.iter().position(|&it| it == literal),
            _ => self.individuals.iter().position(|&it| it == individual).map(|at| world.naming[at].into()),
        };
        number.expect("the constant is in the space")
    }

    pub(crate) fn member(&self, class: Name, x: usize) -> Atoms {
        1 << (first_bit(&self.classes, class) + x)
    }

    pub(crate) fn link(&self, sort: Sort, property: Name, x: usize, y: usize) -> Atoms {
        1 << (first_bit(&self.properties, (sort, property)) + x * MAX_VALUES + y)
    }

    /// Every atom over the domain of a world.
    pub(crate) fn atoms(&self, world: World) -> Atoms {
        let members = |x| self.classes.keys().map(move |&class| self.member(class, x));
        self.domain(world, Sort::Object).flat_map(members).fold(self.links(world), |atoms, atom| atoms | atom)
    }

    /// Those of them that are links.
    pub(crate) fn links(&self, world: World) -> Atoms {
        let mut atoms = 0;
        for x in self.domain(world, Sort::Object) {
            for &(sort, name) in self.properties.keys() {
                self.domain(world, sort).for_each(|y| atoms |= self.link(sort, name, x, y));
            }
        }
        atoms
    }

    fn ground(&self, terms: &Terms, world: World, atom: Atom) -> Atoms {
        match atom {
            Atom::Class(class, a) => self.member(class, self.denotation(world, a)),
            Atom::Role(role, a, b) => {
                let (name, inverted) = terms.directed(role).expect("an atom has a property name");
                let (a, b) = if inverted { (b, a) } else { (a, b) };
                self.link(terms.sort(role), name, self.denotation(world, a), self.denotation(world, b))
            }
        }
    }
}

/// A space has so few names that comparing them is faster than hashing one.
fn first_bit<K: Copy + Eq>(names: &IndexMap<K, usize, FxBuildHasher>, name: K) -> usize {
    *names.iter().find(|&(&it, _)| it == name).expect("the name is in the space").1
}
