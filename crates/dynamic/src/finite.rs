//! A witness in which every element has a name, so that formulas can ask about it.

use logic::{
    Atom, Axiom, Concept, Element, Formula, Individual, Interpretation, Link, LiteralParts, Name, Role,
    Signature, Sort, Terms, Witness,
};

/// A larger model is not written out as axioms.
const MOST_OBJECTS: usize = 40;

pub(crate) struct Finite<'a> {
    witness: &'a Witness,
    constants: Vec<Individual>,
    /// The graph as it stands, without what repeats.
    graph: Interpretation,
}

impl<'a> Finite<'a> {
    pub fn new(terms: &mut Terms, witness: &'a Witness, axioms: &[Axiom]) -> Option<Self> {
        let constants =
            witness.elements.iter().map(|element| constant(terms, element)).collect::<Option<Vec<_>>>()?;
        let mut named = witness.clone();
        for (element, &constant) in named.elements.iter_mut().zip(&constants) {
            element.individuals.push(constant);
            (element.copies, element.repeats) = (1, None);
        }
        Some(Self { witness, constants, graph: Interpretation::from_witness(terms, &named, axioms)? })
    }

    /// The links in a role expression, as links of the property.
    pub fn links(&self, terms: &mut Terms, role: Role, property: Name) -> Vec<Link> {
        let ends = self.witness.links.iter().flat_map(|link| [(link.from, link.to), (link.to, link.from)]);
        let sorts = |(from, to): (usize, usize)| [from, to].map(|end| self.witness.elements[end].sort);
        let mut pairs: Vec<_> =
            ends.filter(|&pair| sorts(pair) == [Sort::Object, terms.sort(role)]).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let asked: Vec<_> = pairs
            .iter()
            .map(|pair| terms.related(role, self.constants[pair.0], self.constants[pair.1]))
            .collect();
        let evaluator = self.graph.evaluator(terms);
        let holding = pairs.into_iter().zip(asked).filter(|it| evaluator.holds(it.1) == Ok(true));
        holding.map(|((from, to), _)| Link { from, property, to }).collect()
    }

    /// Axioms whose only model, over the signature, is this one. `None` if it is infinite or large, or if the
    /// signature speaks of values.
    pub fn diagram(&self, terms: &mut Terms, signature: &Signature) -> Option<Vec<Axiom>> {
        let elements =
            self.witness.elements.iter().zip(&self.constants).filter(|it| it.0.sort == Sort::Object);
        let objects: Vec<_> = elements.clone().map(|it| *it.1).collect();
        let is_spelt_out = self.witness.elements.iter().all(|it| it.copies == 1 && it.repeats.is_none());
        if !is_spelt_out
            || objects.len() > MOST_OBJECTS
            || signature.properties.iter().any(|it| it.0 == Sort::Data)
        {
            return None;
        }
        let mut atoms = Vec::new();
        for (element, &x) in elements {
            atoms.extend(element.individuals.iter().map(|&alias| terms.equal(x, alias)));
            atoms.extend(signature.classes.iter().map(|&class| Atom::Class(class, x).formula(terms)));
            for &(sort, name) in &signature.properties {
                let role = terms.property(sort, name);
                atoms.extend(objects.iter().map(|&y| terms.related(role, x, y)));
            }
        }
        let values = self.values(terms, &atoms)?;
        let literal = |(atom, holds)| Axiom::Formula(if holds { atom } else { terms.negation(atom) });
        let mut diagram: Vec<_> = atoms.into_iter().zip(values).map(literal).collect();
        diagram.push(Axiom::SubClassOf(Concept::TOP, terms.one_of(objects.iter().copied())));
        diagram.push(Axiom::DifferentIndividuals(objects.into()));
        Some(diagram)
    }

    fn values(&self, terms: &Terms, formulas: &[Formula]) -> Option<Vec<bool>> {
        let evaluator = self.graph.evaluator(terms);
        formulas.iter().map(|&formula| evaluator.holds(formula).ok()).collect()
    }
}

fn constant(terms: &mut Terms, element: &Element) -> Option<Individual> {
    match (element.individuals.first(), &element.value) {
        (Some(&given), _) => Some(given),
        (None, Some((lexical, datatype))) => {
            let datatype = terms.name(datatype);
            Some(Individual::Value(terms.literal(LiteralParts { lexical, datatype, language: None })))
        }
        (None, None) => (element.sort == Sort::Object).then(|| terms.fresh_individual()),
    }
}
