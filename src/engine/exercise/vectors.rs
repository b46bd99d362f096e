//! Drawing an exercise's states and weights, and arithmetic on them.

use super::Form;
use crate::model::network::activation::Activation;
use crate::model::network::circuit::Circuit;
use crate::model::neuron::Tie;
use crate::model::random::Random;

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

/// Symmetric whole weights up to `most` in size, with a zero diagonal and no bias.
pub fn draw_circuit(random: &mut Random, n: usize, most: usize) -> Circuit {
    let upper: Vec<f64> =
        (0..n * (n - 1) / 2).map(|_| random.below(2 * most + 1) as f64 - most as f64).collect();
    symmetric(&upper, n)
}

pub fn symmetric(upper: &[f64], n: usize) -> Circuit {
    let mut weights = vec![0.0; n * n];
    for ((i, j), &weight) in Form::Triangle(n).entries().into_iter().zip(upper) {
        (weights[i * n + j], weights[j * n + i]) = (weight, weight);
    }
    Circuit { weights, bias: vec![0.0; n], activation: Activation::Sign, gain: 1.0, tie: Tie::Keep }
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
