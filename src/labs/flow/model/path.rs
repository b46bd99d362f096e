//! A solution of the flow equation, and how it ends.

use super::equation::Equation;
use super::{Overlaps, distance, dot, moved, size};
use crate::math::work::Work;

pub const STEPS_PER_SWEEP: usize = 20;
const STEP: f64 = 1.0 / STEPS_PER_SWEEP as f64;
/// Overlaps that change by less than this in a sweep have settled.
const SETTLED: f64 = 1e-5;
/// A path is closed if it comes back to within this share of its own extent.
const CLOSED: f64 = 1e-3;
/// A loop is tested by a path that starts at this share of its size.
const SHRUNK: f64 = 0.9;
/// One call of `extend` does about this many operations.
const PIECE: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Stable,
    Cycle {
        period: f64,
    },
    /// It goes round almost the same loop again and again, but closes in on a fixed point.
    Spiral {
        centre: Overlaps,
    },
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

    pub fn extend(&mut self) -> Work {
        let (done, steps) = (self.points.len() - 1, self.steps());
        for step in done..steps.min(done + PIECE.div_ceil(self.equation.cost(STEP))) {
            let time = STEP.min(self.duration - self.time(step));
            self.points.push(self.equation.advance(self.end(), time));
        }
        match self.points.len() {
            points if points <= steps => Work::Going(points as f64 / steps as f64),
            _ => Work::DONE,
        }
    }

    pub fn outcome(&self) -> Outcome {
        let (end, tremor) = (self.end(), self.equation.tremor(STEP));
        let lately = self.points.len().checked_sub(2 * STEPS_PER_SWEEP);
        let trembles = lately
            .is_some_and(|from| self.points[from..].iter().all(|q| distance(q, end) < tremor));
        if trembles || size(&self.equation.velocity(end)) < SETTLED {
            return Outcome::Stable;
        }
        let Some(period) = self.period() else {
            return Outcome::Limit;
        };
        self.sink(period).map_or(Outcome::Cycle { period }, |centre| Outcome::Spiral { centre })
    }

    /// The fixed point that the last loop is closing in on, if any. A limit cycle attracts from
    /// inside too, so a path that starts a little nearer its centre moves out again.
    fn sink(&self, period: f64) -> Option<Overlaps> {
        let (end, lap) = (self.end(), self.lap(self.end(), period));
        let mean =
            lap.iter().fold(Overlaps::default(), |sum, q| moved(&sum, 1.0 / lap.len() as f64, q));
        let point = self.equation.fixed_point_near(&mean);
        let centre = point.filter(|point| !point.kind.is_unstable())?.at;
        let spread = |lap: &[Overlaps]| -> f64 {
            lap.iter().map(|q| moved(q, -1.0, &centre)).map(|away| dot(&away, &away)).sum()
        };
        let mut inner = vec![moved(&centre, SHRUNK, &moved(end, -1.0, &centre))];
        for _ in 0..3 {
            inner = self.lap(&inner[inner.len() - 1], period);
        }
        (spread(&inner) < 1.01 * SHRUNK * SHRUNK * spread(&lap)).then_some(centre)
    }

    /// The overlaps at even times through one period, after the start.
    fn lap(&self, start: &Overlaps, period: f64) -> Vec<Overlaps> {
        let (steps, mut q) = ((period / STEP).ceil(), *start);
        let next = |_| {
            q = self.equation.advance(&q, period / steps);
            q
        };
        (0..steps as usize).map(next).collect()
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
