//! Weights of the form `W = X^T A X`, with or without the diagonal, and without the matrix. The
//! rows of X are the patterns, and A is any p by p matrix.
//!
//! `h_i = sum_k x^k_i a_k - d_i s_i`, with `a = A m` and `d` the removed diagonal. A flip
//! recomputes `a` from the exact integers `m`: that costs p^2 where a table of `A X` would cost
//! p, but rounding can't build up over a run, and a megapixel network with 16 patterns needs
//! 8 MB where the table would take 128.

use std::sync::Arc;

use super::{Diagonal, Diverged, Learning, PIECE, Trained, Training};
use crate::math::cells::Cells;
use crate::math::hopfield::couplings::{Cost, Couplings, Fields, self_energy};
use crate::math::lanes::{add_scaled, add_signed, dot, padded, signed_sum};
use crate::math::patterns::Patterns;
use crate::math::work::Work;

/// A field below this share of the largest that A could give is a tie.
const CANCELLED: f64 = 1e-13;

/// As a `Training`, it works out its diagonal piece by piece.
pub struct Mixing {
    patterns: Arc<Patterns>,
    /// A, with each row padded for the vector kernels.
    matrix: Vec<f64>,
    diagonal: Diagonal,
    /// `d`, which is zero where the diagonal is kept.
    removed: Vec<f64>,
    rounding: f64,
    symmetric: bool,
    /// Whether no self-connection that is kept is negative.
    excites_itself: bool,
}

/// A p by p matrix with each row padded.
fn pad_rows(matrix: &[f64]) -> Vec<f64> {
    let count = matrix.len().isqrt();
    let padding = || std::iter::repeat_n(0.0, padded(count) - count);
    matrix.chunks(count.max(1)).flat_map(|row| row.iter().copied().chain(padding())).collect()
}

fn is_symmetric(matrix: &[f64]) -> bool {
    let count = matrix.len().isqrt();
    (0..matrix.len()).all(|at| matrix[at] == matrix[at % count * count + at / count])
}

impl Mixing {
    /// `w_ij = sum_kl x^k_i A_kl x^l_j`, divided by N if normalized, still to be trained.
    /// `matrix` is A, row by row, and there is at least one pattern.
    pub(super) fn hebbian(patterns: Arc<Patterns>, matrix: &[f64], learning: Learning) -> Self {
        let neurons = patterns.neurons() as f64;
        let divisor = if learning.normalize { neurons } else { 1.0 };
        let scaled: Vec<f64> = matrix.iter().map(|entry| entry / divisor).collect();
        let largest = neurons * scaled.iter().map(|entry| entry.abs()).sum::<f64>();
        let (rounding, symmetric) = (CANCELLED * largest, is_symmetric(matrix));
        Self::untrained(patterns, pad_rows(&scaled), learning.diagonal, rounding, symmetric)
    }

    pub(super) fn untrained(
        patterns: Arc<Patterns>,
        matrix: Vec<f64>,
        diagonal: Diagonal,
        rounding: f64,
        symmetric: bool,
    ) -> Self {
        Self {
            removed: Vec::with_capacity(patterns.neurons()),
            diagonal,
            excites_itself: true,
            patterns,
            matrix,
            rounding,
            symmetric,
        }
    }

    fn extend_diagonal(&mut self) {
        let (start, neurons) = (self.removed.len(), self.patterns.neurons());
        let mut product = vec![0.0; self.patterns.padded_count()];
        for i in start..neurons.min(start + PIECE.div_ceil(self.matrix.len())) {
            let column = self.patterns.column(i);
            self.multiply(&mut product, |row| signed_sum(column, row));
            let own = signed_sum(column, &product);
            let kept = self.diagonal == Diagonal::Keep;
            self.excites_itself &= !kept || own >= -self.rounding;
            self.removed.push(if kept { 0.0 } else { own });
        }
    }

    /// `product = A v`, given the dot product of `v` with a row of A.
    #[inline(always)]
    fn multiply(&self, product: &mut [f64], dot_with: impl Fn(&[f64]) -> f64) {
        for (row, entry) in self.matrix.chunks_exact(product.len()).zip(product) {
            *entry = dot_with(row);
        }
    }
}

impl Training for Mixing {
    fn advance(&mut self) -> Work<Result<Trained, Diverged>> {
        self.extend_diagonal();
        if self.removed.len() < self.patterns.neurons() {
            return Work::Going(self.removed.len() as f64 / self.patterns.neurons() as f64);
        }
        let (matrix, removed) =
            (std::mem::take(&mut self.matrix), std::mem::take(&mut self.removed));
        Work::Done(Ok(Trained::new(Self {
            patterns: self.patterns.clone(),
            matrix,
            removed,
            ..*self
        })))
    }
}

impl Couplings for Mixing {
    fn follow(self: Arc<Self>, state: &Cells) -> Box<dyn Fields> {
        let sums = self.patterns.padded_sums(state);
        let mut shares = vec![0.0; sums.len()];
        self.multiply(&mut shares, |row| dot(row, &sums));
        let self_energy = self_energy(&self.removed, state);
        Box::new(Shares { mixing: self, sums, shares, self_energy })
    }

    fn row(&self, i: usize) -> Option<Vec<f64>> {
        let patterns = &self.patterns;
        let mut product = vec![0.0; patterns.padded_count()];
        for (cell, row) in patterns.signs(i).zip(self.matrix.chunks_exact(product.len())) {
            add_scaled(&mut product, cell.into(), row);
        }
        let noise = self.rounding / patterns.neurons().max(10_000) as f64;
        let weight = |j: usize| match signed_sum(patterns.column(j), &product) {
            weight if (j != i || self.diagonal == Diagonal::Keep) && weight.abs() > noise => weight,
            _ => 0.0,
        };
        Some((0..patterns.neurons()).map(weight).collect())
    }

    fn cost(&self) -> Cost {
        Cost { field: self.patterns.count(), change: self.matrix.len() }
    }

    fn rounding(&self, _: usize) -> f64 {
        self.rounding
    }

    fn descends(&self) -> bool {
        self.symmetric && self.excites_itself
    }
}

#[derive(Clone)]
struct Shares {
    mixing: Arc<Mixing>,
    /// `m`.
    sums: Vec<f64>,
    /// `a`: how strongly the fields pull towards each pattern.
    shares: Vec<f64>,
    self_energy: f64,
}

impl Fields for Shares {
    fn field(&self, i: usize, state: i8) -> f64 {
        let Mixing { patterns, removed, .. } = &*self.mixing;
        signed_sum(patterns.column(i), &self.shares) - removed[i] * f64::from(state)
    }

    fn change(&mut self, i: usize, from: i8, to: i8) {
        add_signed(&mut self.sums, f64::from(to - from), self.mixing.patterns.column(i));
        self.mixing.multiply(&mut self.shares, |row| dot(row, &self.sums));
        self.self_energy += self.mixing.removed[i] * f64::from(to * to - from * from);
    }

    fn energy(&self, _: &Cells) -> f64 {
        (self.self_energy - dot(&self.sums, &self.shares)) / 2.0
    }

    fn duplicate(&self) -> Box<dyn Fields> {
        Box::new(self.clone())
    }
}
