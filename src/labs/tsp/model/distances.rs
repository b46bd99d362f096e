//! The problem: a symmetric table of distances, in the input's own units.

use std::sync::Arc;

use super::error::Error;
use super::metric::Metric;
use crate::math::floats::Matrix;

pub const MIN_CITIES: usize = 3;
/// A step costs n^3; at this size it still takes only a few milliseconds.
pub const MAX_CITIES: usize = 300;
/// The largest coordinate or distance: sums of many of them must stay finite.
pub const MAX_MAGNITUDE: f64 = 1e300;
/// The mean distance between two random points of the unit square.
const UNIT_SQUARE_MEAN: f64 = 0.5214;

/// Distances between 3 to [`MAX_CITIES`] cities: finite, symmetric, not negative, and zero on the
/// diagonal. Clones share the table.
#[derive(Clone, Debug)]
pub struct Distances {
    n: usize,
    table: Arc<[f64]>,
    /// The input length that the networks see as 1, since their constants suit the unit square.
    ///
    /// A Euclidean map that lies in the unit square and is at least 0.5 across is taken as it is,
    /// so the published experiment runs unchanged. Any other is scaled to the mean distance of
    /// random cities in the unit square, which needs no coordinates.
    unit: f64,
}

impl Distances {
    pub fn from_cities(cities: &[[f64; 2]], metric: Metric) -> Result<Self, Error> {
        check_count(cities.len())?;
        let usable = |city: &[f64; 2]| city.iter().all(|value| value.abs() <= MAX_MAGNITUDE);
        if let Some(city) = cities.iter().position(|city| !usable(city)) {
            return Err(Error::Coordinate { city });
        }
        let mut distances = Self::build(cities.len(), |x, y| metric.between(cities[x], cities[y]));
        let inside = cities.iter().flatten().all(|value| (0.0..=1.0).contains(value));
        if metric == Metric::Euclidean && inside && distances.table.iter().any(|&d| d >= 0.5) {
            distances.unit = 1.0;
        }
        Ok(distances)
    }

    /// The diagonal is ignored: files often hold a large number there.
    pub fn from_matrix(rows: &[Vec<f64>]) -> Result<Self, Error> {
        let n = rows.len();
        check_count(n)?;
        if let Some(row) = rows.iter().position(|row| row.len() != n) {
            return Err(Error::NotSquare { row, found: rows[row].len(), expected: n });
        }
        let mut pairs = (0..n * n).map(|at| (at / n, at % n)).filter(|(x, y)| x != y);
        let unusable = |&(x, y): &(usize, usize)| !(0.0..=MAX_MAGNITUDE).contains(&rows[x][y]);
        if let Some((from, to)) = pairs.clone().find(unusable) {
            return Err(Error::Distance { from, to });
        }
        if let Some((from, to)) = pairs.find(|&(x, y)| rows[x][y] != rows[y][x]) {
            return Err(Error::Asymmetric {
                from,
                to,
                there: rows[from][to],
                back: rows[to][from],
            });
        }
        Ok(Self::build(n, |x, y| rows[x][y]))
    }

    fn build(n: usize, between: impl Fn(usize, usize) -> f64) -> Self {
        let mut table = vec![0.0; n * n];
        for x in 0..n {
            for y in 0..x {
                table[x * n + y] = between(x, y);
                table[y * n + x] = table[x * n + y];
            }
        }
        let mean = table.iter().sum::<f64>() / (n * (n - 1)) as f64;
        let unit = if mean > 0.0 { mean / UNIT_SQUARE_MEAN } else { 1.0 };
        Self { n, table: table.into(), unit }
    }

    /// The number of cities.
    pub fn cities(&self) -> usize {
        self.n
    }

    #[inline]
    pub fn between(&self, x: usize, y: usize) -> f64 {
        self.table[x * self.n + y]
    }

    /// A distance as the networks see it.
    #[inline]
    pub fn scaled(&self, x: usize, y: usize) -> f64 {
        let scaled = self.between(x, y) / self.unit;
        if scaled < 1e-15 { 0.0 } else { scaled }
    }

    pub(super) fn scaled_matrix(&self) -> Matrix {
        Matrix::square(self.n, |x, y| self.scaled(x, y) as f32)
    }

