//! DL-Lite, and the knowledge bases and questions for which `identify` is decided.
//!
//! An identification by one object property is a number restriction, and is exact. Any other becomes rules over
//! the named individuals (`program/swrl`). They are complete because of the canonical model (Calvanese, De Giacomo,
//! Lembo, Lenzerini and Rosati, "Path-Based Identification Constraints in Description Logics"). Take a model of
//! the rules, keep which names it equates, and build a least model on them: an object gets a new filler only
//! where it has none, and a new value is unlike all others. Two objects that break a constraint share a filler z
//! on its path S of length 1. If S has no proper subproperty, z got an unnamed S⁻-filler only for want of any
//! other, and an unnamed z has just one; so all three are named. The least model maps into the first, where the
//! rules have equated the two. Nothing here needs unique names.

use logic::{
    Axiom, Characteristic, Concept, ConceptKind, Formula, FormulaKind, Individual, Name, Path, Role, Sort,
    Step, Terms, deep,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Feature, Unsupported};

/// A property, and whether it is inverted.
type Directed = (Name, bool);

/// Datatypes of which any that overlap have infinitely many values in common.
const INFINITE: [&str; 7] =
    ["string", "integer", "decimal", "nonNegativeInteger", "positiveInteger", "dateTime", "anyURI"];

/// Whether the axioms are in DL-Lite, with no functional or identifying property specialised. Under unique names,
/// each fact that they entail then follows from one assertion.
pub fn is_dl_lite<'a>(terms: &Terms, axioms: impl IntoIterator<Item = &'a Axiom>) -> bool {
    let axioms: Vec<_> = axioms.into_iter().collect();
    Lite::of(terms, &axioms).is_ok_and(|lite| lite.obstacle(&axioms).is_none())
}

/// What a DL-Lite knowledge base says of its properties.
pub(crate) struct Lite<'a> {
    terms: &'a Terms,
    parents: FxHashMap<Directed, Vec<Directed>>,
    /// The roles in which something must have a filler, and whether a class is demanded of that.
    demanded: FxHashSet<(Directed, bool)>,
    /// The data properties whose range may be finite.
    bounded: Vec<Directed>,
}

/// Refuses `identify` where it is not decided. `None` if no constraint needs rules.
pub(crate) fn admit<'a>(terms: &'a Terms, axioms: &[&Axiom]) -> Result<Option<Lite<'a>>, Unsupported> {
    let Some(first) = axioms.iter().position(|axiom| matches!(axiom, Axiom::Identify(..))) else {
        return Ok(None);
    };
    let refuse = |(index, what)| Unsupported { axiom: Some(index), feature: Feature::Construct(what) };
    let lite = Lite::of(terms, axioms)
        .map_err(|()| refuse((first, "`identify` in a knowledge base that is not DL-Lite")))?;
    let needs_rules =
        |axiom: &&Axiom| matches!(axiom, Axiom::Identify(_, paths) if sole_role(terms, paths).is_none());
    if !axioms.iter().any(needs_rules) {
        return Ok(None);
    }
    lite.obstacle(axioms).map_or(Ok(Some(lite)), |obstacle| Err(refuse(obstacle)))
}

/// The role of a path of length 1.
pub(crate) fn single(path: &Path) -> Option<Role> {
    if let [Step::Role(role)] = **path { Some(role) } else { None }
}

/// The role, if the paths are just one step in an object property.
pub(crate) fn sole_role(terms: &Terms, paths: &[Path]) -> Option<Role> {
    let [path] = paths else { return None };
    single(path).filter(|&role| terms.sort(role) == Sort::Object)
}

/// The roles of a path.
pub(crate) fn roles(path: &[Step]) -> impl Iterator<Item = Role> {
    path.iter().filter_map(|step| if let Step::Role(role) = *step { Some(role) } else { None })
}

fn inverse((name, is_inverted): Directed) -> Directed {
    (name, !is_inverted)
}

/// The role and the filler of ∃R.C.
fn existential(terms: &Terms, concept: Concept) -> Option<(Directed, Concept)> {
    match terms[concept] {
        ConceptKind::Exists(role, filler) | ConceptKind::AtLeast(1, role, filler) => {
            Some((terms.directed(role)?, filler))
        }
        _ => None,
    }
}

fn is_basic(terms: &Terms, concept: Concept) -> bool {
    matches!(terms[concept], ConceptKind::Top | ConceptKind::Bottom | ConceptKind::Class(_))
        || existential(terms, concept).is_some_and(|(_, filler)| filler == Concept::TOP)
}

fn is_constant(individual: Individual) -> bool {
    !matches!(individual, Individual::Anonymous(_))
}

impl<'a> Lite<'a> {
    fn of(terms: &'a Terms, axioms: &[&Axiom]) -> Result<Self, ()> {
        let mut lite = Self {
            terms,
            parents: FxHashMap::default(),
            demanded: FxHashSet::default(),
            bounded: Vec::new(),
        };
        if axioms.iter().all(|axiom| lite.add(axiom) == Some(true)) { Ok(lite) } else { Err(()) }
    }

