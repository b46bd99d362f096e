//! The optimisation lab's settings, and what follows from them.

mod check;
mod edit;
mod problem;
mod table;
pub mod terms;
pub mod words;

pub use table::OptimiseSettings;
use terms::TermKind;

use crate::runtime::json::Choice;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProblemKind {
    Rooks,
    Queens,
    Sudoku,
    Colouring,
    MaxCut,
    Qubo,
    Custom,
}

impl Choice for ProblemKind {
    const NAMES: &[(&str, Self)] = &[
        ("rooks", Self::Rooks),
        ("queens", Self::Queens),
        ("sudoku", Self::Sudoku),
        ("colouring", Self::Colouring),
        ("max-cut", Self::MaxCut),
        ("qubo", Self::Qubo),
        ("custom", Self::Custom),
    ];

    fn label(self) -> &'static str {
        match self {
            Self::Rooks => "Rooks",
            Self::Queens => "Queens",
            Self::Sudoku => "Sudoku",
            Self::Colouring => "Graph colouring",
            Self::MaxCut => "Maximum cut",
            Self::Qubo => "QUBO",
            Self::Custom => "Your own constraints",
        }
    }
}

impl ProblemKind {
    pub fn is_board(self) -> bool {
        matches!(self, Self::Rooks | Self::Queens)
    }

    /// Whether it has only constraints, so that its value is the number that are broken.
    pub fn is_puzzle(self) -> bool {
        self.is_board() || matches!(self, Self::Sudoku | Self::Colouring)
    }

    pub fn terms(self) -> &'static [TermKind] {
        use TermKind::*;
        match self {
            Self::Rooks => &[Rows, Columns],
            Self::Queens => &[Rows, Columns, Diagonals],
            Self::Sudoku => &[Squares, Rows, Columns, Boxes, Givens],
            Self::Colouring => &[Vertices, Edges],
            Self::MaxCut | Self::Qubo => &[],
            Self::Custom => &[ExactlyOne, AtMostOne, NotBoth],
        }
    }

    /// Whether `value` is better than `other`.
    pub fn prefers(self, value: f64, other: f64) -> bool {
        if self == Self::MaxCut { value > other } else { value < other }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Annealed,
    Descent,
    MeanField,
}

impl Method {
    pub const ALL: [Self; 3] = [Self::Annealed, Self::Descent, Self::MeanField];
}

impl Choice for Method {
    const NAMES: &[(&str, Self)] = &[
        ("annealed", Self::Annealed),
        ("descent", Self::Descent),
        ("mean-field", Self::MeanField),
    ];

    fn label(self) -> &'static str {
        match self {
            Self::Annealed => "Annealing",
            Self::Descent => "Plain descent",
            Self::MeanField => "Mean-field annealing",
        }
    }
}

/// One of a user's own.
#[derive(Clone, Debug, PartialEq)]
pub struct Constraint {
    pub rule: TermKind,
    pub of: Vec<u32>,
}

impl OptimiseSettings {
    /// Whether the problem is given by `edges`.
    pub fn is_graph(&self) -> bool {
        matches!(self.problem, ProblemKind::Colouring | ProblemKind::MaxCut)
            || self.problem == ProblemKind::Qubo && self.matrix.is_none()
    }

    /// Whether it is drawn as vertices, which may have names and places.
    pub fn has_vertices(&self) -> bool {
        self.is_graph() || self.problem == ProblemKind::Custom
    }

    /// Its squares, vertices or variables.
    pub fn sites(&self) -> usize {
        match (self.problem, &self.matrix) {
            (ProblemKind::Rooks | ProblemKind::Queens, _) => self.size * self.size,
            (ProblemKind::Sudoku, _) => 81,
            (ProblemKind::Custom, _) => self.costs.len(),
            (ProblemKind::Qubo, Some(matrix)) => matrix.len().isqrt(),
            _ => self.vertices,
        }
    }

    /// The neurons at each site: a square's digits, or a vertex's colours.
    pub fn choices(&self) -> usize {
        match self.problem {
            ProblemKind::Sudoku => 9,
            ProblemKind::Colouring => self.colours,
            _ => 1,
        }
    }

    pub fn neurons(&self) -> usize {
        self.sites() * self.choices()
    }

    /// The side of its board or grid, if it has one.
    pub fn squares_across(&self) -> Option<usize> {
        (self.problem.is_board() || self.problem == ProblemKind::Sudoku)
            .then(|| self.sites().isqrt())
    }

    /// What a state says of each site: 1 or 0, or else its one digit or colour, from 1.
    pub fn picks(&self, on: &[bool]) -> Vec<Option<usize>> {
        let chooses = matches!(self.problem, ProblemKind::Sudoku | ProblemKind::Colouring);
        let pick = |site: &[bool]| match site.iter().filter(|&&on| on).count() {
            count if !chooses => Some(count),
            1 => site.iter().position(|&on| on).map(|choice| choice + 1),
            _ => None,
        };
        on.chunks(self.choices()).map(pick).collect()
    }

    /// The neurons that are held on.
    pub fn clamped(&self) -> Vec<u32> {
        match self.problem {
            ProblemKind::Sudoku => {
                let givens = (0..).zip(self.grid).filter(|&(_, digit)| digit > 0);
                givens.map(|(square, digit)| 9 * square + u32::from(digit) - 1).collect()
            }
            kind if kind.is_board() => self.clamp.iter().map(|&square| square as u32).collect(),
            _ => Vec::new(),
        }
    }

    pub fn strength(&self, term: TermKind) -> f64 {
        self.strengths.of[term as usize]
    }

    /// Those that make runs.
    pub fn methods(&self) -> &[Method] {
        if self.compare { &Method::ALL } else { std::slice::from_ref(&self.method) }
    }

    /// The sweeps of cooling, unless the scene gives them.
    pub fn usual_sweeps(&self, method: Method) -> u32 {
        match (method, self.problem) {
            (Method::Descent, _) => 0,
            (Method::MeanField, _) => 300,
            (_, ProblemKind::Sudoku) => 200_000,
            (_, kind) if kind.is_puzzle() => 50_000,
            _ => 12_000,
        }
    }

    pub fn cooling_sweeps(&self, method: Method) -> u32 {
        self.sweeps.filter(|_| method != Method::Descent).unwrap_or(self.usual_sweeps(method))
    }

    /// Whether run k of each of its methods is the same as in `other`.
    pub fn runs_like(&self, other: &Self) -> bool {
        let Self { runs, replay, .. } = *other;
        let method = if self.compare { other.method } else { self.method };
        let (places, names) = (other.places.clone(), other.names.clone());
        Self { runs, replay, method, places, names, ..self.clone() } == *other
    }
}
