//! The weights, and the patterns' overlaps with each other.

use std::rc::Rc;

use yew::prelude::*;

use crate::math::grid::Grid;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::hopfield::simulation::Memory;
use crate::runtime::hopfield::simulation::frame::{Analysis, Weights};
use crate::runtime::levels::Levels;
use crate::ui::draw::cells::mark_selected;
use crate::ui::draw::matrix::Heatmap;
use crate::ui::draw::surface::{Pen, Rect, Surface};
use crate::ui::state::editor::use_lab;
use crate::ui::state::live::{self, Latest};
use crate::ui::state::use_watch;
use crate::ui::widgets::{Card, Figure, Painter};
use crate::words::{decimal, grouped};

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
    } else if let Some(neuron) = selected.filter(|&neuron| neuron < grid.len()) {
        let row = Rect { width: rect.width, ..rect.cell(size, neuron * size.width) };
        surface.outline(row.inset([-1.0; 4]), Pen::new(surface.palette().text, 1.0));
    }
}

#[component]
pub fn WeightsCard() -> Html {
    let grid = use_lab::<HopfieldSettings>().grid;
    let (analysis, selected) = use_watch(|| (live::analysis::<Memory>(), live::focus()));
    let help = match analysis.as_ref().map(|analysis| &analysis.weights) {
        Some(Weights::None) => "The dense rule has no weights between pairs of neurons.".to_owned(),
        Some(Weights::Into(neuron, _)) => format!(
            "The weights into neuron {}, drawn on the grid. Inspect another to see its own.",
            grouped(neuron + 1)
        ),
        _ => "Row i holds the weights into neuron i. Positive weights pull two neurons to agree."
            .to_owned(),
    };
    let off_scale = analysis
        .as_ref()
        .filter(|analysis| reach(analysis) < 1.0)
        .and_then(|analysis| levels(analysis));
    let off_scale = off_scale.map(|weights| {
        format!(" One weight, of size {}, is off the scale.", decimal(weights.largest))
    });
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
        </Card>
    }
}

#[component]
pub fn Similarity() -> Html {
    let (scene, analysis) = (use_lab::<HopfieldSettings>(), use_watch(live::analysis::<Memory>));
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
