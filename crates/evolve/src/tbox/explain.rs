//! The axioms behind each consequence of the TBox.

use super::{Basic, Directed, TBox};

/// Why a concept has no instance.
#[derive(Clone, Debug)]
pub(super) enum Emptiness {
    /// These axioms say so.
    Stated(Vec<usize>),
    /// It is included in this empty concept.
    Below(Basic),
    /// It is the domain of a role whose inverse, given here, has an empty domain.
    Inverse(Directed),
}

impl TBox {
    pub(crate) fn why_included(&self, sub: Basic, sup: Basic) -> Vec<usize> {
        if sub == sup { Vec::new() } else { self.concepts.why_included(self.known(sub), sup) }
    }

    pub(crate) fn why_included_role(&self, sub: Directed, sup: Directed) -> Vec<usize> {
        self.roles.why_included(sub, sup)
    }

    pub(crate) fn why_separate(&self, first: Basic, second: Basic) -> Vec<usize> {
        self.concepts.why_separate(first, second)
    }

    pub(crate) fn why_separate_roles(&self, first: Directed, second: Directed) -> Vec<usize> {
        self.roles.why_separate(first, second)
    }

    /// Why a filler of `first` equals any filler of the equivalent role `second`.
    pub(crate) fn why_functional(&self, first: Directed, second: Directed) -> Vec<usize> {
        let (stated, axiom) = self.functional[&first];
        [self.why_included_role(first, stated), self.why_included_role(second, stated), vec![axiom]].concat()
    }

    pub(crate) fn why_empty(&self, mut basic: Basic) -> Vec<usize> {
        let mut axioms = Vec::new();
        loop {
            match self.empty[&basic] {
                Emptiness::Stated(ref stated) => return [&axioms[..], stated].concat(),
                Emptiness::Inverse(role) => basic = Basic::Exists(role),
                Emptiness::Below(sup) => {
                    axioms.extend(self.why_included(basic, sup));
                    basic = sup;
                }
            }
        }
    }

    /// The axioms that state the role to be irreflexive, if any do.
    pub(crate) fn against_loop(&self, role: Directed) -> Option<Vec<usize>> {
        let (stated, axiom) = self.irreflexivity(role)?;
        Some([self.why_included_role(role, stated), vec![axiom]].concat())
    }
}
