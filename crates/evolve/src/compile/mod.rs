//! A WIDTIO update as operations of a triple store that holds the facts and infers nothing.
//!
//! Each stage *marks* the facts of the closure that must go, *rescues* their unmarked consequences, and deletes what is
//! marked. The stages are: what is forgotten; what conflicts with a new fact by itself; and, once the new facts are in,
//! what conflicts with them through an identification constraint.

mod atom;
mod identify;
mod operation;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use logic::{Budget, Fact, Individual, Stop, Terms};

use self::atom::{Atom, OTHER, Rewriter, X, Y};
use self::identify::Violations;
pub use self::operation::{Graph, Operation, Pattern, Term, Test, Triple};
use crate::tbox::{Directed, TBox};
use crate::{Request, Semantics};

/// The operations that apply a WIDTIO request to any facts that are consistent with the TBox, under unique names.
///
/// The request must be one that applies to the TBox alone.
pub fn compile(
    terms: &Terms,
    tbox: &TBox,
    request: &Request,
    budget: &Budget,
) -> Result<Vec<Operation>, Stop> {
    assert_eq!(request.semantics, Semantics::Widtio);
    let rewriter = Rewriter::new(terms, tbox);
    let mut plan = Plan { rewriter: &rewriter, operations: Vec::new(), marked: BTreeSet::new() };
    plan.forget(request.forgets.iter().map(|forget| forget.facts.iter().copied().map(atom).collect()));
    let new: Vec<_> = request.insertions.iter().map(|insertion| atom(insertion.fact)).collect();
    if !new.is_empty() {
        plan.make_room(&new);
        plan.add(Graph::Facts, &new);
        plan.restore_identification(&new, budget)?;
    }
    Ok(plan.operations)
}

fn atom(fact: Fact) -> Atom {
    match fact {
        Fact::Atom(atom) => Atom::of(atom),
        Fact::Exists(..) => unreachable!("a WIDTIO request has atomic facts only"),
    }
}

/// Facts by predicate, so that the number of operations does not grow with the number of facts.
fn tables(facts: &[Atom]) -> impl Iterator<Item = (Atom, Pattern)> {
    let mut tables = BTreeMap::<Atom, Vec<Vec<Individual>>>::new();
    facts.iter().for_each(|fact| tables.entry(fact.predicate()).or_default().push(fact.constants()));
    tables.into_iter().map(|(predicate, rows)| (predicate, Pattern::Values(predicate.terms(), rows)))
}

struct Plan<'a> {
    rewriter: &'a Rewriter<'a>,
    operations: Vec<Operation>,
    /// The predicates of the facts that this stage may have marked.
    marked: BTreeSet<Atom>,
}

