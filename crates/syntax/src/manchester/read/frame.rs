//! Reads frames, and the axioms that stand outside them.

use logic::Sort::{Data, Object};
use logic::{
    AnnotationValue, Axiom, Characteristic, Concept, ConceptKind, Entity, Individual, Name, Role, RoleKind,
};

use super::Parsed;
use super::lexer::Token;
use super::parser::{Parser, as_annotation_value};
use crate::manchester::keyword::{CHARACTERISTICS, Keyword};
use crate::manchester::subject::Subject;
use crate::vocabulary;

impl Parser<'_, '_, '_> {
    /// Reads a frame after its keyword.
    pub(super) fn frame(&mut self, entity: Entity) -> Parsed<()> {
        let (line, annotations) = (self.at.previous_line, self.annotations()?);
        let name = self.framed_name(entity)?;
        let subject = self.subject(entity)?;
        match name {
            Some(name) => self.statements.add(Axiom::Declaration(entity, name), annotations, line),
            None if annotations.is_empty() => {}
            None => {
                let message = "these annotations are of a declaration, but the frame declares no name";
                return Err(self.cx.error(line, message, "put them after the keyword of a section").into());
            }
        }
        let annotated = match subject {
            Subject::Individual(individual) => Some(as_annotation_value(individual)),
            _ => name.map(AnnotationValue::Iri),
        };
        while let Token::Keyword(section) = self.at.token
            && section.is_section()
        {
            let line = self.at.line;
            self.advance();
            self.list(|p| {
                let (item_line, annotations) = (p.at.line, p.annotations()?);
                let axiom = p.item(subject, annotated, section)?.ok_or_else(|| {
                    let (frame, section) = (Keyword::of_frame(entity).name(), section.name());
                    let message = format!("this `{frame}:` frame cannot have a section `{section}:`");
                    p.cx.error(line, message, "move it to the frame that it belongs to")
                })?;
                p.statements.add(axiom, annotations, item_line);
                Ok(())
            })?;
        }
        Ok(())
    }

    /// The name that comes next, if it is all of a frame's subject.
    pub(super) fn framed_name(&mut self, entity: Entity) -> Parsed<Option<Name>> {
        let is_name = match self.at.token {
            Token::Word(word) => !word.starts_with("_:"),
            token => matches!(token, Token::Iri(_)),
        };
        let is_all = matches!(self.at.next().token, Token::Keyword(_) | Token::End);
        (is_name && is_all).then(|| self.peek_entity(entity)).transpose()
    }

    fn subject(&mut self, entity: Entity) -> Parsed<Subject> {
        Ok(match entity {
            Entity::Class => Subject::Class(self.concept(Object)?),
            Entity::Datatype => Subject::Datatype(self.entity(entity)?),
            Entity::ObjectProperty => Subject::Property(self.role(Object)?),
            Entity::DataProperty => Subject::Property(self.role(Data)?),
            Entity::AnnotationProperty => Subject::AnnotationProperty(self.entity(entity)?),
            Entity::Individual => Subject::Individual(self.constant(Object)?),
        })
    }

    /// Reads one item of a section, or nothing if the frame has no such section.
    fn item(
        &mut self,
        subject: Subject,
        annotated: Option<AnnotationValue>,
        section: Keyword,
    ) -> Parsed<Option<Axiom>> {
        use {Axiom as A, Keyword as K, Subject as S};
        if let (K::Annotations, Some(subject)) = (section, annotated) {
            let (property, value) = self.annotation()?;
            return Ok(Some(A::AnnotationAssertion { property, subject, value }));
        }
        let sort = if let S::Property(role) = subject { self.cx.terms.sort(role) } else { Object };
        Ok(Some(match (subject, section) {
            (S::Class(c), K::SubClassOf) => self.concept(Object).map(|d| self.inclusion(c, d))?,
            (S::Class(c), K::SuperClassOf) => A::SubClassOf(self.concept(Object)?, c),
            (S::Class(c), K::EquivalentTo) => A::EquivalentClasses([c, self.concept(Object)?].into()),
            (S::Class(c), K::DisjointWith) => A::DisjointClasses([c, self.concept(Object)?].into()),
            (S::Class(c), K::DisjointUnionOf) => A::DisjointUnion(c, self.several(|p| p.concept(Object))?),
            (S::Class(c), K::HasKey) => A::HasKey(c, self.key()?),
            (S::Class(c), K::Individuals) => A::ClassAssertion(self.constant(Object)?, c),
            (S::Datatype(name), K::EquivalentTo) => A::DatatypeDefinition(name, self.concept(Data)?),

            (S::Property(r), K::SubPropertyOf) => A::SubPropertyOf(r, self.role(sort)?),
            (S::Property(r), K::SuperPropertyOf) => A::SubPropertyOf(self.role(sort)?, r),
            (S::Property(r), K::EquivalentTo) => A::EquivalentProperties([r, self.role(sort)?].into()),
            (S::Property(r), K::DisjointWith) => A::DisjointProperties([r, self.role(sort)?].into()),
            (S::Property(r), K::Domain) => A::Domain(r, self.concept(Object)?),
            (S::Property(r), K::Range) => A::Range(r, self.concept(sort)?),
            (S::Property(r), K::Characteristics) => A::Characteristic(self.characteristic(r)?, r),
            (S::Property(r), K::InverseOf) if sort == Object => A::InverseProperties(r, self.role(sort)?),
            (S::Property(r), K::SubPropertyChain) if sort == Object => A::Chain(self.chain()?, r),

            (S::AnnotationProperty(name), K::SubPropertyOf) => {
                A::SubAnnotationPropertyOf(name, self.entity(Entity::AnnotationProperty)?)
            }
            (S::AnnotationProperty(name), K::Domain) => A::AnnotationDomain(name, self.iri()?),
            (S::AnnotationProperty(name), K::Range) => A::AnnotationRange(name, self.iri()?),

            (S::Individual(a), K::Types) => A::ClassAssertion(a, self.concept(Object)?),
            (S::Individual(a), K::Facts) => self.fact(a)?,
            (S::Individual(a), K::SameAs) => A::SameIndividual([a, self.constant(Object)?].into()),
            (S::Individual(a), K::DifferentFrom) => {
                A::DifferentIndividuals([a, self.constant(Object)?].into())
            }
            _ => return Ok(None),
        }))
    }

    /// ⊤ ⊑ ¬C ⊔ D is how C ⊑ D is written if neither has a frame, and comes back as that.
    fn inclusion(&self, sub: Concept, sup: Concept) -> Axiom {
        let terms = &*self.cx.terms;
        if let (Concept::TOP, ConceptKind::Or(parts)) = (sub, &terms[sup])
            && let [outside, d] = parts[..]
            && let ConceptKind::Not(c) = terms[outside]
            && [c, d].iter().all(|&side| !vocabulary::is_class_name(terms, side))
        {
            return Axiom::SubClassOf(c, d);
        }
        Axiom::SubClassOf(sub, sup)
    }

    /// The note parts the properties of a key by spaces, and the OWL API by commas.
    fn key(&mut self) -> Parsed<Box<[Role]>> {
        let mut roles = Vec::new();
        while roles.is_empty() || self.eat(",") || !self.at_boundary() {
            let property = self.property()?;
            let sort = self.sort_of(property);
            roles.push(self.settle(property, sort)?);
        }
        Ok(roles.into())
    }

    fn chain(&mut self) -> Parsed<Box<[Role]>> {
        let mut roles = vec![self.role(Object)?];
        while self.eat_operator("o") {
            roles.push(self.role(Object)?);
        }
        if roles.len() < 2 { Err(self.expected("`o`")) } else { Ok(roles.into()) }
    }

    fn characteristic(&mut self, role: Role) -> Parsed<Characteristic> {
        let Some(&(_, which)) = CHARACTERISTICS.iter().find(|entry| self.at.is(entry.0)) else {
            return Err(self.expected("a characteristic, such as `Functional` or `Transitive`"));
        };
        match (which, self.cx.terms[role]) {
            (Characteristic::InverseFunctional, RoleKind::Property(Data, name)) => {
                self.warnings.push(self.cx.inverse_functional(name, self.at.line));
            }
            _ if which != Characteristic::Functional && self.cx.terms.sort(role) == Data => {
                let message = format!("a data property cannot be `{}`", self.at.spelling);
                return Err(self.error(message, "remove it, or make this an `ObjectProperty:` frame"));
            }
            _ => {}
        }
        self.advance();
        Ok(which)
    }

    fn fact(&mut self, subject: Individual) -> Parsed<Axiom> {
        let make =
            if self.advance_if(self.at_not()) { Axiom::NegativeRoleAssertion } else { Axiom::RoleAssertion };
        let property = self.property()?;
        self.link(property).map(|(role, object)| make(role, subject, object))
    }

    /// Reads an axiom that belongs to no frame, after its keyword.
    pub(super) fn miscellany(&mut self, keyword: Keyword) -> Parsed<()> {
        use {Axiom as A, Keyword as K};
        let (line, annotations) = (self.at.previous_line, self.annotations()?);
        let axiom = match keyword {
            K::EquivalentClasses => A::EquivalentClasses(self.several(|p| p.concept(Object))?),
            K::DisjointClasses => A::DisjointClasses(self.several(|p| p.concept(Object))?),
            K::EquivalentProperties => A::EquivalentProperties(self.roles()?),
            K::DisjointProperties => A::DisjointProperties(self.roles()?),
            K::SameIndividual => A::SameIndividual(self.several(|p| p.constant(Object))?),
            K::DifferentIndividuals => A::DifferentIndividuals(self.several(|p| p.constant(Object))?),
            _ => A::Rule(Box::new(self.rule()?)),
        };
        self.statements.add(axiom, annotations, line);
        Ok(())
    }

    /// Reads properties of one sort.
    fn roles(&mut self) -> Parsed<Box<[Role]>> {
        let properties = self.several(Self::property)?;
        let sort = properties.iter().find_map(|&property| self.sort_of(property));
        properties.iter().map(|&property| self.settle(property, sort)).collect()
    }

    /// Reads a list of two or more. One alone has a plain meaning, but is likelier to be a file's ragged end.
    fn several<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>> {
        let items = self.list(item)?;
        match (items.len(), self.at.token) {
            (1, Token::Keyword(_)) => {
                let (message, help) =
                    ("this list has too few operands for OWL 2", "check whether one is missing");
                self.warnings.push(self.cx.error(self.at.previous_line, message, help));
            }
            (1, _) => return Err(self.expected("`,`")),
            _ => {}
        }
        Ok(items)
    }
}
