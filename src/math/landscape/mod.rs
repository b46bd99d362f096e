//! The energy over all states, drawn in two dimensions.
//!
//! A [`Layout`] makes each place stand for many states, which are put together from a few
//! landmarks. The height of the place is their mean energy.

pub mod energy;
pub mod overview;
pub mod plane;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::bits::Bits;
use super::cells::Cells;
use super::random::Random;
use energy::Energy;
use overview::Overview;
use plane::Plane;

/// East and north, each from -1 to 1.
pub type Place = [f64; 2];

/// Heights are worked out at this many places along each side.
pub const SIDE: usize = 129;

/// Point `i` of a square grid over all places, row by row from the south.
pub fn grid_place(side: usize, i: usize) -> Place {
    [i % side, i / side].map(|at| 2.0 * at as f64 / (side - 1) as f64 - 1.0)
}

pub fn squared_distance(a: Place, b: Place) -> f64 {
    (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Layout {
    Overview(Overview),
    Plane(Plane),
}

impl Layout {
    /// The states from which those at every place are put together.
    pub fn basis(&self) -> &[Rc<Bits>] {
        match self {
            Self::Overview(overview) => &overview.states,
            Self::Plane(plane) => &plane.patterns,
        }
    }

    pub fn height(&self, energy: &Energy, place: Place) -> f64 {
        match self {
            Self::Overview(overview) => energy.at(&overview.shares(place)),
            Self::Plane(plane) => plane.height(energy, place),
        }
    }

    /// Where a state is drawn. Of places that fit it about equally, one close to `near` is taken.
    pub fn place_of(&self, state: &Cells, near: Option<Place>) -> Place {
        match self {
            Self::Overview(overview) => overview.place_of(state, near),
            Self::Plane(plane) => plane.place_of(state),
        }
    }

    /// One of the states that a place stands for.
    pub fn state_at(&self, neurons: usize, place: Place, random: &mut Random) -> Bits {
        match self {
            Self::Overview(overview) => overview.state_at(neurons, place, random),
            Self::Plane(plane) => plane.state_at(place, random),
        }
    }
}
