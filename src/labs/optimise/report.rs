//! The optimisation lab's result, as `run --json` prints it.

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Report {
    pub runs: Vec<Outcome>,
    /// The first of the best valid runs.
    pub best: Option<Best>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub compared: Option<Vec<Compared>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weights: Option<Vec<Vec<f64>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub connections: Option<Vec<(usize, usize, f64)>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub biases: Option<Vec<f64>>,
}

/// How one run ended.
#[derive(Clone, Serialize, Deserialize)]
pub struct Outcome {
    pub valid: bool,
    pub state: String,
    pub value: f64,
    pub sweeps: u32,
}

#[derive(Serialize, Deserialize)]
pub struct Best {
    pub run: usize,
    pub valid: bool,
    pub state: String,
    pub value: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Compared {
    pub method: String,
    pub runs: usize,
    /// How many of them are valid. `mean` and `best` are over those.
    pub valid: usize,
    pub mean: Option<f64>,
    pub best: Option<f64>,
}

/// Which neurons of a written state are on.
pub fn on_in(state: &str) -> Vec<bool> {
    state.bytes().map(|cell| cell == b'+').collect()
}
