//! What each node of a graph reaches, as runs of one order of all nodes.
//!
//! The closure of a chain is quadratic, but in depth-first order a chain or a subtree is one run (Agrawal, Borgida
//! and Jagadish, "Efficient Management of Transitive Relationships in Large Data and Knowledge Bases").

use std::cmp::Reverse;
use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use crate::components::Components;

type Runs = SmallVec<[Range<u32>; 2]>;

#[derive(Clone, Debug, Default)]
pub(super) struct Reach {
    order: Vec<u32>,
    /// Of each node, its place in the order and its component.
    nodes: Vec<(u32, u32)>,
    /// Of each component, the places that it reaches, its own included. They ascend and do not touch.
    runs: Vec<Runs>,
}

impl Reach {
    pub fn new(successors: &[Vec<u32>]) -> Self {
        let components =
            Components::new(successors.len(), highest_first(successors), |node| &successors[node as usize]);
        let (mut nodes, mut runs, mut start) = (vec![(0, 0); successors.len()], Vec::<Runs>::new(), 0);
        for members in components.iter() {
            let own = start..start + members.len() as u32;
            start = own.end;
            let mut all: Runs = smallvec![own.clone()];
            for (place, &node) in own.zip(members) {
                nodes[node as usize] = (place, runs.len() as u32);
                let next = successors[node as usize].iter().map(|&next| components.of[next as usize]);
                all.extend(next.filter_map(|component| runs.get(component as usize)).flatten().cloned());
            }
            runs.push(joined(all));
        }
        Self { order: components.order, nodes, runs }
    }

    /// Whether a path leads from one node to another. A node that the graph lacks has no edges.
    #[inline]
    pub fn leads(&self, from: usize, to: usize) -> bool {
        let (Some(&(_, component)), Some(&(place, _))) = (self.nodes.get(from), self.nodes.get(to)) else {
            return false;
        };
        let runs = &self.runs[component as usize];
        runs.get(runs.partition_point(|run| run.end <= place)).is_some_and(|run| run.start <= place)
    }

    /// The other nodes that a node reaches.
    #[inline]
    pub fn beyond(&self, node: usize) -> impl Iterator<Item = u32> {
        let runs = self.nodes.get(node).map_or(&[][..], |&(_, component)| &self.runs[component as usize]);
        let all = runs.iter().flat_map(|run| &self.order[run.start as usize..run.end as usize]);
        all.copied().filter(move |&other| other as usize != node)
    }
}

/// The nodes by the longest path from each, so that the search keeps long paths in one piece.
fn highest_first(successors: &[Vec<u32>]) -> Vec<u32> {
    let size = successors.len();
    let Components { of, mut order } =
        Components::new(size, 0..size as u32, |node| &successors[node as usize]);
    let mut heights = vec![0_u32; size];
    for &node in &order {
        let own = of[node as usize] as usize;
        for next in successors[node as usize].iter().map(|&next| of[next as usize] as usize) {
            heights[own] = heights[own].max(heights[next] + u32::from(next != own));
        }
    }
    order.sort_by_key(|&node| Reverse(heights[of[node as usize] as usize]));
    order
}

fn joined(mut runs: Runs) -> Runs {
    runs.sort_unstable_by_key(|run| run.start);
    runs.dedup_by(|later, kept| {
        let touches = later.start <= kept.end;
        if touches {
            kept.end = kept.end.max(later.end);
        }
        touches
    });
    runs.shrink_to_fit();
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_the_transitive_closure() {
        for seed in 0..2000 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let size = rng.usize(1..12);
            let edges = |_| (0..rng.usize(..3)).map(|_| rng.u32(..size as u32)).collect();
            let successors: Vec<Vec<u32>> = (0..size).map(edges).collect();
            let reach = Reach::new(&successors);
            for from in 0..size {
                let mut reached = std::collections::BTreeSet::from([from as u32]);
                for _ in 0..size {
                    reached.extend(reached.clone().iter().flat_map(|&node| &successors[node as usize]));
                }
                assert!(
                    (0..size).all(|to| reach.leads(from, to) == reached.contains(&(to as u32))),
                    "{seed}"
                );
                let mut listed: Vec<_> = reach.beyond(from).chain([from as u32]).collect();
                listed.sort_unstable();
                assert_eq!(listed, Vec::from_iter(reached), "{seed}");
            }
        }
    }

    #[test]
    fn a_chain_with_a_leaf_at_each_link_needs_two_runs_a_node() {
        let successors: Vec<_> = (0..1000_u32).map(|node| vec![node.saturating_sub(1) & !1]).collect();
        assert!(Reach::new(&successors).runs.iter().all(|runs| runs.len() <= 2));
    }
}
