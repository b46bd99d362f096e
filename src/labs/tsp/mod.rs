//! A network whose lowest energies are short tours through a map of cities.

pub mod exercise;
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
use crate::runtime::exercise::{Draw, Kind};
use crate::runtime::import::{Added, Asked, Data};
use crate::runtime::lab::{Info, Lab};
use crate::runtime::parts::{self, Part, Role};
use crate::runtime::player::{Playback, Player, Start};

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
            "capitals" "Capitals of Europe",
            "gray-code" "Distances without a map",
            "hundred-cities" "A hundred cities",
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
            Part::new("yardsticks", "Yardsticks", Role::Plot),
            parts::ENERGY,
            parts::NEURON,
        ],
        exercises: &[Kind::Tour],
        ..Info::DEFAULT
    };

    fn start(&self, start: Start) -> Result<Box<dyn Playback>> {
        Player::<simulation::Tsp>::start(self, start)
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
