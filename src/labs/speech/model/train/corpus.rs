//! Recordings, and their model-labelled phonemes.

use super::viterbi;
use crate::labs::speech::model::estimator::Estimator;
use crate::labs::speech::model::features::{self, Frame, LEVELS_PER_DECIBEL};
use crate::labs::speech::model::lexicon::{FIRST_VOWEL, SILENCE, SPELLINGS};
use crate::labs::speech::model::sound::{RATE, peak};

/// For the first guess, speech is what comes within this many decibels of the loudest frame.
const AUDIBLE: f32 = 30.0;

/// What one frame holds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Label {
    pub phoneme: u8,
    /// Which of the recording's words it is part of, unless it is silence.
    pub position: Option<u8>,
}

#[derive(Clone)]
pub struct Recording {
    /// None for a synthetic voice.
    pub speaker: Option<usize>,
    pub words: Vec<u8>,
    /// At [`RATE`], with a peak of 1.
    pub samples: Vec<f32>,
    pub frames: Vec<Frame>,
    /// Empty until it is aligned.
    pub labels: Vec<Label>,
}

impl Recording {
    pub fn new(speaker: Option<usize>, words: Vec<u8>, mut samples: Vec<f32>) -> Self {
        let mean = samples.iter().sum::<f32>() / samples.len() as f32;
        samples.iter_mut().for_each(|sample| *sample -= mean);
        let top = peak(&samples).max(1e-9);
        samples.iter_mut().for_each(|sample| *sample /= top);
        let frames = features::of_sound(&samples, RATE as u32);
        Self { speaker, words, samples, frames, labels: Vec::new() }
    }

    /// Shares the audible part of a single word among its phonemes, vowels counting double.
    pub fn guess_labels(&mut self) {
        let [word] = self.words[..] else {
            return;
        };
        let levels: Vec<f32> = self
            .frames
            .iter()
            .map(|frame| frame.iter().copied().max().unwrap_or(0).into())
            .collect();
        let least = peak(&levels) - AUDIBLE * LEVELS_PER_DECIBEL;
        let first = levels.iter().position(|&level| level > least).unwrap_or(0);
        let last = levels.iter().rposition(|&level| level > least).unwrap_or(0);
        let twice = |&phoneme: &usize| vec![phoneme as u8; 1 + usize::from(phoneme >= FIRST_VOWEL)];
        let shares: Vec<u8> = SPELLINGS[usize::from(word)].iter().flat_map(twice).collect();
        self.labels = vec![Label { phoneme: SILENCE as u8, position: None }; levels.len()];
        for (at, label) in self.labels.iter_mut().skip(first).take(last + 1 - first).enumerate() {
            let phoneme = shares[at * shares.len() / (last + 1 - first)];
            *label = Label { phoneme, position: Some(0) };
        }
    }

    /// Forced alignment: the likeliest way for the known words to fill the frames.
    pub fn align(&mut self, estimator: &Estimator) {
        if let Some(labels) = viterbi::align(&estimator.estimate_all(&self.frames), &self.words) {
            self.labels = labels;
        }
    }
}
