//! A model as a graph.

use std::collections::BTreeMap;

use logic::{Entity, Sort, Terms};
use syntax::dl::Renderer;

use super::{Model, constants, is_public};
use crate::Picture;
use crate::picture::{Edge, Node, Shape, Tint};
use crate::text::abridged;

impl Model {
    /// One node for each object and each linked value, and one edge for all the links from one to another.
    pub(super) fn picture(&self, terms: &Terms, renderer: &Renderer<'_>, instance: Option<usize>) -> Picture {
        let elements = &self.model.elements;
        let mut labels = BTreeMap::<_, Vec<_>>::new();
        let mut is_shown: Vec<_> = elements.iter().map(|element| element.sort == Sort::Object).collect();
        for link in self.model.links.iter().filter(|link| is_public(terms, link.property)) {
            let is_object = elements[link.to].sort == Sort::Object;
            let entity = if is_object { Entity::ObjectProperty } else { Entity::DataProperty };
            labels.entry((link.from, link.to)).or_default().push(renderer.name(terms, entity, link.property));
            is_shown[link.to] = true;
        }
        let mut picture = Picture::default();
        let mut places = Vec::new();
        for (index, is_shown) in is_shown.into_iter().enumerate() {
            places.push(picture.nodes.len());
            picture.nodes.extend(is_shown.then(|| self.node(terms, renderer, index)));
        }
        for ((from, to), mut label) in labels {
            label.sort_unstable();
            picture.edges.push(Edge { from: places[from], to: places[to], label, is_dashed: false });
        }
        if let Some(index) = instance {
            picture.nodes[places[index]].tint = Tint::Highlight;
            picture.caption.push("Yellow: an instance of the concept.".into());
        }
        let repeats = elements.iter().enumerate().filter_map(|(index, it)| Some((index, it.repeats?)));
        for (index, like) in repeats {
            let label = vec!["goes on like".into()];
            picture.edges.push(Edge { from: places[index], to: places[like], label, is_dashed: true });
        }
        if picture.edges.iter().any(|edge| edge.is_dashed) {
            picture.caption.push("Dashed: the model repeats from here.".into());
        }
        picture
    }

    fn node(&self, terms: &Terms, renderer: &Renderer<'_>, index: usize) -> Node {
        let element = &self.model.elements[index];
        let all = [self.constants[index]].into_iter().chain(constants(terms, element).skip(1));
        let all: Vec<_> = all.map(|constant| renderer.individual(terms, constant)).collect();
        let classes = element.classes.iter().filter(|&&class| is_public(terms, class));
        let mut details: Vec<_> = classes.map(|&class| renderer.name(terms, Entity::Class, class)).collect();
        details.sort_unstable();
        details.extend((element.copies > 1).then(|| format!("({} alike)", element.copies)));
        Node {
            title: abridged(&all.join(" = ")).into_owned(),
            details,
            shape: if element.sort == Sort::Object { Shape::Rounded } else { Shape::Ellipse },
            tint: if constants(terms, element).next().is_some() { Tint::Plain } else { Tint::Muted },
            is_dashed: element.repeats.is_some(),
        }
    }
}
