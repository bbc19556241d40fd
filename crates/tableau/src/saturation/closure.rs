//! The rules that stay within one context.
//!
//! At rest a label is a plain list. For its turn it is spread out on the one desk, where membership is a bit.

use fixedbitset::FixedBitSet;
use smallvec::smallvec;

use super::index::{Effect, Index};
use super::link::{Demand, Roleset};
use super::{Context, Guess};
use crate::program::{Cid, Kind, List, Program, Rid};

#[derive(Default)]
pub(super) struct Desk {
    guess: Guess,
    label: Vec<Cid>,
    members: FixedBitSet,
    /// How much of the label has been expanded.
    expanded: usize,
    waiting: Vec<(Cid, u32)>,
    pub demands: Vec<Demand>,
    /// The ∀ restrictions and automaton states, by the index of each role that they look along.
    universals: Vec<Vec<Cid>>,
    roles_looked_along: Vec<Rid>,
    /// The ≤ restrictions on named roles.
    pub bounds: Vec<Cid>,
    /// The roles of the object's edges to itself, in both directions.
    pub loops: Roleset,
    pub disjunctions: Vec<List>,
    /// The concepts of which no rule makes sure.
    pub unchecked: Vec<Cid>,
    pub lacks_successor: bool,
}

impl Desk {
    pub fn new(guess: Guess) -> Self {
        Self { guess, ..Self::default() }
    }

    pub fn load(&mut self, context: &mut Context, core: &[Cid], program: &Program) {
        self.waiting.append(&mut context.waiting);
        self.demands = std::mem::take(&mut context.demands);
        for &concept in &context.label {
            self.add(concept);
            self.file(concept, program);
        }
        self.expanded = self.label.len();
        if self.label.is_empty() {
            [Cid::TOP].iter().chain(core).for_each(|&concept| self.add(concept));
        }
    }

    pub fn store(&mut self, context: &mut Context, has_gap: bool) {
        (context.is_unsatisfiable, context.has_gap) = (self.is_unsatisfiable(), has_gap);
        let news = &self.label[context.label.len()..];
        context.label.reserve_exact(news.len());
        context.label.extend_from_slice(news);
        context.waiting = self.waiting.drain(..).collect();
        context.demands = std::mem::take(&mut self.demands);
        context.demands.shrink_to_fit();
        self.label.drain(..).for_each(|concept| self.members.remove(concept.index()));
        self.roles_looked_along.drain(..).for_each(|role| self.universals[role.index()].clear());
        context.bounds = self.bounds.drain(..).collect();
        context.loops = std::mem::take(&mut self.loops);
        self.disjunctions.clear();
        self.unchecked.clear();
        self.lacks_successor = false;
    }

    #[inline]
    pub fn has(&self, concept: Cid) -> bool {
        self.members.contains(concept.index())
    }

    pub fn label(&self) -> &[Cid] {
        &self.label
    }

    pub fn is_unsatisfiable(&self) -> bool {
        self.has(Cid::BOTTOM)
    }

    #[inline]
    pub fn add(&mut self, concept: Cid) {
        if !self.has(concept) {
            self.members.grow_and_insert(concept.index());
            self.label.push(concept);
        }
    }

    pub fn add_all(&mut self, concepts: &[Cid]) {
        concepts.iter().for_each(|&concept| self.add(concept));
    }

    /// Applies the rules until none adds anything.
    pub fn close(&mut self, program: &mut Program, index: &Index) {
        while !self.is_unsatisfiable() {
            if let Some(&concept) = self.label.get(self.expanded) {
                self.expanded += 1;
                self.file(concept, program);
                self.expand(concept, program, index);
                continue;
            }
            self.resume_rules(program);
            self.resolve_disjunctions(program);
            let mut sent = Vec::new();
            self.send(&self.loops, program, &mut sent);
            self.add_all(&sent);
            if self.expanded == self.label.len() {
                let Some(disjunct) = self.guess(program) else { return };
                self.add(disjunct);
            }
        }
    }

