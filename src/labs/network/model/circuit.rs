//! A matrix of weights between neurons of any kind, whose states are numbers.

use serde::{Deserialize, Serialize};

use super::activation::Activation;
use super::notation::Notation;
use crate::math::neuron::Tie;

/// A field below this share of the sum of its terms' sizes is a tie: 0.1 + 0.2 - 0.3 is zero.
const CANCELLED: f64 = 1e-12;
/// A neuron that an update would move by no more than this is at rest.
pub const AT_REST: f64 = 1e-6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Circuit {
    /// Row by row; row i leads into neuron i.
    pub weights: Vec<f64>,
    pub bias: Vec<f64>,
    pub activation: Activation,
    /// Multiplies the field of a neuron that has more than two states.
    pub gain: f64,
    pub tie: Tie,
    pub notation: Notation,
}

impl Circuit {
    pub fn neurons(&self) -> usize {
        self.bias.len()
    }

    pub fn row(&self, i: usize) -> &[f64] {
        &self.weights[i * self.neurons()..][..self.neurons()]
    }

    /// `sum_j w_ij s_j`.
    fn pull(&self, i: usize, values: &[f64]) -> f64 {
        self.row(i).iter().zip(values).map(|(weight, value)| weight * value).sum()
    }

    /// `h_i = sum_j w_ij s_j + b_i`, and exactly zero at a tie.
    pub fn field(&self, i: usize, values: &[f64]) -> f64 {
        let field = self.pull(i, values) + self.bias[i];
        let terms = self.row(i).iter().zip(values).map(|(weight, value)| (weight * value).abs());
        if field.abs() <= CANCELLED * (terms.sum::<f64>() + self.bias[i].abs()) {
            0.0
        } else {
            field
        }
    }

    pub fn fields(&self, values: &[f64]) -> Vec<f64> {
        (0..self.neurons()).map(|i| self.field(i, values)).collect()
    }

    /// The output after an update at temperature 0, of a neuron whose output is now `value`.
    pub fn respond(&self, field: f64, value: f64) -> f64 {
        let activation = self.activation;
        activation.unipolar(match activation {
            Activation::Sign | Activation::Binary => {
                self.tie.decide(field, activation.cell(value)).into()
            }
            Activation::Saturating => (self.gain * field).clamp(-1.0, 1.0),
            Activation::Tanh | Activation::Sigmoid => libm::tanh(self.gain * field),
        })
    }

    pub fn is_restless(&self, field: f64, value: f64) -> bool {
        (self.respond(field, value) - value).abs() > AT_REST
    }

    /// An energy, but exactly zero if it is only what rounding has left of zero.
    pub fn tidy(&self, energy: f64) -> f64 {
        if energy.abs() <= CANCELLED * (size(&self.weights) + size(&self.bias)) {
            0.0
        } else {
            energy
        }
    }

    /// `sum_ij w_ij s_i s_j`, `sum_i b_i s_i`, and the neurons' leaks over the gain.
    pub fn energy_terms(&self, values: &[f64]) -> [f64; 3] {
        let sum = |term: &dyn Fn(usize) -> f64| (0..self.neurons()).map(term).sum::<f64>();
        [
            sum(&|i| values[i] * self.pull(i, values)),
            sum(&|i| values[i] * self.bias[i]),
            sum(&|i| self.activation.leak(values[i])) / self.gain,
        ]
    }

    /// Hopfield's energy, with the term of 1984 for graded neurons.
    pub fn energy(&self, values: &[f64]) -> f64 {
        let [pairs, biases, leaks] = self.energy_terms(values);
        let energy = (leaks - pairs / 2.0 - biases) * self.notation.energy_scale();
        // The energy of graded neurons really does come as near to zero as one likes.
        if self.activation.is_two_state() { self.tidy(energy) } else { energy }
    }

    /// The energy that the engine of sign neurons gives, as it is written here.
    pub fn written_energy(&self, energy: f64) -> f64 {
        self.tidy(energy) * self.notation.energy_scale()
    }

    pub fn self_connections(&self) -> impl Iterator<Item = f64> {
        (0..self.neurons()).map(|i| self.row(i)[i])
    }
}

fn size(row: &[f64]) -> f64 {
    row.iter().map(|weight| weight.abs()).sum()
}

/// Whether `w_ij = w_ji`, to within the rounding of a learning rule.
pub fn is_symmetric(weights: &[f64]) -> bool {
    let n = weights.len().isqrt();
    let rounding = CANCELLED * weights.iter().fold(0.0, |most, weight| weight.abs().max(most));
    (0..n).all(|i| (0..i).all(|j| (weights[i * n + j] - weights[j * n + i]).abs() <= rounding))
}

/// The gain times the largest sum of sizes in a row: a bound on how fast continuous time can be.
pub fn stiffness(weights: &[f64], gain: f64) -> f64 {
    gain * weights.chunks(weights.len().isqrt()).map(size).fold(0.0, f64::max)
}
