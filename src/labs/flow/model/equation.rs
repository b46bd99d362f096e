//! `dq/dt = -q + mean over e in {-1, +1}^p of e tanh(e . A q / T)`.

use super::linear::Square;
use super::{Overlaps, dot, moved, signs};

/// Below this share of A's norm, a temperature counts as that much, so that T = 0 is a limit.
const COLDEST: f64 = 1e-6;
/// One move is cut into at most this many steps, however cold it is.
const MOST_CUTS: f64 = 64.0;

#[derive(Clone)]
pub struct Equation {
    /// `A / T`.
    gain: Square,
    /// One of each pair e and -e, whose terms are equal.
    signs: Vec<Overlaps>,
}

/// The temperature at which the equation is solved. `mixing` is A, row by row.
pub fn solved_at(mixing: &[f64], temperature: f64) -> f64 {
    temperature.max(COLDEST * Square::from_rows(mixing).norm()).max(f64::MIN_POSITIVE)
}

/// Below this temperature q = 0 is unstable; `None` if it never is.
pub fn critical_temperature(mixing: &[f64]) -> Option<f64> {
    let matrix = Square::from_rows(mixing);
    Some(matrix.growth()).filter(|&growth| growth > COLDEST * matrix.norm())
}

impl Equation {
    pub fn new(mixing: &[f64], temperature: f64) -> Self {
        let gain = Square::from_rows(mixing).over(solved_at(mixing, temperature));
        let codes = 0..1 << (gain.side - 1);
        Self { gain, signs: codes.map(|code| signs(code, gain.side)).collect() }
    }

    pub fn patterns(&self) -> usize {
        self.gain.side
    }

    pub(super) fn gain(&self) -> &Square {
        &self.gain
    }

    /// The mean of `e tanh(e . y)`: the overlaps that the neurons head for, at `y = A q / T`.
    pub(super) fn response(&self, pull: &Overlaps) -> Overlaps {
        let add = |sum, e: &Overlaps| moved(&sum, libm::tanh(dot(e, pull)), e);
        let sum = self.signs.iter().fold(Overlaps::default(), add);
        sum.map(|sum| sum / self.signs.len() as f64)
    }

    /// The derivative of `response`.
    pub(super) fn slope(&self, pull: &Overlaps) -> Square {
        let tangents = self.signs.iter().map(|e| libm::tanh(dot(e, pull)));
        let slopes: Vec<f64> = tangents.map(|tangent| 1.0 - tangent * tangent).collect();
        let sum = |k: usize, l: usize| -> f64 {
            self.signs.iter().zip(&slopes).map(|(e, slope)| e[k] * e[l] * slope).sum()
        };
        Square::from_fn(self.patterns(), sum).over(self.signs.len() as f64)
    }

    pub fn velocity(&self, q: &Overlaps) -> Overlaps {
        moved(&self.response(&self.gain.apply(q)), -1.0, q)
    }

    /// How many steps would follow the sharpest turn that the flow can make in this time.
    fn cuts_needed(&self, time: f64) -> f64 {
        (time * (1.0 + self.gain.norm())).ceil().max(1.0)
    }

    /// How far a path made in moves of this length may tremble about a line on which the flow
    /// reverses. Zero, unless it is too cold for the turn there to be followed.
    pub(super) fn tremor(&self, time: f64) -> f64 {
        if self.cuts_needed(time) > MOST_CUTS { 4.0 * time / MOST_CUTS } else { 0.0 }
    }

    /// About how many operations `advance` takes.
    pub fn cost(&self, time: f64) -> usize {
        self.cuts_needed(time).min(MOST_CUTS) as usize * 4 * 48 * (self.signs.len() + 1)
    }

    /// The overlaps a short time later, by the classical Runge-Kutta method.
    pub fn advance(&self, from: &Overlaps, time: f64) -> Overlaps {
        let cuts = self.cuts_needed(time).min(MOST_CUTS);
        let step = time / cuts;
        (0..cuts as usize).fold(*from, |q, _| {
            let a = self.velocity(&q);
            let b = self.velocity(&moved(&q, step / 2.0, &a));
            let c = self.velocity(&moved(&q, step / 2.0, &b));
            let d = self.velocity(&moved(&q, step, &c));
            std::array::from_fn(|k| q[k] + step / 6.0 * (a[k] + 2.0 * (b[k] + c[k]) + d[k]))
        })
    }
}
