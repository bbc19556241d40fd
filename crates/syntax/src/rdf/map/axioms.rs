//! The axiom that a triple states.

use logic::{AnnotationValue, Axiom, Characteristic, Concept, Entity, Name, Role, Sort, iri};

use super::kinds::is_vocabulary;
use super::{Mapper, Outcome, Stray};
use crate::rdf::graph::{Node, Triple};
use crate::rdf::words::{Job, Word};
use crate::{Import, vocabulary};

impl Mapper<'_, '_> {
    /// Maps a triple, unless it is only a part of something.
    pub(super) fn triple(&mut self, number: u32, triple: Triple) -> Outcome {
        let Triple { subject, predicate, object } = triple;
        match self.graph.words.word(predicate) {
            _ if self.holders.is_remark(self.graph, &self.kinds, triple) => return Ok(()),
            Some(Word::Imports) => {
                self.header.imports.push(Import { iri: self.name(object)?, place: self.cx.place(self.line) });
            }
            // The first one defines the blank node.
            Some(Word::InverseOf)
                if matches!(subject, Node::Blank(_))
                    && self.graph.find(subject, Word::InverseOf) == Some(number) =>
            {
                return Ok(());
            }
            Some(word @ (Word::Members | Word::DistinctMembers | Word::SourceIndividual)) => {
                let axiom = self.compound(subject, word, object)?;
                self.push_held(subject, axiom)?;
            }
            _ if self.graph.mark(triple) == Some(Word::Imp) => {
                let rule = self.rule(subject)?;
                self.push_held(subject, rule)?;
            }
            _ => match self.axiom(triple)? {
                Some(axiom) => self.push(axiom, Box::default()),
                None => return Ok(()),
            },
        }
        self.taken[number as usize] = true;
        Ok(())
    }

    /// The axiom whose main triple this is.
    pub(super) fn axiom(&mut self, triple: Triple) -> Outcome<Option<Axiom>> {
        let Triple { subject, predicate, object } = triple;
        let Some(word) = self.graph.words.word(predicate) else { return self.assertion(triple).map(Some) };
        Ok(Some(match word {
            Word::Type => return self.typing(triple),
            Word::SubClassOf => Axiom::SubClassOf(self.class(subject)?, self.class(object)?),
            Word::EquivalentClass => self.equivalence(subject, object)?,
            Word::DisjointWith => Axiom::DisjointClasses([self.class(subject)?, self.class(object)?].into()),
            Word::DisjointUnionOf => {
                Axiom::DisjointUnion(self.class(subject)?, self.list(object, Self::class)?.into())
            }
            Word::SubPropertyOf => self.subproperty(subject, object)?,
            Word::EquivalentProperty => Axiom::EquivalentProperties(self.alike(&[subject, object])?),
            Word::PropertyDisjointWith => Axiom::DisjointProperties(self.alike(&[subject, object])?),
            Word::InverseOf => {
                Axiom::InverseProperties(self.object_role(subject)?, self.object_role(object)?)
            }
            Word::PropertyChainAxiom => {
                match (self.object_role(subject)?, &self.list(object, Self::object_role)?[..]) {
                    (_, []) => return Err(self.misplaced(object, "a chain of properties")),
                    (whole, &[only]) => Axiom::SubPropertyOf(only, whole),
                    (whole, links) => Axiom::Chain(links.into(), whole),
                }
            }
            Word::Domain | Word::Range => self.domain_or_range(subject, word, object)?,
            Word::HasKey => {
                let mut roles = self.list(object, Self::role)?;
                roles.sort_by_key(|&role| self.cx.terms.sort(role));
                Axiom::HasKey(self.class(subject)?, roles.into())
            }
            Word::SameAs => Axiom::SameIndividual([self.object(subject)?, self.object(object)?].into()),
            Word::DifferentFrom => {
                Axiom::DifferentIndividuals([self.object(subject)?, self.object(object)?].into())
            }
            _ => match (word.job(), subject) {
                (Job::Constructs, Node::Iri(name)) => self.definition(name, word, object)?,
                (Job::Annotates | Job::Denotes, _) => self.assertion(triple)?,
                _ => return Ok(None),
            },
        }))
    }

