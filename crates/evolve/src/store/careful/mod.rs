//! The careful semantics of Calvanese, Kharlamov, Nutt and Zheleznyakov, from its definition.
//!
//! A set of old facts is *rash* if, with the new ones, it entails a role-constraining formula that neither the
//! old nor the new facts entail alone. Supersets of a rash set are rash, so the intersection of the maximal
//! careful sets is what lies in no minimal rash set. The formula's constants cover the old facts and the new
//! ones (see `cover`), so it is enough to try the unions of one way to meet the needs of each.
//!
//! Attributes are passed over: values have no facts of their own, so each need is met as it was before.

mod blame;
mod cover;

use std::cell::OnceCell;

use logic::{Individual, Stop};
use rustc_hash::FxHashSet;

use self::cover::Site;
use super::ground::Ground;
use super::minimal::retain_minimal;
use super::plan::Plan;
use crate::Cause;
use crate::tbox::{Basic, Directed};

/// One of the three sets of facts that the definition compares.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    /// The old closure, less what is forgotten.
    Old,
    /// The inserted facts.
    New,
    /// The inserted facts and the old ones that have not gone.
    Both,
}

/// What a side says of a site.
struct Demands {
    side: Side,
    needs: Vec<Directed>,
    /// The named links, which meet some of the needs.
    links: Vec<Ground>,
}

/// Why a set is rash.
struct Reason {
    new: Vec<Ground>,
    cause: Cause,
    axioms: Vec<usize>,
}

struct Search<'a, 'b> {
    plan: &'a mut Plan<'b>,
    /// How many of the facts that have gone were forgotten.
    forgotten: usize,
    /// The objects of the old and the new facts. They are listed only if the search needs them.
    objects: OnceCell<Vec<Individual>>,
    /// The rash sets of several facts. A fact that is rash alone goes at once.
    rash: Vec<(Vec<Ground>, Reason)>,
}

impl Plan<'_> {
    /// Displaces the members of all minimal rash sets.
    pub(super) fn take_care(&mut self, forgotten: usize) -> Result<(), Stop> {
        let tbox = self.tbox;
        let mut search = Search { plan: self, forgotten, objects: OnceCell::new(), rash: Vec::new() };
        // A role that the TBox does not mention can be blocked nowhere.
        for role in tbox.roles().into_iter().filter(|&role| !tbox.is_attribute(role)) {
            search.role(role)?;
        }
        let mut rash = search.rash;
        rash.retain(|(set, _)| !set.iter().any(|fact| self.gone.contains_key(fact)));
        retain_minimal(&mut rash);
        for (set, reason) in rash {
            self.displace(&set, &reason.new, &reason.cause, &reason.axioms);
        }
        Ok(())
    }
}

impl Search<'_, '_> {
    fn role(&mut self, role: Directed) -> Result<(), Stop> {
        let tbox = self.plan.tbox;
        let subroles = tbox.roles_below(role);
        let constrained = |sub: &Directed| tbox.has_rivals(Basic::Exists(!*sub)) || tbox.is_functional(!*sub);
        let site = |subject| Site { tbox, subject, role, subroles: &subroles };
        let touched = self.plan.new.objects();
        if !subroles.iter().any(constrained) {
            // Any target at all can meet every need.
            return Ok(());
        }
        for &subject in &touched {
            self.site(site(subject), &[None])?;
        }
        // Elsewhere the old way to meet the needs still works, unless it uses a link that a new fact blocks.
        let stranger = site(self.plan.store.strangers[0]);
        let blocks = |to| subroles.iter().any(|&sub| self.blocks(Side::New, stranger.link(sub, to)));
        let closed: Vec<Individual> = touched.iter().copied().filter(|&to| blocks(to)).collect();
        if closed.is_empty() {
            return Ok(());
        }
        let subjects = [self.objects(), &[stranger.subject]].concat();
        let seeds: Vec<_> = closed.into_iter().map(Some).collect();
        for subject in subjects.into_iter().filter(|subject| touched.binary_search(subject).is_err()) {
            let (site, store) = (site(subject), self.plan.store);
            if store.abox.entails(site.need(role), tbox) {
                self.site(site, &seeds)?;
            }
        }
        Ok(())
    }

