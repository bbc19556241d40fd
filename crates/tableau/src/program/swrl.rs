//! DL-safe rules, and keys as a kind of them, compiled for the join.
//!
//! The part of a body that the graph shows outright becomes *patterns*. The rest is negated and joins the head,
//! as in absorption, so a Horn rule leaves no choice.

mod identify;

use indexmap::IndexMap;
use logic::{Argument, Concept, Individual, Name, Role, RuleAtom, Sort, Terms};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Cid, Kind, Program, Rid, RoleKind, Root, Standing};
use crate::Feature;

/// A variable, by its place in a binding.
pub(crate) type Variable = usize;

/// What a binding must match in the graph.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Pattern {
    /// The node holds the atom.
    Holds(Cid, Variable),
    /// There is an edge in the simple, named role.
    Edge(Rid, Variable, Variable),
}

#[derive(Clone, Copy, Debug)]
enum Term {
    Variable(Variable),
    Constant(Root),
}

/// A formula with variables.
#[derive(Clone, Copy, Debug)]
enum Template {
    Member(Cid, Term),
    Related(Rid, Term, Term),
    Equal(Term, Term),
    Different(Term, Term),
    /// The path with this index leads from the one to the other, through any objects.
    Reaches(usize, Term, Term),
    /// All that the composite role reaches from here gets an edge in its stand-in.
    Shortcuts(Rid, Variable),
}

/// Wherever named individuals and values match the patterns, the conditions imply the head.
#[derive(Clone, Debug, Default)]
pub(crate) struct SafeRule {
    pub sorts: Vec<Sort>,
    pub patterns: Vec<Pattern>,
    conditions: Vec<Template>,
    head: Vec<Template>,
}

/// The rules, with their patterns indexed as (rule, pattern).
#[derive(Clone, Debug, Default)]
pub(crate) struct SafeRules {
    pub rules: Vec<SafeRule>,
    pub by_atom: FxHashMap<Cid, Vec<(usize, usize)>>,
    /// Under each role that a pattern's role includes.
    pub by_role: FxHashMap<Rid, Vec<(usize, usize)>>,
    paths: Vec<Vec<identify::Move>>,
}

impl SafeRules {
    /// The concepts that the rules test for or conclude.
    pub fn concepts(&self) -> impl Iterator<Item = Cid> {
        let templates = self.rules.iter().flat_map(|rule| rule.conditions.iter().chain(&rule.head));
        let members = templates.filter_map(|template| match *template {
            Template::Member(concept, _) => Some(concept),
            _ => None,
        });
        let tests = self.paths.iter().flatten().filter_map(identify::Move::test);
        self.by_atom.keys().copied().chain(members).chain(tests)
    }
}

/// A rule under construction.
#[derive(Default)]
struct Draft {
    rule: SafeRule,
    variables: IndexMap<Name, Variable, FxBuildHasher>,
    /// Variables that the body equates with another.
    aliases: FxHashMap<Name, Name>,
}

impl Draft {
    fn fresh(&mut self, sort: Sort) -> Variable {
        self.rule.sorts.push(sort);
        self.rule.sorts.len() - 1
    }

    fn resolve(&self, mut name: Name) -> Name {
        while let Some(&other) = self.aliases.get(&name) {
            name = other;
        }
        name
    }

    fn is_bound(&self, variable: Variable) -> bool {
        self.rule.patterns.iter().any(|pattern| match *pattern {
            Pattern::Holds(_, x) => x == variable,
            Pattern::Edge(_, x, y) => x == variable || y == variable,
        })
    }
}

impl Program {
    /// ```text
    ///  C(x)  C(y)  R₁(x, z₁)  R₁(y, z₁)  …  Rₙ(x, zₙ)  Rₙ(y, zₙ)
    /// ───────────────────────────────────────────────────────────
    ///                          x = y
    /// ```
    pub(super) fn key(&mut self, terms: &Terms, concept: Concept, roles: &[Role]) -> Result<(), Feature> {
        let (mut draft, concept) = (Draft::default(), self.concept(terms, concept)?);
        let twins = [Sort::Object; 2].map(|sort| Term::Variable(draft.fresh(sort)));
        twins.into_iter().for_each(|twin| self.condition(&mut draft, Template::Member(concept, twin)));
        // Any two objects share a filler on a top role.
        for &role in roles.iter().filter(|&&role| !matches!(terms[role], logic::RoleKind::Top(_))) {
            let (filler, role) = (Term::Variable(draft.fresh(terms.sort(role))), self.role(terms, role)?);
            if role == Rid::BOTTOM {
                return Ok(());
            }
            twins
                .into_iter()
                .for_each(|twin| self.condition(&mut draft, Template::Related(role, twin, filler)));
        }
        draft.rule.head.push(Template::Equal(twins[0], twins[1]));
        self.finish(draft)
    }

