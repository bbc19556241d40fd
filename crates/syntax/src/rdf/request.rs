//! What the triples of a SPARQL request say. Each stands by itself, since nothing that takes several is an
//! assertion about named individuals.

use logic::{Axiom, Entity, Individual, Origin, Statement};

use super::graph::{Node, Triple};
use super::parse::parse_request;
use super::words::{Job, Word, Words};
use crate::sparql::Operation;
use crate::{Diagnostic, Prefixes, Reading};

/// A statement for each triple, with what is done to it. The `known` prefixes need no declaration.
pub(crate) fn read_request(
    text: &str,
    known: &Prefixes,
    cx: &mut Reading<'_>,
) -> Result<Vec<(Operation, Statement)>, Diagnostic> {
    let (triples, words) = (parse_request(text, known, cx)?, Words::new(cx.terms));
    let statement = |(ordinal, (operation, triple, line))| {
        let axiom = axiom(triple, line, &words, known, cx)?;
        let origin = Some(Origin { source: cx.source, line, ordinal });
        Ok((operation, Statement { origin, ..axiom.into() }))
    };
    (0..).zip(triples).map(statement).collect()
}

fn axiom(
    Triple { subject, predicate, object }: Triple,
    line: u32,
    words: &Words,
    prefixes: &Prefixes,
    cx: &mut Reading<'_>,
) -> Result<Axiom, Diagnostic> {
    let (subject, value) = match (subject, object) {
        (Node::Iri(subject), Node::Iri(name)) => (subject, Individual::Named(name)),
        (Node::Iri(subject), Node::Literal(literal)) => (subject, Individual::Value(literal)),
        _ => {
            let help = "give the individual a name; to make a triple false, put it in `DELETE DATA`";
            return Err(cx.error(line, "an update cannot speak of a blank node", help));
        }
    };
    let reserved = match (words.word(predicate), value) {
        (Some(Word::Type), Individual::Named(class)) => match words.word(class) {
            None | Some(Word::Thing | Word::Nothing) => {
                let concept = crate::vocabulary::class(cx.terms, class);
                return Ok(Axiom::ClassAssertion(Individual::Named(subject), concept));
            }
            Some(word) => match word.declares() {
                Some(entity) => return Ok(Axiom::Declaration(entity, subject)),
                None => class,
            },
        },
        (Some(Word::Type), _) => {
            return Err(cx.error(line, "a literal is no class", "write the class as an IRI, without quotes"));
        }
        (Some(word), _) if word.job() != Job::Annotates => predicate,
        (word, _) if word.is_some() || only_annotates(predicate, cx) => {
            return Err(annotation(&prefixes.quote(cx.terms.iri(predicate)), Some(cx.place(line))));
        }
        _ => {
            let property = cx.terms.property(object.sort(), predicate);
            return Ok(Axiom::RoleAssertion(property, Individual::Named(subject), value));
        }
    };
    let message = format!("an update cannot change a triple with {}", prefixes.quote(cx.terms.iri(reserved)));
    let help = "an update changes the classes, links and values of individuals; \
        edit the knowledge base to change an axiom or an equality";
    Err(cx.error(line, message, help))
}

fn only_annotates(property: logic::Name, cx: &mut Reading<'_>) -> bool {
    cx.is(Entity::AnnotationProperty, property)
        && !cx.is(Entity::ObjectProperty, property)
        && !cx.is(Entity::DataProperty, property)
}

/// The error for a triple that would change an annotation.
pub(crate) fn annotation(property: &str, place: Option<crate::Place>) -> Diagnostic {
    let help = "annotations have no logical meaning, so an update leaves them alone: edit the knowledge base";
    Diagnostic::new(place, format!("{property} is an annotation property"), help)
}
