//! The keys of the network lab: a Hopfield network's, and a few of its own.

use std::rc::Rc;

use super::check;
use crate::error::Result;
use crate::labs::network::limits::{GAIN, NETWORK_NEURONS, PICKS};
use crate::labs::network::model::activation::Activation;
use crate::labs::network::model::notation::Notation;
use crate::math::grid::Grid;
use crate::math::hopfield::rules::Learning;
use crate::math::plan::Plan;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::json::{Choice, Node};
use crate::runtime::settings::kinds::{
    Flag, Kind, List, Number, OneOf, Optional, Pair, REAL, SHARE, Whole,
};
use crate::runtime::settings::{Settings, Slider, settings};
use crate::words::decimal;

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
            slider: Slider { to: 5.0, step: 0.05, show: decimal },
        },
        continuous: bool = false => {
            kind: Flag,
            label: "Continuous time",
            help: "For `tanh` and `sigmoid`: `du/dt = −u + h`, with u in place of h in the output. \
                A sweep is one unit of time, and `update` is ignored",
            part: "update",
            panels: &["settings"],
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
            panels: &["settings"],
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
        notation: Notation = Notation::default() => {
            key: "thresholds" at notation.thresholds,
            kind: Flag,
            label: "Thresholds in place of biases",
            help: "The page, the working and exports write each bias b as the threshold θ = −b. \
                The key `bias` still holds b",
            panels: &["connections"],
        } {
            key: "double_energy" at notation.double_energy,
            kind: Flag,
            label: "Energy without the ½",
            help: "Every energy is doubled, on the page and in the result: \
                `−Σ w_ij s_i s_j − 2 Σ b_i s_i`. The rule `dense` ignores it",
            panels: &["settings"],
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

    fn label(self) -> &'static str {
        match self {
            Self::Sign => "Sign, +1 or −1",
            Self::Binary => "Step, 1 or 0",
            Self::Saturating => "Saturating linear",
            Self::Tanh => "Graded, −1 to 1",
            Self::Sigmoid => "Graded, 0 to 1",
        }
    }
}
