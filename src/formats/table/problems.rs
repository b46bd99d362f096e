//! Tables that are read as graphs, QUBOs or Sudokus.

use super::frame::Frame;
use super::{Kind, Reading, Table};
use crate::error::Result;
use crate::formats::Data;
use crate::formats::problem::{self, Graph, Problem, Purpose, sudoku};

/// Reads text as a Sudoku, a graph, or the entries of a QUBO with one on each line.
pub(super) fn read(text: &str, kind: Kind) -> Result<Reading> {
    let mut notes = Vec::new();
    let problem = match kind {
        Kind::Sudoku => Problem::Sudoku(sudoku::read(text, &mut notes)?),
        Kind::Qubo => Problem::Graph(Graph {
            purpose: Some(Purpose::Qubo),
            ..problem::read_graph(text, &mut notes)?
        }),
        _ => Problem::Graph(problem::read_graph(text, &mut notes)?),
    };
    Ok(Reading::Clear(Table { data: Data::Problem(problem), kind, notes }))
}

/// The same for the rows of an array.
pub(super) fn read_rows(frame: &Frame, kind: Kind) -> Result<Reading> {
    read(&frame.rows.iter().map(|row| row.joined() + "\n").collect::<String>(), kind)
}

/// Reads text as the problem that is wanted, or that it plainly is. Other text goes to `as_table`,
/// and is a problem only if that refuses it.
pub(super) fn read_or(
    text: &str,
    kind: Option<Kind>,
    as_table: impl FnOnce() -> Result<Reading>,
) -> Result<Reading> {
    match kind {
        Some(kind @ (Kind::Graph | Kind::Sudoku)) => read(text, kind),
        Some(Kind::Qubo) if problem::is_graph(text) => read(text, Kind::Qubo),
        Some(Kind::Qubo) => as_table().or_else(|error| read(text, Kind::Qubo).map_err(|_| error)),
        Some(_) => as_table(),
        None if problem::is_graph(text) => read(text, Kind::Graph),
        None if sudoku::is_ruled(text) => read(text, Kind::Sudoku),
        None => match as_table() {
            Err(_) | Ok(Reading::Ambiguous(_)) if problem::may_be_graph(text) => {
                read(text, Kind::Graph)
            }
            Err(_) if sudoku::is_likely(text) => read(text, Kind::Sudoku),
            other => other,
        },
    }
}
