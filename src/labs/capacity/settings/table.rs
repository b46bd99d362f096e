//! The keys of the capacity lab.

use serde_json::Value;

use super::{Experiment, Factor, Levels, check};
use crate::error::Result;
use crate::labs::capacity::limits;
use crate::labs::capacity::model::trial::Measure;
use crate::math::hopfield::rules::{Diagonal, Rule};
use crate::math::hopfield::run::Update;
use crate::math::neuron::{Activation, Tie};
use crate::runtime::json::{Choice, Node, number};
use crate::runtime::settings::kinds::{Among, Flag, Kind, OneOf, Optional, SHARE, Whole};
use crate::runtime::settings::shape::Shape;
use crate::runtime::settings::{Settings, settings};

settings! {
    pub struct CapacitySettings {
        experiment: Experiment = Experiment::Load => {
            kind: OneOf,
            label: "Question",
            help: "What is plotted against what. It also sets the defaults of the factors",
            panels: &["experiment"],
        },
        measure: Measure = Measure::Overlap => {
            kind: OneOf,
            label: "What to plot",
            help: "What the main plot shows. All are measured",
            part: "measure",
        },
        levels: Levels = Experiment::Load.levels() => {
            key: "rule" at levels[Factor::Rule as usize],
            kind: Factor::Rule,
            label: "Rules",
            help: "Normalized. [`backprop` and `unlearning`](learning.md) train with their default settings",
            part: "rule",
            panels: &["settings"],
        } {
            key: "neurons" at levels[Factor::Neurons as usize],
            kind: Factor::Neurons,
            label: "Neurons",
            help: "N",
            panels: &["settings"],
        } {
            key: "loads" at levels[Factor::Load as usize],
            kind: Factor::Load,
            label: "Loads, p / N",
            help: "p is the load times N, rounded, and at least 1",
            default: "0.015 to 0.3 in 20 points; for `noise` and `damage`, 0.05; for `starts`, 0.01 to \
                0.1 in 10; for `temperature`, 0.01 to 0.21 in 11; for `errors`, 0.05 to 1 in 20",
            panels: &["settings"],
        } {
            key: "damage" at levels[Factor::Damage as usize],
            kind: Factor::Damage,
            label: "Connections cut",
            help: "The share of connections cut",
            default: "0; in its own experiment, 0 to 0.95 in 20",
            panels: &["settings"],
        } {
            key: "noise" at levels[Factor::Noise as usize],
            kind: Factor::Noise,
            label: "Cue noise",
            help: "The share of the cue that is flipped. Not for `starts`",
            default: "0; in its own experiment, 0 to 0.5 in 21",
            panels: &["settings"],
        } {
            key: "temperature" at levels[Factor::Temperature as usize],
            kind: Factor::Temperature,
            label: "Temperature",
            help: "Above 0, every run lasts `max_sweeps`",
            default: "0; in its own experiment, 0 to 1.1 in 12",
            panels: &["settings"],
        },
        power: Option<u32> = None => {
            kind: Optional(Whole(2..=limits::POWER as u32)),
            label: "Energy function",
            help: "For `dense`: a power, in place of the exponential",
            part: "rule",
            panels: &["settings"],
        },
        trials: usize = 10 => {
            kind: Whole(1..=limits::TRIALS),
            label: "Trials per point",
            help: "The number of networks that are tested at each point",
            panels: &["trials"],
        },
        cues: usize = 4 => {
            kind: Whole(1..=limits::CUES),
            label: "Cues per trial",
            help: "The number of runs in each network, at each point",
            panels: &["trials"],
        },
        max_sweeps: u32 = 100 => {
            kind: Whole(0..=limits::SWEEPS as u32),
            label: "Most sweeps",
            help: "A run stops after this many",
            panels: &["trials"],
        },
        update: Update = Update::Shuffled => {
            kind: OneOf,
            label: "Updates",
            help: "As in the memory lab",
            panels: &["settings"],
        },
        tie: Tie = Tie::Keep => {
            kind: OneOf,
            label: "At zero field",
            help: "What a neuron does at zero field, in the runs and in `bit_error`",
            panels: &["settings"],
        } {
            key: "bias" at levels[Factor::Bias as usize],
            kind: Factor::Bias,
            label: "Bias",
            help: "The same for every neuron. A threshold θ is a bias of −θ",
            panels: &["settings"],
        } {
            key: "diagonal" at levels[Factor::Diagonal as usize],
            kind: Factor::Diagonal,
            label: "Self-connections",
            help: "`keep` keeps the self-connections that `hebb`, `covariance` or `projection` gives",
            panels: &["settings"],
        },
        activation: Activation = Activation::Sign => {
            kind: OneOf,
            label: "Kind of neuron",
            help: "With `binary`, a neuron that is off puts out 0 in place of −1",
            panels: &["settings"],
        },
        activity: Option<f64> = None => {
            kind: Optional(SHARE),
            label: "Activity",
            help: "Exactly round(a N) cells of each pattern are on, and `covariance` uses this a",
            default: "each cell is on with probability ½",
            panels: &["settings"],
        },
        rectify: bool = false => {
            kind: Flag,
            label: "Count only positive overlaps",
            help: "For `dense` with a `power`: negative overlaps count as 0",
            part: "rule",
            panels: &["settings"],
        },
    }
}

