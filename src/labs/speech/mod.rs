//! Say some digits, and watch a network of sounds, words and grammar recognise them.

#[cfg(feature = "cli")]
mod command;
pub mod export;
mod limits;
pub mod model;
mod report;
pub mod settings;
pub mod simulation;
#[cfg(feature = "page")]
pub mod view;

use self::settings::{Sample, Source};
use crate::error::Result;
use crate::runtime::examples::examples;
use crate::runtime::import::{Asked, Data};
use crate::runtime::lab::{Info, Lab};
use crate::runtime::parts::{self, Part, Role};
use crate::runtime::player::{Playback, Player, Start};
use crate::runtime::simulation::Measure;

pub type LabSettings = settings::SpeechSettings;

impl Lab for LabSettings {
    const INFO: &Info = &Info {
        name: "speech",
        title: "Speech",
        about: "Say some digits, and watch a network of sounds, words and grammar recognise them.",
        examples: examples! {
            "spoken-digits" "Four spoken digits",
            "grammar-overturns" "Grammar corrects a word",
            "known-length" "Knowing how many digits",
            "no-rivalry" "Without overlap inhibition",
            "teach-a-word" "Learning from a mistake",
        },
        parts: &[
            Part::new("record", "Microphone and audio files", Role::Data),
            Part::new("sample", "Synthesised sample", Role::Setting),
            Part::new("grammar", "Grammar", Role::Setting),
            parts::CONNECTIONS,
            parts::RULE,
            Part::new("node", "A node’s inputs", Role::Plot),
            Part::new("pruning", "Pruning plot", Role::Plot),
            Part::new("learning", "Learning", Role::Setting),
        ],
        listens: true,
        ..Info::DEFAULT
    };

    #[cfg(feature = "cli")]
    const SUBCOMMAND: Option<crate::runtime::lab::Subcommand> = Some(command::SUBCOMMAND);

    fn start(&self, start: Start) -> Result<Box<dyn Playback>> {
        Player::<simulation::Speech>::start(self, start)
    }

    fn empty(&self) -> Self {
        let silence = Sample { words: Vec::new(), ..Sample::default() };
        Self { source: Source::Sample(silence), ..Self::default() }
    }

    fn measures(&self) -> Vec<Measure> {
        let mut measures = Vec::new();
        if self.sample().is_some() || self.correction.is_some() {
            measures.extend([
                Measure { name: "exact", label: "Share read exactly" },
                Measure { name: "word_errors", label: "Word errors" },
                Measure { name: "word_errors_before", label: "Word errors before relaxation" },
            ]);
        }
        measures.push(Measure { name: "confidence", label: "Confidence of the weakest word" });
        measures.push(Measure { name: "updates", label: "Updates" });
        measures
    }

    fn open(data: &Data, _: Asked<&Self>) -> Option<Result<Self>> {
        let Data::Recording(wav) = data else {
            return None;
        };
        let source = |frames: Vec<_>| Source::Recording { frames: frames.into(), private: false };
        Some(settings::hear(wav).map(|frames| Self { source: source(frames), ..Self::default() }))
    }

    fn withheld(&self) -> Option<Self> {
        let is_private = matches!(self.source, Source::Recording { private: true, .. });
        is_private.then(|| Self { source: Source::Withheld, correction: None, ..self.clone() })
    }

    fn supply(files: &[Vec<u8>]) -> bool {
        matches!(files, [voices, weights] if simulation::files::supply(weights, voices))
    }

    fn analyse(wav: &[u8]) -> Option<Result<Vec<u8>>> {
        Some(settings::hear(wav).map(Vec::into_flattened))
    }
}
