//! The spectrogram: for every 20 ms, the level in 24 bands of the mel scale, a byte each.

use std::f64::consts::TAU;

use super::sound::{RATE, Resampler, peak};

pub const BANDS: usize = 24;
/// Samples from one frame to the next.
pub const HOP: usize = 160;
pub const FRAMES_PER_SECOND: usize = RATE / HOP;
pub const LEVELS_PER_DECIBEL: f32 = 2.0;

const WINDOW: usize = 200;
const SIZE: usize = 256;
const EDGES: [f64; 2] = [100.0, 3800.0];
/// The level of a power of 1. A full-scale tone then stays within a byte.
const UNIT_LEVEL: f32 = 160.0;
/// Quiet sound is raised by at most this factor.
const MOST_GAIN: f32 = 1e4;

pub type Frame = [u8; BANDS];
pub type Powers = [f32; BANDS];

/// The frequency in Hz at the peak of a band; -1 and `BANDS` give the outer edges.
pub fn frequency(band: f64) -> f64 {
    let [low, high] = EDGES.map(|hertz| libm::log(1.0 + hertz / 700.0));
    700.0 * (libm::exp(low + (high - low) * (band + 1.0) / (BANDS + 1) as f64) - 1.0)
}

/// The features of sound at any rate and any loudness.
pub fn of_sound(samples: &[f32], rate: u32) -> Vec<Frame> {
    let mean = samples.iter().map(|&value| f64::from(value)).sum::<f64>() / samples.len() as f64;
    let centred: Vec<f32> = samples.iter().map(|value| value - mean as f32).collect();
    let mut samples = Resampler::default().resample(&centred, f64::from(rate) / RATE as f64);
    let gain = 1.0 / peak(&samples).max(1.0 / MOST_GAIN);
    samples.iter_mut().for_each(|sample| *sample *= gain);
    Analyser::default().powers(&samples, HOP).iter().map(levels).collect()
}

pub fn levels(powers: &Powers) -> Frame {
    powers.map(|power| (UNIT_LEVEL + 10.0 * LEVELS_PER_DECIBEL * libm::log10f(power) + 0.5) as u8)
}

pub struct Analyser {
    window: [f32; WINDOW],
    /// For the stage whose blocks are `2 half` long, entry `half + k` turns by `-k / (2 half)`.
    turns: [[f32; SIZE]; 2],
    /// Each band's first bin, and its triangle of weights.
    bands: Vec<(usize, Vec<f32>)>,
}

impl Default for Analyser {
    fn default() -> Self {
        let hann = |at: usize| 0.5 - 0.5 * libm::cos(TAU * (at as f64 + 0.5) / WINDOW as f64);
        let angle = |at: usize| {
            let half = 1 << at.max(1).ilog2();
            -TAU * (at % half) as f64 / (2 * half) as f64
        };
        let band = |band: usize| {
            let [low, top, high] =
                [-1.0, 0.0, 1.0].map(|by| frequency(band as f64 + by) * SIZE as f64 / RATE as f64);
            let weight = |bin: usize| {
                f64::min((bin as f64 - low) / (top - low), (high - bin as f64) / (high - top))
            };
            let bins = low as usize + 1..=high as usize;
            (*bins.start(), bins.map(|bin| weight(bin) as f32).collect())
        };
        Self {
            window: std::array::from_fn(|at| hann(at) as f32),
            turns: [libm::cos, libm::sin].map(|f| std::array::from_fn(|at| f(angle(at)) as f32)),
            bands: (0..BANDS).map(band).collect(),
        }
    }
}

