//! Vectors of +1 and -1, packed one to a bit.

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_bytes::Bytes;

use super::lanes::with_best_instructions;
use super::random::Random;

/// A set bit is +1. The unused bits of the last word are always clear.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bits {
    len: usize,
    words: Vec<u64>,
}

/// As plain bytes, which are far quicker to read than a list of numbers.
impl Serialize for Bits {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.len, Bytes::new(&self.to_bytes())).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Bits {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (len, bytes) = <(usize, &Bytes)>::deserialize(deserializer)?;
        Ok(Self::from_bytes(len, bytes))
    }
}

impl Bits {
    pub fn filled(len: usize, on: bool) -> Self {
        Self::from_words(len, std::iter::repeat(if on { u64::MAX } else { 0 }))
    }

    pub fn random(len: usize, random: &mut Random) -> Self {
        Self::from_words(len, std::iter::repeat_with(|| random.word()))
    }

    /// Exactly `on` set bits, every choice of them equally likely (Floyd's method).
    pub fn random_with(len: usize, on: usize, random: &mut Random) -> Self {
        let mut bits = Self::filled(len, false);
        for last in len - on..len {
            let drawn = random.below(last + 1);
            bits.set(if bits.get(drawn) { last } else { drawn }, true);
        }
        bits
    }

    pub fn from_fn(len: usize, mut on: impl FnMut(usize) -> bool) -> Self {
        let words = (0..len).step_by(64).map(|start| {
            (start..len.min(start + 64)).fold(0, |word, i| word | u64::from(on(i)) << (i - start))
        });
        Self::from_words(len, words)
    }

    /// Cell `i` is bit `i % 8` of byte `i / 8`. Missing bytes count as zero.
    pub fn from_bytes(len: usize, bytes: &[u8]) -> Self {
        let mut words = vec![[0; 8]; len.div_ceil(64)];
        let used = bytes.len().min(8 * words.len());
        words.as_flattened_mut()[..used].copy_from_slice(&bytes[..used]);
        Self::from_words(len, words.into_iter().map(u64::from_le_bytes))
    }

    fn from_words(len: usize, words: impl Iterator<Item = u64>) -> Self {
        let mut words: Vec<u64> = words.take(len.div_ceil(64)).collect();
        if let Some(last) = words.last_mut() {
            *last &= u64::MAX >> (len.wrapping_neg() % 64);
        }
        Self { len, words }
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.words.len() * 8);
        for word in &self.words {
            bytes.extend_from_slice(&word.to_le_bytes());
        }
        bytes.truncate(self.len.div_ceil(8));
        bytes
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn words(&self) -> &[u64] {
        &self.words
    }

    #[inline(always)]
    pub fn get(&self, i: usize) -> bool {
        self.words[i / 64] >> (i % 64) & 1 == 1
    }

    #[inline(always)]
    pub fn sign(&self, i: usize) -> i8 {
        2 * i8::from(self.get(i)) - 1
    }

    #[inline(always)]
    pub fn set(&mut self, i: usize, on: bool) {
        let word = &mut self.words[i / 64];
        *word = *word & !(1 << (i % 64)) | u64::from(on) << (i % 64);
    }

    pub fn count(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The indices of the set bits, in order.
    pub fn ones(&self) -> impl Iterator<Item = usize> + '_ {
        self.words.iter().enumerate().flat_map(|(at, &word)| {
            let clear_lowest = |&rest: &u64| Some(rest & (rest - 1)).filter(|&rest| rest != 0);
            std::iter::successors(Some(word).filter(|&word| word != 0), clear_lowest)
                .map(move |rest| at * 64 + rest.trailing_zeros() as usize)
        })
    }

    /// Combines two vectors of one length, 64 cells at a time.
    pub fn zip(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        let words = self.words.iter().zip(&other.words);
        Self::from_words(self.len, words.map(|(&a, &b)| combine(a, b)))
    }

    /// This vector followed by `other`.
    pub fn joined(&self, other: &Self) -> Self {
        let (len, shift) = (self.len + other.len, self.len % 64);
        let mut words = self.words.clone();
        for &word in &other.words {
            match words.last_mut().filter(|_| shift > 0) {
                Some(last) => {
                    *last |= word << shift;
                    words.push(word >> (64 - shift));
                }
                None => words.push(word),
            }
        }
        Self::from_words(len, words.into_iter())
    }

    pub fn inverted(&self) -> Self {
        self.zip(self, |word, _| !word)
    }

    /// The sign of the sum of three vectors: their mixture.
    pub fn majority(a: &Self, b: &Self, c: &Self) -> Self {
        let tie_breaks = a.zip(b, |a, b| a ^ b).zip(c, |differ, c| differ & c);
        a.zip(b, |a, b| a & b).zip(&tie_breaks, |a, b| a | b)
    }

    /// The sum of products, as +1 and -1.
    pub fn dot(&self, other: &Self) -> i32 {
        let words = self.words.iter().zip(&other.words);
        let differ: u32 = with_best_instructions(|| words.map(|(a, b)| (a ^ b).count_ones()).sum());
        self.len as i32 - 2 * differ as i32
    }
}
