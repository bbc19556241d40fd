//! What RDF/XML, OWL/XML and catalogs share.

mod entities;
mod events;

use std::borrow::Cow;

pub(crate) use self::entities::Entities;
pub(crate) use self::events::{Event, Events, Tag};

/// The reader cuts its `&str` input at ASCII characters only.
pub(crate) fn utf8(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).expect("a piece of a string")
}

pub(crate) fn unix_lines(text: &str) -> Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}

/// Whether XML 1.0 can hold the character at all.
pub(crate) fn is_character(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

/// Appends text with the escapes of canonical XML.
pub(crate) fn escape(text: &str, in_attribute: bool, out: &mut String) {
    for c in text.chars() {
        match (c, in_attribute) {
            ('&', _) => out.push_str("&amp;"),
            ('<', _) => out.push_str("&lt;"),
            ('\r', _) => out.push_str("&#xD;"),
            ('>', false) => out.push_str("&gt;"),
            ('"', true) => out.push_str("&quot;"),
            ('\t', true) => out.push_str("&#x9;"),
            ('\n', true) => out.push_str("&#xA;"),
            _ => out.push(c),
        }
    }
}

/// Appends an attribute to an open tag.
pub(crate) fn attribute(key: &str, value: &str, out: &mut String) {
    out.extend([" ", key, "=\""]);
    escape(value, true, out);
    out.push('"');
}

/// Appends the attribute that binds a prefix, which may be empty.
pub(crate) fn bind(prefix: &str, namespace: &str, out: &mut String) {
    attribute(&["xmlns", if prefix.is_empty() { "" } else { ":" }, prefix].concat(), namespace, out);
}

pub(crate) fn starts_name(c: char) -> bool {
    matches!(c, 'A'..='Z' | '_' | 'a'..='z' | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}' | '\u{f8}'..='\u{2ff}'
        | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}' | '\u{200c}'..='\u{200d}' | '\u{2070}'..='\u{218f}'
        | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}' | '\u{f900}'..='\u{fdcf}'
        | '\u{fdf0}'..='\u{fffd}' | '\u{10000}'..='\u{effff}')
}

pub(crate) fn continues_name(c: char) -> bool {
    starts_name(c)
        || matches!(c, '-' | '.' | '0'..='9' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{203f}'..='\u{2040}')
}
