//! Keys and rules as the conjunctive queries that would break them, and such queries as concepts.
//!
//! Object variables range over the named individuals. A variable that hangs on one link is rolled up into a
//! restriction, and one on a cycle is tried with each name. Only a value that two atoms share is beyond concepts.

use logic::{
    Argument, Atom, Axiom, Budget, Change, Concept, ConceptKind, Individual, Name, Role, Rule, RuleAtom,
    Signature, Sort, Stop, Terms, iri,
};

use crate::Problem;

/// An atom of a query, or its negation if `holds` is false.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    Member(Concept, Argument),
    Link { role: Role, from: Argument, to: Argument, holds: bool },
    Equal { one: Argument, other: Argument, holds: bool },
}

impl Goal {
    fn of(terms: &mut Terms, atom: &RuleAtom, holds: bool) -> Option<Self> {
        Some(match *atom {
            RuleAtom::Class(concept, x) | RuleAtom::DataRange(concept, x) => {
                Self::Member(if holds { concept } else { terms.not(concept) }, x)
            }
            RuleAtom::Role(role, from, to) => Self::Link { role, from, to, holds },
            RuleAtom::Same(one, other) => Self::Equal { one, other, holds },
            RuleAtom::Different(one, other) => Self::Equal { one, other, holds: !holds },
            RuleAtom::BuiltIn(..) => return None,
        })
    }

    fn ends(self) -> [Argument; 2] {
        match self {
            Self::Member(_, x) => [x, x],
            Self::Link { from: x, to: y, .. } | Self::Equal { one: x, other: y, .. } => [x, y],
        }
    }

    /// The concept that says this of `x`, if the goal has no other variable.
    fn said_of(self, terms: &mut Terms, x: Argument) -> Option<Concept> {
        let (concept, holds) = match (self, self.ends()) {
            (Self::Member(concept, _), _) => (concept, true),
            (Self::Link { role, holds, .. }, [from, Argument::Constant(b)]) if from == x => {
                (terms.concept(ConceptKind::HasValue(role, b)), holds)
            }
            (Self::Link { role, holds, .. }, [Argument::Constant(a), _])
                if terms.sort(role) == Sort::Object =>
            {
                let back = terms.inverse(role);
                (terms.concept(ConceptKind::HasValue(back, a)), holds)
            }
            (Self::Equal { holds, .. }, [y, Argument::Constant(a)] | [Argument::Constant(a), y])
                if y == x =>
            {
                (terms.nominal(a), holds)
            }
            _ => return None,
        };
        Some(if holds { concept } else { terms.not(concept) })
    }

    /// The other end and the role that leads from it to `x`, if this is such a link.
    fn towards(self, terms: &mut Terms, x: Argument) -> Option<(Argument, Role)> {
        match self {
            Self::Link { role, from, to, holds: true } if from != to && to == x => Some((from, role)),
            Self::Link { role, from, to, holds: true } if from != to && terms.sort(role) == Sort::Object => {
                Some((to, terms.inverse(role)))
            }
            _ => None,
        }
    }
}

/// Goals that no binding of the variables may meet together.
#[derive(Clone, Debug)]
pub(super) struct Query {
    pub(super) goals: Vec<Goal>,
    /// The variables that stand for values.
    values: Vec<Argument>,
}

impl Query {
    /// The queries of a key or a rule. `None` for any other axiom, and for a rule with a built-in.
    pub(super) fn all_of(terms: &mut Terms, axiom: &Axiom) -> Option<Vec<Self>> {
        match axiom {
            Axiom::HasKey(class, roles) => {
                let rule = key_rule(terms, *class, roles);
                Self::of_rule(terms, &rule)
            }
            Axiom::Rule(rule) => Self::of_rule(terms, rule),
            _ => None,
        }
    }

