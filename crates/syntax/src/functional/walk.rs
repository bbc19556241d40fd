//! Takes axioms apart into tokens. What is not OWL spoils the output; lowering removes all that.

use logic::Sort::{Data, Object};
use logic::{
    Annotation, AnnotationValue, Argument, Axiom, Characteristic, Concept, ConceptKind, Entity, Individual,
    Literal, Name, Role, RoleKind, RuleAtom, Sort, Statement, Terms, deep, iri,
};

use super::Keyword as K;
use super::keyword::CHARACTERISTICS;
use crate::vocabulary::property_kind;

/// How a syntax spells the parts of an axiom.
pub(super) trait Spelling<'a>: Sized {
    fn terms(&self) -> &'a Terms;
    /// Marks the output as unusable unless the condition holds.
    fn require(&mut self, condition: bool);
    fn bracket(&mut self, keyword: K, inside: impl FnOnce(&mut Self));
    /// The properties of one sort in a key.
    fn group(&mut self, inside: impl FnOnce(&mut Self));
    /// A cardinality restriction.
    fn counted(&mut self, keyword: K, count: u32, inside: impl FnOnce(&mut Self));
    fn built_in_atom(&mut self, name: Name, inside: impl FnOnce(&mut Self));
    fn entity(&mut self, entity: Entity, iri: &str);
    /// The operand of a declaration.
    fn declared(&mut self, entity: Entity, name: Name);
    fn variable(&mut self, name: Name);
    /// A name of no particular kind, as annotations have them.
    fn iri(&mut self, name: Name);
    fn blank(&mut self, name: Name);
    fn facet(&mut self, facet: Name, value: Literal);
    fn literal(&mut self, literal: Literal);
}

fn by_sort<T>(sort: Sort, object: T, data: T) -> T {
    if sort == Object { object } else { data }
}

impl<'a, S: Spelling<'a>> Walk<'a> for S {}

/// The structure of OWL, in any spelling.
pub(super) trait Walk<'a>: Spelling<'a> {
    fn statement(&mut self, statement: &Statement) {
        let Some(keyword) = self.axiom_keyword(&statement.axiom) else { return self.require(false) };
        self.bracket(keyword, |p| {
            statement.annotations.iter().for_each(|annotation| p.annotation(annotation));
            p.axiom_operands(&statement.axiom);
        });
    }

    fn annotation(&mut self, annotation: &Annotation) {
        self.bracket(K::Annotation, |p| {
            annotation.annotations.iter().for_each(|inner| deep(|| p.annotation(inner)));
            p.name(Entity::AnnotationProperty, annotation.property);
            p.annotation_value(annotation.value);
        });
    }

    fn axiom_keyword(&self, axiom: &Axiom) -> Option<K> {
        use Axiom as A;
        let of = |role: Role, object, data| by_sort(self.terms().sort(role), object, data);
        Some(match *axiom {
            A::ClassAssertion(..) => K::ClassAssertion,
            A::RoleAssertion(r, ..) => of(r, K::ObjectPropertyAssertion, K::DataPropertyAssertion),
            A::NegativeRoleAssertion(r, ..) => {
                of(r, K::NegativeObjectPropertyAssertion, K::NegativeDataPropertyAssertion)
            }
            A::SameIndividual(_) => K::SameIndividual,
            A::DifferentIndividuals(_) => K::DifferentIndividuals,
            A::SubClassOf(..) => K::SubClassOf,
            A::EquivalentClasses(_) => K::EquivalentClasses,
            A::DisjointClasses(_) => K::DisjointClasses,
            A::DisjointUnion(..) => K::DisjointUnion,
            A::DatatypeDefinition(..) => K::DatatypeDefinition,
            A::SubPropertyOf(r, _) | A::Chain(_, r) => of(r, K::SubObjectPropertyOf, K::SubDataPropertyOf),
            A::EquivalentProperties(ref all) => {
                of(*all.first()?, K::EquivalentObjectProperties, K::EquivalentDataProperties)
            }
            A::DisjointProperties(ref all) => {
                of(*all.first()?, K::DisjointObjectProperties, K::DisjointDataProperties)
            }
            A::InverseProperties(..) => K::InverseObjectProperties,
            A::Domain(r, _) => of(r, K::ObjectPropertyDomain, K::DataPropertyDomain),
            A::Range(r, _) => of(r, K::ObjectPropertyRange, K::DataPropertyRange),
            A::Characteristic(Characteristic::Functional, r) => {
                of(r, K::FunctionalObjectProperty, K::FunctionalDataProperty)
            }
            A::Characteristic(which, _) => K::of(which, &CHARACTERISTICS)?,
            A::HasKey(..) => K::HasKey,
            A::Rule(_) => K::DLSafeRule,
            A::Declaration(..) => K::Declaration,
            A::AnnotationAssertion { .. } => K::AnnotationAssertion,
            A::SubAnnotationPropertyOf(..) => K::SubAnnotationPropertyOf,
            A::AnnotationDomain(..) => K::AnnotationPropertyDomain,
            A::AnnotationRange(..) => K::AnnotationPropertyRange,
            A::UniqueNames | A::Formula(_) | A::Define(..) | A::Identify(..) => return None,
        })
    }

