//! Writes a document. Each statement is printed as an item, and the items are then sorted into frames.

mod axiom;
mod printer;

use std::io::Write;
use std::ops::Range;

use logic::{AnnotationValue, Axiom, Entity, Individual, Name, RuleAtom, Statement, Terms};
use rustc_hash::FxHashMap;

use self::axiom::{Slot, with_named_subject};
use self::printer::Printer;
use super::keyword::Keyword;
use super::subject::Subject;
use crate::lower::Lowered;
use crate::quoting::fits_brackets;
use crate::vocabulary::{built_in_kind, describe};
use crate::{Diagnostic, Document, Header, Place, WriteError};

const ENTITIES: [Entity; 6] = [
    Entity::Class,
    Entity::ObjectProperty,
    Entity::DataProperty,
    Entity::AnnotationProperty,
    Entity::Datatype,
    Entity::Individual,
];

/// A printed statement. The fields are in the order by which items are sorted.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    /// Of its frame, or its own if it has none.
    outermost: Keyword,
    frame: Option<usize>,
    keyword: Keyword,
    start: usize,
    end: usize,
}

struct Writer<'a> {
    printer: Printer<'a>,
    items: Vec<Item>,
}

/// `whole` is the document with its imports.
pub(crate) fn write(
    terms: &mut Terms,
    owl: &Lowered<'_>,
    whole: &Document,
    out: &mut impl Write,
) -> Result<(), WriteError> {
    let mut prefixes = owl.document.prefixes.portable(fits_brackets);
    prefixes.retain(|prefix| Keyword::named(prefix).is_none());
    let mut writer = Writer { printer: Printer::new(terms, &prefixes), items: Vec::new() };
    let header = writer.header(&owl.document.header);
    writer.statements(owl, whole);
    writer.check_names(owl)?;
    writer.open_frames();
    if let Some(fault) = writer.printer.fault {
        return Err(fault.into());
    }
    for (prefix, namespace) in prefixes.declared() {
        writeln!(out, "Prefix: {prefix}: <{namespace}>")?;
    }
    write!(out, "\n{}", &writer.printer.text[header])?;
    Ok(writer.finish(out)?)
}

