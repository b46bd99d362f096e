//! The points of an experiment: numbering them, lining them up, and naming them.

use super::{CapacitySettings, Experiment, Factor};
use crate::labs::capacity::model::trial::{Condition, Design};
use crate::math::hopfield::rules::{Diagonal, Learning, Rule};
use crate::math::hopfield::training::Epochs;
use crate::math::neuron::Activation;
use crate::runtime::json::Choice;
use crate::words::{decimal, grouped};

/// A shorter run tells of its start more than of where it would end.
const SETTLING_SWEEPS: u32 = 10;

pub fn rule(level: f64) -> Rule {
    Rule::TWO_STATE[level as usize].1
}

pub fn diagonal(level: f64) -> Diagonal {
    Diagonal::NAMES[level as usize].1
}

impl Factor {
    /// A value alone: `Hebb`, `1,000`, `0.05`, `12.5%`.
    pub fn format(self, value: f64) -> String {
        match self {
            Self::Rule => rule(value).label().to_owned(),
            Self::Diagonal if diagonal(value) == Diagonal::Keep => "Diagonal kept".to_owned(),
            Self::Diagonal => "Zero diagonal".to_owned(),
            Self::Neurons => grouped(value as u64),
            Self::Load | Self::Bias | Self::Temperature => decimal(value),
            Self::Damage | Self::Noise => format!("{}%", decimal(100.0 * value)),
        }
    }

    /// A value that says what it is: `N = 1,000`, `10% noise`.
    pub fn describe(self, value: f64) -> String {
        let value = self.format(value);
        match self {
            Self::Rule | Self::Diagonal => value,
            Self::Neurons => format!("N = {value}"),
            Self::Load => format!("load {value}"),
            Self::Damage => format!("{value} cut"),
            Self::Bias => format!("bias {value}"),
            Self::Noise => format!("{value} noise"),
            Self::Temperature => format!("T = {value}"),
        }
    }
}

impl CapacitySettings {
    pub fn points(&self) -> usize {
        self.levels(Factor::Rule).len() * self.stride(Factor::Rule)
    }

    /// How many points in a row share one network.
    pub fn conditions(&self) -> usize {
        self.stride(Factor::Bias)
    }

    /// How many kinds of network there are: the trials in one round.
    pub fn networks(&self) -> usize {
        self.points() / self.conditions()
    }

    /// The trials of all rounds.
    pub fn all_trials(&self) -> usize {
        self.networks() * self.trials
    }

    fn stride(&self, factor: Factor) -> usize {
        self.levels[factor as usize + 1..].iter().map(Vec::len).product()
    }

    fn level(&self, point: usize, factor: Factor) -> usize {
        point / self.stride(factor) % self.levels(factor).len()
    }

    pub fn value(&self, point: usize, factor: Factor) -> f64 {
        self.levels(factor)[self.level(point, factor)]
    }

    pub fn rule(&self, point: usize) -> Rule {
        rule(self.value(point, Factor::Rule))
    }

    pub fn diagonal(&self, point: usize) -> Diagonal {
        diagonal(self.value(point, Factor::Diagonal))
    }

    pub fn neurons(&self, point: usize) -> usize {
        self.value(point, Factor::Neurons) as usize
    }

    pub fn patterns(&self, point: usize) -> usize {
        patterns(self.value(point, Factor::Neurons), self.value(point, Factor::Load))
    }

    /// The point that is like this one, but for having `other`'s value of one factor.
    pub fn moved(&self, point: usize, factor: Factor, other: usize) -> usize {
        let stride = self.stride(factor);
        point + self.level(other, factor) * stride - self.level(point, factor) * stride
    }

    /// The points that differ from this one in at most one factor, in rising order of it.
    pub fn line(&self, point: usize, factor: Factor) -> Vec<usize> {
        let (first, stride) = (self.moved(point, factor, 0), self.stride(factor));
        let mut line: Vec<_> = (first..).step_by(stride).take(self.levels(factor).len()).collect();
        line.sort_by(|&a, &b| self.value(a, factor).total_cmp(&self.value(b, factor)));
        line
    }

    /// One point for each combination of the factors that are not among `axes`.
    pub fn curves(&self, axes: &[Factor]) -> Vec<usize> {
        let first = |&point: &usize| axes.iter().all(|&axis| self.level(point, axis) == 0);
        (0..self.points()).filter(first).collect()
    }

    /// The one of those that shares its curve with this point.
    pub fn curve_of(&self, point: usize, axes: &[Factor]) -> usize {
        axes.iter().fold(point, |point, &axis| self.moved(point, axis, 0))
    }

