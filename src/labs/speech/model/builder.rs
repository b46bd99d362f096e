//! Makes the network for an utterance, a short piece at a time.

use std::ops::Range;

use super::estimator::Estimate;
use super::grammar::{Grammar, Phrase, lay, lay_number};
use super::lexicon::{PHONEMES, SILENCE, WORDS};
use super::network::{Links, Network};
use super::proposals::{self, ALIKE, LONGEST, Proposal, Span, strongest_first};
use crate::math::work::Work;

/// One word follows another if it starts within this many frames of the other's end.
const ADJACENT: usize = 4;
/// Words may have this much of the shorter in common. Inhibition grows from there, and is full
/// at `CONTESTED`.
const SHARED: f32 = 0.15;
const CONTESTED: f32 = 0.6;
/// Two words make a pair if both are this likely, and at most `PAUSE` frames apart.
const PAIRED: f32 = 0.3;
const PAUSE: usize = 30;
/// Of the utterances that a grammar allows, this many of the best fitting become nodes.
const MOST_UTTERANCES: usize = 8;
const LINKS_PER_PIECE: usize = 128;

pub struct Builder {
    network: Network,
    grammar: Grammar,
    gains: Vec<Estimate>,
    places: Vec<Vec<Proposal>>,
    /// How many words have been proposed, and how many tries at a phrase made.
    proposed: usize,
    tries: usize,
}

impl Builder {
    pub fn new(estimates: Vec<Estimate>, grammar: &Grammar) -> Self {
        let network = Network {
            claims: vec![Vec::new(); estimates.len() * PHONEMES],
            estimates,
            strict: *grammar != Grammar::Any,
            ..Network::default()
        };
        let (gains, places) = Default::default();
        Self { network, grammar: grammar.clone(), gains, places, proposed: 0, tries: 0 }
    }

    pub fn work(&mut self) -> Work<Network, ()> {
        let estimates = &self.network.estimates;
        if self.gains.len() < estimates.len() {
            self.gains = estimates.iter().map(proposals::gains).collect();
        } else if self.proposed < WORDS.len() {
            self.places.extend(proposals::places(&self.gains, self.proposed as u8));
            self.proposed += 1;
        } else if !self.places.is_empty() {
            self.add_long_shots();
            self.settle_places();
        } else if self.network.links.len() < self.network.words.len() {
            let first = self.network.links.len();
            (first..self.network.words.len()).take(LINKS_PER_PIECE).for_each(|at| self.link(at));
        } else {
            self.tries += 1;
            if !self.try_phrase(self.tries - 1) {
                return Work::Done(self.conclude());
            }
        }
        Work::Going(())
    }

    pub fn finish(mut self) -> Network {
        loop {
            if let Work::Done(network) = self.work() {
                return network;
            }
        }
    }

    fn conclude(&mut self) -> Network {
        let mut network = std::mem::take(&mut self.network);
        if network.strict {
            network.phrases.sort_by(|a, b| b.fit.total_cmp(&a.fit));
            network.phrases.truncate(MOST_UTTERANCES);
        }
        for (index, phrase) in network.phrases.iter().enumerate() {
            for &word in &phrase.words {
                for variant in network.links[word].variants.clone() {
                    network.links[variant].phrases.push(index);
                }
            }
        }
        network
    }

    /// Wherever one word fits well, every other gets a chance too: a grammar may call for it.
    fn add_long_shots(&mut self) {
        let best = self.places.iter().map(|place| (place[0].span, place[0].fit));
        for span in strongest_first(best.filter(|(_, fit)| *fit > 0.0).collect()) {
            let mut missing = [true; WORDS.len()];
            for other in self.places.iter().map(|place| place[0].span) {
                missing[usize::from(other.word)] &= other.likeness(span) < ALIKE;
            }
            let words = (0..).zip(missing).filter(|(_, missing)| *missing);
            let laid = |(word, _)| proposals::laid_out(&self.gains, Span { word, ..span });
            self.places.extend(words.filter_map(laid).map(|proposal| vec![proposal]));
        }
    }

