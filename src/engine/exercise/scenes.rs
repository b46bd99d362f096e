//! The scenes that go with an exercise, and what running them gives.

use serde_json::{Value, json};

use super::written::cells;
use crate::engine::labs;
use crate::engine::network::frame::Frame;
use crate::engine::protocol::decode;
use crate::model::network::circuit::Circuit;
use crate::scene::document::Scene;
use crate::scene::json::Choice;
use crate::scene::lesson::showing;

/// `show` names the parts of the page that it shows.
pub fn scene(document: &Value, show: &[&str]) -> Scene {
    showing(&Scene::from_value(document).expect("an exercise writes valid scenes"), show)
}

/// The network lab with these weights, updated in order from `start`.
pub fn circuit_scene(circuit: &Circuit, start: &[f64], show: &[&str]) -> Scene {
    let rows: Vec<&[f64]> = circuit.weights.chunks(circuit.neurons()).collect();
    let keys = json!({ "lab": "network", "weights": rows, "bias": circuit.bias, "cue": cells(start), "update": "ordered", "tie": circuit.tie.name() });
    scene(&keys, show)
}

/// `show` names extra result fields.
pub fn result(scene: &Scene, show: &[&str]) -> Value {
    let show: Vec<String> = show.iter().map(|&name| name.to_owned()).collect();
    labs::finished(scene, &show).expect("an exercise's scene needs no training").result()
}

/// The last frame of a scene of the network lab.
pub fn frame(scene: &Scene) -> Frame {
    let frame = labs::finished(scene, &[]).ok().and_then(|mut player| decode(&player.frame()));
    frame.expect("an exercise's scene needs no training")
}
