//! Edits that change several keys together.

use super::terms::TermKind;
use super::{Constraint, OptimiseSettings, ProblemKind};

impl OptimiseSettings {
    /// Whether its board or its graph can serve another problem.
    pub fn can_serve(&self, other: ProblemKind) -> bool {
        let is_drawn = |kind| matches!(kind, ProblemKind::Colouring | ProblemKind::MaxCut);
        self.problem.is_board() && other.is_board() || is_drawn(self.problem) && is_drawn(other)
    }

    /// Takes the problem of `other`, and keeps how it is run.
    pub fn take_problem(&mut self, other: Self) {
        let Self { method, sweeps, hot, cold, runs, replay, compare, .. } = *self;
        let strengths = self.strengths.clone();
        *self = Self { strengths, method, sweeps, hot, cold, runs, replay, compare, ..other };
    }

    /// Keeps the pieces, or the entries of Q, that still fit.
    pub fn resize(&mut self, size: usize) {
        if let Some(matrix) = self.matrix.as_mut().filter(|_| self.problem == ProblemKind::Qubo) {
            let old = matrix.len().isqrt();
            let entry = |at: usize| match (at / size, at % size) {
                (row, column) if row.max(column) < old => matrix[row * old + column],
                _ => 0.0,
            };
            *matrix = (0..size * size).map(entry).collect();
        } else {
            let old = std::mem::replace(&mut self.size, size);
            self.clamp.retain(|square| (square / old).max(square % old) < size);
            self.clamp.iter_mut().for_each(|square| *square = *square / old * size + *square % old);
        }
    }

    pub fn toggle_piece(&mut self, square: usize) {
        toggle(&mut self.clamp, square);
    }

    /// Adds a vertex or a neuron. Without a `place`, all are laid out anew.
    pub fn add_site(&mut self, place: Option<[f64; 2]>) {
        if !self.names.is_empty() {
            self.names.push(String::new());
        }
        match place {
            Some(place) => self.places.push(place),
            None => self.places.clear(),
        }
        if self.problem == ProblemKind::Custom { self.costs.push(0.0) } else { self.vertices += 1 }
    }

    /// Removes a vertex with its edges, or a neuron from all its constraints.
    pub fn remove_site(&mut self, site: usize) {
        let gone = site as u32;
        let renumbered = |other: u32| other - u32::from(other > gone);
        if self.problem == ProblemKind::Custom {
            self.costs.remove(site);
            for Constraint { of, .. } in &mut self.constraints {
                *of = of.iter().filter(|&&other| other != gone).map(|&it| renumbered(it)).collect();
            }
        } else {
            self.vertices -= 1;
            let kept = self.edges.iter().filter(|edge| edge.0 != gone && edge.1 != gone);
            self.edges =
                kept.map(|&(i, j, weight)| (renumbered(i), renumbered(j), weight)).collect();
        }
        if site < self.names.len() {
            self.names.remove(site);
        }
        if site < self.places.len() {
            self.places.remove(site);
        }
    }

    /// Joins two vertices by an edge of this weight, or parts them if they are so joined already.
    pub fn toggle_edge(&mut self, from: usize, to: usize, weight: f64) {
        let (i, j) = (from.min(to) as u32, from.max(to) as u32);
        let (between, mut edges): (Vec<(u32, u32, f64)>, Vec<_>) =
            self.edges.iter().partition(|edge| (edge.0.min(edge.1), edge.0.max(edge.1)) == (i, j));
        if !between.iter().any(|edge| edge.2 == weight || self.problem == ProblemKind::Colouring) {
            edges.push((i, j, weight));
        }
        self.edges = edges.into();
    }

    pub fn set_runs(&mut self, runs: usize) {
        self.runs = runs;
        self.replay *= usize::from(self.replay < runs);
    }
}

impl Constraint {
    pub fn toggle(&mut self, neuron: u32) {
        toggle(&mut self.of, neuron);
        self.set_rule(self.rule);
    }

    /// "Not both" keeps the two neurons that were added last.
    pub fn set_rule(&mut self, rule: TermKind) {
        self.rule = rule;
        if rule == TermKind::NotBoth {
            self.of.drain(..self.of.len().saturating_sub(2));
        }
    }
}

fn toggle<T: PartialEq>(items: &mut Vec<T>, item: T) {
    if items.contains(&item) { items.retain(|other| *other != item) } else { items.push(item) }
}
