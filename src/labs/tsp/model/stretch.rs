//! What one cooling works on, with gamma and the range of beta fitted to it by general rules.

use super::distances::Distances;
use crate::math::floats::Matrix;

/// A city's distance to itself, in units of its spacing. No valid tour pays it, but at zero a
/// city would gain by smearing itself over neighbouring stops.
const SELF_DISTANCE: f64 = 0.8;
/// Beta ends where the mean spacing costs this much in the exponent.
const COLD: f64 = 5.0;
/// Bounds on the last beta. The upper one keeps the exponents within the precision of `f32`.
const LAST_BETA: (f64, f64) = (4.0, 600.0);

/// Some cities, to be put in order: round a ring, or between two cities that stay where they are.
///
/// A city's *spacing* is the mean distance to its two nearest neighbours here. Gamma follows it,
/// because one value for all would freeze the crowded parts of a map too early and leave the
/// empty parts undecided.
#[derive(Clone, Debug)]
pub struct Stretch {
    pub size: usize,
    /// The scaled distance that is 1 in the fields below.
    pub unit: f64,
    pub distances: Matrix,
    /// Two rows: the distances to the fixed cities before and after. `None` for a ring.
    pub ends: Option<Matrix>,
    /// One row: how strongly each city's neurons excite themselves.
    pub gamma: Matrix,
    pub last_beta: f32,
}

impl Stretch {
    /// There must be at least three `cities`.
    pub fn new(map: &Distances, cities: &[usize], ends: Option<[usize; 2]>, gamma: f32) -> Self {
        let size = cities.len();
        let mut table: Vec<Vec<f64>> =
            cities.iter().map(|&x| cities.iter().map(|&y| map.scaled(x, y)).collect()).collect();
        let spacings: Vec<f64> = (0..size).map(|x| spacing(&table[x], x)).collect();
        for (x, row) in table.iter_mut().enumerate() {
            row[x] = SELF_DISTANCE * spacings[x];
        }
        let unit = critical_temperature(&table).max(1e-15);
        // Only a matrix that breaks the triangle inequality comes near the cap.
        let rescale = |distance: f64| (distance / unit).min(1e4) as f32;
        let ends = ends.map(|ends| {
            let mut rows = Matrix::zeros(2, size);
            for (row, end) in ends.into_iter().enumerate() {
                // Every order pays the least of them, and leaving it in would cost precision.
                let least = cities.iter().map(|&x| map.scaled(end, x)).fold(f64::MAX, f64::min);
                for (cell, &x) in rows.cells_mut(row).iter_mut().zip(cities) {
                    *cell = rescale(map.scaled(end, x) - least);
                }
            }
            rows
        });
        let mut gammas = Matrix::zeros(1, size);
        for (cell, &spacing) in gammas.cells_mut(0).iter_mut().zip(&spacings) {
            *cell = gamma * rescale(spacing);
        }
        // Where all the cities coincide there is nothing for beta to decide.
        let most = if unit > 1e-15 { LAST_BETA.1 } else { LAST_BETA.0 };
        let mean_spacing = (spacings.iter().sum::<f64>() / size as f64 / unit).max(1e-9);
        Self {
            size,
            unit,
            distances: Matrix::square(size, |x, y| rescale(table[x][y])),
            ends,
            gamma: gammas,
            last_beta: (COLD / mean_spacing).clamp(LAST_BETA.0, most) as f32,
        }
    }
}

fn spacing(distances: &[f64], own: usize) -> f64 {
    let others = distances.iter().enumerate().filter(|&(city, _)| city != own);
    let (nearest, second) =
        others.fold((f64::MAX, f64::MAX), |(nearest, second), (_, &distance)| {
            (nearest.min(distance), second.min(nearest.max(distance)))
        });
    (nearest + second) / 2.0
}

/// A ripple on the uniform state `V = 1/size` grows once `2 beta lambda / size > 1`, where lambda
/// is the largest eigenvalue in size of the distances with their row and column means removed.
/// The root of the sum of their squares is a close upper bound on lambda, and costs only O(n^2).
fn critical_temperature(table: &[Vec<f64>]) -> f64 {
    let size = table.len() as f64;
    let means: Vec<f64> = table.iter().map(|row| row.iter().sum::<f64>() / size).collect();
    let mean = means.iter().sum::<f64>() / size;
    let mut squares = 0.0;
    for (row, row_mean) in table.iter().zip(&means) {
        for (distance, column_mean) in row.iter().zip(&means) {
            let centred = distance - row_mean - column_mean + mean;
            squares += centred * centred;
        }
    }
    2.0 * squares.sqrt() / size
}
