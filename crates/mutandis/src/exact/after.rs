//! Entailment after updates that are not made.

use std::mem;

use logic::{Action, Axiom, Signature, Statement, Terms, Update};
use syntax::dl::Renderer;
use verify::{Projection, Question};

use super::State;
use crate::ask::Query;
use crate::model::Model;
use crate::{Answer, Error, Input, KnowledgeBase, Note, Semantics};

impl KnowledgeBase {
    /// Whether the query would be entailed after a sequence of updates. This knowledge base does not change.
    ///
    /// The query is regressed through the updates, so their result is not built. The exceptions are a fact-based
    /// semantics, a key, a rule or an anonymous individual in the query, and an update whose bearing on a constraint
    /// no formula states. An update that does not apply is the same error as in [`update`](Self::update).
    ///
    /// ```
    /// use mutandis::{Input, KnowledgeBase, Options, Verdict};
    ///
    /// let crew = Input::text("crew.dl", "Pilot SubClassOf Trained\nPilot(ann)");
    /// let mut kb = KnowledgeBase::load(&[crew], &Options::default())?;
    /// let retires = Input::dl("update", "when Trained(ann) then not Pilot(ann)");
    /// let answer = kb.entails_after(&[retires], &Input::dl("query", "ann : Trained and not Pilot"))?;
    /// assert_eq!(answer.verdict, Verdict::Yes);
    /// # Ok::<(), mutandis::Error>(())
    /// ```
    pub fn entails_after(&mut self, updates: &[Input], query: &Input) -> Result<Answer, Error> {
        self.settle();
        self.decide_after(updates, query).or_else(Answer::or_unknown)
    }

    fn decide_after(&mut self, updates: &[Input], query: &Input) -> Result<Answer, Error> {
        let updates = self.read_updates(updates)?;
        let query = self.query_after(&updates, query)?;
        let Some(first) = updates.first() else { return self.decide_query(&query) };
        let projected = match self.cx.options.semantics {
            Semantics::Exact => self.in_state(None, first, |state| state.project(&updates, &query))?,
            _ => None,
        };
        let answer = match projected {
            Some(answer) => answer,
            None => self.ask_result(&updates, &query)?,
        };
        // What is set aside might have had side effects, so no answer stands without it.
        Ok(answer.unless_incomplete(&[&self.document]))
    }

    /// Reads a query that may use the names which the updates bring in.
    fn query_after(&mut self, updates: &[Update], query: &Input) -> Result<Query, Error> {
        let length = self.document.kb.statements.len();
        self.document.kb.statements.extend(mentions(&mut self.cx.terms, updates).into_iter().map(Into::into));
        let query = self.query(query);
        self.document.kb.statements.truncate(length);
        query
    }

    fn ask_result(&mut self, updates: &[Update], query: &Query) -> Result<Answer, Error> {
        log::info!("regression does not decide this, so the result is built");
        let Some(result) = self.after(updates)?.0 else { return self.decide_query(query) };
        let present = (mem::replace(&mut self.document, result), self.reasoner.take());
        let answer = self.decide_query(query);
        (self.document, self.reasoner) = present;
        answer
    }
}

/// Assertions that use the updates' names.
fn mentions(terms: &mut Terms, updates: &[Update]) -> Vec<Axiom> {
    let mut axioms = Vec::new();
    for directive in updates.iter().flat_map(|update| &update.directives) {
        if let Action::Set { condition, changes } = &directive.action {
            axioms.push(Axiom::Formula(*condition));
            axioms.extend(changes.iter().map(|change| change.axiom(terms)));
        }
    }
    axioms
}

impl State<'_> {
    /// The answer, if regression gives one.
    fn project(&mut self, updates: &[Update], query: &Query) -> Result<Option<Answer>, Error> {
        let axioms = |all: &[Statement]| -> Vec<_> { all.iter().map(|it| it.axiom.clone()).collect() };
        let (abbreviations, goals) = (&axioms(&query.abbreviations), &axioms(&query.goals));
        let question = Question { updates, abbreviations, goals };
        let projection = verify::project(&mut self.cx.terms, self.reasoner, self.base, question)
            .map_err(|error| self.cx.not_decided([self.document; 2], error))?;
        let (ruled_out, failure) = match projection {
            Projection::NeedsResult => return Ok(None),
            Projection::Refused(step, refusal) => return Err(self.refused(&updates[step], refusal)),
            Projection::Decided { ruled_out, failure } => (ruled_out, failure),
        };
        ruled_out.into_iter().for_each(|constraint| self.warn_of_ruling_out(constraint));
        let Some((goal, old)) = failure else { return Ok(Some(Answer::yes("entailed"))) };

        let (cx, names) = (&mut *self.cx, Renderer::new(self.document));
        let witness = cx.witness(self.document, || old.clone())?;
        let changed = mentions(&mut cx.terms, updates);
        let focus = Signature::of(&cx.terms, [&goals[goal]].into_iter().chain(&changed)).individuals;
        let state = Model::new(&mut cx.terms, self.document, old).around(&mut cx.terms, &names, focus);
        let which = (goals.len() > 1)
            .then(|| Note::new("this does not follow", [cx.cite(&names, &query.goals[goal])]));
        let example =
            Note::new("it fails after the update if, of the objects nearby, just this was true", state);
        Ok(Some(Answer::no("not entailed").noting(which).noting([example]).shown_by(witness)))
    }
}
