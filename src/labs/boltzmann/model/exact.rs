//! A general machine's distribution, from all its 2^N states.
//!
//! The energy is a sum of products of states, and a correlation is the mean of such a product. So
//! one Walsh-Hadamard transform gives every energy, or every correlation, in N 2^N additions.

use serde::{Deserialize, Serialize};

use super::general::{General, State};

/// Mixes every two entries whose indices differ in one bit, for each bit in turn.
fn transform(values: &mut [f64], mix: impl Fn(f64, f64) -> (f64, f64)) {
    for bit in 0..values.len().ilog2() {
        for block in values.chunks_exact_mut(2 << bit) {
            let (clear, set) = block.split_at_mut(1 << bit);
            for (clear, set) in clear.iter_mut().zip(set) {
                (*clear, *set) = mix(*clear, *set);
            }
        }
    }
}

/// `E = -sum_(j < i) w_ij s_i s_j - sum_i b_i s_i`, for each state.
pub fn energies(machine: &General) -> Vec<f64> {
    let mut terms = vec![0.0; 1 << machine.neurons()];
    for (i, bias) in machine.bias.iter().enumerate() {
        terms[1 << i] = -bias;
        for (j, weight) in machine.row(i)[..i].iter().enumerate() {
            terms[1 << i | 1 << j] = -weight;
        }
    }
    transform(&mut terms, |without, with| (without - with, without + with));
    terms
}

/// The means of `s_i s_j` and of `s_i` in one phase of learning.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Moments {
    /// Row by row.
    pub pairs: Vec<f64>,
    pub means: Vec<f64>,
}

impl Moments {
    /// `chances` has an entry for each state.
    pub fn of(mut chances: Vec<f64>) -> Self {
        let n = chances.len().ilog2() as usize;
        transform(&mut chances, |off, on| (on + off, on - off));
        Self {
            pairs: (0..n * n).map(|at| chances[1 << (at / n) ^ 1 << (at % n)]).collect(),
            means: (0..n).map(|i| chances[1 << i]).collect(),
        }
    }
}

/// `P(v, h) = P(v) P(h | v)`, each factor found apart so that neither underflows.
pub struct Distribution {
    /// `ln P(v)` for each state of the visible neurons.
    log_visible: Vec<f64>,
    /// `P(h | v)` for each state.
    hidden: Vec<f64>,
}

/// Turns logarithms of weights into shares of 1, and returns the logarithm of their sum.
pub fn normalise(values: &mut [f64], stride: usize) -> f64 {
    let top = values.iter().step_by(stride).fold(f64::NEG_INFINITY, |top, &value| top.max(value));
    let mut sum = 0.0;
    for value in values.iter_mut().step_by(stride) {
        *value = if *value == top { 1.0 } else { libm::exp(*value - top) };
        sum += *value;
    }
    values.iter_mut().step_by(stride).for_each(|value| *value /= sum);
    top + libm::log(sum)
}

impl Distribution {
    /// A state of infinite energy never occurs.
    pub fn new(energies: &[f64], visible: usize, temperature: f64) -> Self {
        let mut hidden: Vec<f64> = energies.iter().map(|energy| -energy / temperature).collect();
        let states = 1 << visible;
        let mut log_visible: Vec<f64> =
            (0..states).map(|v| normalise(&mut hidden[v..], states)).collect();
        let log_total = normalise(&mut log_visible.clone(), 1);
        log_visible.iter_mut().for_each(|value| *value -= log_total);
        Self { log_visible, hidden }
    }

    /// `P(v)` for each state of the visible neurons.
    pub fn visible(&self) -> Vec<f64> {
        self.log_visible.iter().map(|&value| libm::exp(value)).collect()
    }

    /// The chance of each state, if those of the visible neurons come with these `chances`.
    pub fn given(&self, chances: &[f64]) -> Vec<f64> {
        self.hidden.iter().zip(chances.iter().cycle()).map(|(h, v)| h * v).collect()
    }

    /// The Kullback-Leibler divergence `sum_v D(v) ln(D(v) / P(v))` from the data D, in nats.
    pub fn divergence(&self, data: &[f64]) -> f64 {
        let terms = data.iter().zip(&self.log_visible).filter(|(share, _)| **share > 0.0);
        terms.map(|(&share, log)| share * (libm::log(share) - log)).sum::<f64>().max(0.0)
    }

    /// The likeliest state that has these visible neurons.
    pub fn likeliest(&self, v: State) -> State {
        let states = (v..self.hidden.len()).step_by(self.log_visible.len());
        states.max_by(|&a, &b| self.hidden[a].total_cmp(&self.hidden[b])).unwrap_or(v)
    }
}

/// Half the sum of the differences between two distributions.
pub fn total_variation(a: impl Iterator<Item = f64>, b: &[f64]) -> f64 {
    a.zip(b).map(|(a, b)| (a - b).abs()).sum::<f64>() / 2.0
}