impl Analyser {
    /// A frame for every `hop` samples: the summed powers of two windows half a hop apart. One
    /// complex transform gives both, as `|A_k|² + |B_k|² = (|Z_k|² + |Z_-k|²) / 2` for `z = a + ib`.
    pub fn powers(&self, samples: &[f32], hop: usize) -> Vec<Powers> {
        let mut emphasised = vec![0.0; WINDOW / 2];
        emphasised.extend(samples.windows(2).map(|pair| pair[1] - 0.95 * pair[0]));
        emphasised.resize(samples.len() + 2 * WINDOW + hop, 0.0);
        let frame = |index: usize| {
            let [mut real, mut imaginary] = [1, 3].map(|quarters| {
                let stretch = &emphasised[index * hop + quarters * hop / 4..][..WINDOW];
                let mut part = [0.0; SIZE];
                for (at, (sample, weight)) in stretch.iter().zip(&self.window).enumerate() {
                    part[usize::from((at as u8).reverse_bits())] = sample * weight;
                }
                part
            });
            self.transform(&mut real, &mut imaginary);
            let power = |bin: usize| real[bin] * real[bin] + imaginary[bin] * imaginary[bin];
            std::array::from_fn(|band| {
                let (first, weights) = &self.bands[band];
                let bins = (*first..).zip(weights);
                bins.map(|(bin, weight)| weight * (power(bin) + power(SIZE - bin))).sum::<f32>()
                    / 2.0
            })
        };
        (0..samples.len().div_ceil(hop)).map(frame).collect()
    }

    /// The fast Fourier transform, of input in bit-reversed order.
    fn transform(&self, real: &mut [f32; SIZE], imaginary: &mut [f32; SIZE]) {
        for half in (0..SIZE.ilog2()).map(|stage| 1 << stage) {
            let [cos, sin] = [0, 1].map(|part| &self.turns[part][half..2 * half]);
            let blocks = real.chunks_exact_mut(2 * half).zip(imaginary.chunks_exact_mut(2 * half));
            for (real, imaginary) in blocks {
                let ((a, c), (b, d)) = (real.split_at_mut(half), imaginary.split_at_mut(half));
                for k in 0..half {
                    let (x, y) = (c[k] * cos[k] - d[k] * sin[k], c[k] * sin[k] + d[k] * cos[k]);
                    (a[k], b[k], c[k], d[k]) = (a[k] + x, b[k] + y, a[k] - x, b[k] - y);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tone(hertz: f64, rate: u32) -> Vec<f32> {
        (0..rate / 2)
            .map(|at| (TAU * hertz * f64::from(at) / f64::from(rate)).sin() as f32)
            .collect()
    }

    #[test]
    fn the_transform_agrees_with_the_plain_sum() {
        let signal: [f32; SIZE] = std::array::from_fn(|at| (at * at % 23) as f32 - 11.0);
        let mut real = std::array::from_fn(|at| signal[usize::from((at as u8).reverse_bits())]);
        let mut imaginary = [0.0; SIZE];
        Analyser::default().transform(&mut real, &mut imaginary);
        for bin in 0..SIZE {
            let sum = |f: fn(f64) -> f64| -> f64 {
                (0..SIZE)
                    .map(|at| f64::from(signal[at]) * f(-TAU * (at * bin) as f64 / SIZE as f64))
                    .sum()
            };
            assert!((f64::from(real[bin]) - sum(f64::cos)).abs() < 0.01);
            assert!((f64::from(imaginary[bin]) - sum(f64::sin)).abs() < 0.01);
        }
    }

    #[test]
    fn a_tone_is_loudest_in_its_band_at_any_rate() {
        for (band, rate) in [(2, 8000), (11, 44_100), (22, 48_000)] {
            let frame = of_sound(&tone(frequency(band as f64), rate), rate)[12];
            assert_eq!((0..BANDS).max_by_key(|&at| frame[at]), Some(band));
        }
    }

    #[test]
    fn a_tone_too_high_for_the_rate_does_not_fold_down() {
        let samples = Resampler::default().resample(&tone(6000.0, 44_100), 44_100.0 / 8000.0);
        assert!(peak(&samples[100..3000]) < 0.005);
    }
}
