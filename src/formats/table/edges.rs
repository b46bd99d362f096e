//! A list of edges, read as the weights or the distances between its vertices.

use std::collections::BTreeSet;

use super::frame::{Frame, Row};
use super::labels;
use super::sheet::Sheet;
use crate::error::{Error, Result};
use crate::formats::message::{counted, quote};
use crate::formats::{Data, Matrix, number};
use crate::limits::{self, at_most};

/// Headings of the two ends. Row i of a matrix leads into neuron i, so an edge `i, j` comes from j.
const ENDS: [(&str, &str); 6] = [
    ("from", "to"),
    ("source src", "target dst destination"),
    ("pre", "post"),
    ("j", "i"),
    ("u", "v"),
    ("node1 vertex1", "node2 vertex2"),
];
const WEIGHTS: &str = "weight weights w wij value strength";
const DISTANCES: &str = "distance dist length cost km miles";

#[derive(Clone, Copy)]
struct Columns {
    from: usize,
    to: usize,
    /// Without one, every edge has the weight 1.
    value: Option<usize>,
    are_distances: bool,
}

fn headed(frame: &Frame) -> Option<Columns> {
    let header = frame.header.as_ref().filter(|header| header.filled().count() <= 4)?;
    let find = |words| header.cells.iter().position(|cell| labels::has_word(&cell.text, words));
    let (from, to) = ENDS.into_iter().find_map(|(from, to)| find(from).zip(find(to)))?;
    let third = (from.max(to) + 1..header.cells.len()).next();
    let value = find(WEIGHTS).or(find(DISTANCES)).or(third);
    let are_distances = value.is_some() && value == find(DISTANCES);
    // Neurons may be called u, v and w too, so letters count only with an end that is no state.
    let is_vertex = |text| !matches!(number::parse(text, '.'), Some(..=1.0));
    let is_plain = header.text(from).len() > 1
        || frame.rows.iter().all(|row| row.text(from) != row.text(to))
            && frame.rows.iter().any(|row| is_vertex(row.text(from)) || is_vertex(row.text(to)));
    (from != to && is_plain).then_some(Columns { from, to, value, are_distances })
}

pub(super) fn are_headed(frame: &Frame) -> bool {
    !frame.is_labelled_on_both_sides() && headed(frame).is_some()
}

/// Whether two columns pair vertices that are numbered without a gap, each pair once.
pub(super) fn are_likely(sheet: &Sheet) -> bool {
    if sheet.width() != 3 || sheet.height() < 3 {
        return false;
    }
    let (mut pairs, mut vertices) = (BTreeSet::new(), BTreeSet::new());
    let is_new_pair = |row: &Vec<f64>| {
        let (a, b) = (row[0].min(row[1]), row[0].max(row[1]));
        vertices.extend([a as u64, b as u64]);
        a >= 0.0 && a < b && a.fract() + b.fract() == 0.0 && pairs.insert((a as u64, b as u64))
    };
    sheet.values.iter().all(is_new_pair)
        && labels::counts_up(vertices.iter().map(|&vertex| vertex as f64), 3)
}

