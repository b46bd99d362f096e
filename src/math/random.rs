//! The only source of randomness in a run.
//!
//! Saved links replay these numbers, so the generator, its seeding and every way of drawing
//! from it are part of the scene format. That is why ranges are drawn here: `rand` keeps the
//! right to change its own distributions between releases.

use rand::Rng;
use rand_pcg::Pcg32;

/// What the numbers are for. Each purpose has its own stream, so that changing one setting
/// (the noise, say) leaves the other draws (the update order) as they were.
#[derive(Clone, Copy, Debug)]
pub enum Stream {
    Noise = 1,
    Unknown = 2,
    Updates = 3,
    Damage = 4,
    Pattern = 5,
    Character = 6,
    Editing = 7,
    TrainingCues = 8,
    Unlearning = 9,
    Audit = 10,
    Portrait = 11,
    DrawnPatterns = 12,
    DrawnWeights = 13,
    Trial = 15,
    Tour = 20,
    Cities = 21,
    FreshWeights = 60,
    Pictures = 61,
    Dreams = 62,
    Testing = 63,
    Speech = 70,
    Exercise = 80,
}

/// A seeded PCG32 generator that gives the same numbers on every target.
#[derive(Clone, Debug)]
pub struct Random(Pcg32);

impl Random {
    pub fn new(seed: u64, stream: Stream) -> Self {
        Self::nth(seed, stream, 0)
    }

    /// The generator of the `index`th of several independent trials under one seed.
    pub fn nth(seed: u64, stream: Stream, index: u64) -> Self {
        let stream = stream as u64;
        Self(Pcg32::new(mix(mix(mix(seed) ^ stream) ^ index), stream))
    }

    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Uniform in `0..bound`, without bias (Lemire's method). `bound` is from 1 to 2^32 - 1.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        let bound = bound as u32;
        loop {
            let product = u64::from(self.0.next_u32()) * u64::from(bound);
            let low = product as u32;
            if low >= bound || low >= bound.wrapping_neg() % bound {
                return (product >> 32) as usize;
            }
        }
    }

    /// Uniform in `[0, 1)`.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Two independent draws from the standard normal distribution, by Marsaglia's polar method.
    pub fn normal_pair(&mut self) -> [f64; 2] {
        loop {
            let [x, y] = [self.unit(), self.unit()].map(|unit| 2.0 * unit - 1.0);
            let square = x * x + y * y;
            if square > 0.0 && square < 1.0 {
                let scale = (-2.0 * libm::log(square) / square).sqrt();
                return [x * scale, y * scale];
            }
        }
    }

    /// +1 or -1 with equal chance.
    pub fn sign(&mut self) -> i8 {
        if self.0.next_u32() >> 31 == 1 { 1 } else { -1 }
    }

    /// Swaps a random one of `items[at..]` into `items[at]`: one step of a Fisher-Yates shuffle.
    #[inline]
    pub fn draw<T: Copy>(&mut self, items: &mut [T], at: usize) -> T {
        let other = at + self.below(items.len() - at);
        items.swap(at, other);
        items[at]
    }
}

/// The SplitMix64 finaliser: neighbouring seeds give unrelated generators.
fn mix(value: u64) -> u64 {
    let z = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}
