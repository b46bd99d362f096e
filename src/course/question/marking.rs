//! Marking an answer to a version, with a hint for each usual slip.

use serde_json::{Value, json};

use super::answer::Answer;
use super::facts::{self, Changes, Facts};
use super::network::HAND_NEURONS;
use super::{Ask, Goal, Runner, Version, paths};
use crate::error::Result;
use crate::runtime::exercise::Mark;
use crate::runtime::exercise::hints::*;
use crate::runtime::exercise::key::Key;
use crate::runtime::exercise::vectors::scaled;
use crate::runtime::scene::Scene;
use crate::words::count;

/// A usual mistake: its name, the answer that it gives, and the hint.
type Slip = (&'static str, Answer, &'static str);

/// The slips that come to working on another network than the scene's, each with its change.
fn other_networks(scene: &Scene, asked: &str) -> Vec<(&'static str, Changes, &'static str)> {
    let Some(network) = scene.lab.network().filter(|it| it.grid.len() <= HAND_NEURONS) else {
        return Vec::new();
    };
    let (neurons, normalize) = (network.grid.len(), network.learning.normalize);
    let thresholds = scaled(&network.bias.values(neurons), -1.0);
    let backwards: Vec<usize> = (0..neurons).rev().collect();
    let mut slips = vec![
        ("diagonal", "diagonal", json!("keep"), DIAGONAL),
        ("divided", "normalize", json!(!normalize), if normalize { UNDIVIDED } else { DIVIDED }),
    ];
    match asked {
        "weights" => {}
        "fields" => slips.extend([
            ("bias", "bias", json!(0), FIELD_BIAS),
            ("threshold", "bias", json!(thresholds), THRESHOLD),
            ("off-as-zero", "activation", json!("binary"), OFF_AS_ZERO),
        ]),
        "energy" => slips.extend([
            ("bias", "bias", json!(0), ENERGY_BIAS),
            ("bias-sign", "bias", json!(thresholds), BIAS_SIGN),
            ("off-as-zero", "activation", json!("binary"), OFF_AS_ZERO),
        ]),
        _ => {
            slips = vec![
                ("synchronous", "update", json!("synchronous"), SYNCHRONOUS),
                ("ordered", "update", json!("ordered"), ORDERED),
                ("order", "order", json!(backwards), BACKWARDS),
            ];
            slips.extend(["keep", "plus", "minus"].map(|tie| ("tie", "tie", json!(tie), TIE)));
        }
    }
    let changes = |(name, key, value, hint): (_, &str, Value, _)| {
        (scene.lab.key(key).is_some() && scene.lab.value(key) != value)
            .then(|| (name, vec![(key.to_owned(), value)], hint))
    };
    slips.into_iter().filter_map(changes).collect()
}

/// The slips in the last step of the arithmetic.
fn miscalculations(key: &Answer, asked: &str) -> Vec<Slip> {
    let each = |entry: &dyn Fn(usize, usize, f64) -> f64| match key {
        Answer::Matrix { columns, entries } => {
            let entry = |(at, &value)| entry(at / columns, at % columns, value);
            let entries = entries.iter().enumerate().map(entry).collect();
            Answer::Matrix { columns: *columns, entries }
        }
        Answer::Number(value) => Answer::Number(entry(0, 0, *value)),
        _ => key.clone(),
    };
    let times = |factor: f64| each(&|_, _, value| factor * value);
    match (asked, key) {
        ("weights", Answer::Matrix { .. }) => vec![
            ("sign", times(-1.0), WEIGHT_SIGN),
            ("clipped", each(&|_, _, weight| weight.clamp(-1.0, 1.0)), CLIPPED),
            ("triangle", each(&|i, j, weight| if i < j { weight } else { 0.0 }), TRIANGLE),
        ],
        ("energy", _) => vec![
            ("sign", times(-1.0), ENERGY_SIGN),
            ("half", times(2.0), HALF),
            ("half-twice", times(0.5), HALF_TWICE),
        ],
        ("fields", _) => vec![
            ("sign", times(-1.0), FIELD_SIGN),
            ("state", each(&|_, _, field| field.signum()), FIELD_AS_STATE),
        ],
        (_, Answer::State(signs)) => vec![("inverse", Answer::State(scaled(signs, -1.0)), INVERSE)],
        _ => vec![("sign", times(-1.0), SIGN)],
    }
}

impl Version {
    pub(super) fn is_right(&self, answer: &Answer) -> bool {
        Key::within(self.key.values(), Vec::new(), self.tolerance).is_right(&answer.values())
    }

