//! A world in words, and as a witness.

use logic::{Element, Individual, Link, Sort, Terms, Witness};

use crate::render::{individual, local};
use crate::{Space, World};

impl Space {
    /// What the individuals denote and which atoms hold, with the objects written as numbers.
    pub fn describe(&self, terms: &Terms, world: World) -> String {
        let mut facts = vec![format!("{} objects", world.size)];
        let naming = self.individuals.iter().zip(world.naming);
        facts.extend(naming.map(|(&a, object)| format!("{} = {object}", individual(terms, a))));
        for x in self.domain(world, Sort::Object) {
            let classes = self.classes.keys().filter(|&&class| world.atoms & self.member(class, x) != 0);
            facts.extend(classes.map(|&class| format!("{}({x})", local(terms, class))));
            for &(sort, name) in self.properties.keys() {
                for y in self.domain(world, sort).filter(|&y| world.atoms & self.link(sort, name, x, y) != 0)
                {
                    let target = match sort {
                        Sort::Object => y.to_string(),
                        Sort::Data => individual(terms, Individual::Value(self.values[y])),
                    };
                    facts.push(format!("{}({x}, {target})", local(terms, name)));
                }
            }
        }
        facts.join(", ")
    }

    /// The world as a witness: the objects, and then the values.
    pub fn witness(&self, world: World) -> Witness {
        let element = |sort, individuals, classes| Element {
            sort,
            individuals,
            classes,
            value: None,
            copies: 1,
            repeats: None,
        };
        let (mut witness, holds) = (Witness::default(), |atom| world.atoms & atom != 0);
        for x in self.domain(world, Sort::Object) {
            let individuals = self.individuals.iter().copied().filter(|&a| self.denotation(world, a) == x);
            let classes = self.classes.keys().copied().filter(|&class| holds(self.member(class, x)));
            witness.elements.push(element(Sort::Object, individuals.collect(), classes.collect()));
            for &(sort, property) in self.properties.keys() {
                let first = if sort == Sort::Data { world.size.into() } else { 0 };
                let targets = self.domain(world, sort).filter(|&y| holds(self.link(sort, property, x, y)));
                witness.links.extend(targets.map(|y| Link { from: x, property, to: first + y }));
            }
        }
        witness
            .elements
            .extend(self.values.iter().map(|&v| element(Sort::Data, vec![Individual::Value(v)], vec![])));
        witness
    }
}
