//! The triples of each axiom, with its annotations.

use logic::{
    Annotation, AnnotationValue, Argument, Axiom, Individual, LiteralParts, Name, RoleKind, Rule, RuleAtom,
    Sort, Statement,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Description, Names, Pairs, Refusal, Value};
use crate::lower::Lowered;
use crate::rdf::words::{CHARACTERISTICS, DECLARATIONS, Job, Word};

/// The stem of the labels that the writer makes up.
const LABEL: &str = "genid";

pub(super) struct Describer<'t> {
    pub names: Names<'t>,
    pub truth: LiteralParts<'t>,
    /// The descriptions of the current statement.
    done: Vec<Description<'t>>,
    labels: usize,
    /// The new labels of the anonymous individuals whose own will not do.
    relabelled: FxHashMap<Name, String>,
    variables: FxHashSet<Name>,
    /// What each name stands for in the rules so far.
    arguments: FxHashMap<Name, Argument>,
}

impl<'t> Describer<'t> {
    pub(super) fn new(names: Names<'t>, truth: LiteralParts<'t>) -> Self {
        Self {
            names,
            truth,
            done: Vec::new(),
            labels: 0,
            relabelled: FxHashMap::default(),
            variables: FxHashSet::default(),
            arguments: FxHashMap::default(),
        }
    }

