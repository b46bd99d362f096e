//! From a table that has been read to a lab's data, laid out as the user has chosen.

use std::rc::Rc;

use super::{Choices, Contents, Data, Import};
use crate::error::{Error, Result};
use crate::formats::table::Table;
use crate::formats::{self, Matrix, Patterns};
use crate::limits::{self, at_most};
use crate::math::bits::Bits;
use crate::math::greys::{FULL, Greys, UNKNOWN};
use crate::math::grid::Grid;
use crate::runtime::pattern::{Pattern, Source};
use crate::words::count;

pub fn import(Table { data, kind, notes }: Table, choices: Choices) -> Result<Import> {
    let mut layout = Layout { choices, notes, available: 0, row: None };
    let data = match data {
        formats::Data::Patterns(patterns) => layout.patterns(patterns, |cells| {
            Source::Cells(Rc::new(Bits::from_fn(cells.len(), |i| cells[i])))
        }),
        formats::Data::Greys(patterns) => layout.patterns(patterns, |cells| greys(cells, choices)),
        formats::Data::Weights(matrix) => layout.weights(matrix)?,
        formats::Data::Cities(cities) => Data::Cities(cities),
        formats::Data::Distances(matrix) => Data::Distances(matrix),
        formats::Data::Problem(problem) => Data::Problem(problem),
    };
    let Layout { notes, available, row, .. } = layout;
    Ok(Import { contents: Contents::Data(data), kind: Some(kind), notes, available, row })
}

/// They are cut at mid-grey if that loses nothing, is wanted, or is all that their size allows.
fn greys(cells: &[f32], choices: Choices) -> Source {
    let sign = if choices.invert { -1.0 } else { 1.0 };
    let level =
        |&cell: &f32| if cell.is_nan() { UNKNOWN } else { Greys::level(sign * f64::from(cell)) };
    let greys = Greys(cells.iter().map(level).collect());
    let is_two_state = greys.0.iter().all(|&level| level == FULL || level == -FULL);
    if is_two_state || choices.two_state || greys.len() > limits::GREY_NEURONS {
        Source::Cells(Rc::new(greys.cells().on().clone()))
    } else {
        Source::Grey(Rc::new(greys))
    }
}

struct Layout {
    choices: Choices,
    notes: Vec<String>,
    available: usize,
    row: Option<usize>,
}

impl Layout {
    /// The chosen grid if it has so many cells; else a square where they make one, or a row.
    fn grid(&self, cells: usize) -> Grid {
        let divides = |side: &usize| cells.is_multiple_of(*side);
        let by_height = self.choices.height.filter(divides).map(|height| cells / height);
        let square = Some(cells.isqrt()).filter(|side| *side > 2 && side * side == cells);
        let width = self.choices.width.filter(divides).or(by_height).or(square).unwrap_or(cells);
        Grid::new(width, cells / width)
    }

    fn patterns<T: Copy>(
        &mut self,
        mut table: Patterns<T>,
        source: impl Fn(&[T]) -> Source,
    ) -> Data {
        if let ([one], None) = (&table.patterns[..], table.grid) {
            self.row = Some(one.cells.len());
            table.patterns = self.cut(one);
        }
        let Patterns { grid, patterns } = table;
        self.available = patterns.len();
        let cells = patterns.first().map_or(1, |pattern| pattern.cells.len());
        let grid =
            grid.map_or_else(|| self.grid(cells), |(width, height)| Grid::new(width, height));
        let first = patterns.into_iter().take(self.choices.first.unwrap_or(usize::MAX));
        let patterns = first.map(|formats::Pattern { name, mut cells }| {
            if self.choices.by_columns {
                let places = (0..cells.len()).map(|i| grid.place(i));
                cells = places.map(|(x, y)| cells[x * grid.height + y]).collect();
            }
            Pattern::new(name.unwrap_or_default(), source(&cells))
        });
        Data::Patterns { grid, patterns: patterns.collect() }
    }

    /// One long row, as pictures on the chosen grid.
    fn cut<T: Copy>(&mut self, row: &formats::Pattern<T>) -> Vec<formats::Pattern<T>> {
        let all = row.cells.len();
        let fits = |cells: usize| cells < all && all.is_multiple_of(cells);
        let pictures = |width: usize, height: usize| {
            format!("{} of {width} by {height}", count(all / (width * height), "picture"))
        };
        match (self.choices.width, self.choices.height) {
            (Some(width), Some(height)) if fits(width.saturating_mul(height)) => {
                self.notes.push(format!("The row was cut into {}.", pictures(width, height)));
                let picture = |cells: &[T]| formats::Pattern { name: None, cells: cells.to_vec() };
                return row.cells.chunks(width * height).map(picture).collect();
            }
            (None, None) if self.grid(all).height == 1 => {
                if let Some(side) = (3..=all.isqrt()).rfind(|side| fits(side * side)) {
                    let such = pictures(side, side);
                    self.notes.push(format!("The row was read as one pattern, but may be several, such as {such}. Give their grid to cut it."));
                }
            }
            _ => {}
        }
        vec![row.clone()]
    }

    fn weights(&mut self, Matrix { rows, names, biases, .. }: Matrix) -> Result<Data> {
        let (neurons, weights) = (rows.len(), rows.concat());
        let most = limits::WRITTEN_MATRIX_NEURONS;
        at_most("the matrix", neurons, most, "rows", "Use fewer neurons")?;
        if let Some(at) = weights.iter().position(|weight| weight.abs() > limits::MAGNITUDE) {
            return Err(Error::new(
                format!("row {}, column {} of the matrix", at / neurons + 1, at % neurons + 1),
                format!("{:e} is past the limit of {:e}", weights[at], limits::MAGNITUDE),
                "Scale the weights down",
            ));
        }
        if !(1..).zip(&names).all(|(number, name)| name.ends_with(&number.to_string())) {
            self.notes.push("The names were left out, as neurons are numbered.".to_owned());
        }
        let (weights, biases) = (weights.into(), biases.map(Rc::from));
        Ok(Data::Weights { grid: self.grid(neurons), weights, biases })
    }
}
