//! The perceptron that estimates the phoneme of each frame from the frames around it.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::dense::{COLUMNS, Layer, ROWS, forward};
use super::features::{BANDS, Frame, LEVELS_PER_DECIBEL};
use super::lexicon::PHONEMES;

/// The frames that it sees, nearest first, so that a narrower perceptron takes the first few.
pub const CONTEXT: [isize; 13] = [0, -1, 1, -2, 2, -4, 4, -6, 6, -9, 9, -12, 12];
/// Levels are taken against the loudest within this many frames, so loudness doesn't matter.
const NEARBY: usize = 25;
/// In decibels: how far that reference may fall below the loudest of all, and how far below the
/// reference all is alike.
const SAG: f32 = 25.0;
const DEPTH: f32 = 50.0;
/// The reference is at least this level, so that digital silence is never loud.
const LEAST_REFERENCE: f32 = 130.0;

/// The chance of each phoneme.
pub type Estimate = [f32; PHONEMES];

/// Features as the perceptron takes them.
pub struct Inputs<'a> {
    frames: &'a [Frame],
    peaks: Vec<u8>,
    least_reference: f32,
}

impl<'a> Inputs<'a> {
    pub fn new(frames: &'a [Frame]) -> Self {
        let peaks: Vec<u8> = frames.iter().map(|frame| loudest(frame)).collect();
        let sagged = f32::from(loudest(&peaks)) - SAG * LEVELS_PER_DECIBEL;
        Self { frames, peaks, least_reference: sagged.max(LEAST_REFERENCE) }
    }

    /// Appends the first `count` inputs for a frame.
    pub fn write(&self, frame: usize, count: usize, out: &mut Vec<f32>) {
        let last = self.frames.len() - 1;
        let nearby = &self.peaks[frame.saturating_sub(NEARBY)..=last.min(frame + NEARBY)];
        let depth = DEPTH * LEVELS_PER_DECIBEL;
        let floor = f32::from(loudest(nearby)).max(self.least_reference) - depth;
        for &offset in &CONTEXT[..count / BANDS] {
            let levels = &self.frames[frame.saturating_add_signed(offset).min(last)];
            out.extend(
                levels.map(|level| (f32::from(level) - floor).max(0.0) * (3.0 / depth) - 1.0),
            );
        }
    }
}

fn loudest(levels: &[u8]) -> u8 {
    levels.iter().copied().max().unwrap_or(0)
}

#[derive(Clone)]
pub struct Estimator(pub Vec<Layer>);

impl Estimator {
    pub fn estimate(&self, inputs: &Inputs, frames: Range<usize>) -> Vec<Estimate> {
        let (count, mut batch) = (self.0[0].inputs(), Vec::new());
        frames.clone().for_each(|frame| inputs.write(frame, count, &mut batch));
        batch.resize(frames.len().next_multiple_of(ROWS) * count, 0.0);
        let scores = forward(&self.0, &batch).pop().unwrap_or_default();
        scores.chunks_exact(COLUMNS).take(frames.len()).map(softmax).collect()
    }

    pub fn estimate_all(&self, frames: &[Frame]) -> Vec<Estimate> {
        self.estimate(&Inputs::new(frames), 0..frames.len())
    }
}

/// No chance is below `e^-20`, so none is zero.
pub fn softmax(scores: &[f32]) -> Estimate {
    let top = scores[..PHONEMES].iter().copied().fold(f32::MIN, f32::max);
    let odds: Estimate = std::array::from_fn(|at| libm::expf((scores[at] - top).max(-20.0)));
    let total: f32 = odds.iter().sum();
    odds.map(|odds| odds / total)
}

/// An estimator with a byte for each weight.
#[derive(Clone, Serialize, Deserialize)]
pub struct Stored(Vec<StoredLayer>);

#[derive(Clone, Serialize, Deserialize)]
struct StoredLayer {
    /// Each input's step, and its weights as multiples of that.
    rows: Vec<(f32, Vec<i8>)>,
    biases: Vec<f32>,
}

impl Stored {
    pub fn new(estimator: &Estimator) -> Self {
        let row = |row: &[f32]| {
            let step = super::sound::peak(row) / f32::from(i8::MAX);
            (step, row.iter().map(|weight| (weight / step).round() as i8).collect())
        };
        let layer = |layer: &Layer| StoredLayer {
            rows: layer.weights.chunks_exact(layer.biases.len()).map(row).collect(),
            biases: layer.biases.clone(),
        };
        Self(estimator.0.iter().map(layer).collect())
    }

    /// Whether its layers join up, from the whole context to one block of scores.
    pub fn fits(&self) -> bool {
        let outputs = self.0.iter().try_fold(CONTEXT.len() * BANDS, |inputs, layer| {
            let width = layer.biases.len();
            let is_full = layer.rows.iter().all(|(_, row)| row.len() == width);
            let is_blocks = width > 0 && width.is_multiple_of(COLUMNS);
            (layer.rows.len() == inputs && is_full && is_blocks).then_some(width)
        });
        outputs == Some(COLUMNS)
    }

    pub fn open(&self) -> Estimator {
        let layer = |layer: &StoredLayer| {
            let rows = layer.rows.iter();
            let weights =
                rows.flat_map(|(step, row)| row.iter().map(move |&n| f32::from(n) * step));
            Layer { weights: weights.collect(), biases: layer.biases.clone() }
        };
        Estimator(self.0.iter().map(layer).collect())
    }
}
