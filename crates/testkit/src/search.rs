//! Exhaustive search. It skips only the worlds that agree with a refuted one on every atom of the refutation.

use std::collections::BTreeSet;
use std::ops::ControlFlow::{self, Break, Continue};

use logic::{Axiom, Terms};

use crate::reading::Reading;
use crate::space::MAX_SIZE;
use crate::truth::{Atoms, Truth, all};
use crate::{Space, World};

impl Space {
    /// A smallest model, if there is one with at most three objects.
    pub fn find_model(&self, terms: &Terms, axioms: &[Axiom]) -> Option<World> {
        (1..=MAX_SIZE).find_map(|size| self.each_model(terms, axioms, size, Break).break_value())
    }

    /// All models with this many objects. Names outside the space may mean anything, and are left out.
    pub fn models(&self, terms: &Terms, axioms: &[Axiom], size: usize) -> BTreeSet<World> {
        let mut models = Vec::new();
        let _ = self.each_model(terms, axioms, size, |world| {
            models.push(world);
            Continue(())
        });
        models.into_iter().collect()
    }

    fn each_model(
        &self,
        terms: &Terms,
        axioms: &[Axiom],
        size: usize,
        mut visit: impl FnMut(World) -> ControlFlow<World>,
    ) -> ControlFlow<World> {
        let space = &self.clone().extended(terms, axioms);
        for world in World::blank(size, space.individuals.len()) {
            let own = self.atoms(world);
            let mut complete = |Reading { mut world, decided, .. }: Reading<'_>| {
                world.naming[self.individuals.len()..].fill(0);
                subsets(own & !decided).try_for_each(|free| visit(world.with(!own, false).with(free, true)))
            };
            split(Reading { space, terms, world, decided: 0 }, axioms, &mut complete)?;
        }
        Continue(())
    }
}

pub(crate) fn subsets(set: Atoms) -> impl Iterator<Item = Atoms> {
    std::iter::successors(Some(0), move |&last: &Atoms| (last != set).then(|| last.wrapping_sub(set) & set))
}

/// Visits extensions of the reading that satisfy the axioms. Returns the atoms to blame if there is none,
/// and otherwise all atoms.
fn split(
    reading: Reading<'_>,
    axioms: &[Axiom],
    visit: &mut impl FnMut(Reading<'_>) -> ControlFlow<World>,
) -> ControlFlow<World, Atoms> {
    let axioms = &axioms[axioms.iter().take_while(|axiom| reading.axiom(axiom).is_true()).count()..];
    let atom = match all(axioms, |axiom| reading.axiom(axiom)) {
        Truth::Known(true, _) => return visit(reading).map_continue(|()| Atoms::MAX),
        Truth::Known(false, reasons) => return Continue(reasons),
        Truth::Open(atom) => atom,
    };
    let decide = |holds| Reading {
        world: reading.world.with(atom, holds),
        decided: reading.decided | atom,
        ..reading
    };
    let blamed = split(decide(false), axioms, visit)?;
    if blamed & atom == 0 {
        return Continue(blamed);
    }
    let also = split(decide(true), axioms, visit)?;
    Continue(if also & atom == 0 && blamed != Atoms::MAX { also } else { blamed | also })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Features, Generator, render};

    #[test]
    fn the_search_skips_no_model() {
        let mut satisfiable = 0;
        for seed in 0..200 {
            let mut random = Generator::new(seed, Features { roles: 1, data: false, ..Features::ALL });
            let axioms = [random.rbox(1), random.tbox(1), random.abox(2)].concat();
            let (space, terms) = (random.space(), &random.terms);
            let worlds = World::blank(2, space.individuals.len())
                .into_iter()
                .flat_map(|world| subsets(space.atoms(world)).map(move |atoms| world.with(atoms, true)));
            let models: BTreeSet<_> = worlds
                .filter(|&world| axioms.iter().all(|axiom| space.satisfies(terms, world, axiom)))
                .collect();
            assert_eq!(space.models(terms, &axioms, 2), models, "{}", render(terms, &axioms));
            satisfiable += usize::from(!models.is_empty());
        }
        assert!((40..190).contains(&satisfiable), "{satisfiable}");
    }

    #[test]
    fn there_are_171_transitive_relations_on_three_objects() {
        let random = Generator::new(0, Features::ALC);
        let axioms = [Axiom::Characteristic(logic::Characteristic::Transitive, random.roles[0])];
        assert_eq!(Space::of(&random.terms, &axioms).models(&random.terms, &axioms, 3).len(), 171);
    }
}
