//! Nothing false: each statement of the result holds after the update.

use logic::{Formula, Terms};
use tableau::Reasoner;

use super::{Fault, Refutation};
use crate::compare::{Half, Member, Status, first_not_entailed};
use crate::regression::Regression;
use crate::state::{Vocabulary, conjuncts};
use crate::suspects::Suspects;
use crate::{Difference, Error};

/// The statements of the result that need a proof.
pub(super) struct Claims<'a> {
    /// For each, what an old state satisfies if its update breaks the statement.
    regressed: Suspects<usize>,
    /// Those that no formula can deny, such as keys. The update does not bear on them.
    others: Vec<Member<'a>>,
}

impl<'a> Claims<'a> {
    /// A shared constraint holds because the update applies, and a shared definition because it is recomputed.
    pub(super) fn new(
        terms: &mut Terms,
        vocabulary: &Vocabulary<'_>,
        regression: &mut Regression<'_>,
        result: &Half<'a>,
    ) -> Result<Self, Error> {
        let (mut breaches, mut others) = (Vec::new(), Vec::new());
        for member @ (side, index, axiom) in result.members() {
            match result.status[index] {
                Status::Shared if axiom.is_assertion() && regression.footprint.touches(terms, axiom) => {
                    let formula = axiom.formula(terms).expect("an assertion is a formula");
                    for part in conjuncts(terms, formula) {
                        let survives = regression.footprint.still(terms, part, |_| true);
                        breaches.push((index, terms.negation(survives)));
                    }
                }
                Status::Own if vocabulary.is_implied(axiom) => {}
                Status::Own => match tableau::violation(terms, axiom) {
                    Some(violation) => breaches.push((index, regression.regress(terms, violation))),
                    None if regression.footprint.touches(terms, axiom)
                        || vocabulary.is_abbreviated(terms, axiom) =>
                    {
                        return Err(Error::construct(
                            side,
                            index,
                            "a new key or rule about a changed or abbreviated name",
                        ));
                    }
                    None => others.push(member),
                },
                Status::Shared | Status::Abbreviation => {}
            }
        }
        Ok(Self { regressed: Suspects::new(terms, breaches), others })
    }

    pub(super) fn refute_regressed(
        &self,
        terms: &Terms,
        old: &mut Reasoner,
        applies: &[Formula],
    ) -> Result<Option<Refutation>, Error> {
        let found = self.regressed.find(terms, old, applies)?;
        Ok(found.map(|statement| Refutation { fault: Fault::False { statement }, witness: old.witness() }))
    }

    pub(super) fn refute_others(
        &self,
        terms: &mut Terms,
        old: &Reasoner,
        applies: &[Formula],
    ) -> Result<Option<Refutation>, Error> {
        if self.others.is_empty() {
            return Ok(None);
        }
        let mut copy = old.clone();
        applies.iter().try_for_each(|&formula| copy.assert(terms, formula))?;
        let found = first_not_entailed(terms, &mut copy, &self.others)?;
        let refutation =
            |Difference { statement, witness, .. }| Refutation { fault: Fault::False { statement }, witness };
        Ok(found.map(refutation))
    }
}
