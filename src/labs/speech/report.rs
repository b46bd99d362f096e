//! The speech lab's result, as `run --json` prints it.

use serde::{Deserialize, Serialize};
use serde_json::Value;

#[derive(Serialize, Deserialize)]
pub struct Report {
    pub words: Vec<String>,
    pub words_before_relaxation: Vec<String>,
    pub spans: Vec<Span>,
    pub allowed: bool,
    pub nodes: usize,
    pub pruned: usize,
    pub updates: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub learning: Option<Learning>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub estimates: Option<Vec<Vec<f64>>>,
    /// Packed, as the scene's key takes them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub adjustments: Option<Value>,
    /// For each of `words`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub confidence: Option<Vec<f64>>,
}

/// In seconds.
#[derive(Serialize, Deserialize)]
pub struct Span {
    pub word: String,
    pub start: f64,
    pub end: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Learning {
    pub rounds: usize,
    pub learned: bool,
}
