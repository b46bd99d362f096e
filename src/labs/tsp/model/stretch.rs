//! What one cooling works on, with gamma and the range of beta fitted to it by general rules.

use super::distances::Distances;
use crate::math::floats::Matrix;

/// A city's distance to itself, in units of its spacing. No valid tour pays it, but at zero a
/// city would gain by smearing itself over neighbouring stops.
const SELF_DISTANCE: f64 = 0.8;
/// The same for going along a path and straight back.
const TURNING_DISTANCE: f64 = 1.5;
/// Beta ends where the mean spacing costs this much in the exponent.
const COLD: f64 = 5.0;
/// Bounds on the last beta. The upper one keeps the exponents within the precision of `f32`.
const LAST_BETA: (f64, f64) = (4.0, 600.0);

/// Some paths, to be put in order: round a ring, or between two cities that stay where they are.
/// A path is given by its two end cities, and a single city is a path whose ends are the same.
///
/// Each path has a column of neurons. One with two ends has a second column for being walked
/// backwards; those columns come last, from the start of a new vector.
///
/// A path's *spacing* is the mean distance to its two nearest neighbours here. Gamma follows it,
/// because one value for all would freeze the crowded parts of a map too early and leave the
/// empty parts undecided.
#[derive(Clone, Debug)]
pub struct Stretch {
    pub size: usize,
    /// How many paths have two ends.
    pub two_way: usize,
    /// One row: 1 in the columns that are in use.
    pub used: Matrix,
    /// The scaled distance that is 1 in the fields below.
    pub unit: f64,
    /// From where the row's path is left to where the column's is entered.
    pub distances: Matrix,
    /// Their transpose, unless they are symmetric.
    pub transposed: Option<Matrix>,
    /// Two rows: the distances to the fixed cities before and after. `None` for a ring.
    pub ends: Option<Matrix>,
    /// One row: how strongly each column's neurons excite themselves.
    pub gamma: Matrix,
    pub last_beta: f32,
}

/// A path, walked in one direction.
#[derive(Clone, Copy)]
struct Walk {
    path: usize,
    column: usize,
    entry: usize,
    exit: usize,
}

/// The column in which a path is walked backwards, among `size` paths.
pub fn backward_column(size: usize, path: usize) -> usize {
    size.next_multiple_of(4) + path
}

impl Stretch {
    /// There must be at least three `cities`.
    pub fn new(map: &Distances, cities: &[usize], ends: Option<[usize; 2]>, gamma: f32) -> Self {
        let paths: Vec<[usize; 2]> = cities.iter().map(|&city| [city; 2]).collect();
        Self::of_paths(&|x, y| map.scaled(x, y), &paths, ends, gamma)
    }

    /// There must be at least three `paths`, and those with two ends must come first.
    pub fn of_paths(
        between: &dyn Fn(usize, usize) -> f64,
        paths: &[[usize; 2]],
        ends: Option<[usize; 2]>,
        gamma: f32,
    ) -> Self {
        let (size, walks) = (paths.len(), walks(paths));
        let (two_way, columns) = (walks.len() - size, walks[walks.len() - 1].column + 1);
        let (table, spacings) = table(between, &walks, size);
        let unit = critical_temperature(&table, walks.len()).max(1e-15);
        // Only a matrix that breaks the triangle inequality comes near the cap.
        let rescale = |distance: f64| (distance / unit).min(1e4) as f32;
        let by_column = |rows: usize, value: &dyn Fn(usize, &Walk) -> f32| {
            let mut matrix = Matrix::zeros(rows, columns);
            for row in 0..rows {
                walks.iter().for_each(|walk| matrix.cells_mut(row)[walk.column] = value(row, walk));
            }
            matrix
        };
        let ends = ends.map(|ends| {
            // Every order pays the least of them, and leaving it in would cost precision.
            let least = ends
                .map(|end| walks.iter().map(|to| between(end, to.entry)).fold(f64::MAX, f64::min));
            by_column(2, &|row, walk| {
                rescale(between(ends[row], [walk.entry, walk.exit][row]) - least[row])
            })
        });
        let mut distances = Matrix::zeros(columns, columns);
        for (from, row) in walks.iter().zip(table.chunks(walks.len())) {
            let cells = distances.cells_mut(from.column);
            walks.iter().zip(row).for_each(|(to, &distance)| cells[to.column] = rescale(distance));
        }
        // Where all the cities coincide there is nothing for beta to decide.
        let most = if unit > 1e-15 { LAST_BETA.1 } else { LAST_BETA.0 };
        let mean_spacing = (spacings.iter().sum::<f64>() / size as f64 / unit).max(1e-9);
        Self {
            size,
            two_way,
            used: by_column(1, &|_, _| 1.0),
            unit,
            transposed: (two_way > 0)
                .then(|| Matrix::square(columns, |row, column| distances.cells(column)[row])),
            distances,
            ends,
            gamma: by_column(1, &|_, walk| gamma * rescale(spacings[walk.path])),
            last_beta: (COLD / mean_spacing).clamp(LAST_BETA.0, most) as f32,
        }
    }

