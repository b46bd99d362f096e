//! The lines of a graph's file, cut into cells.

use crate::error::{Error, Result};
use crate::formats::message::{place, quote};
use crate::formats::number;
use crate::limits::{self, at_most};
use crate::words::grouped;

pub struct Line<'a> {
    pub number: usize,
    /// Never empty.
    pub cells: Vec<&'a str>,
    /// Where each cell is in the file, if only some were selected.
    columns: Vec<usize>,
}

/// Those that are neither blank nor comments.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    (1..).zip(text.lines()).filter_map(|(number, line)| {
        let cells = cells(line.split(" #").next().unwrap_or_default());
        let is_comment = cells.first()?.starts_with(['#', '%', '`']) || cells[0].starts_with("//");
        // Excel may name its separator on the first line.
        (!is_comment && !line.trim_start_matches('"').starts_with("sep=")).then_some(Line {
            number,
            cells,
            columns: Vec::new(),
        })
    })
}

fn is_whole(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn cells(line: &str) -> Vec<&str> {
    // NetworkX ends a line with the edge's attributes, such as {'weight': 3}.
    let (line, attributes) = line.split_once(" {").unwrap_or((line, ""));
    let weight =
        attributes.split_once("'weight':").and_then(|(_, rest)| rest.split([',', '}']).next());
    let starts_with_numbers = line.split_whitespace().take(2).all(is_whole);
    let separator =
        [';', '\t', ','].into_iter().find(|&it| !starts_with_numbers && line.trim().contains(it));
    let mut is_quoted = false;
    let pieces = line.split(|c: char| {
        is_quoted ^= c == '"';
        !is_quoted && separator.map_or(c.is_whitespace(), |separator| c == separator)
    });
    // Round brackets may enclose a whole edge. Around one number, they are a spreadsheet's minus.
    let padding = if line.trim_start().starts_with(['(', '[']) { "\"[]()" } else { "\"[]" };
    let is_padding = |c: char| c.is_whitespace() || padding.contains(c);
    let cells = pieces.chain(weight).map(|cell| cell.trim_matches(is_padding));
    let cells = cells.filter(|cell| separator.is_some() || !cell.is_empty());
    // A line wider than any matrix is refused, so the rest of it need not be kept.
    let mut cells: Vec<&str> = cells.take(limits::WRITTEN_MATRIX_NEURONS + 1).collect();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

impl Line<'_> {
    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).copied().unwrap_or_default()
    }

    pub fn place(&self, column: usize) -> String {
        place(self.number, self.columns.get(column).unwrap_or(&column) + 1)
    }

    /// Keeps only these cells, in this order.
    pub fn select(&mut self, columns: &[usize]) {
        let cell = |&column: &usize| self.cells.get(column).copied().unwrap_or_default();
        (self.cells, self.columns) = (columns.iter().map(cell).collect(), columns.to_vec());
    }

    pub fn is_word(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(|it| number::parse_typed(it).is_none())
    }

    /// The cell as a whole number, also if it is written as `3.0`.
    pub fn whole(&self, column: usize) -> Option<usize> {
        let text = self.text(column);
        let number = || number::parse(text, '.').filter(|it| *it >= 0.0 && it.fract() == 0.0);
        text.parse().ok().or_else(|| number().map(|it| it as usize))
    }

    /// One of so many vertices, which the file numbers from `first`.
    pub fn vertex(&self, column: usize, first: usize, vertices: usize) -> Result<u32> {
        let vertex =
            self.whole(column).and_then(|it| it.checked_sub(first)).filter(|&it| it < vertices);
        vertex.map(|it| it as u32).ok_or_else(|| {
            let cause = format!(
                "{} is not one of the {} vertices",
                quote(self.text(column)),
                grouped(vertices)
            );
            Error::new(
                self.place(column),
                cause,
                format!("Number both ends of each edge from {first}"),
            )
        })
    }

    /// 1 if the line ends before it.
    pub fn weight(&self, column: usize) -> Result<f64> {
        let text = self.cells.get(column).copied().unwrap_or("1");
        let weight =
            number::parse_typed(text).ok_or_else(|| number::refusal(self.place(column), text))?;
        if weight.abs() > limits::MAGNITUDE {
            let cause = format!("{weight:e} is past the limit of {:e}", limits::MAGNITUDE);
            return Err(Error::new(self.place(column), cause, "Scale the weights down"));
        }
        Ok(weight)
    }

    pub fn check_size(&self, vertices: usize, edges: usize) -> Result<()> {
        let (place, fix) = (format_args!("line {}", self.number), "Use a smaller graph");
        at_most(place, vertices, limits::VERTICES, "vertices", fix)?;
        at_most(place, edges, limits::EDGES, "edges", fix)
    }

    /// The error for a file with another number of edges than this line states.
    pub fn miscount(&self, stated: usize, found: usize) -> Error {
        let cause =
            format!("it states {} edges, but the file has {}", grouped(stated), grouped(found));
        Error::new(
            format!("line {}", self.number),
            cause,
            "Use the whole file, or correct the number",
        )
    }
}