    fn of_rule(terms: &mut Terms, Rule { body, head }: &Rule) -> Option<Vec<Self>> {
        let value = |atom: &RuleAtom| match *atom {
            RuleAtom::DataRange(_, v) => Some(v),
            RuleAtom::Role(role, _, v) if terms.sort(role) == Sort::Data => Some(v),
            _ => None,
        };
        let values: Vec<_> = body.iter().chain(head).filter_map(value).collect();
        let goals: Vec<_> = body.iter().map(|atom| Goal::of(terms, atom, true)).collect::<Option<_>>()?;
        if head.is_empty() {
            return Some(vec![Self { goals, values }]);
        }
        let denying = |atom| {
            Some(Self {
                goals: [&goals[..], &[Goal::of(terms, atom, false)?]].concat(),
                values: values.clone(),
            })
        };
        head.iter().map(denying).collect()
    }

    /// The query with an individual in the place of `x`, unless that is a constant.
    fn with(&self, x: Argument, a: Individual) -> Self {
        let put = |y| if y == x && is_variable(x) { Argument::Constant(a) } else { y };
        let goals = self.goals.iter().map(|&goal| match goal {
            Goal::Member(concept, y) => Goal::Member(concept, put(y)),
            Goal::Link { role, from, to, holds } => Goal::Link { role, from: put(from), to: put(to), holds },
            Goal::Equal { one, other, holds } => Goal::Equal { one: put(one), other: put(other), holds },
        });
        Self { goals: goals.collect(), values: self.values.clone() }
    }

    fn variables(&self) -> Vec<Argument> {
        self.goals.iter().flat_map(|goal| goal.ends()).filter(|&x| is_variable(x)).collect()
    }

    /// The goals that mention `x`, and the query without them.
    fn split(&self, x: Argument) -> (Vec<Goal>, Self) {
        let (own, goals) = self.goals.iter().partition(|goal| goal.ends().contains(&x));
        (own, Self { goals, values: self.values.clone() })
    }
}

fn is_variable(x: Argument) -> bool {
    matches!(x, Argument::Variable(_))
}

/// C(x) ∧ C(y) ∧ R₁(x, z₁) ∧ R₁(y, z₁) ∧ … → x = y
fn key_rule(terms: &mut Terms, class: Concept, roles: &[Role]) -> Rule {
    let mut variable = || -> Name { terms.fresh_name(iri::INTERNAL) };
    let [x, y] = [variable(), variable()].map(Argument::Variable);
    let mut body = vec![RuleAtom::Class(class, x), RuleAtom::Class(class, y)];
    for &role in roles {
        let z = Argument::Variable(variable());
        body.extend([RuleAtom::Role(role, x, z), RuleAtom::Role(role, y, z)]);
    }
    Rule { body, head: vec![RuleAtom::Same(x, y)] }
}

