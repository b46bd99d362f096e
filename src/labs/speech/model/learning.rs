//! Learning from one utterance. It relaxes; then each node that missed its target has its
//! incoming weights moved towards it.
//!
//! By the end of a run the winners have silenced their rivals and confirmed their own phonemes,
//! so the last inputs say little about why they won. The inputs are therefore noted at several
//! moments, and each moment's miss is learned from.

use super::connections::{Layer, STRICT_CONNECTIONS};
use super::grammar::lay_number;
use super::lexicon::PHONEMES;
use super::network::Network;
use super::proposals::Span;
use super::relaxation::{SWEEPS, Setup, State, squash};
use super::weights::{Inputs, Pace, Weights};
use crate::math::work::Work;

/// A node this near its target has not missed it.
const TOLERANCE: f32 = 0.01;
/// A word that should be on counts this many times, as there are so many that should be off.
const MISSED_WORD: f32 = 3.0;
/// By how much a span has in common with the true one: from where its word node may be the one
/// that is on, below where its evidence should be off, and from where that should be on.
const NEAR: f32 = 0.45;
const WRONG: f32 = 0.55;
const RIGHT: f32 = 0.7;

/// What was said.
#[derive(Clone, Default)]
pub struct Truth {
    pub spans: Vec<Span>,
    /// The phoneme of each frame, where it is known.
    pub phonemes: Vec<Option<u8>>,
}

impl Truth {
    /// From the words alone, laid where they fit best. None if they can't be laid.
    pub fn laid(network: &Network, words: &[u8]) -> Option<Self> {
        let mut truth = Self { spans: Vec::new(), phonemes: vec![None; network.estimates.len()] };
        for index in lay_number(&network.words, words)?.words {
            truth.spans.push(network.words[index].span);
            for (phoneme, frames) in network.words[index].parts() {
                truth.phonemes[frames].fill(Some(phoneme as u8));
            }
        }
        Some(truth)
    }

    pub fn words(&self) -> Vec<u8> {
        words(&self.spans)
    }
}

pub fn words(spans: &[Span]) -> Vec<u8> {
    spans.iter().map(|span| span.word).collect()
}

/// A run, with notes of what its nodes heard.
pub struct TracedRun {
    pub state: State,
    /// The sweeps before which notes are still to be taken, the latest first.
    moments: Vec<usize>,
    notes: Vec<(u32, Inputs)>,
}

impl TracedRun {
    pub fn new(state: State, moments: &[usize]) -> Self {
        Self { state, moments: moments.iter().rev().copied().collect(), notes: Vec::new() }
    }

    /// Does a piece of the run.
    pub fn work(&mut self, setup: Setup) -> Work {
        let State { living, sweep, .. } = &self.state;
        if self.moments.pop_if(|moment| moment == sweep).is_some() {
            for &node in living {
                let (layer, index) = setup.network.locate(node as usize);
                self.notes.push((node, setup.inputs(&self.state, layer, index)));
            }
        } else if !self.state.has_ended() {
            self.state.work(setup);
        }
        if self.state.has_ended() {
            Work::DONE
        } else {
            Work::Going(self.state.sweep as f64 / SWEEPS as f64)
        }
    }

    /// For each word node, whether it should be on. Of the nodes near a true word, that is the
    /// one that the run itself came to prefer.
    fn chosen(&self, network: &Network, truth: &Truth) -> Vec<bool> {
        let activations = &self.state.activations[network.nodes(Layer::Word)];
        let mut chosen = vec![false; network.words.len()];
        for &span in &truth.spans {
            let merit = |index: usize| {
                let own = network.words[index].span;
                let likeness = own.likeness(span);
                let is_near = own.word == span.word && likeness >= NEAR;
                is_near.then_some((index, activations[index] + likeness / 2.0))
            };
            let best = (0..chosen.len()).filter_map(merit).max_by(|a, b| a.1.total_cmp(&b.1));
            best.into_iter().for_each(|(index, _)| chosen[index] = true);
        }
        chosen
    }

    /// Under a grammar of whole utterances only the grammar's own connections learn: it may
    /// call for a word that was never said.
    pub fn learn(&self, network: &Network, truth: &Truth, weights: &mut Weights, pace: Pace) {
        let (chosen, said) = (self.chosen(network, truth), truth.words());
        let likeness = |index: usize| {
            let own = network.words[index].span;
            let same = truth.spans.iter().filter(|span| span.word == own.word);
            same.map(|span| span.likeness(own)).fold(0.0, f32::max)
        };
        let target = |layer: Layer, index: usize| match layer {
            Layer::Phoneme | Layer::Evidence if network.strict => None,
            Layer::Phoneme => {
                truth.phonemes[index / PHONEMES].map(|own| usize::from(own) == index % PHONEMES)
            }
            Layer::Evidence => {
                let likeness = likeness(index);
                (!(WRONG..RIGHT).contains(&likeness)).then_some(likeness >= RIGHT)
            }
            Layer::Word => Some(chosen[index]),
            Layer::Grammar if network.strict => Some(network.said(&network.phrases[index]) == said),
            Layer::Grammar => Some(
                network.phrases[index]
                    .words
                    .iter()
                    .all(|&word| chosen[network.links[word].variants.clone()].contains(&true)),
            ),
        };
        for (node, inputs) in &self.notes {
            let (layer, index) = network.locate(*node as usize);
            let (Some(target), kind) = (target(layer, index), network.kind(layer, index)) else {
                continue;
            };
            let miss = f32::from(target) - squash(weights.net(layer, kind, inputs));
            let miss = if target && layer == Layer::Word { MISSED_WORD * miss } else { miss };
            let pace = match layer {
                _ if miss.abs() < TOLERANCE => continue,
                // There are many more of these nodes.
                Layer::Phoneme => Pace { own: pace.own / 8.0, common: pace.common / 8.0 },
                // Pairs and whole utterances have nothing to learn from each other.
                Layer::Grammar => Pace { own: pace.own + pace.common, common: 0.0 },
                _ => pace,
            };
            if layer == Layer::Word && network.strict {
                let own = |at| if STRICT_CONNECTIONS.contains(&at) { inputs[at] } else { 0.0 };
                weights.move_direct(layer, kind, &std::array::from_fn(own), miss, pace);
            } else {
                weights.move_direct(layer, kind, inputs, miss, pace);
                weights.move_hidden(layer, kind, inputs, miss, pace);
            }
        }
    }
}
