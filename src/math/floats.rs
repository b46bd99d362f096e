//! Matrices of `f32` in vectors of four, and the few kernels that the networks need.
//!
//! Every target must give the same bits. So only `+ - * /`, comparisons and bit masks are used,
//! sums run in one fixed order, and values are flushed to zero long before they turn denormal.

use wide::{bytemuck, f32x4, u32x4};

/// A matrix whose rows are padded with zeros to whole vectors.
#[derive(Clone, Debug)]
pub struct Matrix {
    columns: usize,
    /// Vectors in a row.
    width: usize,
    vectors: Vec<f32x4>,
}

impl Matrix {
    pub fn zeros(rows: usize, columns: usize) -> Self {
        let width = columns.div_ceil(4);
        let vectors = vec![f32x4::ZERO; rows * width];
        Self { columns, width, vectors }
    }

    /// An `n` by `n` matrix, filled row by row from `value(row, column)`.
    pub fn square(n: usize, mut value: impl FnMut(usize, usize) -> f32) -> Self {
        let mut matrix = Self::zeros(n, n);
        for row in 0..n {
            for (column, cell) in matrix.cells_mut(row).iter_mut().enumerate() {
                *cell = value(row, column);
            }
        }
        matrix
    }

    /// One row of ones: multiplying by it clears the padding of another row.
    pub fn ones(columns: usize) -> Self {
        let mut matrix = Self::zeros(1, columns);
        matrix.cells_mut(0).fill(1.0);
        matrix
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[f32x4] {
        &self.vectors[row * self.width..][..self.width]
    }

    #[inline]
    pub fn row_mut(&mut self, row: usize) -> &mut [f32x4] {
        &mut self.vectors[row * self.width..][..self.width]
    }

    /// A row as plain numbers, without its padding.
    #[inline]
    pub fn cells(&self, row: usize) -> &[f32] {
        &bytemuck::cast_slice(self.row(row))[..self.columns]
    }

    #[inline]
    pub fn cells_mut(&mut self, row: usize) -> &mut [f32] {
        let columns = self.columns;
        &mut bytemuck::cast_slice_mut(self.row_mut(row))[..columns]
    }

    /// Adds these rows to `out`, in order. Eight vectors at a time stay in registers meanwhile.
    pub fn add_rows(&self, rows: &[u16], out: &mut [f32x4]) {
        let (blocks, rest) = out.as_chunks_mut::<8>();
        let mut at = 0;
        for block in blocks {
            let [mut a, mut b, mut c, mut d, mut e, mut f, mut g, mut h] = *block;
            for &row in rows {
                let terms = &self.vectors[usize::from(row) * self.width + at..][..8];
                (a, b, c, d) = (a + terms[0], b + terms[1], c + terms[2], d + terms[3]);
                (e, f, g, h) = (e + terms[4], f + terms[5], g + terms[6], h + terms[7]);
            }
            *block = [a, b, c, d, e, f, g, h];
            at += 8;
        }
        if !rest.is_empty() {
            for &row in rows {
                let terms = &self.row(row.into())[at..];
                rest.iter_mut().zip(terms).for_each(|(sum, &term)| *sum += term);
            }
        }
    }

    /// `self` becomes `source` with rows and columns exchanged, four by four.
    pub fn set_transpose(&mut self, source: &Matrix) {
        let (blank, width) = (vec![f32x4::ZERO; source.width], self.width);
        let whole = source.columns / 4;
        for group in 0..width {
            let row = |k: usize| if k < self.columns { source.row(k) } else { &blank[..] };
            let [a, b, c, d] = [0, 1, 2, 3].map(|lane| row(4 * group + lane));
            for k in 0..source.width {
                let turned = f32x4::transpose([a[k], b[k], c[k], d[k]]);
                let out = &mut self.vectors[4 * k * width + group..];
                if k < whole {
                    [out[0], out[width], out[2 * width], out[3 * width]] = turned;
                } else {
                    out.iter_mut().step_by(width).zip(turned).for_each(|(out, row)| *out = row);
                }
            }
        }
    }

    /// `change` must leave zero as it is, for the padding's sake.
    pub fn change_each(&mut self, change: impl Fn(f32) -> f32) {
        let cells: &mut [f32] = bytemuck::cast_slice_mut(&mut self.vectors);
        cells.iter_mut().for_each(|cell| *cell = change(*cell));
    }

    /// The size of the entry that is furthest from zero.
    pub fn largest_size(&self) -> f32 {
        largest(self.vectors.iter().fold(f32x4::ZERO, |top, vector| larger(top, vector.abs())))
    }

    /// `self = left * right`. Vectors of `left` that are all zero cost nothing, so the product
    /// gets cheaper as a network makes up its mind.
    pub fn set_product(&mut self, left: &Matrix, right: &Matrix) {
        let last = left.columns - 1;
        for (row, out) in self.vectors.chunks_exact_mut(self.width).enumerate() {
            out.fill(f32x4::ZERO);
            for (group, weights) in left.row(row).iter().enumerate() {
                if !weights.simd_ne(f32x4::ZERO).any() {
                    continue;
                }
                let [p, q, r, s] = weights.to_array().map(f32x4::splat);
                // A padding lane has weight zero, so any row may stand in for its missing one.
                let source = |lane: usize| &right.row(last.min(4 * group + lane))[..out.len()];
                let (a, b, c, d) = (source(0), source(1), source(2), source(3));
                for k in 0..out.len() {
                    out[k] += (p * a[k] + q * b[k]) + (r * c[k] + s * d[k]);
                }
            }
        }
    }
}

/// The nearest `f32` whose two low bytes are zero, so that two bytes store it: about three digits.
pub fn to_two_bytes(value: f32) -> f32 {
    f32::from_bits(value.to_bits().wrapping_add(0x8000) & 0xffff_0000)
}

/// The sum of the four lanes.
#[inline]
pub fn total(vector: f32x4) -> f32 {
    let [a, b, c, d] = vector.to_array();
    (a + b) + (c + d)
}

#[inline]
pub fn sum(row: &[f32x4]) -> f32 {
    total(row.iter().fold(f32x4::ZERO, |sum, &value| sum + value))
}

#[inline]
pub fn dot(left: &[f32x4], right: &[f32x4]) -> f32 {
    let pairs = left.iter().zip(right);
    total(pairs.fold(f32x4::ZERO, |sum, (&a, &b)| sum + a * b))
}

/// The larger of each pair of lanes, by comparison: targets disagree about their own `max`.
#[inline]
pub fn larger(a: f32x4, b: f32x4) -> f32x4 {
    a.simd_gt(b).select(a, b)
}

/// The largest of the four lanes.
#[inline]
pub fn largest(vector: f32x4) -> f32 {
    let [a, b, c, d] = vector.to_array();
    let pick = |x: f32, y: f32| if x > y { x } else { y };
    pick(pick(a, b), pick(c, d))
}

/// Zero in the lanes whose size is below `least`.
#[inline]
pub fn flush(vector: f32x4, least: f32) -> f32x4 {
    vector & vector.abs().simd_ge(f32x4::splat(least))
}

/// `e^x` for `x <= 0`, to about 5 parts in a million. Below `e^-25` it stays there, never zero.
#[inline]
pub fn decay(x: f32x4) -> f32x4 {
    // Adding 1.5 * 2^23 rounds to a whole number and leaves it in the low bits.
    const ROUNDER: f32 = 12_582_912.0;
    let splat = f32x4::splat;
    let x = larger(x, splat(-25.0));
    let shifted = x * splat(std::f32::consts::LOG2_E) + splat(ROUNDER);
    // e^x = 2^k e^r with |r| <= ln(2) / 2, and e^r by its Taylor series.
    let r = x - (shifted - splat(ROUNDER)) * splat(std::f32::consts::LN_2);
    let series = [1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0, 1.0]
        .into_iter()
        .fold(splat(1.0 / 120.0), |sum, term| sum * r + splat(term));
    let exponent: u32x4 = bytemuck::cast::<f32x4, u32x4>(shifted) << 23u32;
    bytemuck::cast(bytemuck::cast::<f32x4, u32x4>(series) + exponent)
}

/// `(1 + tanh z) / 2`, which is `1 / (1 + e^-2z)`. Results below 1e-9 are zero.
#[inline]
pub fn sigmoid(z: f32x4) -> f32x4 {
    let small = decay(z.abs() * f32x4::splat(-2.0));
    let top = z.simd_lt(f32x4::ZERO).select(small, f32x4::ONE);
    flush(top / (f32x4::ONE + small), 1e-9)
}

/// A sigmoid from 0 to 1 that is flat within `offset` of zero, so that weak evidence decides
/// nothing. `plateau` is the tanh of `offset`.
#[inline]
pub fn flat_centred(z: f32, offset: f32, plateau: f32) -> f32 {
    let (z, floor) = if z < 0.0 { (z + offset, 0.0) } else { (z - offset, plateau) };
    (floor + sigmoid(f32x4::splat(z)).to_array()[0]) / (1.0 + plateau)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decay_and_sigmoid_agree_with_libm() {
        for step in 0..=2500 {
            let x = step as f32 / -100.0;
            let ratio = decay(f32x4::splat(x)).to_array()[0] / libm::expf(x);
            assert!((ratio - 1.0).abs() < 6e-6, "{x}");
            for z in [x, -x, x * 1e30] {
                let exact = (1.0 + libm::tanhf(z)) / 2.0;
                assert!((sigmoid(f32x4::splat(z)).to_array()[0] - exact).abs() < 2e-6);
            }
        }
    }

    #[test]
    fn sums_of_rows_and_transposes_are_right_at_every_padding() {
        for (rows, columns) in [(3, 1), (4, 8), (5, 37), (38, 66)] {
            let mut matrix = Matrix::zeros(rows, columns);
            let places = || (0..rows * columns).map(|at| (at / columns, at % columns));
            places().for_each(|(i, j)| matrix.cells_mut(i)[j] = (100 * i + j) as f32);
            let (mut turned, mut sums) = (Matrix::zeros(columns, rows), Matrix::ones(columns));
            turned.set_transpose(&matrix);
            matrix.add_rows(&[0, 2], sums.row_mut(0));
            for (i, j) in places() {
                assert_eq!(turned.cells(j)[i], (100 * i + j) as f32);
                assert_eq!(sums.cells(0)[j], (201 + 2 * j) as f32);
            }
        }
    }

    #[test]
    fn the_product_is_right_at_every_padding() {
        for n in 1..10 {
            let left = Matrix::square(n, |i, k| ((i + k / 4) % 2 * (i + k)) as f32);
            let right = Matrix::square(n, |k, j| (3 * k + j) as f32);
            let mut product = Matrix::zeros(n, n);
            product.set_product(&left, &right);
            for (i, j) in (0..n * n).map(|at| (at / n, at % n)) {
                let plain = (0..n).map(|k| left.cells(i)[k] * right.cells(k)[j]);
                assert_eq!(product.cells(i)[j], plain.sum::<f32>());
            }
        }
    }
}
