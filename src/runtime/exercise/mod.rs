//! Exercises: made from a seed, and marked here.
//!
//! Sheets are printed and seeds are handed out, so what a kind draws from a seed never changes.
//! Each kind draws again until its usual slips give answers that can be told apart.

pub mod answer;
pub mod key;
mod kind;
pub mod scenes;
pub mod vectors;
pub mod written;

pub use kind::Kind;
use serde::{Deserialize, Serialize};

use super::scene::Scene;
use crate::error::{Error, Result};
use crate::formats::working::Passage;
use crate::limits::{self, at_most};
use crate::math::random::{Random, Stream};
use crate::words::count;

/// What the page is told of an exercise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Task {
    /// Markdown that has only paragraphs and formulas.
    pub prompt: String,
    pub form: Form,
    /// A right answer, an entry for each field.
    pub answer: Vec<String>,
    /// Markdown.
    pub solution: String,
    /// The JSON of the scenes that go with the question, if any, and with the solution.
    pub start: Option<String>,
    pub solved: String,
}

/// The fields in which an answer is given.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Form {
    /// Each with its label.
    Lines(Vec<String>),
    /// Of this many rows and columns, row by row.
    Matrix(usize),
    /// The same, but only the entries above the diagonal.
    Triangle(usize),
    /// One line, which may be drawn on the map instead.
    Tour,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    /// The name of the mistake; none if the answer is right.
    pub slip: Option<String>,
    /// Markdown.
    pub hint: String,
    /// The JSON of a scene that tries the answer out.
    pub tried: Option<String>,
}

/// A task, and the mark of an answer if one was given, or why that could not be read.
pub type Reply = (Task, Option<std::result::Result<Mark, String>>);

/// Draws an exercise; `None` if it has to be drawn again.
pub type Draw = fn(&mut Random) -> Option<Exercise>;

pub type Marker = Box<dyn Fn(&[String]) -> Result<Mark>>;

pub struct Exercise {
    pub prompt: String,
    pub form: Form,
    pub answer: Vec<String>,
    pub working: Vec<Passage>,
    pub start: Option<Scene>,
    pub solved: Scene,
    pub marker: Marker,
}

impl Exercise {
    pub fn new(draw: Draw, kind: Kind, seed: u64) -> Self {
        let mut random = Random::nth(seed, Stream::Exercise, kind as u64);
        loop {
            if let Some(exercise) = draw(&mut random) {
                return exercise;
            }
        }
    }

    /// An error means that the answer could not be read, which is no attempt.
    pub fn mark(&self, answer: &[String]) -> Result<Mark> {
        if answer.len() != self.answer.len() {
            let fix = format!("Give {}", count(self.answer.len(), "field"));
            return Err(Error::new(
                "The answer",
                format!("it has {}", count(answer.len(), "field")),
                fix,
            ));
        }
        let longest = answer.iter().map(|field| field.chars().count()).max().unwrap_or(0);
        at_most("The answer", longest, limits::NAME_CHARACTERS, "characters", "Shorten it")?;
        (self.marker)(answer)
    }

    pub fn task(&self) -> Task {
        let paragraphs = |passage: &Passage| {
            let formulas = passage.formulas.iter().map(|formula| format!("$$\n{formula}\n$$\n\n"));
            format!("**{}**\n\n{}{}", passage.heading, formulas.collect::<String>(), passage.remark)
                .trim_end()
                .to_owned()
        };
        Task {
            prompt: self.prompt.clone(),
            form: self.form.clone(),
            answer: self.answer.clone(),
            solution: self.working.iter().map(paragraphs).collect::<Vec<_>>().join("\n\n"),
            start: self.start.as_ref().map(Scene::to_json),
            solved: self.solved.to_json(),
        }
    }

    pub fn reply(&self, answer: Option<&[String]>) -> Reply {
        (self.task(), answer.map(|answer| self.mark(answer).map_err(|error| error.to_string())))
    }
}

impl Form {
    pub fn line(label: &str) -> Self {
        Self::Lines(vec![label.to_owned()])
    }

    /// The row and column of each field of a matrix.
    pub fn entries(&self) -> Vec<(usize, usize)> {
        let (n, whole) = match *self {
            Self::Matrix(n) => (n, true),
            Self::Triangle(n) => (n, false),
            _ => (0, false),
        };
        (0..n * n).map(|at| (at / n, at % n)).filter(|(i, j)| whole || i < j).collect()
    }
}

impl Mark {
    pub fn right() -> Self {
        Self { slip: None, hint: String::new(), tried: None }
    }

    pub fn wrong(slip: &str, hint: impl Into<String>) -> Self {
        Self { slip: Some(slip.to_owned()), hint: hint.into(), tried: None }
    }

    pub fn trying(self, scene: &Scene) -> Self {
        Self { tried: Some(scene.to_json()), ..self }
    }
}
