//! A network whose lowest energies are short tours through a map of cities.

pub mod exercise;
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
use crate::runtime::examples::examples;
use crate::runtime::exercise::{Draw, Kind};
use crate::runtime::idle::{Idle, Incomplete};
use crate::runtime::import::{Added, Asked, Data};
use crate::runtime::lab::{Info, Lab};
use crate::runtime::parts::{self, Part, Role};
use crate::runtime::player::{Playback, Player, Start};
use crate::runtime::simulation::Measure;
use crate::runtime::trials::{Trials, for_helpers};
use simulation::trials::Runner;

pub type LabSettings = settings::TspSettings;

impl Lab for LabSettings {
    const INFO: &Info = &Info {
        name: "tsp",
        title: "Salesman",
        about: "A network whose lowest energies are short tours through a map of cities.",
        examples: examples! {
            "salesman" "Sixteen cities",
            "hopfield-tank" "The network of 1985",
            "three-methods" "Three methods, side by side",
            "valid-against-d" "Valid tours against D",
            "capitals" "Capitals of Europe",
            "gray-code" "Distances without a map",
            "hundred-cities" "A hundred cities",
            "thousand-cities" "A thousand cities",
        },
        parts: &[
            Part::new("edit", "Moving and adding cities", Role::Hand),
            Part::new("draw", "Drawing a tour", Role::Hand),
            Part::new("matrix", "The network’s outputs", Role::Plot),
            Part::new("cities", "Cities", Role::Data),
            Part::new("method", "Method", Role::Setting),
            Part::new("parameters", "Parameters", Role::Setting),
            Part::new("polish", "Polish", Role::Setting),
            Part::new("runs", "Runs", Role::Setting),
            Part::new("histogram", "Lengths of the runs", Role::Plot),
            Part::new("yardsticks", "Other tours to compare", Role::Plot),
            parts::ENERGY,
            parts::NEURON,
        ],
        exercises: &[Kind::Tour],
        leads: true,
        ..Info::DEFAULT
    };

    fn start(&self, start: Start) -> Result<Box<dyn Playback>> {
        match self.lacks_cities() {
            true => Player::<Idle<Self>>::start(self, start),
            false => Player::<simulation::Tsp>::start(self, start),
        }
    }

    fn trials(&self, seed: u64) -> Option<Trials> {
        let mut runner = Runner::new(self, self.distances().ok()?, seed);
        Some(for_helpers(move |trial| runner.advance(trial)))
    }

    fn empty(&self) -> Self {
        let mut empty = Self::default();
        empty.set_cities(Vec::new());
        empty
    }

    fn missing(&self) -> Option<Error> {
        self.lacks_cities().then(|| self.distances().err()).flatten()
    }

    fn measures(&self) -> Vec<Measure> {
        vec![
            Measure { name: "valid", label: "Share of valid tours" },
            Measure { name: "length", label: "Length of a valid tour" },
        ]
    }

    fn open(data: &Data, asked: Asked<&Self>) -> Option<Result<Self>> {
        import::open(data, asked)
    }

    fn add(&mut self, data: &Data) -> Option<Result<Added>> {
        import::add(self, data)
    }

    fn exercise(kind: Kind) -> Option<Draw> {
        (kind == Kind::Tour).then_some(exercise::beat)
    }
}

impl Incomplete for LabSettings {
    fn advice(&self) -> Option<String> {
        let advice = match self.size() {
            _ if !self.lacks_cities() => return None,
            0 => {
                "The map is empty. Click on it to add cities, pick a ready-made map, or open a file."
            }
            1 => "A tour needs at least three cities. Add two more.",
            _ => "A tour needs at least three cities. Add one more.",
        };
        Some(advice.to_owned())
    }
}
