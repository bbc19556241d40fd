//! Says of the present state what a term says of an [`Overlay`] on it.
//!
//! This is the translation C^U of Liu, Lutz, Miličić and Wolter, extended to guarded tuples, names that may
//! be equal, definitions and data values. Each guard occurs only with the polarity of its tuple, which lets
//! most flags be eliminated without a case split.

mod count;
mod operators;

use logic::{
    Axiom, Budget, Concept, ConceptKind, Definitions, Formula, Individual, Name, Role, RoleKind, Stop, Terms,
    composite_properties, deep,
};
use rustc_hash::FxHashMap;

use crate::boolean::{Boolean, Junctor};
use crate::lift::as_concept;
use crate::overlay::{Overlay, Row, Side, Table};
use crate::rigid::Rigid;
use crate::{Form, Problem};

/// The objects at which a translation must be right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Subject {
    Any,
    Is(Individual),
    /// Those outside this enumeration.
    Outside(Concept),
    /// Those that no row mentions.
    Untouched,
}

/// A translation, or `None` if the term says the same of both states.
type Translation<T> = Result<Option<T>, Stop>;

/// Translates terms about the other state of one overlay.
pub(crate) struct Translator<'a> {
    pub(crate) overlay: &'a Overlay,
    pub(crate) definitions: &'a Definitions,
    pub(crate) budget: &'a Budget,
    /// If role operators are wanted, the properties that they cannot take.
    composite: Option<FxHashMap<Name, usize>>,
    /// Whether to copy as few restrictions as possible, at some cost in readability. A later update would copy
    /// each copy again.
    is_frugal: bool,
    rigid: &'a Rigid,
    memo: FxHashMap<(Concept, Subject), Option<Concept>>,
}

impl<'a> Translator<'a> {
    pub(crate) fn new(overlay: &'a Overlay, rigid: &'a Rigid, problem: Problem<'a>) -> Self {
        let (Problem { definitions, budget, .. }, memo) = (problem, FxHashMap::default());
        Self { overlay, definitions, budget, composite: None, is_frugal: false, rigid, memo }
    }

    /// The same, for terms that are to stand in the result.
    pub(crate) fn in_form(self, terms: &Terms, problem: Problem<'_>) -> Self {
        let form = problem.settings.form;
        let composite = (form == Form::Roles).then(|| composite_properties(terms, problem.kb.axioms()));
        Self { composite, is_frugal: form == Form::Projective, ..self }
    }

    fn subject(&self, terms: &Terms, a: Individual) -> Subject {
        if self.overlay.may_touch(terms, self.rigid, a) { Subject::Is(a) } else { Subject::Untouched }
    }

    /// Translates a formula into a concept that is everything or nothing.
    pub(crate) fn formula(&mut self, terms: &mut Terms, formula: Formula) -> Result<Concept, Stop> {
        let concept = as_concept(terms, formula);
        self.rewrite(terms, concept, Subject::Untouched)
    }

    /// Whether an assertion may be true of one state and false of the other. Most are told apart by a look-up.
    pub(crate) fn affects(&mut self, terms: &mut Terms, assertion: &Axiom) -> Result<bool, Stop> {
        let translated = match *assertion {
            Axiom::ClassAssertion(a, concept) => self.concept(terms, concept, self.subject(terms, a))?,
            Axiom::RoleAssertion(role, a, b) | Axiom::NegativeRoleAssertion(role, a, b) => {
                self.link(terms, role, self.subject(terms, a), Some(b))
            }
            Axiom::Formula(formula) => {
                let concept = as_concept(terms, formula);
                self.concept(terms, concept, Subject::Untouched)?
            }
            _ => None,
        };
        Ok(translated.is_some())
    }

    /// The translation, or the concept itself.
    pub(crate) fn rewrite(
        &mut self,
        terms: &mut Terms,
        concept: Concept,
        at: Subject,
    ) -> Result<Concept, Stop> {
        Ok(self.concept(terms, concept, at)?.unwrap_or(concept))
    }

