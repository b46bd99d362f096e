//! The keys of the field lab.

mod json;

use std::rc::Rc;

use super::error::{Error, Result};
use super::json::{Node, Object};
use super::labs::LabScene;
use super::limits::{self, at_most};
use super::words::{count, grouped};
use crate::model::field::dynamics::cuts;
use crate::model::field::kernel::{Boundary, Kernel, Shape};
use crate::model::grid::Grid;

/// Painting rounds to this many parts of 1. They pack into two bytes, which keeps links short.
const LEVELS: f64 = 128.0;
/// The work of a place apart from its averages, counted in their terms.
const OWN_WORK: u64 = 40;

#[derive(Clone, Debug, PartialEq)]
pub struct FieldScene {
    /// A line is one row.
    pub grid: Grid,
    pub boundary: Boundary,
    pub kernel: Kernel,
    pub coupling: f64,
    /// How many random patterns are stored; none in the plain field.
    pub patterns: usize,
    pub start: Start,
    pub cue: Option<Cue>,
    pub duration: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Start {
    Random,
    Uniform(f64),
    Listed(Rc<[f64]>),
}

/// A part of a pattern, laid over the start in its top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cue {
    pub pattern: usize,
    /// As a share of each side.
    pub size: f64,
}

impl Default for Cue {
    fn default() -> Self {
        Self { pattern: 0, size: 0.2 }
    }
}

impl Default for FieldScene {
    fn default() -> Self {
        Self {
            grid: Grid::new(200, 1),
            boundary: Boundary::Periodic,
            kernel: Kernel { shape: Shape::Box, range: 2.0 },
            coupling: 2.0,
            patterns: 0,
            start: Start::Random,
            cue: None,
            duration: 100.0,
        }
    }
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

impl FieldScene {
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

impl LabScene for FieldScene {
    const KEYS: &[&str] = &[
        "size", "boundary", "kernel", "range", "coupling", "patterns", "start", "cue", "duration",
    ];
    const PARTS: &[&str] =
        &["paint", "space", "connections", "coupling", "start", "energy", "overlaps", "equation"];

    fn read(root: &Node) -> Result<Self> {
        json::read(root)
    }

    fn check(&self) -> Result<()> {
        check_grid(self.grid)?;
        if self.boundary == Boundary::Odd && !self.is_line() {
            let fix = "Give a size of one number, or use \"periodic\" or \"reflecting\"";
            return Err(Error::new("boundary", "only a line can be held odd", fix));
        }
        if self.patterns > 0 && self.is_line() {
            let fix = "Give a size such as [96, 96]";
            return Err(Error::new(
                "patterns",
                "they are stored on a lattice, and this is a line",
                fix,
            ));
        }
        if let Some(given) = self.start.fixed_len().filter(|&given| given != self.grid.len()) {
            let fix = format!("Give exactly {}, one for each place", grouped(self.grid.len()));
            return Err(Error::new("start", format!("it has {}", count(given, "value")), fix));
        }
        if let Some(cue) = self.cue.filter(|cue| cue.pattern >= self.patterns) {
            let stored = count(self.patterns, "pattern");
            let cause = format!("there is no pattern {}: the scene stores {stored}", cue.pattern);
            return Err(Error::new("cue.pattern", cause, "Count from 0, or raise \"patterns\""));
        }
        self.check_work()
    }

    fn write(&self, out: &mut Object) {
        json::write(self, out);
    }
}
