//! The words that open a bracket.

use logic::{Characteristic, Entity};

macro_rules! keywords {
    (items: $($item:ident)*; others: $($other:ident)*) => {
        /// A constructor of functional syntax. OWL/XML gives its elements the same names.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Keyword {
            $($item,)*
            $($other,)*
        }

        impl Keyword {
            const ALL: &[Self] = &[$(Self::$item,)* $(Self::$other,)*];

            pub fn named(word: &str) -> Option<Self> {
                match word {
                    $(stringify!($item) => Some(Self::$item),)*
                    $(stringify!($other) => Some(Self::$other),)*
                    // The spelling of older versions of the OWL API.
                    "SameAsAtom" => Some(Self::SameIndividualAtom),
                    _ => None,
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$item => stringify!($item),)*
                    $(Self::$other => stringify!($other),)*
                }
            }

            /// Whether it can only stand directly in an ontology.
            pub fn is_item(self) -> bool {
                matches!(self, $(Self::$item)|*)
            }
        }
    };
}

keywords! {
    items:
    ObjectPropertyAssertion DataPropertyAssertion ClassAssertion Declaration AnnotationAssertion
    NegativeObjectPropertyAssertion NegativeDataPropertyAssertion SameIndividual DifferentIndividuals
    SubClassOf EquivalentClasses DisjointClasses DisjointUnion DatatypeDefinition HasKey
    SubObjectPropertyOf EquivalentObjectProperties DisjointObjectProperties InverseObjectProperties
    ObjectPropertyDomain ObjectPropertyRange FunctionalObjectProperty InverseFunctionalObjectProperty
    ReflexiveObjectProperty IrreflexiveObjectProperty SymmetricObjectProperty AsymmetricObjectProperty
    TransitiveObjectProperty
    SubDataPropertyOf EquivalentDataProperties DisjointDataProperties DataPropertyDomain DataPropertyRange
    FunctionalDataProperty
    SubAnnotationPropertyOf AnnotationPropertyDomain AnnotationPropertyRange DLSafeRule Import;
    others:
    Prefix Ontology Annotation
    Class Datatype ObjectProperty DataProperty AnnotationProperty NamedIndividual
    ObjectInverseOf ObjectPropertyChain
    ObjectIntersectionOf ObjectUnionOf ObjectComplementOf ObjectOneOf ObjectSomeValuesFrom ObjectAllValuesFrom
    ObjectHasValue ObjectHasSelf ObjectMinCardinality ObjectMaxCardinality ObjectExactCardinality
    DataIntersectionOf DataUnionOf DataComplementOf DataOneOf DatatypeRestriction DataSomeValuesFrom
    DataAllValuesFrom DataHasValue DataMinCardinality DataMaxCardinality DataExactCardinality
    Body Head Variable ClassAtom DataRangeAtom ObjectPropertyAtom DataPropertyAtom BuiltInAtom
    SameIndividualAtom DifferentIndividualsAtom
}

pub(super) const ENTITIES: [(Keyword, Entity); 6] = [
    (Keyword::NamedIndividual, Entity::Individual),
    (Keyword::Class, Entity::Class),
    (Keyword::Datatype, Entity::Datatype),
    (Keyword::ObjectProperty, Entity::ObjectProperty),
    (Keyword::DataProperty, Entity::DataProperty),
    (Keyword::AnnotationProperty, Entity::AnnotationProperty),
];

/// The characteristics of object properties.
pub(super) const CHARACTERISTICS: [(Keyword, Characteristic); 7] = [
    (Keyword::FunctionalObjectProperty, Characteristic::Functional),
    (Keyword::InverseFunctionalObjectProperty, Characteristic::InverseFunctional),
    (Keyword::TransitiveObjectProperty, Characteristic::Transitive),
    (Keyword::SymmetricObjectProperty, Characteristic::Symmetric),
    (Keyword::AsymmetricObjectProperty, Characteristic::Asymmetric),
    (Keyword::ReflexiveObjectProperty, Characteristic::Reflexive),
    (Keyword::IrreflexiveObjectProperty, Characteristic::Irreflexive),
];

impl Keyword {
    /// The keyword that a word may be a misspelling of.
    pub fn nearest(word: &str) -> Option<Self> {
        crate::faults::nearest(word, Self::ALL, Self::name)
    }

    /// What the keyword stands for in one of the tables.
    pub(super) fn meaning<T: Copy>(self, table: &[(Self, T)]) -> Option<T> {
        table.iter().find(|entry| entry.0 == self).map(|entry| entry.1)
    }

    /// The keyword that one of the tables has for a meaning.
    pub(super) fn of<T: PartialEq>(meaning: T, table: &[(Self, T)]) -> Option<Self> {
        table.iter().find(|entry| entry.1 == meaning).map(|entry| entry.0)
    }
}
