//! Graphs with one edge on each line, with or without a first line of counts; and adjacency matrices.

use std::collections::BTreeMap;

use super::headings;
use super::lines::{Line, lines};
use super::{Graph, Purpose};
use crate::error::{Error, Result};
use crate::formats::csv;
use crate::formats::message::quote;
use crate::limits;

/// The shape of a file is told from this many of its first lines.
const SAMPLE: usize = 8;

fn is_matrix_market(text: &str) -> bool {
    text.starts_with("%%MatrixMarket matrix coordinate")
}

/// The numbers of vertices and of edges, if the first line gives them. A first line that may be an
/// edge like the others gives them only if they are right.
fn counts(text: &str) -> Option<[usize; 2]> {
    let mut all = lines(text);
    let first = all.next()?;
    if is_matrix_market(text) {
        return Some([first.whole(0)?.max(first.whole(1)?), first.whole(2)?]);
    }
    let [vertices, edges] = [first.whole(0)?, first.whole(1).filter(|_| first.cells.len() == 2)?];
    let is_edge = |line: &Line| (0..2).all(|end| line.whole(end).is_some_and(|it| it <= vertices));
    let mut all = all.peekable();
    let is_counted = match all.peek()?.cells.len() {
        // "10 3" may also give the size of a table.
        3 if edges > 3 => all.take(SAMPLE).any(|line| is_edge(&line)),
        2 | 3 => all.try_fold(0, |count, line| is_edge(&line).then_some(count + 1)) == Some(edges),
        _ => false,
    };
    is_counted.then_some([vertices, edges])
}

pub fn is_gset(text: &str) -> bool {
    let is_edge = |line: Line| line.cells.len() == 3 && line.whole(0) != line.whole(1);
    !is_matrix_market(text) && lines(text).nth(1).is_some_and(is_edge) && counts(text).is_some()
}

/// Whether it has the marks of NetworkX or Matrix Market, or more vertices than a matrix may have.
pub fn is_likely(text: &str) -> bool {
    let mut opening = text.lines().take(SAMPLE);
    let is_marked =
        opening.any(|line| line.trim_end().ends_with(" {}") || line.contains(" {'weight':"));
    let has_edges = lines(text)
        .next()
        .is_some_and(|first| headings::are_known(&first) || first.cells.len() == 3);
    let is_large = |graph: Graph| {
        graph.vertices > limits::WRITTEN_MATRIX_NEURONS && graph.edges.len() > graph.vertices / 2
    };
    let is_numbered =
        || lines(text).skip(1).take(SAMPLE).all(|line| line.whole(0).and(line.whole(1)).is_some());
    is_marked
        || is_matrix_market(text)
        || has_edges && is_numbered() && read(text, &mut Vec::new()).is_ok_and(is_large)
}

pub fn read(text: &str, notes: &mut Vec<String>) -> Result<Graph> {
    let mut graph = match counts(text) {
        Some(counts) => counted(text, counts)?,
        None => adjacency(text).map_or_else(|| listed(text, notes), Ok)?,
    };
    // With loops it may be the entries of a QUBO, which all count.
    if graph.purpose.is_none() && graph.edges.iter().all(|edge| edge.0 != edge.1) {
        graph.merge_reversed(notes);
    }
    Ok(graph)
}

fn check_width(line: &Line, most: usize) -> Result<()> {
    if (2..=most).contains(&line.cells.len()) {
        return Ok(());
    }
    let cause = format!("{} is not an edge", quote(&line.cells.join(" ")));
    Err(Error::new(
        format!("line {}", line.number),
        cause,
        "Give two vertices, and then perhaps a weight",
    ))
}

fn counted(text: &str, [vertices, stated]: [usize; 2]) -> Result<Graph> {
    let header = lines(text).next().expect("it has the counts");
    header.check_size(vertices, stated)?;
    let rows = || lines(text).skip(1).take(limits::EDGES + 1);
    let first = usize::from(!rows().any(|line| line.cells.iter().take(2).any(|&end| end == "0")));
    let edge = |line: Line| {
        check_width(&line, 3)?;
        Ok((line.vertex(0, first, vertices)?, line.vertex(1, first, vertices)?, line.weight(2)?))
    };
    let edges = rows().map(edge).collect::<Result<Vec<_>>>()?;
    if edges.len() != stated {
        return Err(header.miscount(stated, edges.len()));
    }
    Ok(Graph { vertices, edges, names: Vec::new(), purpose: is_gset(text).then_some(Purpose::Cut) })
}

