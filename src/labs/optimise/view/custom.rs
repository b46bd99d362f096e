//! Building a problem from neurons, their costs and constraints.

use yew::prelude::*;

use super::change;
use crate::labs::optimise::limits::{CONSTRAINTS, CUSTOM_NEURONS, MAGNITUDE};
use crate::labs::optimise::settings::terms::TermKind;
use crate::labs::optimise::settings::{Constraint, OptimiseSettings};
use crate::runtime::json::Choice;
use crate::ui::state::editor::{self, use_lab};
use crate::ui::widgets::{Button, Icon, NumberField, Select, TextField};

fn rename(neuron: usize, name: String) {
    editor::edit().gesture("name").lab(|scene: &mut OptimiseSettings| {
        scene.names.resize(scene.costs.len(), String::new());
        scene.names[neuron] = name;
    });
}

/// It starts on the two neurons that were added last.
fn add_constraint(scene: &mut OptimiseSettings) {
    let neurons = scene.sites() as u32;
    let of = (neurons.saturating_sub(2)..neurons).collect();
    scene.constraints.push(Constraint { rule: TermKind::ExactlyOne, of });
}

#[component]
pub fn CustomForm() -> Html {
    let scene = use_lab::<OptimiseSettings>();
    let neuron = |(at, &value): (usize, &f64)| {
        let (number, name) = (at + 1, scene.names.get(at).cloned().unwrap_or_default());
        html! {
            <div class="row">
                <TextField label={format!("Name of neuron {number}")} value={name} placeholder={number.to_string()} onchange={move |name| rename(at, name)} />
                <NumberField label={format!("Cost of neuron {number}")} {value} min={-MAGNITUDE} max={MAGNITUDE} whole=false onchange={move |cost| change(|scene| scene.costs[at] = cost)} />
                <Button label={format!("Delete neuron {number}")} icon={Icon::CLOSE} class="bare quiet" onclick={move |()| change(|scene| scene.remove_site(at))} />
            </div>
        }
    };
    let constraint = |(at, constraint): (usize, &Constraint)| {
        let member = |neuron: u32| {
            let onclick = move |()| change(|scene| scene.constraints[at].toggle(neuron));
            html!(<Button label={scene.short_name(neuron as usize)} class="small" pressed={constraint.of.contains(&neuron)} {onclick} />)
        };
        let set_rule = move |rule| change(|scene| scene.constraints[at].set_rule(rule));
        html! {
            <div class="stack tight" role="group" aria-label={format!("Constraint {}", at + 1)}>
                <div class="row">
                    { Select::among("Rule", TermKind::NAMES, constraint.rule, set_rule) }
                    <Button label={format!("Delete constraint {}", at + 1)} icon={Icon::CLOSE} class="bare quiet" onclick={move |()| change(|scene| _ = scene.constraints.remove(at))} />
                </div>
                <div class="segments">{ for (0..scene.sites() as u32).map(member) }</div>
            </div>
        }
    };
    html! {
        <div class="stack own-problem">
            <div class="stack tight">
                <h3>{ "Neurons, and what each costs" }</h3>
                { for scene.costs.iter().enumerate().map(neuron) }
                <Button label="Add a neuron" icon={Icon::ADD} disabled={scene.sites() >= CUSTOM_NEURONS} onclick={|()| change(|scene| scene.add_site(None))} />
            </div>
            <h3>{ "Constraints" }</h3>
            { for scene.constraints.iter().enumerate().map(constraint) }
            <Button label="Add a constraint" icon={Icon::ADD} disabled={scene.sites() == 0 || scene.constraints.len() >= CONSTRAINTS} onclick={|()| change(add_constraint)} />
        </div>
    }
}
