//! The start, the kind of neuron, and how they update.

use std::rc::Rc;

use yew::prelude::*;

use super::entry::{Entry, Reader};
use super::gestures::{FEWEST_NEURONS, may_rewire};
use super::spelled;
use crate::labs::network::limits;
use crate::labs::network::model::activation::Activation;
use crate::labs::network::settings::NetworkSettings;
use crate::math::bits::Bits;
use crate::math::hopfield::run::Update;
use crate::math::random::{Random, Stream};
use crate::runtime::json::Choice;
use crate::ui::browser::new_seed;
use crate::ui::recall::settings::{tie_select, unknown_select};
use crate::ui::shell::SeedField;
use crate::ui::state::editor::{self, use_lab};
use crate::ui::widgets::{Button, Card, Fold, Icon, NumberField, Part, Select, Slider, tex};
use crate::words::{count, decimal, percent};

const CONTINUOUS: &str = "continuous";

fn set(change: impl FnOnce(&mut NetworkSettings)) {
    super::change(change);
}

fn adjust(control: &'static str, change: impl FnOnce(&mut NetworkSettings)) {
    editor::edit().gesture(control).lab(change);
}

fn counted(neurons: impl Iterator<Item = usize>) -> String {
    neurons.map(|i| (i + 1).to_string()).collect::<Vec<_>>().join(" ")
}

fn randomise(scene: &mut NetworkSettings) {
    let (mut random, activation) = (Random::new(new_seed(), Stream::Editing), scene.activation);
    let mut draw = || match activation.is_two_state() {
        true => activation.of_cell(random.sign()),
        false => (activation.unipolar(2.0 * random.unit() - 1.0) * 100.0).round() / 100.0,
    };
    scene.start_at(&(0..scene.neurons()).map(|_| draw()).collect::<Vec<_>>());
}

#[component]
pub fn Start() -> Html {
    let scene = use_lab::<NetworkSettings>();
    let value = match &scene.start {
        Some(start) => start.iter().map(|&value| decimal(value)).collect::<Vec<_>>().join(", "),
        None => spelled(&scene.memory.cue_cells(), scene.activation),
    };
    let (picks, clamps) = (&scene.plan.picks, scene.clamped());
    let release = |()| set(|scene| scene.set_clamps(Bits::filled(scene.neurons(), false)));
    html! {
        <Card part="cue" title="Start">
            <div class="row">
                <Entry label="State, with ? for unknown" {value} reader={Reader(NetworkSettings::type_start)} />
                <Button label="Random start" icon={Icon::DICE} class="bare" onclick={|()| set(randomise)} />
            </div>
            if scene.memory.noise > 0.0 {
                <p class="help">{ format!("Noise then flips {} of it.", percent(scene.memory.noise)) }</p>
            }
            if clamps.count() > 0 {
                <div class="buttons spread">
                    <p class="help">{ format!("Clamped: {}", counted(clamps.ones())) }</p>
                    <Button label="Release" class="small" onclick={release} />
                </div>
            }
            if !picks.is_empty() {
                <div class="buttons spread">
                    <p class="help">{ format!("Updated first: {}", counted(picks.iter().copied())) }</p>
                    <Button label="Forget" class="small" onclick={|()| set(|scene| scene.plan.picks = Rc::default())} />
                </div>
            }
        </Card>
    }
}

/// Its name, and its formula.
fn describe(activation: Activation) -> (&'static str, &'static str) {
    match activation {
        Activation::Sign => ("Sign, +1 or −1", "\\operatorname{sgn}(h)"),
        Activation::Binary => ("Step, 1 or 0", "\\operatorname{step}(h)"),
        Activation::Saturating => {
            ("Saturating linear", "\\operatorname{sat}(g h)\n= \\max(-1, \\min(g h, 1))")
        }
        Activation::Tanh => ("Graded, −1 to 1", "\\tanh(g h)"),
        Activation::Sigmoid => ("Graded, 0 to 1", "\\frac{1 + \\tanh(g h)}{2}"),
    }
}

