//! The method, its parameters, and the polish.

use yew::prelude::*;

use super::{annotate, change};
use crate::labs::tsp::model::{Method, Parameter};
use crate::labs::tsp::settings::TspSettings;
use crate::labs::tsp::simulation::words::method_title;
use crate::ui::shell::SeedField;
use crate::ui::state::editor::use_lab;
use crate::ui::widgets::{Button, Card, Check, Fold, NumberField, Part, Select};

fn describe(method: Method) -> &'static str {
    match method {
        Method::Annealed => {
            "Cools slowly while rows and columns are kept summing to 1. Then it melts stretches of the tour again, and keeps those that come out no longer."
        }
        Method::Smooth => {
            "Hopfield and Tank’s energy, but neurons move gently and weak evidence decides nothing. It weakens beyond about 20 cities."
        }
        Method::HopfieldTank => {
            "The network of 1985, as published. Most runs on ten cities end on no valid tour, and nearly all on twenty."
        }
    }
}

fn label(key: &'static str) -> &'static str {
    match key {
        "a" => "A, rows",
        "b" => "B, columns",
        "c" => "C, count",
        "d" => "D, distance",
        "m" => "m, neurons on",
        "u0" => "u₀, slope width",
        "x0" => "x₀, flat width",
        "tau" => "τ, decay time",
        "time_step" => "Time step",
        "noise" => "Starting noise",
        "max_steps" => "Most steps",
        "rate" => "Rate",
        "sharpening" => "Sharpening",
        "sweeps" => "Sweeps",
        "gamma" => "γ, self-excitation",
        "cooling" => "Cooling rate",
        "rounds" => "Further rounds",
        key => key,
    }
}

#[component]
pub fn MethodCard() -> Html {
    let scene = use_lab::<TspSettings>();
    let settings = scene.settings(scene.method);
    let field = |&Parameter { key, least, most, whole }: &Parameter| {
        let onchange = move |value| _ = change(|scene| scene.set_parameter(key, value));
        html!(<NumberField {key} label={label(key)} value={settings.get(key)} min={least} max={most} {whole} {onchange} />)
    };
    let n = scene.size();
    html! {
        <Card part="method" title="Network" aside={html!(format!("{n} × {n} neurons"))}>
            { Select::choice("Method", scene.method, method_title, |method| _ = change(|scene| scene.set_method(method))) }
            <p class="help">{ describe(scene.method) }</p>
            <Part name="polish">
                <Check label="Polish the tour with 2-opt" checked={scene.polish} onchange={|on| annotate(|scene| scene.polish = on)} />
            </Part>
            <Part name="parameters">
                <Fold title="Parameters">
                    <div class="parameters">{ for scene.method.parameters().iter().map(field) }</div>
                    <Button label="Use the defaults" disabled={scene.parameters.is_empty()} onclick={|()| _ = change(|scene| scene.parameters.clear())} />
                    <SeedField />
                </Fold>
            </Part>
        </Card>
    }
}
