//! The memory lab's keys, to and from JSON.

use std::rc::Rc;

use serde_json::Value;

use super::{Bias, Clamp, Cue, MODERN, MemoryScene, Schooling};
use crate::later::later;
use crate::model::grid::Grid;
use crate::model::memory::rules::Rule;
use crate::model::memory::run::Update;
use crate::model::memory::transform::Transform;
use crate::scene::error::{Result, try_later};
use crate::scene::json::{Choice, Node, Object, numbers};
use crate::scene::limits::{self, MAGNITUDE, NEURONS};
use crate::scene::pattern::Pattern;
use crate::scene::words::{count, grouped};
use crate::scene::{cells, greys};

impl Choice for Rule {
    const NAMES: &[(&str, Self)] = &[
        ("hebb", Self::Hebb),
        ("storkey", Self::Storkey),
        ("projection", Self::Projection),
        ("perceptron", Self::Perceptron),
        ("dense", Self::Dense),
        ("backprop", Self::Backprop),
        ("unlearning", Self::Unlearning),
    ];
}

impl Choice for Update {
    const NAMES: &[(&str, Self)] = &[
        ("shuffled", Self::Shuffled),
        ("ordered", Self::Ordered),
        ("random", Self::Random),
        ("synchronous", Self::Synchronous),
    ];
}

/// `scene` holds the defaults.
pub fn read_over(root: &Node, mut scene: MemoryScene) -> Result<MemoryScene> {
    root.fill("patterns", &mut scene.patterns, |node| {
        node.items(limits::PATTERNS, "patterns", Pattern::read)
    })?;
    read_rules(root, &mut scene)?;
    root.fill("normalize", &mut scene.learning.normalize, Node::boolean)?;
    scene.learning.power =
        root.optional("power", |node| Ok(node.whole(2..=limits::POWER)? as u32))?;
    scene.weights =
        root.optional("weights", |node| read_square(node, limits::WRITTEN_MATRIX_NEURONS))?;
    scene.mixing = root.optional("mixing", |node| read_square(node, limits::MIXED_PATTERNS))?;
    scene.transform = root.optional("transform", read_transform)?;
    root.fill("displace", &mut scene.displace, |node| Ok(node.size(0..=NEURONS)? as u32))?;
    root.fill("bias", &mut scene.bias, |node| match node.value {
        Value::Number(_) => node.number(-MAGNITUDE..=MAGNITUDE).map(Bias::Uniform),
        _ => Ok(Bias::Each(node.numbers(NEURONS)?.into())),
    })?;
    root.fill("damage", &mut scene.damage, Node::share)?;
    root.fill("cue", &mut scene.cue, read_cue)?;
    root.fill("noise", &mut scene.noise, Node::share)?;
    root.fill("unknown", &mut scene.unknown, Node::choice)?;
    root.fill("update", &mut scene.update, Node::choice)?;
    root.fill("tie", &mut scene.tie, Node::choice)?;
    root.fill("temperature", &mut scene.temperature, |node| node.number(0.0..=MAGNITUDE))?;
    root.fill("max_sweeps", &mut scene.max_sweeps, |node| {
        Ok(node.whole(0..=limits::SWEEPS)? as u32)
    })?;
    scene.grid = read_grid(root, &scene)?;
    super::check::grid(scene.grid)?;
    root.fill("clamp", &mut scene.clamp, |node| Clamp::read(node, scene.grid.len()))?;
    Ok(scene)
}

fn read_rules(root: &Node, scene: &mut MemoryScene) -> Result<()> {
    let names: Vec<&str> = Rule::NAMES.iter().map(|(name, _)| *name).chain([MODERN]).collect();
    match root.optional("rule", |node| node.one_of(&names))?.map(|at| Rule::NAMES.get(at)) {
        Some(Some(&(_, rule))) => scene.learning.rule = rule,
        Some(None) => scene.modern = true,
        None => {}
    }
    for rule in [Rule::Backprop, Rule::Unlearning] {
        root.fill(rule.name(), scene.schooling_mut(rule), |node| {
            try_later(|| Schooling::read(node, rule))
        })?;
    }
    root.fill("beta", &mut scene.beta, |node| node.number(1.0 / limits::BETA..=limits::BETA))?;
    root.fill("compare", &mut scene.compare, |node| {
        node.items(Rule::NAMES.len(), "rules", Node::choice)
    })
}

/// A square matrix of at most `most` rows, row by row.
pub fn read_square(node: &Node, most: usize) -> Result<Rc<[f64]>> {
    let side = node.length(most, "rows")?;
    if side == 0 {
        return Err(node.error("the matrix is empty", "Give its rows, or leave it out"));
    }
    let rows = node.items(side, "rows", |row| match row.numbers(NEURONS)? {
        entries if entries.len() == side => Ok(entries),
        entries => Err(row.error(
            format!(
                "this row has {}, but the matrix has {}",
                count(entries.len(), "number"),
                count(side, "row")
            ),
            "Make the matrix square",
        )),
    })?;
    Ok(rows.concat().into())
}

pub fn write_square(matrix: &[f64]) -> Value {
    matrix.chunks(matrix.len().isqrt().max(1)).map(|row| numbers(row.iter().copied())).collect()
}

