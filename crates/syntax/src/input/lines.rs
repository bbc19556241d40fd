//! Line ends. A file means the same whichever system saved it, also where a literal spans lines.

use memchr::memchr_iter;

/// How the lines of a file end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineEnd {
    /// Also where they are mixed, since a carriage return in a literal is then part of its value.
    Lf,
    CrLf,
    Cr,
}

impl LineEnd {
    /// Makes the lines of a text end in a line feed, and says how they ended.
    pub(super) fn normalise(text: &mut String) -> Self {
        let end = Self::of(text.as_bytes());
        match end {
            Self::Lf => {}
            Self::CrLf => *text = text.replace("\r\n", "\n"),
            Self::Cr => *text = crate::xml::unix_lines(text).into_owned(),
        }
        end
    }

    fn of(bytes: &[u8]) -> Self {
        let (feeds, returns) = (|| memchr_iter(b'\n', bytes), || memchr_iter(b'\r', bytes));
        match memchr::memchr2(b'\n', b'\r', bytes).map(|first| &bytes[first..]) {
            Some([b'\r', b'\n', ..]) if feeds().all(|at| bytes[at - 1] == b'\r') => Self::CrLf,
            Some([b'\r', b'\n', ..]) => Self::Lf,
            Some([b'\r', ..]) if returns().count() > feeds().count() => Self::Cr,
            _ => Self::Lf,
        }
    }
}
