//! From the settings to the model's problem and schedule.

use super::terms::TermKind;
use super::{Method, OptimiseSettings, ProblemKind};
use crate::labs::optimise::model::problem::{Link, Objective, Problem, Rule, Term};
use crate::labs::optimise::model::puzzles::{self, Unit};
use crate::labs::optimise::model::schedule::{FlipCosts, Schedule};

impl OptimiseSettings {
    /// Its terms are those of [`ProblemKind::terms`], in that order.
    pub fn to_problem(&self) -> Problem {
        let term = |&kind: &TermKind| Term {
            rule: kind.rule(),
            strength: self.strength(kind),
            groups: self.groups(kind),
        };
        Problem {
            neurons: self.neurons(),
            terms: self.problem.terms().iter().map(term).collect(),
            objective: self.objective(),
            clamped: self.clamped(),
        }
    }

    fn groups(&self, kind: TermKind) -> Vec<Vec<u32>> {
        let is_board = self.problem.is_board();
        match kind {
            TermKind::Rows if is_board => puzzles::runs(self.size, self.size),
            TermKind::Columns if is_board => puzzles::columns(self.size),
            TermKind::Diagonals => puzzles::diagonals(self.size),
            TermKind::Rows => Unit::Row.groups(),
            TermKind::Columns => Unit::Column.groups(),
            TermKind::Boxes => Unit::Box.groups(),
            TermKind::Givens => vec![puzzles::clashing(&self.clamped())],
            TermKind::Squares | TermKind::Vertices => puzzles::runs(self.sites(), self.choices()),
            TermKind::Edges => puzzles::edge_colours(&self.edges, self.colours),
            _ => self
                .constraints
                .iter()
                .filter(|it| it.rule == kind)
                .map(|it| it.of.clone())
                .collect(),
        }
    }

    fn objective(&self) -> Objective {
        let side = self.sites() as u32;
        match (self.problem, &self.matrix) {
            (ProblemKind::MaxCut, _) => Objective::Cut(self.edges.to_vec()),
            (ProblemKind::Qubo, None) => Objective::Quadratic(self.edges.to_vec()),
            (ProblemKind::Qubo, Some(matrix)) => {
                let entries = (0..).zip(matrix.iter()).map(|(at, &q)| (at / side, at % side, q));
                Objective::Quadratic(entries.filter(|entry: &Link| entry.2 != 0.0).collect())
            }
            (ProblemKind::Custom, _) => Objective::Quadratic(
                (0..).zip(&self.costs).map(|(i, &cost)| (i, i, cost)).collect(),
            ),
            _ => Objective::None,
        }
    }

    /// A puzzle's temperatures follow its strengths, and any other problem's follow its flip costs.
    pub fn schedule(&self, method: Method, costs: FlipCosts) -> Schedule {
        let mean_field = method == Method::MeanField;
        let [hot, cold] = if self.problem.is_puzzle() {
            let temperatures = match (self.problem, mean_field) {
                (ProblemKind::Sudoku, false) => [0.75, 0.45],
                (ProblemKind::Sudoku, true) => [2.5, 0.5],
                (ProblemKind::Colouring, false) => [0.24, 0.11],
                (_, false) => [0.3, 0.18],
                (_, true) => [0.8, 0.1],
            };
            temperatures.map(|temperature| temperature * self.typical_strength())
        } else {
            let is_mild = self.problem == ProblemKind::MaxCut && !mean_field;
            let hot = if is_mild { 0.27 } else { 0.6 } * costs.mean;
            [hot, f64::min(0.035 * costs.mean, 0.15 * costs.low)]
        };
        let (hot, cold) = match (self.hot, self.cold) {
            (Some(hot), None) => (hot, cold.min(hot)),
            (None, Some(cold)) => (hot.max(cold), cold),
            (given_hot, given_cold) => (given_hot.unwrap_or(hot), given_cold.unwrap_or(cold)),
        };
        Schedule { hot, cold, sweeps: self.cooling_sweeps(method), mean_field }
    }

    /// The mean strength of the terms that ask for exactly one, or 1 if that is 0.
    fn typical_strength(&self) -> f64 {
        let terms = || self.problem.terms().iter().filter(|term| term.rule() == Rule::ExactlyOne);
        let sum: f64 = terms().map(|&term| self.strength(term)).sum();
        if sum > 1e-100 { sum / terms().count() as f64 } else { 1.0 }
    }
}
