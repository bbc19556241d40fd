//! Reads the regular expressions of XML Schema 1.1 (part 2, appendix G).
//!
//! They match whole strings, have no anchors, and can subtract character classes.

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, HirKind};

use crate::Error;

/// A regular expression.
pub(crate) enum Regex {
    Class(ClassUnicode),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat { body: Box<Regex>, min: usize, max: Option<usize> },
}

/// Bounds the recursion over a [`Regex`].
const MAX_DEPTH: usize = 100;

/// `NameStartChar` of XML.
const NAME_START: &str = concat!(
    r":A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D\u2070-\u218F",
    r"\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\x{10000}-\x{EFFFF}",
);
/// What `NameChar` adds to it.
const NAME_REST: &str = r"\-.0-9\xB7\u0300-\u036F\u203F\u2040";

const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So \
                          C Cc Cf Co Cn";

pub(crate) fn parse(pattern: &str) -> Result<Regex, Error> {
    let mut parser = Parser { rest: pattern };
    match parser.choice(0) {
        Ok(regex) if parser.rest.is_empty() => Ok(regex),
        outcome => Err(Error::Pattern {
            pattern: pattern.into(),
            position: pattern[..pattern.len() - parser.rest.len()].chars().count().max(1),
            advice: outcome.err().unwrap_or("open the group with (, or write \\) for a parenthesis"),
        }),
    }
}

/// A result, or advice on how to mend the pattern.
type Parsed<T> = Result<T, &'static str>;

struct Parser<'a> {
    rest: &'a str,
}

impl Parser<'_> {
    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn next(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    fn choice(&mut self, depth: usize) -> Parsed<Regex> {
        let mut branches = Vec::new();
        loop {
            let mut pieces = Vec::new();
            while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
                pieces.push(self.piece(depth)?);
            }
            branches.push(Regex::Sequence(pieces));
            if !self.eat("|") {
                return Ok(Regex::Choice(branches));
            }
        }
    }

    fn piece(&mut self, depth: usize) -> Parsed<Regex> {
        let atom = self.atom(depth)?;
        let (min, max) = match () {
            () if self.eat("?") => (0, Some(1)),
            () if self.eat("*") => (0, None),
            () if self.eat("+") => (1, None),
            () if self.eat("{") => self.quantity().ok_or("write {n}, {n,} or {n,m} with n at most m")?,
            () => return Ok(atom),
        };
        Ok(Regex::Repeat { body: Box::new(atom), min, max })
    }

    fn quantity(&mut self) -> Option<(usize, Option<usize>)> {
        let number = |text| crate::number::is_digits(text).then(|| text.parse().unwrap_or(usize::MAX));
        let (quantity, rest) = self.rest.split_once('}')?;
        let (min, max) = quantity.split_once(',').unwrap_or((quantity, quantity));
        let (min, max) = (number(min)?, if max.is_empty() { None } else { Some(number(max)?) });
        self.rest = rest;
        max.is_none_or(|max| min <= max).then_some((min, max))
    }

    fn atom(&mut self, depth: usize) -> Parsed<Regex> {
        Ok(Regex::Class(match self.next() {
            Some('(') => {
                let group = self.choice(deeper(depth)?)?;
                return if self.eat(")") { Ok(group) } else { Err("close the group with )") };
            }
            Some('[') => self.group(depth)?,
            Some('.') => class(r"[^\n\r]"),
            Some('\\') => self.escape()?,
            Some('?' | '*' | '+' | '{' | '}' | ']') | None => {
                return Err(
                    "put a backslash before this character, or something to repeat before a quantifier",
                );
            }
            Some(character) => range(character, character),
        }))
    }

    /// What follows `[`.
    fn group(&mut self, depth: usize) -> Parsed<ClassUnicode> {
        let negated = self.eat("^");
        let mut ranges = self.group_part()?.ranges().to_vec();
        while !self.rest.starts_with(']') && !self.rest.starts_with("-[") {
            ranges.extend(self.group_part()?.ranges());
        }
        let mut members = ClassUnicode::new(ranges);
        if negated {
            members.negate();
        }
        if self.eat("-[") {
            members.difference(&self.group(deeper(depth)?)?);
        }
        if self.eat("]") { Ok(members) } else { Err("close the character class with ]") }
    }

    fn group_part(&mut self) -> Parsed<ClassUnicode> {
        let first = self.group_member()?;
        let Some(start) = single(&first) else { return Ok(first) };
        if ["-]", "-[", "--["].iter().any(|end| self.rest.starts_with(end)) || !self.eat("-") {
            return Ok(first);
        }
        let end = single(&self.group_member()?).filter(|&end| start <= end);
        end.map(|end| range(start, end)).ok_or("write a range from a lower to a higher character")
    }

    fn group_member(&mut self) -> Parsed<ClassUnicode> {
        match self.next().ok_or("close the character class with ]")? {
            '\\' => self.escape(),
            '[' | ']' => Err("put a backslash before a bracket in a character class"),
            character => Ok(range(character, character)),
        }
    }

    /// What follows `\`.
    fn escape(&mut self) -> Parsed<ClassUnicode> {
        let letter = self.next().ok_or("write \\\\ for a backslash")?;
        let mut members = match letter {
            'n' => range('\n', '\n'),
            'r' => range('\r', '\r'),
            't' => range('\t', '\t'),
            's' | 'S' => class(r"[ \t\n\r]"),
            'i' | 'I' => class(&format!("[{NAME_START}]")),
            'c' | 'C' => class(&format!("[{NAME_START}{NAME_REST}]")),
            'd' | 'D' => class(r"\p{Nd}"),
            'w' | 'W' => class(r"[^\p{P}\p{Z}\p{C}]"),
            'p' | 'P' => {
                self.property().ok_or("name a category or a block, as in \\p{Lu} or \\p{IsBasicLatin}")?
            }
            // XML Schema has no \/ or \$, but they are common and can only mean one thing.
            _ if letter.is_ascii_punctuation() => range(letter, letter),
            _ => return Err("XML Schema has no such escape; write the character itself"),
        };
        if letter.is_ascii_uppercase() {
            members.negate();
        }
        Ok(members)
    }

    fn property(&mut self) -> Option<ClassUnicode> {
        let (name, rest) = self.rest.strip_prefix('{')?.split_once('}')?;
        self.rest = rest;
        match name.strip_prefix("Is") {
            Some(name) => block(name),
            None => {
                CATEGORIES.split(' ').any(|known| known == name).then(|| class(&format!(r"\p{{gc={name}}}")))
            }
        }
    }
}