    /// Finds the rash sets for the covers that hold one of the seeds.
    fn site(&mut self, site: Site, seeds: &[Option<Individual>]) -> Result<(), Stop> {
        let mut both = self.demands(site, Side::Both);
        if site.open(&both.needs, &both.links).is_none() {
            return Ok(());
        }
        let sides = [self.demands(site, Side::Old), self.demands(site, Side::New)];
        let links = sides.iter().flat_map(|side| &side.links).flat_map(|link| link.views());
        let named: Vec<Individual> =
            links.filter(|&(_, from, _)| from == site.subject).map(|view| view.2).collect();
        let mut seen = FxHashSet::default();
        for &seed in seeds {
            let newly_blocked = |link| self.blocks(Side::New, link) && !self.blocks(Side::Old, link);
            if seed.is_some_and(|to| !site.subroles.iter().any(|&sub| newly_blocked(site.link(sub, to)))) {
                continue;
            }
            // Each state has a side, the links that meet its needs so far, and all targets so far.
            let mut open = vec![(0, sides[0].links.clone(), sorted(named.iter().copied().chain(seed)))];
            while let Some((at, links, targets)) = open.pop() {
                self.plan.budget.check()?;
                if self.covers(site, &both, &targets) {
                    continue;
                }
                if let Some(need) = site.open(&sides[at].needs, &links) {
                    for to in self.candidates(&targets) {
                        let link = site.link(need, to);
                        if site.fits(link, &links) && !self.blocks(sides[at].side, link) {
                            let targets = sorted(targets.iter().copied().chain([to]));
                            open.push((at, [&links[..], &[link]].concat(), targets));
                        }
                    }
                } else if at == 0 {
                    open.push((1, sides[1].links.clone(), targets));
                } else if seen.insert(targets.clone()) {
                    self.blame(site, &sides[1], &targets)?;
                    both = self.demands(site, Side::Both);
                    if site.open(&both.needs, &both.links).is_none() {
                        return Ok(());
                    }
                }
            }
        }
        Ok(())
    }

    /// Where a link may lead, with the targets so far last. One more stranger is as good as any other.
    fn candidates(&self, targets: &[Individual]) -> Vec<Individual> {
        let is_new = |object: &Individual| targets.binary_search(object).is_err();
        let (first, others) = self.plan.store.strangers.split_first().expect("there is always one stranger");
        let pool = self.objects().iter().chain([first]).copied().filter(is_new);
        pool.chain(others.iter().copied().find(is_new)).chain(targets.iter().copied()).collect()
    }

    fn objects(&self) -> &[Individual] {
        let Plan { store, new, .. } = &*self.plan;
        self.objects.get_or_init(|| sorted(store.abox.objects().into_iter().chain(new.objects())))
    }

    /// Whether a member of the old closure is on a side.
    fn has(&self, side: Side, fact: &Ground) -> bool {
        let gone = self.plan.gone.get_index_of(fact);
        match side {
            Side::Old => gone.is_none_or(|at| at >= self.forgotten),
            Side::New => false,
            Side::Both => gone.is_none(),
        }
    }

    /// The members of the old closure on a side that mention an object.
    fn old_about(&self, side: Side, object: Individual) -> Vec<Ground> {
        let mut facts = self.plan.closure(self.plan.store.abox.about(object).filter(|_| side != Side::New));
        facts.retain(|fact| self.has(side, fact) && fact.ends().any(|(end, _)| end == object));
        facts
    }

    fn demands(&self, site: Site, side: Side) -> Demands {
        let mut facts = self.old_about(side, site.subject);
        facts.extend(self.plan.new.about(site.subject).filter(|_| side != Side::Old));
        let needs = site.needs(&facts);
        let leaves = |(role, from, _)| from == site.subject && site.tbox.includes_role(role, site.role);
        facts.retain(|fact| fact.views().any(leaves));
        Demands { side, needs, links: facts }
    }

    fn blocks(&self, side: Side, link: Ground) -> bool {
        let plan = &*self.plan;
        let clashes = |fact: &Ground| self.has(side, fact) && link.clash(*fact, plan.tbox).is_some();
        let lasts = |rival: &Ground| self.has(side, rival) || plan.closure([*rival]).iter().any(clashes);
        (side != Side::Old && !plan.new.rivals(link, plan.tbox).is_empty())
            || (side != Side::New && plan.store.abox.rivals(link, plan.tbox).iter().any(lasts))
    }

    fn covers(&self, site: Site, demands: &Demands, targets: &[Individual]) -> bool {
        site.can_meet(&demands.needs, &demands.links, targets, &|link| self.blocks(demands.side, link))
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}
