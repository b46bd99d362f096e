//! The weights, and the patterns' overlaps with each other.

use std::rc::Rc;

use yew::prelude::*;

use super::use_listed;
use crate::math::grid::Grid;
use crate::runtime::hopfield::simulation::Memory;
use crate::runtime::hopfield::simulation::frame::{Analysis, Weights};
use crate::runtime::hopfield::simulation::histogram::Histogram;
use crate::runtime::levels::Levels;
use crate::ui::draw::cells::mark_selected;
use crate::ui::draw::matrix::Heatmap;
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Overlay, Pen, Rect, Surface};
use crate::ui::state::live::{self, Latest};
use crate::ui::state::use_watch;
use crate::ui::widgets::{Card, Figure, Fold, Painter};
use crate::words::{count, decimal, grouped};

fn levels(analysis: &Analysis) -> Option<&Levels> {
    match &analysis.weights {
        Weights::None => None,
        Weights::Matrix(levels) | Weights::Into(_, levels) => Some(levels),
    }
}

/// The share of the largest weight at which the colours end. One weight that dwarfs the rest of
/// a neuron's, as a transform's does, is left off the scale.
fn reach(analysis: &Analysis) -> f32 {
    let Weights::Into(_, levels) = &analysis.weights else {
        return 1.0;
    };
    let mut large = (0..levels.len()).filter(|&i| levels.fraction(i).abs() >= 0.25);
    let runner_up = large.nth(1).is_none().then(|| levels.runner_up());
    runner_up.filter(|&share| share > 0.0).unwrap_or(1.0)
}

fn paint_weights(
    surface: &mut dyn Surface,
    analysis: &Latest<Analysis>,
    grid: Grid,
    selected: Option<usize>,
) {
    let into = if let Weights::Into(neuron, _) = analysis.weights { Some(neuron) } else { None };
    let size = if into.is_some() { grid } else { Grid::new(grid.len(), grid.len()) };
    let Some(weights) = levels(analysis).filter(|weights| weights.len() == size.len()) else {
        return;
    };
    let numbers: Vec<String> = (1..=grid.len())
        .take_while(|_| into.is_none() && grid.len() <= 20)
        .map(|i| i.to_string())
        .collect();
    let (shared, reach) = (analysis.clone(), reach(analysis));
    let heatmap = Heatmap {
        size,
        largest: weights.largest * f64::from(reach),
        fraction: &|i| (weights.fraction(i) / reach).clamp(-1.0, 1.0),
        value: Rc::new(move |i| levels(&shared).map_or(0.0, |weights| weights.value(i))),
        name: Rc::new(move |column, row| {
            let (from, to) = into.map_or((column, row), |neuron| (grid.index(column, row), neuron));
            format!("From neuron {} to {}", grouped(from + 1), grouped(to + 1))
        }),
        labels: &numbers,
    };
    let rect = heatmap.paint(surface);
    if let Some(neuron) = into {
        mark_selected(surface, rect.cell(size, neuron));
    } else if let Some(neuron) =
        selected.filter(|&neuron| neuron < grid.len() && surface.shows(Overlay::Selection))
    {
        let row = Rect { width: rect.width, ..rect.cell(size, neuron * size.width) };
        surface.outline(row.inset([-1.0; 4]), Pen::new(surface.palette().text, 1.0));
    }
}

fn paint_histogram(surface: &mut dyn Surface, Histogram { bars, width, .. }: &Histogram) {
    let (palette, bounds) = (surface.palette(), surface.bounds());
    let gaps = bars.windows(2).map(|pair| pair[1].0 - pair[0].0);
    let half = width.or(gaps.reduce(f64::min)).unwrap_or(1.0) / 2.0;
    let x = Axis::around("weight", bars.iter().flat_map(|bar| [bar.0 - half, bar.0 + half]));
    let most = bars.iter().map(|bar| bar.1).max().unwrap_or(1);
    let plot = Plot::new(surface, bounds, x, Axis { title: "count", low: 0.0, high: most.into() });
    for &(middle, weights) in bars {
        let bar = plot.area([middle - 0.9 * half, 0.0], [middle + 0.9 * half, weights.into()]);
        surface.rect(Rect { width: bar.width.max(1.0), ..bar }, palette.accent);
    }
    let (bars, about) = (bars.clone(), if width.is_some() { "near" } else { "of" });
    let hint = move |point| {
        let distance = |bar: &(f64, u32)| (bar.0 - plot.x_of(point)).abs();
        let nearest = bars.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let written =
            |bar: &(f64, u32)| format!("{} {about} {}", count(bar.1, "weight"), decimal(bar.0));
        nearest.map(written).unwrap_or_default()
    };
    surface.hint(plot.rect, Box::new(hint));
}