fn deeper(depth: usize) -> Parsed<usize> {
    if depth < MAX_DEPTH { Ok(depth + 1) } else { Err("nest brackets at most 100 deep") }
}

fn range(start: char, end: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(start, end)])
}

fn single(class: &ClassUnicode) -> Option<char> {
    match class.ranges() {
        [only] if only.start() == only.end() => Some(only.start()),
        _ => None,
    }
}

/// A class in the syntax of `regex_syntax`, which has the Unicode tables.
fn class(syntax: &str) -> ClassUnicode {
    match regex_syntax::parse(syntax).map(hir::Hir::into_kind) {
        Ok(HirKind::Class(hir::Class::Unicode(class))) => class,
        Ok(HirKind::Literal(only)) => {
            ClassUnicode::new(String::from_utf8_lossy(&only.0).chars().map(|c| ClassUnicodeRange::new(c, c)))
        }
        _ => unreachable!("{syntax} is a character class"),
    }
}

fn block(name: &str) -> Option<ClassUnicode> {
    // XML Schema keeps three names from Unicode 3.1.
    let name = match name {
        "Greek" => "GreekandCoptic",
        "CombiningMarksforSymbols" => "CombiningDiacriticalMarksforSymbols",
        "PrivateUse" => return Some(class(r"[\uE000-\uF8FF\x{F0000}-\x{10FFFD}]")),
        _ => name,
    };
    let block = ('\0'..=char::MAX)
        .step_by(16)
        .filter_map(unicode_blocks::find_unicode_block)
        .find(|block| block.name().chars().filter(|&c| c != ' ').eq(name.chars()))?;
    Some(range(char::from_u32(block.start())?, char::from_u32(block.end())?))
}
