//! CSV and its relatives, cut into rows.
//!
//! The `csv` crates don't fit here: they let an unclosed quote swallow the rest of a file without
//! a word, drop the empty lines that part pictures, and can't split at runs of blanks.

use std::borrow::Cow;

use super::frame::{Cell, Class, Frame, Row};
use super::{after_comment_mark, ends_in_numbers, is_fence, tokens};
use crate::error::{Error, Result};
use crate::formats::message::{Skipped, place, quote};
use crate::formats::{Limits, number};

/// The less likely a character is to occur inside a cell, the earlier it comes.
const DELIMITERS: [char; 5] = ['\t', ';', '|', ',', ' '];

/// Every row that holds something, titles and footers included. The frame's header is the last
/// comment above the numbers, which is where `np.savetxt` puts column names.
pub(super) fn read(text: &str, limits: Limits) -> Result<Frame<'_>> {
    let mut scanner = Scanner::new(text, ' ', limits);
    scanner.delimiter = match declared_delimiter(scanner.peek_line()) {
        Some(delimiter) => {
            scanner.skip_line();
            delimiter
        }
        None => likeliest_delimiter(text),
    };
    let mut frame = Frame { delimiter: Some(scanner.delimiter), ..Frame::default() };
    let mut comments = Skipped::default();
    let (mut after_gap, mut seen_numbers) = (false, false);
    while !scanner.rest.is_empty() {
        let (line, source) = (scanner.line, scanner.peek_line());
        if let Some(remark) = comment(source) {
            comments.add(line, source);
            if !seen_numbers {
                let cells = Scanner::new(remark, scanner.delimiter, limits).row();
                let cells = cells.ok().filter(|cells| !cells.is_empty());
                frame.header = cells.map(|cells| Row::new(line, cells, false));
            }
            scanner.skip_line();
        } else if is_rule(source) || is_fence(source) {
            // A plain line between rows parts blocks, as an empty one does.
            after_gap |= seen_numbers && is_rule(source) && !source.contains(['|', '+']);
            scanner.skip_line();
        } else {
            let row = Row::new(line, scanner.row()?, after_gap);
            after_gap = row.cells.is_empty();
            if !after_gap {
                seen_numbers |= row.has_number();
                frame.rows.push(row);
            }
        }
    }
    frame.notes.extend(comments.note("a comment"));
    Ok(frame)
}

/// Whether a quoted cell spans lines, which only happens in CSV.
pub(super) fn has_break_in_quotes(text: &str) -> bool {
    // Python's triple quotes often stand around typed pictures.
    let is_python =
        |line: &str| line.trim_end() == "\"\"\"" || line.replace(' ', "").ends_with("=\"\"\"");
    let is_unbalanced = |line: &&str| line.matches('"').count() % 2 == 1 && !is_python(line);
    text.lines().filter(is_unbalanced).nth(1).is_some()
}

/// Excel's `sep=;` line.
fn declared_delimiter(line: &str) -> Option<char> {
    let line = line.trim_start_matches('"');
    let rest = line.strip_prefix("sep=").or(line.strip_prefix("SEP="))?;
    rest.chars().next().filter(|&c| c != '"')
}

/// `#N/A,4` and `#1,3,4` are rows, though they start as comments do.
fn comment(line: &str) -> Option<&str> {
    let remark = after_comment_mark(line)?;
    let is_row = tokens(line).next().is_some_and(number::is_placeholder)
        || (remark.starts_with([',', ';'])
            && tokens(remark).next().and_then(number::parse_either).is_some())
        || (!remark.starts_with([' ', '#']) && ends_in_numbers(remark));
    (!is_row).then_some(remark)
}

/// A line drawn across the table, as under a Markdown header.
fn is_rule(line: &str) -> bool {
    (line.contains("--") || line.contains("==")) && line.chars().all(|c| "-=+|: ".contains(c))
}

