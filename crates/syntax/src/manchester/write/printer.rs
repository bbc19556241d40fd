//! Spells names, literals and expressions, and keeps track of the entities that need a frame.

use std::fmt::Write;

use indexmap::IndexMap;
use logic::Sort::{Data, Object};
use logic::{
    Annotation, AnnotationValue, Concept, ConceptKind, Individual, Literal, Name, Role, RoleKind, Sort,
    Terms, deep, iri,
};
use rustc_hash::FxBuildHasher;

use crate::manchester::keyword::{DATATYPES, HIDDEN, Keyword, QUANTIFIERS};
use crate::manchester::read::bare_literal;
use crate::manchester::subject::Subject;
use crate::quoting::{bad_iri, fits_brackets, push_quoted};
use crate::{Diagnostic, Place, Prefixes, vocabulary};

const LOWERED: &str = "lowering leaves only OWL";

pub(super) struct Printer<'a> {
    pub terms: &'a mut Terms,
    prefixes: &'a Prefixes,
    pub text: String,
    /// The OWL API reads no name that lacks a frame. Each has the place of its first use.
    pub frames: IndexMap<Subject, Option<Place>, FxBuildHasher>,
    /// Of the statement that is being printed.
    pub place: Option<Place>,
    /// The first thing that could not be spelt.
    pub fault: Option<Diagnostic>,
    /// In a rule, only its quotes show that a literal is no individual.
    pub quotes_numbers: bool,
}

impl<'a> Printer<'a> {
    pub fn new(terms: &'a mut Terms, prefixes: &'a Prefixes) -> Self {
        let (text, frames) = Default::default();
        Self { terms, prefixes, text, frames, place: None, fault: None, quotes_numbers: false }
    }

    pub fn put(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    pub fn join<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        mut print: impl FnMut(&mut Self, T),
    ) {
        for (index, item) in items.into_iter().enumerate() {
            print(self.put(if index == 0 { "" } else { separator }), item);
        }
    }

    /// The number of the subject's frame, which is opened if need be.
    pub fn frame(&mut self, subject: Subject) -> usize {
        let entry = self.frames.entry(subject);
        let index = entry.index();
        entry.or_insert(self.place);
        index
    }

    pub fn subject(&mut self, subject: Subject) {
        match subject {
            Subject::Class(class) => self.concept(class, Object),
            Subject::Datatype(name) | Subject::AnnotationProperty(name) => self.name(name),
            Subject::Property(role) => self.role(role),
            Subject::Individual(individual) => self.constant(individual),
        }
    }

    pub fn full_iri(&mut self, name: Name) {
        let iri = self.terms.iri(name);
        if !fits_brackets(iri) {
            self.fault.get_or_insert_with(|| bad_iri(self.place));
        }
        self.text.extend(["<", iri, ">"]);
    }

    fn name(&mut self, name: Name) {
        match self.prefixes.shorten(self.terms.iri(name)) {
            Some(("", local)) if can_stand_bare(local) => self.text.push_str(local),
            Some((prefix, local)) => self.text.extend([prefix, ":", local]),
            None => self.full_iri(name),
        }
    }

    fn built_in(&mut self, namespace: &str, local: &str) {
        let name = self.terms.name(&[namespace, local].concat());
        self.name(name);
    }

    pub fn constant(&mut self, constant: Individual) {
        match constant {
            Individual::Named(name) => self.name(name),
            Individual::Anonymous(name) => self.text.push_str(self.terms.iri(name)),
            Individual::Value(literal) => return self.literal(literal, !self.quotes_numbers),
        }
        self.frame(Subject::Individual(constant));
    }

    fn literal(&mut self, literal: Literal, may_be_bare: bool) {
        let parts = self.terms.parts(literal);
        let (lexical, datatype) = (parts.lexical, parts.datatype);
        // The OWL API changes the datatype or the spelling of other bare literals.
        let is_bare = |local| match local {
            "integer" => lexical.parse::<i32>().is_ok_and(|number| number.to_string() == lexical),
            "decimal" => lexical.split('.').all(|part| part.ends_with(|c: char| c.is_ascii_digit())),
            _ => local == "boolean",
        };
        if let Some(local) = self.terms.iri(datatype).strip_prefix(iri::XSD)
            && may_be_bare
            && bare_literal(lexical) == Some((lexical, local))
            && is_bare(local)
        {
            return self.text.push_str(lexical);
        }
        push_quoted(&mut self.text, lexical);
        match parts.language {
            Some(tag) => self.text.extend(["@", tag]),
            None if self.terms.iri(datatype) == vocabulary::STRING => {}
            None => self.put("^^").datatype(datatype),
        }
    }

    fn datatype(&mut self, name: Name) {
        if vocabulary::built_in_kind(self.terms.iri(name)).is_none() {
            self.frame(Subject::Datatype(name));
        }
        self.name(name);
    }

    pub fn annotation_property(&mut self, name: Name) {
        let local = self.terms.iri(name).strip_prefix(iri::RDFS);
        if !matches!(local, Some("label" | "comment" | "seeAlso" | "isDefinedBy")) {
            self.frame(Subject::AnnotationProperty(name));
        }
        self.name(name);
    }

