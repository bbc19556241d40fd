//! The tokens of one statement.

use std::fmt;

use super::spelling::{self, is_name_char};
use super::split::Span;
use crate::{Diagnostic, Prefixes, Reading};

const DECOMPOSED_UNEQUAL: &str = "=\u{338}";

/// A name as it was written. Escapes are still in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spelling<'t> {
    Bare(&'t str),
    Quoted(&'t str),
    /// A declared prefix, and a local name.
    Prefixed(&'t str, &'t str),
    Iri(&'t str),
    Blank(&'t str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'t> {
    Name(Spelling<'t>),
    /// A keyword or punctuation. A symbol that means just what a keyword means is given as that keyword.
    Sign(&'t str),
    /// A number, and the local name of its datatype.
    Number(&'t str, &'static str),
    /// A string without its quotes, and its language.
    Text(&'t str, Option<&'t str>),
    End,
}

impl fmt::Display for Spelling<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bare(word) => write!(f, "`{word}`"),
            Self::Quoted(text) => write!(f, "`'{text}'`"),
            Self::Prefixed(prefix, local) => write!(f, "`{prefix}:{local}`"),
            Self::Iri(iri) => write!(f, "`<{iri}>`"),
            Self::Blank(label) => write!(f, "`_:{label}`"),
        }
    }
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(spelling) => spelling.fmt(f),
            Self::Sign(text) | Self::Number(text, _) => write!(f, "`{text}`"),
            Self::Text(..) => f.write_str("a string"),
            Self::End => f.write_str("the end of the statement"),
        }
    }
}

/// The tokens of a statement, each with its line. The last is [`Token::End`].
pub(super) fn tokens<'t>(
    text: &'t str,
    span: &Span,
    prefixes: &Prefixes,
    cx: &Reading<'_>,
) -> Result<Vec<(Token<'t>, u32)>, Diagnostic> {
    let mut lexer = Lexer { prefixes, tokens: Vec::with_capacity(8), awaits_dot: false, touches: false };
    let (mut rest, mut line) = (&text[span.code.clone()], span.line);
    while let Some(c) = rest.chars().next() {
        let length = if c == '#' {
            rest.find(['\n', '\r']).unwrap_or(rest.len())
        } else if c.is_whitespace() {
            line += u32::from(c == '\n');
            lexer.touches = false;
            c.len_utf8()
        } else {
            let (token, length) = lexer.token(rest, c).ok_or_else(|| {
                let help = "quote a name that holds such a character, as in 'R&D'";
                cx.error(line, format!("{c:?} has no meaning here"), help)
            })?;
            lexer.push(token, line);
            if let Token::Text(text, _) = token {
                line += text.matches('\n').count() as u32;
            }
            length
        };
        rest = &rest[length..];
    }
    lexer.push(Token::End, line);
    Ok(lexer.tokens)
}

struct Lexer<'t, 'p> {
    prefixes: &'p Prefixes,
    tokens: Vec<(Token<'t>, u32)>,
    /// Whether we are in the role of `∃r.C`, which a dot ends.
    awaits_dot: bool,
    /// Whether no space follows the last token.
    touches: bool,
}

impl<'t> Lexer<'t, '_> {
    fn push(&mut self, token: Token<'t>, line: u32) {
        match token {
            Token::Sign("∃" | "∀" | "≥" | "≤") => self.awaits_dot = true,
            Token::Sign(".") => self.awaits_dot = false,
            _ => {}
        }
        self.touches = true;
        self.tokens.push((token, line));
    }

