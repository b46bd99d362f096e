//! The continuous network's result, as `run --json` prints it.

use serde::{Deserialize, Serialize};

use crate::runtime::outcome::{Ending, MatchReport};

#[derive(Serialize, Deserialize)]
pub struct Report {
    /// None until the run has ended.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outcome: Option<Ending>,
    pub state: Vec<f64>,
    pub energy: f64,
    pub attention: Vec<f64>,
    pub sweeps: u32,
    pub overlaps: Vec<f64>,
    pub mean_overlaps: Vec<f64>,
    pub stable_patterns: Vec<bool>,
    #[serde(rename = "match")]
    pub matched: MatchReport,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Vec<Moment>>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Moment {
    pub state: Vec<f64>,
    pub energy: f64,
    pub attention: Vec<f64>,
}