    pub fn annotation(&mut self, property: Name, value: AnnotationValue) {
        self.annotation_property(property);
        self.put(" ");
        match value {
            AnnotationValue::Iri(name) => self.full_iri(name),
            AnnotationValue::Anonymous(name) => self.constant(Individual::Anonymous(name)),
            AnnotationValue::Literal(literal) => self.literal(literal, true),
        }
    }

    /// Prints the annotations and then `end`, if there are any.
    pub fn annotations(&mut self, annotations: &[Annotation], end: &str) -> &mut Self {
        if annotations.is_empty() {
            return self;
        }
        self.put("Annotations: ").join(annotations, ", ", |p, annotation| {
            deep(|| {
                p.annotations(&annotation.annotations, " ").annotation(annotation.property, annotation.value)
            });
        });
        self.put(end)
    }

    /// Prints annotations in a place where the OWL API would refuse them, and with them the whole file.
    pub fn hidden_annotations(&mut self, annotations: &[Annotation]) {
        let start = self.text.len();
        self.annotations(annotations, "");
        let shown = self.text.split_off(start);
        self.text.extend([HIDDEN, &shown.replace('\n', "\n#"), "\n        "]);
    }

    pub fn role(&mut self, role: Role) {
        match self.terms[role] {
            RoleKind::Property(_, name) => self.name(name),
            RoleKind::Top(Object) => self.built_in(iri::OWL, "topObjectProperty"),
            RoleKind::Top(Data) => self.built_in(iri::OWL, "topDataProperty"),
            RoleKind::Bottom(Object) => self.built_in(iri::OWL, "bottomObjectProperty"),
            RoleKind::Bottom(Data) => self.built_in(iri::OWL, "bottomDataProperty"),
            RoleKind::Inverse(inner) => return self.put("inverse ").role(inner),
            _ => unreachable!("{LOWERED}"),
        }
        self.frame(Subject::Property(role));
    }

    pub fn concept(&mut self, concept: Concept, sort: Sort) {
        use ConceptKind as C;
        match self.terms[concept].clone() {
            C::Top if sort == Data => self.built_in(iri::RDFS, "Literal"),
            C::Top => self.built_in(iri::OWL, "Thing"),
            C::Bottom => self.built_in(iri::OWL, "Nothing"),
            C::Class(name) => {
                self.frame(Subject::Class(concept));
                self.name(name);
            }
            C::Datatype(name) => self.datatype(name),
            C::Facets(name, facets) => {
                self.datatype(name);
                self.put("[").join(facets, ", ", |p, (facet, value)| p.facet(name, facet, value));
                self.put("]");
            }
            C::OneOf(all) => {
                self.put("{").join(all, ", ", Self::constant);
                self.put("}");
            }
            C::Not(inner) => self.put("not ").operand(inner, sort),
            C::And(all) => self.join(all, " and ", |p, part| p.operand(part, sort)),
            C::Or(all) => self.join(all, " or ", |p, part| p.operand(part, sort)),
            C::Exists(role, filler) => self.restriction(role, format_args!("some"), filler),
            C::ForAll(role, filler) => self.restriction(role, format_args!("only"), filler),
            C::AtLeast(count, role, filler) => self.restriction(role, format_args!("min {count}"), filler),
            C::AtMost(count, role, filler) => self.restriction(role, format_args!("max {count}"), filler),
            C::Exactly(count, role, filler) => {
                self.restriction(role, format_args!("exactly {count}"), filler)
            }
            C::HasValue(role, value) => {
                self.role(role);
                self.put(" value ").constant(value);
            }
            C::HasSelf(role) => {
                self.role(role);
                self.put(" Self");
            }
            C::At(..) | C::Possibly(_) | C::Always(_) => unreachable!("{LOWERED}"),
        }
    }

    /// Prints an expression, in brackets if it has an operator. The OWL API's precedences are not the note's.
    pub fn operand(&mut self, concept: Concept, sort: Sort) {
        use ConceptKind as C;
        if let C::Top | C::Bottom | C::Class(_) | C::Datatype(_) | C::Facets(..) | C::OneOf(_) =
            self.terms[concept]
        {
            return self.concept(concept, sort);
        }
        deep(|| self.put("(").concept(concept, sort));
        self.put(")");
    }

    fn restriction(&mut self, role: Role, quantifier: std::fmt::Arguments<'_>, filler: Concept) {
        self.role(role);
        _ = write!(self.text, " {quantifier} ");
        self.operand(filler, self.terms.sort(role));
    }

    fn facet(&mut self, datatype: Name, facet: Name, value: Literal) {
        match vocabulary::facet_symbol(self.terms.iri(facet)) {
            Some(symbol) => _ = self.put(symbol),
            None => self.full_iri(facet),
        }
        // The OWL API gives a bare bound the datatype that is restricted.
        let may_be_bare = self.terms.parts(value).datatype == datatype;
        self.put(" ").literal(value, may_be_bare);
    }
}

/// Whether a name of the default namespace is read as a name without its colon, in any place.
fn can_stand_bare(local: &str) -> bool {
    let others = ["and", "or", "that", "not", "inverse", "o", "true", "false", "Thing", "Nothing"];
    local.starts_with(char::is_alphabetic)
        && !QUANTIFIERS.iter().chain(&DATATYPES).chain(&others).any(|word| word.eq_ignore_ascii_case(local))
        && Keyword::named(local).is_none()
        && bare_literal(local).is_none()
}
