//! A trained network, and a state of it with its fields at hand.

use std::rc::Rc;
use std::sync::Arc;

use super::couplings::{Couplings, Fields};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::neuron::{Activation, Tie};

/// A bias cancels the rest of a field if what is left is below this share of it.
const CANCELLED: f64 = 1e-14;

#[derive(Clone)]
pub struct Network {
    pub couplings: Arc<dyn Couplings>,
    /// One for each neuron, or one for all, or empty for none.
    pub bias: Rc<[f64]>,
    pub tie: Tie,
}

impl Network {
    pub fn bias(&self, i: usize) -> f64 {
        self.bias.get(i).or(self.bias.first()).copied().unwrap_or(0.0)
    }

    pub fn in_state(&self, cells: Cells) -> State {
        let activation = self.couplings.activation();
        let cells = match activation {
            Activation::Sign => cells,
            // Such a neuron can't be silent, only off.
            Activation::Binary => cells.on().clone().into(),
        };
        let outputs = activation.outputs(&cells);
        let pull = match *self.bias {
            [] => 0.0,
            [bias] if activation == Activation::Binary => bias * cells.on().count() as f64,
            _ => (0..cells.len()).map(|i| self.bias(i) * f64::from(outputs.get(i))).sum(),
        };
        let common = self.couplings.common_rounding().filter(|_| self.bias.len() <= 1);
        State {
            bias_energy: -pull,
            activation,
            fields: self.couplings.clone().follow(&outputs),
            is_exact: self.bias.is_empty() && common == Some(0.0),
            common: common.map(|rounding| (self.bias(0), rounding)),
            network: self.clone(),
            cells,
        }
    }

    /// All states in which no neuron would change, sorted as text. It tries all 2^N.
    pub fn stable_states(&self, neurons: usize) -> Vec<Cells> {
        // `+` sorts before `-`, and the first neuron is the highest digit.
        let nth = |code: usize| Bits::from_fn(neurons, |i| code >> (neurons - 1 - i) & 1 == 0);
        (0..1 << neurons)
            .map(|code| self.in_state(nth(code).into()))
            .filter(|state| (0..neurons).all(|i| !state.would_change(i)))
            .map(|state| state.cells)
            .collect()
    }
}

#[derive(Clone)]
pub struct State {
    network: Network,
    cells: Cells,
    fields: Box<dyn Fields>,
    bias_energy: f64,
    activation: Activation,
    /// Whether fields need neither a bias nor an allowance for rounding.
    is_exact: bool,
    /// The bias and the allowance, if they are the same for all neurons.
    common: Option<(f64, f64)>,
}

impl State {
    pub fn network(&self) -> &Network {
        &self.network
    }

    pub fn cells(&self) -> &Cells {
        &self.cells
    }

    pub fn activation(&self) -> Activation {
        self.activation
    }

    /// `h_i = sum_j w_ij s_j + b_i`, and exactly zero at a tie.
    #[inline(always)]
    pub fn field(&self, i: usize) -> f64 {
        let sum = self.fields.field(i, self.activation.output(self.cells.get(i)));
        if self.is_exact {
            return sum;
        }
        let own = || (self.network.bias(i), self.network.couplings.rounding(i));
        let (bias, rounding) = self.common.unwrap_or_else(own);
        let (field, rounding) = (sum + bias, rounding + CANCELLED * bias.abs());
        if field.abs() <= rounding { 0.0 } else { field }
    }

    /// That of the couplings, unless there is a bias.
    pub fn largest_shift(&self) -> Option<f64> {
        self.network.couplings.largest_shift().filter(|_| self.is_exact)
    }

    /// Whether an update at temperature 0 would change neuron `i`.
    #[inline(always)]
    pub fn would_change(&self, i: usize) -> bool {
        let state = self.cells.get(i);
        self.network.tie.decide(self.field(i), state) != state
    }

    /// Sets neuron `i` to +1 or -1, and says whether that changed it.
    #[inline(always)]
    pub fn set(&mut self, i: usize, to: i8) -> bool {
        let from = self.cells.get(i);
        if from != to {
            self.cells.set(i, to);
            let [from, to] = [from, to].map(|state| self.activation.output(state));
            self.fields.change(i, from, to);
            self.bias_energy -= self.network.bias(i) * f64::from(to - from);
        }
        from != to
    }

    /// `E = -1/2 sum_ij w_ij s_i s_j - sum_i b_i s_i`.
    pub fn energy(&self) -> f64 {
        self.fields.energy(&self.activation.outputs(&self.cells)) + self.bias_energy
    }
}
