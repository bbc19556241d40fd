//! Cuts a text into statements. Only brackets, quotes, comments and indentation matter here, so the
//! prefixes can be collected before any name is read, and the writer can find a statement's spelling.

use std::ops::Range;

use logic::SourceId;

use super::spelling::{iri_len, quoted_len};
use crate::{Diagnostic, Place};

/// What a [`Span`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// `prefix ex: <…>`
    Prefix,
    /// `owl …`
    Owl,
    /// Anything else.
    Native,
}

/// The extent of one statement.
#[derive(Clone, Debug)]
pub(super) struct Span {
    pub kind: Kind,
    /// The line on which it starts.
    pub line: u32,
    /// From its first token to its last.
    pub code: Range<usize>,
}

impl Span {
    /// What follows the keyword of an `owl` line.
    pub fn owl<'t>(&self, text: &'t str) -> &'t str {
        &text[self.code.start + "owl".len()..self.code.end]
    }
}

/// The statements of a text, in order.
pub(super) fn split(text: &str, source: SourceId) -> Result<Vec<Span>, Diagnostic> {
    let mut splitter = Splitter { text, source, at: 0, line: 1, open: Vec::new() };
    let mut spans = Vec::new();
    while splitter.skip_blanks() {
        spans.push(splitter.span()?);
    }
    Ok(spans)
}

fn kind(code: &str) -> Kind {
    let after = |keyword| Some(code.strip_prefix(keyword)?.strip_prefix([' ', '\t'])?.trim_start());
    if let Some(rest) = after("owl")
        && rest.starts_with(|c: char| c.is_ascii_uppercase())
        && !["SubClassOf ", "EquivalentTo ", "DisjointWith "].iter().any(|infix| {
            rest.strip_prefix(infix).is_some_and(|operand| !operand.trim_start().starts_with('('))
        })
    {
        Kind::Owl
    } else if after("prefix").is_some_and(|rest| rest.lines().next().is_some_and(is_declaration)) {
        Kind::Prefix
    } else {
        Kind::Native
    }
}

/// Tells `prefix : <…>` and `prefix ex…` from an assertion about an individual called `prefix`.
fn is_declaration(rest: &str) -> bool {
    rest.strip_prefix(':').is_none_or(|rest| rest.trim_start().starts_with('<'))
}

struct Splitter<'t> {
    text: &'t str,
    source: SourceId,
    at: usize,
    line: u32,
    /// The open brackets, each with its line.
    open: Vec<(char, u32)>,
}

impl Splitter<'_> {
    fn error(&self, line: u32, message: String, help: String) -> Diagnostic {
        Diagnostic::new(Some(Place { source: self.source, line }), message, help)
    }

    fn peek(&self) -> Option<char> {
        self.text[self.at..].chars().next()
    }

    fn skip_comment(&mut self) {
        let rest = &self.text.as_bytes()[self.at..];
        self.at += memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
    }

    /// Moves to the next token, if there is one.
    fn skip_blanks(&mut self) -> bool {
        while let Some(c) = self.peek() {
            match c {
                '#' => self.skip_comment(),
                _ if c.is_whitespace() => {
                    self.line += u32::from(c == '\n');
                    self.at += c.len_utf8();
                }
                _ => return true,
            }
        }
        false
    }

    /// At the end of a line: whether the next line that is no comment is indented.
    fn runs_on(&self) -> bool {
        let mut lines = self.text[self.at + 1..].lines();
        let next = lines.find(|line| !line.trim_start().starts_with('#'));
        next.is_some_and(|line| line.starts_with([' ', '\t']) && !line.trim_start().is_empty())
    }

    fn span(&mut self) -> Result<Span, Diagnostic> {
        let mut span = Span { kind: kind(&self.text[self.at..]), line: self.line, code: self.at..self.at };
        while let Some(c) = self.peek() {
            match c {
                '\n' if self.open.is_empty() && !self.runs_on() => break,
                '\n' => _ = self.skip_blanks(),
                '#' => self.skip_comment(),
                _ if c.is_whitespace() => self.at += c.len_utf8(),
                _ => {
                    self.at += self.piece(c, span.kind)?;
                    span.code.end = self.at;
                }
            }
        }
        match self.open.first() {
            Some(&(bracket, line)) => Err(self.unclosed(bracket, line)),
            None => Ok(span),
        }
    }

    /// The length of the quotation, IRI or single character that starts here.
    fn piece(&mut self, c: char, kind: Kind) -> Result<usize, Diagnostic> {
        let rest = &self.text[self.at..];
        match c {
            '(' | '[' | '{' => self.open.push((c, self.line)),
            ')' | ']' | '}' => match self.open.pop() {
                Some((bracket, _)) if closing(bracket) == c => {}
                Some((bracket, line)) => return Err(self.unclosed(bracket, line)),
                None => {
                    let help = "remove it, or add the opening bracket".to_owned();
                    return Err(self.error(self.line, format!("this `{c}` closes nothing"), help));
                }
            },
            '<' if kind == Kind::Owl => return Ok(loose_iri_len(rest).unwrap_or(1)),
            '<' => return Ok(iri_len(rest).unwrap_or(1)),
            '\'' if kind == Kind::Owl => {}
            '"' | '\'' => {
                let length = quoted_len(rest, kind == Kind::Owl).ok_or_else(|| {
                    let help = format!("end the quotation with {c}, and write \\{c} for one inside it");
                    self.error(self.line, format!("this {c} is never closed"), help)
                })?;
                self.line += rest[..length].matches('\n').count() as u32;
                return Ok(length);
            }
            _ => {}
        }
        Ok(c.len_utf8())
    }

    fn unclosed(&self, bracket: char, line: u32) -> Diagnostic {
        let help = format!("add the matching `{}`", closing(bracket));
        self.error(line, format!("this `{bracket}` is never closed"), help)
    }
}

/// Functional syntax has no comparisons and no escapes, so there an IRI may hold spaces.
fn loose_iri_len(text: &str) -> Option<usize> {
    let end = 1 + text[1..].find(['>', '<', '\n'])?;
    text[end..].starts_with('>').then_some(end + 1)
}

fn closing(bracket: char) -> char {
    match bracket {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}
