//! Training in epochs, its audit, and what there is to say about them.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::math::hopfield::rules::Rule;
use crate::math::hopfield::training::audit::{self, Audit, Findings, STARTS, Slope};
use crate::math::hopfield::training::{Epochs, Learned, Trainer};
use crate::math::patterns::Patterns;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::json::{Choice, Object, number, numbers};
use crate::runtime::settings::Settings;
use crate::runtime::simulation::{Progress, WorkStatus};
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, decimal, grouped, percent};

/// What a rule's progress is called.
pub fn task(rule: Rule) -> &'static str {
    if rule == Rule::Backprop { "Training by back-propagation" } else { "Unlearning" }
}

pub struct EpochTraining {
    rule: Rule,
    course: Epochs,
    seed: u64,
    /// It is kept after its end, in case more epochs are asked for.
    trainer: Option<Trainer>,
    pub learned: Option<Rc<Learned>>,
    /// Whether `learned` came with the scene.
    given: bool,
    audit: Option<Box<dyn Audit>>,
    findings: Option<Findings>,
}

impl EpochTraining {
    /// `old` had the same patterns, and whatever of its work still holds is taken over.
    pub fn new(scene: &HopfieldSettings, seed: u64, old: Option<Self>) -> Self {
        let rule = scene.learning.rule;
        let (schooling, learned) = (scene.epoch_settings(rule), scene.saved(rule).cloned());
        let (course, seed, given) =
            (schooling.course, schooling.seed.unwrap_or(seed), learned.is_some());
        let mut new =
            Self { rule, course, seed, trainer: None, learned, given, audit: None, findings: None };
        let on_course = |old: &Self| {
            (old.rule, old.seed, Epochs { epochs: course.epochs, ..old.course })
                == (rule, seed, course)
        };
        if let Some(old) = old.filter(on_course) {
            new.trainer = old.trainer.and_then(|trainer| trainer.ending_at(course.epochs));
            if old.course == course && if given { old.learned == new.learned } else { !old.given } {
                (new.learned, new.audit, new.findings) = (old.learned, old.audit, old.findings);
            }
        }
        new
    }

    /// Done once there are weights.
    pub fn train(&mut self, patterns: &dyn Fn() -> Patterns) -> WorkStatus {
        if self.learned.is_some() {
            return WorkStatus::DONE;
        }
        let Self { rule, course, seed, .. } = *self;
        let trainer = self
            .trainer
            .get_or_insert_with(|| Trainer::new(rule, course, seed, Rc::new(patterns())));
        self.learned = trainer.work().map(Rc::new);
        let curve = Some(trainer.curve().clone());
        let (task, done) = (task(rule).to_owned(), trainer.done());
        WorkStatus::Going(Progress { task, done, curve, paused: false })
    }

    /// Done once there are findings.
    pub fn audit(&mut self, patterns: &dyn Fn() -> Patterns) -> WorkStatus {
        let Some(learned) = self.learned.as_ref().filter(|_| self.findings.is_none()) else {
            return WorkStatus::DONE;
        };
        let done = match self.audit.as_mut().map(|audit| audit.advance()) {
            Some(Err(done)) => done,
            Some(Ok(findings)) => {
                (self.audit, self.findings) = (None, Some(findings));
                return WorkStatus::DONE;
            }
            None => {
                let patterns = Rc::new(patterns());
                self.audit =
                    Some(audit::begin(self.rule, self.course, self.seed, patterns, learned));
                0.0
            }
        };
        let backprop = self.rule == Rule::Backprop;
        WorkStatus::at(
            if backprop { "Checking the gradient" } else { "Trying random starts" },
            done,
        )
    }

    pub fn record(&self) -> Option<Record> {
        Some(Record { learned: self.learned.clone()?, findings: self.findings.clone()? })
    }
}

/// A finished training.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub learned: Rc<Learned>,
    pub findings: Findings,
}

impl Record {
    pub fn rule(&self) -> Rule {
        match self.findings {
            Findings::Gradient { .. } => Rule::Backprop,
            Findings::Spurious { .. } => Rule::Unlearning,
        }
    }

    pub fn epochs(&self) -> usize {
        self.learned.curve.len() - 1
    }

