//! `hopfield-lab exercise`.

use clap::Args;
use serde_json::json;

use crate::course::lesson::Step;
use crate::course::question::{Version, block_on};
use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::runtime::catalogue::Catalogue;
use crate::runtime::exercise::{Kind, Mark, Task};
use crate::runtime::json::{self, Node};

pub fn kind(name: &str) -> Result<Kind> {
    Node::named(&name.into(), "the kind of exercise").choice()
}

pub fn check_seed(seed: u64) -> Result<()> {
    at_most("--seed", seed, limits::SEED, "as a seed", "Use a smaller one")
}

#[derive(Args)]
pub struct OneExercise {
    /// A kind, as for sheet; with --lesson, a step's name or number
    kind: String,
    /// Take the exercise or question from a lesson: its file, a link, or - for standard input
    #[arg(long, value_name = "FILE")]
    lesson: Option<String>,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// An answer to mark, with ; between its fields
    #[arg(long, allow_hyphen_values = true)]
    answer: Option<String>,
}

impl OneExercise {
    /// The step, and the seed that it has under the one given.
    fn step(&self, labs: Catalogue) -> Result<(Step, u64)> {
        let Some(input) = &self.lesson else {
            return Ok((Step { exercise: Some(kind(&self.kind)?), ..Step::default() }, self.seed));
        };
        let mut lesson = super::lesson::read(input, labs)?;
        let index = lesson.find(&self.kind)?;
        let seed = lesson.seed(index, Some(self.seed)).ok_or_else(|| {
            let cause = "it has no exercise or question";
            Error::new(format!("step {}", index + 1), cause, "Name another step")
        })?;
        Ok((lesson.steps.swap_remove(index), seed))
    }

    fn fields(&self, task: &Task) -> Option<Vec<String>> {
        let most = if task.answer.len() == 1 { 1 } else { usize::MAX };
        Some(self.answer.as_ref()?.splitn(most, ';').map(String::from).collect())
    }

    pub fn write(&self, labs: Catalogue) -> Result<String> {
        check_seed(self.seed)?;
        let (step, seed) = self.step(labs)?;
        let (task, mark) = if let Some(kind) = step.exercise {
            let exercise = labs.exercise(kind, seed);
            let task = exercise.task();
            let mark = self.fields(&task).map(|fields| exercise.mark(&fields));
            (task, mark)
        } else {
            let version = block_on(Version::new(&step, seed, &labs))?;
            let mark = self.fields(&version.task).map(|it| block_on(version.mark(&it, &labs)));
            (version.task, mark)
        };
        if let Some(Mark { slip, hint, .. }) = mark.transpose()? {
            return Ok(json::pretty(
                &json!({ "right": slip.is_none(), "slip": slip, "hint": hint }),
            ));
        }
        let scene = |scene: &Option<String>| scene.as_deref().map(json::parse).transpose();
        let mut out = json!({ "prompt": task.prompt, "answer": task.answer.join(";"), "solution": task.solution, "scene": scene(&task.solved)? });
        if self.lesson.is_some() {
            out["start"] = scene(&task.start)?.into();
        }
        Ok(json::pretty(&out))
    }
}
