//! Strings and IRIs as functional and Manchester syntax spell them.

use std::borrow::Cow;

use crate::{Diagnostic, Place};

/// Where a string ends, in the text after its opening quote.
pub(crate) fn closing_quote(text: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += memchr::memchr2(b'"', b'\\', text.as_bytes().get(at..)?)?;
        if text.as_bytes()[at] == b'"' {
            return Some(at);
        }
        at += 2;
    }
}

/// What stands between quotes. Only `\"` and `\\` are escapes; any other backslash is itself.
pub(crate) fn unescape(mut inside: &str) -> Cow<'_, str> {
    if !inside.contains('\\') {
        return inside.into();
    }
    let mut string = String::new();
    while let Some((plain, rest)) = inside.split_once('\\') {
        let (special, rest) = if rest.starts_with(['"', '\\']) { rest.split_at(1) } else { ("\\", rest) };
        string.extend([plain, special]);
        inside = rest;
    }
    (string + inside).into()
}

pub(crate) fn line_breaks(string: &str) -> u32 {
    memchr::memchr_iter(b'\n', string.as_bytes()).count() as u32
}

/// Appends a string in quotes.
pub(crate) fn push_quoted(out: &mut String, string: &str) {
    out.push('"');
    let mut start = 0;
    for special in memchr::memchr2_iter(b'"', b'\\', string.as_bytes()) {
        out.extend([&string[start..special], "\\"]);
        start = special;
    }
    out.extend([&string[start..], "\""]);
}

/// Where an IRI ends, in the text after its `<`.
pub(crate) fn closing_bracket(text: &str) -> Option<usize> {
    memchr::memchr3(b'>', b'<', b'\n', text.as_bytes()).filter(|&end| text.as_bytes()[end] == b'>')
}

/// Whether the IRI can stand between `<` and `>`, where there are no escapes.
pub(crate) fn fits_brackets(iri: &str) -> bool {
    memchr::memchr3(b'<', b'>', b'\n', iri.as_bytes()).is_none()
}

/// The error for an IRI that cannot.
pub(crate) fn bad_iri(place: Option<Place>) -> Diagnostic {
    let message = "this syntax cannot spell an IRI that contains `<`, `>` or a line break";
    Diagnostic::new(place, message, "write those characters as %3C, %3E and %0A")
}

/// A token as a message shows it.
pub(crate) fn show(token: &str) -> String {
    let shown: String = token.chars().take_while(|c| !c.is_control()).take(80).collect();
    match shown.len() == token.len() {
        true if token.is_empty() => "the end of the text".to_owned(),
        true => format!("`{shown}`"),
        false => format!("`{shown}…`"),
    }
}
