//! Identification constraints as rules. The module `lite` says why that is complete.

use logic::{Concept, Path, Sort, Step, Terms};

use super::{Draft, Template, Term};
use crate::Feature;
use crate::lite::{Lite, roles, single, sole_role};
use crate::program::{Cid, Program, Rid};

/// A step of a path.
#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    Along(Rid),
    Test(Cid),
}

impl Move {
    pub fn test(&self) -> Option<Cid> {
        if let Self::Test(concept) = *self { Some(concept) } else { None }
    }
}

/// Where two paths meet.
#[derive(Clone, Copy, PartialEq)]
enum Meeting {
    /// In a named individual or a value, with only named individuals on the way.
    Named,
    /// In a value of two named individuals, however those are reached.
    Value,
    /// In any object, or in a value of one object.
    Anywhere,
}

impl Program {
    pub(in crate::program) fn identify(
        &mut self,
        terms: &Terms,
        lite: Option<&Lite>,
        concept: Concept,
        paths: &[Path],
    ) -> Result<(), Feature> {
        let concept = self.concept(terms, concept)?;
        if let Some(role) = sole_role(terms, paths) {
            let role = self.role(terms, role)?;
            return self.forbid(2, Sort::Object, role.inverse(), concept);
        }
        let lite = lite.ok_or(Feature::Construct("`identify`"))?;
        // One rule for each choice of how the paths meet.
        let mut choices = vec![Vec::new()];
        for path in paths {
            let is_data = roles(path).any(|role| terms.sort(role) == Sort::Data);
            let ways: &[_] = match (is_data, roles(path).count()) {
                _ if single(path).is_some() => &[Meeting::Named],
                (true, 1) => &[Meeting::Named],
                (true, _) if lite.may_turn_back(path) => &[Meeting::Value, Meeting::Anywhere],
                (true, _) => &[Meeting::Named, Meeting::Anywhere],
                (false, _) => &[Meeting::Anywhere],
            };
            let longer =
                |chosen: &Vec<_>| Vec::from_iter(ways.iter().map(|&way| [&chosen[..], &[way]].concat()));
            choices = choices.iter().flat_map(longer).collect();
        }
        for meetings in choices {
            let mut draft = Draft::default();
            let twins = [Sort::Object; 2].map(|sort| Term::Variable(draft.fresh(sort)));
            twins.into_iter().for_each(|twin| self.condition(&mut draft, Template::Member(concept, twin)));
            for (path, meeting) in paths.iter().zip(meetings) {
                self.meet(terms, &mut draft, twins, path, meeting)?;
            }
            draft.rule.head.push(Template::Equal(twins[0], twins[1]));
            self.finish(draft)?;
        }
        Ok(())
    }

    /// Adds to the body that the twins share a filler on the path.
    fn meet(
        &mut self,
        terms: &Terms,
        draft: &mut Draft,
        twins: [Term; 2],
        path: &[Step],
        meeting: Meeting,
    ) -> Result<(), Feature> {
        let mut moves = Vec::new();
        for step in path {
            moves.push(match *step {
                Step::Role(role) => Move::Along(self.role(terms, role)?),
                Step::Test(test) => Move::Test(self.concept(terms, test)?),
            });
        }
        let Some(&Move::Along(last)) = moves.last().filter(|_| meeting != Meeting::Anywhere) else {
            if let Some(end) = moves.last_mut()
                && let Move::Along(role) = *end
                && self.is_data(role)
            {
                *end = Move::Test(self.at_least(1, Sort::Data, role, Cid::TOP)?);
            }
            let back = moves.iter().rev().map(|&step| match step {
                Move::Along(role) => Move::Along(role.inverse()),
                test => test,
            });
            self.reach(draft, moves.iter().copied().chain(back).collect(), twins[0], twins[1]);
            return Ok(());
        };
        moves.pop();
        let filler = Term::Variable(draft.fresh(if self.is_data(last) { Sort::Data } else { Sort::Object }));
        for mut here in twins {
            if meeting == Meeting::Value {
                let owner = Term::Variable(draft.fresh(Sort::Object));
                self.reach(draft, moves.clone(), std::mem::replace(&mut here, owner), owner);
            }
            for &step in moves.iter().filter(|_| meeting == Meeting::Named) {
                let atom = match step {
                    Move::Test(test) => Template::Member(test, here),
                    Move::Along(role) => {
                        let next = Term::Variable(draft.fresh(Sort::Object));
                        Template::Related(role, std::mem::replace(&mut here, next), next)
                    }
                };
                self.condition(draft, atom);
            }
            self.condition(draft, Template::Related(last, here, filler));
        }
        Ok(())
    }

    fn reach(&mut self, draft: &mut Draft, path: Vec<Move>, from: Term, to: Term) {
        draft.rule.conditions.push(Template::Reaches(self.safe_rules.paths.len(), from, to));
        self.safe_rules.paths.push(path);
    }

    /// The objects from which the path leads into `end`.
    pub(super) fn leading_to(&mut self, path: usize, end: Cid) -> Cid {
        self.safe_rules.paths[path].iter().rfold(end, |rest, step| match *step {
            Move::Along(role) => self.concepts.exists(role, rest),
            Move::Test(test) => self.concepts.and([test, rest]),
        })
    }
}
