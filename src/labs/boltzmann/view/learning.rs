//! A general machine learning: its two phases side by side, and its weights.

use std::rc::Rc;

use yew::prelude::*;

use super::frame;
use super::graph::{describe, graph, legend, name, use_calm_frame};
use super::plots::States;
use crate::labs::boltzmann::model::exact::Moments;
use crate::labs::boltzmann::settings::BoltzmannSettings;
use crate::labs::boltzmann::simulation::frame::{Frame, LearningFrame};
use crate::math::grid::Grid;
use crate::ui::draw::matrix::Heatmap;
use crate::ui::state::editor::use_lab;
use crate::ui::widgets::{Card, Figure, GraphPad, Painter};

#[component]
pub fn Stage() -> Html {
    let (groups, frame) = (use_lab::<BoltzmannSettings>().groups, use_calm_frame());
    let Some(Frame::Learning(LearningFrame { machine, states, .. })) = frame.as_deref() else {
        return html!(<div class="machines waiting" />);
    };
    let groups = if machine.visible.is_multiple_of(groups) { groups } else { 1 };
    let phase = |title: &'static str, about: &'static str, state, clamped| {
        let graph = graph(machine, groups, state, clamped, 1.0);
        html! {
            <div>
                <p class="heading">{ title }<small>{ about }</small></p>
                <GraphPad label={describe(title, &graph)} graph={Rc::new(graph)} />
            </div>
        }
    };
    html! {
        <>
            <div class="machines">
                { phase("Clamped phase", "visible neurons fixed to the data", states[0], (1 << machine.visible) - 1) }
                { phase("Free phase", "no neuron fixed", states[1], 0) }
            </div>
            { legend() }
            <States />
        </>
    }
}

/// A square of numbers, with those of single neurons on its diagonal.
fn with_diagonal(pairs: &[f64], singles: &[f64]) -> Vec<f64> {
    let mut values = pairs.to_vec();
    values
        .iter_mut()
        .step_by(singles.len() + 1)
        .zip(singles)
        .for_each(|(value, single)| *value = *single);
    values
}

fn moments(frame: &LearningFrame, phase: usize) -> Vec<f64> {
    let Moments { pairs, means } = &frame.moments[phase];
    with_diagonal(pairs, means)
}

/// A heat map whose colours are full at `least`, or at its largest value if that is more.
fn square(label: &'static str, least: f64, values: fn(&LearningFrame) -> Vec<f64>) -> Html {
    let painter = Painter::new(move |surface| {
        let frame = frame();
        let Some(Frame::Learning(frame)) = frame.as_deref() else {
            return;
        };
        let (n, values): (usize, Rc<[f64]>) = (frame.machine.neurons(), values(frame).into());
        let labels: Rc<[String]> = (0..n).map(|i| name(i, frame.machine.visible, n)).collect();
        let largest = values.iter().fold(least, |largest, value| value.abs().max(largest));
        let (shown, names) = (values.clone(), labels.clone());
        let heatmap = Heatmap {
            size: Grid::new(n, n),
            largest,
            fraction: &|at| (values[at] / largest) as f32,
            value: Rc::new(move |at| (shown[at] * 100.0).round() / 100.0),
            name: Rc::new(move |j, i| {
                if i == j { names[i].clone() } else { format!("{} and {}", names[i], names[j]) }
            }),
            labels: &labels,
        };
        heatmap.paint(surface);
    });
    html!(<Figure {label} class="matrix" live=true {painter} />)
}

#[component]
pub fn PhasesCard() -> Html {
    let difference: fn(&LearningFrame) -> Vec<f64> = |frame| {
        moments(frame, 0)
            .iter()
            .zip(moments(frame, 1))
            .map(|(clamped, free)| clamped - free)
            .collect()
    };
    html! {
        <Card part="phases" title="How the neurons agree" aside={html!("mean product of states")}>
            <div class="phases">
                <div><p class="heading">{ "Clamped" }</p>{ square("Agreement in the clamped phase", 1.0, |frame| moments(frame, 0)) }</div>
                <div><p class="heading">{ "Free" }</p>{ square("Agreement in the free phase", 1.0, |frame| moments(frame, 1)) }</div>
                <div><p class="heading">{ "Clamped − free" }</p>{ square("The difference between the phases", 1.0, difference) }</div>
            </div>
            <p class="help">{ "In each epoch, a weight changes by the rate times this difference, or times an estimate of it. The diagonal shows each neuron’s mean state, which changes its bias. Learning ends when the two phases are equal." }</p>
        </Card>
    }
}

#[component]
pub fn WeightsCard() -> Html {
    html! {
        <Card part="weights" title="Weights" aside={html!("biases on the diagonal")}>
            { square("The weights and biases", 0.5, |frame| with_diagonal(&frame.machine.weights, &frame.machine.bias)) }
        </Card>
    }
}
