//! The facts that would tell something new about unnamed fillers.
//!
//! ∃x (R(a, x) ∧ x ∉ N) is denied by a : ∀R.N. Call N a *cover* for a theory if that denial is consistent with it.
//! A set of facts is careless if some N is a cover for the old facts and for the new, but not for the set together
//! with the new. Covers are closed upwards, so it is enough to try the unions of two minimal ones.

use logic::{Formula, FormulaKind, Individual, Role, Signature, Sort, Terms};
use rustc_hash::{FxHashMap, FxHashSet};
use tableau::{Error, Outcome, Reasoner, Scope};

use super::conflicts::Conflicts;
use super::formula;

/// The theories that a careful update compares.
pub(super) struct Theories<'a> {
    pub(super) old: &'a mut Reasoner,
    pub(super) new: &'a mut Reasoner,
    /// The new facts with all old ones that are consistent with them.
    pub(super) both: &'a mut Reasoner,
    /// The individuals of the new facts, if conflicts are local.
    pub(super) touched: Option<FxHashSet<Individual>>,
}

impl Theories<'_> {
    /// Denials that each theory allows, and `both` does not. Each careless set contradicts one of them.
    pub(super) fn denials(
        &mut self,
        terms: &mut Terms,
        signature: &Signature,
        closure: &[Formula],
    ) -> Result<Vec<Formula>, Error> {
        let names: Vec<_> = signature.individuals.iter().copied().collect();
        let mut known = FxHashMap::<_, Vec<_>>::default();
        let new = self.new.facts(terms, signature, Scope::default(), &mut |_, _| {})?.unwrap_or_default();
        let new: Vec<_> = new.into_iter().map(|fact| formula(terms, fact)).collect();
        for &fact in closure.iter().chain(&new) {
            if let FormulaKind::Related(role, a, b) = terms[fact]
                && terms.sort(role) == Sort::Object
            {
                known.entry((a, role)).or_default().push(b);
                known.entry((b, terms.inverse(role))).or_default().push(a);
            }
        }
        let mut all = Vec::new();
        for &(_, name) in signature.properties.iter().filter(|&&(sort, _)| sort == Sort::Object) {
            let property = terms.property(Sort::Object, name);
            for role in [property, terms.inverse(property)] {
                let fillers = |&a| Fillers {
                    a,
                    role,
                    known: known.remove(&(a, role)).unwrap_or_default(),
                    names: &names,
                };
                all.extend(names.iter().map(fillers));
            }
        }
        // One model shows, for most, that no unnamed filler is needed.
        let closed: Vec<_> = all.iter().map(|fillers| fillers.only(terms, &[])).collect();
        let mut denials = Vec::new();
        let Outcome::Satisfiable(are_closed) = self.both.solve(terms, &[], &closed)? else {
            return Ok(denials);
        };
        for (fillers, _) in all.iter().zip(are_closed).filter(|&(_, is_closed)| !is_closed) {
            for cover in self.candidates(terms, fillers)? {
                if !fillers.is_cover(terms, self.both, &cover)? {
                    denials.push(fillers.only(terms, &cover));
                }
            }
        }
        Ok(denials)
    }

    /// Common covers, among them each minimal one that is no cover for `both`.
    fn candidates(&mut self, terms: &mut Terms, fillers: &Fillers) -> Result<Vec<Vec<Individual>>, Error> {
        if fillers.is_cover(terms, self.both, &[])? {
            return Ok(Vec::new());
        }
        if let Some(covers) = self.remote_candidates(terms, fillers)? {
            return Ok(covers);
        }
        let (olds, news) = (fillers.covers(terms, self.old)?, fillers.covers(terms, self.new)?);
        let are_new: FxHashSet<_> = news.iter().collect();
        let (mut covers, olds): (Vec<_>, Vec<_>) = olds.into_iter().partition(|old| are_new.contains(old));
        let are_common: FxHashSet<_> = covers.iter().cloned().collect();
        for new in news.iter().filter(|&new| !are_common.contains(new)) {
            covers.extend(olds.iter().map(|old| [&old[..], new].concat()));
        }
        Ok(covers)
    }

    /// A short cut for an individual far from the update. The links that a cover adds to the old facts conflict with
    /// the new ones only where they share an individual, so only covers with such an individual matter.
    fn remote_candidates(
        &mut self,
        terms: &mut Terms,
        fillers: &Fillers,
    ) -> Result<Option<Vec<Vec<Individual>>>, Error> {
        let Some(touched) = &self.touched else { return Ok(None) };
        let is_near = fillers.known.iter().chain([&fillers.a]).any(|one| touched.contains(one));
        if is_near || !fillers.is_cover(terms, self.new, &[])? {
            return Ok(None);
        }
        let mut covers = Vec::new();
        for &b in touched {
            let link = terms.related(fillers.role, fillers.a, b);
            if fillers.is_cover(terms, self.old, &[b])? {
                covers.push(vec![b]);
            } else if self.old.is_satisfiable(terms, &[link])? {
                return Ok(None);
            }
        }
        Ok(Some(covers))
    }
}

/// The fillers of one individual in one role.
struct Fillers<'a> {
    a: Individual,
    role: Role,
    /// Those that the old or the new facts entail. They are in each common cover, and go without saying.
    known: Vec<Individual>,
    names: &'a [Individual],
}

impl Fillers<'_> {
    /// Covers, all minimal ones among them.
    fn covers(&self, terms: &mut Terms, theory: &mut Reasoner) -> Result<Vec<Vec<Individual>>, Error> {
        if self.is_cover(terms, theory, &[])? {
            return Ok(vec![Vec::new()]);
        }
        let (mut covers, mut rest, mut absences) = (Vec::new(), Vec::new(), Vec::new());
        for &b in self.names.iter().filter(|b| !self.known.contains(b)) {
            if self.is_cover(terms, theory, &[b])? {
                covers.push(vec![b]);
            } else {
                let link = terms.related(self.role, self.a, b);
                absences.push(terms.negation(link));
                rest.push(b);
            }
        }
        let named = [self.only(terms, &rest)];
        let cover = |repair: Vec<Formula>| {
            let present = rest.iter().zip(&absences).filter(|(_, absence)| repair.contains(absence));
            present.map(|(&b, _)| b).collect()
        };
        covers.extend(Conflicts::new(terms, theory, &named).repairs(&absences)?.into_iter().map(cover));
        Ok(covers)
    }

    fn is_cover(
        &self,
        terms: &mut Terms,
        theory: &mut Reasoner,
        cover: &[Individual],
    ) -> Result<bool, Error> {
        let denial = self.only(terms, cover);
        theory.is_satisfiable(terms, &[denial])
    }

    fn only(&self, terms: &mut Terms, cover: &[Individual]) -> Formula {
        let cover = terms.one_of(self.known.iter().chain(cover).copied());
        let only = terms.for_all(self.role, cover);
        terms.member(self.a, only)
    }
}
