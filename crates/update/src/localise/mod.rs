//! What a constraint said of the old state, as assertions about the touched individuals.
//!
//! The constraint holds in the new state, so the old one can break it only next to a tuple that differs. Each
//! such tuple gets a [`Duty`]: if it differs, the constraint held around it.

mod query;
mod sites;

use std::rc::Rc;

use logic::{
    Axiom, Characteristic, Concept, ConceptKind, FormulaKind, Individual, Part, Role, Sort, Stop, Terms, deep,
};
use rustc_hash::{FxHashMap, FxHashSet};

use self::query::{Goal, Matcher, Query};
use self::sites::{Signed, Site, Sites};
use crate::boolean::{Boolean, Junctor};
use crate::clause::Clause;
use crate::overlay::{Row, Side};
use crate::translate::{Subject, Translator};
use crate::{Error, Problem};

/// If the guard holds, so does the claim. Each is everything or nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Duty {
    pub(crate) guard: Concept,
    pub(crate) claim: Concept,
}

/// Classes of the anchor that stand for claims beyond the logic, each with the index of its constraint.
#[derive(Default)]
pub(crate) struct Placeholders(FxHashMap<Concept, usize>);

impl Placeholders {
    /// Refuses clauses that still mention one.
    pub(crate) fn refuse(&self, terms: &Terms, clauses: &[Clause]) -> Result<(), Error> {
        let (mut seen, mut culprit) = (FxHashSet::default(), None);
        for clause in clauses {
            Part::from(clause.formula).descend(terms, &mut seen, |part| {
                if let Part::Concept(class) = part {
                    culprit = culprit.or(self.0.get(&class).copied());
                }
            });
        }
        culprit.map_or(Ok(()), |index| Err(Error::Inexpressible { index }))
    }
}

/// Collects the duties of constraints and of surviving assertions.
pub(crate) struct Localiser<'t, 'a> {
    old: &'t mut Translator<'a>,
    problem: Problem<'a>,
    anchor: Individual,
    /// Made for the first key or rule that a change bears on.
    matcher: Option<Rc<Matcher<'a>>>,
    sites: Sites<'a>,
    pub(crate) duties: Vec<Duty>,
    pub(crate) placeholders: Placeholders,
}

impl<'t, 'a> Localiser<'t, 'a> {
    pub(crate) fn new(old: &'t mut Translator<'a>, problem: Problem<'a>, anchor: Individual) -> Self {
        let (sites, placeholders) = (Sites::new(old.overlay, old.definitions), Placeholders::default());
        Self { old, problem, anchor, matcher: None, sites, duties: Vec::new(), placeholders }
    }

    /// Adds the duties of the constraint with this index.
    pub(crate) fn constraint(&mut self, terms: &mut Terms, index: usize, axiom: &Axiom) -> Result<(), Stop> {
        let guards = self.sites.guards(terms, axiom);
        match *axiom {
            _ if guards.is_empty() => {}
            Axiom::Chain(ref chain, whole) => self.chain(terms, index, chain, whole)?,
            Axiom::Characteristic(Characteristic::Transitive, role) => {
                self.chain(terms, index, &[role, role], role)?;
            }
            // As a formula it would have a part for each pair.
            Axiom::DisjointClasses(ref all) => {
                for (position, &class) in all.iter().enumerate() {
                    if !self.sites.of(terms, (class, false)).is_empty() {
                        let others = terms.or(others(all, position));
                        let rest = terms.not(others);
                        self.everywhere(terms, (class, false), rest)?;
                    }
                }
            }
            _ => match axiom.formula(terms) {
                Some(formula) => {
                    for part in formula.operands(terms, Junctor::And) {
                        if let FormulaKind::Subsumed(sub, sup) = terms[part] {
                            let outside = terms.not(sub);
                            self.everywhere(terms, (sub, false), sup)?;
                            self.everywhere(terms, (sup, true), outside)?;
                        }
                    }
                }
                None => match Query::all_of(terms, axiom) {
                    Some(queries) => {
                        queries.iter().try_for_each(|query| self.unmatched(terms, index, query))?
                    }
                    None => self.give_up(terms, index, guards),
                },
            },
        }
        Ok(())
    }

