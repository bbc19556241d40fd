//! The vocabulary that the mapping gives a meaning to.

use logic::iri::{OWL, RDF, RDFS, XSD};
use logic::{Characteristic, Entity};

pub(super) const SWRL: &str = "http://www.w3.org/2003/11/swrl#";

/// What a word does in a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Job {
    /// A predicate whose triple is an axiom or belongs to the header.
    States,
    /// A predicate that says which class expression or data range its subject is.
    Constructs,
    /// A predicate that gives a part of a larger structure.
    Part,
    /// A predicate that restricts a datatype.
    Facet,
    /// A built-in annotation property.
    Annotates,
    /// An object of `rdf:type` that does not make its subject an individual.
    Marks,
    /// Something else with a name.
    Denotes,
}

macro_rules! words {
    ($($job:ident { $($namespace:ident: $($word:ident $local:literal)+;)+ })+) => {
        /// A reserved IRI.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(super) enum Word { $($($($word,)+)+)+ }

        const TABLE: &[(Word, Job, &str, &str)] =
            &[$($($((Word::$word, Job::$job, $namespace, $local),)+)+)+];
    };
}

words! {
    States {
        RDF: Type "type";
        RDFS: SubClassOf "subClassOf" SubPropertyOf "subPropertyOf" Domain "domain" Range "range";
        OWL: EquivalentClass "equivalentClass" DisjointWith "disjointWith" DisjointUnionOf "disjointUnionOf"
            EquivalentProperty "equivalentProperty" PropertyDisjointWith "propertyDisjointWith"
            PropertyChainAxiom "propertyChainAxiom" InverseOf "inverseOf" HasKey "hasKey" SameAs "sameAs"
            DifferentFrom "differentFrom" Imports "imports" VersionIri "versionIRI";
    }
    Constructs {
        OWL: IntersectionOf "intersectionOf" UnionOf "unionOf" ComplementOf "complementOf" OneOf "oneOf"
            DatatypeComplementOf "datatypeComplementOf" OnDatatype "onDatatype" HasValue "hasValue"
            SomeValuesFrom "someValuesFrom" AllValuesFrom "allValuesFrom" HasSelf "hasSelf"
            MinCardinality "minCardinality" MaxCardinality "maxCardinality" Cardinality "cardinality"
            MinQualified "minQualifiedCardinality" MaxQualified "maxQualifiedCardinality"
            Qualified "qualifiedCardinality";
    }
    Part {
        RDF: First "first" Rest "rest";
        OWL: OnProperty "onProperty" OnProperties "onProperties" OnClass "onClass" OnDataRange "onDataRange"
            WithRestrictions "withRestrictions" Members "members" DistinctMembers "distinctMembers"
            SourceIndividual "sourceIndividual" AssertionProperty "assertionProperty"
            TargetIndividual "targetIndividual" TargetValue "targetValue" AnnotatedSource "annotatedSource"
            AnnotatedProperty "annotatedProperty" AnnotatedTarget "annotatedTarget";
        SWRL: Body "body" Head "head" ClassPredicate "classPredicate" PropertyPredicate "propertyPredicate"
            RangePredicate "dataRange" BuiltinPredicate "builtin" Argument1 "argument1" Argument2 "argument2"
            Arguments "arguments";
    }
    Facet {
        RDF: LangRange "langRange";
        XSD: Length "length" MinLength "minLength" MaxLength "maxLength" Pattern "pattern"
            MinInclusive "minInclusive" MinExclusive "minExclusive" MaxInclusive "maxInclusive"
            MaxExclusive "maxExclusive" TotalDigits "totalDigits" FractionDigits "fractionDigits";
    }
    Annotates {
        RDFS: Label "label" Comment "comment" SeeAlso "seeAlso" IsDefinedBy "isDefinedBy";
        OWL: Deprecated "deprecated" VersionInfo "versionInfo" PriorVersion "priorVersion"
            BackwardCompatibleWith "backwardCompatibleWith" IncompatibleWith "incompatibleWith";
    }
    Marks {
        RDF: Property "Property" List "List";
        RDFS: RdfsClass "Class" Datatype "Datatype";
        OWL: Class "Class" ObjectProperty "ObjectProperty" DatatypeProperty "DatatypeProperty"
            AnnotationProperty "AnnotationProperty" NamedIndividual "NamedIndividual" Ontology "Ontology"
            OntologyProperty "OntologyProperty" DataRange "DataRange" Restriction "Restriction"
            DeprecatedClass "DeprecatedClass" DeprecatedProperty "DeprecatedProperty"
            Functional "FunctionalProperty" InverseFunctional "InverseFunctionalProperty"
            Transitive "TransitiveProperty" Symmetric "SymmetricProperty" Asymmetric "AsymmetricProperty"
            Reflexive "ReflexiveProperty" Irreflexive "IrreflexiveProperty" Axiom "Axiom"
            Annotation "Annotation" AllDifferent "AllDifferent" AllDisjointClasses "AllDisjointClasses"
            AllDisjointProperties "AllDisjointProperties" NegativeAssertion "NegativePropertyAssertion";
        SWRL: Imp "Imp" Variable "Variable" Builtin "Builtin" AtomList "AtomList" ClassAtom "ClassAtom"
            DataRangeAtom "DataRangeAtom" ObjectAtom "IndividualPropertyAtom"
            DataAtom "DatavaluedPropertyAtom" SameAtom "SameIndividualAtom"
            DifferentAtom "DifferentIndividualsAtom" BuiltinAtom "BuiltinAtom";
    }
    Denotes {
        RDF: Nil "nil" PlainLiteral "PlainLiteral" LangString "langString" XmlLiteral "XMLLiteral" Html "HTML"
            Json "JSON";
        RDFS: Resource "Resource" Literal "Literal";
        OWL: Thing "Thing" Nothing "Nothing" Real "real" Rational "rational"
            TopObjectProperty "topObjectProperty" BottomObjectProperty "bottomObjectProperty"
            TopDataProperty "topDataProperty" BottomDataProperty "bottomDataProperty";
    }
}

