//! What the page draws of an experiment.

use serde::{Deserialize, Serialize};

use crate::labs::capacity::model::census::Census;
use crate::labs::capacity::model::threshold::Threshold;
use crate::labs::capacity::model::trial::{MEASURES, Measure};
use crate::labs::capacity::settings::{CapacitySettings, Factor, Levels};
use crate::runtime::statistics::{Estimate, Mean};

/// What the trials so far say of one point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub measures: [Mean; MEASURES],
    pub bit_error: Mean,
    /// The trials in which training gave up.
    pub unconverged: u32,
}

impl Reading {
    pub fn of(&self, measure: Measure) -> Option<Estimate> {
        self.measures[measure as usize].estimate()
    }
}

/// What judges recall along one factor through a point. A lost cue keeps some overlap in the cold,
/// so there the share that is recalled stands in for it, or for sparse patterns the exact share.
pub fn yardstick(scene: &CapacitySettings, point: usize, along: Factor) -> Measure {
    let cold = along != Factor::Temperature && scene.value(point, Factor::Temperature) == 0.0;
    match scene.measure {
        Measure::Overlap if cold && scene.misleading_overlap().is_some() => Measure::Exact,
        Measure::Overlap if cold => Measure::Recalled,
        measure => measure,
    }
}

/// Where the [`yardstick`] falls to one half.
pub fn threshold(
    scene: &CapacitySettings,
    readings: &[Reading],
    point: usize,
    along: Factor,
) -> Option<Threshold> {
    let measure = yardstick(scene, point, along);
    let place = |point: usize| Some([scene.value(point, along), readings[point].of(measure)?.mean]);
    Threshold::of(&scene.line(point, along).into_iter().filter_map(place).collect::<Vec<_>>())
}

#[derive(Serialize, Deserialize)]
pub struct Frame {
    /// The values of each factor, so that no plot lays these readings on another scene's axes.
    pub levels: Levels,
    pub readings: Vec<Reading>,
    /// The selected point, and the stored bits of its networks.
    pub selected: usize,
    pub census: Census,
    pub workers: u32,
}

/// Where theory puts the limits of Hebb's rule.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Analysis {
    /// `[load, overlap]` at temperature 0, ending at the collapse.
    pub branch: Vec<[f64; 2]>,
    /// `[load, temperature]` along the edge of recall; only for a map.
    pub edge: Vec<[f64; 2]>,
}
