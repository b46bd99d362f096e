//! Learning rules. Each trains in short pieces, so that a worker can answer in between, and
//! none builds the N by N matrix unless it must.

mod covariance;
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

use std::sync::Arc;

pub use damage::Damage;
pub use descriptor::{Family, Rule};
pub use hebb::Hebb;
pub use matrix::Matrix;

use super::couplings::Couplings;
use super::training::{Epochs, Trainer};
use crate::math::neuron::Activation;
use crate::math::patterns::Patterns;
use crate::math::work::Work;

/// Training yields after about this many operations, so that it can be cancelled.
pub(super) const PIECE: usize = 1 << 20;

/// Whether neurons keep the connections to themselves that a rule gives them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Diagonal {
    #[default]
    Zero,
    Keep,
}

/// A rule with its settings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Learning {
    pub rule: Rule,
    /// Scales the weights so that fields are of order one, where that is [a choice](Self::is_scaled).
    pub normalize: bool,
    pub diagonal: Diagonal,
    /// The kind of neuron. Only `Covariance` gives other weights for each.
    pub activation: Activation,
    /// `Covariance` only: the share of cells that are on, or `None` for that of the patterns.
    pub activity: Option<f64>,
    /// `Dense` only: the power in the energy, or `None` for the exponential.
    pub power: Option<u32>,
    /// `Dense` with a power only: whether negative overlaps count as zero.
    pub rectify: bool,
}

impl Default for Learning {
    fn default() -> Self {
        Self {
            rule: Rule::Hebb,
            normalize: true,
            diagonal: Diagonal::Zero,
            activation: Activation::Sign,
            activity: None,
            power: None,
            rectify: false,
        }
    }
}

/// The end of training.
#[derive(Clone)]
pub struct Trained {
    pub couplings: Arc<dyn Couplings>,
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
        Self { couplings: Arc::new(couplings), convergence: None }
    }
}

/// Weights that are there from the start need no training.
impl Training for Trained {
    fn advance(&mut self) -> Work<Result<Trained, Diverged>> {
        Work::Done(Ok(self.clone()))
    }
}

impl Learning {
    /// The same settings under another rule, without a diagonal that it can't give.
    pub fn under(self, rule: Rule) -> Self {
        let diagonal = if rule.descriptor().has_diagonal { self.diagonal } else { Diagonal::Zero };
        Self { rule, diagonal, ..self }
    }

    /// Whether `normalize` changes the weights or the energy.
    pub fn is_scaled(self) -> bool {
        self.rule.descriptor().is_sum || self.rule == Rule::Dense && self.power.is_some()
    }

    /// The weights are between sign neurons until [`Activation::couple`] is given them.
    pub fn train(self, patterns: Patterns) -> Box<dyn Training> {
        let patterns = Arc::new(patterns);
        let hebb = |patterns| {
            Box::new(Trained::new(Hebb::new(patterns, self.normalize).with(self.diagonal)))
        };
        match self.rule {
            Rule::Dense => Box::new(Trained::new(dense::Dense::new(patterns, self))),
            Rule::Modern => unreachable!("the continuous network has no couplings"),
            Rule::Hebb => hebb(patterns),
            // With nothing to learn, every pair rule gives zero weights.
            _ if patterns.count() == 0 => hebb(patterns),
            Rule::Covariance => Box::new(Trained::new(covariance::Covariance::new(patterns, self))),
            Rule::Storkey => storkey::train(patterns),
            Rule::Projection => Box::new(projection::Solver::new(patterns, None, self.diagonal)),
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
            Rule::Projection => {
                Box::new(projection::Solver::new(Arc::new(patterns), Some(mixing), self.diagonal))
            }
            _ => Box::new(mixing::Mixing::hebbian(Arc::new(patterns), &mixing, self)),
        }
    }
}
