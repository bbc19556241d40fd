//! Positive and negative inclusions among concepts or among roles, with the axioms that state them.

use std::collections::VecDeque;
use std::hash::Hash;
use std::sync::OnceLock;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// The inclusions over one kind of term. None may be added after the first question.
#[derive(Clone, Debug)]
pub(super) struct Hierarchy<T> {
    entries: IndexMap<T, Entry<T>, FxBuildHasher>,
}

#[derive(Clone, Debug)]
struct Entry<T> {
    /// The stated superterms. B ⊑ ⊤ needs no axiom.
    parents: Vec<(T, Option<usize>)>,
    children: Vec<T>,
    /// What is stated to be disjoint from the term.
    rivals: Vec<(T, usize)>,
    /// Found when first needed, since all of them together are quadratic in a chain.
    ancestry: OnceLock<Ancestry<T>>,
}

#[derive(Clone, Debug)]
struct Ancestry<T> {
    /// The term and all its ancestors, sorted.
    above: Vec<T>,
    /// The rivals of all of those, sorted.
    excluded: Vec<T>,
}

impl<T> Default for Hierarchy<T> {
    fn default() -> Self {
        Self { entries: IndexMap::default() }
    }
}

impl<T: Copy + Ord + Hash> Hierarchy<T> {
    pub(super) fn mention(&mut self, term: T) {
        let blank = || Entry { parents: vec![], children: vec![], rivals: vec![], ancestry: OnceLock::new() };
        self.entries.entry(term).or_insert_with(blank);
    }

    pub(super) fn include(&mut self, sub: T, sup: T, axiom: Option<usize>) {
        self.mention(sub);
        self.mention(sup);
        self.entries[&sub].parents.push((sup, axiom));
        self.entries[&sup].children.push(sub);
    }

    pub(super) fn separate(&mut self, first: T, second: T, axiom: usize) {
        for (term, rival) in [(first, second), (second, first)] {
            self.mention(term);
            self.entries[&term].rivals.push((rival, axiom));
        }
    }

    fn ancestry(&self, term: T) -> Option<&Ancestry<T>> {
        Some(self.entries.get(&term)?.ancestry.get_or_init(|| {
            let mut above: Vec<T> = self.climb(term).into_keys().collect();
            above.sort_unstable();
            let rivals = above.iter().flat_map(|ancestor| &self.entries[ancestor].rivals);
            let mut excluded: Vec<T> = rivals.map(|&(rival, _)| rival).collect();
            excluded.sort_unstable();
            excluded.dedup();
            Ancestry { above, excluded }
        }))
    }

    pub(super) fn children(&self, term: T) -> &[T] {
        self.entries.get(&term).map_or(&[], |entry| &entry.children)
    }

    /// Whether the term can be disjoint from itself while its parents are not. All terms are below `top`.
    pub(super) fn may_clash_first(&self, term: T, top: T) -> bool {
        let Entry { parents, rivals, .. } = &self.entries[&term];
        !rivals.is_empty() || parents.iter().filter(|parent| parent.0 != top).count() > 1
    }

    /// Each ancestor, with the last step of a shortest way to it.
    fn climb(&self, start: T) -> FxHashMap<T, (T, Option<usize>)> {
        let mut reached = FxHashMap::from_iter([(start, (start, None))]);
        let mut queue = VecDeque::from([start]);
        while let Some(term) = queue.pop_front() {
            for &(parent, axiom) in self.entries.get(&term).into_iter().flat_map(|entry| &entry.parents) {
                reached.entry(parent).or_insert_with(|| {
                    queue.push_back(parent);
                    (term, axiom)
                });
            }
        }
        reached
    }

    pub(super) fn members(&self) -> impl Iterator<Item = T> {
        self.entries.keys().copied()
    }

    pub(super) fn contains(&self, term: T) -> bool {
        self.entries.contains_key(&term)
    }

    /// The term and its ancestors, sorted; `None` if it is not mentioned.
    pub(super) fn above(&self, term: T) -> Option<&[T]> {
        self.ancestry(term).map(|ancestry| &ancestry.above[..])
    }

    /// The terms that are stated to be disjoint from this one or an ancestor, sorted.
    pub(super) fn excluded(&self, term: T) -> &[T] {
        self.ancestry(term).map_or(&[], |ancestry| &ancestry.excluded)
    }

    /// An ancestor of `second` that is excluded by `first`.
    pub(super) fn rival(&self, first: T, second: T) -> Option<T> {
        let excluded = self.excluded(first);
        if excluded.is_empty() {
            return None;
        }
        self.above(second)?.iter().copied().find(|ancestor| excluded.binary_search(ancestor).is_ok())
    }

    /// The axioms on a shortest way up from `sub` to its ancestor `sup`.
    pub(super) fn why_included(&self, sub: T, mut sup: T) -> Vec<usize> {
        let reached = self.climb(sub);
        let mut axioms = Vec::new();
        while let Some(&(below, axiom)) = reached.get(&sup).filter(|_| sup != sub) {
            axioms.extend(axiom);
            sup = below;
        }
        axioms
    }

    /// The fewest axioms that make two terms disjoint, or none if they are not.
    pub(super) fn why_separate(&self, first: T, second: T) -> Vec<usize> {
        let others = self.above(second).unwrap_or_default();
        let mut proofs = Vec::new();
        for &ancestor in self.above(first).unwrap_or_default() {
            for &(rival, axiom) in &self.entries[&ancestor].rivals {
                if others.binary_search(&rival).is_ok() {
                    let ways = [self.why_included(first, ancestor), self.why_included(second, rival)];
                    proofs.push([&ways.concat()[..], &[axiom]].concat());
                }
            }
        }
        proofs.into_iter().min_by_key(Vec::len).unwrap_or_default()
    }
}