    /// Adds the duties of an assertion that holds in the new state, as concepts about the new and old state.
    pub(crate) fn survivor(&mut self, terms: &Terms, now: Concept, before: Concept) {
        let sites = self.sites.of(terms, (now, true));
        self.duties.extend(sites.iter().map(|site| Duty { guard: site.guard, claim: before }));
    }

    /// The update can be written down only if these guards turn out not to matter.
    fn give_up(&mut self, terms: &mut Terms, index: usize, guards: impl IntoIterator<Item = Concept>) {
        for guard in guards {
            let claim = self.placeholder(terms, index);
            self.duties.push(Duty { guard, claim });
        }
    }

    /// Stands for something that the constraint with this index said, and that no assertion can.
    fn placeholder(&mut self, terms: &mut Terms, index: usize) -> Concept {
        let class = terms.fresh_class();
        self.placeholders.0.insert(class, index);
        terms.at(self.anchor, class)
    }

    /// The query has no match now, so an old match had a goal on a tuple that differs.
    fn unmatched(&mut self, terms: &mut Terms, index: usize, query: &Query) -> Result<(), Stop> {
        let made = || Rc::new(Matcher::new(terms, self.problem, self.anchor));
        let matcher = self.matcher.get_or_insert_with(made).clone();
        let mut suspects = Vec::new();
        for &goal in &query.goals {
            match goal {
                Goal::Member(concept, x) => {
                    for site in self.sites.of(terms, (concept, false)).iter() {
                        let bound = site.path.is_empty().then(|| matcher.bind(query, x, site.individual));
                        suspects.push((site.guard, bound.unwrap_or_else(|| query.clone())));
                    }
                }
                Goal::Link { role, from, to, holds } => {
                    let side = if holds { Side::Added } else { Side::Removed };
                    for row in self.old.overlay.role(terms, role, side) {
                        let from_bound = matcher.bind(query, from, row.from);
                        suspects.push((row.guard, matcher.bind(&from_bound, to, row.to)));
                    }
                }
                Goal::Equal { .. } => {}
            }
        }
        let unsaid = self.placeholder(terms, index);
        let beyond = terms.not(unsaid);
        for (guard, query) in suspects {
            let matched = matcher.matches(terms, &query, beyond)?;
            let matched = self.old.rewrite(terms, matched, Subject::Untouched)?;
            self.duties.push(Duty { guard, claim: terms.not(matched) });
        }
        Ok(())
    }

    /// If the guard holds, a was in the concept.
    fn require(
        &mut self,
        terms: &mut Terms,
        guard: Concept,
        a: Individual,
        was: Concept,
    ) -> Result<(), Stop> {
        let was = self.old.rewrite(terms, was, Subject::Is(a))?;
        self.duties.push(Duty { guard, claim: terms.at(a, was) });
        Ok(())
    }

    /// A chain was broken only by a link that it gains, or by losing the link that spans it. A nominal can
    /// name one end of the chain, but not both ends around a link in the middle.
    fn chain(&mut self, terms: &mut Terms, index: usize, chain: &[Role], whole: Role) -> Result<(), Stop> {
        let overlay = self.old.overlay;
        let along = |terms: &mut Terms, path: &[Role], end: Concept| {
            path.iter().rev().fold(end, |inner, &role| terms.for_all(role, inner))
        };
        let backwards: Vec<_> = chain.iter().rev().map(|&role| terms.inverse(role)).collect();
        for (path, whole) in [(chain, whole), (&backwards[..], terms.inverse(whole))] {
            let Some((&first, rest)) = path.split_first() else { continue };
            let back = terms.inverse(whole);
            for Row { from, to, guard } in overlay.role(terms, first, Side::Added) {
                let spanned = terms.concept(ConceptKind::HasValue(back, from));
                let ends = along(terms, rest, spanned);
                self.require(terms, guard, to, ends)?;
            }
        }
        for Row { from, to, guard } in overlay.role(terms, whole, Side::Removed) {
            let end = terms.nominal(to);
            let elsewhere = terms.not(end);
            let ends = along(terms, chain, elsewhere);
            self.require(terms, guard, from, ends)?;
        }
        for &middle in chain.iter().rev().skip(1).rev().skip(1) {
            let rows = overlay.role(terms, middle, Side::Added);
            self.give_up(terms, index, rows.into_iter().map(|row| row.guard));
        }
        Ok(())
    }