/// Lines vote, so that a title full of commas can't outweigh the data.
fn likeliest_delimiter(text: &str) -> char {
    let mut votes = [0_usize; DELIMITERS.len()];
    // The E is for True and False.
    let may_hold_values =
        |line: &&str| line.contains(|c: char| c.is_ascii_digit() || "Ee".contains(c));
    let (spans_lines, mut in_quotes) = (has_break_in_quotes(text), false);
    let ends_row = |c: char| {
        in_quotes ^= spans_lines && c == '"';
        c == '\n' && !in_quotes
    };
    let lines = text.split(ends_row).filter(|line| comment(line).is_none());
    for line in lines.filter(may_hold_values).take(200) {
        let line = &line[..line.floor_char_boundary(1000)];
        let splits = DELIMITERS.map(|delimiter| {
            let cells = Scanner::new(line, delimiter, Limits::default()).row();
            cells.unwrap_or_default()
        });
        let is_number = |cell: &Cell| cell.class == Class::Number;
        let numbers = |i: usize| splits[i].iter().filter(|cell| is_number(cell)).count();
        // In "1,5 2,5" the commas are decimal.
        let [.., by_blank] = &splits;
        let commas_are_decimal = by_blank.iter().filter(|cell| is_number(cell)).count() >= 2
            && (by_blank.iter()).all(|cell| is_number(cell) || !cell.text.contains(','));
        let choices = || (0..votes.len()).filter(|&i| DELIMITERS[i] != ',' || !commas_are_decimal);
        if let Some(i) = choices().find(|&i| numbers(i) >= 2) {
            votes[i] += 4;
        } else if let Some(i) = choices().find(|&i| numbers(i) == 1 && splits[i].len() > 1)
            // In "52.5 N,13.4 E" the blanks are inside the cells.
            && (DELIMITERS[i] != ' ' || !line.contains([',', ';', '\t']))
        {
            votes[i] += 1;
        }
    }
    let best = (0..votes.len()).rev().max_by_key(|&i| votes[i]);
    best.filter(|&i| votes[i] > 0).map_or(',', |i| DELIMITERS[i])
}

struct Scanner<'a> {
    rest: &'a str,
    line: usize,
    delimiter: char,
    cells_read: usize,
    limits: Limits,
}

impl<'a> Scanner<'a> {
    fn new(rest: &'a str, delimiter: char, limits: Limits) -> Self {
        Self { rest, line: 1, delimiter, cells_read: 0, limits }
    }

    fn peek_line(&self) -> &'a str {
        self.rest.lines().next().unwrap_or_default()
    }

    fn skip_line(&mut self) {
        self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest);
        self.line += 1;
    }

    /// The next row, without the empty cells at its end.
    fn row(&mut self) -> Result<Vec<Cell<'a>>> {
        let mut cells = Vec::new();
        loop {
            self.cells_read += 1;
            self.limits.check_cells(self.cells_read, self.line)?;
            cells.push(Cell::new(self.cell(cells.len() + 1)?));
            let mut chars = self.rest.chars();
            let end = chars.next();
            self.rest = chars.as_str();
            if matches!(end, None | Some('\n')) {
                break;
            }
        }
        self.line += 1;
        while cells.pop_if(|cell| cell.class == Class::Empty).is_some() {}
        if self.delimiter == ' ' {
            join_leading_words(&mut cells);
        }
        Ok(cells)
    }

    /// Reads up to the delimiter or the end of the line, and leaves that unread.
    fn cell(&mut self, column: usize) -> Result<Cow<'a, str>> {
        let delimiter = self.delimiter;
        let ends_cell = |c: char| match delimiter {
            ' ' => c.is_whitespace(),
            _ => c == delimiter || c == '\n',
        };
        let pads = |c: char| c.is_whitespace() && c != '\n' && (c != delimiter || c == ' ');
        let start = self.rest.trim_start_matches(pads);
        let unclosed = || {
            Error::new(
                place(self.line, column),
                format!("the quotation mark in {} is not closed", quote(start)),
                "Close it or remove it",
            )
        };
        let quoted = match start.starts_with('"') {
            true => &start[..quoted_length(start).ok_or_else(unclosed)?],
            false => "",
        };
        let after = &start[quoted.len()..];
        let end = quoted.len() + after.find(ends_cell).unwrap_or(after.len());
        let whole = start[..end].trim_end();
        let breaks = quoted.matches('\n').count();
        let is_quoted = !quoted.is_empty() && whole.len() == quoted.len();
        if breaks > 0 && !is_quoted {
            return Err(unclosed());
        }
        self.rest = &start[end..];
        self.line += breaks;
        if !is_quoted {
            return Ok(whole.into());
        }
        Ok(quoted[1..quoted.len() - 1].replace("\"\"", "\"").into())
    }
}

/// The length of the quoted text that `text` starts with, both marks included.
fn quoted_length(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        at += text[at..].find('"')? + 1;
        if !text[at..].starts_with('"') {
            return Some(at);
        }
        at += 1;
    }
}

/// Makes one cell of the name in "New York 40.7 -74.0".
fn join_leading_words(cells: &mut Vec<Cell>) {
    let words = cells.iter().take_while(|c| c.class == Class::Text).count();
    if words >= 2 && words < cells.len() {
        let texts: Vec<&str> = cells[..words].iter().map(|cell| &*cell.text).collect();
        cells[0].text = texts.join(" ").into();
        cells.drain(1..words);
    }
}
