//! What the readers return, and how much of it they accept.

use crate::error::{Error, Result};
use crate::limits;

/// The contents of a table. Every number is finite.
#[derive(Clone, Debug, PartialEq)]
pub enum Data {
    Patterns(Patterns),
    /// As written: neither symmetry nor a zero diagonal is required.
    Weights(Matrix),
    Cities(Cities),
    /// Exactly symmetric, with a zero diagonal and no negative entry.
    Distances(Matrix),
}

/// One or more patterns, all with the same number of cells.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Patterns {
    /// Width and height, where the file shows them.
    pub grid: Option<(usize, usize)>,
    pub patterns: Vec<Pattern>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub name: Option<String>,
    /// Row by row; `true` is on.
    pub cells: Vec<bool>,
}

/// A square matrix.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    pub rows: Vec<Vec<f64>>,
    /// One for each row, or none at all. A name may be empty.
    pub names: Vec<String>,
}

/// One or more cities. Whether they are enough for a tour is the scene's concern.
#[derive(Clone, Debug, PartialEq)]
pub struct Cities {
    /// `[x, y]`, whatever the order of the file's columns.
    pub points: Vec<[f64; 2]>,
    /// One for each point, or none at all. A name may be empty.
    pub names: Vec<String>,
    /// The points are `[longitude, latitude]` in decimal degrees, unlike TSPLIB's `GEO`.
    pub geographic: bool,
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
