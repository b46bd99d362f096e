//! Classical tours to compare the networks with. No method uses anything here.

use super::distances::Distances;
use crate::math::random::Random;

/// Every tour is equally likely.
pub fn random_tour(n: usize, random: &mut Random) -> Vec<usize> {
    let mut cities = Vec::from_iter(0..n);
    (0..n).map(|stop| random.draw(&mut cities, stop)).collect()
}

/// The exact mean length of all tours: n times the mean distance.
pub fn mean_tour_length(distances: &Distances) -> f64 {
    let n = distances.cities();
    (0..n * n).map(|at| distances.between(at / n, at % n)).sum::<f64>() / (n - 1) as f64
}

/// From `start`, always on to the nearest city not yet visited; the lowest of equals.
pub fn nearest_neighbour(distances: &Distances, start: usize) -> Vec<usize> {
    let mut left: Vec<usize> = (0..distances.cities()).filter(|&city| city != start).collect();
    let mut tour = vec![start];
    loop {
        let away = |k: usize| distances.between(tour[tour.len() - 1], left[k]);
        match (0..left.len()).min_by(|&a, &b| away(a).total_cmp(&away(b))) {
            Some(nearest) => tour.push(left.remove(nearest)),
            None => return tour,
        }
    }
}

/// 2-opt: reverses stretches of the tour for as long as one of them shortens it.
pub fn polish(distances: &Distances, tour: &[usize]) -> Vec<usize> {
    let (n, mut tour) = (tour.len(), tour.to_vec());
    let mut improved = true;
    while improved {
        improved = false;
        for first in 1..n {
            for last in first + 1..n {
                let [a, b, c, d] = [first - 1, first, last, (last + 1) % n].map(|stop| tour[stop]);
                // Rounding keeps the order of two sums, so each reversal is a true gain, and the
                // loop ends.
                let old = distances.between(a, b) + distances.between(c, d);
                if distances.between(a, c) + distances.between(b, d) < old {
                    tour[first..=last].reverse();
                    improved = true;
                }
            }
        }
    }
    tour
}

/// The number of distinct tours, `n! / 2n`, as `(mantissa, exponent)`: a number from 1 up to 10,
/// and a power of ten. It outgrows `f64` at 173 cities.
pub fn tour_count(n: usize) -> (f64, u32) {
    // Whole numbers stay exact for as long as `f64` can hold them.
    let (mut count, mut exponent) = (1.0, 0);
    for factor in 3..n {
        count *= factor as f64;
        if count >= 1e200 {
            (count, exponent) = (count / 1e100, exponent + 100);
        }
    }
    let mut power = 1.0;
    while count >= 10.0 * power {
        (power, exponent) = (10.0 * power, exponent + 1);
    }
    (count / power, exponent)
}

#[cfg(test)]
mod tests {
    use super::super::{Map, Metric, canonical};
    use super::*;
    use crate::math::random::Stream;

    #[test]
    fn polish_untangles_a_circle() {
        let circle = Distances::from_cities(&Map::Circle.cities(40, 0), Metric::Euclidean).unwrap();
        let tangle = random_tour(40, &mut Random::new(1, Stream::Tour));
        assert_eq!(circle.check_tour(&tangle), Ok(()));
        assert_eq!(canonical(&polish(&circle, &tangle)), Vec::from_iter(0..40));
    }

    #[test]
    fn nearest_neighbour_is_greedy_and_the_mean_is_exact() {
        let cities = [0.0, 10.0, 1.0, -2.0].map(|x| [x, 0.0]);
        let line = Distances::from_cities(&cities, Metric::Euclidean).unwrap();
        assert_eq!(nearest_neighbour(&line, 0), [0, 2, 3, 1]);
        let all = [[0, 1, 2, 3], [0, 1, 3, 2], [0, 2, 1, 3]].map(|tour| line.length(&tour));
        assert_eq!(mean_tour_length(&line), all.iter().sum::<f64>() / 3.0);
    }

    #[test]
    fn tours_are_counted() {
        assert_eq!([3, 4, 5, 10].map(tour_count), [(1.0, 0), (3.0, 0), (1.2, 1), (1.8144, 5)]);
        for (n, mantissa, exponent) in [(30, 4.42088, 30), (201, 3.94329, 374)] {
            assert!((tour_count(n).0 - mantissa).abs() < 1e-5);
            assert_eq!(tour_count(n).1, exponent);
        }
    }
}
