//! The weights and biases, the edits of them, and what they guarantee.

use std::cell::Cell;

use yew::prelude::*;

use super::edits::{allows, edit_and_tell, replace};
use super::gestures::may_rewire;
use super::matrix::{self, Matrix};
use super::{frame, read};
use crate::labs::network::limits::MAGNITUDE;
use crate::labs::network::model::circuit::is_symmetric;
use crate::labs::network::settings::{CONTENTS, NetworkSettings};
use crate::math::hopfield::matrices::symmetrised;
use crate::ui::browser::new_seed;
use crate::ui::draw::graph::Edge;
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::{changed, live, use_watch};
use crate::ui::widgets::{Button, Card, Check, Control, Icon};

thread_local! {
    /// Whether the user has asked to edit one direction at a time.
    static ONE_WAY: Cell<bool> = const { Cell::new(false) };
}

fn own_weights(scene: &NetworkSettings) -> Option<Vec<f64>> {
    let untouched =
        scene.memory.damage == 0.0 && !scene.memory.symmetrise && scene.memory.transform.is_none();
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
    rewire(gesture, None, |weights| connect(weights, edge, weight));
}

pub fn connect(weights: &mut [f64], edge: Edge, weight: f64) {
    let (neurons, weight) = (weights.len().isqrt(), weight.clamp(-MAGNITUDE, MAGNITUDE));
    weights[edge.to * neurons + edge.from] = weight;
    if edge.mutual {
        weights[edge.from * neurons + edge.to] = weight;
    }
}

/// Edits the weights, which become the scene's own. The user is told the `remark`.
pub fn rewire(
    gesture: Option<&'static str>,
    remark: Option<String>,
    change: impl FnOnce(&mut [f64]),
) {
    let known = live::is_fresh() || read(own_weights).flatten().is_some();
    let Some(mut weights) = weights().filter(|_| known) else {
        return;
    };
    change(&mut weights);
    let edit = gesture.map_or(editor::edit(), |name| editor::edit().gesture(name));
    edit_and_tell(edit, CONTENTS, |scene| {
        scene.fix_random(editor::scene().seed);
        let replaced = (!scene.memory.patterns.is_empty())
            .then(|| "The weights are now set by hand, in place of the patterns.".to_owned());
        scene.set_weights(weights);
        Ok(remark.into_iter().chain(replaced).collect())
    });
}

fn set_mirrored(mirrored: bool) {
    ONE_WAY.set(!mirrored);
    matrix::forget_typed();
    if mirrored && !is_mirrored() {
        let remark = "The two weights of each pair were set to their mean.".to_owned();
        rewire(None, Some(remark), |weights| weights.copy_from_slice(&symmetrised(weights)));
    }
    changed();
}

/// The first press draws them from the scene's seed, and each further one from a new seed.
fn draw_weights() {
    if read(|scene| scene.memory.random_weights) == Some(true) {
        editor::edit().scene(|scene| scene.seed = new_seed());
    } else {
        replace(|scene| {
            scene.use_random_weights();
            Ok(Vec::new())
        });
    }
}

/// What these weights give up, if anything.
fn lost_guarantees(weights: &[f64], scene: &NetworkSettings) -> Vec<&'static str> {
    let diagonal = || weights.iter().step_by(scene.neurons() + 1);
    let notes = [
        (
            !is_symmetric(weights),
            "With asymmetric weights, the energy can rise. The run may cycle, and there may be no stable state at all.",
        ),
        (
            !scene.continuous && diagonal().any(|&weight| weight < 0.0),
            "With a negative self-connection, the run may never end: the neuron can flip at every update, and the energy can rise.",
        ),
        (
            scene.activation.is_two_state() && diagonal().any(|&weight| weight > 0.0),
            "With a positive self-connection, a stable state may not be a valley: the neuron can keep its state even when a flip would lower the energy.",
        ),
    ];
    notes.into_iter().filter_map(|(applies, note)| applies.then_some(note)).collect()
}

#[component]
pub fn Connections() -> Html {
    let scene = use_lab::<NetworkSettings>();
    let (weights, mirrored, open) = use_watch(|| (weights(), is_mirrored(), may_rewire()));
    let paired = use_watch(|| frame().is_none_or(|frame| frame.paired));
    let weights = weights.unwrap_or_else(|| vec![0.0; scene.neurons().pow(2)]);
    let (notes, asymmetric) = (lost_guarantees(&weights, &scene), !is_symmetric(&weights));
    let title =
        if scene.notation.thresholds { "Weights and thresholds" } else { "Weights and biases" };
    html! {
        <Card part="connections" {title} aside={html!("row i leads into i")}>
            <Matrix {weights} biases={scene.biases()} notation={scene.notation} editable={open} />
            <div class="matrix-options">
                if scene.memory.random_weights || scene.memory.symmetrise {
                    <Control of="symmetrise" />
                } else if open {
                    <Check label="Keep symmetric" checked={mirrored} onchange={set_mirrored} />
                }
                <Control of="thresholds" />
            </div>
            if open {
                <div class="buttons">
                    <Button label="Random weights" icon={Icon::DICE} class="small" hint="Draw each weight from the standard normal distribution" disabled={!allows(NetworkSettings::use_random_weights)} onclick={|()| draw_weights()} />
                    if asymmetric && !scene.memory.random_weights {
                        <Button label="Symmetrise" class="small" hint="Set the two weights of each pair to their mean" onclick={|()| set_mirrored(true)} />
                    }
                </div>
            }
            if open && !scene.is_filled() {
                <p class="help">{ "Type each weight, or paste a whole matrix into any cell." }</p>
            }
            if !paired {
                <p class="help">{ "The dense rule has no weights between pairs of neurons." }</p>
            } else if notes.is_empty() && scene.is_filled() {
                <p class="help">{ "With these weights the energy never rises" }
                    { if scene.continuous { "." } else { " while neurons update one at a time at temperature 0." } }</p>
            }
            { for notes.into_iter().map(|note| html!(<p class="lost-guarantee">{ note }</p>)) }
        </Card>
    }
}
