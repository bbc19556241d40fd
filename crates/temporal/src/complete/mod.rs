//! The decision procedure: the repeated removal of nodes whose children cannot be matched.
//!
//! A model is a tree of objects. A node's set of extended types matters to its parent only as an [`Offer`]. The first
//! round grants an ideal child in each direction, and each further one keeps the offers of the nodes that can do
//! with children of the round before. What survives when nothing changes can be stacked without end.
//! docs/change.md has the argument.

mod closure;
mod node;
mod offer;

use logic::{Budget, Concept, Stop, Terms};

use self::closure::{Closure, Restriction};
use self::node::Search;
use self::offer::Market;
use crate::tbox::{TBox, Time};

/// Whether the concept has an instance in some world of some model.
pub(crate) fn is_satisfiable(
    terms: &Terms,
    tbox: &TBox,
    concept: Concept,
    budget: &Budget,
) -> Result<bool, Stop> {
    let closure = Closure::new(terms, &tbox.module(terms, concept), concept);
    let diamonds: Vec<_> = closure.diamonds.iter().map(|diamond| diamond.node).collect();
    let outlooks = closure.complete(closure.blank(), &diamonds, budget)?;
    let markets: Vec<_> = closure.restrictions.values().map(|restrictions| Market(restrictions)).collect();
    let edges = edges(&closure, tbox);
    let mut search = Search::new(&closure, &markets, budget);

    let mut children = vec![Vec::new(); markets.len()];
    edges.iter().for_each(|edge| children[edge.down] = vec![markets[edge.down].ideal()]);
    loop {
        let broods = markets.iter().zip(&children).map(|(market, children)| market.broods(children, budget));
        let broods = broods.collect::<Result<Vec<_>, _>>()?;
        let (mut survivors, mut has_root) = (vec![Vec::new(); markets.len()], false);
        for outlook in &outlooks {
            for broods in product(broods.iter().map(Vec::as_slice).collect()) {
                has_root = has_root || search.offer(outlook, &broods, None)?.is_some();
                for &edge in &edges {
                    if let Some(offer) = search.offer(outlook, &broods, Some(edge))? {
                        markets[edge.down].admit(&mut survivors[edge.down], offer);
                    }
                }
            }
        }
        let survives = |down: usize, old| survivors[down].iter().any(|new| markets[down].dominates(new, old));
        if !has_root
            || children.iter().enumerate().all(|(down, old)| old.iter().all(|old| survives(down, old)))
        {
            return Ok(has_root);
        }
        children = survivors;
    }
}

/// How a node is linked to its parent. Directions are given by their place in the closure.
#[derive(Clone, Copy)]
struct Edge {
    down: usize,
    up: usize,
    /// If so it is there in some world and missing in another; if not it is always there.
    is_temporary: bool,
}

/// The edges that some ≥ restriction may call for.
fn edges(closure: &Closure, tbox: &TBox) -> Vec<Edge> {
    let mut edges = Vec::new();
    for (down, (direction, restrictions)) in closure.restrictions.iter().enumerate() {
        let up = closure.restrictions.get_index_of(&direction.reversed()).expect("directions come in pairs");
        if restrictions.iter().any(|it| it.polarity.positive) {
            edges.push(Edge { down, up, is_temporary: false });
            if !tbox.globals.contains_key(&direction.property) {
                edges.push(Edge { down, up, is_temporary: true });
            }
        }
    }
    edges
}

impl Edge {
    fn is_counted(self, restriction: &Restriction, is_here: bool) -> bool {
        match restriction.time {
            Time::Now => is_here,
            Time::Sometime => true,
            Time::Always => !self.is_temporary,
        }
    }
}

/// One way to take an item from each list.
fn product<T>(lists: Vec<&[T]>) -> impl Iterator<Item = Vec<&T>> {
    let first = lists.iter().all(|list| !list.is_empty()).then(|| vec![0; lists.len()]);
    let lengths: Vec<_> = lists.iter().map(|list| list.len()).collect();
    let next = move |last: &Vec<usize>| {
        let place = (0..last.len()).find(|&place| last[place] + 1 < lengths[place])?;
        Some([&vec![0; place][..], &[last[place] + 1], &last[place + 1..]].concat())
    };
    std::iter::successors(first, next)
        .map(move |places| lists.iter().zip(places).map(|(list, place)| &list[place]).collect())
}
