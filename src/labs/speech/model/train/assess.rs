//! Counting the errors of the network, of its parts and of a Viterbi decoder.

use super::augment::gap;
use super::corpus::Recording;
use super::viterbi;
use crate::labs::speech::model::builder::Builder;
use crate::labs::speech::model::estimator::{Estimate, Estimator};
use crate::labs::speech::model::features;
use crate::labs::speech::model::grammar::Grammar;
use crate::labs::speech::model::learning::words;
use crate::labs::speech::model::lexicon::word_errors;
use crate::labs::speech::model::network::Network;
use crate::labs::speech::model::relaxation::{Settings, Setup, State};
use crate::labs::speech::model::sound::RATE;
use crate::labs::speech::model::weights::Weights;
use crate::math::random::{Random, Stream};

/// An utterance, heard as the lab would hear it.
pub struct Case {
    pub said: Vec<u8>,
    pub network: Network,
}

impl Case {
    fn new(said: Vec<u8>, estimates: Vec<Estimate>, grammar: &Grammar) -> Self {
        Self { said, network: Builder::new(estimates, grammar).finish() }
    }

    /// The same, with a grammar that knows how many words there are.
    pub fn of_known_length(&self) -> Self {
        let grammar = Grammar::Length(self.said.len());
        Self::new(self.said.clone(), self.network.estimates.clone(), &grammar)
    }
}

pub fn singles(recordings: &[Recording], estimator: &Estimator) -> Vec<Case> {
    let case = |own: &Recording| {
        Case::new(own.words.clone(), estimator.estimate_all(&own.frames), &Grammar::Any)
    };
    recordings.iter().map(case).collect()
}

/// Strings of 2 to 7 recordings by one speaker, with gaps from none to 0.6 s.
pub fn strings(recordings: &[Recording], estimator: &Estimator, count: usize) -> Vec<Case> {
    let case = |index: usize| {
        let random = &mut Random::nth(0, Stream::Speech, index as u64);
        let speaker = recordings[random.below(recordings.len())].speaker;
        let own: Vec<_> = recordings.iter().filter(|other| other.speaker == speaker).collect();
        let (mut said, mut samples) = (Vec::new(), vec![0.0; gap(random)]);
        for _ in 0..2 + index % 6 {
            let recording = own[random.below(own.len())];
            said.extend(&recording.words);
            samples.extend(&recording.samples);
            samples.resize(samples.len() + gap(random), 0.0);
        }
        let frames = features::of_sound(&samples, RATE as u32);
        Case::new(said, estimator.estimate_all(&frames), &Grammar::Any)
    };
    (0..count).map(case).collect()
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Score {
    /// The share of utterances with no error.
    pub right: f64,
    /// Substitutions, insertions and deletions for each word said.
    pub word_errors: f64,
    /// Updates of a node for each utterance.
    pub updates: f64,
}

/// `read` gives a reading and the updates that it took.
fn score(cases: &[Case], read: &dyn Fn(&Network) -> (Vec<u8>, u64)) -> Score {
    let (mut right, mut errors, mut said, mut updates) = (0, 0, 0, 0);
    for case in cases {
        let (reading, work) = read(&case.network);
        right += usize::from(reading == case.said);
        errors += word_errors(&case.said, &reading);
        (said, updates) = (said + case.said.len(), updates + work);
    }
    let count = cases.len() as f64;
    let word_errors = errors as f64 / said as f64;
    Score { right: right as f64 / count, word_errors, updates: updates as f64 / count }
}

pub fn relaxed(cases: &[Case], weights: &Weights, settings: &Settings) -> Score {
    score(cases, &|network| {
        let start = State::new(network, Random::new(1, Stream::Updates));
        let end = start.finish(Setup { network, weights, settings });
        (words(&network.reading(&end.activations)), end.updates)
    })
}

pub fn unrelaxed(cases: &[Case]) -> Score {
    score(cases, &|network| (words(&network.first_reading()), 0))
}

/// A Viterbi decoder on the same estimates: the cost of a word, and the least chance of a phoneme.
#[derive(Clone, Copy)]
pub struct Decoder(f32, f32);

impl Decoder {
    /// With the constants that do best on these cases.
    pub fn tuned(cases: &[Case]) -> Self {
        let tolls = [10.0, 7.0, 14.0, 4.0, 20.0, 2.0].into_iter();
        let choices = tolls.flat_map(|toll| [Self(toll, 1e-4), Self(toll, 1e-2)]);
        let tried = choices.map(|choice| (choice.score(cases).word_errors, choice));
        tried.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are choices").1
    }

    pub fn score(self, cases: &[Case]) -> Score {
        score(cases, &|network| (viterbi::decode(&network.estimates, self.0, self.1), 0))
    }
}
