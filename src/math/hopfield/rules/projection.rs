//! The projection rule, `W = pinv(X) X`, without the matrix.
//!
//! `W = X^T G X`, where G inverts the p by p matrix of the patterns' dot products on a largest
//! independent subset of them and is zero elsewhere. That is the form of `Mixing`. With a mixing
//! matrix A of its own, `W = X^T A G X`, which maps pattern l to exactly `sum_k A_kl x^k`.

use std::sync::Arc;

use super::mixing::Mixing;
use super::{Diagonal, Diverged, Trained, Training};
use crate::math::hopfield::couplings::ROUNDING;
use crate::math::lanes::add_scaled;
use crate::math::patterns::Patterns;
use crate::math::work::Work;

/// A pattern whose squared distance from the span of the others is below this share of N lies
/// in that span.
const DEPENDENT: f64 = 1e-10;

/// Finds G by Gram-Schmidt with pivoting, one pattern at a time, working only with dot products.
/// (A library's decomposition could not stop halfway to let the worker read its messages.)
pub struct Solver {
    patterns: Arc<Patterns>,
    /// Each orthonormal direction found so far.
    basis: Vec<Direction>,
    /// Each pattern's squared distance from their span.
    residuals: Vec<f64>,
    inverse: Vec<f64>,
    /// A, row by row.
    mixing: Option<Vec<f64>>,
    diagonal: Diagonal,
    solved: Option<Mixing>,
}

struct Direction {
    /// The direction as a combination of the patterns.
    combination: Vec<f64>,
    /// Its dot product with each pattern.
    dots: Vec<f64>,
}

impl Solver {
    pub fn new(patterns: Arc<Patterns>, mixing: Option<Vec<f64>>, diagonal: Diagonal) -> Self {
        Self {
            basis: Vec::new(),
            residuals: vec![patterns.neurons() as f64; patterns.count()],
            inverse: vec![0.0; patterns.count() * patterns.padded_count()],
            mixing,
            diagonal,
            solved: None,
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

    fn weights(&mut self) -> Mixing {
        let (patterns, inverse) = (self.patterns.clone(), std::mem::take(&mut self.inverse));
        let Some(mixing) = &self.mixing else {
            return Mixing::untrained(patterns, inverse, self.diagonal, ROUNDING, true);
        };
        let (count, width) = (patterns.count(), patterns.padded_count());
        let mut product = vec![0.0; inverse.len()];
        for (row, factors) in product.chunks_mut(width).zip(mixing.chunks(count)) {
            for (&factor, inverse_row) in factors.iter().zip(inverse.chunks(width)) {
                add_scaled(row, factor, inverse_row);
            }
        }
        let largest = mixing.iter().fold(0.0, |largest: f64, entry| largest.max(entry.abs()));
        let gap = |at: usize| {
            product[at / count * width + at % count] - product[at % count * width + at / count]
        };
        let symmetric = (0..count * count)
            .all(|at| gap(at).abs() <= ROUNDING * largest / patterns.neurons() as f64);
        Mixing::untrained(patterns, product, self.diagonal, ROUNDING * largest, symmetric)
    }
}

impl Training for Solver {
    fn advance(&mut self) -> Work<Result<Trained, Diverged>> {
        let (neurons, count) = (self.patterns.neurons() as f64, self.patterns.count() as f64);
        let solving = count / (count + neurons);
        if let Some(solved) = &mut self.solved {
            return match solved.advance() {
                Work::Going(done) => Work::Going(solving + (1.0 - solving) * done),
                end => end,
            };
        }
        match self.pivot() {
            Some(pivot) => self.add_direction(pivot),
            None => self.solved = Some(self.weights()),
        }
        Work::Going(solving * self.basis.len() as f64 / count)
    }
}
