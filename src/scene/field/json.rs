//! The field lab's keys, to and from JSON.

use serde_json::Value;

use super::{Cue, FieldScene, Start};
use crate::model::field::kernel::{Boundary, Shape};
use crate::model::grid::Grid;
use crate::scene::error::Result;
use crate::scene::json::{Choice, Node, Object, number, numbers};
use crate::scene::{limits, packed};

/// A longer start is written packed.
const LONGEST_LIST: usize = 64;

impl Choice for Shape {
    const NAMES: &[(&str, Self)] = &[("box", Self::Box), ("gaussian", Self::Gaussian)];
}

impl Choice for Boundary {
    const NAMES: &[(&str, Self)] =
        &[("periodic", Self::Periodic), ("reflecting", Self::Reflecting), ("odd", Self::Odd)];
}

pub fn read(root: &Node) -> Result<FieldScene> {
    let mut scene = FieldScene::default();
    root.fill("start", &mut scene.start, read_start)?;
    scene.grid.width = scene.start.fixed_len().unwrap_or(scene.grid.width).max(1);
    root.fill("size", &mut scene.grid, read_size)?;
    root.fill("boundary", &mut scene.boundary, Node::choice)?;
    root.fill("kernel", &mut scene.kernel.shape, Node::choice)?;
    root.fill("range", &mut scene.kernel.range, |node| node.number(limits::RANGE))?;
    root.fill("coupling", &mut scene.coupling, |node| node.number(limits::COUPLING))?;
    root.fill("patterns", &mut scene.patterns, |node| node.size(0..=limits::FIELD_PATTERNS))?;
    scene.cue = root.optional("cue", read_cue)?;
    root.fill("duration", &mut scene.duration, |node| node.number(0.0..=limits::DURATION))?;
    Ok(scene)
}

fn read_size(node: &Node) -> Result<Grid> {
    let side = |index| node.item(index).size(1..=limits::LINE_PLACES);
    match node.value.as_array().map(Vec::len) {
        Some(1) => Ok(Grid::new(side(0)?, 1)),
        Some(2) => Ok(Grid::new(side(0)?, side(1)?)),
        Some(sides) => {
            Err(node.error(format!("it has {sides} numbers"), "Give [n] or [width, height]"))
        }
        None => Err(node.expected("[n] for a line, or [width, height] for a lattice")),
    }
}

fn read_start(node: &Node) -> Result<Start> {
    let value = |node: &Node| node.number(-1.0..=1.0);
    match node.value {
        Value::Number(_) => value(node).map(Start::Uniform),
        Value::String(_) => node.one_of(&["random"]).map(|_| Start::Random),
        Value::Array(_) => {
            Ok(Start::Listed(node.items(limits::LINE_PLACES, "values", value)?.into()))
        }
        Value::Object(_) => Ok(Start::Listed(packed::read(node, limits::LINE_PLACES, 1.0)?.into())),
        _ => Err(node.expected("\"random\", a number from -1 to 1, or a list of such numbers")),
    }
}

fn read_cue(node: &Node) -> Result<Cue> {
    node.only_keys(&["pattern", "size"])?;
    let mut cue = Cue::default();
    node.fill("pattern", &mut cue.pattern, |node| node.size(0..=limits::FIELD_PATTERNS - 1))?;
    node.fill("size", &mut cue.size, Node::share)?;
    Ok(cue)
}

pub fn write(scene: &FieldScene, out: &mut Object) {
    let default = FieldScene::default();
    let sides = [scene.grid.width, scene.grid.height];
    out.put("size", &sides[..if scene.is_line() { 1 } else { 2 }]);
    out.put_choice("boundary", scene.boundary);
    out.put_choice("kernel", scene.kernel.shape);
    out.put_number("range", scene.kernel.range, default.kernel.range);
    out.put_number("coupling", scene.coupling, default.coupling);
    out.put_unless("patterns", scene.patterns, default.patterns);
    match &scene.start {
        Start::Random => {}
        Start::Uniform(z) => out.put("start", number(*z)),
        Start::Listed(values) if values.len() > LONGEST_LIST => {
            out.put("start", packed::write(values))
        }
        Start::Listed(values) => out.put("start", numbers(values.iter().copied())),
    }
    if let Some(Cue { pattern, size }) = scene.cue {
        let mut cue = Object::default();
        cue.put("pattern", pattern);
        cue.put("size", number(size));
        out.put("cue", cue);
    }
    out.put_number("duration", scene.duration, default.duration);
}
