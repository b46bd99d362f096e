//! Boltzmann machines: stochastic networks with hidden neurons, which learn a distribution.
//!
//! A general machine is small enough for all its states to be listed, so `exact` is the yardstick
//! of its `sampler` and its `learning`. A `restricted` machine is large, and learns `pictures` by
//! `contrastive` divergence.

pub mod contrastive;
pub mod exact;
pub mod general;
pub mod learning;
pub mod pictures;
pub mod restricted;
pub mod sampler;

/// How the two phases of learning are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// A general machine's, from chains that are annealed in each epoch.
    Sampled,
    /// A general machine's, by summing over all states.
    Exact,
    /// A restricted machine's, from chains that start at the data.
    Contrastive,
    /// A restricted machine's, from chains that run on from batch to batch.
    Persistent,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Training {
    pub method: Method,
    pub epochs: u64,
    pub rate: f64,
    /// How fast a general machine's weights shrink at first, for each unit of the rate.
    pub decay: f64,
    /// The chains behind each change of the weights.
    pub batch: usize,
    /// The sweeps that each chain makes for it.
    pub k: usize,
}

impl Training {
    /// The rate in an epoch, counted from 0. Through the second half of training it falls evenly
    /// towards zero, so that the noise of sampling dies away.
    pub fn rate_in(&self, epoch: u64) -> f64 {
        self.rate * (2.0 * (self.epochs - epoch) as f64 / self.epochs as f64).min(1.0)
    }

    /// The share of each weight that is lost in an epoch. It fades out by half-way. While weights
    /// are small, hidden neurons can still trade a poor code for a better one.
    pub fn decay_in(&self, epoch: u64) -> f64 {
        (self.rate * self.decay * (1.0 - 2.0 * epoch as f64 / self.epochs as f64)).clamp(0.0, 1.0)
    }
}
