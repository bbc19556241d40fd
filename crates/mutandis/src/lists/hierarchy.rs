//! The class hierarchy, as a tree for people and as a picture.

use std::fmt;

use logic::Entity;
use tableau::Taxonomy;

use super::{INCOMPLETE, Name, classes, individuals};
use crate::picture::{Edge, Node, Tint};
use crate::{Error, KnowledgeBase, Picture};

/// How many names a box of the picture lists.
const NAMES_IN_A_BOX: usize = 30;

/// Deeper levels of the tree are numbered, or the text would grow with the square of the depth.
const MAX_INDENT: usize = 50;

/// Classes in their order of subsumption. It is displayed as an indented tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hierarchy {
    /// The group of `Thing`, and then the others by their first names.
    pub groups: Vec<Group>,
    /// The classes that can have no instance.
    pub unsatisfiable: Vec<Name>,
    /// False if statements were set aside, from which more may follow.
    pub is_complete: bool,
}

/// Classes that are equivalent to each other.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// At least one.
    pub classes: Vec<Name>,
    /// The groups directly above, as indexes into [`Hierarchy::groups`].
    pub parents: Vec<usize>,
    /// After [`KnowledgeBase::realize`], the individuals that are in this group and in none below it.
    pub instances: Vec<Name>,
}

impl KnowledgeBase {
    /// The hierarchy of all classes.
    pub fn classify(&mut self) -> Result<Hierarchy, Error> {
        self.settle();
        let taxonomy = self.taxonomy(&classes(&self.signature()))?;
        let mut unsatisfiable = self.names(Entity::Class, &taxonomy.unsatisfiable);
        unsatisfiable.sort_unstable();
        let groups = arranged(self.groups(&taxonomy));
        Ok(Hierarchy { groups, unsatisfiable, is_complete: self.vouch() })
    }

    /// The hierarchy of the classes that have named instances, with each individual at its most specific ones.
    pub fn realize(&mut self) -> Result<Hierarchy, Error> {
        self.settle();
        let signature = self.signature();
        let individuals = individuals(&signature);
        let types = self.all_types(&classes(&signature), &individuals)?;
        let taxonomy = self.taxonomy_of_types(&types)?;
        let mut groups = self.groups(&taxonomy);
        for (individual, types) in self.names(Entity::Individual, &individuals).into_iter().zip(&types) {
            for group in taxonomy.most_specific(types) {
                groups[group].instances.push(individual.clone());
            }
        }
        Ok(Hierarchy { groups: arranged(groups), unsatisfiable: Vec::new(), is_complete: self.vouch() })
    }

    pub(super) fn taxonomy(&mut self, classes: &[logic::Name]) -> Result<Taxonomy, Error> {
        if self.is_modal(&[]) {
            return self.modal_taxonomy(classes)?.ok_or_else(|| super::inconsistent("the knowledge base"));
        }
        self.list("classifying", |reasoner, terms, progress| reasoner.classify(terms, classes, progress))
    }

    pub(super) fn all_types(
        &mut self,
        classes: &[logic::Name],
        individuals: &[logic::Name],
    ) -> Result<Vec<Vec<logic::Name>>, Error> {
        self.list("realizing", |reasoner, terms, progress| {
            reasoner.types(terms, classes, individuals, progress)
        })
    }

    /// The taxonomy of just the classes that have instances. All that is above such a class is among them.
    pub(super) fn taxonomy_of_types(&mut self, types: &[Vec<logic::Name>]) -> Result<Taxonomy, Error> {
        let mut classes = types.concat();
        classes.sort_unstable();
        classes.dedup();
        self.taxonomy(&classes)
    }

    fn groups(&self, taxonomy: &Taxonomy) -> Vec<Group> {
        let classes: Vec<_> = taxonomy.groups.iter().flat_map(|group| &group.classes).copied().collect();
        let mut names = self.names(Entity::Class, &classes).into_iter();
        let group = |group: &tableau::Group| {
            let mut classes: Vec<_> = names.by_ref().take(group.classes.len()).collect();
            classes.sort_unstable();
            Group { classes, parents: group.parents.clone(), instances: Vec::new() }
        };
        let mut groups: Vec<_> = taxonomy.groups.iter().map(group).collect();
        groups[Taxonomy::TOP].classes.insert(0, Name::built_in("Thing"));
        groups
    }
}

