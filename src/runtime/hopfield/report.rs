//! A Hopfield network's result, as `run --json` prints it.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::math::hopfield::training::audit::Slope;
use crate::runtime::outcome::{Ending, MatchReport};

#[derive(Default, Serialize, Deserialize)]
pub struct Report {
    /// In an entry of `compare`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule: Option<String>,
    /// None until the run has ended.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outcome: Option<Ending>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<u32>,
    pub state: String,
    /// The neurons' outputs, in a lab that has other kinds of neuron.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub values: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    pub energy: f64,
    pub sweeps: u32,
    pub overlaps: Vec<f64>,
    pub mean_overlaps: Vec<f64>,
    pub stable_patterns: Vec<bool>,
    #[serde(rename = "match")]
    pub matched: MatchReport,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub converged: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plain: Option<Plain>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub training: Option<TrainingReport>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cues: Option<Vec<CueReport>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weights: Option<Vec<Vec<f64>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fields: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Vec<Moment>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stable_states: Option<Vec<String>>,
    /// As a scene's key of this name takes it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub saved: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub compare: Option<Vec<Report>>,
}

/// The start, or the end of a sweep.
#[derive(Default, Serialize, Deserialize)]
pub struct Moment {
    pub state: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub values: Option<Vec<f64>>,
    pub energy: f64,
}

/// The network without the connections of its transform.
#[derive(Default, Serialize, Deserialize)]
pub struct Plain {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outcome: Option<Ending>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<u32>,
    pub state: String,
    #[serde(rename = "match")]
    pub matched: MatchReport,
}

/// Where the run from one of the kept cues ended.
#[derive(Serialize, Deserialize)]
pub struct CueReport {
    pub outcome: Ending,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<u32>,
    pub state: String,
    pub energy: f64,
    pub sweeps: u32,
    pub overlaps: Vec<f64>,
    #[serde(rename = "match")]
    pub matched: MatchReport,
}

#[derive(Default, Serialize, Deserialize)]
pub struct TrainingReport {
    pub epochs: usize,
    pub diverged: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kept: Option<u32>,
    pub curve: Vec<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gradient: Option<Gradient>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spurious: Option<Spurious>,
}

#[derive(Serialize, Deserialize)]
pub struct Gradient {
    pub error: f64,
    pub slopes: Vec<Slope>,
}

#[derive(Serialize, Deserialize)]
pub struct Spurious {
    pub starts: usize,
    pub before: f64,
    pub after: f64,
}
