//! OWL's built-in names, which the logic has as constructors of their own.

use logic::{Concept, ConceptKind, Entity, Literal, LiteralParts, Name, Role, RoleKind, Sort, Terms, iri};

use crate::Prefixes;

pub(crate) const STRING: &str = "http://www.w3.org/2001/XMLSchema#string";
pub(crate) const LANG_STRING: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";

/// The facets of Manchester syntax and `.dl`, each with the namespace and local name of its IRI.
pub(crate) const FACETS: [(&str, &str, &str); 11] = [
    (">=", iri::XSD, "minInclusive"),
    (">", iri::XSD, "minExclusive"),
    ("<=", iri::XSD, "maxInclusive"),
    ("<", iri::XSD, "maxExclusive"),
    ("length", iri::XSD, "length"),
    ("minLength", iri::XSD, "minLength"),
    ("maxLength", iri::XSD, "maxLength"),
    ("pattern", iri::XSD, "pattern"),
    ("totalDigits", iri::XSD, "totalDigits"),
    ("fractionDigits", iri::XSD, "fractionDigits"),
    ("langRange", iri::RDF, "langRange"),
];

/// The word or sign for the facet with this IRI.
pub(crate) fn facet_symbol(iri: &str) -> Option<&'static str> {
    FACETS
        .iter()
        .find(|(_, namespace, local)| iri.strip_prefix(namespace) == Some(local))
        .map(|facet| facet.0)
}

/// Whether OWL spells the class as a name.
pub(crate) fn is_class_name(terms: &Terms, class: Concept) -> bool {
    matches!(terms[class], ConceptKind::Class(_) | ConceptKind::Top | ConceptKind::Bottom)
}

/// The class with this name.
pub(crate) fn class(terms: &mut Terms, name: Name) -> Concept {
    match terms.iri(name).strip_prefix(iri::OWL) {
        Some("Thing") => Concept::TOP,
        Some("Nothing") => Concept::BOTTOM,
        _ => terms.class(name),
    }
}

/// The datatype with this name.
pub(crate) fn datatype(terms: &mut Terms, name: Name) -> Concept {
    match terms.iri(name).strip_prefix(iri::RDFS) {
        Some("Literal") => Concept::TOP,
        _ => terms.concept(ConceptKind::Datatype(name)),
    }
}

/// The property with this name. The top and bottom properties have the sort that their names say.
pub(crate) fn property(terms: &mut Terms, sort: Sort, name: Name) -> Role {
    terms.role(match terms.iri(name).strip_prefix(iri::OWL) {
        Some("topObjectProperty") => RoleKind::Top(Sort::Object),
        Some("topDataProperty") => RoleKind::Top(Sort::Data),
        Some("bottomObjectProperty") => RoleKind::Bottom(Sort::Object),
        Some("bottomDataProperty") => RoleKind::Bottom(Sort::Data),
        _ => RoleKind::Property(sort, name),
    })
}

/// The literal with these parts. Without a datatype it is a string.
pub(crate) fn literal(
    terms: &mut Terms,
    lexical: &str,
    datatype: Option<Name>,
    language: Option<&str>,
) -> Literal {
    let datatype = match language {
        Some(_) => terms.name(LANG_STRING),
        None => datatype.unwrap_or_else(|| terms.name(STRING)),
    };
    terms.literal(LiteralParts { lexical, datatype, language })
}

pub(crate) fn is_language_tag(tag: &str) -> bool {
    let is_subtag =
        |subtag: &str| !subtag.is_empty() && subtag.bytes().all(|byte| byte.is_ascii_alphanumeric());
    tag.split('-').all(is_subtag)
        && !tag.split('-').next().is_some_and(|first| first.contains(char::is_numeric))
}

/// Whether the IRI is in one of the namespaces that OWL reserves.
pub(crate) fn is_built_in(iri: &str) -> bool {
    Prefixes::STANDARD.iter().any(|(_, namespace)| iri.starts_with(namespace))
}

/// The kind of a built-in class, datatype, or object or data property.
pub(crate) fn built_in_kind(iri: &str) -> Option<Entity> {
    let (prefix, local) = Prefixes::STANDARD
        .iter()
        .find_map(|&(prefix, namespace)| Some((prefix, iri.strip_prefix(namespace)?)))?;
    match (prefix, local) {
        ("owl", "Thing" | "Nothing") => Some(Entity::Class),
        ("owl", "topObjectProperty" | "bottomObjectProperty") => Some(Entity::ObjectProperty),
        ("owl", "topDataProperty" | "bottomDataProperty") => Some(Entity::DataProperty),
        ("owl", "real" | "rational") | ("rdfs", "Literal") | ("xsd", _) => Some(Entity::Datatype),
        ("rdf", "PlainLiteral" | "XMLLiteral" | "langString") => Some(Entity::Datatype),
        _ => None,
    }
}

/// The kind of a property of this sort.
pub(crate) fn property_kind(sort: Sort) -> Entity {
    if sort == Sort::Data { Entity::DataProperty } else { Entity::ObjectProperty }
}

/// The kind of a built-in name, if that bars it from standing for this kind of entity. Any name may be an individual,
/// and published RDF uses the facets of XML Schema as properties.
pub(crate) fn clashing_kind(iri: &str, entity: Entity) -> Option<Entity> {
    let is_pun = |kind| entity == Entity::Individual || kind == Entity::Datatype && entity != Entity::Class;
    built_in_kind(iri).filter(|&kind| kind != entity && !is_pun(kind))
}

/// The kind of entity in words, with its article.
pub(crate) fn describe(entity: Entity) -> &'static str {
    match entity {
        Entity::Class => "a class",
        Entity::Datatype => "a datatype",
        Entity::ObjectProperty => "an object property",
        Entity::DataProperty => "a data property",
        Entity::AnnotationProperty => "an annotation property",
        Entity::Individual => "an individual",
    }
}
