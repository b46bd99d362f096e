//! Grey pictures and cues.

use serde::{Deserialize, Serialize};

use super::bits::Bits;
use super::cells::Cells;
use super::grid::Grid;

/// The level of full ink, which stands for the value 1. Paper is its negative.
pub const FULL: i8 = 127;
/// The level of a cell that a cue leaves open.
pub const UNKNOWN: i8 = i8::MIN;

/// One of 255 levels for each cell.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Greys(pub Vec<i8>);

impl Greys {
    /// The level nearest to a value from -1 to 1.
    pub fn level(value: f64) -> i8 {
        (value.clamp(-1.0, 1.0) * f64::from(FULL)).round() as i8
    }

    pub fn value(level: i8) -> f64 {
        f64::from(level) / f64::from(FULL)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn of_cells(cells: &Cells) -> Self {
        let level = |i| if cells.known().get(i) { cells.get(i) * FULL } else { UNKNOWN };
        Self((0..cells.len()).map(level).collect())
    }

    /// Cut at mid-grey.
    pub fn cells(&self) -> Cells {
        let bits = |set: fn(i8) -> bool| Bits::from_fn(self.len(), |i| set(self.0[i]));
        Cells::new(&bits(|level| level > 0), bits(|level| level != UNKNOWN))
    }

    pub fn stretched(&self, from: Grid, to: Grid) -> Self {
        Self((0..to.len()).map(|i| self.0[from.under(to, i)]).collect())
    }
}
