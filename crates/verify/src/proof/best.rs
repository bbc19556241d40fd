//! Old values that need no search, because one choice is as good as any other.
//!
//! Call an obligation *private* to an atom if it has no other atom of unknown old value, and otherwise *shared*. If
//! undoing an effect can only help the shared obligations, it is best undone wherever its private ones allow that.
//! If it can only harm them, it is best undone just where its private ones demand that.

use logic::{Formula, Terms};
use rustc_hash::FxHashMap;

use super::obligation::{Diagram, Obligation, Scoped, unknown};
use crate::state::Footprint;

/// How undoing one effect bears on the obligations.
#[derive(Default)]
struct Stakes {
    /// The private obligations that it can harm, and those that it can help.
    private: [Vec<Obligation>; 2],
    /// Whether it can harm a shared obligation, and whether it can help one.
    shared: [bool; 2],
}

/// The effects with a best choice, each with the formula of the new state which says that it is undone.
pub(super) fn best_choices(
    terms: &mut Terms,
    undoing: &mut Footprint<'_>,
    scoped: &[Scoped],
    certain: &Diagram,
) -> FxHashMap<usize, Formula> {
    let mut stakes = FxHashMap::<usize, Stakes>::default();
    for (scope, obligation) in scoped {
        let is_shared = unknown(scope, certain).nth(1).is_some();
        for influence in scope.iter().filter(|it| !certain.contains(&it.change)) {
            let stakes = stakes.entry(influence.change).or_default();
            match *obligation {
                // This one takes another form when its effect is undone, which a substitution cannot give it.
                Obligation::Condition(own, _) if is_shared && own == influence.change => {
                    stakes.shared = [true; 2]
                }
                _ if is_shared => stakes.shared[usize::from(influence.grows)] = true,
                _ => stakes.private[usize::from(influence.grows)].push(*obligation),
            }
        }
    }
    let choice = |(effect, Stakes { private: [harmed, helped], shared }): (usize, Stakes)| {
        let mut all_met = |terms: &mut Terms, obligations: &[Obligation], is_undone: bool| {
            let chosen = |other| if other == effect { is_undone } else { certain.contains(&other) };
            let met: Vec<_> = obligations.iter().map(|it| it.met(terms, undoing, &chosen)).collect();
            terms.conjunction(met)
        };
        match shared {
            [false, true] => Some((effect, all_met(terms, &harmed, true))),
            [true, false] => {
                let is_needless = all_met(terms, &helped, false);
                Some((effect, terms.negation(is_needless)))
            }
            _ => None,
        }
    };
    stakes.into_iter().filter_map(choice).collect()
}
