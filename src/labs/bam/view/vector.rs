//! Small layers, written out as a textbook does.

use crate::math::cells::Cells;
use crate::math::grid::Grid;

const WRITTEN_CELLS: usize = 16;

pub fn is_vector(grid: Grid) -> bool {
    grid.height == 1 && grid.width <= WRITTEN_CELLS
}

/// Such as `(1, −1, 0)`; a silent neuron is 0.
pub fn vector(cells: &Cells) -> String {
    let signs: Vec<&str> =
        (0..cells.len()).map(|i| ["−1", "0", "1"][(cells.get(i) + 1) as usize]).collect();
    format!("({})", signs.join(", "))
}
