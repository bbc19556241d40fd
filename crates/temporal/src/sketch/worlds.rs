//! A fixed number of worlds, each with a copy of every name. A model of the copies is a model of the TBox.

use logic::{Axiom, Concept, ConceptKind, Name, Role, RoleKind, Sort, Terms, deep, iri};
use rustc_hash::FxHashMap;

use super::Translation;
use crate::tbox::{TBox, Time};

pub(crate) struct Worlds {
    count: usize,
    copies: FxHashMap<(Name, usize), Name>,
    concepts: FxHashMap<(Concept, usize), Concept>,
}

impl Worlds {
    pub fn new(count: usize) -> Self {
        Self { count, copies: FxHashMap::default(), concepts: FxHashMap::default() }
    }

    /// The first world has the names themselves.
    fn copy(&mut self, terms: &mut Terms, name: Name, world: usize) -> Name {
        if world == 0 {
            name
        } else {
            *self.copies.entry((name, world)).or_insert_with(|| terms.fresh_name(iri::INTERNAL))
        }
    }

    fn role(&mut self, terms: &mut Terms, tbox: &TBox, role: Role, world: usize) -> Role {
        let (direction, time) = tbox.parse(terms, role);
        let worlds = match time {
            _ if tbox.globals.contains_key(&direction.property) => 0..1,
            Time::Now => world..world + 1,
            Time::Sometime | Time::Always => 0..self.count,
        };
        let names: Vec<_> = worlds.map(|world| self.copy(terms, direction.property, world)).collect();
        let copies: Vec<_> = names.into_iter().map(|name| terms.property(Sort::Object, name)).collect();
        let operator = if time == Time::Sometime { RoleKind::Or } else { RoleKind::And };
        let role = copies[1..].iter().fold(copies[0], |others, &copy| terms.role(operator(others, copy)));
        direction.along(terms, role)
    }

    fn in_world(&mut self, terms: &mut Terms, tbox: &TBox, concept: Concept, world: usize) -> Concept {
        if let Some(&known) = self.concepts.get(&(concept, world)) {
            return known;
        }
        let translation = deep(|| match terms[concept].clone() {
            ConceptKind::Class(name) => {
                let copy = self.copy(terms, name, world);
                terms.class(copy)
            }
            ref kind @ (ConceptKind::Possibly(inner) | ConceptKind::Always(inner)) => {
                let all: Vec<_> =
                    (0..self.count).map(|world| self.in_world(terms, tbox, inner, world)).collect();
                if matches!(kind, ConceptKind::Always(_)) { terms.and(all) } else { terms.or(all) }
            }
            mut kind => {
                let (role, fillers) = kind.operands_mut();
                role.into_iter().for_each(|role| *role = self.role(terms, tbox, *role, world));
                fillers.iter_mut().for_each(|filler| *filler = self.in_world(terms, tbox, *filler, world));
                terms.concept(kind)
            }
        });
        self.concepts.insert((concept, world), translation);
        translation
    }
}

impl Translation for Worlds {
    const PROVES: bool = true;

    fn inclusion(&mut self, terms: &mut Terms, tbox: &TBox, sides: [Concept; 2]) -> Vec<Axiom> {
        let worlds = 0..self.count;
        let in_world = |world| {
            let [sub, sup] = sides.map(|side| self.in_world(terms, tbox, side, world));
            Axiom::SubClassOf(sub, sup)
        };
        worlds.map(in_world).collect()
    }

    fn concept(&mut self, terms: &mut Terms, tbox: &TBox, concept: Concept) -> (Concept, Vec<Axiom>) {
        (self.in_world(terms, tbox, concept, 0), Vec::new())
    }
}
