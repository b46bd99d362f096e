//! Store pictures in a Hopfield network, damage one, and watch it come back.

pub mod comparison;
pub mod export;
mod import;
pub mod model;
pub mod modern;
#[cfg(feature = "page")]
pub mod view;

use crate::error::Result;
use crate::runtime::examples::examples;
use crate::runtime::hopfield::measures;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::hopfield::simulation::Memory;
use crate::runtime::import::{Added, Asked, Data, Pictures};
use crate::runtime::lab::{Info, Lab};
use crate::runtime::parts::{self, Part, Role};
use crate::runtime::player::{Playback, Player, Start};
use crate::runtime::simulation::Measure;
use crate::runtime::trials::Trials;

pub type LabSettings = HopfieldSettings;

impl Lab for LabSettings {
    const INFO: &Info = &Info {
        name: "memory",
        title: "Memory",
        about: "Store pictures in a Hopfield network, damage one, and watch the network recall it.",
        leads: true,
        welcome: Some(include_str!("welcome.json")),
        examples: examples! {
            ["Start here"]
            "noisy-letter" "A noisy letter",
            "half-a-face" "Half a face",
            "sentences" "Finish the sentence",
            "alphabet" "All 26 letters",
            ["When recall fails"]
            "hebb-alphabet" "Hebb’s rule fails on letters",
            "inverse" "The inverse is stable too",
            "mixture" "A mixture of three patterns",
            "overload" "Too many patterns",
            "blinking" "A cycle of two states",
            ["Change the network"]
            "warm" "Recall at a temperature",
            "cut-connections" "Most connections cut",
            "several-cues" "Several cues at once",
            "sparse-patterns" "Sparse patterns, 0/1 neurons",
            "self-connections" "Self-connections",
            "mean-overlap" "The overlap, averaged over time",
            "random-weights" "Random weights",
            ["Measure over many trials"]
            "recall-against-noise" "Recall against noise",
            "stable-against-number" "Stable patterns against their number",
            "sparse-threshold" "Sparse capacity against the threshold",
            ["Moving pictures"]
            "sequence" "A sequence of pictures",
            "shifted" "A shifted picture",
            "turned" "A turned picture",
            ["Other learning rules"]
            "compare-rules" "Six rules, side by side",
            "backprop" "Learning by back-propagation",
            "unlearning" "Unlearning spurious states",
            ["Modern and large networks"]
            "grey-pictures" "Grey pictures and attention",
            "grey-blend" "A mixture at low beta",
            "more-than-neurons" "More pictures than neurons",
            "megapixel" "A million neurons",
        },
        parts: &[
            parts::PAINT,
            parts::CUE,
            parts::NOISE,
            parts::PATTERNS,
            parts::RULE,
            Part::new("beta", "Beta", Role::Setting),
            Part::new("compare", "Rules to compare", Role::Setting),
            parts::TRAINING,
            parts::SETTINGS,
            parts::UPDATE,
            parts::TEMPERATURE,
            parts::DAMAGE,
            Part::new("motion", "Motion", Role::Setting),
            parts::VALLEYS,
            parts::ENERGY,
            parts::OVERLAPS,
            Part::new("attention", "Attention", Role::Plot),
            parts::NEURON,
            parts::WEIGHTS,
            Part::new("similarity", "Similarity of patterns", Role::Plot),
        ],
        ..Info::DEFAULT
    };

    fn start(&self, start: Start) -> Result<Box<dyn Playback>> {
        match self.is_modern() {
            true => Player::<modern::Modern>::start(self, start),
            false => Player::<comparison::Comparison>::start(self, start),
        }
    }

    fn measures(&self) -> Vec<Measure> {
        measures::of(self)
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

    fn hopfield(&self) -> Option<&HopfieldSettings> {
        Some(self)
    }

    fn bulk(&self) -> Option<Self> {
        Some(Self { patterns: self.patterns.clone(), ..Self::default() })
    }

    fn trials(&self, seed: u64) -> Option<Trials> {
        Some(Memory::cue_trials(self, seed))
    }

    fn frame_type(&self) -> u8 {
        self.is_modern().into()
    }
}
