//! Deciding the translation.
//!
//! It follows from the axioms, so if it has no model they have none. A model of it is one of theirs if each negated
//! operator that it takes to be false is false. In a finite model that is again a question for the tableau.

use logic::{Axiom, Budget, Concept, Formula, Signature, Terms, Witness, iri};
use tableau::{Error, Outcome, Reasoner};

use crate::finite::Finite;
use crate::translate::{Denial, Translator};
use crate::{Division, MOST_DIVISIONS, Model, Verdict};

/// After the first model, those with up to this many objects beside the individuals are tried.
const MOST_EXTRAS: usize = 3;

/// Decides the axioms by the tableau, with a whole model or a relaxation that has none.
pub fn decide_by_translation(
    terms: &mut Terms,
    axioms: &[&Axiom],
    budget: &Budget,
) -> Result<Verdict, Error> {
    let mut translator = Translator::new(terms, axioms);
    let mut plain: Vec<_> =
        axioms.iter().enumerate().map(|(index, axiom)| translator.axiom(terms, index, axiom)).collect();
    let (claims, denials) = (translator.claims.len().min(MOST_DIVISIONS), translator.denials.clone());
    translator.instantiate(terms, &mut plain);

    let individuals = Signature::of(terms, axioms.iter().copied()).individuals;
    let mentions: Vec<_> = individuals.iter().map(|&a| Axiom::ClassAssertion(a, Concept::TOP)).collect();
    let mut reasoner = Reasoner::new(terms, plain.iter().chain(&mentions), budget)?;
    let mut observed: Vec<_> = denials.iter().map(|denial| terms.negation(denial.atom)).collect();
    observed.extend(translator.claims[..claims].iter().map(|claim| claim.translation));

    let (mut domain, mut bound, mut doubt) = (Vec::from_iter(individuals), Vec::new(), None);
    for _ in 0..=MOST_EXTRAS {
        if let Outcome::Satisfiable(values) = reasoner.solve(terms, &bound, &observed)? {
            let ((are_denied, are_true), witness) = (values.split_at(denials.len()), reasoner.witness());
            let mut found =
                Found { finite: Finite::new(terms, &witness, &plain), translator: &mut translator, budget };
            let denied = denials.iter().zip(are_denied).filter_map(|(denial, &is)| is.then_some(denial));
            doubt = found.first_unconfirmed(terms, denied)?;
            if doubt.is_none() {
                let divisions = found.divisions(terms, are_true);
                let witness = public(terms, witness);
                return Ok(Verdict::Consistent(Model { witness, is_whole: true, divisions }));
            }
        } else if bound.is_empty() {
            return Ok(Verdict::Inconsistent(plain));
        }
        domain.push(terms.fresh_individual());
        let objects = terms.one_of(domain.iter().copied());
        bound = vec![terms.subsumed(Concept::TOP, objects)];
    }
    Ok(Verdict::Unknown(doubt.expect("the first model left a doubt")))
}

/// A model of the translation.
struct Found<'a> {
    finite: Option<Finite<'a>>,
    translator: &'a mut Translator,
    budget: &'a Budget,
}

impl Found<'_> {
    /// The axiom of the first operator that is not shown to be false.
    fn first_unconfirmed<'d>(
        &mut self,
        terms: &mut Terms,
        denials: impl Iterator<Item = &'d Denial>,
    ) -> Result<Option<usize>, Error> {
        for denial in denials {
            if self.may_hold(terms, denial)? {
                return Ok(Some(denial.axiom));
            }
        }
        Ok(None)
    }

    fn may_hold(&mut self, terms: &mut Terms, denial: &Denial) -> Result<bool, Error> {
        let Some(finite) = &self.finite else { return Ok(true) };
        let (claims, denials) = (self.translator.claims.len(), self.translator.denials.len());
        let claim = Axiom::Formula(self.translator.formula(terms, denial.home, denial.operator, true));
        // The model fixes every name but those that this translation has made.
        let mut fixed = Signature::of(terms, [&claim]);
        fixed.classes.retain(|&class| !terms.iri(class).starts_with(iri::INTERNAL));
        for own in self.translator.claims[claims..].iter().flat_map(|it| self.translator.parts.cut_by(it.cut))
        {
            fixed.properties.retain(|&(sort, name)| terms.property(sort, name) != own.1);
        }
        self.translator.denials.truncate(denials);
        let Some(diagram) = finite.diagram(terms, &fixed) else { return Ok(true) };
        Reasoner::new(terms, diagram.iter().chain([&claim]), self.budget)?.is_satisfiable(terms, &[])
    }

    fn divisions(&mut self, terms: &mut Terms, are_true: &[bool]) -> Vec<Division> {
        let (Some(finite), Translator { claims, parts, .. }) = (&self.finite, &mut *self.translator) else {
            return Vec::new();
        };
        let mut divisions = Vec::new();
        for (claim, _) in claims.iter().zip(are_true).filter(|it| *it.1 && it.0.translation != Formula::FALSE)
        {
            let mut links = [Vec::new(), Vec::new()];
            for (property, _) in parts.cut_by(claim.cut) {
                let Some((name, _)) = terms.directed(property) else { continue };
                for (links, part) in links.iter_mut().zip(claim.operands) {
                    let role = parts.role(terms, part, property);
                    links.extend(finite.links(terms, role, name));
                }
            }
            divisions.push(Division { axiom: claim.axiom, operator: claim.operator, links });
        }
        divisions
    }
}

/// The witness without the cuts and the atoms.
fn public(terms: &Terms, mut witness: Witness) -> Witness {
    let is_public = |name| !terms.iri(name).starts_with(iri::INTERNAL);
    witness.links.retain(|link| is_public(link.property));
    witness.elements.iter_mut().for_each(|element| element.classes.retain(|&class| is_public(class)));
    witness
}
