//! The words that reader and writer share.

use logic::{Characteristic, Entity};

macro_rules! keywords {
    ($($keyword:ident)*) => {
        /// A word that ends in a colon, and opens a frame or a section of one.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(super) enum Keyword {
            $($keyword,)*
        }

        impl Keyword {
            const ALL: &[Self] = &[$(Self::$keyword,)*];

            /// The keyword with this name, given without its colon.
            pub fn named(word: &str) -> Option<Self> {
                match word {
                    $(stringify!($keyword) => Some(Self::$keyword),)*
                    _ => None,
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$keyword => stringify!($keyword),)*
                }
            }
        }
    };
}

// Frames and sections are written in this order. Directly after an individual's frame, the OWL API would take
// `DifferentIndividuals:` for a section of it, and add that individual to the list.
keywords! {
    Prefix Ontology Import
    AnnotationProperty Datatype ObjectProperty DataProperty Class
    EquivalentClasses DisjointClasses EquivalentProperties DisjointProperties
    SameIndividual DifferentIndividuals Individual Rule
    Annotations EquivalentTo SubClassOf SuperClassOf SubPropertyOf SuperPropertyOf SubPropertyChain
    DisjointUnionOf DisjointWith Characteristics Domain Range InverseOf HasKey Individuals
    Types Facts SameAs DifferentFrom
}

const FRAMES: [(Keyword, Entity); 6] = [
    (Keyword::Class, Entity::Class),
    (Keyword::Datatype, Entity::Datatype),
    (Keyword::ObjectProperty, Entity::ObjectProperty),
    (Keyword::DataProperty, Entity::DataProperty),
    (Keyword::AnnotationProperty, Entity::AnnotationProperty),
    (Keyword::Individual, Entity::Individual),
];

pub(super) const CHARACTERISTICS: [(&str, Characteristic); 7] = [
    ("Functional", Characteristic::Functional),
    ("InverseFunctional", Characteristic::InverseFunctional),
    ("Transitive", Characteristic::Transitive),
    ("Symmetric", Characteristic::Symmetric),
    ("Asymmetric", Characteristic::Asymmetric),
    ("Reflexive", Characteristic::Reflexive),
    ("Irreflexive", Characteristic::Irreflexive),
];

/// The words that follow the property of a restriction.
pub(super) const QUANTIFIERS: [&str; 8] =
    ["some", "only", "value", "min", "max", "exactly", "Self", "onlysome"];

/// The datatypes that are keywords.
pub(super) const DATATYPES: [&str; 4] = ["integer", "decimal", "float", "string"];

/// Opens annotations that other tools have no syntax for, and so are to take for a comment. They end with the
/// line, and a string in them has a `#` after each line break.
pub(super) const HIDDEN: &str = "#+";

/// The namespace of a variable that is written `?x`.
pub(super) const VARIABLES: &str = "urn:swrl:var#";

impl Keyword {
    /// The kind of entity whose frame it opens.
    pub fn entity(self) -> Option<Entity> {
        FRAMES.iter().find(|entry| entry.0 == self).map(|entry| entry.1)
    }

    pub fn of_frame(entity: Entity) -> Self {
        FRAMES.iter().find(|entry| entry.1 == entity).expect("each kind of entity has a frame").0
    }

    /// Whether it can only stand inside a frame.
    pub fn is_section(self) -> bool {
        self >= Self::Annotations
    }

    /// The keyword that a word may be a misspelling of.
    pub fn nearest(word: &str) -> Option<Self> {
        crate::faults::nearest(word, Self::ALL, Self::name)
    }
}
