//! What a document of the Boltzmann lab leaves out, and its weights, whose form depends on the mode.

use std::rc::Rc;

use serde_json::Value;

use super::{BoltzmannSettings, Mode, PictureSet, check};
use crate::error::Result;
use crate::labs::boltzmann::limits::{self, NEURONS};
use crate::math::bits::Bits;
use crate::math::grid::Grid;
use crate::math::guard::LARGEST_WEIGHT;
use crate::runtime::grid::lay_out;
use crate::runtime::json::{Choice, Node};
use crate::runtime::packed;
use crate::runtime::pattern::{Pattern, Source};
use crate::runtime::settings::Table;
use crate::runtime::settings::kinds::{Kind, Square};
use crate::words::{count, grouped, list};

/// Without `mode`, it is the first that has a use for all the document's keys.
pub fn mode(document: &Node) -> Result<Mode> {
    let unused = |mode: Mode| {
        let defaults = BoltzmannSettings::new(mode);
        let table = BoltzmannSettings::table().iter().filter(move |it| !it.applies(&defaults));
        table.filter_map(|setting| Some((setting, document.get(setting.key.name)?)))
    };
    let modes = || Mode::NAMES.iter().map(|&(_, mode)| mode);
    let fitting = modes().min_by_key(|&mode| unused(mode).count());
    let mode = document.optional("mode", Node::choice)?.or(fitting).unwrap_or(Mode::Sample);
    let Some((setting, node)) = unused(mode).next() else {
        return Ok(mode);
    };
    let others = modes().filter(|&mode| setting.applies(&BoltzmannSettings::new(mode)));
    let others: Vec<&str> = others.map(Mode::name).collect();
    let fix = format!("Leave it out, or set mode to {}", list(&others, "or"));
    Err(node.error(format!("the mode {} has no use for this key", mode.name()), fix))
}

pub fn complete(scene: &mut BoltzmannSettings, document: &Node) -> Result<()> {
    if scene.mode == Mode::Learn && document.get("patterns").is_none() {
        scene.patterns = parity();
    }
    if scene.is_restricted() && scene.patterns.is_empty() && document.get("set").is_none() {
        scene.set = PictureSet::Digits;
    }
    match scene.mode {
        Mode::Pictures => size_restricted(scene, document)?,
        _ => size_general(scene, document),
    }
    check::size(scene)
}

/// The sizes that are left out follow from the patterns, the weights and the biases.
fn size_general(scene: &mut BoltzmannSettings, document: &Node) {
    let side = scene.weights.as_ref().map(|weights| weights.len().isqrt());
    let neurons = side.or(scene.bias.as_ref().map(|bias| bias.len()));
    let hidden = document.get("hidden").map(|_| scene.hidden);
    let visible = document.get("visible").map(|_| scene.visible()).or(pattern_len(scene));
    let left = |taken: usize| neurons.map(|neurons| neurons.saturating_sub(taken));
    let visible = visible.or(left(hidden.unwrap_or(0))).unwrap_or(scene.visible()).max(1);
    scene.grid = Grid::new(visible, 1);
    scene.hidden = hidden.or(left(visible)).unwrap_or(scene.hidden);
}

fn size_restricted(scene: &mut BoltzmannSettings, document: &Node) -> Result<()> {
    let sides = [("width", scene.grid.width), ("height", scene.grid.height)];
    let sides = sides.map(|(key, side)| document.get(key).map(|_| side));
    scene.grid = lay_out(sides, pattern_len(scene), BoltzmannSettings::new(scene.mode).grid)?;
    let visible = scene.visible();
    let rows = document.get("weights").filter(|weights| weights.value.is_array());
    let mut rows = rows.iter().flat_map(|rows| {
        let lengths = rows.value.as_array().into_iter().flatten().filter_map(Value::as_array);
        lengths.enumerate().map(|(at, row)| (rows.item(at), row.len()))
    });
    if let Some((row, weights)) = rows.find(|&(_, weights)| weights != visible) {
        let (weights, cells) = (count(weights, "weight"), count(visible, "cell"));
        let cause = format!("it has {weights}, but a picture has {cells}");
        return Err(row.error(cause, format!("Give it exactly {}", grouped(visible))));
    }
    if let Some(weights) = &scene.weights {
        scene.hidden = weights.len().div_ceil(visible).max(1);
    }
    document.fill("hidden", &mut scene.hidden, |node| node.size(1..=NEURONS))
}

pub fn weights(scene: &mut BoltzmannSettings, node: &Node) -> Result<()> {
    scene.weights = Some(match node.value {
        _ if !scene.is_restricted() => Square(limits::MACHINE_NEURONS).read(node)?,
        Value::Object(_) => read_numbers(node, limits::RESTRICTED_WEIGHTS)?,
        _ => {
            node.items(limits::HIDDEN_NEURONS, "rows", |row| row.numbers(NEURONS))?.concat().into()
        }
    });
    Ok(())
}

/// The four patterns of three bits in which an even number are on.
fn parity() -> Vec<Pattern> {
    let pattern = |byte| Pattern::new("", Source::Cells(Rc::new(Bits::from_bytes(3, &[byte]))));
    [0b000, 0b110, 0b101, 0b011].map(pattern).to_vec()
}

/// A list, or packed numbers.
pub fn read_numbers(node: &Node, most: usize) -> Result<Rc<[f64]>> {
    match node.value {
        Value::Object(_) => packed::read(node, most, LARGEST_WEIGHT),
        _ => node.numbers(most),
    }
    .map(Rc::from)
}

pub fn pattern_len(scene: &BoltzmannSettings) -> Option<usize> {
    scene.patterns.iter().find_map(|pattern| pattern.source.fixed_len())
}
