//! Trying a question out on several students, to find what makes it unfit to be set.

use super::facts::{self, Changes, RESULT};
use super::{Answer, Ask, Question, Runner, Version, network, paths};
use crate::course::lesson::Step;
use crate::error::{Error, Result};
use crate::limits;
use crate::math::random::{Random, Stream};
use crate::runtime::scene::Scene;

/// How many students' versions are tried.
const STUDENTS: u64 = 4;
/// Up to how many, while all have the same key.
const MOST_STUDENTS: u64 = 24;
/// How many other scenes are tried that agree with all that a student is told.
const RIVALS: u64 = 12;
/// The random stream of those scenes.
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
        check_told(question, step, &self.versions[0].key)?;
        if let Some(scene) = step.scene.as_deref().filter(|_| !question.is_runnable()) {
            let mut random = Random::nth(0, Stream::Exercise, STREAM);
            for version in self.versions.iter().cycle().take(RIVALS as usize) {
                version.check_determined(step, scene, &mut random, runner).await?;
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

/// Refuses a question that states its own answer, or has two choices alike.
fn check_told(question: &Question, step: &Step, key: &Answer) -> Result<()> {
    let secret = match &question.ask {
        Ask::Result(path) => vec![format!("{RESULT}{path}")],
        Ask::Goal(goal) => vec![goal.set.clone(), format!("{RESULT}{}", goal.set)],
        _ => Vec::new(),
    };
    let holds = |told: &str, secret: &String| format!("{secret}.").starts_with(&format!("{told}."));
    if let Some(told) = question.told(step).find(|told| secret.iter().any(|it| holds(told, it))) {
        let fix = "Take it out of the text and the given data";
        return Err(Error::new(told, "it would give the answer away", fix));
    }
    if let Answer::Choice { choices, .. } = key
        && (1..choices.len())
            .any(|at| choices[..at].iter().any(|it| it.trim() == choices[at].trim()))
    {
        return Err(Error::new("question", "two of its choices are the same", "Change one"));
    }
    Ok(())
}

impl Version {
    /// Whether a student could copy the answer from the other.
    fn is_like(&self, other: &Self) -> bool {
        match self.question.goal() {
            Some(_) => self.task.prompt == other.task.prompt && self.pictures == other.pictures,
            None => self.is_right(&other.key) && self.task.form == other.task.form,
        }
    }

    /// Refuses a version whose key depends on what the student is not told: draws all that anew,
    /// and compares the keys.
    async fn check_determined(
        &self,
        step: &Step,
        scene: &Scene,
        random: &mut Random,
        runner: &dyn Runner,
    ) -> Result<()> {
        let told: Vec<&str> = self.question.told(step).collect();
        let is_told = |path: &str| {
            let first = paths::split(path).0;
            let within = SEEN_IN.iter().find(|(_, inner)| inner.contains(&first)).map(|it| it.0);
            let learned = LEARNING.contains(&first) && told.contains(&"result.weights");
            let is_it = |told: &&str| *told == path || *told == first || Some(*told) == within;
            learned || told.iter().any(is_it)
        };
        let own = self.facts.scene.as_ref().unwrap_or(scene);
        let other = self.question.draw(scene, random)?.drawn;
        let hidden: Changes = other.into_iter().filter(|(path, _)| !is_told(path)).collect();
        let mut rival = Scene { seed: random.word() % (limits::SEED / 2), ..own.clone() };
        // Each trial of a study draws data of its own.
        for (path, _) in SEEN_IN.iter().filter(|(path, _)| own.study.is_none() && is_told(path)) {
            let value = network::value(own, path);
            if let Some(value) =
                value.filter(|it| network::value(&rival, path).as_ref() != Some(it))
            {
                rival = facts::changed(&rival, &network::fix(own, path, value))?;
            }
        }
        let by_chance = self.key_of(rival.clone(), runner).await?;
        let (cause, fix) = if by_chance.is_some_and(|key| !self.is_right(&key)) {
            let fix = "Show the cue and the patterns or weights as given data, update in order at \
                temperature 0, widen the tolerance, or let students run the scene";
            ("its answer depends on random numbers that students can’t know".to_owned(), fix)
        } else {
            let mut culprit = None;
            for change in hidden.into_iter().filter(|(path, _)| path != "seed") {
                let (path, other) = (change.0.clone(), facts::changed(&rival, &vec![change])?);
                if self.key_of(other, runner).await?.is_some_and(|key| !self.is_right(&key)) {
                    culprit.get_or_insert(self.facts.label(&path));
                }
            }
            let Some(label) = culprit else {
                return Ok(());
            };
            let fix = "Quote it in the text, or show it as given data";
            (format!("its answer depends on “{label}”, which students are not told"), fix)
        };
        Err(Error::new("question", cause, fix))
    }
}
