//! Closes a normalised TBox, and checks the side conditions that keep it in DL-Lite.

use std::collections::hash_map::Entry;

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
        for basic in self.concepts.members().collect::<Vec<_>>() {
            if let Some(axioms) = self.self_clash(basic).filter(|_| !self.is_empty(basic)) {
                self.empty.insert(basic, Emptiness::Stated(axioms));
            }
            if let Some(Emptiness::Stated(_)) = self.empty.get(&basic) {
                self.spread_emptiness(basic);
            }
        }
    }

    /// The axioms that make a concept, or the role whose domain it is, disjoint from itself.
    fn self_clash(&self, basic: Basic) -> Option<Vec<usize>> {
        if self.concepts.may_clash_first(basic, Basic::Thing) && self.separates(basic, basic) {
            return Some(self.why_separate(basic, basic));
        }
        let role = basic.role().filter(|&role| self.separates_roles(role, role))?;
        Some(self.why_separate_roles(role, role))
    }

    fn spread_emptiness(&mut self, start: Basic) {
        // Each with the highest empty concept above it, which keeps explanations short.
        let mut pending = vec![(start, start)];
        while let Some((basic, source)) = pending.pop() {
            let below =
                self.concepts.children(basic).iter().map(|&sub| (sub, source, Emptiness::Below(source)));
            let inverse = basic
                .role()
                .map(|role| (Basic::Exists(!role), Basic::Exists(!role), Emptiness::Inverse(role)));
            for (other, source, reason) in below.chain(inverse.filter(|it| self.concepts.contains(it.0))) {
                if let Entry::Vacant(entry) = self.empty.entry(other) {
                    entry.insert(reason);
                    pending.push((other, source));
                }
            }
        }
    }
}
