//! The keys of the speech lab. No scene ever holds audio: a recording enters as its features.

pub mod digits;
mod json;

use std::sync::Arc;

use super::document::Scene;
use super::error::{Error, Result};
use super::formats::wav;
use super::json::{Node, Object};
use super::labs::{InLab, LabScene};
use super::limits::{self, at_most};
use crate::model::speech::connections::Family;
use crate::model::speech::features::{self, Frame};
use crate::model::speech::grammar::Grammar;
use crate::model::speech::voices::Voice;
use crate::model::speech::weights::Rule;

/// What a synthetic voice says.
#[derive(Clone, Debug, PartialEq)]
pub struct Sample {
    pub words: Vec<u8>,
    pub voice: Voice,
    /// Seconds between words.
    pub gap: f64,
    /// The noise's loudness over that of the words.
    pub noise: f64,
}

impl Default for Sample {
    fn default() -> Self {
        Self { words: vec![4, 2, 7], voice: Voice::default(), gap: 0.1, noise: 0.0 }
    }
}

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

#[derive(Clone, Debug, PartialEq)]
pub struct SpeechScene {
    pub source: Source,
    pub grammar: Grammar,
    pub rule: Rule,
    pub off: Vec<Family>,
    pub prune: bool,
    /// The reading to learn from this utterance before the run.
    pub correction: Option<Vec<u8>>,
    /// What earlier corrections have added to each of the rule's weights; or else empty.
    pub adjustments: Arc<[f64]>,
}

impl Default for SpeechScene {
    fn default() -> Self {
        Self {
            source: Source::Sample(Sample::default()),
            grammar: Grammar::Any,
            rule: Rule::default(),
            off: Vec::new(),
            prune: true,
            correction: None,
            adjustments: Arc::default(),
        }
    }
}

/// The features of a WAV file.
pub fn hear(bytes: &[u8]) -> Result<Vec<Frame>> {
    wav::read(bytes).map(|sound| features::of_sound(&sound.samples, sound.rate))
}

impl SpeechScene {
    /// A correction belongs to the utterance that it was made for.
    pub fn set_source(&mut self, source: Source) {
        (self.source, self.correction) = (source, None);
    }
}

impl Scene {
    /// The scene as a link or a shared file may carry it, if that is not all of it.
    pub(crate) fn withheld(&self) -> Option<Self> {
        let source = &SpeechScene::of(&self.lab)?.source;
        let mut scene =
            matches!(source, Source::Recording { private: true, .. }).then(|| self.clone())?;
        SpeechScene::of_mut(&mut scene.lab)?.set_source(Source::Withheld);
        Some(scene)
    }

    /// The scene without what its author has kept private.
    pub(crate) fn public(&self) -> Self {
        self.withheld().unwrap_or_else(|| self.clone())
    }
}

impl LabScene for SpeechScene {
    const KEYS: &[&str] = &[
        "say",
        "voice",
        "gap",
        "noise",
        "features",
        "private",
        "grammar",
        "rule",
        "off",
        "prune",
        "correction",
        "adjustments",
    ];
    const PARTS: &[&str] =
        &["record", "sample", "grammar", "connections", "rule", "node", "pruning", "learning"];

    fn read(root: &Node) -> Result<Self> {
        json::read(root)
    }

    fn check(&self) -> Result<()> {
        let short = |key: &str, words: &[u8], most: usize| {
            at_most(key, words.len(), most, "digits", "Use fewer")
        };
        if let Source::Sample(sample) = &self.source {
            short("say", &sample.words, limits::SAID_DIGITS)?;
        }
        short("correction", self.correction.as_deref().unwrap_or_default(), limits::NUMBER_DIGITS)?;
        if let Grammar::Numbers(numbers) = &self.grammar {
            let place = "grammar.numbers";
            at_most(place, numbers.len(), limits::ALLOWED_NUMBERS, "numbers", "List fewer")?;
            if numbers.is_empty() || numbers.iter().any(Vec::is_empty) {
                let fix = "List at least one number, each of at least one digit";
                return Err(Error::new(place, "the list or a number in it is empty", fix));
            }
            numbers.iter().try_for_each(|number| short(place, number, limits::NUMBER_DIGITS))?;
        }
        Ok(())
    }

    fn write(&self, out: &mut Object) {
        json::write(self, out);
    }
}
