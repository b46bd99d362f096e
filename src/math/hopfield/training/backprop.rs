//! Back-propagation through a few graded updates, `s^t = tanh(W s^(t-1))`, from a noisy cue.
//!
//! The loss is the mean of `(s^t_i - x_i)^2` over all T steps and N neurons. Going backwards,
//! `d^t = (s^t - x + W d^(t+1)) (1 - (s^t)^2)`. As `w_ij` and `w_ji` are one weight,
//! `dL/dw_ij = 2 / (T N) sum_t (d^t_i s^(t-1)_j + d^t_j s^(t-1)_i)`.
//!
//! An epoch shows each pattern once, with fresh noise, and then takes one step of Adam.

use std::rc::Rc;
use std::sync::Arc;

use wide::f32x4;

use super::{EpochRule, Epochs, Evaluation, pairs};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::floats::{Matrix, dot, flush, sigmoid};
use crate::math::hopfield::rules::PIECE;
use crate::math::patterns::Patterns;
use crate::math::random::{Random, Stream};

/// How much of Adam's means, of the gradient and of its square, outlasts an epoch.
const DECAY: [f32; 2] = [0.9, 0.99];
/// Gradients well below this hardly move a weight.
const FLAT: f32 = 1e-6;
/// Weights of zero, at the start, have a loss of 1. This loss is clearly worse.
const DIVERGED_LOSS: f64 = 1.3;
/// Smaller numbers count as zero, long before they turn denormal.
const TINY: f32 = 1e-12;

fn vector(cells: &Bits) -> Matrix {
    let mut vector = Matrix::zeros(1, cells.len());
    for (i, cell) in vector.cells_mut(0).iter_mut().enumerate() {
        *cell = cells.sign(i).into();
    }
    vector
}

/// `sum_t d^t_i s^(t-1)_j`, added up over cues.
pub struct Gradient {
    neurons: usize,
    steps: u32,
    sums: Matrix,
}

impl Gradient {
    pub fn zero(neurons: usize, steps: u32) -> Self {
        Self { neurons, steps, sums: Matrix::zeros(neurons, neurons) }
    }

    /// `dL/dw_ij`, summed over the cues so far.
    pub fn at(&self, i: usize, j: usize) -> f64 {
        f64::from(self.unscaled(i, j)) * 2.0 / (f64::from(self.steps) * self.neurons as f64)
    }

    fn unscaled(&self, i: usize, j: usize) -> f32 {
        self.sums.cells(i)[j] + self.sums.cells(j)[i]
    }

    /// Adds the gradient of one cue's loss, and returns that loss.
    pub fn add(&mut self, weights: &Matrix, cue: &Bits, pattern: &Bits) -> f64 {
        let (neurons, steps, target) = (self.neurons, self.steps as usize, vector(pattern));
        let through_weights = |vector: &Matrix| {
            let mut product = Matrix::zeros(1, neurons);
            product.set_product(vector, weights);
            product
        };
        let mut states = vec![vector(cue)];
        for step in 0..steps {
            let mut state = through_weights(&states[step]);
            for cells in state.row_mut(0) {
                *cells = sigmoid(*cells) * 2.0 - f32x4::ONE;
            }
            states.push(state);
        }
        let (mut loss, mut deltas) = (0.0, Matrix::zeros(1, neurons));
        for step in (1..=steps).rev() {
            let state = states[step].row(0);
            let errors: Vec<f32x4> =
                state.iter().zip(target.row(0)).map(|(&s, &x)| s - x).collect();
            loss += f64::from(dot(&errors, &errors));
            deltas = through_weights(&deltas);
            for ((delta, &error), &s) in deltas.row_mut(0).iter_mut().zip(&errors).zip(state) {
                *delta = flush((error + *delta) * (f32x4::ONE - s * s), TINY);
            }
            for (i, &delta) in deltas.cells(0).iter().enumerate().filter(|(_, d)| **d != 0.0) {
                let terms = self.sums.row_mut(i).iter_mut().zip(states[step - 1].row(0));
                terms.for_each(|(sum, &before)| *sum += before * delta);
            }
        }
        loss / (steps * neurons) as f64
    }
}

