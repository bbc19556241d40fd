//! The conjuncts of the result, and the flags that they still mention.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use logic::{Atom, Change, Concept, ConceptKind, Formula, FormulaKind, Name, Part, RoleKind, Terms, iri};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::boolean::{Boolean, Junctor};

/// "This effect flipped its atom." It is the membership of the atom's subject in a class of its own, so that it
/// can stand in any formula, under @ in any concept, and in a question to the tableau.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Flag(Formula);

impl Flag {
    /// The formula that gives the flag a value.
    pub(crate) fn literal(self, terms: &mut Terms, value: bool) -> Formula {
        if value { self.0 } else { terms.negation(self.0) }
    }
}

/// How a formula depends on a flag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Polarity {
    /// Setting the flag can only help.
    Positive,
    /// Setting the flag can only harm.
    Negative,
    Mixed,
}

impl Polarity {
    pub(crate) fn merge(&mut self, other: Self) {
        if *self != other {
            *self = Self::Mixed;
        }
    }
}

/// The flags in a formula.
pub(crate) type Polarities = Rc<BTreeMap<Flag, Polarity>>;

/// A normal formula that is no conjunction.
#[derive(Clone, Debug)]
pub(crate) struct Clause {
    pub(crate) formula: Formula,
    /// The index of the outdated statement in whose place it stands.
    pub(crate) source: Option<usize>,
    pub(crate) flags: Polarities,
}

/// The flags, by the names of their classes.
#[derive(Debug, Default)]
pub(crate) struct Flags {
    by_name: FxHashMap<Name, (Flag, Change)>,
    polarities: RefCell<FxHashMap<Formula, Polarities>>,
}

impl Flags {
    /// Makes a flag, and returns the concept that is everything if it is set.
    pub(crate) fn guard(&mut self, terms: &mut Terms, change: Change) -> Concept {
        let (Atom::Class(_, subject) | Atom::Role(_, subject, _)) = change.atom;
        let name = terms.fresh_name(iri::INTERNAL);
        let class = terms.class(name);
        self.by_name.insert(name, (Flag(terms.member(subject, class)), change));
        terms.at(subject, class)
    }

    pub(crate) fn len(&self) -> usize {
        self.by_name.len()
    }

    /// The change whose flag has this name.
    pub(crate) fn change(&self, name: Name) -> Option<Change> {
        self.by_name.get(&name).map(|it| it.1)
    }

    /// The flag and its value, if the formula is just that.
    pub(crate) fn literal(&self, terms: &Terms, formula: Formula) -> Option<(Flag, bool)> {
        let (atom, value) = match terms[formula] {
            FormulaKind::Not(inner) => (inner, false),
            _ => (formula, true),
        };
        let FormulaKind::Member(_, class) = terms[atom] else { return None };
        let ConceptKind::Class(name) = terms[class] else { return None };
        self.by_name.get(&name).map(|&(flag, _)| (flag, value))
    }

    /// The conjuncts of a normal formula.
    pub(crate) fn clauses(&self, terms: &Terms, formula: Formula, source: Option<usize>) -> Vec<Clause> {
        let parts = formula.operands(terms, Junctor::And).into_iter().filter(|&part| part != Formula::TRUE);
        parts.map(|formula| Clause { formula, source, flags: self.polarities(terms, formula) }).collect()
    }

    /// The disjuncts of a clause come back in its resolvents, so each is searched only once.
    fn polarities(&self, terms: &Terms, formula: Formula) -> Polarities {
        let mut known = self.polarities.borrow_mut();
        let mut found = BTreeMap::new();
        for part in formula.operands(terms, Junctor::Or) {
            for (&flag, &polarity) in known.entry(part).or_insert_with(|| self.search(terms, part)).iter() {
                found.entry(flag).or_insert(polarity).merge(polarity);
            }
        }
        found.into()
    }

    /// An exact cardinality is not looked into: the translation splits those that it changes.
    fn search(&self, terms: &Terms, formula: Formula) -> Polarities {
        let (mut found, mut seen) = (BTreeMap::new(), FxHashSet::default());
        let mut pending = vec![(Part::Formula(formula), true)];
        while let Some((part, positive)) = pending.pop() {
            // Whether the first operand is negated, and whether the others are.
            let (mut flips, others) = match part {
                Part::Individual(_) => continue,
                Part::Entity(_, name) => {
                    if let Some(&(flag, _)) = self.by_name.get(&name) {
                        let polarity = if positive { Polarity::Positive } else { Polarity::Negative };
                        found.entry(flag).or_insert(polarity).merge(polarity);
                    }
                    continue;
                }
                _ if !seen.insert((part, positive)) => continue,
                Part::Formula(formula) => (matches!(terms[formula], FormulaKind::Not(_)), false),
                Part::Role(role) => (false, matches!(terms[role], RoleKind::Minus(..))),
                Part::Concept(concept) => match terms[concept] {
                    ConceptKind::Not(_) | ConceptKind::ForAll(..) => (true, false),
                    ConceptKind::AtMost(..) => (true, true),
                    _ => (false, false),
                },
            };
            part.children(terms, |child| {
                pending.push((child, positive != std::mem::replace(&mut flips, others)))
            });
        }
        found.into()
    }
}

/// Drops each clause without a source whose disjuncts include those of another clause.
pub(crate) fn drop_subsumed(terms: &Terms, clauses: Vec<Clause>) -> Vec<Clause> {
    let disjuncts = |clause: &Clause| {
        let mut all = clause.formula.operands(terms, Junctor::Or);
        all.sort_unstable();
        all
    };
    let disjuncts: Vec<_> = clauses.iter().map(disjuncts).collect();
    let mut order: Vec<_> = (0..clauses.len()).collect();
    order.sort_by_key(|&index| (disjuncts[index].len(), clauses[index].source.is_none()));
    // A kept clause is filed under its newest disjunct, which few others have.
    let mut filed = FxHashMap::<Formula, Vec<usize>>::default();
    let mut keep = vec![false; clauses.len()];
    for index in order {
        let own = &disjuncts[index];
        let within = |&other: &usize| disjuncts[other].iter().all(|part| own.binary_search(part).is_ok());
        keep[index] = clauses[index].source.is_some()
            || !own.iter().filter_map(|part| filed.get(part)).flatten().any(within);
        if let (true, Some(&newest)) = (keep[index], own.last()) {
            filed.entry(newest).or_default().push(index);
        }
    }
    clauses.into_iter().zip(keep).filter_map(|(clause, keep)| keep.then_some(clause)).collect()
}

/// The formulas that stand in the place of each statement.
pub(crate) fn remains(clauses: &[Clause]) -> FxHashMap<usize, Vec<Formula>> {
    let mut remains = FxHashMap::<_, Vec<_>>::default();
    for clause in clauses {
        if let Some(source) = clause.source {
            remains.entry(source).or_default().push(clause.formula);
        }
    }
    remains
}
