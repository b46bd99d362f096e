//! Patterns and photographs from the user's files, for a machine to learn or to start from.

use std::rc::Rc;

use super::settings::{BoltzmannSettings, Mode};
use crate::error::Result;
use crate::runtime::import::{Added, Asked, Data, Pictures};

pub fn open(data: &Data, asked: Asked<&BoltzmannSettings>) -> Option<Result<BoltzmannSettings>> {
    match (data, asked) {
        (_, Asked::No) => None,
        (Data::Patterns { grid, patterns } | Data::Photographs { grid, patterns }, _) => {
            Some(Ok(BoltzmannSettings::around(*grid, patterns, asked.present())))
        }
        _ => None,
    }
}

pub fn add(scene: &mut BoltzmannSettings, data: &Data) -> Option<Result<Added>> {
    match data {
        Data::Patterns { grid, patterns } => Some(scene.add_patterns(patterns, *grid)),
        Data::Photographs { grid, patterns } => Some(
            scene.resize(*grid, scene.hidden).and_then(|()| scene.add_patterns(patterns, *grid)),
        ),
        Data::Cues(cues) if scene.mode != Mode::Learn => {
            Some(cues.first_on(scene.grid).map(|(cells, note)| {
                scene.cue = Some(Rc::new(cells));
                note
            }))
        }
        _ => None,
    }
}

pub fn pictures(scene: &BoltzmannSettings) -> Pictures {
    Pictures {
        grid: scene.is_restricted().then_some(scene.grid),
        sides: &[16, 20, 28, 40, 64],
        fine_enough: 20,
        greys: None,
        replacing: "Learn only these",
    }
}
