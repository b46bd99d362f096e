//! The groups of neurons that each puzzle constrains.

use super::problem::Link;

type Groups = Vec<Vec<u32>>;

/// `count` groups of `size` neurons, where `neuron(g, k)` is the kth of group g.
fn groups(count: usize, size: usize, neuron: impl Fn(usize, usize) -> usize) -> Groups {
    (0..count).map(|group| (0..size).map(|k| neuron(group, k) as u32).collect()).collect()
}

/// Runs of neighbouring neurons: a board's rows, a square's digits or a vertex's colours.
pub fn runs(count: usize, size: usize) -> Groups {
    groups(count, size, |group, k| group * size + k)
}

pub fn columns(size: usize) -> Groups {
    groups(size, size, |column, row| row * size + column)
}

/// Those of two squares or more, in both directions.
pub fn diagonals(size: usize) -> Groups {
    let mut lines = vec![Vec::new(); 4 * size];
    for square in 0..size * size {
        let (row, column) = (square / size, square % size);
        lines[row + column].push(square as u32);
        lines[3 * size + row - column].push(square as u32);
    }
    lines.retain(|line| line.len() > 1);
    lines
}

/// Nine squares of a Sudoku that hold each digit once.
#[derive(Clone, Copy)]
pub enum Unit {
    Row,
    Column,
    Box,
}

impl Unit {
    /// The kth square of the unit with this number.
    fn square(self, unit: usize, k: usize) -> usize {
        match self {
            Self::Row => 9 * unit + k,
            Self::Column => 9 * k + unit,
            Self::Box => 9 * (unit / 3 * 3 + k / 3) + unit % 3 * 3 + k % 3,
        }
    }

    /// Group 9 u + d has the neurons of digit d + 1 in unit u.
    pub fn groups(self) -> Groups {
        groups(81, 9, |group, k| 9 * self.square(group / 9, k) + group % 9)
    }
}

/// The neurons of a Sudoku that share a square, row, column or box with one of the `givens`.
pub fn clashing(givens: &[u32]) -> Vec<u32> {
    let units = [Unit::Row, Unit::Column, Unit::Box].into_iter().flat_map(Unit::groups);
    let mut clashes = [false; 729];
    for group in units.chain(runs(81, 9)).filter(|group| group.iter().any(|it| givens.contains(it)))
    {
        group.iter().for_each(|&neuron| clashes[neuron as usize] = !givens.contains(&neuron));
    }
    (0..729).filter(|&neuron| clashes[neuron as usize]).collect()
}

/// For each edge and colour, that colour at both ends. An edge that is given twice counts once.
pub fn edge_colours(edges: &[Link], colours: usize) -> Groups {
    let mut ends: Vec<[u32; 2]> = edges.iter().map(|&(a, b, _)| [a.min(b), a.max(b)]).collect();
    ends.sort_unstable();
    ends.dedup();
    groups(ends.len() * colours, 2, |group, k| {
        ends[group / colours][k] as usize * colours + group % colours
    })
}