    /// The token at the start of `rest`, whose first character is `c`, and its length.
    fn token(&self, rest: &'t str, c: char) -> Option<(Token<'t>, usize)> {
        if let Some((length, datatype)) = spelling::number(rest) {
            return Some((Token::Number(&rest[..length], datatype), length));
        }
        match c {
            _ if is_name_char(c) => Some(self.word(rest)),
            ':' if !self.follows_subject() => self.prefixed("", &rest[1..]).or_else(|| sign(rest, c)),
            '"' => string(rest),
            '\'' => {
                let length = spelling::quoted_len(rest, false)?;
                Some((Token::Name(Spelling::Quoted(&rest[1..length - 1])), length))
            }
            _ => match spelling::iri_len(rest) {
                Some(length) => Some((Token::Name(Spelling::Iri(&rest[1..length - 1])), length)),
                None => sign(rest, c),
            },
        }
    }

    fn word(&self, rest: &'t str) -> (Token<'t>, usize) {
        let (word, after) = rest.split_at(spelling::word_len(rest, false));
        let token =
            if spelling::is_keyword(word) { Token::Sign(word) } else { Token::Name(Spelling::Bare(word)) };
        after.strip_prefix(':').and_then(|local| self.prefixed(word, local)).unwrap_or((token, word.len()))
    }

    fn prefixed(&self, prefix: &'t str, rest: &'t str) -> Option<(Token<'t>, usize)> {
        let (name, length) = if prefix == "_" {
            let length = spelling::label_len(rest);
            (Spelling::Blank(&rest[..length]), length)
        } else if prefix.is_empty() || self.prefixes.namespace(prefix).is_some() {
            let length = spelling::word_len(rest, !self.awaits_dot);
            (Spelling::Prefixed(prefix, &rest[..length]), length)
        } else {
            return None;
        };
        (length > 0).then_some((Token::Name(name), prefix.len() + 1 + length))
    }

    /// Whether a colon here is that of `john :Person`, rather than the start of `:Person`.
    fn follows_subject(&self) -> bool {
        match self.tokens[..] {
            [.., (Token::Sign("@"), _), _] => false,
            [.., (Token::Name(Spelling::Bare(word)), _)] if !self.touches => {
                !spelling::is_soft_keyword(word) && !matches!(word, "Domain" | "Range" | "InverseOf")
            }
            [.., (Token::Name(_), _)] => true,
            _ => false,
        }
    }
}

fn string(rest: &str) -> Option<(Token<'_>, usize)> {
    let length = spelling::quoted_len(rest, false)?;
    let quotes = if rest.starts_with("\"\"\"") { 3 } else { 1 };
    let tag = rest[length..].strip_prefix('@').map(|tag| &tag[..spelling::word_len(tag, false)]);
    let language = tag.filter(|tag| !tag.is_empty());
    let token = Token::Text(&rest[quotes..length - quotes], language);
    Some((token, length + language.map_or(0, |tag| tag.len() + 1)))
}

fn sign(rest: &str, c: char) -> Option<(Token<'_>, usize)> {
    if matches!(c, '-' | '!' | '^' | '<' | '>')
        && let Some(long) = ["---", "->", "-o", "!=", "^^", "<=", ">="].iter().find(|s| rest.starts_with(*s))
    {
        let is_word = *long == "-o" && rest[2..].starts_with(is_name_char);
        return (!is_word).then_some((Token::Sign(long), long.len()));
    }
    if rest.starts_with(DECOMPOSED_UNEQUAL) {
        return Some((Token::Sign("!="), DECOMPOSED_UNEQUAL.len()));
    }
    let sign = match c {
        '⊓' | '∧' => "and",
        '⊔' | '∨' => "or",
        '¬' => "not",
        '→' => "->",
        '≡' => "EquivalentTo",
        '≠' => "!=",
        '◇' | '◊' | '⋄' => "possibly",
        '□' | '◻' => "always",
        '∗' => "*",
        '(' | ')' | '[' | ']' | '{' | '}' | ',' | ':' | '=' | '*' | '@' | '?' | '.' | '<' | '>' | '⊑'
        | '⊤' | '⊥' | '∃' | '∀' | '≥' | '≤' | '⁻' | '∘' => &rest[..c.len_utf8()],
        _ => return None,
    };
    Some((Token::Sign(sign), c.len_utf8()))
}
