//! The notation of ER schemas: one statement a line, in any order.

use std::collections::HashMap;

use logic::{Name, Terms, iri};
use temporal::schema::{Constraint, Stamped, Timestamp};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// What is wrong in a line, and how to mend it.
pub(super) struct Fault {
    pub line: usize,
    pub message: String,
    pub help: &'static str,
}

/// The constraints, each with its line, counted from 1.
pub(super) type Lines = Vec<(usize, Constraint)>;

const FORMS: &str = "a line is `entity E`, `relationship R(place: E, …)`, `attribute p of E`, `E isa F`, \
                     `disjoint E, F`, `E covered by F, G` or `E participates 1..* in R as place`";

pub(super) fn read(terms: &mut Terms, text: &str) -> Result<Lines, Fault> {
    let text: String = text.nfc().collect();
    let mut reader = Reader { terms, tokens: Vec::new(), line: 0, constraints: Vec::new() };
    for (line, text) in (1..).zip(text.lines()) {
        (reader.line, reader.tokens) = (line, tokens(text));
        if !reader.tokens.is_empty() {
            reader.statement()?;
        }
    }
    check_names(reader.terms, &reader.constraints)?;
    Ok(reader.constraints)
}

/// A name as it was written.
pub(super) fn spelling(terms: &Terms, name: Name) -> &str {
    terms.iri(name).trim_start_matches(iri::DEFAULT)
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || "_-".contains(character) || is_combining_mark(character)
}

/// Words, `..` and single signs, the last first.
fn tokens(line: &str) -> Vec<&str> {
    let (mut rest, mut tokens) = (line.split('#').next().unwrap_or_default().trim(), Vec::new());
    while let Some(first) = rest.chars().next() {
        let word = rest.find(|it| !is_in_word(it)).unwrap_or(rest.len());
        let (token, after) =
            rest.split_at(if rest.starts_with("..") { 2 } else { word.max(first.len_utf8()) });
        tokens.push(token);
        rest = after.trim_start();
    }
    tokens.reverse();
    tokens
}

struct Reader<'a> {
    terms: &'a mut Terms,
    tokens: Vec<&'a str>,
    line: usize,
    constraints: Lines,
}