    pub(super) fn swrl(&mut self, terms: &Terms, rule: &logic::Rule) -> Result<(), Feature> {
        let mut draft = Draft::default();
        for atom in &rule.body {
            if let RuleAtom::Same(Argument::Variable(x), Argument::Variable(y)) = *atom
                && let (x, y) = (draft.resolve(x), draft.resolve(y))
                && x != y
            {
                draft.aliases.insert(x, y);
            }
        }
        for atom in &rule.body {
            let condition = self.template(terms, &mut draft, atom)?;
            self.condition(&mut draft, condition);
        }
        for atom in &rule.head {
            let conclusion = self.template(terms, &mut draft, atom)?;
            draft.rule.head.push(conclusion);
        }
        self.finish(draft)
    }

    fn template(&mut self, terms: &Terms, draft: &mut Draft, atom: &RuleAtom) -> Result<Template, Feature> {
        let mut term = |program: &mut Self, argument, sort| program.term(terms, draft, argument, sort);
        Ok(match *atom {
            RuleAtom::Class(concept, x) => {
                Template::Member(self.concept(terms, concept)?, term(self, x, Sort::Object)?)
            }
            RuleAtom::DataRange(range, x) => {
                Template::Member(self.concept(terms, range)?, term(self, x, Sort::Data)?)
            }
            RuleAtom::Role(role, x, y) => {
                let (x, y) = (term(self, x, Sort::Object)?, term(self, y, terms.sort(role))?);
                Template::Related(self.role(terms, role)?, x, y)
            }
            RuleAtom::Same(x, y) => {
                Template::Equal(term(self, x, Sort::Object)?, term(self, y, Sort::Object)?)
            }
            RuleAtom::Different(x, y) => {
                Template::Different(term(self, x, Sort::Object)?, term(self, y, Sort::Object)?)
            }
            RuleAtom::BuiltIn(name, _) => return Err(Feature::BuiltIn(name)),
        })
    }

    fn term(
        &mut self,
        terms: &Terms,
        draft: &mut Draft,
        argument: Argument,
        sort: Sort,
    ) -> Result<Term, Feature> {
        let (term, actual) = match argument {
            Argument::Constant(constant) => {
                let sort = if matches!(constant, Individual::Value(_)) { Sort::Data } else { Sort::Object };
                (Term::Constant(self.root(terms, constant)?), sort)
            }
            Argument::Variable(name) => {
                let name = draft.resolve(name);
                let variable = draft.variables.get(&name).copied().unwrap_or_else(|| draft.fresh(sort));
                draft.variables.insert(name, variable);
                (Term::Variable(variable), draft.rule.sorts[variable])
            }
        };
        let mixed = Feature::Construct("a rule with an argument that is both an individual and a value");
        if actual == sort { Ok(term) } else { Err(mixed) }
    }

    /// Adds an atom of the body: as a pattern as far as it can be, and else as a condition.
    fn condition(&mut self, draft: &mut Draft, atom: Template) {
        match atom {
            Template::Member(concept, Term::Variable(x)) if draft.rule.sorts[x] == Sort::Object => {
                let necessary = self.approximation(concept);
                for conjunct in self.concepts.conjuncts(necessary) {
                    let atom = self.held_trigger(conjunct);
                    draft.rule.patterns.push(Pattern::Holds(atom, x));
                }
                if necessary != concept {
                    draft.rule.conditions.push(atom);
                }
            }
            Template::Related(role, x, y) if self.roles.is_named(role) => {
                match (self.as_variable(draft, x), self.as_variable(draft, y)) {
                    (Some(x), Some(y)) => draft.rule.patterns.push(Pattern::Edge(self.stand_in(role), x, y)),
                    _ => draft.rule.conditions.push(atom),
                }
            }
            _ => draft.rule.conditions.push(atom),
        }
    }

    /// A trigger that is in the label of its holders, which a constant's own nominal is not.
    fn held_trigger(&mut self, concept: Cid) -> Cid {
        let trigger = self.trigger(concept);
        let Kind::Nominal(root) = self.concepts.kind(trigger) else { return trigger };
        let seen = self.concepts.intern(Kind::Seen(trigger));
        self.standing.push(Standing::Member(root, seen));
        seen
    }

    /// A variable that can only be this term. There is none for a blank node.
    fn as_variable(&mut self, draft: &mut Draft, term: Term) -> Option<Variable> {
        let root = match term {
            Term::Variable(variable) => return Some(variable),
            Term::Constant(root) => root,
        };
        let sort = self.roots.sort(root);
        (sort == Sort::Data || self.roots.is_named(root)).then(|| {
            let (variable, nominal) = (draft.fresh(sort), self.concepts.intern(Kind::Nominal(root)));
            self.condition(draft, Template::Member(nominal, Term::Variable(variable)));
            variable
        })
    }

