//! The keys of the Boltzmann lab. One that the mode has no use for keeps its default.

use std::rc::Rc;

use serde_json::Value;

use super::edit::Originals;
use super::{Mode, PictureSet, check, reading};
use crate::error::Result;
use crate::labs::boltzmann::limits::{self, NEURONS};
use crate::labs::boltzmann::model::sampler::{Anneal, Cooling, Schedule};
use crate::labs::boltzmann::model::{Method, Training};
use crate::math::cells::Cells;
use crate::math::grid::Grid;
use crate::runtime::cue::Clamp;
use crate::runtime::json::{Choice, Node, numbers};
use crate::runtime::pattern::{PATTERN, Pattern, store_alike};
use crate::runtime::settings::kinds::{
    Custom, Group, Kind, List, Number, OneOf, Optional, REAL, SHARE, Whole, write_square,
};
use crate::runtime::settings::{Settings, Slider, settings};
use crate::runtime::{cells, packed};
use crate::words::decimal;

const TEMPERATURE: Number = Number(0.001..=1e9);

const CUE: Custom<Rc<Cells>> = Custom {
    shape: cells::shape,
    read: |node| cells::read_cue(node).map(Rc::new),
    write: |cue| cells::write(cue),
};

settings! {
    pub struct BoltzmannSettings {
        mode: Mode = Mode::Sample => {
            kind: OneOf,
            label: "Mode",
            help: "See above",
            default: "the first that has a use for all the keys",
            always: |_| true,
            retrains: true,
        },
        /// The visible neurons; a general machine's are one row.
        grid: Grid = Grid::new(8, 1) => {
            key: "width" at grid.width,
            kind: Whole(1..=limits::PICTURE_CELLS),
            label: "Width",
            help: "For `pictures`. If there are patterns and neither side is given, the grid is one row",
            default: "16",
            panels: &["settings"],
            only_if: Self::is_restricted,
            always: |_| true,
            retrains: true,
        } {
            key: "height" at grid.height,
            kind: Whole(1..=limits::PICTURE_CELLS),
            label: "Height",
            help: "For `pictures`",
            default: "16",
            panels: &["settings"],
            only_if: Self::is_restricted,
            always: |_| true,
            retrains: true,
        } {
            key: "visible" at grid.width,
            kind: Whole(1..=NEURONS),
            label: "Visible neurons",
            help: "For `sample` and `learn`. Patterns or `weights` set it too",
            default: "8; for `learn`, 3",
            panels: &["settings"],
            only_if: |scene| !scene.is_restricted() && reading::pattern_len(scene).is_none(),
            always: |_| true,
            retrains: true,
        },
        hidden: usize = 0 => {
            kind: Whole(0..=NEURONS),
            label: "Hidden neurons",
            help: "If `weights` are given, it follows from their size",
            default: "0; for `learn`, 4; for `pictures`, 64",
            panels: &["settings"],
            always: |_| true,
            retrains: true,
        },
        groups: usize = 1 => {
            kind: Whole(1..=limits::MACHINE_NEURONS),
            label: "Groups of visible neurons",
            help: "For `sample` and `learn`: equal groups of visible neurons, connected only \
                through hidden ones",
            panels: &["settings"],
            only_if: |scene| !scene.is_restricted(),
            retrains: true,
        },
        patterns: Vec<Pattern> = Vec::new() => {
            kind: List(PATTERN, limits::PATTERNS, "patterns"),
            label: "Patterns",
            help: "For `learn` and `pictures`. As in the [memory lab](memory.md#keys), except sentences",
            default: "even parity; for `pictures`, none",
            panels: &["patterns"],
            only_if: Self::learns,
            retrains_unless: |a, b| store_alike(&a.patterns, &b.patterns),
            // Left out, they would be read as the default ones.
            always: |scene| scene.mode == Mode::Learn,
        },
        copies: usize = 0 => {
            kind: Whole(0..=limits::TRAINING_PICTURES),
            label: "Distorted copies of each",
            help: "For `pictures`: distorted copies of each pattern",
            default: "0",
            panels: &["patterns"],
            only_if: Self::is_restricted,
            retrains: true,
        },
        set: PictureSet = PictureSet::None => {
            kind: OneOf,
            label: "Built-in set",
            help: "For `pictures`: pictures that are made as they are needed",
            default: "`digits`; with patterns, `none`",
            panels: &["patterns"],
            only_if: Self::is_restricted,
            retrains: true,
            always: |scene| scene.patterns.is_empty(),
        },
        count: usize = 1000 => {
            kind: Whole(1..=limits::TRAINING_PICTURES),
            label: "How many",
            help: "For `pictures`: how many the set gives",
            default: "1,000",
            panels: &["patterns"],
            only_if: Self::is_restricted,
            retrains: true,
        },
        training: Training =
            Training { method: Method::Sampled, epochs: 2000, rate: 0.1, decay: 0.0, batch: 32, k: 8 }
        => {
            key: "method" at training.method,
            kind: OneOf,
            label: "Method",
            help: "For `learn`, `sampled` or `exact`; for `pictures`, `cd` or `pcd`",
            default: "`sampled`; for `pictures`, `cd`",
            panels: &["training"],
            only_if: Self::learns,
            retrains: true,
        } {
            key: "epochs" at training.epochs,
            kind: Whole(0..=limits::TRAINING_EPOCHS),
            label: "Epochs",
            help: "For `learn` and `pictures`",
            default: "2,000; for `pictures`, 30",
            panels: &["training"],
            only_if: Self::learns,
            retrains: true,
        } {
            key: "rate" at training.rate,
            kind: Number(0.0..=limits::LEARNING_RATE),
            label: "Rate",
            help: "For `learn` and `pictures`. It falls evenly to zero through the second half of training",
            default: "0.1",
            panels: &["training"],
            only_if: Self::learns,
            retrains: true,
        } {
            key: "decay" at training.decay,
            kind: SHARE,
            label: "Early decay of the weights",
            help: "For `learn`: weights lose `rate × decay` of their size in the first epoch, \
                fading to none half-way",
            default: "0",
            panels: &["training"],
            only_if: |scene| scene.mode == Mode::Learn,
            retrains: true,
        } {
            key: "batch" at training.batch,
            kind: Whole(1..=limits::BATCH),
            label: "Batch",
            help: "For `learn` and `pictures`: the number of chains that are averaged for each change of the weights",
            default: "32; for `pictures`, 20",
            panels: &["training"],
            only_if: Self::learns,
            retrains: true,
        } {
            key: "k" at training.k,
            kind: Whole(1..=limits::CHAIN_SWEEPS),
            label: "Sweeps, k",
            help: "For `learn` and `pictures`: the sweeps of each chain",
            default: "8; for `pictures`, 1",
            panels: &["training"],
            only_if: Self::learns,
            retrains: true,
        },
        schedule: Schedule = Schedule { anneal: None, temperature: 1.0, sweeps: 100_000 } => {
            key: "temperature" at schedule.temperature,
            kind: TEMPERATURE,
            label: "Temperature",
            help: "For `sample`",
            panels: &["temperature"],
            only_if: |scene| !scene.learns(),
            slider: Slider { to: 5.0, step: 0.05, show: decimal },
        } {
            key: "anneal" at schedule.anneal,
            kind: Optional(Group(Anneal::default)),
            label: "Annealing",
            help: r#"For `sample`: cools to `temperature` first. `{"from": 10, "sweeps": 200, "cooling": "geometric"}`, or `"linear"`"#,
            panels: &["temperature"],
            only_if: |scene| !scene.learns(),
        } {
            key: "sweeps" at schedule.sweeps,
            kind: Whole(0..=limits::SAMPLED_SWEEPS),
            label: "Sweeps",
            help: "For `sample`, those in which states are counted; for `pictures`, those of dreaming",
            default: "100,000; for `pictures`, 300",
            panels: &["temperature", "training"],
            only_if: |scene| scene.mode != Mode::Learn,
        },
        cue: Option<Rc<Cells>> = None => {
            kind: Optional(CUE),
            label: "Cue",
            help: "For `sample`, the start, for the visible neurons or all, with unknown cells at \
                random. For `pictures`, a picture to complete, by default the first test with its \
                lower half blank",
            panels: &["cue"],
            only_if: |scene| scene.mode != Mode::Learn,
        },
        clamp: Clamp = Clamp::None => {
            kind: Clamp::shape(),
            label: "Clamped neurons",
            help: "For `sample`: indices, or `\"known\"`",
            panels: &["cue"],
            only_if: |scene| !scene.learns(),
            late: true,
            read_with: |scene, node| Clamp::read(node, scene.neurons()).map(|it| scene.clamp = it),
            write_with: |scene| scene.clamp.write().into(),
        },
        /// What a change of size cuts or stretches, as it was before.
        originals: Originals = Originals::default(),
        /// Row by row: a general machine's square, or a row for each hidden neuron of a restricted one.
        weights: Option<Rc<[f64]>> = None => {
            kind: REAL.shape().list(limits::PICTURE_CELLS).list(limits::HIDDEN_NEURONS).or(packed::shape()),
            label: "Weights",
            help: "Before any training. General: symmetric, with a zero diagonal and the visible \
                neurons first. Restricted: a row for each hidden neuron, or \
                [packed](scenes.md#packed-numbers)",
            default: "random",
            panels: &["settings", "training"],
            read_with: reading::weights,
            write_with: |scene| scene.write_numbers(&scene.weights, write_square),
            retrains: true,
        },
        bias: Option<Rc<[f64]>> = None => {
            kind: REAL.shape().list(NEURONS).or(packed::shape()),
            label: "Biases",
            help: "The visible neurons first. A restricted machine's visible biases start at the \
                mean picture's log odds",
            default: "0",
            panels: &["settings", "training"],
            read_with: |scene, node| reading::read_numbers(node, NEURONS).map(|it| scene.bias = Some(it)),
            write_with: |scene| scene.write_numbers(&scene.bias, |bias| numbers(bias.iter().copied())),
            retrains: true,
        },
    }
}

