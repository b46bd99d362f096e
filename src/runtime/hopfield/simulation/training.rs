//! Training in epochs, its audit, and what there is to say about them.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::math::hopfield::rules::Rule;
use crate::math::hopfield::training::audit::{self, Audit, Findings, STARTS};
use crate::math::hopfield::training::{Epochs, Learned, Trainer};
use crate::math::patterns::Patterns;
use crate::math::work::Work;
use crate::runtime::hopfield::report::{Gradient, Spurious, TrainingReport};
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::json::Choice;
use crate::runtime::simulation::{Progress, WorkStatus};
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, decimal, grouped, percent};

/// What a rule's progress is called.
pub fn task(rule: Rule) -> &'static str {
    if rule == Rule::Backprop { "Training by back-propagation" } else { "Unlearning" }
}

pub struct EpochTraining {
    rule: Rule,
    parameters: Epochs,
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
        let (settings, learned) = (scene.epoch_settings(rule), scene.saved(rule).cloned());
        let (parameters, seed, given) =
            (settings.parameters, settings.seed.unwrap_or(seed), learned.is_some());
        let mut new = Self {
            rule,
            parameters,
            seed,
            trainer: None,
            learned,
            given,
            audit: None,
            findings: None,
        };
        let same_parameters = |old: &Self| {
            (old.rule, old.seed, Epochs { epochs: parameters.epochs, ..old.parameters })
                == (rule, seed, parameters)
        };
        if let Some(old) = old.filter(same_parameters) {
            new.trainer = old.trainer.and_then(|trainer| trainer.ending_at(parameters.epochs));
            if old.parameters == parameters
                && if given { old.learned == new.learned } else { !old.given }
            {
                (new.learned, new.audit, new.findings) = (old.learned, old.audit, old.findings);
            }
        }
        new
    }

    /// Only its weights, for another run to take over.
    pub fn weights_only(&self) -> Self {
        Self { trainer: None, learned: self.learned.clone(), audit: None, findings: None, ..*self }
    }

    /// Done once there are weights.
    pub fn train(&mut self, patterns: &dyn Fn() -> Patterns) -> WorkStatus {
        if self.learned.is_some() {
            return WorkStatus::DONE;
        }
        let Self { rule, parameters, seed, .. } = *self;
        let trainer = self
            .trainer
            .get_or_insert_with(|| Trainer::new(rule, parameters, seed, patterns().into()));
        self.learned = trainer.work().done().map(Rc::new);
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
            Some(Work::Going(done)) => done,
            Some(Work::Done(findings)) => {
                (self.audit, self.findings) = (None, Some(findings));
                return WorkStatus::DONE;
            }
            None => {
                let patterns = patterns().into();
                self.audit =
                    Some(audit::begin(self.rule, self.parameters, self.seed, patterns, learned));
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
    pub fn comment(&self, verdict: &mut Verdict, parameters: Epochs) {
        if let Findings::Spurious { .. } = self.findings {
            verdict.details.push(self.summary());
        }
        let Some(trouble) = self.trouble() else {
            return;
        };
        verdict.details.insert(0, trouble);
        let usual = Epochs::usual(self.rule());
        if parameters.rate > usual.rate {
            let label = format!("Lower the rate to {}", decimal(usual.rate));
            verdict.remedies.insert(0, self.setting(label, "rate", usual.rate));
        } else if parameters.epochs > usual.epochs && verdict.tone != Tone::Success {
            let label = format!("Stop after {}", count(usual.epochs, "epoch"));
            verdict.remedies.insert(0, self.setting(label, "epochs", usual.epochs.into()));
        }
    }

    /// What in the settings may have left a pattern unstable, and what to try.
    pub fn shortfall(&self, scene: &HopfieldSettings) -> Option<(String, Remedy)> {
        let rule = self.rule();
        let (parameters, usual) = (scene.epoch_settings(rule).parameters, Epochs::usual(rule));
        if self.learned.kept.is_some() {
            return None;
        }
        let (cause, label, key, value) =
            if parameters.rate > 10.0 * usual.rate || parameters.rate < usual.rate / 10.0 {
                (
                    "The learning rate is far from the usual one.",
                    "Use the usual rate",
                    "rate",
                    usual.rate,
                )
            } else if parameters.epochs < usual.epochs {
                ("Training was short.", "Train for longer", "epochs", usual.epochs.into())
            } else if rule == Rule::Backprop && parameters.noise > 0.1 {
                let cause = "Noisy training cues make the basins wider, but recall less exact.";
                (cause, "Train with less noise", "noise", (parameters.noise * 50.0).round() / 100.0)
            } else {
                return None;
            };
        Some((cause.to_owned(), self.setting(label.to_owned(), key, value)))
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

    pub fn report(&self) -> TrainingReport {
        let mut report = TrainingReport {
            epochs: self.epochs(),
            diverged: self.learned.kept.is_some(),
            kept: self.learned.kept,
            curve: self.learned.curve.to_vec(),
            ..TrainingReport::default()
        };
        match self.findings.clone() {
            Findings::Gradient { slopes, error } => {
                report.gradient = Some(Gradient { error, slopes })
            }
            Findings::Spurious { before, after } => {
                report.spurious = Some(Spurious { starts: STARTS, before, after });
            }
        }
        report
    }
}
