//! An equation predicts how the overlaps of a large network change. Compare it with a real network.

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
use crate::runtime::simulation::Measure;

pub type LabSettings = settings::FlowSettings;

impl Lab for LabSettings {
    const INFO: &Info = &Info {
        name: "flow",
        title: "Flow",
        about: "An equation predicts how the overlaps of a large network change. Compare it with a real network.",
        examples: examples! {
            "flow-recall" "Recall",
            "flow-blend" "A mixture of two",
            "flow-cycle" "A limit cycle",
            "flow-sequence" "A sequence of five",
        },
        parts: &[
            Part::new("aim", "Starting a path", Role::Hand),
            Part::new("mixing", "Mixing matrix", Role::Setting),
            parts::SETTINGS,
            parts::TEMPERATURE,
            parts::START,
            Part::new("neurons", "Neurons", Role::Setting),
            parts::OVERLAPS,
            Part::new("steady", "Steady overlap plot", Role::Plot),
            parts::EQUATION,
        ],
        plays_on_change: true,
        ..Info::DEFAULT
    };

    fn measures(&self) -> Vec<Measure> {
        vec![
            Measure { name: "overlap", label: "Final overlap with pattern 1, in theory" },
            Measure { name: "largest_overlap", label: "Largest final overlap, in theory" },
            Measure { name: "period", label: "Period of the cycle, in sweeps" },
            Measure {
                name: "network_overlap",
                label: "The network’s final overlap with pattern 1",
            },
            Measure { name: "gap", label: "Largest gap between network and theory" },
        ]
    }

    fn start(&self, start: Start) -> Result<Box<dyn Playback>> {
        Player::<simulation::Flow>::start(self, start)
    }
}
