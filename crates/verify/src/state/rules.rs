//! The instances of keys and rules.
//!
//! A rule is a set of clauses over variables. A clause that holds now can only break under a binding that puts
//! one of its literals on a changed atom. Further variables are given each name in turn until the rest are
//! unconnected, and each of those is quantified by itself.

use logic::{
    Argument, Axiom, Budget, Concept, ConceptKind, Formula, Individual, Role, RuleAtom, Sort, Stop, Terms,
    iri,
};

use super::Footprint;
use super::footprint::{Place, sorted};
use super::vocabulary::Constants;

/// An atom, and whether it is a conclusion rather than a condition.
type Literal = (RuleAtom, bool);

/// The clauses of a key or a rule.
fn clauses(terms: &mut Terms, axiom: &Axiom) -> Vec<Vec<Literal>> {
    let (body, head) = match *axiom {
        Axiom::Rule(ref rule) => (rule.body.clone(), rule.head.clone()),
        Axiom::HasKey(class, ref roles) => {
            let mut fresh = || Argument::Variable(terms.fresh_name(iri::INTERNAL));
            let (one, other) = (fresh(), fresh());
            let fillers: Vec<_> = roles.iter().map(|&role| (role, fresh())).collect();
            let described = |x| {
                let links = fillers.iter().map(move |&(role, filler)| RuleAtom::Role(role, x, filler));
                links.chain([RuleAtom::Class(class, x)])
            };
            (described(one).chain(described(other)).collect(), vec![RuleAtom::Same(one, other)])
        }
        _ => return Vec::new(),
    };
    let conditions = || body.iter().map(|atom| (atom.clone(), false));
    match head.as_slice() {
        [] => vec![conditions().collect()],
        _ => head.iter().map(|atom| conditions().chain([(atom.clone(), true)]).collect()).collect(),
    }
}

impl Footprint<'_> {
    /// The instances of a key or a rule.
    pub(super) fn rule(&mut self, terms: &mut Terms, axiom: &Axiom) -> Result<Vec<Formula>, Stop> {
        let vocabulary = self.vocabulary;
        let Constants { names, .. } = &vocabulary.constants;
        let named = terms.one_of(names.iter().copied());
        let mut instances = Vec::new();
        for clause in clauses(terms, axiom) {
            let bindings: Vec<_> = clause.iter().flat_map(|literal| self.threats(terms, literal)).collect();
            for binding in bindings {
                let mut bound = clause.clone();
                for (x, a) in binding.into_iter().filter(|(x, _)| matches!(x, Argument::Variable(_))) {
                    bound = substituted(&bound, x, a);
                    if let Individual::Anonymous(_) = a {
                        bound.push((RuleAtom::Class(named, Argument::Constant(a)), false));
                    }
                }
                let budget = vocabulary.budget;
                instances.push(Grounder { footprint: self, names, named, budget }.closure(terms, bound)?);
            }
        }
        Ok(sorted(instances))
    }

    /// The partial bindings under which a change can falsify a literal.
    fn threats(&mut self, terms: &Terms, (atom, concluded): &Literal) -> Vec<Vec<(Argument, Individual)>> {
        match *atom {
            RuleAtom::Class(concept, x) => {
                let sites = self.sites(terms, concept, None).into_iter();
                let binding = |place| match place {
                    Place::Before(a, path) if path.is_empty() => vec![(x, a)],
                    _ => Vec::new(),
                };
                sites.filter(|site| site.0.grows != *concluded).map(|site| binding(site.1)).collect()
            }
            RuleAtom::Role(role, x, y) => {
                let links = self.links(terms, role).into_iter();
                let harmful = links.filter(|link| link.0.grows != *concluded);
                harmful.map(|(_, a, b)| vec![(x, a), (y, b)]).collect()
            }
            _ => Vec::new(),
        }
    }
}

struct Grounder<'f, 'a> {
    footprint: &'f mut Footprint<'a>,
    names: &'a [Individual],
    named: Concept,
    budget: &'a Budget,
}

