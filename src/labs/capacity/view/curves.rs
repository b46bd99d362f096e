//! The plots of recall, of where random starts end, and of bit errors.

use yew::prelude::*;

use super::axes;
use super::{View, painter};
use crate::labs::capacity::model::theory;
use crate::labs::capacity::model::trial::Measure;
use crate::labs::capacity::settings::{CapacitySettings, Experiment, Factor};
use crate::labs::capacity::simulation::frame::Reading;
use crate::labs::capacity::simulation::words::{self, ENDS, measured};
use crate::runtime::statistics::Estimate;
use crate::ui::study::chart::{self, Curve, Spots};

use crate::math::hopfield::rules::Diagonal;
use crate::runtime::json::Choice;
use crate::ui::draw::legend::Marker;
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::Surface;
use crate::ui::state::editor::use_lab;
use crate::ui::widgets::{Card, Figure, tex};
use crate::words::rounded;

/// What [`theory::bit_error`] computes, with a share d of the connections cut.
fn error_formula(scene: &CapacitySettings, diagonal: Diagonal) -> String {
    let (signal, share) = if scene.uses(Factor::Damage) { ("1 - d", "(1 - d)") } else { ("1", "") };
    let own = if diagonal == Diagonal::Keep { " + p/N" } else { "" };
    format!(
        "P = \\frac{{1}}{{2}} \\, \\operatorname{{erfc}} \\, \\frac{{{signal}{own}}}{{\\sqrt{{2 {share} p/N}}}}"
    )
}

pub const ERRORS: &str = "The share of stored bits that one update would flip";

type Read<'a> = &'a dyn Fn(&Reading) -> Option<Estimate>;

pub fn measure_axis_title(measure: Measure) -> &'static str {
    match measure {
        Measure::Overlap => "mean final overlap",
        Measure::Recalled => "share of cues recalled",
        _ => "share recalled exactly",
    }
}

impl View {
    /// The points along one factor that have been measured.
    fn along(&self, point: usize, axis: Factor, read: Read) -> Vec<(usize, f64, Estimate)> {
        let found =
            |point| Some((point, self.scene.value(point, axis), read(&self.reading(point))?));
        self.scene.line(point, axis).into_iter().filter_map(found).collect()
    }

    /// A curve for each combination of the factors besides `ignored`, whose first is the x axis.
    /// The rest of those are as at the selected point.
    fn curves(&self, surface: &dyn Surface, ignored: &[Factor], read: Read) -> Vec<Curve> {
        let (scene, palette) = (&self.scene, surface.palette());
        let curve = |(index, point): (usize, usize)| {
            let near = |point, &factor| scene.moved(point, factor, self.selected);
            Curve {
                name: scene.name(point, ignored),
                marker: Marker::nth(&palette, index),
                points: self.along(ignored.iter().fold(point, near), ignored[0], read),
            }
        };
        scene.curves(ignored).into_iter().enumerate().map(curve).collect()
    }

    /// Names a point, leaving out some factors, and says what was found there.
    pub(super) fn describe(
        &self,
        ignored: Vec<Factor>,
        found: impl Fn(&Reading) -> String + 'static,
    ) -> Box<dyn Fn(usize) -> String> {
        let (scene, frame) = (self.scene.clone(), self.frame.clone());
        Box::new(move |point| {
            let reading = frame.as_ref().map(|frame| frame.readings[point]).unwrap_or_default();
            format!("{}: {}", scene.name(point, &ignored), found(&reading))
        })
    }
}

pub fn recall(surface: &mut dyn Surface, view: &View) -> Spots {
    let (scene, measure) = (&view.scene, view.scene.measure);
    let x = axes::axis(scene, scene.experiment.axis());
    let curves = view.curves(surface, &scene.experiment.axes(), &|reading| reading.of(measure));
    let by_load = scene.experiment == Experiment::Load;
    let branch = view.analysis.as_ref().map_or(&[][..], |analysis| &analysis.branch);
    let is_known = |&point: &usize| {
        by_load && scene.has_known_capacity(point) && scene.value(point, Factor::Temperature) == 0.0
    };
    let known = scene.curves(&[Factor::Load]).iter().any(is_known);
    let predicted = known && measure == Measure::Overlap;
    let bounds = axes::key(surface, &curves, predicted.then_some("Hebb in theory, N → ∞"));
    let means = curves.iter().flat_map(|curve| &curve.points).map(|(_, _, y)| y.mean);
    let low = (means.fold(0.0, f64::min) * 10.0).floor() / 10.0;
    let plot =
        Plot::new(surface, bounds, x, Axis { title: measure_axis_title(measure), low, high: 1.04 });
    if let Some(&[collapse, _]) = branch.last().filter(|_| known) {
        plot.landmarks(surface, &landmarks(scene.value(view.selected, Factor::Neurons), collapse));
        if predicted {
            let line = branch.iter().copied().chain([[collapse, 0.0]]).filter(|at| at[0] <= x.high);
            let pen = axes::theory_pen(surface);
            plot.line(surface, line, pen);
        }
    }
    let found = move |reading: &Reading| {
        format!("{} {}", measure.label().to_ascii_lowercase(), measured(reading, measure))
    };
    chart::paint(surface, plot, &curves, Some(view.selected), view.describe(Vec::new(), found))
}

