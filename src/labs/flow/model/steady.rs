//! Where the overlaps end up at one temperature.

use serde::{Deserialize, Serialize};

use super::equation::Equation;
use super::{Overlaps, distance, size};
use crate::math::work::Work;

const MOVE: f64 = 0.25;
/// The path is looked at after each stretch of this many moves, for at most so many stretches.
const STRETCH: usize = 80;
const STRETCHES: usize = 8;

/// The range of each overlap in the long run: one value, unless they keep moving.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Steady {
    pub temperature: f64,
    pub low: Overlaps,
    pub high: Overlaps,
}

/// Follows the flow in short pieces. Near a critical temperature it would never arrive, so a
/// fixed point that it is closing in on is solved for.
pub struct Search {
    temperature: f64,
    equation: Equation,
    path: Vec<Overlaps>,
}

impl Search {
    pub fn new(mixing: &[f64], temperature: f64, start: Overlaps) -> Self {
        Self { temperature, equation: Equation::new(mixing, temperature), path: vec![start] }
    }

    /// Makes one move.
    pub fn advance(&mut self) -> Work<Steady> {
        let moves = self.path.len();
        let q = self.equation.advance(&self.path[moves - 1], MOVE);
        self.path.push(q);
        let going = Work::Going(moves as f64 / (STRETCH * STRETCHES) as f64);
        if !moves.is_multiple_of(STRETCH) {
            return going;
        }
        let last = moves == STRETCH * STRETCHES;
        let (earlier, later) = self.path[moves / 2..].split_at(moves / 4);
        let goal = self.equation.fixed_point_near(&q).filter(|point| {
            let farthest =
                |part: &[Overlaps]| part.iter().map(|q| distance(q, &point.at)).fold(0.0, f64::max);
            // A path can keep to a line of symmetry, and so settle on a saddle.
            let settled = last && size(&self.equation.velocity(&q)) < 1e-9;
            let closing =
                farthest(later) < 1e-4 || last && farthest(later) < 0.98 * farthest(earlier);
            closing && (settled || !point.kind.is_unstable())
        });
        let range = |pick: fn(f64, f64) -> f64| -> Overlaps {
            let visited = |k: usize| earlier.iter().chain(later).map(|q| q[k]).fold(q[k], pick);
            goal.map_or_else(|| std::array::from_fn(visited), |point| point.at)
        };
        if goal.is_none() && !last {
            return going;
        }
        Work::Done(Steady {
            temperature: self.temperature,
            low: range(f64::min),
            high: range(f64::max),
        })
    }
}
