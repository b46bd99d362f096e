//! Patterns, photographs, weights and cues from the user's files.

use crate::error::Result;
use crate::math::grid::Grid;
use crate::math::hopfield::rules::Rule;
use crate::runtime::hopfield::settings::{Bias, Cue, HopfieldSettings};
use crate::runtime::import::{Added, Asked, Cues, Data, Pictures};
use crate::runtime::pattern::{Pattern, Source};

/// The share of the first pattern that is flipped to make the cue of a table of patterns.
const NOISE: f64 = 0.1;

pub fn open(data: &Data, asked: Asked<&HopfieldSettings>) -> Option<Result<HopfieldSettings>> {
    let Data::Photographs { grid, patterns } = data else {
        return of_table(data).map(Ok);
    };
    let mut scene = asked.present().filter(|it| it.takes_pictures()).cloned().unwrap_or_default();
    (scene.patterns, scene.cue, scene.compare) = (Vec::new(), Cue::Blank, Vec::new());
    // Pictures are too alike for Hebb's rule.
    (scene.learning.rule, scene.damage) = (Rule::Projection, 0.0);
    Some(add_photographs(&mut scene, *grid, patterns).map(|()| scene))
}

fn of_table(data: &Data) -> Option<HopfieldSettings> {
    let mut scene = HopfieldSettings::of_table(data)?;
    match data {
        Data::Weights { biases: Some(biases), .. } => scene.bias = Bias::Each(biases.clone()),
        Data::Patterns { .. } => scene.noise = NOISE,
        _ => {}
    }
    if has_greys(&scene.patterns) {
        scene.make_modern();
    }
    Some(scene)
}

fn has_greys(patterns: &[Pattern]) -> bool {
    patterns.iter().any(|pattern| matches!(pattern.source, Source::Grey(_)))
}

pub fn add(scene: &mut HopfieldSettings, data: &Data) -> Option<Result<Added>> {
    match data {
        Data::Cues(cues) if !scene.is_text() => Some(add_cues(scene, cues)),
        _ if !scene.takes_pictures() => None,
        Data::Patterns { grid, patterns } => Some(scene.add_patterns(patterns, *grid)),
        Data::Photographs { grid, patterns } => {
            Some(add_photographs(scene, *grid, patterns).map(|()| None))
        }
        _ => None,
    }
}

/// The first is the cue. Several are also kept, to be run together.
fn add_cues(scene: &mut HopfieldSettings, cues: &Cues) -> Result<Added> {
    let (patterns, note) = cues.on(scene.grid, scene.is_modern())?;
    scene.cue_with(&patterns[0]);
    if patterns.len() > 1 && !scene.is_modern() {
        scene.keep_cues(&patterns)?;
    }
    Ok(note)
}

fn add_photographs(scene: &mut HopfieldSettings, grid: Grid, patterns: &[Pattern]) -> Result<()> {
    if !scene.is_modern() && has_greys(patterns) {
        scene.make_modern();
    }
    scene.resize(grid)?;
    scene.cue = Cue::Pattern(scene.patterns.len());
    scene.append(patterns.iter().cloned());
    Ok(())
}

pub fn pictures(scene: &HopfieldSettings) -> Pictures {
    Pictures {
        grid: scene.takes_pictures().then_some(scene.grid),
        sides: &[32, 64, 128, 256, 512, 1024],
        fine_enough: 64,
        greys: Some(scene.is_modern()),
        replacing: "Store only these, under the projection rule, or with greys the modern rule",
    }
}
