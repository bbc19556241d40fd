//! Writes a knowledge base as `.dl`.
//!
//! A statement from a `.dl` source keeps its spelling if that still reads as the same axiom under the prefixes
//! of the output. Any other is printed in the notation, or as an `owl` line where the notation would lose
//! something: an annotation, or the kind of a name that nothing declares.

use std::collections::BTreeMap;
use std::io::Write;

use logic::{Axiom, Entity, Individual, Part, RoleKind, SourceId, Statement, Terms};
use rustc_hash::FxHashSet;

use super::index::{Kind, Kinds, mentions};
use super::layout::{Fate, Layout};
use super::parse::{self, Parsed};
use super::printer::{Names, Printer};
use super::reader::{Reader, declaration, sort_item};
use super::spelling::{is_prefix_name, push_iri};
use super::split;
use crate::functional::{self, Item};
use crate::input::LineEnd;
use crate::{Document, Header, Inputs, Prefixes, Syntax, WriteError, vocabulary};

pub(crate) fn write(
    inputs: &Inputs,
    terms: &mut Terms,
    document: &Document,
    out: &mut dyn Write,
) -> Result<(), WriteError> {
    let mut prefixes = Prefixes::default();
    let declared = document.prefixes.declared().filter(|(prefix, _)| is_prefix_name(prefix));
    declared.for_each(|(prefix, namespace)| prefixes.declare(prefix, namespace));
    let kinds = Kinds::of(terms, document.kb.axioms());
    let doubtful = doubtful(terms, document, &kinds);
    let mut text = with_reader(terms, |reader| {
        (reader.prefixes, reader.kinds) = (prefixes.clone(), kinds);
        Writer::new(inputs, document, reader, &doubtful)?.document()
    })?;
    declare_the_unapparent(terms, &prefixes, &doubtful, &mut text)?;
    let mut sources = document.sources.iter().map(|&source| &inputs[source]);
    if sources.find(|source| source.syntax() == Syntax::Dl).is_some_and(|it| it.line_end() == LineEnd::CrLf) {
        text = text.replace('\n', "\r\n");
    }
    Ok(out.write_all(text.as_bytes())?)
}

/// A reader that knows nothing of the inputs, as a later run will not.
fn with_reader<T>(terms: &mut Terms, read: impl FnOnce(&mut Reader<'_, '_>) -> T) -> T {
    let mut inputs = Inputs::default();
    let source = inputs.add("", String::new(), Some(Syntax::Dl));
    inputs.parse(terms, source, |_, cx| read(&mut Reader::new(cx, None, Kinds::default())))
}

/// The names whose kind a reader must infer, and may get wrong.
fn doubtful(terms: &Terms, document: &Document, kinds: &Kinds) -> Kinds {
    let (mut evident, mut suspects) = (Kinds::default(), Kinds::default());
    for axiom in document.kb.axioms() {
        match *axiom {
            Axiom::Declaration(entity, name) => _ = Kind::of(entity).map(|kind| evident.insert(kind, name)),
            Axiom::DatatypeDefinition(name, _) => _ = evident.insert(Kind::Datatype, name),
            Axiom::RoleAssertion(role, _, to) => {
                let kind = if matches!(to, Individual::Value(_)) { Kind::Data } else { Kind::Object };
                _ = terms.directed(role).map(|(name, _)| evident.insert(kind, name));
            }
            Axiom::EquivalentProperties(ref all) | Axiom::DisjointProperties(ref all) => {
                for &role in all {
                    if let RoleKind::Property(logic::Sort::Object, name) = terms[role] {
                        suspects.insert(Kind::Object, name);
                    }
                }
            }
            _ => {}
        }
    }
    let mut doubtful = Kinds::default();
    for (kind, among) in [(Kind::Data, kinds), (Kind::Datatype, kinds), (Kind::Object, &suspects)] {
        for name in among.all(kind) {
            if !evident.has(kind, name) && vocabulary::built_in_kind(terms.iri(name)).is_none() {
                doubtful.insert(kind, name);
            }
        }
    }
    doubtful
}