settings! {
    impl Anneal {
        from = 10.0 => {
            kind: TEMPERATURE,
            label: "From",
            help: "The first temperature",
            always: |_| true,
        },
        sweeps = 200 => {
            kind: Whole(1..=limits::SAMPLED_SWEEPS),
            label: "Cooling sweeps",
            help: "How long the cooling takes",
            always: |_| true,
        },
        cooling = Cooling::Geometric => {
            kind: OneOf,
            label: "Cooling",
            help: "By the same factor in each sweep, or by the same amount",
        },
    }
}

impl Settings for Anneal {}

impl BoltzmannSettings {
    pub fn is_restricted(&self) -> bool {
        self.mode == Mode::Pictures
    }

    pub fn learns(&self) -> bool {
        self.mode != Mode::Sample
    }

    /// A restricted machine's are packed, and a general machine's are written by `plain`.
    fn write_numbers(&self, values: &Option<Rc<[f64]>>, plain: fn(&[f64]) -> Value) -> Value {
        values.as_deref().map(if self.is_restricted() { packed::write } else { plain }).into()
    }
}

impl Settings for BoltzmannSettings {
    fn defaults_for(document: &Node) -> Result<Self> {
        reading::mode(document).map(Self::new)
    }

    fn defaults(&self) -> Self {
        Self::new(self.mode)
    }

