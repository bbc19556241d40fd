//! Finds the entities that a document uses without declaring them. RDF cannot be read back without their
//! kinds.

use indexmap::IndexSet;
use logic::{Annotation, Axiom, Entity, Name, Part, Terms};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Lowered;
use crate::vocabulary::built_in_kind;

type Entities = IndexSet<(Entity, Name), FxBuildHasher>;

/// In the order of first use.
pub(super) fn undeclared(terms: &Terms, owl: &Lowered<'_>) -> Vec<(Entity, Name)> {
    let (mut used, mut declared, mut seen) =
        (Entities::default(), FxHashSet::default(), FxHashSet::default());
    add_properties(&owl.document.header.annotations, &mut used);
    for statement in owl.statements() {
        add_properties(&statement.annotations, &mut used);
        match statement.axiom {
            Axiom::Declaration(Entity::Individual, _) => {}
            Axiom::Declaration(entity, name) => _ = declared.insert((entity, name)),
            Axiom::SubAnnotationPropertyOf(sub, sup) => used.extend([sub, sup].map(annotation_property)),
            Axiom::AnnotationAssertion { property, .. }
            | Axiom::AnnotationDomain(property, _)
            | Axiom::AnnotationRange(property, _) => _ = used.insert(annotation_property(property)),
            ref axiom => axiom.parts(|part| {
                if !matches!(part, Part::Individual(_)) {
                    part.descend(terms, &mut seen, |part| {
                        if let Part::Entity(entity, name) = part {
                            used.insert((entity, name));
                        }
                    });
                }
            }),
        }
    }
    used.into_iter()
        .filter(|entity| !declared.contains(entity) && built_in_kind(terms.iri(entity.1)) != Some(entity.0))
        .collect()
}

fn annotation_property(name: Name) -> (Entity, Name) {
    (Entity::AnnotationProperty, name)
}

fn add_properties(annotations: &[Annotation], used: &mut Entities) {
    for annotation in annotations {
        used.insert(annotation_property(annotation.property));
        logic::deep(|| add_properties(&annotation.annotations, used));
    }
}
