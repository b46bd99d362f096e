//! The weights and biases as a matrix to type in, and what they guarantee.

use std::cell::Cell;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::gestures::may_rewire;
use super::{change, frame, read};
use crate::labs::network::limits::MAGNITUDE;
use crate::labs::network::model::circuit::is_symmetric;
use crate::labs::network::settings::NetworkSettings;
use crate::ui::draw::graph::Edge;
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::{changed, live, notice, use_watch};
use crate::ui::widgets::{Card, Check};
use crate::words::{decimal, excerpt};

thread_local! {
    /// Whether the user has asked to edit one direction at a time.
    static ONE_WAY: Cell<bool> = const { Cell::new(false) };
}

fn own_weights(scene: &NetworkSettings) -> Option<Vec<f64>> {
    let untouched = scene.memory.damage == 0.0 && scene.memory.transform.is_none();
    scene.memory.weights.as_deref().filter(|_| untouched).map(<[f64]>::to_vec)
}

/// The network's weights: the scene's own, or else those that the worker has learned.
pub fn weights() -> Option<Vec<f64>> {
    read(own_weights).flatten().or_else(|| Some(frame()?.circuit.weights.clone()))
}

/// Whether an edit sets the weight in the other direction too.
pub fn is_mirrored() -> bool {
    !ONE_WAY.get() && weights().is_none_or(|weights| is_symmetric(&weights))
}

/// `gesture` names the drag that this is part of.
pub fn set_weight(edge: Edge, weight: f64, gesture: Option<&'static str>) {
    let weight = weight.clamp(-MAGNITUDE, MAGNITUDE);
    rewire(gesture, |weights, neurons| {
        weights[edge.to * neurons + edge.from] = weight;
        if edge.mutual {
            weights[edge.from * neurons + edge.to] = weight;
        }
    });
}

fn rewire(gesture: Option<&'static str>, edit: impl FnOnce(&mut [f64], usize)) {
    let known = live::is_fresh() || read(own_weights).flatten().is_some();
    let Some(mut weights) = weights().filter(|_| known) else {
        return;
    };
    let had_patterns = read(|scene| !scene.memory.patterns.is_empty()) == Some(true);
    let done = gesture.map_or(editor::edit(), |name| editor::edit().gesture(name)).lab(
        |scene: &mut NetworkSettings| {
            edit(&mut weights, scene.neurons());
            scene.set_weights(weights);
        },
    );
    if done && had_patterns {
        notice::tell(
            "The weights are now set by hand, in place of the patterns. Undo brings those back.",
        );
    }
}

fn set_mirrored(mirrored: bool) {
    ONE_WAY.set(!mirrored);
    if mirrored && !is_mirrored() {
        rewire(None, |weights, n| {
            for (i, j) in (0..n).flat_map(|i| (0..i).map(move |j| (i, j))) {
                let mean = weights[i * n + j].midpoint(weights[j * n + i]);
                (weights[i * n + j], weights[j * n + i]) = (mean, mean);
            }
        });
    }
    changed();
}

/// What these weights give up, if anything.
fn forfeits(weights: &[f64], scene: &NetworkSettings) -> Vec<&'static str> {
    let diagonal = || weights.iter().step_by(scene.neurons() + 1);
    let notes = [
        (
            !is_symmetric(weights),
            "Asymmetric weights give up the guarantee that energy never rises. The run may cycle, and there may be no stable state at all.",
        ),
        (
            !scene.continuous && diagonal().any(|&weight| weight < 0.0),
            "A negative self-connection gives up the guarantee that the run ends: the neuron can undo itself at every update, and energy can rise.",
        ),
        (
            scene.activation.is_two_state() && diagonal().any(|&weight| weight > 0.0),
            "A positive self-connection gives up the guarantee that a stable state is a valley: the neuron holds on to its state even where a flip would lower the energy.",
        ),
    ];
    notes.into_iter().filter_map(|(applies, note)| applies.then_some(note)).collect()
}

