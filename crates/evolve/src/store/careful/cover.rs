//! Whether all fillers of a role can be among some given individuals.
//!
//! Facts entail ∃x (R(a, x) ∧ x ∉ C) unless C *covers* them: it holds their named fillers, and each *need*
//! ∃S(a), with S ⊑ R, can be met by a link S(a, c) into C without a clash.

use logic::Individual;

use crate::store::ground::Ground;
use crate::tbox::{Basic, Directed, TBox};

/// An object and a role whose fillers are in question.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub(super) tbox: &'a TBox,
    pub(super) subject: Individual,
    pub(super) role: Directed,
    /// The role and those below it.
    pub(super) subroles: &'a [Directed],
}

impl Site<'_> {
    pub(super) fn link(&self, role: Directed, to: Individual) -> Ground {
        Ground::link(role, self.subject, to)
    }

    pub(super) fn need(&self, role: Directed) -> Ground {
        Ground::Member(self.subject, Basic::Exists(role))
    }

    /// The needs that follow from some facts or from the TBox alone.
    pub(super) fn needs(&self, facts: &[Ground]) -> Vec<Directed> {
        let follows =
            |need: Ground| need.is_trivial(self.tbox) || facts.iter().any(|f| f.implies(need, self.tbox));
        self.subroles.iter().copied().filter(|&role| follows(self.need(role))).collect()
    }

    /// A most specific need that the links do not meet. A link to the subject itself can add needs.
    pub(super) fn open(&self, needs: &[Directed], links: &[Ground]) -> Option<Directed> {
        let meets = |link: &Ground, need| {
            link.views().any(|(role, from, _)| from == self.subject && self.tbox.includes_role(role, need))
        };
        let all = needs.iter().copied().chain(self.needs(links));
        let open = all.filter(|&need| !links.iter().any(|link| meets(link, need)));
        open.max_by_key(|&need| self.tbox.roles_above(need).count())
    }

    /// Whether the link is consistent with the TBox and the others.
    pub(super) fn fits(&self, link: Ground, links: &[Ground]) -> bool {
        link.defect(self.tbox).is_none() && links.iter().all(|&other| link.clash(other, self.tbox).is_none())
    }

    /// Whether more links into `targets`, none of them blocked, can meet all needs.
    pub(super) fn can_meet(
        &self,
        needs: &[Directed],
        links: &[Ground],
        targets: &[Individual],
        blocked: &dyn Fn(Ground) -> bool,
    ) -> bool {
        let Some(need) = self.open(needs, links) else { return true };
        targets.iter().map(|&to| self.link(need, to)).any(|link| {
            self.fits(link, links)
                && !blocked(link)
                && self.can_meet(needs, &[links, &[link]].concat(), targets, blocked)
        })
    }
}
