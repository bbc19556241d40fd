//! What a closed TBox says of its concepts and roles.

use super::{Basic, Directed, Identification, TBox};

impl TBox {
    /// Whether the concept is ∃U⁻ for an attribute U.
    pub(super) fn is_of_values(&self, basic: Basic) -> bool {
        basic.role().is_some_and(|role| role.inverse && self.is_attribute(role))
    }

    /// Whether users can speak of the concept.
    pub(crate) fn shows(&self, basic: Basic) -> bool {
        !basic.role().is_some_and(|role| self.hidden.contains(&role.property)) && !self.is_of_values(basic)
    }

    /// The number of roles, hidden ones too.
    pub(crate) fn role_count(&self) -> usize {
        self.roles.members().count()
    }

    pub(crate) fn is_attribute(&self, role: Directed) -> bool {
        self.attributes.contains(&role.property)
    }

    /// The concept, or ⊤ if the TBox says nothing else about it.
    pub(super) fn known(&self, basic: Basic) -> Basic {
        if self.concepts.contains(basic) { basic } else { Basic::Thing }
    }

    /// The concept and all that include it, hidden ones too.
    pub(crate) fn above(&self, basic: Basic) -> impl Iterator<Item = Basic> {
        let known = self.known(basic);
        let above = self.concepts.above(known).unwrap_or_default();
        (known != basic).then_some(basic).into_iter().chain(above.iter().copied())
    }

    /// The role and all that include it.
    pub(crate) fn roles_above(&self, role: Directed) -> impl Iterator<Item = Directed> {
        let above = self.roles.above(role);
        above.is_none().then_some(role).into_iter().chain(above.unwrap_or_default().iter().copied())
    }

    /// The role and all that it includes, hidden ones too.
    pub(crate) fn roles_below(&self, role: Directed) -> Vec<Directed> {
        let others = self.roles.members().filter(|&sub| sub != role && self.includes_role(sub, role));
        others.chain([role]).collect()
    }

    /// sub ⊑ sup
    pub(crate) fn includes(&self, sub: Basic, sup: Basic) -> bool {
        let above = self.concepts.above(sub).or_else(|| self.concepts.above(Basic::Thing));
        sub == sup || above.is_some_and(|above| above.binary_search(&sup).is_ok())
    }

    /// sub ⊑ sup
    pub(crate) fn includes_role(&self, sub: Directed, sup: Directed) -> bool {
        sub == sup || self.roles.above(sub).is_some_and(|above| above.binary_search(&sup).is_ok())
    }

    pub(crate) fn is_empty(&self, basic: Basic) -> bool {
        self.empty.contains_key(&basic)
    }

    /// Whether two satisfiable concepts are disjoint.
    pub(crate) fn separates(&self, first: Basic, second: Basic) -> bool {
        self.concepts.rival(first, second).is_some()
    }

    pub(crate) fn separates_roles(&self, first: Directed, second: Directed) -> bool {
        self.roles.rival(first, second).is_some()
    }

    pub(crate) fn has_rivals(&self, basic: Basic) -> bool {
        !self.concepts.excluded(basic).is_empty()
    }

    pub(crate) fn has_rival_roles(&self, role: Directed) -> bool {
        !self.roles.excluded(role).is_empty()
    }

    /// A role above this one that is stated to be irreflexive, and the axiom.
    pub(super) fn irreflexivity(&self, role: Directed) -> Option<(Directed, usize)> {
        self.irreflexive.iter().copied().find(|&(sup, _)| self.includes_role(role, sup))
    }

    /// Whether something has a filler that need not be named.
    pub(crate) fn is_required(&self, role: Directed) -> bool {
        self.concepts.members().any(|basic| {
            self.includes(basic, Basic::Exists(role))
                && !basic.role().is_some_and(|sub| self.includes_role(sub, role))
        })
    }
}

/// The lists leave out the hidden roles.
impl TBox {
    /// The basic concepts that the TBox mentions.
    fn basics(&self) -> Vec<Basic> {
        self.concepts.members().filter(|&basic| self.shows(basic)).collect()
    }

    /// The roles that the TBox mentions, object properties in both directions.
    pub(crate) fn roles(&self) -> Vec<Directed> {
        self.roles.members().filter(|&role| self.shows(Basic::Exists(role))).collect()
    }

    /// The concepts that include this one by positive inclusions, itself among them.
    pub(crate) fn superconcepts(&self, basic: Basic) -> Vec<Basic> {
        self.above(basic).filter(|&other| self.shows(other)).collect()
    }

    /// The concepts that this one includes by positive inclusions, itself among them.
    pub(crate) fn subconcepts(&self, basic: Basic) -> Vec<Basic> {
        self.basics_where(basic, |other| self.includes(other, basic))
    }

    /// The concepts that share no instance with this one.
    pub(crate) fn disjoint_concepts(&self, basic: Basic) -> Vec<Basic> {
        let is_empty = |basic| self.is_empty(basic);
        self.basics_where(basic, |other| is_empty(basic) || is_empty(other) || self.separates(basic, other))
    }

    /// The roles that include this one, itself among them.
    pub(crate) fn superroles(&self, role: Directed) -> Vec<Directed> {
        self.roles_above(role).filter(|&other| self.shows(Basic::Exists(other))).collect()
    }

    /// The roles that this one includes, itself among them.
    pub(crate) fn subroles(&self, role: Directed) -> Vec<Directed> {
        self.roles_where(role, |other| self.includes_role(other, role))
    }

    /// The roles that share no pair with this one by a negative role inclusion, or because it is empty.
    pub(crate) fn disjoint_roles(&self, role: Directed) -> Vec<Directed> {
        self.roles_where(role, |other| {
            self.is_empty(Basic::Exists(role)) || self.separates_roles(role, other)
        })
    }

    /// Whether the role is functional. It then has no proper subrole.
    pub(crate) fn is_functional(&self, role: Directed) -> bool {
        self.functional.contains_key(&role)
    }

    /// The identification constraints.
    pub(crate) fn identifications(&self) -> &[Identification] {
        &self.identifications
    }

    fn basics_where(&self, own: Basic, test: impl Fn(Basic) -> bool) -> Vec<Basic> {
        let unknown = (!self.concepts.contains(own)).then_some(own);
        self.basics().into_iter().chain(unknown).filter(|&other| test(other)).collect()
    }

    fn roles_where(&self, own: Directed, test: impl Fn(Directed) -> bool) -> Vec<Directed> {
        let unknown = (!self.roles.contains(own)).then_some(own);
        self.roles().into_iter().chain(unknown).filter(|&other| test(other)).collect()
    }
}