    /// A simple role that means the same as this one, and has an edge wherever it links named individuals.
    fn stand_in(&mut self, role: Rid) -> Rid {
        if self.automata.cause(role).is_none() {
            return role;
        }
        let base = role.base();
        if self.roles.find(RoleKind::Shortcut(base)).is_none() {
            self.roles.intern(RoleKind::Shortcut(base));
            let source = self.concepts.exists(base, Cid::TOP);
            let (patterns, head) =
                (vec![Pattern::Holds(self.trigger(source), 0)], vec![Template::Shortcuts(base, 0)]);
            self.register(SafeRule { sorts: vec![Sort::Object], patterns, conditions: Vec::new(), head });
        }
        self.roles.intern(RoleKind::Shortcut(base)).inverted_if(role.is_inverted())
    }

    fn finish(&mut self, mut draft: Draft) -> Result<(), Feature> {
        for variable in 0..draft.rule.sorts.len() {
            match draft.rule.sorts[variable] {
                _ if draft.is_bound(variable) => {}
                Sort::Object => draft.rule.patterns.push(Pattern::Holds(self.named(), variable)),
                Sort::Data => {
                    return Err(Feature::Construct("a rule with a value that no property in its body gives"));
                }
            }
        }
        let is_ground = draft.rule.patterns.is_empty();
        self.register(draft.rule);
        if is_ground {
            let formula = self.conclusion(self.safe_rules.rules.len() - 1, &[]);
            self.assert(formula);
        }
        Ok(())
    }

    /// The atom that the named individuals hold.
    fn named(&mut self) -> Cid {
        self.named.unwrap_or_else(|| {
            let named = self.concepts.auxiliary();
            let roots = self.roots.from(0).filter(|&root| self.roots.is_named(root));
            self.standing.extend(roots.map(|root| Standing::Member(root, named)));
            *self.named.insert(named)
        })
    }

    fn register(&mut self, rule: SafeRule) {
        let SafeRules { rules, by_atom, by_role, .. } = &mut self.safe_rules;
        for (index, &pattern) in rule.patterns.iter().enumerate() {
            let place = (rules.len(), index);
            match pattern {
                Pattern::Holds(atom, _) => by_atom.entry(atom).or_default().push(place),
                Pattern::Edge(role, ..) => {
                    self.roles.below(role).for_each(|sub| by_role.entry(sub).or_default().push(place));
                }
            }
        }
        rules.push(rule);
    }

    /// What a rule says of a binding that matches its patterns.
    pub fn conclusion(&mut self, rule: usize, binding: &[Root]) -> Cid {
        let SafeRule { conditions, head, .. } = &self.safe_rules.rules[rule];
        let (split, templates) = (conditions.len(), [&conditions[..], head].concat());
        let formulas: Vec<_> = templates.into_iter().map(|template| self.ground(template, binding)).collect();
        let (conditions, head) = formulas.split_at(split);
        let head = if head.is_empty() { Cid::BOTTOM } else { self.concepts.and(head.iter().copied()) };
        self.concepts.or(conditions.iter().map(|&condition| !condition).chain([head]))
    }

    fn ground(&mut self, template: Template, binding: &[Root]) -> Cid {
        let root = |term| match term {
            Term::Variable(variable) => binding[variable],
            Term::Constant(root) => root,
        };
        match template {
            Template::Member(concept, x) => self.concepts.at(root(x), concept),
            Template::Related(role, x, y) => self.related(role, root(x), root(y)),
            Template::Equal(x, y) if root(x) == root(y) => Cid::TOP,
            Template::Equal(x, y) => {
                let nominal = self.concepts.intern(Kind::Nominal(root(x).min(root(y))));
                self.concepts.at(root(x).max(root(y)), nominal)
            }
            Template::Reaches(path, x, y) => {
                let end = self.concepts.intern(Kind::Nominal(root(y)));
                let start = self.leading_to(path, end);
                self.concepts.at(root(x), start)
            }
            Template::Different(x, y) => !self.ground(Template::Equal(x, y), binding),
            Template::Shortcuts(role, x) => {
                let source = self.concepts.intern(Kind::Nominal(binding[x]));
                let back =
                    self.concepts.exists(self.roles.intern(RoleKind::Shortcut(role)).inverse(), source);
                let everywhere = self.concepts.for_all(role, back);
                self.concepts.at(binding[x], everywhere)
            }
        }
    }
}
