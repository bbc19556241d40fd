//! Satisfiability by whichever method answers first, and the questions that rest on it.

use std::collections::hash_map::Entry;
use std::time::Duration;

use indexmap::IndexSet;
use logic::{Axiom, Budget, Concept, Name, Signature, Stop, Terms};
use rustc_hash::{FxBuildHasher, FxHashMap};
use tableau::Taxonomy;

use crate::sketch::{Fusion, Sketch, Worlds};
use crate::tbox::{self, TBox};
use crate::{Error, complete};

/// The time of each method's first turn. It doubles with each round.
const FIRST_TURN: Duration = Duration::from_millis(200);

#[derive(Clone, Copy)]
enum Method {
    Worlds(usize),
    Fusion,
    Complete,
}

const METHODS: [Method; 6] = [
    Method::Worlds(2),
    Method::Fusion,
    Method::Worlds(3),
    Method::Worlds(5),
    Method::Complete,
    Method::Worlds(9),
];

/// A TBox, ready for questions.
pub struct Reasoner {
    tbox: TBox,
    budget: Budget,
    worlds: FxHashMap<usize, Sketch<Worlds>>,
    fusion: Option<Sketch<Fusion>>,
}

impl Reasoner {
    /// Prepares the axioms. Errors refer to them by their position.
    pub fn new(terms: &mut Terms, axioms: &[&Axiom], budget: &Budget) -> Result<Self, Error> {
        Ok(Self::of(TBox::new(terms, axioms)?, budget))
    }

    fn of(tbox: TBox, budget: &Budget) -> Self {
        Self { tbox, budget: budget.clone(), worlds: FxHashMap::default(), fusion: None }
    }

    /// Whether the concept has an instance in some world of some model.
    pub fn is_satisfiable(&mut self, terms: &mut Terms, concept: Concept) -> Result<bool, Error> {
        let (concept, mut methods) = (question(tbox::check(terms, concept))?, METHODS.map(Some));
        for round in 0.. {
            for slot in &mut methods {
                let Some(method) = *slot else { continue };
                let turn = self.budget.share(FIRST_TURN.saturating_mul(2u32.saturating_pow(round)));
                match self.attempt(terms, method, concept, &turn) {
                    Ok(Some(answer)) => return Ok(answer),
                    Ok(None) => *slot = None,
                    Err(Error::Stopped(Stop::Time)) => self.budget.check()?,
                    Err(error) => return Err(error),
                }
            }
        }
        unreachable!("the complete procedure ends")
    }

    /// The same by the decision procedure alone, against which the translations are tested.
    pub fn is_satisfiable_by_elimination(&self, terms: &Terms, concept: Concept) -> Result<bool, Error> {
        Ok(complete::is_satisfiable(terms, &self.tbox, question(tbox::check(terms, concept))?, &self.budget)?)
    }

    fn attempt(
        &mut self,
        terms: &mut Terms,
        method: Method,
        concept: Concept,
        turn: &Budget,
    ) -> Result<Option<bool>, Error> {
        let Self { tbox, worlds, fusion, .. } = self;
        Ok(match method {
            Method::Worlds(count) => {
                sketch(worlds, terms, tbox, count, turn)?.decide(terms, tbox, concept, turn)?
            }
            Method::Fusion => {
                let sketch = match fusion {
                    Some(sketch) => sketch,
                    None => {
                        let translation = Fusion::new(terms);
                        fusion.insert(Sketch::new(terms, tbox, translation, turn)?)
                    }
                };
                sketch.decide(terms, tbox, concept, turn)?
            }
            Method::Complete => Some(complete::is_satisfiable(terms, tbox, concept, turn)?),
        })
    }

