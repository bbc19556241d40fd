//! Recognises DL-Lite in the forms that OWL offers for it.

use logic::{
    Axiom, Characteristic, Concept, ConceptKind, KnowledgeBase, Path, Role, RoleKind, Sort, Terms, deep, iri,
};

use super::domains::{ValueDomain, values};
use super::explain::Emptiness;
use super::{Basic, Directed, Identification, Step, TBox};
use crate::Refusal;

const LEFT: &str = "DL-Lite takes only a class name or an unqualified existential here";
const RIGHT: &str = "DL-Lite has no such superclass expression";

/// The inclusions that the statements other than assertions stand for, not yet closed.
pub(super) fn read(terms: &mut Terms, kb: &KnowledgeBase) -> Result<TBox, Refusal> {
    let mut reader = Reader { terms, tbox: TBox::default(), index: 0 };
    for (index, axiom) in kb.axioms().enumerate() {
        if axiom.is_logical() && !axiom.is_assertion() {
            reader.index = index;
            reader.axiom(axiom)?;
        }
    }
    Ok(reader.tbox)
}

/// The concept as a basic one, if it is one.
fn basic(terms: &Terms, concept: Concept) -> Option<Basic> {
    match terms[concept] {
        ConceptKind::Top => Some(Basic::Thing),
        ConceptKind::Class(name) => Some(Basic::Class(name)),
        ConceptKind::Exists(role, Concept::TOP) | ConceptKind::AtLeast(1, role, Concept::TOP) => {
            Directed::of(terms, role).map(Basic::Exists)
        }
        _ => None,
    }
}

struct Reader<'a> {
    terms: &'a mut Terms,
    tbox: TBox,
    /// The statement that is being read.
    index: usize,
}

type Read<T = ()> = Result<T, Refusal>;

