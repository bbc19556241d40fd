//! The value domains of attributes.

use datatypes::{Value, ValueSet};
use logic::{Concept, ConceptKind, Individual, Role, Terms, deep};

use super::explain::Emptiness;
use super::{Basic, Directed, Step, TBox};
use crate::Refusal;

/// DL-Lite takes value domains to be infinite. No knowledge base in memory can use up this many values.
const PLENTY: u64 = 1 << 31;

/// Why an unnamed value of a scarce attribute is refused.
pub(crate) const SCARCE: &str =
    "in DL-Lite an identifying or disjoint attribute with unnamed values has infinitely many to choose from";

/// A set that an axiom states to hold all values of `property`.
#[derive(Clone, Debug)]
pub(super) struct ValueDomain {
    pub(super) property: Role,
    pub(super) values: ValueSet,
    pub(super) axiom: usize,
}

/// The values in a data range, or why DL-Lite does not take it.
pub(super) fn values(terms: &Terms, range: Concept) -> Result<ValueSet, String> {
    let fold = |parts: &[Concept], unit, join: fn(&ValueSet, &ValueSet) -> ValueSet| {
        parts.iter().try_fold(unit, |set, &part| Ok(join(&set, &values(terms, part)?)))
    };
    let value = |member: &Individual| match *member {
        Individual::Value(literal) => terms.value(literal).map_err(|error| error.to_string()),
        _ => Err("a value domain holds only values".to_owned()),
    };
    deep(|| match &terms[range] {
        ConceptKind::Top => Ok(ValueSet::all()),
        ConceptKind::Bottom => Ok(ValueSet::empty()),
        ConceptKind::Not(inner) => Ok(values(terms, *inner)?.complement()),
        ConceptKind::And(parts) => fold(parts, ValueSet::all(), ValueSet::intersection),
        ConceptKind::Or(parts) => fold(parts, ValueSet::empty(), ValueSet::union),
        ConceptKind::OneOf(members) => {
            members.iter().map(value).collect::<Result<Vec<_>, _>>().map(ValueSet::of)
        }
        _ => terms
            .value_set(range)
            .ok_or("DL-Lite has no such value domain")?
            .map_err(|error| error.to_string()),
    })
}

impl TBox {
    /// Finds the attributes that have no values, or few.
    pub(super) fn measure_domains(&mut self) -> Result<(), Refusal> {
        for role in self.roles.members().filter(|role| !role.inverse).collect::<Vec<_>>() {
            let domains = || self.domains_of(role.property);
            let Some(axiom) = domains().map(|domain| domain.axiom).max() else { continue };
            let values =
                domains().fold(ValueSet::all(), |values, domain| values.intersection(&domain.values));
            if values.is_empty() {
                let axioms = domains().flat_map(|domain| self.why_domain(role.property, domain)).collect();
                self.empty.insert(Basic::Exists(role), Emptiness::Stated(axioms));
            } else if values.count(2) == 1 {
                return Err(Refusal::outside(axiom, "in DL-Lite a value domain has more than one value"));
            } else if self.compares_values(role) && values.count(PLENTY) < PLENTY {
                if self.is_required(role) {
                    return Err(Refusal::outside(axiom, SCARCE));
                }
                self.scarce.insert(role.property);
            }
        }
        Ok(())
    }

    fn compares_values(&self, role: Directed) -> bool {
        let mut steps = self.identifications.iter().flat_map(|id| id.paths.iter().flatten());
        self.has_rival_roles(role)
            || steps.any(|&step| matches!(step, Step::Role(sup) if self.includes_role(role, sup)))
    }

    pub(crate) fn is_scarce(&self, role: Directed) -> bool {
        self.scarce.contains(&role.property)
    }

    fn domains_of(&self, property: Role) -> impl Iterator<Item = &ValueDomain> {
        let above = self.roles_above(Directed::forward(property));
        above.filter_map(|sup| self.domains.get(&sup.property)).flatten()
    }

    /// The axioms that keep the attribute from having this value, if any do.
    pub(crate) fn against_value(&self, property: Role, value: &Value) -> Option<Vec<usize>> {
        let domain = self.domains_of(property).find(|domain| !domain.values.contains(value))?;
        Some(self.why_domain(property, domain))
    }

    fn why_domain(&self, property: Role, domain: &ValueDomain) -> Vec<usize> {
        let way = self.why_included_role(Directed::forward(property), Directed::forward(domain.property));
        [way, vec![domain.axiom]].concat()
    }
}
