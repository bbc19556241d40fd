//! Statements and terms for reports.

use logic::{Atom, Axiom, Change, Concept, Entity, Fact, Formula, Individual, Name, Terms};

use super::index::{Index, Kind};
use super::printer::{Level, Names, Printer};
use crate::{Document, functional};

/// Writes things in `.dl`, each on one line, with the shortest names that a knowledge base allows.
#[derive(Debug)]
pub struct Renderer<'d> {
    index: Index<'d>,
}

impl<'d> Renderer<'d> {
    /// A renderer for the names of a knowledge base. Nothing is indexed until a name needs it.
    pub fn new(document: &'d Document) -> Self {
        Self { index: Index::new(document) }
    }

    fn print(&self, terms: &Terms, print: impl FnOnce(&mut Printer<'_>)) -> String {
        let names = Names { prefixes: &self.index.document.prefixes, index: Some(&self.index) };
        let mut printer = Printer::new(terms, &names);
        print(&mut printer);
        printer.text
    }

    /// An axiom; as an `owl` line if the notation has no form of its own for it.
    pub fn axiom(&self, terms: &Terms, axiom: &Axiom) -> String {
        let text = self.print(terms, |p| _ = p.axiom(axiom));
        if !text.is_empty() {
            return text;
        }
        let owl = functional::write_pure(terms, &self.index.document.prefixes, &axiom.clone().into());
        owl.map_or_else(|| format!("{axiom:?}"), |owl| format!("owl {}", owl.replace(['\r', '\n'], " ")))
    }

    /// A formula.
    pub fn formula(&self, terms: &Terms, formula: Formula) -> String {
        self.print(terms, |p| _ = p.formula(formula, Level::Statement))
    }

    /// A class expression.
    pub fn concept(&self, terms: &Terms, concept: Concept) -> String {
        self.print(terms, |p| _ = p.class(concept))
    }

    /// `A(a)` or `r(a, b)`.
    fn atom(&self, terms: &Terms, atom: Atom) -> String {
        self.print(terms, |p| match atom {
            Atom::Class(class, a) => _ = p.instance(class, a),
            Atom::Role(role, a, b) => _ = p.related(role, a, b),
        })
    }

    /// A literal of an update.
    pub fn change(&self, terms: &Terms, change: Change) -> String {
        let atom = self.atom(terms, change.atom);
        if change.holds { atom } else { format!("not {atom}") }
    }

    /// An atom, or `a : R some Thing`.
    pub fn fact(&self, terms: &Terms, fact: Fact) -> String {
        match fact {
            Fact::Atom(atom) => self.atom(terms, atom),
            Fact::Exists(a, role) => self.print(terms, |p| _ = p.existential(a, role)),
        }
    }

    /// An individual or a value.
    pub fn individual(&self, terms: &Terms, individual: Individual) -> String {
        self.print(terms, |p| _ = p.constant(individual))
    }

    /// The name of an entity.
    pub fn name(&self, terms: &Terms, entity: Entity, name: Name) -> String {
        self.print(terms, |p| _ = p.name(Kind::of(entity).map_or(Kind::Property, Kind::broad), name))
    }
}
