//! With only short connections, domains form, walls move, and a cue spreads from a corner.

pub mod export;
mod limits;
pub mod model;
pub mod settings;
pub mod simulation;
#[cfg(feature = "page")]
pub mod view;

use crate::error::Result;
use crate::runtime::examples::examples;
use crate::runtime::lab::{Info, Lab};
use crate::runtime::parts::{self, Part, Role};
use crate::runtime::player::{Playback, Player, Start};

pub type LabSettings = settings::FieldSettings;

impl Lab for LabSettings {
    const INFO: &Info = &Info {
        name: "field",
        title: "Field",
        about: "With only short connections, domains form, walls move, and a cue spreads from a corner.",
        examples: examples! {
            "field-line" "Domains on a line",
            "field-odd" "The wall that stays",
            "field-lattice" "Domains on a lattice",
            "field-spread" "A cue spreads",
        },
        parts: &[
            parts::PAINT,
            Part::new("space", "Space", Role::Setting),
            parts::CONNECTIONS,
            Part::new("coupling", "Coupling", Role::Setting),
            parts::START,
            parts::ENERGY,
            parts::OVERLAPS,
            parts::EQUATION,
        ],
        ..Info::DEFAULT
    };

    fn start(&self, start: Start) -> Result<Box<dyn Playback>> {
        Player::<simulation::Field>::start(self, start)
    }
}
