//! What questions know of Hopfield networks, whose data depend on several settings and the seed.

use serde_json::{Value, json};

use super::answer::{each, signs};
use super::facts::Changes;
use crate::math::cells::Cells;
use crate::runtime::cue::Clamp;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::pattern::Pattern;
use crate::runtime::scene::Scene;
use crate::runtime::settings::kinds::write_square;

/// Larger networks are not worked by hand.
pub const HAND_NEURONS: usize = 32;
/// A longer state is drawn, and not written out.
pub const WRITTEN_CELLS: usize = 24;

#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub label: String,
    pub width: usize,
    /// Row by row: 1 for on, −1 for off and 0 for unknown.
    pub cells: Vec<f64>,
}

impl Picture {
    pub fn height(&self) -> usize {
        self.cells.len() / self.width
    }

    /// Its rows as text, with these marks for off, unknown and on.
    pub fn rows(&self, marks: [char; 3]) -> Vec<String> {
        let row = |row: &[f64]| row.iter().map(|sign| marks[(sign + 1.0) as usize]).collect();
        self.cells.chunks(self.width).map(row).collect()
    }

    /// The column, row and length of each stretch of a row in which all cells have this sign.
    pub fn runs(&self, sign: f64) -> Vec<(usize, usize, usize)> {
        let mut runs = Vec::new();
        for (y, row) in self.cells.chunks(self.width).enumerate() {
            let mut x = 0;
            for run in row.chunk_by(|a, b| a == b) {
                runs.extend((run[0] == sign).then_some((x, y, run.len())));
                x += run.len();
            }
        }
        runs
    }
}

fn start(network: &HopfieldSettings, seed: u64) -> Cells {
    let cue = network.with_random_patterns(seed).cue_cells();
    network.noisy(&cue, seed).start(network.unknown, seed)
}

fn stored(network: &HopfieldSettings) -> impl Iterator<Item = (usize, &Pattern)> {
    network.patterns.iter().enumerate().filter(|(_, pattern)| pattern.enabled)
}

/// The stored patterns as signs, the weights as they are drawn, or the state at the start.
pub fn value(scene: &Scene, name: &str) -> Option<Value> {
    let network = scene.lab.network()?;
    match name {
        "neurons" => Some(network.grid.len().into()),
        "cue" => Some(start(network, scene.seed).to_string().into()),
        "weights" => network.drawn(scene.seed).weights.as_deref().map(write_square),
        "patterns" => {
            let cells = |(_, pattern): (usize, &Pattern)| {
                Cells::from((*pattern.source.bits(network.grid)).clone()).to_string()
            };
            Some(stored(&network.with_random_patterns(scene.seed)).map(cells).collect())
        }
        _ => None,
    }
}

pub fn pattern_names(scene: &Scene) -> Option<Vec<String>> {
    let network = scene.lab.network()?;
    Some((0..network.pattern_count()).map(|index| network.label(index)).collect())
}

/// The width of its grid, if that has several rows.
pub fn width(scene: &Scene) -> Option<usize> {
    scene.lab.network().filter(|network| network.grid.height > 1).map(|network| network.grid.width)
}

/// Whether a neuron that is off puts out 0.
pub fn is_binary(scene: &Scene) -> bool {
    scene.lab.value("activation") == "binary"
}

/// The state or states in `value`, if they are better drawn than written.
pub fn pictures(scene: &Scene, path: &str, label: &str, value: &Value) -> Option<Vec<Picture>> {
    let network = scene.lab.network()?;
    let states = each(value, signs).or_else(|| Some(vec![signs(value)?]))?;
    let listed = network.with_random_patterns(scene.seed);
    let names: Vec<String> = stored(&listed).map(|(at, pattern)| pattern.label(at)).collect();
    let picture = |(at, cells): (usize, Vec<f64>)| {
        let label = match path {
            "patterns" => names[at].clone(),
            _ if value.is_array() => format!("{label} {}", at + 1),
            _ => label.to_owned(),
        };
        Picture { label, width: network.grid.width, cells }
    };
    let is_drawn = network.grid.height > 1 || network.grid.len() > WRITTEN_CELLS;
    (is_drawn && states.iter().all(|state| state.len() == network.grid.len()))
        .then(|| states.into_iter().enumerate().map(picture).collect())
}

/// The changes that give a setting exactly this value, whatever the seed.
pub fn fix(scene: &Scene, path: &str, value: Value) -> Changes {
    let cleared = |keys: &[&str]| keys.iter().map(|&key| (key.to_owned(), Value::Null)).collect();
    let mut changes: Changes = match (scene.lab.network(), path) {
        (Some(network), "cue") => {
            let clamp = Clamp::of(network.clamp.cells(&network.cue_cells())).write();
            [cleared(&["noise", "flips"]), vec![("clamp".to_owned(), clamp.into())]].concat()
        }
        (Some(_), "patterns") => cleared(&["random"]),
        (Some(network), "weights") if network.gives_weights() => {
            cleared(&["random_weights", "symmetrise"])
        }
        (Some(network), "weights") => {
            let cue = fix(scene, "cue", start(network, scene.seed).to_string().into());
            let patterns = vec![("patterns".to_owned(), json!([]))];
            [cue, patterns, cleared(&["random", "meant", "compare", "mixing"])].concat()
        }
        _ => Vec::new(),
    };
    changes.push((path.to_owned(), value));
    changes
}
