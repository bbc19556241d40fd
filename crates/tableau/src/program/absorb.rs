//! Absorption: inclusions become rules that wait for their triggers.
//!
//! An inclusion put into every label would be a choice at every node. Instead, the part of its left side
//! that can be *recognised* bottom-up (classes, nominals, ⊓, ⊔ and ∃ of such) becomes the triggers of a rule,
//! and only the rest is left to choose from. A Horn axiom leaves nothing.

use std::collections::hash_map::Entry;

use smallvec::SmallVec;

use super::{Cid, Kind, Program, Rid};

/// More triggers than this are grouped, since each one that arrives checks the others.
const MOST_TRIGGERS: usize = 8;

/// ```text
///  guard     x : T₁  …  x : Tₙ
/// ─────────────────────────────
///           x : head
/// ```
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    /// A formula; [`Cid::TOP`] for an axiom.
    pub guard: Cid,
    /// Never empty: a rule for every object has the one trigger [`Cid::TOP`].
    pub triggers: SmallVec<[Cid; 4]>,
    pub head: Cid,
}

/// A rule that always holds.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Standing {
    /// By its index.
    Rule(u32),
    /// The source of every edge in the role is in the concept.
    Domain(Rid, Cid),
    /// The formula holds. Assertions go by the two cases below, which need no concept of their own.
    Holds(Cid),
    Member(super::Root, Cid),
    Edge(Rid, super::Root, super::Root),
}

impl Program {
    /// States that a formula holds.
    pub fn assert(&mut self, formula: Cid) {
        for part in self.concepts.conjuncts(formula) {
            match self.concepts.kind(part) {
                Kind::Somewhere(concept) if part.is_negated() => self.everywhere(Cid::TOP, !concept),
                _ => self.standing.push(Standing::Holds(part)),
            }
        }
    }

    /// States sub ⊑ sup.
    pub fn include(&mut self, sub: Cid, sup: Cid) {
        if sub != sup {
            for others in self.concepts.conjuncts(!sub) {
                let clause = self.concepts.or([others, sup]);
                self.everywhere(Cid::TOP, clause);
            }
        }
    }

    /// The rules of an inclusion that holds only while its formula does, absorbed on first use.
    pub fn guarded_rules(&mut self, inclusion: Cid, concept: Cid) -> Vec<u32> {
        if let Entry::Vacant(entry) = self.guarded.entry(inclusion) {
            entry.insert(Vec::new());
            self.everywhere(inclusion, concept);
        }
        self.guarded[&inclusion].clone()
    }

    /// Makes the ends of each pair in a role operator neighbours where `restriction` holds, so that it sees them.
    /// Returns the atom that has this effect.
    pub fn link_pairs(&mut self, restriction: Cid, role: Rid) -> Cid {
        let marker = self.concepts.find(Kind::Seen(restriction));
        marker.unwrap_or_else(|| {
            let marker = self.concepts.intern(Kind::Seen(restriction));
            for guard in self.roles.guards(role).unwrap_or_default() {
                if let Some((from, to)) = self.roles.pair(guard) {
                    let [from, to] = [from, to].map(|root| self.concepts.intern(Kind::Nominal(root)));
                    let link = self.concepts.exists(Rid::LINK, to);
                    self.add_rule(Cid::TOP, vec![from, marker], link);
                }
            }
            marker
        })
    }

    fn everywhere(&mut self, guard: Cid, concept: Cid) {
        for clause in self.concepts.conjuncts(concept) {
            logic::deep(|| self.absorb(guard, clause));
        }
    }

    /// Absorbs ⊤ ⊑ clause.
    fn absorb(&mut self, guard: Cid, clause: Cid) {
        // The clause is violated where all of these hold.
        let (mut triggers, mut rest): (Vec<_>, Vec<_>) =
            self.concepts.conjuncts(!clause).into_iter().partition(|&part| self.is_atomic(part));
        let is_nominal = |program: &Self, part: Cid| {
            !part.is_negated() && matches!(program.concepts.kind(part), Kind::Nominal(_))
        };
        let is_local = triggers.iter().any(|&part| is_nominal(self, part));
        let lists_nominals = |&part: &Cid| {
            part.is_negated() && self.concepts.conjuncts(!part).iter().all(|&not| is_nominal(self, !not))
        };
        if !is_local && let Some(index) = rest.iter().position(lists_nominals) {
            let nominals = rest.swap_remove(index);
            for not_one in self.concepts.conjuncts(!nominals) {
                let violation = self.concepts.and(triggers.iter().chain(&rest).copied().chain([!not_one]));
                self.add_rule(guard, vec![!not_one], !violation);
            }
            return;
        }
        if guard == Cid::TOP && triggers.is_empty() && self.absorb_into_role(&rest) {
            return;
        }
        if !is_local {
            self.recognise_parts(&mut triggers, &mut rest);
        }
        let head = !self.concepts.and(rest);
        self.add_rule(guard, triggers, head);
    }

    /// Takes a domain, a range, or a lone ≤ restriction, which only the source of an edge needs.
    fn absorb_into_role(&mut self, violation: &[Cid]) -> bool {
        for (index, &part) in violation.iter().enumerate() {
            let Kind::AtLeast(count, role, filler) = self.concepts.kind(part) else { continue };
            if part.is_negated() || !self.roles.is_named(role) {
                continue;
            }
            match (count, filler, violation.len()) {
                (1, Cid::TOP, 1 | 2) => {
                    let other = violation.get(1 - index).map_or(Cid::BOTTOM, |&other| !other);
                    self.add_domain(role, other);
                }
                // A value has no edges of its own, so the range of a data property is checked from the source.
                (1, _, 1) if !self.is_data(role) => self.add_domain(role.inverse(), !filler),
                (_, _, 1) => self.add_domain(role, !part),
                _ => continue,
            }
            return true;
        }
        false
    }

