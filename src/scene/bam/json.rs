//! The BAM lab's keys, to and from JSON.

use std::rc::Rc;

use serde_json::Value;

use super::{BamScene, Cue, Pair, check};
use crate::model::bam::{Both, Side};
use crate::model::grid::Grid;
use crate::scene::cells;
use crate::scene::cue::Clamp;
use crate::scene::error::Result;
use crate::scene::json::{Choice, Node, Object};
use crate::scene::limits;
use crate::scene::pattern::{Pattern, Source};

pub const SIZE_KEYS: Both<&str> = Both(["x_size", "y_size"]);

pub fn read(root: &Node) -> Result<BamScene> {
    let mut scene = BamScene::default();
    root.fill("hopfield", &mut scene.hopfield, Node::boolean)?;
    let rules = scene.rules();
    root.fill("rule", &mut scene.rule, |node| {
        let names: Vec<&str> = rules.iter().map(|rule| rule.name()).collect();
        Ok(rules[node.one_of(&names)?])
    })?;
    root.fill("pairs", &mut scene.pairs, |node| {
        node.items(limits::PATTERNS, "pairs", |pair| read_pair(pair, scene.hopfield))
    })?;
    if let Some(cue) = root.optional("cue", read_cue)? {
        (scene.cued, scene.cue) = cue;
    }
    root.fill("noise", &mut scene.noise, Node::share)?;
    root.fill("unknown", &mut scene.unknown, Node::choice)?;
    root.fill("tie", &mut scene.tie, Node::choice)?;
    for side in Side::BOTH {
        let row = check::lengths(&scene, side).next().map(|(_, cells)| Grid::new(cells, 1));
        let twin = scene.hopfield.then_some(scene.grids[Side::X]).filter(|_| side == Side::Y);
        if let Some(grid) = root.optional(SIZE_KEYS[side], read_size)?.or(twin).or(row) {
            scene.grids[side] = grid;
        }
    }
    check::grids(scene.grids)?;
    let neurons = scene.sizes()[scene.cued];
    root.fill("clamp", &mut scene.clamp, |node| Clamp::read(node, neurons))?;
    Ok(scene)
}

fn read_size(node: &Node) -> Result<Grid> {
    if node.value.as_array().is_none_or(|sides| sides.len() != 2) {
        return Err(node.expected("a width and a height, such as [16, 16]"));
    }
    let side = |index| node.item(index).size(1..=limits::NEURONS);
    Ok(Grid::new(side(0)?, side(1)?))
}

fn read_source(node: &Node) -> Result<Source> {
    if let Some(text) = node.get("text") {
        let cause = "coded text belongs to the memory lab";
        return Err(text.error(cause, "Use \"written\" for a picture of the word"));
    }
    Source::read(node, &[])
}

fn read_pair(node: &Node, hopfield: bool) -> Result<Pair> {
    node.only_keys(&["x", "y", "name", "enabled"])?;
    let missing = |key| node.error(format!("the pair has no \"{key}\""), "Give its cells");
    let x = node.optional("x", read_source)?.ok_or_else(|| missing("x"))?;
    let y = node.optional("y", read_source)?.or_else(|| hopfield.then(|| x.clone()));
    let mut pair = Pair::new("", Both([x, y.ok_or_else(|| missing("y"))?]));
    node.fill("name", &mut pair.name, Node::name)?;
    node.fill("enabled", &mut pair.enabled, Node::boolean)?;
    Ok(pair)
}

fn read_cue(node: &Node) -> Result<(Side, Cue)> {
    node.only_keys(&["x", "y"])?;
    let (side, cue) = match (node.get("x"), node.get("y")) {
        (Some(cue), None) => (Side::X, cue),
        (None, Some(cue)) => (Side::Y, cue),
        _ => {
            let fix = "Give one of them; the other layer starts silent";
            return Err(node.error("a cue needs exactly one of \"x\" and \"y\"", fix));
        }
    };
    if !cue.value.is_object() || cue.get("length").is_some() {
        return Ok((side, Cue::Cells(Rc::new(cells::read_cue(&cue)?))));
    }
    cue.only_keys(&["pair"])?;
    let index = cue.optional("pair", |index| index.size(0..=limits::PATTERNS - 1))?;
    Ok((side, index.map_or(Cue::Blank, Cue::Pair)))
}

pub fn write(scene: &BamScene, out: &mut Object) {
    let sides = &Side::BOTH[..if scene.hopfield { 1 } else { 2 }];
    for &side in sides {
        out.put(SIZE_KEYS[side], vec![scene.grids[side].width, scene.grids[side].height]);
    }
    let write_pair = |pair: &Pair| {
        let mut out = Object::default();
        out.put_unless("name", pair.name.as_str(), "");
        for &side in sides {
            out.put(side.name(), Pattern::new("", pair.sources[side].clone()).write());
        }
        out.put_unless("enabled", pair.enabled, true);
        Value::from(out)
    };
    out.put_unless("pairs", scene.pairs.iter().map(write_pair).collect(), Vec::new());
    out.put_choice("rule", scene.rule);
    out.put_unless("hopfield", scene.hopfield, false);
    if (scene.cued, &scene.cue) != (Side::X, &Cue::Blank) {
        let (mut cue, mut named) = (Object::default(), Object::default());
        named.put_unless("pair", scene.cued_pair(), None);
        match &scene.cue {
            Cue::Cells(cells) => cue.put(scene.cued.name(), cells::write(cells)),
            _ => cue.put(scene.cued.name(), named),
        }
        out.put("cue", cue);
    }
    out.put_number("noise", scene.noise, 0.0);
    out.put_choice("unknown", scene.unknown);
    out.put_unless("clamp", scene.clamp.write(), None);
    out.put_choice("tie", scene.tie);
}
