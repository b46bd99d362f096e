//! The results of the Boltzmann lab's three modes, as `run --json` prints them.

use serde::{Deserialize, Serialize};

#[derive(Serialize)]
pub struct SamplingReport {
    #[serde(flatten)]
    pub now: State,
    pub lowest_energy: f64,
    pub descent: State,
    pub samples: u64,
    pub total_variation: Option<f64>,
    #[serde(flatten)]
    pub tables: Tables,
}

#[derive(Serialize)]
pub struct LearningReport {
    #[serde(flatten)]
    pub training: Training,
    pub divergence: f64,
    pub on_patterns: f64,
    pub probabilities: Vec<f64>,
    pub codes: Vec<String>,
    #[serde(flatten)]
    pub tables: Tables,
}

#[derive(Serialize)]
pub struct PicturesReport {
    #[serde(flatten)]
    pub training: Training,
    pub trained_on: usize,
    pub unseen: usize,
    pub training_error: f64,
    pub reconstruction_error: f64,
    /// Like the mean picture's, once training has ended.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub completion_error: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mean_picture_error: Option<f64>,
    pub state: String,
    #[serde(flatten)]
    pub tables: Tables,
}

#[derive(Serialize)]
pub struct State {
    pub state: String,
    pub energy: f64,
}

#[derive(Serialize)]
pub struct Training {
    /// Once training has ended.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outcome: Option<Outcome>,
    pub epochs: u64,
    /// The epoch whose weights stand, if training diverged.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kept_epoch: Option<u64>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    Trained,
    Diverged,
}

impl Training {
    pub fn new(epochs: u64, planned: u64, kept_epoch: Option<u64>) -> Self {
        let trained = (epochs == planned).then_some(Outcome::Trained);
        Self { outcome: kept_epoch.map(|_| Outcome::Diverged).or(trained), epochs, kept_epoch }
    }
}

/// The fields that are given on request, in whichever modes have them.
#[derive(Default, Serialize, Deserialize)]
pub struct Tables {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distribution: Option<Vec<Share>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weights: Option<Vec<Vec<f64>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bias: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clamped: Option<Vec<Vec<f64>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub free: Option<Vec<Vec<f64>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dreams: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tests: Option<Vec<Test>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pictures: Option<Vec<String>>,
}

/// A state of the visible neurons, with its share of the samples or of the data.
#[derive(Serialize, Deserialize)]
pub struct Share {
    pub state: String,
    pub exact: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sampled: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub data: Option<f64>,
}

#[derive(Serialize, Deserialize)]
pub struct Test {
    pub picture: String,
    pub completion: String,
}