/// Writes queries as concepts.
pub(super) struct Matcher<'a> {
    budget: &'a Budget,
    anchor: Individual,
    names: Vec<Individual>,
    /// The enumeration of the names.
    named: Concept,
    /// Each value that a statement or an effect gives to an individual, after that individual.
    stated: Vec<(Individual, Role, Individual)>,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(terms: &mut Terms, problem: Problem<'a>, anchor: Individual) -> Self {
        let individuals = Signature::of(terms, problem.kb.axioms()).individuals.into_iter();
        let names: Vec<_> = individuals.filter(|a| matches!(a, Individual::Named(_))).collect();
        let facts = problem.kb.axioms().filter_map(|axiom| axiom.literal(terms));
        let value = |fact: Change| match fact.atom {
            Atom::Role(role, a, value @ Individual::Value(_)) => Some((a, role, value)),
            _ => None,
        };
        let mut stated: Vec<_> =
            facts.chain(problem.effects.iter().map(|effect| effect.change)).filter_map(value).collect();
        stated.sort_unstable();
        stated.dedup();
        Self { budget: problem.budget, anchor, named: terms.one_of(names.iter().copied()), names, stated }
    }

    /// The query with `x` bound to an individual. A blank node counts only if it is one of the named.
    pub(super) fn bind(&self, query: &Query, x: Argument, a: Individual) -> Query {
        let mut bound = query.with(x, a);
        if is_variable(x) && matches!(a, Individual::Anonymous(_)) {
            bound.goals.push(Goal::Member(self.named, Argument::Constant(a)));
        }
        bound
    }

    /// The concept that is everything if the query has a match, and otherwise nothing.
    ///
    /// `beyond` is the concept that stands for a match which no concept can describe.
    pub(super) fn matches(&self, terms: &mut Terms, query: &Query, beyond: Concept) -> Result<Concept, Stop> {
        self.budget.check()?;
        let variables = query.variables();
        if let Some(smaller) = variables.iter().find_map(|&x| self.roll_up(terms, query, x)) {
            return self.matches(terms, &smaller, beyond);
        }
        let source = |goal: &Goal| match *goal {
            Goal::Link { role, from: Argument::Constant(a), to, holds: true }
                if is_variable(to) && query.values.contains(&to) =>
            {
                Some((a, role, to))
            }
            _ => None,
        };
        let objects = variables.iter().filter(|x| !query.values.contains(x));
        let cases = if let Some((a, role, v)) = query.goals.iter().find_map(source) {
            self.by_value(terms, query, (a, role), v, beyond)
        } else if let Some(&x) = objects.max_by_key(|&x| variables.iter().filter(|&y| y == x).count()) {
            self.names.iter().map(|&a| query.with(x, a)).collect()
        } else {
            let parts: Vec<_> =
                query.goals.iter().map(|&goal| ground(terms, goal).unwrap_or(beyond)).collect();
            return Ok(terms.and(parts));
        };
        let cases = cases.iter().map(|case| self.matches(terms, case, beyond));
        let cases = cases.collect::<Result<Vec<_>, _>>()?;
        Ok(terms.or(cases))
    }

    /// The query without `x`, if one link leads to `x` and the other goals on it make a concept.
    fn roll_up(&self, terms: &mut Terms, query: &Query, x: Argument) -> Option<Query> {
        let (mut own, mut rest) = query.split(x);
        let is_value = query.values.contains(&x);
        let stem = own.iter().position(|goal| goal.said_of(terms, x).is_none());
        let stem = stem.or_else(|| own.iter().position(|goal| goal.towards(terms, x).is_some()));
        let (parent, role) = match stem {
            Some(position) => own.remove(position).towards(terms, x)?,
            None if is_value => return None,
            None => (Argument::Constant(self.anchor), Role::UNIVERSAL),
        };
        let mut parts = own.iter().map(|goal| goal.said_of(terms, x)).collect::<Option<Vec<_>>>()?;
        parts.extend((!is_value).then_some(self.named));
        let filler = terms.and(parts);
        rest.goals.push(Goal::Member(terms.exists(role, filler), parent));
        Some(rest)
    }

    /// The shared value `v` is one that is stated for a on this property, or else the match is `beyond`.
    fn by_value(
        &self,
        terms: &mut Terms,
        query: &Query,
        (a, role): (Individual, Role),
        v: Argument,
        beyond: Concept,
    ) -> Vec<Query> {
        let start = self.stated.partition_point(|it| (it.0, it.1) < (a, role));
        let stated = self.stated[start..].iter().take_while(|it| (it.0, it.1) == (a, role)).map(|it| it.2);
        let listed = terms.one_of(stated.clone());
        let unlisted = terms.not(listed);
        let (_, mut other) = query.split(v);
        other.goals.push(Goal::Member(terms.exists(role, unlisted), Argument::Constant(a)));
        other.goals.push(Goal::Member(beyond, Argument::Constant(a)));
        stated.map(|value| query.with(v, value)).chain([other]).collect()
    }
}

/// The concept that is everything if a goal without variables is met.
fn ground(terms: &mut Terms, goal: Goal) -> Option<Concept> {
    let [x @ Argument::Constant(a), Argument::Constant(_)] = goal.ends() else { return None };
    let concept = goal.said_of(terms, x)?;
    Some(terms.at(a, concept))
}
