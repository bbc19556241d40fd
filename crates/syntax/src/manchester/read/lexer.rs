//! From text to tokens. What a word means depends on its place, so that is left to the parser.

use crate::manchester::keyword::{HIDDEN, Keyword};
use crate::quoting::{closing_bracket, closing_quote, line_breaks};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'t> {
    Keyword(Keyword),
    /// A name, a number or an operator.
    Word(&'t str),
    /// Without its brackets.
    Iri(&'t str),
    /// Without its quotes, but with its escapes.
    Quoted(&'t str),
    Symbol(&'t str),
    UnclosedIri,
    UnclosedString,
    End,
}

const ENDS_WORD: [bool; 256] = {
    let (mut table, delimiters, mut i) = ([false; 256], b" \t\r\n()[]{}<>,\"=@^?#", 0);
    while i < delimiters.len() {
        table[delimiters[i] as usize] = true;
        i += 1;
    }
    table
};

/// A place in a text, with the token that starts there. To look ahead, copy it.
#[derive(Clone, Copy)]
pub(super) struct Lexer<'t> {
    pub token: Token<'t>,
    /// The token as it is written.
    pub spelling: &'t str,
    pub line: u32,
    /// The line of the token before.
    pub previous_line: u32,
    /// Whether the line has opened with [`HIDDEN`].
    pub is_hidden: bool,
    rest: &'t str,
    /// Only between `[` and `]` can a `<` compare.
    in_facets: bool,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str) -> Self {
        Self {
            token: Token::End,
            spelling: "",
            line: 1,
            previous_line: 1,
            rest: text,
            is_hidden: false,
            in_facets: false,
        }
        .next()
    }

    /// The place of the next token.
    #[must_use]
    pub fn next(mut self) -> Self {
        self.previous_line = self.line;
        if let Token::Quoted(string) = self.token {
            self.line = self.line.saturating_add(line_breaks(string));
        }
        self.skip_space();
        let (token, length) = self.scan();
        self.in_facets = token == Token::Symbol("[") || self.in_facets && token != Token::Symbol("]");
        self.token = token;
        (self.spelling, self.rest) = self.rest.split_at(length);
        self
    }

    /// Whether the token is this operator, which Protégé takes in any case.
    pub fn is(&self, operator: &str) -> bool {
        matches!(self.token, Token::Word(word) if word.eq_ignore_ascii_case(operator))
    }

    fn skip_space(&mut self) {
        let (bytes, mut at) = (self.rest.as_bytes(), 0);
        loop {
            match bytes.get(at) {
                Some(b' ' | b'\t' | b'\r') => at += 1,
                Some(b'\n') => (at, self.line, self.is_hidden) = (at + 1, self.line.saturating_add(1), false),
                Some(b'#')
                    if self.rest[at..]
                        .strip_prefix(HIDDEN)
                        .is_some_and(|it| it.starts_with("Annotations:")) =>
                {
                    (at, self.is_hidden) = (at + HIDDEN.len(), true);
                }
                Some(b'#') => at += memchr::memchr2(b'\n', b'\r', &bytes[at..]).unwrap_or(bytes.len() - at),
                _ => return self.rest = &self.rest[at..],
            }
        }
    }

    /// The token that the rest starts with, and its length.
    fn scan(&self) -> (Token<'t>, usize) {
        let rest = self.rest;
        let symbol = |length| (Token::Symbol(&rest[..length]), length);
        match rest.as_bytes() {
            [] => (Token::End, 0),
            [b'"', ..] => match closing_quote(&rest[1..]) {
                Some(length) => (Token::Quoted(&rest[1..=length]), length + 2),
                None => (Token::UnclosedString, rest.len()),
            },
            [b'<' | b'>', b'=', ..] if self.in_facets => symbol(2),
            [b'<', ..=b' ' | b'0'..=b'9' | b'+' | b'-' | b'.' | b'"', ..] if self.in_facets => symbol(1),
            [b'<', ..] => match closing_bracket(&rest[1..]) {
                Some(length) => (Token::Iri(&rest[1..=length]), length + 2),
                None => (Token::UnclosedIri, 1),
            },
            [b'^', b'^', ..] | [b'-', b'>', ..] => symbol(2),
            [first, ..] if ENDS_WORD[usize::from(*first)] => symbol(1),
            _ => {
                let word = &rest[..word_length(rest.as_bytes())];
                let keyword = word.strip_suffix(':').and_then(Keyword::named);
                (keyword.map_or(Token::Word(word), Token::Keyword), word.len())
            }
        }
    }
}

/// A backslash takes the next character into the word.
fn word_length(bytes: &[u8]) -> usize {
    let mut at = 0;
    while bytes.get(at).is_some_and(|&byte| !ENDS_WORD[usize::from(byte)]) {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    at.min(bytes.len())
}