/// The type that declares each kind of entity.
pub(super) const DECLARATIONS: [(Word, Entity); 6] = [
    (Word::Class, Entity::Class),
    (Word::Datatype, Entity::Datatype),
    (Word::ObjectProperty, Entity::ObjectProperty),
    (Word::DatatypeProperty, Entity::DataProperty),
    (Word::AnnotationProperty, Entity::AnnotationProperty),
    (Word::NamedIndividual, Entity::Individual),
];

/// The type that states each characteristic.
pub(super) const CHARACTERISTICS: [(Word, Characteristic); 7] = [
    (Word::Functional, Characteristic::Functional),
    (Word::InverseFunctional, Characteristic::InverseFunctional),
    (Word::Transitive, Characteristic::Transitive),
    (Word::Symmetric, Characteristic::Symmetric),
    (Word::Asymmetric, Characteristic::Asymmetric),
    (Word::Reflexive, Characteristic::Reflexive),
    (Word::Irreflexive, Characteristic::Irreflexive),
];

impl Word {
    pub(super) fn job(self) -> Job {
        TABLE[self as usize].1
    }

    pub(super) fn iri(self) -> String {
        let (_, _, namespace, local) = TABLE[self as usize];
        [namespace, local].concat()
    }

    /// The kind of entity that this type declares, in OWL 2 or in its forerunners.
    pub(super) fn declares(self) -> Option<Entity> {
        match self {
            Self::RdfsClass | Self::DeprecatedClass => Some(Entity::Class),
            Self::DataRange => Some(Entity::Datatype),
            Self::OntologyProperty => Some(Entity::AnnotationProperty),
            _ => DECLARATIONS.iter().find(|entry| entry.0 == self).map(|entry| entry.1),
        }
    }

    pub(super) fn characteristic(self) -> Option<Characteristic> {
        CHARACTERISTICS.iter().find(|entry| entry.0 == self).map(|entry| entry.1)
    }

    pub(super) fn is_datatype(self) -> bool {
        use Word::*;
        matches!(self, PlainLiteral | LangString | XmlLiteral | Html | Json | Literal | Real | Rational)
    }
}

/// The words as names of one arena.
pub(super) struct Words {
    names: Vec<logic::Name>,
    words: rustc_hash::FxHashMap<logic::Name, Word>,
}

impl Words {
    pub(super) fn new(terms: &mut logic::Terms) -> Self {
        let names: Vec<_> = TABLE.iter().map(|entry| terms.name(&entry.0.iri())).collect();
        // Drafts of OWL 2 spelt the reification otherwise, and editors of the time wrote it so.
        let drafts = [
            ("subject", Word::AnnotatedSource),
            ("predicate", Word::AnnotatedProperty),
            ("object", Word::AnnotatedTarget),
        ]
        .map(|(local, word)| (terms.name(&[OWL, local].concat()), word));
        let words = names.iter().zip(TABLE).map(|(&name, entry)| (name, entry.0)).chain(drafts).collect();
        Self { names, words }
    }

    pub(super) fn name(&self, word: Word) -> logic::Name {
        self.names[word as usize]
    }

    pub(super) fn word(&self, name: logic::Name) -> Option<Word> {
        self.words.get(&name).copied()
    }
}

/// Whether RDF/XML keeps the IRI for its own grammar.
#[rustfmt::skip]
pub(super) fn is_xml_syntax(iri: &str) -> bool {
    matches!(
        iri.strip_prefix(RDF),
        Some(
            "RDF" | "Description" | "ID" | "about" | "parseType" | "resource" | "nodeID" | "datatype" | "li"
            | "bagID" | "aboutEach" | "aboutEachPrefix"
        )
    )
}
