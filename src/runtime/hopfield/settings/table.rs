//! The keys of a Hopfield network.

use std::rc::Rc;

use super::kinds::{BIAS, CUE, TRANSFORM};
use super::{Bias, Clamp, Cue, EpochSettings, check};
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

settings! {
    pub struct HopfieldSettings {
        grid: Grid = Grid::new(16, 16) => {
            key: "width" at grid.width,
            kind: Whole(1..=NEURONS),
            label: "Width",
            help: "Of the grid. One side follows from the other; with nothing to measure, each is 16",
            default: "one row",
            panels: &["settings"],
            retrains: true,
            only_if: |scene| !scene.is_text(),
            always: |_| true,
        } {
            key: "height" at grid.height,
            kind: Whole(1..=NEURONS),
            label: "Height",
            help: "Of the grid",
            default: "one row",
            panels: &["settings"],
            retrains: true,
            only_if: |scene| !scene.is_text(),
            always: |_| true,
        },
        patterns: Vec<Pattern> = Vec::new() => {
            kind: List(PATTERN, limits::PATTERNS, "patterns"),
            label: "Patterns",
            help: "Each is [cells](scenes.md#cells), or an object with one of `cells`, \
                [`grey`](learning.md#the-modern-network), `builtin`, `written` and `text`, and \
                optionally `name` and `enabled`",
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
            help: "For [`modern`](learning.md#the-modern-network): how sharply it attends",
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
            write_with: |scene| scene.write_epochs(Rule::Backprop),
        },
        unlearning: EpochSettings = EpochSettings::usual(Rule::Unlearning) => {
            kind: Group(|| EpochSettings::usual(Rule::Unlearning)),
            label: "Unlearning",
            help: "How that rule [trains](learning.md#training)",
            panels: &["training"],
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
            help: "With `zero`, they are silent until first updated",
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
            help: "`random` picks with replacement. A sweep is as many updates as there are free neurons",
            part: "update",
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
            help: "The run stops after this many",
            panels: &["settings"],
        },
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
