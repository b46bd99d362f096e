//! Tables of patterns, weights, cities or distances, as people have them.
//!
//! Text is first cut into rows by the syntax it shows (`brackets`, `matlab` or `delimited`, the
//! last trimmed of titles and footers by `margins`). `sheet` then tells labels from numbers and
//! `guess` decides what the numbers are. Rows of marks such as `#..#` go through `typed` alone.
//!
//! In messages about delimited text, a column is a cell's place in its row, as in a spreadsheet.

mod brackets;
mod cities;
mod delimited;
mod frame;
mod guess;
mod labels;
mod margins;
mod matlab;
mod patterns;
mod sheet;
mod square;
mod typed;

#[cfg(test)]
mod tests;

use super::{Data, Limits, text};
use crate::error::{Error, Result};
use sheet::Sheet;

/// What a table holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// One pattern in each row.
    Patterns,
    /// One pattern in each column.
    Columns,
    /// Each block of rows is one pattern. It is returned as [`Data::Patterns`] with a grid.
    Picture,
    Weights,
    Cities,
    Distances,
}

impl Kind {
    pub const ALL: [Self; 6] = [
        Self::Patterns,
        Self::Columns,
        Self::Picture,
        Self::Weights,
        Self::Cities,
        Self::Distances,
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    /// The word for this kind in messages and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Patterns => "patterns",
            Self::Columns => "columns",
            Self::Picture => "picture",
            Self::Weights => "weights",
            Self::Cities => "cities",
            Self::Distances => "distances",
        }
    }
}

/// A table that has been read.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub data: Data,
    pub kind: Kind,
    /// A few sentences on what was skipped or assumed. Always show them: they are how the user
    /// learns that a line was taken for a title. They quote the file, so show them as text.
    pub notes: Vec<String>,
}

/// The outcome of [`read`].
#[derive(Clone, Debug, PartialEq)]
pub enum Reading {
    Clear(Table),
    /// Two or more kinds, the likeliest first. Ask which is meant and read again with it. That
    /// may still be refused: a distance matrix with one mistyped entry is offered as distances,
    /// so that the user hears of the entry.
    Ambiguous(Vec<Kind>),
}

/// Reads `text` as a table of `kind`, or of whatever kind it plainly is. Given a kind, the answer
/// is never [`Reading::Ambiguous`].
pub fn read(text: &str, kind: Option<Kind>, limits: Limits) -> Result<Reading> {
    let text = text::tidy(text);
    let frame = if delimited::has_break_in_quotes(&text) {
        margins::trim(delimited::read(&text, limits)?)?
    } else if let Some(frame) = brackets::read(&text, limits)? {
        frame
    } else if let Some(reading) = typed::read(&text, kind, limits)? {
        return Ok(reading);
    } else if let Some(frame) = matlab::read(&text, limits)? {
        frame
    } else {
        margins::trim(delimited::read(&text, limits)?)?
    };
    if frame.rows.is_empty() {
        return Err(no_numbers());
    }
    let mut sheet = Sheet::new(frame, kind)?;
    let kind = match kind {
        Some(kind) => kind,
        None => match guess::kinds(&sheet)?[..] {
            [kind] => kind,
            ref kinds => return Ok(Reading::Ambiguous(kinds.to_vec())),
        },
    };
    let data = match kind {
        Kind::Patterns => Data::Patterns(patterns::by_row(&mut sheet)?),
        Kind::Columns => Data::Patterns(patterns::by_column(&mut sheet)?),
        Kind::Picture => Data::Patterns(patterns::by_block(&mut sheet)?),
        Kind::Weights => Data::Weights(square::weights(&mut sheet)?),
        Kind::Cities => Data::Cities(cities::read(&mut sheet, limits)?),
        Kind::Distances => Data::Distances(square::distances(&mut sheet, limits)?),
    };
    let notes = sheet.frame.notes;
    Ok(Reading::Clear(Table { data, kind, notes }))
}

fn no_numbers() -> Error {
    Error::new(
        "line 1",
        "no table of numbers was found",
        "Give rows of numbers separated by commas, semicolons, tabs or spaces, or a picture \
         with # or . in every cell",
    )
}

/// The lines of `text` with their numbers, from 1, less any Markdown code fences.
fn numbered(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).filter(|(_, line)| !is_fence(line))
}

pub(super) fn is_fence(line: &str) -> bool {
    line.strip_prefix("```")
        .is_some_and(|language| language.trim().chars().all(char::is_alphanumeric))
}

/// Enough lines to tell the syntax by, so that a huge file meets its limit without delay.
fn opening_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty()).take(500)
}

/// The pieces of a line, whichever separator it uses.
fn tokens(line: &str) -> impl DoubleEndedIterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || ",;|\"".contains(c)).filter(|token| !token.is_empty())
}

/// Whether a line ends as rows of data do and titles seldom do.
fn ends_in_numbers(line: &str) -> bool {
    let last_two = tokens(line).rev().take(2);
    last_two.filter_map(super::number::parse_either).count() == 2
}

/// What follows the comment mark, if the line starts with one.
fn after_comment_mark(line: &str) -> Option<&str> {
    let line = line.trim_start();
    line.strip_prefix(['#', '%']).or(line.strip_prefix("//"))
}
