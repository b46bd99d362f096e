//! Each neuron's happiness, and the outputs over time.

use yew::prelude::*;

use super::frame;
use crate::labs::network::simulation::frame::Frame;
use crate::ui::draw::legend::Marker;
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Align, Surface, Type};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Card, Figure, Painter};
use crate::words::decimal;

fn row(frame: &Frame, i: usize) -> Html {
    let happiness = frame.happiness(i);
    let (mood, class) = match happiness {
        0.0 => ("tied", ""),
        ..0.0 => ("unhappy", "unhappy"),
        _ => ("happy", "happy"),
    };
    html! {
        <tr>
            <th scope="row">{ i + 1 }</th>
            { for [frame.now.values[i], frame.now.fields[i], happiness].map(|value| html!(<td>{ decimal(value) }</td>)) }
            <td {class}>{ mood }</td>
        </tr>
    }
}

#[component]
pub fn Happiness() -> Html {
    let Some(frame) = use_watch(frame) else {
        return html!();
    };
    let (neurons, zero_one) = (frame.circuit.neurons(), frame.circuit.activation.low() == 0.0);
    let total: f64 = (0..neurons).map(|i| frame.happiness(i)).sum();
    let state = match zero_one {
        true => {
            html!(<><mo>{ "(" }</mo><mn>{ 2 }</mn><mi>{ "s" }</mi><mo>{ "−" }</mo><mn>{ 1 }</mn><mo>{ ")" }</mo></>)
        }
        false => html!(<mi>{ "s" }</mi>),
    };
    html! {
        <Card part="happiness" title="Happiness" aside={html!("state times field")}>
            <table class="numbers happiness">
                <thead>
                    <tr>
                        <th scope="col">{ "neuron" }</th>
                        <th scope="col"><math><mi>{ "s" }</mi></math><span class="unseen">{ ", state" }</span></th>
                        <th scope="col"><math><mi>{ "h" }</mi></math><span class="unseen">{ ", field" }</span></th>
                        <th scope="col"><math>{ state }<mi>{ "h" }</mi></math><span class="unseen">{ ", happiness" }</span></th>
                        <td />
                    </tr>
                </thead>
                <tbody>{ for (0..neurons).map(|i| row(&frame, i)) }</tbody>
                <tfoot>
                    <tr><th scope="row" colspan="3">{ "network" }</th><td>{ decimal((total * 1e9).round() / 1e9) }</td><td /></tr>
                </tfoot>
            </table>
        </Card>
    }
}

fn paint_outputs(surface: &mut dyn Surface, unit: &str) {
    let (Some(frame), timeline) = (frame(), live::timeline()) else {
        return;
    };
    let (palette, clock) = (surface.palette(), timeline.clock);
    let time = |step: u64| step as f64 / clock.steps_per_sweep.max(1) as f64;
    let x = Axis { title: unit, low: 0.0, high: time(timeline.furthest.0).ceil().max(1.0) };
    let y = Axis { title: "output", low: frame.circuit.activation.low(), high: 1.0 };
    let bounds = surface.bounds().inset([0.0, 10.0, 0.0, 0.0]);
    let plot = Plot::new(surface, bounds, x, y);
    let mut named: Vec<f64> = Vec::new();
    for (i, &value) in frame.now.values.iter().enumerate() {
        let marker = Marker::nth(&palette, i);
        let color = marker.color;
        let past = timeline.curve.series(i + 1).filter(|&(step, _)| step < clock.step);
        let points = past.chain([(clock.step, value)]).map(|(step, value)| [time(step), value]);
        plot.curve(surface, points, marker, 1.8);
        let [x, y] = plot.at(time(clock.step), value);
        surface.disc([x, y], 3.0, color);
        let name = Type { bold: true, ..Type::new(color, Align::Start) };
        let clear = |y: &f64| {
            (6.0..plot.rect.bottom() + 1.0).contains(y)
                && named.iter().all(|other| (y - other).abs() >= 10.5)
        };
        if let Some(y) =
            [0.0, 11.0, -11.0, 22.0, -22.0, 33.0, -33.0].map(|by| y + by).into_iter().find(clear)
        {
            surface.text([x + 6.0, y], &(i + 1).to_string(), name);
            named.push(y);
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct OutputsProps {
    pub unit: &'static str,
}

#[component]
pub fn Outputs(&OutputsProps { unit }: &OutputsProps) -> Html {
    let painter = Painter::new(move |surface| paint_outputs(surface, unit));
    html! {
        <Card part="outputs" title="Outputs">
            <Figure label="Each neuron’s output over time" class="plot" live=true {painter} />
        </Card>
    }
}
