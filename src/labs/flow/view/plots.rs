//! The overlaps over time, now, and in the long run at each temperature.

use yew::prelude::*;

use crate::labs::flow::model::steady::Steady;
use crate::labs::flow::settings::FlowSettings;
use crate::labs::flow::simulation::Flow;
use crate::labs::flow::simulation::frame::Analysis;
use crate::ui::draw::bars;
use crate::ui::draw::legend::Marker;
use crate::ui::draw::overlaps::{self, Measures, symbol};
use crate::ui::draw::plot::Axis;
use crate::ui::draw::surface::{Overlay, Point, Surface};
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Card, Figure, Painter};
use crate::words::{decimal, rounded};

/// A narrower range of an overlap is one value.
const STILL: f64 = 5e-3;

#[derive(Properties, PartialEq)]
pub struct OverTimeProps {
    pub class: &'static str,
}

#[component]
pub fn OverTime(props: &OverTimeProps) -> Html {
    let scene = use_lab::<FlowSettings>();
    let (duration, with_network) = (scene.duration, scene.neurons > 0);
    let painter = Painter::new(move |surface| {
        let Some(frame) = live::frame::<Flow>() else {
            return;
        };
        let measure =
            |k| if frame.network.is_some() { (2 * k, Some(2 * k + 1)) } else { (k, None) };
        let measures: Vec<Measures> = (0..frame.theory.len()).map(measure).collect();
        overlaps::over_time(surface, &live::timeline(), &measures, duration);
    });
    html! {
        <>
            <Figure label="The overlaps over time" class={props.class} live=true {painter} />
            if with_network {
                <p class="help">{ "Lines are theory; dots are the real network. " }<Gap /></p>
            }
        </>
    }
}

#[component]
fn Gap() -> Html {
    let gap = use_watch(|| Some(decimal(live::frame::<Flow>()?.gap?)));
    html!(gap.map(|gap| format!("Largest gap so far: {gap}.")).unwrap_or_default())
}

#[component]
pub fn TimeCard() -> Html {
    html!(<Card part="overlaps" title="Overlaps" aside={html!(<Now />)}><OverTime class="plot roomy" /></Card>)
}

#[component]
fn Now() -> Html {
    let written = |(k, &q): (usize, &f64)| format!("{} = {}", symbol(k), rounded(q, 2));
    let now = use_watch(move || {
        live::frame::<Flow>()
            .map(|frame| frame.theory.iter().enumerate().map(written).collect::<Vec<_>>())
    });
    html!(now.unwrap_or_default().join(", "))
}

#[component]
pub fn NowCard() -> Html {
    let patterns = use_lab::<FlowSettings>().patterns();
    let labels: Vec<String> = (0..patterns).map(symbol).collect();
    let painter = Painter::new(move |surface| {
        if let Some(frame) = live::frame::<Flow>() {
            let now: Vec<f32> = frame.theory.iter().map(|&q| q as f32).collect();
            bars::paint_overlaps(surface, &labels, &now);
        }
    });
    html! {
        <Card part="overlaps" title="Overlaps now" aside={html!("in theory")}>
            <Figure label="The overlap with each pattern" class="bars" shape={bars::rows(patterns)} live=true {painter} />
            <p class="unseen"><Now /></p>
        </Card>
    }
}

#[component]
pub fn SteadyCard() -> Html {
    let scene = use_lab::<FlowSettings>();
    let temperature = scene.temperature;
    // The curves stay on show through a change that leaves them true, such as of the temperature.
    let (latest, kept) = (use_watch(live::analysis::<Flow>), use_mut_ref(|| None));
    if let Some(analysis) = latest.filter(|analysis| !analysis.steady.is_empty()) {
        kept.replace(Some(analysis));
    }
    let analysis =
        kept.borrow().clone().filter(|it| *it.mixing == *scene.mixing && it.start == scene.start);
    let critical = analysis.as_ref().and_then(|analysis| analysis.critical);
    let aside = match critical {
        Some(critical) => format!("critical at T = {}", decimal(critical)),
        None if analysis.is_none() => "being worked out…".to_owned(),
        None => String::new(),
    };
    let cycles =
        analysis.iter().flat_map(|analysis| &analysis.steady).any(|steady| moves(steady, 0));
    let painter = Painter::new(move |surface| {
        analysis.as_ref().inspect(|analysis| paint_steady(surface, analysis, temperature));
    });
    html! {
        <Card part="steady" title="Steady overlap" aside={html!(aside)}>
            <Figure label="The steady overlaps against temperature" class="plot roomy" {painter} />
            <p class="help">
                { "Where the flow from this start ends up, at each temperature. The dashed line is the present one." }
                { cycles.then_some(" Where it keeps moving, a band shows its range.") }
            </p>
        </Card>
    }
}

fn moves(steady: &Steady, k: usize) -> bool {
    steady.high[k] - steady.low[k] > STILL
}

fn paint_steady(surface: &mut dyn Surface, analysis: &Analysis, temperature: f64) {
    let (palette, bounds) = (surface.palette(), surface.bounds());
    let (steady, patterns) = (analysis.steady.clone(), analysis.start.len());
    let (stride, warmest) = (steady[0].temperature, steady[steady.len() - 1].temperature);
    let negative = steady.iter().flat_map(|steady| steady.low).any(|q| q < -STILL);
    let x = Axis { title: "temperature T", low: 0.0, high: warmest };
    let plot = overlaps::axes(surface, bounds, patterns, x, if negative { -1.0 } else { 0.0 });
    for k in (0..patterns).rev() {
        let marker = Marker::nth(&palette, k);
        for band in steady.iter().filter(|steady| moves(steady, k)) {
            let [left, right] =
                [-0.5, 0.5].map(|side| (band.temperature + side * stride).min(warmest));
            let wash = marker.color.faded(0.2 / patterns as f32);
            surface.rect(plot.area([left, band.low[k]], [right, band.high[k]]), wash);
        }
        let pen = marker.pen(2.0);
        plot.line(surface, steady.iter().map(|steady| [steady.temperature, steady.low[k]]), pen);
        plot.line(surface, steady.iter().map(|steady| [steady.temperature, steady.high[k]]), pen);
        for steady in steady.iter().skip(2 + 4 * k % 9).step_by(9) {
            marker.paint(surface, plot.at(steady.temperature, steady.high[k]), 3.2);
        }
    }
    if surface.shows(Overlay::Cursor) {
        plot.landmarks(surface, &[(temperature, String::new())]);
    }
    let hint = move |at: Point| {
        let steady = &steady[((plot.x_of(at) / stride - 0.5) as usize).min(steady.len() - 1)];
        let range = |k: usize| match [steady.low[k], steady.high[k]].map(|q| rounded(q, 3)) {
            [low, high] if moves(steady, k) => format!("{} from {low} to {high}", symbol(k)),
            [_, q] => format!("{} = {q}", symbol(k)),
        };
        let ranges: Vec<String> = (0..patterns).map(range).collect();
        format!("T = {}: {}", decimal(steady.temperature), ranges.join(", "))
    };
    surface.hint(plot.rect, Box::new(hint));
}
