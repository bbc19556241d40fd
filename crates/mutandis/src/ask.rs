//! Consistency, satisfiability and entailment.

use std::slice;

use logic::{Axiom, Concept, Signature, Statement};
use syntax::Document;
use syntax::dl::{Renderer, Scope};
use tableau::Reasoner;

use crate::context::Context;
use crate::model::excerpt;
use crate::{Answer, Citation, Diagnostic, Error, Input, KnowledgeBase, Note, Verdict, Witness};

/// The logical statements of a query.
pub(crate) struct Query {
    /// Those that define a class which the knowledge base lacks.
    pub abbreviations: Vec<Statement>,
    pub goals: Vec<Statement>,
}

/// A statement that does not follow, the countermodel in words, and all of it if that is wanted.
type Failure = (Citation, Vec<Note>, Option<Witness>);

impl KnowledgeBase {
    /// Whether the knowledge base has a model.
    pub fn check(&mut self) -> Result<Answer, Error> {
        if self.ledger.is_some() && !self.cx.options.witnesses {
            return Ok(Answer::yes("consistent"));
        }
        self.settle();
        self.decide_consistency()
            .map(|answer| self.qualified(answer, Verdict::No))
            .or_else(Answer::or_unknown)
    }

    /// Whether a concept, in the `.dl` notation, has an instance in some model.
    pub fn sat(&mut self, concept: &Input) -> Result<Answer, Error> {
        self.settle();
        self.decide_satisfiability(concept)
            .map(|answer| self.qualified(answer, Verdict::No))
            .or_else(Answer::or_unknown)
    }

    /// Whether each statement of the query holds in every model. Its anonymous individuals are existential, and
    /// a new name that it introduces with `define` is an abbreviation.
    pub fn entails(&mut self, query: &Input) -> Result<Answer, Error> {
        let decide = |kb: &mut Self| {
            let formulas = kb.cx.terms.count_formulas();
            let query = kb.query(query)?;
            if let Some(answer) = kb.entails_locally(&query) {
                // Only the query and the window's reasoner had them.
                kb.cx.terms.forget_formulas(formulas);
                return Ok(answer);
            }
            kb.settle();
            kb.decide_query(&query)
        };
        self.briefly(decide).or_else(Answer::or_unknown)
    }

    pub(crate) fn is_consistent(&mut self) -> Result<bool, Error> {
        let (cx, document, reasoner) = self.prepared()?;
        let is_consistent =
            reasoner.is_satisfiable(&cx.terms, &[]).map_err(|error| cx.refusal(document, error))?;
        log::info!("decided consistency");
        Ok(is_consistent)
    }

    fn decide_consistency(&mut self) -> Result<Answer, Error> {
        let hint = Note::new("`mutandis explain` shows the statements in conflict", []);
        let inconsistent = Answer::no("inconsistent").noting([hint]);
        if self.is_dynamic(&[]) {
            return self.decide_dynamic(&[], [Answer::yes("consistent"), inconsistent]);
        }
        if self.is_modal(&[]) {
            let is_consistent = self.is_ever_satisfiable(Concept::TOP)?;
            return Ok(if is_consistent { Answer::yes("consistent") } else { Answer::no("inconsistent") });
        }
        if !self.is_consistent()? {
            return Ok(inconsistent);
        }
        let (cx, document, reasoner) = self.prepared()?;
        Ok(Answer::yes("consistent").shown_by(cx.witness(document, || reasoner.witness())?))
    }

    fn decide_satisfiability(&mut self, concept: &Input) -> Result<Answer, Error> {
        let source = self.open(slice::from_ref(concept))?[0];
        let concept =
            self.cx.parse(|inputs, terms| Scope::new(&self.document).concept(inputs, terms, source))?;
        let instance = self.cx.terms.fresh_individual();
        let membership = [Axiom::ClassAssertion(instance, concept).into()];
        let [yes, no] = [Answer::yes("satisfiable"), Answer::no("unsatisfiable")];
        if self.is_dynamic(&[]) {
            return self.decide_dynamic(&membership, [yes, no]);
        }
        if self.is_modal(&membership) {
            return Ok(if self.is_ever_satisfiable(concept)? { yes } else { no });
        }
        let (cx, document, reasoner) = self.prepared()?;
        let membership = cx.terms.member(instance, concept);
        if reasoner.is_satisfiable(&cx.terms, &[membership]).map_err(|error| cx.refusal(document, error))? {
            let witness = cx.witness_of(document, Some(instance), || reasoner.witness())?;
            return Ok(yes.shown_by(witness));
        }
        self.warn_if_inconsistent("no concept is satisfiable");
        Ok(no)
    }

