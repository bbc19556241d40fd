//! A knowledge base compiled for the search: concepts and roles in normal form, rules and facts.

mod absorb;
mod automaton;
mod concept;
mod load;
mod reach;
mod role;
mod root;
mod swrl;
mod translate;
mod travel;

pub(crate) use absorb::{Rule, Standing};
pub(crate) use automaton::{Automata, Chain, State};
pub(crate) use concept::{Cid, Concepts, Kind, List};
use datatypes::ValueSet;
use logic::{Concept, Formula, Name, Sort};
pub(crate) use role::{Rid, RoleKind, Roles};
pub(crate) use root::{Root, Roots};
use rustc_hash::FxHashMap;
pub(crate) use swrl::{Pattern, SafeRule, SafeRules, Variable};

/// It only grows: questions and the search add concepts, and rules that change no model.
#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub concepts: Concepts,
    pub roles: Roles,
    pub roots: Roots,
    pub automata: Automata,
    pub value_sets: Vec<ValueSet>,
    pub rules: Vec<Rule>,
    pub safe_rules: SafeRules,
    /// What always holds, in the order in which the search takes it up.
    pub standing: Vec<Standing>,
    /// The rules of each inclusion that is only part of a formula.
    guarded: FxHashMap<Cid, Vec<u32>>,
    approximations: FxHashMap<Cid, Cid>,
    /// Classes that may be replaced by their definitions.
    definitions: FxHashMap<Name, Concept>,
    datatypes: FxHashMap<Name, Concept>,
    /// What each class translates to: an atom, or its definition.
    classes: FxHashMap<Name, Cid>,
    translated_concepts: FxHashMap<Concept, Cid>,
    translated_formulas: FxHashMap<Formula, Cid>,
    /// The atom that the named individuals hold, once a rule needs it.
    named: Option<Cid>,
    has_hub: bool,
    /// Whether `identify` became rules, which are complete only for some questions.
    pub needs_canonical_model: bool,
}

impl Program {
    /// Whether a role leads to values.
    pub fn is_data(&self, mut role: Rid) -> bool {
        loop {
            match self.roles.kind(role) {
                RoleKind::Property(sort, _) => return sort == Sort::Data && !role.is_inverted(),
                RoleKind::Pair(_, to) => return self.roots.value(to).is_some(),
                RoleKind::And(list) => role = self.roles.list(list)[0],
                RoleKind::Top | RoleKind::Internal(_) | RoleKind::Shortcut(_) => return false,
            }
        }
    }

    /// What a class translates to, if anything has mentioned it.
    pub fn find_class(&self, name: Name) -> Option<Cid> {
        self.classes.get(&name).copied()
    }
}
