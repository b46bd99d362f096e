//! What a run needs from a network's connections, however they are stored.

use std::sync::Arc;

use super::rules::Hebb;
use crate::math::cells::Cells;
use crate::math::neuron::Activation;

/// Weights computed in floating point are off by far less than this, and a field that is not
/// zero is far larger, so a field within it is a tie.
pub const ROUNDING: f64 = 1e-9;

/// The connections of a trained network. Threads can share them.
pub trait Couplings: Send + Sync {
    /// Starts to follow the fields of `state`.
    fn follow(self: Arc<Self>, state: &Cells) -> Box<dyn Fields>;

    /// `w_ij` for every j; `None` where neurons are not coupled in pairs.
    fn row(&self, i: usize) -> Option<Vec<f64>>;

    fn cost(&self) -> Cost;

    /// How far neuron `i`'s field may be from its exact value.
    fn rounding(&self, i: usize) -> f64;

    /// `rounding`, if it is known to be the same for every neuron.
    fn common_rounding(&self) -> Option<f64> {
        None
    }

    /// The most that one flip moves another neuron's field. Only exact couplings with no
    /// negative self-connection may give it.
    fn largest_shift(&self) -> Option<f64> {
        None
    }

    /// Whether `w_ij = w_ji` and no `w_ii` is negative, so that energy can't rise.
    fn descends(&self) -> bool {
        true
    }

    /// The kind of neuron that they join.
    fn activation(&self) -> Activation {
        Activation::Sign
    }

    /// Themselves, if they are Hebb's between sign neurons, which a batch can run.
    fn as_hebb(&self) -> Option<&Hebb> {
        None
    }
}

/// Running sums from which any neuron's field follows quickly. They leave out the bias, and
/// the states that they are told of are the neurons' outputs.
pub trait Fields {
    /// The field of neuron `i`, which is now in `state`.
    fn field(&self, i: usize, state: i8) -> f64;

    /// Takes note that neuron `i` has changed. Either state may be 0.
    fn change(&mut self, i: usize, from: i8, to: i8);

    fn energy(&self, state: &Cells) -> f64;

    fn duplicate(&self) -> Box<dyn Fields>;
}

impl Clone for Box<dyn Fields> {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}

/// Rough counts of operations, used only to cut work into short pieces.
#[derive(Clone, Copy)]
pub struct Cost {
    pub field: usize,
    pub change: usize,
}

/// `sum_i diagonal_i s_i^2`: what a factored energy counts for the missing self-connections.
pub fn self_energy(diagonal: &[f64], state: &Cells) -> f64 {
    state.known().ones().map(|i| diagonal[i]).sum()
}