impl Writer<'_> {
    fn header(&mut self, header: &Header) -> Range<usize> {
        let printer = self.printer.put("Ontology:");
        for iri in header.iri.into_iter().chain(header.iri.and(header.version)) {
            printer.put(" ").full_iri(iri);
        }
        for import in &header.imports {
            printer.put("\nImport: ").full_iri(import.iri);
        }
        for annotation in header.annotations.chunks(1) {
            printer.put("\n").annotations(annotation, "");
        }
        0..printer.text.len()
    }

    fn statements(&mut self, owl: &Lowered<'_>, whole: &Document) {
        // Declarations go first, since they give the order of the frames.
        let is_declaration = |statement: &&Statement| matches!(statement.axiom, Axiom::Declaration(..));
        let others =
            owl.statements().filter(|statement| statement.axiom.is_logical() || is_schema(statement));
        for statement in owl.statements().filter(is_declaration).chain(others) {
            let axiom = with_named_subject(self.printer.terms, &statement.axiom);
            self.item(statement, |printer| printer.axiom(&axiom));
        }
        let declaration = |axiom: &Axiom| match *axiom {
            Axiom::Declaration(entity, name) => Some((name, entity)),
            _ => None,
        };
        let declared: FxHashMap<_, _> = whole.kb.axioms().filter_map(declaration).collect();
        for statement in owl.statements() {
            if let Axiom::AnnotationAssertion { property, subject, value } = statement.axiom {
                let subject = self.annotated(subject, &declared);
                self.item(statement, |printer| {
                    printer.annotation(property, value);
                    (Some(subject), Keyword::Annotations)
                });
            }
        }
    }

    fn item(&mut self, statement: &Statement, print: impl FnOnce(&mut Printer<'_>) -> Slot) {
        let start = self.printer.text.len();
        self.printer.place = statement.origin.map(Place::from);
        let is_hidden = match &statement.axiom {
            Axiom::Declaration(..) | Axiom::DatatypeDefinition(..) | Axiom::Rule(_) => true,
            Axiom::SameIndividual(all) => all.len() > 2,
            _ => false,
        };
        match &*statement.annotations {
            all @ [_, ..] if is_hidden => self.printer.hidden_annotations(all),
            all => _ = self.printer.annotations(all, "\n        "),
        }
        let slot = print(&mut self.printer);
        self.place(start, slot);
    }

    /// Makes an item of what was printed since `start`.
    fn place(&mut self, start: usize, (subject, keyword): Slot) {
        let outermost = subject.map_or(keyword, |it| Keyword::of_frame(it.entity(self.printer.terms)));
        let frame = subject.map(|subject| self.printer.frame(subject));
        self.items.push(Item { outermost, frame, keyword, start, end: self.printer.text.len() });
    }

    /// The frame for annotations of this. An IRI that names nothing becomes an annotation property, since
    /// that has no logical meaning.
    fn annotated(&mut self, subject: AnnotationValue, declared: &FxHashMap<Name, Entity>) -> Subject {
        let name = match subject {
            AnnotationValue::Iri(name) => name,
            AnnotationValue::Anonymous(name) => return Subject::Individual(Individual::Anonymous(name)),
            AnnotationValue::Literal(_) => unreachable!("a literal is never annotated"),
        };
        let entity = built_in_kind(self.printer.terms.iri(name))
            .or_else(|| declared.get(&name).copied())
            .or_else(|| ENTITIES.into_iter().find(|&entity| self.first_use(entity, name).is_some()));
        Subject::named(self.printer.terms, entity.unwrap_or(Entity::AnnotationProperty), name)
    }

    /// Where the name is first used as this kind of entity, if it is.
    fn first_use(&mut self, entity: Entity, name: Name) -> Option<Option<Place>> {
        self.printer.frames.get(&Subject::named(self.printer.terms, entity, name)).copied()
    }

    /// Only its frame says what a name is, so it cannot have two kinds that may stand in one place.
    fn check_names(&mut self, owl: &Lowered<'_>) -> Result<(), Diagnostic> {
        let rules = owl.statements().filter_map(|statement| match &statement.axiom {
            Axiom::Rule(rule) => Some((statement.origin.map(Place::from), rule)),
            _ => None,
        });
        let has_rules = rules.clone().next().is_some();
        for index in 0..self.printer.frames.len() {
            let (&subject, &place) = self.printer.frames.get_index(index).expect("frames stay");
            match subject {
                Subject::Property(role) if subject.entity(self.printer.terms) == Entity::DataProperty => {
                    let Some((name, _)) = self.printer.terms.directed(role) else { continue };
                    self.forbid(name, "a data property", Entity::ObjectProperty, place)?;
                }
                Subject::Datatype(name) if has_rules => {
                    self.forbid(name, "a datatype", Entity::Class, place)?
                }
                _ => {}
            }
        }
        for (place, rule) in rules {
            for atom in rule.body.iter().chain(&rule.head) {
                let &RuleAtom::BuiltIn(name, _) = atom else { continue };
                for entity in [Entity::Class, Entity::Datatype, Entity::ObjectProperty, Entity::DataProperty]
                {
                    self.forbid(name, "a built-in", entity, place)?;
                }
            }
        }
        Ok(())
    }

    fn forbid(
        &mut self,
        name: Name,
        own: &str,
        other: Entity,
        place: Option<Place>,
    ) -> Result<(), Diagnostic> {
        if self.first_use(other, name).is_none() {
            return Ok(());
        }
        let (iri, other) = (self.printer.terms.iri(name), describe(other));
        let message = format!("<{iri}> is {own} and {other}, which Manchester syntax cannot tell apart");
        Err(Diagnostic::new(place, message, "rename one of the two, or write functional syntax"))
    }

    /// Gives a head to each frame that has no declaration.
    fn open_frames(&mut self) {
        let mut has_head = vec![false; self.printer.frames.len()];
        let heads = self.items.iter().filter(|item| item.keyword == item.outermost);
        heads.filter_map(|item| item.frame).for_each(|frame| has_head[frame] = true);
        for (frame, _) in has_head.into_iter().enumerate().filter(|&(_, has_head)| !has_head) {
            let (&subject, &place) = self.printer.frames.get_index(frame).expect("frames stay");
            let start = self.printer.text.len();
            self.printer.place = place;
            self.printer.subject(subject);
            self.place(start, (Some(subject), Keyword::of_frame(subject.entity(self.printer.terms))));
        }
    }

    fn finish(mut self, out: &mut impl Write) -> std::io::Result<()> {
        self.items.sort_unstable();
        let mut previous = None;
        for Item { frame, keyword, start, end, .. } in self.items {
            // These items have commas of their own.
            let is_list =
                matches!(keyword, Keyword::DisjointUnionOf | Keyword::HasKey | Keyword::SubPropertyChain);
            match previous.replace((frame, keyword)) {
                _ if !keyword.is_section() => write!(out, "\n\n{}: ", keyword.name())?,
                Some(slot) if slot == (frame, keyword) && !is_list => out.write_all(b",\n        ")?,
                _ => write!(out, "\n    {}:\n        ", keyword.name())?,
            }
            out.write_all(&self.printer.text.as_bytes()[start..end])?;
        }
        out.write_all(b"\n")
    }
}

/// Whether the statement is about an annotation property.
fn is_schema(statement: &Statement) -> bool {
    matches!(
        statement.axiom,
        Axiom::SubAnnotationPropertyOf(..) | Axiom::AnnotationDomain(..) | Axiom::AnnotationRange(..)
    )
}
