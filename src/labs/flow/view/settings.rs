//! The matrix A, the temperature, the start and the real network.

use std::rc::Rc;

use yew::prelude::*;

use super::{adjust, change};
use crate::labs::flow::limits;
use crate::labs::flow::settings::{FlowSettings, Preset};
use crate::ui::draw::overlaps::symbol;
use crate::ui::shell::SeedField;
use crate::ui::state::editor::use_lab;
use crate::ui::widgets::{
    Button, Card, Changes, Control, Fold, NumberField, Part, Segments, Slider, range_of,
};
use crate::words::count;

/// The stops of the slider for N.
const SIZES: [usize; 14] =
    [0, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000, 1_000_000];

fn describe(preset: Option<Preset>) -> &'static str {
    match preset {
        Some(Preset::Recall) => "Each pattern supports itself. This is Hebb’s rule.",
        Some(Preset::Mixture) => "Each pattern supports the inverse of the others.",
        Some(Preset::Cycle) => {
            "Each pattern leads to the next, and the last leads to the inverse of the first."
        }
        None => "The entry in row k, column l says how strongly pattern l leads to pattern k.",
    }
}

#[component]
pub fn MixingCard() -> Html {
    let scene = use_lab::<FlowSettings>();
    let (patterns, preset) = (scene.patterns(), scene.preset());
    let (min, max) = range_of("mixing");
    let entry = |at: usize| {
        let label = format!("A, row {}, column {}", at / patterns + 1, at % patterns + 1);
        let onchange = move |value| change(|scene| Rc::make_mut(&mut scene.mixing)[at] = value);
        html!(<NumberField {label} value={scene.mixing[at]} {min} {max} whole=false {onchange} />)
    };
    let row = |k: usize| html!(<div class="row">{ for (k * patterns..(k + 1) * patterns).map(entry) }</div>);
    html! {
        <Card part="mixing" title="Mixing matrix A">
            <Segments
                label="Kind of matrix"
                options={&["Recall", "Mixture", "Cycle"] as &[&str]}
                chosen={preset.map_or(usize::MAX, |preset| preset as usize)}
                onchange={|at: usize| change(|scene| scene.mixing = Preset::ALL[at].matrix(scene.patterns()))}
            />
            <div class={classes!("entries", (patterns > 4).then_some("crowded"))} role="group" aria-label="Entries of A">
                { for (0..patterns).map(row) }
            </div>
            <p class="help">{ describe(preset) }</p>
            <Changes of="start">
                <Slider
                    label="Patterns"
                    value={patterns as f64}
                    shown={patterns.to_string()}
                    min=1.0
                    max={limits::FLOW_PATTERNS as f64}
                    step=1.0
                    onchange={|patterns: f64| adjust("patterns", |scene| scene.set_patterns(patterns as usize))}
                />
            </Changes>
        </Card>
    }
}

#[component]
pub fn SettingsCard() -> Html {
    let scene = use_lab::<FlowSettings>();
    let (min, max) = range_of("start");
    let overlap = |(k, &value): (usize, &f64)| {
        let onchange = move |value| change(|scene| scene.start[k] = value);
        html!(<NumberField label={format!("Start {}", symbol(k))} {value} {min} {max} whole=false {onchange} />)
    };
    let neurons = scene.neurons;
    html! {
        <Card part="settings" title="Run">
            <Control of="temperature" />
            <Part name="neurons">
                <Slider
                    label="Real network"
                    value={SIZES.partition_point(|&size| size < neurons) as f64}
                    shown={if neurons == 0 { "none".to_owned() } else { count(neurons, "neuron") }}
                    max={(SIZES.len() - 1) as f64}
                    step=1.0
                    onchange={|at: f64| adjust("neurons", |scene| scene.neurons = SIZES[at as usize])}
                />
            </Part>
            <Part name="start">
                <div class="starts">{ for scene.start.iter().enumerate().map(overlap) }</div>
                if !scene.trails.is_empty() {
                    <Button label="Clear the other paths" onclick={|()| change(|scene| scene.trails.clear())} />
                }
            </Part>
            <Fold title="More settings">
                <Control of="duration" />
                <Control of="temperature" label="Exact temperature" exact=true />
                <Control of="neurons" />
                <SeedField />
            </Fold>
        </Card>
    }
}
