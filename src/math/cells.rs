//! Cues and states: each cell is on, off or unknown.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::bits::Bits;
use super::lanes::with_best_instructions;
use super::random::{Random, Stream};

const EACH_BYTE: u64 = u64::MAX / 255;

/// A vector of +1, -1 and 0. Zero is an unknown cell in a cue and a silent neuron in a state.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Cells {
    /// Clear wherever `known` is.
    on: Bits,
    known: Bits,
}

/// How the unknown cells of a cue start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unknown {
    #[default]
    Random,
    Zero,
}

impl Cells {
    pub fn new(on: &Bits, known: Bits) -> Self {
        let on = on.zip(&known, |on, known| on & known);
        Self { on, known }
    }

    pub fn unknown(len: usize) -> Self {
        Self::new(&Bits::filled(len, false), Bits::filled(len, false))
    }

    pub fn from_signs(signs: &[i8]) -> Self {
        Self {
            on: Bits::from_fn(signs.len(), |i| signs[i] > 0),
            known: Bits::from_fn(signs.len(), |i| signs[i] != 0),
        }
    }

    pub fn len(&self) -> usize {
        self.on.len()
    }

    pub fn on(&self) -> &Bits {
        &self.on
    }

    pub fn known(&self) -> &Bits {
        &self.known
    }

    #[inline(always)]
    pub fn get(&self, i: usize) -> i8 {
        2 * i8::from(self.on.get(i)) - i8::from(self.known.get(i))
    }

    #[inline(always)]
    pub fn set(&mut self, i: usize, sign: i8) {
        self.on.set(i, sign > 0);
        self.known.set(i, sign != 0);
    }

    pub fn inverted(&self) -> Self {
        Self::new(&self.on.inverted(), self.known.clone())
    }

    /// The sum of products with a pattern; unknown cells add nothing.
    pub fn dot(&self, pattern: &Bits) -> i32 {
        self.dots()(pattern)
    }

    /// `dot`, for many patterns in turn.
    pub fn dots(&self) -> impl Fn(&Bits) -> i32 {
        let known = self.known.count() as i32;
        move |pattern| {
            let words = self.on.words().iter().zip(self.known.words()).zip(pattern.words());
            let differ = words.map(|((on, known), pattern)| ((on ^ pattern) & known).count_ones());
            known - 2 * with_best_instructions(|| differ.sum::<u32>()) as i32
        }
    }

    /// `q = (1/N) sum_i x_i s_i`.
    pub fn overlap(&self, pattern: &Bits) -> f64 {
        f64::from(self.dot(pattern)) / self.len() as f64
    }

    /// Flips `share` of the known cells, rounded to a count. Under one seed, more noise flips
    /// the same cells and some more.
    pub fn with_noise(&self, share: f64, seed: u64) -> Self {
        self.with_flips((share * self.known.count() as f64).round() as usize, seed)
    }

    /// Flips `count` of the known cells, or all of them if they are fewer.
    pub fn with_flips(&self, count: usize, seed: u64) -> Self {
        let (mut noisy, count) = (self.clone(), count.min(self.known.count()));
        if count > 0 {
            let mut random = Random::new(seed, Stream::Noise);
            let mut known: Vec<u32> = self.known.ones().map(|i| i as u32).collect();
            for at in 0..count {
                let i = random.draw(&mut known, at) as usize;
                noisy.on.set(i, !self.on.get(i));
            }
        }
        noisy
    }

    /// The state in which a run from this cue starts.
    pub fn start(&self, unknown: Unknown, seed: u64) -> Self {
        if unknown == Unknown::Zero {
            return self.clone();
        }
        let guesses = Bits::random(self.len(), &mut Random::new(seed, Stream::Unknown));
        let guesses = guesses.zip(&self.known, |guess, known| guess & !known);
        guesses.zip(&self.on, |guess, on| guess | on).into()
    }
}

impl From<Bits> for Cells {
    fn from(on: Bits) -> Self {
        let known = Bits::filled(on.len(), true);
        Self { on, known }
    }
}

impl fmt::Display for Cells {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        // Each bit of a byte becomes the lowest bit of a byte of its own.
        let spread = |byte: u8| {
            let picked = (u64::from(byte) * EACH_BYTE) & 0x8040_2010_0804_0201;
            ((picked + 0x7f * EACH_BYTE) >> 7) & EACH_BYTE
        };
        let mut text = Vec::with_capacity(self.len() + 8);
        for (on, known) in self.on.to_bytes().into_iter().zip(self.known.to_bytes()) {
            let marks = u64::from(b'?') * EACH_BYTE
                - u64::from(b'?' - b'-') * spread(known)
                - u64::from(b'-' - b'+') * spread(on);
            text.extend_from_slice(&marks.to_le_bytes());
        }
        formatter.write_str(str::from_utf8(&text[..self.len()]).map_err(|_| fmt::Error)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_has_one_mark_for_each_cell() {
        for len in [0, 1, 7, 8, 9, 64, 200] {
            let mut random = Random::new(len, Stream::Noise);
            let signs: Vec<i8> = (0..len).map(|_| random.below(3) as i8 - 1).collect();
            let marks = signs.iter().map(|sign| ['-', '?', '+'][(sign + 1) as usize]);
            assert_eq!(Cells::from_signs(&signs).to_string(), marks.collect::<String>());
        }
    }
}
