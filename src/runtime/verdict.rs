//! What happened, in a student's words.

use serde::{Deserialize, Serialize};

use super::catalogue::Catalogue;
use super::json;
use super::scene::Scene;
use crate::error::Result;
use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    Success,
    Neutral,
    Failure,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub tone: Tone,
    pub sentence: String,
    /// Further sentences: the cause, and anything else worth knowing.
    pub details: Vec<String>,
    pub remedies: Vec<Remedy>,
}

/// A change to the scene that is likely to help.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Remedy {
    pub label: String,
    /// Keys of the scene, each with its new value as `--set` takes it.
    pub settings: Vec<(String, String)>,
}

impl Verdict {
    pub fn new(tone: Tone, sentence: String) -> Self {
        Self { tone, sentence, details: Vec::new(), remedies: Vec::new() }
    }
}

impl Remedy {
    pub fn new(label: impl Into<String>, key: &str, value: impl ToString) -> Self {
        Self { label: label.into(), settings: Vec::new() }.and(key, value)
    }

    /// A longer `duration`, if the scene `allows` it.
    pub fn run_for_longer(duration: f64, allows: impl Fn(f64) -> bool) -> Option<Self> {
        let longer = (4.0 * duration).max(20.0);
        (longer <= limits::DURATION && allows(longer))
            .then(|| Self::new("Run for longer", "duration", longer))
    }

    /// Ten times the `max_sweeps`, as far as the limit leaves room. `label` is told how many.
    pub fn more_sweeps(max_sweeps: u32, label: impl Fn(u64) -> String) -> Option<Self> {
        let more = (u64::from(max_sweeps) * 10).clamp(100, limits::SWEEPS);
        (more > max_sweeps.into()).then(|| Self::new(label(more), "max_sweeps", more))
    }

    pub fn and(mut self, key: &str, value: impl ToString) -> Self {
        self.settings.push((key.to_owned(), value.to_string()));
        self
    }

    pub fn apply(&self, scene: &Scene, labs: Catalogue) -> Result<Scene> {
        let mut document = scene.to_value();
        for (key, value) in &self.settings {
            json::set(&mut document, key, value)?;
        }
        labs.read(&document)
    }
}
