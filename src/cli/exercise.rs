//! `hopfield-lab exercise`.

use clap::Args;
use serde_json::json;

use crate::error::Result;
use crate::limits::{self, at_most};
use crate::runtime::catalogue::Catalogue;
use crate::runtime::exercise::Kind;
use crate::runtime::json::{self, Node};

pub fn kind(name: &str) -> Result<Kind> {
    Node::named(&name.into(), "the kind of exercise").choice()
}

pub fn check_seed(seed: u64) -> Result<()> {
    at_most("--seed", seed, limits::SEED, "as a seed", "Use a smaller one")
}

#[derive(Args)]
pub struct OneExercise {
    /// A kind, as for sheet
    kind: String,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// An answer to mark, with ; between its fields
    #[arg(long, allow_hyphen_values = true)]
    answer: Option<String>,
}

impl OneExercise {
    pub fn write(&self, labs: Catalogue) -> Result<String> {
        check_seed(self.seed)?;
        let exercise = labs.exercise(kind(&self.kind)?, self.seed);
        let out = match &self.answer {
            Some(answer) => {
                let fields: Vec<String> = match exercise.answer.len() {
                    1 => vec![answer.clone()],
                    _ => answer.split(';').map(String::from).collect(),
                };
                let mark = exercise.mark(&fields)?;
                json!({ "right": mark.slip.is_none(), "slip": mark.slip, "hint": mark.hint })
            }
            None => {
                let task = exercise.task();
                json!({ "prompt": task.prompt, "answer": task.answer.join(";"), "solution": task.solution, "scene": exercise.solved.to_value() })
            }
        };
        Ok(json::pretty(&out))
    }
}
