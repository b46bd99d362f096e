//! Training the phoneme perceptron, and getting its targets by repeated forced alignment.

use super::augment::Studio;
use super::corpus::Recording;
use super::descent::Descent;
use crate::labs::speech::model::estimator::{CONTEXT, Estimator, Inputs};
use crate::labs::speech::model::features::BANDS;
use crate::math::random::Random;

const BATCH: usize = 128;
/// Frames that are made, shuffled and learned from at a time.
const ROUND: usize = 64 * BATCH;
const TOP_RATE: f32 = 0.002;
const HIDDEN: [usize; 2] = [256, 128];
/// The first alignments come from a perceptron that sees only this many frames: with a wide
/// view it would learn the first guess by heart, and never move a boundary.
const NARROW: usize = 3;
const ALIGNMENTS: usize = 6;

/// Labels the recordings, and trains on `rounds` rounds of new utterances made from them.
/// `tell` hears the share done, and the share of frames that were right of late.
pub fn train(
    recordings: &mut [Recording],
    rounds: usize,
    random: &mut Random,
    tell: &mut dyn FnMut(f32, f32),
) -> Estimator {
    recordings.iter_mut().for_each(Recording::guess_labels);
    let (studio, mut narrow) = (Studio::default(), Descent::new(&[NARROW * BANDS, 96], random));
    for _ in 0..ALIGNMENTS {
        for _ in 0..(rounds / 60).clamp(1, 8) {
            learn(&mut narrow, &studio, recordings, 0.3, 2.0 * TOP_RATE, random);
        }
        recordings.iter_mut().for_each(|recording| recording.align(&narrow.estimator));
    }
    let mut wide = Descent::new(&[CONTEXT.len() * BANDS, HIDDEN[0], HIDDEN[1]], random);
    for round in 0..rounds {
        let done = round as f32 / rounds as f32;
        let rate = TOP_RATE * (1.0 - done) * ((round + 1) as f32 / 4.0).min(1.0);
        tell(done, learn(&mut wide, &studio, recordings, 1.0, rate, random));
        if round == rounds / 4 {
            recordings.iter_mut().for_each(|recording| recording.align(&wide.estimator));
        }
    }
    wide.estimator
}

fn learn(
    descent: &mut Descent,
    studio: &Studio,
    recordings: &[Recording],
    strength: f32,
    rate: f32,
    random: &mut Random,
) -> f32 {
    let (width, mut utterances, mut order) = (descent.estimator.0[0].inputs(), vec![], vec![]);
    while order.len() < ROUND {
        let (frames, truth) = studio.utterance(recordings, 3, strength, random);
        for (frame, phoneme) in truth.phonemes.into_iter().flatten().enumerate() {
            // Silence is easy and plentiful.
            if phoneme > 0 || random.below(2) == 0 {
                order.push((utterances.len(), frame, phoneme));
            }
        }
        utterances.push(frames);
    }
    let inputs: Vec<Inputs> = utterances.iter().map(|frames| Inputs::new(frames)).collect();
    let mut right = 0;
    for first in (0..ROUND).step_by(BATCH) {
        let (mut batch, mut phonemes) = (Vec::with_capacity(BATCH * width), Vec::new());
        for at in first..first + BATCH {
            let (utterance, frame, phoneme) = random.draw(&mut order, at);
            inputs[utterance].write(frame, width, &mut batch);
            phonemes.push(phoneme);
            // A few neighbouring bands are blanked, so that none is relied on.
            let (low, count) = (random.below(BANDS), random.below(5));
            let start = batch.len() - width;
            for bands in batch[start..].chunks_exact_mut(BANDS) {
                bands[low..BANDS.min(low + count)].fill(0.0);
            }
        }
        right += descent.step(&batch, &phonemes, rate);
    }
    right as f32 / ROUND as f32
}
