//! Changed atoms, any subset of which may be applied to a formula.
//!
//! `sites` finds which of them bear on it. That lets the proofs skip what a change cannot falsify, and substitute
//! into each formula only the changes that matter to it.

mod sites;

use logic::{Atom, Cause, Change, Concept, Effect, Formula, Individual, Name, Role, Terms, iri};
use rustc_hash::FxHashMap;

use super::substitution::Substitution;
use super::{Switches, Vocabulary};

/// That a change can make a term larger (a formula true), or smaller (false).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Influence {
    /// The number under which the change was given.
    pub(crate) change: usize,
    pub(crate) grows: bool,
}

impl Influence {
    pub(crate) fn reversed(self) -> Self {
        Self { grows: !self.grows, ..self }
    }
}

/// A set of objects.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Place {
    /// Those that lead to the individual along these roles, of which the last step is listed first.
    Before(Individual, Vec<Role>),
    Anywhere,
}

/// Where a concept can gain or lose instances.
pub(super) type Site = (Influence, Place);

/// A pair that a role can gain or lose.
pub(super) type Link = (Influence, Individual, Individual);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Predicate {
    Class(Name),
    Role { property: Role, inverted: bool },
}

/// Numbered changes, any subset of which may be applied.
pub(crate) struct Footprint<'a> {
    pub(super) vocabulary: &'a Vocabulary<'a>,
    changes: FxHashMap<usize, Change>,
    /// The changes that happen only if an atom holds.
    switches: FxHashMap<usize, Atom>,
    /// The changes of each predicate: all of them, and those with a given subject.
    index: FxHashMap<(Predicate, Option<Individual>), Vec<Link>>,
    /// Whether a named subject can be affected by the changes under its own name only.
    is_exact: bool,
    sites: FxHashMap<(Concept, Option<Individual>), Vec<Site>>,
    scopes: FxHashMap<Formula, Vec<Influence>>,
    substitutions: FxHashMap<Vec<usize>, Substitution<'a>>,
    /// The class of [`unknown`](Self::unknown), and how often that was asked for.
    pub(super) unknown: Option<(Name, usize)>,
}

impl<'a> Footprint<'a> {
    pub(crate) fn new(
        vocabulary: &'a Vocabulary<'a>,
        all: impl IntoIterator<Item = (usize, Change)>,
    ) -> Self {
        let (changes, switches, index, sites, scopes, substitutions) = Default::default();
        let is_exact = vocabulary.unique_names;
        let mut this = Self {
            vocabulary,
            changes,
            switches,
            index,
            is_exact,
            sites,
            scopes,
            substitutions,
            unknown: None,
        };
        for (number, change) in all {
            this.changes.insert(number, change);
            this.is_exact &= !change.atom.individuals().any(|a| matches!(a, Individual::Anonymous(_)));
            let mut file = |predicate, a, b| {
                let link = (Influence { change: number, grows: change.holds }, a, b);
                for subject in [None, Some(a)] {
                    this.index.entry((predicate, subject)).or_default().push(link);
                }
            };
            match change.atom {
                Atom::Class(name, a) => file(Predicate::Class(name), a, a),
                Atom::Role(property, a, b) => {
                    file(Predicate::Role { property, inverted: false }, a, b);
                    file(Predicate::Role { property, inverted: true }, b, a);
                }
            }
        }
        this
    }

    /// Changes that happen if their conditions hold now, given the definitions of the switches.
    pub(crate) fn conditional(
        terms: &mut Terms,
        vocabulary: &'a Vocabulary<'a>,
        switches: &mut Switches,
        all: impl Iterator<Item = (usize, Effect)> + Clone,
    ) -> Self {
        let switches =
            all.clone().filter_map(|(number, it)| Some((number, switches.of(terms, &it)?))).collect();
        Self { switches, ..Self::new(vocabulary, all.map(|(number, it)| (number, it.change))) }
    }

    /// The same changes, of which some happen only under a condition.
    pub(crate) fn restricted(
        &self,
        terms: &mut Terms,
        switches: &mut Switches,
        conditions: &FxHashMap<usize, Formula>,
    ) -> Self {
        let effects = self.changes.iter().map(|(&number, &change)| {
            let condition = conditions.get(&number).copied().unwrap_or(Formula::TRUE);
            (number, Effect { condition, change, cause: Cause::Entailed })
        });
        let possible = effects.filter(|it| it.1.condition != Formula::FALSE);
        Self::conditional(terms, self.vocabulary, switches, possible)
    }

    /// A formula of which nothing is known, for the part of an instance that no formula can say.
    ///
    /// It occurs only positively. So an instance is weaker than the truth when assumed and stronger when it is to
    /// be proved, and a proof with it is sound.
    pub(super) fn unknown(&mut self, terms: &mut Terms) -> Formula {
        let (name, uses) = self.unknown.get_or_insert_with(|| (terms.fresh_name(iri::INTERNAL), 0));
        *uses += 1;
        let subject = self.changes.values().flat_map(|change| change.atom.individuals().next()).min();
        Atom::Class(*name, subject.unwrap_or_else(|| terms.fresh_individual())).formula(terms)
    }

    /// The class that stands for what no formula can say, if an instance needed it.
    pub(crate) fn unknown_class(&self) -> Option<Name> {
        self.unknown.map(|(name, _)| name)
    }

    /// The values that a statement or a change gives to an individual.
    pub(super) fn values(&self, property: Role, a: Individual) -> Vec<Individual> {
        let stated = self.vocabulary.constants.values.get(&(property, a)).into_iter().flatten().copied();
        let changed = self.index.get(&(Predicate::Role { property, inverted: false }, Some(a)));
        sorted(stated.chain(changed.into_iter().flatten().map(|link| link.2)).collect())
    }

    /// The formula that holds now if `formula` holds once the chosen changes are applied.
    pub(crate) fn after(
        &mut self,
        terms: &mut Terms,
        formula: Formula,
        chosen: impl Fn(usize) -> bool,
    ) -> Formula {
        let mut numbers: Vec<_> = self.scope(terms, formula).iter().map(|it| it.change).collect();
        numbers.retain(|&number| chosen(number));
        numbers.dedup();
        let substitution = self.substitutions.entry(numbers).or_insert_with_key(|numbers| {
            let change = |number| (self.changes[number], self.switches.get(number).copied());
            Substitution::new(self.vocabulary, numbers.iter().map(change))
        });
        substitution.formula(terms, formula)
    }

    /// Like [`after`](Self::after), for a formula that is known to hold now.
    pub(crate) fn still(
        &mut self,
        terms: &mut Terms,
        formula: Formula,
        chosen: impl Fn(usize) -> bool,
    ) -> Formula {
        let is_threatened = self.scope(terms, formula).iter().any(|it| !it.grows && chosen(it.change));
        if is_threatened { self.after(terms, formula, chosen) } else { Formula::TRUE }
    }
}

pub(super) fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}