pub struct Backprop {
    patterns: Arc<Patterns>,
    parameters: Epochs,
    random: Random,
    weights: Rc<Matrix>,
    gradient: Gradient,
    /// The patterns shown in this epoch, and the sum of their losses.
    shown: usize,
    loss: f64,
    /// Adam's two means for each pair, and what is left in them of their start at zero.
    means: Vec<[f32; 2]>,
    left: [f64; 2],
}

impl Backprop {
    pub fn new(patterns: Arc<Patterns>, parameters: Epochs, seed: u64) -> Self {
        let neurons = patterns.neurons();
        Self {
            patterns,
            parameters,
            random: Random::new(seed, Stream::TrainingCues),
            weights: Rc::new(Matrix::zeros(neurons, neurons)),
            gradient: Gradient::zero(neurons, parameters.steps),
            shown: 0,
            loss: 0.0,
            means: vec![[0.0; 2]; neurons * (neurons - 1) / 2],
            left: [1.0; 2],
        }
    }

    /// A weight moves by about `rate / N`, and so a field by at most about `rate`.
    fn descend(&mut self) {
        let (neurons, count) = (self.patterns.neurons(), self.patterns.count() as f32);
        self.left = [0, 1].map(|k| self.left[k] * f64::from(DECAY[k]));
        let [mean_share, square_share] = self.left.map(|left| (1.0 - left) as f32);
        let stride = (self.parameters.rate / neurons as f64) as f32 / mean_share;
        let mut weights = Matrix::zeros(neurons, neurons);
        for ((i, j), [mean, square]) in pairs(neurons).zip(&mut self.means) {
            // The offsets keep both means clear of the denormal numbers.
            let slope = self.gradient.unscaled(i, j) / count;
            *mean = DECAY[0] * *mean + (1.0 - DECAY[0]) * slope + TINY * TINY;
            *square = DECAY[1] * *square + (1.0 - DECAY[1]) * (slope * slope + FLAT * FLAT);
            let weight =
                self.weights.cells(i)[j] - stride * *mean / (*square / square_share).sqrt();
            let weight = if weight.abs() < TINY { 0.0 } else { weight };
            (weights.cells_mut(i)[j], weights.cells_mut(j)[i]) = (weight, weight);
        }
        self.weights = Rc::new(weights);
        (self.gradient, self.shown, self.loss) =
            (Gradient::zero(neurons, self.parameters.steps), 0, 0.0);
    }
}

impl EpochRule for Backprop {
    fn advance(&mut self) -> Option<Evaluation> {
        let (neurons, count) = (self.patterns.neurons(), self.patterns.count());
        if self.shown == count {
            self.descend();
            return None;
        }
        let cost = (neurons * neurons + 256) * self.parameters.steps as usize;
        for pattern in self.patterns.rows()[self.shown..].iter().take(PIECE.div_ceil(cost)) {
            let clean = Cells::from(Bits::clone(pattern));
            let cue = clean.with_noise(self.parameters.noise, self.random.word());
            self.loss += self.gradient.add(&self.weights, cue.on(), pattern);
            self.shown += 1;
        }
        let loss = self.loss / count as f64;
        (self.shown == count).then(|| Evaluation {
            weights: self.weights.clone(),
            shown: loss,
            loss,
        })
    }

    fn margin(&self) -> f64 {
        DIVERGED_LOSS - 2.0
    }

    /// To the two leading bytes, which halves a link and moves a weight by at most 0.4%.
    fn rounded(&self, weight: f32) -> f32 {
        f32::from_bits((weight.to_bits() + 0x8000) & 0xffff_0000)
    }
}
