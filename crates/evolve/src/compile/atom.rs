//! Atoms over the closure of a graph, and their rewriting into patterns over what the graph holds.

use std::cell::Cell;

use logic::{Individual, Role, Sort, Terms};

use super::operation::{Graph, Pattern, Term, Test, Triple};
use crate::tbox::{Basic, Directed, TBox};

/// Something that facts may entail. All but ⊤ and ∃R.⊤ are facts themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Atom {
    Member(Basic, Term),
    /// The role is a property name.
    Link(Role, Term, Term),
}

pub(super) const X: Term = Term::Variable(0);
pub(super) const Y: Term = Term::Variable(1);
/// The filler of a link that supports a membership.
pub(super) const OTHER: Term = Term::Variable(2);

impl Atom {
    pub fn along(role: Directed, from: Term, to: Term) -> Self {
        if role.inverse { Self::Link(role.property, to, from) } else { Self::Link(role.property, from, to) }
    }

    pub fn of(fact: logic::Atom) -> Self {
        match fact {
            logic::Atom::Class(class, a) => Self::Member(Basic::Class(class), Term::Constant(a)),
            logic::Atom::Role(role, a, b) => Self::Link(role, Term::Constant(a), Term::Constant(b)),
        }
    }

    pub fn terms(self) -> Vec<Term> {
        match self {
            Self::Member(_, x) => vec![x],
            Self::Link(_, x, y) => vec![x, y],
        }
    }

    pub fn constants(self) -> Vec<Individual> {
        let constant = |term| if let Term::Constant(constant) = term { Some(constant) } else { None };
        self.terms().into_iter().filter_map(constant).collect()
    }

    pub fn map(self, mut change: impl FnMut(Term) -> Term) -> Self {
        match self {
            Self::Member(concept, x) => Self::Member(concept, change(x)),
            Self::Link(role, x, y) => Self::Link(role, change(x), change(y)),
        }
    }

    /// The same predicate, of [`X`] and [`Y`].
    pub fn predicate(self) -> Self {
        match self {
            Self::Member(concept, _) => Self::Member(concept, X),
            Self::Link(role, ..) => Self::Link(role, X, Y),
        }
    }
}

/// In DL-Lite, whatever a consistent set of facts entails follows from one of them. So an atom becomes a union.
pub(super) struct Rewriter<'a> {
    pub terms: &'a Terms,
    pub tbox: &'a TBox,
    /// The number of the next variable, after [`X`], [`Y`] and [`OTHER`].
    variables: Cell<u32>,
}

impl<'a> Rewriter<'a> {
    pub fn new(terms: &'a Terms, tbox: &'a TBox) -> Self {
        Self { terms, tbox, variables: 3.into() }
    }

    pub fn fresh(&self) -> Term {
        Term::Variable(self.variables.replace(self.variables.get() + 1))
    }

    pub fn triple(&self, fact: Atom) -> Triple {
        match fact {
            Atom::Member(Basic::Class(class), x) => Triple::Class(class, x),
            Atom::Member(..) => unreachable!("only facts are stored"),
            Atom::Link(role, x, y) => {
                Triple::Property(self.terms.directed(role).expect("it is a name").0, x, y)
            }
        }
    }

    pub fn matching(&self, graph: Graph, fact: Atom) -> Pattern {
        Pattern::Match(graph, self.triple(fact))
    }

    /// Whether the TBox alone entails it.
    pub fn is_trivial(&self, atom: Atom) -> bool {
        let Atom::Member(concept, _) = atom else { return false };
        self.tbox.includes(Basic::Thing, concept)
    }

    /// The facts that entail an atom. `other` stands for the filler that the atom does not mention.
    pub fn supports(&self, atom: Atom, other: Term) -> Vec<Atom> {
        match atom {
            Atom::Member(concept, x) => {
                let fact = |sub| match sub {
                    Basic::Thing => None,
                    Basic::Class(_) => Some(Atom::Member(sub, x)),
                    Basic::Exists(role) => Some(Atom::along(role, x, other)),
                };
                self.tbox.subconcepts(concept).into_iter().filter_map(fact).collect()
            }
            Atom::Link(role, x, y) => self
                .tbox
                .subroles(Directed::forward(role))
                .into_iter()
                .map(|sub| Atom::along(sub, x, y))
                .collect(),
        }
    }