    pub(super) fn assertion(&mut self, Triple { subject, predicate, object }: Triple) -> Outcome<Axiom> {
        let kind = self.kinds.of(predicate);
        if kind.inferred && self.is_reserved(predicate) {
            return Err(self.unknown_word(predicate));
        }
        let sort = object.sort();
        let is_remark = || kind.sort != Some(sort) || is_vocabulary(self.graph, subject);
        if kind.sort.is_none() || kind.annotates && is_remark() {
            let (subject, value) = (self.annotation_value(subject), self.annotation_value(object));
            return Ok(Axiom::AnnotationAssertion { property: predicate, subject, value });
        }
        let role = self.property(predicate, Some(sort))?;
        Ok(Axiom::RoleAssertion(
            self.of_sort(role, sort)?,
            self.object(subject)?,
            self.individual(object, sort)?,
        ))
    }

    fn typing(&mut self, triple: Triple) -> Outcome<Option<Axiom>> {
        let subject = triple.subject;
        let Some(mark) = self.graph.mark(triple) else {
            return Ok(Some(Axiom::ClassAssertion(self.object(subject)?, self.class(triple.object)?)));
        };
        if let Some(characteristic) = mark.characteristic() {
            return self.characteristic(characteristic, subject).map(Some);
        }
        Ok(match (mark, subject) {
            (Word::NamedIndividual, Node::Blank(_)) => {
                Some(Axiom::ClassAssertion(self.object(subject)?, Concept::TOP))
            }
            (Word::DeprecatedClass | Word::DeprecatedProperty, _) => {
                let boolean = self.cx.terms.name(&[iri::XSD, "boolean"].concat());
                let value =
                    AnnotationValue::Literal(vocabulary::literal(self.cx.terms, "true", Some(boolean), None));
                let property = self.graph.words.name(Word::Deprecated);
                Some(Axiom::AnnotationAssertion { property, subject: self.annotation_value(subject), value })
            }
            _ if self.is_redundant(subject, mark) => None,
            (Word::Property, Node::Iri(name)) => Some(Axiom::Declaration(
                self.kinds.of(name).sort.map_or(Entity::AnnotationProperty, vocabulary::property_kind),
                name,
            )),
            (_, Node::Iri(name)) => mark.declares().map(|entity| Axiom::Declaration(entity, name)),
            _ => None,
        })
    }

    /// Whether the mark says nothing that other triples do not.
    pub(super) fn is_redundant(&self, node: Node, mark: Word) -> bool {
        let precise: &[Word] = match mark {
            Word::RdfsClass => &[Word::Class, Word::Datatype],
            Word::DataRange => &[Word::Datatype],
            Word::OntologyProperty => &[Word::AnnotationProperty],
            Word::Property => &[
                Word::ObjectProperty,
                Word::DatatypeProperty,
                Word::AnnotationProperty,
                Word::OntologyProperty,
            ],
            Word::Variable | Word::Builtin => return true,
            _ => return mark == Word::List && self.graph.word(node) == Some(Word::Nil),
        };
        precise.iter().any(|&word| self.graph.has(node, word))
    }

    fn characteristic(&mut self, characteristic: Characteristic, property: Node) -> Outcome<Axiom> {
        let role = self.role(property)?;
        Ok(match (characteristic, self.cx.terms.sort(role)) {
            (Characteristic::Functional, _) => Axiom::Characteristic(characteristic, role),
            (Characteristic::InverseFunctional, Sort::Data) => {
                self.stray(Stray::Key, |mapper| mapper.show(property));
                Axiom::Characteristic(characteristic, role)
            }
            _ => Axiom::Characteristic(characteristic, self.of_sort(role, Sort::Object)?),
        })
    }

    fn equivalence(&mut self, one: Node, other: Node) -> Outcome<Axiom> {
        let sorts = [one, other].map(|node| self.kinds.sort_of_range(self.graph, node, self.cx));
        if !sorts.contains(&Some(Sort::Data)) {
            return Ok(Axiom::EquivalentClasses([self.class(one)?, self.class(other)?].into()));
        }
        let is_definable =
            |node| matches!(node, Node::Iri(name) if !vocabulary::is_built_in(self.cx.terms.iri(name)));
        let (defined, range) = if is_definable(one) { (one, other) } else { (other, one) };
        self.concept(defined, Sort::Data)?;
        Ok(Axiom::DatatypeDefinition(self.name(defined)?, self.concept(range, Sort::Data)?))
    }

