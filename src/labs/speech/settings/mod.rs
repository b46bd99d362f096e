//! The speech lab's settings. No scene ever holds audio: a recording enters as its features.

pub mod digits;
mod table;

pub use table::{Sample, SpeechSettings};

use std::sync::Arc;

use super::model::features::{self, Frame};
use crate::error::Result;
use crate::formats::wav;

#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    Sample(Sample),
    /// Links leave out the features of a recording that is `private`.
    Recording {
        frames: Arc<[Frame]>,
        private: bool,
    },
    /// What is left of a private recording in a link.
    Withheld,
}

/// The features of a WAV file.
pub fn hear(bytes: &[u8]) -> Result<Vec<Frame>> {
    wav::read(bytes).map(|sound| features::of_sound(&sound.samples, sound.rate))
}

impl SpeechSettings {
    /// A correction belongs to the utterance that it was made for.
    pub fn set_source(&mut self, source: Source) {
        (self.source, self.correction) = (source, None);
    }
}
