//! From a graph, a QUBO or a Sudoku in a file to a scene.

use super::limits::COLOURS;
use super::settings::{OptimiseSettings, ProblemKind};
use crate::formats::problem::{Graph, Problem, Purpose};

/// A graph that does not say what it is for takes the problem that is open, if that is on a graph.
pub fn open(problem: &Problem, present: Option<&OptimiseSettings>) -> OptimiseSettings {
    let mut scene = OptimiseSettings::default();
    match problem {
        Problem::Sudoku(grid) => (scene.problem, scene.grid) = (ProblemKind::Sudoku, *grid),
        Problem::Qubo(matrix) => {
            (scene.problem, scene.matrix) = (ProblemKind::Qubo, Some(matrix[..].into()))
        }
        Problem::Graph(Graph { vertices, edges, names, purpose }) => {
            let is_colouring = present.is_some_and(|it| it.problem == ProblemKind::Colouring);
            (scene.vertices, scene.edges, scene.names) =
                (*vertices, edges[..].into(), names.clone());
            scene.problem = match purpose {
                Some(Purpose::Qubo) => ProblemKind::Qubo,
                Some(Purpose::Colouring) => ProblemKind::Colouring,
                None if is_colouring => ProblemKind::Colouring,
                _ => ProblemKind::MaxCut,
            };
            if scene.problem == ProblemKind::Colouring {
                scene.edges = edges.iter().copied().filter(|edge| edge.0 != edge.1).collect();
                scene.colours = enough_colours(&scene).min(COLOURS);
            }
        }
    }
    scene
}

/// A number of colours that is sure to be enough: as many as are used when each vertex in turn
/// takes the first colour that its earlier neighbours lack. Those colours are not kept.
fn enough_colours(scene: &OptimiseSettings) -> usize {
    let mut earlier = vec![Vec::new(); scene.vertices];
    scene.edges.iter().for_each(|&(i, j, _)| earlier[i.max(j) as usize].push(i.min(j) as usize));
    let mut colours = vec![0; scene.vertices];
    for (vertex, neighbours) in earlier.iter().enumerate() {
        let mut taken = vec![false; scene.vertices.min(COLOURS) + 1];
        neighbours.iter().for_each(|&other| taken[colours[other]] = true);
        colours[vertex] = taken.iter().position(|&taken| !taken).unwrap_or(taken.len() - 1);
    }
    1 + colours.into_iter().max().unwrap_or(0)
}
