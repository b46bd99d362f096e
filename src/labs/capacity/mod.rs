//! Measure how many patterns a network holds, and how much noise and damage it tolerates.

pub mod export;
mod limits;
pub mod model;
mod report;
pub mod settings;
pub mod simulation;
#[cfg(feature = "page")]
pub mod view;

use crate::error::Result;
use crate::runtime::examples::examples;
use crate::runtime::lab::{Info, Lab};
use crate::runtime::parts::{self, Part, Role};
use crate::runtime::player::{Playback, Player, Start};
use crate::runtime::trials::{Trials, for_helpers};

pub type LabSettings = settings::CapacitySettings;

impl Lab for LabSettings {
    const INFO: &Info = &Info {
        name: "capacity",
        title: "Capacity",
        about: "Measure how many patterns a network holds, and how much noise and damage it tolerates.",
        examples: examples! {
            ["How many patterns?"]
            "capacity-collapse" "How much can a network hold?",
            "capacity-exact" "Recall without one wrong bit",
            "capacity-one-step" "Errors in one step, with and without the diagonal",
            "capacity-starts" "Where random starts end",
            ["Noise, damage and temperature"]
            "capacity-basins" "How much noise can be corrected?",
            "capacity-cuts" "Cutting connections",
            "capacity-map" "Load and temperature",
            ["Other learning rules"]
            "capacity-rules" "Five rules compared",
            "capacity-trained" "Rules that train",
            "capacity-sparse" "Sparse patterns and the threshold",
        },
        parts: &[
            Part::new("experiment", "Experiment", Role::Setting),
            Part::new("measure", "What to plot", Role::Setting),
            Part::new("progress", "Progress and cancel", Role::Player),
            parts::RULE,
            parts::SETTINGS,
            Part::new("trials", "Trials", Role::Setting),
            Part::new("point", "Selected point", Role::Plot),
            Part::new("errors", "Bit error plot", Role::Plot),
            Part::new("crosstalk", "Crosstalk histogram", Role::Plot),
            Part::new("table", "Table", Role::Plot),
        ],
        ..Info::DEFAULT
    };

    fn start(&self, start: Start) -> Result<Box<dyn Playback>> {
        Player::<simulation::Capacity>::start(self, start)
    }

    fn empty(&self) -> Self {
        Self::default()
    }

    fn trials(&self, seed: u64) -> Option<Trials> {
        let mut rounds = simulation::pool::Rounds::new(self, seed);
        Some(for_helpers(move |number| rounds.advance(number)))
    }
}
