//! What each problem calls its neurons, constraints and value.

use super::terms::TermKind;
use super::{OptimiseSettings, ProblemKind};
use crate::words::{count, decimal, excerpt, grouped, list, rounded};

/// A value as people read it. A large one keeps all the digits before its point.
pub fn written(value: f64) -> String {
    match value.abs() {
        1e3..1e15 => {
            format!("{}{}", if value < 0.0 { "−" } else { "" }, grouped(value.abs().round() as u64))
        }
        100.0..1e3 => rounded(value, 1),
        _ => decimal(value),
    }
}

impl OptimiseSettings {
    pub fn piece(&self) -> &'static str {
        if self.problem == ProblemKind::Rooks { "rook" } else { "queen" }
    }

    /// The name that the user has given to a vertex or a variable, or else its number from 1.
    pub fn short_name(&self, site: usize) -> String {
        let given = self.names.get(site).filter(|name| !name.is_empty() && self.has_vertices());
        given.map_or_else(|| (site + 1).to_string(), |name| excerpt(name))
    }

    pub fn site_name(&self, site: usize) -> String {
        match (self.squares_across(), self.problem) {
            (Some(side), _) => format!("row {}, column {}", site / side + 1, site % side + 1),
            (_, ProblemKind::Qubo) => format!("variable {}", self.short_name(site)),
            (_, ProblemKind::Custom) => format!("“{}”", self.short_name(site)),
            _ => format!("vertex {}", self.short_name(site)),
        }
    }

    pub fn neuron_name(&self, neuron: usize) -> String {
        let (site, choice) = (self.site_name(neuron / self.choices()), neuron % self.choices() + 1);
        match self.problem {
            ProblemKind::Sudoku => format!("digit {choice} at {site}"),
            ProblemKind::Colouring => format!("colour {choice} at {site}"),
            _ => site,
        }
    }

    /// What a term asks for.
    pub fn demand(&self, term: TermKind) -> String {
        let one = if self.problem.is_board() {
            format!("One {}", self.piece())
        } else {
            "Each digit once".to_owned()
        };
        match term {
            TermKind::Rows => return format!("{one} in each row"),
            TermKind::Columns => return format!("{one} in each column"),
            TermKind::Diagonals => "At most one queen on a diagonal",
            TermKind::Squares => "One digit in each square",
            TermKind::Boxes => "Each digit once in each box",
            TermKind::Givens => "No digit that a given rules out",
            TermKind::Vertices => "One colour for each vertex",
            TermKind::Edges => "No colour at both ends of an edge",
            TermKind::ExactlyOne => "Exactly one of a group",
            TermKind::AtMostOne => "At most one of a group",
            TermKind::NotBoth => "Not both of a pair",
        }
        .to_owned()
    }

    /// What is wrong with the constraint of this number in a term. `on` are its neurons that are on.
    pub fn fault(&self, term: TermKind, group: usize, on: &[u32]) -> String {
        let some =
            |noun: &str| if on.is_empty() { format!("no {noun}") } else { count(on.len(), noun) };
        let site = |at: usize| self.site_name(on[at] as usize / self.choices());
        let (number, digit) = (group / 9 + 1, group % 9 + 1);
        let unit = |name: &str| match self.problem {
            ProblemKind::Sudoku if on.is_empty() => format!("{name} {number} has no {digit}"),
            ProblemKind::Sudoku => format!("{name} {number} has a {digit} in {}", some("square")),
            _ => format!("{name} {} has {}", group + 1, some(self.piece())),
        };
        match term {
            TermKind::Rows => unit("row"),
            TermKind::Columns => unit("column"),
            TermKind::Boxes => unit("box"),
            TermKind::Squares => format!("{} has {}", self.site_name(group), some("digit")),
            TermKind::Vertices => format!("{} has {}", self.site_name(group), some("colour")),
            TermKind::Diagonals => {
                format!("the queens at {} and at {} share a diagonal", site(0), site(1))
            }
            TermKind::Edges => format!("{} and {} have the same colour", site(0), site(1)),
            _ if on.is_empty() => {
                let mut numbered = (1..).zip(&self.constraints).filter(|(_, it)| it.rule == term);
                format!("constraint {} has no neuron on", numbered.nth(group).map_or(0, |it| it.0))
            }
            _ => format!(
                "{} are on together",
                list(&(0..on.len()).map(site).collect::<Vec<_>>(), "and")
            ),
        }
    }

    /// What the value of a state is.
    pub fn value_name(&self) -> &'static str {
        match self.problem {
            ProblemKind::MaxCut => "weight of the cut",
            ProblemKind::Qubo => "value of xᵀQx",
            ProblemKind::Custom => "total cost",
            _ => "broken constraints",
        }
    }
}
