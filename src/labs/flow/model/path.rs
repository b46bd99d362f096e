//! A solution of the flow equation, and how it ends.

use super::equation::Equation;
use super::{Overlaps, distance, dot, moved, size};

pub const STEPS_PER_SWEEP: usize = 20;
const STEP: f64 = 1.0 / STEPS_PER_SWEEP as f64;
/// Overlaps that change by less than this in a sweep are at rest.
const AT_REST: f64 = 1e-5;
/// A path is closed if it comes back to within this share of its own extent.
const CLOSED: f64 = 1e-3;
/// One call of `extend` does about this many operations.
const PIECE: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Stable,
    Cycle { period: f64 },
    Limit,
}

pub struct Path {
    equation: Equation,
    duration: f64,
    /// The overlaps at the start and after each step.
    points: Vec<Overlaps>,
}

impl Path {
    pub fn new(equation: Equation, start: Overlaps, duration: f64) -> Self {
        Self { equation, duration, points: vec![start] }
    }

    /// The last step is shorter, if the duration is not a whole number of them.
    pub fn steps(&self) -> usize {
        (self.duration * STEPS_PER_SWEEP as f64).ceil() as usize
    }

    pub fn time(&self, step: usize) -> f64 {
        (step as f64 / STEPS_PER_SWEEP as f64).min(self.duration)
    }

    pub fn points(&self) -> &[Overlaps] {
        &self.points
    }

    pub fn end(&self) -> &Overlaps {
        &self.points[self.points.len() - 1]
    }

    /// Does a short piece of the work. The share that is done, or `None` once all of it is.
    pub fn extend(&mut self) -> Option<f64> {
        let (done, steps) = (self.points.len() - 1, self.steps());
        for step in done..steps.min(done + PIECE.div_ceil(self.equation.cost(STEP))) {
            let time = STEP.min(self.duration - self.time(step));
            self.points.push(self.equation.advance(self.end(), time));
        }
        (self.points.len() <= steps).then(|| self.points.len() as f64 / steps as f64)
    }

    pub fn outcome(&self) -> Outcome {
        let (end, tremor) = (self.end(), self.equation.tremor(STEP));
        let lately = self.points.len().checked_sub(2 * STEPS_PER_SWEEP);
        let trembles = lately
            .is_some_and(|from| self.points[from..].iter().all(|q| distance(q, end) < tremor));
        if trembles || size(&self.equation.velocity(end)) < AT_REST {
            return Outcome::Stable;
        }
        self.period().map_or(Outcome::Limit, |period| Outcome::Cycle { period })
    }

    /// Looks back for the last time that the path crossed the plane through its end, at right
    /// angles to the flow there, in the same direction and at the same place.
    fn period(&self) -> Option<f64> {
        let (end, tremor) = (self.end(), self.equation.tremor(STEP));
        let heading = self.equation.velocity(end);
        let ahead = |q: &Overlaps| dot(&moved(q, -1.0, end), &heading);
        let mut extent: f64 = 0.0;
        for (step, pair) in self.points.windows(2).enumerate().rev().skip(1) {
            extent = extent.max(distance(&pair[1], end));
            let reach = CLOSED * extent + tremor;
            let near = distance(&pair[0], end) <= 2.0 * distance(&pair[0], &pair[1]) + reach;
            if !(near && extent > 8.0 * tremor && ahead(&pair[0]) < 0.0 && ahead(&pair[1]) >= 0.0) {
                continue;
            }
            let after = |time| self.equation.advance(&pair[0], time);
            let (mut early, mut late) = (0.0, STEP);
            for _ in 0..24 {
                let middle = (early + late) / 2.0;
                *if ahead(&after(middle)) < 0.0 { &mut early } else { &mut late } = middle;
            }
            if distance(&after(late), end) <= reach {
                return Some(self.duration - self.time(step) - late);
            }
        }
        None
    }
}