    /// The basic concepts that a fact puts its individuals in, before any inclusion is applied.
    pub fn memberships(&self, fact: Atom) -> Vec<(Basic, Term)> {
        match fact {
            Atom::Member(concept, x) => vec![(concept, x)],
            Atom::Link(role, x, y) => {
                self.directions(role, x, y).into_iter().map(|(role, x, _)| (Basic::Exists(role), x)).collect()
            }
        }
    }

    /// A link as it is seen from each object at its ends.
    pub fn directions(&self, role: Role, x: Term, y: Term) -> Vec<(Directed, Term, Term)> {
        let back = (self.terms.sort(role) == Sort::Object).then_some((!Directed::forward(role), y, x));
        [(Directed::forward(role), x, y)].into_iter().chain(back).collect()
    }

    /// The facts that a fact entails, itself too, except those that the TBox alone entails.
    pub fn consequences(&self, fact: Atom) -> Vec<Atom> {
        let mut found = Vec::new();
        if let Atom::Link(role, x, y) = fact {
            found.extend(
                self.tbox.superroles(Directed::forward(role)).into_iter().map(|sup| Atom::along(sup, x, y)),
            );
        }
        for (concept, x) in self.memberships(fact) {
            let classes =
                self.tbox.superconcepts(concept).into_iter().filter(|sup| matches!(sup, Basic::Class(_)));
            found.extend(classes.map(|class| Atom::Member(class, x)).filter(|&atom| !self.is_trivial(atom)));
        }
        found
    }

    /// Binds the variables of an atom that the graph entails. A value is matched as it is spelt.
    pub fn bind(&self, graph: Graph, atom: Atom) -> Pattern {
        let supports = self.supports(atom, self.fresh());
        match supports[..] {
            [only] => self.matching(graph, only),
            _ => Pattern::Union(supports.into_iter().map(|fact| vec![self.matching(graph, fact)]).collect()),
        }
    }

    /// The atom with a new variable in place of its value, and the filter that compares the two.
    pub fn respelt(&self, atom: Atom) -> (Atom, Option<Pattern>) {
        match atom {
            Atom::Link(role, x, value) if self.terms.sort(role) == Sort::Data => {
                let spelling = self.fresh();
                (
                    Atom::Link(role, x, spelling),
                    Some(Pattern::Filter(Test::Same(Sort::Data, spelling, value))),
                )
            }
            _ => (atom, None),
        }
    }

    /// Whether the graph entails an atom whose variables are bound.
    pub fn holds(&self, graph: Graph, atom: Atom) -> Test {
        let (atom, filter) = self.respelt(atom);
        Test::Exists([self.bind(graph, atom)].into_iter().chain(filter).collect())
    }

    /// The equalities under which a fact entails an atom, or `None` if it never does.
    pub fn entails(&self, fact: Atom, atom: Atom) -> Option<Test> {
        const ANY: Term = Term::Variable(u32::MAX);
        let sorts = match fact {
            Atom::Link(role, ..) => [Sort::Object, self.terms.sort(role)],
            Atom::Member(..) => [Sort::Object; 2],
        };
        let equalities = |support: Atom| {
            let pairs = fact.terms().into_iter().zip(support.terms()).zip(sorts);
            let open = pairs.filter(|&((a, b), _)| a != b && b != ANY);
            Test::All(open.map(|((a, b), sort)| Test::Same(sort, a, b)).collect())
        };
        let supports = self.supports(atom, ANY).into_iter();
        let ways: Vec<_> =
            supports.filter(|support| support.predicate() == fact.predicate()).map(equalities).collect();
        (!ways.is_empty()).then_some(Test::Any(ways))
    }
}
