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
    /// grid, so there it gives way to a cue.
    pub fn resize(&mut self, to: Grid) -> Result<()> {
        check_grid(to)?;
        let from = std::mem::replace(&mut self.grid, to);
        let sources = (0..to.len()).map(|i| from.under(to, i));
        match self.start.clone() {
            Start::Random | Start::Uniform(_) => {}
            _ if self.patterns > 0 => self.set_cue(Cue::default()),
            Start::Listed(old) => self.start = Start::Listed(sources.map(|i| old[i]).collect()),
        }
        Ok(())
    }

    fn check_work(&self) -> Result<()> {
        let places = self.grid.len() as u64;
        let terms = (self.kernel.terms(self.grid) * self.patterns.max(1)) as u64;
        let sweeps = self.duration.ceil().max(1.0) as u64;
        let cuts = cuts(self.coupling, self.patterns) as u64;
        let work = places * (terms + OWN_WORK) * sweeps * cuts;
        let fix = "Shorten the run, or lower the size, the range or the coupling";
        at_most("size, range and duration", work, limits::FIELD_WORK, "units of work", fix)
    }
}

fn check_grid(grid: Grid) -> Result<()> {
    if grid.height == 1 {
        return at_most("size", grid.width, limits::LINE_PLACES, "places", "Use a shorter line");
    }
    let side = grid.width.max(grid.height);
    at_most("size", side, limits::LATTICE_SIDE, "places along a side", "Use a smaller lattice")
}
