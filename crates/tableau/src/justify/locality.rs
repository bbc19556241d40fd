//! Modules by syntactic ⊥-locality (Cuenca Grau, Horrocks, Kazakov and Sattler, "Modular Reuse of Ontologies").
//!
//! An axiom is local if it holds whenever the classes and properties outside a signature are empty. Any model of
//! the other axioms then becomes a model of all, so a local axiom can be in a minimal conflict only by naming an
//! individual, which matters to unique names, keys and rules.

use std::collections::VecDeque;

use logic::{
    Axiom, Characteristic, Concept, ConceptKind, Entity, Part, Role, RoleKind, RuleAtom, Signature, Sort,
    Terms, deep,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// An axiom with more names is not tested for each of them.
const MOST_NAMES: usize = 16;

/// The members of `set` that are not local for the signature of the `seeds` and of each other, nearest first.
pub(super) fn module(terms: &Terms, axioms: &[&Axiom], seeds: &[&Axiom], set: &[usize]) -> Vec<usize> {
    let mut users = FxHashMap::<Part, Vec<usize>>::default();
    for &index in set.iter().filter(|&&index| !axioms[index].is_assertion()) {
        entities(terms, axioms[index], &mut FxHashSet::default(), |name| {
            users.entry(name).or_default().push(index);
        });
    }
    let mut locality = Locality { terms, signature: FxHashSet::default(), values: FxHashMap::default() };
    let (mut pending, mut is_member) = (VecDeque::new(), vec![false; axioms.len()]);
    let mut include = |signature: &mut FxHashSet<Part>, pending: &mut VecDeque<usize>, axiom| {
        entities(terms, axiom, signature, |name| pending.extend(users.remove(&name).unwrap_or_default()));
    };
    seeds.iter().for_each(|seed| include(&mut locality.signature, &mut pending, seed));
    // What is not local for any signature comes last, since it has the least to do with the seeds.
    let (mut rest, mut module) = (set.iter().copied(), Vec::new());
    while let Some(index) = pending.pop_front().or_else(|| rest.next()) {
        if !is_member[index] && !locality.is_local(axioms[index]) {
            is_member[index] = true;
            module.push(index);
            include(&mut locality.signature, &mut pending, axioms[index]);
        }
    }
    module
}

/// A member of a conflict that it cannot do without, and others that it therefore needs: if a needed axiom is local
/// without a name that just one other axiom has, then the conflict cannot do without that one either.
pub(super) fn sole_supports(
    terms: &Terms,
    axioms: &[&Axiom],
    given: &[&Axiom],
    set: &[usize],
    needed: usize,
) -> FxHashSet<usize> {
    let mut users = FxHashMap::<Part, Vec<usize>>::default();
    for &index in set {
        entities(terms, axioms[index], &mut FxHashSet::default(), |name| {
            users.entry(name).or_default().push(index);
        });
    }
    let mut seen = FxHashSet::default();
    given.iter().for_each(|axiom| entities(terms, axiom, &mut seen, |name| _ = users.remove(&name)));
    let (mut supports, mut pending) = (FxHashSet::from_iter([needed]), vec![needed]);
    while let Some(index) = pending.pop() {
        let (mut signature, mut names) = (FxHashSet::default(), Vec::new());
        entities(terms, axioms[index], &mut signature, |name| names.push(name));
        if names.len() > MOST_NAMES || !Signature::of(terms, [axioms[index]]).individuals.is_empty() {
            continue;
        }
        let mut locality = Locality { terms, signature, values: FxHashMap::default() };
        for name in names {
            let Some(&[one, other]) = users.get(&name).map(Vec::as_slice) else { continue };
            let support = if one == index { other } else { one };
            locality.signature.remove(&name);
            pending.extend((locality.is_local(axioms[index]) && supports.insert(support)).then_some(support));
            locality.signature.insert(name);
        }
    }
    supports
}

/// Visits the classes, properties and datatypes of an axiom that are not yet `seen`.
fn entities(terms: &Terms, axiom: &Axiom, seen: &mut FxHashSet<Part>, mut each: impl FnMut(Part)) {
    let mut note = |part| {
        if let Part::Entity(..) = part {
            each(part);
        }
    };
    axiom.parts(|part| part.descend(terms, seen, &mut note));
}

struct Locality<'a> {
    terms: &'a Terms,
    signature: FxHashSet<Part>,
    /// What is known of the concepts of the axiom in hand, whose terms may be shared many times over.
    values: FxHashMap<Concept, Option<bool>>,
}

