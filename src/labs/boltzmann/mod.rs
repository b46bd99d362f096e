//! Neurons that act by chance, and hidden ones that learn to complete and dream pictures.

pub mod export;
mod import;
mod limits;
pub mod model;
pub mod settings;
pub mod simulation;
#[cfg(feature = "page")]
pub mod view;

use crate::error::Result;
use crate::runtime::examples::examples;
use crate::runtime::import::{Added, Asked, Data, Pictures};
use crate::runtime::lab::{Info, Lab};
use crate::runtime::parts::{self, Part, Role};
use crate::runtime::player::{Playback, Start};

pub type LabSettings = settings::BoltzmannSettings;

impl Lab for LabSettings {
    const INFO: &Info = &Info {
        name: "boltzmann",
        title: "Boltzmann",
        about: "Neurons that act by chance, and hidden ones that learn to complete and dream pictures.",
        examples: examples! {
            "learned-digits" "A machine that dreams digits",
            "visited-states" "Sampling at a temperature",
            "eight-neurons" "Eight neurons, 256 states",
            "annealing" "Out of a local minimum",
            "parity-without-hidden" "Parity without hidden neurons",
            "parity" "Parity with hidden neurons",
            "encoder" "The 4-2-4 encoder",
            "bars-and-stripes" "Bars and stripes",
            "large-digits" "Digits, 784 by 256",
        },
        parts: &[
            parts::PAINT,
            parts::CUE,
            parts::PATTERNS,
            parts::SETTINGS,
            parts::TEMPERATURE,
            parts::TRAINING,
            parts::ENERGY,
            Part::new("distance", "Distance from exact", Role::Plot),
            Part::new("curve", "Learning curve", Role::Plot),
            Part::new("phases", "Clamped and free phases", Role::Plot),
            parts::WEIGHTS,
            parts::NEURON,
        ],
        ..Info::DEFAULT
    };

    fn start(&self, start: Start) -> Result<Box<dyn Playback>> {
        simulation::start(self, start)
    }

    fn open(data: &Data, asked: Asked<&Self>) -> Option<Result<Self>> {
        import::open(data, asked)
    }

    fn add(&mut self, data: &Data) -> Option<Result<Added>> {
        import::add(self, data)
    }

    fn pictures(&self) -> Option<Pictures> {
        Some(import::pictures(self))
    }
}
