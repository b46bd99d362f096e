//! The perceptron rule, in both directions on one matrix.
//!
//! From `W = 0`, each pair in turn is sent from x to y and then from y to x. Wherever a neuron's
//! happiness is below the margin, `x_i y_j` is added to each of its weights. All these demands
//! are linear in W, so if any matrix meets them, enough epochs find one.
//!
//! Each correction is a multiple of a stored pattern, so `W = sum_k a^k (y^k)^T + x^k (b^k)^T`,
//! where `a^k_i` and `b^k_j` total the corrections that pair k has made at each neuron. That is
//! (n + m) p whole numbers in place of n m.

use std::rc::Rc;
use std::sync::Arc;

use super::weights::{Signal, Weights};
use super::{Both, Side};
use crate::math::cells::Cells;
use crate::math::hopfield::rules::Convergence;
use crate::math::lanes::{add_scaled, dot, signed_sum};
use crate::math::patterns::Patterns;
use crate::math::work::Work;

/// The margin is this many times the size of the sending layer, which is what one correction
/// adds to a happiness. A wider one bears more noise, and takes longer to reach.
const MARGIN: f64 = 4.0;
const MOST_EPOCHS: usize = 1000;

pub struct Perceptron {
    patterns: Both<Patterns>,
    /// `a` and `b`: for each neuron, a padded vector with a number for each pair.
    corrections: Both<Vec<f64>>,
    /// How many times a layer has been shown a pair.
    shown: usize,
    /// Whether the present epoch has corrected anything.
    corrected: bool,
}

/// A layer's dot products with each of its patterns, and with each pair's corrections.
struct Sums {
    patterns: Vec<f64>,
    corrections: Vec<f64>,
}

impl Perceptron {
    /// There must be at least one pair.
    pub fn new(patterns: Both<Patterns>) -> Self {
        let zeros = |side| vec![0.0; patterns[side].neurons() * patterns[side].padded_count()];
        Self { corrections: Both::new(zeros), patterns, shown: 0, corrected: false }
    }

    /// Sends the next pair one way, and corrects the layer that receives it.
    pub fn learn(&mut self) -> Work<Convergence> {
        let (count, width) =
            (self.patterns[Side::X].count(), self.patterns[Side::X].padded_count());
        let (pair, from) = (self.shown / 2 % count, Side::BOTH[self.shown % 2]);
        let (to, margin) = (from.other(), MARGIN * self.patterns[from].neurons() as f64);
        let sums = self.sums(from, &self.patterns[from].rows()[pair].clone().into());
        let wanted = self.patterns[to].rows()[pair].clone();
        for i in 0..wanted.len() {
            let sign = f64::from(wanted.sign(i));
            if sign * self.field(to, i, &sums) < margin {
                self.corrections[to][i * width + pair] += sign;
                self.corrected = true;
            }
        }
        self.shown += 1;
        let going = Work::Going(self.shown as f64 / (2 * count * MOST_EPOCHS) as f64);
        if !self.shown.is_multiple_of(2 * count) {
            return going;
        }
        let (epochs, converged) = (self.shown / (2 * count), !std::mem::take(&mut self.corrected));
        if converged || epochs == MOST_EPOCHS {
            Work::Done(Convergence { converged, epochs })
        } else {
            going
        }
    }

    #[inline]
    fn corrections(&self, side: Side, i: usize) -> &[f64] {
        let width = self.patterns[side].padded_count();
        &self.corrections[side][i * width..][..width]
    }

    fn sums(&self, side: Side, cells: &Cells) -> Sums {
        let patterns = self.patterns[side].padded_sums(cells);
        let mut corrections = vec![0.0; patterns.len()];
        for i in cells.known().ones() {
            add_scaled(&mut corrections, cells.get(i).into(), self.corrections(side, i));
        }
        Sums { patterns, corrections }
    }

    #[inline]
    fn field(&self, side: Side, i: usize, other: &Sums) -> f64 {
        signed_sum(self.patterns[side].column(i), &other.corrections)
            + dot(self.corrections(side, i), &other.patterns)
    }
}

impl Weights for Perceptron {
    fn send(self: Arc<Self>, from: Side, cells: &Cells) -> Signal {
        let sums = self.sums(from, cells);
        Rc::new(move |i| self.field(from.other(), i, &sums))
    }

    fn cost(&self) -> usize {
        2 * self.patterns[Side::X].count()
    }
}
