//! The problem: the distances between cities, in the input's own units.

use std::sync::Arc;

use super::error::Error;
use super::metric::Metric;
use crate::math::floats::Matrix;
use crate::math::random::{Random, Stream};

pub const MIN_CITIES: usize = 3;
pub const MAX_CITIES: usize = 5000;
/// The most for a network of n by n neurons, whose step costs n^3: a few milliseconds at this size.
/// Nothing on a larger map may take n^2 time or memory, but for a table that was given.
pub const MAX_SMALL_MAP: usize = 300;
/// The largest coordinate or distance: sums of many of them must stay finite.
pub const MAX_MAGNITUDE: f64 = 1e300;
/// The mean distance between two random points of the unit square.
const UNIT_SQUARE_MEAN: f64 = 0.5214;
/// On a large map, the mean distance is taken over this many other cities for each city.
const SAMPLED_PARTNERS: usize = 64;

/// Distances between 3 to [`MAX_CITIES`] cities: finite, symmetric, not negative, and zero on the
/// diagonal. Clones share the table.
#[derive(Clone, Debug)]
pub struct Distances {
    n: usize,
    source: Source,
    /// The sum over all ordered pairs. It is an estimate where there is no table.
    total: f64,
    forbidden: Option<Forbidden>,
    /// The input length that the networks see as 1, since their constants suit the unit square.
    ///
    /// A Euclidean map that lies in the unit square and is at least 0.5 across is taken as it is,
    /// so the published experiment runs unchanged. Any other is scaled to the mean distance of
    /// random cities in the unit square, which needs no coordinates.
    unit: f64,
}

#[derive(Clone, Debug)]
enum Source {
    Table(Arc<[f64]>),
    /// Above [`MAX_SMALL_MAP`] cities, each distance is computed when it is needed.
    Cities(Arc<[[f64; 2]]>, Metric),
}

/// Tables mark a road that does not exist with a large number, such as 99999.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Forbidden {
    /// The table's largest distance.
    pub mark: f64,
    /// The largest of the others.
    longest_road: f64,
}

impl Forbidden {
    /// The largest distance is a mark if it is ten times every other, or three or more nines and
    /// twice every other.
    fn among(distances: impl Iterator<Item = f64> + Clone) -> Option<Self> {
        let mark = distances.clone().fold(0.0, f64::max);
        let longest_road = distances.filter(|&distance| distance < mark).fold(0.0, f64::max);
        let nines = (3..16).any(|digits| mark == (10u64.pow(digits) - 1) as f64);
        let factor = if nines { 2.0 } else { 10.0 };
        (longest_road > 0.0 && mark >= factor * longest_road).then_some(Self { mark, longest_road })
    }
}