    fn axiom_operands(&mut self, axiom: &Axiom) {
        use Axiom as A;
        match *axiom {
            A::ClassAssertion(a, c) => self.concept(c, Object).constant(a),
            A::RoleAssertion(r, a, b) | A::NegativeRoleAssertion(r, a, b) => {
                self.role(r).constants(2, &[a, b])
            }
            A::SameIndividual(ref all) | A::DifferentIndividuals(ref all) => self.constants(2, all),
            A::SubClassOf(c, d) => self.concepts(&[c, d], Object),
            A::EquivalentClasses(ref all) | A::DisjointClasses(ref all) => self.concepts(all, Object),
            A::DisjointUnion(whole, ref parts) => self.concept(whole, Object).concepts(parts, Object),
            A::DatatypeDefinition(name, range) => {
                self.name(Entity::Datatype, name);
                self.concept(range, Data);
            }
            A::SubPropertyOf(r, s) | A::InverseProperties(r, s) => self.roles(&[r, s]),
            A::Chain(ref chain, r) => {
                self.bracket(K::ObjectPropertyChain, |p| p.roles(chain));
                self.role(r);
            }
            A::EquivalentProperties(ref all) | A::DisjointProperties(ref all) => self.roles(all),
            A::Domain(r, c) => _ = self.role(r).concept(c, Object),
            A::Range(r, c) => self.restriction(r, c),
            A::Characteristic(which, r) => match self.terms()[r] {
                // Only object properties fit this axiom's grammar. Readers tell the sort from the other
                // axioms.
                RoleKind::Property(Data, name) if which == Characteristic::InverseFunctional => {
                    self.name(Entity::ObjectProperty, name);
                }
                _ => _ = self.role(r),
            },
            A::HasKey(c, ref roles) => {
                let terms = self.concept(c, Object).terms();
                for sort in [Object, Data] {
                    let roles = roles.iter().filter(|&&role| terms.sort(role) == sort);
                    self.group(|p| roles.for_each(|&role| _ = p.role(role)));
                }
            }
            A::Rule(ref rule) => {
                self.bracket(K::Body, |p| rule.body.iter().for_each(|atom| p.atom(atom)));
                self.bracket(K::Head, |p| rule.head.iter().for_each(|atom| p.atom(atom)));
            }
            A::Declaration(entity, name) => self.declared(entity, name),
            A::AnnotationAssertion { property, subject, value } => {
                self.name(Entity::AnnotationProperty, property);
                self.annotation_value(subject);
                self.annotation_value(value);
            }
            A::SubAnnotationPropertyOf(a, b) => {
                self.name(Entity::AnnotationProperty, a);
                self.name(Entity::AnnotationProperty, b);
            }
            A::AnnotationDomain(property, name) | A::AnnotationRange(property, name) => {
                self.name(Entity::AnnotationProperty, property);
                self.iri(name);
            }
            A::UniqueNames | A::Formula(_) | A::Define(..) | A::Identify(..) => self.require(false),
        }
    }

    fn atom(&mut self, atom: &RuleAtom) {
        let arguments = |p: &mut Self| {
            for argument in atom.arguments() {
                match argument {
                    Argument::Variable(name) => p.variable(name),
                    Argument::Constant(constant) => p.constant(constant),
                }
            }
        };
        match *atom {
            RuleAtom::Class(c, _) => self.bracket(K::ClassAtom, |p| arguments(p.concept(c, Object))),
            RuleAtom::DataRange(c, _) => self.bracket(K::DataRangeAtom, |p| arguments(p.concept(c, Data))),
            RuleAtom::Role(r, ..) => {
                let keyword = by_sort(self.terms().sort(r), K::ObjectPropertyAtom, K::DataPropertyAtom);
                self.bracket(keyword, |p| arguments(p.role(r)));
            }
            RuleAtom::Same(..) => self.bracket(K::SameIndividualAtom, arguments),
            RuleAtom::Different(..) => self.bracket(K::DifferentIndividualsAtom, arguments),
            RuleAtom::BuiltIn(name, _) => self.built_in_atom(name, arguments),
        }
    }

    fn name(&mut self, entity: Entity, name: Name) {
        self.entity(entity, self.terms().iri(name));
    }

    fn built_in(&mut self, entity: Entity, namespace: &str, local: &str) {
        self.entity(entity, &[namespace, local].concat());
    }

    fn constant(&mut self, constant: Individual) {
        match constant {
            Individual::Named(name) => self.name(Entity::Individual, name),
            Individual::Anonymous(name) => self.blank(name),
            Individual::Value(literal) => self.literal(literal),
        }
    }

    fn annotation_value(&mut self, value: AnnotationValue) {
        match value {
            AnnotationValue::Iri(name) => self.iri(name),
            AnnotationValue::Anonymous(name) => self.blank(name),
            AnnotationValue::Literal(literal) => self.literal(literal),
        }
    }