    fn concept(&mut self, terms: &mut Terms, concept: Concept, at: Subject) -> Translation<Concept> {
        if let ConceptKind::Class(name) = terms[concept]
            && self.definitions.get(name).is_none()
        {
            let [added, removed] = self.rows_at(terms, Table::Class(name), at);
            return Ok(self.overwrite(terms, concept, [&added, &removed], |_, _| Concept::TOP));
        }
        if let Some(&known) = self.memo.get(&(concept, at)) {
            return Ok(known);
        }
        let translated = deep(|| self.complex(terms, concept, at))?;
        self.memo.insert((concept, at), translated);
        Ok(translated)
    }

    fn complex(&mut self, terms: &mut Terms, concept: Concept, at: Subject) -> Translation<Concept> {
        Ok(match terms[concept].clone() {
            ConceptKind::Class(name) => match self.definitions.get(name) {
                Some(definition) => self.concept(terms, definition.body, at)?,
                None => None,
            },
            ConceptKind::Not(inner) => self.concept(terms, inner, at)?.map(|inner| terms.not(inner)),
            ConceptKind::And(all) => self.junction(terms, Junctor::And, &all, at)?,
            ConceptKind::Or(all) => self.junction(terms, Junctor::Or, &all, at)?,
            ConceptKind::At(a, inner) => {
                self.concept(terms, inner, self.subject(terms, a))?.map(|inner| terms.at(a, inner))
            }
            ConceptKind::HasValue(role, b) => self.link(terms, role, at, Some(b)),
            ConceptKind::HasSelf(role) => self.link(terms, role, at, None),
            ConceptKind::Exists(role, filler) => self.at_least(terms, 1, role, filler, at)?,
            ConceptKind::AtLeast(count, role, filler) => self.at_least(terms, count, role, filler, at)?,
            ConceptKind::ForAll(role, filler) => {
                let others = terms.not(filler);
                self.at_least(terms, 1, role, others, at)?.map(|some| terms.not(some))
            }
            ConceptKind::AtMost(count, role, filler) => {
                self.at_least(terms, count.saturating_add(1), role, filler, at)?.map(|more| terms.not(more))
            }
            ConceptKind::Exactly(count, role, filler) => {
                let bounds = [terms.at_least(count, role, filler), terms.at_most(count, role, filler)];
                self.junction(terms, Junctor::And, &bounds, at)?
            }
            _ => None,
        })
    }

    fn junction(
        &mut self,
        terms: &mut Terms,
        junctor: Junctor,
        all: &[Concept],
        at: Subject,
    ) -> Translation<Concept> {
        let at = if self.is_frugal { self.narrow(terms, junctor, all, at) } else { at };
        let parts = all.iter().map(|&part| self.rewrite(terms, part, at)).collect::<Result<Vec<_>, _>>()?;
        Ok((parts != all).then(|| Concept::join(terms, junctor, parts)))
    }

    /// The objects at which the enumerations in a junction leave its value open.
    fn narrow(&self, terms: &mut Terms, junctor: Junctor, all: &[Concept], mut at: Subject) -> Subject {
        for &part in all {
            let (listed, is_negated) = match terms[part] {
                ConceptKind::Not(inner) => (inner, true),
                _ => (part, false),
            };
            let ConceptKind::OneOf(members) = &terms[listed] else { continue };
            at = match (at, is_negated == (junctor == Junctor::And), &**members) {
                (Subject::Any | Subject::Outside(_), false, &[a]) => self.subject(terms, a),
                (Subject::Any, true, _) => Subject::Outside(listed),
                (Subject::Outside(before), true, _) => {
                    let both = [enumerated(terms, before), members].concat();
                    Subject::Outside(terms.one_of(both))
                }
                _ => at,
            };
        }
        at
    }

    /// The added and the removed rows that may start at the subject.
    fn rows_at(&self, terms: &Terms, table: Table, at: Subject) -> [Vec<Row>; 2] {
        [Side::Added, Side::Removed].map(|side| {
            let from = match at {
                Subject::Untouched => return Vec::new(),
                Subject::Is(a) => Some(self.rigid.representative(a)).filter(|&a| self.rigid.is_unique(a)),
                Subject::Any | Subject::Outside(_) => None,
            };
            let mut rows = self.overlay.rows(terms, table, side, from);
            rows.retain(|row| self.may_start(terms, row, at));
            rows
        })
    }

