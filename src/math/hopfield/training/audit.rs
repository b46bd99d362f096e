//! What is measured once training is over: the gradient check, or the spurious endings.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::backprop::Gradient;
use super::unlearning::{Dreamer, is_spurious};
use super::{Epochs, Learned, pairs};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::floats::Matrix;
use crate::math::hopfield::rules::{Hebb, Rule};
use crate::math::patterns::Patterns;
use crate::math::random::{Random, Stream};
use crate::math::work::Work;

/// The random starts on which each network is tried.
pub const STARTS: usize = 500;
const CHECKED_WEIGHTS: usize = 8;
/// The check's cue is noisy enough for a trained network to have something left to learn.
const CHECK_NOISE: f64 = 0.35;
const NUDGE: f64 = 1e-6;
/// Single precision can't tell a smaller gradient, times N, from zero.
const FLAT: f64 = 1e-2;

/// The derivative of the loss by one weight, found in two ways.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Slope {
    pub pair: (usize, usize),
    pub backprop: f64,
    pub difference: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Findings {
    /// `error` is the widest gap between the two ways, as a share of the steepest slope.
    Gradient { slopes: Vec<Slope>, error: f64 },
    /// The shares of the same random starts that end on no pattern or inverse.
    Spurious { before: f64, after: f64 },
}

pub trait Audit {
    /// Does a short piece of the work.
    fn advance(&mut self) -> Work<Findings>;
}

pub fn begin(
    rule: Rule,
    parameters: Epochs,
    seed: u64,
    patterns: Arc<Patterns>,
    learned: &Learned,
) -> Box<dyn Audit> {
    let (neurons, random) = (patterns.neurons(), Random::new(seed, Stream::Audit));
    if rule == Rule::Backprop {
        let weights = learned.matrix(neurons);
        return Box::new(GradientCheck::new(weights, parameters.steps, &patterns, random));
    }
    let before = Dreamer::new(Arc::new(Hebb::new(patterns.clone(), true)), neurons);
    let after = Dreamer::new(learned.trained(neurons).couplings, neurons);
    let sides = [before, after].map(|dreamer| (dreamer, random.clone(), 0));
    Box::new(SpuriousCount { patterns, sides, ended: 0 })
}

struct SpuriousCount {
    patterns: Arc<Patterns>,
    /// Before and after unlearning, each with its count of spurious endings.
    sides: [(Dreamer, Random, usize); 2],
    ended: usize,
}

impl Audit for SpuriousCount {
    fn advance(&mut self) -> Work<Findings> {
        let Some((dreamer, random, spurious)) = self.sides.get_mut(self.ended / STARTS) else {
            let [before, after] = [0, 1].map(|side| self.sides[side].2 as f64 / STARTS as f64);
            return Work::Done(Findings::Spurious { before, after });
        };
        if let Some(state) = dreamer.advance(random) {
            *spurious += usize::from(is_spurious(&state, &self.patterns));
            self.ended += 1;
        }
        Work::Going(self.ended as f64 / (2 * STARTS) as f64)
    }
}

/// Sets the gradient that training uses against central differences of the loss, which is written
/// out again here, plainly and in double precision.
struct GradientCheck {
    weights: Matrix,
    steps: u32,
    cue: Bits,
    pattern: Bits,
    /// The steepest weight, then some at random.
    slopes: Vec<Slope>,
    /// Two for each weight.
    losses_taken: usize,
}

impl GradientCheck {
    fn new(weights: Matrix, steps: u32, patterns: &Patterns, mut random: Random) -> Self {
        let neurons = patterns.neurons();
        let pattern = patterns.rows()[random.below(patterns.count())].clone();
        let cue = Cells::from(pattern.clone()).with_noise(CHECK_NOISE, random.word());
        let mut gradient = Gradient::zero(neurons, steps);
        gradient.add(&weights, cue.on(), &pattern);
        let slope = |(i, j)| Slope { pair: (i, j), backprop: gradient.at(i, j), difference: 0.0 };
        let steeper = |a: &Slope, b: &Slope| a.backprop.abs().total_cmp(&b.backprop.abs());
        let mut slopes = Vec::from_iter(pairs(neurons).map(slope).max_by(steeper));
        while slopes.len() < CHECKED_WEIGHTS.min(neurons * (neurons - 1) / 2) {
            let pair = (random.below(neurons), random.below(neurons));
            if pair.0 < pair.1 && slopes.iter().all(|known| known.pair != pair) {
                slopes.push(slope(pair));
            }
        }
        Self { weights, steps, cue: cue.on().clone(), pattern, slopes, losses_taken: 0 }
    }

    /// The loss with one weight nudged.
    fn loss(&self, (a, b): (usize, usize), nudge: f64) -> f64 {
        let neurons = self.cue.len();
        let mut state: Vec<f64> = (0..neurons).map(|i| self.cue.sign(i).into()).collect();
        let mut total = 0.0;
        for _ in 0..self.steps {
            let field = |i: usize| -> f64 {
                self.weights.cells(i).iter().zip(&state).map(|(&w, s)| f64::from(w) * s).sum()
            };
            let mut fields: Vec<f64> = (0..neurons).map(field).collect();
            fields[a] += nudge * state[b];
            fields[b] += nudge * state[a];
            state = fields.into_iter().map(libm::tanh).collect();
            let errors = state.iter().enumerate().map(|(i, s)| s - f64::from(self.pattern.sign(i)));
            total += errors.map(|error| error * error).sum::<f64>();
        }
        total / (f64::from(self.steps) * neurons as f64)
    }
}

impl Audit for GradientCheck {
    fn advance(&mut self) -> Work<Findings> {
        let (at, nudge) = (self.losses_taken / 2, [NUDGE, -NUDGE][self.losses_taken % 2]);
        if let Some(pair) = self.slopes.get(at).map(|slope| slope.pair) {
            self.slopes[at].difference += self.loss(pair, nudge) / (2.0 * nudge);
            self.losses_taken += 1;
            return Work::Going(at as f64 / self.slopes.len() as f64);
        }
        let (mut gap, mut steepest) = (0.0, FLAT / self.cue.len() as f64);
        for Slope { backprop, difference, .. } in &self.slopes {
            gap = f64::max(gap, (backprop - difference).abs());
            steepest = steepest.max(difference.abs());
        }
        Work::Done(Findings::Gradient { slopes: self.slopes.clone(), error: gap / steepest })
    }
}
