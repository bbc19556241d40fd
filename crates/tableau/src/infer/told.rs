//! Classes whose superclasses are just the told ones, and so need neither a context nor a list.
//!
//! A class is *plain* if nothing but its inclusions in other classes tests for it. An object of a model can then be
//! put into it as soon as the object is in those classes, and the result is still a model. So if the told paths from
//! a plain class meet at most one class that is not plain, its *anchor*, then any instance of the anchor serves: the
//! class has the subsumers of the anchor, those on the paths, and no others.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::components::Components;
use crate::program::{Cid, Kind, Program, Standing};

/// Which of some classes must be asked about, and how the others follow from them. Classes are indexes.
pub(super) struct Told {
    /// The told superclasses of each class that need not be asked about.
    parents: Vec<Option<Vec<u32>>>,
    anchors: Vec<Option<u32>>,
}

impl Told {
    pub fn new(program: &Program, classes: &[Cid]) -> Self {
        let mut parents = plain_classes(program, classes);
        let told = |class: u32| parents[class as usize].as_deref().unwrap_or_default();
        let components = Components::new(classes.len(), 0..classes.len() as u32, told);
        let mut anchors = vec![None; classes.len()];
        for members in components.iter() {
            let first = members[0];
            let above = members.iter().filter_map(|&class| parents[class as usize].as_ref()).flatten();
            let mut met = above.filter_map(|&parent| anchors[parent as usize]);
            let mut anchor = met.next();
            // Two anchors may entail more together than apart.
            if parents[first as usize].is_none() || met.any(|other| Some(other) != anchor) {
                (parents[first as usize], anchor) = (None, Some(first));
            }
            members.iter().for_each(|&class| anchors[class as usize] = anchor);
        }
        Self { parents, anchors }
    }

    pub fn is_asked(&self, class: usize) -> bool {
        self.parents[class].is_none()
    }

    /// For each satisfiable class, superclasses from which all others follow. `found` yields those of the asked ones.
    pub fn complete(self, mut found: impl Iterator<Item = Option<Vec<u32>>>) -> Vec<Option<Vec<u32>>> {
        let mut above = self.parents;
        above.iter_mut().filter(|told| told.is_none()).for_each(|asked| *asked = found.next().flatten());
        for (class, anchor) in self.anchors.into_iter().enumerate() {
            if anchor.is_some_and(|anchor| above[anchor as usize].is_none()) {
                above[class] = None;
            }
        }
        above
    }
}

/// The told superclasses of each class that is plain.
fn plain_classes(program: &Program, classes: &[Cid]) -> Vec<Option<Vec<u32>>> {
    let mut parents = vec![Vec::new(); classes.len()];
    let is_atom = |class: Cid| !class.is_negated() && matches!(program.concepts.kind(class), Kind::Class(_));
    let atoms = classes.iter().copied().zip(0..).filter(|&(class, _)| is_atom(class));
    let places: FxHashMap<Cid, u32> = atoms.collect();
    // What may be required of an object. To test for a concept is to allow its negation.
    let mut required: Vec<_> =
        classes.iter().filter(|&&class| !is_atom(class)).map(|&class| !class).collect();
    required.extend(program.safe_rules.concepts().flat_map(|concept| [concept, !concept]));
    for &standing in &program.standing {
        match standing {
            Standing::Rule(index) => {
                let rule = &program.rules[index as usize];
                let heads = program.concepts.conjuncts(rule.head).into_iter();
                let heads: Option<Vec<u32>> = heads.map(|head| places.get(&head).copied()).collect();
                match (&rule.triggers[..], heads) {
                    ([sub], Some(all)) if places.contains_key(sub) => {
                        parents[places[sub] as usize].extend(all)
                    }
                    (all, _) => required.extend(all.iter().map(|&trigger| !trigger).chain([rule.head])),
                }
            }
            Standing::Domain(_, concept) | Standing::Holds(concept) | Standing::Member(_, concept) => {
                required.push(concept);
            }
            Standing::Edge(..) => {}
        }
    }
    let occurring = with_parts(program, required);
    let is_plain = |class: Cid| is_atom(class) && !occurring.contains((!class).index());
    parents.into_iter().zip(classes).map(|(told, &class)| is_plain(class).then_some(told)).collect()
}

/// The concepts and all their parts, each with the sign that it has in negation normal form.
fn with_parts(program: &Program, mut pending: Vec<Cid>) -> FixedBitSet {
    let mut seen = FixedBitSet::with_capacity(program.concepts.indexes());
    while let Some(concept) = pending.pop() {
        if seen.put(concept.index()) {
            continue;
        }
        let signed = |part: &Cid| part.negated_if(concept.is_negated());
        match program.concepts.kind(concept) {
            Kind::And(list) => pending.extend(program.concepts.list(list).iter().map(signed)),
            Kind::AtLeast(_, _, part) | Kind::Path(_, part) | Kind::At(_, part) | Kind::Somewhere(part) => {
                pending.push(signed(&part));
            }
            // The rules that derive a `Seen` atom test for its parts.
            Kind::Seen(_) | Kind::Top | Kind::Class(_) | Kind::Auxiliary(_) | Kind::Nominal(_) => {}
            Kind::Loop(_) | Kind::Values(_) | Kind::Edge(..) => {}
        }
    }
    seen
}
