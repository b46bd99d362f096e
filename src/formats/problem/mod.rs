//! Graphs, QUBOs and Sudokus.

mod dimacs;
mod edge_list;
mod headings;
mod lines;
pub mod sudoku;

use super::text;
use crate::error::Result;

#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    Graph(Graph),
    /// A square matrix, row by row.
    Qubo(Vec<f64>),
    /// 0 is an empty square.
    Sudoku([u8; 81]),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    pub vertices: usize,
    /// The two ends, from 0, and the weight.
    pub edges: Vec<(u32, u32, f64)>,
    /// One for each vertex, or none at all.
    pub names: Vec<String>,
    /// What files of its format are made for.
    pub purpose: Option<Purpose>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    Cut,
    Colouring,
    /// The edges are entries of Q.
    Qubo,
}

/// Whether the text is a DIMACS or a G-set file, which can be nothing but a graph.
pub fn is_graph(text: &str) -> bool {
    dimacs::is_dimacs(text) || edge_list::is_gset(text)
}

/// Whether text that can't be read as any other table looks like a list of edges.
pub fn may_be_graph(text: &str) -> bool {
    edge_list::is_likely(text)
}

/// Reads a DIMACS, G-set or Matrix Market file, a list of edges, or an adjacency matrix. What was
/// skipped or assumed is added to `notes`.
pub fn read_graph(text: &str, notes: &mut Vec<String>) -> Result<Graph> {
    let text = text::tidy(text);
    if dimacs::is_dimacs(&text) {
        dimacs::read(&text, notes)
    } else {
        edge_list::read(&text, notes)
    }
}

impl Graph {
    /// Of an edge that is listed both ways with one weight, drops the second.
    fn merge_reversed(&mut self, notes: &mut Vec<String>) {
        let key = |i: u32, j: u32, weight: f64| (i, j, weight.to_bits());
        let mut rising: Vec<_> =
            self.edges.iter().filter(|it| it.0 < it.1).map(|it| key(it.0, it.1, it.2)).collect();
        rising.sort_unstable();
        let before = self.edges.len();
        self.edges.retain(|&(i, j, weight)| rising.binary_search(&key(j, i, weight)).is_err());
        if self.edges.len() < before {
            notes.push("An edge that is listed both ways counts once.".to_owned());
        }
    }
}