impl Locality<'_> {
    fn is_local(&mut self, axiom: &Axiom) -> bool {
        self.values.clear();
        match *axiom {
            Axiom::SubClassOf(sub, sup) => self.is_nothing(sub) || self.value(sup) == Some(true),
            Axiom::EquivalentClasses(ref all) => all.iter().all(|&one| self.is_nothing(one)),
            Axiom::DisjointClasses(ref all) => all.iter().filter(|&&one| !self.is_nothing(one)).count() < 2,
            Axiom::DisjointUnion(whole, ref parts) => {
                self.is_nothing(whole) && parts.iter().all(|&part| self.is_nothing(part))
            }
            Axiom::Define(name, body) => {
                self.lacks(Part::Entity(Entity::Class, name)) && self.is_nothing(body)
            }
            Axiom::SubPropertyOf(role, _) => self.is_empty(role),
            Axiom::Chain(ref steps, _) => steps.iter().any(|&step| self.is_empty(step)),
            Axiom::EquivalentProperties(ref all) => all.iter().all(|&role| self.is_empty(role)),
            Axiom::DisjointProperties(ref all) => {
                all.iter().filter(|&&role| !self.is_empty(role)).count() < 2
            }
            Axiom::InverseProperties(one, other) => self.is_empty(one) && self.is_empty(other),
            Axiom::Domain(role, concept) | Axiom::Range(role, concept) => {
                self.is_empty(role) || self.value(concept) == Some(true)
            }
            Axiom::Characteristic(which, role) => which != Characteristic::Reflexive && self.is_empty(role),
            Axiom::HasKey(concept, _) | Axiom::Identify(concept, _) => self.is_nothing(concept),
            Axiom::Rule(ref rule) => rule.body.iter().any(|atom| match *atom {
                RuleAtom::Class(concept, _) => self.is_nothing(concept),
                RuleAtom::Role(role, ..) => self.is_empty(role),
                _ => false,
            }),
            _ => false,
        }
    }

    fn lacks(&self, name: Part) -> bool {
        !self.signature.contains(&name)
    }

    fn is_nothing(&mut self, concept: Concept) -> bool {
        self.value(concept) == Some(false)
    }

    /// Whether the concept plainly holds of everything, or of nothing.
    fn value(&mut self, concept: Concept) -> Option<bool> {
        if let Some(&known) = self.values.get(&concept) {
            return known;
        }
        let value = deep(|| self.evaluate(concept));
        self.values.insert(concept, value);
        value
    }

    fn evaluate(&mut self, concept: Concept) -> Option<bool> {
        use ConceptKind::*;
        match self.terms[concept] {
            Top => Some(true),
            Bottom => Some(false),
            Class(name) => self.lacks(Part::Entity(Entity::Class, name)).then_some(false),
            Not(inner) => self.value(inner).map(|value| !value),
            And(ref all) => self.junction(all, false),
            Or(ref all) => self.junction(all, true),
            AtLeast(0, ..) => Some(true),
            AtMost(_, role, filler) | Exactly(0, role, filler) => {
                (self.is_empty(role) || self.is_nothing(filler)).then_some(true)
            }
            Exists(role, filler) | AtLeast(_, role, filler) | Exactly(_, role, filler) => {
                (self.is_empty(role) || self.is_nothing(filler)).then_some(false)
            }
            ForAll(role, filler) => (self.is_empty(role) || self.value(filler) == Some(true)).then_some(true),
            HasValue(role, _) | HasSelf(role) => self.is_empty(role).then_some(false),
            _ => None,
        }
    }

    /// The value of a conjunction or disjunction, which one part with the `decisive` value settles.
    fn junction(&mut self, parts: &[Concept], decisive: bool) -> Option<bool> {
        if parts.iter().any(|&part| self.value(part) == Some(decisive)) {
            return Some(decisive);
        }
        parts.iter().all(|&part| self.value(part).is_some()).then_some(!decisive)
    }

    fn is_empty(&self, role: Role) -> bool {
        self.terms.directed(role).map_or(matches!(self.terms[role], RoleKind::Bottom(_)), |(name, _)| {
            self.lacks(Part::Entity(
                if self.terms.sort(role) == Sort::Data {
                    Entity::DataProperty
                } else {
                    Entity::ObjectProperty
                },
                name,
            ))
        })
    }
}
