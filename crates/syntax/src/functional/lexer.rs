//! From text to tokens. Names and literals come out interned, so the grammar knows nothing of spelling, and
//! no token allocates.

use logic::{Literal, Name};

use super::{Keyword, Parsed};
use crate::quoting::{closing_bracket, closing_quote, line_breaks, show, unescape};
use crate::{Diagnostic, Prefixes, Reading, vocabulary};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// A keyword with its bracket.
    Open(Keyword),
    /// A bracket without a keyword.
    Group,
    Close,
    Iri(Name),
    Blank(Name),
    Literal(Literal),
    Number(u32),
    End,
}

/// The bytes that end a word. A `#` starts a comment only between tokens, as in the OWL API.
const ENDS_WORD: [bool; 256] = {
    let (mut table, delimiters, mut i) = ([false; 256], b" \t\r\n()<>\"=@^", 0);
    while i < delimiters.len() {
        table[delimiters[i] as usize] = true;
        i += 1;
    }
    table
};

pub(super) struct Lexer<'t> {
    text: &'t str,
    position: usize,
    line: u32,
    /// Where the last token starts.
    start: usize,
    token_line: u32,
    prefixes: &'t Prefixes,
    /// What `:` stands for if it is not declared.
    fallback: Option<&'t str>,
    last_prefix: Option<(&'t str, &'t str)>,
    iri: String,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str, line: u32, prefixes: &'t Prefixes, fallback: Option<&'t str>) -> Self {
        Self {
            text,
            position: 0,
            line,
            start: 0,
            token_line: line,
            prefixes,
            fallback,
            last_prefix: None,
            iri: String::new(),
        }
    }

    /// Reads the prefix declarations that open a document. Returns them, the rest, and the line of that.
    pub fn prologue(mut self, cx: &Reading<'_>) -> Parsed<(Prefixes, &'t str, u32)> {
        let mut prefixes = Prefixes::default();
        loop {
            self.begin();
            if self.word() != Keyword::Prefix.name() {
                return Ok((prefixes, &self.text[self.start..], self.line));
            }
            let Some((prefix, namespace)) = self.prefix_declaration(cx) else {
                let help = "write it as `Prefix(ex:=<http://example.org/>)`";
                return Err(self.error(cx, "this prefix declaration is malformed", help));
            };
            cx.declare_prefix(&mut prefixes, prefix, namespace, self.token_line)?;
        }
    }

    fn prefix_declaration(&mut self, cx: &Reading<'_>) -> Option<(&'t str, &'t str)> {
        self.eat(b'(').then(|| self.skip_space())?;
        let prefix = self.word().strip_suffix(':')?;
        let namespace = (self.eat(b'=') && self.eat(b'<')).then(|| self.full_iri(cx))?.ok()?;
        self.eat(b')').then_some((prefix, namespace))
    }

    pub fn next(&mut self, cx: &mut Reading<'_>) -> Parsed<Token> {
        self.begin();
        let Some(byte) = self.peek() else { return Ok(Token::End) };
        if !ENDS_WORD[usize::from(byte)] {
            return self.word_token(cx);
        }
        self.position += 1;
        match byte {
            b')' => Ok(Token::Close),
            b'(' => Ok(Token::Group),
            b'<' => self.full_iri(cx).map(|iri| Token::Iri(cx.name(iri))),
            b'"' => self.literal(cx).map(Token::Literal),
            _ => Err(self.error(cx, format!("unexpected {}", self.spelling()), "remove it")),
        }
    }

    pub fn token_line(&self) -> u32 {
        self.token_line
    }

    /// The last token as a message shows it.
    pub fn spelling(&self) -> String {
        show(&self.text[self.start..self.position])
    }

    #[cold]
    fn error(
        &self,
        cx: &Reading<'_>,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Box<Diagnostic> {
        cx.error(self.token_line, message, help).into()
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.position).copied()
    }

    fn rest(&self) -> &'t [u8] {
        &self.text.as_bytes()[self.position..]
    }

    fn take(&mut self, length: usize) -> &'t str {
        self.position += length;
        &self.text[self.position - length..self.position]
    }

    fn begin(&mut self) {
        self.skip_space();
        (self.start, self.token_line) = (self.position, self.line);
    }

    #[inline]
    fn skip_space(&mut self) {
        loop {
            match self.peek() {
                Some(b' ' | b'\t' | b'\r') => self.position += 1,
                Some(b'\n') => (self.position, self.line) = (self.position + 1, self.line.saturating_add(1)),
                Some(b'#') => {
                    self.position += memchr::memchr2(b'\n', b'\r', self.rest()).unwrap_or(self.rest().len());
                }
                _ => return,
            }
        }
    }

    /// Passes the next byte after any space if it is this one, and otherwise stays.
    fn eat(&mut self, byte: u8) -> bool {
        let before = (self.position, self.line);
        self.skip_space();
        let found = self.peek() == Some(byte);
        (self.position, self.line) = if found { (self.position + 1, self.line) } else { before };
        found
    }

    fn word(&mut self) -> &'t str {
        let rest = self.rest();
        self.take(rest.iter().position(|&byte| ENDS_WORD[usize::from(byte)]).unwrap_or(rest.len()))
    }

    fn word_token(&mut self, cx: &mut Reading<'_>) -> Parsed<Token> {
        let word = self.word();
        if word.as_bytes()[0].is_ascii_uppercase()
            && let Some(keyword) = Keyword::named(word)
        {
            if self.eat(b'(') {
                return Ok(Token::Open(keyword));
            }
            return Err(self.error(
                cx,
                format!("`{word}` has no bracket after it"),
                format!("write `{word}(…)`"),
            ));
        }
        match word.bytes().position(|byte| byte == b':').map(|colon| (&word[..colon], &word[colon + 1..])) {
            Some(("_", label)) if !label.is_empty() => Ok(Token::Blank(cx.blank(label))),
            Some((prefix, local)) => self.prefixed(prefix, local, cx).map(Token::Iri),
            None => word.parse().map(Token::Number).map_err(|_| self.bad_word(word, cx)),
        }
    }

    #[cold]
    fn bad_word(&mut self, word: &str, cx: &Reading<'_>) -> Box<Diagnostic> {
        let shown = self.spelling();
        if word.bytes().all(|byte| byte.is_ascii_digit()) {
            let help = format!("a cardinality is at most {}, and a data value stands in quotes", u32::MAX);
            return self.error(cx, format!("the number {shown} is too large"), help);
        }
        if !self.eat(b'(') {
            let help = "write a name as `:name`, `prefix:name` or `<IRI>`, and a data value in quotes";
            return self.error(cx, format!("{shown} is neither a name nor a literal"), help);
        }
        let help = match Keyword::nearest(word) {
            Some(keyword) => format!("did you mean `{}`?", keyword.name()),
            None => "use a constructor of OWL 2 functional syntax".to_owned(),
        };
        self.error(cx, format!("{shown} is not a keyword"), help)
    }

    fn prefixed(&mut self, prefix: &'t str, local: &str, cx: &mut Reading<'_>) -> Parsed<Name> {
        let namespace = match self.last_prefix {
            Some((last, namespace)) if last == prefix => namespace,
            _ => self.prefixes.namespace(prefix).or(self.fallback.filter(|_| prefix.is_empty())).ok_or_else(
                || {
                    let help = format!(
                        "declare `{prefix}:` at the top of the file, or write the whole IRI as `<…>`"
                    );
                    self.error(cx, format!("the prefix `{prefix}:` is not declared"), help)
                },
            )?,
        };
        self.last_prefix = Some((prefix, namespace));
        self.iri.clear();
        self.iri.push_str(namespace);
        if local.bytes().any(|byte| byte == b'\\') {
            self.iri.extend(local.split('\\'));
        } else {
            self.iri.push_str(local);
        }
        Ok(cx.name(&self.iri))
    }

    /// The rest of an IRI after its `<`.
    fn full_iri(&mut self, cx: &Reading<'_>) -> Parsed<&'t str> {
        let length =
            closing_bracket(&self.text[self.position..]).ok_or_else(|| cx.unclosed_iri(self.token_line))?;
        let iri = self.take(length);
        self.position += 1;
        Ok(iri)
    }

    /// The rest of a literal after its opening quote.
    fn literal(&mut self, cx: &mut Reading<'_>) -> Parsed<Literal> {
        let inside = self.quoted(cx)?;
        let (mut datatype, mut language) = (None, None);
        if self.eat(b'^') {
            datatype = Some(self.datatype(cx)?);
        } else if self.eat(b'@') {
            let tag = self.word();
            if !vocabulary::is_language_tag(tag) {
                return Err(self.error(
                    cx,
                    format!("`@{tag}` is not a language tag"),
                    "write it like `@en-GB`",
                ));
            }
            language = Some(tag);
        }
        Ok(vocabulary::literal(cx.terms, &unescape(inside), datatype, language))
    }

    /// The rest of a string after its opening quote, with its escapes.
    fn quoted(&mut self, cx: &Reading<'_>) -> Parsed<&'t str> {
        let length =
            closing_quote(&self.text[self.position..]).ok_or_else(|| cx.unclosed_string(self.token_line))?;
        let inside = self.take(length);
        self.position += 1;
        self.line = self.line.saturating_add(line_breaks(inside));
        Ok(inside)
    }

    /// The datatype of a literal, after the first `^`.
    fn datatype(&mut self, cx: &mut Reading<'_>) -> Parsed<Name> {
        if self.eat(b'^') {
            if self.eat(b'<') {
                return self.full_iri(cx).map(|iri| cx.name(iri));
            }
            self.skip_space();
            if let Some((prefix, local)) = self.word().split_once(':') {
                return self.prefixed(prefix, local, cx);
            }
        }
        Err(self.error(cx, "this literal's datatype is malformed", "write it like `\"1\"^^xsd:integer`"))
    }
}
