//! Tests of the construction: that it is exact, and that it is small.

mod exact;
mod small;
mod unfold;

use logic::{Budget, Cause, Definitions, Effect, Formula, KnowledgeBase, Terms};
use mutandis_update::{Error, Patch, Problem, Settings, construct};
use syntax::{Document, Inputs, Syntax};
use tableau::Reasoner;

/// A knowledge base and effects, with statements parted by semicolons. Side effects follow a `|`.
fn read(kb: &str, literals: &str) -> (Terms, Document, Vec<Effect>) {
    let (mut terms, mut inputs) = (Terms::default(), Inputs::default());
    let mut parse = |terms: &mut Terms, text: &str| {
        let source = inputs.add("test", text.replace("; ", "\n"), Some(Syntax::Dl));
        inputs.read(terms, &[source]).unwrap()
    };
    let document = parse(&mut terms, kb);
    let mut effects = Vec::new();
    for (text, cause) in literals.split(" | ").zip([Cause::Directive(0), Cause::Entailed]) {
        let changes = parse(&mut terms, text).kb;
        let changes = changes.axioms().filter_map(|axiom| axiom.literal(&terms));
        effects.extend(changes.map(|change| Effect { condition: Formula::TRUE, change, cause }));
    }
    (terms, document, effects)
}

/// The patch, and the knowledge base with it applied.
fn updated(
    terms: &mut Terms,
    kb: &KnowledgeBase,
    effects: &[Effect],
    settings: Settings,
) -> Result<(Patch, KnowledgeBase), Error> {
    let budget = &Budget::default();
    let definitions = &Definitions::of(terms, kb.axioms()).unwrap();
    let mut reasoner = Reasoner::new(terms, kb.axioms(), budget)?;
    let patch = construct(terms, &mut reasoner, Problem { kb, definitions, effects, settings, budget })?;
    let mut result = kb.clone();
    patch.apply(&mut result);
    Ok((patch, result))
}
