//! Diagrams of old values, and the formula that says that none of them explains a new state.
//!
//! The atoms with a [best value](super::best) are taken out of the obligations that share them. What is left falls
//! into [groups](super::groups), each of which may follow a diagram of its own.

use logic::{Atom, Effect, Formula, Name, Terms, Witness, iri};
use rustc_hash::{FxHashMap, FxHashSet};
use tableau::{Error, Outcome, Reasoner};

use super::best::best_choices;
use super::groups::{Cluster, clusters, partition};
use super::obligation::{Demand, Diagram, Obligation, Scoped, unknown};
use crate::state::{Footprint, Influence, Switches};
use crate::suspects::Suspects;

/// A formula of the new state which says that a diagram breaks a statement, or else a condition.
#[derive(Clone, Copy)]
pub(super) struct Failure {
    pub(super) statement: Option<usize>,
    pub(super) formula: Formula,
}

/// The ways back from a new state.
struct Undoing<'a> {
    plain: Footprint<'a>,
    /// The effects that have a best choice, and the footprint that undoes them just where that is best.
    choices: FxHashMap<usize, Formula>,
    best: Footprint<'a>,
}

impl Undoing<'_> {
    fn met(&mut self, terms: &mut Terms, demand: Demand, chosen: &dyn Fn(usize) -> bool) -> Formula {
        if demand.takes_best {
            demand.obligation.met(terms, &mut self.best, &|it| self.choices.contains_key(&it) || chosen(it))
        } else {
            demand.obligation.met(terms, &mut self.plain, chosen)
        }
    }
}

struct Group {
    /// An atom that says that this is the group for which no diagram works.
    selector: Atom,
    clusters: Vec<Cluster>,
}

/// The diagrams found so far.
pub(super) struct Cover<'a> {
    undoing: Undoing<'a>,
    /// The definitions of the switches in the failures.
    pub(super) definitions: Vec<Formula>,
    groups: Vec<Group>,
    /// For each diagram, that it fails for the selected groups.
    uncovered: Vec<Formula>,
    failures: Vec<Failure>,
    kept: usize,
}

impl<'a> Cover<'a> {
    /// The `certain` effects are in every diagram.
    pub(super) fn new(
        terms: &mut Terms,
        mut undoing: Footprint<'a>,
        effects: &[Effect],
        certain: &Diagram,
        obligations: Vec<Obligation>,
    ) -> Self {
        let mut scoped: Vec<_> =
            obligations.into_iter().map(|it| (it.scope(terms, &mut undoing), it)).collect();
        scoped.retain(|(scope, it)| !it.holds_now() || scope.iter().any(|influence| !influence.grows));
        let (choices, mut switches) =
            (best_choices(terms, &mut undoing, &scoped, certain), Switches::default());
        let best = undoing.restricted(terms, &mut switches, &choices);
        let settle = |(mut scope, obligation): Scoped| {
            let size = scope.len();
            if unknown(&scope, certain).nth(1).is_some() {
                scope.retain(|influence| !choices.contains_key(&influence.change));
            }
            let takes_best = scope.len() < size;
            (scope, Demand { obligation, takes_best })
        };
        let scoped = scoped.into_iter().map(settle).collect();
        let subject = effects.iter().flat_map(|effect| effect.change.atom.individuals()).next();
        let subject = subject.unwrap_or_else(|| terms.fresh_individual());
        let mut groups = Vec::new();
        for members in partition(scoped, effects.len(), certain) {
            // Where the new state will do as the old one, there is nothing to prove.
            let is_upset = |it: &Influence| !it.grows && certain.contains(&it.change);
            let is_open = |it: &Demand| it.takes_best || !it.obligation.holds_now();
            if members.iter().any(|(scope, it)| is_open(it) || scope.iter().any(is_upset)) {
                let selector = Atom::Class(terms.fresh_name(iri::INTERNAL), subject);
                groups.push(Group { selector, clusters: clusters(members, certain) });
            }
        }
        let (undoing, definitions) = (Undoing { plain: undoing, choices, best }, switches.definitions);
        Self { undoing, definitions, groups, uncovered: Vec::new(), failures: Vec::new(), kept: 0 }
    }

