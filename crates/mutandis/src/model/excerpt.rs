//! Why a statement does not follow: the part of a countermodel around it, short enough to read.

use std::collections::VecDeque;

use logic::{Axiom, Element, Entity, Individual, Link, Signature, Sort, Terms, iri};
use syntax::Document;
use syntax::dl::Renderer;

use super::{constants, is_public, value};
use crate::{Citation, Note};

/// How many objects and values are shown, and how many of them may be the neighbours of one.
const ELEMENTS: usize = 8;
const NEIGHBOURS: usize = 4;

/// How many lines are shown, and how many classes or other names of one object.
const LINES: usize = 16;
const NAMES: usize = 12;

const WHOLE: &str = "all else is false, unless a definition or an axiom about properties gives it";
const PART: &str = "the rest of the model is left out; `--witness FILE` writes all of it";

/// Describes the model just found against `goal`.
pub(crate) fn describe(
    terms: &mut Terms,
    document: &Document,
    goal: &Axiom,
    model: &logic::Witness,
) -> Vec<Note> {
    // The model found against a key or a rule need not have the names that a countermodel needs.
    let Some(violation) = tableau::violation(terms, goal) else { return Vec::new() };
    let (mut signature, own) = (Signature::default(), Signature::of(terms, [goal]).individuals);
    signature.add(terms, violation);
    // The goal's own anonymous individuals are existential: nothing in the model fits them.
    let is_anonymous = |one: &Individual| matches!(one, Individual::Anonymous(_));
    let is_ground = !own.iter().any(is_anonymous);
    let (variables, named): (Vec<_>, Vec<_>) = signature.individuals.into_iter().partition(is_anonymous);
    let place = |one: &Individual| model.elements.iter().position(|it| it.individuals.contains(one));
    let variables: Vec<_> = variables.iter().filter(|_| is_ground).take(ELEMENTS).filter_map(place).collect();
    let focus = variables.iter().copied().chain(named.iter().take(ELEMENTS).filter_map(place));

    let names = Renderer::new(document);
    let excerpt = Excerpt::new(terms, document, &names, model, neighbourhood(model, focus.collect()));
    let heading = match (goal, &variables[..]) {
        (&Axiom::SubClassOf(sub, sup), &[x]) => {
            let [sub, sup] =
                [sub, sup].map(|it| crate::text::abridged(&names.concept(terms, it)).into_owned());
            format!("in this countermodel, {} belongs to `{sub}` but not to `{sup}`", excerpt.name(x))
        }
        (Axiom::EquivalentClasses(_) | Axiom::DisjointClasses(_) | Axiom::DisjointUnion(..), &[x]) => {
            format!("in this countermodel, {} is the exception", excerpt.name(x))
        }
        _ => "it is false in this countermodel".to_owned(),
    };
    let (lines, is_whole) = excerpt.lines(terms, &names);
    let closing = Note::new(if is_whole { WHOLE } else { PART }, []);
    vec![Note::new(heading, lines.into_iter().map(Citation::from)), closing]
}

/// The elements nearest to the focus. The search does not go on through a named neighbour.
fn neighbourhood(model: &logic::Witness, mut focus: Vec<usize>) -> Vec<usize> {
    if focus.is_empty() {
        let objects = (0..model.elements.len()).filter(|&index| model.elements[index].sort == Sort::Object);
        focus.extend(objects.take(NEIGHBOURS));
    }
    let (mut pending, mut near) = (VecDeque::from(focus.clone()), Vec::new());
    while let Some(index) = pending.pop_front().filter(|_| near.len() < ELEMENTS) {
        if near.contains(&index) {
            continue;
        }
        near.push(index);
        let element = &model.elements[index];
        if focus.contains(&index) || element.sort == Sort::Object && element.individuals.is_empty() {
            let later = model.links.iter().filter(|link| link.from == index).map(|link| link.to);
            let earlier = model.links.iter().filter(|link| link.to == index).map(|link| link.from);
            let most = pending.len() + NEIGHBOURS;
            for other in later.chain(earlier) {
                if pending.len() < most && !near.contains(&other) && !pending.contains(&other) {
                    pending.push_back(other);
                }
            }
        }
    }
    near
}

