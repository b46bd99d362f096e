//! Places for cities that come with distances only, so that they can be drawn.

use super::distances::{Distances, MAX_SMALL_MAP};
use crate::math::random::{Random, Stream};

const POWER_STEPS: usize = 60;
const REFINEMENTS: usize = 40;
/// On a large map, only this many cities are laid out together.
const LANDMARKS: usize = 60;

/// Points, centred in the unit square, whose distances are near the given ones up to scale.
///
/// Classical multidimensional scaling gives the start, and stress majorisation refines it.
/// It is for drawing only: no run depends on it.
pub fn layout(distances: &Distances) -> Vec<[f64; 2]> {
    let n = distances.cities();
    if n <= MAX_SMALL_MAP {
        return fit(&scale_down(&distances.with_detours()));
    }
    let mut cities = Vec::from_iter(0..n);
    let mut random = Random::new(0, Stream::Cities);
    let landmarks: Vec<usize> = (0..LANDMARKS).map(|at| random.draw(&mut cities, at)).collect();
    let part = distances.among(&landmarks).with_detours();
    let points = scale_down(&part);
    let place = |city: usize| {
        let known = landmarks.iter().zip(&points).filter(|it| !distances.is_forbidden(city, *it.0));
        let away = |landmark: usize| distances.between(city, landmark) / part.unit();
        let known: Vec<_> = known.map(|(&landmark, &point)| (point, away(landmark))).collect();
        locate(&known).unwrap_or_else(|| [random.unit() - 0.5, random.unit() - 0.5])
    };
    fit(&(0..n).map(place).collect::<Vec<_>>())
}

/// O(n^2).
fn scale_down(distances: &Distances) -> Vec<[f64; 2]> {
    (0..REFINEMENTS).fold(classical(distances), |points, _| refine(distances, &points))
}

/// A point at about these distances from other points, by Guttman's transform from the nearest.
fn locate(known: &[([f64; 2], f64)]) -> Option<[f64; 2]> {
    let (mut point, _) = *known.iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
    for _ in 0..REFINEMENTS / 2 {
        point = known.iter().fold([0.0; 2], |sum, &(other, away)| {
            let direction = direction(other, point);
            [0, 1].map(|k| sum[k] + (other[k] + away * direction[k]) / known.len() as f64)
        });
    }
    Some(point)
}

/// Cities that landed on one spot may part in any direction.
fn direction(from: [f64; 2], to: [f64; 2]) -> [f64; 2] {
    let [dx, dy] = [0, 1].map(|axis| to[axis] - from[axis]);
    let apart = (dx * dx + dy * dy).sqrt();
    if apart > 1e-12 { [dx / apart, dy / apart] } else { [0.0, 1.0] }
}

/// The two leading eigenvectors of `-1/2 J d^2 J`, where J removes the mean, each times the root
/// of its eigenvalue.
fn classical(distances: &Distances) -> Vec<[f64; 2]> {
    let n = distances.cities();
    let square = |at: usize| distances.scaled(at / n, at % n) * distances.scaled(at / n, at % n);
    let squares: Vec<f64> = (0..n * n).map(square).collect();
    let mut random = Random::new(0, Stream::Cities);
    let mut found = vec![vec![1.0 / (n as f64).sqrt(); n]];
    let mut points = vec![[0.0; 2]; n];
    for axis in 0..2 {
        let start = (0..n).map(|_| random.unit() - 0.5).collect();
        let (mut vector, mut value) = leading(&squares, 0.0, &found, start);
        if value < 0.0 {
            // Distances far from Euclidean: shift the spectrum so that the positive end leads.
            let start = (0..n).map(|_| random.unit() - 0.5).collect();
            (vector, value) = leading(&squares, -value, &found, start);
        }
        for (point, part) in points.iter_mut().zip(&vector) {
            point[axis] = part * value.max(0.0).sqrt();
        }
        found.push(vector);
    }
    points
}

