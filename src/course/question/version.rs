//! The version of a question that one student gets.

use serde_json::Value;

use super::answer::Answer;
use super::facts::{self, Facts, RESULT};
use super::network::{self, Picture};
use super::{Ask, Goal, Question, Runner, Tolerance, paths, quote};
use crate::course::lesson::Step;
use crate::error::{Error, Result};
use crate::formats::markdown::{self, escaped};
use crate::limits::{self, at_most};
use crate::math::random::{Random, Stream};
use crate::runtime::exercise::Task;
use crate::runtime::scene::Scene;
use crate::words::decimal;

/// The random stream of questions, after those of the kinds of exercise.
const STREAM: u64 = 1000;
/// A scene that gives no key is drawn again, this often at most. For a goal, that is a search.
const DRAWS: usize = 20;
const GOAL_DRAWS: usize = 300;

pub struct Version {
    pub seed: u64,
    pub task: Task,
    /// Data that belong under the prompt.
    pub pictures: Vec<Picture>,
    /// For a goal, one of the right answers.
    pub key: Answer,
    /// How far each number may be from the key's.
    pub tolerance: f64,
    pub points: u32,
    /// How many answers are marked before the solution is shown.
    pub tries: Option<u32>,
    /// Markdown.
    pub hints: Vec<String>,
    /// Whether it takes the lab to answer it, or to mark it.
    pub needs_lab: bool,
    pub(super) question: Question,
    pub(super) facts: Facts,
}

impl Tolerance {
    pub(super) fn at(self, size: f64) -> f64 {
        match self {
            Self::Absolute(tolerance) => tolerance,
            Self::Percent(percent) => size.abs() * percent / 100.0,
        }
    }

    /// What the prompt says of it, unless any sensible answer meets it.
    fn stated(self, key: &Answer) -> Option<String> {
        let is_whole = key.values().iter().all(|value| value.fract() == 0.0);
        let within = match self {
            _ if self == Self::USUAL && is_whole || self.at(1.0) == 0.0 => return None,
            Self::Absolute(tolerance) => decimal(tolerance),
            Self::Percent(percent) => format!("{}%", decimal(percent)),
        };
        key.is_numeric().then(|| format!("An answer within {within} counts as right."))
    }
}

impl Question {
    /// The paths of all that students are told before they answer.
    pub(super) fn told<'a>(&'a self, step: &'a Step) -> impl Iterator<Item = &'a str> {
        let choices = if let Ask::Choice(choices, _) = &self.ask { &choices[..] } else { &[] };
        let texts = [&step.text].into_iter().chain(choices);
        texts.flat_map(|text| quote::quoted(text)).chain(self.given.iter().map(String::as_str))
    }

    /// The result fields that its key and its texts need.
    fn fields(&self, step: &Step, scene: &Scene) -> Vec<String> {
        let mut texts: Vec<&str> =
            self.hints.iter().chain([&step.explain]).map(String::as_str).collect();
        let mut asked: Vec<&str> = Vec::new();
        match &self.ask {
            Ask::Result(path) => asked.push(path),
            Ask::Typed(answer) => texts.extend(answer.as_str()),
            Ask::Choice(..) => {}
            Ask::Goal(Goal { set, until }) => {
                asked.extend(until.iter().map(|condition| condition.of.as_str()));
                asked.extend(facts::setting(scene, set).is_none().then_some(set.as_str()));
                texts.extend(until.iter().filter_map(|condition| condition.value.as_str()));
            }
        }
        let quoted = texts.into_iter().flat_map(quote::quoted).chain(self.told(step));
        paths::fields(quoted.filter_map(|path| path.strip_prefix(RESULT)).chain(asked))
    }

    /// The key, if the result has what is asked.
    pub(super) fn key_in(&self, facts: &Facts) -> Result<Option<Answer>> {
        let path = match &self.ask {
            Ask::Typed(answer) => return Answer::of("answer", &facts.resolve(answer)?).map(Some),
            Ask::Choice(choices, right) => {
                let choices = choices.iter().map(|choice| facts.fill(choice, None));
                let (choices, right) = (choices.collect::<Result<_>>()?, *right);
                return Ok(Some(Answer::Choice { choices, right }));
            }
            Ask::Goal(Goal { set, .. }) => {
                let value = facts.get(set).or_else(|_| facts.get(&format!("{RESULT}{set}")))?;
                return Answer::of(set, &value).map(Some);
            }
            Ask::Result(path) => path,
        };
        let is_empty = |value: &Value| value.as_array().is_some_and(Vec::is_empty);
        let Some(value) = paths::at(&facts.result, path).filter(|value| !is_empty(value)) else {
            return Ok(None);
        };
        // Results count patterns from 0, and students know them by name.
        let names = facts.scene.as_ref().and_then(network::pattern_names);
        Ok(match (names.filter(|_| path == "match.patterns.0"), value.as_u64()) {
            (Some(names), Some(right)) => (facts.result["match"]["kind"] == "stored").then(|| {
                let choices = names.iter().map(|name| escaped(name)).collect();
                Answer::Choice { choices, right: right as usize }
            }),
            _ => Some(Answer::of(path, &value)?),
        })
    }

