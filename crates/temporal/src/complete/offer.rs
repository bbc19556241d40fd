//! What some children can be to their parent, over all worlds.
//!
//! Children are compared only by that, and one that is no better than another is never kept. This is what keeps the
//! doubly exponential number of sets of extended types small in practice.

use std::collections::VecDeque;

use logic::{Budget, Stop};

use super::closure::{Lit, Restriction};

/// What the children are in one world.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct View {
    /// What they take to hold of the parent, in ascending order.
    pub needs: Vec<Lit>,
    /// How many each of the parent's restrictions counts, up to its number.
    pub counts: Vec<u32>,
}

/// The best of some views. Any worse one would do as well.
pub(super) type Views = Vec<View>;

#[derive(Clone, Debug)]
pub(super) struct Offer {
    /// In each world, the parent picks one of these.
    pub allowed: Views,
    /// From each of these it must pick one in some world, for a ◇ below to come true.
    pub demands: Vec<Views>,
}

/// The order of the offers in one direction, and their sum.
#[derive(Clone, Copy)]
pub(super) struct Market<'a>(pub &'a [Restriction]);

impl Market<'_> {
    fn is_as_good(self, one: &View, other: &View) -> bool {
        let suits = |(it, (mine, theirs)): (&Restriction, (&u32, &u32))| {
            (!it.polarity.positive || mine >= theirs) && (!it.polarity.negative || mine <= theirs)
        };
        self.0.iter().zip(one.counts.iter().zip(&other.counts)).all(suits)
            && one.needs.iter().all(|need| other.needs.contains(need))
    }

    fn covers(self, one: &Views, other: &Views) -> bool {
        other.iter().all(|theirs| one.iter().any(|mine| self.is_as_good(mine, theirs)))
    }

    /// Whether a parent that can do with the other can do with this one.
    pub fn dominates(self, one: &Offer, other: &Offer) -> bool {
        self.covers(&one.allowed, &other.allowed)
            && one.demands.iter().all(|mine| other.demands.iter().any(|theirs| self.covers(mine, theirs)))
    }

    pub fn best(self, views: impl IntoIterator<Item = View>) -> Views {
        let mut best = Vec::new();
        views.into_iter().for_each(|view| _ = keep_best(&mut best, view, |a, b| self.is_as_good(a, b)));
        best
    }

    /// `None` if no parent could accept it.
    pub fn offer(self, allowed: Views, demands: impl IntoIterator<Item = Views>) -> Option<Offer> {
        let mut strictest = Vec::new();
        for demand in demands.into_iter().filter(|demand| !self.covers(demand, &allowed)) {
            keep_best(&mut strictest, demand, |a, b| self.covers(b, a));
        }
        (!allowed.is_empty() && !strictest.iter().any(Vec::is_empty))
            .then_some(Offer { allowed, demands: strictest })
    }

    /// Adds the offer unless another dominates it, and tells whether it did.
    pub fn admit(self, offers: &mut Vec<Offer>, offer: Offer) -> bool {
        keep_best(offers, offer, |a, b| self.dominates(a, b))
    }

    /// A child that can be anything and asks for nothing.
    pub fn ideal(self) -> Offer {
        let mut views = vec![View { needs: Vec::new(), counts: Vec::new() }];
        for restriction in self.0 {
            let best = [(0, restriction.polarity.negative), (1, restriction.polarity.positive)];
            let extended = |view: &View, count| View {
                needs: Vec::new(),
                counts: [&view.counts[..], &[count]].concat(),
            };
            views = views
                .iter()
                .flat_map(|view| best.iter().filter(|it| it.1).map(|it| extended(view, it.0)))
                .collect();
        }
        Offer { allowed: views, demands: Vec::new() }
    }

    /// The best that any number of such children can offer together.
    pub fn broods(self, children: &[Offer], budget: &Budget) -> Result<Vec<Offer>, Stop> {
        let nobody = View { needs: Vec::new(), counts: vec![0; self.0.len()] };
        let mut broods = vec![Offer { allowed: vec![nobody], demands: Vec::new() }];
        let mut pending = VecDeque::from(broods.clone());
        while let Some(brood) = pending.pop_front() {
            for child in children {
                budget.check()?;
                pending.extend(
                    self.join(&brood, child).filter(|larger| self.admit(&mut broods, larger.clone())),
                );
            }
        }
        Ok(broods)
    }

    /// Each demand gets a world of its own, in which the other children may be whatever they can.
    fn join(self, one: &Offer, other: &Offer) -> Option<Offer> {
        let mine = one.demands.iter().map(|demand| self.sums(demand, &other.allowed));
        let theirs = other.demands.iter().map(|demand| self.sums(&one.allowed, demand));
        self.offer(self.sums(&one.allowed, &other.allowed), mine.chain(theirs))
    }

    fn sums(self, ones: &Views, others: &Views) -> Views {
        let sum = |one: &View, other: &View| {
            let counts = one.counts.iter().zip(&other.counts).zip(self.0);
            let counts =
                counts.map(|((mine, theirs), it)| mine.saturating_add(*theirs).min(it.count)).collect();
            View::new([&one.needs[..], &other.needs].concat(), counts)
        };
        self.best(ones.iter().flat_map(|one| others.iter().filter_map(move |other| sum(one, other))))
    }
}

impl View {
    /// `None` if the needs contradict each other.
    pub fn new(mut needs: Vec<Lit>, counts: Vec<u32>) -> Option<Self> {
        needs.sort_unstable();
        needs.dedup();
        needs.windows(2).all(|pair| pair[0].node != pair[1].node).then_some(Self { needs, counts })
    }
}

/// Adds an item to an antichain, and tells whether it belongs there.
fn keep_best<T>(best: &mut Vec<T>, item: T, is_as_good: impl Fn(&T, &T) -> bool) -> bool {
    let is_new = !best.iter().any(|known| is_as_good(known, &item));
    if is_new {
        best.retain(|known| !is_as_good(&item, known));
        best.push(item);
    }
    is_new
}
