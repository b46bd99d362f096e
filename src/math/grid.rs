//! The rectangle in which neurons are laid out, row by row.

use serde::{Deserialize, Serialize};

use super::bits::Bits;
use super::cells::Cells;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Grid {
    pub width: usize,
    pub height: usize,
}

impl Grid {
    pub const fn new(width: usize, height: usize) -> Self {
        Self { width, height }
    }

    pub fn len(self) -> usize {
        self.width.saturating_mul(self.height)
    }

    pub fn index(self, x: usize, y: usize) -> usize {
        y * self.width + x
    }

    /// The column and row of a cell.
    pub fn place(self, i: usize) -> (usize, usize) {
        (i % self.width, i / self.width)
    }

    /// The cell of this grid under the centre of cell `i` of `other`, when both cover one area.
    pub fn under(self, other: Self, i: usize) -> usize {
        let (x, y) = other.place(i);
        let scale = |at: usize, from: usize, to: usize| {
            ((2 * at + 1) as u64 * to as u64 / (2 * from) as u64) as usize
        };
        self.index(scale(x, other.width, self.width), scale(y, other.height, self.height))
    }

    pub fn stretch(self, bits: &Bits, to: Self) -> Bits {
        Bits::from_fn(to.len(), |i| bits.get(self.under(to, i)))
    }

    pub fn stretch_cells(self, cells: &Cells, to: Self) -> Cells {
        Cells::new(&self.stretch(cells.on(), to), self.stretch(cells.known(), to))
    }
}
