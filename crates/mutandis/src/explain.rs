//! The user's own statements behind an inconsistency or an entailment.

use std::num::NonZeroUsize;

use logic::{Axiom, Statement};
use syntax::dl::Renderer;
use tableau::{Claim, Finding, Justifications};

use crate::text::count;
use crate::{Answer, Diagnostic, Error, ErrorKind, Input, KnowledgeBase, Note, Unknown, Verdict};

/// The proof that a list is complete can take exponentially many searches, so it is given up after this many.
const MOST_DEAD_ENDS: usize = 1000;

/// Why a list of justifications ends.
enum End {
    Complete,
    /// There are as many as were asked for.
    Enough,
    DeadEnds,
    /// Statements that are set aside were not searched.
    Aside,
    Stopped(Unknown),
}

impl KnowledgeBase {
    /// Up to `most` justifications of the query, or without one of the inconsistency, each as a note.
    ///
    /// A justification is a set of statements that suffices, while no part of it does. The verdict is
    /// [`Yes`](Verdict::Yes) if there is something to explain: the word is then `entailed` or `inconsistent`.
    /// If more than one is asked for, [`Answer::is_complete`] says whether these are all.
    pub fn explain(&mut self, query: Option<&Input>, most: NonZeroUsize) -> Result<Answer, Error> {
        self.settle();
        match query {
            Some(query) => self.explain_entailment(query, most.get()),
            None => self.explain_inconsistency(most.get()),
        }
        .or_else(Answer::or_unknown)
    }

    fn explain_inconsistency(&mut self, most: usize) -> Result<Answer, Error> {
        let answer = self.check()?;
        match answer.verdict {
            Verdict::No => {
                self.justify(Answer::yes("inconsistent"), "a conflict", &[], &Claim::inconsistency(), most)
            }
            Verdict::Yes => {
                let hint = "there is no conflict to explain; \
                            `-e 'C SubClassOf Nothing'` explains an unsatisfiable class";
                Ok(Answer::no("consistent").noting([Note::new(hint, [])]).shown_by(answer.witness))
            }
            Verdict::Unknown(_) => Ok(answer),
        }
    }

    fn explain_entailment(&mut self, query: &Input, most: usize) -> Result<Answer, Error> {
        let query = self.query(query)?;
        let answer = self.decide_query(&query)?;
        if answer.verdict != Verdict::Yes {
            return Ok(answer);
        }
        if self.is_dynamic(&query.goals) {
            let denial = self.denial(&query)?;
            return self.justify(answer, "a justification", &denial, &Claim::inconsistency(), most);
        }
        let goals = query.goals.into_iter().map(|goal| goal.axiom).collect();
        let claim = Claim::entailment(&mut self.cx.terms, goals);
        self.justify(answer, "a justification", &query.abbreviations, &claim, most)
    }

    /// Adds the justifications of a claim that is known to hold.
    fn justify(
        &mut self,
        answer: Answer,
        what: &str,
        fixed: &[Statement],
        claim: &Claim,
        most: usize,
    ) -> Result<Answer, Error> {
        let (mut found, end) = self.justifications(fixed, claim, most)?;
        found.iter_mut().for_each(|indexes| self.add_definitions(indexes, fixed));
        let answer = match end {
            End::Stopped(reason) => reason.into(),
            _ if found.is_empty() => {
                let fault = Diagnostic::new(format!(
                    "the answer is `{}`, but no statements were found for it",
                    answer.word()
                ));
                return Err(Error::new(
                    ErrorKind::Unverified,
                    fault.help("report this fault of mutandis, with the input"),
                ));
            }
            _ => answer,
        };
        let names = Renderer::new(&self.document);
        let note = |(number, indexes): (usize, &Vec<usize>)| {
            let heading = match indexes.len() {
                0 => "it holds in every knowledge base".to_owned(),
                size if most == 1 => format!("{what}, of {}", count(size, "statement")),
                size => {
                    format!("{} {number}, of {}", what.trim_start_matches("a "), count(size, "statement"))
                }
            };
            Note::new(
                heading,
                indexes.iter().map(|&index| {
                    let statement = &self.document.kb.statements[index];
                    let mut citation = self.cx.cite(&names, statement);
                    if statement.axiom == Axiom::UniqueNames && statement.origin.is_none() {
                        citation.statement += "  # from --una";
                    }
                    citation
                }),
            )
        };
        let mut answer = answer.noting((1..).zip(&found).map(note)).in_full();
        if most > 1 && !found.is_empty() {
            answer.is_complete = Some(matches!(end, End::Complete));
            answer.notes.push(Note::new(end.remark(most), []));
        }
        Ok(answer)
    }

    /// The justifications as indexes of statements, the smallest first.
    fn justifications(
        &mut self,
        fixed: &[Statement],
        claim: &Claim,
        most: usize,
    ) -> Result<(Vec<Vec<usize>>, End), Error> {
        let plain = self.is_dynamic(fixed).then(|| self.refutable(fixed)).transpose()?;
        let axioms: Vec<_> = match &plain {
            Some(plain) => plain.iter().collect(),
            None => self.document.kb.axioms().chain(fixed.iter().map(|statement| &statement.axiom)).collect(),
        };
        let ((candidates, fixed), options) =
            (axioms.split_at(self.document.kb.statements.len()), &self.cx.options);
        let mut search = Justifications::new(&mut self.cx.terms, fixed, candidates, claim, &options.budget);
        let (mut found, mut dead_ends) = (Vec::new(), 0);
        options.begin("explaining");
        let end = loop {
            match search.step() {
                Ok(None) if self.document.aside.is_empty() => break End::Complete,
                Ok(None) => break End::Aside,
                Ok(Some(Finding::Justification(indexes))) => found.push(indexes),
                Ok(Some(Finding::DeadEnd)) => dead_ends += 1,
                Err(tableau::Error::Stopped(stop)) => break End::Stopped(Unknown::of(stop)),
                Err(tableau::Error::Unsupported(fault)) => {
                    return Err(self
                        .cx
                        .refusal(&self.document, tableau::Unsupported { axiom: None, ..fault }.into()));
                }
            }
            if found.len() == most {
                break End::Enough;
            }
            if dead_ends > MOST_DEAD_ENDS {
                break End::DeadEnds;
            }
            options.advance("explaining", found.len(), most);
        };
        if search.has_doubts() {
            let message = "the query cannot be decided for some parts of the knowledge base";
            self.cx.warn(Diagnostic::new(format!(
                "{message}, so a set may not be minimal, and others may be missing"
            )));
        }
        found.sort_by(|one: &Vec<_>, other| (one.len(), one).cmp(&(other.len(), other)));
        Ok((found, end))
    }
}

impl End {
    fn remark(&self, most: usize) -> String {
        match self {
            Self::Complete => "there are no others".to_owned(),
            Self::Enough => format!("there may be others: the list stops at {most}, which `--limit` raises"),
            Self::DeadEnds => {
                format!("there may be others: the search stops after {MOST_DEAD_ENDS} tries in vain")
            }
            Self::Aside => "there may be others, with the statements that are set aside".to_owned(),
            Self::Stopped(_) => "there may be others: these were found before the limit".to_owned(),
        }
    }
}
