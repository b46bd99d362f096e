//! Drawing an exercise's network, and the scenes that show it.

use serde_json::json;

use crate::formats::working::matrix;
use crate::labs::network::model::activation::Activation;
use crate::labs::network::model::circuit::Circuit;
use crate::labs::network::model::notation::Notation;
use crate::labs::network::settings::NetworkSettings;
use crate::labs::network::simulation::frame::Frame;
use crate::math::neuron::Tie;
use crate::math::random::Random;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::exercise::Form;
use crate::runtime::exercise::scenes::scene;
use crate::runtime::exercise::written::cells;
use crate::runtime::json::Choice;
use crate::runtime::protocol::decode;
use crate::runtime::scene::Scene;

pub const LAB: Catalogue = Catalogue::of::<NetworkSettings>();

/// Symmetric whole weights up to `most` in size, with a zero diagonal and no bias.
pub fn draw_circuit(random: &mut Random, n: usize, most: usize) -> Circuit {
    let upper: Vec<f64> =
        (0..n * (n - 1) / 2).map(|_| random.below(2 * most + 1) as f64 - most as f64).collect();
    symmetric(&upper, n)
}

pub fn symmetric(upper: &[f64], n: usize) -> Circuit {
    let mut weights = vec![0.0; n * n];
    for ((i, j), &weight) in Form::Triangle(n).entries().into_iter().zip(upper) {
        (weights[i * n + j], weights[j * n + i]) = (weight, weight);
    }
    Circuit {
        weights,
        bias: vec![0.0; n],
        activation: Activation::Sign,
        gain: 1.0,
        tie: Tie::Keep,
        notation: Notation::default(),
    }
}

pub fn weight_matrix(circuit: &Circuit) -> String {
    format!("$$W = {}$$", matrix(&circuit.weights, circuit.neurons()))
}

/// The network lab with these weights, updated in order from `start`.
pub fn circuit_scene(circuit: &Circuit, start: &[f64], show: &[&str]) -> Scene {
    let rows: Vec<&[f64]> = circuit.weights.chunks(circuit.neurons()).collect();
    let keys = json!({ "lab": "network", "weights": rows, "bias": circuit.bias, "cue": cells(start), "update": "ordered", "tie": circuit.tie.name() });
    scene(LAB, &keys, show)
}

/// The last frame of a scene of the network lab.
pub fn frame(scene: &Scene) -> Frame {
    let frame = LAB.finished(scene, &[]).ok().and_then(|mut player| decode(&player.frame()));
    frame.expect("an exercise's scene needs no training")
}
