//! Where a concept can differ between two states: at the objects from which a path leads to a changed tuple.

use std::rc::Rc;

use indexmap::IndexSet;
use logic::{Axiom, Concept, ConceptKind, Definitions, Individual, Part, Role, Terms, deep};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::overlay::{Overlay, Row, Side};

/// Past this many paths from one concept, or steps in one path, the universal role is the shorter way.
const MOST_PATHS: usize = 16;

/// If the guard holds, objects that reach the individual along the path may have been outside a concept.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Site {
    pub(super) path: Vec<Role>,
    pub(super) individual: Individual,
    pub(super) guard: Concept,
}

/// A concept, or its negation if paired with `false`.
pub(super) type Signed = (Concept, bool);

/// The sites of concepts under one overlay.
pub(super) struct Sites<'a> {
    overlay: &'a Overlay,
    definitions: &'a Definitions,
    known: FxHashMap<Signed, Rc<[Site]>>,
}

impl<'a> Sites<'a> {
    pub(super) fn new(overlay: &'a Overlay, definitions: &'a Definitions) -> Self {
        Self { overlay, definitions, known: FxHashMap::default() }
    }

    /// Where an object may be in a concept now, and have been outside it.
    pub(super) fn of(&mut self, terms: &Terms, part: Signed) -> Rc<[Site]> {
        if let Some(known) = self.known.get(&part) {
            return known.clone();
        }
        let mut sites = deep(|| self.find(terms, part));
        let paths: FxHashSet<_> = sites.iter().map(|site| &site.path).collect();
        let scattered = paths.len() > MOST_PATHS;
        for site in &mut sites {
            if scattered || site.path.len() > MOST_PATHS || site.path.contains(&Role::UNIVERSAL) {
                site.path = vec![Role::UNIVERSAL];
            }
        }
        let sites: Rc<[Site]> = IndexSet::<_, FxBuildHasher>::from_iter(sites).into_iter().collect();
        self.known.insert(part, sites.clone());
        sites
    }

    fn find(&mut self, terms: &Terms, (concept, positive): Signed) -> Vec<Site> {
        let loss = if positive { Side::Removed } else { Side::Added };
        match terms[concept] {
            ConceptKind::Class(name) => match self.definitions.get(name) {
                Some(definition) => self.of(terms, (definition.body, positive)).to_vec(),
                None => subjects(self.overlay.class(name, loss)),
            },
            ConceptKind::Not(inner) => self.of(terms, (inner, !positive)).to_vec(),
            ConceptKind::And(ref all) | ConceptKind::Or(ref all) => {
                all.iter().flat_map(|&part| self.of(terms, (part, positive)).to_vec()).collect()
            }
            ConceptKind::At(_, inner) => self.through(terms, Role::UNIVERSAL, loss, (inner, positive)),
            ConceptKind::HasValue(role, _) | ConceptKind::HasSelf(role) => {
                subjects(&self.overlay.role(terms, role, loss))
            }
            ConceptKind::Exists(role, filler) | ConceptKind::AtLeast(_, role, filler) => {
                self.through(terms, role, loss, (filler, positive))
            }
            ConceptKind::ForAll(role, filler) => {
                self.through(terms, role, loss.opposite(), (filler, positive))
            }
            ConceptKind::AtMost(_, role, filler) => {
                self.through(terms, role, loss.opposite(), (filler, !positive))
            }
            ConceptKind::Exactly(_, role, filler) => [(Side::Removed, true), (Side::Added, false)]
                .into_iter()
                .flat_map(|(side, positive)| self.through(terms, role, side, (filler, positive)))
                .collect(),
            _ => Vec::new(),
        }
    }

    /// The subjects of a role's rows on one side, and the sites of a filler one step further away.
    fn through(&mut self, terms: &Terms, role: Role, side: Side, filler: Signed) -> Vec<Site> {
        let mut sites = subjects(&self.overlay.role(terms, role, side));
        let further = |site: &Site| Site { path: [&[role], &site.path[..]].concat(), ..*site };
        sites.extend(self.of(terms, filler).iter().map(further));
        sites
    }

    /// The guards of all tuples that an axiom depends on.
    pub(super) fn guards(&mut self, terms: &Terms, axiom: &Axiom) -> Vec<Concept> {
        let mut guards = Vec::new();
        axiom.parts(|part| {
            for (positive, side) in [(true, Side::Added), (false, Side::Removed)] {
                match part {
                    Part::Concept(concept) => {
                        guards.extend(self.of(terms, (concept, positive)).iter().map(|site| site.guard));
                    }
                    Part::Role(role) => {
                        guards.extend(self.overlay.role(terms, role, side).iter().map(|row| row.guard));
                    }
                    _ => {}
                }
            }
        });
        guards
    }
}

fn subjects(rows: &[Row]) -> Vec<Site> {
    rows.iter().map(|row| Site { path: Vec::new(), individual: row.from, guard: row.guard }).collect()
}