    /// The descriptions of a statement, the main one first. `None` asks for what precedes all statements.
    pub(super) fn describe(
        &mut self,
        owl: &Lowered<'_>,
        statement: Option<&Statement>,
    ) -> Result<Vec<Description<'t>>, Refusal> {
        match statement {
            Some(statement) => self.axiom(&statement.axiom, &statement.annotations)?,
            None => self.preamble(owl)?,
        }
        Ok(std::mem::take(&mut self.done))
    }

    fn preamble(&mut self, owl: &Lowered<'_>) -> Result<(), Refusal> {
        let header = &owl.document.header;
        let version = header.version.map(|version| (Word::VersionIri, Value::Iri(version)));
        let imports = header.imports.iter().map(|import| (Word::Imports, Value::Iri(import.iri)));
        let pairs = self.typed(Word::Ontology, version.into_iter().chain(imports));
        self.holder(header.iri.map(Value::Iri), pairs, &header.annotations);
        let words = self.names.words;
        owl.undeclared()
            .iter()
            .filter(|entry| words.word(entry.1).is_none())
            .try_for_each(|&(entity, name)| self.axiom(&Axiom::Declaration(entity, name), &[]))
    }

    fn axiom(&mut self, axiom: &Axiom, notes: &[Annotation]) -> Result<(), Refusal> {
        let (terms, words) = (self.names.terms, self.names.words);
        let (subject, word, object) = match *axiom {
            Axiom::Declaration(entity, name) => {
                (Value::Iri(name), Word::Type, self.word(word_for(&DECLARATIONS, entity)))
            }
            Axiom::ClassAssertion(a, class) => {
                let class = self.class(class);
                if let Value::Iri(name) = class {
                    self.unreserved(name, &[Job::Marks])?;
                }
                (self.individual(a), Word::Type, class)
            }
            Axiom::RoleAssertion(role, a, b) => {
                let (role, a, b) =
                    if let RoleKind::Inverse(inner) = terms[role] { (inner, b, a) } else { (role, a, b) };
                let Value::Iri(property) = self.role(role) else {
                    unreachable!("lowering leaves no other role")
                };
                let (a, b) = (self.individual(a), self.individual(b));
                return self.assertion(a, property, b, notes);
            }
            Axiom::AnnotationAssertion { property, subject, value } => {
                let (subject, value) = (self.annotation_value(subject), self.annotation_value(value));
                return self.assertion(subject, property, value, notes);
            }
            Axiom::NegativeRoleAssertion(role, a, b) => {
                let target =
                    if terms.sort(role) == Sort::Data { Word::TargetValue } else { Word::TargetIndividual };
                let parts = [
                    (Word::SourceIndividual, self.individual(a)),
                    (Word::AssertionProperty, self.role(role)),
                    (target, self.individual(b)),
                ];
                self.holder(None, self.typed(Word::NegativeAssertion, parts), notes);
                return Ok(());
            }
            Axiom::SameIndividual(ref all) => {
                return self.chained(all, Word::SameAs, Self::individual, notes);
            }
            Axiom::EquivalentClasses(ref all) => {
                return self.chained(all, Word::EquivalentClass, Self::class, notes);
            }
            Axiom::EquivalentProperties(ref all) => {
                return self.chained(all, Word::EquivalentProperty, Self::role, notes);
            }
            Axiom::DifferentIndividuals(ref all) => {
                return self.pairwise(
                    all,
                    [Word::DifferentFrom, Word::AllDifferent, Word::DistinctMembers],
                    Self::individual,
                    notes,
                );
            }
            Axiom::DisjointClasses(ref all) => {
                return self.pairwise(
                    all,
                    [Word::DisjointWith, Word::AllDisjointClasses, Word::Members],
                    Self::class,
                    notes,
                );
            }
            Axiom::DisjointProperties(ref all) => {
                return self.pairwise(
                    all,
                    [Word::PropertyDisjointWith, Word::AllDisjointProperties, Word::Members],
                    Self::role,
                    notes,
                );
            }
            Axiom::SubClassOf(sub, sup) => (self.class(sub), Word::SubClassOf, self.class(sup)),
            Axiom::DisjointUnion(whole, ref parts) => {
                (self.class(whole), Word::DisjointUnionOf, self.list(parts, Self::class))
            }
            Axiom::DatatypeDefinition(name, _)
                if crate::vocabulary::built_in_kind(terms.iri(name)).is_some() =>
            {
                let message = format!("RDF cannot define <{}>, which is built in", terms.iri(name));
                return Err(Refusal(message, "give the datatype a name of your own"));
            }
            Axiom::DatatypeDefinition(name, range) => {
                (Value::Iri(name), Word::EquivalentClass, self.concept(range, Sort::Data))
            }
            Axiom::SubPropertyOf(sub, sup) => (self.role(sub), Word::SubPropertyOf, self.role(sup)),
            Axiom::Chain(ref links, whole) => {
                (self.role(whole), Word::PropertyChainAxiom, self.list(links, Self::role))
            }
            Axiom::InverseProperties(one, other) => match (terms[one], terms[other]) {
                // A blank subject would have two `owl:inverseOf`, and readers differ on which of them defines
                // it.
                (RoleKind::Inverse(one), RoleKind::Inverse(other)) => {
                    (self.role(one), Word::InverseOf, self.role(other))
                }
                (RoleKind::Inverse(_), _) => (self.role(other), Word::InverseOf, self.role(one)),
                _ => (self.role(one), Word::InverseOf, self.role(other)),
            },
            Axiom::Domain(role, class) => (self.role(role), Word::Domain, self.class(class)),
            Axiom::Range(role, range) => {
                (self.role(role), Word::Range, self.concept(range, terms.sort(role)))
            }
            Axiom::Characteristic(which, role) => {
                (self.role(role), Word::Type, self.word(word_for(&CHARACTERISTICS, which)))
            }
            Axiom::HasKey(class, ref roles) => {
                (self.class(class), Word::HasKey, self.list(roles, Self::role))
            }
            Axiom::SubAnnotationPropertyOf(sub, sup) => {
                (Value::Iri(sub), Word::SubPropertyOf, Value::Iri(sup))
            }
            Axiom::AnnotationDomain(property, name) => (Value::Iri(property), Word::Domain, Value::Iri(name)),
            Axiom::AnnotationRange(property, name) => (Value::Iri(property), Word::Range, Value::Iri(name)),
            Axiom::Rule(ref rule) => {
                self.admit_arguments(rule)?;
                let parts = [(Word::Body, &rule.body), (Word::Head, &rule.head)].map(|(word, atoms)| {
                    (word, Value::List(atoms.iter().map(|atom| self.atom(atom)).collect()))
                });
                self.holder(None, self.typed(Word::Imp, parts), notes);
                return Ok(());
            }
            Axiom::UniqueNames | Axiom::Formula(_) | Axiom::Define(..) | Axiom::Identify(..) => {
                unreachable!("lowering leaves only OWL")
            }
        };
        self.triple(subject, words.name(word), object, notes);
        Ok(())
    }

    /// In RDF a name is a variable in all rules or in none.
    fn admit_arguments(&mut self, rule: &Rule) -> Result<(), Refusal> {
        for argument in rule.body.iter().chain(&rule.head).flat_map(RuleAtom::arguments) {
            let (Argument::Variable(name) | Argument::Constant(Individual::Named(name))) = argument else {
                continue;
            };
            if *self.arguments.entry(name).or_insert(argument) != argument {
                let iri = self.names.terms.iri(name);
                return Err(Refusal(
                    format!("RDF cannot tell the variable <{iri}> from the individual"),
                    "rename the variable, or write functional syntax",
                ));
            }
        }
        Ok(())
    }

    /// Refuses a name that would be read back as a part of the mapping itself.
    fn unreserved(&self, name: Name, jobs: &[Job]) -> Result<(), Refusal> {
        match self.names.words.word(name) {
            Some(word) if jobs.contains(&word.job()) && !matches!(word, Word::First | Word::Rest) => {
                Err(Refusal(
                    format!("an assertion with <{}> would mean something else in RDF", word.iri()),
                    "rename it, or write functional syntax",
                ))
            }
            _ => Ok(()),
        }
    }

    fn assertion(
        &mut self,
        subject: Value<'t>,
        property: Name,
        object: Value<'t>,
        notes: &[Annotation],
    ) -> Result<(), Refusal> {
        self.unreserved(property, &[Job::States, Job::Constructs, Job::Part, Job::Facet])?;
        self.triple(subject, property, object, notes);
        Ok(())
    }

    /// An equivalence, as one triple for each two neighbours.
    fn chained<T: Copy>(
        &mut self,
        all: &[T],
        word: Word,
        value: fn(&mut Self, T) -> Value<'t>,
        notes: &[Annotation],
    ) -> Result<(), Refusal> {
        for pair in all.windows(2) {
            let (subject, object) = (value(self, pair[0]), value(self, pair[1]));
            self.triple(subject, self.names.words.name(word), object, notes);
        }
        Ok(())
    }

    /// A disjointness, as one triple if it has two members and as a node with a list otherwise.
    fn pairwise<T: Copy>(
        &mut self,
        all: &[T],
        [binary, mark, members]: [Word; 3],
        value: fn(&mut Self, T) -> Value<'t>,
        notes: &[Annotation],
    ) -> Result<(), Refusal> {
        if all.len() == 2 {
            return self.chained(all, binary, value, notes);
        }
        let list = self.list(all, value);
        self.holder(None, self.typed(mark, [(members, list)]), notes);
        Ok(())
    }

    /// The main triple of an axiom, and its reification if it has annotations.
    fn triple(&mut self, subject: Value<'t>, predicate: Name, object: Value<'t>, notes: &[Annotation]) {
        if notes.is_empty() {
            let (subject, mut pairs) = match subject {
                Value::Nested(pairs) => (None, pairs),
                subject => (Some(subject), Pairs::default()),
            };
            pairs.0.push((predicate, object));
            return self.done.push(Description { subject, pairs, is_aside: false });
        }
        let at = self.done.len();
        let (subject, object) = (self.labelled(subject), self.labelled(object));
        let pairs = Pairs(vec![(predicate, object.clone())]);
        self.done.insert(at, Description { subject: Some(subject.clone()), pairs, is_aside: false });
        self.reify(Word::Axiom, subject, predicate, object, notes);
    }

    fn reify(
        &mut self,
        mark: Word,
        subject: Value<'t>,
        predicate: Name,
        object: Value<'t>,
        notes: &[Annotation],
    ) {
        let parts = [
            (Word::AnnotatedSource, subject),
            (Word::AnnotatedProperty, Value::Iri(predicate)),
            (Word::AnnotatedTarget, object),
        ];
        let at = self.done.len();
        self.holder(None, self.typed(mark, parts), notes);
        self.done[at].is_aside = true;
    }

    /// A node that stands for the ontology, an axiom or an annotation, and bears its annotations.
    fn holder(&mut self, subject: Option<Value<'t>>, pairs: Pairs<'t>, notes: &[Annotation]) {
        let is_nested = notes.iter().any(|note| !note.annotations.is_empty());
        let subject = subject.or_else(|| is_nested.then(|| Value::Blank(self.fresh_label())));
        let at = self.done.len();
        self.done.push(Description { subject: subject.clone(), pairs, is_aside: false });
        for note in notes {
            let value = self.annotation_value(note.value);
            self.done[at].pairs.0.push((note.property, value.clone()));
            if let Some(subject) = subject.clone().filter(|_| !note.annotations.is_empty()) {
                logic::deep(|| {
                    self.reify(Word::Annotation, subject, note.property, value, &note.annotations)
                });
            }
        }
    }

    /// Gives a nested node or a list a label and a description of its own, so that two triples can point to
    /// it.
    fn labelled(&mut self, value: Value<'t>) -> Value<'t> {
        let pairs = match value {
            Value::Nested(pairs) => pairs,
            Value::List(mut members) if !members.is_empty() => {
                let first = members.remove(0);
                self.pairs([(Word::First, first), (Word::Rest, Value::List(members))])
            }
            _ => return value,
        };
        let label = Value::Blank(self.fresh_label());
        self.done.push(Description { subject: Some(label.clone()), pairs, is_aside: true });
        label
    }

    fn fresh_label(&mut self) -> String {
        self.labels += 1;
        format!("{LABEL}{}", self.labels)
    }

    pub(super) fn individual(&mut self, individual: Individual) -> Value<'t> {
        match individual {
            Individual::Named(name) => Value::Iri(name),
            Individual::Value(literal) => Value::Literal(self.names.terms.parts(literal)),
            Individual::Anonymous(name) => {
                let own = self.names.terms.iri(name).strip_prefix("_:").unwrap_or("");
                let is_portable = own.starts_with(|c: char| c.is_ascii_alphabetic())
                    && own.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'));
                if is_portable && !own.starts_with(LABEL) {
                    return Value::Blank(own.to_owned());
                }
                let label = self.relabelled.get(&name).cloned().unwrap_or_else(|| self.fresh_label());
                self.relabelled.insert(name, label.clone());
                Value::Blank(label)
            }
        }
    }

    fn annotation_value(&mut self, value: AnnotationValue) -> Value<'t> {
        self.individual(match value {
            AnnotationValue::Iri(name) => Individual::Named(name),
            AnnotationValue::Anonymous(name) => Individual::Anonymous(name),
            AnnotationValue::Literal(literal) => Individual::Value(literal),
        })
    }

    fn atom(&mut self, atom: &RuleAtom) -> Value<'t> {
        let (mark, predicate) = match *atom {
            RuleAtom::Class(class, _) => (Word::ClassAtom, Some((Word::ClassPredicate, self.class(class)))),
            RuleAtom::DataRange(range, _) => {
                (Word::DataRangeAtom, Some((Word::RangePredicate, self.concept(range, Sort::Data))))
            }
            RuleAtom::Role(role, ..) => {
                let mark =
                    if self.names.terms.sort(role) == Sort::Data { Word::DataAtom } else { Word::ObjectAtom };
                (mark, Some((Word::PropertyPredicate, self.role(role))))
            }
            RuleAtom::Same(..) => (Word::SameAtom, None),
            RuleAtom::Different(..) => (Word::DifferentAtom, None),
            RuleAtom::BuiltIn(name, ref arguments) => {
                let parts = [
                    (Word::BuiltinPredicate, Value::Iri(name)),
                    (Word::Arguments, self.list(arguments, Self::argument)),
                ];
                return Value::Nested(self.typed(Word::BuiltinAtom, parts));
            }
        };
        let arguments: Vec<_> =
            atom.arguments().into_iter().map(|argument| self.argument(argument)).collect();
        let arguments = [Word::Argument1, Word::Argument2].into_iter().zip(arguments);
        Value::Nested(self.typed(mark, predicate.into_iter().chain(arguments)))
    }

    fn argument(&mut self, argument: Argument) -> Value<'t> {
        match argument {
            Argument::Constant(individual) => self.individual(individual),
            Argument::Variable(name) => {
                if self.variables.insert(name) {
                    let pairs = self.typed(Word::Variable, []);
                    self.done.push(Description { subject: Some(Value::Iri(name)), pairs, is_aside: true });
                }
                Value::Iri(name)
            }
        }
    }
}

fn word_for<T: PartialEq>(table: &[(Word, T)], key: T) -> Word {
    table.iter().find(|entry| entry.1 == key).expect("lowering leaves only OWL").0
}
