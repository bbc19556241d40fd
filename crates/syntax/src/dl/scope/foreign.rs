//! Updates that are not written in `.dl`: the assertions of an OWL file, and SPARQL requests.

use foldhash::HashMap;
use logic::{
    Action, Atom, Axiom, Change, Concept, Directive, Fact, Formula, Individual, Name, Origin, RoleKind, Sort,
    SourceId, Statement, Terms, Update,
};
use rustc_hash::FxHashSet;

use super::Scope;
use crate::dl::index::{Kind, Kinds, last_segment};
use crate::dl::parse::Parsed;
use crate::dl::reader::{self, SUGGESTIONS};
use crate::sparql::Operation;
use crate::{Diagnostic, Inputs, Place, Prefixes, Reading, dispatch, rdf};

const ASSERTIONS: &str = "an update in OWL takes assertions of a class name or of its complement, \
    and positive and negative property assertions";

/// What a triple of `DELETE DATA` asks for, which depends on the semantics.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deletion {
    /// It is false afterwards.
    Negate,
    /// It is no longer entailed.
    Forget,
}

impl Scope<'_> {
    /// The update that the assertions of an OWL source make up. Its imports only lend it their declarations.
    pub(super) fn owl_update(
        &self,
        inputs: &mut Inputs,
        terms: &mut Terms,
        source: SourceId,
    ) -> Parsed<Update> {
        let mut statements = self.owl(inputs, terms, source)?;
        statements.retain(|statement| statement.origin.is_some_and(|origin| origin.source == source));
        self.check_sorts(terms, &statements)?;
        let mut directives = Vec::new();
        for Statement { axiom, origin, .. } in statements.iter().filter(|it| !is_idle(&it.axiom)) {
            let change = reader::change(axiom, terms, origin.map(Place::from), ASSERTIONS)?;
            directives.push(set(change, *origin));
        }
        if let Some(first) = statements.iter().find(|statement| is_annotation(&statement.axiom)) {
            let help = "edit the knowledge base to change an annotation";
            inputs.warn(Diagnostic::new(place(first), "the annotations of an update are not applied", help));
        }
        self.introduce(inputs, terms, &statements)?;
        Ok(Update { directives })
    }

    /// The operations of a request make up one update, so that the state between them need not satisfy the
    /// constraints. Of those that touch an atom, the last one counts.
    pub(super) fn request(
        &self,
        inputs: &mut Inputs,
        terms: &mut Terms,
        source: SourceId,
        deletion: Deletion,
    ) -> Parsed<Update> {
        let (operations, statements): (Vec<_>, Vec<_>) =
            self.parse(inputs, terms, source, |text, cx| self.triples(text, cx))?.into_iter().unzip();
        self.check_sorts(terms, &statements)?;
        self.refuse_annotations(terms, &statements)?;
        let (mut directives, mut positions) = (Vec::new(), HashMap::default());
        for (operation, statement) in operations.into_iter().zip(&statements) {
            let holds = operation == Operation::Insert;
            if !holds && !statement.axiom.is_logical() {
                let help = "edit the knowledge base to remove it";
                inputs.warn(Diagnostic::new(
                    place(statement),
                    "an update does not delete a declaration",
                    help,
                ));
            } else if !holds || !is_idle(&statement.axiom) {
                let help = "everything is an `owl:Thing`, and nothing is an `owl:Nothing`";
                let atom = reader::change(&statement.axiom, terms, place(statement), help)?.atom;
                if let Some(earlier) = positions.insert(identity(terms, atom), directives.len()) {
                    directives[earlier] = None;
                }
                directives.push(Some(if holds || deletion == Deletion::Negate {
                    set(Change { atom, holds }, statement.origin)
                } else {
                    Directive { action: Action::Forget(vec![Fact::Atom(atom)]), origin: statement.origin }
                }));
            }
        }
        self.introduce(inputs, terms, &statements)?;
        Ok(Update { directives: directives.into_iter().flatten().collect() })
    }

    fn triples(&self, text: &str, cx: &mut Reading<'_>) -> Parsed<Vec<(Operation, Statement)>> {
        rdf::read_request(text, &self.prefixes(), cx)
    }

    /// Those of the knowledge base, with the default prefix that `.dl` assumes.
    pub(super) fn prefixes(&self) -> Prefixes {
        let mut prefixes = self.index.document.prefixes.clone();
        prefixes.declare("", self.index.default_namespace());
        prefixes
    }

    /// The properties that an OWL source or a request uses with values.
    pub(super) fn data_properties(
        &self,
        inputs: &mut Inputs,
        terms: &mut Terms,
        source: SourceId,
    ) -> Parsed<Vec<Name>> {
        let (is_request, syntax) = (inputs[source].is_request(), inputs[source].syntax());
        let read = |text: &str, cx: &mut Reading<'_>| match is_request {
            true => Ok(self.triples(text, cx)?.into_iter().map(|(_, statement)| statement).collect()),
            false => dispatch::read(text, syntax, cx).map(|document| document.kb.statements),
        };
        let statements =
            inputs.about(self.index.lexicon(terms), |inputs| inputs.preview(terms, source, read))?;
        Ok(Kinds::of(terms, statements.iter().map(|statement| &statement.axiom)).all(Kind::Data).collect())
    }

    /// A property may annotate in the knowledge base without being declared to.
    fn refuse_annotations(&self, terms: &Terms, statements: &[Statement]) -> Parsed<()> {
        let annotating = self.index.document.kb.axioms().filter_map(|axiom| match *axiom {
            Axiom::AnnotationAssertion { property, .. } => Some(property),
            _ => None,
        });
        let (annotating, known): (FxHashSet<_>, _) = (annotating.collect(), self.index.kinds(terms));
        for statement in statements {
            if let Some((Kind::Object | Kind::Data, name)) = predicate(terms, &statement.axiom)
                && annotating.contains(&name)
                && !known.has(Kind::Property, name)
            {
                return Err(rdf::annotation(&self.prefixes().quote(terms.iri(name)), place(statement)));
            }
        }
        Ok(())
    }

    /// Records the classes and properties that are new to the knowledge base, with a warning for the undeclared ones.
    fn introduce(&self, inputs: &mut Inputs, terms: &Terms, statements: &[Statement]) -> Parsed<()> {
        let (known, mut introduced, prefixes) = (self.index.kinds(terms), self.introduced(), self.prefixes());
        let declared = Kinds::of(terms, statements.iter().map(|it| &it.axiom).filter(|it| !it.is_logical()));
        let mut warnings = 0;
        for statement in statements {
            let Some((kind, name)) = predicate(terms, &statement.axiom) else { continue };
            if known.has(kind, name) || !introduced.insert(kind, name) {
                continue;
            }
            let (iri, noun) = (terms.iri(name), if kind == Kind::Class { "class" } else { "property" });
            if introduced.has(Kind::Object, name) && introduced.has(Kind::Data, name) {
                let message =
                    format!("{} is used both with individuals and with literals", prefixes.quote(iri));
                return Err(Diagnostic::new(place(statement), message, "rename one of the two properties"));
            }
            if !declared.has(kind, name) {
                warnings += 1;
                let nearest = (warnings <= SUGGESTIONS).then(|| self.nearest(terms, kind.broad(), iri));
                let help = match nearest.flatten() {
                    Some(nearest) => {
                        format!("the nearest spelling is {}", prefixes.quote(terms.iri(nearest)))
                    }
                    None => "check the spelling, unless it is meant to be new".to_owned(),
                };
                let message = format!("the knowledge base has no {noun} {}", prefixes.quote(iri));
                inputs.warn(Diagnostic::new(place(statement), message, help));
            }
        }
        Ok(())
    }

    fn nearest(&self, terms: &Terms, kind: Kind, iri: &str) -> Option<Name> {
        let spelling = self.index.nearest(terms, kind, last_segment(iri))?;
        self.index.matches(terms, kind, spelling).first().copied()
    }
}