/// Some elements of a model, each with what it is called.
struct Excerpt<'m> {
    model: &'m logic::Witness,
    shown: Vec<(usize, String)>,
}

impl<'m> Excerpt<'m> {
    fn new(
        terms: &mut Terms,
        document: &Document,
        names: &Renderer<'_>,
        model: &'m logic::Witness,
        near: Vec<usize>,
    ) -> Self {
        let namespace = document.prefixes.namespace("").unwrap_or(iri::DEFAULT);
        let mut invented = (1..).map(|number| format!("x{number}"));
        let mut call = |element: &Element| {
            let given = constants(terms, element).next();
            match given.or_else(|| value(terms, element)) {
                Some(constant) => names.individual(terms, constant),
                None => invented
                    .find(|name| terms.find_name(&format!("{namespace}{name}")).is_none())
                    .expect("the numbers do not run out"),
            }
        };
        Self { model, shown: near.into_iter().map(|index| (index, call(&model.elements[index]))).collect() }
    }

    fn find(&self, index: usize) -> Option<&str> {
        self.shown.iter().find(|&&(shown, _)| shown == index).map(|(_, name)| name.as_str())
    }

    fn name(&self, index: usize) -> &str {
        self.find(index).expect("the focus is shown")
    }

    /// What holds among the elements, and whether that is all that the model says.
    fn lines(&self, terms: &Terms, names: &Renderer<'_>) -> (Vec<String>, bool) {
        let is_idle = |it: &Element| it.classes.is_empty() && constants(terms, it).nth(1).is_none();
        let mut elements = self.model.elements.iter().enumerate();
        let links = || self.model.links.iter().filter(|link| is_public(terms, link.property));
        let near: Vec<_> =
            links().filter(|link| self.find(link.from).and(self.find(link.to)).is_some()).collect();
        let mut is_whole = near.len() == links().count()
            && elements.all(|(index, element)| self.find(index).is_some() || is_idle(element));
        let mut lines = Vec::new();
        for (index, name) in &self.shown {
            let element = &self.model.elements[*index];
            let aliases = constants(terms, element).skip(1).filter(|_| element.sort == Sort::Object);
            let aliases: Vec<_> = aliases.take(NAMES + 1).map(|it| names.individual(terms, it)).collect();
            lines.extend(aliases.iter().take(NAMES).map(|alias| format!("{name} = {alias}")));
            let classes = element.classes.iter().filter(|&&class| is_public(terms, class));
            let mut classes: Vec<_> = classes.map(|&class| names.name(terms, Entity::Class, class)).collect();
            is_whole &= classes.len().max(aliases.len()) <= NAMES && element.repeats.is_none();
            // The classes that were derived first are the most specific.
            classes.truncate(NAMES);
            classes.sort_unstable();
            if !classes.is_empty() {
                lines.push(format!("{name} : {}", classes.join(" and ")));
            } else if !near.iter().any(|link| link.from == *index || link.to == *index) {
                lines.push(format!("{name} : Thing"));
            }
            lines.extend(
                near.iter().filter(|link| link.from == *index).map(|link| self.link(terms, names, link)),
            );
            if element.copies > 1 {
                lines.push(format!("# {name} stands for {} that are alike", element.copies));
            }
        }
        is_whole &= lines.len() <= LINES;
        lines.truncate(LINES);
        (lines, is_whole)
    }

    fn link(&self, terms: &Terms, names: &Renderer<'_>, link: &Link) -> String {
        let is_data = self.model.elements[link.to].sort == Sort::Data;
        let kind = if is_data { Entity::DataProperty } else { Entity::ObjectProperty };
        format!(
            "{}({}, {})",
            names.name(terms, kind, link.property),
            self.name(link.from),
            self.name(link.to)
        )
    }
}
