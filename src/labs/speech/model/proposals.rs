//! Which word nodes there are. Each word is proposed wherever it might be, over several spans;
//! choosing among them is left to the relaxation.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::estimator::Estimate;
use super::lexicon::{LONGEST_SPELLING, SILENCE, SPELLINGS};

/// The frames that a word may last.
pub const SHORTEST: usize = 5;
pub const LONGEST: usize = 60;
/// A span whose fit is worse than this is not proposed.
const LEAST_FIT: f32 = -4.0;
/// Spans of one word that have this share in common are variants of each other.
pub const ALIKE: f32 = 0.6;
const MOST_VARIANTS: usize = 6;
/// Variants differ by at least this many frames, start and end together.
const VARIETY: usize = 3;
/// A word is proposed at most this many times over one frame, variants apart.
const MOST_LAYERS: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Span {
    pub word: u8,
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn len(self) -> usize {
        self.end - self.start
    }

    fn common(self, other: Self) -> f32 {
        self.end.min(other.end).saturating_sub(self.start.max(other.start)) as f32
    }

    /// The frames in both, as a share of the shorter.
    pub fn overlap(self, other: Self) -> f32 {
        self.common(other) / self.len().min(other.len()) as f32
    }

    /// The frames in both, as a share of those in either.
    pub fn likeness(self, other: Self) -> f32 {
        self.common(other) / ((self.len() + other.len()) as f32 - self.common(other))
    }

    /// Whether both could have been said. Neighbours may share a sound, as in "six seven".
    pub fn allows(self, other: Self) -> bool {
        let (own, other) = (self.core(), other.core());
        own.end <= other.start || other.end <= own.start
    }

    /// Without a fifth at each end.
    pub fn core(self) -> Range<usize> {
        self.start + self.len() / 5..self.end - self.len() / 5
    }
}

/// A word over a span, with its phonemes laid out in it.
#[derive(Clone, Debug)]
pub struct Proposal {
    pub span: Span,
    /// The frame at which each phoneme starts, and then the end.
    bounds: [usize; LONGEST_SPELLING + 1],
    /// The sum of its frames' [`gains`].
    pub fit: f32,
}

impl Proposal {
    /// Each phoneme and its frames.
    pub fn parts(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        let spelling = SPELLINGS[usize::from(self.span.word)].iter();
        spelling.zip(self.bounds.windows(2)).map(|(&phoneme, pair)| (phoneme, pair[0]..pair[1]))
    }

    /// The mean estimate of its phonemes in their places.
    pub fn likelihood(&self, estimates: &[Estimate]) -> f32 {
        let mean = |(phoneme, frames): (usize, Range<usize>)| {
            let count = frames.len() as f32;
            estimates[frames].iter().map(|frame| frame[phoneme]).sum::<f32>() / count
        };
        self.parts().map(mean).sum::<f32>() / self.parts().count() as f32
    }
}

/// For each phoneme, the log of how much better it explains a frame than does leaving the frame
/// out of every word.
pub fn gains(estimate: &Estimate) -> Estimate {
    estimate.map(|chance| libm::logf((chance + 0.01) / (estimate[SILENCE] + 0.1)))
}

/// The best layout of a word's phonemes from a start to each later frame in turn.
fn layouts(gains: &[Estimate], word: u8, start: usize) -> impl Iterator<Item = Proposal> {
    let spelling = SPELLINGS[usize::from(word)];
    let mut best = [(f32::NEG_INFINITY, [start; LONGEST_SPELLING + 1]); LONGEST_SPELLING];
    best[0].0 = 0.0;
    (start..gains.len().min(start + LONGEST)).map(move |frame| {
        for part in (0..spelling.len()).rev() {
            if part > 0 && frame > start && best[part - 1].0 > best[part].0 {
                best[part] = best[part - 1];
                best[part].1[part] = frame;
            }
            best[part].0 += gains[frame][spelling[part]];
        }
        let (fit, mut bounds) = best[spelling.len() - 1];
        bounds[spelling.len()] = frame + 1;
        Proposal { span: Span { word, start, end: frame + 1 }, bounds, fit }
    })
}

/// The word laid out over exactly this span.
pub fn laid_out(gains: &[Estimate], span: Span) -> Option<Proposal> {
    layouts(gains, span.word, span.start).nth(span.len() - 1)
}

/// The places where a word might be. Each is a list of variants, the best fit first.
pub fn places(gains: &[Estimate], word: u8) -> Vec<Vec<Proposal>> {
    // The best span from each start, and the best to each end.
    let mut best: Vec<Option<Proposal>> = vec![None; 2 * gains.len()];
    for start in 0..gains.len() {
        let layouts = layouts(gains, word, start).skip(SHORTEST - 1);
        // A layout that has sunk this far is not worth following.
        for proposal in layouts.take_while(|proposal| proposal.fit > 8.0 * LEAST_FIT) {
            for at in [2 * start, 2 * proposal.span.end - 1] {
                if proposal.fit > best[at].as_ref().map_or(LEAST_FIT, |best| best.fit) {
                    best[at] = Some(proposal.clone());
                }
            }
        }
    }
    let mut ranked: Vec<Proposal> = best.into_iter().flatten().collect();
    ranked.sort_by(|a, b| b.fit.total_cmp(&a.fit));
    let (mut places, mut layers) = (Vec::<Vec<Proposal>>::new(), vec![0; gains.len()]);
    for proposal in ranked {
        let span = proposal.span;
        let differs = |other: &Proposal| {
            other.span.start.abs_diff(span.start) + other.span.end.abs_diff(span.end) >= VARIETY
        };
        match places.iter_mut().find(|place| place[0].span.likeness(span) >= ALIKE) {
            Some(place) if place.len() < MOST_VARIANTS && place.iter().all(differs) => {
                place.push(proposal);
            }
            None if layers[span.core()].iter().all(|&count| count < MOST_LAYERS) => {
                layers[span.core()].iter_mut().for_each(|count| *count += 1);
                places.push(vec![proposal]);
            }
            _ => {}
        }
    }
    places
}

/// The strongest span, then the strongest that it allows, and so on; in order of time.
pub fn strongest_first(mut spans: Vec<(Span, f32)>) -> Vec<Span> {
    spans.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut chosen: Vec<Span> = Vec::new();
    for (span, _) in spans {
        if chosen.iter().all(|other| other.allows(span)) {
            chosen.push(span);
        }
    }
    chosen.sort_by_key(|span| span.start + span.end);
    chosen
}
