//! The keys `backprop` and `unlearning`: how each rule trains, and the weights that it has saved.

use std::rc::Rc;

use serde_json::Value;

use super::HopfieldSettings;
use crate::error::{Error, Result};
use crate::limits::{self, TRAINED_NEURONS, at_most};
use crate::math::guard::LARGEST_WEIGHT;
use crate::math::hopfield::rules::Rule;
use crate::math::hopfield::training::{Epochs, Learned};
use crate::runtime::json::{Choice, Node, Object};
use crate::runtime::packed;
use crate::runtime::settings::kinds::{Custom, Number, Optional, SHARE, Whole};
use crate::runtime::settings::shape::Shape;
use crate::runtime::settings::{Settings, settings, write_over};
use crate::words::{count, grouped};

settings! {
    /// How a rule that has epochs trains.
    pub struct EpochSettings {
        rule: Rule = Rule::Backprop,
        parameters: Epochs = Epochs::usual(Rule::Backprop) => {
            key: "epochs" at parameters.epochs,
            kind: Whole(0..=limits::RULE_EPOCHS as u32),
            label: "Epochs",
            help: "The number of epochs. The weights change once in each",
        } {
            key: "rate" at parameters.rate,
            kind: Number(0.0..=limits::TRAINING_RATE),
            label: "Learning rate",
            help: "The size of each change",
        } {
            key: "noise" at parameters.noise,
            kind: SHARE,
            label: "Noise in training",
            help: "The share of cells flipped in a training cue",
            only_if: |it| it.rule == Rule::Backprop,
        } {
            key: "steps" at parameters.steps,
            kind: Whole(1..=limits::UNROLLED_STEPS as u32),
            label: "Unrolled updates",
            help: "The graded updates that the error is passed back through",
            only_if: |it| it.rule == Rule::Backprop,
        },
        seed: Option<u64> = None => {
            kind: Optional(Whole(0..=limits::SEED)),
            label: "Training seed",
            help: "The page sets it, so that other noise on the cue needs no new training",
            default: "the scene's",
        },
        saved: Option<Saved> = None => {
            kind: Optional(SAVED),
            label: "Saved weights",
            help: "Trained weights",
        },
    }
}

impl Settings for EpochSettings {}

