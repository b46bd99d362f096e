//! A lesson: a list of steps, each some prose beside a scene, an exercise or a question.

mod draft;
mod json;
mod target;

use std::rc::Rc;

pub use draft::Draft;
pub use target::{Place, Target};

use super::question::{Question, Review, Runner};
use crate::error::{Error, Result};
use crate::formats::markdown;
use crate::limits::{self, at_most};
use crate::runtime::exercise::Kind;
use crate::runtime::scene::Scene;
use crate::words::{count, excerpt};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lesson {
    pub title: String,
    /// Plain text, for a list of lessons.
    pub summary: String,
    /// At least one.
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Step {
    /// What links call it. If it is empty, they use its number.
    pub name: String,
    pub title: String,
    /// Markdown, as are the explanation and all of the prediction.
    pub text: String,
    pub scene: Option<Rc<Scene>>,
    /// The parts that are shown besides the picture, the player and the verdict. Without a list,
    /// the scene's own view decides.
    pub show: Option<Vec<&'static str>>,
    pub predict: Option<Prediction>,
    /// Held back until the prediction is made, or the exercise is over.
    pub explain: String,
    pub exercise: Option<Kind>,
    /// With one, the text and the explanation are its own, and may quote values.
    pub question: Option<Question>,
    /// The seed of its exercise or question, if all readers are to get the same numbers.
    pub seed: Option<u64>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Prediction {
    pub question: String,
    pub choices: Vec<String>,
    pub answer: usize,
    /// The parts that are needed to make it. All others wait, as they might give it away.
    pub show: Vec<&'static str>,
    /// Whether the picture waits too.
    pub blind: bool,
}

impl Step {
    /// The scene as a reader sees it, before or after making the prediction.
    pub fn staged(&self, predicted: bool) -> Option<Scene> {
        let scene = self.scene.as_deref()?;
        let mut scene =
            self.show.as_ref().map_or_else(|| scene.clone(), |show| scene.showing(show));
        if let Some(prediction) = self.predict.as_ref().filter(|_| !predicted) {
            if prediction.blind {
                return None;
            }
            scene.view.lock = prediction.show.clone();
            scene.view.show = scene.showing(&prediction.show).view.show;
            scene.view.hide = scene.part_names();
            scene.view.hide.retain(|part| !prediction.show.contains(part));
            scene.view.autoplay = false;
        }
        // The step has words of its own.
        if !scene.view.hide.contains(&"notes") {
            scene.view.hide.push("notes");
        }
        Some(scene)
    }

    /// What its exercise or question is worth; 0 if it has neither.
    pub fn points(&self) -> u32 {
        self.question.as_ref().map_or(self.exercise.is_some().into(), |question| question.points)
    }

    pub fn heading(&self) -> &str {
        self.exercise.filter(|_| self.title.is_empty()).map_or(&self.title, |kind| kind.title())
    }

    fn check(&self) -> Result<()> {
        if let Some(question) = &self.question {
            if self.exercise.is_some() || self.predict.is_some() {
                let cause = "its step also has an exercise or a prediction";
                return Err(Error::new("question", cause, "Give each a step of its own"));
            }
            return question.check(&self.text, self.scene.is_some());
        }
        let mut texts = vec![
            ("text", markdown::check(&self.text)),
            ("explanation", markdown::check(&self.explain)),
        ];
        if self.exercise.is_some() && (self.scene.is_some() || self.predict.is_some()) {
            let cause = "it brings its own scene and question";
            return Err(Error::new(
                "exercise",
                cause,
                "Move the scene or prediction to another step",
            ));
        }
        if let Some(Prediction { question, choices, answer, .. }) = &self.predict {
            let place = "prediction";
            if question.trim().is_empty() || choices.len() < 2 {
                return Err(Error::new(
                    place,
                    "it is incomplete",
                    "Give a question and at least two choices",
                ));
            }
            if *answer >= choices.len() {
                let cause =
                    format!("its answer is not one of its {}", count(choices.len(), "choice"));
                return Err(Error::new(
                    place,
                    cause,
                    "Choose the right one; a file counts them from 0",
                ));
            }
            texts.extend(
                [question]
                    .into_iter()
                    .chain(choices)
                    .map(|text| (place, markdown::check_inline(text))),
            );
        }
        texts
            .into_iter()
            .try_for_each(|(place, checked)| checked.map_err(|fault| fault.within(place)))
    }
}

impl Lesson {
    pub fn heading(&self) -> &str {
        if self.title.is_empty() { "Untitled lesson" } else { &self.title }
    }

    /// What links and saved progress call a step.
    pub fn step_name(&self, index: usize) -> String {
        Some(self.steps[index].name.clone())
            .filter(|name| !name.is_empty())
            .unwrap_or_else(|| (index + 1).to_string())
    }

    /// The index of the step with this name, or this number from 1.
    pub fn find(&self, name: &str) -> Result<usize> {
        let numbered = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let named = self.steps.iter().position(|step| step.name == name && !name.is_empty());
        named.or(numbered).filter(|&index| index < self.steps.len()).ok_or_else(|| {
            let fix = format!("Give a step’s name, or a number from 1 to {}", self.steps.len());
            Error::new("the lesson", format!("it has no step \"{}\"", excerpt(name)), fix)
        })
    }

    /// The seed that is fixed for a step's exercise or question, by a link or else by the step.
    /// Exercises of one kind count on from the link's, so that they differ, and so do questions.
    pub fn seed(&self, index: usize, linked: Option<u64>) -> Option<u64> {
        let step = &self.steps[index];
        let is_alike = |other: &&Step| other.exercise == step.exercise && other.points() > 0;
        let earlier = self.steps[..index].iter().filter(is_alike).count() as u64;
        let seed = linked.map(|seed| (seed + earlier) & limits::SEED).or(step.seed);
        seed.filter(|_| step.points() > 0)
    }

    /// Whether it is fit to be read. A draft need not be.
    pub fn check(&self) -> Result<()> {
        for (index, step) in self.steps.iter().enumerate() {
            let place = format!("step {}", index + 1);
            step.check().map_err(|error| error.within(&place))?;
            if !step.name.is_empty() && self.find(&step.name)? != index {
                return Err(Error::new(
                    place,
                    format!("an earlier step is called \"{}\" too", step.name),
                    "Rename one",
                ));
            }
        }
        Ok(())
    }

    /// Runs its questions, and refuses one that is unfit to be set.
    pub async fn review(&self, runner: &dyn Runner) -> Result<()> {
        for (index, step) in self.steps.iter().enumerate().filter(|it| it.1.question.is_some()) {
            if let Some(fault) = Review::of(step, runner).await.fault {
                return Err(fault.within(format!("step {}", index + 1)));
            }
        }
        Ok(())
    }

    /// Compact JSON, unless it is past the limit.
    pub fn to_json(&self) -> Result<String> {
        let json = self.to_value().to_string();
        at_most(
            "the lesson",
            json.len(),
            limits::LESSON_BYTES,
            "bytes",
            "Use smaller scenes, or split it in two",
        )?;
        Ok(json)
    }
}