    /// Takes note of the axiom, and tells whether it is in the language.
    fn add(&mut self, axiom: &Axiom) -> Option<bool> {
        let terms = self.terms;
        let is_plain = |&role: &Role| terms.directed(role).is_some();
        Some(match *axiom {
            Axiom::ClassAssertion(a, concept) => is_constant(a) && self.demand(concept),
            Axiom::RoleAssertion(role, a, b) | Axiom::NegativeRoleAssertion(role, a, b) => {
                is_plain(&role) && is_constant(a) && is_constant(b)
            }
            Axiom::SameIndividual(ref all) | Axiom::DifferentIndividuals(ref all) => {
                all.iter().copied().all(is_constant)
            }
            Axiom::SubClassOf(sub, sup) => is_basic(terms, sub) && self.demand(sup),
            Axiom::EquivalentClasses(ref all) => all.iter().all(|&c| is_basic(terms, c) && self.demand(c)),
            Axiom::DisjointClasses(ref all) => all.iter().all(|&concept| is_basic(terms, concept)),
            Axiom::Range(role, range) if terms.sort(role) == Sort::Data => {
                let is_infinite = matches!(terms[range], ConceptKind::Datatype(name) if terms.iri(name)
                    .strip_prefix("http://www.w3.org/2001/XMLSchema#")
                    .is_some_and(|local| INFINITE.contains(&local)));
                let role = terms.directed(role)?;
                self.bounded.extend((!is_infinite && range != Concept::TOP).then_some(role));
                true
            }
            Axiom::Domain(role, concept) | Axiom::Range(role, concept) => {
                is_plain(&role) && self.demand(concept)
            }
            Axiom::SubPropertyOf(sub, sup) => self.include(&[terms.directed(sub)?, terms.directed(sup)?]),
            Axiom::EquivalentProperties(ref all) => {
                let cycle = all.iter().chain(all.first()).map(|&role| terms.directed(role));
                self.include(&cycle.collect::<Option<Vec<_>>>()?)
            }
            Axiom::InverseProperties(one, other) => {
                let one = terms.directed(one)?;
                self.include(&[one, inverse(terms.directed(other)?), one])
            }
            Axiom::DisjointProperties(ref all) => all.iter().all(is_plain),
            Axiom::Characteristic(which, role) => match which {
                Characteristic::Symmetric => {
                    self.include(&[terms.directed(role)?, inverse(terms.directed(role)?)])
                }
                Characteristic::InverseFunctional => is_plain(&role) && terms.sort(role) == Sort::Object,
                Characteristic::Functional | Characteristic::Asymmetric | Characteristic::Irreflexive => {
                    is_plain(&role)
                }
                _ => false,
            },
            Axiom::Identify(concept, ref paths) => {
                is_basic(terms, concept)
                    && paths.iter().flatten().all(|step| match step {
                        Step::Role(role) => is_plain(role),
                        Step::Test(test) => is_basic(terms, *test),
                    })
            }
            Axiom::UniqueNames | Axiom::DatatypeDefinition(..) => true,
            _ => !axiom.is_logical(),
        })
    }

    /// Takes note of the right side of an inclusion, and tells whether it is in the language.
    fn demand(&mut self, concept: Concept) -> bool {
        let terms = self.terms;
        if let Some((role, filler)) = existential(terms, concept) {
            self.demanded.insert((role, filler != Concept::TOP));
            return matches!(terms[filler], ConceptKind::Top | ConceptKind::Class(_));
        }
        match terms[concept] {
            ConceptKind::And(ref parts) => parts.iter().all(|&part| deep(|| self.demand(part))),
            ConceptKind::Not(negated) => is_basic(terms, negated),
            _ => is_basic(terms, concept),
        }
    }

    /// Puts each role below the next.
    fn include(&mut self, chain: &[Directed]) -> bool {
        for pair in chain.windows(2) {
            self.parents.entry(pair[0]).or_default().push(pair[1]);
            self.parents.entry(inverse(pair[0])).or_default().push(inverse(pair[1]));
        }
        true
    }

    fn above(&self, role: Directed) -> FxHashSet<Directed> {
        let (mut seen, mut open) = (FxHashSet::from_iter([role]), vec![role]);
        while let Some(next) = open.pop() {
            open.extend(self.parents.get(&next).into_iter().flatten().filter(|&&parent| seen.insert(parent)));
        }
        seen
    }

    /// The properties with a proper subproperty. ∃R.A stands for one of R.
    fn specialised(&self) -> FxHashSet<Name> {
        let inclusions = self.parents.iter().flat_map(|(sub, all)| all.iter().map(move |&sup| (sub, sup)));
        let proper = inclusions.filter(|&(sub, sup)| !self.above(sup).contains(sub)).map(|(_, sup)| sup);
        let qualified = self.demanded.iter().filter_map(|&(role, is_qualified)| is_qualified.then_some(role));
        proper.chain(qualified).flat_map(|role| self.above(role)).map(|(name, _)| name).collect()
    }