impl Grounder<'_, '_> {
    /// That the clause holds under each binding.
    fn closure(&mut self, terms: &mut Terms, clause: Vec<Literal>) -> Result<Formula, Stop> {
        self.budget.check()?;
        let (closed, open): (Vec<_>, Vec<_>) = clause.into_iter().partition(|it| variables(it).is_empty());
        let mut cases: Vec<_> = closed.iter().map(|literal| self.ground(terms, literal)).collect();
        for component in components(open) {
            cases.push(self.connected(terms, &component)?);
        }
        Ok(terms.disjunction(cases))
    }

    /// The closure of literals that their variables connect.
    fn connected(&mut self, terms: &mut Terms, clause: &[Literal]) -> Result<Formula, Stop> {
        let all: Vec<_> = clause.iter().flat_map(variables).collect();
        if all.iter().all(|&x| x == all[0])
            && let Some(formula) = self.restriction(terms, clause, all[0])
        {
            return Ok(formula);
        }
        let is_value = |x: Argument| {
            clause.iter().any(|literal| match literal.0 {
                RuleAtom::Role(role, _, y) => y == x && terms.sort(role) == Sort::Data,
                RuleAtom::DataRange(_, y) => y == x,
                _ => false,
            })
        };
        let source = clause.iter().find_map(|literal| match *literal {
            (RuleAtom::Role(role, Argument::Constant(a), v), false) if is_value(v) => Some((role, a, v)),
            _ => None,
        });
        let objects = all.iter().copied().filter(|&x| !is_value(x));
        let cases: Vec<_> = match (source, objects.max_by_key(|x| all.iter().filter(|&y| y == x).count())) {
            (Some((role, a, v)), _) if !is_private(clause, v) => {
                return self.shared_value(terms, clause, role, a, v);
            }
            (_, Some(x)) => self.names.iter().map(|&a| substituted(clause, x, a)).collect(),
            (_, None) => return Ok(self.footprint.unknown(terms)),
        };
        let cases = cases.into_iter().map(|case| self.closure(terms, case)).collect::<Result<Vec<_>, _>>()?;
        Ok(terms.conjunction(cases))
    }

    /// a : ∀R.C, if a condition links a constant to the only variable, and the other literals make a concept.
    fn restriction(&self, terms: &mut Terms, clause: &[Literal], x: Argument) -> Option<Formula> {
        let (position, a, role) = clause.iter().enumerate().find_map(|(position, it)| match *it {
            (RuleAtom::Role(role, Argument::Constant(a), _), false) => Some((position, a, role)),
            (RuleAtom::Role(role, _, Argument::Constant(a)), false) if terms.sort(role) == Sort::Object => {
                Some((position, a, terms.inverse(role)))
            }
            _ => None,
        })?;
        let others = clause[..position].iter().chain(&clause[position + 1..]);
        let mut cases = others.map(|literal| concept(terms, literal, x)).collect::<Option<Vec<_>>>()?;
        if terms.sort(role) == Sort::Object {
            cases.push(terms.not(self.named));
        }
        let filler = terms.or(cases);
        let only = terms.for_all(role, filler);
        Some(terms.member(a, only))
    }

    /// No formula speaks of a value that two literals share, unless it is one of those known for `a`.
    fn shared_value(
        &mut self,
        terms: &mut Terms,
        clause: &[Literal],
        role: Role,
        a: Individual,
        v: Argument,
    ) -> Result<Formula, Stop> {
        let known = self.footprint.values(role, a);
        let mut cases = Vec::new();
        for &value in &known {
            cases.push(self.closure(terms, substituted(clause, v, value))?);
        }
        let known = terms.one_of(known);
        let only = terms.for_all(role, known);
        let unrelated = clause.iter().filter(|literal| !variables(literal).contains(&v)).cloned().collect();
        let rest = [terms.member(a, only), self.closure(terms, unrelated)?, self.footprint.unknown(terms)];
        cases.push(terms.disjunction(rest));
        Ok(terms.conjunction(cases))
    }