/// The scene writes saved weights, and only while they belong to it.
const SAVED: Custom<Saved> = Custom {
    shape: || {
        let kept = Shape::whole(0, limits::RULE_EPOCHS as usize);
        let (weights, curve) = (packed::shape(), packed::shape());
        Shape::object([("of", Shape::TEXT), ("weights", weights), ("curve", curve), ("kept", kept)])
    },
    read: read_saved,
    write: |_| Value::Null,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Saved {
    /// The fingerprint of what was trained. Once the scene's differs, these weights are passed over.
    of: String,
    learned: Rc<Learned>,
}

impl EpochSettings {
    pub fn usual(rule: Rule) -> Self {
        Self { rule, parameters: Epochs::usual(rule), ..Self::default() }
    }
}

fn read_saved(node: &Node) -> Result<Saved> {
    node.only_keys(&["of", "weights", "curve", "kept"])?;
    let (Some(of), Some(weights), Some(curve)) =
        (node.get("of"), node.get("weights"), node.get("curve"))
    else {
        let cause = "saved weights need \"of\", \"weights\" and \"curve\"";
        return Err(node.error(cause, "Save them again, or leave this out"));
    };
    let weights = packed::read(&weights, TRAINED_NEURONS * TRAINED_NEURONS / 2, LARGEST_WEIGHT)?;
    let points = packed::read(&curve, limits::RULE_EPOCHS as usize + 1, LARGEST_WEIGHT)?;
    let Some(last) = points.len().checked_sub(1) else {
        return Err(curve.error("it has no points", "Save the weights again"));
    };
    let learned = Learned {
        weights: weights.into_iter().map(|weight| weight as f32).collect(),
        curve: points.into(),
        kept: node.optional("kept", |node| Ok(node.size(0..=last)? as u32))?,
    };
    Ok(Saved { of: of.name()?, learned: Rc::new(learned) })
}

impl HopfieldSettings {
    /// The settings of a rule that trains in epochs.
    pub fn epoch_settings(&self, rule: Rule) -> &EpochSettings {
        if rule == Rule::Backprop { &self.backprop } else { &self.unlearning }
    }

    pub fn epoch_settings_mut(&mut self, rule: Rule) -> &mut EpochSettings {
        if rule == Rule::Backprop { &mut self.backprop } else { &mut self.unlearning }
    }

    /// Whether this scene's own rule has any epochs to train for.
    pub fn trains_in_epochs(&self) -> bool {
        self.learning.rule.has_epochs() && (self.random.count > 0 || self.stored().next().is_some())
    }

    /// The 64-bit FNV-1a of the grid, the stored patterns and the rule's settings.
    fn fingerprint(&self, rule: Rule) -> String {
        let EpochSettings { parameters: Epochs { epochs, rate, noise, steps }, seed, .. } =
            *self.epoch_settings(rule);
        let (width, height) = (self.grid.width as u64, self.grid.height as u64);
        let numbers = [
            width,
            height,
            epochs.into(),
            rate.to_bits(),
            noise.to_bits(),
            steps.into(),
            seed.unwrap_or(u64::MAX),
        ];
        let mut bytes: Vec<u8> = numbers.into_iter().flat_map(u64::to_le_bytes).collect();
        for (_, pattern) in self.stored() {
            let mut source = Object::default();
            pattern.source.write(&mut source);
            bytes.extend(Value::from(source).to_string().bytes());
        }
        let fold = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        format!("h{:016x}", rule.name().bytes().chain(bytes).fold(0xcbf2_9ce4_8422_2325, fold))
    }

    /// The weights saved for a rule, if they belong to the scene as it is now. They never do if its
    /// patterns change with the seed.
    pub fn saved(&self, rule: Rule) -> Option<&Rc<Learned>> {
        let saved =
            self.epoch_settings(rule).saved.as_ref().filter(|_| !self.has_random_patterns());
        saved.filter(|saved| saved.of == self.fingerprint(rule)).map(|saved| &saved.learned)
    }

    /// Keeps the outcome of training the scene as it is now, or else forgets what was kept.
    pub fn save(&mut self, rule: Rule, learned: Option<Rc<Learned>>) {
        let saved = learned.map(|learned| Saved { of: self.fingerprint(rule), learned });
        self.epoch_settings_mut(rule).saved = saved;
    }

    /// The value of the key `saved`.
    pub fn write_saved(&self, rule: Rule, learned: &Learned) -> Value {
        let weights: Vec<f64> = learned.weights.iter().map(|&weight| weight.into()).collect();
        let mut out = Object::default();
        out.put("of", self.fingerprint(rule));
        out.put("weights", packed::write(&weights));
        out.put("curve", packed::write(&learned.curve));
        out.put_unless("kept", learned.kept, None);
        out.into()
    }

    /// The value of the rule's own key.
    pub(super) fn write_epochs(&self, rule: Rule) -> Value {
        let mut keys = Object::default();
        write_over(self.epoch_settings(rule), &EpochSettings::usual(rule), &mut keys);
        keys.put_unless("saved", self.saved(rule).map(|saved| self.write_saved(rule, saved)), None);
        if keys.is_empty() { Value::Null } else { keys.into() }
    }

    /// The limits of the scene's own rule, which trains in epochs.
    pub(super) fn check_epochs(&self) -> Result<()> {
        let (rule, neurons) = (self.learning.rule, self.grid.len());
        let (name, parameters) = (rule.name(), self.epoch_settings(rule).parameters);
        let place = format!("the rule {name}");
        let fix = "Use a grid of at most 32 by 32, or another rule";
        at_most(&place, neurons, TRAINED_NEURONS, "neurons", fix)?;
        let unit = if rule == Rule::Backprop {
            let unrolled = (neurons * neurons) as u64 * u64::from(parameters.steps);
            let fix = "Use fewer steps or a smaller grid";
            at_most(
                &place,
                unrolled,
                limits::UNROLLED_WEIGHTS,
                "for neurons squared times steps",
                fix,
            )?;
            "for neurons squared times patterns, steps and epochs"
        } else {
            "for neurons squared times dreams"
        };
        let work = parameters.work(rule, neurons, self.stored().count());
        at_most(
            &place,
            work,
            limits::TRAINING_WORK,
            unit,
            "Use fewer epochs, patterns or neurons",
        )?;
        let pairs = neurons * (neurons - 1) / 2;
        match self.saved(rule).map(|saved| saved.weights.len()).filter(|&saved| saved != pairs) {
            Some(saved) => Err(Error::new(
                format!("{name}.saved.weights"),
                format!(
                    "it has {}, but the network has {} pairs",
                    count(saved, "number"),
                    grouped(pairs)
                ),
                "Save them again, or leave them out",
            )),
            None => Ok(()),
        }
    }
}
