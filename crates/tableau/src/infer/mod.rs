//! Lists of what follows: subsumptions, types, instances and facts.

mod facts;
mod sieve;
mod taxonomy;
mod told;

pub use facts::Scope;
use logic::{Concept, Individual, Name, Terms};
use sieve::{Inquiry, Targets};
pub use taxonomy::{Group, Taxonomy};
use told::Told;

use crate::program::{Cid, Root};
use crate::search::Subject;
use crate::{Error, Feature, Outcome, Reasoner, Unsupported, lite};

/// Is told, now and then, how many steps are done and how many there are. Each round counts from zero.
pub type Progress<'a> = &'a mut dyn FnMut(usize, usize);

/// A list, or `None` if the axioms are inconsistent, so that everything follows.
pub type Listed<T> = Result<Option<T>, Error>;

fn in_question(feature: Feature) -> Unsupported {
    Unsupported { axiom: None, feature }
}

impl Reasoner {
    /// The hierarchy of some distinct classes.
    pub fn classify(&mut self, terms: &mut Terms, classes: &[Name], progress: Progress) -> Listed<Taxonomy> {
        let concepts = self.classes(terms, classes)?;
        let targets = Targets::new(&mut self.search.program, concepts.clone());
        let Some(mut subsumers) = self.subsumers(&concepts, &targets, progress)? else { return Ok(None) };
        Ok(subsumers.pop().flatten().map(|universal| Taxonomy::new(classes, &universal, &subsumers)))
    }

    /// Those of the classes that can have no instance, in their order.
    pub fn unsatisfiable(
        &mut self,
        terms: &mut Terms,
        classes: &[Name],
        progress: Progress,
    ) -> Listed<Vec<Name>> {
        let concepts = self.classes(terms, classes)?;
        let Some(subsumers) = self.subsumers(&concepts, &Targets::default(), progress)? else {
            return Ok(None);
        };
        Ok(Some(
            classes
                .iter()
                .zip(subsumers)
                .filter_map(|(&class, above)| above.is_none().then_some(class))
                .collect(),
        ))
    }

    /// For each individual, those of the classes that it must be in, in their order.
    pub fn types(
        &mut self,
        terms: &mut Terms,
        classes: &[Name],
        individuals: &[Name],
        progress: Progress,
    ) -> Listed<Vec<Vec<Name>>> {
        let concepts: Vec<_> = classes.iter().map(|&class| terms.class(class)).collect();
        let names = |types: Vec<u32>| types.into_iter().map(|index| classes[index as usize]).collect();
        let types = self.memberships(terms, &concepts, individuals, progress)?;
        Ok(types.map(|types| types.into_iter().map(names).collect()))
    }

    /// Those of the individuals that must be in the concept, in their order.
    pub fn instances(
        &mut self,
        terms: &mut Terms,
        concept: Concept,
        individuals: &[Name],
        progress: Progress,
    ) -> Listed<Vec<Name>> {
        let Some(types) = self.memberships(terms, &[concept], individuals, progress)? else {
            return Ok(None);
        };
        Ok(Some(
            individuals.iter().zip(types).filter_map(|(&name, types)| types.first().map(|_| name)).collect(),
        ))
    }

    /// For each class and then for ⊤, unless it is unsatisfiable, targets that subsume it, from which the other
    /// targets that do so follow by transitivity. The targets are the classes, or none.
    fn subsumers(
        &mut self,
        classes: &[Cid],
        targets: &Targets,
        progress: Progress,
    ) -> Listed<Vec<Option<Vec<u32>>>> {
        if !self.has_model(&[])? {
            return Ok(None);
        }
        let told = Told::new(&self.search.program, classes);
        let asked = (0..classes.len()).filter(|&index| told.is_asked(index)).map(|index| classes[index]);
        let mut inquiries: Vec<_> =
            asked.chain([Cid::TOP]).map(|concept| Inquiry::new(Subject::Instance(concept))).collect();
        self.saturate(&mut inquiries, targets, progress)?;
        let is_consistent = self.sift(&mut inquiries, targets, progress);
        // The supposed instances would be in the way of later questions.
        self.search.forget_choices();
        let mut found = inquiries.into_iter().map(Inquiry::finish);
        Ok(is_consistent?.then(|| told.complete(&mut found).into_iter().chain(found).collect()))
    }

    /// For each individual, the indexes of the concepts that it must be in.
    fn memberships(
        &mut self,
        terms: &Terms,
        concepts: &[Concept],
        individuals: &[Name],
        progress: Progress,
    ) -> Listed<Vec<Vec<u32>>> {
        let roots = self.roots(terms, individuals)?;
        let concepts = self.concepts(terms, concepts)?;
        let targets = Targets::new(&mut self.search.program, concepts);
        let mut inquiries: Vec<_> =
            roots.into_iter().map(|root| Inquiry::new(Subject::Individual(root))).collect();
        let is_consistent = self.sift_individuals(&mut inquiries, &targets, progress)?;
        Ok(is_consistent.then(|| inquiries.into_iter().filter_map(Inquiry::finish).collect()))
    }

    fn has_model(&mut self, assumptions: &[Cid]) -> Result<bool, Error> {
        Ok(matches!(self.search.solve(assumptions, &[], &self.budget)?, Outcome::Satisfiable(_)))
    }

    fn classes(&mut self, terms: &mut Terms, classes: &[Name]) -> Result<Vec<Cid>, Unsupported> {
        let concepts: Vec<_> = classes.iter().map(|&class| terms.class(class)).collect();
        self.concepts(terms, &concepts)
    }

    fn concepts(&mut self, terms: &Terms, concepts: &[Concept]) -> Result<Vec<Cid>, Unsupported> {
        self.require_covered(|| concepts.iter().all(|&c| lite::is_covered_concept(terms, c, false, true)))?;
        concepts
            .iter()
            .map(|&concept| self.search.program.concept(terms, concept).map_err(in_question))
            .collect()
    }

    fn roots(&mut self, terms: &Terms, individuals: &[Name]) -> Result<Vec<Root>, Unsupported> {
        let root = |&name| self.search.program.root(terms, Individual::Named(name)).map_err(in_question);
        individuals.iter().map(root).collect()
    }
}
