//! The projection rule, `W = pinv(X) X` with its diagonal removed, without the matrix.
//!
//! `W = X^T G X`, where G inverts the p by p matrix of the patterns' dot products on a largest
//! independent subset of them and is zero elsewhere. So `h_i = sum_k x^k_i a_k - d_i s_i`, with
//! `a = G m` and `d` the removed diagonal. A flip recomputes `a` from the exact integers `m`:
//! that costs p^2 where a table of `G X` would cost p, but rounding can't build up over a run,
//! and a megapixel network needs 8 MB where the table would take 128.

use std::rc::Rc;

use super::{Lesson, PIECE, Trained, Training};
use crate::model::cells::Cells;
use crate::model::lanes::{add_scaled, add_signed, dot, signed_sum};
use crate::model::memory::couplings::{Cost, Couplings, Fields, ROUNDING, self_energy};
use crate::model::patterns::Patterns;

/// A pattern whose squared distance from the span of the others is below this share of N lies
/// in that span.
const DEPENDENT: f64 = 1e-10;

struct Projection {
    patterns: Rc<Patterns>,
    inverse: Vec<f64>,
    diagonal: Vec<f64>,
}

/// Finds G by Gram-Schmidt with pivoting, one pattern at a time, working only with dot products.
/// (A library's decomposition could not stop halfway to let the worker read its messages.)
pub struct Solver {
    patterns: Rc<Patterns>,
    /// Each orthonormal direction found so far.
    basis: Vec<Direction>,
    /// Each pattern's squared distance from their span.
    residuals: Vec<f64>,
    inverse: Vec<f64>,
    diagonal: Vec<f64>,
}

struct Direction {
    /// The direction as a combination of the patterns.
    combination: Vec<f64>,
    /// Its dot product with each pattern.
    dots: Vec<f64>,
}

impl Solver {
    pub fn new(patterns: Rc<Patterns>) -> Self {
        Self {
            basis: Vec::new(),
            residuals: vec![patterns.neurons() as f64; patterns.count()],
            inverse: vec![0.0; patterns.count() * patterns.padded_count()],
            diagonal: Vec::with_capacity(patterns.neurons()),
            patterns,
        }
    }

    /// The pattern farthest from the span, unless all lie in it.
    fn pivot(&self) -> Option<usize> {
        let residuals = self.residuals.iter().enumerate().rev();
        let (pivot, residual) = residuals.max_by(|a, b| a.1.total_cmp(b.1))?;
        (*residual > DEPENDENT * self.patterns.neurons() as f64).then_some(pivot)
    }

    fn add_direction(&mut self, pivot: usize) {
        let (rows, width) = (self.patterns.rows(), self.patterns.padded_count());
        let mut dots: Vec<f64> = rows.iter().map(|row| row.dot(&rows[pivot]).into()).collect();
        let mut combination = vec![0.0; width];
        combination[pivot] = 1.0;
        for earlier in &self.basis {
            add_scaled(&mut dots, -earlier.dots[pivot], &earlier.dots);
            add_scaled(&mut combination, -earlier.dots[pivot], &earlier.combination);
        }
        let length = self.residuals[pivot].sqrt();
        for value in dots.iter_mut().chain(&mut combination) {
            *value /= length;
        }
        for (residual, dot) in self.residuals.iter_mut().zip(&dots) {
            *residual -= dot * dot;
        }
        self.residuals[pivot] = 0.0;
        for (row, &factor) in self.inverse.chunks_exact_mut(width).zip(&combination) {
            add_scaled(row, factor, &combination);
        }
        self.basis.push(Direction { combination, dots });
    }
}

impl Training for Solver {
    fn advance(&mut self) -> Lesson {
        let (neurons, count) = (self.patterns.neurons(), self.patterns.count());
        if let Some(pivot) = self.pivot() {
            self.add_direction(pivot);
        } else {
            let start = self.diagonal.len();
            let mut dual = vec![0.0; self.patterns.padded_count()];
            for i in start..neurons.min(start + PIECE.div_ceil(count * dual.len())) {
                let column = self.patterns.column(i);
                multiply(&self.inverse, &mut dual, |row| signed_sum(column, row));
                self.diagonal.push(signed_sum(column, &dual));
            }
        }
        if self.diagonal.len() < neurons {
            let done = self.basis.len() + self.diagonal.len();
            return Lesson::Going(done as f64 / (count + neurons) as f64);
        }
        Lesson::Done(Trained::new(Projection {
            patterns: self.patterns.clone(),
            inverse: std::mem::take(&mut self.inverse),
            diagonal: std::mem::take(&mut self.diagonal),
        }))
    }
}

/// `product = G v`, given the dot product of `v` with a row of G.
#[inline(always)]
fn multiply(inverse: &[f64], product: &mut [f64], dot_with: impl Fn(&[f64]) -> f64) {
    for (row, entry) in inverse.chunks_exact(product.len()).zip(product) {
        *entry = dot_with(row);
    }
}

impl Couplings for Projection {
    fn follow(self: Rc<Self>, state: &Cells) -> Box<dyn Fields> {
        let sums = self.patterns.padded_sums(state);
        let mut shares = vec![0.0; sums.len()];
        multiply(&self.inverse, &mut shares, |row| dot(row, &sums));
        let self_energy = self_energy(&self.diagonal, state);
        Box::new(Shares { projection: self, sums, shares, self_energy })
    }

    fn row(&self, i: usize) -> Option<Vec<f64>> {
        let patterns = &self.patterns;
        let mut dual = vec![0.0; patterns.padded_count()];
        multiply(&self.inverse, &mut dual, |row| signed_sum(patterns.column(i), row));
        let weight = |j: usize| signed_sum(patterns.column(j), &dual);
        let exact = |(j, w): (usize, f64)| if j == i || w.abs() < 1e-13 { 0.0 } else { w };
        Some((0..patterns.neurons()).map(weight).enumerate().map(exact).collect())
    }

    fn cost(&self) -> Cost {
        Cost { field: self.patterns.count(), change: self.inverse.len() }
    }

    fn rounding(&self, _: usize) -> f64 {
        ROUNDING
    }
}

#[derive(Clone)]
struct Shares {
    projection: Rc<Projection>,
    /// `m`.
    sums: Vec<f64>,
    /// `a`: how much of each pattern is in the state's projection.
    shares: Vec<f64>,
    self_energy: f64,
}

impl Fields for Shares {
    fn field(&self, i: usize, state: i8) -> f64 {
        let Projection { patterns, diagonal, .. } = &*self.projection;
        signed_sum(patterns.column(i), &self.shares) - diagonal[i] * f64::from(state)
    }

    fn change(&mut self, i: usize, from: i8, to: i8) {
        let Projection { patterns, inverse, diagonal } = &*self.projection;
        add_signed(&mut self.sums, f64::from(to - from), patterns.column(i));
        multiply(inverse, &mut self.shares, |row| dot(row, &self.sums));
        if from == 0 {
            self.self_energy += diagonal[i];
        }
    }

    fn energy(&self, _: &Cells) -> f64 {
        (self.self_energy - dot(&self.sums, &self.shares)) / 2.0
    }

    fn duplicate(&self) -> Box<dyn Fields> {
        Box::new(self.clone())
    }
}
