//! The nodes for one utterance, and what each hears from the others.

use std::ops::Range;

use super::connections::Layer;
use super::estimator::Estimate;
use super::grammar::Phrase;
use super::lexicon::{LONGEST_SPELLING, NEIGHBOURS, PHONEMES, SILENCE};
use super::proposals::{Proposal, Span, strongest_first};
use super::weights::{INPUTS, Inputs};

/// A node is on above this activation.
pub const ON: f32 = 0.5;
/// Before relaxation, words are read from this activation up. It gave the fewest errors on the
/// tuning recordings.
const LIKELY: f32 = 0.35;
/// A word starts as if this many of its frames told nothing, since a short span fits by chance.
const BRIEF: f32 = 3.0;
/// Added to a phoneme's activation before its log is taken, so that no one frame has a veto.
const DOUBT: f32 = 0.01;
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

fn strongest(values: impl Iterator<Item = f32>) -> f32 {
    values.fold(0.0, |most, value| if value > most { value } else { most })
}

/// The log of the odds, kept within about ±6.
fn log_odds(chance: f32) -> f32 {
    libm::logf((chance + 0.002) / (1.002 - chance))
}

fn padded<const N: usize>(values: [f32; N]) -> Inputs {
    let mut inputs = [0.0; INPUTS];
    inputs[..N].copy_from_slice(&values);
    inputs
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

    /// At the start many rivals are on together, so this takes the likeliest of them.
    pub fn first_reading(&self) -> Vec<Span> {
        strongest_first(self.spans_above(&self.start(), LIKELY))
    }

    /// What a node hears, in the order of its layer's connections. `pressure` scales the
    /// inhibition between rivals that overlap, and its square the say of a whole utterance.
    pub fn inputs(&self, activations: &[f32], pressure: f32, layer: Layer, index: usize) -> Inputs {
        let view = View {
            network: self,
            pressure,
            frames: activations[self.nodes(Layer::Phoneme)].as_chunks().0,
            evidence: &activations[self.nodes(Layer::Evidence)],
            words: &activations[self.nodes(Layer::Word)],
            phrases: &activations[self.nodes(Layer::Grammar)],
        };
        match layer {
            Layer::Phoneme => view.phoneme(index),
            Layer::Evidence => view.evidence(index),
            Layer::Word => view.word(index),
            Layer::Grammar => view.phrase(index),
        }
    }
}

/// The activations, layer by layer.
struct View<'a> {
    network: &'a Network,
    pressure: f32,
    frames: &'a [Estimate],
    evidence: &'a [f32],
    words: &'a [f32],
    phrases: &'a [f32],
}

