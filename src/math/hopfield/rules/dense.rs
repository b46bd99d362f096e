//! Dense associative memory: `E = -sum_k F(m_k)`, with no pair weights.
//!
//! A neuron's field is half the energy that it saves by being on and not off, which is what the
//! field of a pair network is too. Ties, bias and temperature then work as they do elsewhere.
//!
//! With a power n, `F(m) = m^n`, divided by `n N^(n-1)` when normalized (n = 2 is then Hebb's
//! rule). Rectified, it is 0 for negative m. With the
//! exponential, the sum overflows from N = 710, so the energy is
//! `-ln sum_k exp(m_k)`, which ranks all states in the same order.

use std::sync::Arc;

use super::Learning;
use crate::math::cells::Cells;
use crate::math::hopfield::couplings::{Cost, Couplings, Fields};
use crate::math::patterns::Patterns;

/// `exp(-d)` beyond this d adds nothing to a sum that holds a term near one.
const FADED: usize = 48;
/// Two sums of F that differ by less than this share of their size are equal.
const EQUAL: f64 = 1e-14;

pub struct Dense {
    patterns: Arc<Patterns>,
    power: Option<u32>,
    /// Under a power, smaller sums count as this.
    floor: i32,
    divisor: f64,
    /// `exp(-d)`.
    decay: [f64; FADED],
}

impl Dense {
    pub fn new(patterns: Arc<Patterns>, learning: Learning) -> Self {
        let Learning { power, normalize, rectify, .. } = learning;
        let divisor = match power {
            Some(n) if normalize => f64::from(n) * raise(patterns.neurons() as i32, n - 1),
            _ => 1.0,
        };
        let decay = std::array::from_fn(|d| libm::exp(-(d as f64)));
        Self { patterns, power, floor: if rectify { 0 } else { i32::MIN }, divisor, decay }
    }

    /// `F(m)`; for the exponential, relative to `F(ceiling)`.
    #[inline(always)]
    fn term(&self, sum: i32, ceiling: i32) -> f64 {
        match self.power {
            Some(n) => raise(sum.max(self.floor), n),
            None => self.decay.get((ceiling - sum) as usize).copied().unwrap_or(0.0),
        }
    }
}

/// By plain multiplication, since `powi` may round differently from target to target.
fn raise(base: i32, power: u32) -> f64 {
    (0..power).fold(1.0, |product, _| product * f64::from(base))
}

impl Couplings for Dense {
    fn follow(self: Arc<Self>, state: &Cells) -> Box<dyn Fields> {
        let mut sums = Sums { sums: self.patterns.sums(state), terms: Vec::new(), dense: self };
        sums.tabulate();
        Box::new(sums)
    }

    fn row(&self, _: usize) -> Option<Vec<f64>> {
        None
    }

    fn cost(&self) -> Cost {
        let count = self.patterns.count();
        Cost { field: 40 + count * 4, change: count * self.power.unwrap_or(1) as usize * 5 }
    }

    fn rounding(&self, _: usize) -> f64 {
        0.0
    }
}

#[derive(Clone)]
struct Sums {
    dense: Arc<Dense>,
    sums: Vec<i32>,
    /// Each pattern k that counts, with F from `m_k - 2` to `m_k + 2`. Under the exponential,
    /// all but a few have faded.
    terms: Vec<(usize, [f64; 5])>,
}

impl Sums {
    /// No `m_k` is above this, even after one more flip.
    fn ceiling(&self) -> i32 {
        self.sums.iter().copied().max().unwrap_or(0) + 2
    }

    fn tabulate(&mut self) {
        let (dense, ceiling) = (&*self.dense, self.ceiling());
        let counts = |sum: i32| dense.power.is_some() || dense.term(sum + 2, ceiling) > 0.0;
        let around = |sum: i32| [-2, -1, 0, 1, 2].map(|by| dense.term(sum + by, ceiling));
        let sums = self.sums.iter().copied().enumerate();
        self.terms.clear();
        self.terms.extend(sums.filter(|&(_, sum)| counts(sum)).map(|(k, sum)| (k, around(sum))));
    }
}

impl Fields for Sums {
    fn field(&self, i: usize, state: i8) -> f64 {
        let (dense, column) = (&*self.dense, self.dense.patterns.column(i));
        let (mut gain, mut off_total, mut size) = (0.0, 0.0, 0.0);
        for (k, terms) in &self.terms {
            let cell = 2 * (column[k / 8] >> (k % 8) & 1) as i8 - 1;
            let [on, off] = [1, -1].map(|to| terms[(2 + cell * (to - state)) as usize]);
            gain += on - off;
            off_total += off;
            size += on.abs() + off.abs();
        }
        match dense.power {
            _ if gain.abs() <= EQUAL * size => 0.0,
            Some(_) => gain / 2.0 / dense.divisor,
            None => libm::log1p(gain / off_total) / 2.0,
        }
    }

    fn change(&mut self, i: usize, from: i8, to: i8) {
        for (cell, sum) in self.dense.patterns.signs(i).zip(&mut self.sums) {
            *sum += cell * i32::from(to - from);
        }
        self.tabulate();
    }

    fn energy(&self, _: &Cells) -> f64 {
        let ceiling = self.ceiling();
        let total: f64 = self.sums.iter().map(|&sum| self.dense.term(sum, ceiling)).sum();
        match self.dense.power {
            None if !self.sums.is_empty() => -f64::from(ceiling) - libm::log(total),
            _ => -total / self.dense.divisor,
        }
    }

    fn duplicate(&self) -> Box<dyn Fields> {
        Box::new(self.clone())
    }
}