    /// Every object was in `part` or in `rest`. Adds the duties for those that are in `part` now.
    fn everywhere(&mut self, terms: &mut Terms, part: Signed, rest: Concept) -> Result<(), Stop> {
        let sites = self.sites.of(terms, part);
        if sites.is_empty() {
            return Ok(());
        }
        self.old.budget.check()?;
        let (concept, positive) = part;
        deep(|| match (terms[concept].clone(), positive) {
            (ConceptKind::Not(inner), _) => self.everywhere(terms, (inner, !positive), rest),
            (ConceptKind::Class(name), _) if let Some(definition) = self.old.definitions.get(name) => {
                self.everywhere(terms, (definition.body, positive), rest)
            }
            (ConceptKind::And(all), true) | (ConceptKind::Or(all), false) => {
                all.iter().try_for_each(|&one| self.everywhere(terms, (one, positive), rest))
            }
            (ConceptKind::Or(all), true) | (ConceptKind::And(all), false) => {
                self.alternatives(terms, &all, positive, rest)
            }
            (ConceptKind::ForAll(role, filler), true) | (ConceptKind::Exists(role, filler), false) => {
                self.universal(terms, role, (filler, positive), rest)
            }
            _ => self.around(terms, &sites, part, rest),
        })
    }

    fn alternatives(
        &mut self,
        terms: &mut Terms,
        all: &[Concept],
        positive: bool,
        rest: Concept,
    ) -> Result<(), Stop> {
        for (position, &one) in all.iter().enumerate() {
            if !self.sites.of(terms, (one, positive)).is_empty() {
                let others: Vec<_> =
                    others(all, position).map(|other| signed(terms, (other, positive))).collect();
                let rest = terms.or([rest].into_iter().chain(others));
                self.everywhere(terms, (one, positive), rest)?;
            }
        }
        Ok(())
    }

    /// ∀R.C ⊔ D holds everywhere just if C ⊔ ∀R⁻.D does, which moves the claim to the touched individual.
    fn universal(
        &mut self,
        terms: &mut Terms,
        role: Role,
        filler: Signed,
        rest: Concept,
    ) -> Result<(), Stop> {
        for Row { from, to, guard } in self.old.overlay.role(terms, role, Side::Added) {
            let filler = signed(terms, filler);
            let subject = self.old.rewrite(terms, rest, Subject::Is(from))?;
            let object = self.old.rewrite(terms, filler, Subject::Is(to))?;
            let related = self.old.related(terms, role, from, to);
            let cases = [terms.not(related), terms.at(from, subject), terms.at(to, object)];
            self.duties.push(Duty { guard, claim: terms.or(cases) });
        }
        if terms.sort(role) == Sort::Data {
            return Ok(());
        }
        let back = terms.inverse(role);
        let rest = terms.for_all(back, rest);
        self.everywhere(terms, filler, rest)
    }

    /// Says `part` ⊔ `rest` of the objects at each site. Both states have the links of a site's path.
    fn around(&mut self, terms: &mut Terms, sites: &[Site], part: Signed, rest: Concept) -> Result<(), Stop> {
        let cases = [rest, signed(terms, part)];
        let whole = terms.or(cases);
        for &Site { ref path, individual, guard } in sites {
            let at = if path.is_empty() { Subject::Is(individual) } else { Subject::Any };
            let mut claim = self.old.rewrite(terms, whole, at)?;
            for &role in path {
                let back = terms.inverse(role);
                claim = terms.for_all(back, claim);
            }
            self.duties.push(Duty { guard, claim: terms.at(individual, claim) });
        }
        Ok(())
    }
}

fn signed(terms: &mut Terms, (concept, positive): Signed) -> Concept {
    if positive { concept } else { terms.not(concept) }
}

fn others(all: &[Concept], position: usize) -> impl Iterator<Item = Concept> {
    all[..position].iter().chain(&all[position + 1..]).copied()
}
