//! Hebb's rule, `w_ij = sum_k x^k_i x^k_j`, without the matrix.
//!
//! With `m_k = x^k . s` kept up to date, `h_i = sum_k x^k_i m_k - p s_i`: O(p) per update and
//! per flip, and exact, because it is all in integers until the last division.

use std::rc::Rc;

use wide::i32x8;

use crate::model::cells::Cells;
use crate::model::memory::couplings::{Cost, Couplings, Fields};
use crate::model::patterns::Patterns;

/// Entry `n` has all bits set in the lanes of the set bits of `n`.
static MASKS: [i32x8; 256] = {
    let mut table = [i32x8::ZERO; 256];
    let mut byte = 0;
    while byte < 256 {
        let mut mask = [0; 8];
        let mut lane = 0;
        while lane < 8 {
            mask[lane] = -((byte >> lane & 1) as i32);
            lane += 1;
        }
        table[byte] = i32x8::from_array(mask);
        byte += 1;
    }
    table
};

#[derive(Clone)]
pub struct Hebb {
    patterns: Rc<Patterns>,
    divisor: f64,
}

impl Hebb {
    pub fn new(patterns: Rc<Patterns>, normalize: bool) -> Self {
        let divisor = if normalize { patterns.neurons() as f64 } else { 1.0 };
        Self { patterns, divisor }
    }
}

impl Couplings for Hebb {
    fn follow(self: Rc<Self>, state: &Cells) -> Box<dyn Fields> {
        let mut sums = self.patterns.sums(state);
        let total = sums.iter().sum();
        sums.resize(self.patterns.padded_count(), 0);
        let sums = sums.as_chunks().0.iter().copied().map(i32x8::from_array).collect();
        Box::new(Sums { hebb: Self::clone(&self), sums, total })
    }

    fn row(&self, i: usize) -> Option<Vec<f64>> {
        let (patterns, own) = (&self.patterns, self.patterns.column(i));
        let weight = |j: usize| {
            let cells = own.iter().zip(patterns.column(j));
            let differ: u32 = cells.map(|(a, b)| (a ^ b).count_ones()).sum();
            (patterns.count() as f64 - f64::from(2 * differ)) / self.divisor
        };
        let mut row: Vec<f64> = (0..patterns.neurons()).map(weight).collect();
        row[i] = 0.0;
        Some(row)
    }

    fn cost(&self) -> Cost {
        let lanes = self.patterns.count() / 4;
        Cost { field: lanes, change: lanes }
    }

    fn rounding(&self, _: usize) -> f64 {
        0.0
    }
}

#[derive(Clone)]
struct Sums {
    hebb: Hebb,
    /// `m_k`. The lanes past p hold nothing of use, and no mask ever selects them.
    sums: Vec<i32x8>,
    /// `sum_k m_k`, so that a signed sum is twice a masked sum less this.
    total: i32,
}

impl Fields for Sums {
    fn field(&self, i: usize, state: i8) -> f64 {
        let patterns = &self.hebb.patterns;
        let mut on = i32x8::ZERO;
        for (&byte, &sums) in patterns.column(i).iter().zip(&self.sums) {
            on += MASKS[usize::from(byte)] & sums;
        }
        let field = 2 * on.reduce_add() - self.total - patterns.count() as i32 * i32::from(state);
        f64::from(field) / self.hebb.divisor
    }

    fn change(&mut self, i: usize, from: i8, to: i8) {
        let (patterns, delta) = (&self.hebb.patterns, i32::from(to - from));
        let (once, twice) = (i32x8::splat(delta), i32x8::splat(2 * delta));
        let mut on = 0;
        for (&byte, sums) in patterns.column(i).iter().zip(&mut self.sums) {
            *sums += (MASKS[usize::from(byte)] & twice) - once;
            on += byte.count_ones() as i32;
        }
        self.total += delta * (2 * on - patterns.count() as i32);
    }

    /// `E = (p sum_i s_i^2 - sum_k m_k^2) / 2`.
    fn energy(&self, state: &Cells) -> f64 {
        let count = self.hebb.patterns.count();
        let sums = self.sums.iter().flat_map(|sums| sums.to_array()).take(count);
        let squares: i64 = sums.map(|sum| i64::from(sum).pow(2)).sum();
        ((count * state.known().count()) as i64 - squares) as f64 / 2.0 / self.hebb.divisor
    }

    fn duplicate(&self) -> Box<dyn Fields> {
        Box::new(self.clone())
    }
}
