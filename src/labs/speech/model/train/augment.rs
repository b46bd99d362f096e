//! Endless new utterances: recordings joined into strings, in other voices, rooms and microphones.

use std::f32::consts::{PI, TAU};

use super::corpus::{Label, Recording};
use super::{amplitude, between, chance};
use crate::labs::speech::model::features::{Analyser, BANDS, Frame, HOP, Powers, levels};
use crate::labs::speech::model::learning::Truth;
use crate::labs::speech::model::proposals::Span;
use crate::labs::speech::model::sound::{RATE, Resampler, add_noise, loudness, peak};
use crate::math::random::Random;

/// The shares of utterances that are by a synthetic voice, and that have no words.
const SYNTHETIC: f64 = 0.2;
const WORDLESS: f64 = 0.04;

/// How far an accent moves a formant, in bands, and the stress on a sound, in decibels.
const BEND: f32 = 0.8;
const STRESS: f32 = 4.0;

/// Samples of quiet between two words: none in a third of cases, and up to 0.6 s.
pub fn gap(random: &mut Random) -> usize {
    let longest = [0.0, 0.1, 0.6][random.below(3)];
    (between(random, 0.0, longest) * RATE as f32) as usize
}

#[derive(Default)]
pub struct Studio {
    resampler: Resampler,
    analyser: Analyser,
}

/// Sound, with a label for each sample whose position counts through all its words.
#[derive(Default)]
struct Tape {
    samples: Vec<f32>,
    labels: Vec<Label>,
    words: Vec<u8>,
}

impl Tape {
    fn pause(&mut self, samples: usize) {
        self.samples.resize(self.samples.len() + samples, 0.0);
        self.labels.resize(self.samples.len(), Label::default());
    }

    fn truth(&self, hop: usize, frames: usize) -> Truth {
        let mut truth = Truth::default();
        let mut last = None;
        for frame in 0..frames {
            let label = self.labels[(frame * hop + hop / 2).min(self.labels.len() - 1)];
            truth.phonemes.push(Some(label.phoneme));
            match (label.position, truth.spans.last_mut()) {
                (None, _) => continue,
                (position, Some(span)) if position == last => span.end = frame + 1,
                (Some(position), _) => {
                    let word = self.words[usize::from(position)];
                    truth.spans.push(Span { word, start: frame, end: frame + 1 });
                }
            }
            last = label.position;
        }
        truth
    }
}

impl Studio {
    /// Up to `most` recordings by one speaker. `strength` scales every change of voice and
    /// microphone: 1 is what the perceptron is trained on.
    pub fn utterance(
        &self,
        recordings: &[Recording],
        most: usize,
        strength: f32,
        random: &mut Random,
    ) -> (Vec<Frame>, Truth) {
        let wanted_synthetic = chance(random, SYNTHETIC);
        let first = pick(recordings, random, &|other| other.speaker.is_none() == wanted_synthetic);
        let count = match first.speaker {
            _ if chance(random, WORDLESS) => 0,
            None => 1 + random.below(2),
            Some(_) => 1 + random.below(most),
        };
        // Playing faster raises pitch and formants; the hop then sets the tempo apart from that.
        let speed = libm::expf(strength * between(random, -0.14, 0.2));
        let tempo = libm::expf(strength * between(random, -0.25, 0.3));
        let hop = (HOP as f32 * tempo / speed) as usize;
        let mut tape = Tape::default();
        tape.pause(if count == 0 { HOP + random.below(2 * RATE) } else { gap(random) });
        for _ in 0..count {
            let recording = pick(recordings, random, &|other| other.speaker == first.speaker);
            self.play(recording, speed, &mut tape, random);
            tape.pause(gap(random));
        }
        disturb(&mut tape, random);
        let mut powers = self.analyser.powers(&tape.samples, hop);
        bend(&mut powers, strength, random);
        colour(&mut powers, strength, random);
        (powers.iter().map(levels).collect(), tape.truth(hop, powers.len()))
    }

    fn play(&self, recording: &Recording, speed: f32, tape: &mut Tape, random: &mut Random) {
        let labels = &recording.labels;
        let (mut first, mut end) = (0, labels.len());
        // Words run together, and recordings are sometimes cut too close.
        if chance(random, 0.4) {
            let spoken = |label: &Label| label.position.is_some();
            first = labels.iter().position(spoken).unwrap_or(0);
            end = labels.iter().rposition(spoken).map_or(end, |last| last + 1);
            let slack = (end - first) / (6 * recording.words.len()) + 1;
            (first, end) = (first + random.below(slack) / 2, end - random.below(slack));
        }
        let stretch = &recording.samples[first * HOP..recording.samples.len().min(end * HOP)];
        let (gain, before) = (amplitude(between(random, -10.0, 0.0)), tape.words.len() as u8);
        for (at, sample) in self.resampler.resample(stretch, speed.into()).iter().enumerate() {
            let label = labels[(first + (at as f32 * speed) as usize / HOP).min(end - 1)];
            tape.samples.push(gain * sample);
            tape.labels.push(Label { position: label.position.map(|at| at + before), ..label });
        }
        tape.words.extend(&recording.words);
    }
}

