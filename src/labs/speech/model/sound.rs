//! Sound as samples: changing its rate, and making noise.

use std::f64::consts::PI;

use crate::math::random::Random;

/// Samples a second of all sound that is analysed.
pub const RATE: usize = 8000;

/// The filter reaches this many zero crossings each way, and is tabulated at `STEPS` points
/// between two of them.
const CROSSINGS: usize = 10;
const STEPS: usize = 256;

/// A sinc under a Hann window.
pub struct Resampler(Vec<f32>);

impl Default for Resampler {
    fn default() -> Self {
        let tap = |step: usize| {
            let x = PI * step as f64 / STEPS as f64;
            let window = 0.5 + 0.5 * libm::cos(x / CROSSINGS as f64);
            if step == 0 { 1.0 } else { (window * libm::sin(x) / x) as f32 }
        };
        Self((0..=CROSSINGS * STEPS).map(tap).collect())
    }
}

impl Resampler {
    /// One sample for every `stride` of the input's, without what is too high for the new rate.
    pub fn resample(&self, samples: &[f32], stride: f64) -> Vec<f32> {
        if stride == 1.0 {
            return samples.to_vec();
        }
        let width = stride.max(1.0);
        let (reach, scale) = (CROSSINGS as f64 * width, (STEPS as f64 / width) as f32);
        let sample = |index: usize| {
            let centre = index as f64 * stride;
            let first = (centre - reach + 1.0).max(0.0) as usize;
            let last = ((centre + reach) as usize).min(samples.len() - 1);
            let mut offset = (first as f64 - centre) as f32;
            let mut sum = 0.0;
            for value in &samples[first..=last] {
                let step = (offset.abs() * scale + 0.5) as u32;
                sum += value * self.0.get(step as usize).unwrap_or(&0.0);
                offset += 1.0;
            }
            sum / width as f32
        };
        (0..(samples.len() as f64 / stride) as usize).map(sample).collect()
    }
}

pub fn peak(samples: &[f32]) -> f32 {
    samples.iter().fold(0.0, |peak, value| if value.abs() > peak { value.abs() } else { peak })
}

/// The root of the mean square.
pub fn loudness(samples: &[f32]) -> f32 {
    let squares: f64 = samples.iter().map(|&value| f64::from(value * value)).sum();
    (squares / samples.len().max(1) as f64).sqrt() as f32
}

/// Adds noise of a given loudness. `colour` is the pole of its filter: 0 is white, and towards
/// 1 it is a rumble.
pub fn add_noise(samples: &mut [f32], loudness: f32, colour: f32, random: &mut Random) {
    // The difference of two uniform numbers has variance 1/6.
    let scale = loudness * (6.0 * (1.0 - colour * colour)).sqrt() / 65536.0;
    let mut level = 0.0;
    for sample in samples {
        let bits = random.below(u32::MAX as usize) as u32;
        level = colour * level + ((bits >> 16) as f32 - (bits & 0xffff) as f32);
        *sample += scale * level;
    }
}
