//! The keys of the network lab: a Hopfield network's, and a few of its own.

use std::rc::Rc;

use super::check;
use crate::error::Result;
use crate::labs::network::limits::{GAIN, NETWORK_NEURONS, PICKS};
use crate::labs::network::model::activation::Activation;
use crate::math::grid::Grid;
use crate::math::hopfield::rules::Learning;
use crate::math::plan::Plan;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::json::{Choice, Node};
use crate::runtime::settings::kinds::{
    Flag, Kind, List, Number, OneOf, Optional, Pair, REAL, SHARE, Whole,
};
use crate::runtime::settings::{Settings, settings};

settings! {
    pub struct NetworkSettings {
        memory: HopfieldSettings = HopfieldSettings {
            grid: Grid::new(3, 1),
            learning: Learning { normalize: false, ..Learning::default() },
            ..HopfieldSettings::default()
        } => {
            keys_of: HopfieldSettings
        },
        activation: Activation = Activation::Sign => {
            kind: OneOf,
            label: "Neurons",
            help: "The kind of neuron, below",
            panels: &["settings"],
        },
        gain: f64 = 1.0 => {
            kind: Number(1.0 / GAIN..=GAIN),
            label: "Gain g",
            help: "g; two-state neurons ignore it",
            panels: &["settings"],
        },
        continuous: bool = false => {
            kind: Flag,
            label: "Continuous time",
            help: "For `tanh` and `sigmoid`: `du/dt = −u + h`, with u in place of h in the output. \
                A sweep is one unit of time, and `update` is ignored",
            part: "update",
        },
        start: Option<Rc<[f64]>> = None => {
            kind: Optional(List(REAL, NETWORK_NEURONS, "numbers")),
            label: "Start",
            help: "Each neuron's first output, in place of `cue` and `noise`; not for two-state neurons",
            panels: &["cue"],
        },
        plan: Plan = Plan::default() => {
            key: "order" at plan.order,
            kind: indices(NETWORK_NEURONS, NETWORK_NEURONS),
            label: "Order of updates",
            help: "Every neuron once, for `ordered` updates",
            default: "0, 1, 2…",
            part: "update",
            late: true,
            read_with: |scene, node| {
                indices(scene.neurons(), NETWORK_NEURONS).read(node).map(|it| scene.plan.order = it)
            },
        } {
            key: "picks" at plan.picks,
            kind: indices(NETWORK_NEURONS, PICKS),
            label: "Neurons picked by hand",
            help: "Step k updates neuron `picks[k]` in place of the one whose turn it is. The run \
                doesn't end before the last",
            panels: &["tools"],
            late: true,
            read_with: |scene, node| {
                indices(scene.neurons(), PICKS).read(node).map(|it| scene.plan.picks = it)
            },
        },
        positions: Option<Rc<[[f64; 2]]>> = None => {
            kind: Optional(List(Pair(SHARE, "two numbers, as [x, y]"), NETWORK_NEURONS, "positions")),
            label: "Positions",
            help: "`[x, y]` for each neuron, across and down the picture",
            default: "a ring",
            panels: &["tools"],
        },
    }
}

fn indices(neurons: usize, most: usize) -> List<Whole<usize>> {
    List(Whole(0..=neurons - 1), most, "indices")
}

impl Settings for NetworkSettings {
    fn complete(&mut self, document: &Node) -> Result<()> {
        let sizes =
            [self.start.as_deref().map(<[_]>::len), self.positions.as_deref().map(<[_]>::len)];
        let row = sizes.into_iter().flatten().find(|&size| size > 0).map(|size| Grid::new(size, 1));
        self.memory.lay_out(document, row.unwrap_or(Self::default().memory.grid))?;
        check::size(self)
    }

    fn check_together(&self) -> Result<()> {
        check::check(self)
    }
}

impl Choice for Activation {
    const NAMES: &[(&str, Self)] = &[
        ("sign", Self::Sign),
        ("binary", Self::Binary),
        ("saturating", Self::Saturating),
        ("tanh", Self::Tanh),
        ("sigmoid", Self::Sigmoid),
    ];
}
