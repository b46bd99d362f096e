//! Tables of patterns, weights, cities or distances, as people have them.
//!
//! Text is first cut into rows by the syntax it shows (`brackets`, `matlab` or `delimited`, the
//! last trimmed of titles and footers by `margins`). `sheet` then tells labels from numbers and
//! `guess` decides what the numbers are. An array is cut into rows already. Rows of marks such
//! as `#..#` go through `art` and `typed` alone.
//!
//! In messages about delimited text, a column is a cell's place in its row, as in a spreadsheet.

mod art;
mod brackets;
mod cities;
mod delimited;
mod edges;
mod extras;
mod frame;
mod greys;
mod guess;
mod labels;
pub mod long;
mod margins;
mod matlab;
mod patterns;
mod problems;
mod sheet;
mod sizes;
mod square;
mod typed;

#[cfg(test)]
mod tests;

use super::array::Array;
use super::problem::Problem;
use super::{Cities, Data, Limits, Matrix, text};
use crate::error::{Error, Result};
use extras::Extras;
use frame::{Cell, Frame, Row};
use sheet::Sheet;

/// What a table holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// One pattern in each row.
    Patterns,
    /// One pattern in each row, after a number that labels it.
    Labelled,
    /// One pattern in each column.
    Columns,
    /// Each block of rows is one pattern. It is returned as [`Data::Patterns`] with a grid.
    Picture,
    Weights,
    /// One edge in each row. It is returned as weights, or under such a heading as distances.
    Edges,
    Cities,
    Distances,
    /// Edges or an adjacency matrix, to be cut or coloured.
    Graph,
    /// A square matrix, or one of its entries in each row.
    Qubo,
    Sudoku,
}

impl Kind {
    pub const ALL: [Self; 11] = [
        Self::Patterns,
        Self::Labelled,
        Self::Columns,
        Self::Picture,
        Self::Weights,
        Self::Edges,
        Self::Cities,
        Self::Distances,
        Self::Graph,
        Self::Qubo,
        Self::Sudoku,
    ];
    /// Those that are returned as [`Data::Problem`], the strictest first.
    pub const PROBLEMS: [Self; 3] = [Self::Sudoku, Self::Graph, Self::Qubo];

    pub fn is_problem(self) -> bool {
        Self::PROBLEMS.contains(&self)
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    /// The word for this kind in messages and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Patterns => "patterns",
            Self::Labelled => "labelled",
            Self::Edges => "edges",
            Self::Columns => "columns",
            Self::Picture => "picture",
            Self::Weights => "weights",
            Self::Cities => "cities",
            Self::Distances => "distances",
            Self::Graph => "graph",
            Self::Qubo => "qubo",
            Self::Sudoku => "sudoku",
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

/// What a table is wanted for.
#[derive(Clone, Copy, Default)]
pub struct Wanted {
    /// Given a kind, the answer is never [`Reading::Ambiguous`].
    pub kind: Option<Kind>,
    /// In a cue, a 0 among 1 and -1 is a cell that is not known.
    pub is_cue: bool,
}

/// Reads `text` as a table of `kind`, or of whatever kind it plainly is.
pub fn read(text: &str, kind: Option<Kind>, limits: Limits) -> Result<Reading> {
    read_text(text, Wanted { kind, is_cue: false }, limits)
}

pub fn read_text(text: &str, wanted: Wanted, limits: Limits) -> Result<Reading> {
    let text = text::tidy(text);
    problems::read_or(&text, wanted.kind, || read_table(&text, wanted, limits))
}

fn read_table(text: &str, wanted: Wanted, limits: Limits) -> Result<Reading> {
    let frame = if delimited::has_break_in_quotes(text) {
        margins::trim(delimited::read(text, limits)?)?
    } else if let Some(frame) = brackets::read(text, limits)? {
        frame
    } else if let Some(reading) = typed::read(text, wanted.kind, limits)? {
        return Ok(reading);
    } else if let Some(frame) = matlab::read(text, limits)? {
        frame
    } else {
        margins::trim(delimited::read(text, limits)?)?
    };
    read_frame(frame, wanted, limits)
}

/// Reads at most the `first` so many layers of a stack, or rows of a table.
pub fn read_array(array: &Array, first: usize, wanted: Wanted, limits: Limits) -> Result<Reading> {
    let [layers, height, width] = match array.size() {
        [1, height, width] => [1, height.min(first), width],
        [layers, height, width] => [layers.min(first), height, width],
    };
    limits.check_cells(layers * height * width, limits.cells / width + 1)?;
    let row = |at: usize| {
        let cell = |column| Cell::of_number(array.get(at / height, at % height, column));
        Row::new(at + 1, (0..width).map(cell).collect(), at.is_multiple_of(height))
    };
    let rows = (0..layers * height).map(row).collect();
    read_frame(Frame { rows, ..Frame::default() }, wanted, limits)
}

fn read_frame(mut frame: Frame, wanted: Wanted, limits: Limits) -> Result<Reading> {
    if frame.rows.is_empty() {
        return Err(no_numbers());
    }
    let clear = |data, kind, notes| Ok(Reading::Clear(Table { data, kind, notes }));
    if wanted.kind.map_or_else(|| edges::are_headed(&frame), |kind| kind == Kind::Edges) {
        return clear(edges::read(&mut frame)?, Kind::Edges, frame.notes);
    }
    if let Some(kind @ (Kind::Graph | Kind::Sudoku)) = wanted.kind {
        return problems::read_rows(&frame, kind);
    }
    let extras = match wanted.kind {
        None | Some(Kind::Weights | Kind::Cities | Kind::Distances) => Extras::take(&mut frame)?,
        Some(_) => Extras::default(),
    };
    // A QUBO is laid out as weights are.
    let layout = wanted.kind.map(|kind| if kind == Kind::Qubo { Kind::Weights } else { kind });
    let mut sheet = Sheet::new(frame, layout.or(extras.biases.as_ref().and(Some(Kind::Weights))))?;
    let kind = match wanted.kind {
        Some(kind) => kind,
        None => match guess::kinds(&sheet, &extras)?[..] {
            [kind] => kind,
            ref kinds => return Ok(Reading::Ambiguous(kinds.to_vec())),
        },
    };
    let Extras { biases, tour, metric } = extras;
    let data = match kind {
        Kind::Patterns | Kind::Labelled | Kind::Columns | Kind::Picture => {
            patterns::read(&mut sheet, kind, wanted.is_cue)?
        }
        Kind::Weights => Data::Weights(Matrix { biases, ..square::weights(&mut sheet)? }),
        Kind::Edges => edges::read(&mut sheet.frame)?,
        Kind::Graph | Kind::Sudoku => unreachable!("they are never guessed, and have been read"),
        Kind::Qubo => Data::Problem(Problem::Qubo(square::square(&mut sheet)?.rows.concat())),
        Kind::Cities => Data::Cities(Cities { metric, tour, ..cities::read(&mut sheet, limits)? }),
        Kind::Distances => {
            Data::Distances(Matrix { tour, ..square::distances(&mut sheet, limits)? })
        }
    };
    clear(data, kind, sheet.frame.notes)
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
