//! The size of the machine, and the weights of one that only samples.

use yew::prelude::*;

use super::graph::name;
use super::relearn;
use crate::labs::boltzmann::limits::MACHINE_NEURONS;
use crate::labs::boltzmann::settings::{BoltzmannSettings, Mode};
use crate::math::grid::Grid;
use crate::math::guard::LARGEST_WEIGHT;
use crate::runtime::lab::Lab;
use crate::ui::browser::new_seed;
use crate::ui::recall::settings::grid_fields;
use crate::ui::shell::SeedField;
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{
    Button, Card, Changes, Control, Fold, Icon, NumberField, Select, label_of,
};
use crate::words::count;

/// Chooses the two neurons whose weight the card shows.
pub fn select_pair([i, j]: [usize; 2]) {
    live::set_focus(Some(i * MACHINE_NEURONS + j));
}

pub fn set_weight(pair: [usize; 2], value: f64) {
    let seed = editor::scene().seed;
    select_pair(pair);
    super::adjust("weight", |scene| scene.set_weight(seed, pair, value));
}

fn resize(grid: Option<Grid>, hidden: Option<f64>) {
    relearn(editor::edit(), |scene| {
        scene.resize(
            grid.unwrap_or(scene.grid),
            hidden.map_or(scene.hidden, |hidden| hidden as usize),
        )
    });
}

#[component]
fn WeightFields() -> Html {
    let scene = use_lab::<BoltzmannSettings>();
    let (seed, focus) = use_watch(|| (editor::scene().seed, live::focus().unwrap_or(1)));
    let (n, machine) = (scene.neurons(), scene.general(seed));
    let [i, j] = [focus / MACHINE_NEURONS, focus % MACHINE_NEURONS].map(|i| i.min(n - 1));
    let options: Vec<(AttrValue, AttrValue)> =
        (0..n).map(|i| (i.to_string().into(), name(i, scene.visible(), n).into())).collect();
    let pick = |index: String| index.parse().unwrap_or(0);
    let number = |label, value, pair| {
        html!(<NumberField {label} {value} min={-LARGEST_WEIGHT} max={LARGEST_WEIGHT} whole=false onchange={move |value| {
            set_weight(pair, value);
            select_pair([i, j]);
        }} />)
    };
    let randomise = |()| {
        editor::edit().scene(|scene| {
            scene.seed = new_seed();
            BoltzmannSettings::of_mut(&mut scene.lab).map(BoltzmannSettings::forget);
        });
    };
    html! {
        <>
            <div class="row">
                <Select label="Neuron" options={options.clone()} value={i.to_string()} onchange={move |i| select_pair([pick(i), j])} />
                { number("Bias", machine.bias[i], [i, i]) }
            </div>
            <div class="row">
                <Select label="Connected to" {options} value={j.to_string()} onchange={move |j| select_pair([i, pick(j)])} />
                if i != j { { number("Weight", machine.row(i)[j], [i, j]) } }
            </div>
            <Button label="Random weights" icon={Icon::DICE} onclick={randomise} />
            <p class="help">{ "On the graph, press a neuron to clamp it on, then off, then to free it. Drag a weight up or down, or drag from one neuron to another to connect them." }</p>
        </>
    }
}

#[component]
pub fn MachineCard() -> Html {
    let scene = use_lab::<BoltzmannSettings>();
    let restricted = scene.is_restricted();
    let aside = match restricted {
        true => count(scene.visible() * scene.hidden, "weight"),
        false => count(1 << scene.neurons(), "state"),
    };
    let regroup = |groups: f64| {
        relearn(editor::edit(), |scene| {
            scene.groups = groups as usize;
            scene.forget();
            Ok(())
        });
    };
    html! {
        <Card part="settings" title="Machine" aside={html!(aside)}>
            <Changes of="weights" when={scene.weights.is_some()}>
                <div class="row">
                    if !restricted {
                        <Changes of="patterns" when={!scene.patterns.is_empty()}>
                            <Control of="visible" value={scene.visible() as f64} onchange={|visible: f64| resize(Some(Grid::new(visible as usize, 1)), None)} />
                        </Changes>
                    }
                    <Control of="hidden" onchange={|hidden| resize(None, Some(hidden))} />
                </div>
                if restricted {
                    <Changes of="patterns" when={!scene.patterns.is_empty()}><Changes of="cue" when={scene.cue.is_some()}>
                        { grid_fields([label_of("width"), label_of("height")], scene.grid, |grid| resize(Some(grid), None)) }
                    </Changes></Changes>
                }
            </Changes>
            if scene.mode == Mode::Sample { <Changes of="weights"><WeightFields /></Changes> }
            <Fold title="More settings">
                if !restricted {
                    <Changes of="weights" when={scene.weights.is_some()}><Control of="groups" onchange={regroup} /></Changes>
                    <p class="help">{ "The groups are connected only through the hidden neurons." }</p>
                }
                <SeedField />
            </Fold>
        </Card>
    }
}
