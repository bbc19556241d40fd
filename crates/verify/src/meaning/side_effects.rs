//! Side effects: the literals that an update's literals and the TBox entail.
//!
//! They are the backbone of a small ABox. One model proposes a value for each candidate atom. Each proposal is
//! then denied alone, since a model that overturns thousands at once is far harder to find than one for each.

use logic::{Atom, Axiom, Change, Entity, Formula, Individual, Name, Role, Signature, Sort, Terms};
use rustc_hash::FxHashSet;
use tableau::Reasoner;

use crate::compare::load;
use crate::regression::opposite;
use crate::{Base, Error, Side};

/// About how many atoms can be read in a model in the time of one small search.
const READINGS_PER_SEARCH: usize = 256;

/// Whether a statement has a part in side effects. Inequalities do, since OWL has no other way to state unique names.
pub(super) fn is_lasting(axiom: &Axiom) -> bool {
    axiom.is_logical() && (!axiom.is_assertion() || matches!(axiom, Axiom::DifferentIndividuals(_)))
}

/// The statements that are no assertions, and the inequalities among their individuals and an update's.
pub(super) struct Terminology {
    reasoner: Reasoner,
    /// The undefined classes that they use.
    classes: Vec<Name>,
    properties: Vec<Role>,
}

impl Terminology {
    pub(super) fn new(terms: &mut Terms, base: Base<'_>, literals: &[Change]) -> Result<Self, Error> {
        let lasting = base.kb.axioms().enumerate().filter(|(_, axiom)| is_lasting(axiom));
        let (inequalities, mut members): (Vec<_>, Vec<_>) =
            lasting.map(|(index, axiom)| (Side::First, index, axiom)).partition(|it| it.2.is_assertion());
        let mut signature = Signature::of(terms, members.iter().map(|member| member.2));
        literals.iter().flat_map(|it| it.atom.individuals()).for_each(|a| signature.add(terms, a));
        let names = signature.individuals.iter().filter_map(|&a| match a {
            Individual::Named(name) => Some(Axiom::Declaration(Entity::Individual, name)),
            _ => None,
        });
        let shortened = inequalities.iter().filter_map(|member| {
            let Axiom::DifferentIndividuals(all) = member.2 else { return None };
            let listed: Box<_> = all.iter().copied().filter(|a| signature.individuals.contains(a)).collect();
            (listed.len() > 1).then_some(Axiom::DifferentIndividuals(listed))
        });
        // The tableau refuses none of these, so they need no index.
        let about_names: Vec<_> = names.chain(shortened).collect();
        members.extend(about_names.iter().map(|axiom| (Side::First, 0, axiom)));
        Ok(Self {
            reasoner: load(terms, &members, base.budget)?,
            classes: signature.classes.into_iter().filter(|&it| base.definitions.get(it).is_none()).collect(),
            properties: signature.properties.into_iter().map(|(sort, it)| terms.property(sort, it)).collect(),
        })
    }

    /// The side effects of the literals, or `None` if these contradict the TBox.
    pub(super) fn side_effects(
        &mut self,
        terms: &mut Terms,
        literals: &[Change],
    ) -> Result<Option<Vec<Change>>, Error> {
        let given: Vec<_> = literals.iter().map(|literal| literal.formula(terms)).collect();
        if !self.reasoner.is_satisfiable(terms, &given)? {
            return Ok(None);
        }
        let candidates = self.candidates(terms, literals).into_iter();
        let proposals: Vec<_> = candidates
            .flat_map(|atom| [true, false].map(|holds| Change { atom, holds }))
            .filter(|it| self.reasoner.in_model(terms, it.atom) != Some(!it.holds))
            .map(|it| (it, self.reasoner.forced(terms, it.atom) == Some(it.holds)))
            .collect();
        log::debug!("{} possible side effects", proposals.len());
        let mut entailed = Vec::new();
        // A new model differs from the last around one individual, so only the proposals about it are read again.
        for alike in proposals.chunk_by(|one, other| one.0.atom.individuals().eq(other.0.atom.individuals()))
        {
            entailed.extend(self.backbone(terms, &given, alike)?);
        }
        Ok(Some(entailed))
    }

    /// Those of the proposals that follow. Each comes with whether that is known already.
    fn backbone(
        &mut self,
        terms: &mut Terms,
        given: &[Formula],
        proposals: &[(Change, bool)],
    ) -> Result<Vec<Change>, Error> {
        let mut follows: Vec<_> = proposals.iter().map(|&(_, is_forced)| is_forced).collect();
        let mut open: Vec<_> = (0..proposals.len()).filter(|&index| !follows[index]).collect();
        let mut fruitless = 0_usize;
        while !open.is_empty() {
            // In a chain of classes, the model for the middle one overturns half of the others.
            let index = open.swap_remove(open.len() / 2);
            let assumptions = [given, &[opposite(proposals[index].0).formula(terms)]].concat();
            follows[index] = !self.reasoner.is_satisfiable(terms, &assumptions)?;
            if follows[index] {
                continue;
            }
            // Among unrelated classes no model overturns a second proposal, so they are read ever less often.
            fruitless += 1;
            if fruitless.is_power_of_two() {
                let before = open.len();
                let changes = |index: usize| proposals[index].0;
                open.retain(|&it| {
                    self.reasoner.in_model(terms, changes(it).atom) != Some(!changes(it).holds)
                });
                if before - open.len() > before / READINGS_PER_SEARCH {
                    fruitless = 0;
                }
            }
        }
        Ok(proposals
            .iter()
            .zip(follows)
            .filter_map(|(&(change, _), follows)| follows.then_some(change))
            .collect())
    }

    /// The atoms on the individuals and pairs that the literals mention, other than their own.
    ///
    /// A name that the TBox does not use spreads only if the TBox makes individuals equal, for which it needs
    /// a nominal or a count. The literals' names are tried all the same.
    fn candidates(&self, terms: &Terms, literals: &[Change]) -> Vec<Atom> {
        let (mut classes, mut properties) = (self.classes.clone(), self.properties.clone());
        let (mut individuals, mut pairs) = (Vec::new(), Vec::new());
        for literal in literals {
            individuals.extend(literal.atom.individuals().filter(|&a| sort(a) == Sort::Object));
            match literal.atom {
                Atom::Class(name, _) => classes.push(name),
                Atom::Role(property, a, b) => {
                    properties.push(property);
                    pairs.extend([(a, b), (b, a)].into_iter().filter(|pair| sort(pair.0) == Sort::Object));
                }
            }
        }
        let (classes, properties) = (distinct(classes), distinct(properties));
        let mut atoms = Vec::new();
        for a in distinct(individuals) {
            atoms.extend(classes.iter().map(|&name| Atom::Class(name, a)));
        }
        for (a, b) in distinct(pairs) {
            let fitting = properties.iter().filter(|&&property| terms.sort(property) == sort(b));
            atoms.extend(fitting.map(|&property| Atom::Role(property, a, b)));
        }
        let written: FxHashSet<_> = literals.iter().map(|literal| literal.atom).collect();
        atoms.retain(|atom| !written.contains(atom));
        atoms
    }
}

fn sort(individual: Individual) -> Sort {
    if matches!(individual, Individual::Value(_)) { Sort::Data } else { Sort::Object }
}

fn distinct<T: Copy + Eq + std::hash::Hash>(mut items: Vec<T>) -> Vec<T> {
    let mut seen = FxHashSet::default();
    items.retain(|&item| seen.insert(item));
    items
}
