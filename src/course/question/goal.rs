//! Goals: the student gives one setting, and the run with it must meet some conditions.

use serde_json::Value;

use super::answer::Answer;
use super::facts::{self, Facts};
use super::{network, paths};
use crate::error::Result;
use crate::runtime::exercise::key::ROUNDING;
use crate::runtime::json::Choice;
use crate::runtime::scene::Scene;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Goal {
    /// The path of the setting. The step's own scene has a value that meets the goal.
    pub set: String,
    pub until: Vec<Condition>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Condition {
    /// A path into the result.
    pub of: String,
    pub test: Test,
    /// It may be a quote, such as `{{patterns}}`.
    pub value: Value,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Test {
    Is,
    Not,
    Above,
    AtLeast,
    Below,
    AtMost,
    Includes,
}

impl Choice for Test {
    const NAMES: &[(&str, Self)] = &[
        ("is", Self::Is),
        ("not", Self::Not),
        ("above", Self::Above),
        ("at_least", Self::AtLeast),
        ("below", Self::Below),
        ("at_most", Self::AtMost),
        ("includes", Self::Includes),
    ];

    fn label(self) -> &'static str {
        match self {
            Self::Is => "must be",
            Self::Not => "must not be",
            Self::Above => "must be above",
            Self::AtLeast => "must be at least",
            Self::Below => "must be below",
            Self::AtMost => "must be at most",
            Self::Includes => "must include",
        }
    }
}

impl Test {
    /// `tolerance` is how far a number may be from the one that it must be.
    fn holds(self, found: &Value, wanted: &Value, tolerance: f64) -> bool {
        let Some((found, wanted)) = found.as_f64().zip(wanted.as_f64()) else {
            let items = |list: &Value| list.as_array().cloned().unwrap_or(vec![list.clone()]);
            return match self {
                Self::Is => found == wanted,
                Self::Not => found != wanted,
                Self::Includes => items(wanted).iter().all(|item| items(found).contains(item)),
                _ => false,
            };
        };
        let (gap, rounding) = (found - wanted, ROUNDING * wanted.abs().max(1.0));
        match self {
            Self::Is | Self::Includes => gap.abs() <= tolerance + rounding,
            Self::Not => gap.abs() > tolerance + rounding,
            Self::Above => gap > rounding,
            Self::AtLeast => gap >= -rounding,
            Self::Below => gap < -rounding,
            Self::AtMost => gap <= rounding,
        }
    }
}

impl Goal {
    /// The result fields that its conditions need.
    pub(super) fn fields(&self) -> Vec<String> {
        paths::fields(self.until.iter().map(|condition| condition.of.as_str()))
    }

    /// The scene with the setting at this value.
    pub(super) fn tried(&self, scene: &Scene, value: Value) -> Result<Scene> {
        facts::changed(scene, &network::fix(scene, &self.set, value))
    }

    /// The scene from which students start: all off, all zero, or at the setting's default.
    pub(super) fn blank(&self, scene: &Scene, example: &Answer) -> Result<Scene> {
        let value = match example {
            Answer::State(signs) => Answer::State(vec![-1.0; signs.len()]).to_value(),
            Answer::Matrix { columns, entries } => {
                Answer::Matrix { columns: *columns, entries: vec![0.0; entries.len()] }.to_value()
            }
            _ => Value::Null,
        };
        self.tried(scene, value)
    }

    /// Markdown about the first condition that a result does not meet, if there is one.
    pub(super) fn unmet(
        &self,
        facts: &Facts,
        result: &Value,
        tolerance: &dyn Fn(f64) -> f64,
    ) -> Result<Option<String>> {
        for Condition { of, test, value } in &self.until {
            let (wanted, found) = (facts.resolve(value)?, paths::at(result, of));
            let tolerance = tolerance(wanted.as_f64().unwrap_or_default());
            if !found.as_ref().is_some_and(|found| test.holds(found, &wanted, tolerance)) {
                let written = |value: &Value| facts.write(of, value).ok();
                let wanted = written(&wanted).unwrap_or("what the question says".to_owned());
                let found = found.as_ref().filter(|found| !found.is_array()).and_then(written);
                let found = found.map(|found| format!("Your answer gives: {found}."));
                let (label, test, found) =
                    (paths::label(of), test.label(), found.unwrap_or_default());
                return Ok(Some(format!("{label} {test}: {wanted}\n\n{found}")));
            }
        }
        Ok(None)
    }
}