fn law(scene: &NetworkSettings) -> String {
    let response = describe(scene.activation).1;
    match scene.continuous {
        true => {
            format!("\\frac{{d u}}{{d t}} = -u + h,\n\\quad s = {}", response.replace("g h", "g u"))
        }
        false => format!("s \\leftarrow {response}"),
    }
}

fn updates(scene: &NetworkSettings) -> Html {
    let mut options: Vec<(AttrValue, AttrValue)> = Update::NAMES
        .iter()
        .map(|&(name, update)| (name.into(), Choice::label(update).into()))
        .collect();
    options.extend(
        scene.activation.is_graded().then(|| (CONTINUOUS.into(), "In continuous time".into())),
    );
    let value = if scene.continuous { CONTINUOUS } else { scene.memory.update.name() };
    let onchange = |name: String| set(|scene| scene.set_update(Update::named(&name)));
    let order = match &scene.plan.order[..] {
        [] => counted(0..scene.neurons()),
        order => counted(order.iter().copied()),
    };
    html! {
        <Part name="update">
            <Select label="Updates" {options} {value} {onchange} />
            if value == Update::Ordered.name() {
                <Entry label="Order" value={order} reader={Reader(NetworkSettings::type_order)} />
            }
        </Part>
    }
}

#[component]
pub fn Settings() -> Html {
    let scene = use_lab::<NetworkSettings>();
    let (memory, neurons) = (&scene.memory, scene.neurons());
    let resize = |label: &'static str, icon: Icon, to: usize| {
        let disabled = !may_rewire() || !(FEWEST_NEURONS..=limits::NETWORK_NEURONS).contains(&to);
        html!(<Button {label} {icon} class="bare small" {disabled} onclick={move |()| set(|scene| scene.resize(to))} />)
    };
    let aside = html! {
        <>
            { resize("Remove a neuron", Icon::MINUS, neurons - 1) }
            { count(neurons, "neuron") }
            { resize("Add a neuron", Icon::ADD, neurons + 1) }
        </>
    };
    html! {
        <Card part="settings" title="Network" {aside}>
            { Select::choice("Neurons", scene.activation, |kind| describe(kind).0, |kind| set(|scene| scene.set_activation(kind))) }
            { tex(&law(&scene)) }
            if scene.activation.is_two_state() {
                { tie_select(memory.tie, |tie| set(|scene| scene.memory.tie = tie)) }
            } else {
                <Slider label="Gain g" value={scene.gain} shown={decimal(scene.gain)} min=0.1 max={scene.gain.max(5.0)} step=0.05 onchange={|gain| adjust("gain", |scene| scene.gain = gain)} />
            }
            { updates(&scene) }
            <Fold title="More settings">
                if scene.activation.is_two_state() {
                    <Part name="temperature">
                        <Slider label="Temperature" value={memory.temperature} shown={decimal(memory.temperature)} max={memory.temperature.max(5.0)} step=0.05 onchange={|to| adjust("temperature", |scene| scene.memory.temperature = to)} />
                    </Part>
                }
                if scene.start.is_none() {
                    <Part name="noise">
                        <Slider label="Noise on the start" value={memory.noise} shown={percent(memory.noise)} max=1.0 step=0.01 onchange={|to| adjust("noise", |scene| scene.memory.noise = to)} />
                    </Part>
                }
                <Part name="damage">
                    <Slider label="Connections cut" value={memory.damage} shown={percent(memory.damage)} max=1.0 step=0.01 onchange={|to| adjust("damage", |scene| scene.memory.damage = to)} />
                </Part>
                { unknown_select(memory.unknown, |unknown| set(|scene| scene.memory.unknown = unknown)) }
                <NumberField
                    label={if scene.continuous { "Most units of time" } else { "Most sweeps" }}
                    value={f64::from(memory.max_sweeps)}
                    min=0.0
                    max={limits::SWEEPS as f64}
                    onchange={|sweeps: f64| set(|scene| scene.memory.max_sweeps = sweeps as u32)}
                />
                <SeedField />
                if scene.positions.is_some() {
                    <Button label="Arrange in a ring" onclick={|()| set(|scene| scene.positions = None)} />
                }
            </Fold>
        </Card>
    }
}
