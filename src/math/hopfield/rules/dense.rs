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

use wide::f64x4;

use super::Learning;
use crate::math::cells::Cells;
use crate::math::hopfield::couplings::{Cost, Couplings, Fields};
use crate::math::lanes::{add_signed, signed_sum};
use crate::math::patterns::Patterns;

/// `exp(-d)` beyond this d adds nothing to a sum that holds a term near one.
const FADED: usize = 48;
/// Two sums of F that differ by less than this share of their size are equal.
const EQUAL: f64 = 1e-14;
/// Whole numbers add up exactly, in any order, while their sizes add up to less than this.
const EXACT: f64 = (1u64 << 52) as f64;

pub struct Dense {
    patterns: Arc<Patterns>,
    power: Option<u32>,
    /// Under a power, smaller sums count as this.
    floor: f64,
    divisor: f64,
    /// `exp(-d)`.
    decay: [f64; FADED],
}

impl Dense {
    pub fn new(patterns: Arc<Patterns>, learning: Learning) -> Self {
        let Learning { power, normalize, rectify, .. } = learning;
        let neurons = f64x4::splat(patterns.neurons() as f64);
        let divisor = match power {
            Some(n) if normalize => f64::from(n) * raise([neurons], n - 1)[0].to_array()[0],
            _ => 1.0,
        };
        let decay = std::array::from_fn(|d| libm::exp(-(d as f64)));
        Self { patterns, power, floor: if rectify { 0.0 } else { f64::MIN }, divisor, decay }
    }
}

/// By plain multiplication, since `powi` may round differently from target to target.
#[inline(always)]
fn raise<const N: usize>(bases: [f64x4; N], power: u32) -> [f64x4; N] {
    let mut products = [f64x4::ONE; N];
    for _ in 0..power {
        for at in 0..N {
            products[at] *= bases[at];
        }
    }
    products
}

