//! A general machine as a graph.

use std::f64::consts::PI;

use yew::prelude::*;

use crate::labs::boltzmann::model::general::{General, State, sign};
use crate::labs::boltzmann::simulation::frame::Frame;
use crate::math::neuron::chance_on;
use crate::runtime::protocol::Status;
use crate::ui::draw::graph::{Graph, Node, ring};
use crate::ui::draw::surface::Point;
use crate::ui::state::live::{self, Latest};
use crate::ui::state::use_watch;
use crate::words::{decimal, percent};

/// Milliseconds for which a running machine's state stays on show.
const HOLD: f64 = 200.0;

/// The frame, renewed at most five times a second while the run goes on: neurons that changed on
/// every frame would flicker.
#[hook]
pub fn use_calm_frame() -> Option<Latest<Frame>> {
    use_watch(|| match live::status() {
        Status::Running => (live::is_fresh(), (js_sys::Date::now() / HOLD) as u64),
        _ => (live::is_fresh(), live::frames()),
    });
    super::frame()
}

/// `v1`, `h1`; or just `1` in a machine with no hidden neurons.
pub fn name(i: usize, visible: usize, neurons: usize) -> String {
    match i.checked_sub(visible) {
        Some(hidden) => format!("h{}", hidden + 1),
        None if visible == neurons => (i + 1).to_string(),
        None => format!("v{}", i + 1),
    }
}

/// A ring; or two groups in arcs that face each other, with the hidden neurons between them.
fn places(visible: usize, neurons: usize, groups: usize) -> Vec<Point> {
    if groups != 2 {
        return ring(neurons);
    }
    let group = visible / 2;
    let place = |i: usize| match i.checked_sub(visible) {
        Some(hidden) => [0.5, (hidden as f64 + 0.5) / (neurons - visible) as f64],
        None => {
            let y = if group > 1 { (i % group) as f64 / (group - 1) as f64 } else { 0.5 };
            let x = 0.2 * (1.0 - (PI * y).sin());
            [if i < group { x } else { 1.0 - x }, y]
        }
    };
    (0..neurons).map(place).collect()
}

/// Bit i of `clamped` is set if neuron i is held.
pub fn graph(
    machine: &General,
    groups: usize,
    state: State,
    clamped: State,
    temperature: f64,
) -> Graph {
    let (visible, neurons) = (machine.visible, machine.neurons());
    let node = |(i, at)| {
        let (level, field, clamped) =
            (sign(state, i), machine.field(state, i), clamped >> i & 1 == 1);
        let (name, text) = (name(i, visible, neurons), if level > 0.0 { "+" } else { "−" });
        let fate = match temperature {
            _ if clamped => "clamped".to_owned(),
            0.0 => "follows its field".to_owned(),
            _ => format!("{} chance to be on", percent(chance_on(field, temperature))),
        };
        let (bias, field) = (decimal(machine.bias[i]), decimal(field));
        let about = format!("Neuron {name}: state {text}1, bias {bias}, field {field}, {fate}");
        Node { at, name, text: text.to_owned(), level, clamped, about, ..Node::default() }
    };
    let nodes = places(visible, neurons, groups).into_iter().enumerate().map(node).collect();
    Graph { nodes, weights: machine.weights.clone() }
}

/// The picture in words.
pub fn describe(what: &str, graph: &Graph) -> String {
    format!(
        "{what}, in the state {}",
        String::from_iter(graph.nodes.iter().map(|node| node.text.as_str()))
    )
}

pub fn legend() -> Html {
    html! {
        <ul class="legend" aria-label="Key to the picture">
            <li class="excites">{ "positive weight" }</li>
            <li class="inhibits">{ "negative" }</li>
            <li class="on">{ "on" }</li>
            <li class="off">{ "off" }</li>
            <li class="clamped">{ "clamped" }</li>
        </ul>
    }
}
