//! The updates, and the rarer settings.

use yew::prelude::*;

use super::{adjust, change};
use crate::error::Result;
use crate::limits;
use crate::math::hopfield::rules::Rule;
use crate::runtime::hopfield::settings::{Bias, HopfieldSettings};
use crate::runtime::import::Data;
use crate::runtime::json::Choice;
use crate::runtime::scene::Scene;
use crate::ui::labs;
use crate::ui::recall::settings::{
    grid_fields, temperature_slider, tie_select, two_layers, unknown_select,
};
use crate::ui::shell::SeedField;
use crate::ui::state::editor::{self, use_lab};
use crate::ui::widgets::{Button, Card, Check, Fold, NumberField, Part, Select, Slider};
use crate::words::{count, percent};

#[component]
pub fn SettingsCard() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    html! {
        <Card part="settings" title="Network" aside={html!(count(scene.grid.len(), "neuron"))}>
            <Part name="update">
                { Select::choice("Updates", scene.update, Choice::label, |update| change(|scene| scene.update = update)) }
            </Part>
            { temperature_slider(scene.temperature, |to| adjust("temperature", |scene| scene.temperature = to)) }
            if !scene.is_text() && scene.weights.is_none() {
                <GridFields />
            }
            <Fold title="More settings"><RareSettings /></Fold>
        </Card>
    }
}

#[component]
pub fn GridFields() -> Html {
    let grid = use_lab::<HopfieldSettings>().grid;
    grid_fields(["Width", "Height"], grid, |to| {
        editor::edit().try_lab(|scene: &mut HopfieldSettings| scene.resize(to));
    })
}

pub fn sweeps_field(label: &'static str, sweeps: u32) -> Html {
    let onchange = |sweeps: f64| change(|scene| scene.max_sweeps = sweeps as u32);
    html!(<NumberField {label} value={f64::from(sweeps)} min=0.0 max={limits::SWEEPS as f64} {onchange} />)
}

#[component]
fn RareSettings() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let set_bias = |bias| change(|scene| scene.bias = Bias::Uniform(bias));
    let scaled = scene.learning.rule == Rule::Hebb
        || scene.learning.rule == Rule::Dense && scene.learning.power.is_some();
    html! {
        <>
            <Part name="damage">
                <Slider label="Connections cut" value={scene.damage} shown={percent(scene.damage)} max=1.0 step=0.01 onchange={|damage| adjust("damage", |scene| scene.damage = damage)} />
            </Part>
            if let Bias::Uniform(bias) = scene.bias {
                <NumberField label="Bias of every neuron" value={bias} min={-1e6} max=1e6 whole=false onchange={set_bias} />
            } else {
                <p class="help">{ "Each neuron has a bias of its own." }</p>
                <Button label="Remove the biases" onclick={move |()| set_bias(0.0)} />
            }
            { tie_select(scene.tie, |tie| change(|scene| scene.tie = tie)) }
            { unknown_select(scene.unknown, |unknown| change(|scene| scene.unknown = unknown)) }
            { sweeps_field("Most sweeps", scene.max_sweeps) }
            <SeedField />
            if scaled && scene.weights.is_none() {
                <Check label="Normalize (divide by N)" checked={scene.learning.normalize} onchange={|on| change(|scene| scene.learning.normalize = on)} />
            }
            { two_layers("Show as a BAM", "Open this network as two layers joined by its weights", open_as_bam) }
        </>
    }
}

fn open_as_bam(scene: &mut Scene) -> Result<()> {
    let network = Data::Network(editor::lab::<HopfieldSettings>().into());
    if let Some(opened) = labs::all().open_in("bam", &network) {
        scene.lab = opened?.lab;
        scene.view.release();
        // A step was one neuron, and is now a whole layer.
        scene.view.speed = Default::default();
    }
    Ok(())
}