/// The four loads that textbooks give as the capacity of Hebb's rule.
fn landmarks(neurons: f64, collapse: f64) -> Vec<(f64, String)> {
    let size = Factor::Neurons.describe(neurons);
    let mut marks = vec![
        (theory::all_exact_load(neurons), format!("all exact, {size}")),
        (theory::most_exact_load(neurons), format!("most exact, {size}")),
        (collapse, format!("collapse, {}", rounded(collapse, 3))),
        (theory::HOPFIELD_LOAD, format!("Hopfield’s {}", theory::HOPFIELD_LOAD)),
    ];
    marks.sort_by(|a, b| a.0.total_cmp(&b.0));
    marks
}

/// For the networks on the selected point's curve.
pub fn starts(surface: &mut dyn Surface, view: &View) -> Spots {
    let palette = surface.palette();
    let curve = |(index, end): (usize, Measure)| Curve {
        name: end.label().to_owned(),
        marker: Marker::nth(&palette, index),
        points: view.along(view.selected, Factor::Load, &|reading| reading.of(end)),
    };
    let curves: Vec<Curve> = ENDS.into_iter().enumerate().map(curve).collect();
    let bounds = axes::key(surface, &curves, None);
    let title = format!("share of starts ({})", view.scene.name(view.selected, &[Factor::Load]));
    let y = Axis { title: &title, low: 0.0, high: 1.04 };
    let plot = Plot::new(surface, bounds, axes::axis(&view.scene, Factor::Load), y);
    let found = |reading: &Reading| {
        let part = |end: Measure| {
            format!("{} {}", end.label().to_ascii_lowercase(), measured(reading, end))
        };
        ENDS.map(part).join(", ")
    };
    chart::paint(surface, plot, &curves, Some(view.selected), view.describe(Vec::new(), found))
}

/// One update of a stored pattern has nothing to do with cues or temperature.
pub fn errors(surface: &mut dyn Surface, view: &View) -> Spots {
    let scene = &view.scene;
    let along = if scene.experiment == Experiment::Damage { Factor::Damage } else { Factor::Load };
    let ignored = [along, Factor::Noise, Factor::Temperature];
    let in_percent = |reading: &Reading| {
        let Estimate { mean, error } = reading.bit_error.estimate()?;
        Some(Estimate { mean: 100.0 * mean, error: error.map(|error| 100.0 * error) })
    };
    let (curves, x) = (view.curves(surface, &ignored, &in_percent), axes::axis(scene, along));
    let end = if along == Factor::Damage { x.high.min(1.0) } else { x.high };
    let predicted = |point: usize| -> Vec<[f64; 2]> {
        let chance = |at| {
            let value = |factor| if factor == along { at } else { scene.value(point, factor) };
            theory::bit_error(value(Factor::Load), value(Factor::Damage), scene.diagonal(point))
        };
        let places = (1..=60).map(|step| end * (f64::from(step) / 60.0));
        places.map(|at| [at, 100.0 * chance(at)]).collect()
    };
    // The curve is the same for any number of neurons.
    let networks = scene.curves(&[&ignored[..], &[Factor::Neurons]].concat()).into_iter();
    let lines: Vec<_> = networks.filter(|&point| scene.is_hebbian(point)).map(predicted).collect();
    let means = curves.iter().flat_map(|curve| &curve.points).map(|(_, _, y)| y.mean);
    let high = 1.08 * means.chain(lines.iter().flatten().map(|at| at[1])).fold(0.01, f64::max);
    let bounds = axes::key(surface, &curves, lines.first().map(|_| "Hebb’s rule, in theory"));
    let plot = Plot::new(surface, bounds, x, Axis { title: "bits flipped, %", low: 0.0, high });
    let describe = view.describe(ignored[1..].to_vec(), words::bit_error);
    let spots = chart::paint(surface, plot, &curves, Some(view.selected), describe);
    let pen = axes::theory_pen(surface);
    lines.into_iter().for_each(|line| plot.line(surface, line.into_iter(), pen));
    spots
}

#[component]
pub fn ErrorsCard() -> Html {
    let scene = use_lab::<CapacitySettings>();
    let is_predicted = |diagonal| {
        (0..scene.points())
            .any(|point| scene.is_hebbian(point) && scene.diagonal(point) == diagonal)
    };
    let written = |diagonal: Diagonal| {
        let name = scene
            .uses(Factor::Diagonal)
            .then(|| Factor::Diagonal.format(f64::from(diagonal as u8)));
        html!(<div class="error-formula">{ name.map(|name| html!(<span class="help">{ name }</span>)) }{ tex(&error_formula(&scene, diagonal)) }</div>)
    };
    let formulas: Vec<Html> = [Diagonal::Zero, Diagonal::Keep]
        .into_iter()
        .filter(|&diagonal| is_predicted(diagonal))
        .map(written)
        .collect();
    let predicted = !formulas.is_empty();
    // In its own experiment, the plot is the main one.
    let plotted = scene.experiment != Experiment::Errors;
    let painter = painter(&scene, |surface, view| drop(errors(surface, view)));
    html! {
        if plotted || predicted {
            <Card part="errors" title="Bit errors in one step">
                if plotted { <Figure label={ERRORS} class="side-chart" live=true {painter} /> }
                { for formulas }
                if predicted {
                    <p class="help">{ "P is the chance that one update flips a stored bit, with p patterns in N neurons. erfc is the tail of a Gaussian." }</p>
                }
                if predicted && scene.uses(Factor::Damage) {
                    <p class="help">{ "d is the share of connections cut." }</p>
                }
            </Card>
        }
    }
}
