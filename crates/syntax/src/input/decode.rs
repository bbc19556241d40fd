//! From the bytes of a file to UTF-8 text. Nothing is replaced or guessed: a wrong letter is a wrong name.

use std::io::Read;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use flate2::bufread::MultiGzDecoder;

use super::source::Unreadable;

const ARCHIVES: [(&[u8], &str); 4] =
    [(b"PK\x03\x04", "zip"), (b"BZh91AY", "bzip2"), (b"\xfd7zXZ", "xz"), (b"\x28\xb5\x2f\xfd", "zstd")];

/// How far gzip data may expand, beyond [`FREE_BYTES`]. Ontologies reach about 100, and the format about 1,000.
const MAX_RATIO: usize = 250;
const FREE_BYTES: usize = 32 << 20;

/// Unpacks and decodes. The text has no byte order mark, and declares no encoding but UTF-8.
pub(super) fn decode(mut bytes: Vec<u8>) -> Result<String, Unreadable> {
    if bytes.starts_with(b"\x1f\x8b") {
        bytes = gunzip(&bytes)?;
    }
    if let Some((_, format)) = ARCHIVES.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(Unreadable::new(
            format!("this is a {format} archive"),
            "unpack it; only gzip is read directly",
        ));
    }
    let (encoding, mark) = encoding(&bytes)?;
    bytes.drain(..mark);
    let mut text = transcode(bytes, encoding)?;
    drop_marks(&mut text);
    if let Some(label) = declared_encoding(text.as_bytes()) {
        text.replace_range(label, "UTF-8");
    }
    Ok(text)
}

/// Removes byte order marks. A tool that takes the mark for text puts a second one before it.
pub(super) fn drop_marks(text: &mut String) {
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
}

/// The ratio is watched as the data unpacks, so a bomb is refused early.
fn gunzip(packed: &[u8]) -> Result<Vec<u8>, Unreadable> {
    let damaged = |error| {
        Unreadable::new(
            format!("the gzip data is truncated or damaged ({error})"),
            "download or compress the file again",
        )
    };
    let (mut decoder, mut bytes) = (MultiGzDecoder::new(packed), Vec::new());
    while decoder.by_ref().take(1 << 20).read_to_end(&mut bytes).map_err(damaged)? > 0 {
        let read = packed.len() - decoder.get_ref().len();
        if bytes.len().saturating_sub(FREE_BYTES) / MAX_RATIO > read {
            return Err(Unreadable::new(
                format!("the gzip data unpacks to more than {MAX_RATIO} times its size"),
                "if the file is sound, unpack it with `gunzip` first",
            ));
        }
    }
    Ok(bytes)
}

/// The encoding, and the length of its byte order mark.
fn encoding(bytes: &[u8]) -> Result<(&'static Encoding, usize), Unreadable> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Unreadable::new("this is UTF-32, which is not read", "save the file as UTF-8"));
    }
    if let Some(marked) = Encoding::for_bom(bytes) {
        return Ok(marked);
    }
    let encoding = match (bytes, declared_encoding(bytes)) {
        ([1..=127, 0, 1..=127, 0, ..], _) => UTF_16LE,
        ([0, 1..=127, 0, 1..=127, ..], _) => UTF_16BE,
        (_, None) => UTF_8,
        (_, Some(label)) => match Encoding::for_label_no_replacement(&bytes[label.clone()]) {
            // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
            Some(encoding) => encoding.output_encoding(),
            None => {
                let message = format!("the encoding `{}` is unknown", String::from_utf8_lossy(&bytes[label]));
                return Err(Unreadable { line: Some(1), message, help: "save the file as UTF-8" });
            }
        },
    };
    Ok((encoding, 0))
}

/// Where an XML declaration names the encoding.
fn declared_encoding(bytes: &[u8]) -> Option<Range<usize>> {
    let declaration =
        bytes.starts_with(b"<?xml").then(|| &bytes[..memchr::memchr(b'>', bytes).unwrap_or(0)])?;
    let quote_after = |from: usize| Some(from + memchr::memchr2(b'"', b'\'', &declaration[from..])?);
    let start = quote_after(memchr::memmem::find(declaration, b"encoding")?)? + 1;
    Some(start..quote_after(start)?)
}

fn transcode(bytes: Vec<u8>, encoding: &'static Encoding) -> Result<String, Unreadable> {
    let invalid = |line| Unreadable {
        line,
        message: format!("the text is not valid {}", encoding.name()),
        help: "convert the file to UTF-8, for example with `iconv -f latin1 -t utf-8`",
    };
    let truncated =
        || Unreadable::new("the file ends within a character", "it is truncated; get a whole copy");
    if [UTF_16LE, UTF_16BE].contains(&encoding) && bytes.len() % 2 == 1 {
        return Err(truncated());
    }
    if encoding != UTF_8 {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
        return text.map(String::from).ok_or_else(|| invalid(None));
    }
    if bytes.iter().take(16).any(|&byte| byte == 0) {
        return Err(Unreadable::new("this is a binary file", "give an ontology in one of the text syntaxes"));
    }
    String::from_utf8(bytes).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = 1 + memchr::memchr_iter(b'\n', valid).count();
        if error.utf8_error().error_len().is_some() { invalid(Some(line)) } else { truncated() }
    })
}
