//! Subsumptions and types as pairs of names: a table, statements or an ontology.

use std::fmt;
use std::path::Path;

use logic::{Annotation, AnnotationValue, Axiom, Concept, Entity, Individual, LiteralParts, Terms, iri};
use rayon::slice::ParallelSliceMut;
use rustc_hash::FxHashMap;
use syntax::Document;
use tableau::Taxonomy;

use super::{INCOMPLETE, Name, classes, individuals};
use crate::{Error, Export, KnowledgeBase, Syntax, export};

/// How many of the classes above something are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// The most specific ones, and of a class also its equivalents.
    Direct,
    /// Every one.
    All,
}

/// Classes or individuals, each with classes that it falls under. They are displayed as `.dl` statements.
///
/// `Thing` is left out, and so is each class under itself. An unsatisfiable class has the one pair with `Nothing`.
#[derive(Clone, Debug)]
pub struct Inferences {
    subject: Entity,
    /// Both are in the order of their IRIs.
    subjects: Vec<Name>,
    classes: Vec<Name>,
    /// Indexes of a subject and a class, in ascending order.
    pairs: Vec<(u32, u32)>,
    /// The classes that are equivalent to `Thing`, which no pair says.
    universal: Vec<u32>,
    is_complete: bool,
}

impl KnowledgeBase {
    /// Each class with the classes that subsume it.
    pub fn subsumptions(&mut self, extent: Extent) -> Result<Inferences, Error> {
        self.settle();
        let mut classes = classes(&self.signature());
        let taxonomy = self.taxonomy(&classes)?;
        let nothing = self.cx.terms.name(&Name::built_in("Nothing").iri);
        let above = |&class: &logic::Name| match (taxonomy.group_of(class), extent) {
            (None, _) => vec![nothing],
            (Some(_), Extent::All) => taxonomy.subsumers(class).collect(),
            (Some(own), Extent::Direct) => {
                let near = taxonomy.groups[own].parents.iter().copied().chain([own]);
                members(&taxonomy, near).filter(|&other| other != class).collect()
            }
        };
        let (above, subjects): (Vec<_>, _) = (classes.iter().map(above).collect(), classes.clone());
        classes.push(nothing);
        let universal = &taxonomy.groups[Taxonomy::TOP].classes;
        Ok(self.inferences((Entity::Class, &subjects), &classes, &above, universal))
    }

    /// Each named individual with the classes that it is in.
    pub fn types(&mut self, extent: Extent) -> Result<Inferences, Error> {
        self.settle();
        let signature = self.signature();
        let (classes, individuals) = (classes(&signature), individuals(&signature));
        let mut types = self.all_types(&classes, &individuals)?;
        if extent == Extent::Direct {
            let taxonomy = self.taxonomy_of_types(&types)?;
            for types in &mut types {
                *types = members(&taxonomy, taxonomy.most_specific(types)).collect();
            }
        }
        Ok(self.inferences((Entity::Individual, &individuals), &classes, &types, &[]))
    }

    /// Writes inferences out as an ontology of their own, with the prefixes of this knowledge base.
    pub fn export_inferences(&mut self, inferences: &Inferences, syntax: Syntax) -> Result<Export, Error> {
        self.settle();
        let terms = &mut self.cx.terms;
        let mut document = Document { prefixes: self.document.prefixes.clone(), ..Document::default() };
        if syntax != Syntax::DL {
            document.kb.statements.extend(inferences.declarations(terms).into_iter().map(Into::into));
        }
        document.kb.statements.extend(inferences.axioms(terms).into_iter().map(Into::into));
        document.header.annotations.extend((!inferences.is_complete).then(|| comment(terms, INCOMPLETE)));
        self.cx.export(&document, syntax.0)
    }

    /// `above` has the classes of each subject.
    fn inferences(
        &self,
        (subject, subjects): (Entity, &[logic::Name]),
        classes: &[logic::Name],
        above: &[Vec<logic::Name>],
        universal: &[logic::Name],
    ) -> Inferences {
        let sorted = |entity, names: &[logic::Name]| {
            let mut names = names.to_vec();
            names.sort_unstable_by_key(|&name| self.cx.terms.iri(name));
            (self.names(entity, &names), names.into_iter().zip(0..).collect::<FxHashMap<_, u32>>())
        };
        let ((subject_names, rows), (mut classes, columns)) =
            (sorted(subject, subjects), sorted(Entity::Class, classes));
        let nothing = Name::built_in("Nothing");
        classes
            .iter_mut()
            .filter(|class| class.iri == nothing.iri)
            .for_each(|class| class.clone_from(&nothing));
        let mut pairs = Vec::new();
        for (subject, above) in subjects.iter().zip(above) {
            pairs.extend(above.iter().map(|class| (rows[subject], columns[class])));
        }
        pairs.par_sort_unstable();
        let universal = universal.iter().map(|class| columns[class]).collect();
        Inferences { subject, subjects: subject_names, classes, pairs, universal, is_complete: self.vouch() }
    }
}

