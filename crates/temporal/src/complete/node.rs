//! One node of the tree: the extended types that its children leave it, and so what it can offer its parent.

use std::rc::Rc;

use logic::{Budget, Stop};
use rustc_hash::FxHashMap;

use super::closure::{Closure, Lit, Restriction, Type};
use super::offer::{Market, Offer, View, Views};
use super::{Edge, product};

/// An extended type: a node in one world.
struct Moment {
    own: Rc<Type>,
    is_linked: bool,
    /// What the parent sees.
    view: View,
}

/// Works out the offers of nodes.
pub(super) struct Search<'a> {
    closure: &'a Closure,
    markets: &'a [Market<'a>],
    /// The types with given values of the ◇ concepts and the restrictions, generated when first needed.
    types: FxHashMap<Type, Vec<Rc<Type>>>,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    pub fn new(closure: &'a Closure, markets: &'a [Market<'a>], budget: &'a Budget) -> Self {
        Self { closure, markets, types: FxHashMap::default(), budget }
    }

    /// What a node can be to its parent, given its ◇ concepts and its children. Without an edge it is the root.
    pub fn offer(
        &mut self,
        outlook: &Type,
        broods: &[&Offer],
        edge: Option<Edge>,
    ) -> Result<Option<Offer>, Stop> {
        let market = edge.map_or(Market(&[]), |edge| self.markets[edge.down]);
        let allowed: Vec<_> = broods.iter().map(|brood| &brood.allowed[..]).collect();
        let moments = self.moments(outlook, allowed.clone(), edge)?;
        let views = |test: &dyn Fn(&Moment) -> bool| {
            market.best(moments.iter().filter(|it| test(it)).map(|it| it.view.clone()))
        };

        let promised =
            self.closure.diamonds.iter().filter(|it| it.polarity.positive && outlook[it.node] == Some(true));
        let bodies = promised.map(|it| it.body).chain(edge.is_none().then_some(self.closure.goal));
        let mut demands: Vec<Views> = bodies.map(|body| views(&|moment| body.holds(&moment.own))).collect();
        if edge.is_some_and(|edge| edge.is_temporary) {
            demands.extend([true, false].map(|is_linked| views(&|moment| moment.is_linked == is_linked)));
        }
        if moments.is_empty() || demands.iter().any(Vec::is_empty) {
            return Ok(None);
        }
        for (direction, brood) in broods.iter().enumerate() {
            for demand in &brood.demands {
                let mut choices = allowed.clone();
                choices[direction] = demand;
                let meeting = self.moments(outlook, choices, edge)?;
                demands.push(market.best(meeting.into_iter().map(|it| it.view)));
            }
        }
        Ok(market.offer(views(&|_| true), demands))
    }

    /// The extended types of a node whose children in each direction show one of these views.
    fn moments(
        &mut self,
        outlook: &Type,
        choices: Vec<&[View]>,
        edge: Option<Edge>,
    ) -> Result<Vec<Moment>, Stop> {
        let mut moments = Vec::new();
        let parents = edge.map_or_else(
            || vec![(true, View { needs: Vec::new(), counts: Vec::new() })],
            |edge| self.parents(edge),
        );
        let market = edge.map_or(Market(&[]), |edge| self.markets[edge.down]);
        for below in product(choices) {
            self.budget.check()?;
            let suits =
                |own: &Rc<Type>| below.iter().flat_map(|view| &view.needs).all(|need| need.holds(own));
            for &(is_linked, ref parent) in &parents {
                let start = self.counted(outlook, &below, edge.map(|edge| (edge.up, parent)));
                for own in self.types(start)?.into_iter().filter(suits) {
                    let counts = |it: &Restriction| {
                        u32::from(
                            edge.is_some_and(|edge| edge.is_counted(it, is_linked)) && it.filler.holds(&own),
                        )
                    };
                    let view =
                        View { needs: parent.needs.clone(), counts: market.0.iter().map(counts).collect() };
                    moments.push(Moment { own, is_linked, view });
                }
            }
        }
        Ok(moments)
    }

    /// The outlook with a value for each restriction, given the children and the parent, who lies in a direction.
    fn counted(&self, outlook: &Type, below: &[&View], parent: Option<(usize, &View)>) -> Type {
        let mut values = outlook.clone();
        for (direction, (market, view)) in self.markets.iter().zip(below).enumerate() {
            let above = parent.filter(|&(up, _)| up == direction);
            for (place, restriction) in market.0.iter().enumerate() {
                let above = above.map_or(0, |(_, parent)| parent.counts[place]);
                values[restriction.node] =
                    Some(view.counts[place].saturating_add(above) >= restriction.count);
            }
        }
        values
    }

    /// What the parent may be in one world: whether it is linked, which restrictions count it, and what that needs.
    fn parents(&self, edge: Edge) -> Vec<(bool, View)> {
        let mut parents = Vec::new();
        for is_linked in [true, false].into_iter().filter(|&is_linked| is_linked || edge.is_temporary) {
            let cases = |it: &Restriction| -> Vec<(u32, Option<Lit>)> {
                match edge.is_counted(it, is_linked) {
                    true => vec![
                        (0, it.polarity.negative.then_some(!it.filler)),
                        (1, it.polarity.positive.then_some(it.filler)),
                    ],
                    false => vec![(0, None)],
                }
            };
            let cases: Vec<_> = self.markets[edge.up].0.iter().map(cases).collect();
            let view = |case: Vec<&(u32, Option<Lit>)>| {
                View::new(case.iter().filter_map(|it| it.1).collect(), case.iter().map(|it| it.0).collect())
            };
            parents.extend(
                product(cases.iter().map(Vec::as_slice).collect())
                    .filter_map(view)
                    .map(|view| (is_linked, view)),
            );
        }
        parents
    }

    fn types(&mut self, start: Type) -> Result<Vec<Rc<Type>>, Stop> {
        if let Some(known) = self.types.get(&start) {
            return Ok(known.clone());
        }
        let types = self.closure.complete(start.clone(), &self.closure.classes, self.budget)?;
        Ok(self.types.entry(start).or_insert(types.into_iter().map(Rc::new).collect()).clone())
    }
}
