//! What the readers return, and how much of it they accept.

use super::problem::Problem;
use super::tsplib::Metric;
use crate::error::{Error, Result};
use crate::limits;

/// The contents of a table. Every weight, distance and coordinate is finite.
#[derive(Clone, Debug, PartialEq)]
pub enum Data {
    Patterns(Patterns),
    /// From -1 (off) to 1 (on). Only in a cue is a cell NaN, which leaves it unknown.
    Greys(Patterns<f32>),
    /// As written: neither symmetry nor a zero diagonal is required.
    Weights(Matrix),
    Cities(Cities),
    /// Exactly symmetric, with a zero diagonal and no negative entry.
    Distances(Matrix),
    Problem(Problem),
}

/// One or more patterns, all with the same number of cells.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Patterns<Cell = bool> {
    /// Width and height, where the file shows them.
    pub grid: Option<(usize, usize)>,
    pub patterns: Vec<Pattern<Cell>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern<Cell = bool> {
    pub name: Option<String>,
    /// Row by row; `true` is on.
    pub cells: Vec<Cell>,
}

/// A square matrix.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Matrix {
    pub rows: Vec<Vec<f64>>,
    /// One for each row, or none at all. A name may be empty.
    pub names: Vec<String>,
    /// Beside weights, one for each row.
    pub biases: Option<Vec<f64>>,
    /// Beside distances, the rows in the order of a tour.
    pub tour: Option<Vec<usize>>,
}

/// One or more cities. Whether they are enough for a tour is the scene's concern.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cities {
    /// `[x, y]`, whatever the order of the file's columns.
    pub points: Vec<[f64; 2]>,
    /// One for each point, or none at all. A name may be empty.
    pub names: Vec<String>,
    /// The points are `[longitude, latitude]` in decimal degrees, unlike TSPLIB's `GEO`.
    pub geographic: bool,
    /// How TSPLIB would measure them, if the file says so.
    pub metric: Option<Metric>,
    /// The points in the order of a tour.
    pub tour: Option<Vec<usize>>,
}

/// Reading stops as soon as a file passes one of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Cells in a whole table. Each takes about 32 bytes while it is read.
    pub cells: usize,
    /// Cities in a list, a distance matrix or a tour.
    pub cities: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { cells: limits::TABLE_CELLS, cities: limits::CITIES }
    }
}

impl Limits {
    pub(super) fn check_cells(self, count: usize, line: usize) -> Result<()> {
        if count <= self.cells {
            return Ok(());
        }
        Err(Error::new(
            format!("line {line}"),
            format!("the table has more than {} cells", self.cells),
            "Use fewer rows or columns",
        ))
    }

    pub(super) fn check_cities(self, count: usize, line: usize) -> Result<()> {
        if count <= self.cities {
            return Ok(());
        }
        Err(Error::new(
            format!("line {line}"),
            format!("{count} cities are too many"),
            format!("Use at most {}", self.cities),
        ))
    }
}