impl Reader<'_> {
    fn statement(&mut self) -> Result<(), Fault> {
        let stamps = [("snapshot", Timestamp::Snapshot), ("temporary", Timestamp::Temporary)];
        let timestamp = stamps.into_iter().find(|it| self.takes(it.0)).map(|it| it.1);
        if self.takes("attribute") {
            let name = self.name()?;
            self.expect("of")?;
            let owner = self.name()?;
            self.add(Constraint::Declared(Stamped::Attribute { name, owner }, timestamp));
        } else if let Some(keyword) =
            ["entity", "relationship"].into_iter().find(|keyword| self.takes(keyword))
        {
            let class = self.name()?;
            self.add(Constraint::Declared(Stamped::Class(class), timestamp));
            if keyword == "relationship" {
                self.places(class)?;
            }
            if self.takes("isa") {
                self.parents(class)?;
            }
        } else if timestamp.is_some() {
            return Err(self.expected("`entity`, `relationship` or `attribute`"));
        } else if self.takes("disjoint") {
            let all = self.names()?;
            if all.len() < 2 {
                return Err(self.expected("`,` and a second name"));
            }
            self.add(Constraint::Disjoint(all));
        } else {
            self.predicate()?;
        }
        if self.tokens.is_empty() { Ok(()) } else { Err(self.expected("the end of the line")) }
    }

    fn predicate(&mut self) -> Result<(), Fault> {
        let subject = self.name()?;
        if self.takes("isa") {
            self.parents(subject)?;
        } else if self.takes("covered") {
            self.expect("by")?;
            let parts = self.names()?;
            self.add(Constraint::Covered(subject, parts));
        } else if self.takes("participates") {
            let least = self.number()?;
            self.expect("..")?;
            let bounds = (least, if self.takes("*") { None } else { Some(self.number()?) });
            self.expect("in")?;
            let relationship = self.name()?;
            self.expect("as")?;
            let place = self.name()?;
            self.add(Constraint::Participation { entity: subject, relationship, place, bounds });
        } else {
            return Err(self.expected("`isa`, `covered by` or `participates`"));
        }
        Ok(())
    }

    fn places(&mut self, relationship: Name) -> Result<(), Fault> {
        self.expect("(")?;
        loop {
            let place = self.name()?;
            self.expect(":")?;
            let entity = self.name()?;
            self.add(Constraint::Place { relationship, place, entity });
            if !self.takes(",") {
                return self.expect(")");
            }
        }
    }

    fn parents(&mut self, class: Name) -> Result<(), Fault> {
        self.names()?.into_iter().for_each(|parent| self.add(Constraint::Isa(class, parent)));
        Ok(())
    }

    fn names(&mut self) -> Result<Vec<Name>, Fault> {
        let mut names = vec![self.name()?];
        while self.takes(",") {
            names.push(self.name()?);
        }
        Ok(names)
    }

    fn name(&mut self) -> Result<Name, Fault> {
        let word = self
            .tokens
            .pop_if(|it| it.starts_with(char::is_alphabetic))
            .ok_or_else(|| self.expected("a name"))?;
        Ok(self.terms.name(&format!("{}{word}", iri::DEFAULT)))
    }

    fn number(&mut self) -> Result<u32, Fault> {
        let number = self.tokens.last().and_then(|it| it.parse().ok()).filter(|&it| it < u32::MAX);
        number.inspect(|_| _ = self.tokens.pop()).ok_or_else(|| self.expected("a number"))
    }

    fn takes(&mut self, token: &str) -> bool {
        self.tokens.pop_if(|next| *next == token).is_some()
    }

    fn expect(&mut self, token: &str) -> Result<(), Fault> {
        if self.takes(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    fn expected(&self, what: &str) -> Fault {
        let found = self.tokens.last().map_or("the end of the line".to_owned(), |it| format!("`{it}`"));
        Fault { line: self.line, message: format!("expected {what}, found {found}"), help: FORMS }
    }

    fn add(&mut self, constraint: Constraint) {
        self.constraints.push((self.line, constraint));
    }
}

/// Each class is declared once, each place exists once, and no name is both a place and an attribute.
fn check_names(terms: &Terms, constraints: &Lines) -> Result<(), Fault> {
    let fault = |line, name, problem: &str, help| {
        Err(Fault { line, message: format!("{} {problem}", spelling(terms, name)), help })
    };
    let (mut classes, mut places) = (HashMap::new(), HashMap::new());
    for &(line, ref constraint) in constraints {
        match *constraint {
            Constraint::Declared(Stamped::Class(name), _) if let Some(first) = classes.insert(name, line) => {
                return fault(
                    line,
                    name,
                    &format!("is declared in line {first} already"),
                    "remove one declaration",
                );
            }
            Constraint::Place { relationship, place, .. }
                if places.insert((relationship, place), line).is_some() =>
            {
                return fault(
                    line,
                    place,
                    "is used for two places",
                    "give each place of a relationship its own name",
                );
            }
            _ => {}
        }
    }
    for &(line, ref constraint) in constraints {
        let used = match *constraint {
            Constraint::Declared(Stamped::Attribute { name, .. }, _)
                if places.keys().any(|it| it.1 == name) =>
            {
                return fault(
                    line,
                    name,
                    "is a place of a relationship too",
                    "rename the attribute or the place",
                );
            }
            Constraint::Participation { relationship, place, .. }
                if classes.contains_key(&relationship) && !places.contains_key(&(relationship, place)) =>
            {
                let problem = format!("is no place of {}", spelling(terms, relationship));
                return fault(line, place, &problem, "name a place from the relationship's declaration");
            }
            Constraint::Declared(Stamped::Class(class) | Stamped::Attribute { owner: class, .. }, _) => {
                vec![class]
            }
            Constraint::Place { entity, .. } => vec![entity],
            Constraint::Participation { entity, relationship, .. } => vec![entity, relationship],
            Constraint::Isa(sub, sup) => vec![sub, sup],
            Constraint::Disjoint(ref all) => all.clone(),
            Constraint::Covered(whole, ref parts) => [&[whole], &parts[..]].concat(),
        };
        if let Some(&unknown) = used.iter().find(|name| !classes.contains_key(name)) {
            return fault(
                line,
                unknown,
                "is not declared",
                "check its spelling, or add a line `entity` or `relationship` for it",
            );
        }
    }
    Ok(())
}
