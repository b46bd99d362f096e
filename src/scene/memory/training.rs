//! The keys `backprop` and `unlearning`: how each rule trains, and the weights that it has saved.

use std::rc::Rc;

use serde_json::Value;

use super::MemoryScene;
use crate::model::guard::LARGEST_WEIGHT;
use crate::model::memory::rules::Rule;
use crate::model::memory::training::{Course, Learned};
use crate::scene::error::{Error, Result};
use crate::scene::json::{Choice, Node, Object};
use crate::scene::limits::{self, TRAINED_NEURONS, at_most};
use crate::scene::packed;
use crate::scene::words::{count, grouped};

#[derive(Clone, Debug, PartialEq)]
pub struct Schooling {
    pub course: Course,
    /// In place of the scene's seed, so that other noise on the cue needs no new training.
    pub seed: Option<u64>,
    saved: Option<Saved>,
}

#[derive(Clone, Debug, PartialEq)]
struct Saved {
    /// The fingerprint of what was trained. Once the scene's differs, these weights are passed over.
    of: String,
    learned: Rc<Learned>,
}

impl Schooling {
    pub fn usual(rule: Rule) -> Self {
        Self { course: Course::usual(rule), seed: None, saved: None }
    }

    pub(super) fn read(node: &Node, rule: Rule) -> Result<Self> {
        let keys = ["epochs", "rate", "seed", "saved", "noise", "steps"];
        node.only_keys(if rule == Rule::Backprop { &keys } else { &keys[..4] })?;
        let mut course = Course::usual(rule);
        node.fill("epochs", &mut course.epochs, |node| {
            Ok(node.whole(0..=limits::RULE_EPOCHS)? as u32)
        })?;
        node.fill("rate", &mut course.rate, |node| node.number(0.0..=limits::TRAINING_RATE))?;
        node.fill("noise", &mut course.noise, Node::share)?;
        node.fill("steps", &mut course.steps, |node| {
            Ok(node.whole(1..=limits::UNROLLED_STEPS)? as u32)
        })?;
        let seed = node.optional("seed", |node| node.whole(0..=limits::SEED))?;
        Ok(Self { course, seed, saved: node.optional("saved", read_saved)? })
    }

    /// All but the saved weights.
    fn settings(&self, rule: Rule) -> Object {
        let (course, usual, mut out) = (self.course, Course::usual(rule), Object::default());
        out.put_unless("epochs", course.epochs, usual.epochs);
        out.put_number("rate", course.rate, usual.rate);
        out.put_number("noise", course.noise, usual.noise);
        out.put_unless("steps", course.steps, usual.steps);
        out.put_unless("seed", self.seed, None);
        out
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

impl MemoryScene {
    /// The settings of a rule that trains in epochs.
    pub fn schooling(&self, rule: Rule) -> &Schooling {
        if rule == Rule::Backprop { &self.backprop } else { &self.unlearning }
    }

    pub fn schooling_mut(&mut self, rule: Rule) -> &mut Schooling {
        if rule == Rule::Backprop { &mut self.backprop } else { &mut self.unlearning }
    }

    /// Whether this scene's own rule has any epochs to train for.
    pub fn is_schooled(&self) -> bool {
        self.learning.rule.has_epochs() && !self.modern && self.stored().next().is_some()
    }

    /// The 64-bit FNV-1a of the grid, the stored patterns and the rule's settings.
    fn fingerprint(&self, rule: Rule) -> String {
        let Schooling { course: Course { epochs, rate, noise, steps }, seed, .. } =
            *self.schooling(rule);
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

    /// The weights saved for a rule, if they belong to the scene as it is now.
    pub fn saved(&self, rule: Rule) -> Option<&Rc<Learned>> {
        let saved = self.schooling(rule).saved.as_ref();
        saved.filter(|saved| saved.of == self.fingerprint(rule)).map(|saved| &saved.learned)
    }

    /// Keeps the outcome of training the scene as it is now, or else forgets what was kept.
    pub fn save(&mut self, rule: Rule, learned: Option<Rc<Learned>>) {
        let saved = learned.map(|learned| Saved { of: self.fingerprint(rule), learned });
        self.schooling_mut(rule).saved = saved;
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

    pub(super) fn write_schooling(&self, rule: Rule, out: &mut Object) {
        let mut keys = self.schooling(rule).settings(rule);
        keys.put_unless("saved", self.saved(rule).map(|saved| self.write_saved(rule, saved)), None);
        if !keys.is_empty() {
            out.put(rule.name(), keys);
        }
    }

    /// The limits of the scene's own rule, which trains in epochs.
    pub(super) fn check_schooling(&self) -> Result<()> {
        let (rule, neurons) = (self.learning.rule, self.grid.len());
        let (name, course) = (rule.name(), self.schooling(rule).course);
        let place = format!("the rule {name}");
        let fix = "Use a grid of at most 32 by 32, or another rule";
        at_most(&place, neurons, TRAINED_NEURONS, "neurons", fix)?;
        let unit = if rule == Rule::Backprop {
            let unrolled = (neurons * neurons) as u64 * u64::from(course.steps);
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
        let work = course.work(rule, neurons, self.stored().count());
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
