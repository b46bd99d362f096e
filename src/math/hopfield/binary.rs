//! Neurons that put out 1 or 0, on any weights between pairs.
//!
//! To the weights, a neuron that is off is the same as a silent sign neuron. So every rule keeps
//! its own fast path, and the network's state tells it of outputs in place of signs.

use std::sync::Arc;

use super::couplings::{Cost, Couplings, Fields};
use crate::math::cells::Cells;
use crate::math::neuron::Activation::{self, Binary};

impl Activation {
    /// The same weights, between neurons of this kind.
    pub fn couple(self, weights: Arc<dyn Couplings>) -> Arc<dyn Couplings> {
        match self {
            Self::Sign => weights,
            Self::Binary => Arc::new(BinaryCouplings(weights)),
        }
    }
}

struct BinaryCouplings(Arc<dyn Couplings>);

impl Couplings for BinaryCouplings {
    fn follow(self: Arc<Self>, state: &Cells) -> Box<dyn Fields> {
        self.0.clone().follow(state)
    }

    fn row(&self, i: usize) -> Option<Vec<f64>> {
        self.0.row(i)
    }

    fn cost(&self) -> Cost {
        self.0.cost()
    }

    fn rounding(&self, i: usize) -> f64 {
        self.0.rounding(i)
    }

    fn common_rounding(&self) -> Option<f64> {
        self.0.common_rounding()
    }

    fn largest_shift(&self) -> Option<f64> {
        self.0.largest_shift().map(|shift| shift * Binary.half_step())
    }

    fn descends(&self) -> bool {
        self.0.descends()
    }

    fn activation(&self) -> Activation {
        Binary
    }
}
