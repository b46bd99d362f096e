//! The keys of a Hopfield network.

use std::rc::Rc;

use super::cues::{KEPT_CUE, MOST_CUES};
use super::edit::Originals;
use super::kinds::{BIAS, CUE, TRANSFORM};
use super::{Bias, Clamp, Cue, EpochSettings, KeptCue, RandomPatterns, check};
use crate::error::Result;
use crate::limits::{self, MAGNITUDE, NEURONS};
use crate::math::cells::Unknown;
use crate::math::grid::Grid;
use crate::math::hopfield::rules::{Learning, Rule};
use crate::math::hopfield::run::Update;
use crate::math::hopfield::transform::Transform;
use crate::math::neuron::Tie;
use crate::runtime::grid::lay_out;
use crate::runtime::json::Node;
use crate::runtime::pattern::{PATTERN, Pattern, store_alike};
use crate::runtime::settings::kinds::{
    Among, Flag, Group, List, Number, OneOf, Optional, PERCENTAGES, SHARE, Square, TEMPERATURES,
    Whole,
};
use crate::runtime::settings::{Settings, settings};

/// The most steps in the strip.
const STRIP_STEPS: usize = 10;

settings! {
    pub struct HopfieldSettings {
        grid: Grid = Grid::new(16, 16) => {
            key: "width",
            get: |scene| (!scene.is_text()).then_some(scene.grid.width),
            set: |scene, side| scene.grid.width = side,
            kind: Whole(1..=NEURONS),
            label: "Width",
            help: "The grid's width. If one side is given, the other follows from the patterns. If no cells give a size, both are 16",
            default: "one row",
            panels: &["settings"],
            retrains: true,
            always: |_| true,
        } {
            key: "height",
            get: |scene| (!scene.is_text()).then_some(scene.grid.height),
            set: |scene, side| scene.grid.height = side,
            kind: Whole(1..=NEURONS),
            label: "Height",
            help: "The grid's height",
            default: "one row",
            panels: &["settings"],
            retrains: true,
            always: |_| true,
        },
        patterns: Vec<Pattern> = Vec::new() => {
            kind: List(PATTERN, limits::PATTERNS, "patterns"),
            label: "Patterns",
            help: "Each is [cells](scenes.md#cells), or an object with one of `cells`, \
                [`grey`](learning.md#the-modern-network), `builtin`, `written` and `text`, and \
                optionally `name`, `enabled` and `size`, the `[width, height]` on which its cells were drawn",
            panels: &["patterns"],
            retrains_unless: |a, b| store_alike(&a.patterns, &b.patterns),
        },
        learning: Learning = Learning::default() => {
            key: "rule" at learning.rule,
            kind: OneOf,
            label: "Rule",
            help: "How the weights are learned. `backprop`, `unlearning` and `modern` have \
                [a page of their own](learning.md)",
            panels: &["rule"],
            retrains: true,
        },
        beta: f64 = 1.0 => {
            kind: Number(1.0 / limits::BETA..=limits::BETA),
            label: "Beta",
            help: "For [`modern`](learning.md#the-modern-network): the higher it is, the more attention goes to the most similar picture",
            part: "beta",
        },
        compare: Vec<Rule> = Vec::new() => {
            kind: List(Among(Rule::TWO_STATE), Rule::TWO_STATE.len(), "rules"),
            label: "Rules to compare",
            help: "Other rules to [run beside it](learning.md#comparing-rules)",
            part: "compare",
            panels: &["rule"],
        },
        backprop: EpochSettings = EpochSettings::usual(Rule::Backprop) => {
            kind: Group(|| EpochSettings::usual(Rule::Backprop)),
            label: "Back-propagation",
            help: "How that rule [trains](learning.md#training)",
            panels: &["training"],
            retrains: true,
            write_with: |scene| scene.write_epochs(Rule::Backprop),
        },
        unlearning: EpochSettings = EpochSettings::usual(Rule::Unlearning) => {
            kind: Group(|| EpochSettings::usual(Rule::Unlearning)),
            label: "Unlearning",
            help: "How that rule [trains](learning.md#training)",
            panels: &["training"],
            retrains: true,
            write_with: |scene| scene.write_epochs(Rule::Unlearning),
        } {
            key: "normalize" at learning.normalize,
            kind: Flag,
            label: "Normalize (divide by N)",
            help: "Divide Hebb's weights by N; see also `dense`",
            panels: &["settings"],
            retrains: true,
        } {
            key: "power" at learning.power,
            kind: Optional(Whole(2..=limits::POWER as u32)),
            label: "Energy function",
            help: "For `dense`: a power, in place of the exponential",
            panels: &["rule"],
            retrains: true,
        },
        /// Row by row.
        weights: Option<Rc<[f64]>> = None => {
            kind: Optional(Square(limits::WRITTEN_MATRIX_NEURONS)),
            label: "Weights",
            help: "A matrix in place of patterns; `weights[i][j]` is from j to i",
            panels: &["connections"],
            retrains: true,
        },
        /// Row by row.
        mixing: Option<Rc<[f64]>> = None => {
            kind: Optional(Square(limits::MIXED_PATTERNS)),
            label: "Mixing matrix",
            help: "A p by p matrix A, under `hebb` or `projection`; see [motion](memory.md#motion)",
            panels: &["motion"],
            retrains: true,
        },
        transform: Option<Transform> = None => {
            kind: Optional(TRANSFORM),
            label: "Transformation",
            help: "`{\"shift\": [dx, dy]}` (right and down, wrapping), `\"rotate\"` (a quarter turn \
                clockwise) or `\"mirror\"` (left for right)",
            panels: &["motion"],
        },
        displace: u32 = 0 => {
            kind: Whole(0..=NEURONS as u32),
            label: "Cue out of line by",
            help: "How many times the transform is applied to the cue, before its noise",
            panels: &["motion"],
        },
        bias: Bias = Bias::Uniform(0.0) => {
            kind: BIAS,
            label: "Bias",
            help: "A number for each neuron, or one for all",
            panels: &["settings", "connections"],
        },
        damage: f64 = 0.0 => {
            kind: SHARE,
            label: "Connections cut",
            help: "The share of connections cut, in symmetric pairs, rounded to a count",
            part: "damage",
            panels: &["settings"],
            slider: PERCENTAGES,
            retrains: true,
        },
        cue: Cue = Cue::Blank => {
            kind: CUE,
            label: "Cue",
            help: "Cells, `{\"pattern\": index}`, `{\"text\": fragment}` or \
                [`{\"grey\": …}`](learning.md#the-modern-network)",
            default: "all unknown",
            panels: &["cue"],
        },
        noise: f64 = 0.0 => {
            kind: SHARE,
            label: "Noise",
            help: "The share of the cue's known cells flipped before the run, rounded to a count",
            part: "noise",
            panels: &["cue"],
            slider: PERCENTAGES,
        },
        unknown: Unknown = Unknown::Random => {
            kind: OneOf,
            label: "Unknown cells start",
            help: "How the cue's unknown cells start. With `zero`, they are silent until they are first updated",
            panels: &["settings"],
        },
        clamp: Clamp = Clamp::None => {
            kind: Clamp::shape(),
            label: "Clamped cells",
            help: "A list of indices, `\"known\"`, or packed cells",
            panels: &["cue"],
            late: true,
            read_with: |scene, node| Clamp::read(node, scene.grid.len()).map(|it| scene.clamp = it),
            write_with: |scene| scene.clamp.write().into(),
        },
        update: Update = Update::Shuffled => {
            kind: OneOf,
            label: "Updates",
            help: "The order of updates. `random` may pick a neuron twice in a sweep. A sweep is as many updates as there are free neurons",
            part: "update",
            panels: &["settings"],
        },
        tie: Tie = Tie::Keep => {
            kind: OneOf,
            label: "At zero field",
            help: "What a neuron does at zero field. Under `keep`, a silent one turns on",
            panels: &["settings"],
        },
        temperature: f64 = 0.0 => {
            kind: Number(0.0..=MAGNITUDE),
            label: "Temperature",
            help: "A neuron flips with probability `(1 − tanh(s h / T)) / 2`",
            part: "temperature",
            panels: &["settings"],
            slider: TEMPERATURES,
        },
        max_sweeps: u32 = 100 => {
            kind: Whole(0..=limits::SWEEPS as u32),
            label: "Most sweeps",
            help: "The run stops after this many sweeps",
            panels: &["settings"],
        } {
            key: "activation" at learning.activation,
            kind: OneOf,
            label: "Neurons",
            help: "With `binary`, a neuron that is off puts out 0 in place of −1",
            panels: &["settings"],
            retrains: true,
        } {
            key: "diagonal" at learning.diagonal,
            kind: OneOf,
            label: "Self-connections",
            help: "`keep` keeps the self-connections that `hebb`, `covariance`, `projection` or `random_weights` \
                gives. They count in fields and energy",
            panels: &["rule", "settings"],
            retrains: true,
        } {
            key: "activity" at learning.activity,
            kind: Optional(SHARE),
            label: "Activity",
            help: "For `covariance`: the share a of cells that are on",
            default: "that of the stored patterns",
            panels: &["rule"],
            retrains: true,
        } {
            key: "rectify" at learning.rectify,
            kind: Flag,
            label: "Count only positive overlaps",
            help: "For `dense` with a `power`: negative overlaps count as 0",
            panels: &["rule"],
            retrains: true,
        },
        random: RandomPatterns = RandomPatterns::default() => {
            kind: Group(RandomPatterns::default),
            label: "Random patterns",
            help: "`{\"count\": p, \"activity\": a}`: more patterns, after `patterns`, drawn from the \
                seed. With `activity`, exactly round(a N) cells of each are on",
            default: "none",
            panels: &["patterns"],
            retrains: true,
        },
        random_weights: bool = false => {
            kind: Flag,
            label: "Random weights",
            help: "In place of patterns, a matrix of standard normal numbers, drawn from the seed",
            panels: &["patterns", "connections"],
            retrains: true,
        },
        symmetrise: bool = false => {
            kind: Flag,
            label: "Make the weights symmetric",
            help: "Use `(W + Wᵀ) / 2` in place of the matrix W of `weights` or `random_weights`",
            panels: &["patterns", "connections"],
            retrains: true,
        },
        flips: usize = 0 => {
            kind: Whole(0..=NEURONS),
            label: "Cells flipped",
            help: "In place of `noise`: exactly this many of the cue's known cells are flipped",
            part: "noise",
            panels: &["cue"],
        },
        meant: Option<usize> = None => {
            kind: Optional(Whole(0..=limits::PATTERNS - 1)),
            label: "Pattern that the cue was made from",
            help: "The index of the pattern that a cue of cells stands for, if it fits several \
                equally well. Only the verdict uses it",
            panels: &["cue"],
        },
        cues: Vec<KeptCue> = Vec::new() => {
            kind: List(KEPT_CUE, MOST_CUES, "cues"),
            label: "Kept cues",
            help: "More cues, each cells or `{\"name\", \"cells\"}`. They are not stored, and each is \
                run as `cue` would be, without noise",
            panels: &["cue"],
        },
        strip: Vec<u64> = Vec::new() => {
            kind: List(Whole(1..=limits::SEED), STRIP_STEPS, "steps"),
            label: "Steps to show",
            help: "The steps whose states the page shows between the cue and the result, in \
                networks of up to 65,536 neurons",
            panels: &["cue"],
        },
        /// What was drawn on the grid before it last changed size.
        originals: Originals = Originals::default(),
    }
}

impl HopfieldSettings {
    /// Whatever a document leaves out of its grid follows from the first thing that has a size,
    /// or else from `default`.
    pub fn lay_out(&mut self, document: &Node, default: Grid) -> Result<()> {
        let sides = [("width", self.grid.width), ("height", self.grid.height)];
        let [width, height] = sides.map(|(key, side)| document.get(key).map(|_| side));
        self.grid = match self.text_grid() {
            Some(grid) => Grid::new(width.unwrap_or(grid.width), height.unwrap_or(grid.height)),
            None => lay_out([width, height], check::sizes(self).next().map(|it| it.1), default)?,
        };
        check::grid(self.grid)
    }
}

impl Settings for HopfieldSettings {
    fn complete(&mut self, document: &Node) -> Result<()> {
        self.lay_out(document, Self::default().grid)
    }

    fn check_together(&self) -> Result<()> {
        check::check(self)
    }
}
