//! The lines of a script on standard input.

use std::io::{self, BufRead, Cursor};

/// Each line as soon as it is complete, since another program may wait for the answer. `None` if it is no valid text.
pub fn lines(mut input: impl BufRead + 'static) -> impl Iterator<Item = Option<String>> {
    let unit: Option<fn([u8; 2]) -> u16> = match input.fill_buf().unwrap_or_default() {
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => Some(u16::from_be_bytes),
        _ => None,
    };
    let input: Box<dyn BufRead> = match unit {
        Some(unit) => Box::new(Cursor::new(from_utf16(input, unit).unwrap_or(vec![0xff]))),
        None => Box::new(input),
    };
    input.split(b'\n').map_while(Result::ok).flat_map(|line| {
        let parts = line.strip_suffix(b"\r").unwrap_or(&line).split(|&byte| byte == b'\r');
        parts.map(|part| str::from_utf8(part).ok().map(str::to_owned)).collect::<Vec<_>>()
    })
}

/// A script in UTF-16 comes from a file, so it is read whole.
fn from_utf16(mut input: impl io::Read, unit: fn([u8; 2]) -> u16) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes).ok()?;
    let units: Option<Vec<_>> = bytes.chunks(2).map(|pair| pair.try_into().ok().map(unit)).collect();
    String::from_utf16(&units?).ok().map(String::into_bytes)
}
