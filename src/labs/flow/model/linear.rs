//! Square matrices with a row for each pattern.

use super::{MOST_PATTERNS, Overlaps, dot, moved, overlaps};

#[derive(Clone, Copy)]
pub struct Square {
    pub side: usize,
    rows: [Overlaps; MOST_PATTERNS],
}

impl Square {
    pub fn from_fn(side: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        let row =
            |k: usize| std::array::from_fn(|l| if k.max(l) < side { entry(k, l) } else { 0.0 });
        Self { side, rows: std::array::from_fn(row) }
    }

    pub fn from_rows(entries: &[f64]) -> Self {
        let side = entries.len().isqrt();
        Self::from_fn(side, |k, l| entries[k * side + l])
    }

    pub fn over(&self, divisor: f64) -> Self {
        Self::from_fn(self.side, |k, l| self.rows[k][l] / divisor)
    }

    /// Adds `amount` along the diagonal.
    pub fn shifted(&self, amount: f64) -> Self {
        Self::from_fn(self.side, |k, l| self.rows[k][l] + if k == l { amount } else { 0.0 })
    }

    pub fn apply(&self, vector: &Overlaps) -> Overlaps {
        std::array::from_fn(|k| if k < self.side { dot(&self.rows[k], vector) } else { 0.0 })
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::from_fn(self.side, |k, l| {
            (0..self.side).map(|m| self.rows[k][m] * other.rows[m][l]).sum()
        })
    }

    /// The largest sum of sizes along a row. No eigenvalue is larger.
    pub fn norm(&self) -> f64 {
        self.rows.iter().map(|row| row.iter().map(|entry| entry.abs()).sum()).fold(0.0, f64::max)
    }

    /// The x with `M x = target`, by elimination; `None` if M is singular.
    pub fn solve(mut self, mut target: Overlaps) -> Option<Overlaps> {
        for k in 0..self.side {
            let height = |row: &usize| self.rows[*row][k].abs();
            let pivot = (k..self.side).max_by(|a, b| height(a).total_cmp(&height(b)))?;
            self.rows.swap(k, pivot);
            target.swap(k, pivot);
            for row in (0..self.side).filter(|&row| row != k) {
                let factor = self.rows[row][k] / self.rows[k][k];
                self.rows[row] = moved(&self.rows[row], -factor, &self.rows[k]);
                target[row] -= factor * target[k];
            }
        }
        let solution: Vec<f64> = (0..self.side).map(|k| target[k] / self.rows[k][k]).collect();
        solution.iter().all(|x| x.is_finite()).then(|| overlaps(&solution))
    }

    /// The largest real part of an eigenvalue, as the limit of `ln |exp(t M)| / t`. Unlike the
    /// roots of the characteristic polynomial, this stays exact when eigenvalues repeat.
    pub fn growth(&self) -> f64 {
        let norm = self.norm();
        if norm == 0.0 {
            return 0.0;
        }
        let unit = self.over(norm);
        let mut power = Self::from_fn(self.side, |_, _| 0.0).shifted(1.0);
        for term in (1..=18).rev() {
            power = unit.times(&power).over(term.into()).shifted(1.0);
        }
        let (mut rate, mut share) = (0.0, 1.0);
        for _ in 0..56 {
            let size = power.norm();
            if size == 0.0 {
                break;
            }
            rate += share * libm::log(size);
            share /= 2.0;
            power = power.over(size).times(&power.over(size));
        }
        rate * norm
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn growth_is_the_largest_real_part_of_an_eigenvalue() {
        let cases: [(&[f64], f64); 5] = [
            (&[1.0, -1.0, 1.0, 1.0], 1.0),
            (&[0.0, -1.0, -1.0, 0.0], 1.0),
            (&[-3.0, 7.0, 0.0, -2.0], -2.0),
            (&[0.0, 1.0, 0.0, 0.0], 0.0),
            (&[0.0, 0.0, -1.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0], 0.5),
        ];
        for (entries, growth) in cases {
            assert!((Square::from_rows(entries).growth() - growth).abs() < 1e-7, "{entries:?}");
        }
    }
}