fn place(statement: &Statement) -> Option<Place> {
    statement.origin.map(Place::from)
}

fn set(change: Change, origin: Option<Origin>) -> Directive {
    Directive { action: Action::Set { condition: Formula::TRUE, changes: vec![change] }, origin }
}

/// Whether an axiom says nothing of any state. Editors assert `owl:Thing` of an individual that has no other class.
fn is_idle(axiom: &Axiom) -> bool {
    !axiom.is_logical() || matches!(axiom, Axiom::ClassAssertion(_, Concept::TOP))
}

fn is_annotation(axiom: &Axiom) -> bool {
    matches!(axiom, Axiom::AnnotationAssertion { .. })
}

/// The class or property of a literal.
fn predicate(terms: &Terms, axiom: &Axiom) -> Option<(Kind, Name)> {
    match axiom.literal(terms)?.atom {
        Atom::Class(name, _) => Some((Kind::Class, name)),
        Atom::Role(role, ..) => match terms[role] {
            RoleKind::Property(Sort::Data, name) => Some((Kind::Data, name)),
            RoleKind::Property(Sort::Object, name) => Some((Kind::Object, name)),
            _ => None,
        },
    }
}

/// An atom, whichever way its value is spelt.
#[derive(PartialEq, Eq, Hash)]
enum Identity {
    Written(Atom),
    Valued(logic::Role, Individual, datatypes::Value),
}

fn identity(terms: &Terms, atom: Atom) -> Identity {
    if let Atom::Role(role, subject, Individual::Value(literal)) = atom
        && let Ok(value) = terms.value(literal)
    {
        return Identity::Valued(role, subject, value);
    }
    Identity::Written(atom)
}