fn read_transform(node: &Node) -> Result<Transform> {
    let wanted =
        || node.expected("\"rotate\", \"mirror\" or {\"shift\": [dx, dy]} with whole numbers");
    if !node.value.is_object() {
        return Ok([Transform::Rotate, Transform::Mirror]
            [node.one_of(&["rotate", "mirror"]).map_err(|_| wanted())?]);
    }
    node.only_keys(&["shift"])?;
    let whole = |by: f64| by.fract() == 0.0 && by.abs() <= NEURONS as f64;
    match node.optional("shift", |shift| shift.numbers(2))?.as_deref() {
        Some(&[dx, dy]) if whole(dx) && whole(dy) => Ok(Transform::Shift(dx as i32, dy as i32)),
        _ => Err(wanted()),
    }
}

fn read_cue(node: &Node) -> Result<Cue> {
    if !node.value.is_object() || node.get("length").is_some() {
        return Ok(Cue::Cells(Rc::new(cells::read_cue(node)?)));
    }
    node.only_keys(&["pattern", "text", "grey"])?;
    match (node.get("pattern"), node.get("text"), node.get("grey")) {
        (Some(index), None, None) => index.size(0..=limits::PATTERNS - 1).map(Cue::Pattern),
        (None, Some(text), None) => try_later(|| text.name().map(Cue::Text)),
        (None, None, Some(grey)) => try_later(|| Ok(Cue::Grey(Rc::new(greys::read_cue(&grey)?)))),
        _ => Err(node.error(
            "a cue needs exactly one of \"pattern\", \"text\" and \"grey\"",
            "Give one of them, or cells",
        )),
    }
}

/// Whatever the scene leaves out of its grid follows from the first thing that has a size.
fn read_grid(root: &Node, scene: &MemoryScene) -> Result<Grid> {
    let side = |key| root.optional(key, |node| node.size(1..=NEURONS));
    let (width, height) = (side("width")?, side("height")?);
    if let Some(grid) = scene.text_grid() {
        return Ok(Grid::new(width.unwrap_or(grid.width), height.unwrap_or(grid.height)));
    }
    let neurons = super::check::sizes(scene).next().map(|(_, size)| size);
    lay_out([width, height], neurons, scene.grid)
}

/// The grid with these sides, as far as they are given, for so many neurons, if that is known.
pub fn lay_out(
    [width, height]: [Option<usize>; 2],
    neurons: Option<usize>,
    default: Grid,
) -> Result<Grid> {
    let other_side = |key: &str, side: usize| match neurons {
        None => Ok(side),
        Some(neurons) if neurons % side == 0 => Ok(neurons / side),
        Some(neurons) => Err(crate::Error::new(
            key,
            format!(
                "{} can't be laid out with a side of {}",
                count(neurons, "cell"),
                grouped(side)
            ),
            "Give a side that divides them, or leave it out",
        )),
    };
    Ok(match (width, height) {
        (Some(width), Some(height)) => Grid::new(width, height),
        (Some(width), None) => Grid::new(width, other_side("width", width)?),
        (None, Some(height)) => Grid::new(other_side("height", height)?, height),
        (None, None) => neurons.map_or(default, |neurons| Grid::new(neurons.max(1), 1)),
    })
}

pub fn write_over(scene: &MemoryScene, default: &MemoryScene, out: &mut Object) {
    if !scene.is_text() {
        out.put("width", scene.grid.width);
        out.put("height", scene.grid.height);
    }
    if scene.patterns != default.patterns {
        out.put("patterns", scene.patterns.iter().map(Pattern::write).collect::<Value>());
    }
    out.put_unless("rule", scene.rule_name(), Rule::default().name());
    out.put_number("beta", scene.beta, default.beta);
    out.put_unless("compare", scene.compare.iter().map(|rule| rule.name()).collect(), Vec::new());
    for rule in [Rule::Backprop, Rule::Unlearning] {
        if *scene.schooling(rule) != Schooling::usual(rule) {
            later(|| scene.write_schooling(rule, out));
        }
    }
    out.put_unless("normalize", scene.learning.normalize, default.learning.normalize);
    out.put_unless("power", scene.learning.power, None);
    out.put_unless("weights", scene.weights.as_deref().map(write_square), None);
    out.put_unless("mixing", scene.mixing.as_deref().map(write_square), None);
    let transform = scene.transform.map(|transform| match transform {
        Transform::Shift(dx, dy) => serde_json::json!({ "shift": [dx, dy] }),
        Transform::Rotate => "rotate".into(),
        Transform::Mirror => "mirror".into(),
    });
    out.put_unless("transform", transform, None);
    out.put_unless("displace", scene.displace, default.displace);
    match &scene.bias {
        Bias::Uniform(bias) => out.put_number("bias", *bias, 0.0),
        Bias::Each(each) => out.put("bias", numbers(each.iter().copied())),
    }
    out.put_number("damage", scene.damage, default.damage);
    let mut named = Object::default();
    match &scene.cue {
        Cue::Blank => {}
        Cue::Cells(cue) => out.put("cue", cells::write(cue)),
        Cue::Grey(cue) => named.put("grey", later(|| greys::write(cue))),
        Cue::Pattern(index) => named.put("pattern", *index),
        Cue::Text(fragment) => named.put("text", fragment.as_str()),
    }
    if !named.is_empty() {
        out.put("cue", named);
    }
    out.put_number("noise", scene.noise, default.noise);
    out.put_choice("unknown", scene.unknown);
    out.put_unless("clamp", scene.clamp.write(), None);
    out.put_choice("update", scene.update);
    out.put_choice("tie", scene.tie);
    out.put_number("temperature", scene.temperature, default.temperature);
    out.put_unless("max_sweeps", scene.max_sweeps, default.max_sweeps);
}
