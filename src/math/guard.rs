//! Noticing that training has diverged, and remembering the weights to go back to.

use std::rc::Rc;

/// No weight or bias is larger. Sums of them stay finite in single precision at any temperature.
pub const LARGEST_WEIGHT: f64 = 1_048_576.0;

/// Weights are good if their loss is no worse than at the start. Training has diverged once the
/// loss is above twice that and a margin, or a weight is past the limit.
pub struct Guard<T> {
    start: f64,
    margin: f64,
    /// The latest good weights, and their epoch.
    good: (u64, Rc<T>),
    pub diverged: bool,
}

impl<T> Clone for Guard<T> {
    fn clone(&self) -> Self {
        Self { good: self.good.clone(), ..*self }
    }
}

impl<T> Guard<T> {
    pub fn new(weights: Rc<T>, loss: f64, margin: f64) -> Self {
        Self { start: loss, margin, good: (0, weights), diverged: false }
    }

    /// The weights to go on with: these, or the last good ones if training has diverged.
    pub fn admit(&mut self, epoch: u64, weights: Rc<T>, loss: f64, largest: f64) -> Rc<T> {
        let sound = loss <= 2.0 * self.start + self.margin && largest <= LARGEST_WEIGHT;
        self.diverged = !sound;
        if sound && loss <= self.start {
            self.good = (epoch, weights.clone());
        }
        if sound { weights } else { self.good.1.clone() }
    }

    /// The epoch whose weights were kept, if training has diverged.
    pub fn kept(&self) -> Option<u64> {
        self.diverged.then_some(self.good.0)
    }
}