/// A random labelled recording that suits, or failing that any labelled one.
fn pick<'a>(
    recordings: &'a [Recording],
    random: &mut Random,
    suits: &dyn Fn(&Recording) -> bool,
) -> &'a Recording {
    let mut tries = 0;
    loop {
        let recording = &recordings[random.below(recordings.len())];
        tries += 1;
        if !recording.labels.is_empty() && (suits(recording) || tries > 500) {
            return recording;
        }
    }
}

/// Adds noise, hum and clicks, and brings the peak to 1, sometimes by clipping.
fn disturb(tape: &mut Tape, random: &mut Random) {
    let (samples, wordless) = (&mut tape.samples, tape.words.is_empty());
    let level = loudness(samples).max(0.02);
    if chance(random, if wordless { 0.9 } else { 0.65 }) {
        let colour =
            [0.0, between(random, -0.5, 0.9), between(random, 0.9, 0.995)][random.below(3)];
        add_noise(samples, level * amplitude(between(random, -45.0, -5.0)), colour, random);
    }
    if chance(random, if wordless { 0.3 } else { 0.05 }) {
        let turn = TAU * 50.0 * libm::exp2f(between(random, 0.0, 5.5)) / RATE as f32;
        let size = level * amplitude(between(random, -35.0, -10.0));
        for (at, sample) in samples.iter_mut().enumerate() {
            *sample += size * libm::sinf(turn * at as f32 % TAU);
        }
    }
    if chance(random, if wordless { 0.5 } else { 0.1 }) {
        let start = random.below(samples.len());
        let length = 20 + random.below(if wordless { RATE } else { 300 });
        let (size, colour) = (level * between(random, 0.1, 2.0), between(random, 0.0, 0.98));
        let end = samples.len().min(start + length);
        add_noise(&mut samples[start..end], size, colour, random);
    }
    let overdrive = if chance(random, 0.05) { between(random, 1.0, 6.0) } else { 1.0 };
    let gain = overdrive / peak(samples).max(1e-4);
    samples.iter_mut().for_each(|sample| *sample = (*sample * gain).clamp(-1.0, 1.0));
}

/// Another accent: each part of the spectrum drifts up and down, and louder and softer, about
/// once a syllable.
fn bend(powers: &mut [Powers], strength: f32, random: &mut Random) {
    const FRAMES: usize = 10;
    const KNOTS: usize = 4;
    let strength = strength * between(random, 0.0, 1.3);
    let mut knots = || -> [[f32; 2]; KNOTS] {
        [(); KNOTS].map(|()| [BEND, STRESS].map(|most| strength * between(random, -most, most)))
    };
    let mix = |from: f32, to: f32, share: f32| from + (to - from) * share;
    let mut from = knots();
    for stretch in powers.chunks_mut(FRAMES) {
        let to = knots();
        for (at, frame) in stretch.iter_mut().enumerate() {
            let straight = *frame;
            for (band, power) in frame.iter_mut().enumerate() {
                let place = (band * (KNOTS - 1)) as f32 / BANDS as f32;
                let [shift, stress] = [0, 1].map(|part| {
                    let now = |knot: usize| {
                        mix(from[knot][part], to[knot][part], at as f32 / FRAMES as f32)
                    };
                    mix(now(place as usize), now(place as usize + 1), place.fract())
                });
                let source = (band as f32 + shift).clamp(0.0, BANDS as f32 - 1.01);
                let [low, high] = [0, 1].map(|by| straight[source as usize + by].sqrt().sqrt());
                let root = mix(low, high, source.fract()) * amplitude(stress / 2.0);
                *power = (root * root) * (root * root);
            }
        }
        from = to;
    }
}

/// Another microphone, as a smooth curve over the bands, and sometimes a room's echo.
fn colour(powers: &mut [Powers], strength: f32, random: &mut Random) {
    let strength = strength * between(random, 0.2, 1.2);
    let waves = [10.0, 7.0, 5.0, 4.0, 3.0, 2.0].map(|most| strength * between(random, -most, most));
    let [low, high] = [(); 2].map(|()| if chance(random, 0.2) { random.below(4) } else { 0 });
    let curve: Powers = std::array::from_fn(|band| {
        let angle = PI * (band as f32 + 0.5) / BANDS as f32;
        let ripple: f32 =
            (1..).zip(waves).map(|(n, size)| size * libm::cosf(n as f32 * angle)).sum();
        let cut = low.saturating_sub(band) + (band + high + 1).saturating_sub(BANDS);
        amplitude(2.0 * (ripple - 8.0 * cut as f32))
    });
    let echo = if chance(random, 0.25) { between(random, 0.0, 0.25) } else { 0.0 };
    let (decay, mut tail) = (between(random, 0.3, 0.7), [0.0; BANDS]);
    for frame in powers {
        for band in 0..BANDS {
            let direct = frame[band] * curve[band];
            frame[band] = direct + echo * tail[band];
            tail[band] = decay * (tail[band] + direct) + 1e-12;
        }
    }
}