    fn ground(&mut self, terms: &mut Terms, (atom, concluded): &Literal) -> Formula {
        use Argument::Constant;
        let vocabulary = self.footprint.vocabulary;
        let (formula, positive) = match *atom {
            RuleAtom::Class(c, Constant(a)) | RuleAtom::DataRange(c, Constant(a)) => {
                (terms.member(a, c), true)
            }
            RuleAtom::Role(role, Constant(a), Constant(b)) => (terms.related(role, a, b), true),
            RuleAtom::Same(Constant(a), Constant(b)) => (vocabulary.equal(terms, a, b), true),
            RuleAtom::Different(Constant(a), Constant(b)) => (vocabulary.equal(terms, a, b), false),
            _ => return self.footprint.unknown(terms),
        };
        if positive == *concluded { formula } else { terms.negation(formula) }
    }
}

/// The things that satisfy a literal in the place of its only variable, if they form a concept.
fn concept(terms: &mut Terms, (atom, concluded): &Literal, x: Argument) -> Option<Concept> {
    use Argument::Constant;
    let kind = match *atom {
        RuleAtom::Class(c, _) | RuleAtom::DataRange(c, _) => terms[c].clone(),
        RuleAtom::Role(role, _, Constant(b)) => ConceptKind::HasValue(role, b),
        RuleAtom::Role(role, Constant(a), _) if terms.sort(role) == Sort::Object => {
            ConceptKind::HasValue(terms.inverse(role), a)
        }
        RuleAtom::Same(y, z) | RuleAtom::Different(y, z) => match if y == x { z } else { y } {
            Constant(a) => ConceptKind::OneOf([a].into()),
            Argument::Variable(_) => ConceptKind::Top,
        },
        _ => return None,
    };
    let concept = terms.concept(kind);
    Some(if matches!(atom, RuleAtom::Different(..)) == *concluded { terms.not(concept) } else { concept })
}

/// Whether just one literal relates a value to anything but a data range or a constant.
fn is_private(clause: &[Literal], v: Argument) -> bool {
    let relates = |literal: &&Literal| {
        let own = variables(literal);
        own.contains(&v) && (own.len() > 1 || matches!(literal.0, RuleAtom::Role(..)))
    };
    clause.iter().filter(relates).count() == 1
}

fn variables((atom, _): &Literal) -> Vec<Argument> {
    atom.arguments().into_iter().filter(|x| matches!(x, Argument::Variable(_))).collect()
}

/// Sets of literals that share no variable with each other.
fn components(literals: Vec<Literal>) -> Vec<Vec<Literal>> {
    let mut components = Vec::<Vec<Literal>>::new();
    for literal in literals {
        let own = variables(&literal);
        let meets = |other: &mut Vec<Literal>| other.iter().flat_map(variables).any(|x| own.contains(&x));
        let merged = components.extract_if(.., meets).flatten().chain([literal]).collect();
        components.push(merged);
    }
    components
}

fn substituted(clause: &[Literal], x: Argument, a: Individual) -> Vec<Literal> {
    let put = |y| if y == x { Argument::Constant(a) } else { y };
    let atom = |atom: &RuleAtom| match *atom {
        RuleAtom::Class(c, y) => RuleAtom::Class(c, put(y)),
        RuleAtom::DataRange(c, y) => RuleAtom::DataRange(c, put(y)),
        RuleAtom::Role(role, y, z) => RuleAtom::Role(role, put(y), put(z)),
        RuleAtom::Same(y, z) => RuleAtom::Same(put(y), put(z)),
        RuleAtom::Different(y, z) => RuleAtom::Different(put(y), put(z)),
        RuleAtom::BuiltIn(name, ref all) => RuleAtom::BuiltIn(name, all.iter().copied().map(put).collect()),
    };
    clause.iter().map(|(it, concluded)| (atom(it), *concluded)).collect()
}
