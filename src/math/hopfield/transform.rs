//! Invariant recognition. Each neuron gets one extra connection, from the cell to which a shift,
//! a turn or a mirror would move it. These carry an unfamiliar state backwards, one move a sweep,
//! until it lines up with a stored pattern, whose pull is stronger and holds it.

use std::sync::Arc;

use super::couplings::{Cost, Couplings, Fields};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::grid::Grid;

/// Covers the rounding of adding the extra weight to a field.
const CANCELLED: f64 = 1e-14;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transform {
    /// Right and down, wrapping around.
    Shift(i32, i32),
    /// A quarter turn clockwise, of a square grid.
    Rotate,
    /// Left for right.
    Mirror,
}

impl Transform {
    /// Where cell `i` is after `times` transformations; a negative number goes backwards.
    #[inline]
    pub fn moved(self, grid: Grid, i: usize, times: i32) -> usize {
        let ((x, y), right, bottom) = (grid.place(i), grid.width - 1, grid.height - 1);
        let wrap = |at: usize, by: i32, side: usize| {
            (at as i64 + i64::from(by) * i64::from(times)).rem_euclid(side as i64) as usize
        };
        let (x, y) = match self {
            Self::Shift(dx, dy) => (wrap(x, dx, grid.width), wrap(y, dy, grid.height)),
            Self::Rotate => [(x, y), (bottom - y, x), (right - x, bottom - y), (y, right - x)]
                [times.rem_euclid(4) as usize],
            Self::Mirror => (if times % 2 == 0 { x } else { right - x }, y),
        };
        grid.index(x, y)
    }

    /// `cells` after `times` transformations.
    pub fn apply(self, grid: Grid, cells: &Cells, times: i32) -> Cells {
        let apply =
            |bits: &Bits| Bits::from_fn(bits.len(), |i| bits.get(self.moved(grid, i, -times)));
        Cells::new(&apply(cells.on()), apply(cells.known()))
    }
}

/// A memory's couplings with the transformation's added.
pub struct Carried {
    pub memory: Arc<dyn Couplings>,
    pub transform: Transform,
    pub grid: Grid,
    pub weight: f64,
}

impl Carried {
    fn source(&self, i: usize) -> usize {
        self.transform.moved(self.grid, i, 1)
    }
}

impl Couplings for Carried {
    fn follow(self: Arc<Self>, state: &Cells) -> Box<dyn Fields> {
        let agreement =
            (0..state.len()).map(|i| i32::from(state.get(i) * state.get(self.source(i)))).sum();
        Box::new(Carrying {
            memory: self.memory.clone().follow(state),
            carried: self,
            cells: state.clone(),
            agreement,
        })
    }

    fn row(&self, i: usize) -> Option<Vec<f64>> {
        let mut row = self.memory.row(i)?;
        row[self.source(i)] += self.weight;
        Some(row)
    }

    fn cost(&self) -> Cost {
        let Cost { field, change } = self.memory.cost();
        Cost { field: field + 32, change: change + 64 }
    }

    fn rounding(&self, i: usize) -> f64 {
        self.memory.rounding(i) + CANCELLED * self.weight
    }

    fn descends(&self) -> bool {
        self.memory.descends() && self.transform == Transform::Mirror
    }
}

#[derive(Clone)]
struct Carrying {
    carried: Arc<Carried>,
    memory: Box<dyn Fields>,
    cells: Cells,
    /// `sum_i s_i s_source(i)`.
    agreement: i32,
}

impl Fields for Carrying {
    fn field(&self, i: usize, state: i8) -> f64 {
        self.memory.field(i, state)
            + self.carried.weight * f64::from(self.cells.get(self.carried.source(i)))
    }

    fn change(&mut self, i: usize, from: i8, to: i8) {
        let Carried { transform, grid, .. } = *self.carried;
        let [source, target] = [1, -1].map(|times| transform.moved(grid, i, times));
        // A cell that stays in place is its own source.
        let others =
            if source == i { from + to } else { self.cells.get(source) + self.cells.get(target) };
        self.agreement += i32::from((to - from) * others);
        self.cells.set(i, to);
        self.memory.change(i, from, to);
    }

    fn energy(&self, state: &Cells) -> f64 {
        self.memory.energy(state) - self.carried.weight * f64::from(self.agreement) / 2.0
    }

    fn duplicate(&self) -> Box<dyn Fields> {
        Box::new(self.clone())
    }
}
