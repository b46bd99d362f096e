//! The shortest tour, by Held and Karp's dynamic programme: a yardstick for small maps.

use super::distances::{Distances, canonical};
use crate::math::work::Work;

/// The table has `2^(n-1) (n-1)` entries: 4 MB at this size.
pub const MAX_EXACT_CITIES: usize = 16;
/// Sets of cities filled in by one step, which then takes well under a millisecond.
const SETS_PER_STEP: usize = 512;

/// A search that advances in small steps. Tours start from the last city, "home".
#[derive(Clone, Debug)]
pub struct Exact {
    distances: Distances,
    /// The number of cities other than home, which is also home's index.
    others: usize,
    /// At `set * others + last`: the shortest path from home through `set` that ends at `last`.
    /// It grows set by set.
    shortest: Vec<f64>,
}

impl Exact {
    /// `None` above [`MAX_EXACT_CITIES`].
    pub fn new(distances: &Distances) -> Option<Self> {
        (distances.cities() <= MAX_EXACT_CITIES).then(|| Self {
            distances: distances.clone(),
            others: distances.cities() - 1,
            shortest: Vec::new(),
        })
    }

    /// Gives the shortest tour in the end.
    pub fn step(&mut self) -> Work<Vec<usize>> {
        let (done, sets) = (self.shortest.len() / self.others, 1usize << self.others);
        for set in done..sets.min(done + SETS_PER_STEP) {
            for last in 0..self.others {
                let length = match set & (1 << last) {
                    0 => f64::INFINITY,
                    bit => self.best_way(set ^ bit, last).0,
                };
                self.shortest.push(length);
            }
        }
        if done + SETS_PER_STEP >= sets {
            Work::Done(self.tour())
        } else {
            Work::Going(done as f64 / sets as f64)
        }
    }

    /// All the remaining steps at once.
    #[cfg(test)]
    pub fn finish(mut self) -> Vec<usize> {
        loop {
            if let Work::Done(tour) = self.step() {
                return tour;
            }
        }
    }

    /// The shortest path from home through `set` and on to `city`: its length, and the city
    /// before `city`.
    fn best_way(&self, set: usize, city: usize) -> (f64, usize) {
        if set == 0 {
            return (self.distances.between(self.others, city), self.others);
        }
        let paths = self.shortest[set * self.others..][..self.others].iter().enumerate();
        let ways = paths.map(|(last, path)| (path + self.distances.between(last, city), last));
        ways.fold((f64::INFINITY, 0), |best, way| if way.0 < best.0 { way } else { best })
    }

    fn tour(&self) -> Vec<usize> {
        let (mut set, mut city) = ((1 << self.others) - 1, self.others);
        let mut tour = vec![city];
        while set != 0 {
            city = self.best_way(set, city).1;
            set ^= 1 << city;
            tour.push(city);
        }
        canonical(&tour)
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Map, Metric, TEN_CITIES};
    use super::*;

    fn plane(cities: &[[f64; 2]]) -> Distances {
        Distances::from_cities(cities, Metric::Euclidean).unwrap()
    }

    fn brute_force(distances: &Distances, tour: &mut [usize], from: usize) -> f64 {
        let mut best = distances.length(tour);
        for other in from..tour.len() {
            tour.swap(from, other);
            best = best.min(brute_force(distances, tour, from + 1));
            tour.swap(from, other);
        }
        best
    }

    #[test]
    fn it_agrees_with_brute_force() {
        for seed in 0..18 {
            let n = 3 + seed as usize % 6;
            let distances = plane(&Map::Random.cities(n, seed));
            let tour = Exact::new(&distances).unwrap().finish();
            assert_eq!(distances.check_tour(&tour), Ok(()));
            assert_eq!(
                distances.length(&tour),
                brute_force(&distances, &mut Vec::from_iter(0..n), 1)
            );
        }
    }

    #[test]
    fn it_finds_known_optima_up_to_its_limit() {
        let ten = plane(&TEN_CITIES);
        assert!((ten.length(&Exact::new(&ten).unwrap().finish()) - 2.690671).abs() < 1e-6);
        let circle = |n| Exact::new(&plane(&Map::Circle.cities(n, 0)));
        assert_eq!(circle(16).unwrap().finish(), Vec::from_iter(0..16));
        assert!(circle(17).is_none());
    }
}
