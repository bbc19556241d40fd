//! ER schemas with timestamps: what they say, as axioms.

mod analyse;

use logic::{Axiom, Characteristic, Concept, ConceptKind, Name, Role, RoleKind, Sort, Terms};

pub use analyse::{Consequence, analyse};

/// How something stands to time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Timestamp {
    /// What holds once holds always.
    Snapshot,
    /// What holds once does not hold always.
    Temporary,
}

/// What a timestamp is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stamped {
    /// An entity or a relationship.
    Class(Name),
    /// An attribute of one.
    Attribute {
        /// The attribute.
        name: Name,
        /// Whose it is.
        owner: Name,
    },
}

/// One thing that a schema says. Entities and relationships are both classes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Constraint {
    /// It exists, and may have a timestamp.
    Declared(Stamped, Option<Timestamp>),
    /// Each instance of the relationship has one filler in the place, for good.
    Place {
        /// The relationship.
        relationship: Name,
        /// The place.
        place: Name,
        /// What fills it.
        entity: Name,
    },
    /// In each world, each instance of the entity fills the place so many times.
    Participation {
        /// The entity.
        entity: Name,
        /// The relationship.
        relationship: Name,
        /// The place.
        place: Name,
        /// The least number, and the greatest if there is one.
        bounds: (u32, Option<u32>),
    },
    /// The first is included in the second.
    Isa(Name, Name),
    /// No two overlap.
    Disjoint(Vec<Name>),
    /// The first is included in the union of the others.
    Covered(Name, Vec<Name>),
}

impl Stamped {
    /// The inclusion that says that it has the timestamp.
    fn inclusion(self, terms: &mut Terms, timestamp: Timestamp) -> [Concept; 2] {
        let (Self::Class(owner) | Self::Attribute { owner, .. }) = self;
        let class = terms.class(owner);
        let lasts = match self {
            Self::Class(_) => terms.concept(ConceptKind::Always(class)),
            Self::Attribute { name, .. } => {
                let attribute = role(terms, name);
                let always = terms.role(RoleKind::Always(attribute));
                terms.exists(always, Concept::TOP)
            }
        };
        [class, if timestamp == Timestamp::Snapshot { lasts } else { terms.not(lasts) }]
    }
}

fn role(terms: &mut Terms, name: Name) -> Role {
    terms.property(Sort::Object, name)
}

impl Constraint {
    /// What it says. Only an attribute's owners are given a value; other objects could be given any.
    pub fn axioms(&self, terms: &mut Terms) -> Vec<Axiom> {
        let classes = |terms: &mut Terms, names: &[Name]| {
            names.iter().map(|&name| terms.class(name)).collect::<Vec<_>>()
        };
        let has_one = |terms: &mut Terms, owner, name, filler| {
            let role = role(terms, name);
            let inclusion = Axiom::SubClassOf(terms.class(owner), terms.exists(role, filler));
            vec![Axiom::Characteristic(Characteristic::Functional, role), inclusion]
        };
        match *self {
            Self::Declared(stamped, timestamp) => {
                let mut axioms = match stamped {
                    Stamped::Class(_) => Vec::new(),
                    Stamped::Attribute { name, owner } => has_one(terms, owner, name, Concept::TOP),
                };
                if let Some(timestamp) = timestamp {
                    let [sub, sup] = stamped.inclusion(terms, timestamp);
                    axioms.push(Axiom::SubClassOf(sub, sup));
                }
                axioms
            }
            Self::Place { relationship, place, entity } => {
                let (entity, global) =
                    (terms.class(entity), Axiom::Characteristic(Characteristic::Global, role(terms, place)));
                [vec![global], has_one(terms, relationship, place, entity)].concat()
            }
            Self::Participation { entity, relationship, place, bounds: (least, most) } => {
                let (place, relationship) = (role(terms, place), terms.class(relationship));
                let back = terms.inverse(place);
                let bounds = [
                    terms.at_least(least, back, relationship),
                    most.map_or(Concept::TOP, |most| terms.at_most(most, back, relationship)),
                ];
                vec![Axiom::SubClassOf(terms.class(entity), terms.and(bounds))]
            }
            Self::Isa(sub, sup) => vec![Axiom::SubClassOf(terms.class(sub), terms.class(sup))],
            Self::Disjoint(ref all) => vec![Axiom::DisjointClasses(classes(terms, all).into())],
            Self::Covered(whole, ref parts) => {
                let parts = classes(terms, parts);
                vec![Axiom::SubClassOf(terms.class(whole), terms.or(parts))]
            }
        }
    }
}