impl Plan<'_> {
    /// A conjunction that is entailed loses its strongest conjuncts: a closed set that lacks a weaker one is not
    /// maximal.
    fn forget(&mut self, conjunctions: impl Iterator<Item = Vec<Atom>>) {
        let (rewriter, mut single) = (self.rewriter, Vec::new());
        for mut facts in conjunctions {
            facts.retain(|&fact| !rewriter.is_trivial(fact));
            if let [fact] = facts[..] {
                single.push(fact);
                continue;
            }
            let entails = |a, b| rewriter.entails(a, b).unwrap_or(Test::Any(Vec::new()));
            for &fact in &facts {
                let others = facts.iter().filter(|&&other| other != fact);
                let is_weaker =
                    |&other| Some(Test::All(vec![rewriter.entails(other, fact)?, !entails(fact, other)]));
                let tests = others.clone().map(|&other| rewriter.holds(Graph::Facts, other));
                let tests = tests.chain(others.filter_map(is_weaker).map(|test| !test));
                self.mark(fact, &tests.map(Pattern::Filter).collect::<Vec<_>>());
            }
        }
        tables(&single).for_each(|(fact, table)| self.mark(fact, &[table]));
        self.sweep();
    }

    /// Removes what is disjoint from a new fact, or a second filler of a functional role.
    fn make_room(&mut self, new: &[Atom]) {
        let (rewriter, tbox) = (self.rewriter, self.rewriter.tbox);
        for (fact, table) in tables(new) {
            let mut opposites = BTreeSet::new();
            for (concept, x) in rewriter.memberships(fact) {
                let disjoint =
                    tbox.disjoint_concepts(concept).into_iter().filter(|&other| !tbox.is_empty(other));
                opposites.extend(disjoint.flat_map(|other| rewriter.supports(Atom::Member(other, x), OTHER)));
            }
            opposites.into_iter().for_each(|other| self.mark_entailed(other, vec![table.clone()]));
            let Atom::Link(property, ..) = fact else { continue };
            for other in tbox.disjoint_roles(Directed::forward(property)) {
                let (other, filter) = rewriter.respelt(Atom::along(other, X, Y));
                self.mark_entailed(other, [table.clone()].into_iter().chain(filter).collect());
            }
            for (role, x, y) in rewriter.directions(property, X, Y) {
                let differs = Pattern::Filter(!Test::Same(rewriter.terms.sort(property), OTHER, y));
                let functional = tbox.superroles(role).into_iter().filter(|&sup| tbox.is_functional(sup));
                let links: BTreeSet<_> =
                    functional.flat_map(|sup| rewriter.supports(Atom::along(sup, x, OTHER), OTHER)).collect();
                for link in links {
                    self.mark_entailed(link, vec![table.clone(), differs.clone()]);
                }
            }
        }
        self.sweep();
    }

    fn restore_identification(&mut self, new: &[Atom], budget: &Budget) -> Result<(), Stop> {
        let predicates = new.iter().map(|fact| fact.predicate()).collect();
        let displaced = Violations::new(self.rewriter, &predicates, budget)?.displaced(budget)?;
        if displaced.is_empty() {
            return Ok(());
        }
        self.operations.push(Operation::Drop(Graph::New));
        self.add(Graph::New, new);
        displaced.into_iter().for_each(|(fact, patterns)| self.mark_only(fact, patterns));
        for fact in self.marked.clone() {
            self.mark(fact, &[self.rewriter.matching(Graph::Displaced, fact)]);
        }
        self.sweep();
        self.operations.push(Operation::Drop(Graph::New));
        Ok(())
    }

    fn add(&mut self, graph: Graph, facts: &[Atom]) {
        let triples = facts.iter().map(|&fact| self.rewriter.triple(fact)).collect();
        self.operations.push(Operation::Add(graph, triples));
    }

    /// Marks each fact of the closure that entails an atom, for each way in which `context` binds that atom.
    fn mark(&mut self, atom: Atom, context: &[Pattern]) {
        let (atom, filter) = self.rewriter.respelt(atom);
        for fact in self.rewriter.supports(atom, OTHER) {
            self.mark_entailed(fact, context.iter().cloned().chain(filter.clone()).collect());
        }
    }

    /// Marks the instances of a fact that are in the closure.
    fn mark_entailed(&mut self, fact: Atom, mut context: Vec<Pattern>) {
        context.push(self.rewriter.bind(Graph::Facts, fact));
        self.mark_only(fact, context);
    }

    fn mark_only(&mut self, fact: Atom, patterns: Vec<Pattern>) {
        if self.marked.is_empty() {
            // A request that was cut short may have left marks behind.
            self.operations.push(Operation::Drop(Graph::Displaced));
        }
        self.marked.insert(fact.predicate());
        self.operations.push(Operation::Insert(Graph::Displaced, self.rewriter.triple(fact), patterns));
    }

    /// Ends a stage. Stronger consequences are rescued first, which makes the weaker ones needless.
    fn sweep(&mut self) {
        let (rewriter, marked) = (self.rewriter, std::mem::take(&mut self.marked));
        if marked.is_empty() {
            return;
        }
        let consequences = marked.iter().flat_map(|&fact| rewriter.consequences(fact)).map(Atom::predicate);
        let ranked: BTreeSet<_> =
            consequences.map(|fact| (Reverse(rewriter.consequences(fact).len()), fact)).collect();
        self.operations.extend(ranked.into_iter().filter_map(|(_, fact)| rescue(rewriter, fact, &marked)));
        self.operations.extend([Operation::DeleteDisplaced, Operation::Drop(Graph::Displaced)]);
    }
}

/// Stores a fact where a marked one entails it, it is not marked itself, and nothing that stays entails it.
fn rescue(rewriter: &Rewriter<'_>, fact: Atom, marked: &BTreeSet<Atom>) -> Option<Operation> {
    let is_marked = |fact: Atom| marked.contains(&fact.predicate());
    let unmarked = |fact: Atom| {
        is_marked(fact)
            .then(|| Pattern::Filter(!Test::Exists(vec![rewriter.matching(Graph::Displaced, fact)])))
    };
    let sources =
        rewriter.supports(fact, OTHER).into_iter().filter(|&source| source != fact && is_marked(source));
    let sources: Vec<_> = sources.map(|source| vec![rewriter.matching(Graph::Displaced, source)]).collect();
    let stays =
        |support| [rewriter.matching(Graph::Facts, support)].into_iter().chain(unmarked(support)).collect();
    let staying = Pattern::Union(rewriter.supports(fact, rewriter.fresh()).into_iter().map(stays).collect());
    (!sources.is_empty()).then(|| {
        let patterns = [Pattern::Union(sources), Pattern::Filter(!Test::Exists(vec![staying]))];
        Operation::Insert(
            Graph::Facts,
            rewriter.triple(fact),
            patterns.into_iter().chain(unmarked(fact)).collect(),
        )
    })
}
