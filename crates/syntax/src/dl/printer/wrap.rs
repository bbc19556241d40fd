//! Breaks long statements into indented lines.

use super::Printer;

const WIDTH: usize = 100;
/// Deeper levels are indented no further, or the text would grow with the square of the depth.
const MAX_INDENT: usize = 24;
/// The number of strengths of operator within one pair of parentheses.
const STRENGTHS: usize = 3;

impl Printer<'_> {
    /// Prints an operator with its spaces, and allows a break at the first of them.
    pub(super) fn infix(&mut self, operator: &str) -> &mut Self {
        let strength = match operator {
            " or " => 0,
            " and " => 1,
            _ => 2,
        };
        self.breaks.extend(
            operator.find(' ').map(|space| (self.text.len() + space, self.depth * STRENGTHS + strength)),
        );
        self.push(operator)
    }

    /// Appends the text. A line that is too long ends at its last break among the loosest.
    pub fn wrap(&self, out: &mut String) {
        let (mut start, mut indent, mut breaks) = (0, 0, &self.breaks[..]);
        while self.text.len() - start + indent > WIDTH && !breaks.is_empty() {
            let fitting = breaks.iter().take_while(|(at, _)| at - start + indent <= WIDTH).count().max(1);
            let loosest = (0..fitting).rev().min_by_key(|&position| breaks[position].1).unwrap_or(0);
            let (at, tightness) = breaks[loosest];
            indent = MAX_INDENT.min(4 + 2 * (tightness / STRENGTHS));
            out.extend([&self.text[start..at], "\n"]);
            out.extend(std::iter::repeat_n(' ', indent));
            (start, breaks) = (at + 1, &breaks[loosest + 1..]);
        }
        out.push_str(&self.text[start..]);
    }
}