impl Reader<'_> {
    fn outside<T>(&self, reason: impl ToString) -> Read<T> {
        Err(Refusal::outside(self.index, reason))
    }

    fn axiom(&mut self, axiom: &Axiom) -> Read {
        match *axiom {
            Axiom::UniqueNames => Ok(()),
            Axiom::SubClassOf(sub, sup) => self.inclusion(sub, sup),
            Axiom::EquivalentClasses(ref all) => cycle(all).try_for_each(|(a, b)| self.inclusion(a, b)),
            Axiom::Define(name, concept) => {
                let class = self.terms.class(name);
                self.inclusion(class, concept)?;
                self.inclusion(concept, class)
            }
            Axiom::DisjointClasses(ref all) => pairs(all).try_for_each(|(a, b)| self.disjoint(a, b)),
            Axiom::SubPropertyOf(_, sup) if matches!(self.terms[sup], RoleKind::Top(_)) => Ok(()),
            Axiom::SubPropertyOf(sub, sup) => self.subproperty(sub, sup),
            Axiom::EquivalentProperties(ref all) => cycle(all).try_for_each(|(a, b)| self.subproperty(a, b)),
            Axiom::InverseProperties(first, second) => {
                let (first, second) = (self.role(first)?, self.role(second)?);
                self.include_role(first, !second);
                self.include_role(!second, first);
                Ok(())
            }
            Axiom::DisjointProperties(ref all) => pairs(all).try_for_each(|(first, second)| {
                let (first, second) = (self.role(first)?, self.role(second)?);
                self.separate_roles(first, second);
                Ok(())
            }),
            Axiom::Domain(role, concept) => {
                let role = self.role(role)?;
                self.superclass(Basic::Exists(role), concept)
            }
            Axiom::Range(role, concept) => {
                let role = self.role(role)?;
                self.range(role, concept)
            }
            Axiom::Characteristic(characteristic, role) => self.characteristic(characteristic, role),
            Axiom::Identify(concept, ref paths) => self.identification(concept, paths),
            _ => self.outside("DL-Lite has no axiom of this kind"),
        }
    }

    fn characteristic(&mut self, characteristic: Characteristic, role: Role) -> Read {
        let role = self.role(role)?;
        match characteristic {
            Characteristic::Functional => self.functional(role),
            Characteristic::InverseFunctional => self.functional(!role),
            Characteristic::Symmetric => self.include_role(role, !role),
            Characteristic::Asymmetric => self.separate_roles(role, !role),
            Characteristic::Irreflexive => {
                self.tbox.beyond_fr.get_or_insert(self.index);
                self.tbox.irreflexive.extend([(role, self.index), (!role, self.index)]);
            }
            Characteristic::Transitive | Characteristic::Reflexive | Characteristic::Global => {
                return self.outside("DL-Lite has no transitive, reflexive or global properties");
            }
        }
        Ok(())
    }

    fn identification(&mut self, concept: Concept, paths: &[Path]) -> Read {
        let paths = paths.iter().map(|path| path.iter().map(|&step| self.step(step)).collect());
        let paths = paths.collect::<Read<Vec<_>>>()?;
        let concept = self.basic(concept)?;
        self.tbox.beyond_fr.get_or_insert(self.index);
        self.tbox.identifications.push(Identification { concept, paths, axiom: self.index });
        Ok(())
    }

    fn step(&mut self, step: logic::Step) -> Read<Step> {
        match step {
            logic::Step::Role(role) => self.role(role).map(Step::Role),
            logic::Step::Test(concept) => self.basic(concept).map(Step::Test),
        }
    }

    fn inclusion(&mut self, sub: Concept, sup: Concept) -> Read {
        match self.terms[sub] {
            _ if sup == Concept::TOP => Ok(()),
            ConceptKind::And(ref parts) if sup == Concept::BOTTOM && parts.len() == 2 => {
                self.disjoint(parts[0], parts[1])
            }
            _ => self.disjuncts(sub)?.into_iter().try_for_each(|sub| self.superclass(sub, sup)),
        }
    }

    fn disjoint(&mut self, first: Concept, second: Concept) -> Read {
        self.disjuncts(first)?.into_iter().try_for_each(|first| self.exclude(first, second))
    }

    fn exclude(&mut self, basic: Basic, concept: Concept) -> Read {
        for rival in self.disjuncts(concept)? {
            self.tbox.concepts.separate(basic, rival, self.index);
        }
        Ok(())
    }

    /// The basic concepts of which this one is the union.
    fn disjuncts(&mut self, concept: Concept) -> Read<Vec<Basic>> {
        let (mut open, mut found) = (vec![concept], Vec::new());
        while let Some(concept) = open.pop() {
            match &self.terms[concept] {
                ConceptKind::Bottom => {}
                ConceptKind::Or(parts) => open.extend(parts),
                _ => found.push(self.basic(concept)?),
            }
        }
        Ok(found)
    }

    fn superclass(&mut self, sub: Basic, sup: Concept) -> Read {
        if basic(self.terms, sup).is_some() {
            let sup = self.basic(sup)?;
            self.tbox.concepts.include(sub, sup, Some(self.index));
            return Ok(());
        }
        deep(|| match self.terms[sup].clone() {
            ConceptKind::Bottom => {
                self.tbox.concepts.mention(sub);
                self.tbox.empty.insert(sub, Emptiness::Stated(vec![self.index]));
                Ok(())
            }
            ConceptKind::And(parts) => parts.iter().try_for_each(|&part| self.superclass(sub, part)),
            ConceptKind::Not(rival) => self.exclude(sub, rival),
            ConceptKind::AtLeast(0, ..) | ConceptKind::ForAll(_, Concept::TOP) => Ok(()),
            ConceptKind::Exists(role, filler) | ConceptKind::AtLeast(1, role, filler) => {
                self.qualified(sub, role, filler)
            }
            ConceptKind::ForAll(role, Concept::BOTTOM) => self.at_most(sub, 0, role),
            ConceptKind::AtMost(count, role, Concept::TOP) => self.at_most(sub, count, role),
            ConceptKind::Exactly(count, role, Concept::TOP) => {
                self.at_most(sub, count, role)?;
                let at_least = self.terms.at_least(count, role, Concept::TOP);
                self.superclass(sub, at_least)
            }
            ConceptKind::ForAll(role, filler) => {
                let role = self.role(role)?;
                if covers_domain(sub, role) { self.range(role, filler) } else { self.outside(RIGHT) }
            }
            _ => self.outside(RIGHT),
        })
    }

    fn at_most(&mut self, sub: Basic, count: u32, role: Role) -> Read {
        let role = self.role(role)?;
        match count {
            0 => self.tbox.concepts.separate(sub, Basic::Exists(role), self.index),
            1 if covers_domain(sub, role) => self.functional(role),
            _ => return self.outside(RIGHT),
        }
        Ok(())
    }

    fn qualified(&mut self, sub: Basic, role: Role, filler: Concept) -> Read {
        let sup = self.role(role)?;
        // A live knowledge base normalises its TBox at each step, so the names are used again.
        let name = self.terms.name(&format!("{}hidden{}", iri::INTERNAL, self.tbox.hidden.len()));
        let hidden = self.terms.property(self.terms.sort(role), name);
        self.tbox.hidden.insert(hidden);
        let hidden = self.role(hidden)?;
        self.include_role(hidden, sup);
        self.tbox.concepts.include(sub, Basic::Exists(hidden), Some(self.index));
        self.range(hidden, filler)
    }

    fn range(&mut self, role: Directed, range: Concept) -> Read {
        if !self.tbox.is_attribute(role) {
            return self.superclass(Basic::Exists(!role), range);
        }
        let values = values(self.terms, range).or_else(|reason| self.outside(reason))?;
        let domain = ValueDomain { property: role.property, values, axiom: self.index };
        self.tbox.domains.entry(role.property).or_default().push(domain);
        Ok(())
    }

    fn basic(&mut self, concept: Concept) -> Read<Basic> {
        let Some(basic) = basic(self.terms, concept) else { return self.outside(LEFT) };
        if let Some(role) = basic.role() {
            self.role(role.property)?;
        }
        self.tbox.concepts.mention(basic);
        Ok(basic)
    }

    fn role(&mut self, role: Role) -> Read<Directed> {
        let Some(directed) = Directed::of(self.terms, role) else {
            return self.outside("DL-Lite takes only a property name or its inverse");
        };
        if self.terms.sort(directed.property) == Sort::Data {
            self.tbox.attributes.insert(directed.property);
        }
        for role in [directed, !directed] {
            self.tbox.roles.mention(role);
            self.tbox.concepts.mention(Basic::Exists(role));
        }
        Ok(directed)
    }

    fn subproperty(&mut self, sub: Role, sup: Role) -> Read {
        let (sub, sup) = (self.role(sub)?, self.role(sup)?);
        self.include_role(sub, sup);
        Ok(())
    }

    fn include_role(&mut self, sub: Directed, sup: Directed) {
        for (sub, sup) in [(sub, sup), (!sub, !sup)] {
            self.tbox.roles.include(sub, sup, Some(self.index));
            self.tbox.concepts.include(Basic::Exists(sub), Basic::Exists(sup), Some(self.index));
        }
    }

    fn separate_roles(&mut self, first: Directed, second: Directed) {
        self.tbox.beyond_fr.get_or_insert(self.index);
        self.tbox.roles.separate(first, second, self.index);
        self.tbox.roles.separate(!first, !second, self.index);
    }

    fn functional(&mut self, role: Directed) {
        self.tbox.functional.entry(role).or_insert((role, self.index));
    }
}

/// Whether what is said of `sub` is thereby said of everything that has a filler of `role`.
fn covers_domain(sub: Basic, role: Directed) -> bool {
    sub == Basic::Thing || sub == Basic::Exists(role)
}

/// Each item with the next, and the last with the first.
fn cycle<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    items.iter().copied().zip(items.iter().copied().cycle().skip(1))
}

fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    (0..items.len()).flat_map(move |i| items[..i].iter().map(move |&earlier| (earlier, items[i])))
}
