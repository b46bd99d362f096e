//! What a reader has done in one step. Each step is kept under a key of its own, so that several
//! frames of one page don't write over each other.

use serde_json::{Value, json};

use super::scorm;
use crate::course::backup::PROGRESS;
use crate::ui::state::storage;

#[derive(Clone, Default, PartialEq)]
pub struct Record {
    /// The step has been read, predicted or solved, as its kind asks.
    pub done: bool,
    /// The prediction. One past the last choice stands for "I don't know".
    pub choice: Option<usize>,
    /// The exercise's seed. The fields below are about these numbers only.
    pub seed: Option<u64>,
    pub answer: Vec<String>,
    pub attempts: u64,
    pub right: bool,
    /// The reader has asked for the solution.
    pub revealed: bool,
}

/// What the keys of a lesson's records begin with.
pub fn prefix(lesson: &str) -> String {
    format!("{PROGRESS}{lesson}:")
}

impl Record {
    pub fn load(key: &str) -> Self {
        let stored = scorm::read(key).unwrap_or_else(|| storage::get(key));
        let fields = stored["answer"].as_array().into_iter().flatten();
        Self {
            done: stored["done"] == true,
            choice: stored["choice"].as_u64().map(|choice| choice as usize),
            seed: stored["seed"].as_u64(),
            answer: fields.filter_map(Value::as_str).map(String::from).collect(),
            attempts: stored["attempts"].as_u64().unwrap_or(0),
            right: stored["right"] == true,
            revealed: stored["revealed"] == true,
        }
    }

    pub fn save(&self, key: &str) {
        let Self { done, choice, seed, answer, attempts, right, revealed } = self;
        let stored = json!({ "done": done, "choice": choice, "seed": seed, "answer": answer, "attempts": attempts, "right": right, "revealed": revealed });
        if !scorm::write(key, &stored) {
            storage::set(key, stored);
        }
    }

    /// Whether the exercise takes no more answers.
    pub fn is_over(&self) -> bool {
        self.right || self.revealed
    }
}
