//! The field lab's settings, and edits of them.

mod table;

pub use table::{Cue, FieldSettings};

use std::rc::Rc;

use super::model::dynamics::cuts;
use crate::error::Result;
use crate::labs::field::limits::{self, at_most};
use crate::math::grid::Grid;

/// Painting rounds to this many parts of 1. They pack into two bytes, which keeps links short.
const LEVELS: f64 = 128.0;
/// The work of a place apart from its averages, counted in their terms.
const OWN_WORK: u64 = 40;

#[derive(Clone, Debug, PartialEq)]
pub enum Start {
    Random,
    Uniform(f64),
    Listed(Rc<[f64]>),
}

impl Cue {
    pub fn covers(self, grid: Grid, i: usize) -> bool {
        let within = |at: usize, side: usize| (at as f64) < (self.size * side as f64).round();
        let (x, y) = grid.place(i);
        within(x, grid.width) && within(y, grid.height)
    }
}

impl Start {
    /// How many values it has, if that doesn't follow from the grid.
    fn fixed_len(&self) -> Option<usize> {
        match self {
            Self::Listed(values) => Some(values.len()),
            _ => None,
        }
    }
}

impl FieldSettings {
    pub fn is_line(&self) -> bool {
        self.grid.height == 1
    }

    /// Makes these values the start, with nothing over them.
    pub fn paint(&mut self, values: &[f32]) {
        let level = |&z: &f32| (f64::from(z) * LEVELS).round() / LEVELS + 0.0;
        (self.start, self.cue) = (Start::Listed(values.iter().map(level).collect()), None);
    }

    /// Starts from silence, but for a cue.
    pub fn set_cue(&mut self, cue: Cue) {
        (self.start, self.cue) = (Start::Uniform(0.0), Some(cue));
    }

    pub fn set_patterns(&mut self, patterns: usize) {
        self.patterns = patterns;
        self.cue = self.cue.filter(|_| patterns > 0);
        if let Some(cue) = &mut self.cue {
            cue.pattern = cue.pattern.min(patterns - 1);
        }
    }

    /// A start that is given place by place is stretched. Patterns are drawn anew for another
    /// grid, so there a cue stands in for it until the old size comes back.
    pub fn resize(&mut self, to: Grid) -> Result<()> {
        check_grid(to)?;
        let from = std::mem::replace(&mut self.grid, to);
        let (mut painted, has_patterns) = ((self.start.clone(), self.cue), self.patterns > 0);
        self.original.resize(&mut painted, from, to, |(start, cue), from, to| match start {
            Start::Listed(_) if from != to && has_patterns => {
                (Start::Uniform(0.0), Some(Cue::default()))
            }
            Start::Listed(old) => {
                (Start::Listed((0..to.len()).map(|i| old[from.under(to, i)]).collect()), *cue)
            }
            other => (other.clone(), *cue),
        });
        (self.start, self.cue) = painted;
        Ok(())
    }

    /// About how many products its run takes.
    pub fn work(&self) -> u64 {
        let places = self.grid.len() as u64;
        let terms = (self.kernel.terms(self.grid) * self.patterns.max(1)) as u64;
        let sweeps = self.duration.ceil().max(1.0) as u64;
        let cuts = cuts(self.coupling, self.patterns) as u64;
        places * (terms + OWN_WORK) * sweeps * cuts
    }

    fn check_work(&self) -> Result<()> {
        let fix = "Shorten the run, or lower the size, the range or the coupling";
        at_most("size, range and duration", self.work(), limits::FIELD_WORK, "units of work", fix)
    }
}

fn check_grid(grid: Grid) -> Result<()> {
    if grid.height == 1 {
        return at_most("size", grid.width, limits::LINE_PLACES, "places", "Use a shorter line");
    }
    let side = grid.width.max(grid.height);
    at_most("size", side, limits::LATTICE_SIDE, "places along a side", "Use a smaller lattice")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_painted_start_comes_back_with_its_size() {
        for patterns in [0, 2] {
            let mut scene = FieldSettings { grid: Grid::new(3, 2), patterns, ..Default::default() };
            scene.paint(&[1.0, -1.0, 0.5, 0.0, -0.5, 1.0]);
            let painted = scene.clone();
            for width in [2, 1, 3] {
                scene.resize(Grid::new(width, 2)).unwrap();
            }
            assert_eq!(scene, painted);
        }
    }
}
