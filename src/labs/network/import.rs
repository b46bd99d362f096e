//! Small tables of weights and patterns from the user's files.

use super::limits;
use super::settings::NetworkSettings;
use crate::error::Result;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::import::{Added, Asked, Data};

/// Weights that fit open here, and patterns that fit stay here.
pub fn open(data: &Data, asked: Asked<&NetworkSettings>) -> Option<Result<NetworkSettings>> {
    let HopfieldSettings { grid, patterns, weights, cue, .. } = HopfieldSettings::of_table(data)?;
    let is_wanted = weights.is_some() || asked.present().is_some();
    (is_wanted && grid.len() <= limits::NETWORK_NEURONS).then(|| {
        let default = NetworkSettings::default();
        let memory = HopfieldSettings { grid, patterns, weights, cue, ..default.memory };
        Ok(NetworkSettings { memory, ..default })
    })
}

pub fn add(scene: &mut NetworkSettings, data: &Data) -> Option<Result<Added>> {
    let Data::Patterns { grid, patterns } = data else {
        return None;
    };
    scene.memory.takes_pictures().then(|| scene.cued_anew().add_patterns(patterns, *grid))
}
