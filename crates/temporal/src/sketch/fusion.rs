//! The fusion of S5 and ALCQI: an element is an object in one world, and an equivalence joins its other worlds.
//!
//! Every model of the TBox is a model of this, so what is unsatisfiable here is unsatisfiable. The fusion forgets that
//! global roles commute with the equivalence. Barcan's formulas put that back for the restrictions at hand.

use logic::{Axiom, Characteristic, Concept, ConceptKind, Name, Part, Role, Sort, Terms, deep, iri};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Translation;
use crate::tbox::{Direction, TBox, Time};

pub(crate) struct Fusion {
    /// Joins an object to itself in every world.
    same: Role,
    /// The stand-ins for ◇r and □r.
    rigid: FxHashMap<(Name, Time), Role>,
    concepts: FxHashMap<Concept, Concept>,
    /// The inclusions of stand-ins that have not been given out yet.
    pending: Vec<Axiom>,
}

fn fresh_role(terms: &mut Terms) -> Role {
    let name = terms.fresh_name(iri::INTERNAL);
    terms.property(Sort::Object, name)
}

impl Fusion {
    pub fn new(terms: &mut Terms) -> Self {
        let (rigid, concepts, pending) = Default::default();
        Self { same: fresh_role(terms), rigid, concepts, pending }
    }

    fn role(&mut self, terms: &mut Terms, tbox: &TBox, direction: Direction, time: Time) -> Role {
        let now = terms.property(Sort::Object, direction.property);
        let role = match time {
            _ if time == Time::Now || tbox.globals.contains_key(&direction.property) => now,
            _ => *self.rigid.entry((direction.property, time)).or_insert_with(|| {
                let rigid = fresh_role(terms);
                let (sub, sup) = if time == Time::Always { (rigid, now) } else { (now, rigid) };
                self.pending.push(Axiom::SubPropertyOf(sub, sup));
                rigid
            }),
        };
        direction.along(terms, role)
    }

    fn translate(&mut self, terms: &mut Terms, tbox: &TBox, concept: Concept) -> Concept {
        if let Some(&known) = self.concepts.get(&concept) {
            return known;
        }
        let mut kind = terms[concept].clone();
        let (role, fillers) = kind.operands_mut();
        if let Some(role) = role {
            let (direction, time) = tbox.parse(terms, *role);
            *role = self.role(terms, tbox, direction, time);
        }
        fillers.iter_mut().for_each(|filler| *filler = deep(|| self.translate(terms, tbox, *filler)));
        let translation = match kind {
            ConceptKind::Possibly(inner) => self.possibly(terms, inner),
            ConceptKind::Always(inner) => self.always(terms, inner),
            _ => terms.concept(kind),
        };
        *self.concepts.entry(concept).or_insert(translation)
    }

    fn possibly(&self, terms: &mut Terms, concept: Concept) -> Concept {
        if concept == Concept::TOP { concept } else { terms.exists(self.same, concept) }
    }

    fn always(&self, terms: &mut Terms, concept: Concept) -> Concept {
        terms.for_all(self.same, concept)
    }

    /// Barcan's formulas for each restriction on a global role in these concepts.
    fn lemmas(&mut self, terms: &mut Terms, tbox: &TBox, concepts: &[Concept]) -> Vec<Axiom> {
        let (mut seen, mut counted) = (FxHashSet::default(), Vec::new());
        for &concept in concepts {
            Part::from(concept).descend(terms, &mut seen, |part| {
                let Part::Concept(it) = part else { return };
                match terms[it] {
                    ConceptKind::Exists(r, c) | ConceptKind::ForAll(r, c) => counted.push((1, r, c)),
                    ConceptKind::AtLeast(n, r, c) => counted.push((n, r, c)),
                    ConceptKind::AtMost(n, r, c) => counted.push((n.saturating_add(1), r, c)),
                    ConceptKind::Exactly(n, r, c) => counted.extend([(n, r, c), (n.saturating_add(1), r, c)]),
                    _ => {}
                }
            });
        }
        let mut lemmas = Vec::new();
        for (count, role, filler) in counted {
            let (direction, time) = tbox.parse(terms, role);
            let filler = self.translate(terms, tbox, filler);
            if time == Time::Now {
                continue;
            }
            let role = self.role(terms, tbox, direction, time);
            // A pair in ◇r is in r in some world.
            let now = (time == Time::Sometime).then(|| self.role(terms, tbox, direction, Time::Now));
            for (count, filler) in [(count, filler), (1, terms.not(filler))] {
                lemmas.extend(self.barcan(terms, count, role, filler, now));
            }
        }
        lemmas
    }

    /// ```text
    ///  ◇≥n R.C ⊑ ≥n R.◇C      ≥n R.□C ⊑ □≥n R.C      ∃R.◇C ⊑ ◇∃R.C      ∃◇r.□C ⊑ ◇∃r.C
    /// ```
    fn barcan(
        &self,
        terms: &mut Terms,
        count: u32,
        role: Role,
        filler: Concept,
        now: Option<Role>,
    ) -> Vec<Axiom> {
        let (sometime, always) = (self.possibly(terms, filler), self.always(terms, filler));
        let (enough, some) = (terms.at_least(count, role, filler), terms.exists(role, filler));
        let mut sides = vec![
            [self.possibly(terms, enough), terms.at_least(count, role, sometime)],
            [terms.at_least(count, role, always), self.always(terms, enough)],
            [terms.exists(role, sometime), self.possibly(terms, some)],
        ];
        if let Some(now) = now {
            let linked = terms.exists(now, filler);
            sides.push([terms.exists(role, always), self.possibly(terms, linked)]);
        }
        sides.into_iter().map(|[sub, sup]| Axiom::SubClassOf(sub, sup)).collect()
    }
}

impl Translation for Fusion {
    const PROVES: bool = false;

    fn background(&self) -> Vec<Axiom> {
        use Characteristic::{Reflexive, Symmetric, Transitive};
        [Reflexive, Symmetric, Transitive].map(|which| Axiom::Characteristic(which, self.same)).into()
    }

    fn inclusion(&mut self, terms: &mut Terms, tbox: &TBox, sides: [Concept; 2]) -> Vec<Axiom> {
        let mut axioms = self.lemmas(terms, tbox, &sides);
        let [sub, sup] = sides.map(|side| self.translate(terms, tbox, side));
        axioms.push(Axiom::SubClassOf(sub, sup));
        axioms.append(&mut self.pending);
        axioms
    }

    fn concept(&mut self, terms: &mut Terms, tbox: &TBox, concept: Concept) -> (Concept, Vec<Axiom>) {
        let mut lemmas = self.lemmas(terms, tbox, &[concept]);
        let translation = self.translate(terms, tbox, concept);
        lemmas.append(&mut self.pending);
        (translation, lemmas)
    }
}
