//! Sample speech: synthesised clips of the ten digits, joined into any number.

use serde::{Deserialize, Serialize};

use super::sound::{RATE, add_noise, loudness, peak};
use crate::math::random::Random;

/// Seconds of quiet before and after the words.
const MARGIN: f64 = 0.2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Voice {
    #[default]
    Woman,
    Man,
}

/// For each voice, a clip of each digit. A sample is stored as its signed square root, so that
/// quiet sounds survive in a byte.
#[derive(Serialize, Deserialize)]
pub struct Voices(pub [Vec<Vec<i8>>; 2]);

pub fn compressed(samples: &[f32]) -> Vec<i8> {
    let top = peak(samples);
    let byte = |value: &f32| (127.0 * (value.abs() / top).sqrt().copysign(*value)).round() as i8;
    samples.iter().map(byte).collect()
}

pub fn expanded(byte: i8) -> f32 {
    let root = f32::from(byte) / 127.0;
    root * root.abs()
}

impl Voices {
    /// `gap` is in seconds, and `noise` is its loudness over that of the words.
    pub fn say(
        &self,
        voice: Voice,
        words: &[u8],
        gap: f64,
        noise: f64,
        random: &mut Random,
    ) -> Vec<f32> {
        let quiet = |seconds: f64| std::iter::repeat_n(0.0, (seconds * RATE as f64) as usize);
        let clips = &self.0[voice as usize];
        let clip = |word: u8| clips[usize::from(word)].iter().copied().map(expanded);
        let mut samples: Vec<f32> = quiet(MARGIN).collect();
        for (position, &word) in words.iter().enumerate() {
            samples.extend(quiet(if position == 0 { 0.0 } else { gap }).chain(clip(word)));
        }
        samples.extend(quiet(MARGIN));
        let speech: Vec<f32> = (0..clips.len() as u8).flat_map(clip).collect();
        add_noise(&mut samples, noise as f32 * loudness(&speech), 0.5, random);
        samples
    }
}