    /// The loss of the weights that were kept.
    fn loss(&self) -> f64 {
        self.learned.curve[self.learned.kept.map_or(self.epochs(), |kept| kept as usize)]
    }

    /// Why training stopped early, if it did.
    pub fn trouble(&self) -> Option<String> {
        let (at, kept) = (grouped(self.epochs()), grouped(self.learned.kept?));
        let what = match self.rule() {
            Rule::Backprop => "Training diverged",
            _ => "Unlearning began to erase the patterns",
        };
        Some(format!("{what} and was stopped at epoch {at}. The weights of epoch {kept} are kept."))
    }

    fn setting(&self, label: String, key: &str, value: f64) -> Remedy {
        Remedy::new(label, &format!("{}.{key}", self.rule().name()), value)
    }

    /// Adds to a verdict what the training has to do with it.
    pub fn comment(&self, verdict: &mut Verdict, course: Epochs) {
        if let Findings::Spurious { .. } = self.findings {
            verdict.details.push(self.summary());
        }
        let Some(trouble) = self.trouble() else {
            return;
        };
        verdict.details.insert(0, trouble);
        let usual = Epochs::usual(self.rule());
        if course.rate > usual.rate {
            let label = format!("Lower the rate to {}", decimal(usual.rate));
            verdict.remedies.insert(0, self.setting(label, "rate", usual.rate));
        } else if course.epochs > usual.epochs && verdict.tone != Tone::Success {
            let label = format!("Stop after {}", count(usual.epochs, "epoch"));
            verdict.remedies.insert(0, self.setting(label, "epochs", usual.epochs.into()));
        }
    }

    /// What in the settings may have left a pattern unstable, and what to try.
    pub fn shortfall(&self, scene: &HopfieldSettings) -> Option<(String, Option<Remedy>)> {
        let rule = self.rule();
        let (course, usual) = (scene.epoch_settings(rule).course, Epochs::usual(rule));
        if self.learned.kept.is_some() {
            return None;
        }
        let (cause, label, key, value) =
            if course.rate > 10.0 * usual.rate || course.rate < usual.rate / 10.0 {
                (
                    "The learning rate is far from the usual one.",
                    "Use the usual rate",
                    "rate",
                    usual.rate,
                )
            } else if course.epochs < usual.epochs {
                ("Training was short.", "Train for longer", "epochs", usual.epochs.into())
            } else if rule == Rule::Backprop && course.noise > 0.1 {
                let cause = "Noisy training cues trade exactness for wide basins.";
                (cause, "Train with less noise", "noise", (course.noise * 50.0).round() / 100.0)
            } else {
                return None;
            };
        let mut longer = scene.clone();
        longer.epoch_settings_mut(rule).course.epochs = usual.epochs;
        let allowed = key != "epochs" || longer.check().is_ok();
        Some((cause.to_owned(), allowed.then(|| self.setting(label.to_owned(), key, value))))
    }

    pub fn summary(&self) -> String {
        match self.findings {
            Findings::Gradient { error, .. } => format!(
                "Loss: {} after {}. Gradient check: off by {error:.1e} of the steepest slope.",
                decimal(self.loss()),
                count(self.epochs(), "epoch"),
            ),
            Findings::Spurious { before, after } => format!(
                "Of {STARTS} random starts, {} ended on a spurious state before unlearning, and {} after.",
                percent(before),
                percent(after),
            ),
        }
    }

    pub fn write(&self) -> Value {
        let mut out = Object::default();
        out.put("epochs", self.epochs());
        out.put("diverged", self.learned.kept.is_some());
        out.put_unless("kept", self.learned.kept, None);
        out.put("curve", numbers(self.learned.curve.iter().copied()));
        match &self.findings {
            Findings::Gradient { slopes, error } => {
                let slope = |&Slope { pair: (i, j), backprop, difference }: &Slope| json!({ "pair": [i, j], "backprop": number(backprop), "difference": number(difference) });
                let slopes: Value = slopes.iter().map(slope).collect();
                out.put("gradient", json!({ "error": number(*error), "slopes": slopes }));
            }
            &Findings::Spurious { before, after } => {
                let shares =
                    json!({ "starts": STARTS, "before": number(before), "after": number(after) });
                out.put("spurious", shares);
            }
        }
        out.into()
    }
}
