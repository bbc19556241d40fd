//! Rewriting into a small negation normal form, given some facts.
//!
//! A normal formula is a Boolean combination of equalities, links, and memberships in a class name or a
//! restriction: `a : A or {b}` becomes `A(a) or a = b`, so that facts and siblings can act on each part.

mod concepts;

use std::mem::take;

use logic::{
    Concept, ConceptKind, Definitions, Formula, FormulaKind, Individual, Role, RoleKind, Terms, deep,
};
use rustc_hash::FxHashMap;

use crate::boolean::{Algebra, Boolean, Junctor};
use crate::lift::as_concept;
use crate::rigid::Rigid;

/// What has been simplified under the present facts.
#[derive(Debug, Default)]
struct Memo {
    concepts: FxHashMap<Concept, Concept>,
    formulas: FxHashMap<Formula, Formula>,
    members: FxHashMap<(Individual, Concept), Formula>,
}

/// Rewrites terms into ones that are equivalent wherever the facts hold.
#[derive(Debug)]
pub(crate) struct Simplifier<'a> {
    rigid: &'a Rigid,
    definitions: &'a Definitions,
    /// The subject of what holds of any individual alike.
    anchor: Individual,
    algebra: Algebra,
    facts: FxHashMap<Formula, Formula>,
    memo: Memo,
}

impl<'a> Simplifier<'a> {
    pub(crate) fn new(rigid: &'a Rigid, definitions: &'a Definitions, anchor: Individual) -> Self {
        let (algebra, facts, memo) = Default::default();
        Self { rigid, definitions, anchor, algebra, facts, memo }
    }

    /// Takes a normal formula as true from now on, and with it what the definitions make of its conjuncts.
    /// Returns what that adds to the facts.
    pub(crate) fn assume(&mut self, terms: &mut Terms, fact: Formula) -> Vec<Formula> {
        let (mut added, mut pending) = (Vec::new(), fact.operands(terms, Junctor::And));
        while let Some(part) = pending.pop() {
            if ![Formula::TRUE, Formula::FALSE].contains(&part) && !self.facts.contains_key(&part) {
                let opposite = self.not(terms, part);
                let unfolded = self.unfold(terms, part).or_else(|| {
                    let unfolded = self.unfold(terms, opposite)?;
                    Some(self.not(terms, unfolded))
                });
                pending.extend(unfolded.iter().flat_map(|it| it.operands(terms, Junctor::And)));
                self.facts.extend([(part, Formula::TRUE), (opposite, Formula::FALSE)]);
                added.extend([part, opposite]);
            }
        }
        self.memo = Memo::default();
        added
    }

    /// a : C, if the formula is A(a) and A is defined as C.
    fn unfold(&mut self, terms: &mut Terms, formula: Formula) -> Option<Formula> {
        let FormulaKind::Member(a, class) = terms[formula] else { return None };
        let ConceptKind::Class(name) = terms[class] else { return None };
        let body = self.concept(terms, self.definitions.get(name)?.body);
        Some(self.member(terms, a, body))
    }

    /// Does some work with a normal formula taken as true.
    pub(crate) fn given<T>(
        &mut self,
        terms: &mut Terms,
        fact: Formula,
        work: impl FnOnce(&mut Self, &mut Terms) -> T,
    ) -> T {
        let memo = take(&mut self.memo);
        let added = self.assume(terms, fact);
        let outcome = work(self, terms);
        added.iter().for_each(|fact| _ = self.facts.remove(fact));
        self.memo = memo;
        outcome
    }

    /// The formulas with a normal formula in the place of an atom.
    pub(crate) fn substitute(
        &mut self,
        terms: &mut Terms,
        atom: Formula,
        value: Formula,
        formulas: &[Formula],
    ) -> Vec<Formula> {
        let memo = take(&mut self.memo);
        self.facts.insert(atom, value);
        let outcome = formulas.iter().map(|&formula| self.formula(terms, formula)).collect();
        self.facts.remove(&atom);
        self.memo = memo;
        outcome
    }

    /// The negation of a normal term.
    pub(crate) fn not<T: Boolean>(&mut self, terms: &mut Terms, term: T) -> T {
        term.complement(terms, &mut self.algebra)
    }

    /// The junction of normal formulas.
    pub(crate) fn join(&mut self, terms: &mut Terms, junctor: Junctor, parts: Vec<Formula>) -> Formula {
        let whole = self.algebra.join(terms, junctor, parts);
        self.known(whole)
    }