    fn complete(&mut self, document: &Node) -> Result<()> {
        reading::complete(self, document)
    }

    fn check_together(&self) -> Result<()> {
        check::check(self)
    }
}

impl Choice for Mode {
    const NAMES: &[(&str, Self)] =
        &[("sample", Self::Sample), ("learn", Self::Learn), ("pictures", Self::Pictures)];
}

impl Choice for PictureSet {
    const NAMES: &[(&str, Self)] = &[
        ("none", Self::None),
        ("bars-and-stripes", Self::BarsAndStripes),
        ("digits", Self::Digits),
    ];

    fn label(self) -> &'static str {
        match self {
            Self::None => "None: only my own",
            Self::BarsAndStripes => "Bars and stripes",
            Self::Digits => "Distorted digits",
        }
    }
}

impl Choice for Method {
    const NAMES: &[(&str, Self)] = &[
        ("sampled", Self::Sampled),
        ("exact", Self::Exact),
        ("cd", Self::Contrastive),
        ("pcd", Self::Persistent),
    ];

    fn label(self) -> &'static str {
        match self {
            Self::Sampled => "Sample both phases",
            Self::Exact => "Sum over all states",
            Self::Contrastive => "Contrastive divergence",
            Self::Persistent => "Persistent chains (PCD)",
        }
    }
}

impl Choice for Cooling {
    const NAMES: &[(&str, Self)] = &[("geometric", Self::Geometric), ("linear", Self::Linear)];

    fn label(self) -> &'static str {
        match self {
            Self::Geometric => "By a fixed factor",
            Self::Linear => "By a fixed amount",
        }
    }
}