fn members(
    taxonomy: &Taxonomy,
    groups: impl IntoIterator<Item = usize>,
) -> impl Iterator<Item = logic::Name> {
    groups.into_iter().flat_map(|group| &taxonomy.groups[group].classes).copied()
}

fn comment(terms: &mut Terms, lexical: &str) -> Annotation {
    let datatype = terms.name(&format!("{}string", iri::XSD));
    let value = AnnotationValue::Literal(terms.literal(LiteralParts { lexical, datatype, language: None }));
    Annotation { property: terms.name(&format!("{}comment", iri::RDFS)), value, annotations: Box::default() }
}

impl Inferences {
    /// The class or individual, and the class that it falls under, sorted bytewise by their IRIs.
    pub fn pairs(&self) -> impl ExactSizeIterator<Item = (&Name, &Name)> {
        self.pairs
            .iter()
            .map(|&(subject, class)| (&self.subjects[subject as usize], &self.classes[class as usize]))
    }

    /// False if statements were set aside, from which more may follow.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// One line for each pair: two IRIs and a tab between them.
    pub fn to_tsv(&self) -> String {
        self.pairs().flat_map(|(subject, class)| [&subject.iri, "\t", &class.iri, "\n"]).collect()
    }

    /// Saves that table as [`Export::save`] does.
    pub fn save_tsv(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        export::save(&self.to_tsv(), path.as_ref())
    }

    fn declarations(&self, terms: &mut Terms) -> Vec<Axiom> {
        let nothing = Name::built_in("Nothing");
        let classes =
            self.classes.iter().filter(|&class| *class != nothing).map(|name| (Entity::Class, name));
        let individuals = self.subjects.iter().filter(|_| self.subject == Entity::Individual);
        let all = classes.chain(individuals.map(|name| (Entity::Individual, name)));
        all.map(|(entity, name)| Axiom::Declaration(entity, terms.name(&name.iri))).collect()
    }

    fn axioms(&self, terms: &mut Terms) -> Vec<Axiom> {
        if self.subject == Entity::Individual {
            let assertion = |(individual, class): (&Name, _)| {
                Axiom::ClassAssertion(Individual::Named(terms.name(&individual.iri)), concept(terms, class))
            };
            return self.pairs().map(assertion).collect();
        }
        let universal = self.universal.iter().map(|&class| concept(terms, &self.classes[class as usize]));
        let mut inclusions: Vec<_> = universal.map(|class| (Concept::TOP, class)).collect();
        inclusions.extend(self.pairs().map(|(sub, sup)| (concept(terms, sub), concept(terms, sup))));
        let places: FxHashMap<_, usize> = inclusions.iter().copied().zip(0..).collect();
        let axiom = |(place, &(sub, sup)): (usize, &(Concept, Concept))| match places.get(&(sup, sub)) {
            Some(&converse) => (place < converse).then(|| Axiom::EquivalentClasses([sub, sup].into())),
            None => Some(Axiom::SubClassOf(sub, sup)),
        };
        inclusions.iter().enumerate().filter_map(axiom).collect()
    }
}

fn concept(terms: &mut Terms, class: &Name) -> Concept {
    if class.iri.strip_prefix(iri::OWL) == Some("Nothing") {
        return Concept::BOTTOM;
    }
    let name = terms.name(&class.iri);
    terms.class(name)
}

impl fmt::Display for Inferences {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let statement = |(subject, class)| match self.subject {
            Entity::Individual => format!("{class}({subject})\n"),
            _ => format!("{subject} SubClassOf {class}\n"),
        };
        let mut lines: Vec<_> = self.pairs().map(statement).collect();
        lines.par_sort_unstable();
        lines.iter().try_for_each(|line| out.write_str(line))
    }
}
