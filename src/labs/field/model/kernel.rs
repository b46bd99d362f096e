//! Averages over a neighbourhood.

use crate::math::grid::Grid;
use crate::math::lanes::add_scaled;
use crate::math::work::Work;

/// A Gaussian is cut off at this many widths, where it has fallen to 0.03% of its peak.
const WIDTHS: f64 = 4.0;
/// About the products in one piece of work.
const PIECE: usize = 1 << 21;
/// A long line is averaged this many places at a time.
const STRIP: usize = 256;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    #[default]
    Box,
    Gaussian,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Boundary {
    #[default]
    Periodic,
    /// Beyond each edge lies the mirror image.
    Reflecting,
    /// A line with reflecting ends, held at `z(-x) = -z(x)` about its middle.
    Odd,
}

/// Weights of total 1 along one axis. On a lattice, the kernel is the product of two of them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Kernel {
    pub shape: Shape,
    /// How far a box reaches to each side, or a Gaussian's standard deviation.
    pub range: f64,
}

impl Kernel {
    fn reach(self) -> usize {
        (self.range * if self.shape == Shape::Box { 1.0 } else { WIDTHS }).ceil() as usize
    }

    /// The products that an average takes at each place.
    pub fn terms(self, grid: Grid) -> usize {
        (2 * self.reach() + 1) * if grid.height > 1 { 2 } else { 1 }
    }

    /// From the farthest place on one side to the farthest on the other.
    pub fn weights(self) -> Vec<f64> {
        let weight = |at: usize| match (self.shape, at.abs_diff(self.reach()) as f64) {
            // A range that is not whole takes in a part of the last place.
            (Shape::Box, distance) => (self.range + 1.0 - distance).min(1.0),
            (Shape::Gaussian, distance) => {
                libm::exp(-distance * distance / (2.0 * self.range * self.range))
            }
        };
        let weights: Vec<f64> = (0..=2 * self.reach()).map(weight).collect();
        let total: f64 = weights.iter().sum();
        weights.iter().map(|weight| weight / total).collect()
    }
}

/// A kernel on a grid. As a matrix it is symmetric, under every boundary.
pub struct Averager {
    grid: Grid,
    weights: Vec<f64>,
    /// The columns and the rows, continued beyond both edges by the kernel's reach.
    columns: Vec<usize>,
    rows: Vec<usize>,
}

/// `n * values` in the making: first along the rows, then down the columns.
pub struct Average {
    values: Vec<f64>,
    across: Vec<f64>,
    down: Vec<f64>,
}

impl Average {
    pub fn of(values: Vec<f64>) -> Self {
        Self { across: Vec::with_capacity(values.len()), down: Vec::new(), values }
    }
}

impl Averager {
    pub fn new(kernel: Kernel, grid: Grid, boundary: Boundary) -> Self {
        let reach = kernel.reach();
        let continued = |side: usize| {
            let period = if boundary == Boundary::Periodic { side } else { 2 * side };
            let wrapped = (0..side + 2 * reach).map(|at| (at + period - reach % period) % period);
            wrapped.map(|at| if at < side { at } else { period - 1 - at }).collect()
        };
        let (columns, rows) = (continued(grid.width), continued(grid.height));
        Self { grid, weights: kernel.weights(), columns, rows }
    }

    pub fn extend(&self, average: &mut Average) -> Work<Vec<f64>, ()> {
        let Average { values, across, down } = average;
        let strip_cost = self.weights.len() * self.grid.width.min(STRIP);
        for _ in 0..PIECE.div_ceil(strip_cost) {
            if across.len() < values.len() {
                self.push_across(values, across);
            } else if self.grid.height == 1 {
                return Work::Done(std::mem::take(across));
            } else if down.len() < values.len() {
                self.push_down(across, down);
            } else {
                return Work::Done(std::mem::take(down));
            }
        }
        Work::Going(())
    }

    fn push_across(&self, values: &[f64], across: &mut Vec<f64>) {
        let (start, (x, _)) = (across.len(), self.grid.place(across.len()));
        let (row, places) = (&values[start - x..], STRIP.min(self.grid.width - x));
        let columns = &self.columns[x..x + places + self.weights.len() - 1];
        let continued: Vec<f64> = columns.iter().map(|&column| row[column]).collect();
        across.resize(start + places, 0.0);
        for (offset, &weight) in self.weights.iter().enumerate() {
            add_scaled(&mut across[start..], weight, &continued[offset..]);
        }
    }

    fn push_down(&self, across: &[f64], down: &mut Vec<f64>) {
        let (start, width) = (down.len(), self.grid.width);
        down.resize(start + width, 0.0);
        for (&weight, &row) in self.weights.iter().zip(&self.rows[start / width..]) {
            add_scaled(&mut down[start..], weight, &across[row * width..]);
        }
    }
}
