//! Neurons that are connected only to their neighbours form regions that agree, called domains.

pub mod export;
mod limits;
pub mod model;
mod report;
pub mod settings;
pub mod simulation;
#[cfg(feature = "page")]
pub mod view;

use crate::error::Result;
use crate::math::grid::Grid;
use crate::runtime::examples::examples;
use crate::runtime::lab::{Info, Lab};
use crate::runtime::parts::{self, Part, Role};
use crate::runtime::player::{Playback, Player, Start};
use crate::runtime::simulation::Measure;

pub type LabSettings = settings::FieldSettings;

impl Lab for LabSettings {
    const INFO: &Info = &Info {
        name: "field",
        title: "Domains",
        about: "Neurons that are connected only to their neighbours form regions that agree, called domains.",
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
        plays_on_change: true,
        ..Info::DEFAULT
    };

    /// Zero everywhere, to paint on.
    fn empty(&self) -> Self {
        let grid = if self.is_line() { Self::default().grid } else { Grid::new(96, 96) };
        let patterns = if self.patterns > 0 { 3 } else { 0 };
        let mut empty =
            Self { grid, patterns, start: settings::Start::Uniform(0.0), ..Self::default() };
        if patterns > 0 {
            // With fewer neighbours, a neuron can't tell the patterns apart.
            empty.kernel.range = 6.0;
        }
        empty
    }

    fn mode(&self) -> &'static str {
        match self.patterns {
            _ if self.is_line() => "line",
            0 => "lattice",
            _ => "patterns",
        }
    }

    fn measures(&self) -> Vec<Measure> {
        let mut measures = vec![
            Measure { name: "mean_size", label: "Mean |z|" },
            Measure { name: "mean", label: "Mean z" },
            Measure { name: "free_energy", label: "Free energy" },
        ];
        measures.extend(self.is_line().then_some(Measure { name: "walls", label: "Walls left" }));
        let overlap = Measure { name: "overlap", label: "Overlap with the cued pattern" };
        measures.extend((self.patterns > 0).then_some(overlap));
        measures
    }

    fn start(&self, start: Start) -> Result<Box<dyn Playback>> {
        Player::<simulation::Field>::start(self, start)
    }
}
