//! Hopfield and Tank's energy, and a neuron's input `net = -dE/dV`, term by term.
//!
//! ```text
//! E = A/2 sum_x sum_(i != j) V[x][i] V[x][j]        one stop per city
//!   + B/2 sum_i sum_(x != y) V[x][i] V[y][i]        one city per stop
//!   + C/2 (sum V - m)^2                             enough neurons on
//!   + D/2 sum_(x != y) sum_i d[x][y] V[x][i] (V[y][i+1] + V[y][i-1])
//! ```

use serde::{Deserialize, Serialize};

use super::distances::Distances;
use super::outputs::Outputs;
use super::parameters::narrow;

/// The constants of the energy. Distances enter it scaled: see [`Distances::scaled`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weights {
    pub a: f64,
    pub b: f64,
    pub c: f64,
    pub d: f64,
    pub m: f64,
}

/// The four parts of the energy, of a neuron's input or of one connection.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Terms {
    /// A: the same city at other stops.
    pub row: f64,
    /// B: other cities at the same stop.
    pub column: f64,
    /// C: the number of neurons on.
    pub count: f64,
    /// D: other cities at the stops before and after.
    pub distance: f64,
}

impl Terms {
    pub fn total(&self) -> f64 {
        self.row + self.column + self.count + self.distance
    }
}

impl Weights {
    pub(super) fn narrowed(&self) -> [f32; 5] {
        [self.a, self.b, self.c, self.d, self.m].map(narrow)
    }

    /// For a valid tour, `distance` is D times its scaled length. O(n^3).
    pub fn energy(&self, distances: &Distances, outputs: &Outputs) -> Terms {
        let n = outputs.cities();
        let (mut rows, mut columns) = (vec![0.0; n], vec![0.0; n]);
        let (mut in_rows, mut in_columns, mut length) = (0.0, 0.0, 0.0);
        let beliefs = outputs.beliefs();
        for (x, (own, beliefs)) in outputs.values().chunks(n).zip(beliefs.chunks(n)).enumerate() {
            for (stop, &output) in own.iter().enumerate().filter(|(_, output)| **output > 0.0) {
                // Each output times those before it counts every pair once, which is the half.
                let output = f64::from(output);
                in_rows += output * rows[x];
                in_columns += output * columns[stop];
                rows[x] += output;
                columns[stop] += output;
            }
            for (y, &belief) in beliefs.iter().enumerate().filter(|(_, belief)| **belief > 0.0) {
                length += distances.scaled(x, y) * f64::from(belief);
            }
        }
        let surplus = rows.iter().sum::<f64>() - self.m;
        Terms {
            row: self.a * in_rows,
            column: self.b * in_columns,
            count: self.c / 2.0 * surplus * surplus,
            distance: self.d / 2.0 * length,
        }
    }

    /// The input of the neuron that puts `city` at `stop`. Only `count` can be positive. O(n^2).
    pub fn input(
        &self,
        distances: &Distances,
        outputs: &Outputs,
        city: usize,
        stop: usize,
    ) -> Terms {
        let others = |own: usize| (0..outputs.cities()).filter(move |&other| other != own);
        let row: f64 = others(stop).map(|j| f64::from(outputs.at(city, j))).sum();
        let column: f64 = others(city).map(|y| f64::from(outputs.at(y, stop))).sum();
        let all: f64 = outputs.values().iter().copied().map(f64::from).sum();
        let reach = |y| distances.scaled(city, y) * f64::from(outputs.beside(y, stop));
        Terms {
            row: -self.a * row,
            column: -self.b * column,
            count: self.c * (self.m - all),
            distance: -self.d * others(city).map(reach).sum::<f64>(),
        }
    }

    /// One entry of the n^4 weight matrix, between two `(city, stop)` neurons. Times the output
    /// of one, it is how much that neuron inhibits the other. Every neuron also has the bias `C m`.
    pub fn connection(
        &self,
        distances: &Distances,
        (x, i): (usize, usize),
        (y, j): (usize, usize),
    ) -> Terms {
        let n = distances.cities();
        let adjacent = (i + 1) % n == j || (j + 1) % n == i;
        Terms {
            row: if x == y && i != j { -self.a } else { 0.0 },
            column: if i == j && x != y { -self.b } else { 0.0 },
            count: -self.c,
            distance: if adjacent { -self.d * distances.scaled(x, y) } else { 0.0 },
        }
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::labs::tsp::model::{Map, Metric};
    use crate::math::random::{Random, Stream};

    const WEIGHTS: Weights = Weights { a: 3.0, b: 5.0, c: 0.7, d: 11.0, m: 9.0 };

    /// The oracle: one row of the full weight matrix times V, plus the bias.
    pub fn textbook_input(
        weights: &Weights,
        distances: &Distances,
        outputs: &Outputs,
        to: (usize, usize),
    ) -> f64 {
        let n = outputs.cities();
        let from = |(y, j)| {
            weights.connection(distances, to, (y, j)).total() * f64::from(outputs.at(y, j))
        };
        (0..n * n).map(|at| from((at / n, at % n))).sum::<f64>() + weights.c * weights.m
    }

    fn example(n: usize) -> (Distances, Outputs) {
        let mut random = Random::new(n as u64, Stream::Tour);
        let distances = Distances::from_cities(&Map::Random.cities(n, 1), Metric::Euclidean);
        (distances.unwrap(), Outputs::new(n, |_, _| random.unit() as f32))
    }

    #[test]
    fn energy_terms_follow_the_formula() {
        for n in [3, 4, 7] {
            let (distances, outputs) = example(n);
            let v = |x, i: usize| f64::from(outputs.at(x, i % n));
            let (mut row, mut column, mut all, mut length) = (0.0, 0.0, 0.0, 0.0);
            for (x, i) in (0..n * n).map(|at| (at / n, at % n)) {
                all += v(x, i);
                for k in 0..n {
                    row += if k != i { v(x, i) * v(x, k) } else { 0.0 };
                    column += if k != x { v(x, i) * v(k, i) } else { 0.0 };
                    length += distances.scaled(x, k) * v(x, i) * (v(k, i + 1) + v(k, i + n - 1));
                }
            }
            let energy = WEIGHTS.energy(&distances, &outputs);
            assert!((energy.row - 1.5 * row).abs() < 1e-9);
            assert!((energy.column - 2.5 * column).abs() < 1e-9);
            assert!((energy.count - 0.35 * (all - 9.0).powi(2)).abs() < 1e-9);
            assert!((energy.distance - 5.5 * length).abs() < 1e-3);
        }
    }

    #[test]
    fn the_input_is_the_weight_matrix_times_v_and_the_slope_of_the_energy() {
        for n in [3, 6] {
            let (distances, outputs) = example(n);
            for (x, i) in (0..n * n).map(|at| (at / n, at % n)) {
                let input = WEIGHTS.input(&distances, &outputs, x, i).total();
                assert!(
                    (input - textbook_input(&WEIGHTS, &distances, &outputs, (x, i))).abs() < 1e-4
                );
                let moved = |by: f32| {
                    let value = |y, j| outputs.at(y, j) + if (y, j) == (x, i) { by } else { 0.0 };
                    WEIGHTS.energy(&distances, &Outputs::new(n, value)).total()
                };
                // Outputs are never negative, so the difference is one-sided. For a quadratic it is exact.
                let slope = 4.0 * moved(0.5) - 3.0 * moved(0.0) - moved(1.0);
                assert!((input + slope).abs() < 1e-3);
            }
        }
    }
}
