//! The matrix between the layers.

use std::rc::Rc;

use yew::prelude::*;

use crate::labs::bam::model::{Both, Side};
use crate::labs::bam::settings::BamSettings;
use crate::labs::bam::simulation::Bam;
use crate::labs::bam::simulation::frame::{Analysis, focused};
use crate::math::grid::Grid;
use crate::ui::draw::matrix::Heatmap;
use crate::ui::draw::surface::{Align, Overlay, Pen, Rect, Surface, Type};
use crate::ui::state::editor::use_lab;
use crate::ui::state::live::{self, Latest};
use crate::ui::state::use_watch;
use crate::ui::widgets::{Card, Figure, Painter};
use crate::words::grouped;

/// Rows and columns at least this many pixels across are numbered.
const NUMBERED: f64 = 14.0;

/// The matrix has a row for each neuron of x; one neuron's weights lie on the other layer's grid.
fn layout(analysis: &Analysis, grids: Both<Grid>) -> Grid {
    let matrix = Grid::new(grids[Side::Y].len(), grids[Side::X].len());
    analysis.neuron.map_or(matrix, |(side, _)| grids[side.other()])
}

fn paint(surface: &mut dyn Surface, analysis: &Latest<Analysis>, size: Grid, focus: Option<usize>) {
    let (shared, neuron) = (analysis.clone(), analysis.neuron);
    let heatmap = Heatmap {
        size,
        largest: analysis.weights.largest,
        fraction: &|i| analysis.weights.fraction(i),
        value: Rc::new(move |i| shared.weights.value(i)),
        name: Rc::new(move |column, row| {
            let (i, j) = match neuron {
                None => (row, column),
                Some((Side::X, i)) => (i, size.index(column, row)),
                Some((Side::Y, j)) => (size.index(column, row), j),
            };
            format!("Between neuron {} of x and {} of y", grouped(i + 1), grouped(j + 1))
        }),
        labels: &[],
    };
    if neuron.is_some() {
        heatmap.paint(surface);
        return;
    }
    let room = surface.bounds().inset([16.0, 0.0, 0.0, 24.0]);
    let rect = heatmap.paint_within(surface, room);
    name_axes(surface, rect, size);
    let line = match focus.filter(|_| surface.shows(Overlay::Selection)).map(focused) {
        Some((Side::X, i)) if i < size.height => {
            Rect { width: rect.width, ..rect.cell(size, i * size.width) }
        }
        Some((Side::Y, j)) if j < size.width => Rect { height: rect.height, ..rect.cell(size, j) },
        _ => return,
    };
    surface.outline(line.inset([-1.0; 4]), Pen::new(surface.palette().text, 1.0));
}

fn name_axes(surface: &mut dyn Surface, rect: Rect, size: Grid) {
    let style = Type::new(surface.palette().muted, Align::Middle);
    let (left, top) = (rect.x - 12.0, rect.y - 9.0);
    if rect.cell(size, 0).height < NUMBERED {
        surface.text([left, rect.centre()[1]], "neuron of x", Type { turned: true, ..style });
        surface.text([rect.centre()[0], top], "neuron of y", style);
        return;
    }
    let style = Type { size: rect.cell(size, 0).height.min(23.0) / 2.0, ..style };
    for i in 0..size.height {
        let middle = rect.cell(size, i * size.width).centre()[1];
        surface.text([left, middle], &format!("x{}", i + 1), style);
    }
    for j in 0..size.width {
        surface.text([rect.cell(size, j).centre()[0], top], &format!("y{}", j + 1), style);
    }
}

#[component]
pub fn WeightsCard() -> Html {
    let grids = use_lab::<BamSettings>().grids;
    let (analysis, focus) = use_watch(|| (live::analysis::<Bam>(), live::focus()));
    let (label, help) = match analysis.as_ref().and_then(|analysis| analysis.neuron) {
        Some((side, i)) => {
            let label = format!("The weights of neuron {} of {}", grouped(i + 1), side.name());
            let help = format!("{label}, drawn on the other layer. Inspect another neuron to see its own.");
            (label, help)
        }
        None => (
            "The weight matrix W".to_owned(),
            "One matrix is used in both directions. A column holds the weights of a neuron of y, and a row those of a neuron of x.".to_owned(),
        ),
    };
    let painter = Painter::new(move |surface| {
        let Some(analysis) = &analysis else { return };
        let size = layout(analysis, grids);
        if size.len() == analysis.weights.len() {
            paint(surface, analysis, size, focus);
        }
    });
    html! {
        <Card part="weights" title="Weights">
            <Figure {label} class="matrix" {painter} />
            <p class="help">{ help }</p>
        </Card>
    }
}
