//! What a frame is about.

use logic::Sort::{Data, Object};
use logic::{Concept, Entity, Individual, Name, Role, Terms};

use crate::vocabulary;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Subject {
    Class(Concept),
    Datatype(Name),
    Property(Role),
    AnnotationProperty(Name),
    Individual(Individual),
}

impl Subject {
    pub fn named(terms: &mut Terms, entity: Entity, name: Name) -> Self {
        match entity {
            Entity::Class => Self::Class(vocabulary::class(terms, name)),
            Entity::Datatype => Self::Datatype(name),
            Entity::ObjectProperty => Self::Property(vocabulary::property(terms, Object, name)),
            Entity::DataProperty => Self::Property(vocabulary::property(terms, Data, name)),
            Entity::AnnotationProperty => Self::AnnotationProperty(name),
            Entity::Individual => Self::Individual(Individual::Named(name)),
        }
    }

    pub fn entity(self, terms: &Terms) -> Entity {
        match self {
            Self::Class(_) => Entity::Class,
            Self::Datatype(_) => Entity::Datatype,
            Self::Property(role) if terms.sort(role) == Object => Entity::ObjectProperty,
            Self::Property(_) => Entity::DataProperty,
            Self::AnnotationProperty(_) => Entity::AnnotationProperty,
            Self::Individual(_) => Entity::Individual,
        }
    }
}
