//! The directives of an update file.

use logic::{Action, Axiom, Change, Concept, ConceptKind, Directive, Fact, Formula, Individual, Update};

use super::Reader;
use crate::dl::parse::{self, Parsed};
use crate::dl::split::{Kind, Span};
use crate::dl::tree::{Id, Instruction, Node, Tree};
use crate::functional::Item;
use crate::{Diagnostic, Place};

const LITERALS: &str =
    "an update takes `A(a)`, `not A(a)`, `r(a, b)` and `not r(a, b)`, separated by commas or lines";

/// A blank node belongs to its own file, so an update cannot mean one of the knowledge base.
fn require_names(mut individuals: impl Iterator<Item = Individual>, place: Option<Place>) -> Parsed<()> {
    if individuals.any(|individual| matches!(individual, Individual::Anonymous(_))) {
        return Err(Diagnostic::new(
            place,
            "an update cannot speak of a blank node",
            "give the individual a name",
        ));
    }
    Ok(())
}

/// The change that an axiom asks for. `help` says what the syntax takes.
pub(in crate::dl) fn change(
    axiom: &Axiom,
    terms: &logic::Terms,
    place: Option<Place>,
    help: &str,
) -> Parsed<Change> {
    let change =
        axiom.literal(terms).ok_or_else(|| Diagnostic::new(place, "this update is not a literal", help))?;
    require_names(change.atom.individuals(), place)?;
    Ok(change)
}

impl Reader<'_, '_> {
    /// At least one update.
    pub fn updates(&mut self, text: &str, spans: &[Span]) -> Parsed<Vec<Update>> {
        if spans.is_empty() {
            self.cx.warn(self.cx.error(1, "this update is empty", "check the command that produced it"));
        }
        self.survey(text, spans, |parser| parse::instruction(parser).map(drop))?;
        let (mut updates, mut current, mut ordinals) = (Vec::new(), Update::default(), 0..);
        for span in spans {
            match self.actions(text, span)? {
                Some(actions) => current.directives.extend(actions.into_iter().zip(&mut ordinals).map(
                    |((action, line), ordinal)| Directive {
                        action,
                        origin: Some(self.origin(line, ordinal)),
                    },
                )),
                None if current.directives.is_empty() => {}
                None => updates.push(std::mem::take(&mut current)),
            }
        }
        if updates.is_empty() || !current.directives.is_empty() {
            updates.push(current);
        }
        Ok(updates)
    }

    /// What a span asks for, each with its line; `None` for `---`.
    fn actions(&mut self, text: &str, span: &Span) -> Parsed<Option<Vec<(Action, u32)>>> {
        if span.kind == Kind::Owl {
            return Ok(Some(match self.item(text, span)? {
                Item::Statement(statement) if statement.axiom.is_logical() => {
                    vec![(self.unconditional(&statement.axiom, span.line)?, span.line)]
                }
                _ => Vec::new(),
            }));
        }
        let (tree, instruction) = self.parse(text, span, parse::instruction)?;
        let actions: Parsed<Vec<_>> = match instruction {
            Instruction::Next => return Ok(None),
            Instruction::Forget(groups) => groups
                .iter()
                .map(|&group| Ok((Action::Forget(self.facts(&tree, group)?), tree.line(group))))
                .collect(),
            Instruction::Set(Some(condition), literals) => {
                Ok(vec![(self.rule(&tree, condition, &literals)?, span.line)])
            }
            Instruction::Set(None, literals) => {
                let action = |&literal: &Id| {
                    let (axiom, line) = (self.axiom(&tree, literal)?, tree.line(literal));
                    Ok((self.unconditional(&axiom, line)?, line))
                };
                literals.iter().map(action).collect()
            }
        };
        actions.map(Some)
    }

    fn unconditional(&self, axiom: &Axiom, line: u32) -> Parsed<Action> {
        if let Some(Fact::Exists(individual, role)) = self.existential(axiom, line)? {
            return Ok(Action::Exists(individual, role));
        }
        let change = change(axiom, self.cx.terms, Some(self.cx.place(line)), LITERALS)?;
        Ok(Action::Set { condition: Formula::TRUE, changes: vec![change] })
    }

    fn rule(&mut self, tree: &Tree<'_>, condition: Id, literals: &[Id]) -> Parsed<Action> {
        let condition = self.formula(tree, condition)?;
        let change = |&literal: &Id| {
            change(
                &self.axiom(tree, literal)?,
                self.cx.terms,
                Some(self.cx.place(tree.line(literal))),
                LITERALS,
            )
        };
        Ok(Action::Set { condition, changes: literals.iter().map(change).collect::<Parsed<_>>()? })
    }

    /// The fact `a : R some Thing`, if that is what the axiom says.
    fn existential(&self, axiom: &Axiom, line: u32) -> Parsed<Option<Fact>> {
        if let Axiom::ClassAssertion(individual, concept) = *axiom
            && let ConceptKind::Exists(role, Concept::TOP) = self.cx.terms[concept]
            && self.cx.terms.directed(role).is_some()
        {
            require_names([individual].into_iter(), Some(self.cx.place(line)))?;
            return Ok(Some(Fact::Exists(individual, role)));
        }
        Ok(None)
    }

    /// The facts of a conjunction that is to be forgotten.
    fn facts(&mut self, tree: &Tree<'_>, group: Id) -> Parsed<Vec<Fact>> {
        let (mut facts, mut pending) = (Vec::new(), vec![group]);
        while let Some(id) = pending.pop() {
            match &tree[tree.ungrouped(id)] {
                Node::And(conjuncts) => pending.extend(conjuncts.iter().rev()),
                _ => facts.push(self.fact(tree, id)?),
            }
        }
        Ok(facts)
    }

    fn fact(&mut self, tree: &Tree<'_>, id: Id) -> Parsed<Fact> {
        let (axiom, line) = (self.axiom(tree, id)?, tree.line(id));
        if let Some(Change { atom, holds: true }) = axiom.literal(self.cx.terms) {
            require_names(atom.individuals(), Some(self.cx.place(line)))?;
            return Ok(Fact::Atom(atom));
        }
        let help = "`forget` takes `A(a)`, `r(a, b)` and `(a : r some Thing)`, joined by `and` or by commas";
        self.existential(&axiom, line)?
            .ok_or_else(|| self.cx.error(line, "this is not a positive fact", help))
    }
}
