//! How far a conflict with a new fact can extend in DL-Lite under unique names.
//!
//! A minimal conflict is a pair of facts that share an individual, or a match of an identification constraint.
//! The two instances in a match are named, and share a named filler on each path of length 1. The new fact lies
//! on a path from one of them. So walk back from the fact to the instances, across to their twins, and out along
//! the paths of both. A step may also stay where it is, for a detour through unnamed objects.

use logic::{Axiom, Budget, Concept, Formula, Individual, Name, Role, Sort, Step, Terms, iri};
use rustc_hash::{FxHashMap, FxHashSet};
use tableau::{Error, Reasoner};

use super::individuals::{aliases, is_object};

/// What an assertion says, as far as it can put individuals on a path.
#[derive(Clone, Copy)]
pub(super) enum Datum {
    Member(Individual, Concept),
    Link(Role, Individual, Individual),
}

impl Datum {
    pub(super) fn of(axiom: &Axiom) -> Option<Self> {
        match *axiom {
            Axiom::ClassAssertion(a, concept) => Some(Self::Member(a, concept)),
            Axiom::RoleAssertion(role, a, b) => Some(Self::Link(role, a, b)),
            _ => None,
        }
    }

    /// What it says of each individual, with the other end if it is a link.
    fn views(self, terms: &Terms) -> impl Iterator<Item = (Predicate, Individual, Individual)> + use<> {
        let views = match self {
            Self::Member(a, concept) => [Some((Predicate::Class(concept), a, a)), None],
            Self::Link(role, a, b) => terms.directed(role).map_or([None; 2], |(name, is_inverted)| {
                let predicate = |is_inverted| Predicate::Role(terms.sort(role), name, is_inverted);
                [
                    Some((predicate(is_inverted), a, b)),
                    is_object(&b).then_some((predicate(!is_inverted), b, a)),
                ]
            }),
        };
        views.into_iter().flatten()
    }
}

/// What an assertion says of one individual.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Predicate {
    Class(Concept),
    /// A property, and whether it is inverted.
    Role(Sort, Name, bool),
}

/// An identification constraint, with its roles as indexes of [`Reach::steps`].
struct Constraint {
    /// What makes an individual an instance.
    sources: FxHashSet<Predicate>,
    /// Each path, and whether it ends in a test.
    paths: Vec<(Vec<usize>, bool)>,
}

/// What the TBox lets a conflict pass through.
pub(super) struct Reach {
    constraints: Vec<Constraint>,
    /// For each step of each path, the roles that are included in it.
    steps: Vec<FxHashSet<Predicate>>,
    /// For names that are stated to be equal, the one that stands for them.
    aliases: FxHashMap<Individual, Individual>,
}

impl Reach {
    /// The input must be in DL-Lite. `touched` are the facts of the update.
    pub(super) fn new(
        terms: &mut Terms,
        input: &[&Axiom],
        touched: &[Axiom],
        budget: &Budget,
    ) -> Result<Self, Error> {
        let mut reach = Self { constraints: Vec::new(), steps: Vec::new(), aliases: aliases(input) };
        let tbox = input.iter().copied().filter(|axiom| !axiom.is_assertion() && axiom.is_logical());
        let (constraints, tbox): (Vec<_>, Vec<_>) = tbox.partition(|it| matches!(it, Axiom::Identify(..)));
        if constraints.is_empty() {
            return Ok(reach);
        }
        let data = input.iter().copied().chain(touched).filter_map(Datum::of);
        let used: FxHashSet<_> = data.flat_map(|datum| datum.views(terms)).map(|view| view.0).collect();
        let (x, y, value) = (terms.fresh_individual(), terms.fresh_individual(), terms.value_variable(0));
        let filler = |sort| if sort == Sort::Data { value } else { y };
        let state = |predicate| match predicate {
            Predicate::Class(concept) => (predicate, terms.member(x, concept)),
            Predicate::Role(sort, name, is_inverted) => {
                let (role, y) = (terms.property(sort, name), filler(sort));
                (predicate, if is_inverted { terms.related(role, y, x) } else { terms.related(role, x, y) })
            }
        };
        let used: Vec<_> = used.into_iter().map(state).collect();
        let mut reasoner = Reasoner::new(terms, tbox, budget)?;
        let mut below = |terms: &mut Terms, goal: Formula| {
            let (denial, mut below) = (terms.negation(goal), FxHashSet::default());
            for &(predicate, formula) in &used {
                below.extend((!reasoner.is_satisfiable(terms, &[formula, denial])?).then_some(predicate));
            }
            Ok::<_, Error>(below)
        };
        for constraint in constraints {
            let Axiom::Identify(concept, ref all) = *constraint else { continue };
            let mut paths = Vec::new();
            for path in all {
                let first = reach.steps.len();
                for step in path {
                    let Step::Role(role) = *step else { continue };
                    let link = terms.related(role, x, filler(terms.sort(role)));
                    reach.steps.push(below(terms, link)?);
                }
                let ends_in_test = matches!(path.last(), Some(Step::Test(_)));
                paths.push(((first..reach.steps.len()).collect(), ends_in_test));
            }
            let member = terms.member(x, concept);
            reach.constraints.push(Constraint { sources: below(terms, member)?, paths });
        }
        Ok(reach)
    }