    pub(crate) fn query(&mut self, query: &Input) -> Result<Query, Error> {
        let source = self.open(slice::from_ref(query))?[0];
        let query = self.in_scope(|scope, inputs, terms| scope.query(inputs, terms, source))?;
        if query.iter().any(|statement| matches!(statement.axiom, Axiom::Define(..))) {
            self.settle();
        }
        let logical = query.into_iter().filter(|statement| statement.axiom.is_logical());
        let (abbreviations, goals) = self.split_abbreviations(logical.collect());
        if goals.is_empty() {
            let message = format!("{} asks nothing", self.cx.inputs[source].label());
            self.cx.warn(Diagnostic::new(message).help("declarations and annotations are always entailed"));
        }
        Ok(Query { abbreviations, goals })
    }

    pub(crate) fn decide_query(&mut self, query: &Query) -> Result<Answer, Error> {
        self.decide_entailment(query).map(|answer| self.qualified(answer, Verdict::Yes))
    }

    fn decide_entailment(&mut self, query: &Query) -> Result<Answer, Error> {
        let Query { abbreviations, goals } = query;
        if self.is_dynamic(goals) {
            let denial = self.denial(query)?;
            return self.decide_dynamic(&denial, [Answer::no("not entailed"), Answer::yes("entailed")]);
        }
        if self.is_modal(goals) || self.is_modal(abbreviations) {
            return self.decide_modal(query);
        }
        let failure = if abbreviations.is_empty() {
            let (cx, document, reasoner) = self.prepared()?;
            cx.first_failure(document, reasoner, goals)?
        } else {
            self.cx.first_failure_with(&self.document, abbreviations, goals)?
        };
        let Some((statement, countermodel, witness)) = failure else {
            self.warn_if_inconsistent("it entails everything");
            return Ok(Answer::yes("entailed"));
        };
        let which = (goals.len() > 1).then(|| Note::new("this does not follow", [statement]));
        Ok(Answer::no("not entailed").noting(which).noting(countermodel).shown_by(witness))
    }

    /// The statements that define a class which the knowledge base lacks, and the others.
    fn split_abbreviations(&self, query: Vec<Statement>) -> (Vec<Statement>, Vec<Statement>) {
        let mut own = None;
        query.into_iter().partition(|statement| {
            let Axiom::Define(name, _) = statement.axiom else { return false };
            let own = own.get_or_insert_with(|| Signature::of(&self.cx.terms, self.document.kb.axioms()));
            !own.classes.contains(&name)
        })
    }

    /// The answer is settled by now, so it stands even if this check is given up.
    fn warn_if_inconsistent(&mut self, consequence: &str) {
        if self.is_consistent() == Ok(false) {
            self.cx.warn(Diagnostic::new(format!("the knowledge base is inconsistent, so {consequence}")));
        }
    }
}

impl Context {
    /// The first goal that does not follow from the premises, with which the reasoner is loaded.
    fn first_failure(
        &mut self,
        premises: &Document,
        reasoner: &mut Reasoner,
        goals: &[Statement],
    ) -> Result<Option<Failure>, Error> {
        let axioms: Vec<_> = goals.iter().map(|goal| goal.axiom.clone()).collect();
        match reasoner.first_not_entailed(&mut self.terms, &axioms) {
            Ok(None) => Ok(None),
            Ok(Some(index)) => {
                let goal = self.cite(&Renderer::new(premises), &goals[index]);
                let model = reasoner.witness();
                let words = excerpt::describe(&mut self.terms, premises, &axioms[index], &model);
                Ok(Some((goal, words, self.witness(premises, || model)?)))
            }
            Err(tableau::Error::Stopped(stop)) => Err(Error::stopped(stop)),
            Err(error) => {
                // The error does not say which goal is outside the logic, so each is asked alone.
                let refused = goals.iter().enumerate().find_map(|(done, goal)| {
                    self.options.advance("reasoning", done, goals.len());
                    reasoner.entails(&mut self.terms, &goal.axiom).err().map(|error| (Some(goal), error))
                });
                let (goal, error) = refused.unwrap_or((None, error));
                Err(self.refusal_of(premises, goal, error))
            }
        }
    }

    /// The first goal that does not follow from the premises and some more, by a reasoner of its own.
    fn first_failure_with(
        &mut self,
        premises: &Document,
        more: &[Statement],
        goals: &[Statement],
    ) -> Result<Option<Failure>, Error> {
        let mut premises = premises.clone();
        premises.kb.statements.extend_from_slice(more);
        let mut reasoner = self.reasoner(&premises)?;
        self.first_failure(&premises, &mut reasoner, goals)
    }
}
