//! Dense associative memory: `E = -sum_k F(m_k)`, with no pair weights.
//!
//! A neuron's field is half the energy that it saves by being on and not off, which is what the
//! field of a pair network is too. Ties, bias and temperature then work as they do elsewhere.
//!
//! With a power n, `F(m) = m^n`, divided by `n N^(n-1)` when normalized (n = 2 is then Hebb's
//! rule). With the exponential, the sum overflows from N = 710, so the energy is
//! `-ln sum_k exp(m_k)`, which ranks all states in the same order.

use std::rc::Rc;

use crate::model::cells::Cells;
use crate::model::memory::couplings::{Cost, Couplings, Fields};
use crate::model::patterns::Patterns;

/// `exp(-d)` beyond this d adds nothing to a sum that holds a term near one.
const FADED: usize = 48;
/// Two sums of F that differ by less than this share of their size are equal.
const EQUAL: f64 = 1e-14;

pub struct Dense {
    patterns: Rc<Patterns>,
    power: Option<u32>,
    divisor: f64,
    /// `exp(-d)`.
    decay: [f64; FADED],
}

impl Dense {
    pub fn new(patterns: Rc<Patterns>, power: Option<u32>, normalize: bool) -> Self {
        let divisor = match power {
            Some(n) if normalize => f64::from(n) * raise(patterns.neurons() as i32, n - 1),
            _ => 1.0,
        };
        let decay = std::array::from_fn(|d| libm::exp(-(d as f64)));
        Self { patterns, power, divisor, decay }
    }

    /// `F(m)`; for the exponential, relative to `F(ceiling)`.
    #[inline(always)]
    fn term(&self, sum: i32, ceiling: i32) -> f64 {
        match self.power {
            Some(n) => raise(sum, n),
            None => self.decay.get((ceiling - sum) as usize).copied().unwrap_or(0.0),
        }
    }
}

/// By plain multiplication, since `powi` may round differently from target to target.
fn raise(base: i32, power: u32) -> f64 {
    (0..power).fold(1.0, |product, _| product * f64::from(base))
}

impl Couplings for Dense {
    fn follow(self: Rc<Self>, state: &Cells) -> Box<dyn Fields> {
        Box::new(Sums { sums: self.patterns.sums(state), dense: self })
    }

    fn row(&self, _: usize) -> Option<Vec<f64>> {
        None
    }

    fn cost(&self) -> Cost {
        let count = self.patterns.count();
        Cost { field: 40 + count * self.power.unwrap_or(4) as usize * 2, change: count }
    }

    fn rounding(&self, _: usize) -> f64 {
        0.0
    }
}

#[derive(Clone)]
struct Sums {
    dense: Rc<Dense>,
    sums: Vec<i32>,
}

impl Sums {
    /// No `m_k` is above this, even after one more flip.
    fn ceiling(&self) -> i32 {
        self.sums.iter().copied().max().unwrap_or(0) + 2
    }
}

impl Fields for Sums {
    fn field(&self, i: usize, state: i8) -> f64 {
        let (dense, ceiling) = (&*self.dense, self.ceiling());
        let (mut gain, mut off_total, mut size) = (0.0, 0.0, 0.0);
        for (cell, sum) in dense.patterns.signs(i).zip(&self.sums) {
            let others = sum - cell * i32::from(state);
            let (on, off) =
                (dense.term(others + cell, ceiling), dense.term(others - cell, ceiling));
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
