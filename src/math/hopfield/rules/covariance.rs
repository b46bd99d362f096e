//! The covariance rule, `w_ij = sum_k (x^k_i - m)(x^k_j - m)`, without the matrix.
//!
//! Patterns are taken as +1 and -1, with the mean `m = 2a - 1` at activity a. Written in 1 and 0,
//! each factor is half as large, which only changes the scale. With Hebb's `q_k = x^k . s`,
//! `S = sum_j s_j` and `c_i = sum_k x^k_i`, all of them whole numbers,
//!
//! `sum_j w_ij s_j = sum_k x^k_i q_k - m sum_k q_k - m S (c_i - m p)`.
//!
//! That counts the self-connection `w_ii = p - 2 m c_i + m^2 p`, which is then taken out.

use std::sync::Arc;

use super::hebb::differences;
use super::overlaps::{Long, Overlaps, Short};
use super::{Diagonal, Learning};
use crate::math::cells::Cells;
use crate::math::hopfield::couplings::{Cost, Couplings, Fields};
use crate::math::patterns::Patterns;

/// A field's few terms are each at most N p, and together rounded by less than this share of it.
const CANCELLED: f64 = 4e-15;

#[derive(Clone)]
pub struct Covariance {
    patterns: Arc<Patterns>,
    /// `m`.
    mean: f64,
    scale: f64,
    /// The share of the self-connection that is taken out: 1 or 0.
    removed: f64,
    rounding: f64,
}

impl Covariance {
    pub fn new(patterns: Arc<Patterns>, learning: Learning) -> Self {
        let (neurons, half_step) = (patterns.neurons() as f64, learning.activation.half_step());
        let scale = half_step * half_step / if learning.normalize { neurons } else { 1.0 };
        Self {
            mean: 2.0 * learning.activity.unwrap_or_else(|| patterns.activity()) - 1.0,
            scale,
            removed: f64::from(learning.diagonal == Diagonal::Zero),
            rounding: CANCELLED * neurons * patterns.count() as f64 * scale,
            patterns,
        }
    }

    /// `c_i`.
    #[inline(always)]
    fn column_sum(&self, i: usize) -> i32 {
        let on: u32 = self.patterns.column(i).iter().map(|byte| byte.count_ones()).sum();
        2 * on as i32 - self.patterns.count() as i32
    }

    /// `sum_k (x^k_i - m)(x^k_j - m)`, given `sum_k x^k_i x^k_j` and `c_i + c_j`.
    #[inline(always)]
    fn centred(&self, products: f64, column_sums: f64) -> f64 {
        products - self.mean * (column_sums - self.mean * self.patterns.count() as f64)
    }

    fn sums<O: Overlaps>(&self, overlaps: O, dots: &[i32], state: &Cells) -> Box<dyn Fields> {
        let (on, known) = (state.on().count() as i32, state.known().count() as i32);
        let counted = self.patterns.sums(&state.known().clone().into());
        // Over the known cells, x sums to half of its dot products with them and with all cells.
        let all = self.patterns.rows().iter().map(|row| 2 * row.count() as i32 - row.len() as i32);
        Box::new(Sums {
            rule: self.clone(),
            overlaps,
            overlap_total: dots.iter().sum(),
            state_total: 2 * on - known,
            active: known,
            active_columns: counted.into_iter().zip(all).map(|(a, b)| (a + b) / 2).sum(),
        })
    }
}

impl Couplings for Covariance {
    fn follow(self: Arc<Self>, state: &Cells) -> Box<dyn Fields> {
        let dots = self.patterns.sums(state);
        if self.patterns.neurons() <= Short::MOST_NEURONS {
            self.sums(Short::new(&dots), &dots, state)
        } else {
            self.sums(Long::new(&dots), &dots, state)
        }
    }

    fn row(&self, i: usize) -> Option<Vec<f64>> {
        let (patterns, own_sum) = (&self.patterns, self.column_sum(i));
        let noise = self.rounding / patterns.neurons() as f64;
        let weight = |j: usize| {
            let differ = differences(patterns.column(i), patterns.column(j));
            let products = patterns.count() as f64 - f64::from(2 * differ);
            let weight = self.scale * self.centred(products, (own_sum + self.column_sum(j)).into());
            if weight.abs() <= noise { 0.0 } else { weight }
        };
        let mut row: Vec<f64> = (0..patterns.neurons()).map(weight).collect();
        row[i] *= 1.0 - self.removed;
        Some(row)
    }

    fn cost(&self) -> Cost {
        let lanes = self.patterns.count() / 2;
        Cost { field: lanes, change: lanes }
    }

    fn rounding(&self, _: usize) -> f64 {
        self.rounding
    }

    fn common_rounding(&self) -> Option<f64> {
        Some(self.rounding)
    }
}

#[derive(Clone)]
struct Sums<O> {
    rule: Covariance,
    overlaps: O,
    /// `sum_k q_k` and `S`.
    overlap_total: i32,
    state_total: i32,
    /// `sum_j s_j^2` and `sum_j c_j s_j^2`, from which the self-connections' energy follows.
    active: i32,
    active_columns: i32,
}

impl<O: Overlaps> Fields for Sums<O> {
    #[inline(always)]
    fn field(&self, i: usize, state: i8) -> f64 {
        let rule = &self.rule;
        let (count, column_sum) = (rule.patterns.count() as f64, f64::from(rule.column_sum(i)));
        let hebb = f64::from(self.overlaps.signed_sum(rule.patterns.column(i)));
        let shift = f64::from(self.state_total) * (column_sum - rule.mean * count);
        let own = rule.removed * f64::from(state) * rule.centred(count, 2.0 * column_sum);
        rule.scale * (hebb - rule.mean * (f64::from(self.overlap_total) + shift) - own)
    }

    fn change(&mut self, i: usize, from: i8, to: i8) {
        let column_sum = self.rule.column_sum(i);
        let (step, squared_step) = (i32::from(to - from), i32::from(to * to - from * from));
        self.overlaps.add_signed(self.rule.patterns.column(i), to - from);
        self.overlap_total += step * column_sum;
        self.state_total += step;
        self.active += squared_step;
        self.active_columns += squared_step * column_sum;
    }

    /// `E = (sum_i w_ii s_i^2 - sum_k (q_k - m S)^2) / 2`.
    fn energy(&self, _: &Cells) -> f64 {
        let Covariance { mean, scale, removed, .. } = self.rule;
        let (count, shift) =
            (self.rule.patterns.count() as f64, mean * f64::from(self.state_total));
        let squares = self.overlaps.squares() as f64
            - shift * (2.0 * f64::from(self.overlap_total) - shift * count);
        let own = f64::from(self.active) * count * (1.0 + mean * mean)
            - 2.0 * mean * f64::from(self.active_columns);
        scale * (removed * own - squares) / 2.0
    }

    fn duplicate(&self) -> Box<dyn Fields> {
        Box::new(self.clone())
    }
}
