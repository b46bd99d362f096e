//! The network lab's result, as `run --json` prints it.

use serde::{Deserialize, Serialize};

use crate::runtime::hopfield::report as hopfield;

#[derive(Serialize, Deserialize)]
pub struct Report {
    #[serde(flatten)]
    pub network: hopfield::Report,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub states: Option<Vec<State>>,
}

/// A row of the table of all states.
#[derive(Serialize, Deserialize)]
pub struct State {
    pub state: String,
    pub energy: f64,
    pub successor: String,
    pub attractor: String,
    pub period: u32,
}
