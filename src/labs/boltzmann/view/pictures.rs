//! A restricted machine's weights as pictures, its tests and its dreams.

use std::rc::Rc;

use yew::prelude::*;

use super::frame;
use crate::labs::boltzmann::model::pictures::half_blanked;
use crate::labs::boltzmann::settings::BoltzmannSettings;
use crate::labs::boltzmann::simulation::frame::{Features, Frame, Greys, PicturesFrame, Trial};
use crate::labs::boltzmann::simulation::pictures::RestrictedRun;
use crate::math::cells::Cells;
use crate::math::grid::Grid;
use crate::ui::draw::cells::mark_selected;
use crate::ui::draw::matrix::{Heatmap, shade};
use crate::ui::draw::surface::{Align, Pen, Rect, Surface, Type, bitmap};
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Card, Figure, Painter, Slider, locate};
use crate::words::{count, decimal, grouped, percent};

/// The height of a heading in a picture.
const HEADING: f64 = 19.0;
/// A picture narrower than this has short headings, and one that is lower has fewer strips.
const CRAMPED: f64 = 240.0;
/// Weights below this stay pale, so that a neuron that has learned nothing looks it.
const FAINT: f32 = 0.25;

fn heading(surface: &mut dyn Surface, x: f64, top: f64, text: &str) {
    let style = Type { bold: true, size: 12.0, ..Type::new(surface.palette().text, Align::Start) };
    surface.text([x, top + HEADING / 2.0], text, style);
}

/// The hidden neurons in rows, with a line of cells between them.
struct Mosaic {
    tiles: Grid,
    tile: Grid,
    cells: Grid,
    rect: Rect,
}

impl Mosaic {
    fn new(features: &Features, bounds: Rect) -> Self {
        let (tile, room) = (
            Grid::new(features.grid.width + 1, features.grid.height + 1),
            bounds.inset([HEADING, 1.0, 1.0, 1.0]),
        );
        let tiles = |columns: usize| Grid::new(columns, features.hidden.div_ceil(columns));
        let cells =
            |tiles: Grid| Grid::new(tiles.width * tile.width - 1, tiles.height * tile.height - 1);
        let scale = |&tiles: &Grid| room.fit(cells(tiles), 0.0).width / cells(tiles).width as f64;
        let tiles = (1..=features.hidden)
            .rev()
            .map(tiles)
            .max_by(|a, b| scale(a).total_cmp(&scale(b)))
            .unwrap_or(tile);
        let rect = Rect { y: room.y, ..room.fit(cells(tiles), 1.0) };
        Self { tiles, tile, cells: cells(tiles), rect }
    }

    fn paint(self, surface: &mut dyn Surface, features: &Features, selected: Option<usize>) {
        let (palette, grid, Self { tiles, tile, cells, rect }) =
            (surface.palette(), features.grid, self);
        let shades: Vec<_> =
            (-63..=63).map(|level: i16| shade(&palette, f32::from(level) / 63.0)).collect();
        let mut pixels = vec![palette.surface; cells.len()];
        for neuron in 0..features.hidden {
            let scale = 63.0
                / features.row(neuron).fold(FAINT, |largest, weight| weight.abs().max(largest));
            let ((column, row), mut weights) = (tiles.place(neuron), features.row(neuron));
            for y in 0..grid.height {
                let line = &mut pixels[cells.index(column * tile.width, row * tile.height + y)..]
                    [..grid.width];
                line.iter_mut()
                    .zip(&mut weights)
                    .for_each(|(pixel, weight)| *pixel = shades[(weight * scale + 63.5) as usize]);
            }
        }
        let lead = if surface.bounds().width < CRAMPED { "" } else { "The weights of " };
        let title = format!("{lead}{}", count(features.hidden, "hidden neuron"));
        let left = rect.x.min(surface.bounds().width - 7.2 * title.len() as f64).max(0.0);
        heading(surface, left, 0.0, &title);
        bitmap(surface, rect, cells, |i| pixels[i]);
        let frame = |neuron| {
            let (column, row) = tiles.place(neuron);
            let corner = rect.cell(cells, cells.index(column * tile.width, row * tile.height));
            Rect {
                width: corner.width * grid.width as f64,
                height: corner.height * grid.height as f64,
                ..corner
            }
        };
        for neuron in 0..features.hidden {
            surface.outline(frame(neuron), Pen::new(palette.muted.faded(0.6), 0.75));
        }
        if let Some(neuron) = selected.filter(|&neuron| neuron < features.hidden) {
            mark_selected(surface, frame(neuron));
        }
        let hidden = features.hidden;
        let name =
            move |point| Some(rect.cell_at(tiles, point) + 1).filter(|&number| number <= hidden);
        surface.hint(
            rect,
            Box::new(move |point| {
                name(point).map(|number| format!("Hidden neuron {number}")).unwrap_or_default()
            }),
        );
    }
}

#[component]
fn Weights() -> Html {
    let (features, selected, node) =
        (use_watch(live::analysis::<RestrictedRun>), use_watch(live::focus), use_node_ref());
    let (shown, element) = (features.clone(), node.clone());
    let painter = Painter::new(move |surface| {
        if let Some(features) = &shown {
            Mosaic::new(features, surface.bounds()).paint(surface, features, selected);
        }
    });
    let onclick = move |event: MouseEvent| {
        let (point, bounds) = locate(&event, &element);
        let mosaic = features.as_ref().map(|features| Mosaic::new(features, bounds));
        if let Some(Mosaic { rect, tiles, .. }) =
            mosaic.filter(|mosaic| mosaic.rect.contains(point))
        {
            live::set_focus(Some(rect.cell_at(tiles, point)));
        }
    };
    html!(<div ref={node} {onclick}><Figure label="Each hidden neuron’s weights as a picture" class="mosaic" {painter} /></div>)
}