    /// Numbers the word nodes in order of time, variants together.
    fn settle_places(&mut self) {
        self.places.sort_by_key(|place| place[0].span.start);
        let network = &mut self.network;
        for place in self.places.drain(..) {
            network.places.push(network.words.len()..network.words.len() + place.len());
            network.words.extend(place);
        }
    }

    /// The word nodes that may come within `PAUSE` frames of a span.
    fn around(&self, span: Span) -> Range<usize> {
        let Network { places, words, .. } = &self.network;
        let first_from = |frame: usize| {
            let at = places.partition_point(|place| words[place.start].span.start < frame);
            places.get(at).map_or(words.len(), |place| place.start)
        };
        first_from(span.start.saturating_sub(2 * LONGEST))..first_from(span.end + LONGEST)
    }

    fn link(&mut self, index: usize) {
        let span = self.network.words[index].span;
        let around = self.around(span);
        let Network { words, places, links, claims, .. } = &mut self.network;
        let variants = places[places.partition_point(|place| place.end <= index)].clone();
        let mut own = Links { variants, ..Links::default() };
        for at in around.filter(|&at| at != index) {
            let other = words[at].span;
            let shared = ((span.overlap(other) - SHARED) / (CONTESTED - SHARED)).min(1.0);
            if shared > 0.0 {
                own.rivals[usize::from(other.word == span.word)].push((at, shared * shared));
            }
            if span.allows(other) && other.start < span.start && other.end + ADJACENT > span.start {
                own.neighbours[0].push(at);
            } else if span.allows(other)
                && other.end > span.end
                && other.start < span.end + ADJACENT
            {
                own.neighbours[1].push(at);
            }
        }
        links.push(own);
        for (phoneme, frames) in words[index].parts() {
            for frame in frames {
                claims[frame * PHONEMES + phoneme].push(index);
                claims[frame * PHONEMES + SILENCE].push(index);
            }
        }
    }

    /// False if the grammar has no such try.
    fn try_phrase(&mut self, attempt: usize) -> bool {
        let Network { words, phrases, places, .. } = &self.network;
        let found = match &self.grammar {
            Grammar::Any if attempt < places.len() => self.pairs(places[attempt].start),
            Grammar::Numbers(numbers) if attempt < numbers.len() => {
                Vec::from_iter(lay_number(words, &numbers[attempt]))
            }
            // The best fit, and then the best without each of its words in turn.
            Grammar::Length(length) if attempt <= *length => {
                let best = phrases.first().zip(attempt.checked_sub(1));
                let barred = best.map(|(best, position)| words[best.words[position]].span);
                let suits = |_, index: usize| {
                    let span = words[index].span;
                    barred.is_none_or(|barred| barred.word != span.word || barred.allows(span))
                };
                Vec::from_iter(lay(words, *length, &suits))
            }
            _ => return false,
        };
        for phrase in found {
            let network = &mut self.network;
            let said = network.said(&phrase);
            if !network.strict || network.phrases.iter().all(|old| network.said(old) != said) {
                network.phrases.push(phrase);
            }
        }
        true
    }

    fn pairs(&self, first: usize) -> Vec<Phrase> {
        let Network { words, links, estimates, .. } = &self.network;
        let (span, likely) =
            (words[first].span, |at: usize| words[at].likelihood(estimates) > PAIRED);
        let follows = |&at: &usize| {
            let next = words[at].span;
            let is_near = next.start > span.start && next.start <= span.end + PAUSE;
            is_near && links[at].variants.start == at && span.allows(next) && likely(at)
        };
        let pair =
            |at: usize| Phrase { words: vec![first, at], fit: words[first].fit + words[at].fit };
        let around = if likely(first) { self.around(span) } else { 0..0 };
        around.filter(follows).map(pair).collect()
    }
}