    /// What tells a point from the others, leaving out `axes`; if nothing does, its rule and N.
    pub fn name(&self, point: usize, axes: &[Factor]) -> String {
        let mut factors = Factor::ALL.to_vec();
        factors.retain(|factor| self.levels(*factor).len() > 1 && !axes.contains(factor));
        if factors.is_empty() {
            factors = vec![Factor::Rule, Factor::Neurons];
        }
        let names = factors.iter().map(|&factor| factor.describe(self.value(point, factor)));
        names.collect::<Vec<_>>().join(", ")
    }

    /// The chosen point, if the scene has it. Otherwise one on the first rule's last curve, at the
    /// load nearest to Hebb's limit.
    pub fn selected(&self, chosen: Option<usize>) -> usize {
        chosen.filter(|&point| point < self.points()).unwrap_or_else(|| {
            let last = self.curve_of(self.stride(Factor::Rule) - 1, &self.experiment.axes());
            let gap = |&point: &usize| (self.value(point, Factor::Load) - 0.138).abs();
            let line = self.line(last, Factor::Load).into_iter();
            line.min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(last)
        })
    }

    /// Whether a stored bit's own pattern gives it a field of 1, as crosstalk presumes.
    pub fn has_unit_signal(&self) -> bool {
        self.activation == Activation::Sign && self.activity.is_none_or(|share| share == 0.5)
    }

    /// The overlap that a state with all neurons equal has with every pattern, if that is so
    /// large that a lost cue may pass for recalled.
    pub fn misleading_overlap(&self) -> Option<f64> {
        self.activity.map(|share| (1.0 - 2.0 * share).abs()).filter(|&overlap| overlap >= 0.5)
    }

    /// Whether a point's network is the one that theory describes: Hebb's, with sign neurons,
    /// unbiased patterns and no bias.
    pub fn is_hebbian(&self, point: usize) -> bool {
        self.rule(point) == Rule::Hebb
            && self.has_unit_signal()
            && self.value(point, Factor::Bias) == 0.0
    }

    /// Whether the theory of where recall ends holds there too. It is of intact networks without
    /// self-connections that have had time to settle.
    pub fn has_known_capacity(&self, point: usize) -> bool {
        self.is_hebbian(point)
            && self.value(point, Factor::Damage) == 0.0
            && self.diagonal(point) == Diagonal::Zero
            && self.max_sweeps >= SETTLING_SWEEPS
    }

    pub(super) fn learning(&self, point: usize) -> Learning {
        let Self { power, rectify, activation, activity, .. } = *self;
        let (rule, diagonal) = (self.rule(point), self.diagonal(point));
        Learning { rule, diagonal, activation, activity, power, rectify, ..Learning::default() }
    }

    /// What a trial of one kind of network does.
    pub fn design(&self, network: usize) -> Design {
        let first = network * self.conditions();
        let condition = |point| Condition {
            noise: (self.experiment != Experiment::Starts)
                .then(|| self.value(point, Factor::Noise)),
            temperature: self.value(point, Factor::Temperature),
        };
        Design {
            learning: self.learning(first),
            neurons: self.neurons(first),
            patterns: self.patterns(first),
            damage: self.value(first, Factor::Damage),
            bias: self.value(first, Factor::Bias),
            tie: self.tie,
            update: self.update,
            conditions: (first..first + self.conditions()).map(condition).collect(),
            cues: self.cues,
            max_sweeps: self.max_sweeps,
        }
    }

    /// Roughly the operations in one round, if every run takes this many sweeps.
    pub fn round_work(&self, sweeps: u32) -> f64 {
        let passes = (self.conditions() * self.cues) as f64 * f64::from(sweeps + 1);
        let work = |point| {
            let (neurons, patterns) = (self.neurons(point) as f64, self.patterns(point) as f64);
            let matrix = if self.value(point, Factor::Damage) > 0.0 { neurons } else { 0.0 };
            let rule = self.rule(point);
            let training =
                Epochs::usual(rule).work(rule, self.neurons(point), self.patterns(point));
            // An update costs as much as a hundred patterns, besides its field.
            neurons * (patterns + 100.0) * (patterns + matrix + passes) + training as f64
        };
        (0..self.points()).step_by(self.conditions()).map(work).sum()
    }
}

/// The load times N, rounded, and at least one.
pub fn patterns(neurons: f64, load: f64) -> usize {
    ((neurons * load).round() as usize).max(1)
}