    /// The key that another scene would have.
    pub(super) async fn key_of(&self, scene: Scene, runner: &dyn Runner) -> Result<Option<Answer>> {
        let Ask::Result(path) = &self.question.ask else {
            return Ok(Some(self.key.clone()));
        };
        let result = runner.run(&scene, &paths::fields([path.as_str()].into_iter())).await?;
        self.question.key_in(&Facts { scene: Some(scene), result, ..Facts::default() })
    }

    /// The wrong answers that usual mistakes give, each only once.
    pub async fn slips(&self, runner: &dyn Runner) -> Vec<Slip> {
        let path = if let Ask::Result(path) = &self.question.ask { path.as_str() } else { "" };
        let scene = self.facts.scene.as_ref();
        let scene = scene.filter(|it| !path.is_empty() && !self.needs_lab && it.study.is_none());
        let is_known = |step: &&str| ["weights", "fields", "energy"].contains(step);
        let asked = path.split('.').find(is_known);
        let asked = asked.filter(|_| scene.is_some_and(|it| it.lab.network().is_some()));
        let (asked, mut found) = (asked.unwrap_or_default(), Vec::new());
        if let Some(scene) = scene {
            for (name, changes, hint) in other_networks(scene, asked) {
                // Not every slip can be made in every network.
                if let Ok(other) = facts::changed(scene, &changes)
                    && let Ok(Some(answer)) = self.key_of(other, runner).await
                {
                    found.push((name, answer, hint));
                }
            }
        }
        let mut slips: Vec<Slip> = Vec::new();
        for slip in found.into_iter().chain(miscalculations(&self.key, asked)) {
            if !self.is_right(&slip.1) && slips.iter().all(|earlier| earlier.1 != slip.1) {
                slips.push(slip);
            }
        }
        slips
    }

    /// An error means that the answer could not be read, which is no attempt.
    pub async fn mark(&self, fields: &[String], runner: &dyn Runner) -> Result<Mark> {
        let given = self.key.read(fields)?;
        if let Some((goal, scene)) = self.question.goal().zip(self.facts.scene.as_ref()) {
            return self.try_out(goal, scene, &given, runner).await;
        }
        if self.is_right(&given) {
            return Ok(Mark::right());
        }
        let slips = self.slips(runner).await;
        let slips = slips.iter().map(|(name, answer, hint)| (*name, answer.values(), *hint));
        let key = Key::within(self.key.values(), slips.collect(), self.tolerance);
        Ok(key.mark(&given.values()).unwrap_or_else(|| self.locate(&key, &given)))
    }

    async fn try_out(
        &self,
        goal: &Goal,
        scene: &Scene,
        given: &Answer,
        runner: &dyn Runner,
    ) -> Result<Mark> {
        let tried = goal.tried(scene, given.to_value()).map_err(|error| scene.labelled(error))?;
        let result = runner.run(&tried, &goal.fields()).await?;
        let unmet = goal.unmet(&self.facts, &result, &|size| self.question.tolerance.at(size))?;
        let mark = unmet.map_or_else(Mark::right, |hint| Mark::wrong("goal", hint));
        Ok(match self.question.staged(&tried) {
            Some(mut scene) => {
                scene.view.autoplay = true;
                mark.trying(&scene)
            }
            None => mark,
        })
    }

    /// Says where a wrong answer that no slip explains goes wrong.
    fn locate(&self, key: &Key, given: &Answer) -> Mark {
        let at = key.first_fault(&given.values());
        let hint = match (&self.key, given) {
            (Answer::State(_), _) => format!("Neuron {} is the first that is wrong.", at + 1),
            (Answer::Matrix { columns, entries }, _) if entries.len() == *columns => {
                format!("Entry {} is the first that is wrong.", at + 1)
            }
            (Answer::Matrix { columns, .. }, _) => {
                format!("Look again at row {}, column {}.", at / columns + 1, at % columns + 1)
            }
            (Answer::States(right), Answer::States(given)) => {
                let Some(wrong) = given.iter().find(|state| !right.contains(state)) else {
                    let more = count(right.len() - given.len(), "more state");
                    return Mark::wrong("missing", format!("These are right. Find {more}."));
                };
                let wrong = self.facts.write_answer(&Answer::State(wrong.clone()));
                format!("{} is not one of them.", wrong.unwrap_or_default())
            }
            _ => String::new(),
        };
        Mark::wrong("other", hint)
    }
}
