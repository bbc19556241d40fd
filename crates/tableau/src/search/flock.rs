//! Pigeons, holes, and the matching between them.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::trail::Lit;

/// A disjunction: its open disjuncts, and the true literals that leave no others.
pub(super) struct Pigeon {
    pub disjuncts: Vec<Lit>,
    pub premises: Vec<Lit>,
}

/// A disjunct that cannot hold beside some other, given the premises.
pub(super) struct Rival {
    pub lit: Lit,
    pub premises: SmallVec<[Lit; 4]>,
}

/// Pigeons that share no disjunct.
#[derive(Default)]
pub(super) struct Flock {
    pigeons: Vec<Pigeon>,
    owners: FxHashMap<Lit, usize>,
    rivals: FxHashMap<Lit, Vec<Rival>>,
}

/// The hole of each disjunct.
type Holes = FxHashMap<Lit, usize>;

impl Flock {
    pub fn get(&self, pigeon: usize) -> Option<&Pigeon> {
        self.pigeons.get(pigeon)
    }

    pub fn owner(&self, disjunct: Lit) -> Option<usize> {
        self.owners.get(&disjunct).copied()
    }

    /// Takes a pigeon in, unless it shares a disjunct with another.
    pub fn admit(&mut self, pigeon: Pigeon) {
        if pigeon.disjuncts.iter().all(|lit| !self.owners.contains_key(lit)) {
            self.owners.extend(pigeon.disjuncts.iter().map(|&lit| (lit, self.pigeons.len())));
            self.pigeons.push(pigeon);
        }
    }

    /// The rivals must be distinct, and disjuncts of other pigeons.
    pub fn set_rivals(&mut self, disjunct: Lit, rivals: Vec<Rival>) {
        self.rivals.insert(disjunct, rivals);
    }

    /// True literals that cannot all hold, since they leave some pigeons too few holes.
    pub fn overcrowding(&self) -> Option<Vec<Lit>> {
        let (holes, mut tenants) = (self.holes(), FxHashMap::default());
        // A failed search for an augmenting path has visited more pigeons than they have holes.
        let crowd = (0..self.pigeons.len()).find_map(|pigeon| {
            let mut visited = FxHashSet::default();
            (!self.house(pigeon, &holes, &mut tenants, &mut visited)).then_some(visited)
        })?;
        let mut literals = Vec::new();
        for Pigeon { disjuncts, premises } in crowd.iter().map(|&pigeon| &self.pigeons[pigeon]) {
            literals.extend(premises);
            for lit in disjuncts {
                let matters =
                    |it: &&Rival| holes[&it.lit] == holes[lit] && crowd.contains(&self.owners[&it.lit]);
                literals.extend(self.rivals(*lit).filter(matters).flat_map(|rival| &rival.premises));
            }
        }
        literals.sort_unstable();
        literals.dedup();
        Some(literals)
    }

    fn rivals(&self, disjunct: Lit) -> impl Iterator<Item = &Rival> {
        self.rivals.get(&disjunct).into_iter().flatten()
    }

    /// Greedily: a disjunct joins a hole if all that are in there are its rivals.
    fn holes(&self) -> Holes {
        let (mut sizes, mut holes) = (Vec::new(), Holes::default());
        for &lit in self.pigeons.iter().flat_map(|pigeon| &pigeon.disjuncts) {
            let mut met: Vec<_> =
                self.rivals(lit).filter_map(|rival| holes.get(&rival.lit).copied()).collect();
            met.sort_unstable();
            let whole = met.chunk_by(|one, other| one == other).filter(|run| run.len() == sizes[run[0]]);
            let hole = whole.max_by_key(|run| run.len()).map_or(sizes.len(), |run| run[0]);
            sizes.resize(sizes.len().max(hole + 1), 0);
            sizes[hole] += 1;
            holes.insert(lit, hole);
        }
        holes
    }

    /// Finds a pigeon a hole, moving others if need be.
    fn house(
        &self,
        pigeon: usize,
        holes: &Holes,
        tenants: &mut FxHashMap<usize, usize>,
        visited: &mut FxHashSet<usize>,
    ) -> bool {
        visited.insert(pigeon);
        let own = || self.pigeons[pigeon].disjuncts.iter().map(|lit| holes[lit]);
        let hole = own().find(|hole| !tenants.contains_key(hole)).or_else(|| {
            own().find(|hole| {
                let tenant = tenants[hole];
                !visited.contains(&tenant) && logic::deep(|| self.house(tenant, holes, tenants, visited))
            })
        });
        hole.inspect(|&hole| _ = tenants.insert(hole, pigeon)).is_some()
    }
}