/// An edge counts both ways, unless some pair is listed both ways.
pub(super) fn read(frame: &mut Frame) -> Result<Data> {
    let width = frame.rows[0].cells.len();
    let plain = Columns { from: 0, to: 1, value: (width > 2).then_some(2), are_distances: false };
    let columns = headed(frame).unwrap_or(plain);
    let last = columns.from.max(columns.to).max(columns.value.unwrap_or(0));
    let widest = frame.header.as_ref().map_or(0, |header| header.cells.len()).max(last + 1);
    let (names, first) = vertices(frame, columns)?;
    let mut matrix = vec![vec![None; names.len()]; names.len()];
    for row in &frame.rows {
        if row.cells.len() > widest {
            let fix = "Give each edge as from, to, weight";
            return Err(Error::new(row.place(widest), "an edge has no use for this cell", fix));
        }
        let vertex = |column| match (first, whole(row, column)) {
            (Some(first), Some(number)) => number - first,
            _ => names.iter().position(|name| name == row.text(column)).unwrap_or(0),
        };
        let value = columns.value.map_or(Ok(1.0), |column| {
            let text = row.text(column);
            number::parse_typed(text).ok_or_else(|| number::refusal(row.place(column), text))
        })?;
        if matrix[vertex(columns.to)][vertex(columns.from)].replace(value).is_some() {
            let cause = format!("the edge {} is listed twice", quote(&row.joined()));
            return Err(Error::new(format!("line {}", row.line), cause, "List it once"));
        }
    }
    let size = names.len();
    let pairs = || (0..size).flat_map(|i| (0..i).map(move |j| (i, j)));
    let is_directed = pairs().any(|(i, j)| matrix[i][j].and(matrix[j][i]).is_some());
    let mirrors = !is_directed || columns.are_distances;
    let entry = |i: usize, j: usize| matrix[i][j].or(matrix[j][i].filter(|_| mirrors));
    let is_odd = |&(i, j): &(usize, usize)| {
        !entry(i, j).is_some_and(|distance| distance >= 0.0 && entry(j, i) == Some(distance))
    };
    if let Some((i, j)) = pairs().find(|pair| columns.are_distances && is_odd(pair)) {
        let place = format!("the distance from {} to {}", quote(&names[j]), quote(&names[i]));
        let cause = "it is missing, negative or not the same both ways";
        return Err(Error::new(place, cause, "Give one distance for every pair"));
    }
    let (edges, ways) =
        (counted(frame.rows.len(), "edge"), if mirrors { "both ways" } else { "one way" });
    let numbering = first.map_or(String::new(), |first| format!(", numbered from {first}"));
    frame
        .notes
        .push(format!("Read {edges} between {size} vertices{numbering}. Each counts {ways}."));
    let rows = (0..size).map(|i| (0..size).map(|j| entry(i, j).unwrap_or(0.0)).collect()).collect();
    let names = if first.is_some() { Vec::new() } else { names };
    let matrix = Matrix { rows, names, ..Matrix::default() };
    Ok(if columns.are_distances { Data::Distances(matrix) } else { Data::Weights(matrix) })
}

fn whole(row: &Row, column: usize) -> Option<usize> {
    let number = number::parse(row.text(column), '.');
    number.filter(|it| *it >= 0.0 && it.fract() == 0.0).map(|it| it as usize)
}

/// The vertices' names, in order. If they are numbers, the first is 0 or 1, and is given too.
fn vertices(
    frame: &Frame,
    Columns { from, to, .. }: Columns,
) -> Result<(Vec<String>, Option<usize>)> {
    let ends = || frame.rows.iter().flat_map(|row| [(row, from.min(to)), (row, from.max(to))]);
    let check = |count: usize| {
        at_most("the edges", count, limits::WRITTEN_MATRIX_NEURONS, "vertices", "Use fewer")
    };
    let is_numbered =
        ends().filter_map(|(row, column)| whole(row, column)).count() > frame.rows.len();
    let is_faulty = |&(row, column): &(&Row, usize)| {
        row.text(column).is_empty() || is_numbered && whole(row, column).is_none()
    };
    if let Some((row, column)) = ends().find(is_faulty) {
        let cause = format!("{} is not a vertex", quote(row.text(column)));
        return Err(Error::new(row.place(column), cause, "Number the vertices, or name them all"));
    }
    if is_numbered {
        let numbers = || ends().filter_map(|(row, column)| whole(row, column));
        let (first, last) = (numbers().min().unwrap_or(0).min(1), numbers().max().unwrap_or(0));
        check((last - first).saturating_add(1))?;
        return Ok(((first..=last).map(|number| number.to_string()).collect(), Some(first)));
    }
    let mut names: Vec<String> = Vec::new();
    for (row, column) in ends() {
        if !names.iter().any(|name| name == row.text(column)) {
            names.push(row.text(column).to_owned());
            check(names.len())?;
        }
    }
    Ok((names, None))
}
