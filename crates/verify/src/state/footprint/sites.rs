//! Where, and in which direction, changed atoms can alter a term.
//!
//! The analysis is syntactic and errs on the side of too many places.

use logic::{
    Axiom, Concept, ConceptKind, Formula, FormulaKind, Individual, Part, Role, RoleKind, Terms, deep,
};

use super::{Footprint, Influence, Link, Place, Predicate, Site, sorted};

/// A longer way from a changed atom is not followed. The number of ways can be exponential in their length.
const LONGEST_PATH: usize = 3;

impl Footprint<'_> {
    /// Whether any change bears on the axiom. Unlike its formula, this costs no memory.
    pub(crate) fn touches(&mut self, terms: &Terms, axiom: &Axiom) -> bool {
        match *axiom {
            Axiom::ClassAssertion(a, concept) => !self.sites(terms, concept, Some(a)).is_empty(),
            Axiom::RoleAssertion(role, a, b) | Axiom::NegativeRoleAssertion(role, a, b) => {
                !self.links_between(terms, role, Some(a), Some(b)).is_empty()
            }
            _ => {
                let mut touches = false;
                axiom.parts(|part| {
                    touches |= match part {
                        Part::Concept(concept) => !self.sites(terms, concept, None).is_empty(),
                        Part::Role(role) => !self.links(terms, role).is_empty(),
                        Part::Formula(formula) => !self.scope(terms, formula).is_empty(),
                        Part::Individual(_) | Part::Entity(..) => false,
                    }
                });
                touches
            }
        }
    }

    /// The changes that bear on a formula, in ascending order.
    pub(crate) fn scope(&mut self, terms: &Terms, formula: Formula) -> Vec<Influence> {
        if let Some(known) = self.scopes.get(&formula) {
            return known.clone();
        }
        let mut of = |concept, a| self.sites(terms, concept, a).into_iter().map(|(influence, _)| influence);
        let scope = sorted(match terms[formula] {
            FormulaKind::Member(a, concept) => of(concept, Some(a)).collect(),
            FormulaKind::Subsumed(sub, sup) => {
                of(sub, None).map(Influence::reversed).chain(of(sup, None)).collect()
            }
            FormulaKind::Related(role, a, b) => {
                self.links_between(terms, role, Some(a), Some(b)).iter().map(|link| link.0).collect()
            }
            FormulaKind::Not(inner) => {
                deep(|| self.scope(terms, inner)).into_iter().map(Influence::reversed).collect()
            }
            FormulaKind::And(ref parts) | FormulaKind::Or(ref parts) => {
                parts.iter().flat_map(|&part| deep(|| self.scope(terms, part))).collect()
            }
            _ => Vec::new(),
        });
        self.scopes.insert(formula, scope.clone());
        scope
    }

    /// Where a concept can change. With a `subject`, places that cannot hold it may be left out.
    pub(in crate::state) fn sites(
        &mut self,
        terms: &Terms,
        concept: Concept,
        subject: Option<Individual>,
    ) -> Vec<Site> {
        if let ConceptKind::Class(name) = terms[concept]
            && self.vocabulary.body(name).is_none()
        {
            return self.lookup(Predicate::Class(name), subject).iter().map(at_subject).collect();
        }
        let subject = subject.filter(|_| self.is_exact);
        if let Some(known) = self.sites.get(&(concept, subject)) {
            return known.clone();
        }
        let sites = sorted(deep(|| self.complex_sites(terms, concept, subject)));
        self.sites.insert((concept, subject), sites.clone());
        sites
    }

    fn complex_sites(&mut self, terms: &Terms, concept: Concept, subject: Option<Individual>) -> Vec<Site> {
        use ConceptKind::*;
        let reversed =
            |sites: Vec<Site>| sites.into_iter().map(|(it, place)| (it.reversed(), place)).collect();
        let mut counted = |role, filler| {
            let links = self.links_between(terms, role, subject, None);
            [links.iter().map(at_subject).collect(), self.behind(terms, role, filler)]
        };
        match terms[concept] {
            Exists(role, filler) | AtLeast(_, role, filler) => counted(role, filler).concat(),
            AtMost(_, role, filler) => reversed(counted(role, filler).concat()),
            Exactly(_, role, filler) => {
                let sites = counted(role, filler).concat();
                [reversed(sites.clone()), sites].concat()
            }
            ForAll(role, filler) => {
                let [links, fillers] = counted(role, filler);
                [reversed(links), fillers].concat()
            }
            HasValue(role, b) => {
                self.links_between(terms, role, subject, Some(b)).iter().map(at_subject).collect()
            }
            HasSelf(role) => {
                self.links_between(terms, role, subject, subject).iter().map(at_subject).collect()
            }
            Class(name) => {
                self.vocabulary.body(name).map_or(Vec::new(), |body| self.sites(terms, body, subject))
            }
            Not(inner) => reversed(self.sites(terms, inner, subject)),
            And(ref parts) | Or(ref parts) => {
                parts.iter().flat_map(|&it| self.sites(terms, it, subject)).collect()
            }
            At(a, inner) => {
                self.sites(terms, inner, Some(a)).into_iter().map(|(it, _)| (it, Place::Anywhere)).collect()
            }
            Top | Bottom | OneOf(_) | Datatype(_) | Facets(..) | Possibly(_) | Always(_) => Vec::new(),
        }
    }

    /// The places one step along `role` before those where `filler` changes.
    fn behind(&mut self, terms: &Terms, role: Role, filler: Concept) -> Vec<Site> {
        let mut sites = self.sites(terms, filler, None);
        for (_, place) in &mut sites {
            match place {
                Place::Before(_, path) if path.len() < LONGEST_PATH && role != Role::UNIVERSAL => {
                    path.push(role)
                }
                _ => *place = Place::Anywhere,
            }
        }
        sites
    }

    /// The pairs that a role can gain or lose.
    pub(in crate::state) fn links(&self, terms: &Terms, role: Role) -> Vec<Link> {
        self.links_between(terms, role, None, None)
    }

    fn links_between(
        &self,
        terms: &Terms,
        role: Role,
        from: Option<Individual>,
        to: Option<Individual>,
    ) -> Vec<Link> {
        let (mut links, mut pending, mut next) = (Vec::new(), Vec::new(), Some((role, false, false)));
        while let Some((role, inverted, negated)) = next {
            match terms[role] {
                RoleKind::Inverse(inner) => pending.push((inner, !inverted, negated)),
                RoleKind::And(r, s) | RoleKind::Or(r, s) => {
                    pending.extend([r, s].map(|it| (it, inverted, negated)))
                }
                RoleKind::Minus(r, s) => pending.extend([(r, inverted, negated), (s, inverted, !negated)]),
                _ => {
                    let found = self.lookup(Predicate::Role { property: role, inverted }, from).iter();
                    let found =
                        found.filter(|link| !to.is_some_and(|b| self.vocabulary.are_apart(b, link.2)));
                    links.extend(found.map(|&(it, a, b)| (if negated { it.reversed() } else { it }, a, b)));
                }
            }
            next = pending.pop();
        }
        links
    }

    fn lookup(&self, predicate: Predicate, subject: Option<Individual>) -> &[Link] {
        let subject = subject.filter(|a| self.is_exact && matches!(a, Individual::Named(_)));
        self.index.get(&(predicate, subject)).map_or(&[], Vec::as_slice)
    }
}

fn at_subject(&(influence, subject, _): &Link) -> Site {
    (influence, Place::Before(subject, Vec::new()))
}
