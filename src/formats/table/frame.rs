//! Rows of cells, whatever syntax they came in.

use std::borrow::Cow;

use crate::error::Error;
use crate::formats::{message, number};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Empty,
    Number,
    /// Probably meant as a number, so never to be passed over as a title or a name.
    NearMiss,
    Text,
}

#[derive(Clone)]
pub(super) struct Cell<'a> {
    pub text: Cow<'a, str>,
    pub class: Class,
}

impl<'a> Cell<'a> {
    pub fn new(text: impl Into<Cow<'a, str>>) -> Self {
        let text = text.into();
        let class = match text.trim() {
            "" => Class::Empty,
            bare if number::parse_either(bare).is_some() => Class::Number,
            bare if number::is_near_miss(bare) => Class::NearMiss,
            _ => Class::Text,
        };
        Self { text, class }
    }

    pub fn of_number(value: f64) -> Self {
        let class = if value.is_finite() { Class::Number } else { Class::NearMiss };
        let text = match value {
            0.0 => "0".into(),
            1.0 => "1".into(),
            -1.0 => "-1".into(),
            _ => value.to_string().into(),
        };
        Self { text, class }
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.class, Class::Number | Class::NearMiss)
    }
}

#[derive(Clone)]
pub(super) struct Row<'a> {
    pub line: usize,
    /// Not empty, and the last cell holds something.
    pub cells: Vec<Cell<'a>>,
    /// An empty line, a caption or a bracket parts this row from the one before.
    pub starts_block: bool,
    /// The name given on a line of its own to the block that starts here, and that line.
    pub caption: Option<(usize, String)>,
}

impl<'a> Row<'a> {
    pub fn new(line: usize, cells: Vec<Cell<'a>>, starts_block: bool) -> Self {
        Self { line, cells, starts_block, caption: None }
    }

    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    pub fn class(&self, column: usize) -> Class {
        self.cells.get(column).map_or(Class::Empty, |c| c.class)
    }

    pub fn place(&self, column: usize) -> String {
        message::place(self.line, column + 1)
    }

    pub fn filled(&self) -> impl Iterator<Item = &Cell<'a>> {
        self.cells.iter().filter(|cell| cell.class != Class::Empty)
    }

    pub fn has_number(&self) -> bool {
        self.cells.iter().any(|cell| cell.class == Class::Number)
    }

    /// The row as one line of words.
    pub fn joined(&self) -> String {
        let texts: Vec<&str> = self.filled().map(|cell| cell.text.trim()).collect();
        texts.join(" ")
    }
}

#[derive(Default)]
pub(super) struct Frame<'a> {
    /// Aligned with the rows, cell for cell.
    pub header: Option<Row<'a>>,
    pub rows: Vec<Row<'a>>,
    /// None for a program's print-out, which has decimal points and no labels. A space stands
    /// for any run of white space.
    pub delimiter: Option<char>,
    pub notes: Vec<String>,
}

impl<'a> Frame<'a> {
    pub fn heading(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |row| row.text(column))
    }

    /// Whether the headings repeat the first column, as around a matrix. They are then names,
    /// even if one reads "x" or "id".
    pub fn is_labelled_on_both_sides(&self) -> bool {
        self.header.as_ref().is_some_and(|header| {
            let headings = header.cells[1..].iter().map(|cell| &*cell.text);
            headings.eq(self.rows.iter().map(|row| row.text(0)))
        })
    }

    /// Empties a column that has been read as `what`. The others keep their places.
    pub fn clear_column(&mut self, column: usize, what: &str) {
        for row in self.header.iter_mut().chain(&mut self.rows) {
            row.cells.iter_mut().skip(column).take(1).for_each(|cell| *cell = Cell::new(""));
            while row.cells.len() > 1 && row.cells.pop_if(|it| it.class == Class::Empty).is_some() {
            }
        }
        self.notes.push(format!("Column {} holds {what}.", column + 1));
    }

    pub fn blocks(&self) -> impl Iterator<Item = &[Row<'a>]> {
        self.rows.chunk_by(|_, next| !next.starts_block)
    }
}

/// Why rows hold no table. Where they are full of values such as `52.5°`, the first is named.
pub(super) fn without_numbers(rows: &[Row]) -> Error {
    let is_miss = |cell: &&Cell| cell.class == Class::NearMiss;
    let row = rows.iter().find(|row| row.cells.iter().filter(is_miss).count() >= 2);
    let first = row.and_then(|row| Some((row, row.cells.iter().position(|c| is_miss(&c))?)));
    first.map_or_else(super::no_numbers, |(row, at)| number::refusal(row.place(at), row.text(at)))
}

/// The commonest of `sizes`, and of equally common ones the largest. Measuring against it puts
/// the blame on the odd row even when that row is the first.
pub(super) fn commonest(sizes: impl Iterator<Item = usize>) -> usize {
    let mut counts = Vec::new();
    for size in sizes {
        counts.resize(counts.len().max(size + 1), 0_usize);
        counts[size] += 1;
    }
    (0..counts.len()).max_by_key(|&i| counts[i]).unwrap_or(0)
}
