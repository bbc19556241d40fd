//! Models and countermodels, as statements that people and the reader both understand.

mod drawing;
pub(crate) mod excerpt;

use std::collections::VecDeque;
use std::fmt::Write;
use std::path::Path;

use logic::{Axiom, Element, Individual, Link, LiteralParts, Name, Sort, Terms, iri};
use rustc_hash::FxHashSet;
use syntax::dl::Renderer;
use syntax::{Document, Syntax};

use crate::context::Context;
use crate::{Citation, Diagnostic, Error, ErrorKind, Export, Picture};

/// How many elements of a countermodel an answer describes.
const NEAR: usize = 12;

const LEGEND: &str =
    "# A model. What is not stated is false, unless a definition or an axiom about properties gives it.\n";

/// A model or a countermodel. Of an infinite one, the part that repeats is marked.
#[derive(Clone, Debug)]
pub struct Witness {
    assertions: Export,
    picture: Picture,
}

impl Witness {
    /// The model as assertions in the `.dl` notation.
    pub fn to_dl(&self) -> &str {
        self.assertions.text()
    }

    /// The model as a graph.
    pub fn picture(&self) -> &Picture {
        &self.picture
    }

    /// Saves it as [`Export::save`] does. The extension, if there is one, must be `.dl` or that of a picture.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        if Picture::suits(path) {
            return self.picture.save(path);
        }
        if path.extension().is_some() && Syntax::of_path(path) != Some(Syntax::Dl) {
            let fault = Diagnostic::new(format!("cannot write a model as {}", path.display()));
            return Err(Error::new(
                ErrorKind::Output,
                fault.help("give the file the extension .dl, .svg or .dot"),
            ));
        }
        self.assertions.save(path)
    }
}

/// A model in which each element has a name.
pub(crate) struct Model {
    model: logic::Witness,
    /// What stands for each element.
    constants: Vec<Individual>,
}

impl Model {
    pub fn new(terms: &mut Terms, document: &Document, model: logic::Witness) -> Self {
        let namespace = document.prefixes.namespace("").unwrap_or(iri::DEFAULT);
        let mut number = 0;
        let mut invent = |terms: &mut Terms| loop {
            number += 1;
            let iri = format!("{namespace}x{number}");
            if terms.find_name(&iri).is_none() {
                break Individual::Named(terms.name(&iri));
            }
        };
        let mut constant = |element: &Element| {
            let given = constants(terms, element).next();
            given.or_else(|| value(terms, element)).unwrap_or_else(|| invent(terms))
        };
        Self { constants: model.elements.iter().map(&mut constant).collect(), model }
    }

    /// What holds of some individuals and their neighbours, and of the unnamed elements that hang on them.
    pub fn around(
        &self,
        terms: &mut Terms,
        names: &Renderer<'_>,
        focus: impl IntoIterator<Item = Individual>,
    ) -> Vec<Citation> {
        let near = self.neighbourhood(focus);
        let mut assertions: Vec<_> = self.assertions(terms, |index| near.contains(&index));
        assertions.sort_by_key(|(index, _)| near.iter().position(|other| other == index));
        let facts = assertions.iter().map(|(_, axiom)| names.axiom(terms, axiom));
        facts
            .chain(near.iter().flat_map(|&index| self.remarks(terms, names, index)))
            .map(Citation::from)
            .collect()
    }

    /// A link as an assertion.
    pub fn link(&self, terms: &mut Terms, link: &Link) -> Axiom {
        let role = terms.property(self.model.elements[link.to].sort, link.property);
        Axiom::RoleAssertion(role, self.constants[link.from], self.constants[link.to])
    }

    fn denoted(&self, individual: Individual) -> Option<usize> {
        self.model.elements.iter().position(|element| element.individuals.contains(&individual))
    }

    /// The nearest elements, nearest first. The search does not go on through a named neighbour.
    fn neighbourhood(&self, focus: impl IntoIterator<Item = Individual>) -> Vec<usize> {
        let elements = &self.model.elements;
        let mut pending: VecDeque<_> =
            focus.into_iter().take(NEAR).filter_map(|it| self.denoted(it)).map(|it| (it, true)).collect();
        if pending.is_empty() {
            pending.extend((0..elements.len().min(NEAR)).map(|index| (index, true)));
        }
        let mut near = Vec::new();
        while let Some((index, goes_on)) = pending.pop_front().filter(|_| near.len() < NEAR) {
            if near.contains(&index) {
                continue;
            }
            near.push(index);
            for link in
                self.model.links.iter().filter(|link| goes_on && (link.from == index || link.to == index))
            {
                let other = if link.from == index { link.to } else { link.from };
                pending.push_back((other, elements[other].individuals.is_empty()));
            }
        }
        near
    }

