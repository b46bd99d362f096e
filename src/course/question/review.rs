//! Trying a question out on several students, to find what makes it unfit to be set.

use super::facts::{self, RESULT};
use super::{Answer, Ask, Runner, Version, network, paths};
use crate::course::lesson::Step;
use crate::error::{Error, Result};
use crate::limits;
use crate::math::random::{Random, Stream};
use crate::runtime::scene::Scene;

/// How many students' versions are tried.
const STUDENTS: u64 = 4;
/// Up to how many, while all have the same key.
const MOST_STUDENTS: u64 = 24;
/// How many other seeds are tried, with all that a student is told kept as it is.
const RIVALS: usize = 12;
/// The random stream of those seeds.
const STREAM: u64 = 1001;
/// Settings that show only through the network's data, which are listed with them.
const SEEN_IN: &[(&str, &[&str])] =
    &[("cue", &["noise", "flips"]), ("patterns", &["random"]), ("weights", &["random_weights"])];
/// Settings that need not be told to those who are given the weights.
const LEARNING: &[&str] = &["patterns", "random", "weights", "rule", "normalize", "diagonal"];

#[derive(Default)]
pub struct Review {
    /// Those of the first few seeds, as far as they could be made.
    pub versions: Vec<Version>,
    pub fault: Option<Error>,
}

/// A review is made once and shared, so it equals only itself.
impl PartialEq for Review {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Review {
    /// `step` has a question.
    pub async fn of(step: &Step, runner: &dyn Runner) -> Self {
        let mut review = Self::default();
        review.fault = review.find_fault(step, runner).await.err();
        review.versions.truncate(STUDENTS as usize);
        review
    }

    async fn find_fault(&mut self, step: &Step, runner: &dyn Runner) -> Result<()> {
        let question = step.question.as_ref().expect("only a question is reviewed");
        let students = if question.varies() { STUDENTS } else { 1 };
        for seed in 1..=students {
            self.versions.push(Version::new(step, seed, runner).await?);
        }
        let told: Vec<&str> = question.told(step).collect();
        self.versions[0].check_told(&told)?;
        if !question.is_runnable() {
            let mut random = Random::nth(0, Stream::Exercise, STREAM);
            for version in self.versions.iter().cycle().take(RIVALS) {
                version.check_determined(&told, random.word() % (limits::SEED / 2), runner).await?;
            }
        }
        while question.varies() && self.versions.iter().all(|it| self.versions[0].is_like(it)) {
            let seed = self.versions.len() as u64 + 1;
            if seed > MOST_STUDENTS {
                let cause = "it is meant to differ between students, but all get the same answer";
                let fix = "Vary something that changes the answer, or vary nothing";
                return Err(Error::new("question", cause, fix));
            }
            self.versions.push(Version::new(step, seed, runner).await?);
        }
        Ok(())
    }
}

/// Whether students are told a setting, or the data through which it acts.
fn is_told(told: &[&str], path: &str) -> bool {
    let first = paths::split(path).0;
    let data = SEEN_IN.iter().find(|(_, within)| within.contains(&first)).map(|it| it.0);
    let weights = LEARNING.contains(&first).then_some("result.weights");
    [Some(path), Some(first), data, weights].iter().flatten().any(|path| told.contains(path))
}

impl Version {
    /// Refuses a question that tells students too much or too little.
    fn check_told(&self, told: &[&str]) -> Result<()> {
        let question = &self.question;
        let secret = match &question.ask {
            Ask::Result(path) => vec![format!("{RESULT}{path}.")],
            Ask::Goal(goal) => vec![format!("{}.", goal.set), format!("{RESULT}{}.", goal.set)],
            _ => Vec::new(),
        };
        let is_secret = |told: &&&str| secret.iter().any(|it| it.starts_with(&format!("{told}.")));
        if let Some(path) = told.iter().find(is_secret) {
            let fix = "Take it out of the text and the given data";
            return Err(Error::new(self.facts.label(path), "it would give the answer away", fix));
        }
        let is_worked_out = matches!(question.ask, Ask::Result(_)) && !question.is_runnable();
        let mut varied = question.vary.iter().map(|it| &it.path).chain(&question.randomise);
        if let Some(path) = varied.find(|it| is_worked_out && *it != "seed" && !is_told(told, it)) {
            let cause = "it differs between students, but they are not told it";
            let fix = format!("Quote it in the text as {{{{{path}}}}}, or give it under the text");
            return Err(Error::new(self.facts.label(path), cause, fix));
        }
        if let Answer::Choice { choices, .. } = &self.key
            && (1..choices.len())
                .any(|at| choices[..at].iter().any(|it| it.trim() == choices[at].trim()))
        {
            return Err(Error::new("question", "two of its choices are the same", "Change one"));
        }
        Ok(())
    }

    /// Whether a student could copy the answer from the other.
    fn is_like(&self, other: &Self) -> bool {
        match self.question.goal() {
            Some(_) => self.task.prompt == other.task.prompt && self.pictures == other.pictures,
            None => self.is_right(&other.key) && self.task.form == other.task.form,
        }
    }

    /// Refuses a version whose key changes with the seed, while the data that are told stay.
    async fn check_determined(&self, told: &[&str], seed: u64, runner: &dyn Runner) -> Result<()> {
        let Some(own) = &self.facts.scene else {
            return Ok(());
        };
        let mut rival = Scene { seed, ..own.clone() };
        // Each trial of a study draws data of its own.
        for (path, _) in SEEN_IN.iter().filter(|it| own.study.is_none() && is_told(told, it.0)) {
            let value = network::value(own, path);
            if let Some(value) =
                value.filter(|it| network::value(&rival, path).as_ref() != Some(it))
            {
                rival = facts::changed(&rival, &network::fix(own, path, value))?;
            }
        }
        if self.key_of(rival, runner).await?.is_some_and(|key| !self.is_right(&key)) {
            let cause = "its answer depends on random numbers that students can’t know";
            let fix = "Give them the cue and the patterns, update in order at temperature 0, widen \
                the tolerance, or let them run the scene";
            return Err(Error::new("question", cause, fix));
        }
        Ok(())
    }
}
