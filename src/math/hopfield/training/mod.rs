//! Rules that improve a symmetric matrix epoch by epoch: `backprop` and `unlearning`.
//!
//! The weights change once in each epoch, so a shorter training is the start of a longer one.

pub mod audit;
mod backprop;
mod unlearning;

use std::rc::Rc;
use std::sync::Arc;

use super::rules::{self, Convergence, Diverged, Rule, Trained, Training};
use crate::math::floats::Matrix;
use crate::math::guard::Guard;
use crate::math::patterns::Patterns;
use crate::math::work::Work;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Epochs {
    pub epochs: u32,
    pub rate: f64,
    /// `Backprop` only: the share of cells flipped in a cue, and the updates that follow it.
    pub noise: f64,
    pub steps: u32,
}

impl Epochs {
    pub fn usual(rule: Rule) -> Self {
        let (epochs, rate) = if rule == Rule::Backprop { (200, 1.0) } else { (40, 0.01) };
        Self { epochs, rate, noise: 0.15, steps: 3 }
    }

    /// Neurons squared, times the graded updates or the dreams of all epochs.
    pub fn work(self, rule: Rule, neurons: usize, patterns: usize) -> u64 {
        let passes = match rule {
            Rule::Backprop => patterns * self.steps as usize,
            Rule::Unlearning => unlearning::dreams_per_epoch(patterns),
            _ => 0,
        };
        (neurons as u64).pow(2) * passes as u64 * u64::from(self.epochs)
    }
}

/// What training leaves.
#[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Learned {
    /// `w_ij` for i < j, row by row.
    pub weights: Vec<f32>,
    /// The loss, or the share of spurious dreams, at the start and after each epoch.
    pub curve: Rc<[f64]>,
    /// If training diverged, the earlier epoch whose weights these are.
    pub kept: Option<u32>,
}

impl Learned {
    fn matrix(&self, neurons: usize) -> Matrix {
        let mut matrix = Matrix::zeros(neurons, neurons);
        for ((i, j), &weight) in pairs(neurons).zip(&self.weights) {
            (matrix.cells_mut(i)[j], matrix.cells_mut(j)[i]) = (weight, weight);
        }
        matrix
    }

    pub fn trained(&self, neurons: usize) -> Trained {
        Trained::new(rules::Matrix::symmetric(neurons, &self.matrix(neurons)))
    }
}

fn pairs(neurons: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..neurons).flat_map(move |i| (i + 1..neurons).map(move |j| (i, j)))
}

/// Some weights, and how they did.
struct Evaluation {
    weights: Rc<Matrix>,
    /// The point of the curve.
    shown: f64,
    /// What the guard watches.
    loss: f64,
}

trait EpochRule {
    /// Does a short piece of work. Now and then it gives the weights after 0, 1, 2… epochs.
    fn advance(&mut self) -> Option<Evaluation>;

    /// Training has diverged once the loss is above twice its start and this.
    fn margin(&self) -> f64;

    /// A weight as it is kept in the end.
    fn rounded(&self, weight: f32) -> f32 {
        weight
    }
}

pub struct Trainer {
    rule: Box<dyn EpochRule>,
    neurons: usize,
    epochs: u32,
    curve: Rc<[f64]>,
    /// The weights of the curve's last point, or else the last good ones.
    latest: Option<(Rc<Matrix>, Guard<Matrix>)>,
}

impl Trainer {
    /// `rule` is one of the two, and there is at least one pattern.
    pub fn new(rule: Rule, parameters: Epochs, seed: u64, patterns: Arc<Patterns>) -> Self {
        let neurons = patterns.neurons();
        let rule: Box<dyn EpochRule> = match rule {
            Rule::Backprop => Box::new(backprop::Backprop::new(patterns, parameters, seed)),
            _ => Box::new(unlearning::Unlearning::new(patterns, parameters.rate, seed)),
        };
        Self { rule, neurons, epochs: parameters.epochs, curve: Rc::new([]), latest: None }
    }

    /// The same training with another end, unless it is past that already.
    pub fn ending_at(self, epochs: u32) -> Option<Self> {
        (self.curve.len() <= epochs as usize + 1).then_some(Self { epochs, ..self })
    }

    pub fn curve(&self) -> &Rc<[f64]> {
        &self.curve
    }

    /// The share of the work that is done.
    pub fn done(&self) -> f64 {
        self.curve.len() as f64 / f64::from(self.epochs + 1)
    }

    /// Does a short piece of the work.
    pub fn work(&mut self) -> Work<Learned> {
        let epoch = self.curve.len();
        let over = |guard: &Guard<Matrix>| guard.diverged || epoch > self.epochs as usize;
        if let Some((weights, guard)) = self.latest.as_ref().filter(|(_, guard)| over(guard)) {
            let weight = |(i, j): (usize, usize)| self.rule.rounded(weights.cells(i)[j]);
            return Work::Done(Learned {
                weights: pairs(self.neurons).map(weight).collect(),
                curve: self.curve.clone(),
                kept: guard.kept().map(|epoch| epoch as u32),
            });
        }
        let Some(Evaluation { weights, shown, loss }) = self.rule.advance() else {
            return Work::Going(self.done());
        };
        let mut guard = match self.latest.take() {
            Some((_, guard)) => guard,
            None => Guard::new(weights.clone(), loss, self.rule.margin()),
        };
        let largest = weights.largest_size().into();
        self.latest = Some((guard.admit(epoch as u64, weights, loss, largest), guard));
        self.curve = self.curve.iter().copied().chain([shown]).collect();
        Work::Going(self.done())
    }
}

impl Training for Trainer {
    fn advance(&mut self) -> Work<Result<Trained, Diverged>> {
        match self.work() {
            Work::Done(learned) => {
                let (converged, epochs) = (learned.kept.is_none(), learned.curve.len() - 1);
                let convergence = Some(Convergence { converged, epochs });
                Work::Done(Ok(Trained { convergence, ..learned.trained(self.neurons) }))
            }
            Work::Going(done) => Work::Going(done),
        }
    }
}
