//! Small tables of weights, patterns and cues from the user's files.

use super::limits::NETWORK_NEURONS;
use super::settings::NetworkSettings;
use crate::error::Result;
use crate::runtime::cue::Cued;
use crate::runtime::import::{Added, Asked, Data};

/// Weights that fit open here, and patterns that fit stay here. The present kind of neuron and
/// order of updates are kept.
pub fn open(data: &Data, asked: Asked<&NetworkSettings>) -> Option<Result<NetworkSettings>> {
    let mut scene = asked.present().cloned().unwrap_or_default();
    match data.clone() {
        Data::Weights { grid, weights, biases } if grid.len() <= NETWORK_NEURONS => {
            scene.replace_weights(grid, weights, biases);
        }
        Data::Patterns { grid, patterns }
            if grid.len() <= NETWORK_NEURONS && asked.present().is_some() =>
        {
            scene.replace_patterns(grid, patterns);
        }
        _ => return None,
    }
    Some(Ok(scene))
}

pub fn add(scene: &mut NetworkSettings, data: &Data) -> Option<Result<Added>> {
    match data {
        Data::Patterns { grid, patterns } if scene.memory.takes_pictures() => {
            Some(scene.cued_anew().add_patterns(patterns, *grid))
        }
        Data::Cues(cues) => Some(cues.first_on(scene.memory.grid).map(|(cells, note)| {
            let network = scene.cued_anew();
            network.put_cue(cells);
            network.noise = 0.0;
            note
        })),
        _ => None,
    }
}
