//! An author's own questions, about any scene in any lab.
//!
//! A question names what it asks by a path into a run's result, so no lab has code for questions.
//! A [`Runner`] makes the runs. Sheets are printed and seeds are handed out, so the version that a
//! question gives for a seed never changes.

mod answer;
mod facts;
mod goal;
mod json;
mod marking;
mod network;
pub mod offers;
pub mod paths;
mod quote;
mod review;
mod stage;
pub mod typed;
mod vary;
mod version;

use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

pub use answer::Answer;
pub use goal::{Condition, Goal, Test};
pub use network::Picture;
pub use review::Review;
use serde_json::Value;
pub use version::Version;

use crate::error::{Error, Result};
use crate::runtime::catalogue::Catalogue;
use crate::runtime::exercise::{Kind, Reply};
use crate::runtime::scene::Scene;
use crate::runtime::study::Varied;

/// Its text and its worked solution are those of its step.
#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub ask: Ask,
    pub tolerance: Tolerance,
    /// Whether each student's scene has a seed of its own.
    pub reseeds: bool,
    /// Settings that take one of a list of values.
    pub vary: Vec<Varied>,
    /// Settings whose cells or numbers are drawn at random.
    pub randomise: Vec<String>,
    /// The paths of the data that are written or drawn under the text.
    pub given: Vec<String>,
    /// The parts of the lab that students have before they answer.
    pub show: Vec<&'static str>,
    /// Whether the lab's picture waits for the answer too.
    pub blind: bool,
    pub points: u32,
    /// How many answers are marked before the solution is shown.
    pub tries: Option<u32>,
    /// Markdown.
    pub hints: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ask {
    /// What the run's result has at this path.
    Result(String),
    /// An answer that the author has typed.
    Typed(Value),
    /// The author's choices, and the index of the right one.
    Choice(Vec<String>, usize),
    Goal(Goal),
}

/// How far each number of an answer may be from the key's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tolerance {
    Absolute(f64),
    /// Of the key's largest number.
    Percent(f64),
}

impl Tolerance {
    pub const USUAL: Self = Self::Absolute(0.01);
}

impl Default for Question {
    fn default() -> Self {
        Self {
            ask: Ask::Result(String::new()),
            tolerance: Tolerance::USUAL,
            reseeds: false,
            vary: Vec::new(),
            randomise: Vec::new(),
            given: Vec::new(),
            show: Vec::new(),
            blind: false,
            points: 1,
            tries: None,
            hints: Vec::new(),
        }
    }
}

impl Question {
    /// Whether students get different versions.
    pub fn varies(&self) -> bool {
        self.reseeds || !self.vary.is_empty() || !self.randomise.is_empty()
    }

    pub fn goal(&self) -> Option<&Goal> {
        if let Ask::Goal(goal) = &self.ask { Some(goal) } else { None }
    }

    /// Whether students may run the scene before they answer.
    pub fn is_runnable(&self) -> bool {
        self.goal().is_some() || self.show.contains(&"transport")
    }

    /// Refuses what is incomplete. A [`Review`] finds what only a run can show.
    pub fn check(&self, text: &str, has_scene: bool) -> Result<()> {
        let is_blank = |text: &str| text.trim().is_empty();
        let uses_scene = matches!(self.ask, Ask::Result(_) | Ask::Goal(_)) || self.varies();
        let (cause, fix) = match &self.ask {
            _ if uses_scene && !has_scene => {
                ("it has no scene", "Set one up in a lab, and give it to this step")
            }
            _ if is_blank(text) => ("it has no text", "Write what students are asked"),
            Ask::Result(path) if is_blank(path) => {
                ("it asks for nothing", "Choose a part of the result, or type the answer")
            }
            Ask::Typed(answer) if answer.as_str().is_some_and(is_blank) => {
                ("its answer is empty", "Type the right answer")
            }
            Ask::Choice(choices, right)
                if choices.len() < 2.max(right + 1) || choices.iter().any(|it| is_blank(it)) =>
            {
                ("its choices are incomplete", "Give at least two, and say which is right")
            }
            Ask::Goal(goal) if is_blank(&goal.set) || goal.until.is_empty() => {
                ("its goal is incomplete", "Say what students set, and what the run must give")
            }
            _ if self.vary.iter().any(|varied| varied.values.len() < 2) => {
                ("a setting that differs between students has too few values", "Give at least two")
            }
            _ => return Ok(()),
        };
        Err(Error::new("question", cause, fix))
    }
}

/// A run on its way to its result.
pub type Running<'a, T = Value> = Pin<Box<dyn Future<Output = Result<T>> + 'a>>;

/// Runs scenes to their end and makes exercises: the engines themselves, or a worker on the page's behalf.
pub trait Runner {
    /// `show` names extra result fields.
    fn run<'a>(&'a self, scene: &'a Scene, show: &'a [String]) -> Running<'a>;

    /// An exercise, and the mark of an answer to it.
    fn reply(&self, kind: Kind, seed: u64, answer: Option<Vec<String>>) -> Running<'_, Reply>;
}

impl Runner for Catalogue {
    fn run<'a>(&'a self, scene: &'a Scene, show: &'a [String]) -> Running<'a> {
        Box::pin(async move { Ok(self.finished(scene, show)?.result()) })
    }

    fn reply(&self, kind: Kind, seed: u64, answer: Option<Vec<String>>) -> Running<'_, Reply> {
        Box::pin(async move { Ok(self.exercise(kind, seed).reply(answer.as_deref())) })
    }
}

/// The outcome of work whose runner is a [`Catalogue`], which never has to wait.
pub fn block_on<T>(work: impl Future<Output = T>) -> T {
    match pin!(work).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(outcome) => outcome,
        Poll::Pending => unreachable!("an engine's run is done when it returns"),
    }
}
