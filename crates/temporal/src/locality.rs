//! The part of a TBox that can bear on a concept, by syntactic ⊥-locality.

use logic::{Concept, ConceptKind, Entity, Part, Terms, deep};
use rustc_hash::FxHashSet;

use crate::tbox::{Inclusion, TBox};

impl TBox {
    /// The ⊥-module of a concept: the other inclusions hold once the other names are empty in every world.
    pub fn module(&self, terms: &Terms, concept: Concept) -> Self {
        let (mut signature, mut rest) = (FxHashSet::default(), self.inclusions.clone());
        Part::from(concept).descend(terms, &mut signature, |_| {});
        let mut module = Self { inclusions: Vec::new(), globals: self.globals.clone() };
        loop {
            let value = |concept| self.value_if_empty(terms, &signature, concept);
            let matters = |it: &mut Inclusion| value(it.sub) != Some(false) && value(it.sup) != Some(true);
            let news: Vec<_> = rest.extract_if(.., matters).collect();
            if news.is_empty() {
                return module;
            }
            for side in news.iter().flat_map(|it| [it.sub, it.sup]) {
                Part::from(side).descend(terms, &mut signature, |_| {});
            }
            module.inclusions.extend(news);
        }
    }

    /// Whether a concept is everything or nothing, if that follows once the names outside the signature are empty.
    fn value_if_empty(&self, terms: &Terms, signature: &FxHashSet<Part>, concept: Concept) -> Option<bool> {
        let value = |concept| deep(|| self.value_if_empty(terms, signature, concept));
        let has_none = |role, filler_is_empty| {
            let (direction, _) = self.parse(terms, role);
            filler_is_empty || !signature.contains(&Part::Entity(Entity::ObjectProperty, direction.property))
        };
        let junction = |all: &[Concept], decisive| {
            let values: Vec<_> = all.iter().map(|&part| value(part)).collect();
            if values.contains(&Some(decisive)) {
                Some(decisive)
            } else {
                (!values.contains(&None)).then_some(!decisive)
            }
        };
        match terms[concept] {
            ConceptKind::Top => Some(true),
            ConceptKind::Bottom => Some(false),
            ConceptKind::Class(name) => {
                (!signature.contains(&Part::Entity(Entity::Class, name))).then_some(false)
            }
            ConceptKind::Not(inner) => value(inner).map(|holds| !holds),
            ConceptKind::And(ref all) => junction(all, false),
            ConceptKind::Or(ref all) => junction(all, true),
            ConceptKind::Possibly(inner) | ConceptKind::Always(inner) => value(inner),
            ConceptKind::Exists(r, c) | ConceptKind::AtLeast(1.., r, c) | ConceptKind::Exactly(1.., r, c) => {
                has_none(r, value(c) == Some(false)).then_some(false)
            }
            ConceptKind::ForAll(r, c) => has_none(r, value(c) == Some(true)).then_some(true),
            ConceptKind::AtMost(_, r, c) => has_none(r, value(c) == Some(false)).then_some(true),
            _ => None,
        }
    }
}
