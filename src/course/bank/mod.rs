//! Question banks: many versions of each of a lesson's questions, which a course site draws from and
//! marks itself. They hold no scene and no seed, so a student can't replay a version in the lab.

mod html;
mod moodle;
mod picture;
mod qti;
mod response;

use picture::Png;
use response::Response;

use super::lesson::{Lesson, Step};
use super::question::{self, Runner};
use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::math::random::{Random, Stream};
use crate::runtime::exercise::CONVENTIONS;
use crate::words::{count, excerpt, list};

/// How many versions of each question a bank has, unless its author chooses.
pub const COPIES: u64 = 20;
/// After this many repeats in a row, a question is taken to have no more versions.
const REPEATS: usize = 30;
const GOAL: &str = "it has many right answers, and only the lab can check one";
const RUN: &str = "students have to run its scene in the lab";
const NO_SCENE: &str = "goes without its scene, so check that its text says all that is needed";

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Moodle,
    /// QTI 1.2, as Canvas reads it.
    Qti,
}

pub struct Bank {
    title: String,
    questions: Vec<Question>,
    /// What the author should know, such as which questions are left out.
    pub notes: Vec<String>,
}

struct Question {
    name: String,
    points: u32,
    /// At least one, all different.
    versions: Vec<Version>,
}

/// Its texts are HTML.
#[derive(PartialEq)]
struct Version {
    text: String,
    pictures: Vec<Png>,
    response: Response,
    hints: Vec<String>,
    solution: String,
}

impl Version {
    /// The inner error says why no bank can carry it.
    async fn new(
        step: &Step,
        seed: u64,
        runner: &dyn Runner,
    ) -> Result<std::result::Result<Self, &'static str>> {
        if let Some(kind) = step.exercise {
            let task = runner.reply(kind, seed, None).await?.0;
            return Ok(Response::of_exercise(kind, &task).ok_or(GOAL).map(|response| Self {
                text: [&step.text, CONVENTIONS, &task.prompt].map(html::prose).concat(),
                pictures: Vec::new(),
                response,
                hints: Vec::new(),
                solution: html::prose(&task.solution) + &html::prose(&step.explain),
            }));
        }
        if step.question.as_ref().is_some_and(|question| question.goal().is_some()) {
            return Ok(Err(GOAL));
        }
        let own = question::Version::new(step, seed, runner).await?;
        if own.needs_lab {
            return Ok(Err(RUN));
        }
        Ok(Ok(Self {
            text: html::prose(&own.task.prompt),
            pictures: own.pictures.iter().map(Png::new).collect(),
            response: Response::of_key(&own.key, own.tolerance),
            hints: own.hints.iter().map(|hint| html::prose(hint)).collect(),
            solution: html::prose(&own.task.solution),
        }))
    }

    /// What a student reads. `folder` holds the pictures, and `blank` writes the one with this index.
    fn body(&self, folder: &str, blank: Option<&dyn Fn(usize) -> String>) -> String {
        html::inert(&(self.text.clone() + &html::pictures(&self.pictures, folder)))
            + &html::fields(&self.response, blank)
    }
}

impl Bank {
    /// The same `secret` gives the same versions. `progress` is told what share of them is made.
    pub async fn new(
        lesson: &Lesson,
        copies: u64,
        secret: u64,
        runner: &dyn Runner,
        progress: &dyn Fn(f64),
    ) -> Result<Self> {
        let steps = || lesson.steps.iter().enumerate();
        let marked: Vec<_> = steps().filter(|(_, step)| step.points() > 0).collect();
        let size = copies.saturating_mul(marked.len() as u64);
        at_most("the bank", size, limits::SHEET_PROBLEMS, "versions", "Ask for fewer of each")?;
        let (mut questions, mut notes) = (Vec::new(), Vec::new());
        'steps: for (nth, &(index, step)) in marked.iter().enumerate() {
            let name = format!("Step {}: {}", index + 1, step.heading());
            let name = name.trim_end_matches([':', ' ']).to_owned();
            let varies = step.question.as_ref().is_none_or(question::Question::varies);
            let (wanted, mut versions) = (if varies { copies as usize } else { 1 }, Vec::new());
            let (mut seeds, mut repeats) = (Random::nth(secret, Stream::Exercise, index as u64), 0);
            while versions.len() < wanted && repeats < REPEATS {
                progress(
                    (nth as f64 + versions.len() as f64 / wanted as f64) / marked.len() as f64,
                );
                let version = Version::new(step, seeds.below(1 << 30) as u64, runner).await;
                repeats += 1;
                match version.map_err(|error| error.within(format!("step {}", index + 1)))? {
                    Ok(version) if versions.contains(&version) => {}
                    Ok(version) => {
                        versions.push(version);
                        repeats = 0;
                    }
                    Err(reason) => {
                        notes.push(format!("“{name}” is left out: {reason}."));
                        continue 'steps;
                    }
                }
            }
            if versions.len() < copies as usize {
                notes.push(format!("“{name}” has only {}.", count(versions.len(), "version")));
            }
            let gives_nothing = |it: &question::Question| !it.blind && it.given.is_empty();
            if step.scene.is_some() && step.question.as_ref().is_some_and(gives_nothing) {
                notes.push(format!("“{name}” {NO_SCENE}."));
            }
            questions.push(Question { name, points: step.points(), versions });
        }
        let predicted = steps().filter(|(_, step)| step.predict.is_some());
        let predicted: Vec<_> = predicted.map(|(index, _)| format!("step {}", index + 1)).collect();
        if !predicted.is_empty() {
            let steps = list(&predicted, "and");
            notes.push(format!("Predictions earn no points, and are left out: {steps}."));
        }
        if questions.is_empty() {
            return Err(Error::new(
                format!("the lesson \"{}\"", excerpt(lesson.heading())),
                "it has no question that a course site can mark by itself",
                notes.into_iter().map(|note| note + " ").collect::<String>()
                    + "Add a question with one right answer, or use a SCORM package",
            ));
        }
        Ok(Self { title: lesson.heading().to_owned(), questions, notes })
    }

    pub fn write(&self, format: Format) -> Vec<u8> {
        match format {
            Format::Moodle => moodle::write(self),
            Format::Qti => qti::write(self),
        }
    }

    /// Such as "3 questions, in 60 versions".
    pub fn summary(&self) -> String {
        let versions: usize = self.questions.iter().map(|question| question.versions.len()).sum();
        format!("{}, in {}", count(self.questions.len(), "question"), count(versions, "version"))
    }
}
