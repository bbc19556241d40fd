//! Damage to a text. Most of it goes by whole words, so that many mutants get past the lexer.

use fastrand::Rng;

#[rustfmt::skip]
const HAZARDS: [&str; 50] = [
    "(", ")", "[", "]", "{", "}", "<", ">", "\"", "'", "\"\"\"", "\\", "\\u", "\\u00e9", "#", ":", "_:", "@", "^^", ".",
    ";", ",", "-", "%", "%20", "&", "&#0;", "&lt;", "<!--", "]]>", "/", "*", "=", "?", " ", "\t", "\n", "\n ",
    "\r", "\0", "é", "e\u{301}", "\u{feff}", "\u{2028}", "\u{a0}", "𝒜",
    "0", "-1", "4294967295", "99999999999999999999",
];

/// A few of the lines, in their order.
pub fn some_lines(rng: &mut Rng, lines: &[&str], most: usize) -> String {
    let mut chosen: Vec<_> = (0..rng.usize(1..=most)).map(|_| rng.usize(..lines.len())).collect();
    chosen.sort_unstable();
    chosen.dedup();
    chosen.into_iter().flat_map(|at| [lines[at], "\n"]).collect()
}

/// The text after a few edits, which take words from itself and from `donor`.
pub fn mutate(rng: &mut Rng, text: &str, donor: &str) -> String {
    let mut text = text.to_owned();
    for _ in 0..[1, 1, 1, 2, 2, 4][rng.usize(..6)] {
        text = if rng.u8(..5) == 0 { edit_lines(rng, &text) } else { edit_tokens(rng, &text, donor) };
    }
    text
}

fn edit_lines(rng: &mut Rng, text: &str) -> String {
    let mut lines: Vec<_> = text.split('\n').collect();
    let [one, other] = [(); 2].map(|()| late(rng, lines.len()));
    match rng.u8(..3) {
        0 => _ = lines.remove(one),
        1 => lines.insert(one, lines[other]),
        _ => lines.swap(one, other),
    }
    lines.join("\n")
}

fn edit_tokens(rng: &mut Rng, text: &str, donor: &str) -> String {
    let (mut own, donor) = (tokens(text), tokens(donor));
    own.push("");
    let (at, hazard) = (late(rng, own.len()), HAZARDS[rng.usize(..HAZARDS.len())]);
    let span = at..own.len().min(at + rng.usize(1..6));
    match rng.u8(..12) {
        0 => own[at] = hazard,
        1 | 2 => own.insert(at, hazard),
        3 => _ = own.drain(span),
        4 => _ = own.splice(at..at, own[span].to_vec()),
        5 => own.truncate(at),
        6 => own.insert(at, donor[rng.usize(..donor.len())]),
        7 => own[at] = own[at].char_indices().nth(1).map_or("", |(second, _)| &own[at][second..]),
        kind => {
            let source = if kind < 10 { &own } else { &donor };
            let words: Vec<_> = source.iter().copied().filter(|token| is_word(token)).collect();
            if let Some(place) = own[at..].iter().position(|token| is_word(token)) {
                own[at + place] = rng.choice(words).unwrap_or_default();
            }
        }
    }
    own.concat()
}

/// A position, more often near the end, since the start of a file is mostly prefixes.
fn late(rng: &mut Rng, length: usize) -> usize {
    rng.usize(..length).max(rng.usize(..length))
}

fn is_word(token: &str) -> bool {
    token.starts_with(char::is_alphanumeric)
}

/// Runs of letters and digits, and single other characters.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let word = text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len());
        let token;
        (token, text) = text.split_at(word.max(first.len_utf8()));
        tokens.push(token);
    }
    tokens
}
