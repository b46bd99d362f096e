//! Square matrices of weights that no rule has learned, row by row.

use super::rules::Diagonal;
use crate::math::random::{Random, Stream};

/// Every weight is drawn from the standard normal distribution.
pub fn random(neurons: usize, diagonal: Diagonal, seed: u64) -> Vec<f64> {
    let mut random = Random::new(seed, Stream::DrawnWeights);
    let draws = std::iter::repeat_with(|| random.normal_pair()).flatten();
    let mut weights: Vec<f64> = draws.take(neurons * neurons).collect();
    if diagonal == Diagonal::Zero {
        weights.iter_mut().step_by(neurons + 1).for_each(|weight| *weight = 0.0);
    }
    weights
}

/// `(W + W^T) / 2`.
pub fn symmetrised(weights: &[f64]) -> Vec<f64> {
    let n = weights.len().isqrt();
    (0..n * n).map(|at| (weights[at] + weights[at % n * n + at / n]) / 2.0).collect()
}