impl Distances {
    pub fn from_cities(cities: &[[f64; 2]], metric: Metric) -> Result<Self, Error> {
        check_count(cities.len())?;
        let usable = |city: &[f64; 2]| city.iter().all(|value| value.abs() <= MAX_MAGNITUDE);
        if let Some(city) = cities.iter().position(|city| !usable(city)) {
            return Err(Error::Coordinate { city });
        }
        let n = cities.len();
        let between = |x: usize, y: usize| metric.between(cities[x], cities[y]);
        if n > MAX_SMALL_MAP {
            let source = Source::Cities(cities.into(), metric);
            return Ok(Self::new(n, source, sampled_total(n, between)));
        }
        let mut distances = Self::build(n, between);
        let inside = cities.iter().flatten().all(|value| (0.0..=1.0).contains(value));
        let wide = (0..n * n).any(|at| distances.between(at / n, at % n) >= 0.5);
        if metric == Metric::Euclidean && inside && wide {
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
        let pairs = (0..n).flat_map(|x| (0..n).map(move |y| (x, y))).filter(|(x, y)| x != y);
        let unusable = |&(x, y): &(usize, usize)| !(0.0..=MAX_MAGNITUDE).contains(&rows[x][y]);
        if let Some((from, to)) = pairs.clone().find(unusable) {
            return Err(Error::Distance { from, to });
        }
        if let Some((from, to)) = pairs.clone().find(|&(x, y)| rows[x][y] != rows[y][x]) {
            return Err(Error::Asymmetric {
                from,
                to,
                there: rows[from][to],
                back: rows[to][from],
            });
        }
        let forbidden = Forbidden::among(pairs.map(|(x, y)| rows[x][y]));
        Ok(Self { forbidden, ..Self::build(n, |x, y| rows[x][y]) })
    }

    fn build(n: usize, between: impl Fn(usize, usize) -> f64) -> Self {
        let mut table = vec![0.0; n * n];
        for x in 0..n {
            for y in 0..x {
                table[x * n + y] = between(x, y);
                table[y * n + x] = table[x * n + y];
            }
        }
        let total = table.iter().sum();
        Self::new(n, Source::Table(table.into()), total)
    }

    fn new(n: usize, source: Source, total: f64) -> Self {
        let mean = total / (n * (n - 1)) as f64;
        let unit = if mean > 0.0 { mean / UNIT_SQUARE_MEAN } else { 1.0 };
        Self { n, source, total, forbidden: None, unit }
    }

    /// The number of cities.
    pub fn cities(&self) -> usize {
        self.n
    }

    #[inline]
    pub fn between(&self, x: usize, y: usize) -> f64 {
        match &self.source {
            Source::Table(table) => table[x * self.n + y],
            Source::Cities(..) if x == y => 0.0,
            Source::Cities(cities, metric) => metric.between(cities[x.max(y)], cities[x.min(y)]),
        }
    }

    /// The mean length of all tours: n times the mean distance. It is exact where there is a
    /// table, and otherwise comes from a sample of the distances.
    pub fn mean_tour_length(&self) -> f64 {
        self.total / (self.n - 1) as f64
    }

    /// The most by which a distance can exceed a detour through a third city.
    pub(super) fn slack(&self) -> f64 {
        match self.source {
            Source::Table(_) => f64::INFINITY,
            Source::Cities(_, Metric::Euclidean | Metric::GreatCircle) => 0.0,
            Source::Cities(..) => 2.0,
        }
    }

    pub fn forbidden(&self) -> Option<Forbidden> {
        self.forbidden
    }

    pub fn is_forbidden(&self, x: usize, y: usize) -> bool {
        self.forbidden.is_some_and(|forbidden| self.between(x, y) == forbidden.mark)
    }

    /// The forbidden roads that a closed tour takes.
    pub fn forbidden_roads(&self, tour: &[usize]) -> Vec<[usize; 2]> {
        let edges = tour.iter().zip(tour.iter().cycle().skip(1));
        edges.map(|(&x, &y)| [x, y]).filter(|&[x, y]| self.is_forbidden(x, y)).collect()
    }

    pub(super) fn unit(&self) -> f64 {
        self.unit
    }

    /// A distance as the networks see it.
    #[inline]
    pub fn scaled(&self, x: usize, y: usize) -> f64 {
        let scaled = self.between(x, y) / self.unit;
        if scaled < 1e-15 { 0.0 } else { scaled }
    }

    /// The same problem with only these cities.
    pub(super) fn among(&self, cities: &[usize]) -> Self {
        let part = Self::build(cities.len(), |x, y| self.between(cities[x], cities[y]));
        Self { forbidden: self.forbidden, ..part }
    }

    /// With each forbidden road as long as the shortest way round it, if there is one. O(n^3).
    pub(super) fn with_detours(&self) -> Self {
        let (n, Some(forbidden)) = (self.n, self.forbidden) else {
            return self.clone();
        };
        let mut table: Vec<f64> = (0..n * n).map(|at| self.between(at / n, at % n)).collect();
        for (via, x) in (0..n * n).map(|at| (at / n, at % n)) {
            for y in 0..n {
                table[x * n + y] = table[x * n + y].min(table[x * n + via] + table[via * n + y]);
            }
        }
        let ways = table.iter().copied().filter(|&way| way < forbidden.mark);
        let longest = ways.fold(forbidden.longest_road, f64::max);
        Self::build(n, |x, y| table[x * n + y].min(longest))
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

fn sampled_total(n: usize, between: impl Fn(usize, usize) -> f64) -> f64 {
    let mut random = Random::new(0, Stream::Cities);
    let cities = (0..n * SAMPLED_PARTNERS).map(|sample| sample % n);
    let sum: f64 = cities.map(|x| between(x, (x + 1 + random.below(n - 1)) % n)).sum();
    sum / SAMPLED_PARTNERS as f64 * (n - 1) as f64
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
