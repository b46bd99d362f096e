//! Learning rules. Each trains in short pieces, so that a worker can answer in between, and
//! none builds the N by N matrix unless it must.

mod damage;
mod dense;
mod descriptor;
mod hebb;
mod matrix;
mod mixing;
mod overlaps;
mod paired;
mod perceptron;
mod projection;
mod storkey;

use std::rc::Rc;

pub use damage::Damage;
pub use descriptor::Rule;
pub use hebb::Hebb;
pub use matrix::Matrix;

use super::couplings::Couplings;
use super::training::{Epochs, Trainer};
use crate::math::patterns::Patterns;
use crate::math::work::Work;

/// Training stops for breath after about this many operations.
pub(super) const PIECE: usize = 1 << 20;

/// A rule with its settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Learning {
    pub rule: Rule,
    /// Scales `Hebb`, and `Dense` with a power, so that fields are of order one.
    pub normalize: bool,
    /// `Dense` only: the power in the energy, or `None` for the exponential.
    pub power: Option<u32>,
}

impl Default for Learning {
    fn default() -> Self {
        Self { rule: Rule::Hebb, normalize: true, power: None }
    }
}

/// The end of training.
#[derive(Clone)]
pub struct Trained {
    pub couplings: Rc<dyn Couplings>,
    /// For rules that repeat until they succeed.
    pub convergence: Option<Convergence>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Convergence {
    pub converged: bool,
    pub epochs: usize,
}

/// The weights outgrew floating point.
pub struct Diverged;

pub trait Training {
    /// Does a short piece of the work. Not to be called again after the last.
    fn advance(&mut self) -> Work<Result<Trained, Diverged>>;
}

impl Trained {
    pub fn new(couplings: impl Couplings + 'static) -> Self {
        Self { couplings: Rc::new(couplings), convergence: None }
    }
}

/// Weights that are there from the start need no training.
impl Training for Trained {
    fn advance(&mut self) -> Work<Result<Trained, Diverged>> {
        Work::Done(Ok(self.clone()))
    }
}

impl Learning {
    pub fn train(self, patterns: Patterns) -> Box<dyn Training> {
        let patterns = Rc::new(patterns);
        let hebb = |patterns| Box::new(Trained::new(Hebb::new(patterns, self.normalize)));
        match self.rule {
            Rule::Dense => {
                Box::new(Trained::new(dense::Dense::new(patterns, self.power, self.normalize)))
            }
            Rule::Modern => unreachable!("the continuous network has no couplings"),
            Rule::Hebb => hebb(patterns),
            // With nothing to learn, every pair rule gives zero weights.
            _ if patterns.count() == 0 => hebb(patterns),
            Rule::Storkey => storkey::train(patterns),
            Rule::Projection => Box::new(projection::Solver::new(patterns, None)),
            Rule::Perceptron => Box::new(perceptron::Perceptron::new(patterns)),
            Rule::Backprop | Rule::Unlearning => {
                Box::new(Trainer::new(self.rule, Epochs::usual(self.rule), 1, patterns))
            }
        }
    }

    /// Trains by `Projection`, or else by `Hebb`, with a p by p mixing matrix given row by row.
    pub fn train_mixed(self, patterns: Patterns, mixing: Vec<f64>) -> Box<dyn Training> {
        match self.rule {
            _ if patterns.count() == 0 => self.train(patterns),
            Rule::Projection => Box::new(projection::Solver::new(Rc::new(patterns), Some(mixing))),
            _ => Box::new(mixing::Mixing::hebbian(Rc::new(patterns), &mixing, self.normalize)),
        }
    }
}
