//! What one class or property gains and loses, and the terms that say so. An item with a switch counts only if
//! that holds.

use logic::{Atom, Concept, ConceptKind, Formula, Individual, Role, Terms};

use super::Vocabulary;

pub(super) type Pair = (Individual, Individual);

/// An individual or a pair, and the same under the name of its switch, if it has one.
pub(super) type Switched<T> = (T, Option<Atom>);

/// What one name gains and loses.
#[derive(Clone)]
pub(super) struct Delta<T> {
    pub(super) added: Vec<Switched<T>>,
    pub(super) removed: Vec<Switched<T>>,
}

impl<T> Default for Delta<T> {
    fn default() -> Self {
        Self { added: Vec::new(), removed: Vec::new() }
    }
}

impl<T: Copy> Delta<T> {
    pub(super) fn push(&mut self, item: Switched<T>, holds: bool) {
        if holds { &mut self.added } else { &mut self.removed }.push(item);
    }

    /// The new value of an atom whose present value is `atom`; `is` says that it is the atom of an item.
    pub(super) fn value(
        &self,
        terms: &mut Terms,
        atom: Formula,
        is: impl Fn(&mut Terms, T) -> Formula,
    ) -> Formula {
        let [added, removed] = [&self.added, &self.removed].map(|items| {
            let case = |&(item, switch): &Switched<T>| {
                let both = [is(terms, item), switch.map_or(Formula::TRUE, |it| it.formula(terms))];
                terms.conjunction(both)
            };
            let cases: Vec<_> = items.iter().map(case).collect();
            terms.disjunction(cases)
        });
        let spared = terms.negation(removed);
        let stays = terms.conjunction([atom, spared]);
        terms.disjunction([stays, added])
    }
}

impl Delta<Pair> {
    /// ∃R.C after R changes: an added pair leads to C, or a present link does that is not removed.
    pub(super) fn exists_by_nominals(
        &self,
        terms: &mut Terms,
        vocabulary: &Vocabulary<'_>,
        role: Role,
        filler: Concept,
    ) -> Concept {
        let subjects = terms.one_of(self.removed.iter().map(|&((a, _), _)| a));
        let mut cases = vec![[terms.not(subjects), terms.exists(role, filler)]];
        for &((a, _), _) in &self.removed {
            let mut spared = vec![filler];
            for &((x, y), switch) in self.removed.iter().filter(|&&((x, _), _)| !vocabulary.are_apart(a, x)) {
                let (subject, object) = (terms.nominal(x), terms.nominal(y));
                let is_subject = if a == x { Concept::TOP } else { terms.at(a, subject) };
                let fires = is_on(terms, switch);
                let cut = terms.and([object, is_subject, fires]);
                spared.push(terms.not(cut));
            }
            let spared = terms.and(spared);
            cases.push([terms.nominal(a), terms.exists(role, spared)]);
        }
        for &((a, b), switch) in &self.added {
            let leads = [terms.at(b, filler), is_on(terms, switch)];
            cases.push([terms.nominal(a), terms.and(leads)]);
        }
        let cases: Vec<_> = cases.into_iter().map(|case| terms.and(case)).collect();
        terms.or(cases)
    }
}

/// Everything if the switch is on or there is none, and otherwise nothing.
fn is_on(terms: &mut Terms, switch: Option<Atom>) -> Concept {
    let (a, concept) = match switch {
        None => return Concept::TOP,
        Some(Atom::Class(name, a)) => (a, terms.class(name)),
        Some(Atom::Role(role, a, b)) => (a, terms.concept(ConceptKind::HasValue(role, b))),
    };
    terms.at(a, concept)
}

/// The individuals whose switch is on.
pub(super) fn switched_on(terms: &mut Terms, items: &[Switched<Individual>]) -> Concept {
    let mut cases = vec![terms.one_of(items.iter().filter(|item| item.1.is_none()).map(|item| item.0))];
    for &(a, switch) in items {
        if let Some(Atom::Class(name, _)) = switch {
            let both = [terms.nominal(a), terms.class(name)];
            cases.push(terms.and(both));
        }
    }
    terms.or(cases)
}