/// A spelling that was kept may have relied on a statement that is gone, as `functional age` on `age(ann, 42)`.
fn declare_the_unapparent(
    terms: &mut Terms,
    prefixes: &Prefixes,
    doubtful: &Kinds,
    text: &mut String,
) -> Parsed<()> {
    let entities = [
        (Kind::Datatype, Entity::Datatype),
        (Kind::Data, Entity::DataProperty),
        (Kind::Object, Entity::ObjectProperty),
    ];
    let all =
        entities.iter().flat_map(|&(kind, entity)| doubtful.all(kind).map(move |name| (kind, entity, name)));
    let mut missing: Vec<_> = all.collect();
    if missing.is_empty() {
        return Ok(());
    }
    with_reader(terms, |reader| {
        // The places of errors here would lie in no input; an unreadable line only means more declarations.
        if let Ok((spans, _)) = reader.open(text) {
            _ = reader.survey(text, &spans, |parser| parse::statement(parser).map(drop));
        }
        missing.retain(|&(kind, _, name)| {
            !reader.is(if kind == Kind::Object { Kind::Property } else { kind }, name)
        });
    });
    for (_, entity, name) in missing {
        for line in functional::write_axiom(terms, prefixes, &Axiom::Declaration(entity, name).into())? {
            text.extend(["owl ", &line, "\n"]);
        }
    }
    Ok(())
}

struct Writer<'a, 'r, 'c> {
    document: &'a Document,
    /// Holds the terms, the prefixes of the output, and the kinds of all names.
    reader: &'a mut Reader<'r, 'c>,
    doubtful: &'a Kinds,
    layouts: BTreeMap<SourceId, Layout<'a>>,
    out: String,
}

impl<'a, 'r, 'c> Writer<'a, 'r, 'c> {
    fn new(
        inputs: &'a Inputs,
        document: &'a Document,
        reader: &'a mut Reader<'r, 'c>,
        doubtful: &'a Kinds,
    ) -> Parsed<Self> {
        let mut layouts = BTreeMap::new();
        for &source in document.sources.iter().filter(|&&source| inputs[source].syntax() == Syntax::Dl) {
            layouts.insert(source, Layout::new(inputs[source].text(), source)?);
        }
        let mut writer = Self { document, reader, doubtful, layouts, out: String::new() };
        for statement in &document.kb.statements {
            if let Some((source, position)) = writer.locate(statement) {
                writer.layouts.entry(source).and_modify(|layout| layout.fates[position] = Fate::Kept);
            }
        }
        if !writer.layouts.is_empty() {
            writer.keep_blank_labels();
        }
        Ok(writer)
    }

    fn keep_blank_labels(&mut self) {
        let (mut blanks, mut seen) = (Vec::new(), FxHashSet::default());
        let mut note = |part| {
            if let Part::Individual(Individual::Anonymous(name)) = part {
                blanks.push(name);
            }
        };
        for axiom in self.document.kb.axioms() {
            axiom.parts(|part| part.descend(self.reader.cx.terms, &mut seen, &mut note));
        }
        blanks.into_iter().for_each(|name| self.reader.cx.adopt_blank(name));
    }

    /// The source and the span in which a statement was written, if that was in `.dl`.
    fn locate(&self, statement: &Statement) -> Option<(SourceId, usize)> {
        let origin = statement.origin?;
        Some((origin.source, self.layouts.get(&origin.source)?.find(origin.line)?))
    }

    fn document(mut self) -> Parsed<String> {
        self.prologue()?;
        let mut current = self.document.sources.first().copied();
        for statement in &self.document.kb.statements {
            let place = self.locate(statement);
            if let Some(layout) = current.and_then(|source| self.layouts.get_mut(&source)) {
                match place {
                    None => layout.make_room(&mut self.out),
                    Some((source, _)) if current != Some(source) => layout.finish(&mut self.out),
                    Some(_) => {}
                }
            }
            current = place.map(|(source, _)| source).or(current);
            match place {
                Some((source, position)) => self.old_statement(statement, source, position)?,
                None => self.new_statement(statement)?,
            }
            self.out.push('\n');
        }
        self.layouts.values_mut().for_each(|layout| layout.finish(&mut self.out));
        Ok(self.out)
    }

