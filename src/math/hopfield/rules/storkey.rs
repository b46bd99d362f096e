//! Storkey's rule: for each pattern in turn, `w_ij += (x_i x_j - x_i g_ji - g_ij x_j) / N`.
//!
//! With `h = W x`, `g_ij = h_i - w_ij x_j`, so a step is
//! `W = (1 + 2/N) W + (u x^T + x u^T) / N` with `u = x/2 - h`.

use std::sync::Arc;

use super::matrix::Matrix;
use super::paired::Paired;
use super::{Diverged, Trained, Training};
use crate::math::patterns::Patterns;
use crate::math::work::Work;

pub fn train(patterns: Arc<Patterns>) -> Box<dyn Training> {
    let neurons = patterns.neurons();
    // Past N patterns the matrix is the smaller form, and the factored one, whose terms grow
    // as exp(2p/N) and then cancel, would lose its digits.
    if patterns.count() > neurons {
        Box::new(InMatrix { weights: vec![0.0; neurons * neurons], patterns, next: 0 })
    } else {
        Box::new(Factored { weights: Paired::zero(patterns, 1.0), next: 0 })
    }
}

struct Factored {
    weights: Paired,
    next: usize,
}

impl Training for Factored {
    fn advance(&mut self) -> Work<Result<Trained, Diverged>> {
        let (weights, k) = (&mut self.weights, self.next);
        let patterns = weights.patterns.clone();
        let (neurons, old_scale) = (patterns.neurons() as f64, weights.scale);
        let fields = weights.unscaled_fields(k);
        weights.scale *= 1.0 + 2.0 / neurons;
        for (i, field) in fields.into_iter().enumerate() {
            let partner = f64::from(patterns.rows()[k].sign(i)) / 2.0 - old_scale * field;
            weights.add(k, i, partner / neurons / weights.scale);
        }
        self.next += 1;
        if self.next < patterns.count() {
            return Work::Going(self.next as f64 / patterns.count() as f64);
        }
        Work::Done(Ok(Trained::new(weights.take())))
    }
}

struct InMatrix {
    patterns: Arc<Patterns>,
    weights: Vec<f64>,
    next: usize,
}

impl Training for InMatrix {
    fn advance(&mut self) -> Work<Result<Trained, Diverged>> {
        let (n, pattern) = (self.patterns.neurons(), &self.patterns.rows()[self.next]);
        let x: Vec<f64> = (0..n).map(|i| pattern.sign(i).into()).collect();
        let field = |row: &[f64]| row.iter().zip(&x).map(|(w, x)| w * x).sum::<f64>();
        let rows = self.weights.chunks(n).zip(&x);
        let u: Vec<f64> = rows.map(|(row, x)| x / 2.0 - field(row)).collect();
        if u.iter().any(|u| u.abs() > 1e100) {
            return Work::Done(Err(Diverged));
        }
        for (i, row) in self.weights.chunks_mut(n).enumerate() {
            for (j, weight) in row.iter_mut().enumerate() {
                *weight += (2.0 * *weight + (u[i] * x[j] + x[i] * u[j])) / n as f64;
            }
            row[i] = 0.0;
        }
        self.next += 1;
        if self.next < self.patterns.count() {
            return Work::Going(self.next as f64 / self.patterns.count() as f64);
        }
        Work::Done(Ok(Trained::new(Matrix::from_rows(n, &self.weights))))
    }
}
