//! A cue from the user's files.

use super::settings::BamSettings;
use crate::error::Result;
use crate::runtime::cue::Cued;
use crate::runtime::import::{Added, Data};

/// It goes to the layer that has the cue now.
pub fn add(scene: &mut BamSettings, data: &Data) -> Option<Result<Added>> {
    let Data::Cues(cues) = data else {
        return None;
    };
    Some(cues.first_on(scene.grids[scene.cued]).map(|(cells, note)| {
        scene.put_cue(cells);
        scene.noise = 0.0;
        note
    }))
}
