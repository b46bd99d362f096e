//! Drawing an exercise's states and weights, and arithmetic on them.

use crate::math::random::Random;

pub fn draw_signs(random: &mut Random, n: usize) -> Vec<f64> {
    (0..n).map(|_| random.sign().into()).collect()
}

/// Patterns of which no two are equal or each other's inverse.
pub fn draw_patterns(random: &mut Random, patterns: usize, n: usize) -> Option<Vec<Vec<f64>>> {
    let drawn: Vec<Vec<f64>> = (0..patterns).map(|_| draw_signs(random, n)).collect();
    (0..patterns)
        .all(|k| (0..k).all(|l| dot(&drawn[k], &drawn[l]).abs() < n as f64))
        .then_some(drawn)
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub fn scaled(values: &[f64], by: f64) -> Vec<f64> {
    values.iter().map(|value| value * by).collect()
}

/// Off as 0.
pub fn unipolar(signs: &[f64]) -> Vec<f64> {
    signs.iter().map(|sign| sign.max(0.0)).collect()
}
