//! The network lab's own keys, to and from JSON.

use std::rc::Rc;

use serde_json::Value;

use super::NetworkScene;
use crate::model::grid::Grid;
use crate::model::network::activation::Activation;
use crate::scene::error::Result;
use crate::scene::json::{Choice, Node, Object, numbers};
use crate::scene::limits::{GAIN, NETWORK_NEURONS, PICKS};
use crate::scene::memory::json as memory;

impl Choice for Activation {
    const NAMES: &[(&str, Self)] = &[
        ("sign", Self::Sign),
        ("binary", Self::Binary),
        ("saturating", Self::Saturating),
        ("tanh", Self::Tanh),
        ("sigmoid", Self::Sigmoid),
    ];
}

pub fn read(root: &Node) -> Result<NetworkScene> {
    let mut scene = NetworkScene::default();
    root.fill("activation", &mut scene.activation, Node::choice)?;
    root.fill("gain", &mut scene.gain, |node| node.number(1.0 / GAIN..=GAIN))?;
    root.fill("continuous", &mut scene.continuous, Node::boolean)?;
    scene.start = root.optional("start", |node| Ok(node.numbers(NETWORK_NEURONS)?.into()))?;
    scene.positions = root.optional("positions", |node| {
        Ok(node.items(NETWORK_NEURONS, "positions", read_position)?.into())
    })?;
    let sizes =
        [scene.start.as_deref().map(<[_]>::len), scene.positions.as_deref().map(<[_]>::len)];
    if let Some(neurons) = sizes.into_iter().flatten().find(|&size| size > 0) {
        scene.memory.grid = Grid::new(neurons, 1);
    }
    scene.memory = memory::read_over(root, scene.memory)?;
    super::check::size(&scene)?;
    let last = scene.neurons() - 1;
    let indices = |node: &Node, most: usize| -> Result<Rc<[usize]>> {
        Ok(node.items(most, "indices", |index| index.size(0..=last))?.into())
    };
    root.fill("order", &mut scene.plan.order, |node| indices(node, NETWORK_NEURONS))?;
    root.fill("picks", &mut scene.plan.picks, |node| indices(node, PICKS))?;
    Ok(scene)
}

fn read_position(node: &Node) -> Result<[f64; 2]> {
    let shares = node.items(2, "numbers", Node::share)?;
    shares.try_into().map_err(|_| node.error("a position has two numbers", "Give [x, y]"))
}

pub fn write(scene: &NetworkScene, out: &mut Object) {
    let default = NetworkScene::default();
    memory::write_over(&scene.memory, &default.memory, out);
    out.put_choice("activation", scene.activation);
    out.put_number("gain", scene.gain, default.gain);
    out.put_unless("continuous", scene.continuous, default.continuous);
    out.put_unless("start", scene.start.as_ref().map(|start| numbers(start.to_vec())), None);
    out.put_unless("order", &scene.plan.order[..], &[]);
    out.put_unless("picks", &scene.plan.picks[..], &[]);
    let positions = scene.positions.as_ref();
    let positions = positions.map(|all| all.iter().copied().map(numbers).collect::<Value>());
    out.put_unless("positions", positions, None);
}
