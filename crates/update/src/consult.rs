//! Questions to the tableau. Their answers only make the result smaller, so their number can be bounded.

use logic::{Axiom, Budget, Formula, Individual, Part, Terms};
use rustc_hash::FxHashSet;
use tableau::{Error, Reasoner};

use crate::Problem;
use crate::before::Candidate;

/// How many countermodels one round of optional questions may cost. Proofs are not counted.
pub(crate) const PATIENCE: usize = 512;

/// More clauses than this are not compared with each other.
pub(crate) const MOST_PREMISES: usize = 512;

/// A longer list of different individuals is cut down to the nearby ones.
const SHORT_LIST: usize = 256;

/// Which questions the axioms entail. After `patience` countermodels the rest count as not entailed.
///
/// Each is asked alone: a warm reasoner mends its model for one assumption much faster than it finds a model
/// that refutes many questions at once.
pub(crate) fn entailed(
    terms: &mut Terms,
    reasoner: &mut Reasoner,
    questions: &[Formula],
    mut patience: usize,
) -> Result<Vec<bool>, Error> {
    let answer = |&question: &Formula| {
        if patience == 0 || [Formula::TRUE, Formula::FALSE].contains(&question) {
            return Ok(question == Formula::TRUE);
        }
        let opposite = terms.negation(question);
        let is_refuted = reasoner.is_satisfiable(terms, &[opposite])?;
        patience -= usize::from(is_refuted);
        Ok(!is_refuted)
    };
    questions.iter().map(answer).collect()
}

/// The part of the result that is certain from the start and lies near the update: the TBox, the RBox, the
/// effects, and the surviving assertions about some individuals. It is loaded when first asked.
pub(crate) struct Neighbourhood<'a> {
    certain: Vec<&'a Axiom>,
    near: FxHashSet<Individual>,
    budget: &'a Budget,
    reasoner: Option<Reasoner>,
}

impl<'a> Neighbourhood<'a> {
    /// The `literals` are the unconditional effects.
    pub(crate) fn new(problem: Problem<'a>, literals: &'a [Axiom], candidates: &[Candidate]) -> Self {
        let mut outdated = candidates.iter().filter(|it| !it.survives).map(|it| it.index).peekable();
        let stays =
            |&(index, axiom): &(usize, &Axiom)| outdated.next_if_eq(&index).is_none() && axiom.is_logical();
        let staying = problem.kb.axioms().enumerate().filter(stays).map(|(_, axiom)| axiom);
        let touched = problem.effects.iter().flat_map(|effect| effect.change.atom.individuals());
        let touched = touched.filter(|a| !matches!(a, Individual::Value(_)));
        let subject = |candidate: &Candidate| match problem.kb.statements[candidate.index].axiom {
            Axiom::ClassAssertion(a, _) | Axiom::RoleAssertion(_, a, _) => Some(a),
            _ => None,
        };
        let subjects = candidates.iter().filter(|_| candidates.len() <= MOST_PREMISES).filter_map(subject);
        let (certain, near) = (staying.chain(literals).collect(), touched.chain(subjects).collect());
        Self { certain, near, budget: problem.budget, reasoner: None }
    }

    /// Which questions follow from the neighbourhood, as far as patience goes.
    pub(crate) fn entailed(&mut self, terms: &mut Terms, questions: &[Formula]) -> Result<Vec<bool>, Error> {
        if questions.iter().all(|&question| question == Formula::TRUE) {
            return Ok(vec![true; questions.len()]);
        }
        let reasoner = match &mut self.reasoner {
            Some(reasoner) => reasoner,
            None => {
                let reasoner = self.load(terms)?;
                self.reasoner.insert(reasoner)
            }
        };
        entailed(terms, reasoner, questions, PATIENCE)
    }

    fn load(&self, terms: &Terms) -> Result<Reasoner, Error> {
        let (mut axioms, mut shortened) = (Vec::new(), Vec::new());
        for &axiom in &self.certain {
            match axiom {
                Axiom::DifferentIndividuals(all) if all.len() > SHORT_LIST => {
                    let near = all.iter().copied().filter(|a| self.near.contains(a));
                    shortened.push(Axiom::DifferentIndividuals(near.collect()));
                }
                _ if !axiom.is_assertion() || self.is_near(terms, axiom) => axioms.push(axiom),
                _ => {}
            }
        }
        Reasoner::new(terms, axioms.into_iter().chain(&shortened), self.budget).map_err(|error| match error {
            // The index is not one of the knowledge base.
            Error::Unsupported(cause) => tableau::Unsupported { axiom: None, ..cause }.into(),
            stopped => stopped,
        })
    }

    fn is_near(&self, terms: &Terms, assertion: &Axiom) -> bool {
        let mut near = false;
        let mut note = |part| near |= matches!(part, Part::Individual(a) if self.near.contains(&a));
        assertion.parts(|part| match part {
            Part::Formula(_) => part.descend(terms, &mut FxHashSet::default(), &mut note),
            _ => note(part),
        });
        near
    }
}
