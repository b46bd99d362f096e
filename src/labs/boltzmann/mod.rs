//! Neurons that update at random, and hidden neurons that learn to complete and generate pictures.

pub mod export;
mod import;
mod limits;
pub mod model;
mod report;
pub mod settings;
pub mod simulation;
#[cfg(feature = "page")]
pub mod view;

use crate::error::{Error, Result};
use crate::labs::boltzmann::settings::Mode;
use crate::runtime::examples::examples;
use crate::runtime::idle::Incomplete;
use crate::runtime::import::{Added, Asked, Data, Pictures};
use crate::runtime::json::Choice;
use crate::runtime::lab::{Info, Lab};
use crate::runtime::parts::{self, Part, Role};
use crate::runtime::player::{Playback, Start};
use crate::runtime::settings::Settings;
use crate::runtime::simulation::Measure;

pub type LabSettings = settings::BoltzmannSettings;

impl Lab for LabSettings {
    const INFO: &Info = &Info {
        name: "boltzmann",
        title: "Boltzmann",
        about: "Neurons that update at random, and hidden neurons that learn to complete and generate pictures.",
        examples: examples! {
            ["Learning pictures"]
            "learned-digits" "A machine that learns digits",
            "bars-and-stripes" "Bars and stripes",
            "large-digits" "Digits, 784 by 256",
            ["Sampling and annealing"]
            "visited-states" "Sampling at a temperature",
            "eight-neurons" "Eight neurons, 256 states",
            "annealing" "Out of a local minimum",
            ["Why hidden neurons are needed"]
            "parity-without-hidden" "Parity without hidden neurons",
            "parity" "Parity with hidden neurons",
            "encoder" "The 4-2-4 encoder",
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

    fn empty(&self) -> Self {
        let empty = self.defaults();
        let unconnected = || vec![0.0; empty.neurons().pow(2)].into();
        Self { weights: (!self.learns()).then(unconnected), ..empty.clone() }
    }

    fn missing(&self) -> Option<Error> {
        self.lacks_data().then(|| {
            Error::new("patterns", "there is nothing to learn", "Give at least one pattern")
        })
    }

    fn mode(&self) -> &'static str {
        self.mode.name()
    }

    fn measures(&self) -> Vec<Measure> {
        let measures: &[_] = match self.mode {
            Mode::Sample => &[
                ("total_variation", "Total variation from the exact distribution"),
                ("energy", "Final energy"),
                ("lowest", "Share that end at the lowest energy"),
            ],
            Mode::Learn => &[
                ("divergence", "Divergence from the data, in nats"),
                ("on_patterns", "Probability of the patterns"),
            ],
            Mode::Pictures => &[
                ("completion_error", "Share of blank cells completed wrongly"),
                ("reconstruction_error", "Reconstruction error in the tests"),
                ("training_error", "Reconstruction error in training"),
            ],
        };
        measures.iter().map(|&(name, label)| Measure { name, label }).collect()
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

impl Incomplete for LabSettings {
    fn advice(&self) -> Option<String> {
        let how = match self.mode {
            Mode::Pictures => "Draw some pictures, open files, or choose a built-in set.",
            _ => "Add patterns and set their cells, or open a table.",
        };
        self.lacks_data().then(|| format!("There is nothing to learn yet. {how}"))
    }
}
