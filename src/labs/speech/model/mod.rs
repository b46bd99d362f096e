//! Spoken digits by relaxation, after the Multcons network of Martinez and co-workers.
//!
//! ```text
//! sound -> features -> estimates -> proposals -> network -> reading
//! ```
//!
//! The published outline names the layers, the families of connections and the two ways of
//! learning. It gives no equations: those here are this project's.

pub mod builder;
pub mod connections;
pub mod dense;
pub mod estimator;
pub mod features;
pub mod grammar;
mod hearing;
pub mod learning;
pub mod lexicon;
pub mod network;
pub mod proposals;
pub mod relaxation;
pub mod sound;
#[cfg(feature = "cli")]
pub mod train;
pub mod voices;
pub mod weights;

use serde::{Deserialize, Serialize};

/// All that training produces.
#[derive(Clone, Serialize, Deserialize)]
pub struct Trained {
    pub estimator: estimator::Stored,
    /// In the order of [`weights::Rule::ALL`].
    pub weights: [weights::Weights; 2],
}

impl Trained {
    /// Whether every part has the size that the lab needs. Bytes of any other kind may decode too.
    pub fn fits(&self) -> bool {
        self.estimator.fits() && self.weights.iter().all(weights::Weights::fits)
    }
}