    pub fn columns(&self) -> usize {
        self.used.cells(0).len()
    }
}

/// Every path forwards, and then those with two ends backwards.
fn walks(paths: &[[usize; 2]]) -> Vec<Walk> {
    let forward =
        |(path, &[entry, exit]): (usize, &[usize; 2])| Walk { path, column: path, entry, exit };
    let backward = |Walk { path, entry, exit, .. }| {
        let column = backward_column(paths.len(), path);
        (entry != exit).then_some(Walk { path, column, entry: exit, exit: entry })
    };
    let forwards = paths.iter().enumerate().map(forward);
    forwards.clone().chain(forwards.map_while(backward)).collect()
}

/// The distances from each walk to each, row by row, and the spacing of each path.
fn table(
    between: &dyn Fn(usize, usize) -> f64,
    walks: &[Walk],
    size: usize,
) -> (Vec<f64>, Vec<f64>) {
    let count = walks.len();
    let reverse = |k: usize| match k.checked_sub(size) {
        Some(forward) => forward,
        None if size + k < count => size + k,
        None => k,
    };
    let mut table = vec![0.0; count * count];
    for x in 0..count {
        for y in 0..x {
            let distance = between(walks[x].entry, walks[y].entry);
            (table[reverse(x) * count + y], table[reverse(y) * count + x]) = (distance, distance);
        }
    }
    let at_exit = |x: usize| {
        let others = (0..count).filter(|&y| walks[y].path != walks[x].path);
        mean_of_least_two(others.map(|y| table[x * count + y]))
    };
    let spacings: Vec<f64> = (0..size).map(|x| (at_exit(x) + at_exit(reverse(x))) / 2.0).collect();
    for (x, walk) in walks.iter().enumerate() {
        let (spacing, row) = (spacings[walk.path], &mut table[x * count..]);
        row[x] = row[x].max(SELF_DISTANCE * spacing);
        if reverse(x) != x {
            row[reverse(x)] = TURNING_DISTANCE * spacing;
        }
    }
    (table, spacings)
}

fn mean_of_least_two(distances: impl Iterator<Item = f64>) -> f64 {
    let (nearest, second) = distances.fold((f64::MAX, f64::MAX), |(nearest, second), distance| {
        (nearest.min(distance), second.min(nearest.max(distance)))
    });
    (nearest + second) / 2.0
}

/// A ripple on the uniform state `V = 1/size` grows once `2 beta lambda / size > 1`, where lambda
/// is the largest eigenvalue in size of the distances with their row and column means removed.
/// The root of the sum of their squares is a close upper bound on lambda, and costs only O(n^2).
fn critical_temperature(table: &[f64], count: usize) -> f64 {
    let size = count as f64;
    let row_means: Vec<f64> =
        table.chunks(count).map(|row| row.iter().sum::<f64>() / size).collect();
    let column_mean = |column| table[column..].iter().step_by(count).sum::<f64>() / size;
    let column_means: Vec<f64> = (0..count).map(column_mean).collect();
    let mean = row_means.iter().sum::<f64>() / size;
    let mut squares = 0.0;
    for (row, row_mean) in table.chunks(count).zip(&row_means) {
        for (distance, column_mean) in row.iter().zip(&column_means) {
            let centred = distance - row_mean - column_mean + mean;
            squares += centred * centred;
        }
    }
    2.0 * squares.sqrt() / size
}
