//! Weights kept as an N by N matrix. All fields are kept up to date, so an update is a look-up
//! and a flip touches one column.

use std::sync::Arc;

use crate::math::cells::Cells;
use crate::math::floats;
use crate::math::hopfield::couplings::{Cost, Couplings, Fields};
use crate::math::lanes::add_scaled;

/// A field below this share of the sum of its weights' sizes is a tie: 0.1 + 0.2 - 0.3 is zero.
const CANCELLED: f64 = 1e-12;
/// The same, for weights in single precision.
const CANCELLED_SINGLES: f64 = 1e-7;

pub struct Matrix {
    neurons: usize,
    /// `w_ij` is at `j * N + i`.
    columns: Vec<f64>,
    /// `sum_j |w_ij|`.
    sizes: Vec<f64>,
    cancelled: f64,
    descends: bool,
}

impl Matrix {
    /// Any weights, row by row.
    pub fn from_rows(neurons: usize, rows: &[f64]) -> Self {
        let n = neurons;
        let columns: Vec<f64> = (0..n * n).map(|at| rows[at % n * n + at / n]).collect();
        Self {
            neurons,
            sizes: rows.chunks(n).map(size).collect(),
            cancelled: CANCELLED,
            descends: columns == rows && (0..n).all(|i| rows[i * n + i] >= 0.0),
            columns,
        }
    }

    /// Symmetric weights with a zero diagonal.
    pub fn symmetric(neurons: usize, weights: &floats::Matrix) -> Self {
        let mut columns = Vec::with_capacity(neurons * neurons);
        for row in 0..neurons {
            columns.extend(weights.cells(row).iter().map(|&weight| f64::from(weight)));
        }
        let sizes = columns.chunks(neurons).map(size).collect();
        Self { neurons, columns, sizes, cancelled: CANCELLED_SINGLES, descends: true }
    }

    /// A matrix of zeros, to be filled by `push_row`.
    pub(super) fn empty(neurons: usize, descends: bool) -> Self {
        let columns = vec![0.0; neurons * neurons];
        Self { neurons, columns, sizes: Vec::new(), cancelled: CANCELLED, descends }
    }

    pub(super) fn push_row(&mut self, row: &[f64]) {
        let i = self.sizes.len();
        for (column, &weight) in self.columns.chunks_mut(self.neurons).zip(row) {
            column[i] = weight;
        }
        self.sizes.push(size(row));
    }

    fn column(&self, j: usize) -> &[f64] {
        &self.columns[j * self.neurons..][..self.neurons]
    }
}

fn size(row: &[f64]) -> f64 {
    row.iter().map(|weight| weight.abs()).sum()
}

impl Couplings for Matrix {
    fn follow(self: Arc<Self>, state: &Cells) -> Box<dyn Fields> {
        let mut fields = vec![0.0; self.neurons];
        for j in state.known().ones() {
            add_scaled(&mut fields, state.get(j).into(), self.column(j));
        }
        Box::new(AllFields { matrix: self, fields })
    }

    fn row(&self, i: usize) -> Option<Vec<f64>> {
        Some(self.columns.chunks(self.neurons).map(|column| column[i]).collect())
    }

    fn cost(&self) -> Cost {
        Cost { field: 1, change: self.neurons }
    }

    fn rounding(&self, i: usize) -> f64 {
        self.cancelled * self.sizes[i]
    }

    fn descends(&self) -> bool {
        self.descends
    }
}

#[derive(Clone)]
struct AllFields {
    matrix: Arc<Matrix>,
    fields: Vec<f64>,
}

impl Fields for AllFields {
    fn field(&self, i: usize, _: i8) -> f64 {
        self.fields[i]
    }

    fn change(&mut self, i: usize, from: i8, to: i8) {
        add_scaled(&mut self.fields, f64::from(to - from), self.matrix.column(i));
    }

    fn energy(&self, state: &Cells) -> f64 {
        let terms = self.fields.iter().enumerate();
        -terms.map(|(i, field)| field * f64::from(state.get(i))).sum::<f64>() / 2.0
    }

    fn duplicate(&self) -> Box<dyn Fields> {
        Box::new(self.clone())
    }
}
