//! The nodes for one utterance: their numbers, where they start, and what they read as.

use std::ops::Range;

use super::connections::Layer;
use super::estimator::Estimate;
use super::grammar::Phrase;
use super::lexicon::PHONEMES;
use super::proposals::{Proposal, Span, strongest_first};

/// A node is on above this activation.
pub const ON: f32 = 0.5;
/// Before relaxation, words are read from this activation up. It gave the fewest errors on the
/// tuning recordings.
const LIKELY: f32 = 0.35;
/// A word starts as if this many of its frames told nothing, since a short span fits by chance.
const BRIEF: f32 = 3.0;
/// No node starts lower, as zero means pruned.
const LEAST: f32 = 1e-6;

/// Nodes are numbered: phonemes frame by frame, evidence, words, grammar.
#[derive(Clone, Default)]
pub struct Network {
    pub estimates: Vec<Estimate>,
    pub words: Vec<Proposal>,
    pub phrases: Vec<Phrase>,
    /// Whether the phrases are whole utterances.
    pub strict: bool,
    /// Word nodes that are variants of each other.
    pub(super) places: Vec<Range<usize>>,
    pub(super) links: Vec<Links>,
    /// For each phoneme node, the words that have it there; for silence, all words over it.
    pub(super) claims: Vec<Vec<usize>>,
}

/// Whom a word node is connected to.
#[derive(Clone, Default)]
pub(super) struct Links {
    pub variants: Range<usize>,
    /// Other words over its span, and the same word; each with the strength of the overlap.
    pub rivals: [Vec<(usize, f32)>; 2],
    /// The words just before it, and just after it.
    pub neighbours: [Vec<usize>; 2],
    pub phrases: Vec<usize>,
}

impl Network {
    /// The numbers of a layer's nodes.
    pub fn nodes(&self, layer: Layer) -> Range<usize> {
        let (phonemes, words) = (self.estimates.len() * PHONEMES, self.words.len());
        let starts = [0, phonemes, phonemes + words, phonemes + 2 * words];
        let sizes = [phonemes, words, words, self.phrases.len()];
        starts[layer as usize]..starts[layer as usize] + sizes[layer as usize]
    }

    /// A node's layer, and its index there.
    pub fn locate(&self, node: usize) -> (Layer, usize) {
        let layer = Layer::ALL.into_iter().find(|&layer| node < self.nodes(layer).end);
        let layer = layer.unwrap_or(Layer::Grammar);
        (layer, node - self.nodes(layer).start)
    }

    /// Nodes of one kind share their weights: a phoneme at all times, a word over all spans.
    pub fn kind(&self, layer: Layer, index: usize) -> usize {
        match layer {
            Layer::Phoneme => index % PHONEMES,
            Layer::Evidence | Layer::Word => self.words[index].span.word.into(),
            Layer::Grammar => self.strict.into(),
        }
    }

    pub fn said(&self, phrase: &Phrase) -> Vec<u8> {
        phrase.words.iter().map(|&index| self.words[index].span.word).collect()
    }

    /// Phonemes start at their estimates, and words at the mean of their phonemes. Grammar nodes
    /// start undecided, and lower the worse they fit.
    pub fn start(&self) -> Vec<f32> {
        let word = |word: &Proposal| {
            let brevity = BRIEF / word.span.len() as f32;
            word.likelihood(&self.estimates) * (1.0 - brevity)
        };
        let words: Vec<f32> = self.words.iter().map(word).collect();
        let phrases = self.phrases.iter().map(|phrase| match self.strict {
            true => ON * libm::expf((phrase.fit - self.phrases[0].fit) / 20.0),
            false => ON * phrase.words.iter().map(|&index| words[index]).product::<f32>(),
        });
        let below = self.estimates.as_flattened().iter().chain(&words).chain(&words).copied();
        below.chain(phrases).map(|activation| activation.max(LEAST)).collect()
    }

    fn spans_above(&self, activations: &[f32], least: f32) -> Vec<(Span, f32)> {
        let spans = self.words.iter().map(|word| word.span);
        let words = spans.zip(activations[self.nodes(Layer::Word)].iter().copied());
        words.filter(|&(_, activation)| activation > least).collect()
    }

    /// Every word node that is on, in order of time. Nothing is tidied: if two rivals are both
    /// on, both are read.
    pub fn reading(&self, activations: &[f32]) -> Vec<Span> {
        let mut spans: Vec<Span> =
            self.spans_above(activations, ON).iter().map(|on| on.0).collect();
        spans.sort_by_key(|span| span.start + span.end);
        spans
    }

    /// How well the sound fits a word node's span, from 0 to 1: the geometric mean of the
    /// estimates of its phonemes, frame by frame. The relaxation has no say, as it confirms
    /// whichever word wins.
    pub fn confidence(&self, span: Span) -> f32 {
        let parts =
            self.words.iter().find(|word| word.span == span).into_iter().flat_map(Proposal::parts);
        let chances = parts.flat_map(|(phoneme, frames)| {
            self.estimates[frames].iter().map(move |frame| frame[phoneme])
        });
        libm::expf(chances.map(|chance| libm::logf(chance + 0.01)).sum::<f32>() / span.len() as f32)
            .min(1.0)
    }

    /// At the start many rivals are on together, so this takes the likeliest of them.
    pub fn first_reading(&self) -> Vec<Span> {
        strongest_first(self.spans_above(&self.start(), LIKELY))
    }
}