    /// The name that stands for all that are stated to be equal to this one.
    pub(super) fn resolve(&self, individual: Individual) -> Individual {
        *self.aliases.get(&individual).unwrap_or(&individual)
    }
}

/// A place where links meet. Literals that may be equal to others are all the one place `None`.
type Node = Option<Individual>;
type Nodes = FxHashSet<Node>;
type Adjacency = FxHashMap<Node, Vec<Node>>;

/// The links and instances of some facts that a match could use.
pub(super) struct Links<'a> {
    reach: &'a Reach,
    /// For each step, where it leads and where it comes from.
    forward: Vec<Adjacency>,
    backward: Vec<Adjacency>,
    /// For each constraint.
    instances: Vec<Nodes>,
}

impl<'a> Links<'a> {
    pub(super) fn new(terms: &Terms, reach: &'a Reach, data: impl Iterator<Item = Datum>) -> Self {
        let mut instances = vec![Nodes::default(); reach.constraints.len()];
        let mut pairs = vec![Vec::new(); reach.steps.len()];
        let data = data.take_while(|_| !reach.constraints.is_empty());
        for (predicate, a, b) in data.flat_map(|datum| datum.views(terms)) {
            for (constraint, instances) in reach.constraints.iter().zip(&mut instances) {
                instances.extend(constraint.sources.contains(&predicate).then(|| Some(reach.resolve(a))));
            }
            for (step, pairs) in reach.steps.iter().zip(&mut pairs) {
                pairs.extend(step.contains(&predicate).then(|| (reach.resolve(a), reach.resolve(b))));
            }
        }
        let index = |pairs: Vec<(Individual, Individual)>| {
            let are_canonical = pairs.iter().all(|&(_, b)| is_canonical(terms, b));
            let (mut forward, mut backward) = (Adjacency::default(), Adjacency::default());
            for (a, b) in pairs {
                let (a, b) = (Some(a), (are_canonical || is_object(&b)).then_some(b));
                forward.entry(a).or_default().push(b);
                backward.entry(b).or_default().push(a);
            }
            (forward, backward)
        };
        let (forward, backward) = pairs.into_iter().map(index).unzip();
        Self { reach, forward, backward, instances }
    }

    /// The individuals of the facts that can be in a minimal conflict with one about these. Each such fact is
    /// about one of them.
    pub(super) fn around(&self, centres: impl Iterator<Item = Individual>) -> FxHashSet<Individual> {
        let centres: Nodes = centres.filter(is_object).map(|one| Some(self.reach.resolve(one))).collect();
        let mut all = centres.clone();
        for (constraint, instances) in self.reach.constraints.iter().zip(&self.instances) {
            let behind = constraint.paths.iter().flat_map(|(path, ends_in_test)| {
                // A fact on the last link is about that link's source too.
                let inner = &path[..path.len().saturating_sub(usize::from(!ends_in_test))];
                walk(centres.clone(), inner.iter().rev().map(|&step| &self.backward[step]))
            });
            let mut matched = Nodes::default();
            for one in behind.filter(|one| instances.contains(one)).collect::<Nodes>() {
                let twins = self.twins(constraint, one).filter(|twin| instances.contains(twin));
                matched.extend(twins.flat_map(|twin| [one, twin]));
            }
            for (path, _) in &constraint.paths {
                all.extend(walk(matched.clone(), path.iter().map(|&step| &self.forward[step])));
            }
        }
        all.into_iter().flatten().filter(is_object).collect()
    }

    /// The others that share a filler with it on the path of length 1 where they are fewest.
    fn twins(&self, constraint: &Constraint, one: Node) -> impl Iterator<Item = Node> {
        let groups = move |step: usize| {
            self.forward[step].get(&one).into_iter().flatten().map(move |filler| &self.backward[step][filler])
        };
        let short = constraint.paths.iter().filter(|(path, _)| path.len() == 1).map(|(path, _)| path[0]);
        let step = short.min_by_key(|&step| groups(step).map(Vec::len).sum::<usize>());
        step.into_iter().flat_map(groups).flatten().copied().filter(move |&twin| twin != one)
    }
}

/// All that some of the steps reach, taken in their order.
fn walk<'a>(mut nodes: Nodes, steps: impl Iterator<Item = &'a Adjacency>) -> Nodes {
    for step in steps {
        let next: Vec<_> = nodes.iter().filter_map(|node| step.get(node)).flatten().copied().collect();
        nodes.extend(next);
    }
    nodes
}

/// Whether this is no literal, or the only literal of its value that passes the test.
fn is_canonical(terms: &Terms, individual: Individual) -> bool {
    let Individual::Value(literal) = individual else { return true };
    let parts = terms.parts(literal);
    match terms.iri(parts.datatype).strip_prefix(iri::XSD) {
        Some("string") => parts.language.is_none(),
        Some("integer") => {
            parts.lexical.parse::<i128>().is_ok_and(|number| number.to_string() == parts.lexical)
        }
        _ => false,
    }
}
