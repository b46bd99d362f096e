//! The method, its parameters, and the polish.

use yew::prelude::*;

use super::{annotate, change};
use crate::labs::tsp::model::{Method, Parameter};
use crate::labs::tsp::settings::{TspSettings, parameter_label};

use crate::ui::shell::SeedField;
use crate::ui::state::editor::{Then, use_lab};
use crate::ui::widgets::{
    Button, Card, Changes, Check, Control, Fold, NumberField, Part, label_of,
};

fn describe(method: Method) -> &'static str {
    match method {
        Method::Annealed => {
            "The network cools slowly, while each row and column of outputs sums to 1. Then parts of the tour are annealed again."
        }
        Method::Multiscale => {
            "For large maps. It starts with a tour of a few clusters and splits them level by level. Small annealed networks reorder one region at a time."
        }
        Method::Smooth => {
            "Hopfield and Tank’s energy, but outputs change in small steps, and a weak input changes almost nothing. Its tours get worse above about 20 cities."
        }
        Method::HopfieldTank => {
            "The network of 1985, as published. Most runs on ten cities find no valid tour. On twenty cities, almost none does."
        }
    }
}

#[component]
pub fn MethodCard() -> Html {
    let scene = use_lab::<TspSettings>();
    let settings = scene.settings(scene.method);
    let field = |&Parameter { key, least, most, whole }: &Parameter| {
        let onchange = move |value| _ = change(|scene| scene.set_parameter(key, value));
        html!(<NumberField {key} label={parameter_label(key)} value={settings.get(key)} min={least} max={most} {whole} {onchange} />)
    };
    let neurons = match (scene.method, scene.size()) {
        (Method::Multiscale, _) => "many small ones".to_owned(),
        (_, n) => format!("{n} × {n} neurons"),
    };
    html! {
        <Card part="method" title="Network" aside={html!(neurons)}>
            <Changes of="parameters" when={scene.is_tuned()}><Control of="method" then={Then::Autoplay} /></Changes>
            <p class="help">{ describe(scene.method) }</p>
            <Part name="polish">
                <Check label={label_of("polish")} checked={scene.polish} onchange={|on| annotate(|scene| scene.polish = on)} />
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
