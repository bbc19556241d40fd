//! The polynomial procedure for EL.
//!
//! In EL every concept can be made true of every object, with fillers that each part has to itself. So only the
//! role assertions can clash. Each part has a pair or not, and each operator says that one of these bits is the
//! sum of two others. The sums form a tree, so one pass from the leaves finds the values that can be extended.

use indexmap::{IndexMap, IndexSet};
use logic::{
    Axiom, Budget, Concept, ConceptKind, Element, Formula, FormulaKind, Individual, Link, Name, Part, Role,
    RoleKind, Sort, Stop, Terms, Witness,
};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::{Division, MOST_DIVISIONS, Model, Verdict};

/// An operator. Its operands are the parts 2i + 1 and 2i + 2, where i is its index; part 0 is the whole.
struct Sum {
    axiom: usize,
    operator: Formula,
    /// The part in which it is stated.
    home: usize,
    /// The values that the home and the two operands can have together.
    rows: &'static [[usize; 3]; 3],
}

const SPLIT: [[usize; 3]; 3] = [[0, 0, 0], [1, 1, 0], [1, 0, 1]];
const EXTEND: [[usize; 3]; 3] = [[0, 0, 0], [1, 0, 1], [0, 1, 1]];

/// What the axioms ask of the bits.
#[derive(Default)]
pub(crate) struct Sums {
    sums: Vec<Sum>,
    /// For each pair, the parts that must have it.
    stated: IndexMap<(Name, [Individual; 2]), Vec<usize>, FxBuildHasher>,
    /// The terms that are known to be in EL.
    seen: FxHashSet<Part>,
}

impl Sums {
    /// `None` if the axioms are not in EL.
    pub fn of(terms: &Terms, axioms: &[&Axiom]) -> Option<Self> {
        let mut this = Self::default();
        for (index, &axiom) in axioms.iter().enumerate() {
            match *axiom {
                Axiom::Formula(formula) => this.formula(terms, index, formula)?,
                Axiom::RoleAssertion(role, a, b) => this.link(terms, 0, role, [a, b])?,
                Axiom::ClassAssertion(_, concept) => this.concepts(terms, &[concept])?,
                Axiom::Define(_, body) => this.concepts(terms, &[body])?,
                Axiom::SubClassOf(sub, sup) => this.concepts(terms, &[sub, sup])?,
                Axiom::EquivalentClasses(ref all) => this.concepts(terms, all)?,
                Axiom::UniqueNames => {}
                _ => (!axiom.is_logical()).then_some(())?,
            }
        }
        Some(this)
    }

    fn formula(&mut self, terms: &Terms, axiom: usize, formula: Formula) -> Option<()> {
        let mut pending = vec![(formula, 0)];
        while let Some((operator, home)) = pending.pop() {
            match terms[operator] {
                FormulaKind::True => {}
                FormulaKind::Member(_, concept) => self.concepts(terms, &[concept])?,
                FormulaKind::Subsumed(sub, sup) => self.concepts(terms, &[sub, sup])?,
                FormulaKind::Related(role, a, b) => self.link(terms, home, role, [a, b])?,
                FormulaKind::And(ref all) => pending.extend(all.iter().rev().map(|&part| (part, home))),
                FormulaKind::Split(left, right) | FormulaKind::Extend(left, right) => {
                    let rows =
                        if matches!(terms[operator], FormulaKind::Split(..)) { &SPLIT } else { &EXTEND };
                    pending.extend([(right, 2 * self.sums.len() + 2), (left, 2 * self.sums.len() + 1)]);
                    self.sums.push(Sum { axiom, operator, home, rows });
                }
                _ => return None,
            }
        }
        Some(())
    }

    fn link(&mut self, terms: &Terms, part: usize, role: Role, ends: [Individual; 2]) -> Option<()> {
        let RoleKind::Property(Sort::Object, property) = terms[role] else { return None };
        self.stated.entry((property, ends)).or_default().push(part);
        Some(())
    }

    fn concepts(&mut self, terms: &Terms, concepts: &[Concept]) -> Option<()> {
        use ConceptKind::{And, Class, Exists, Top};
        let mut is_el = true;
        for &concept in concepts {
            Part::from(concept).descend(terms, &mut self.seen, |part| match part {
                Part::Concept(it) => is_el &= matches!(terms[it], Top | Class(_) | And(_) | Exists(..)),
                Part::Role(it) => is_el &= matches!(terms[it], RoleKind::Property(Sort::Object, _)),
                _ => {}
            });
        }
        is_el.then_some(())
    }

    pub fn decide(&self, budget: &Budget) -> Result<Verdict, Stop> {
        let division =
            |sum: &Sum| Division { axiom: sum.axiom, operator: sum.operator, links: Default::default() };
        let mut divisions: Vec<_> = self.sums.iter().take(MOST_DIVISIONS).map(division).collect();
        let (mut individuals, mut links) = (IndexSet::<_, FxBuildHasher>::default(), Vec::new());
        for (&(property, ends), parts) in &self.stated {
            budget.check()?;
            let Some(values) = self.solve(parts) else { return Ok(Verdict::Inconsistent(Vec::new())) };
            let [from, to] = ends.map(|end| individuals.insert_full(end).0);
            let lists = [&mut links].into_iter().chain(divisions.iter_mut().flat_map(|it| &mut it.links));
            for (list, _) in lists.zip(values).filter(|&(_, value)| value == 1) {
                list.push(Link { from, property, to });
            }
        }
        let element = |individual| Element {
            sort: Sort::Object,
            individuals: vec![individual],
            classes: Vec::new(),
            value: None,
            copies: 1,
            repeats: None,
        };
        let witness = Witness { elements: individuals.into_iter().map(element).collect(), links };
        Ok(Verdict::Consistent(Model { witness, is_whole: false, divisions }))
    }

    /// A bit for each part that satisfies the sums, and is 1 in the `stated` ones.
    fn solve(&self, stated: &[usize]) -> Option<Vec<usize>> {
        let mut can_be = vec![[true; 2]; 2 * self.sums.len() + 1];
        stated.iter().for_each(|&part| can_be[part][0] = false);
        let row = |can_be: &[[bool; 2]], index: usize, home| {
            let mut rows = self.sums[index].rows.iter();
            rows.find(|row| row[0] == home && can_be[2 * index + 1][row[1]] && can_be[2 * index + 2][row[2]])
        };
        for (index, sum) in self.sums.iter().enumerate().rev() {
            can_be[sum.home] =
                [0, 1].map(|value| can_be[sum.home][value] && row(&can_be, index, value).is_some());
        }
        let mut values = vec![can_be[0].iter().position(|&can| can)?];
        for (index, sum) in self.sums.iter().enumerate() {
            values.extend(&row(&can_be, index, values[sum.home])?[1..]);
        }
        Some(values)
    }
}
