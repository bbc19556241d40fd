//! What follows from a schema, and from which of its lines.

use logic::{Budget, Concept, Name, Terms};
use rustc_hash::FxHashSet;
use tableau::Taxonomy;

use super::{Constraint, Stamped, Timestamp};
use crate::reasoner::difference;
use crate::{Error, Reasoner};

/// Something that follows from a schema, and that it does not say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Consequence {
    /// The class can have no instance.
    Empty(Name),
    /// The first is directly included in the second, or equivalent to it.
    Isa(Name, Name),
    /// It has this timestamp.
    Timestamp(Stamped, Timestamp),
}

/// What follows from the constraints, each of which comes with its line: what is empty, then the inclusions, then
/// the timestamps. Each consequence has a minimal set of lines from which it follows.
pub fn analyse(
    terms: &mut Terms,
    constraints: &[(usize, Constraint)],
    budget: &Budget,
) -> Result<Vec<(Consequence, Vec<usize>)>, Error> {
    let (mut axioms, mut lines) = (Vec::new(), Vec::new());
    for (line, constraint) in constraints {
        axioms.extend(constraint.axioms(terms));
        lines.resize(axioms.len(), *line);
    }
    let mut reasoner = Reasoner::new(terms, &Vec::from_iter(&axioms), budget)?;
    let declared = constraints.iter().filter_map(|it| {
        if let Constraint::Declared(what, stamp) = it.1 { Some((what, stamp)) } else { None }
    });
    let classes =
        declared.clone().filter_map(|it| if let Stamped::Class(name) = it.0 { Some(name) } else { None });
    let taxonomy = reasoner.classify(terms, &classes.collect::<Vec<_>>())?.expect("all classes can be empty");

    let mut found: Vec<_> = taxonomy.unsatisfiable.iter().map(|&class| Consequence::Empty(class)).collect();
    found.extend(new_links(&taxonomy, constraints));
    for (stamped, _) in declared.filter(|it| it.1.is_none()) {
        let (Stamped::Class(owner) | Stamped::Attribute { owner, .. }) = stamped;
        for timestamp in [Timestamp::Snapshot, Timestamp::Temporary] {
            let consequence = Consequence::Timestamp(stamped, timestamp);
            let counterexample = consequence.counterexample(terms);
            if taxonomy.group_of(owner).is_some() && !reasoner.is_satisfiable(terms, counterexample)? {
                found.push(consequence);
            }
        }
    }
    let justified = |consequence: Consequence| {
        let counterexample = consequence.counterexample(terms);
        Ok((consequence, reasoner.justify(terms, counterexample, &lines)?))
    };
    found.into_iter().map(justified).collect()
}

impl Consequence {
    fn counterexample(self, terms: &mut Terms) -> Concept {
        let [sub, sup] = match self {
            Self::Empty(class) => [terms.class(class), Concept::BOTTOM],
            Self::Isa(sub, sup) => [sub, sup].map(|class| terms.class(class)),
            Self::Timestamp(stamped, timestamp) => stamped.inclusion(terms, timestamp),
        };
        difference(terms, sub, sup)
    }
}

/// The direct inclusions and the equivalences that no chain of stated links gives.
fn new_links(taxonomy: &Taxonomy, constraints: &[(usize, Constraint)]) -> Vec<Consequence> {
    let stated: Vec<_> = constraints
        .iter()
        .filter_map(|it| if let Constraint::Isa(sub, sup) = it.1 { Some((sub, sup)) } else { None })
        .collect();
    let mut links = Vec::new();
    for group in &taxonomy.groups {
        let above =
            group.parents.iter().flat_map(|&parent| &taxonomy.groups[parent].classes).chain(&group.classes);
        for &class in &group.classes {
            let (mut known, mut pending) = (FxHashSet::from_iter([class]), vec![class]);
            while let Some(sub) = pending.pop() {
                pending.extend(stated.iter().filter(|it| it.0 == sub && known.insert(it.1)).map(|it| it.1));
            }
            links.extend(
                above.clone().filter(|sup| !known.contains(sup)).map(|&sup| Consequence::Isa(class, sup)),
            );
        }
    }
    links
}
