//! Automata for composite roles.
//!
//! ∀R.C must reach the end of every path that chains and transitivity put into R. Those paths form a regular
//! language (Horrocks, Kutz and Sattler, "The Even More Irresistible SROIQ"), so the restriction travels along
//! edges as a state of its automaton, and the implied edges are never built.

use petgraph::{algo::kosaraju_scc, graphmap::DiGraphMap};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Rid, Roles};

/// A state of some role's automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct State(u32);

/// S₁ ∘ … ∘ Sₙ ⊑ R, with the index of its axiom.
#[derive(Clone, Debug)]
pub(crate) struct Chain {
    pub steps: Vec<Rid>,
    pub head: Rid,
    pub axiom: usize,
}

/// Whether a state accepts, and where an edge in each role, or in a sub-role of it, leads.
#[derive(Clone, Debug, Default)]
struct Row {
    accepts: bool,
    moves: Vec<(Rid, State)>,
}

/// The automata of all composite roles, each built when first needed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Automata {
    /// The chains, each also in its inverted reading.
    chains: Vec<Chain>,
    /// For each composite role, the axiom that makes it so.
    causes: FxHashMap<Rid, usize>,
    /// The states of an automaton are consecutive, and the first is initial.
    built: FxHashMap<Rid, (State, u32)>,
    rows: Vec<Row>,
}

impl Automata {
    /// Fails with the index of a chain axiom on a cycle if the chains are not regular.
    pub fn new(roles: &Roles, mut chains: Vec<Chain>) -> Result<Self, usize> {
        let invert = |chain: &Chain| Chain {
            steps: chain.steps.iter().rev().map(|step| step.inverse()).collect(),
            head: chain.head.inverse(),
            axiom: chain.axiom,
        };
        chains.extend(chains.iter().map(invert).collect::<Vec<_>>());
        let mut causes = FxHashMap::default();
        for chain in &chains {
            roles.above(chain.head).for_each(|role| _ = causes.entry(role).or_insert(chain.axiom));
        }
        let automata = Self { chains, causes, ..Self::default() };
        automata.irregular_chain(roles).map_or(Ok(automata), Err)
    }

    fn irregular_chain(&self, roles: &Roles) -> Option<usize> {
        let mut needs = DiGraphMap::<Rid, ()>::new();
        for chain in &self.chains {
            roles.above(chain.head).for_each(|sup| _ = needs.add_edge(sup, chain.head, ()));
            inner_steps(roles, chain).2.iter().for_each(|&step| _ = needs.add_edge(chain.head, step, ()));
        }
        let mut component = FxHashMap::default();
        for (index, members) in kosaraju_scc(&needs).into_iter().enumerate() {
            component.extend(members.into_iter().map(|role| (role, index)));
        }
        let is_cyclic = |chain: &&Chain| {
            inner_steps(roles, chain).2.iter().any(|step| component[step] == component[&chain.head])
        };
        self.chains.iter().find(is_cyclic).map(|chain| chain.axiom)
    }

    /// The axiom that makes a named role composite, if it is.
    #[inline]
    pub fn cause(&self, role: Rid) -> Option<usize> {
        self.causes.get(&role).copied()
    }

    pub fn accepts(&self, state: State) -> bool {
        self.rows[state.0 as usize].accepts
    }

    pub fn moves(&self, state: State) -> &[(Rid, State)] {
        &self.rows[state.0 as usize].moves
    }

    /// The initial state of a composite role's automaton. It does not accept.
    pub fn initial(&mut self, roles: &Roles, role: Rid) -> State {
        self.automaton(roles, role).0
    }

    /// The initial state, if the automaton has been built.
    pub fn find_initial(&self, role: Rid) -> Option<State> {
        self.built.get(&role).map(|built| built.0)
    }

    /// Whether every path in the composite role ends with an edge in it.
    pub fn ends_in_itself(&mut self, roles: &Roles, role: Rid) -> bool {
        let (first, size) = self.automaton(roles, role);
        let mut moves = (first.0..first.0 + size).flat_map(|state| self.moves(State(state)));
        moves.all(|&(letter, next)| !self.accepts(next) || roles.includes(letter, role))
    }

    fn automaton(&mut self, roles: &Roles, role: Rid) -> (State, u32) {
        if let Some(&built) = self.built.get(&role) {
            return built;
        }
        let rows = logic::deep(|| self.draft(roles, role)).reduce(roles);
        let (first, size) = (self.rows.len() as u32, rows.len() as u32);
        self.rows.extend(rows.into_iter().map(|mut row| {
            row.moves.iter_mut().for_each(|(_, next)| next.0 += first);
            row
        }));
        self.built.insert(role, (State(first), size));
        (State(first), size)
    }

