//! Translations into logics that the tableau decides. Each can prove only one of the two answers.

mod fusion;
mod worlds;

use logic::{Axiom, Budget, Concept, Individual, Terms};
use tableau::{Error, Reasoner};

pub(crate) use fusion::Fusion;
pub(crate) use worlds::Worlds;

use crate::tbox::TBox;

pub(crate) trait Translation {
    /// The answer that carries over from the translation to the TBox.
    const PROVES: bool;

    /// What holds of the translated names, whatever the TBox.
    fn background(&self) -> Vec<Axiom> {
        Vec::new()
    }

    /// What says that the first side is included in the second.
    fn inclusion(&mut self, terms: &mut Terms, tbox: &TBox, sides: [Concept; 2]) -> Vec<Axiom>;

    /// The translation of a concept, and valid inclusions that help with it.
    fn concept(&mut self, terms: &mut Terms, tbox: &TBox, concept: Concept) -> (Concept, Vec<Axiom>);
}

/// A tableau that holds a translated TBox.
pub(crate) struct Sketch<T> {
    translation: T,
    pub reasoner: Reasoner,
    instance: Individual,
}

impl<T: Translation> Sketch<T> {
    pub fn new(terms: &mut Terms, tbox: &TBox, mut translation: T, budget: &Budget) -> Result<Self, Error> {
        let mut axioms = translation.background();
        for inclusion in &tbox.inclusions {
            axioms.extend(translation.inclusion(terms, tbox, [inclusion.sub, inclusion.sup]));
        }
        Ok(Self {
            reasoner: Reasoner::new(terms, &axioms, budget)?,
            translation,
            instance: terms.fresh_individual(),
        })
    }

    /// Whether the concept is satisfiable, if this translation shows it.
    pub fn decide(
        &mut self,
        terms: &mut Terms,
        tbox: &TBox,
        concept: Concept,
        budget: &Budget,
    ) -> Result<Option<bool>, Error> {
        self.reasoner.set_budget(budget);
        let (concept, lemmas) = self.translation.concept(terms, tbox, concept);
        for lemma in lemmas.iter().filter_map(|lemma| lemma.formula(terms)).collect::<Vec<_>>() {
            self.reasoner.assert(terms, lemma)?;
        }
        let membership = terms.member(self.instance, concept);
        Ok(Some(self.reasoner.is_satisfiable(terms, &[membership])?).filter(|&answer| answer == T::PROVES))
    }
}
