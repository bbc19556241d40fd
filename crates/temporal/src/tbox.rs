//! The axioms of S5-ALCQI, as inclusions and global properties.

use logic::{
    Axiom, Characteristic, Concept, ConceptKind, Formula, FormulaKind, Name, Part, Role, RoleKind, Sort,
    Terms,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Error;

/// Whether the axiom has a modal operator, or makes a role global.
pub fn occurs_in(terms: &Terms, axiom: &Axiom) -> bool {
    let mut occurs = matches!(axiom, Axiom::Characteristic(Characteristic::Global, _));
    let mut note = |part| match part {
        Part::Concept(it) => occurs |= matches!(terms[it], ConceptKind::Possibly(_) | ConceptKind::Always(_)),
        Part::Role(it) => occurs |= matches!(terms[it], RoleKind::Possibly(_) | RoleKind::Always(_)),
        _ => {}
    };
    let is_plain_fact = match *axiom {
        Axiom::ClassAssertion(_, concept) => matches!(terms[concept], ConceptKind::Class(_)),
        Axiom::RoleAssertion(role, ..) => matches!(terms[role], RoleKind::Property(..)),
        _ => false,
    };
    if !is_plain_fact {
        let mut seen = FxHashSet::default();
        axiom.parts(|part| part.descend(terms, &mut seen, &mut note));
    }
    occurs
}

/// In which worlds a pair must be linked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Time {
    Now,
    Sometime,
    Always,
}

/// A property or its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Direction {
    pub property: Name,
    pub is_inverse: bool,
}

impl Direction {
    pub fn reversed(self) -> Self {
        Self { is_inverse: !self.is_inverse, ..self }
    }

    /// The role that leads this way along a stand-in for the property.
    pub fn along(self, terms: &mut Terms, role: Role) -> Role {
        if self.is_inverse { terms.inverse(role) } else { role }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Inclusion {
    pub axiom: usize,
    pub sub: Concept,
    pub sup: Concept,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct TBox {
    pub inclusions: Vec<Inclusion>,
    /// Each with its axiom.
    pub globals: FxHashMap<Name, usize>,
}

impl TBox {
    pub fn new(terms: &mut Terms, axioms: &[&Axiom]) -> Result<Self, Error> {
        let mut tbox = Self::default();
        for (index, axiom) in axioms.iter().enumerate() {
            tbox.add(terms, index, axiom)
                .map_err(|construct| Error::Unsupported { axiom: Some(index), construct })?;
        }
        Ok(tbox)
    }

    fn add(&mut self, terms: &mut Terms, index: usize, axiom: &Axiom) -> Result<(), &'static str> {
        match *axiom {
            Axiom::Characteristic(Characteristic::Global, role) => {
                let (property, _) = terms.directed(role).ok_or("`global` of a role operator")?;
                self.globals.entry(property).or_insert(index);
            }
            _ if !axiom.is_logical() || *axiom == Axiom::UniqueNames => {}
            _ => {
                let found = inclusions(terms, axiom)?.into_iter();
                self.inclusions.extend(found.map(|[sub, sup]| Inclusion { axiom: index, sub, sup }));
            }
        }
        Ok(())
    }

    /// What a role of the logic is made of. The innermost operator decides, since its result is global.
    pub fn parse(&self, terms: &Terms, mut role: Role) -> (Direction, Time) {
        let (mut is_inverse, mut time) = (false, Time::Now);
        loop {
            (role, is_inverse, time) = match terms[role] {
                RoleKind::Inverse(inner) => (inner, !is_inverse, time),
                RoleKind::Possibly(inner) => (inner, is_inverse, Time::Sometime),
                RoleKind::Always(inner) => (inner, is_inverse, Time::Always),
                RoleKind::Property(_, property) => {
                    let time = if self.globals.contains_key(&property) { Time::Always } else { time };
                    return (Direction { property, is_inverse }, time);
                }
                _ => unreachable!("other roles are refused"),
            }
        }
    }

    /// The part that the axioms with these indexes make.
    pub fn restricted(&self, is_kept: impl Fn(usize) -> bool) -> Self {
        let mut part = self.clone();
        part.inclusions.retain(|inclusion| is_kept(inclusion.axiom));
        part.globals.retain(|_, &mut axiom| is_kept(axiom));
        part
    }
}

/// The inclusions that an axiom amounts to, or what puts it outside the logic.
pub(crate) fn inclusions(terms: &mut Terms, axiom: &Axiom) -> Result<Vec<[Concept; 2]>, &'static str> {
    use Characteristic::{Functional, InverseFunctional};
    let formula = match axiom {
        Axiom::SubClassOf(..)
        | Axiom::EquivalentClasses(_)
        | Axiom::DisjointClasses(_)
        | Axiom::DisjointUnion(..)
        | Axiom::Define(..)
        | Axiom::Domain(..)
        | Axiom::Range(..)
        | Axiom::Formula(_)
        | Axiom::Characteristic(Functional | InverseFunctional, _) => axiom.formula(terms),
        _ if axiom.is_assertion() => return Err("an assertion"),
        _ => None,
    };
    let (mut pending, mut found) = (vec![formula.ok_or("this kind of axiom")?], Vec::new());
    while let Some(formula) = pending.pop() {
        match terms[formula] {
            _ if formula == Formula::TRUE => {}
            FormulaKind::And(ref all) => pending.extend(all.iter().rev()),
            FormulaKind::Subsumed(sub, sup) => found.push([check(terms, sub)?, check(terms, sup)?]),
            _ => return Err("an assertion, or a Boolean combination of inclusions,"),
        }
    }
    Ok(found)
}

/// The concept, or what puts it outside the logic.
pub(crate) fn check(terms: &Terms, concept: Concept) -> Result<Concept, &'static str> {
    let mut fault = None;
    Part::from(concept).descend(terms, &mut FxHashSet::default(), |part| {
        fault = fault.or(match part {
            Part::Individual(_) => Some("a nominal"),
            Part::Concept(it) if matches!(terms[it], ConceptKind::HasSelf(_)) => Some("`Self`"),
            Part::Role(it) => match terms[it] {
                RoleKind::Property(Sort::Data, _) => Some("a data property"),
                RoleKind::Property(..)
                | RoleKind::Inverse(_)
                | RoleKind::Possibly(_)
                | RoleKind::Always(_) => None,
                _ => Some("a role operator, or a top or bottom property,"),
            },
            _ => None,
        });
    });
    fault.map_or(Ok(concept), Err)
}
