//! Prints each axiom as an item of a section, and says where that belongs.

use std::borrow::Cow;

use logic::Sort::{Data, Object};
use logic::{Argument, Axiom, Characteristic, Concept, ConceptKind, Role, RoleKind, RuleAtom, Terms};

use super::printer::Printer;
use crate::manchester::keyword::{CHARACTERISTICS, Keyword, VARIABLES};
use crate::manchester::subject::Subject;
use crate::vocabulary::is_class_name;

/// The frame, unless the item stands by itself, and the keyword before the item.
pub(super) type Slot = (Option<Subject>, Keyword);

/// An equivalent axiom with a name for a subject, where it has none. The OWL API reads no other frames.
pub(super) fn with_named_subject<'a>(terms: &mut Terms, axiom: &'a Axiom) -> Cow<'a, Axiom> {
    use {Axiom as A, Characteristic as Is};
    let is_inverse = |role| is_inverse(terms, role);
    Cow::Owned(match *axiom {
        A::SubClassOf(c, d) if !is_class_name(terms, c) && !is_class_name(terms, d) => {
            let outside = terms.concept(ConceptKind::Not(c));
            A::SubClassOf(Concept::TOP, terms.concept(ConceptKind::Or([outside, d].into())))
        }
        A::SubPropertyOf(r, s) if is_inverse(r) && is_inverse(s) => {
            A::SubPropertyOf(terms.inverse(r), terms.inverse(s))
        }
        A::InverseProperties(r, s) if is_inverse(r) && is_inverse(s) => {
            A::InverseProperties(terms.inverse(r), terms.inverse(s))
        }
        A::InverseProperties(r, s) if is_inverse(r) => A::InverseProperties(s, r),
        A::Chain(ref chain, r) if is_inverse(r) => {
            A::Chain(chain.iter().rev().map(|&link| terms.inverse(link)).collect(), terms.inverse(r))
        }
        A::Domain(r, c) if is_inverse(r) => A::Range(terms.inverse(r), c),
        A::Range(r, c) if is_inverse(r) => A::Domain(terms.inverse(r), c),
        A::Characteristic(which, r) if is_inverse(r) => {
            let which = match which {
                Is::Functional => Is::InverseFunctional,
                Is::InverseFunctional => Is::Functional,
                _ => which,
            };
            A::Characteristic(which, terms.inverse(r))
        }
        _ => return Cow::Borrowed(axiom),
    })
}

fn is_inverse(terms: &Terms, role: Role) -> bool {
    matches!(terms[role], RoleKind::Inverse(_))
}

