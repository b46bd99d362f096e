//! The matrix between the layers, which is never built.

use std::rc::Rc;
use std::sync::Arc;

use super::{Both, Side};
use crate::math::cells::Cells;
use crate::math::hopfield::couplings::Couplings;
use crate::math::hopfield::network::Network;
use crate::math::lanes::signed_sum;
use crate::math::neuron::Tie;
use crate::math::patterns::Patterns;

/// What one layer sends: the field at each neuron of the other.
pub type Signal = Rc<dyn Fn(usize) -> f64>;

pub trait Weights: Send + Sync {
    /// `W^T x` from x, or `W y` from y.
    fn send(self: Arc<Self>, from: Side, cells: &Cells) -> Signal;

    /// About how many operations one field takes.
    fn cost(&self) -> usize;
}

/// The weights between neuron `i` of one layer and each of the other: what it alone would send.
pub fn row(weights: &Arc<dyn Weights>, sizes: Both<usize>, side: Side, i: usize) -> Vec<f64> {
    let mut alone = Cells::unknown(sizes[side]);
    alone.set(i, 1);
    (0..sizes[side.other()]).map(&*weights.clone().send(side, &alone)).collect()
}

/// `W = sum_k x^k (y^k)^T`, so `W^T x = sum_k y^k (x^k . x)`: p popcounts for a signal and p
/// additions for a field, all in whole numbers.
pub struct Hebb(pub Both<Patterns>);

impl Weights for Hebb {
    fn send(self: Arc<Self>, from: Side, cells: &Cells) -> Signal {
        let sums = self.0[from].padded_sums(cells);
        Rc::new(move |i| signed_sum(self.0[from.other()].column(i), &sums))
    }

    fn cost(&self) -> usize {
        self.0[Side::X].count()
    }
}

/// A Hopfield network's square, symmetric matrix. Each half-step is then one of its synchronous
/// sweeps, written into the other layer.
pub struct Hopfield(pub Arc<dyn Couplings>);

impl Weights for Hopfield {
    fn send(self: Arc<Self>, _: Side, cells: &Cells) -> Signal {
        let network = Network { couplings: self.0.clone(), bias: Rc::new([]), tie: Tie::Keep };
        let state = network.in_state(cells.clone());
        Rc::new(move |i| state.field(i))
    }

    fn cost(&self) -> usize {
        self.0.cost().field
    }
}