    /// The length of the closed tour, in the input's units. Pass tours from outside through
    /// [`Self::check_tour`] first.
    ///
    /// The sum starts at the lowest city and goes towards its lower neighbour, so every way of
    /// writing one tour gives the same bits.
    pub fn length(&self, tour: &[usize]) -> f64 {
        let tour = canonical(tour);
        let edges = tour.iter().zip(tour.iter().cycle().skip(1));
        edges.fold(0.0, |sum, (&x, &y)| sum + self.between(x, y))
    }

    /// Whether `tour` names every city exactly once.
    pub fn check_tour(&self, tour: &[usize]) -> Result<(), Error> {
        let mut seen = vec![false; self.n];
        for &city in tour {
            match seen.get_mut(city) {
                None => {
                    return Err(Error::UnknownCity { city, cities: self.n });
                }
                Some(true) => return Err(Error::RepeatedCity { city }),
                Some(seen) => *seen = true,
            }
        }
        let missing = seen.iter().position(|&seen| !seen);
        missing.map_or(Ok(()), |city| Err(Error::MissingCity { city }))
    }
}

/// The same round trip, written from its lowest city towards the lower of that city's neighbours.
pub fn canonical(tour: &[usize]) -> Vec<usize> {
    let mut tour = tour.to_vec();
    let first = (0..tour.len()).min_by_key(|&stop| tour[stop]);
    tour.rotate_left(first.unwrap_or(0));
    if tour.len() > 2 && tour[1] > tour[tour.len() - 1] {
        tour[1..].reverse();
    }
    tour
}

fn check_count(found: usize) -> Result<(), Error> {
    match found {
        ..MIN_CITIES => Err(Error::TooFewCities { found }),
        MIN_CITIES..=MAX_CITIES => Ok(()),
        _ => Err(Error::TooManyCities { found }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn length_keeps_the_units_and_scaling_removes_them() {
        for scale in [1e-200, 1e-150, 1.0, 1e150, 1e200] {
            let cities = [[0.0, 0.0], [3.0 * scale, 0.0], [0.0, 4.0 * scale]];
            let distances = Distances::from_cities(&cities, Metric::Euclidean).unwrap();
            assert!((distances.length(&[2, 1, 0]) / scale - 12.0).abs() < 1e-12);
            assert!((distances.scaled(0, 2) - UNIT_SQUARE_MEAN).abs() < 1e-12);
        }
    }

    #[test]
    fn bad_input_is_named() {
        let cities = |cities: &[[f64; 2]]| Distances::from_cities(cities, Metric::Euclidean);
        assert_eq!(cities(&[[0.0; 2]; 2]).unwrap_err(), Error::TooFewCities { found: 2 });
        assert!(matches!(cities(&[[0.0; 2]; MAX_CITIES + 1]), Err(Error::TooManyCities { .. })));
        let broken = cities(&[[0.0; 2], [f64::NAN, 0.0], [1.0; 2]]);
        assert_eq!(broken.unwrap_err(), Error::Coordinate { city: 1 });

        let matrix = |last: &[f64]| {
            Distances::from_matrix(&[vec![9.0, 1.0, 2.0], vec![1.0, 9.0, 3.0], last.to_vec()])
        };
        assert!(matches!(matrix(&[2.0, 3.0]), Err(Error::NotSquare { row: 2, .. })));
        assert_eq!(matrix(&[-2.0, 3.0, 0.0]).unwrap_err(), Error::Distance { from: 2, to: 0 });
        assert!(matches!(matrix(&[2.0, 4.0, 0.0]), Err(Error::Asymmetric { from: 1, to: 2, .. })));

        let good = matrix(&[2.0, 3.0, 9.0]).unwrap();
        assert_eq!(good.between(1, 1), 0.0);
        assert_eq!(good.check_tour(&[2, 0, 1]), Ok(()));
        assert_eq!(good.check_tour(&[2, 0]), Err(Error::MissingCity { city: 1 }));
        assert_eq!(good.check_tour(&[2, 0, 2]), Err(Error::RepeatedCity { city: 2 }));
        assert_eq!(good.check_tour(&[3]), Err(Error::UnknownCity { city: 3, cities: 3 }));
    }
}
