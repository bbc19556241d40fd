//! Replacing each name by its extension after some atoms are overwritten.
//!
//! ```text
//! A  ↦  (A ⊓ ¬{removed}) ⊔ {added}          r  ↦  (r \ removed pairs) ∪ added pairs
//! ```
//!
//! A defined name becomes its substituted body. Role operators take simple roles only, so a restriction on a
//! composite role is spelt out with nominals. What is said of one individual becomes a Boolean combination of
//! atoms and equalities, most of which unique names decide at once.

use logic::{
    Atom, Change, Concept, ConceptKind, Formula, FormulaKind, Individual, Name, Role, RoleKind, Terms, deep,
};
use rustc_hash::FxHashMap;

use super::Vocabulary;
use super::delta::{Delta, Pair, Switched, switched_on};

/// The substitution for one set of changes. An atom that is both added and removed holds afterwards.
pub(super) struct Substitution<'a> {
    vocabulary: &'a Vocabulary<'a>,
    classes: FxHashMap<Name, Delta<Individual>>,
    properties: FxHashMap<Role, Delta<Pair>>,
    concepts: FxHashMap<Concept, Concept>,
    members: FxHashMap<(Individual, Concept), Formula>,
    formulas: FxHashMap<Formula, Formula>,
}

impl<'a> Substitution<'a> {
    pub(super) fn new(
        vocabulary: &'a Vocabulary<'a>,
        changes: impl IntoIterator<Item = Switched<Change>>,
    ) -> Self {
        let (classes, properties, concepts, members, formulas) = Default::default();
        let mut this = Self { vocabulary, classes, properties, concepts, members, formulas };
        for (Change { atom, holds }, switch) in changes {
            match atom {
                Atom::Class(name, a) => this.classes.entry(name).or_default().push((a, switch), holds),
                Atom::Role(role, a, b) => {
                    this.properties.entry(role).or_default().push(((a, b), switch), holds)
                }
            }
        }
        this
    }

    pub(super) fn formula(&mut self, terms: &mut Terms, formula: Formula) -> Formula {
        if let Some(&known) = self.formulas.get(&formula) {
            return known;
        }
        let mut each = |terms: &mut Terms, parts: &[Formula]| -> Vec<_> {
            parts.iter().map(|&part| deep(|| self.formula(terms, part))).collect()
        };
        let result = match terms[formula].clone() {
            FormulaKind::Not(inner) => {
                let inner = each(terms, &[inner])[0];
                terms.negation(inner)
            }
            FormulaKind::And(parts) => {
                let parts = each(terms, &parts);
                terms.conjunction(parts)
            }
            FormulaKind::Or(parts) => {
                let parts = each(terms, &parts);
                terms.disjunction(parts)
            }
            FormulaKind::Member(a, concept) => self.member(terms, a, concept),
            FormulaKind::Related(role, a, b) => self.related(terms, role, (a, b)),
            FormulaKind::Subsumed(sub, sup) => {
                let (sub, sup) = (self.concept(terms, sub), self.concept(terms, sup));
                terms.subsumed(sub, sup)
            }
            FormulaKind::True | FormulaKind::False | FormulaKind::Equal(..) => formula,
            // The tableau refuses these, whatever their operands.
            FormulaKind::Split(..) | FormulaKind::Extend(..) => formula,
        };
        self.formulas.insert(formula, result);
        result
    }

    fn member(&mut self, terms: &mut Terms, a: Individual, concept: Concept) -> Formula {
        if let Some(&known) = self.members.get(&(a, concept)) {
            return known;
        }
        let (changed, vocabulary) = (self.concept(terms, concept), self.vocabulary);
        let mut each = |terms: &mut Terms, a, parts: &[Concept]| -> Vec<_> {
            parts.iter().map(|&part| deep(|| self.member(terms, a, part))).collect()
        };
        let result = match terms[concept].clone() {
            _ if changed == concept => terms.member(a, concept),
            ConceptKind::Not(inner) => {
                let inner = each(terms, a, &[inner])[0];
                terms.negation(inner)
            }
            ConceptKind::And(parts) => {
                let parts = each(terms, a, &parts);
                terms.conjunction(parts)
            }
            ConceptKind::Or(parts) => {
                let parts = each(terms, a, &parts);
                terms.disjunction(parts)
            }
            ConceptKind::At(b, inner) => each(terms, b, &[inner])[0],
            ConceptKind::Class(name) => match vocabulary.body(name) {
                Some(body) => each(terms, a, &[body])[0],
                None => {
                    let atom = terms.member(a, concept);
                    self.classes[&name].value(terms, atom, |terms, b| vocabulary.equal(terms, a, b))
                }
            },
            ConceptKind::HasValue(role, b) => self.related(terms, role, (a, b)),
            ConceptKind::HasSelf(role) => self.related(terms, role, (a, a)),
            _ => terms.member(a, changed),
        };
        self.members.insert((a, concept), result);
        result
    }