    /// OWL 1 puts the constructor on the name that it defines.
    fn definition(&mut self, name: Name, word: Word, object: Node) -> Outcome<Axiom> {
        let node = Node::Iri(name);
        let sort = self.kinds.sort_of_range(self.graph, node, self.cx).unwrap_or(Sort::Object);
        let (defined, definition) = (self.concept(node, sort)?, self.construct(node, word, object, sort)?);
        Ok(match sort {
            Sort::Object => Axiom::EquivalentClasses([defined, definition].into()),
            Sort::Data => Axiom::DatatypeDefinition(name, definition),
        })
    }

    /// The node's name, if it is an annotation property and nothing else.
    fn annotation_property(&self, node: Node) -> Option<Name> {
        let Node::Iri(name) = node else { return None };
        self.kinds.of(name).sort.is_none().then_some(name)
    }

    fn subproperty(&mut self, sub: Node, sup: Node) -> Outcome<Axiom> {
        let annotates = |node| matches!(node, Node::Iri(name) if self.kinds.of(name).annotates);
        if self.annotation_property(sup).is_some()
            || self.annotation_property(sub).is_some() && annotates(sup)
        {
            if !annotates(sub) {
                self.stray(Stray::UnderAnnotation, |mapper| mapper.show(sub));
            }
            return Ok(Axiom::SubAnnotationPropertyOf(self.name(sub)?, self.name(sup)?));
        }
        let roles = self.alike(&[sub, sup])?;
        Ok(Axiom::SubPropertyOf(roles[0], roles[1]))
    }

    fn domain_or_range(&mut self, property: Node, word: Word, object: Node) -> Outcome<Axiom> {
        if let Some(name) = self.annotation_property(property) {
            let build = if word == Word::Domain { Axiom::AnnotationDomain } else { Axiom::AnnotationRange };
            return Ok(build(name, self.name(object)?));
        }
        let shown =
            if word == Word::Range { self.kinds.sort_of_range(self.graph, object, self.cx) } else { None };
        let role = self.role_as(property, shown)?;
        Ok(match word {
            Word::Domain => Axiom::Domain(role, self.class(object)?),
            _ => Axiom::Range(role, self.concept(object, self.cx.terms.sort(role))?),
        })
    }

    /// Roles that all have one sort.
    fn alike(&mut self, nodes: &[Node]) -> Outcome<Box<[Role]>> {
        let roles = nodes.iter().map(|&node| self.role(node)).collect::<Outcome<Vec<_>>>()?;
        roles.iter().map(|&role| self.of_sort(role, self.cx.terms.sort(roles[0]))).collect()
    }

    /// An axiom that has a node of its own, of which `word` is the leading part.
    fn compound(&mut self, node: Node, word: Word, object: Node) -> Outcome<Axiom> {
        if word == Word::SourceIndividual {
            self.take(node, Word::NegativeAssertion);
            let property = self.part(node, Word::AssertionProperty)?;
            let role = self.role_in(node, property)?;
            let sort = self.cx.terms.sort(role);
            let target =
                self.part(node, if sort == Sort::Data { Word::TargetValue } else { Word::TargetIndividual })?;
            Ok(Axiom::NegativeRoleAssertion(role, self.object(object)?, self.individual(target, sort)?))
        } else if self.take(node, Word::AllDifferent).is_some() || word == Word::DistinctMembers {
            Ok(Axiom::DifferentIndividuals(self.list(object, Self::object)?.into()))
        } else if self.take(node, Word::AllDisjointClasses).is_some() {
            Ok(Axiom::DisjointClasses(self.list(object, Self::class)?.into()))
        } else if self.take(node, Word::AllDisjointProperties).is_some() {
            let members = self.list(object, |_, member| Ok(member))?;
            Ok(Axiom::DisjointProperties(self.alike(&members)?))
        } else {
            let help = "give the subject the type owl:AllDifferent, owl:AllDisjointClasses \
                        or owl:AllDisjointProperties";
            Err(self.cx.error(self.line, "nothing says what holds of these owl:members", help))
        }
    }
}