    fn known(&self, formula: Formula) -> Formula {
        self.facts.get(&formula).copied().unwrap_or(formula)
    }

    pub(crate) fn formula(&mut self, terms: &mut Terms, formula: Formula) -> Formula {
        if let Some(&known) = self.memo.formulas.get(&formula) {
            return known;
        }
        let normal = deep(|| match terms[formula].clone() {
            FormulaKind::Member(a, concept) => {
                let concept = self.concept(terms, concept);
                self.member(terms, a, concept)
            }
            FormulaKind::Related(role, a, b) => self.related(terms, role, a, b),
            FormulaKind::Equal(a, b) => self.equal(terms, a, b),
            FormulaKind::Subsumed(..) => {
                let everywhere = as_concept(terms, formula);
                self.holds(terms, everywhere)
            }
            FormulaKind::Not(inner) => {
                let inner = self.formula(terms, inner);
                self.not(terms, inner)
            }
            FormulaKind::And(all) => self.join_each(terms, Junctor::And, &all, Self::formula),
            FormulaKind::Or(all) => self.join_each(terms, Junctor::Or, &all, Self::formula),
            _ => formula,
        });
        self.memo.formulas.insert(formula, normal);
        normal
    }

    /// The normal formula for a concept that is everything or nothing.
    pub(crate) fn holds(&mut self, terms: &mut Terms, concept: Concept) -> Formula {
        let normal = self.concept(terms, concept);
        self.member(terms, self.anchor, normal)
    }

    fn join_each<T: Copy>(
        &mut self,
        terms: &mut Terms,
        junctor: Junctor,
        items: &[T],
        each: impl Fn(&mut Self, &mut Terms, T) -> Formula,
    ) -> Formula {
        let parts = items.iter().map(|&item| each(self, terms, item)).collect();
        self.join(terms, junctor, parts)
    }

    fn equal(&mut self, terms: &mut Terms, a: Individual, b: Individual) -> Formula {
        self.rigid.equal(terms, a, b).map_or_else(|| self.known(terms.equal(a, b)), truth)
    }

    fn related(&mut self, terms: &mut Terms, role: Role, a: Individual, b: Individual) -> Formula {
        let role = self.role(terms, role);
        match terms[role] {
            RoleKind::Top(_) => Formula::TRUE,
            RoleKind::Bottom(_) => Formula::FALSE,
            RoleKind::Inverse(inner) => deep(|| self.related(terms, inner, b, a)),
            _ => self.known(terms.related(role, a, b)),
        }
    }

    /// a : C, for a normal concept.
    fn member(&mut self, terms: &mut Terms, a: Individual, concept: Concept) -> Formula {
        if let Some(&known) = self.memo.members.get(&(a, concept)) {
            return known;
        }
        let member = |this: &mut Self, terms: &mut Terms, part| this.member(terms, a, part);
        let normal = deep(|| match terms[concept].clone() {
            ConceptKind::And(all) => self.join_each(terms, Junctor::And, &all, member),
            ConceptKind::Or(all) => self.join_each(terms, Junctor::Or, &all, member),
            ConceptKind::OneOf(all) => {
                self.join_each(terms, Junctor::Or, &all, |this, terms, b| this.equal(terms, a, b))
            }
            ConceptKind::Not(inner) => {
                let inner = self.member(terms, a, inner);
                self.not(terms, inner)
            }
            ConceptKind::At(b, inner) => self.member(terms, b, inner),
            ConceptKind::HasValue(role, b) => self.related(terms, role, a, b),
            ConceptKind::HasSelf(role) => self.related(terms, role, a, a),
            ConceptKind::Datatype(_) | ConceptKind::Facets(..) => self.in_datatype(terms, a, concept),
            _ => self.known(terms.member(a, concept)),
        });
        self.memo.members.insert((a, concept), normal);
        normal
    }

    /// OWL cannot say that a value is in a datatype, so that is decided here.
    fn in_datatype(&mut self, terms: &mut Terms, a: Individual, range: Concept) -> Formula {
        if let Some(body) = self.rigid.unfold(terms, range) {
            let body = self.concept(terms, body);
            return self.member(terms, a, body);
        }
        if let Individual::Value(literal) = a
            && let (Ok(value), Some(Ok(values))) = (terms.value(literal), terms.value_set(range))
        {
            return truth(values.contains(&value));
        }
        terms.member(a, range)
    }
}

fn truth(value: bool) -> Formula {
    if value { Formula::TRUE } else { Formula::FALSE }
}
