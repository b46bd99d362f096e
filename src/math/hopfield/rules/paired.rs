//! Weights of the form `W = scale * sum_k (u^k x^k^T + x^k u^k^T)`, with the diagonal removed.
//!
//! Storkey's rule and the symmetric perceptron both only ever add such terms, with one partner
//! vector `u^k` for each pattern `x^k`. Keeping the partners in place of the matrix takes N p
//! numbers, and makes an update or a flip O(p).

use std::sync::Arc;

use crate::math::cells::Cells;
use crate::math::hopfield::couplings::{Cost, Couplings, Fields, ROUNDING, self_energy};
use crate::math::lanes::{add_scaled, add_signed, dot, signed_sum};
use crate::math::patterns::Patterns;

pub struct Paired {
    pub patterns: Arc<Patterns>,
    pub scale: f64,
    /// `u^k_i`, neuron by neuron.
    partners: Vec<f64>,
    /// `2 sum_k u^k_i x^k_i`.
    diagonal: Vec<f64>,
}

/// A state's dot products with the patterns and with their partners.
#[derive(Clone)]
struct Sums {
    patterns: Vec<f64>,
    partners: Vec<f64>,
}

impl Paired {
    pub fn zero(patterns: Arc<Patterns>, scale: f64) -> Self {
        Self {
            partners: vec![0.0; patterns.neurons() * patterns.padded_count()],
            diagonal: vec![0.0; patterns.neurons()],
            patterns,
            scale,
        }
    }

    /// Hands over the weights, leaving none behind.
    pub fn take(&mut self) -> Self {
        Self {
            patterns: self.patterns.clone(),
            scale: self.scale,
            partners: std::mem::take(&mut self.partners),
            diagonal: std::mem::take(&mut self.diagonal),
        }
    }

    /// `u^k_i += amount`.
    pub fn add(&mut self, k: usize, i: usize, amount: f64) {
        self.partners[i * self.patterns.padded_count() + k] += amount;
        self.diagonal[i] += 2.0 * amount * f64::from(self.patterns.rows()[k].sign(i));
    }

    /// Every neuron's field when the state is pattern `k`, before multiplying by `scale`.
    pub fn unscaled_fields(&self, k: usize) -> Vec<f64> {
        let state = Cells::from(self.patterns.rows()[k].clone());
        let sums = self.sums(&state);
        (0..state.len()).map(|i| self.unscaled_field(&sums, i, state.get(i))).collect()
    }

    #[inline(always)]
    fn partners(&self, i: usize) -> &[f64] {
        let width = self.patterns.padded_count();
        &self.partners[i * width..][..width]
    }

    fn sums(&self, state: &Cells) -> Sums {
        let mut partners = vec![0.0; self.patterns.padded_count()];
        for i in state.known().ones() {
            add_scaled(&mut partners, state.get(i).into(), self.partners(i));
        }
        Sums { patterns: self.patterns.padded_sums(state), partners }
    }

    #[inline(always)]
    fn unscaled_field(&self, sums: &Sums, i: usize, state: i8) -> f64 {
        dot(self.partners(i), &sums.patterns) + signed_sum(self.patterns.column(i), &sums.partners)
            - self.diagonal[i] * f64::from(state)
    }
}

impl Couplings for Paired {
    fn follow(self: Arc<Self>, state: &Cells) -> Box<dyn Fields> {
        let (sums, self_energy) = (self.sums(state), self_energy(&self.diagonal, state));
        Box::new(Following { paired: self, sums, self_energy })
    }

    fn row(&self, i: usize) -> Option<Vec<f64>> {
        let half = |i: usize, j: usize| signed_sum(self.patterns.column(i), self.partners(j));
        let weight = |j| if j == i { 0.0 } else { self.scale * (half(i, j) + half(j, i)) };
        Some((0..self.patterns.neurons()).map(weight).collect())
    }

    fn cost(&self) -> Cost {
        let both = 2 * self.patterns.count();
        Cost { field: both, change: both }
    }

    fn rounding(&self, _: usize) -> f64 {
        ROUNDING
    }
}

#[derive(Clone)]
struct Following {
    paired: Arc<Paired>,
    sums: Sums,
    self_energy: f64,
}

impl Fields for Following {
    fn field(&self, i: usize, state: i8) -> f64 {
        self.paired.scale * self.paired.unscaled_field(&self.sums, i, state)
    }

    fn change(&mut self, i: usize, from: i8, to: i8) {
        let delta = f64::from(to - from);
        add_signed(&mut self.sums.patterns, delta, self.paired.patterns.column(i));
        add_scaled(&mut self.sums.partners, delta, self.paired.partners(i));
        self.self_energy += self.paired.diagonal[i] * f64::from(to * to - from * from);
    }

    fn energy(&self, _: &Cells) -> f64 {
        self.paired.scale * (self.self_energy / 2.0 - dot(&self.sums.patterns, &self.sums.partners))
    }

    fn duplicate(&self) -> Box<dyn Fields> {
        Box::new(self.clone())
    }
}
