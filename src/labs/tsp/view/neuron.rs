//! One neuron's input, and who inhibits it.

use yew::prelude::*;

use super::energy::TERMS;
use super::frame;
use crate::labs::tsp::model::Method;
use crate::labs::tsp::settings::TspSettings;
use crate::labs::tsp::simulation::frame::Neuron;
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Button, Card, Icon};
use crate::words::decimal;

const SOURCES: [&str; 4] =
    ["this city elsewhere", "others at this stop", "all neurons", "the stops before and after"];

/// Sums of outputs that are all but zero are written as 0.
fn rounded(value: f64) -> String {
    decimal((value * 1e4).round() / 1e4)
}

fn arithmetic(scene: &TspSettings, neuron: &Neuron) -> Html {
    let input = neuron.input;
    let values = [input.row, input.column, input.count, input.distance];
    let term = |k: usize| html!(<tr><th scope="row">{ &TERMS[k][..1] }{ ", from " }{ SOURCES[k] }</th><td>{ rounded(values[k]) }</td></tr>);
    let rival = |&(city, stop, push): &(usize, usize, f64)| html!(<tr><th scope="row">{ format!("{} at stop {}", scene.title(city), stop + 1) }</th><td>{ rounded(push) }</td></tr>);
    html! {
        <>
            <table class="lengths">
                <tbody>
                    { for (0..4).map(term) }
                    <tr class="total"><th scope="row">{ "Input" }</th><td>{ rounded(input.total()) }</td></tr>
                    <tr class="total"><th scope="row">{ "Output" }</th><td>{ rounded(neuron.output.into()) }</td></tr>
                </tbody>
            </table>
            if !neuron.rivals.is_empty() {
                <table class="lengths">
                    <thead><tr><th scope="col" colspan="2">{ "Inhibited most by (dashed)" }</th></tr></thead>
                    <tbody>{ for neuron.rivals.iter().map(rival) }</tbody>
                </table>
            }
            if scene.method == Method::Annealed {
                <p class="help">{ "All constants are 1 here. This network uses only the distance term; normalising replaces the other three." }</p>
            }
        </>
    }
}

#[component]
pub fn NeuronCard() -> Html {
    let scene = use_lab::<TspSettings>();
    let n = scene.size();
    let neuron = use_watch(move || frame(n)?.neuron.clone());
    let title = neuron.as_ref().map_or("One neuron".to_owned(), |neuron| {
        format!("{} at stop {}", scene.title(neuron.city), neuron.stop + 1)
    });
    let aside = neuron.as_ref().map(|_| html!(<Button label="Deselect this neuron" icon={Icon::CLOSE} class="quiet bare small" onclick={|()| live::set_focus(None)} />));
    html! {
        if scene.runs > 0 && scene.method != Method::Multiscale {
            <Card part="neuron" {title} aside={aside.unwrap_or_default()}>
                if let Some(neuron) = &neuron {
                    { arithmetic(&scene, neuron) }
                } else {
                    <p class="help">{ "Each neuron stands for one city at one stop. The other neurons of its row and column inhibit it. So do those at the stops before and after: a farther city inhibits it more." }</p>
                    <p class="help">{ "Point at a neuron to see which neurons inhibit it, and click to keep it here." }</p>
                }
            </Card>
        }
    }
}