    fn related(&self, terms: &mut Terms, role: Role, (a, b): Pair) -> Formula {
        let part = |terms: &mut Terms, role| deep(|| self.related(terms, role, (a, b)));
        match terms[role] {
            RoleKind::Inverse(inner) => deep(|| self.related(terms, inner, (b, a))),
            RoleKind::And(one, other) => {
                let parts = [part(terms, one), part(terms, other)];
                terms.conjunction(parts)
            }
            RoleKind::Or(one, other) => {
                let parts = [part(terms, one), part(terms, other)];
                terms.disjunction(parts)
            }
            RoleKind::Minus(one, other) => {
                let (one, other) = (part(terms, one), part(terms, other));
                let parts = [one, terms.negation(other)];
                terms.conjunction(parts)
            }
            _ => {
                let atom = terms.related(role, a, b);
                let Some(delta) = self.properties.get(&role) else { return atom };
                delta.value(terms, atom, |terms, (x, y)| {
                    let both = [self.vocabulary.equal(terms, a, x), self.vocabulary.equal(terms, b, y)];
                    terms.conjunction(both)
                })
            }
        }
    }

    fn concept(&mut self, terms: &mut Terms, concept: Concept) -> Concept {
        if let Some(&known) = self.concepts.get(&concept) {
            return known;
        }
        let result = deep(|| self.rebuild(terms, concept));
        self.concepts.insert(concept, result);
        result
    }

    /// A concept in which nothing changes keeps its id.
    fn rebuild(&mut self, terms: &mut Terms, concept: Concept) -> Concept {
        use ConceptKind::*;
        let kind = match terms[concept].clone() {
            Class(name) => return self.class(terms, concept, name),
            Not(inner) => Not(self.concept(terms, inner)),
            And(parts) => And(parts.iter().map(|&part| self.concept(terms, part)).collect()),
            Or(parts) => Or(parts.iter().map(|&part| self.concept(terms, part)).collect()),
            At(a, inner) => At(a, self.concept(terms, inner)),
            Exists(role, filler) => {
                let filler = self.concept(terms, filler);
                match self.composite_delta(terms, role) {
                    Some(delta) => return delta.exists_by_nominals(terms, self.vocabulary, role, filler),
                    None => Exists(self.role(terms, role), filler),
                }
            }
            ForAll(role, filler) => {
                let filler = self.concept(terms, filler);
                let Some(delta) = self.composite_delta(terms, role) else {
                    let role = self.role(terms, role);
                    return terms.concept(ForAll(role, filler));
                };
                let others = terms.not(filler);
                Not(delta.exists_by_nominals(terms, self.vocabulary, role, others))
            }
            HasValue(role, b) => match self.composite_delta(terms, role) {
                Some(delta) => {
                    let filler = terms.nominal(b);
                    return delta.exists_by_nominals(terms, self.vocabulary, role, filler);
                }
                None => HasValue(self.role(terms, role), b),
            },
            AtLeast(n, role, filler) => AtLeast(n, self.role(terms, role), self.concept(terms, filler)),
            AtMost(n, role, filler) => AtMost(n, self.role(terms, role), self.concept(terms, filler)),
            Exactly(n, role, filler) => Exactly(n, self.role(terms, role), self.concept(terms, filler)),
            HasSelf(role) => HasSelf(self.role(terms, role)),
            Top | Bottom | OneOf(_) | Datatype(_) | Facets(..) => return concept,
            // The tableau refuses these, whatever their operands.
            Possibly(_) | Always(_) => return concept,
        };
        terms.concept(kind)
    }

    fn class(&mut self, terms: &mut Terms, class: Concept, name: Name) -> Concept {
        if let Some(body) = self.vocabulary.body(name) {
            let changed = self.concept(terms, body);
            let stays = changed == body && !self.vocabulary.abbreviations.contains_key(&name);
            return if stays { class } else { changed };
        }
        let Some(delta) = self.classes.get(&name) else { return class };
        let [added, removed] = [&delta.added, &delta.removed].map(|all| switched_on(terms, all));
        let spared = terms.not(removed);
        let stays = terms.and([class, spared]);
        terms.or([stays, added])
    }

    fn role(&self, terms: &mut Terms, role: Role) -> Role {
        let kind = terms[role];
        let mut part = |role| deep(|| self.role(terms, role));
        let kind = match kind {
            RoleKind::Inverse(inner) => RoleKind::Inverse(part(inner)),
            RoleKind::And(one, other) => RoleKind::And(part(one), part(other)),
            RoleKind::Or(one, other) => RoleKind::Or(part(one), part(other)),
            RoleKind::Minus(one, other) => RoleKind::Minus(part(one), part(other)),
            _ => {
                let Some(delta) = self.properties.get(&role) else { return role };
                let mut apply = |role, pairs: &[Switched<Pair>], operator: fn(Role, Role) -> RoleKind| {
                    pairs.iter().fold(role, |role, &((a, b), switch)| {
                        let mut pair = terms.role(RoleKind::Pair(a, b));
                        if let Some(Atom::Role(switch, ..)) = switch {
                            pair = terms.role(RoleKind::And(pair, switch));
                        }
                        terms.role(operator(role, pair))
                    })
                };
                let stays = apply(role, &delta.removed, RoleKind::Minus);
                return apply(stays, &delta.added, RoleKind::Or);
            }
        };
        terms.role(kind)
    }

    /// What r or r⁻ gains and loses, if r is composite and changes.
    fn composite_delta(&self, terms: &mut Terms, role: Role) -> Option<Delta<Pair>> {
        let (name, inverted) = terms.directed(role).filter(|_| self.vocabulary.is_composite(terms, role))?;
        let mut delta = self.properties.get(&terms.property(terms.sort(role), name))?.clone();
        if inverted {
            delta.added.iter_mut().chain(&mut delta.removed).for_each(|((a, b), _)| std::mem::swap(a, b));
        }
        Some(delta)
    }
}
