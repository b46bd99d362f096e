//! Ready-made maps, all within the unit square.

use std::f64::consts::TAU;

use crate::math::random::{Random, Stream};

/// The ten cities of most papers on Hopfield and Tank's network. Their shortest tour is 2.690671.
pub const TEN_CITIES: [[f64; 2]; 10] = [
    [0.4000, 0.4439],
    [0.2439, 0.1463],
    [0.1707, 0.2293],
    [0.2293, 0.7610],
    [0.5171, 0.9414],
    [0.8732, 0.6536],
    [0.6878, 0.5219],
    [0.8488, 0.3609],
    [0.6683, 0.2536],
    [0.6195, 0.2634],
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Map {
    /// Uniform over the square.
    Random,
    /// Evenly spaced, and numbered along the shortest tour.
    Circle,
    /// About `sqrt(n / 2)` round groups of equal size.
    Clusters,
    /// Row by row; the last row may be short.
    Grid,
}

impl Map {
    /// `n` cities. The circle and the grid don't depend on the seed.
    pub fn cities(self, n: usize, seed: u64) -> Vec<[f64; 2]> {
        let mut random = Random::new(seed, Stream::Cities);
        match self {
            Self::Random => (0..n).map(|_| [random.unit(), random.unit()]).collect(),
            Self::Circle => (0..n).map(|k| around([0.5; 2], 0.45, k as f64 / n as f64)).collect(),
            Self::Clusters => clusters(n, &mut random),
            Self::Grid => grid(n),
        }
    }
}

fn around(centre: [f64; 2], radius: f64, turns: f64) -> [f64; 2] {
    let (sine, cosine) = libm::sincos(TAU * turns);
    [centre[0] + radius * cosine, centre[1] + radius * sine]
}

fn clusters(n: usize, random: &mut Random) -> Vec<[f64; 2]> {
    let groups = (n / 2).isqrt().max(2);
    let radius = 0.18 / (groups as f64).sqrt();
    let mut centres: Vec<[f64; 2]> = Vec::new();
    // The discs ruled out around earlier centres never cover the places left, so this ends.
    while centres.len() < groups {
        let new = [(); 2].map(|()| radius + (1.0 - 2.0 * radius) * random.unit());
        let clear = |old: &[f64; 2]| libm::hypot(old[0] - new[0], old[1] - new[1]) > 2.5 * radius;
        if centres.iter().all(clear) {
            centres.push(new);
        }
    }
    // The root makes the density even over the disc.
    (0..n)
        .map(|k| around(centres[k % groups], radius * random.unit().sqrt(), random.unit()))
        .collect()
}

fn grid(n: usize) -> Vec<[f64; 2]> {
    let columns = n.saturating_sub(1).isqrt() + 1;
    let rows = n.div_ceil(columns);
    let place = |k: usize, of: usize| 0.5 + (k as f64 + 0.5 - of as f64 / 2.0) / columns as f64;
    (0..n).map(|k| [place(k % columns, columns), place(k / columns, rows)]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn maps_have_distinct_cities_in_the_unit_square() {
        for map in [Map::Random, Map::Circle, Map::Clusters, Map::Grid] {
            for n in [0, 1, 3, 10, 49, 300] {
                let cities = map.cities(n, 5);
                assert_eq!(cities.len(), n);
                assert!(cities.iter().flatten().all(|value| (0.0..=1.0).contains(value)));
                assert!((0..n).all(|k| !cities[..k].contains(&cities[k])));
            }
        }
    }
}
