//! The absorbed rules, arranged for contexts.
//!
//! A rule is filed under just one trigger, the one that it shares with the fewest others. A general class that
//! thousands of definitions mention then costs nothing to derive.

use crate::program::{Cid, Program, Rid, Standing};

/// Lists by a dense key, in one allocation.
struct Table<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Table<T> {
    fn new(mut entries: Vec<(usize, T)>) -> Self {
        entries.sort_by_key(|entry| entry.0);
        let mut starts = Vec::new();
        for (place, &(key, _)) in (0..).zip(&entries) {
            starts.resize(key + 1, place);
        }
        starts.push(entries.len() as u32);
        Self { starts, items: entries.into_iter().map(|entry| entry.1).collect() }
    }

    #[inline]
    fn get(&self, key: usize) -> &[T] {
        match self.starts.get(key..key + 2) {
            Some(&[start, end]) => &self.items[start as usize..end as usize],
            _ => &[],
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Effect {
    Derive(Cid),
    /// The rule with this index needs a second trigger, and perhaps more.
    Await(Cid, u32),
}

pub(super) struct Index {
    effects: Table<Effect>,
    domains: Table<Cid>,
}

impl Index {
    pub fn new(program: &Program) -> Self {
        let (mut rules, mut domains) = (Vec::new(), Vec::new());
        let mut uses = vec![0_u32; program.concepts.indexes()];
        for &standing in &program.standing {
            match standing {
                Standing::Rule(index) => {
                    rules.push(index);
                    program.rules[index as usize]
                        .triggers
                        .iter()
                        .for_each(|trigger| uses[trigger.index()] += 1);
                }
                Standing::Domain(role, concept) => {
                    domains.extend(program.roles.below(role).map(|sub| (sub.index(), concept)));
                }
                Standing::Holds(_) | Standing::Member(..) | Standing::Edge(..) => {}
            }
        }
        let file = |index: u32| {
            let rule = &program.rules[index as usize];
            let mut triggers = rule.triggers.clone();
            triggers.sort_unstable_by_key(|&trigger| (uses[trigger.index()], trigger));
            let effect =
                triggers.get(1).map_or(Effect::Derive(rule.head), |&next| Effect::Await(next, index));
            (triggers[0].index(), effect)
        };
        Self { effects: Table::new(rules.into_iter().map(file).collect()), domains: Table::new(domains) }
    }

    #[inline]
    pub fn effects(&self, atom: Cid) -> &[Effect] {
        self.effects.get(atom.index())
    }

    /// What the source of an edge in the role is in.
    pub fn domains(&self, role: Rid) -> &[Cid] {
        self.domains.get(role.index())
    }
}
