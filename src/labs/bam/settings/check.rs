//! Whether the BAM lab's keys agree with each other and keep within the limits.

use super::table::SIZE_KEYS;
use super::{BamSettings, Cue};
use crate::error::{Error, Result};
use crate::labs::bam::limits::{self, at_most};
use crate::labs::bam::model::{Both, Side};
use crate::math::grid::Grid;
use crate::math::hopfield::rules::Rule;
use crate::runtime::cue::Clamp;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::json::Choice;
use crate::runtime::pattern::{Pattern, Source};
use crate::runtime::settings::Settings;
use crate::words::{count, grouped};

pub fn check(scene: &BamSettings) -> Result<()> {
    load(scene, scene.grids)?;
    if scene.hopfield {
        hopfield(scene)?;
    }
    for side in Side::BOTH {
        layer(scene, side)?;
    }
    let cue = format!("cue.{}.pair", scene.cued.name());
    for (place, index) in [(&cue[..], scene.cued_pair()), ("meant", scene.meant)] {
        if index.is_some_and(|index| index >= scene.pairs.len()) {
            let cause = format!("the scene has {}", count(scene.pairs.len(), "pair"));
            return Err(Error::new(place, cause, "Give the index of one, counting from 0"));
        }
    }
    if !scene.rules().contains(&scene.rule) {
        let cause = format!("{} gives no matrix between two layers", scene.rule.name());
        return Err(Error::new("rule", cause, "Use hebb or perceptron"));
    }
    let longest = scene.pairs.iter().map(|pair| pair.name.chars().count()).max().unwrap_or(0);
    at_most("a name", longest, limits::NAME_CHARACTERS, "characters", "Shorten it")
}

pub fn grids(grids: Both<Grid>) -> Result<()> {
    Side::BOTH.into_iter().try_for_each(|side| {
        let neurons = (grids[side].width as u64).saturating_mul(grids[side].height as u64);
        let fix = "Use a layer of at most 1,024 by 1,024";
        at_most(SIZE_KEYS[side], neurons, limits::NEURONS as u64, "neurons", fix)
    })
}

/// Everything on one layer that has a number of cells of its own, with its place.
pub fn lengths(scene: &BamSettings, side: Side) -> impl Iterator<Item = (String, usize)> {
    let name = side.name();
    let pairs = scene.pairs.iter().enumerate().filter_map(move |(k, pair)| {
        Some((format!("pairs[{k}].{name}"), pair.sources[side].fixed_len()?))
    });
    let cue = match &scene.cue {
        Cue::Cells(cue) if scene.cued == side || scene.hopfield => {
            Some((format!("cue.{}", scene.cued.name()), cue.len()))
        }
        _ => None,
    };
    let clamp = match &scene.clamp {
        Clamp::Cells(cells) if scene.cued == side => Some(("clamp".to_owned(), cells.len())),
        _ => None,
    };
    pairs.chain(cue).chain(clamp)
}

fn layer(scene: &BamSettings, side: Side) -> Result<()> {
    let (grid, name) = (scene.grids[side], side.name());
    let Grid { width, height } = grid;
    if let Some((place, cells)) = lengths(scene, side).find(|(_, cells)| *cells != grid.len()) {
        let (cells, neurons) = (count(cells, "cell"), count(grid.len(), "neuron"));
        let cause = format!("it has {cells}, but layer {name} has {neurons} ({width} by {height})");
        return Err(Error::new(place, cause, format!("Give it exactly {}", grouped(grid.len()))));
    }
    for (k, pair) in scene.pairs.iter().enumerate() {
        pair.sources[side].check(&format!("pairs[{k}].{name}"), grid)?;
    }
    Ok(())
}

fn hopfield(scene: &BamSettings) -> Result<()> {
    const FIX: &str = "Leave it out, or set hopfield to false";
    if scene.grids[Side::X] != scene.grids[Side::Y] {
        return Err(Error::new("y_size", "under hopfield both layers have one size", FIX));
    }
    match scene.pairs.iter().position(|pair| pair.sources[Side::X] != pair.sources[Side::Y]) {
        Some(k) => {
            let cause = "under hopfield each pattern is paired with itself";
            Err(Error::new(format!("pairs[{k}].y"), cause, FIX))
        }
        None => Ok(()),
    }
}

/// Whether the scene's pairs would be too much work on layers of these sizes.
pub fn load(scene: &BamSettings, sizes: Both<Grid>) -> Result<()> {
    const LESS: &str = "Use fewer pairs or smaller layers";
    grids(sizes)?;
    let pairs = scene.pairs.len();
    at_most("pairs", pairs, limits::PATTERNS, "pairs", "Use fewer")?;
    if scene.hopfield {
        // Only the number of patterns matters here, and an empty word fits any grid.
        let patterns = vec![Pattern::new("", Source::Written(String::new())); pairs];
        let (grid, learning) = (sizes[Side::X], scene.learning());
        return HopfieldSettings { grid, patterns, learning, ..HopfieldSettings::default() }
            .check();
    }
    let cells = (sizes[Side::X].len() + sizes[Side::Y].len()) as u64 * pairs as u64;
    let (most_cells, most_work) = match scene.rule {
        Rule::Hebb => (limits::STORED_CELLS, limits::HEBB_WORK),
        _ => (limits::CORRECTED_CELLS, limits::EPOCH_WORK),
    };
    let place = format!("pairs, under the rule {}", scene.rule.name());
    at_most(&place, cells, most_cells, "stored cells (neurons times pairs)", LESS)?;
    at_most(&place, cells * pairs as u64, most_work, "for neurons times pairs squared", LESS)
}
