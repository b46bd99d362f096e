//! Classical tours to compare the networks with. No method uses anything here.

use super::distances::{Distances, MAX_SMALL_MAP};
use super::nearby::Nearby;
use crate::math::random::Random;

/// Every tour is equally likely.
pub fn random_tour(n: usize, random: &mut Random) -> Vec<usize> {
    let mut cities = Vec::from_iter(0..n);
    (0..n).map(|stop| random.draw(&mut cities, stop)).collect()
}

/// From `start`, always on to the nearest city not yet visited; the lowest of equals.
pub fn nearest_neighbour(distances: &Distances, start: usize) -> Vec<usize> {
    let mut left = Nearby::new(distances, &Vec::from_iter(0..distances.cities()));
    let next = |&city: &usize| {
        left.remove(city);
        left.nearest(city, 1).pop()
    };
    std::iter::successors(Some(start), next).collect()
}

/// 2-opt: reverses stretches of the tour for as long as one of them shortens it.
pub fn polish(distances: &Distances, tour: &[usize]) -> Vec<usize> {
    match tour.len() {
        ..=MAX_SMALL_MAP => polish_all_pairs(distances, tour),
        _ => polish_near_pairs(distances, tour),
    }
}

fn polish_all_pairs(distances: &Distances, tour: &[usize]) -> Vec<usize> {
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

/// A reversal can only gain if it replaces an edge of some city with a shorter one. So only those
/// are tried, and none is missed.
fn polish_near_pairs(distances: &Distances, tour: &[usize]) -> Vec<usize> {
    let (n, mut tour) = (tour.len(), tour.to_vec());
    let (nearby, mut stops) = (Nearby::new(distances, &tour), vec![0; n]);
    tour.iter().enumerate().for_each(|(stop, &city)| stops[city] = stop);
    let mut improved = true;
    while std::mem::take(&mut improved) {
        for (a, ahead) in (0..n).flat_map(|city| [(city, 1), (city, n - 1)]) {
            let next = |city: usize| tour[(stops[city] + ahead) % n];
            let (b, edge) = (next(a), distances.between(a, next(a)));
            let gains = |&c: &usize| {
                let old = edge + distances.between(c, next(c));
                distances.between(a, c) + distances.between(b, next(c)) < old
            };
            if let Some(c) = nearby.within(a, edge).into_iter().find(gains) {
                let edges = [a, c].map(|city| stops[if ahead == 1 { city } else { next(city) }]);
                let stretch = edges[0].min(edges[1]) + 1..=edges[0].max(edges[1]);
                tour[stretch.clone()].reverse();
                stretch.for_each(|stop| stops[tour[stop]] = stop);
                improved = true;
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
        assert_eq!(line.mean_tour_length(), all.iter().sum::<f64>() / 3.0);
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
