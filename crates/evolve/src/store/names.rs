//! The translation between users' facts and facts over representatives.

use std::collections::HashMap;

use datatypes::Value;
use logic::{Atom, Axiom, Fact, Individual, KnowledgeBase, Literal, Role, Sort, Terms};
use rustc_hash::FxHashMap;

use super::ground::{Ground, is_value};
use crate::tbox::{Basic, Directed, SCARCE, TBox};
use crate::{Conflict, Refusal};

const BLANK: &str = "DL-Lite has no blank nodes";
const ROLE: &str = "DL-Lite takes only a property name or its inverse";

/// Which names and which literals denote the same thing.
#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    /// For each name that is stated to equal another, its place in `aliases`.
    alias_of: FxHashMap<Individual, usize>,
    aliases: Vec<Aliases>,
    /// The first literal that was seen for each value.
    by_value: HashMap<Value, Literal>,
    /// The inverse of each property, so that a fact can be spelt without the arena.
    inverses: FxHashMap<Role, Role>,
}

/// Names for one object, the representative first, and the statements that equate them.
#[derive(Clone, Debug, Default)]
struct Aliases {
    names: Vec<Individual>,
    statements: Vec<usize>,
}

impl Names {
    /// Reads the equalities, and checks them against the inequalities.
    pub(super) fn new(terms: &mut Terms, kb: &KnowledgeBase, tbox: &TBox) -> Result<Self, Refusal> {
        let mut names = Self::default();
        tbox.roles().into_iter().for_each(|role| names.learn(terms, role.property));
        let mut distinctions = Vec::new();
        for (index, axiom) in kb.axioms().enumerate() {
            match axiom {
                Axiom::SameIndividual(all) | Axiom::DifferentIndividuals(all)
                    if !all.iter().all(|one| matches!(one, Individual::Named(_))) =>
                {
                    return Err(Refusal::outside(index, "DL-Lite compares only named individuals"));
                }
                Axiom::SameIndividual(all) => {
                    all.windows(2).for_each(|two| names.unite(two[0], two[1], index))
                }
                Axiom::DifferentIndividuals(_) | Axiom::UniqueNames => distinctions.push((index, axiom)),
                _ => {}
            }
        }
        for (index, axiom) in distinctions {
            if let Some(object) = names.confused(axiom) {
                let mut conflict = Conflict::among([names.equalities(object), &[index]].concat());
                conflict.unique_names = *axiom == Axiom::UniqueNames;
                return Err(Refusal::Inconsistent(conflict));
            }
        }
        Ok(names)
    }

    /// An object with two names that the axiom tells apart.
    fn confused(&self, axiom: &Axiom) -> Option<Individual> {
        let Axiom::DifferentIndividuals(all) = axiom else {
            return self.aliases.iter().find_map(|aliases| aliases.names.get(1).copied());
        };
        let mut objects: Vec<_> = all.iter().map(|&name| self.object(name)).collect();
        objects.sort_unstable();
        objects.windows(2).find(|two| two[0] == two[1]).map(|two| two[0])
    }

    fn unite(&mut self, first: Individual, second: Individual, statement: usize) {
        let mut places = [first, second].map(|name| {
            *self.alias_of.entry(name).or_insert_with(|| {
                self.aliases.push(Aliases { names: vec![name], statements: Vec::new() });
                self.aliases.len() - 1
            })
        });
        places.sort_by_key(|&place| std::cmp::Reverse(self.aliases[place].names.len()));
        let [large, small] = places;
        if large != small {
            let moved = std::mem::take(&mut self.aliases[small]);
            self.alias_of.extend(moved.names.iter().map(|&name| (name, large)));
            self.aliases[large].names.extend(moved.names);
            self.aliases[large].statements.extend(moved.statements.into_iter().chain([statement]));
        }
    }

    /// The representative of a name.
    pub(super) fn object(&self, name: Individual) -> Individual {
        self.alias_of.get(&name).map_or(name, |&place| self.aliases[place].names[0])
    }

    /// The statements that give an object its other names.
    pub(super) fn equalities(&self, object: Individual) -> &[usize] {
        self.alias_of.get(&object).map_or(&[], |&place| &self.aliases[place].statements)
    }

    fn learn(&mut self, terms: &mut Terms, property: Role) {
        if !self.inverses.contains_key(&property) && terms.sort(property) == Sort::Object {
            self.inverses.insert(property, terms.inverse(property));
        }
    }

    /// The normal form of a fact that is to be stored, and the axioms that its value breaks, if any.
    pub(super) fn admit(
        &mut self,
        terms: &mut Terms,
        fact: Fact,
        tbox: &TBox,
    ) -> Result<(Ground, Option<Vec<usize>>), String> {
        let mut ground = self.over_objects(terms, fact)?;
        let mut breach = None;
        match &mut ground {
            Ground::Link(property, _, Individual::Value(literal)) => {
                let value = terms.value(*literal).map_err(|error| error.to_string())?;
                breach = tbox.against_value(*property, &value);
                *literal = *self.by_value.entry(value).or_insert(*literal);
            }
            Ground::Link(property, ..) => self.learn(terms, *property),
            Ground::Member(_, Basic::Exists(role)) if tbox.is_scarce(*role) => {
                return Err(SCARCE.into());
            }
            Ground::Member(_, Basic::Exists(role)) => self.learn(terms, role.property),
            Ground::Member(..) => {}
        }
        Ok((ground, breach))
    }

    /// The normal form of a fact that is only asked about.
    pub(super) fn find(&self, terms: &Terms, fact: Fact) -> Result<Ground, String> {
        let mut ground = self.over_objects(terms, fact)?;
        if let Ground::Link(_, _, Individual::Value(literal)) = &mut ground {
            let value = terms.value(*literal).map_err(|error| error.to_string())?;
            *literal = self.by_value.get(&value).copied().unwrap_or(*literal);
        }
        Ok(ground)
    }

    fn over_objects(&self, terms: &Terms, fact: Fact) -> Result<Ground, &'static str> {
        let object = |individual| match individual {
            Individual::Named(_) => Ok(self.object(individual)),
            Individual::Anonymous(_) => Err(BLANK),
            Individual::Value(_) => Err("a value stands where an object belongs"),
        };
        let role = |role| Directed::of(terms, role).ok_or(ROLE);
        Ok(match fact {
            Fact::Atom(Atom::Class(class, a)) => Ground::Member(object(a)?, Basic::Class(class)),
            Fact::Exists(a, r) => Ground::Member(object(a)?, Basic::Exists(role(r)?)),
            Fact::Atom(Atom::Role(r, a, b)) => {
                let b = match terms.sort(r) {
                    Sort::Object => object(b)?,
                    Sort::Data if is_value(b) => b,
                    Sort::Data => return Err("an object stands where a value belongs"),
                };
                Ground::link(role(r)?, object(a)?, b)
            }
        })
    }

    /// The fact that a normal form stands for.
    pub(super) fn spell(&self, fact: Ground) -> Fact {
        match fact {
            Ground::Link(property, from, to) => Fact::Atom(Atom::Role(property, from, to)),
            Ground::Member(object, Basic::Class(class)) => Fact::Atom(Atom::Class(class, object)),
            Ground::Member(object, Basic::Exists(Directed { property, inverse })) => {
                Fact::Exists(object, if inverse { self.inverses[&property] } else { property })
            }
            Ground::Member(_, Basic::Thing) => unreachable!("no fact is read or derived with ⊤"),
        }
    }
}
