//! The keys of the capacity lab. Its factors each have one value or several, and a point is
//! measured for every combination of them.

mod check;
mod edit;
mod grid;
mod table;
mod typed;

pub use table::CapacitySettings;

use crate::math::hopfield::rules::Rule;

/// What is plotted against what. It also sets the defaults.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Experiment {
    #[default]
    Load,
    Noise,
    Damage,
    /// Runs start at random, and not from a cue.
    Starts,
    /// A map over load and temperature.
    Temperature,
    /// The share of stored bits that one update flips, against the load.
    Errors,
}

/// In the order in which points are nested, the last changing fastest. The last two make a
/// condition under which a network runs, and the others that network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Factor {
    Rule,
    Neurons,
    Load,
    Damage,
    Diagonal,
    Bias,
    Noise,
    Temperature,
}

/// The values of each factor. A named value is its index among the names.
pub type Levels = [Vec<f64>; Factor::ALL.len()];

impl Experiment {
    /// The default values of each factor.
    fn levels(self) -> Levels {
        let swept = |own, last, count| spaced(0.0, last, if self == own { count } else { 1 });
        let loads = match self {
            Experiment::Load => spaced(0.015, 0.3, 20),
            Experiment::Noise | Experiment::Damage => vec![0.05],
            Experiment::Errors => spaced(0.05, 1.0, 20),
            Experiment::Starts => spaced(0.01, 0.1, 10),
            Experiment::Temperature => spaced(0.01, 0.21, 11),
        };
        [
            vec![0.0],
            vec![500.0],
            loads,
            swept(Experiment::Damage, 0.95, 20),
            vec![0.0],
            vec![0.0],
            swept(Experiment::Noise, 0.5, 21),
            swept(Experiment::Temperature, 1.1, 12),
        ]
    }

    /// The factor along the horizontal axis.
    pub fn axis(self) -> Factor {
        match self {
            Self::Noise => Factor::Noise,
            Self::Damage => Factor::Damage,
            Self::Load | Self::Starts | Self::Temperature | Self::Errors => Factor::Load,
        }
    }

    /// The factors that lie along an axis. Each combination of the others is one curve, or map.
    pub fn axes(self) -> Vec<Factor> {
        let upright = (self == Self::Temperature).then_some(Factor::Temperature);
        std::iter::once(self.axis()).chain(upright).collect()
    }
}

impl Factor {
    pub const ALL: [Self; 8] = [
        Self::Rule,
        Self::Neurons,
        Self::Load,
        Self::Damage,
        Self::Diagonal,
        Self::Bias,
        Self::Noise,
        Self::Temperature,
    ];

    /// Its name in a scene.
    pub fn key(self) -> &'static str {
        ["rule", "neurons", "loads", "damage", "diagonal", "bias", "noise", "temperature"]
            [self as usize]
    }
}

/// `count` values at equal distances, rounded so that they are short to write.
pub fn spaced(first: f64, last: f64, count: usize) -> Vec<f64> {
    let value = |at: usize| first + (last - first) * at as f64 / (count - 1).max(1) as f64;
    (0..count).map(|at| (value(at) * 1e6).round() / 1e6).collect()
}

impl CapacitySettings {
    /// The defaults of one experiment.
    pub fn new(experiment: Experiment) -> Self {
        Self { experiment, levels: experiment.levels(), ..Self::default() }
    }

    pub fn levels(&self, factor: Factor) -> &[f64] {
        &self.levels[factor as usize]
    }

    /// Whether a factor has any other value than 0.
    pub fn uses(&self, factor: Factor) -> bool {
        self.levels(factor) != [0.0]
    }

    pub fn set_levels(&mut self, factor: Factor, values: Vec<f64>) {
        self.levels[factor as usize] = values;
    }

    pub fn rules(&self) -> impl Iterator<Item = Rule> {
        self.levels(Factor::Rule).iter().map(|&level| grid::rule(level))
    }

    /// Whether both make the same trials, as far as each goes.
    pub fn measures_like(&self, other: &Self) -> bool {
        Self { trials: other.trials, measure: other.measure, ..self.clone() } == *other
    }
}