    /// Writes the prefixes and the header, unless a source has them in its own places.
    fn prologue(&mut self) -> Parsed<()> {
        let (mut copied, mut has_header) = (foldhash::HashSet::default(), false);
        for layout in self.layouts.values_mut() {
            let (mut header, mut header_lines) = (Header::default(), Vec::new());
            for (position, span) in layout.spans.iter().enumerate() {
                if span.kind == split::Kind::Prefix {
                    let holds = declaration(layout.text, span).is_some_and(|(prefix, namespace)| {
                        self.reader.prefixes.namespace(prefix) == Some(&namespace) && copied.insert(prefix)
                    });
                    layout.fates[position] = if holds { Fate::Copied } else { Fate::Outdated };
                } else if (span.kind, layout.fates[position]) == (split::Kind::Owl, Fate::Dropped)
                    && self
                        .reader
                        .item(layout.text, span)
                        .is_ok_and(|item| sort_item(item, &mut header).is_none())
                {
                    header_lines.push(position);
                }
            }
            let holds = !has_header && header == self.document.header;
            has_header |= holds;
            for position in header_lines {
                layout.fates[position] = if holds { Fate::Copied } else { Fate::Outdated };
            }
        }
        for (prefix, namespace) in self.reader.prefixes.declared() {
            if !copied.contains(prefix) && !Prefixes::STANDARD.contains(&(prefix, namespace)) {
                self.out.extend(["prefix ", prefix, ": "]);
                push_iri(&mut self.out, namespace);
                self.out.push('\n');
            }
        }
        if !has_header {
            for item in
                functional::write_header(self.reader.cx.terms, &self.reader.prefixes, &self.document.header)?
            {
                self.out.extend(["owl ", &item, "\n"]);
            }
        }
        if !self.out.is_empty() {
            self.out.push('\n');
        }
        Ok(())
    }

    fn old_statement(&mut self, statement: &Statement, source: SourceId, position: usize) -> Parsed<()> {
        let Some(layout) = self.layouts.get_mut(&source) else { return self.new_statement(statement) };
        layout.pass(position, &mut self.out);
        let remark = layout.remark(position);
        match self.reader.item(layout.text, &layout.spans[position]) {
            Ok(Item::Statement(read))
                if read.axiom == statement.axiom && read.annotations == statement.annotations =>
            {
                self.out.push_str(layout.code(position));
            }
            _ => self.new_statement(statement)?,
        }
        self.out.push_str(remark);
        Ok(())
    }

    fn new_statement(&mut self, statement: &Statement) -> Parsed<()> {
        let (terms, prefixes) = (&*self.reader.cx.terms, &self.reader.prefixes);
        if self.is_misleading(&statement.axiom)
            && let Some(owl) = functional::write_pure(terms, prefixes, statement)
        {
            self.out.extend(["owl ", &owl]);
            return Ok(());
        }
        let names = Names { prefixes, index: None };
        if statement.annotations.is_empty()
            && let Some(printer) = Printer::new(terms, &names).axiom(&statement.axiom)
        {
            printer.wrap(&mut self.out);
            return Ok(());
        }
        let lines = match functional::write_pure(terms, prefixes, statement) {
            Some(line) => vec![line],
            None => functional::write_axiom(self.reader.cx.terms, prefixes, statement)?,
        };
        self.out.push_str(&lines.iter().map(|line| format!("owl {line}")).collect::<Vec<_>>().join("\n"));
        Ok(())
    }

    /// Whether a reader could take a name in the printed axiom for another kind of entity.
    fn is_misleading(&self, axiom: &Axiom) -> bool {
        let (terms, kinds) = (&*self.reader.cx.terms, &self.reader.kinds);
        let joins_names = matches!(
            axiom,
            Axiom::EquivalentClasses(_)
                | Axiom::DisjointClasses(_)
                | Axiom::EquivalentProperties(_)
                | Axiom::DisjointProperties(_)
        );
        let hides_sorts = matches!(
            axiom,
            Axiom::SubPropertyOf(..)
                | Axiom::Domain(..)
                | Axiom::Characteristic(..)
                | Axiom::EquivalentProperties(_)
                | Axiom::DisjointProperties(_)
        );
        mentions(terms, axiom, |kind, name| {
            let both = |one, other| kinds.has(one, name) && kinds.has(other, name);
            let is_doubtful = self.doubtful.has(kind, name);
            joins_names && both(Kind::Class, Kind::Property)
                || both(Kind::Object, Kind::Data)
                || both(Kind::Class, Kind::Datatype)
                || kind == Kind::Class && vocabulary::built_in_kind(terms.iri(name)).is_some()
                || is_doubtful && (hides_sorts || kind == Kind::Datatype)
        })
    }
}
