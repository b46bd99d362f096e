//! The histogram of crosstalk at the selected point, under its Gaussian.

use yew::prelude::*;

use super::{View, axes, painter};
use crate::labs::capacity::model::census::{Bins, Census};
use crate::labs::capacity::model::theory::Gaussian;
use crate::labs::capacity::settings::{CapacitySettings, Factor};
use crate::ui::draw::legend::{Key, legend};
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::Surface;
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Card, Figure};
use crate::words::{count, rounded};

fn paint(surface: &mut dyn Surface, view: &View) {
    let (scene, palette, none) = (&view.scene, surface.palette(), Census::default());
    // The worker's census belongs to the point that it last heard of.
    let (point, census) =
        view.frame.as_ref().map_or((view.selected, &none), |frame| (frame.selected, &frame.census));
    let (neurons, patterns) = (scene.neurons(point), scene.patterns(point));
    let bins = Bins::new(neurons, patterns, scene.diagonal(point));
    let gaussian = Gaussian::of_crosstalk(
        neurons,
        patterns,
        scene.value(point, Factor::Damage),
        scene.diagonal(point),
    );
    let density = |bits: u64| bits as f64 / census.bits.max(1) as f64 / bins.width;
    let tallest = density(census.counts.iter().copied().max().unwrap_or(0));
    // A Gaussian narrower than a bin is cut off where it would dwarf any bar.
    let predicted = scene.is_hebbian(point);
    let curve = |at: f64| Some(gaussian.density(at).filter(|_| predicted)?.min(1.0 / bins.width));
    let high = 1.08 * tallest.max(curve(gaussian.mean).unwrap_or(1.0));

    let (pen, holds) = (axes::theory_pen(surface), palette.series[0].faded(0.55));
    let entries = [
        (Key::Fill(palette.negative), "flips"),
        (Key::Fill(holds), "holds"),
        (Key::Line(pen), "Gaussian, in theory"),
    ];
    let bounds = surface.bounds();
    let bounds = legend(
        surface,
        bounds,
        &entries.map(|(key, name)| (key, name.to_owned()))[..2 + usize::from(predicted)],
    );
    let x = Axis { title: "crosstalk on a stored bit", low: -bins.reach, high: bins.reach };
    let plot = Plot::new(surface, bounds, x, Axis { title: "density", low: 0.0, high });
    for (bin, &bits) in census.counts.iter().enumerate() {
        let [from, to] = [bin, bin + 1].map(|bin| bins.lower_edge(bin).clamp(x.low, x.high));
        if bits > 0 && from < to {
            // The few bits that flip are the ones that matter, so no bar is too low to see.
            let top = density(bits).max(1.5 * high / plot.rect.height);
            let color = if bins.flips(bin) { palette.negative } else { holds };
            surface.rect(plot.area([from, 0.0], [to, top]), color);
            let hint = move |_| {
                format!("{} from {} to {}", count(bits, "bit"), rounded(from, 2), rounded(to, 2))
            };
            surface.hint(plot.area([from, 0.0], [to, high]), Box::new(hint));
        }
    }
    plot.landmarks(surface, &[(-1.0, "flips below −1".to_owned())]);
    let places = (-60..=60).map(|step| gaussian.mean + f64::from(step) / 12.0 * gaussian.deviation);
    let places = places.filter(|at| at.abs() <= bins.reach);
    plot.line(surface, places.filter_map(|at| Some([at, curve(at)?])), pen);
}

#[component]
pub fn CrosstalkCard() -> Html {
    let scene = use_lab::<CapacitySettings>();
    let point = scene.selected(use_watch(live::focus));
    let network = format!(
        "{} in {}",
        count(scene.patterns(point), "pattern"),
        count(scene.neurons(point), "neuron")
    );
    let label = format!("A histogram of the crosstalk with {network}");
    if !scene.has_unit_signal() {
        return Html::default();
    }
    html! {
        <Card part="crosstalk" title="Crosstalk" aside={html!(network)}>
            <Figure {label} class="side-chart" live=true painter={painter(&scene, paint)} />
            <p class="help">{ "Put the network in a stored pattern. That pattern alone gives each neuron a field of size 1, with the correct sign. Crosstalk is the rest of the field, which comes from the other patterns. Below −1, it flips the neuron." }</p>
        </Card>
    }
}
