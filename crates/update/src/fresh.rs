//! Gives names to the flags that stay in a result, and to the subterms that it shares.

use logic::{
    Axiom, Change, Concept, ConceptKind, Formula, FormulaKind, Individual, Name, Part, Signature, Sort,
    Terms, deep,
};
use rustc_hash::FxHashMap;

use crate::clause::Flags;
use crate::lift::as_concept;
use crate::patch::{Edit, Reason};
use crate::size::Sizes;
use crate::{Form, Problem};

/// The namespace of the classes that results bring in.
pub const FRESH: &str = "urn:mutandis:fresh#";

const FLAG: &str = "flipped-";
const ABBREVIATION: &str = "part-";

/// Rewrites the new statements, and adds the definitions of their abbreviations. Returns the named flags, each
/// with the change that it records.
pub(crate) fn name(
    terms: &mut Terms,
    problem: Problem<'_>,
    flags: &Flags,
    anchor: Individual,
    edits: &mut Vec<Edit>,
) -> Vec<(Name, Change)> {
    // Whatever the constant, the result is at most that many times as large as its graph of subterms.
    let shortest = match problem.settings.form {
        Form::Plain => return Vec::new(),
        Form::Abbreviated | Form::Projective => 6,
        // Role operators do not help with nested definitions or with transitive properties.
        Form::Roles => 256,
    };
    let uses = uses(terms, edits.iter().filter_map(Edit::axiom));
    let mut namer = Namer::new(problem, flags, anchor, shortest, uses);
    for edit in edits.iter_mut() {
        match edit {
            Edit::Add { axiom, .. } | Edit::Weaken { axiom, .. } => namer.assertion(terms, axiom),
            Edit::Remove { .. } => {}
        }
    }
    let abbreviation = |axiom| Edit::Add { axiom, reason: Reason::Abbreviation };
    edits.extend(namer.definitions.into_iter().map(abbreviation));
    namer.records
}

/// For each term, in how many places it is an operand.
fn uses<'a>(terms: &Terms, axioms: impl Iterator<Item = &'a Axiom>) -> FxHashMap<Part, usize> {
    let (mut uses, mut pending) = (FxHashMap::default(), Vec::new());
    axioms.for_each(|axiom| axiom.parts(|part| pending.push(part)));
    while let Some(part) = pending.pop() {
        let count = uses.entry(part).or_default();
        *count += 1;
        if *count == 1 {
            part.children(terms, |child| pending.push(child));
        }
    }
    uses
}

struct Namer<'a> {
    problem: Problem<'a>,
    flags: &'a Flags,
    anchor: Individual,
    /// The size from which a shared term gets a name.
    shortest: usize,
    uses: FxHashMap<Part, usize>,
    sizes: Sizes,
    /// For each stem, the highest number in use.
    taken: FxHashMap<&'static str, u64>,
    concepts: FxHashMap<Concept, Concept>,
    formulas: FxHashMap<Formula, Formula>,
    definitions: Vec<Axiom>,
    records: Vec<(Name, Change)>,
}

impl<'a> Namer<'a> {
    fn new(
        problem: Problem<'a>,
        flags: &'a Flags,
        anchor: Individual,
        shortest: usize,
        uses: FxHashMap<Part, usize>,
    ) -> Self {
        let (sizes, taken, concepts, formulas, definitions, records) = Default::default();
        Self {
            problem,
            flags,
            anchor,
            shortest,
            uses,
            sizes,
            taken,
            concepts,
            formulas,
            definitions,
            records,
        }
    }

    fn assertion(&mut self, terms: &mut Terms, axiom: &mut Axiom) {
        match axiom {
            Axiom::ClassAssertion(a, concept) => *concept = self.said_of(terms, *a, *concept),
            Axiom::Formula(formula) => *formula = self.formula(terms, *formula),
            _ => {}
        }
    }

    /// A data range holds no flag, and cannot be abbreviated by a class.
    fn said_of(&mut self, terms: &mut Terms, a: Individual, concept: Concept) -> Concept {
        if matches!(a, Individual::Value(_)) { concept } else { self.concept(terms, concept) }
    }

