//! The energy landscape of a run: what the page asks for, what a lab provides, and what comes back.
//!
//! The worker makes it in its idle time, from copies of the run. So it changes no run, and costs
//! nothing unless a page asks.

pub mod job;
pub mod mapper;
#[cfg(test)]
mod tests;
mod valleys;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::grid::Grid;
use crate::math::landscape::energy::Dense;
use crate::math::landscape::{Layout, Place};
use crate::math::work::Work;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// The plane through two patterns, if there is one, in place of the overview.
    pub plane: bool,
    /// Its patterns. By default, those that are most like the run.
    pub pair: Option<[usize; 2]>,
    /// Where the user last chose to start.
    pub near: Option<Place>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Kind {
    Stored,
    /// A stored pattern that an update changes.
    Unstable,
    /// The inverse of the stored pattern whose name it has.
    Inverse,
    Other,
}

/// A state that is marked on the map.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Landmark {
    pub name: String,
    pub kind: Kind,
    pub cells: Rc<Bits>,
    pub place: Place,
    pub energy: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Map {
    pub layout: Layout,
    pub landmarks: Vec<Landmark>,
    /// From 0 to 1, at the places of a square grid.
    pub heights: Vec<f32>,
    /// The energies at heights 0 and 1.
    pub range: [f64; 2],
    /// The patterns of a plane, and those that can be chosen for one, with their names.
    pub pair: Option<[usize; 2]>,
    pub choices: Vec<(usize, String)>,
    /// Whether any two of the stored patterns span a plane.
    pub has_plane: bool,
    pub stored: usize,
    pub neurons: usize,
    pub traits: Traits,
}

/// What the picture and its caption need to know of a network.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Traits {
    /// The layers into which a state is cut for showing; none if it is no picture.
    pub grids: Vec<Grid>,
    /// Whether heights are exact means.
    pub exact: bool,
    /// Whether energy can only fall at temperature 0.
    pub descends: bool,
    pub warm: bool,
    /// Whether any neuron is clamped, so that the run may end outside a valley.
    pub clamped: bool,
}

/// A run of a network, apart from the one that is played.
pub trait Walk {
    /// Works towards step `until`; true on arriving there, or at the end.
    fn advance(&mut self, until: u64) -> bool;
    fn steps(&self) -> u64;
    fn steps_per_sweep(&self) -> u64;
    fn cells(&self) -> Cells;
    fn is_stable(&self) -> bool;
}

/// A trained network.
pub trait Terrain {
    /// Works on whatever `mean_energy` needs.
    fn prepare(&mut self) -> Work {
        Work::DONE
    }

    /// The mean energy over all values of the unknown cells.
    fn mean_energy(&self, cells: &Cells) -> f64;

    /// The scene's run, at its start.
    fn run(&self) -> Box<dyn Walk>;

    /// A run from this state at temperature 0, with nothing clamped.
    fn descent(&self, from: &Bits) -> Box<dyn Walk>;
}

/// All that a map is made from.
pub struct Subject {
    pub terrain: Box<dyn Terrain>,
    /// The stored patterns, each with its index in the scene and its name.
    pub patterns: Vec<(usize, String, Rc<Bits>)>,
    pub dense: Option<Dense>,
    pub traits: Traits,
}

/// The states in which earlier runs ended, and the patterns that were stored then.
#[derive(Clone, Default)]
pub struct Met {
    patterns: Vec<Rc<Bits>>,
    states: Vec<Rc<Bits>>,
}

/// A map in the making. It is behind a trait so that only the workers that make maps hold the code.
pub trait Mapping {
    fn advance(&mut self) -> Work;

    fn met(&self) -> Met;

    /// The encoded [`Map`], once it is done.
    fn map(&self) -> Vec<u8>;

    /// The encoded places that the run has passed, ending with that of its present state.
    fn trail(&mut self, step: u64, state: &Cells) -> Vec<u8>;
}
