//! Reads SWRL rules, as the OWL API writes them: `Rule: A(?x), r(?x, ?y) -> B(?y)`.

use logic::Sort::{Data, Object};
use logic::{Argument, Individual, Name, Rule, RuleAtom, Sort, iri};

use super::Parsed;
use super::lexer::Token;
use super::parser::Parser;
use super::sorts::{CONCEPTS, PROPERTIES};
use crate::manchester::keyword::VARIABLES;
use crate::vocabulary;

pub(super) const SWRLB: &str = "http://www.w3.org/2003/11/swrlb#";

/// The built-ins of SWRL for comparisons, numbers and strings, which Protégé shows without a prefix.
#[rustfmt::skip]
const BUILT_INS: &[&str] = &[
    "equal", "notEqual", "lessThan", "lessThanOrEqual", "greaterThan", "greaterThanOrEqual",
    "add", "subtract", "multiply", "divide", "integerDivide", "mod", "pow", "unaryPlus", "unaryMinus", "abs",
    "ceiling", "floor", "round", "roundHalfToEven", "sin", "cos", "tan", "booleanNot",
    "stringEqualIgnoreCase", "stringConcat", "substring", "stringLength", "normalizeSpace", "upperCase",
    "lowerCase", "translate", "contains", "containsIgnoreCase", "startsWith", "endsWith", "substringBefore",
    "substringAfter", "matches", "replace", "tokenize",
];

impl Parser<'_, '_, '_> {
    pub(super) fn rule(&mut self) -> Parsed<Rule> {
        let body = if self.at.token == Token::Symbol("->") { [].into() } else { self.list(Self::atom)? };
        if !self.eat("->") {
            return Err(self.expected("`,` or `->`"));
        }
        // A rule may have no head, but not because the text breaks off on the line of the arrow.
        let is_cut = self.at.token == Token::End && self.at.line == self.at.previous_line;
        let head = if self.at_boundary() && !is_cut { [].into() } else { self.list(Self::atom)? };
        Ok(Rule { body: body.into(), head: head.into() })
    }

    fn atom(&mut self) -> Parsed<RuleAtom> {
        let (line, token) = (self.at.line, self.at.token);
        let is_name = matches!(token, Token::Word(_) | Token::Iri(_)) && !self.at_not();
        let atom = if self.at_inverse() || is_name && self.at.next().token == Token::Symbol("(") {
            self.named_atom()?
        } else {
            let sort = self.expression_sort();
            let concept = self.guessing(sort, Self::primary)?;
            let make = if sort == Some(Data) { RuleAtom::DataRange } else { RuleAtom::Class };
            if let [argument] = self.arguments()?[..] { Some(make(concept, argument)) } else { None }
        };
        atom.filter(|atom| self.is_well_sorted(atom)).ok_or_else(|| {
            let help = "a class takes an individual, a data range a literal, and a property two arguments";
            self.cx.error(line, "the arguments of this atom do not fit its predicate", help).into()
        })
    }

    /// Reads an atom whose predicate is a name or an inverse. `None` if its arguments are too many or too
    /// few.
    fn named_atom(&mut self) -> Parsed<Option<RuleAtom>> {
        let start = self.at;
        let (property, arguments) = (self.property()?, self.arguments()?);
        let name = property.name;
        let kinds = if arguments.len() == 1 { CONCEPTS } else { PROPERTIES };
        let is_known = property.is_inverse
            || vocabulary::built_in_kind(self.cx.terms.iri(name)).is_some()
            || kinds.iter().any(|&kind| self.is(kind, name));
        // The OWL API gives `owl:sameAs` a frame if a rule has that atom.
        let equality = match self.cx.terms.iri(name).strip_prefix(iri::OWL) {
            Some(local) if !property.is_inverse => local,
            _ if is_known && !matches!(start.spelling, "SameAs" | "DifferentFrom") => "",
            _ => start.spelling,
        };
        match (equality, &arguments[..]) {
            ("SameAs" | "sameAs", &[x, y]) => return Ok(Some(RuleAtom::Same(x, y))),
            ("DifferentFrom" | "differentFrom", &[x, y]) => return Ok(Some(RuleAtom::Different(x, y))),
            _ => {}
        }
        Ok(Some(match arguments[..] {
            _ if !is_known && let Some(built_in) = self.built_in(start.token, name) => {
                RuleAtom::BuiltIn(built_in, arguments)
            }
            [x] if !property.is_inverse => {
                let end = std::mem::replace(&mut self.at, start);
                let sort = self.expression_sort().or(sort_of(x));
                let concept = self.guessing(sort, Self::primary)?;
                self.at = end;
                if sort == Some(Data) { RuleAtom::DataRange(concept, x) } else { RuleAtom::Class(concept, x) }
            }
            [x, y] => {
                let sort = self.sort_of(property).or(sort_of(y));
                RuleAtom::Role(self.settle(property, sort)?, x, y)
            }
            _ if !is_known => RuleAtom::BuiltIn(name, arguments),
            _ => return Ok(None),
        }))
    }

    /// The built-in that a predicate stands for which is no entity. For the OWL API, any full IRI is one.
    fn built_in(&mut self, token: Token<'_>, name: Name) -> Option<Name> {
        let iri = self.cx.terms.iri(name);
        match token {
            Token::Word(word) if BUILT_INS.contains(&word) => {
                Some(self.cx.terms.name(&[SWRLB, word].concat()))
            }
            Token::Word(_) if !iri.starts_with(SWRLB) && !iri.contains("/built-ins/") => None,
            _ => Some(name),
        }
    }

    fn arguments(&mut self) -> Parsed<Box<[Argument]>> {
        self.enclosed(["(", ")"], |p| {
            if p.at.token == Token::Symbol(")") { Ok([].into()) } else { p.list(Self::argument) }
        })
    }

    fn argument(&mut self) -> Parsed<Argument> {
        if !self.eat("?") {
            let sort = self.constant_sort();
            return self.constant(sort).map(Argument::Constant);
        }
        match self.at.token {
            Token::Word(word) if !word.contains(':') => {
                self.advance();
                Ok(Argument::Variable(self.cx.terms.name(&[VARIABLES, word].concat())))
            }
            _ => self.iri().map(Argument::Variable),
        }
    }

    fn is_well_sorted(&self, atom: &RuleAtom) -> bool {
        let fits = |argument, sort| sort_of(argument).is_none_or(|own| own == sort);
        match *atom {
            RuleAtom::Class(_, x) => fits(x, Object),
            RuleAtom::DataRange(_, x) => fits(x, Data),
            RuleAtom::Role(role, x, y) => fits(x, Object) && fits(y, self.cx.terms.sort(role)),
            RuleAtom::Same(x, y) | RuleAtom::Different(x, y) => fits(x, Object) && fits(y, Object),
            RuleAtom::BuiltIn(..) => true,
        }
    }
}

fn sort_of(argument: Argument) -> Option<Sort> {
    match argument {
        Argument::Variable(_) => None,
        Argument::Constant(Individual::Value(_)) => Some(Data),
        Argument::Constant(_) => Some(Object),
    }
}
