//! The graph with its tools, and the latest step under it.

use std::rc::Rc;

use yew::prelude::*;

use super::connections::{set_weight, weights};

use super::gestures::{Tool, positions};
use super::portrait::PortraitPad;
use super::{change, frame};
use crate::labs::network::limits::MAGNITUDE;
use crate::labs::network::model::activation::Activation;
use crate::labs::network::model::notation::Notation;
use crate::labs::network::settings::NetworkSettings;
use crate::labs::network::simulation::frame::Frame;
use crate::labs::network::simulation::working;
use crate::ui::draw::graph::{Edge, Graph, Item, Node};
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::use_watch;
use crate::ui::widgets::{Button, GraphPad, Icon, NumberField, Part, is_locked, tex};
use crate::words::{count, decimal};

/// With more neurons, the sum of a field is too long to stand under the graph.
const WRITTEN_FIELD: usize = 6;

fn node(frame: &Frame, i: usize) -> Node {
    let (activation, value) = (frame.circuit.activation, frame.now.values[i]);
    let text = match activation {
        Activation::Sign if value > 0.0 => "+1".to_owned(),
        _ => decimal((value * 100.0).round() / 100.0),
    };
    let (clamped, restless) = (frame.clamped.get(i), frame.is_restless(i) && foretells());
    let mood = match (clamped, restless) {
        (true, _) => "clamped",
        _ if !foretells() => "free",
        (_, true) => "would change",
        _ => "would stay",
    };
    Node {
        about: format!(
            "Neuron {}: state {text}, field {}, {mood}",
            i + 1,
            decimal(frame.now.fields[i])
        ),
        text,
        level: activation.bipolar(value),
        clamped,
        restless: restless && activation.is_two_state(),
        active: frame.steps.last().is_some_and(|step| step.neuron == Some(i)),
        ..Node::default()
    }
}

fn graph(scene: &NetworkSettings, frame: Option<&Frame>) -> Graph {
    let places = positions(scene).into_iter().zip(scene.biases()).enumerate();
    let nodes = places.map(|(i, (at, bias))| Node {
        at,
        bias,
        threshold: scene.notation.thresholds,
        name: (i + 1).to_string(),
        ..frame.map(|frame| node(frame, i)).unwrap_or_default()
    });
    Graph {
        nodes: nodes.collect(),
        weights: weights().unwrap_or_else(|| vec![0.0; scene.neurons().pow(2)]),
    }
}

