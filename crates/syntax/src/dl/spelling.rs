//! How names and literals are spelt. The lexer and the printer share these rules, so they cannot drift apart.

use std::borrow::Cow;
use std::fmt::Write;

use logic::Characteristic;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// The words that start a statement about one role.
pub(super) const CHARACTERISTICS: [(&str, Characteristic); 7] = [
    ("functional", Characteristic::Functional),
    ("transitive", Characteristic::Transitive),
    ("symmetric", Characteristic::Symmetric),
    ("asymmetric", Characteristic::Asymmetric),
    ("reflexive", Characteristic::Reflexive),
    ("irreflexive", Characteristic::Irreflexive),
    ("global", Characteristic::Global),
];

/// Whether the word is never a bare name.
#[rustfmt::skip]
pub(super) fn is_keyword(word: &str) -> bool {
    matches!(
        word,
        "not" | "and" | "or" | "some" | "only" | "min" | "max" | "exactly" | "value" | "Self" | "inverse"
            | "possibly" | "always" | "Thing" | "Nothing" | "true" | "false"
            | "SubClassOf" | "EquivalentTo" | "DisjointWith" | "SubPropertyOf"
    )
}

/// Whether the word is a keyword in some places only. It is read as a name elsewhere, but written in quotes.
#[rustfmt::skip]
pub(super) fn is_soft_keyword(word: &str) -> bool {
    matches!(
        word,
        "prefix" | "unique" | "define" | "identify" | "by" | "o" | "minus" | "owl" | "when" | "then" | "forget"
    ) || is_characteristic(word)
}

pub(crate) fn is_characteristic(word: &str) -> bool {
    CHARACTERISTICS.iter().any(|(keyword, _)| *keyword == word)
}

/// Whether Manchester syntax lets the word stand for the datatype of XML Schema with that name.
pub(super) fn is_datatype_keyword(word: &str) -> bool {
    matches!(word, "integer" | "decimal" | "float" | "string")
}

/// The text in Unicode's normal form C, in which a letter and its accent are one character where they can be.
pub(super) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { text.into() } else { text.nfc().collect::<String>().into() }
}

/// Letters and digits of any script, with their marks, and `_`.
pub(super) fn is_name_char(c: char) -> bool {
    let is_sign = matches!(c, '\0'..='\u{ff}' | '\u{2000}'..='\u{303f}' | '\u{fe00}'..='\u{ffff}');
    c.is_alphanumeric() || c == '_' || !(is_sign || c.is_whitespace())
}

/// The length of the name at the start of `text`. A hyphen, or a dot if `dots`, may join two name characters.
pub(super) fn word_len(text: &str, dots: bool) -> usize {
    let mut end = 0;
    for (at, c) in text.char_indices() {
        if is_name_char(c) {
            end = at + c.len_utf8();
        } else if !(at == end && at > 0 && (c == '-' || dots && c == '.')) {
            break;
        }
    }
    end
}

/// The length of the blank node label at the start of `text`, in which hyphens stand freely, as in Turtle.
pub(super) fn label_len(text: &str) -> usize {
    let end = text.find(|c| !is_name_char(c) && c != '-' && c != '.').unwrap_or(text.len());
    let arrow = usize::from(text[..end].ends_with('-') && text[end..].starts_with('>'));
    text[..end - arrow].trim_end_matches('.').len()
}

/// Whether all of `text` is read as one word.
pub(super) fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit()) && word_len(text, false) == text.len()
}

/// Whether a prefix of this name can be declared.
pub(super) fn is_prefix_name(text: &str) -> bool {
    text.is_empty() || is_word(text) && text != "_"
}

/// Whether a `<` before this character compares, as in `xsd:integer[<5]`, rather than opens an IRI.
fn follows_comparison(c: char) -> bool {
    c.is_ascii_digit() || matches!(c, '=' | '+' | '-' | '.' | '"')
}

/// The length of the `<…>` at the start of `text`.
pub(super) fn iri_len(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('<').filter(|rest| !rest.starts_with(follows_comparison))?;
    let end = rest.bytes().position(|byte| matches!(byte, b'>' | b'<' | ..=b' '))?;
    (rest.as_bytes()[end] == b'>').then_some(end + 2)
}