    /// Whether the axiom, which must amount to inclusions, holds in every world of every model.
    pub fn entails(&mut self, terms: &mut Terms, axiom: &Axiom) -> Result<bool, Error> {
        for [sub, sup] in question(tbox::inclusions(terms, axiom))? {
            let counterexample = difference(terms, sub, sup);
            if self.is_satisfiable(terms, counterexample)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// All subsumptions between the classes, or `None` if the TBox has no model.
    pub fn classify(&mut self, terms: &mut Terms, classes: &[Name]) -> Result<Option<Taxonomy>, Error> {
        if !self.is_satisfiable(terms, Concept::TOP)? {
            return Ok(None);
        }
        // What two worlds refute is refuted.
        let two = &mut sketch(&mut self.worlds, terms, &self.tbox, 2, &self.budget)?.reasoner;
        two.set_budget(&self.budget);
        let possible = two.classify(terms, classes, &mut |_, _| {})?;
        let places: FxHashMap<Name, u32> = classes.iter().copied().zip(0..).collect();
        let mut subsumers = Vec::new();
        for &class in classes {
            let candidates = match possible.as_ref().filter(|it| it.group_of(class).is_some()) {
                Some(possible) => possible.subsumers(class).chain([class]).collect(),
                None => classes.to_vec(),
            };
            let concept = terms.class(class);
            let is_satisfiable = self.is_satisfiable(terms, concept)?;
            subsumers.push(
                is_satisfiable.then(|| self.subsumers(terms, concept, &candidates, &places)).transpose()?,
            );
        }
        let universal = possible.as_ref().map_or(classes, |it| &it.groups[Taxonomy::TOP].classes);
        Ok(Some(Taxonomy::new(
            classes,
            &self.subsumers(terms, Concept::TOP, universal, &places)?,
            &subsumers,
        )))
    }

    fn subsumers(
        &mut self,
        terms: &mut Terms,
        sub: Concept,
        candidates: &[Name],
        places: &FxHashMap<Name, u32>,
    ) -> Result<Vec<u32>, Error> {
        let mut found = Vec::new();
        for candidate in candidates {
            let sup = terms.class(*candidate);
            if self.entails(terms, &Axiom::SubClassOf(sub, sup))? {
                found.push(places[candidate]);
            }
        }
        found.sort_unstable();
        Ok(found)
    }

    /// A minimal set of groups of axioms under which an unsatisfiable concept is so, in ascending order.
    ///
    /// The groups are ordered by distance from the concept. The last of the shortest prefix that suffices is needed,
    /// and the search goes on before it.
    pub(crate) fn justify(
        &self,
        terms: &mut Terms,
        concept: Concept,
        group_of: &[usize],
    ) -> Result<Vec<usize>, Error> {
        let module = self.tbox.module(terms, concept);
        let mut suspects = IndexSet::<usize, FxBuildHasher>::default();
        for inclusion in &module.inclusions {
            let used = Signature::of(terms, [&Axiom::SubClassOf(inclusion.sub, inclusion.sup)]).properties;
            let globals = used.iter().filter_map(|(_, property)| module.globals.get(property).copied());
            suspects.extend(globals.chain([inclusion.axiom]).map(|axiom| group_of[axiom]));
        }
        let mut needed = Vec::new();
        loop {
            // Prefixes shorter than `low` do not suffice, and all that are left do.
            let (mut low, mut high) = (0, suspects.len());
            while low < high {
                let length = ((low + high) / 2).min(2 * low);
                let is_kept = |group| {
                    needed.contains(&group) || suspects.get_index_of(&group).is_some_and(|it| it < length)
                };
                let mut part = Self::of(module.restricted(|axiom| is_kept(group_of[axiom])), &self.budget);
                if part.is_satisfiable(terms, concept)? { low = length + 1 } else { high = length }
            }
            suspects.truncate(high);
            let Some(last) = suspects.pop() else { break };
            needed.push(last);
        }
        needed.sort_unstable();
        Ok(needed)
    }
}

fn sketch<'s>(
    sketches: &'s mut FxHashMap<usize, Sketch<Worlds>>,
    terms: &mut Terms,
    tbox: &TBox,
    worlds: usize,
    budget: &Budget,
) -> Result<&'s mut Sketch<Worlds>, Error> {
    Ok(match sketches.entry(worlds) {
        Entry::Occupied(entry) => entry.into_mut(),
        Entry::Vacant(entry) => entry.insert(Sketch::new(terms, tbox, Worlds::new(worlds), budget)?),
    })
}

pub(crate) fn difference(terms: &mut Terms, one: Concept, other: Concept) -> Concept {
    let outside = terms.not(other);
    terms.and([one, outside])
}

fn question<T>(checked: Result<T, &'static str>) -> Result<T, Error> {
    checked.map_err(|construct| Error::Unsupported { axiom: None, construct })
}