impl Couplings for Dense {
    fn follow(self: Arc<Self>, state: &Cells) -> Box<dyn Fields> {
        let sums = self.patterns.padded_sums(state);
        let mut fields: Box<dyn Table> = match self.power {
            Some(power) => Box::new(Powers::new(self, power, sums)),
            None => Box::new(Exponentials { dense: self, sums, ceiling: 0.0, terms: Vec::new() }),
        };
        fields.tabulate();
        fields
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

/// Fields that keep F from `m_k - 2` to `m_k + 2`, which is as far as one update can move `m_k`.
trait Table: Fields {
    fn tabulate(&mut self);
}

/// `sum_k F` with a neuron on, less that with it off; and the latter. It adds in the order of the
/// patterns. `terms` has each k that counts, with F at `m_k - 2` plus an index.
#[inline(always)]
fn gain_in_order(
    column: &[u8],
    state: i8,
    terms: impl Iterator<Item = (usize, impl Fn(usize) -> f64)>,
) -> (f64, f64) {
    let (mut gain, mut off_total, mut size) = (0.0, 0.0, 0.0);
    for (k, term) in terms {
        let cell = 2 * (column[k / 8] >> (k % 8) & 1) as i8 - 1;
        let (on, off) =
            (term((2 + cell * (1 - state)) as usize), term((2 - cell * (1 + state)) as usize));
        gain += on - off;
        off_total += off;
        size += on.abs() + off.abs();
    }
    (if gain.abs() <= EQUAL * size { 0.0 } else { gain }, off_total)
}

/// For a neuron in state s = ±1, the gain is `s sum_k (F(m_k) - F(m_k - 2 s x_k))`. That equals
/// `(s sum_k (2 F(m_k) - F(m_k + 2) - F(m_k - 2)) + sum_k x_k (F(m_k + 2) - F(m_k - 2))) / 2`,
/// a constant and one vector sum, which serve wherever they are exact.
#[derive(Clone)]
struct Powers {
    dense: Arc<Dense>,
    power: u32,
    sums: Vec<f64>,
    /// For four patterns at a time.
    terms: Vec<[f64x4; 5]>,
    /// The first sum above, and the differences in the second.
    curvature: f64,
    slopes: Vec<f64>,
    /// No sum above has terms whose sizes add up to more.
    size: f64,
}

impl Powers {
    fn new(dense: Arc<Dense>, power: u32, sums: Vec<f64>) -> Self {
        let terms = vec![[f64x4::ZERO; 5]; dense.patterns.count().div_ceil(4)];
        Self { dense, power, slopes: vec![0.0; sums.len()], sums, terms, curvature: 0.0, size: 0.0 }
    }

    #[inline(always)]
    fn term(&self, k: usize, at: usize) -> f64 {
        self.terms[k / 4][at].as_array()[k % 4]
    }
}

impl Table for Powers {
    fn tabulate(&mut self) {
        let (floor, count) = (f64x4::splat(self.dense.floor), self.dense.patterns.count());
        let (mut curvature, mut size) = (f64x4::ZERO, f64x4::ZERO);
        let fours = self.sums.as_chunks().0.iter().zip(self.slopes.as_chunks_mut().0);
        for (at, (terms, (&sums, slopes))) in self.terms.iter_mut().zip(fours).enumerate() {
            // The lanes past the last pattern hold F(0), which is 0.
            let used = f64x4::from_array([0.0, 1.0, 2.0, 3.0])
                .simd_lt(f64x4::splat((count - 4 * at) as f64));
            let moved = |by: f64| (f64x4::from_array(sums) + by).fast_max(floor) & used;
            *terms =
                raise([moved(-2.0), moved(-1.0), moved(0.0), moved(1.0), moved(2.0)], self.power);
            let [below, _, here, _, above] = *terms;
            *slopes = (above - below).to_array();
            curvature += (here - above) + (here - below);
            size += below.abs() + here.abs() + above.abs();
        }
        (self.curvature, self.size) = (curvature.reduce_add(), 2.0 * size.reduce_add());
    }
}

impl Fields for Powers {
    fn field(&self, i: usize, state: i8) -> f64 {
        let (dense, column) = (&*self.dense, self.dense.patterns.column(i));
        if state != 0 && self.size < EXACT {
            let gain = (f64::from(state) * self.curvature + signed_sum(column, &self.slopes)) / 2.0;
            if gain.abs() > EQUAL * self.size {
                return gain / 2.0 / dense.divisor;
            }
        }
        let terms = (0..dense.patterns.count()).map(|k| (k, move |at| self.term(k, at)));
        gain_in_order(column, state, terms).0 / 2.0 / dense.divisor
    }

    fn change(&mut self, i: usize, from: i8, to: i8) {
        add_signed(&mut self.sums, f64::from(to - from), self.dense.patterns.column(i));
        self.tabulate();
    }

    fn energy(&self, _: &Cells) -> f64 {
        -(0..self.dense.patterns.count()).map(|k| self.term(k, 2)).sum::<f64>() / self.dense.divisor
    }

    fn duplicate(&self) -> Box<dyn Fields> {
        Box::new(self.clone())
    }
}

#[derive(Clone)]
struct Exponentials {
    dense: Arc<Dense>,
    sums: Vec<f64>,
    /// No `m_k` is above this, even after one more flip. F is taken relative to `F(ceiling)`.
    ceiling: f64,
    /// Each pattern that counts, with its terms. All but a few have faded.
    terms: Vec<(usize, [f64; 5])>,
}

impl Table for Exponentials {
    fn tabulate(&mut self) {
        let count = self.dense.patterns.count();
        self.sums[count..].fill(f64::MIN);
        let fours = self.sums.as_chunks().0;
        let mut largest = [f64x4::splat(f64::MIN); 2];
        for &[low, high] in fours.as_chunks().0 {
            largest =
                [largest[0].fast_max(low.into()), largest[1].fast_max(f64x4::from_array(high))];
        }
        let [a, b, c, d] = largest[0].fast_max(largest[1]).to_array();
        self.ceiling = a.max(b).max(c.max(d)) + 2.0;
        let faded = self.ceiling - 2.0 - FADED as f64;
        let term =
            |sum: f64| self.dense.decay.get((self.ceiling - sum) as usize).copied().unwrap_or(0.0);
        self.terms.clear();
        for (at, &four) in fours.iter().enumerate() {
            if f64x4::from_array(four).simd_gt(f64x4::splat(faded)).any() {
                let counting = (4 * at..count).zip(four).filter(|&(_, sum)| sum > faded);
                let around = |sum: f64| [-2.0, -1.0, 0.0, 1.0, 2.0].map(|by| term(sum + by));
                self.terms.extend(counting.map(|(k, sum)| (k, around(sum))));
            }
        }
    }
}

impl Fields for Exponentials {
    fn field(&self, i: usize, state: i8) -> f64 {
        let terms = self.terms.iter().map(|(k, terms)| (*k, |at: usize| terms[at]));
        match gain_in_order(self.dense.patterns.column(i), state, terms) {
            (0.0, _) => 0.0,
            (gain, off_total) => libm::log1p(gain / off_total) / 2.0,
        }
    }

    fn change(&mut self, i: usize, from: i8, to: i8) {
        add_signed(&mut self.sums, f64::from(to - from), self.dense.patterns.column(i));
        self.tabulate();
    }

    fn energy(&self, _: &Cells) -> f64 {
        let total: f64 = self.terms.iter().map(|(_, terms)| terms[2]).sum();
        if self.terms.is_empty() { 0.0 } else { -self.ceiling - libm::log(total) }
    }

    fn duplicate(&self) -> Box<dyn Fields> {
        Box::new(self.clone())
    }
}