/// Chances as greys, or else a cue with its unknown cells.
pub fn paint_picture(
    surface: &mut dyn Surface,
    rect: Rect,
    grid: Grid,
    greys: &Greys,
    cue: Option<&Cells>,
) {
    let palette = surface.palette();
    bitmap(surface, rect, grid, |i| match cue {
        Some(cue) if cue.get(i) == 0 => palette.unknown,
        _ => palette.off.mix(palette.on, f32::from(greys.0[i]) / 255.0),
    });
    surface.outline(rect, Pen::new(palette.line, 1.0));
    let greys = greys.clone();
    if cue.is_none() {
        let chance = move |point| percent(f64::from(greys.0[rect.cell_at(grid, point)]) / 255.0);
        surface.hint(rect, Box::new(move |point| format!("{} chance to be on", chance(point))));
    }
}

fn paint_strips(surface: &mut dyn Surface, frame: &PicturesFrame) {
    type Picture = (Greys, Option<Cells>);
    let each = |picture: fn(&Trial) -> Picture| Vec::from_iter(frame.trials.iter().map(picture));
    fn cue(cells: Cells) -> Picture {
        (Greys::of(&cells), Some(cells))
    }
    let bounds = surface.bounds().inset([0.0, 0.0, 1.0, 1.0]);
    let dreams = match frame.dreamt {
        _ if bounds.width < CRAMPED => "Dreams".to_owned(),
        Some(sweeps) => format!("Dreams, {} from noise", count(sweeps, "sweep")),
        None => format!("Dreams, in epoch {}", grouped(frame.epoch)),
    };
    let strips = [
        (
            if frame.split[1] > 0 { "Unseen pictures" } else { "Training pictures" },
            each(|trial| cue(trial.picture.clone().into())),
        ),
        ("Reconstructed", each(|trial| (trial.reconstruction.clone(), None))),
        ("Half blanked", each(|trial| cue(half_blanked(&trial.picture)))),
        ("Completed", each(|trial| (trial.completion.clone(), None))),
        (dreams.as_str(), frame.dreams.iter().map(|dream| (dream.clone(), None)).collect()),
    ];
    let strips = &strips[if bounds.height < CRAMPED { 2 } else { 0 }..];
    let slots = Grid::new(frame.dreams.len(), strips.len());
    let side = (bounds.width / slots.width as f64)
        .min(bounds.height / slots.height as f64 - HEADING + 4.0);
    let left = bounds.centre()[0] - side * slots.width as f64 / 2.0;
    for (row, (title, pictures)) in strips.iter().enumerate() {
        let top = bounds.cell(slots, row * slots.width).y;
        heading(surface, left, top, title);
        for (column, (greys, cue)) in pictures.iter().enumerate() {
            let slot =
                Rect::new(left + column as f64 * side, top + HEADING, side - 4.0, side - 4.0);
            paint_picture(surface, slot.fit(frame.grid, 8.0), frame.grid, greys, cue.as_ref());
        }
    }
}

#[component]
pub fn Stage() -> Html {
    let painter = Painter::new(|surface| {
        if let Some(Frame::Pictures(frame)) = frame().as_deref() {
            paint_strips(surface, frame);
        }
    });
    html! {
        <>
            <div class="gallery-of-machine">
                <Weights />
                <Figure label="Test pictures, their reconstructions, their completions from the upper half, and dreams" class="strips" live=true {painter} />
            </div>
            <ul class="legend" aria-label="Key to the picture">
                <li class="positive">{ "positive weight" }</li>
                <li class="negative">{ "negative" }</li>
                <li class="on">{ "surely on" }</li>
                <li class="off">{ "surely off" }</li>
            </ul>
        </>
    }
}

#[component]
pub fn NeuronCard() -> Html {
    let (hidden, features) =
        (use_lab::<BoltzmannSettings>().hidden, use_watch(live::analysis::<RestrictedRun>));
    let neuron = use_watch(live::focus).unwrap_or(0).min(hidden - 1);
    let features = features.filter(|features| features.hidden == hidden);
    let bias = features.as_ref().map(|features| {
        format!("bias {}", decimal(features.bias[features.grid.len() + neuron].into()))
    });
    let painter = Painter::new(move |surface| {
        let Some(features) = &features else {
            return;
        };
        let weights: Rc<[f32]> = features.row(neuron).collect();
        let (largest, shown) = (
            weights.iter().fold(FAINT, |largest, weight| weight.abs().max(largest)),
            weights.clone(),
        );
        let heatmap = Heatmap {
            size: features.grid,
            largest: largest.into(),
            fraction: &|i| weights[i] / largest,
            value: Rc::new(move |i| shown[i].into()),
            name: Rc::new(|column, row| format!("Row {}, column {}", row + 1, column + 1)),
            labels: &[],
        };
        heatmap.paint(surface);
    });
    html! {
        <Card part="neuron" title="One hidden neuron" aside={html!(bias.unwrap_or_default())}>
            <Slider label="Hidden neuron" value={neuron as f64 + 1.0} shown={grouped(neuron + 1)} min=1.0 max={hidden as f64} step=1.0 onchange={|number: f64| live::set_focus(Some(number as usize - 1))} />
            <Figure label="The weights of one hidden neuron" class="feature" {painter} />
        </Card>
    }
}