impl Printer<'_> {
    /// Prints any axiom of OWL but an annotation assertion.
    pub(super) fn axiom(&mut self, axiom: &Axiom) -> Slot {
        use {Axiom as A, Keyword as K, Subject as S};
        let class = |p: &mut Self, c| p.concept(c, Object);
        // Each arm gives the frame and the section, and prints the item.
        let (subject, keyword, ()) = match *axiom {
            A::Declaration(entity, name) => {
                let subject = S::named(self.terms, entity, name);
                (subject, K::of_frame(entity), self.subject(subject))
            }
            A::ClassAssertion(a, c) => (S::Individual(a), K::Types, class(self, c)),
            A::RoleAssertion(r, a, b) | A::NegativeRoleAssertion(r, a, b) => {
                self.put(if matches!(axiom, A::RoleAssertion(..)) { "" } else { "not " }).role(r);
                (S::Individual(a), K::Facts, self.put(" ").constant(b))
            }
            A::SubClassOf(c, d) if is_class_name(self.terms, c) => {
                (S::Class(c), K::SubClassOf, class(self, d))
            }
            A::SubClassOf(c, d) => (S::Class(d), K::SuperClassOf, class(self, c)),
            A::DisjointUnion(c, ref all) => {
                (S::Class(c), K::DisjointUnionOf, self.join(copied(all), ", ", class))
            }
            A::HasKey(c, ref all) => {
                self.mention(c);
                (S::Class(c), K::HasKey, self.join(copied(all), ", ", Self::role))
            }
            A::DatatypeDefinition(name, range) => {
                (S::Datatype(name), K::EquivalentTo, self.concept(range, Data))
            }

            A::SubPropertyOf(r, s) if is_inverse(self.terms, r) => {
                (S::Property(s), K::SuperPropertyOf, self.role(r))
            }
            A::SubPropertyOf(r, s) => (S::Property(r), K::SubPropertyOf, self.role(s)),
            A::Chain(ref all, r) => {
                (S::Property(r), K::SubPropertyChain, self.join(copied(all), " o ", Self::role))
            }
            A::InverseProperties(r, s) => (S::Property(r), K::InverseOf, self.role(s)),
            A::Domain(r, c) => (S::Property(r), K::Domain, class(self, c)),
            A::Range(r, c) => (S::Property(r), K::Range, self.concept(c, self.terms.sort(r))),
            A::Characteristic(which, r) => {
                let word = CHARACTERISTICS.iter().filter(|entry| entry.1 == which).map(|entry| entry.0);
                (S::Property(r), K::Characteristics, self.text.extend(word))
            }

            A::SubAnnotationPropertyOf(a, b) => {
                (S::AnnotationProperty(a), K::SubPropertyOf, self.annotation_property(b))
            }
            A::AnnotationDomain(a, name) => (S::AnnotationProperty(a), K::Domain, self.full_iri(name)),
            A::AnnotationRange(a, name) => (S::AnnotationProperty(a), K::Range, self.full_iri(name)),
            _ => return self.miscellany(axiom),
        };
        (Some(subject), keyword)
    }

    /// Opens the frames of the names in a class expression that is printed later.
    fn mention(&mut self, class: Concept) {
        let length = self.text.len();
        self.concept(class, Object);
        self.text.truncate(length);
    }

    fn miscellany(&mut self, axiom: &Axiom) -> Slot {
        use {Axiom as A, Keyword as K, Subject as S};
        match axiom {
            A::EquivalentClasses(all) => self.symmetric(all, S::Class, K::EquivalentTo, K::EquivalentClasses),
            A::DisjointClasses(all) => self.symmetric(all, S::Class, K::DisjointWith, K::DisjointClasses),
            A::EquivalentProperties(all) => {
                self.symmetric(all, S::Property, K::EquivalentTo, K::EquivalentProperties)
            }
            A::DisjointProperties(all) => {
                self.symmetric(all, S::Property, K::DisjointWith, K::DisjointProperties)
            }
            A::SameIndividual(all) => self.symmetric(all, S::Individual, K::SameAs, K::SameIndividual),
            A::DifferentIndividuals(all) => {
                self.symmetric(all, S::Individual, K::DifferentFrom, K::DifferentIndividuals)
            }
            A::Rule(rule) => {
                self.quotes_numbers = true;
                self.join(&rule.body, ", ", Self::atom);
                self.put(if rule.body.is_empty() { "->" } else { " ->" });
                self.put(if rule.head.is_empty() { "" } else { " " }).join(&rule.head, ", ", Self::atom);
                self.quotes_numbers = false;
                (None, K::Rule)
            }
            _ => unreachable!("lowering leaves only OWL"),
        }
    }

    /// A pair goes into the frame of its first name, and anything else stands by itself.
    fn symmetric<T: Copy>(
        &mut self,
        all: &[T],
        subject: fn(T) -> Subject,
        section: Keyword,
        alone: Keyword,
    ) -> Slot {
        let is_name = |operand| match subject(operand) {
            Subject::Class(class) => is_class_name(self.terms, class),
            Subject::Property(role) => !is_inverse(self.terms, role),
            _ => true,
        };
        match *all {
            [own, other] | [other, own] if is_name(own) => {
                self.subject(subject(other));
                (Some(subject(own)), section)
            }
            _ => {
                self.join(copied(all).map(subject), ", ", Self::subject);
                (None, alone)
            }
        }
    }

    fn atom(&mut self, atom: &RuleAtom) {
        match *atom {
            // The OWL API takes no `{` at the start of an atom.
            RuleAtom::Class(class, _) if matches!(self.terms[class], ConceptKind::OneOf(_)) => {
                self.put("(").concept(class, Object);
                self.put(")");
            }
            RuleAtom::Class(class, _) => self.operand(class, Object),
            RuleAtom::DataRange(range, _) => self.operand(range, Data),
            RuleAtom::Role(role, ..) => self.role(role),
            RuleAtom::Same(..) => _ = self.put("SameAs"),
            RuleAtom::Different(..) => _ = self.put("DifferentFrom"),
            RuleAtom::BuiltIn(name, _) => self.full_iri(name),
        }
        self.put("(").join(atom.arguments(), ", ", Self::argument);
        self.put(")");
    }

    fn argument(&mut self, argument: Argument) {
        let name = match argument {
            Argument::Constant(constant) => return self.constant(constant),
            Argument::Variable(name) => name,
        };
        match self.terms.iri(name).strip_prefix(VARIABLES) {
            Some(short) if !short.is_empty() && short.chars().all(|c| c.is_alphanumeric() || c == '_') => {
                self.text.extend(["?", short]);
            }
            _ => self.put("?").full_iri(name),
        }
    }
}

fn copied<T: Copy>(all: &[T]) -> impl Iterator<Item = T> {
    all.iter().copied()
}