    fn draft(&mut self, roles: &Roles, role: Rid) -> Draft {
        let mut draft = Draft { moves: vec![vec![(Some(role), END)], Vec::new()] };
        let below: Vec<_> = self.chains.iter().filter(|c| roles.includes(c.head, role)).cloned().collect();
        let is_strict = |head| !roles.includes(role, head);
        let mut embedded: Vec<Rid> = Vec::new();
        for chain in &below {
            if is_strict(chain.head) {
                // The automaton of a role covers those below it.
                let is_higher = |head| roles.includes(chain.head, head) && !roles.includes(head, chain.head);
                let is_covered = below.iter().any(|other| is_strict(other.head) && is_higher(other.head))
                    || embedded.iter().any(|&head| roles.includes(chain.head, head));
                if !is_covered {
                    embedded.push(chain.head);
                    self.spell(roles, &mut draft, START, &[chain.head], END);
                }
            } else {
                let (from, to, steps) = inner_steps(roles, chain);
                self.spell(roles, &mut draft, from, steps, to);
            }
        }
        draft
    }

    /// Adds a path through the steps, with a copy of its automaton in place of each composite one.
    fn spell(&mut self, roles: &Roles, draft: &mut Draft, mut from: usize, steps: &[Rid], to: usize) {
        for &step in steps {
            let after = draft.moves.len();
            draft.moves.push(Vec::new());
            if self.cause(step).is_none() {
                draft.moves[from].push((Some(step), after));
            } else {
                let (first, size) = self.automaton(roles, step);
                draft.moves[from].push((None, after + 1));
                for row in &self.rows[first.0 as usize..][..size as usize] {
                    let place = |next: State| after + 1 + (next.0 - first.0) as usize;
                    let moves = row.moves.iter().map(|&(letter, next)| (Some(letter), place(next)));
                    draft.moves.push(moves.chain(row.accepts.then_some((None, after))).collect());
                }
            }
            from = after;
        }
        draft.moves[from].push((None, to));
    }
}

const START: usize = 0;
const END: usize = 1;

/// The steps of a chain without a leading or trailing occurrence of its head, and the states that they join.
fn inner_steps<'a>(roles: &Roles, chain: &'a Chain) -> (usize, usize, &'a [Rid]) {
    let is_head = |&step: &Rid| roles.includes(step, chain.head) && roles.includes(chain.head, step);
    match &chain.steps[..] {
        [first, last] if is_head(first) && is_head(last) => (END, START, &[]),
        [first, rest @ ..] if is_head(first) => (END, END, rest),
        [rest @ .., last] if is_head(last) => (START, START, rest),
        all => (START, END, all),
    }
}

/// An automaton with empty moves.
struct Draft {
    moves: Vec<Vec<(Option<Rid>, usize)>>,
}

impl Draft {
    /// Removes the empty moves, and merges the states that behave alike.
    fn reduce(&self, roles: &Roles) -> Vec<Row> {
        let rows = self.without_empty_moves();
        let mut classes: Vec<u32> = rows.iter().map(|row| u32::from(row.accepts)).collect();
        let mut count = 0;
        loop {
            let mut seen = FxHashMap::default();
            let mut merged = Vec::new();
            let refine = |(index, &class): (usize, &u32)| {
                let row = &rows[index];
                *seen.entry((class, essential_moves(roles, row, &classes))).or_insert_with(|| {
                    merged.push(row);
                    merged.len() as u32 - 1
                })
            };
            classes = classes.iter().enumerate().map(refine).collect();
            if std::mem::replace(&mut count, merged.len()) == count {
                let row =
                    |row: &Row| Row { accepts: row.accepts, moves: essential_moves(roles, row, &classes) };
                return merged.into_iter().map(row).collect();
            }
        }
    }

    fn without_empty_moves(&self) -> Vec<Row> {
        let mut reached = indexmap::IndexSet::<usize, rustc_hash::FxBuildHasher>::from_iter([START]);
        let mut rows = Vec::new();
        while let Some(&state) = reached.get_index(rows.len()) {
            let mut row = Row::default();
            let (mut seen, mut pending) = (FxHashSet::from_iter([state]), vec![state]);
            while let Some(state) = pending.pop() {
                row.accepts |= state == END;
                for &(letter, next) in &self.moves[state] {
                    match letter {
                        Some(letter) => row.moves.push((letter, State(reached.insert_full(next).0 as u32))),
                        None if seen.insert(next) => pending.push(next),
                        None => {}
                    }
                }
            }
            rows.push(row);
        }
        rows
    }
}

/// The moves of a row between classes of states, without those that a move on a super-role makes too.
fn essential_moves(roles: &Roles, row: &Row, classes: &[u32]) -> Vec<(Rid, State)> {
    let mut moves: Vec<_> =
        row.moves.iter().map(|&(role, to)| (role, State(classes[to.0 as usize]))).collect();
    moves.sort_unstable_by_key(|&(role, next)| (next, role));
    moves.dedup();
    let mut essential: Vec<(Rid, State)> = Vec::new();
    for parallel in moves.chunk_by(|one, other| one.1 == other.1) {
        let start = essential.len();
        for &(role, next) in parallel {
            if essential[start..].iter().all(|&(kept, _)| !roles.includes(role, kept)) {
                essential.extract_if(start.., |&mut (kept, _)| roles.includes(kept, role)).for_each(drop);
                essential.push((role, next));
            }
        }
    }
    essential
}
