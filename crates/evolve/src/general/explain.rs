//! The statements and new facts behind a conflict.

use logic::{Axiom, Fact, Terms};

use super::input::{Input, may_go};
use crate::{Conflict, Refusal};

/// A minimal set of statements that has no model. There must be one.
pub(super) fn inconsistency(terms: &mut Terms, input: &Input) -> Result<Conflict, Refusal> {
    minimal(terms, input, &[], &[], |_| true)
}

/// A minimal set of new facts and of statements that never go, which contradicts `old`. There must be one.
pub(super) fn conflict(
    terms: &mut Terms,
    input: &Input,
    old: &[Axiom],
    new: &[Fact],
) -> Result<Conflict, Refusal> {
    minimal(terms, input, old, new, |axiom| !may_go(axiom))
}

#[derive(Clone, Copy)]
enum Source {
    Inserted(Fact),
    Statement(usize),
    UniqueNames,
    Declaration,
}

fn minimal(
    terms: &mut Terms,
    input: &Input,
    old: &[Axiom],
    new: &[Fact],
    admits: impl Fn(&Axiom) -> bool,
) -> Result<Conflict, Refusal> {
    let inserted: Vec<_> = new.iter().map(|&fact| (Source::Inserted(fact), fact.axiom(terms))).collect();
    let statements = input.kb.axioms().enumerate().filter(|(_, axiom)| axiom.is_logical() && admits(axiom));
    let (mut sources, mut candidates): (Vec<_>, Vec<_>) = inserted
        .iter()
        .map(|(source, axiom)| (*source, axiom))
        .chain(statements.map(|(index, axiom)| (Source::Statement(index), axiom)))
        .chain(input.names.iter().map(|axiom| (Source::UniqueNames, axiom)))
        .unzip();
    let old: Vec<_> = old.iter().collect();
    let mut found = tableau::conflict(terms, &old, &candidates, input.budget)?;
    // There are many declarations, and it is rare that the mere number of names matters.
    if found.is_none() {
        candidates.extend(&input.declarations);
        sources.resize(candidates.len(), Source::Declaration);
        found = tableau::conflict(terms, &old, &candidates, input.budget)?;
    }
    let mut conflict = Conflict::default();
    for index in found.unwrap_or_default() {
        match sources[index] {
            Source::Inserted(fact) => conflict.inserted.push(fact),
            Source::Statement(index) => conflict.statements.push(index),
            Source::UniqueNames => conflict.unique_names = true,
            Source::Declaration => {}
        }
    }
    Ok(conflict)
}
