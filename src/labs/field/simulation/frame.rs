//! What the page draws of the field lab.

use serde::{Deserialize, Serialize};

use super::Field;
use crate::math::grid::Grid;
use crate::runtime::levels::Levels;

/// The most columns and rows in the picture of a line's past.
const HISTORY: Grid = Grid::new(400, 150);

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub grid: Grid,
    pub z: Levels,
    /// With stored patterns: the one whose local overlap is largest in size, at each place.
    #[serde(with = "serde_bytes")]
    pub leaders: Vec<u8>,
    /// The local overlap with that pattern.
    pub local: Levels,
    /// On a line.
    pub past: Option<Past>,
    pub walls: Option<usize>,
}

/// A line as it was at every `stride`th step so far, row by row.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Past {
    pub columns: usize,
    pub stride: usize,
    pub z: Levels,
}

/// The rows of `Past`, up to the furthest step that the run has reached.
pub struct History {
    columns: usize,
    stride: usize,
    z: Vec<f64>,
}

impl History {
    pub fn new(places: usize, steps: usize) -> Self {
        let (columns, stride) = (places.min(HISTORY.width), steps.div_ceil(HISTORY.height).max(1));
        Self { columns, stride, z: Vec::new() }
    }

    pub fn record(&mut self, step: usize, z: &[f64]) {
        if step == self.z.len() / self.columns * self.stride {
            let (line, row) = (Grid::new(z.len(), 1), Grid::new(self.columns, 1));
            self.z.extend((0..row.width).map(|column| z[line.under(row, column)]));
        }
    }

    fn until(&self, step: usize) -> Past {
        let Self { columns, stride, ref z } = *self;
        Past { columns, stride, z: Levels::new(&z[..(step / stride + 1) * columns]) }
    }
}

impl Field {
    pub(super) fn make_frame(&self) -> Frame {
        let mut local = self.state.local.first().cloned().unwrap_or_default();
        let mut leaders = vec![0; local.len()];
        for (k, overlaps) in (0..).zip(&self.state.local).skip(1) {
            for ((best, leader), &q) in local.iter_mut().zip(&mut leaders).zip(overlaps) {
                if q.abs() > best.abs() {
                    (*best, *leader) = (q, k);
                }
            }
        }
        Frame {
            grid: self.scene.grid,
            z: Levels::new(&self.state.z),
            leaders,
            local: Levels::new(&local),
            past: self.scene.is_line().then(|| self.history.until(self.step)),
            walls: self.walls(),
        }
    }
}
