//! What the page draws of the speech lab.

use serde::{Deserialize, Serialize};

use super::correction::Correction;
use crate::labs::speech::model::connections::Layer;
use crate::labs::speech::model::lexicon::{PHONEME_NAMES, PHONEMES, WORDS};
use crate::labs::speech::model::proposals::Span;
use crate::labs::speech::model::relaxation::{Setup, State};
use crate::labs::speech::settings::digits;

#[derive(Serialize, Deserialize)]
pub struct Frame {
    /// For each node: 0 if it is pruned, and else its activation from 1 to 255.
    #[serde(with = "serde_bytes")]
    pub levels: Vec<u8>,
    pub reading: Vec<Span>,
    pub node: Option<Node>,
}

#[derive(Serialize, Deserialize)]
pub struct Analysis {
    /// The features, frame by frame.
    #[serde(with = "serde_bytes")]
    pub features: Vec<u8>,
    /// A synthesised sample, to be played; see `voices::expanded`.
    pub sound: Vec<i8>,
    pub words: Vec<Span>,
    /// Each grammar node's words.
    pub phrases: Vec<Vec<usize>>,
    /// Whether the grammar nodes are whole utterances.
    pub strict: bool,
    pub first_reading: Vec<Span>,
    pub correction: Option<Correction>,
}

/// One node, and what pushes it up or down.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Node {
    pub title: String,
    pub activation: f32,
    pub pushes: Vec<Push>,
    /// What the hidden nodes add, if there are any.
    pub hidden: Option<f32>,
    pub net: f32,
    pub aim: f32,
    /// A word's evidence node, or an evidence node's word: what to call it, and its number.
    pub partner: Option<(String, usize)>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Push {
    pub name: String,
    pub input: f32,
    pub weight: f32,
}

/// What the nodes of one kind are called.
pub fn kind_name(layer: Layer, kind: usize) -> String {
    match layer {
        Layer::Phoneme => format!("Phoneme “{}”", PHONEME_NAMES[kind]),
        Layer::Evidence => format!("Evidence for “{}”", WORDS[kind]),
        Layer::Word => format!("Word “{}”", WORDS[kind]),
        Layer::Grammar => ["Pair", "Number"][kind].to_owned(),
    }
}

pub fn seconds(frame: usize) -> f64 {
    frame as f64 / crate::labs::speech::model::features::FRAMES_PER_SECOND as f64
}

pub fn explain(setup: Setup, state: &State, node: usize) -> Node {
    let Setup { network, weights, .. } = setup;
    let (layer, index) = network.locate(node);
    let (kind, inputs) = (network.kind(layer, index), setup.inputs(state, layer, index));
    let place = match layer {
        Layer::Phoneme => format!(" at {:.2} s", seconds(index / PHONEMES)),
        Layer::Grammar => format!(" {}", digits::write(&network.said(&network.phrases[index]))),
        _ => {
            let span = network.words[index].span;
            format!(", {:.2} to {:.2} s", seconds(span.start), seconds(span.end))
        }
    };
    let partner = match layer {
        Layer::Evidence => Some(("Show its word", Layer::Word)),
        Layer::Word => Some(("Show its evidence node", Layer::Evidence)),
        _ => None,
    };
    let pushes = layer.connections().iter().zip(inputs).zip(weights.direct(layer, kind));
    let pushes = pushes.map(|((connection, input), &weight)| Push {
        name: connection.name.to_owned(),
        input,
        weight,
    });
    let net = weights.net(layer, kind, &inputs);
    Node {
        title: kind_name(layer, kind) + &place,
        activation: state.activations[node],
        pushes: pushes.collect(),
        hidden: weights.indirect(layer, kind, &inputs),
        net,
        aim: state.aim(layer, net),
        partner: partner
            .map(|(label, other)| (label.to_owned(), network.nodes(other).start + index)),
    }
}