    /// Adds a diagram. The first usually suffices, so it is taken as it is, which makes smaller formulas.
    pub(super) fn add(&mut self, terms: &mut Terms, diagram: &Diagram) {
        let mut demands = Vec::new();
        for group in &self.groups {
            let start = self.failures.len();
            for cluster in &group.clusters {
                let free = cluster.free.filter(|_| !self.uncovered.is_empty());
                self.failures.extend(cluster.failures(terms, &mut self.undoing, diagram, free));
            }
            let fails = terms.disjunction(self.failures[start..].iter().map(|failure| failure.formula));
            let selected = group.selector.formula(terms);
            demands.push(terms.implication(selected, fails));
        }
        let mut seen = FxHashSet::default();
        self.failures.retain(|failure| failure.formula != Formula::FALSE && seen.insert(failure.formula));
        self.uncovered.push(terms.conjunction(demands));
    }

    /// The failures in some model of `new` that no diagram explains, if there is one.
    pub(super) fn counterexample(
        &mut self,
        terms: &mut Terms,
        new: &mut Reasoner,
    ) -> Result<Option<Vec<Failure>>, Error> {
        log::debug!(
            "{} diagrams, {} groups, {} ways to fail",
            self.uncovered.len(),
            self.groups.len(),
            self.failures.len()
        );
        // The first diagram usually suffices, and many failures are refuted faster one by one than as a disjunction.
        if self.uncovered.len() == 1 {
            let failures = self.failures.iter().map(|failure| ((), failure.formula)).collect();
            if Suspects::new(terms, failures).find(terms, new, &self.definitions)?.is_none() {
                self.kept = 1;
                return Ok(None);
            }
        }
        let selectors: Vec<_> = self.groups.iter().map(|group| group.selector.formula(terms)).collect();
        let assumptions = [&self.uncovered[..], &self.definitions, &[terms.disjunction(selectors)]].concat();
        let observed: Vec<_> = self.failures.iter().map(|failure| failure.formula).collect();
        Ok(match new.solve(terms, &assumptions, &observed)? {
            Outcome::Satisfiable(fails) => {
                Some(self.failures.iter().zip(fails).filter(|it| it.1).map(|it| *it.0).collect())
            }
            Outcome::Unsatisfiable(core) => {
                self.kept = core.iter().filter(|&&position| position < self.uncovered.len()).count().max(1);
                None
            }
        })
    }

    /// The counterexample just found, without the names made for the proof.
    pub(super) fn witness(&self, new: &Reasoner) -> Witness {
        let name = |group: &Group| if let Atom::Class(name, _) = group.selector { Some(name) } else { None };
        let selectors: FxHashSet<Name> =
            self.groups.iter().filter_map(name).chain(self.undoing.plain.unknown_class()).collect();
        let mut witness = new.witness();
        witness.elements.iter_mut().for_each(|it| it.classes.retain(|class| !selectors.contains(class)));
        witness
    }

    /// How many diagrams were visited, and how many of them the proof needs.
    pub(super) fn diagrams(&self) -> (usize, usize) {
        (self.uncovered.len(), self.kept)
    }
}

impl Cluster {
    /// The ways in which the diagram breaks these obligations, whatever the value of the `free` atom.
    fn failures(
        &self,
        terms: &mut Terms,
        undoing: &mut Undoing<'_>,
        diagram: &Diagram,
        free: Option<usize>,
    ) -> Vec<Failure> {
        let mut under = |terms: &mut Terms, chosen: &dyn Fn(usize) -> bool| -> Vec<_> {
            let fails = |demand: &Demand| {
                let met = undoing.met(terms, *demand, chosen);
                Failure { statement: demand.obligation.statement(), formula: terms.negation(met) }
            };
            self.obligations.iter().map(fails).collect()
        };
        let Some(free) = free else { return under(terms, &|effect| diagram.contains(&effect)) };
        let both = [false, true].map(|value| {
            let failures =
                under(terms, &|effect| if effect == free { value } else { diagram.contains(&effect) });
            terms.disjunction(failures.iter().map(|failure| failure.formula))
        });
        // A statement that the result does not repeat is the likeliest to have been lost.
        let suspect =
            self.obligations.iter().find(|it| !it.obligation.holds_now()).unwrap_or(&self.obligations[0]);
        vec![Failure { statement: suspect.obligation.statement(), formula: terms.conjunction(both) }]
    }
}
