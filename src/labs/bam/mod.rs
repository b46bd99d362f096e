//! Two layers that pass a signal back and forth until each recalls the other’s pattern.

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

use crate::error::Result;
use crate::runtime::examples::examples;
use crate::runtime::exercise::{Draw, Kind};
use crate::runtime::import::{Added, Asked, Data};
use crate::runtime::lab::{Info, Lab};
use crate::runtime::parts::{self, Part, Role};
use crate::runtime::player::{Playback, Player, Start};
use crate::runtime::simulation::Measure;

pub type LabSettings = settings::BamSettings;

impl Lab for LabSettings {
    const INFO: &Info = &Info {
        name: "bam",
        title: "BAM",
        about: "Two layers that pass a signal back and forth until each recalls the other’s pattern.",
        examples: examples! {
            "picture-and-name" "A picture recalls its name",
            "name-and-picture" "A name recalls its picture",
            "textbook-pairs" "The textbook’s four pairs",
            "digit-names" "Ten digits and their names",
            "hebb-digit-names" "Hebb’s rule fails on digits",
            "hopfield-as-bam" "A Hopfield network as a BAM",
            "large-pairs" "Four billion weights",
        },
        parts: &[
            parts::PAINT,
            parts::CUE,
            parts::NOISE,
            Part::new("pairs", "Pairs", Role::Data),
            parts::RULE,
            parts::SETTINGS,
            parts::VALLEYS,
            parts::ENERGY,
            parts::OVERLAPS,
            parts::NEURON,
            parts::WEIGHTS,
            Part::new("test", "Test of each pair", Role::Plot),
        ],
        exercises: &[Kind::Bam],
        leads: true,
        ..Info::DEFAULT
    };

    fn start(&self, start: Start) -> Result<Box<dyn Playback>> {
        Player::<simulation::Bam>::start(self, start)
    }

    fn measures(&self) -> Vec<Measure> {
        let of_the_cue = [
            Measure { name: "exact", label: "Share recalled exactly" },
            Measure { name: "overlap", label: "Overlap of the answer with the cued pair" },
        ];
        let general = [
            Measure { name: "stable", label: "Share of the pairs that are stable" },
            Measure { name: "energy", label: "Final energy" },
            Measure { name: "half_steps", label: "Half-steps" },
        ];
        of_the_cue.into_iter().filter(|_| self.intended().is_some()).chain(general).collect()
    }

    fn open(data: &Data, _: Asked<&Self>) -> Option<Result<Self>> {
        if let Data::Network(network) = data { Some(Self::of_memory(network)) } else { None }
    }

    fn add(&mut self, data: &Data) -> Option<Result<Added>> {
        import::add(self, data)
    }

    fn exercise(kind: Kind) -> Option<Draw> {
        (kind == Kind::Bam).then_some(exercise::retrieve)
    }
}
