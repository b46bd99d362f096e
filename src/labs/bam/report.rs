//! The BAM lab's result, as `run --json` prints it.

use serde::{Deserialize, Serialize};

use crate::runtime::outcome::{Ending, MatchReport};

#[derive(Serialize, Deserialize)]
pub struct Report {
    /// Like `match`, only at the end of the run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outcome: Option<Ending>,
    #[serde(flatten)]
    pub state: State,
    pub half_steps: u64,
    pub stable_pairs: Vec<bool>,
    #[serde(rename = "match", skip_serializing_if = "Option::is_none")]
    pub found: Option<MatchReport>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub converged: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weights: Option<Vec<Vec<f64>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Vec<State>>,
}

#[derive(Serialize, Deserialize)]
pub struct State {
    pub x: String,
    pub y: String,
    pub energy: f64,
}
