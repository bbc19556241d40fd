//! The facts among which the minimal conflicts with a formula lie. Conflicts that no window holds together are
//! searched apart, so their repairs do not multiply.

use logic::{Axiom, Formula, FormulaKind, Individual, Part, Terms};
use rustc_hash::FxHashMap;

use super::components::components;
use super::individuals::{is_object, mentioned};
use super::reach::{Datum, Links, Reach};

/// What bounds a conflict.
enum Bound<'a> {
    Lite(&'a Reach, Links<'a>),
    Components(FxHashMap<Individual, Individual>),
    None,
}

/// A group of individuals, by the one that stands for it. `None` is all of them.
pub(super) type Place = Option<Individual>;

/// The old facts, indexed by their places.
pub(super) struct Windows<'a> {
    bound: Bound<'a>,
    old: &'a [Formula],
    about: FxHashMap<Place, Vec<usize>>,
}

impl<'a> Windows<'a> {
    pub(super) fn new(
        terms: &Terms,
        reach: Option<&'a Reach>,
        fixed: &[&Axiom],
        old: &'a [Formula],
        new: &[Formula],
    ) -> Self {
        let datum = |fact| match terms[fact] {
            FormulaKind::Member(a, concept) => Some(Datum::Member(a, concept)),
            FormulaKind::Related(role, a, b) => Some(Datum::Link(role, a, b)),
            _ => None,
        };
        let all = [old, new].concat();
        let bound = match reach {
            Some(reach) => Bound::Lite(reach, Links::new(terms, reach, all.into_iter().filter_map(datum))),
            None => components(terms, fixed, &all).map_or(Bound::None, Bound::Components),
        };
        let mut this = Self { bound, old, about: FxHashMap::default() };
        for (index, &fact) in old.iter().enumerate() {
            for place in this.places(terms, fact) {
                this.about.entry(place).or_default().push(index);
            }
        }
        this
    }

    fn places(&self, terms: &Terms, formula: Formula) -> Vec<Place> {
        let all = || mentioned(terms, Part::Formula(formula)).into_iter().filter(is_object);
        match &self.bound {
            Bound::Lite(reach, _) => all().map(|one| Some(reach.resolve(one))).collect(),
            Bound::Components(heads) => all().map(|one| Some(*heads.get(&one).unwrap_or(&one))).collect(),
            Bound::None => vec![None],
        }
    }

    /// The places of the facts that can be in a minimal conflict with this formula, in ascending order.
    pub(super) fn around(&self, terms: &Terms, centre: Formula) -> Vec<Place> {
        let mut places = self.places(terms, centre);
        if let Bound::Lite(_, links) = &self.bound {
            places = links.around(places.into_iter().flatten()).into_iter().map(Some).collect();
        }
        places.sort_unstable();
        places.dedup();
        places
    }

    /// The old facts about these places, in their order.
    pub(super) fn facts(&self, places: &[Place]) -> impl Iterator<Item = Formula> {
        let mut all: Vec<_> = places.iter().filter_map(|place| self.about.get(place)).flatten().collect();
        all.sort_unstable();
        all.dedup();
        all.into_iter().map(|&index| self.old[index])
    }
}