/// Power iteration on `-squares / 2 + shift`, at right angles to the vectors already `found`.
/// Returns a unit vector, or zeros if nothing is left, and its eigenvalue without the shift.
fn leading(
    squares: &[f64],
    shift: f64,
    found: &[Vec<f64>],
    mut vector: Vec<f64>,
) -> (Vec<f64>, f64) {
    let image = |vector: &[f64]| -> Vec<f64> {
        squares.chunks(vector.len()).map(|row| -0.5 * dot(row, vector)).collect()
    };
    for _ in 0..POWER_STEPS {
        vector = image(&vector).iter().zip(&vector).map(|(new, old)| new + shift * old).collect();
        for known in found {
            let along = dot(known, &vector);
            vector.iter_mut().zip(known).for_each(|(part, known)| *part -= along * known);
        }
        let norm = dot(&vector, &vector).sqrt();
        let factor = if norm > 1e-9 { 1.0 / norm } else { 0.0 };
        vector.iter_mut().for_each(|part| *part *= factor);
    }
    let value = dot(&vector, &image(&vector));
    (vector, value)
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

/// Guttman's transform, `p[x] = (1/n) sum_y d[x][y] (p[x] - p[y]) / |p[x] - p[y]|`, which never
/// raises the sum of squared errors in the distances.
fn refine(distances: &Distances, points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let n = points.len();
    let mut next = vec![[0.0; 2]; n];
    for x in 0..n {
        for y in 0..x {
            for (axis, part) in direction(points[y], points[x]).into_iter().enumerate() {
                let shove = part * distances.scaled(x, y) / n as f64;
                next[x][axis] += shove;
                next[y][axis] -= shove;
            }
        }
    }
    next
}

fn fit(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let values = |axis: usize| points.iter().map(move |point| point[axis]);
    let low = [0, 1].map(|axis| values(axis).fold(f64::MAX, f64::min));
    let high = [0, 1].map(|axis| values(axis).fold(f64::MIN, f64::max));
    let side = (high[0] - low[0]).max(high[1] - low[1]).max(1e-12);
    let place = |value: f64, axis: usize| 0.5 + (value - (low[axis] + high[axis]) / 2.0) / side;
    points.iter().map(|point| [0, 1].map(|axis| place(point[axis], axis).clamp(0.0, 1.0))).collect()
}

#[cfg(test)]
mod tests {
    use super::super::{Map, Metric};
    use super::*;

    #[test]
    fn a_flat_map_is_recovered_up_to_scale() {
        let line = (0..9).map(|k| [f64::from(k * k), 3.0]).collect();
        let maps =
            [Map::Random, Map::Circle, Map::Clusters, Map::Grid].map(|map| map.cities(25, 1));
        for cities in
            maps.into_iter().chain([line, Map::Random.cities(3, 1), Map::Random.cities(320, 1)])
        {
            let n = cities.len();
            let given = Distances::from_cities(&cities, Metric::Euclidean).unwrap();
            let drawn = Distances::from_cities(&layout(&given), Metric::Euclidean).unwrap();
            let tour = Vec::from_iter(0..n);
            let scale = drawn.length(&tour) / given.length(&tour);
            for (x, y) in (0..n * n).map(|at| (at / n, at % n)) {
                assert!((given.between(x, y) * scale - drawn.between(x, y)).abs() < 1e-3);
            }
        }
    }

    #[test]
    fn distances_that_fit_no_plane_still_get_separate_places() {
        let equal = |_, _| 1.0;
        let two_camps = |x: usize, y: usize| if (x + y) % 2 == 1 { 1.0 } else { 50.0 };
        for rule in [equal, two_camps] {
            let rows: Vec<Vec<f64>> =
                (0..8).map(|x| (0..8).map(|y| rule(x, y)).collect()).collect();
            let points = layout(&Distances::from_matrix(&rows).unwrap());
            assert!(points.iter().flatten().all(|value| (0.0..=1.0).contains(value)));
            assert!((0..8).all(|k| !points[..k].contains(&points[k])));
        }
    }
}
