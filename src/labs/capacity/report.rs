//! The capacity lab's result, as `run --json` prints it.

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Report {
    pub points: Vec<Point>,
    /// One for each curve. Its value along the horizontal axis is where recall falls to one half.
    pub thresholds: Vec<Place>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub crosstalk: Option<Vec<Histogram>>,
}

/// A kind of network. A value is missing only in a threshold that was not found.
#[derive(Serialize, Deserialize)]
pub struct Network {
    pub rule: String,
    pub neurons: usize,
    pub load: Option<f64>,
    pub damage: Option<f64>,
    /// These two are given only if the scene sets them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diagonal: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bias: Option<f64>,
}

/// A kind of network, and the condition under which it runs.
#[derive(Serialize, Deserialize)]
pub struct Place {
    #[serde(flatten)]
    pub network: Network,
    pub noise: Option<f64>,
    pub temperature: f64,
}

/// Each mean takes one trial, and its standard error two.
#[derive(Serialize, Deserialize)]
pub struct Point {
    #[serde(flatten)]
    pub place: Place,
    pub patterns: usize,
    pub overlap: Option<f64>,
    pub overlap_se: Option<f64>,
    pub recalled: Option<f64>,
    pub recalled_se: Option<f64>,
    pub exact: Option<f64>,
    pub exact_se: Option<f64>,
    pub bit_error: Option<f64>,
    pub bit_error_se: Option<f64>,
    #[serde(flatten)]
    pub ends: Option<Ends>,
    pub unconverged: u32,
    /// The trials made so far; given only before the end.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trials: Option<usize>,
}

/// Where random starts end.
#[derive(Serialize, Deserialize)]
pub struct Ends {
    pub on_pattern: Option<f64>,
    pub on_pattern_se: Option<f64>,
    pub on_inverse: Option<f64>,
    pub on_inverse_se: Option<f64>,
    pub on_mixture: Option<f64>,
    pub on_mixture_se: Option<f64>,
    pub on_other: Option<f64>,
    pub on_other_se: Option<f64>,
}

#[derive(Serialize, Deserialize)]
pub struct Histogram {
    #[serde(flatten)]
    pub network: Network,
    pub bits: u64,
    pub edges: Vec<f64>,
    pub counts: Vec<u64>,
}
