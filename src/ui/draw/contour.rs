//! Level curves of a function that is sampled on a square grid, by marching squares.

use super::surface::Point;

/// Short segments along which `samples` equals `level`. Their ends are shares of the grid's sides,
/// along a row and across the rows.
pub fn contour(samples: &[f64], level: f64) -> Vec<[Point; 2]> {
    let side = samples.len().isqrt();
    let mut segments = Vec::new();
    for (x, y) in (1..side).flat_map(|y| (1..side).map(move |x| (x, y))) {
        let corners = [(x - 1, y - 1), (x, y - 1), (x, y), (x - 1, y)];
        let mut crossings = (0..4).filter_map(|k| {
            let (from, to) = (corners[k], corners[(k + 1) % 4]);
            let [a, b] = [from, to].map(|(x, y)| samples[y * side + x] - level);
            let along = |from: usize, to: usize| {
                (from as f64 + (to as f64 - from as f64) * a / (a - b)) / (side - 1) as f64
            };
            ((a < 0.0) != (b < 0.0)).then(|| [along(from.0, to.0), along(from.1, to.1)])
        });
        while let Some(ends) = crossings.next().zip(crossings.next()) {
            segments.push(ends.into());
        }
    }
    segments
}
