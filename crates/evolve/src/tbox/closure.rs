//! Closes a normalised TBox, and checks the side conditions that keep it in DL-Lite.

use super::explain::Emptiness;
use super::{Basic, Directed, Identification, Step, TBox};
use crate::{Conflict, Refusal};

impl TBox {
    pub(super) fn close(&mut self) -> Result<(), Refusal> {
        self.concepts.mention(Basic::Thing);
        for basic in self.concepts.members().collect::<Vec<_>>() {
            if !self.is_of_values(basic) {
                self.concepts.include(basic, Basic::Thing, None);
            }
        }
        self.concepts.close();
        self.roles.close();
        self.close_functionality()?;
        self.check_identifications()?;
        self.measure_domains()?;
        self.find_empty();
        if self.is_empty(Basic::Thing) {
            return Err(Refusal::Inconsistent(Conflict::among(self.why_empty(Basic::Thing))));
        }
        Ok(())
    }

    /// Below a functional role, an unnamed filler could be forced to equal a named one.
    fn close_functionality(&mut self) -> Result<(), Refusal> {
        let mut stated: Vec<_> = self.functional.values().copied().collect();
        stated.sort_unstable_by_key(|&(_, axiom)| axiom);
        for (role, axiom) in stated {
            if self.is_specialised(role) {
                return Err(Refusal::outside(
                    axiom,
                    "in DL-Lite a functional property has no subproperty and no qualified existential",
                ));
            }
            for equivalent in self.roles_below(role) {
                self.functional.entry(equivalent).or_insert((role, axiom));
            }
        }
        Ok(())
    }

    fn check_identifications(&self) -> Result<(), Refusal> {
        match self.identifications.iter().find(|id| self.anchors(id).next().is_none()) {
            Some(id) => Err(Refusal::outside(
                id.axiom,
                "in DL-Lite one identifying path is a single property that has no subproperty",
            )),
            None => Ok(()),
        }
    }

    /// The paths of length 1 without a proper subrole. Two objects that share a filler on one are named.
    pub(crate) fn anchors(&self, id: &Identification) -> impl Iterator<Item = Directed> {
        id.paths.iter().filter_map(|path| match path[..] {
            [Step::Role(role)] if !self.is_specialised(role) => Some(role),
            _ => None,
        })
    }

    fn is_specialised(&self, role: Directed) -> bool {
        self.roles.members().any(|sub| self.includes_role(sub, role) && !self.includes_role(role, sub))
    }

    fn find_empty(&mut self) {
        let basics: Vec<Basic> = self.concepts.members().collect();
        loop {
            let known = self.empty.len();
            for &basic in &basics {
                if !self.empty.contains_key(&basic)
                    && let Some(reason) = self.emptiness(basic)
                {
                    self.empty.insert(basic, reason);
                }
            }
            if self.empty.len() == known {
                return;
            }
        }
    }

    fn emptiness(&self, basic: Basic) -> Option<Emptiness> {
        if let Some(sup) = self.above(basic).find(|&sup| self.is_empty(sup)) {
            return Some(Emptiness::Below(sup));
        }
        if self.separates(basic, basic) {
            return Some(Emptiness::Stated(self.why_separate(basic, basic)));
        }
        let role = basic.role()?;
        if self.separates_roles(role, role) {
            return Some(Emptiness::Stated(self.why_separate_roles(role, role)));
        }
        self.is_empty(Basic::Exists(!role)).then_some(Emptiness::Inverse(!role))
    }
}
