//! From a cover that an update would lose to the minimal sets of old facts that are to blame, and their reasons.

use indexmap::IndexMap;
use logic::{Individual, Stop};
use rustc_hash::FxBuildHasher;

use super::cover::Site;
use super::{Demands, Reason, Search, Side, sorted};
use crate::Cause;
use crate::store::ground::Ground;
use crate::store::minimal::minimal_subsets;
use crate::tbox::Directed;

/// What one fact does to a site: the needs that it adds, and the links that it blocks.
type Effect = (Vec<Directed>, Vec<Ground>);

impl Search<'_, '_> {
    /// Records the minimal sets of old facts that, with the new ones, the targets do not cover.
    pub(super) fn blame(&mut self, site: Site, new: &Demands, targets: &[Individual]) -> Result<(), Stop> {
        let links = site.subroles.iter().flat_map(|&sub| targets.iter().map(move |&to| site.link(sub, to)));
        let links: Vec<Ground> = links.collect();
        let near = || targets.iter().copied().chain([site.subject]);
        let old = effects(site, &links, near().flat_map(|object| self.old_about(Side::Both, object)));
        let uncovered = |set: &[usize]| {
            let chosen = || set.iter().map(|&at| &old[at].0);
            let needs = sorted(new.needs.iter().chain(chosen().flat_map(|effect| &effect.0)).copied());
            let blocked =
                |link| chosen().any(|effect| effect.1.contains(&link)) || self.blocks(Side::New, link);
            !site.can_meet(&needs, &[], targets, &blocked)
        };
        let inserted = effects(site, &links, near().flat_map(|object| self.plan.new.about(object)));
        let inserted: Vec<Ground> = inserted.into_iter().map(|(_, facts)| facts[0]).collect();
        for classes in minimal_subsets(old.len(), self.plan.budget, uncovered)? {
            let mut sets = vec![Vec::new()];
            for at in classes {
                self.plan.budget.check()?;
                let extend = |set: &Vec<Ground>, fact: Ground| sorted(set.iter().copied().chain([fact]));
                sets = sets
                    .iter()
                    .flat_map(|set| old[at].1.iter().map(move |&fact| extend(set, fact)))
                    .collect();
            }
            for set in sets {
                let reason = self.reason(site, targets, &links, &set, &inserted);
                if set.len() == 1 {
                    self.plan.displace(&set, &reason.new, &reason.cause, &reason.axioms);
                } else {
                    self.rash.push((set, reason));
                }
            }
        }
        Ok(())
    }

    fn reason(
        &self,
        site: Site,
        targets: &[Individual],
        links: &[Ground],
        old: &[Ground],
        new: &[Ground],
    ) -> Reason {
        let tbox = site.tbox;
        let mut new = new.to_vec();
        for at in (0..new.len()).rev() {
            let spare = new.remove(at);
            let facts = [old, &new].concat();
            if site.can_meet(&site.needs(&facts), &[], targets, &|link| !site.fits(link, &facts)) {
                new.insert(at, spare);
            }
        }
        let facts = [old, &new].concat();
        let needs = site.needs(&facts);
        let mut axioms = Vec::new();
        for &need in &needs {
            let source = facts.iter().find(|fact| fact.implies(site.need(need), tbox));
            let source = source.copied().unwrap_or(site.need(need).about_anything());
            axioms.extend(source.why_implies(site.need(need), tbox));
            axioms.extend(tbox.why_included_role(need, site.role));
        }
        let tried = links.iter().filter(|link| link.views().any(|(role, ..)| needs.contains(&role)));
        for link in tried.clone() {
            let clash = facts.iter().chain(tried.clone()).find_map(|&other| link.clash(other, tbox));
            axioms.extend(clash.into_iter().flat_map(|clash| clash.axioms(tbox)));
        }
        let cause = Cause::Unexpected {
            new: self.plan.written(&new),
            link: self.plan.store.names.spell(site.need(site.role)),
            excluded: targets.iter().copied().filter(|to| !self.plan.store.strangers.contains(to)).collect(),
        };
        Reason { new, cause, axioms }
    }
}

/// The facts that bear on a site, grouped by what they do to it.
fn effects(site: Site, links: &[Ground], facts: impl Iterator<Item = Ground>) -> Vec<(Effect, Vec<Ground>)> {
    let mut groups: IndexMap<Effect, Vec<Ground>, FxBuildHasher> = IndexMap::default();
    for fact in sorted(facts) {
        let blocked = links.iter().copied().filter(|link| link.clash(fact, site.tbox).is_some());
        let effect: Effect = (site.needs(&[fact]), blocked.collect());
        if !effect.0.is_empty() || !effect.1.is_empty() {
            groups.entry(effect).or_default().push(fact);
        }
    }
    groups.into_iter().collect()
}
