//! The arithmetic of one neuron, as a frame carries it.

use serde::{Deserialize, Serialize};

use crate::math::cells::Cells;
use crate::math::neuron::Activation;

/// Sums of more terms than this are given as two totals.
pub const WRITTEN_TERMS: usize = 6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Neuron {
    pub index: usize,
    pub state: i8,
    /// Its state before the latest step, if that step updated it.
    pub before: Option<i8>,
    pub clamped: bool,
    /// `None` where there are no pair weights.
    pub sum: Option<Sum>,
    pub bias: f64,
    pub field: f64,
    /// Whether the temperature is above 0.
    pub warm: bool,
    /// The chance that an update leaves it on: 0 or 1 at temperature 0.
    pub chance_on: f64,
}

/// `sum_j w_ij s_j`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sum {
    /// The first `WRITTEN_TERMS` of `(w_ij, s_j)` that are not zero.
    pub terms: Vec<(f64, i8)>,
    /// How many terms are positive, and their total; then the same for the negative ones.
    pub for_on: (usize, f64),
    pub for_off: (usize, f64),
    /// The kind of neuron whose outputs the `s_j` are.
    pub activation: Activation,
}

impl Neuron {
    /// What it puts out in a state.
    pub fn output(&self, state: i8) -> i8 {
        self.sum.as_ref().map_or(state, |sum| sum.activation.output(state))
    }
}

impl Sum {
    pub fn of(weights: &[f64], cells: &Cells) -> Self {
        let terms = weights.iter().enumerate().map(|(j, &weight)| (weight, cells.get(j)));
        let (mut for_on, mut for_off) = ((0, 0.0), (0, 0.0));
        // The signs are as good as random, so a branch on them would be slow.
        for term in terms.clone().map(|(weight, state)| weight * f64::from(state)) {
            let positive = (term + term.abs()) / 2.0;
            for_on = (for_on.0 + usize::from(term > 0.0), for_on.1 + positive);
            for_off = (for_off.0 + usize::from(term < 0.0), for_off.1 + (term - positive));
        }
        let written = terms.filter(|&(weight, state)| weight != 0.0 && state != 0);
        Self {
            terms: written.take(WRITTEN_TERMS).collect(),
            for_on,
            for_off,
            activation: Activation::Sign,
        }
    }
}