    /// What holds among the `shown` elements, with its subject's index, in the order of the elements.
    fn assertions(&self, terms: &mut Terms, shown: impl Fn(usize) -> bool) -> Vec<(usize, Axiom)> {
        let is_shown = |link: &&Link| shown(link.from) && shown(link.to) && is_public(terms, link.property);
        let links: Vec<_> = self.model.links.iter().filter(is_shown).collect();
        let linked: FxHashSet<_> = links.iter().flat_map(|link| [link.from, link.to]).collect();
        let mut assertions = Vec::new();
        let elements = self.model.elements.iter().enumerate();
        for (index, element) in elements.filter(|&(index, it)| it.sort == Sort::Object && shown(index)) {
            let constant = self.constants[index];
            let aliases = constants(terms, element).skip(1);
            assertions.extend(aliases.map(|alias| (index, Axiom::SameIndividual([constant, alias].into()))));
            let mut classes: Vec<_> =
                element.classes.iter().copied().filter(|&it| is_public(terms, it)).collect();
            classes.sort_by_key(|&class| terms.iri(class));
            let classes: Vec<_> = classes.into_iter().map(|class| terms.class(class)).collect();
            // An element without classes is still mentioned, by a link or else as a `Thing`.
            if !classes.is_empty() || !linked.contains(&index) {
                assertions.push((index, Axiom::ClassAssertion(constant, terms.and(classes))));
            }
        }
        assertions.extend(links.into_iter().map(|link| (link.from, self.link(terms, link))));
        assertions.sort_by_key(|&(index, _)| index);
        assertions
    }

    /// What assertions cannot say of an element: that it stands for several, or that the model repeats below it.
    fn remarks(&self, terms: &Terms, names: &Renderer<'_>, index: usize) -> impl Iterator<Item = String> {
        let name = |index: usize| names.individual(terms, self.constants[index]);
        let Element { copies, repeats, .. } = self.model.elements[index];
        let copies = (copies > 1).then(|| format!("# {} stands for {copies} that are alike", name(index)));
        let repeats =
            repeats.map(|like| format!("# below {} it goes on as below {}", name(index), name(like)));
        copies.into_iter().chain(repeats)
    }
}

/// The user's names for an element, or the literals of its value.
fn constants<'a>(terms: &'a Terms, element: &'a Element) -> impl Iterator<Item = Individual> + 'a {
    element.individuals.iter().copied().filter(|individual| match *individual {
        Individual::Named(name) => is_public(terms, name),
        Individual::Anonymous(_) => false,
        Individual::Value(_) => true,
    })
}

fn value(terms: &mut Terms, element: &Element) -> Option<Individual> {
    let (lexical, datatype) = match &element.value {
        Some((lexical, datatype)) => (lexical.as_str(), terms.name(datatype)),
        None if element.sort == Sort::Data => ("some value", terms.name(&format!("{}string", iri::XSD))),
        None => return None,
    };
    Some(Individual::Value(terms.literal(LiteralParts { lexical, datatype, language: None })))
}

fn is_public(terms: &Terms, name: Name) -> bool {
    !terms.iri(name).starts_with(iri::INTERNAL)
}

impl Context {
    /// The model in the document's names, if the options ask for witnesses.
    pub(crate) fn witness(
        &mut self,
        document: &Document,
        model: impl FnOnce() -> logic::Witness,
    ) -> Result<Option<Witness>, Error> {
        self.witness_of(document, None, model)
    }

    /// The same, with a mark on the element that shows a concept to be satisfiable.
    pub(crate) fn witness_of(
        &mut self,
        document: &Document,
        instance: Option<Individual>,
        model: impl FnOnce() -> logic::Witness,
    ) -> Result<Option<Witness>, Error> {
        if !self.options.witnesses {
            return Ok(None);
        }
        let model = Model::new(&mut self.terms, document, model());
        self.witness_from(document, instance, &model)
    }

    /// The same, for a model whose elements have their names already.
    pub(crate) fn witness_from(
        &mut self,
        document: &Document,
        instance: Option<Individual>,
        model: &Model,
    ) -> Result<Option<Witness>, Error> {
        if !self.options.witnesses {
            return Ok(None);
        }
        let kb = model.assertions(&mut self.terms, |_| true).into_iter().map(|(_, axiom)| axiom).collect();
        let listing = Document { prefixes: document.prefixes.clone(), kb, ..Document::default() };
        let mut assertions = self.export(&listing, Syntax::Dl)?;
        assertions.text.insert_str(0, LEGEND);
        let names = Renderer::new(&listing);
        let instance = instance.and_then(|instance| model.denoted(instance));
        if let Some(index) = instance {
            let name = names.individual(&self.terms, model.constants[index]);
            _ = writeln!(assertions.text, "# {name} is an instance of the concept");
        }
        for remark in (0..model.constants.len()).flat_map(|index| model.remarks(&self.terms, &names, index)) {
            _ = writeln!(assertions.text, "{remark}");
        }
        Ok(Some(Witness { assertions, picture: model.picture(&self.terms, &names, instance) }))
    }
}
