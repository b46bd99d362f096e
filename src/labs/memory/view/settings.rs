//! The updates, and the rarer settings.

use yew::prelude::*;

use super::change;
use crate::error::Result;
use crate::runtime::hopfield::settings::{Bias, HopfieldSettings};
use crate::runtime::import::Data;
use crate::runtime::scene::Scene;
use crate::ui::labs;
use crate::ui::recall::settings::{grid_fields, two_layers};
use crate::ui::shell::SeedField;
use crate::ui::state::editor::{self, use_lab};
use crate::ui::widgets::{Button, Card, Check, Control, Fold};
use crate::words::count;

#[component]
pub fn SettingsCard() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let folded = scene.update == HopfieldSettings::default().update && scene.temperature == 0.0;
    html! {
        <Card part="settings" title="Network" aside={html!(count(scene.grid.len(), "neuron"))} {folded}>
            <Control of="update" />
            <Control of="temperature" />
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

/// A check box that gives the setting at `path` the value `first`, and then the setting's field.
pub fn optional_share(
    label: &'static str,
    path: &'static str,
    value: Option<f64>,
    first: f64,
    setting: fn(&mut HopfieldSettings) -> &mut Option<f64>,
) -> Html {
    let set = move |to| change(|scene| *setting(scene) = to);
    html! {
        <>
            <Check {label} checked={value.is_some()} onchange={move |on: bool| set(on.then_some(first))} />
            if let Some(value) = value {
                <Control of={path} {value} onchange={move |to| set(Some(to))} />
            }
        </>
    }
}

#[component]
fn RareSettings() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let learns = !scene.gives_weights();
    html! {
        <>
            if !scene.is_text() && scene.weights.is_none() {
                <GridFields />
            }
            <Control of="activation" />
            if scene.random_weights || learns && scene.learning.rule.descriptor().has_diagonal {
                <Control of="diagonal" />
            }
            if let Bias::Uniform(_) = scene.bias {
                <Control of="bias" label="Bias of every neuron" />
                <p class="help">{ "A threshold θ is a bias of −θ." }</p>
            } else {
                <p class="help">{ "Each neuron has a bias of its own." }</p>
                <Button label="Remove the biases" onclick={|()| change(|scene| scene.bias = Bias::Uniform(0.0))} />
            }
            <Control of="tie" />
            <Control of="unknown" />
            <Control of="damage" />
            <Control of="max_sweeps" />
            <SeedField />
            if learns && scene.learning.is_scaled() {
                <Control of="normalize" />
            }
            { two_layers("Show as a BAM", "Open this network as two layers joined by its weights", open_as_bam) }
        </>
    }
}

fn open_as_bam(scene: &mut Scene) -> Result<()> {
    let network = Data::Network(super::listed().into());
    if let Some(opened) = labs::all().open_in("bam", &network) {
        scene.lab = opened?.lab;
        scene.view.release();
        // A step was one neuron, and is now a whole layer.
        scene.view.speed = Default::default();
    }
    Ok(())
}
