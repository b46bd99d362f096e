//! Choosing a point without a pointer, and the numbers of its curve.

use yew::prelude::*;

use super::frame;
use crate::labs::capacity::settings::{CapacitySettings, Factor};
use crate::labs::capacity::simulation::frame::Reading;
use crate::labs::capacity::simulation::words;
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Card, Select, Slider};

#[component]
pub fn PointCard() -> Html {
    let scene = use_lab::<CapacitySettings>();
    let (point, axes) = (scene.selected(use_watch(live::focus)), scene.experiment.axes());
    let slider = |&axis: &Factor| {
        let line = scene.line(point, axis);
        let value = line.iter().position(|&other| other == point).unwrap_or(0) as f64;
        let (shown, max) = (axis.format(scene.value(point, axis)), line.len() as f64 - 1.0);
        let label = match axis {
            Factor::Noise => "At noise",
            Factor::Damage => "At connections cut",
            Factor::Temperature => "At temperature",
            _ => "At load",
        };
        let onchange = move |at: f64| live::set_focus(line.get(at as usize).copied());
        html!(<Slider {label} {value} {shown} {max} step=1.0 disabled={max == 0.0} {onchange} />)
    };
    let option = |curve: usize| (curve.to_string().into(), scene.name(curve, &axes).into());
    let options: Vec<(AttrValue, AttrValue)> =
        scene.curves(&axes).into_iter().map(option).collect();
    let own = scene.clone();
    let onchange = move |curve: String| {
        let level = |curve, axis| own.moved(curve, axis, point);
        live::set_focus(
            curve.parse().ok().map(|curve| own.experiment.axes().into_iter().fold(curve, level)),
        );
    };
    html! {
        <Card part="point" title="Selected point" aside={html!("or click the plot")}>
            if options.len() > 1 {
                <Select label="Curve" class="inline" {options} value={scene.curve_of(point, &axes).to_string()} {onchange} />
            }
            { for axes.iter().map(slider) }
        </Card>
    }
}

#[component]
pub fn TableCard() -> Html {
    let scene = use_lab::<CapacitySettings>();
    let own = scene.clone();
    let (frame, focus) = use_watch(move || (frame(&own), live::focus()));
    let (point, axis) = (scene.selected(focus), scene.experiment.axis());
    let rows = match &frame {
        Some(frame) => words::table(&scene, &frame.readings, point),
        None => words::table(&scene, &vec![Reading::default(); scene.points()], point),
    };
    let row = |(cells, other): (&Vec<String>, usize)| {
        html! {
            <tr aria-current={(other == point).then_some("true")}>
                <th scope="row">{ &cells[0] }</th>
                { for cells[1..].iter().map(|cell| html!(<td>{ cell }</td>)) }
            </tr>
        }
    };
    html! {
        <Card part="table" title="Numbers" aside={html!(scene.name(point, &[axis]))}>
            <div class="readings" role="group" aria-label="Means and standard errors" tabindex="0">
                <table>
                    <thead><tr>{ for rows[0].iter().map(|head| html!(<th scope="col">{ head }</th>)) }</tr></thead>
                    <tbody>{ for rows[1..].iter().zip(scene.line(point, axis)).map(row) }</tbody>
                </table>
            </div>
            <p class="help">{ "Each number is a mean over the trials, ± one standard error. A cue counts as recalled if the final overlap is 0.9 or more, and as exact if it is 1." }</p>
        </Card>
    }
}