fn histogram_fold(histogram: Histogram, neurons: usize) -> Html {
    let help = match histogram.rows {
        rows if rows == neurons => "Of all weights between two different neurons.".to_owned(),
        rows => {
            format!("Of the weights into {} of the {}.", grouped(rows), count(neurons, "neuron"))
        }
    };
    let painter = Painter::new(move |surface| paint_histogram(surface, &histogram));
    html! {
        <Fold title="Histogram of the weights">
            <Figure label="A histogram of the weights" class="plot" {painter} />
            <p class="help">{ help }</p>
        </Fold>
    }
}

#[component]
pub fn WeightsCard() -> Html {
    let grid = use_listed().grid;
    let (analysis, selected) = use_watch(|| (live::analysis::<Memory>(), live::focus()));
    let help = match analysis.as_ref().map(|analysis| &analysis.weights) {
        Some(Weights::None) => "The dense rule has no weights between pairs of neurons.".to_owned(),
        Some(Weights::Into(neuron, _)) => format!(
            "The weights into neuron {}, drawn on the grid. Inspect another to see its own.",
            grouped(neuron + 1)
        ),
        _ => "Row i holds the weights into neuron i. A positive weight favours equal states of its two neurons."
            .to_owned(),
    };
    let off_scale = analysis
        .as_ref()
        .filter(|analysis| reach(analysis) < 1.0)
        .and_then(|analysis| levels(analysis));
    let off_scale = off_scale.map(|weights| {
        format!(" One weight, of size {}, is off the scale.", decimal(weights.largest))
    });
    let histogram = analysis.as_ref().and_then(|analysis| analysis.histogram.clone());
    let drawn = analysis.as_ref().is_none_or(|analysis| levels(analysis).is_some());
    let painter = Painter::new(move |surface| {
        if let Some(analysis) = &analysis {
            paint_weights(surface, analysis, grid, selected);
        }
    });
    html! {
        <Card part="weights" title="Weights">
            if drawn {
                <Figure label="The weights" class="matrix" {painter} />
            }
            <p class="help">{ help }{ off_scale.unwrap_or_default() }</p>
            { histogram.map(|histogram| histogram_fold(histogram, grid.len())) }
        </Card>
    }
}

#[component]
pub fn Similarity() -> Html {
    let (scene, analysis) = (use_listed(), use_watch(live::analysis::<Memory>));
    let count = scene.patterns.len();
    let shown = analysis.as_ref().map_or(count, |analysis| analysis.similarity.len().isqrt());
    let labels: Rc<Vec<String>> =
        Rc::new((0..count.min(shown)).map(|index| scene.label(index)).collect());
    let painter = Painter::new(move |surface| {
        let Some(analysis) = analysis.as_ref().filter(|_| shown > 0 && labels.len() == shown)
        else {
            return;
        };
        let (shared, names) = (analysis.clone(), labels.clone());
        let heatmap = Heatmap {
            size: Grid::new(shown, shown),
            largest: 1.0,
            fraction: &|i| analysis.similarity.fraction(i),
            value: Rc::new(move |i| shared.similarity.value(i)),
            name: Rc::new(move |column, row| format!("{} and {}", names[row], names[column])),
            labels: &labels,
        };
        heatmap.paint(surface);
    });
    html! {
        if count > 1 {
            <Card part="similarity" title="How alike the patterns are" aside={html!(if shown < count { { format!("the first {shown}") } })}>
                <Figure label="The patterns’ overlaps with each other" class="matrix" {painter} />
                <p class="help">{ "Their overlaps with each other. Hebb’s rule needs them near 0 off the diagonal." }</p>
            </Card>
        }
    }
}
