//! Pictures and tables as cues, which are not stored.

use std::rc::Rc;

use super::Added;
use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::math::cells::Cells;
use crate::math::grid::Grid;
use crate::math::picture::{Conversion, Picture};
use crate::runtime::pattern::{Pattern, Source};
use crate::words::count;

#[derive(PartialEq, Eq)]
pub struct Photo {
    pub name: String,
    pub picture: Picture,
}

impl Photo {
    pub fn pattern(&self, grid: Grid, conversion: Conversion, keep_greys: bool) -> Pattern {
        Pattern::new(&self.name, Source::of_picture(&self.picture, grid, conversion, keep_greys))
    }
}

/// At least one.
#[derive(Clone)]
pub enum Cues {
    Table { grid: Grid, patterns: Vec<Pattern>, may_stretch: bool },
    Photos(Vec<Rc<Photo>>, Conversion),
}

impl Cues {
    /// As patterns on a network's grid, with a note if they had to be stretched.
    pub fn on(&self, to: Grid, keep_greys: bool) -> Result<(Vec<Pattern>, Added)> {
        let (from, mut patterns) = match self {
            Self::Table { grid, patterns, .. } => (*grid, patterns.clone()),
            Self::Photos(photos, conversion) => {
                (to, photos.iter().map(|it| it.pattern(to, *conversion, keep_greys)).collect())
            }
        };
        if from.len() == to.len() {
            return Ok((patterns, None));
        }
        if from.height.min(to.height) == 1 || matches!(self, Self::Table { may_stretch: false, .. })
        {
            let (theirs, ours) = (count(from.len(), "cell"), count(to.len(), "neuron"));
            let cause = format!("it has {theirs}, but the network has {ours}");
            return Err(Error::new("the cue", cause, "Give a cell for each neuron"));
        }
        let (cells, most) = (patterns.len() as u64 * to.len() as u64, limits::STORED_CELLS);
        at_most("the cues", cells, most, "cells", "Give fewer")?;
        patterns.iter_mut().for_each(|pattern| pattern.source.resize(from, to));
        let [from, to] = [from, to].map(|grid| format!("{} by {}", grid.width, grid.height));
        Ok((patterns, Some(format!("As the cue, it is stretched from {from} to {to}."))))
    }

    /// The first alone, for a lab that takes one cue of two-state cells.
    pub fn first_on(&self, grid: Grid) -> Result<(Cells, Added)> {
        let (patterns, stretched) = self.on(grid, false)?;
        let first = (patterns.len() > 1).then(|| "Only the first is used as the cue.".to_owned());
        Ok((patterns[0].source.greys(grid).cells(), stretched.or(first)))
    }
}