#[component]
pub fn Stage() -> Html {
    let (scene, frame, tools) =
        (use_lab::<NetworkSettings>(), use_watch(frame), use_watch(Tool::available));
    let (chosen, selection) = (use_state(|| Tool::Update), use_state(|| None));
    let tool = tools.iter().copied().find(|tool| *tool == *chosen).or(tools.first().copied());
    let graph = Rc::new(graph(&scene, frame.as_deref()));
    let selected = selection.filter(|item| match *item {
        Item::Node(i) => i < scene.neurons(),
        Item::Edge(edge) => edge.from.max(edge.to) < scene.neurons(),
    });
    let button = |&each: &Tool| {
        let ((label, icon, hint), chosen, selection) =
            (each.describe(), chosen.clone(), selection.clone());
        let onclick = move |()| {
            chosen.set(each);
            selection.set(None);
        };
        html!(<Button {label} {icon} {hint} pressed={tool == Some(each)} {onclick} />)
    };
    let (select, deselect) = (selection.setter(), selection.setter());
    let onclose = use_callback((), move |(), ()| deselect.set(None));
    let ongesture = tool.map(|tool| Callback::from(move |gesture| select.set(tool.apply(gesture))));
    let outputs: Vec<&str> = graph.nodes.iter().map(|node| node.text.as_str()).collect();
    let label = format!(
        "A graph of {}, in the state {}",
        count(scene.neurons(), "neuron"),
        outputs.join(", ")
    );
    let two_state = scene.activation.is_two_state();
    let planar = scene.neurons() == 2 && !two_state;
    let caption = match (selected, tool, &frame) {
        (Some(item), Some(_), _) => {
            let (Item::Node(neuron) | Item::Edge(Edge { to: neuron, .. })) = item;
            let edge = if let Item::Edge(edge) = item {
                edge
            } else {
                Edge { from: neuron, to: neuron, mutual: false }
            };
            let bias = (item == Item::Node(neuron)).then(|| scene.biases()[neuron]);
            html!(<Selection {edge} name={graph.describe(edge)} weight={graph.weight(edge)} {bias} notation={scene.notation} {onclose} />)
        }
        (_, None | Some(Tool::Update | Tool::Flip), Some(frame)) if !frame.steps.is_empty() => {
            latest(frame)
        }
        _ => html!(<p class="help">{ tool.map(|tool| tool.describe().2) }</p>),
    };
    html! {
        <>
            if !tools.is_empty() {
                <div class="segments tools" role="group" aria-label="Tool">{ for tools.iter().map(button) }</div>
            }
            <div class={classes!("pictures", planar.then_some("planar"))}>
                <GraphPad {label} {graph} connecting={tool == Some(Tool::Draw)} {selected} {ongesture} />
                if planar { <PortraitPad /> }
            </div>
            <ul class="legend" aria-label="Key to the picture">
                <li class="excites">{ "positive weight" }</li>
                <li class="inhibits">{ "negative" }</li>
                if two_state && foretells() { <li class="flipped">{ "would change" }</li> }
                <li class="clamped">{ "clamped" }</li>
                if planar {
                    <li class="contours">{ "equal energy" }</li>
                    <li class="nullcline first">{ "1 at rest" }</li>
                    <li class="nullcline">{ "2 at rest" }</li>
                }
            </ul>
            <div class="latest">{ caption }</div>
        </>
    }
}

/// The arithmetic of the latest step; of a step of many neurons, only how it ended.
fn latest(frame: &Frame) -> Html {
    let passage = working::step(frame, frame.steps.len() - 1);
    let written = match &passage.formulas[..] {
        [_, _] if frame.circuit.neurons() > WRITTEN_FIELD => &passage.formulas[1..],
        both @ [_, _] => both,
        _ => &[],
    };
    let at_rest =
        frame.temperature == 0.0 && !(0..frame.circuit.neurons()).any(|i| frame.is_restless(i));
    html! {
        <Part name="working">
            <p>
                <b>{ &passage.heading }{ ". " }</b>
                { &passage.remark }
                if at_rest { { " Now no neuron would change." } }
            </p>
            <div class="formulas">{ for written.iter().map(|formula| tex(formula)) }</div>
        </Part>
    }
}

#[derive(Properties, PartialEq)]
struct SelectionProps {
    edge: Edge,
    name: AttrValue,
    weight: f64,
    /// For a neuron, whose edge is its self-connection.
    bias: Option<f64>,
    notation: Notation,
    onclose: Callback<()>,
}

#[component]
fn Selection(props: &SelectionProps) -> Html {
    let (edge, notation) = (props.edge, props.notation);
    let field = |label, value: f64, onchange: Callback<f64>| html!(<NumberField {label} {value} min={-MAGNITUDE} max={MAGNITUDE} whole=false {onchange} />);
    let weigh = Callback::from(move |weight| set_weight(edge, weight, None));
    let shift = Callback::from(move |number| {
        change(|scene| scene.set_bias(edge.to, notation.convert(number)));
    });
    html! {
        <div class="row selection">
            if let Some(bias) = props.bias {
                <b>{ format!("Neuron {}", edge.to + 1) }</b>
                if !is_locked("bias") { { field(notation.bias_title(), notation.convert(bias), shift) } }
                { field("Self-connection", props.weight, weigh) }
            } else {
                <b>{ &props.name }</b>
                { field("Weight", props.weight, weigh) }
            }
            <Button label="Done" icon={Icon::CHECK} class="bare" onclick={props.onclose.clone()} />
        </div>
    }
}

/// A picture without a player and a verdict is a question, so it doesn't say what comes next.
fn foretells() -> bool {
    !["transport", "verdict"].iter().all(|part| editor::scene().view.hide.contains(part))
}
