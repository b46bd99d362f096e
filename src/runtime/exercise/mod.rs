//! Exercises: made from a seed, and marked here.
//!
//! Sheets are printed and seeds are handed out, so what a kind draws from a seed never changes.
//! Each kind draws again until its usual slips give answers that can be told apart.

pub mod answer;
pub mod hints;
pub mod key;
mod kind;
pub mod scenes;
pub mod vectors;
pub mod written;

pub use kind::Kind;
use serde::{Deserialize, Serialize};

use super::scene::Scene;
use crate::error::Result;
use crate::formats::working::Passage;
use crate::limits;
use crate::math::random::{Random, Stream};

/// What is taken for granted, for those who meet an exercise without its lesson.
pub const CONVENTIONS: &str = "States are $+1$ or $-1$. In a Hopfield network the field of a neuron is $h_i = \\sum_j w_{ij} s_j + b_i$, and the energy is $E = -\\frac{1}{2} \\sum_{ij} w_{ij} s_i s_j - \\sum_i b_i s_i$. A BAM has the energy $E = -\\mathbf{x}^{\\top} W \\mathbf{y}$.";

/// What the page is told of an exercise, or of a version of an author's own question.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Task {
    /// Markdown.
    pub prompt: String,
    pub form: Form,
    /// A right answer, an entry for each field.
    pub answer: Vec<String>,
    /// Markdown.
    pub solution: String,
    /// The JSON of the scenes that go with the question and with the solution, if any.
    pub start: Option<String>,
    pub solved: Option<String>,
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
    /// Of so many rows and columns, row by row.
    Table(usize, usize),
    /// One line for so many cells, which may be picked on a grid of this width instead.
    Cells(usize, usize),
    /// The number of one of these, from 1. They are inline Markdown.
    Choices(Vec<String>),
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
        answer::check_fields(answer, self.answer.len(), limits::NAME_CHARACTERS)?;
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
            solved: Some(self.solved.to_json()),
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

    /// The rows and columns of a matrix.
    pub fn size(&self) -> (usize, usize) {
        match *self {
            Self::Matrix(n) | Self::Triangle(n) => (n, n),
            Self::Table(rows, columns) => (rows, columns),
            _ => (0, 0),
        }
    }

    /// The row and column of each field of a matrix.
    pub fn entries(&self) -> Vec<(usize, usize)> {
        let ((rows, n), whole) = (self.size(), !matches!(self, Self::Triangle(_)));
        (0..rows * n).map(|at| (at / n, at % n)).filter(|(i, j)| whole || i < j).collect()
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
