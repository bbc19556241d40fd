//! Why an update is not applied, in terms of the user's statements.

use logic::{Action, DefinitionError, Entity, Formula, Update};
use syntax::Document;
use syntax::dl::Renderer;
use verify::{Refusal, Side};

use super::State;
use crate::context::Context;
use crate::{Diagnostic, Error, ErrorKind};

const UNCHANGED_FACTS: &str = "the update conflicts with facts that it leaves unchanged";
const WIDTIO: &str = "`--semantics widtio` drops the facts in conflict instead";

impl State<'_> {
    pub(super) fn refused(&self, update: &Update, refusal: Refusal) -> Error {
        let (cx, names) = (&*self.cx, Renderer::new(self.document));
        let statement = |index: usize| cx.cite(&names, &self.base.kb.statements[index]);
        let directive = |index: usize| cx.cite_directive(&names, &update.directives[index]);
        let conflict = |message: &str, directives: Vec<usize>, statements: Vec<usize>| {
            Diagnostic::new(message)
                .citing("the update says", directives.into_iter().map(directive))
                .citing("the knowledge base says", statements.into_iter().map(statement))
        };
        let (kind, fault) = match refusal {
            Refusal::Failed(error) => return cx.not_decided([self.document; 2], error),
            Refusal::Inconsistent { statements } => {
                let fault =
                    Diagnostic::new("the knowledge base is inconsistent, so there is no state to update")
                        .citing("these statements are in conflict", statements.into_iter().map(statement));
                (ErrorKind::Inapplicable, fault.help("correct or remove one of them"))
            }
            Refusal::NotExact { directive: index } => {
                let help = match update.directives[index].action {
                    Action::Forget(_) => {
                        "write `not …` to make it false; `--semantics widtio` takes `forget`"
                    }
                    _ => "name the other individual; `--semantics naive` and `careful` take `R some Thing`",
                };
                let fault = Diagnostic::new("an exact update takes only literals").at(directive(index));
                (ErrorKind::Input, fault.help(help))
            }
            Refusal::Defined { directive: index, name, statement: definition } => {
                let name = names.name(&cx.terms, Entity::Class, name);
                let fault = Diagnostic::new(format!("{name} is a defined class, which cannot be updated"))
                    .at(directive(index))
                    .citing("its definition is", [statement(definition)]);
                (
                    ErrorKind::Input,
                    fault.help("update the names in the definition, and the class will follow"),
                )
            }
            Refusal::Contradictory { directives, statements } => {
                let is_conditional = |&index: &usize| match update.directives[index].action {
                    Action::Set { condition, .. } => condition != Formula::TRUE,
                    _ => false,
                };
                let (message, help) = if directives.iter().any(is_conditional) {
                    (
                        "the update contradicts itself where its conditions hold together",
                        "the knowledge base allows that they do; make one condition exclude the other",
                    )
                } else if statements.is_empty() {
                    (
                        "the update contradicts itself",
                        "its literals hold at once; a line `---` starts a later update",
                    )
                } else {
                    (
                        "the update contradicts the knowledge base's axioms",
                        "change the update, or edit the axioms",
                    )
                };
                (ErrorKind::Inapplicable, conflict(message, directives, statements).help(help))
            }
            Refusal::Inapplicable { directives, statements, mend } => {
                let mend: Vec<_> = mend.into_iter().map(|change| names.change(&cx.terms, change)).collect();
                let help = match mend.as_slice() {
                    [] => format!("let the update change those facts too; {WIDTIO}"),
                    _ => format!("add `{}` to the update; {WIDTIO}", mend.join(", ")),
                };
                let fault = conflict(UNCHANGED_FACTS, directives, statements);
                (ErrorKind::Inapplicable, fault.help(help))
            }
        };
        Error::new(kind, fault)
    }

    pub(super) fn warn_of_ruling_out(&mut self, constraint: usize) {
        let constraint = self.cx.cite(&Renderer::new(self.document), &self.base.kb.statements[constraint]);
        let warning = Diagnostic::new("in some old states the update would break this constraint")
            .at(constraint)
            .help("the result rules those states out; if one may be real, let the update mend it too");
        self.cx.warn(warning);
    }

    /// Refuses the update if its result is inconsistent, since it then applies to no model.
    pub(super) fn require_a_model(&mut self, result: &Document) -> Result<(), Error> {
        let mut reasoner = self.cx.reasoner(result)?;
        let cx = &*self.cx;
        if reasoner.is_satisfiable(&cx.terms, &[]).map_err(|error| cx.refusal(result, error))? {
            return Ok(());
        }
        let (names, axioms) = (Renderer::new(result), Vec::from_iter(result.kb.axioms()));
        let conflict = tableau::conflict(&mut self.cx.terms, &[], &axioms, self.base.budget)
            .map_err(|error| self.cx.refusal(result, error))?;
        let statements = conflict.into_iter().flatten().map(|index| &result.kb.statements[index]);
        let fault = Diagnostic::new(UNCHANGED_FACTS)
            .citing("afterwards these would be in conflict", statements.map(|it| self.cx.cite(&names, it)))
            .help(format!("let the update change those facts too; {WIDTIO}"));
        Err(Error::new(ErrorKind::Inapplicable, fault))
    }

    pub(super) fn not_constructed(&self, error: update::Error) -> Error {
        match error {
            update::Error::Reasoner(error) => self.cx.refusal(self.document, error),
            update::Error::TooLarge { limit, small } => {
                let fault = Diagnostic::new(format!("the plain result would have more than {limit} symbols"));
                let help =
                    format!("`--form {}` stays small; `--max-size` raises the limit", crate::Form::of(small));
                Error::new(ErrorKind::TooLarge, fault.help(help))
            }
            update::Error::Inexpressible { index } => {
                let statement = self.cx.cite(&Renderer::new(self.document), &self.base.kb.statements[index]);
                let fault = Diagnostic::new("the logic cannot express what this said before the update")
                    .at(statement)
                    .help("leave the classes and properties in this statement unchanged, or remove the statement");
                Error::new(ErrorKind::Inexpressible, fault)
            }
        }
    }
}

impl Context {
    /// Explains an error of the verifier about these two documents.
    pub(crate) fn not_decided(&self, [first, second]: [&Document; 2], error: verify::Error) -> Error {
        let document = |side| if side == Side::First { first } else { second };
        match error {
            verify::Error::Reasoner(error) => self.refusal(first, error),
            verify::Error::Unsupported { side, statement, feature } => {
                self.refusal(document(side), tableau::Unsupported { axiom: Some(statement), feature }.into())
            }
            verify::Error::Definition { side, error } => self.bad_definitions(document(side), &error),
        }
    }

    pub(super) fn bad_definitions(&self, document: &Document, error: &DefinitionError) -> Error {
        let (message, indexes) = match error {
            DefinitionError::Cyclic(cycle) => ("a definition depends on itself", &cycle[..]),
            DefinitionError::Repeated(both) => ("a name is defined twice", &both[..]),
        };
        let names = Renderer::new(document);
        let statements = indexes.iter().map(|&index| self.cite(&names, &document.kb.statements[index]));
        let fault = Diagnostic::new(message).citing("the definitions are", statements);
        Error::new(ErrorKind::Input, fault.help("write `EquivalentTo` for an axiom that is no abbreviation"))
    }
}