impl Settings for CapacitySettings {
    fn defaults_for(document: &Node) -> Result<Self> {
        Ok(Self::new(document.optional("experiment", Node::choice)?.unwrap_or_default()))
    }

    fn defaults(&self) -> Self {
        Self { levels: self.experiment.levels(), ..Self::default() }
    }

    fn check_together(&self) -> Result<()> {
        check::check(self)
    }
}

/// One value, or a list of them.
impl Kind<Vec<f64>> for Factor {
    fn shape(&self) -> Shape {
        let [least, most] = self.range();
        let one = match self {
            Self::Rule => Among(Rule::TWO_STATE).shape(),
            Self::Diagonal => Among(Diagonal::NAMES).shape(),
            _ => Shape::Number { least, most, whole: *self == Self::Neurons },
        };
        one.clone().or(one.list(limits::LEVELS))
    }

    fn read(&self, node: &Node) -> Result<Vec<f64>> {
        Factor::read(*self, node)
    }

    fn write(&self, levels: &Vec<f64>) -> Value {
        match levels[..] {
            [only] if *self != Self::Load => Factor::write(*self, only),
            _ => levels.iter().map(|&level| Factor::write(*self, level)).collect(),
        }
    }
}

impl Choice for Experiment {
    const NAMES: &[(&str, Self)] = &[
        ("load", Self::Load),
        ("noise", Self::Noise),
        ("damage", Self::Damage),
        ("starts", Self::Starts),
        ("temperature", Self::Temperature),
        ("errors", Self::Errors),
    ];

    fn label(self) -> &'static str {
        match self {
            Self::Load => "Recall against load",
            Self::Noise => "Recall against cue noise",
            Self::Damage => "Recall against cut connections",
            Self::Starts => "Where random starts end",
            Self::Temperature => "Map of load and temperature",
            Self::Errors => "Bit errors in one step",
        }
    }
}

/// Those that a scene can choose to plot.
impl Choice for Measure {
    const NAMES: &[(&str, Self)] =
        &[("overlap", Self::Overlap), ("recalled", Self::Recalled), ("exact", Self::Exact)];

    fn label(self) -> &'static str {
        Self::TITLES[self as usize]
    }
}

impl Factor {
    /// The least and the greatest value of a factor that is a number.
    pub fn range(self) -> [f64; 2] {
        match self {
            Self::Neurons => [2.0, limits::EXPERIMENT_NEURONS as f64],
            Self::Load => [1e-6, limits::LOAD],
            Self::Bias => [-limits::MAGNITUDE, limits::MAGNITUDE],
            Self::Temperature => [0.0, limits::EXPERIMENT_TEMPERATURE],
            Self::Rule | Self::Diagonal | Self::Damage | Self::Noise => [0.0, 1.0],
        }
    }

    /// One value, or a list of them.
    pub fn read(self, node: &Node) -> Result<Vec<f64>> {
        let [least, most] = self.range();
        let one = |node: &Node| match self {
            Self::Rule | Self::Diagonal => Ok(node.one_of(&self.names())? as f64),
            Self::Neurons => Ok(node.size(least as usize..=most as usize)? as f64),
            _ => node.number(least..=most),
        };
        if node.value.is_array() {
            node.items(limits::LEVELS, "values", one)
        } else {
            Ok(vec![one(node)?])
        }
    }

    pub fn write(self, value: f64) -> Value {
        self.names().get(value as usize).map_or_else(|| number(value), |&name| name.into())
    }

    /// The values of a factor that is no number, as a scene names them.
    pub fn names(self) -> Vec<&'static str> {
        match self {
            Self::Rule => Rule::TWO_STATE.iter().map(|(name, _)| *name).collect(),
            Self::Diagonal => Diagonal::NAMES.iter().map(|(name, _)| *name).collect(),
            _ => Vec::new(),
        }
    }
}
