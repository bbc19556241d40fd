//! Looking forward from an old state: whether the update applies to it, and what holds afterwards.

use logic::{Atom, Change, Effect, Formula, StatementKind, Terms};
use tableau::Reasoner;

use crate::state::{Footprint, Switches, Vocabulary};
use crate::{Base, Error};

/// Something that an old state must satisfy for the update to apply to it.
pub(crate) struct Precondition {
    pub(crate) formula: Formula,
    /// The constraint that it upholds. `None` if it keeps opposite effects off the same atom, or defines a switch.
    pub(crate) constraint: Option<usize>,
    /// The effects that call for it.
    pub(crate) effects: Vec<usize>,
}

/// The effects of an update, as a translation from formulas of the new state to formulas of the old.
pub(crate) struct Regression<'a> {
    /// The effects that may change something.
    pub(crate) live: Vec<usize>,
    pub(crate) footprint: Footprint<'a>,
    pub(crate) preconditions: Vec<Precondition>,
    /// A constraint that asks more of an old state than its preconditions say.
    pub(crate) understated: Option<usize>,
}

impl<'a> Regression<'a> {
    /// Only the `live` effects are substituted; the others must hold in each model of the knowledge base.
    pub(crate) fn new(
        terms: &mut Terms,
        base: Base<'_>,
        vocabulary: &'a Vocabulary<'a>,
        effects: &[Effect],
        live: Vec<usize>,
    ) -> Result<Self, Error> {
        let mut switches = Switches::default();
        let numbered = live.iter().map(|&i| (i, effects[i]));
        let mut footprint = Footprint::conditional(terms, vocabulary, &mut switches, numbered);
        let mut preconditions = distinctions(terms, vocabulary, effects);
        let definition = |formula| Precondition { formula, constraint: None, effects: Vec::new() };
        preconditions.extend(switches.definitions.into_iter().map(definition));
        let mut understated = None;
        for (index, axiom) in base.kb.axioms().enumerate() {
            if base.definitions.kind(index, axiom) != StatementKind::Constraint {
                continue;
            }
            base.budget.check()?;
            let instances = footprint.instances(terms, index, axiom)?;
            understated = understated.or((!instances.are_exact).then_some(index));
            for instance in instances.formulas {
                let formula = footprint.still(terms, instance, |_| true);
                if formula != Formula::TRUE {
                    let threats = footprint.scope(terms, instance).into_iter().filter(|it| !it.grows);
                    let effects = threats.map(|it| it.change).collect();
                    preconditions.push(Precondition { formula, constraint: Some(index), effects });
                }
            }
        }
        Ok(Self { live, footprint, preconditions, understated })
    }

    /// The formulas that together say that the update applies.
    pub(crate) fn applies(&self) -> Vec<Formula> {
        self.preconditions.iter().map(|precondition| precondition.formula).collect()
    }

    /// The formula that holds before the update if this one holds after it.
    pub(crate) fn regress(&mut self, terms: &mut Terms, formula: Formula) -> Formula {
        self.footprint.after(terms, formula, |_| true)
    }
}

/// That no atom is removed which, under other names, is also added.
fn distinctions(terms: &mut Terms, vocabulary: &Vocabulary<'_>, effects: &[Effect]) -> Vec<Precondition> {
    let numbered = || effects.iter().map(|effect| effect.change).enumerate();
    let mut additions = Footprint::new(vocabulary, numbered().filter(|(_, change)| change.holds));
    let mut preconditions = Vec::new();
    for (removal, change) in numbered().filter(|(_, change)| !change.holds) {
        let atom = change.atom.formula(terms);
        for addition in additions.scope(terms, atom).into_iter().map(|influence| influence.change) {
            let same = same_atom(terms, vocabulary, change.atom, effects[addition].change.atom);
            let clash = terms.conjunction([same, effects[removal].condition, effects[addition].condition]);
            let formula = terms.negation(clash);
            preconditions.push(Precondition { formula, constraint: None, effects: vec![removal, addition] });
        }
    }
    preconditions
}

/// That two atoms of one predicate have the same arguments.
pub(crate) fn same_atom(terms: &mut Terms, vocabulary: &Vocabulary<'_>, one: Atom, other: Atom) -> Formula {
    let arguments = one.individuals().zip(other.individuals());
    let equalities: Vec<_> = arguments.map(|(a, b)| vocabulary.equal(terms, a, b)).collect();
    terms.conjunction(equalities)
}

/// The effects that need not hold already. If the knowledge base has no model, there are none.
pub(crate) fn live_effects(
    terms: &mut Terms,
    reasoner: &mut Reasoner,
    effects: &[Effect],
) -> Result<Vec<usize>, Error> {
    if !reasoner.is_satisfiable(terms, &[])? {
        return Ok(Vec::new());
    }
    let is_open =
        |(_, it): &(usize, &Effect)| reasoner.forced(terms, it.change.atom) != Some(it.change.holds);
    let fails = |change: Change| reasoner.in_model(terms, change.atom) == Some(!change.holds);
    let open: Vec<_> =
        effects.iter().enumerate().filter(is_open).map(|(i, it)| (i, fails(it.change))).collect();
    // Each live effect enlarges every formula that mentions its name, so one small search for it pays.
    let mut live = Vec::new();
    for (index, is_known_to_fail) in open {
        let denial = opposite(effects[index].change).formula(terms);
        if is_known_to_fail || reasoner.is_satisfiable(terms, &[denial])? {
            live.push(index);
        }
    }
    Ok(live)
}

/// The literal that says the contrary.
pub(crate) fn opposite(change: Change) -> Change {
    Change { holds: !change.holds, ..change }
}