    fn concept(&mut self, concept: Concept, sort: Sort) -> &mut Self {
        let terms = self.terms();
        match (&terms[concept], sort) {
            (&ConceptKind::Class(name), _) => self.name(Entity::Class, name),
            (&ConceptKind::Datatype(name), _) => self.name(Entity::Datatype, name),
            (ConceptKind::Top, Object) => self.built_in(Entity::Class, iri::OWL, "Thing"),
            (ConceptKind::Top, Data) => self.built_in(Entity::Datatype, iri::RDFS, "Literal"),
            (ConceptKind::Bottom, Object) => self.built_in(Entity::Class, iri::OWL, "Nothing"),
            (kind, _) => deep(|| self.complex(kind, sort)),
        }
        self
    }

    fn complex(&mut self, kind: &ConceptKind, sort: Sort) {
        use ConceptKind as C;
        let terms = self.terms();
        let own = |object, data| by_sort(sort, object, data);
        let of = |role: Role, object, data| by_sort(terms.sort(role), object, data);
        match *kind {
            C::OneOf(ref all) => self.bracket(own(K::ObjectOneOf, K::DataOneOf), |p| p.constants(1, all)),
            C::Not(c) => {
                self.bracket(own(K::ObjectComplementOf, K::DataComplementOf), |p| _ = p.concept(c, sort))
            }
            C::And(ref all) => {
                self.bracket(own(K::ObjectIntersectionOf, K::DataIntersectionOf), |p| p.concepts(all, sort));
            }
            C::Or(ref all) => self.bracket(own(K::ObjectUnionOf, K::DataUnionOf), |p| p.concepts(all, sort)),
            C::Exists(r, c) => {
                self.bracket(of(r, K::ObjectSomeValuesFrom, K::DataSomeValuesFrom), |p| p.restriction(r, c));
            }
            C::ForAll(r, c) => {
                self.bracket(of(r, K::ObjectAllValuesFrom, K::DataAllValuesFrom), |p| p.restriction(r, c));
            }
            C::AtLeast(n, r, c) => {
                self.cardinality(of(r, K::ObjectMinCardinality, K::DataMinCardinality), n, r, c)
            }
            C::AtMost(n, r, c) => {
                self.cardinality(of(r, K::ObjectMaxCardinality, K::DataMaxCardinality), n, r, c)
            }
            C::Exactly(n, r, c) => {
                self.cardinality(of(r, K::ObjectExactCardinality, K::DataExactCardinality), n, r, c)
            }
            C::HasValue(r, a) => {
                self.bracket(of(r, K::ObjectHasValue, K::DataHasValue), |p| p.role(r).constant(a))
            }
            C::HasSelf(r) => self.bracket(K::ObjectHasSelf, |p| _ = p.role(r)),
            C::Facets(datatype, ref facets) => self.bracket(K::DatatypeRestriction, |p| {
                p.require(!facets.is_empty());
                p.name(Entity::Datatype, datatype);
                facets.iter().for_each(|&(facet, value)| p.facet(facet, value));
            }),
            _ => self.require(false),
        }
    }

    fn restriction(&mut self, role: Role, filler: Concept) {
        let sort = self.terms().sort(role);
        self.role(role).concept(filler, sort);
    }

    fn cardinality(&mut self, keyword: K, count: u32, role: Role, filler: Concept) {
        self.counted(keyword, count, |p| {
            if filler == Concept::TOP { _ = p.role(role) } else { p.restriction(role, filler) }
        });
    }

    fn role(&mut self, role: Role) -> &mut Self {
        match self.terms()[role] {
            RoleKind::Property(sort, name) => self.name(property_kind(sort), name),
            RoleKind::Top(sort) => self.built_in(
                property_kind(sort),
                iri::OWL,
                by_sort(sort, "topObjectProperty", "topDataProperty"),
            ),
            RoleKind::Bottom(sort) => {
                self.built_in(
                    property_kind(sort),
                    iri::OWL,
                    by_sort(sort, "bottomObjectProperty", "bottomDataProperty"),
                );
            }
            RoleKind::Inverse(inner) => match self.terms()[inner] {
                RoleKind::Property(Object, _) => self.bracket(K::ObjectInverseOf, |p| _ = p.role(inner)),
                _ => self.require(false),
            },
            _ => self.require(false),
        }
        self
    }

    fn concepts(&mut self, all: &[Concept], sort: Sort) {
        self.require(all.len() >= 2);
        all.iter().for_each(|&concept| _ = self.concept(concept, sort));
    }

    fn roles(&mut self, all: &[Role]) {
        self.require(all.len() >= 2);
        all.iter().for_each(|&role| _ = self.role(role));
    }

    fn constants(&mut self, minimum: usize, all: &[Individual]) {
        self.require(all.len() >= minimum);
        all.iter().for_each(|&constant| self.constant(constant));
    }
}
