//! The arithmetic of one neuron, as a frame carries it.

use serde::{Deserialize, Serialize};

use crate::model::cells::Cells;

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
}

impl Sum {
    pub fn of(weights: &[f64], cells: &Cells) -> Self {
        let mut sum = Self::default();
        for (j, &weight) in weights.iter().enumerate() {
            let term = weight * f64::from(cells.get(j));
            if term != 0.0 {
                let side = if term > 0.0 { &mut sum.for_on } else { &mut sum.for_off };
                *side = (side.0 + 1, side.1 + term);
                if sum.terms.len() < WRITTEN_TERMS {
                    sum.terms.push((weight, cells.get(j)));
                }
            }
        }
        sum
    }
}
