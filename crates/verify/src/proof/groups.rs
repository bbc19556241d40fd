//! Obligations that can be met apart, so that one diagram covers many models.
//!
//! Obligations that share no atom of unknown old value form independent *groups*, and each group may follow a
//! different diagram. Within a group, some atoms share no obligation with each other; each of these *free* atoms
//! takes whichever value suits the new state.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::obligation::{Demand, Diagram, Scoped, unknown};

/// Obligations that share one free atom, or a single one that has none.
pub(super) struct Cluster {
    pub(super) free: Option<usize>,
    pub(super) obligations: Vec<Demand>,
}

/// The groups, in the order of their first obligations. Those without an unknown atom form one.
pub(super) fn partition(
    scoped: Vec<Scoped<Demand>>,
    atoms: usize,
    certain: &Diagram,
) -> Vec<Vec<Scoped<Demand>>> {
    let mut linked = UnionFind::new(atoms);
    for (scope, _) in &scoped {
        for (one, other) in unknown(scope, certain).zip(unknown(scope, certain).skip(1)) {
            linked.union(one, other);
        }
    }
    let (mut groups, mut positions) = (Vec::<Vec<_>>::new(), FxHashMap::default());
    for member in scoped {
        let root = unknown(&member.0, certain).next().map(|atom| linked.find_mut(atom));
        let position = *positions.entry(root).or_insert(groups.len());
        groups.resize_with(groups.len().max(position + 1), Vec::new);
        groups[position].push(member);
    }
    groups
}

/// Frees atoms greedily, those with few obligations first, so that no obligation has two.
pub(super) fn clusters(members: Vec<Scoped<Demand>>, certain: &Diagram) -> Vec<Cluster> {
    let mut users = FxHashMap::<usize, Vec<usize>>::default();
    for (position, (scope, _)) in members.iter().enumerate() {
        unknown(scope, certain).for_each(|atom| users.entry(atom).or_default().push(position));
    }
    let mut users: Vec<_> = users.into_iter().collect();
    users.sort_unstable_by_key(|(atom, positions)| (positions.len(), *atom));
    let mut rest: Vec<_> = members.into_iter().map(|(_, obligation)| Some(obligation)).collect();
    let mut clusters = Vec::new();
    for (atom, positions) in users {
        if positions.iter().all(|&position| rest[position].is_some()) {
            let obligations = positions.iter().filter_map(|&position| rest[position].take()).collect();
            clusters.push(Cluster { free: Some(atom), obligations });
        }
    }
    clusters.extend(rest.into_iter().flatten().map(|it| Cluster { free: None, obligations: vec![it] }));
    clusters
}
