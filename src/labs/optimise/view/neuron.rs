//! The neuron that is pointed at: who acts on it, and the field that they give it.

use yew::prelude::*;

use super::frame;
use crate::labs::optimise::settings::{OptimiseSettings, ProblemKind};
use crate::labs::optimise::simulation::frame::Neuron;
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Button, Card, Icon, NumberField};
use crate::words::{count, decimal, grouped};

/// The strongest so many inputs have a line each.
const LISTED: usize = 5;

#[component]
pub fn NeuronCard() -> Html {
    let scene = use_lab::<OptimiseSettings>();
    let neurons = scene.neurons();
    let neuron = use_watch(move || frame(neurons).and_then(|frame| frame.neuron.clone()));
    let close = html!(<Button label="Stop inspecting" icon={Icon::CLOSE} class="bare quiet small" onclick={|()| live::set_focus(None)} />);
    html! {
        <Card part="neuron" title="One neuron" aside={neuron.as_ref().map(|_| close).unwrap_or_default()}>
            if let Some(neuron) = neuron.filter(|neuron| neuron.inputs.iter().all(|input| input.0 < neurons)) {
                { explain(&scene, &neuron) }
            } else {
                <p class="help">{ "Point at a neuron in the picture to see which neurons inhibit it." }</p>
            }
        </Card>
    }
}

fn explain(scene: &OptimiseSettings, neuron: &Neuron) -> Html {
    let Neuron { index, bias, field, state, ref inputs } = *neuron;
    let inhibitors = inputs.iter().filter(|input| input.1 < 0.0).count();
    let excitors = inputs.len() - inhibitors;
    let excited = if excitors > 0 {
        format!(", and excited by {}", grouped(excitors))
    } else {
        String::new()
    };
    let mut active: Vec<_> = inputs.iter().filter(|input| input.2.abs() > 1e-3).collect();
    active.sort_by(|a, b| (b.1 * b.2).abs().total_cmp(&(a.1 * a.2).abs()));
    let rest = active.split_off(active.len().min(LISTED));
    let line = |name: String, value: String| html!(<tr><th scope="row">{ name }</th><td>{ value }</td></tr>);
    let input = |&&(from, weight, state): &&(usize, f64, f64)| {
        line(scene.neuron_name(from), format!("{} × {}", decimal(weight), decimal(state)))
    };
    let decision = match (scene.clamped().contains(&(index as u32)), field) {
        (true, _) => "It is held on, whatever its field.",
        (_, 1e-9..) => "Its field is positive, so the energy is lower when it is on.",
        (_, ..-1e-9) => "Its field is negative, so the energy is lower when it is off.",
        _ => "Its field is 0, so the energy is the same either way.",
    };
    let (choices, label) =
        (scene.choices(), if scene.problem == ProblemKind::Sudoku { "Digit" } else { "Colour" });
    let onchange =
        move |choice: f64| live::set_focus(Some(index - index % choices + choice as usize - 1));
    html! {
        <>
            <p>{ format!("The neuron for {} is at {}. It is inhibited by {}{excited}.", scene.neuron_name(index), decimal(state), count(inhibitors, "neuron")) }</p>
            <table class="lengths">
                <tbody>
                    { line("bias".to_owned(), decimal(bias)) }
                    { for active.iter().map(input) }
                    if !rest.is_empty() {
                        { line(format!("{} more", grouped(rest.len())), decimal(rest.iter().map(|it| it.1 * it.2).sum())) }
                    }
                    <tr class="total"><th scope="row">{ "field" }</th><td>{ decimal(field) }</td></tr>
                </tbody>
            </table>
            <p class="help">{ decision }</p>
            if choices > 1 {
                <NumberField {label} value={(index % choices + 1) as f64} min=1.0 max={choices as f64} {onchange} />
            }
        </>
    }
}