    /// Runs a scene that has been drawn. The inner error says why it gives no key.
    async fn solve(
        &self,
        step: &Step,
        facts: &mut Facts,
        runner: &dyn Runner,
    ) -> Result<Result<Answer>> {
        if let Some(scene) = &facts.scene {
            self.goal().map_or(Ok(()), |goal| facts::check_setting(scene, &goal.set))?;
            facts.result = runner.run(scene, &self.fields(step, scene)).await?;
        }
        let Some(key) = self.key_in(facts)? else {
            let fix = "Ask for another part of the result, or change the scene";
            return Ok(Err(Error::new("question", "the run gives nothing for what it asks", fix)));
        };
        let Some((goal, scene)) = self.goal().zip(facts.scene.as_ref()) else {
            return Ok(Ok(key));
        };
        let (fields, tolerance) = (goal.fields(), |size| self.tolerance.at(size));
        let unmet = |result: &Value| goal.unmet(facts, result, &tolerance).map(|it| it.is_some());
        let (example, blank) = (goal.tried(scene, key.to_value())?, goal.blank(scene, &key)?);
        let (cause, fix) = if unmet(&facts.result)? || unmet(&runner.run(&example, &fields).await?)?
        {
            ("the step’s own scene does not meet it", "Set the scene up with an answer that does")
        } else if !unmet(&runner.run(&blank, &fields).await?)? {
            ("it is met before students change anything", "Add a condition, or change the scene")
        } else {
            return Ok(Ok(key));
        };
        Ok(Err(Error::new("goal", cause, fix)))
    }

    /// The text with the given data after it, and those of the data that are pictures.
    fn prompt(&self, text: &str, facts: &Facts, key: &Answer) -> Result<(String, Vec<Picture>)> {
        let (mut paragraphs, mut pictures) = (vec![facts.fill(text, None)?], Vec::new());
        let mut settings: Vec<String> = Vec::new();
        for path in &self.given {
            let (label, value) = (facts.label(path), facts.get(path)?);
            match facts.scene.as_ref().and_then(|it| network::pictures(it, path, &label, &value)) {
                Some(drawn) => {
                    let fix = "Use a smaller scene, or leave it out of the given data";
                    at_most(&label, drawn.len(), limits::GIVEN_ITEMS, "pictures", fix)?;
                    at_most(&label, drawn[0].cells.len(), limits::GIVEN_CELLS, "cells", fix)?;
                    pictures.extend(drawn);
                }
                None => {
                    let (label, value) = (escaped(&label), facts.write(path, &value)?);
                    let lines = if value.contains('$') { &mut paragraphs } else { &mut settings };
                    lines.push(format!("**{label}:** {value}"));
                }
            }
        }
        paragraphs.push(settings.join("; "));
        paragraphs.extend(self.tolerance.stated(key).filter(|_| self.goal().is_none()));
        Ok((tidy(&paragraphs.join("\n\n")), pictures))
    }
}

/// With one blank line between paragraphs.
fn tidy(text: &str) -> String {
    let paragraphs = text.split("\n\n").map(|it| it.trim_matches('\n').trim_end());
    paragraphs.filter(|it| !it.is_empty()).collect::<Vec<_>>().join("\n\n")
}

impl Version {
    /// `step` has a question.
    pub async fn new(step: &Step, seed: u64, runner: &dyn Runner) -> Result<Self> {
        let question = step.question.as_ref().expect("only a question has versions");
        question.check(&step.text, step.scene.is_some())?;
        let mut random = Random::nth(seed, Stream::Exercise, STREAM);
        let mut draws = if question.goal().is_some() { GOAL_DRAWS } else { DRAWS };
        loop {
            let drawn = step.scene.as_deref().map(|scene| question.draw(scene, &mut random));
            let mut facts = drawn.transpose()?.unwrap_or_default();
            draws -= 1;
            match question.solve(step, &mut facts, runner).await? {
                Ok(key) => return Self::written(step, question, seed, facts, key),
                Err(error) if draws == 0 || !question.varies() => return Err(error),
                Err(_) => {}
            }
        }
    }

    fn written(
        step: &Step,
        question: &Question,
        seed: u64,
        facts: Facts,
        key: Answer,
    ) -> Result<Self> {
        let checked = |place: &str, text: Result<String>| {
            let text = text.and_then(|text| markdown::check(&text).map(|()| tidy(&text)));
            text.map_err(|error| error.within(place))
        };
        let (prompt, pictures) = question.prompt(&step.text, &facts, &key)?;
        let opening = if question.goal().is_some() { "One answer" } else { "Answer" };
        let opening = format!("**{opening}:** {}\n\n", facts.write_answer(&key)?);
        let solution = facts.fill(&step.explain, Some(&key)).map(|text| opening + &text);
        let hints = question.hints.iter().filter(|hint| !hint.trim().is_empty());
        let scene = facts.scene.as_ref();
        let (start, solved) = match question.goal().zip(scene) {
            Some((goal, scene)) => {
                (Some(goal.blank(scene, &key)?), Some(goal.tried(scene, key.to_value())?))
            }
            None => (scene.cloned(), scene.cloned()),
        };
        let solved = Step { scene: solved.map(Into::into), ..step.clone() }.staged(true);
        let task = Task {
            prompt: checked("text", Ok(prompt))?,
            form: key.form(scene.and_then(network::width)),
            answer: key.fields(),
            solution: checked("worked solution", solution)?,
            start: start.and_then(|scene| question.staged(&scene)).as_ref().map(Scene::to_json),
            solved: solved.as_ref().map(Scene::to_json),
        };
        let largest = key.values().iter().fold(0.0, |largest, value| value.abs().max(largest));
        Ok(Self {
            seed,
            task,
            pictures,
            tolerance: if key.is_numeric() { question.tolerance.at(largest) } else { 0.0 },
            points: question.points,
            // With more tries, a choice could be found by trying each in turn.
            tries: question.tries.or(matches!(key, Answer::Choice { .. }).then_some(1)),
            hints: hints.map(|it| checked("hint", facts.fill(it, None))).collect::<Result<_>>()?,
            needs_lab: question.is_runnable(),
            question: question.clone(),
            key,
            facts,
        })
    }
}
