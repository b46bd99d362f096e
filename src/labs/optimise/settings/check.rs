//! What involves several keys.

use super::terms::TermKind;
use super::{Method, OptimiseSettings, ProblemKind};
use crate::error::{Error, Result};
use crate::labs::optimise::limits::{self, at_most};
use crate::runtime::json::Node;
use crate::runtime::settings::Settings;
use crate::words::count;

/// The first of these keys that a scene has tells its problem, if it names none.
const TELLING_KEYS: [(&str, ProblemKind); 6] = [
    ("grid", ProblemKind::Sudoku),
    ("matrix", ProblemKind::Qubo),
    ("colours", ProblemKind::Colouring),
    ("edges", ProblemKind::MaxCut),
    ("constraints", ProblemKind::Custom),
    ("costs", ProblemKind::Custom),
];

impl Settings for OptimiseSettings {
    fn complete(&mut self, document: &Node) -> Result<()> {
        let lacks = |key| document.get(key).is_none();
        if let Some(told) = TELLING_KEYS.iter().find(|(key, _)| lacks("problem") && !lacks(key)) {
            self.problem = told.1;
        }
        if lacks("vertices") {
            self.vertices =
                self.edges.iter().map(|&(i, j, _)| i.max(j) as usize + 1).max().unwrap_or(0);
        }
        if lacks("costs") && self.problem == ProblemKind::Custom {
            self.costs = vec![0.0; self.names.len()];
        }
        Ok(())
    }

    fn check_together(&self) -> Result<()> {
        match self.problem {
            ProblemKind::Custom => self.check_constraints()?,
            kind if kind.is_board() => self.check_clamp()?,
            _ => {}
        }
        self.check_edges()?;
        for (key, given) in [("names", self.names.len()), ("places", self.places.len())] {
            if given != 0 && given != self.sites() && self.has_vertices() {
                let cause = format!("it has {given}, but the problem needs {}", self.sites());
                return Err(Error::new(key, cause, "Give one for each, or leave them out"));
            }
        }
        if self.replay >= self.runs {
            let cause = format!("the scene has only {}", count(self.runs, "run"));
            return Err(Error::new("replay", cause, "Give a lower number, counting from 0"));
        }
        self.check_size()
    }
}

impl OptimiseSettings {
    fn check_clamp(&self) -> Result<()> {
        match self.clamp.iter().position(|&square| square >= self.sites()) {
            Some(at) => Err(Error::new(
                format!("clamp[{at}]"),
                format!("the board has only {}", count(self.sites(), "square")),
                "Count the squares row by row, from 0",
            )),
            None => Ok(()),
        }
    }

    fn check_edges(&self) -> Result<()> {
        for (at, &(i, j, _)) in self.edges.iter().enumerate() {
            let (cause, fix) = if i.max(j) as usize >= self.vertices {
                ("it ends past the last vertex", "Count the vertices from 0, or raise \"vertices\"")
            } else if i == j && self.problem == ProblemKind::Colouring {
                ("it joins a vertex to itself, so no colouring is valid", "Remove it")
            } else {
                continue;
            };
            return Err(Error::new(format!("edges[{at}]"), cause, fix));
        }
        Ok(())
    }

    fn check_constraints(&self) -> Result<()> {
        for (at, constraint) in self.constraints.iter().enumerate() {
            let of = &constraint.of;
            let (cause, fix) = if of.iter().any(|&neuron| neuron as usize >= self.sites()) {
                ("it lists a neuron that is not there", "Count from 0, and give \"costs\" for all")
            } else if (0..of.len()).any(|k| of[..k].contains(&of[k])) {
                ("it lists a neuron twice", "List each once")
            } else if constraint.rule == TermKind::NotBoth && of.len() > 2 {
                ("\"not-both\" takes two neurons", "Use \"at-most-one\" for more")
            } else {
                continue;
            };
            return Err(Error::new(format!("constraints[{at}]"), cause, fix));
        }
        Ok(())
    }

    /// At least as many as the network has.
    pub fn most_connections(&self) -> u64 {
        let (edges, choices, neurons) =
            (self.edges.len() as u64, self.choices() as u64, self.neurons() as u64);
        match self.problem {
            _ if self.is_graph() => edges * choices + neurons * (choices - 1) / 2,
            kind if kind.is_board() => 5 * neurons * self.size as u64 / 3,
            ProblemKind::Sudoku => 14 * neurons,
            _ => neurons * neurons / 2,
        }
    }

    /// About how many neurons and connections one sweep visits.
    pub fn sweep_work(&self, method: Method) -> u64 {
        self.neurons() as u64
            + if method == Method::MeanField { 2 * self.most_connections() } else { 0 }
    }

    fn check_size(&self) -> Result<()> {
        let (place, fix) = ("the problem", "Use a smaller graph, or fewer colours");
        at_most(place, self.neurons(), limits::PROBLEM_NEURONS, "neurons", fix)?;
        at_most(place, self.most_connections(), limits::CONNECTIONS as u64, "connections", fix)?;
        let cells = self.runs as u64 * self.neurons() as u64;
        at_most("runs", cells, limits::RESULT_CELLS, "(runs times neurons)", "Make fewer runs")?;
        let work =
            |&method: &Method| u64::from(self.cooling_sweeps(method)) * self.sweep_work(method);
        let visits = self.runs as u64 * self.methods().iter().map(work).sum::<u64>();
        at_most("runs and sweeps", visits, limits::VISITS, "updates", "Make fewer runs or sweeps")
    }

    /// Names two placed pieces or givens that can't both be in a solution.
    pub fn contradiction(&self) -> Option<String> {
        let is_sudoku = self.problem == ProblemKind::Sudoku;
        let (side, choices) = (self.squares_across()?, self.choices());
        let place = |&neuron: &u32| {
            let square = neuron as usize / choices;
            (square / side, square % side, neuron as usize % choices)
        };
        let held: Vec<_> = self.clamped().iter().map(place).collect();
        let mut pairs = (0..held.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        pairs.find_map(|(a, b)| {
            let ((row, column, digit), (other_row, other_column, other_digit)) = (held[a], held[b]);
            let (down, across) = (row.abs_diff(other_row), column.abs_diff(other_column));
            let shared = match self.problem {
                _ if digit != other_digit || down + across == 0 => return None,
                _ if down == 0 => "row",
                _ if across == 0 => "column",
                ProblemKind::Queens if down == across => "diagonal",
                _ if is_sudoku && (row / 3, column / 3) == (other_row / 3, other_column / 3) => {
                    "box"
                }
                _ => return None,
            };
            let things =
                if is_sudoku { format!("given {}", digit + 1) } else { self.piece().to_owned() };
            let [a, b] =
                [a, b].map(|at| format!("row {}, column {}", held[at].0 + 1, held[at].1 + 1));
            Some(format!("the {things}s at {a} and at {b} are in the same {shared}"))
        })
    }
}
