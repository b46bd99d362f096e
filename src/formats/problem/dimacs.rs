//! DIMACS graphs (`p edge`, then `e i j`), and QUBOs in qbsolv's form of that format (`p qubo`).

use super::lines::{Line, lines};
use super::{Graph, Purpose};
use crate::error::{Error, Result};
use crate::formats::message::quote;

const FORMATS: [&str; 5] = ["edge", "edges", "col", "cut", "qubo"];

fn statements(text: &str) -> impl Iterator<Item = Line<'_>> {
    // Some comments have commas, or no space after their mark.
    lines(text).filter(|line| !line.cells[0].starts_with(['c', 'C']))
}

pub fn is_dimacs(text: &str) -> bool {
    statements(text).next().is_some_and(|line| {
        line.cells[0] == "p" && FORMATS.contains(&line.text(1).to_ascii_lowercase().as_str())
    })
}

pub fn read(text: &str, notes: &mut Vec<String>) -> Result<Graph> {
    let mut lines = statements(text);
    let header = lines.next().expect("it is a DIMACS file");
    let is_qubo = header.text(1).eq_ignore_ascii_case("qubo");
    let count = |column: usize| {
        let fix =
            "Write it as \"p edge VERTICES EDGES\" or \"p qubo 0 VARIABLES DIAGONALS COUPLERS\"";
        header
            .whole(column)
            .ok_or_else(|| Error::new(header.place(column), "a count is missing", fix))
    };
    let (vertices, stated) = match is_qubo {
        true => (count(3)?, count(4)?.saturating_add(count(5)?)),
        false => (count(2)?, count(3)?),
    };
    header.check_size(vertices, stated)?;
    let mut graph = Graph { vertices, ..Graph::default() };
    // An edge's line has an "e" before its ends, which count from 1.
    let first = usize::from(!is_qubo);
    for line in lines.filter(|line| line.cells[0] != "n") {
        if !is_qubo && line.cells[0] != "e" {
            let cause = format!("{} starts no line of a DIMACS graph", quote(line.cells[0]));
            return Err(Error::new(
                line.place(0),
                cause,
                "Start an edge with e, and a comment with c",
            ));
        }
        let end = |column| line.vertex(first + column, first, vertices);
        graph.edges.push((end(0)?, end(1)?, line.weight(first + 2)?));
        line.check_size(vertices, graph.edges.len())?;
    }
    // Some of the published graphs count each edge twice.
    let found = graph.edges.len();
    if found < stated && 2 * found != stated {
        return Err(header.miscount(stated, found));
    }
    let is_cut = header.text(1) == "cut" || graph.edges.iter().any(|edge| edge.2 != 1.0);
    let purpose = if is_qubo {
        Purpose::Qubo
    } else if is_cut {
        Purpose::Cut
    } else {
        Purpose::Colouring
    };
    if !is_qubo {
        graph.edges.retain(|edge| edge.0 != edge.1);
        if graph.edges.len() < found {
            notes.push("Edges from a vertex to itself were left out.".to_owned());
        }
        graph.merge_reversed(notes);
    }
    Ok(Graph { purpose: Some(purpose), ..graph })
}