    /// Turns parts of a violation into triggers, until one part is left and something triggers it.
    fn recognise_parts(&mut self, triggers: &mut Vec<Cid>, rest: &mut Vec<Cid>) {
        let is_settled = |triggers: &[Cid], rest: &[Cid]| rest.len() <= 1 && !triggers.is_empty();
        for index in (0..rest.len()).rev() {
            if !is_settled(triggers, rest) && self.approximation(rest[index]) == rest[index] {
                triggers.push(self.trigger(rest.swap_remove(index)));
            }
        }
        if !is_settled(triggers, rest) {
            for &part in rest.iter() {
                let necessary = self.approximation(part);
                for conjunct in self.concepts.conjuncts(necessary) {
                    triggers.push(self.trigger(conjunct));
                }
            }
        }
    }

    pub fn is_atomic(&self, concept: Cid) -> bool {
        !concept.is_negated()
            && matches!(
                self.concepts.kind(concept),
                Kind::Class(_) | Kind::Auxiliary(_) | Kind::Seen(_) | Kind::Nominal(_)
            )
    }

    /// A recognisable concept that includes this one.
    pub fn approximation(&mut self, concept: Cid) -> Cid {
        if let Some(&known) = self.approximations.get(&concept) {
            return known;
        }
        let approximation = logic::deep(|| match (self.concepts.kind(concept), concept.is_negated()) {
            _ if concept == Cid::BOTTOM || self.is_atomic(concept) => concept,
            (Kind::And(list), negated) => {
                let parts = self.concepts.list(list).to_vec().into_iter();
                let parts: Vec<_> = parts.map(|part| self.approximation(part.negated_if(negated))).collect();
                if negated { self.concepts.or(parts) } else { self.concepts.and(parts) }
            }
            (Kind::AtLeast(_, role, filler), false) => self.approximate_edge(role, filler),
            (Kind::Loop(role), false) => self.approximate_edge(role, Cid::TOP),
            _ => Cid::TOP,
        });
        self.approximations.insert(concept, approximation);
        approximation
    }

    pub fn find_approximation(&self, concept: Cid) -> Option<Cid> {
        self.approximations.get(&concept).copied()
    }

    fn approximate_edge(&mut self, role: Rid, filler: Cid) -> Cid {
        let Some(guards) = self.roles.guards(role) else { return Cid::TOP };
        let through = |guard| match self.roles.pair(guard) {
            Some((from, _)) => self.concepts.intern(Kind::Nominal(from)),
            None => {
                let filler = if self.is_data(guard) { Cid::TOP } else { self.approximation(filler) };
                self.concepts.exists(guard, filler)
            }
        };
        let ways: Vec<_> = guards.into_iter().map(through).collect();
        self.concepts.or(ways)
    }

    /// An atom that rules derive wherever the recognisable concept holds.
    pub fn trigger(&mut self, concept: Cid) -> Cid {
        if concept == Cid::TOP || self.is_atomic(concept) {
            return concept;
        }
        if let Some(seen) = self.concepts.find(Kind::Seen(concept)) {
            return seen;
        }
        let seen = self.concepts.intern(Kind::Seen(concept));
        logic::deep(|| match self.concepts.kind(concept) {
            Kind::And(list) => {
                let parts = self.concepts.list(list).to_vec().into_iter();
                let parts = parts.map(|part| self.trigger(part.negated_if(concept.is_negated()))).collect();
                match concept.is_negated() {
                    false => self.add_rule(Cid::TOP, parts, seen),
                    true => parts.into_iter().for_each(|part| self.add_rule(Cid::TOP, vec![part], seen)),
                }
            }
            Kind::AtLeast(_, role, Cid::TOP) => self.add_domain(role, seen),
            Kind::AtLeast(_, role, filler) => {
                let (trigger, head) = (self.trigger(filler), self.concepts.for_all(role.inverse(), seen));
                self.add_rule(Cid::TOP, vec![trigger], head);
            }
            _ => debug_assert_eq!(concept, Cid::BOTTOM),
        });
        seen
    }

    fn add_rule(&mut self, guard: Cid, mut triggers: Vec<Cid>, head: Cid) {
        triggers.sort_unstable();
        triggers.dedup();
        while triggers.len() > MOST_TRIGGERS {
            let group = self.concepts.and(triggers.split_off(triggers.len() - MOST_TRIGGERS));
            let last = triggers.len();
            triggers.push(self.trigger(group));
            triggers.swap(last / 2, last);
        }
        if triggers.is_empty() {
            triggers.push(Cid::TOP);
        }
        if head != Cid::TOP {
            let index = self.rules.len() as u32;
            self.rules.push(Rule { guard, triggers: triggers.into(), head });
            match self.guarded.get_mut(&guard) {
                Some(rules) => rules.push(index),
                None => self.standing.push(Standing::Rule(index)),
            }
        }
    }

    /// States ∃role.⊤ ⊑ concept, for a named role.
    fn add_domain(&mut self, role: Rid, concept: Cid) {
        let inverse = role.inverse();
        if self.automata.cause(role).is_none() || self.automata.ends_in_itself(&self.roles, inverse) {
            return self.standing.push(Standing::Domain(role, concept));
        }
        // ⊤ ⊑ ∀role⁻.concept, whose first move any edge may make.
        let initial = self.automata.initial(&self.roles, inverse);
        for (letter, next) in self.automata.moves(initial).to_vec() {
            let rest = !self.concepts.intern(Kind::Path(next, !concept));
            self.standing.push(Standing::Domain(letter.inverse(), rest));
        }
        // The automaton derives this too, but only once the edge exists.
        self.standing.push(Standing::Domain(role, concept));
    }
}
