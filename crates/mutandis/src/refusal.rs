//! The tableau's errors, in terms of the user's statements.

use logic::{Entity, Statement};
use syntax::Document;
use syntax::dl::Renderer;
use tableau::{Feature, Reasoner, Unsupported};

use crate::context::Context;
use crate::{Diagnostic, Error, ErrorKind};

impl Context {
    /// Explains an error of a reasoner that was given the document's statements.
    pub(crate) fn refusal(&self, document: &Document, error: tableau::Error) -> Error {
        self.refusal_of(document, None, error)
    }

    /// The same, where a fault outside the document lies in `question`.
    pub(crate) fn refusal_of(
        &self,
        document: &Document,
        question: Option<&Statement>,
        error: tableau::Error,
    ) -> Error {
        match error {
            tableau::Error::Stopped(stop) => Error::stopped(stop),
            tableau::Error::Unsupported(unsupported) => {
                let fault = self.unsupported(&Renderer::new(document), document, question, unsupported);
                Error::new(ErrorKind::Unsupported, fault)
            }
        }
    }

    pub(crate) fn unsupported(
        &self,
        names: &Renderer<'_>,
        document: &Document,
        question: Option<&Statement>,
        Unsupported { axiom, feature }: Unsupported,
    ) -> Diagnostic {
        let statements = &document.kb.statements;
        let mut fault = Diagnostic::new(feature.to_string());
        if let Some(statement) = axiom.map_or(question, |index| statements.get(index)) {
            fault = fault.at(self.cite(names, statement));
        }
        match feature {
            Feature::Composite { property, cause } => {
                let property = names.name(&self.terms, Entity::ObjectProperty, property);
                let cause = statements.get(cause).map(|statement| self.cite(names, statement));
                fault
                    .citing(&format!("this makes {property} composite"), cause)
                    .help("use a subproperty that is neither transitive nor the head of a chain")
            }
            Feature::BuiltIn(name) => {
                let name = names.name(&self.terms, Entity::Datatype, name);
                fault.help(format!(
                    "remove the rule, or say it without {name}: \
                     a data range can compare a value with a constant"
                ))
            }
            Feature::Dynamic => {
                fault.help("only `check`, `sat`, `entails` and `explain` take dynamic operators")
            }
            Feature::Modal => {
                fault.help("only `check`, `sat`, `entails` and `classify` take modal operators, in a TBox")
            }
            Feature::Data(_) => fault.help("correct the literal or the data range"),
            Feature::Construct(_) => fault.help("remove the statement, or say it without this construct"),
        }
    }

    pub(crate) fn reasoner(&self, document: &Document) -> Result<Reasoner, Error> {
        self.options.begin("reasoning");
        let reasoner = Reasoner::new(&self.terms, document.kb.axioms(), &self.options.budget)
            .map_err(|error| self.refusal(document, error))?;
        log::info!("prepared the reasoner");
        Ok(reasoner)
    }
}
