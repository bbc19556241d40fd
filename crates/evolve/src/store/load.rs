//! Builds a store from a knowledge base, and checks it on the way.

use logic::{
    Atom, Axiom, Concept, ConceptKind, Fact, Formula, FormulaKind, Individual, KnowledgeBase, Terms, deep,
};
use rustc_hash::FxHashMap;

use super::Store;
use super::abox::ABox;
use super::ground::{Clash, Ground, is_value};
use super::identify::World;
use super::names::Names;
use crate::tbox::TBox;
use crate::{Conflict, Refusal, Semantics};

impl Store {
    /// Indexes a knowledge base in linear time, or refuses one that is inconsistent or outside the logic.
    pub fn new(terms: &mut Terms, kb: &KnowledgeBase, semantics: Semantics) -> Result<Self, Refusal> {
        let tbox = TBox::new(terms, kb, semantics)?;
        let names = Names::new(terms, kb, &tbox)?;
        // One is a subject, and the old and the new facts may each need one for every role.
        let stranger = |number| Individual::Anonymous(terms.name(&format!("_:?stranger{number}")));
        let strangers = (0..=2 * tbox.role_count()).map(stranger).collect();
        let stated = FxHashMap::with_capacity_and_hasher(kb.statements.len(), Default::default());
        let (abox, compound) = (ABox::new(&tbox), FxHashMap::default());
        let mut store = Self { tbox, names, abox, stated, compound, strangers };
        let mut facts = Vec::new();
        for (statement, axiom) in kb.axioms().enumerate().filter(|(_, axiom)| axiom.is_assertion()) {
            facts.clear();
            if split(terms, axiom, &mut facts).is_none() {
                return Err(Refusal::outside(
                    statement,
                    "a DL-Lite assertion is a conjunction of positive facts",
                ));
            }
            store.load(terms, statement, &facts)?;
        }
        match (World { tbox: &store.tbox, aboxes: &[&store.abox] }).violation() {
            Some(found) => {
                let mut axioms = found.axioms;
                let sources = found.atoms.iter().filter_map(|&atom| {
                    let source = store.abox.sources(atom, &store.tbox).next();
                    axioms.extend(source.unwrap_or(atom.about_anything()).why_implies(atom, &store.tbox));
                    source
                });
                let sources: Vec<Ground> = sources.collect();
                Err(store.inconsistent(&sources, axioms, true))
            }
            None => Ok(store),
        }
    }

    fn load(&mut self, terms: &mut Terms, statement: usize, facts: &[Fact]) -> Result<(), Refusal> {
        for &fact in facts {
            let admitted = self.names.admit(terms, fact, &self.tbox);
            let (ground, breach) = admitted.map_err(|reason| Refusal::outside(statement, reason))?;
            let rival = self.abox.rivals(ground, &self.tbox).first().copied();
            self.stated.entry(ground).or_default().push((statement, fact));
            self.abox.insert(ground);
            if facts.len() > 1 {
                self.compound.entry(statement).or_default().push(ground);
            }
            if let Some(axioms) = breach.or_else(|| ground.defect(&self.tbox)) {
                return Err(self.inconsistent(&[ground], axioms, false));
            }
            if let Some(rival) = rival {
                let clash = ground.clash(rival, &self.tbox).expect("rivals clash");
                let names = rests_on_names(ground, clash);
                return Err(self.inconsistent(&[ground, rival], clash.axioms(&self.tbox), names));
            }
        }
        Ok(())
    }

    fn inconsistent(&self, facts: &[Ground], axioms: Vec<usize>, unique_names: bool) -> Refusal {
        let mut statements = self.with_equalities(axioms, facts);
        statements.extend(facts.iter().filter_map(|&fact| self.first(fact)).map(|(statement, _)| statement));
        Refusal::Inconsistent(Conflict { unique_names, ..Conflict::among(statements) })
    }
}

/// Whether the clash would vanish if two names could denote one object.
pub(super) fn rests_on_names(fact: Ground, clash: Clash) -> bool {
    matches!((clash, fact), (Clash::Fillers(..), Ground::Link(_, _, to)) if !is_value(to))
}

/// Collects the facts of which an assertion is the conjunction. Equalities and inequalities have none.
fn split(terms: &Terms, axiom: &Axiom, facts: &mut Vec<Fact>) -> Option<()> {
    match *axiom {
        Axiom::ClassAssertion(subject, concept) => split_concept(terms, subject, concept, facts)?,
        Axiom::RoleAssertion(role, from, to) => facts.push(Fact::Atom(Atom::Role(role, from, to))),
        Axiom::Formula(formula) => split_formula(terms, formula, facts)?,
        Axiom::SameIndividual(_) | Axiom::DifferentIndividuals(_) => {}
        _ => return None,
    }
    Some(())
}

fn split_formula(terms: &Terms, formula: Formula, facts: &mut Vec<Fact>) -> Option<()> {
    match terms[formula] {
        FormulaKind::True => {}
        FormulaKind::Member(subject, concept) => split_concept(terms, subject, concept, facts)?,
        FormulaKind::Related(role, from, to) => facts.push(Fact::Atom(Atom::Role(role, from, to))),
        FormulaKind::And(ref parts) => {
            deep(|| parts.iter().try_for_each(|&part| split_formula(terms, part, facts)))?
        }
        _ => return None,
    }
    Some(())
}

fn split_concept(terms: &Terms, subject: Individual, concept: Concept, facts: &mut Vec<Fact>) -> Option<()> {
    match terms[concept] {
        ConceptKind::Top => {}
        ConceptKind::Class(class) => facts.push(Fact::Atom(Atom::Class(class, subject))),
        ConceptKind::HasValue(role, filler) => facts.push(Fact::Atom(Atom::Role(role, subject, filler))),
        ConceptKind::Exists(role, Concept::TOP) | ConceptKind::AtLeast(1, role, Concept::TOP) => {
            facts.push(Fact::Exists(subject, role));
        }
        ConceptKind::And(ref parts) => {
            deep(|| parts.iter().try_for_each(|&part| split_concept(terms, subject, part, facts)))?;
        }
        _ => return None,
    }
    Some(())
}
