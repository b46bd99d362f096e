//! Hebb's rule, `w_ij = sum_k x^k_i x^k_j`, without the matrix.
//!
//! With `m_k = x^k . s` kept up to date, `h_i = sum_k x^k_i m_k - p s_i`: O(p) per update and
//! per flip, and exact, because it is all in integers until the last division. With the diagonal
//! kept, the term `p s_i` is left out.

use std::sync::Arc;

use super::Diagonal;
use super::overlaps::{Long, Overlaps, Short};
use crate::math::cells::Cells;
use crate::math::hopfield::couplings::{Cost, Couplings, Fields};
use crate::math::patterns::Patterns;

#[derive(Clone)]
pub struct Hebb {
    pub patterns: Arc<Patterns>,
    divisor: f64,
    /// The self-connection that is taken out: p, or 0 where the diagonal is kept.
    pub removed: i32,
}

impl Hebb {
    pub fn new(patterns: Arc<Patterns>, normalize: bool) -> Self {
        let divisor = if normalize { patterns.neurons() as f64 } else { 1.0 };
        Self { removed: patterns.count() as i32, patterns, divisor }
    }

    pub(super) fn with(self, diagonal: Diagonal) -> Self {
        if diagonal == Diagonal::Keep { Self { removed: 0, ..self } } else { self }
    }

    /// `E = (p sum_i s_i^2 - sum_k m_k^2) / 2`, given those two sums.
    pub fn energy(&self, active: usize, squares: i64) -> f64 {
        (i64::from(self.removed) * active as i64 - squares) as f64 / 2.0 / self.divisor
    }
}

impl Couplings for Hebb {
    fn follow(self: Arc<Self>, state: &Cells) -> Box<dyn Fields> {
        let (hebb, sums) = (Self::clone(&self), self.patterns.sums(state));
        if self.patterns.neurons() <= Short::MOST_NEURONS {
            Box::new(Sums { hebb, overlaps: Short::new(&sums) })
        } else {
            Box::new(Sums { hebb, overlaps: Long::new(&sums) })
        }
    }

    fn row(&self, i: usize) -> Option<Vec<f64>> {
        let (patterns, own) = (&self.patterns, self.patterns.column(i));
        let weight = |j: usize| {
            let differ = differences(own, patterns.column(j));
            (patterns.count() as f64 - f64::from(2 * differ)) / self.divisor
        };
        let mut row: Vec<f64> = (0..patterns.neurons()).map(weight).collect();
        row[i] = f64::from(patterns.count() as i32 - self.removed) / self.divisor;
        Some(row)
    }

    fn cost(&self) -> Cost {
        let lanes = self.patterns.count() / 4;
        Cost { field: lanes, change: lanes }
    }

    fn rounding(&self, _: usize) -> f64 {
        0.0
    }

    fn common_rounding(&self) -> Option<f64> {
        Some(0.0)
    }

    fn largest_shift(&self) -> Option<f64> {
        Some(2.0 * self.patterns.count().max(1) as f64 / self.divisor)
    }

    fn as_hebb(&self) -> Option<&Hebb> {
        Some(self)
    }
}

/// In how many bits two columns differ.
#[inline(always)]
pub(super) fn differences(a: &[u8], b: &[u8]) -> u32 {
    let ((a_words, a_rest), (b_words, b_rest)) = (a.as_chunks(), b.as_chunks());
    let word = |(&a, &b)| (u64::from_le_bytes(a) ^ u64::from_le_bytes(b)).count_ones();
    let bytes = a_rest.iter().zip(b_rest).map(|(a, b)| (a ^ b).count_ones());
    a_words.iter().zip(b_words).map(word).sum::<u32>() + bytes.sum::<u32>()
}

#[derive(Clone)]
struct Sums<O> {
    hebb: Hebb,
    overlaps: O,
}

impl<O: Overlaps> Fields for Sums<O> {
    #[inline(always)]
    fn field(&self, i: usize, state: i8) -> f64 {
        let patterns = &self.hebb.patterns;
        let own = self.hebb.removed * i32::from(state);
        f64::from(self.overlaps.signed_sum(patterns.column(i)) - own) / self.hebb.divisor
    }

    fn change(&mut self, i: usize, from: i8, to: i8) {
        self.overlaps.add_signed(self.hebb.patterns.column(i), to - from);
    }

    fn energy(&self, state: &Cells) -> f64 {
        self.hebb.energy(state.known().count(), self.overlaps.squares())
    }

    fn duplicate(&self) -> Box<dyn Fields> {
        Box::new(self.clone())
    }
}
