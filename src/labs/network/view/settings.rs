//! The start, the kind of neuron, and how they update.

use std::rc::Rc;

use yew::prelude::*;

use super::edits::{allows, change_and_tell};
use super::entry::{Entry, Reader};
use super::gestures::may_resize;
use super::{spelled, use_drawn};

use crate::labs::network::model::activation::Activation;
use crate::labs::network::settings::NetworkSettings;
use crate::math::bits::Bits;
use crate::math::hopfield::run::Update;
use crate::math::random::{Random, Stream};
use crate::runtime::json::Choice;
use crate::ui::browser::new_seed;

use crate::ui::shell::SeedField;
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::use_watch;
use crate::ui::widgets::{Button, Card, Control, Fold, Icon, Part, Select, tex};
use crate::words::{count, decimal};

const CONTINUOUS: &str = "continuous";

fn set(change: impl FnOnce(&mut NetworkSettings)) {
    super::change(change);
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
    let (scene, seed) = (use_drawn(), use_watch(|| editor::scene().seed));
    let cue = scene.memory.cue_cells();
    let value = match &scene.start {
        Some(start) => start.iter().map(|&value| decimal(value)).collect::<Vec<_>>().join(", "),
        None => spelled(&cue, scene.activation),
    };
    let (picks, clamps) = (&scene.plan.picks, scene.clamped());
    let forget = |scene: &mut NetworkSettings| scene.plan.picks = Rc::default();
    let release = |()| set(|scene| scene.set_clamps(Bits::filled(scene.neurons(), false)));
    html! {
        <Card part="cue" title="Start">
            <div class="row">
                <Entry label="State, with ? for unknown" of={&["cue", "start"][..]} {value} reader={Reader(NetworkSettings::type_start)} />
                <Button label="Random start" icon={Icon::DICE} class="bare" onclick={|()| change_and_tell(&["cue", "start"], randomise)} />
            </div>
            if scene.start.is_none() && scene.memory.noise == 0.0 && cue.known().count() > 0 {
                <Control of="flips" label="Cells to flip, chosen at random" />
            }
            if scene.memory.has_noise() {
                <p class="help">{ "With the flips, the run starts from " }<span class="signs">{ spelled(&scene.memory.noisy(&cue, seed), scene.activation) }</span></p>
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
                    <Button label="Forget" class="small" disabled={!allows(forget)} onclick={move |()| set(forget)} />
                </div>
            }
        </Card>
    }
}

fn law(scene: &NetworkSettings) -> String {
    let response = match scene.activation {
        Activation::Sign => "\\operatorname{sgn}(h)",
        Activation::Binary => "\\operatorname{step}(h)",
        Activation::Saturating => "\\operatorname{sat}(g h)\n= \\max(-1, \\min(g h, 1))",
        Activation::Tanh => "\\tanh(g h)",
        Activation::Sigmoid => "\\frac{1 + \\tanh(g h)}{2}",
    };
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
    let onchange = |name: String| {
        change_and_tell(&["update", "continuous"], |scene| scene.set_update(Update::named(&name)))
    };
    let order = match &scene.plan.order[..] {
        [] => counted(0..scene.neurons()),
        order => counted(order.iter().copied()),
    };
    html! {
        <Part name="update">
            <Select label="Updates" {options} {value} {onchange} />
            if value == Update::Ordered.name() {
                <Entry label="Order" of={&["order"][..]} value={order} reader={Reader(NetworkSettings::type_order)} />
            }
        </Part>
    }
}

#[component]
pub fn Settings() -> Html {
    let scene = use_lab::<NetworkSettings>();
    let neurons = scene.neurons();
    let resize = |label: &'static str, icon: Icon, to: usize| html!(<Button {label} {icon} class="bare small" disabled={!may_resize(to)} onclick={move |()| set(|scene| scene.resize(to))} />);
    let set_kind =
        |kind| change_and_tell(&["activation", "cue", "start"], |scene| scene.set_activation(kind));
    let arrange = |scene: &mut NetworkSettings| scene.positions = None;
    let aside = html! {
        <>
            { resize("Remove a neuron", Icon::MINUS, neurons - 1) }
            { count(neurons, "neuron") }
            { resize("Add a neuron", Icon::ADD, neurons + 1) }
        </>
    };
    html! {
        <Card part="settings" title="Network" {aside}>
            { Select::among("Neurons", Activation::NAMES, scene.activation, set_kind) }
            { tex(&law(&scene)) }
            if scene.activation.is_two_state() { <Control of="tie" /> } else { <Control of="gain" /> }
            { updates(&scene) }
            <Control of="double_energy" />
            <Fold title="More settings">
                if scene.activation.is_two_state() { <Control of="temperature" /> }
                if scene.start.is_none() && scene.memory.flips == 0 { <Control of="noise" label="Noise on the start" /> }
                <Control of="damage" />
                <Control of="unknown" />
                <Control of="max_sweeps" label={scene.continuous.then_some("Most units of time")} />
                <SeedField />
                if scene.positions.is_some() {
                    <Button label="Arrange in a ring" disabled={!allows(arrange)} onclick={move |()| set(arrange)} />
                }
            </Fold>
        </Card>
    }
}