    /// Lists a concept where later steps look for it.
    #[inline]
    fn file(&mut self, concept: Cid, program: &Program) {
        match (program.concepts.kind(concept), concept.is_negated()) {
            (Kind::Top | Kind::Class(_) | Kind::Auxiliary(_) | Kind::Seen(_), _) => {}
            (Kind::And(_), false) | (Kind::Nominal(_), true) => {}
            (Kind::And(list), true) => self.disjunctions.push(list),
            (Kind::AtLeast(_, role, _), false) if program.roles.is_named(role) => {}
            (Kind::AtLeast(1, role, _), true) if program.roles.is_named(role) => {
                self.look_along(role, concept)
            }
            (Kind::Path(state, _), true) => {
                program.automata.moves(state).iter().for_each(|&(role, _)| self.look_along(role, concept));
            }
            (Kind::Loop(role), false) if program.roles.is_named(role) => {
                self.loops.extend([role, role.inverse()])
            }
            (Kind::AtLeast(_, role, _), true) if program.roles.is_named(role) => self.bounds.push(concept),
            _ => self.unchecked.push(concept),
        }
    }

    fn look_along(&mut self, role: Rid, universal: Cid) {
        if self.universals.len() <= role.index() {
            self.universals.resize_with(role.index() + 1, Vec::new);
        }
        if self.universals[role.index()].is_empty() {
            self.roles_looked_along.push(role);
        }
        self.universals[role.index()].push(universal);
    }

    #[inline]
    fn expand(&mut self, concept: Cid, program: &mut Program, index: &Index) {
        if self.has(!concept) {
            return self.add(Cid::BOTTOM);
        }
        match (program.concepts.kind(concept), concept.is_negated()) {
            (Kind::Top | Kind::Class(_) | Kind::Auxiliary(_) | Kind::Seen(_), false) => {
                for &effect in index.effects(concept) {
                    match effect {
                        Effect::Derive(head) => self.add(head),
                        Effect::Await(trigger, rule) => self.waiting.push((trigger, rule)),
                    }
                }
            }
            (Kind::And(list), false) => self.add_all(program.concepts.list(list)),
            (Kind::AtLeast(weight, role, filler), false) if program.roles.is_named(role) => {
                self.add_all(index.domains(role));
                self.demands.push(Demand::new(smallvec![role], filler, weight));
            }
            (Kind::AtLeast(1, role, filler), true) if program.automata.cause(role).is_some() => {
                self.add(!program.paths(role, filler));
            }
            (Kind::Path(state, filler), true) if program.automata.accepts(state) => self.add(!filler),
            (Kind::Loop(role), false) if program.roles.is_named(role) => {
                self.add_all(index.domains(role));
                self.add_all(index.domains(role.inverse()));
            }
            _ => {}
        }
    }

    fn resume_rules(&mut self, program: &Program) {
        let mut waiting = std::mem::take(&mut self.waiting);
        waiting.retain_mut(|(missing, rule)| {
            if !self.has(*missing) {
                return true;
            }
            let rule = &program.rules[*rule as usize];
            let next = rule.triggers.iter().find(|&&trigger| !self.has(trigger));
            match next {
                Some(&trigger) => *missing = trigger,
                None => self.add(rule.head),
            }
            next.is_some()
        });
        self.waiting = waiting;
    }

    /// Adds the disjunct that is left when the label denies all others.
    fn resolve_disjunctions(&mut self, program: &Program) {
        for index in 0..self.disjunctions.len() {
            let mut possible =
                program.concepts.list(self.disjunctions[index]).iter().filter(|&&not| !self.has(not));
            if let (last, None) = (possible.next(), possible.next()) {
                self.add(last.map_or(Cid::BOTTOM, |&not| !not));
            }
        }
    }

    fn guess(&self, program: &Program) -> Option<Cid> {
        let mut open = self.disjunctions.iter().filter(|&&list| !self.satisfies_disjunction(list, program));
        let mut possible = || {
            let denials = program.concepts.list(*open.next()?).iter();
            Some(denials.filter(|&&not| !self.has(not)).map(|&not| !not))
        };
        match self.guess {
            Guess::None => None,
            Guess::First => possible()?.next(),
            Guess::Last => possible()?.next_back(),
        }
    }

    /// Lists what the label requires of a neighbour in these roles.
    pub fn send(&self, roles: &[Rid], program: &mut Program, into: &mut Vec<Cid>) {
        for &role in roles {
            let start = into.len();
            let lists = program.roles.above(role).filter_map(|sup| self.universals.get(sup.index()));
            lists.for_each(|universals| into.extend(universals));
            let end = into.len();
            (start..end).for_each(|index| program.across(into[index], role, into));
            into.drain(start..end);
        }
    }
}
