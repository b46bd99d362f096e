//! The field lab's result, as `run --json` prints it.

use serde::{Deserialize, Serialize};

use crate::runtime::outcome::Ending;

#[derive(Serialize, Deserialize)]
pub struct Report {
    /// Only at the end of the run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outcome: Option<Ending>,
    pub mean: f64,
    /// At the start, after each sweep, and at the end.
    pub free_energy: Vec<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub walls: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub overlaps: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state: Option<Vec<f64>>,
}