/// The length of the quotation at the start of `text`. In functional syntax any string may span lines;
/// here only one in `"""` does.
pub(super) fn quoted_len(text: &str, functional: bool) -> Option<usize> {
    let bytes = text.as_bytes();
    let long = !functional && text.starts_with("\"\"\"");
    let quote = &bytes[..if long { 3 } else { 1 }];
    let mut at = quote.len();
    while !bytes.get(at..)?.starts_with(quote) {
        match bytes.get(at)? {
            b'\n' if !long && !functional => return None,
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
    Some(at + quote.len())
}

/// The length of the Turtle number at the start of `text`, and the local name of its datatype.
pub(super) fn number(text: &str) -> Option<(usize, &'static str)> {
    let bytes = text.as_bytes();
    let digits = |at: usize| at + bytes[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let signed = |at: usize| at + usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
    let whole = digits(signed(0));
    let point = if bytes.get(whole) == Some(&b'.') { digits(whole + 1) } else { whole };
    let has_fraction = point > whole + 1;
    if whole == signed(0) && !has_fraction {
        return None;
    }
    if matches!(bytes.get(point), Some(b'e' | b'E')) && digits(signed(point + 1)) > signed(point + 1) {
        return Some((digits(signed(point + 1)), "double"));
    }
    Some(if has_fraction { (point, "decimal") } else { (whole, "integer") })
}

/// Resolves Turtle's escapes, or gives `None` if one is malformed.
pub(super) fn unescape(text: &str) -> Option<Cow<'_, str>> {
    if !text.contains('\\') {
        return Some(text.into());
    }
    let (mut plain, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('\\') {
        let (c, length) = match after.chars().next()? {
            kind @ ('u' | 'U') => {
                let length = if kind == 'u' { 5 } else { 9 };
                (char::from_u32(u32::from_str_radix(after.get(1..length)?, 16).ok()?)?, length)
            }
            't' => ('\t', 1),
            'b' => ('\u{8}', 1),
            'n' => ('\n', 1),
            'r' => ('\r', 1),
            'f' => ('\u{c}', 1),
            c @ ('"' | '\'' | '\\') => (c, 1),
            _ => return None,
        };
        plain.push_str(before);
        plain.push(c);
        rest = &after[length..];
    }
    Some((plain + rest).into())
}

fn push_code_point(out: &mut String, c: char) {
    _ = write!(out, "\\u{:04X}", c as u32);
}

/// Appends `text` between quotes.
pub(super) fn push_quoted(out: &mut String, text: &str, quote: char) {
    out.push(quote);
    for c in text.chars() {
        match c {
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            _ if c == quote || c == '\\' => out.extend(['\\', c]),
            _ if c.is_control() => push_code_point(out, c),
            _ => out.push(c),
        }
    }
    out.push(quote);
}

/// Appends `<iri>`.
pub(super) fn push_iri(out: &mut String, iri: &str) {
    out.push('<');
    for (at, c) in iri.char_indices() {
        if c.is_control() || matches!(c, ' ' | '<' | '>' | '\\') || at == 0 && follows_comparison(c) {
            push_code_point(out, c);
        } else {
            out.push(c);
        }
    }
    out.push('>');
}

/// The local name that a quoted name stands for: what an IRI cannot hold is percent-encoded.
pub(super) fn encode(name: &str) -> Cow<'_, str> {
    let is_barred = |c: char| c.is_ascii_control() || " <>\"{}|^`\\%#[]".contains(c);
    if !name.contains(is_barred) {
        return name.into();
    }
    let mut local = String::new();
    for c in name.chars() {
        if is_barred(c) { _ = write!(local, "%{:02X}", c as u32) } else { local.push(c) }
    }
    local.into()
}

/// The quoted name that stands for this local name, if one does.
pub(super) fn decode(local: &str) -> Option<String> {
    let mut pieces = local.split('%');
    let mut name = pieces.next()?.to_owned();
    for piece in pieces {
        name.push(u8::from_str_radix(piece.get(..2)?, 16).ok()?.into());
        name.push_str(&piece[2..]);
    }
    (!name.is_empty() && encode(&name) == local).then_some(name)
}
