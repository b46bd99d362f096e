//! Values over the steps of a run, thinned so that a run of any length fits in a frame.

use serde::{Deserialize, Serialize};

const MOST_POINTS: usize = 600;

/// Point k is at step `k * stride`. The stride doubles whenever the points become too many.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Curve {
    stride: u64,
    points: Vec<Vec<f64>>,
}

impl Curve {
    pub fn new(start: Vec<f64>, stride: u64) -> Self {
        Self { stride: stride.max(1), points: vec![start] }
    }

    /// The step of the next point.
    pub fn next_step(&self) -> u64 {
        self.points.len() as u64 * self.stride
    }

    pub fn push(&mut self, values: Vec<f64>) {
        self.points.push(values);
        if self.points.len() > MOST_POINTS {
            self.points = std::mem::take(&mut self.points).into_iter().step_by(2).collect();
            self.stride *= 2;
        }
    }

    /// The steps and values of one of the measures.
    pub fn series(&self, measure: usize) -> impl Iterator<Item = (u64, f64)> {
        (0..)
            .zip(&self.points)
            .filter_map(move |(k, values)| Some((k * self.stride, *values.get(measure)?)))
    }
}
