//! The class hierarchy. It keeps only the direct subsumptions, since a chain has quadratically many others.

use std::cmp::Reverse;

use indexmap::IndexSet;
use logic::Name;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::components::Components;

/// Classes that are equivalent to each other.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Group {
    /// In the order in which they were given. Only the top group may have none.
    pub classes: Vec<Name>,
    /// The groups directly above, in ascending order. Only the top group has none.
    pub parents: Vec<usize>,
}

/// All subsumptions between some classes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Taxonomy {
    /// The satisfiable classes. The first group is [`TOP`](Self::TOP).
    pub groups: Vec<Group>,
    /// The classes that can have no instance.
    pub unsatisfiable: Vec<Name>,
    places: FxHashMap<Name, usize>,
}

impl Taxonomy {
    /// The group of the classes that are equivalent to ⊤.
    pub const TOP: usize = 0;

    /// `universal` has the indexes of the classes that subsume ⊤. `subsumers` has, for each satisfiable class, enough
    /// of those that subsume it for the others to follow by transitivity.
    pub fn new(classes: &[Name], universal: &[u32], subsumers: &[Option<Vec<u32>>]) -> Self {
        let above = |class: u32| subsumers[class as usize].as_deref().unwrap_or_default();
        let components = Components::new(classes.len(), 0..classes.len() as u32, above);
        let component = |class: u32| components.of[class as usize] as usize;
        let mut place_of = vec![None; classes.len()];
        universal.iter().for_each(|&class| place_of[component(class)] = Some(Self::TOP));
        let (mut groups, mut unsatisfiable) = (vec![Group::default()], Vec::new());
        let mut places = FxHashMap::default();
        for (index, &class) in (0..).zip(classes) {
            if subsumers[index as usize].is_none() {
                unsatisfiable.push(class);
                continue;
            }
            let place = *place_of[component(index)].get_or_insert(groups.len());
            groups.resize_with(groups.len().max(place + 1), Group::default);
            groups[place].classes.push(class);
            places.insert(class, place);
        }
        let mut reduction = Reduction { depths: vec![0; groups.len()], marks: vec![0; groups.len()], groups };
        for (members, &place) in components.iter().zip(&place_of) {
            if let Some(place) = place.filter(|&place| place != Self::TOP) {
                let above = members.iter().flat_map(|&class| above(class));
                reduction.attach(place, above.filter_map(|&class| place_of[component(class)]));
            }
        }
        Self { groups: reduction.groups, unsatisfiable, places }
    }

    /// The group of a satisfiable class.
    pub fn group_of(&self, class: Name) -> Option<usize> {
        self.places.get(&class).copied()
    }

    /// The other classes that subsume a satisfiable class.
    pub fn subsumers(&self, class: Name) -> impl Iterator<Item = Name> {
        let mut places = IndexSet::<_, FxBuildHasher>::from_iter(self.group_of(class));
        let mut done = 0;
        while let Some(&place) = places.get_index(done) {
            places.extend(&self.groups[place].parents);
            done += 1;
        }
        let all = places.into_iter().flat_map(|place| &self.groups[place].classes);
        all.copied().filter(move |&other| other != class)
    }

    /// From all types of an individual, the groups of its direct ones, in ascending order.
    pub fn most_specific(&self, types: &[Name]) -> Vec<usize> {
        let mut places: Vec<_> =
            types.iter().filter_map(|&it| self.group_of(it)).chain([Self::TOP]).collect();
        places.sort_unstable();
        places.dedup();
        let higher: FxHashSet<_> = places.iter().flat_map(|&place| &self.groups[place].parents).collect();
        places.retain(|place| !higher.contains(place));
        places
    }
}

/// The transitive reduction, from the top down.
struct Reduction {
    groups: Vec<Group>,
    /// The longest path from each group to the top.
    depths: Vec<usize>,
    /// For each group, the last one that was found to be below it.
    marks: Vec<usize>,
}

impl Reduction {
    /// Gives a group the lowest of these as its parents. They have their own already.
    fn attach(&mut self, place: usize, above: impl Iterator<Item = usize>) {
        let mut above: Vec<_> = above.filter(|&other| other != place && other != Taxonomy::TOP).collect();
        above.sort_unstable_by_key(|&other| Reverse(self.depths[other]));
        let least_depth = above.last().map_or(0, |&highest| self.depths[highest]);
        let (mut parents, mut pending) = (Vec::new(), Vec::new());
        for other in above {
            parents.extend((self.marks[other] != place).then_some(other));
            pending.push(other);
            while let Some(next) = pending.pop() {
                if std::mem::replace(&mut self.marks[next], place) != place && self.depths[next] > least_depth
                {
                    pending.extend(&self.groups[next].parents);
                }
            }
        }
        parents.extend(parents.is_empty().then_some(Taxonomy::TOP));
        self.depths[place] = self.depths[parents[0]] + 1;
        parents.sort_unstable();
        self.groups[place].parents = parents;
    }
}