    /// The data properties in which something must have a value, with only finitely many to choose from.
    fn scarce(&self) -> FxHashSet<Name> {
        let all = self.demanded.iter().map(|&(role, _)| self.above(role));
        let scarce = all.filter(|above| self.bounded.iter().any(|role| above.contains(role)));
        scarce.flatten().map(|(name, _)| name).collect()
    }

    /// The first axiom that the canonical model might break, and why.
    fn obstacle(&self, axioms: &[&Axiom]) -> Option<(usize, &'static str)> {
        let (terms, specialised, scarce) = (self.terms, self.specialised(), self.scarce());
        let is_in =
            |set: &FxHashSet<Name>, role| terms.directed(role).is_some_and(|(name, _)| set.contains(&name));
        let why = |axiom: &Axiom| match *axiom {
            Axiom::Characteristic(Characteristic::Functional | Characteristic::InverseFunctional, role) => {
                is_in(&specialised, role)
                    .then_some("`identify` beside a functional property with a subproperty")
            }
            Axiom::Identify(_, ref paths) => {
                let mut short = paths.iter().filter_map(single).peekable();
                if short.peek().is_none() {
                    Some("`identify` without a path of length 1")
                } else if short.all(|role| terms.sort(role) == Sort::Object && is_in(&specialised, role)) {
                    Some("`identify` by a property that has a subproperty or a qualified restriction")
                } else if paths.iter().flat_map(|path| roles(path)).any(|role| is_in(&scarce, role)) {
                    Some("`identify` by a mandatory data property whose range may be finite")
                } else {
                    let is_data = |step: &Step| matches!(*step, Step::Role(r) if terms.sort(r) == Sort::Data);
                    let goes_on = |path: &Path| path.iter().rev().skip(1).any(is_data);
                    paths.iter().any(goes_on).then_some("`identify` by a path that goes on after a value")
                }
            }
            _ => None,
        };
        axioms.iter().enumerate().find_map(|(index, axiom)| Some((index, why(axiom)?)))
    }

    /// Whether the path can lead to an unnamed object and back.
    pub fn may_turn_back(&self, path: &[Step]) -> bool {
        let steps: Vec<_> = roles(path).filter_map(|role| self.terms.directed(role)).collect();
        self.demanded.iter().map(|&(role, _)| self.above(role)).any(|above| {
            steps.windows(2).any(|pair| above.contains(&pair[0]) && above.contains(&inverse(pair[1])))
        })
    }
}

/// Whether the canonical model serves for an assumption that the formula has this value: the assumption adds
/// basic facts, and otherwise only denies what homomorphisms preserve.
pub(crate) fn is_covered(terms: &Terms, formula: Formula, holds: bool) -> bool {
    match terms[formula] {
        FormulaKind::True | FormulaKind::False => true,
        FormulaKind::Member(a, concept) => is_covered_concept(terms, concept, holds, is_constant(a)),
        FormulaKind::Related(role, a, b) => {
            terms.directed(role).is_some() && (!holds || is_constant(a) && is_constant(b))
        }
        FormulaKind::Equal(a, b) => !holds || is_constant(a) && is_constant(b),
        FormulaKind::Subsumed(sub, sup) if !holds => {
            is_covered_concept(terms, sub, true, false) && is_covered_concept(terms, sup, false, false)
        }
        FormulaKind::Not(negated) => deep(|| is_covered(terms, negated, !holds)),
        FormulaKind::And(ref parts) | FormulaKind::Or(ref parts) => {
            parts.iter().all(|&part| deep(|| is_covered(terms, part, holds)))
        }
        _ => false,
    }
}

/// Likewise for the membership of one object.
pub(crate) fn is_covered_concept(terms: &Terms, concept: Concept, holds: bool, is_named: bool) -> bool {
    match terms[concept] {
        ConceptKind::Not(negated) => deep(|| is_covered_concept(terms, negated, !holds, is_named)),
        ConceptKind::And(ref parts) | ConceptKind::Or(ref parts) => {
            parts.iter().all(|&part| deep(|| is_covered_concept(terms, part, holds, is_named)))
        }
        _ if !holds => is_positive(terms, concept),
        ConceptKind::HasValue(role, filler) => {
            is_named && is_constant(filler) && terms.directed(role).is_some()
        }
        _ => is_basic(terms, concept),
    }
}

fn is_positive(terms: &Terms, concept: Concept) -> bool {
    match terms[concept] {
        ConceptKind::And(ref parts) | ConceptKind::Or(ref parts) => {
            parts.iter().all(|&part| deep(|| is_positive(terms, part)))
        }
        ConceptKind::OneOf(_) | ConceptKind::Datatype(_) => true,
        ConceptKind::HasValue(role, _) | ConceptKind::HasSelf(role) => terms.directed(role).is_some(),
        _ => {
            is_basic(terms, concept)
                || existential(terms, concept).is_some_and(|(_, c)| deep(|| is_positive(terms, c)))
        }
    }
}