/// A symmetric square of numbers that are not negative, with a zero diagonal.
fn adjacency(text: &str) -> Option<Graph> {
    let side = lines(text).next()?.cells.len();
    let numbers = |line: Line| {
        let row =
            (0..line.cells.len()).map(|column| line.weight(column).ok().filter(|it| *it >= 0.0));
        row.collect::<Option<Vec<f64>>>().filter(|row| row.len() == side)
    };
    let most = Some(side + 1).filter(|_| (3..=limits::WRITTEN_MATRIX_NEURONS).contains(&side))?;
    let rows: Vec<_> = lines(text).take(most).map(numbers).collect::<Option<_>>()?;
    let pairs = || (0..side).flat_map(|j| (0..=j).map(move |i| (i, j)));
    let fits = |(i, j): (usize, usize)| rows[i][j] == if i == j { 0.0 } else { rows[j][i] };
    (rows.len() == side && pairs().all(fits)).then(|| {
        let edges =
            pairs().map(|(i, j)| (i as u32, j as u32, rows[i][j])).filter(|edge| edge.2 != 0.0);
        Graph { vertices: side, edges: edges.collect(), ..Graph::default() }
    })
}

/// Vertices are numbered from 0 or 1, or else named.
fn listed(text: &str, notes: &mut Vec<String>) -> Result<Graph> {
    let mut rows = Vec::new();
    for line in lines(text) {
        line.check_size(0, rows.len())?;
        rows.push(line);
    }
    headings::take(&mut rows, notes)?;
    rows.iter().try_for_each(|row| check_width(row, 3))?;
    let Some(last) = rows.last() else {
        return Err(Error::new("line 1", "no edge was found", "Give two vertices on each line"));
    };
    let ends = || rows.iter().flat_map(|row| [(row, 0), (row, 1)]);
    let is_numbered = ends().filter(|&(row, column)| !row.is_word(column)).count() >= rows.len();
    let is_faulty = |&(row, column): &(&Line, usize)| {
        row.text(column).is_empty() || is_numbered && row.whole(column).is_none()
    };
    if let Some((row, column)) = ends().find(is_faulty) {
        let cause = format!("{} is not a vertex", quote(row.text(column)));
        return Err(Error::new(row.place(column), cause, "Number the vertices, or name them all"));
    }
    let numbers = || ends().filter_map(|(row, column)| row.whole(column));
    let (first, highest) = (numbers().min().unwrap_or(0).min(1), numbers().max().unwrap_or(0));
    let mut graph = Graph::default();
    // Numbers with wide gaps, such as postcodes, are names.
    let indices: Vec<u32> = if is_numbered && highest < 4 * rows.len() + 100 {
        graph.vertices = highest + 1 - first;
        notes.extend(
            (first == 0)
                .then(|| "The file numbers vertices from 0, and the page from 1.".to_owned()),
        );
        numbers().map(|number| (number - first) as u32).collect()
    } else {
        let mut known = BTreeMap::new();
        let index = |(row, column): (&Line, usize)| {
            let name = row.text(column);
            *known.entry(name.to_owned()).or_insert_with(|| {
                graph
                    .names
                    .push(csv::unguard(name).chars().take(limits::NAME_CHARACTERS).collect());
                graph.vertices += 1;
                graph.vertices as u32 - 1
            })
        };
        ends().map(index).collect()
    };
    last.check_size(graph.vertices, rows.len())?;
    let edge = |(row, ends): (&Line, &[u32])| Ok((ends[0], ends[1], row.weight(2)?));
    Ok(Graph {
        edges: rows.iter().zip(indices.chunks(2)).map(edge).collect::<Result<_>>()?,
        ..graph
    })
}
