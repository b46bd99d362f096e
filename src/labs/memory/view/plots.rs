//! The energy over time, and the overlaps with the patterns.

use std::rc::Rc;

use yew::prelude::*;

use super::use_listed;
use crate::runtime::hopfield::simulation::Memory;
use crate::ui::draw::bars;
use crate::ui::draw::legend::{Key, Marker, legend};
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Overlay, Pen, Point, Surface, short_label};
use crate::ui::draw::timeline::so_far;
use crate::ui::recall::readouts::EnergyCard;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Card, Figure, Fold, Painter};
use crate::words::rounded;

#[component]
pub fn Energy() -> Html {
    let climbs =
        use_watch(|| live::analysis::<Memory>().is_some_and(|analysis| !analysis.descends));
    html! {
        <EnergyCard unit="sweeps">
            if climbs {
                <p class="help">{ "These weights are asymmetric or have a negative self-connection, so the energy can rise." }</p>
            }
        </EnergyCard>
    }
}

/// A curve for each plotted pattern. The key gives its mean over the sweeps so far.
fn paint_over_time(surface: &mut dyn Surface, labels: &[String]) {
    let Some(frame) = live::frame::<Memory>().filter(|it| it.overlaps.len() == labels.len()) else {
        return;
    };
    let (palette, bounds, timeline) = (surface.palette(), surface.bounds(), live::timeline());
    let entry = |(k, &(index, mean)): (usize, &(usize, Option<f64>))| {
        let mean = mean.map(|mean| format!(", mean {}", rounded(mean, 3))).unwrap_or_default();
        (Key::Marker(Marker::nth(&palette, k)), format!("{}{mean}", short_label(&labels[index])))
    };
    let entries: Vec<_> = frame.plotted.iter().enumerate().map(entry).collect();
    let bounds = legend(surface, bounds, &entries);
    let curves: Vec<_> = (1..=entries.len()).map(|measure| so_far(&timeline, measure)).collect();
    let end = timeline.furthest.0.div_ceil(timeline.clock.steps_per_sweep.max(1)).max(1) as f64;
    let lowest = curves.iter().flatten().map(|point| point[1]).fold(0.0, f64::min);
    let x = Axis { title: "sweeps", low: 0.0, high: end };
    let y = Axis { title: "overlap", low: (4.0 * lowest).floor() / 4.0, high: 1.0 };
    let plot = Plot::new(surface, bounds, x, y);
    for (k, (curve, (_, mean))) in curves.iter().zip(&frame.plotted).enumerate() {
        let marker = Marker::nth(&palette, k);
        if let Some(mean) = mean.filter(|_| surface.shows(Overlay::Landmark)) {
            let pen = Pen::new(marker.color.faded(0.6), 1.0).dashed();
            plot.line(surface, [[0.0, mean], [end, mean]].into_iter(), pen);
        }
        plot.curve(surface, curve.iter().copied(), marker, 1.8);
    }
    let names: Vec<_> = frame.plotted.iter().map(|&(index, _)| labels[index].clone()).collect();
    let hint = move |at| {
        let written = |(curve, name): (&Vec<Point>, &String)| {
            let nearest = curve.iter().find(|point| point[0] >= plot.x_of(at)).or(curve.last())?;
            Some(format!("{name} {}", rounded(nearest[1], 3)))
        };
        curves.iter().zip(&names).filter_map(written).collect::<Vec<_>>().join(", ")
    };
    surface.hint(plot.rect, Box::new(hint));
}

#[component]
pub fn Overlaps() -> Html {
    let scene = use_listed();
    let count = scene.patterns.len();
    let labels: Rc<[String]> = (0..count).map(|index| scene.label(index)).collect();
    let names = labels.clone();
    let over_time = html! {
        <Figure label="The overlaps over time" class="plot over-time" live=true painter={Painter::new(move |surface| paint_over_time(surface, &names))} />
    };
    let painter = Painter::new(move |surface| {
        if let Some(frame) = live::frame::<Memory>() {
            bars::paint_overlaps(surface, &labels, &frame.overlaps);
        }
    });
    html! {
        if count > 0 {
            <Card part="overlaps" title="Overlap" aside={html!("1 is equal, −1 inverse")}>
                <Figure label="The state’s overlap with each pattern" class="bars" shape={bars::rows(count)} live=true {painter} />
                // A network that never settles is told by its overlaps over time.
                if scene.temperature > 0.0 || scene.mixing.is_some() {
                    { over_time }
                } else {
                    <Fold title="Overlaps over time">{ over_time }</Fold>
                }
            </Card>
        }
    }
}
