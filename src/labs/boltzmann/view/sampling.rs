//! A general machine at a temperature: its graph, and the temperature's controls.

use std::rc::Rc;

use yew::prelude::*;

use super::change;
use super::graph::{describe, graph, legend, use_calm_frame};
use super::plots::States;
use super::settings::{select_pair, set_weight};
use crate::labs::boltzmann::model::general::{State, state_of};
use crate::labs::boltzmann::model::sampler::{Anneal, Cooling};
use crate::labs::boltzmann::settings::BoltzmannSettings;
use crate::labs::boltzmann::simulation::frame::Frame;
use crate::math::bits::Bits;
use crate::runtime::cue::Clamp;
use crate::runtime::json::Choice;
use crate::runtime::protocol::Status;
use crate::ui::draw::graph::{Edge, Item};
use crate::ui::state::editor::use_lab;
use crate::ui::state::live;
use crate::ui::widgets::{
    Card, Check, Control, Gesture, GraphPad, Select, label_of, use_locked, use_part,
};
use crate::words::{decimal, grouped};

const KEYS: &str =
    "Arrow keys go from neuron to neuron, and Space clamps it on, then off, then frees it.";

/// Pressing a neuron takes it round: clamped on, clamped off, free. The run starts from there.
fn press(scene: &mut BoltzmannSettings, state: State, i: usize) {
    let (mut clamped, mut cue) =
        (scene.clamped(), Bits::from_fn(scene.neurons(), |i| state >> i & 1 == 1));
    let (held, on) = (clamped.get(i), cue.get(i));
    clamped.set(i, !held || on);
    cue.set(i, !held);
    (scene.cue, scene.clamp) = (Some(Rc::new(cue.into())), Clamp::of(clamped));
}

#[component]
pub fn Stage() -> Html {
    let (scene, frame) = (use_lab::<BoltzmannSettings>(), use_calm_frame());
    let fixed = use_locked("weights");
    let free = |(hidden, locked): (bool, bool)| !hidden && !locked;
    let (paint, cue, wires) = (use_part("paint"), use_part("cue"), use_part("settings"));
    let (may_clamp, may_wire) = (free(paint) && !cue.1, free(paint) && free(wires) && !fixed);
    let frame = match frame.as_deref() {
        Some(Frame::Sampling(frame)) if frame.machine.neurons() == scene.neurons() => frame,
        _ => return html!(<div class="machines waiting" />),
    };
    let (state, clamped) = (frame.state, state_of(&scene.clamped()));
    let mut machine = graph(&frame.machine, scene.groups, state, clamped, frame.temperature);
    let slow = live::status() != Status::Running || live::timeline().clock.pace < 6.0;
    for (i, node) in machine.nodes.iter_mut().enumerate() {
        (node.bias, node.active) = (frame.machine.bias[i], slow && frame.visited == Some(i));
    }
    let ongesture =
        (may_clamp || may_wire).then_some(Callback::from(move |gesture| match gesture {
            Gesture::Press(Item::Node(i)) if may_clamp => change(|scene| press(scene, state, i)),
            Gesture::Press(Item::Edge(Edge { from, to, .. })) => select_pair([from, to]),
            Gesture::Weigh(Edge { from, to, .. }, weight) if may_wire => {
                set_weight([from, to], weight)
            }
            Gesture::Connect { from, to } if may_wire => set_weight([from, to], 1.0),
            _ => {}
        }));
    let descent = scene.schedule.anneal.map(|_| {
        let mut graph = graph(&frame.machine, scene.groups, frame.descent, clamped, 0.0);
        graph.nodes.iter_mut().zip(&frame.machine.bias).for_each(|(node, &bias)| node.bias = bias);
        html!(<GraphPad label={describe("Plain descent", &graph)} graph={Rc::new(graph)} />)
    });
    let energy = |measure: usize| {
        live::timeline().now.get(measure).copied().map(decimal).unwrap_or_default()
    };
    let caption = match descent {
        Some(_) => format!("temperature {}, energy {}", decimal(frame.temperature), energy(0)),
        None => format!("{} states counted", grouped(frame.samples)),
    };
    let counts = scene.schedule.sweeps > 0;
    html! {
        <>
            <div class={classes!("machines", (!counts).then_some("alone"))}>
                <div>
                    <p class="heading">{ if descent.is_some() { "Annealing" } else { "Sampling" } }<small>{ caption }</small></p>
                    <GraphPad label={describe("The machine", &machine)} graph={Rc::new(machine)} connecting=true keys={KEYS} {ongesture} />
                </div>
                if let Some(descent) = descent {
                    <div>
                        <p class="heading">{ "Plain descent" }<small>{ format!("energy {}", energy(1)) }</small></p>
                        { descent }
                    </div>
                }
            </div>
            { legend() }
            if counts { <States /> }
        </>
    }
}

fn change_anneal(edit: impl FnOnce(&mut Anneal)) {
    change(|scene| edit(scene.schedule.anneal.get_or_insert_default()));
}

#[component]
pub fn TemperatureCard() -> Html {
    let schedule = use_lab::<BoltzmannSettings>().schedule;
    html! {
        <Card part="temperature" title="Temperature">
            <Control of="temperature" label={schedule.anneal.map(|_| "Final temperature")} />
            <Control of="sweeps" label="Sweeps at this temperature" />
            <Check label="Anneal first" checked={schedule.anneal.is_some()} onchange={|on: bool| change(|scene| scene.schedule.anneal = on.then(Anneal::default))} />
            if let Some(anneal) = schedule.anneal {
                <div class="row">
                    <Control of="anneal.from" value={anneal.from} onchange={|from| change_anneal(|anneal| anneal.from = from)} />
                    <Control of="anneal.sweeps" value={anneal.sweeps as f64} onchange={|sweeps: f64| change_anneal(|anneal| anneal.sweeps = sweeps as u64)} />
                </div>
                { Select::among(label_of("anneal.cooling"), Cooling::NAMES, anneal.cooling, |cooling| change_anneal(|anneal| anneal.cooling = cooling)) }
            }
        </Card>
    }
}
