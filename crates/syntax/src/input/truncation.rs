//! Tells a download that broke off from a mistake, once a reader has failed.

use super::detect::root_tag;
use crate::{Diagnostic, Syntax};

/// The reader's error, with a word on truncation if the text does not end as a whole one does. Its own advice alone,
/// such as to add a bracket, would turn the stump into a smaller ontology.
pub(super) fn explain(mut fault: Diagnostic, text: &str, syntax: Syntax) -> Diagnostic {
    let is_whole = match syntax {
        Syntax::Functional => closes_ontology(text),
        Syntax::OwlXml | Syntax::RdfXml => closes_root(text),
        Syntax::Turtle | Syntax::NTriples => closes_statement(text),
        Syntax::Manchester => {
            text.ends_with('\n')
                || fault.place.is_some_and(|place| (place.line as usize) < text.lines().count())
        }
        Syntax::Dl => true,
    };
    if !is_whole && !fault.help.contains("truncated") {
        fault.help = format!("the file may be truncated: get a whole copy, or else {}", fault.help);
    }
    fault
}

fn closes_ontology(text: &str) -> bool {
    let (mut bytes, mut depth, mut is_closed, mut keyword) = (text.bytes(), 0_usize, false, 0);
    while let Some(byte) = bytes.next() {
        match byte {
            b'(' => depth += 1,
            b')' => depth = depth.saturating_sub(1),
            b'<' => _ = bytes.find(|&byte| matches!(byte, b'>' | b'\n')),
            b'#' => _ = bytes.find(|&byte| byte == b'\n'),
            b'"' => {
                while bytes.find(|byte| matches!(byte, b'"' | b'\\')) == Some(b'\\') {
                    bytes.next();
                }
            }
            b'A'..=b'Z' if depth == 0 => keyword = byte,
            _ => {}
        }
        is_closed |= byte == b')' && depth == 0 && keyword != b'P';
    }
    is_closed
}

fn closes_root(text: &str) -> bool {
    let tag = root_tag(text);
    let name = tag.split(char::is_whitespace).next().unwrap_or_default();
    let after_end_tag = text.rsplit_once(&format!("</{name}")).map(|(_, rest)| rest.trim_start());
    after_end_tag.is_some_and(|rest| rest.starts_with('>'))
        || tag.ends_with('/') && text.trim_end().ends_with("/>")
}

fn closes_statement(text: &str) -> bool {
    let mut code =
        text.lines().rev().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    code.next().is_none_or(|last| last.split(" #").any(|part| part.trim_end().ends_with('.')))
}
