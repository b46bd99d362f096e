//! A few neurons as a graph, with every step written out and every state listed.

pub mod exercises;
pub mod export;
mod import;
mod limits;
pub mod model;
mod report;
pub mod settings;
pub mod simulation;
#[cfg(feature = "page")]
pub mod view;

use crate::error::Result;
use crate::runtime::examples::examples;
use crate::runtime::exercise::{Draw, Kind};
use crate::runtime::hopfield::measures;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::import::{Added, Asked, Data};
use crate::runtime::lab::{Info, Lab};
use crate::runtime::parts::{self, Part, Role};
use crate::runtime::player::{Playback, Player, Start};
use crate::runtime::simulation::Measure;

pub type LabSettings = settings::NetworkSettings;

impl Lab for LabSettings {
    const INFO: &Info = &Info {
        name: "network",
        title: "By hand",
        about: "A few neurons as a graph, with every step written out and every state listed.",
        examples: examples! {
            ["Start here"]
            "homework" "Store, test, retrieve",
            "three-neurons" "Three neurons correct one error",
            "order-of-updates" "The order decides the end",
            "one-wrong-cell" "One pattern, one wrong cell",
            "three-wrong-cells" "Three wrong cells reach the inverse",
            "zeros-and-ones" "Patterns written in 0 and 1",
            ["Limits of Hebb’s rule"]
            "tie-rules" "Overloaded: the tie rule decides",
            "pairs-fall-short" "Pair weights cannot hold these four",
            "hebb-parity" "Parity leaves every weight zero",
            "ten-neurons" "Two patterns of ten cells",
            "unstable-mixture" "A mixture that is not stable",
            "stable-mixture" "A mixture that is stable",
            ["Cues and ties"]
            "silent-half" "Half a cue, the rest silent",
            "clamped-neuron" "A clamped wrong cell stays",
            "repeated-patterns" "A repeated and an inverted pattern",
            "exact-ties" "Ties after dividing by seven",
            ["Other weights and updates"]
            "blinking-pair" "Synchronous updates give a cycle",
            "frustrated-triangle" "A frustrated triangle",
            "weights-and-biases" "Weights and biases by hand",
            "chase" "Asymmetric weights give a cycle",
            "winner-takes-all" "0/1 neurons: one winner",
            "kept-diagonal" "A kept diagonal holds a wrong cell",
            "sparse-by-hand" "Sparse patterns need a threshold",
            "random-and-symmetric" "Random weights, then symmetric ones",
            ["Graded neurons"]
            "saturating-pair" "Saturating linear neurons",
            "two-valleys" "Graded neurons in continuous time",
            "oscillator" "A limit cycle",
        },
        parts: &[
            Part::new("tools", "Tools on the picture", Role::Hand),
            parts::CUE,
            parts::PATTERNS,
            parts::RULE,
            parts::CONNECTIONS,
            parts::SETTINGS,
            parts::UPDATE,
            parts::TEMPERATURE,
            parts::NOISE,
            parts::DAMAGE,
            Part::new("working", "Written working", Role::Plot),
            Part::new("happiness", "Happiness", Role::Plot),
            parts::ENERGY,
            Part::new("outputs", "Output plot", Role::Plot),
            Part::new("landscape", "Picture of all states", Role::Plot),
            Part::new("states", "Table of all states", Role::Plot),
        ],
        exercises: exercises::KINDS,
        ..Info::DEFAULT
    };

    fn start(&self, start: Start) -> Result<Box<dyn Playback>> {
        Player::<simulation::Network>::start(self, start)
    }

    fn open(data: &Data, asked: Asked<&Self>) -> Option<Result<Self>> {
        import::open(data, asked)
    }

    fn add(&mut self, data: &Data) -> Option<Result<Added>> {
        import::add(self, data)
    }

    fn measures(&self) -> Vec<Measure> {
        measures::of(&self.memory)
    }

    fn hopfield(&self) -> Option<&HopfieldSettings> {
        Some(&self.memory)
    }

    fn exercise(kind: Kind) -> Option<Draw> {
        exercises::draw(kind)
    }
}
