//! The individuals that statements mention, and those that are stated to be one.

use logic::{Axiom, Individual, Part, Terms};
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::UnGraphMap;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) fn is_object(individual: &Individual) -> bool {
    !matches!(individual, Individual::Value(_))
}

/// The individuals of an assertion or a declaration, not counting those within its concepts.
pub(super) fn individuals(terms: &Terms, axiom: &Axiom) -> impl Iterator<Item = Individual> + use<> {
    let mut all = Vec::new();
    let ends = match *axiom {
        Axiom::ClassAssertion(a, _) => [Some(a), None],
        Axiom::RoleAssertion(_, a, b) | Axiom::NegativeRoleAssertion(_, a, b) => [Some(a), Some(b)],
        _ => {
            axiom.parts(|part| all.extend(mentioned(terms, part)));
            [None; 2]
        }
    };
    ends.into_iter().flatten().chain(all).filter(is_object)
}

/// The individuals and values in a term, at any depth.
pub(super) fn mentioned(terms: &Terms, part: Part) -> Vec<Individual> {
    let mut all = Vec::new();
    part.descend(terms, &mut FxHashSet::default(), |part| {
        if let Part::Individual(individual) = part {
            all.push(individual);
        }
    });
    all
}

/// For each individual that is stated to be equal to others, and does not stand for them, the one that does.
pub(super) fn aliases(axioms: &[&Axiom]) -> FxHashMap<Individual, Individual> {
    let same =
        axioms.iter().filter_map(|it| if let Axiom::SameIndividual(all) = it { Some(all) } else { None });
    classes(same.flat_map(|all| all.windows(2)).map(|pair| (pair[0], pair[1])))
}

/// Maps the individuals that the pairs connect to one of them, which is named if any is, and is itself left out.
pub(super) fn classes(
    pairs: impl IntoIterator<Item = (Individual, Individual)>,
) -> FxHashMap<Individual, Individual> {
    let mut heads = FxHashMap::default();
    for mut class in kosaraju_scc(&UnGraphMap::<_, ()>::from_edges(pairs)) {
        class.sort_by_key(|one| !matches!(one, Individual::Named(_)));
        heads.extend(class[1..].iter().map(|&one| (one, class[0])));
    }
    heads
}
