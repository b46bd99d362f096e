//! Data sets with more rows than a table may have cells for.

use crate::formats::Limits;

/// Rows narrower than this are not pictures.
const LEAST_CELLS: usize = 16;
/// Room for a title and a header.
const SPARE_LINES: usize = 3;

fn lines(bytes: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    bytes.trim_ascii_end().split_inclusive(|&byte| byte == b'\n')
}

/// How many rows the text has, if it is a plain list of wide rows that is past the limit.
pub fn rows_past(limits: Limits, bytes: &[u8]) -> Option<usize> {
    let cells = lines(bytes).next_back()?.split(|byte| b",; \t".contains(byte));
    let width = cells.filter(|cell| !cell.is_empty()).count();
    let is_heading =
        |line: &&[u8]| line.iter().any(|c| c.is_ascii_alphabetic() && !b"eE".contains(c));
    let headings = lines(bytes).take(SPARE_LINES).take_while(is_heading).count();
    // Where every row has a name, no heading can be told.
    let rows = lines(bytes).count() - headings % SPARE_LINES;
    let is_plain =
        || !lines(bytes).any(|line| line.trim_ascii().is_empty() || line.ends_with(b"],\n"));
    let is_past =
        (LEAST_CELLS..=limits.cells).contains(&width) && rows.saturating_mul(width) > limits.cells;
    (is_past && !b"{[".contains(bytes.trim_ascii_start().first()?) && is_plain()).then_some(rows)
}

/// The start of such a list, with at least so many of its rows.
pub fn first_rows(bytes: &[u8], rows: usize) -> &[u8] {
    &bytes[..lines(bytes).take(rows.saturating_add(SPARE_LINES)).map(<[u8]>::len).sum()]
}
