//! Stored patterns, laid out for the fast path.

use std::rc::Rc;

use super::bits::Bits;
use super::cells::Cells;
use super::lanes::{LANES, padded};
use super::random::{Random, Stream};

/// p patterns of N cells, kept both by pattern (for overlaps, by popcount) and by neuron (for
/// fields, which need one neuron's cell of every pattern). Together they take N p / 4 bytes.
#[derive(Debug)]
pub struct Patterns {
    neurons: usize,
    rows: Vec<Bits>,
    columns: Vec<u8>,
    stride: usize,
}

impl Patterns {
    pub fn new(neurons: usize, rows: Vec<Rc<Bits>>) -> Self {
        let stride = rows.len().div_ceil(LANES);
        let mut columns = vec![0; neurons.next_multiple_of(64) * stride];
        for (byte, eight) in rows.chunks(LANES).enumerate() {
            for (word, target) in columns.chunks_exact_mut(64 * stride).enumerate() {
                let words: [u64; LANES] =
                    std::array::from_fn(|k| eight.get(k).map_or(0, |row| row.words()[word]));
                for part in 0..8 {
                    let square = words.map(|word| (word >> (8 * part)) as u8);
                    for (i, column) in transpose(square).into_iter().enumerate() {
                        target[(8 * part + i) * stride + byte] = column;
                    }
                }
            }
        }
        Self { neurons, rows: rows.into_iter().map(Rc::unwrap_or_clone).collect(), columns, stride }
    }

    pub fn neurons(&self) -> usize {
        self.neurons
    }

    pub fn count(&self) -> usize {
        self.rows.len()
    }

    /// The length of a vector with one number per pattern, padded for the vector kernels.
    pub fn padded_count(&self) -> usize {
        padded(self.count())
    }

    pub fn rows(&self) -> &[Bits] {
        &self.rows
    }

    /// The share of their cells that are on.
    pub fn activity(&self) -> f64 {
        let on: usize = self.rows.iter().map(Bits::count).sum();
        on as f64 / (self.neurons * self.count()).max(1) as f64
    }

    /// Bit k is neuron `i`'s cell in pattern k.
    #[inline(always)]
    pub fn column(&self, i: usize) -> &[u8] {
        &self.columns[i * self.stride..][..self.stride]
    }

    /// Neuron `i`'s cell in each pattern, as +1 or -1.
    #[inline(always)]
    pub fn signs(&self, i: usize) -> impl Iterator<Item = i32> {
        let column = self.column(i);
        (0..self.count()).map(move |k| 2 * i32::from(column[k / 8] >> (k % 8) & 1) - 1)
    }

    /// `m_k = x^k . s` for each pattern.
    pub fn sums(&self, state: &Cells) -> Vec<i32> {
        self.rows.iter().map(state.dots()).collect()
    }

    /// The same sums, padded for the vector kernels.
    pub fn padded_sums(&self, state: &Cells) -> Vec<f64> {
        let mut sums: Vec<f64> = self.sums(state).into_iter().map(f64::from).collect();
        sums.resize(self.padded_count(), 0.0);
        sums
    }
}

/// More patterns under one seed are the same ones, and some more.
pub fn random_patterns(neurons: usize, count: usize, seed: u64) -> Vec<Rc<Bits>> {
    let draw = |k| Bits::random(neurons, &mut Random::nth(seed, Stream::Pattern, k as u64));
    (0..count).map(draw).map(Rc::new).collect()
}

/// One of the random patterns that a seed gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RandomPattern {
    pub neurons: usize,
    pub index: usize,
    seed: u64,
    /// How many cells are on. Without it, each is a fair coin.
    on: Option<usize>,
}

impl RandomPattern {
    /// With an `activity`, exactly that share of the cells is on, rounded to a count.
    pub fn new(neurons: usize, activity: Option<f64>, seed: u64, index: usize) -> Self {
        let on = activity.map(|share| (share * neurons as f64).round() as usize);
        Self { neurons, index, seed, on }
    }

    pub fn draw(self) -> Bits {
        let mut random = Random::nth(self.seed, Stream::DrawnPatterns, self.index as u64);
        match self.on {
            Some(on) => Bits::random_with(self.neurons, on, &mut random),
            None => Bits::random(self.neurons, &mut random),
        }
    }
}

/// Random patterns in each of which the share `activity` of the cells is on.
pub fn biased_patterns(neurons: usize, count: usize, activity: f64, seed: u64) -> Vec<Rc<Bits>> {
    let draw = |k| RandomPattern::new(neurons, Some(activity), seed, k).draw();
    (0..count).map(draw).map(Rc::new).collect()
}

/// Transposes an 8 by 8 square of bits, by swapping ever larger blocks across the diagonal.
fn transpose(square: [u8; 8]) -> [u8; 8] {
    let mut bits = u64::from_le_bytes(square);
    for (shift, mask) in
        [(7, 0x00aa_00aa_00aa_00aa), (14, 0x0000_cccc_0000_cccc), (28, 0x0000_0000_f0f0_f0f0)]
    {
        let moved = (bits ^ bits >> shift) & mask;
        bits ^= moved ^ moved << shift;
    }
    bits.to_le_bytes()
}