#[component]
pub fn Connections() -> Html {
    let scene = use_lab::<NetworkSettings>();
    let (weights, mirrored, open) = use_watch(|| (weights(), is_mirrored(), may_rewire()));
    let paired = use_watch(|| frame().is_none_or(|frame| frame.paired));
    let (neurons, biases) = (scene.neurons(), scene.biases());
    let weights = weights.unwrap_or_else(|| vec![0.0; neurons * neurons]);
    let row = |to: usize| {
        let cell = |from: usize| html!(<Number {to} from={Some(from)} value={weights[to * neurons + from]} disabled={!open} />);
        html! {
            <tr>
                <th scope="row">{ to + 1 }</th>
                { for (0..neurons).map(cell) }
                <Number {to} from={None::<usize>} value={biases[to]} disabled=false />
            </tr>
        }
    };
    let notes = forfeits(&weights, &scene);
    html! {
        <Card part="connections" title="Weights and biases" aside={html!("row i leads into i")}>
            <div class="scrolls">
                <table class="weights">
                    <thead>
                        <tr>
                            <td />
                            { for (1..=neurons).map(|from| html!(<th scope="col">{ from }</th>)) }
                            <th scope="col">{ "bias" }</th>
                        </tr>
                    </thead>
                    <tbody>{ for (0..neurons).map(row) }</tbody>
                </table>
            </div>
            if open {
                <Check label="Keep symmetric" checked={mirrored} onchange={set_mirrored} />
            }
            if !paired {
                <p class="help">{ "The dense rule has no weights between pairs of neurons." }</p>
            } else if notes.is_empty() {
                <p class="help">{ "With these weights the energy never rises" }
                    { if scene.continuous { "." } else { " while neurons update one at a time at temperature 0." } }</p>
            }
            { for notes.into_iter().map(|note| html!(<p class="forfeit">{ note }</p>)) }
        </Card>
    }
}

#[derive(Properties, PartialEq)]
struct NumberProps {
    to: usize,
    /// `None` for the bias.
    from: Option<usize>,
    value: f64,
    disabled: bool,
}

/// A number, or a fraction such as `1/3`.
fn parse(text: &str) -> Option<f64> {
    let number = |text: &str| text.trim().replace('−', "-").replace(',', ".").parse::<f64>().ok();
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    let value = if text.trim().is_empty() { 0.0 } else { number(above)? / number(below)? };
    (value.abs() <= MAGNITUDE).then_some(value + 0.0)
}

#[component]
fn Number(&NumberProps { to, from, value, disabled }: &NumberProps) -> Html {
    let render = use_force_update();
    let label = match from {
        Some(from) => format!("Weight from {} to {}", from + 1, to + 1),
        None => format!("Bias of {}", to + 1),
    };
    let place = label.clone();
    let onchange = move |event: Event| {
        let text = event.target_unchecked_into::<HtmlInputElement>().value();
        match (parse(&text), from) {
            (Some(weight), Some(from)) => {
                set_weight(Edge { from, to, mutual: is_mirrored() }, weight, None)
            }
            (Some(bias), None) => {
                change(|scene| scene.set_bias(to, bias));
            }
            (None, _) => notice::error(format!(
                "{place}: \"{}\" is not allowed here. Give a number such as −2, 0.5 or 1/3, of size at most {MAGNITUDE:e}.",
                excerpt(&text)
            )),
        }
        render.force_update();
    };
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    let class = if value > 0.0 {
        "positive"
    } else if value < 0.0 {
        "negative"
    } else {
        ""
    };
    let class = classes!(class, (decimal(value).chars().count() > 4).then_some("long"));
    html! {
        <td>
            <input type="text" {class} autocomplete="off" aria-label={label} title={value.to_string()} value={decimal(value)} {disabled} {onchange} {onfocus} />
        </td>
    }
}