    fn may_start(&self, terms: &Terms, row: &Row, at: Subject) -> bool {
        match at {
            Subject::Any => true,
            Subject::Is(a) => self.rigid.may_equal(terms, a, row.from),
            Subject::Outside(listed) => !enumerated(terms, listed).contains(&row.from),
            Subject::Untouched => false,
        }
    }

    /// @ₐ{b}
    fn equal(&self, terms: &mut Terms, a: Individual, b: Individual) -> Concept {
        match self.rigid.equal(terms, a, b) {
            Some(true) => Concept::TOP,
            Some(false) => Concept::BOTTOM,
            None => {
                let b = terms.nominal(b);
                terms.at(a, b)
            }
        }
    }

    /// (C ⊓ ¬removed) ⊔ added, over the subjects of the rows that `matches` lets count.
    fn overwrite(
        &self,
        terms: &mut Terms,
        concept: Concept,
        rows: [&[Row]; 2],
        matches: impl Fn(&mut Terms, &Row) -> Concept,
    ) -> Option<Concept> {
        let [added, removed] = rows.map(|rows| {
            let mut subjects = Vec::new();
            for row in rows {
                let parts = [terms.nominal(row.from), matches(terms, row), row.guard];
                subjects.push(terms.and(parts));
            }
            terms.or(subjects)
        });
        if [added, removed] == [Concept::BOTTOM; 2] {
            return None;
        }
        let stays = terms.not(removed);
        let stays = terms.and([concept, stays]);
        Some(terms.or([stays, added]))
    }

    /// ∃R.{b}, or ∃R.Self if there is no b. A role operator is taken apart.
    fn link(&self, terms: &mut Terms, role: Role, at: Subject, to: Option<Individual>) -> Option<Concept> {
        let [added, removed] = self.rows_at(terms, Table::Role(role), at);
        if added.is_empty() && removed.is_empty() {
            return None;
        }
        if terms.directed(role).is_none() {
            return Some(self.operator_link(terms, role, false, at, to));
        }
        let linked = link(terms, role, to);
        let matches = |terms: &mut Terms, row: &Row| self.equal(terms, row.to, to.unwrap_or(row.from));
        self.overwrite(terms, linked, [&added, &removed], matches)
    }

    fn operator_link(
        &self,
        terms: &mut Terms,
        role: Role,
        inverted: bool,
        at: Subject,
        to: Option<Individual>,
    ) -> Concept {
        let operand =
            |terms: &mut Terms, role, inverted| deep(|| self.operator_link(terms, role, inverted, at, to));
        let (junctor, one, other) = match terms[role] {
            RoleKind::Inverse(inner) => return operand(terms, inner, !inverted),
            RoleKind::And(one, other) | RoleKind::Minus(one, other) => (Junctor::And, one, other),
            RoleKind::Or(one, other) => (Junctor::Or, one, other),
            _ => {
                let role = if inverted { terms.inverse(role) } else { role };
                return self.link(terms, role, at, to).unwrap_or_else(|| link(terms, role, to));
            }
        };
        let (one, other) = (operand(terms, one, inverted), operand(terms, other, inverted));
        let other = if matches!(terms[role], RoleKind::Minus(..)) { terms.not(other) } else { other };
        Concept::join(terms, junctor, vec![one, other])
    }

    /// The concept that is everything if R(a, b) holds in the other state.
    pub(crate) fn related(&self, terms: &mut Terms, role: Role, a: Individual, b: Individual) -> Concept {
        let linked = self.operator_link(terms, role, false, Subject::Is(a), Some(b));
        terms.at(a, linked)
    }
}

fn enumerated(terms: &Terms, enumeration: Concept) -> &[Individual] {
    match &terms[enumeration] {
        ConceptKind::OneOf(all) => all,
        _ => &[],
    }
}

fn link(terms: &mut Terms, role: Role, to: Option<Individual>) -> Concept {
    terms.concept(to.map_or(ConceptKind::HasSelf(role), |b| ConceptKind::HasValue(role, b)))
}
