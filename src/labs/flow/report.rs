//! The flow lab's result, as `run --json` prints it.

use serde::{Deserialize, Serialize};

use crate::runtime::outcome::Ending;

#[derive(Serialize, Deserialize)]
pub struct Report {
    /// Only at the end of the run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outcome: Option<Ending>,
    pub overlaps: Vec<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub network: Option<Network>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Vec<Moment>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fixed_points: Option<Vec<FixedPoint>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steady: Option<Vec<Steady>>,
}

/// The real network.
#[derive(Serialize, Deserialize)]
pub struct Network {
    pub gap: f64,
    pub overlaps: Vec<f64>,
}

#[derive(Serialize, Deserialize)]
pub struct Moment {
    pub time: f64,
    pub overlaps: Vec<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub network: Option<Vec<f64>>,
}

#[derive(Serialize, Deserialize)]
pub struct FixedPoint {
    pub kind: String,
    pub overlaps: Vec<f64>,
}

#[derive(Serialize, Deserialize)]
pub struct Steady {
    pub temperature: f64,
    pub low: Vec<f64>,
    pub high: Vec<f64>,
}
