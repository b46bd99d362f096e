//! The city-by-stop matrix V, and what can be read from it.

use serde::{Deserialize, Serialize};

use crate::math::floats::Matrix;

/// A snapshot of every neuron's output, each from 0 to 1. Rows are cities, columns are stops.
#[derive(Clone, Debug, PartialEq)]
pub struct Outputs {
    n: usize,
    values: Vec<f32>,
}

/// What V says when it is rounded at 0.5. Nothing is ever repaired.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Readout {
    /// A permutation matrix: the city at each stop.
    Valid(Vec<usize>),
    /// The rows (cities) and columns (stops) that don't have exactly one neuron on.
    Invalid { cities: Vec<usize>, stops: Vec<usize> },
}

impl Readout {
    pub fn tour(&self) -> Option<&[usize]> {
        match self {
            Self::Valid(tour) => Some(tour),
            Self::Invalid { .. } => None,
        }
    }
}

impl Outputs {
    /// Fills V from `value(city, stop)`.
    pub fn new(n: usize, mut value: impl FnMut(usize, usize) -> f32) -> Self {
        let mut values = Vec::with_capacity(n * n);
        for city in 0..n {
            values.extend((0..n).map(|stop| value(city, stop)));
        }
        Self { n, values }
    }

    /// The networks keep a row for each stop.
    pub(super) fn from_stops(n: usize, stops: &Matrix) -> Self {
        Self::new(n, |city, stop| stops.cells(stop)[city])
    }

    pub fn cities(&self) -> usize {
        self.n
    }

    /// All of V, at `city * n + stop`.
    pub fn values(&self) -> &[f32] {
        &self.values
    }

    #[inline]
    pub fn at(&self, city: usize, stop: usize) -> f32 {
        self.values[city * self.n + stop]
    }

    /// `V[city][stop - 1] + V[city][stop + 1]`; stops wrap around.
    pub fn beside(&self, city: usize, stop: usize) -> f32 {
        self.at(city, (stop + self.n - 1) % self.n) + self.at(city, (stop + 1) % self.n)
    }

    /// A neuron is on when its output is above 0.5.
    pub fn readout(&self) -> Readout {
        let n = self.n;
        let (mut per_city, mut per_stop, mut tour) = (vec![0; n], vec![0; n], vec![0; n]);
        for at in (0..n * n).filter(|&at| self.values[at] > 0.5) {
            per_city[at / n] += 1;
            per_stop[at % n] += 1;
            tour[at % n] = at / n;
        }
        let broken = |counts: Vec<usize>| (0..n).filter(|&k| counts[k] != 1).collect::<Vec<_>>();
        let (cities, stops) = (broken(per_city), broken(per_stop));
        if cities.is_empty() && stops.is_empty() {
            Readout::Valid(tour)
        } else {
            Readout::Invalid { cities, stops }
        }
    }

    /// How strongly the network believes in each edge, at `x * n + y`:
    /// `sum_i V[x][i] (V[y][i-1] + V[y][i+1])`, and 0 where x = y.
    ///
    /// It is 1 on the edges of a valid tour and 0 elsewhere. Broken states can exceed 1. O(n^3).
    pub fn beliefs(&self) -> Vec<f32> {
        let n = self.n;
        let here = Matrix::square(n, |city, stop| self.at(city, stop));
        let next =
            Matrix::square(n, |stop, city| self.at(city, if stop + 1 < n { stop + 1 } else { 0 }));
        let mut follows = Matrix::zeros(n, n);
        follows.set_product(&here, &next);
        let belief = |x: usize, y: usize| follows.cells(x)[y] + follows.cells(y)[x];
        Self::new(n, |x, y| if x == y { 0.0 } else { belief(x, y) }).values
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_on(neurons: &[(usize, usize)], off: f32) -> Outputs {
        Outputs::new(4, |city, stop| if neurons.contains(&(city, stop)) { 1.0 } else { off })
    }

    #[test]
    fn only_a_permutation_matrix_is_valid() {
        let valid = with_on(&[(2, 0), (0, 1), (3, 2), (1, 3)], 0.5);
        assert_eq!(valid.readout(), Readout::Valid(vec![2, 0, 3, 1]));
        let broken = with_on(&[(2, 0), (0, 1), (3, 2), (3, 1)], 0.4);
        assert_eq!(broken.readout(), Readout::Invalid { cities: vec![1, 3], stops: vec![1, 3] });
    }

    #[test]
    fn a_tour_believes_in_its_own_edges() {
        let beliefs = with_on(&[(2, 0), (0, 1), (3, 2), (1, 3)], 0.0).beliefs();
        let expected = [0, 0, 1, 1, 0, 0, 1, 1, 1, 1, 0, 0, 1, 1, 0, 0];
        assert_eq!(beliefs, expected.map(|belief| belief as f32));
    }
}