/// The groups in an order that depends on their names alone.
fn arranged(groups: Vec<Group>) -> Vec<Group> {
    let mut groups: Vec<_> = groups.into_iter().enumerate().collect();
    groups[1..].sort_unstable_by(|(_, one), (_, other)| one.classes.cmp(&other.classes));
    let mut places = vec![0; groups.len()];
    groups.iter().enumerate().for_each(|(new, &(old, _))| places[old] = new);
    for (_, group) in &mut groups {
        group.parents.iter_mut().for_each(|parent| *parent = places[*parent]);
        group.parents.sort_unstable();
        group.instances.sort_unstable();
    }
    groups.into_iter().map(|(_, group)| group).collect()
}

impl Hierarchy {
    /// A box for each group, with its instances, and an arrow to each group directly above.
    pub fn picture(&self) -> Picture {
        let mut picture = Picture { points_left: true, ..Picture::default() };
        for (from, group) in self.groups.iter().enumerate() {
            let tint = if group.parents.is_empty() { Tint::Muted } else { Tint::Plain };
            picture.nodes.push(Node {
                title: group.title(),
                details: some(&group.instances),
                tint,
                ..Node::default()
            });
            picture.edges.extend(group.parents.iter().map(|&to| Edge { from, to, ..Edge::default() }));
        }
        if !self.unsatisfiable.is_empty() {
            let (title, details) = ("unsatisfiable".into(), some(&self.unsatisfiable));
            picture.nodes.push(Node { title, details, tint: Tint::Alert, ..Node::default() });
        }
        picture.caption.extend((!self.is_complete).then(|| INCOMPLETE.into()));
        picture
    }
}

fn some(names: &[Name]) -> Vec<String> {
    let rest = (names.len() > NAMES_IN_A_BOX).then(|| format!("… and {} more", names.len() - NAMES_IN_A_BOX));
    names.iter().take(NAMES_IN_A_BOX).map(Name::described).chain(rest).collect()
}

impl Group {
    fn title(&self) -> String {
        self.classes.iter().map(Name::described).collect::<Vec<_>>().join(" = ")
    }
}

fn indentation(depth: usize) -> String {
    let spaces = "  ".repeat(depth.min(MAX_INDENT));
    if depth > MAX_INDENT { format!("{spaces}[{depth}] ") } else { spaces }
}

impl fmt::Display for Hierarchy {
    /// A group with several parents is opened only once, or the tree could grow exponentially.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut children = vec![Vec::new(); self.groups.len()];
        for (index, group) in self.groups.iter().enumerate() {
            group.parents.iter().for_each(|&parent| children[parent].push(index));
        }
        let (mut pending, mut is_shown) = (vec![(0, 0)], vec![false; self.groups.len()]);
        while let Some((index, depth)) = pending.pop() {
            let (group, indent) = (&self.groups[index], indentation(depth));
            let is_leaf = children[index].is_empty() && group.instances.is_empty();
            if std::mem::replace(&mut is_shown[index], true) && !is_leaf {
                writeln!(out, "{indent}{} (see above)", group.title())?;
                continue;
            }
            writeln!(out, "{indent}{}", group.title())?;
            group
                .instances
                .iter()
                .try_for_each(|instance| writeln!(out, "{indent}  - {}", instance.described()))?;
            pending.extend(children[index].iter().rev().map(|&child| (child, depth + 1)));
        }
        if !self.unsatisfiable.is_empty() {
            writeln!(out, "unsatisfiable:")?;
            self.unsatisfiable.iter().try_for_each(|class| writeln!(out, "  {}", class.described()))?;
        }
        if self.is_complete { Ok(()) } else { writeln!(out, "({INCOMPLETE})") }
    }
}