    fn concept(&mut self, terms: &mut Terms, concept: Concept) -> Concept {
        use ConceptKind as C;
        if let Some(&known) = self.concepts.get(&concept) {
            return known;
        }
        let mut kind = terms[concept].clone();
        deep(|| match &mut kind {
            C::Class(name) => {
                if let Some(change) = self.flags.change(*name) {
                    *name = self.next(terms, FLAG);
                    self.records.push((*name, change));
                }
            }
            C::Not(inner) => *inner = self.concept(terms, *inner),
            C::At(a, inner) => *inner = self.said_of(terms, *a, *inner),
            C::And(all) | C::Or(all) => all.iter_mut().for_each(|part| *part = self.concept(terms, *part)),
            C::Exists(role, filler)
            | C::ForAll(role, filler)
            | C::AtLeast(_, role, filler)
            | C::AtMost(_, role, filler)
            | C::Exactly(_, role, filler)
                if terms.sort(*role) == Sort::Object =>
            {
                *filler = self.concept(terms, *filler);
            }
            _ => {}
        });
        let mut named = terms.concept(kind);
        if self.deserves_name(terms, concept, named) {
            named = self.define(terms, named);
        }
        self.concepts.insert(concept, named);
        named
    }

    fn formula(&mut self, terms: &mut Terms, formula: Formula) -> Formula {
        if let Some(&known) = self.formulas.get(&formula) {
            return known;
        }
        let mut kind = terms[formula].clone();
        deep(|| match &mut kind {
            FormulaKind::Member(a, concept) => *concept = self.said_of(terms, *a, *concept),
            FormulaKind::Not(inner) => *inner = self.formula(terms, *inner),
            FormulaKind::And(all) | FormulaKind::Or(all) => {
                all.iter_mut().for_each(|part| *part = self.formula(terms, *part));
            }
            _ => {}
        });
        let mut named = terms.formula(kind);
        if self.deserves_name(terms, formula, named) {
            let (subject, body) = match terms[named] {
                FormulaKind::Member(a @ Individual::Named(_), concept) => (a, concept),
                _ => (self.anchor, as_concept(terms, named)),
            };
            let class = self.define(terms, body);
            named = terms.member(subject, class);
        }
        self.formulas.insert(formula, named);
        named
    }

    fn deserves_name<T: Into<Part>>(&mut self, terms: &Terms, term: T, rewritten: T) -> bool {
        self.uses[&term.into()] > 1 && self.sizes.of(terms, rewritten) >= self.shortest
    }

    fn define(&mut self, terms: &mut Terms, body: Concept) -> Concept {
        let name = self.next(terms, ABBREVIATION);
        self.definitions.push(Axiom::Define(name, body));
        terms.class(name)
    }

    /// A name that depends only on the problem, so that the same update gives the same names.
    fn next(&mut self, terms: &mut Terms, stem: &'static str) -> Name {
        let number = self.taken.entry(stem).or_insert_with(|| highest(terms, self.problem, stem));
        *number += 1;
        terms.name(&format!("{FRESH}{stem}{number}"))
    }
}

/// The highest number after the stem in any namespace, since a query finds an entity by its local name.
fn highest(terms: &mut Terms, problem: Problem<'_>, stem: &str) -> u64 {
    let mut signature = Signature::of(terms, problem.kb.axioms());
    for effect in problem.effects {
        let literal = effect.change.formula(terms);
        [effect.condition, literal].into_iter().for_each(|formula| signature.add(terms, formula));
    }
    let individuals = signature.individuals.iter().filter_map(|individual| match individual {
        Individual::Named(name) => Some(name),
        _ => None,
    });
    let names =
        signature.classes.iter().chain(signature.properties.iter().map(|it| &it.1)).chain(individuals);
    let numbers = names.filter_map(|&name| terms.iri(name).rsplit_once(stem)?.1.parse::<u64>().ok());
    numbers.filter(|&number| number < u64::MAX / 2).max().unwrap_or(0)
}