impl View<'_> {
    /// Outside the utterance there is silence.
    fn sound(&self, frame: usize, by: isize, phoneme: usize) -> f32 {
        let frame = frame.checked_add_signed(by).and_then(|frame| self.frames.get(frame));
        frame.map_or(f32::from(phoneme == SILENCE), |frame| frame[phoneme])
    }

    fn strongest_word(&self, among: &[usize]) -> f32 {
        strongest(among.iter().map(|&index| self.words[index]))
    }

    fn phoneme(&self, index: usize) -> Inputs {
        let (frame, phoneme) = (index / PHONEMES, index % PHONEMES);
        let own = |by| self.sound(frame, by, phoneme);
        let [before, after] = [(0, -1), (1, 1)].map(|(side, by)| {
            let (mut others, mut most) = (NEIGHBOURS[phoneme][side], 0.0f32);
            while others != 0 {
                most = most.max(self.sound(frame, by, others.trailing_zeros() as usize));
                others &= others - 1;
            }
            most
        });
        let claimed = self.strongest_word(&self.network.claims[index]);
        let silent = f32::from(phoneme == SILENCE);
        padded([
            1.0,
            log_odds(self.network.estimates[frame][phoneme]) / 2.0,
            before,
            (1.0 - before) * (1.0 - own(-1)),
            after,
            (1.0 - after) * (1.0 - own(1)),
            (own(-1) * (1.0 + own(-2)) + own(1) * (1.0 + own(2))) / 4.0,
            self.frames[frame].iter().sum::<f32>() - own(0),
            claimed * (1.0 - silent),
            claimed * silent,
        ])
    }

    fn evidence(&self, index: usize) -> Inputs {
        let word = &self.network.words[index];
        let mut means = [0.0; LONGEST_SPELLING];
        let (mut own, mut foreign, mut weakest, mut together) = (0.0, 0.0, 1.0f32, 1.0);
        for (mean, (phoneme, frames)) in means.iter_mut().zip(word.parts()) {
            let frames = &self.frames[frames];
            for frame in frames {
                *mean += frame[phoneme];
                foreign += frame[SILENCE + 1..].iter().sum::<f32>() - frame[phoneme];
                together *= f64::from(frame[phoneme] + DOUBT);
            }
            own += *mean;
            *mean /= frames.len() as f32;
            weakest = weakest.min(strongest(frames.iter().map(|frame| frame[phoneme])));
        }
        let ([a, b, c, d, e], length) = (means, word.span.len() as f32);
        padded([
            1.0,
            a,
            b,
            c,
            d,
            e,
            own / length,
            (own / 10.0).sqrt(),
            1.0 - weakest,
            -libm::log(together) as f32 / length / 2.0,
            foreign / length,
            (foreign.max(0.0) / 10.0).sqrt(),
            5.0 / length,
        ])
    }

    fn word(&self, index: usize) -> Inputs {
        let (links, span) = (&self.network.links[index], self.network.words[index].span);
        let evidence = log_odds(self.evidence[index]) / 2.0;
        let [rival, twin] = [0, 1].map(|same| {
            strongest(links.rivals[same].iter().map(|&(other, shared)| self.words[other] * shared))
        });
        let [before, after] = [0, 1].map(|side| self.strongest_word(&links.neighbours[side]));
        let [hush_before, hush_after] = [(span.start, -1), (span.end - 1, 1)]
            .map(|(edge, by)| strongest((1..=3).map(|step| self.sound(edge, by * step, SILENCE))));
        let (opened, closed) = (before.max(hush_before), after.max(hush_after));
        let silence: f32 = self.frames[span.core()].iter().map(|frame| frame[SILENCE]).sum();
        let held = strongest(links.phrases.iter().map(|&phrase| self.phrases[phrase]));
        let [paired, unpaired, allowed, barred] = if self.network.strict {
            // Only a grammar node that is on has a say.
            let say = |activation: f32| (2.0 * (activation - ON)).max(0.0);
            let insistence = self.pressure * self.pressure;
            let others = (0..self.phrases.len()).filter(|phrase| !links.phrases.contains(phrase));
            let other = strongest(others.map(|phrase| self.phrases[phrase]));
            // It asks for the word once, over any of its spans.
            [
                0.0,
                0.0,
                insistence * say(held) * (1.0 - twin),
                insistence * say(other) * (1.0 - say(held)),
            ]
        } else {
            [held, f32::from(!links.phrases.is_empty()) * (1.0 - held), 0.0, 0.0]
        };
        padded([
            1.0,
            evidence.max(0.0),
            (-evidence).max(0.0),
            rival * self.pressure,
            twin * self.pressure,
            before,
            1.0 - opened,
            after,
            1.0 - closed,
            opened * closed,
            hush_before * hush_after,
            silence / span.core().len() as f32,
            paired,
            unpaired,
            allowed,
            barred,
        ])
    }

    fn phrase(&self, index: usize) -> Inputs {
        let Network { phrases, links, strict, .. } = self.network;
        let held =
            |&word: &usize| strongest(self.words[links[word].variants.clone()].iter().copied());
        let words = &phrases[index].words;
        let (sum, least) =
            words.iter().map(held).fold((0.0, 1.0f32), |(sum, least), activation| {
                (sum + activation, least.min(activation))
            });
        if !strict {
            return padded([1.0, sum / 2.0, least]);
        }
        // An utterance is judged against the best that the grammar allows, however poor that is.
        let lack = |phrase: &Phrase| phrase.words.iter().map(|word| 1.0 - held(word)).sum::<f32>();
        let others = || (0..phrases.len()).filter(|&other| other != index);
        let living = others().filter(|&other| self.phrases[other] > 0.0);
        let own = words.len() as f32 - sum;
        let lead = living.map(|other| lack(&phrases[other]) - own).fold(1.0, f32::min);
        let rival = strongest(others().map(|other| self.phrases[other]));
        let misfit = ((phrases[0].fit - phrases[index].fit) / 20.0).min(3.0);
        padded([1.0, 0.0, 0.0, lead.max(-2.0), rival * self.pressure, misfit])
    }
}
