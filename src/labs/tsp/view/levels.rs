//! A multiscale run: the small network of its present round, and the tour of each level.

use yew::prelude::*;

use super::map::{closed, places};
use super::{frame, squares};
use crate::labs::tsp::settings::TspSettings;
use crate::labs::tsp::simulation::words::length;
use crate::math::grid::Grid;
use crate::ui::draw::surface::{Align, Pen, Point, Rect, Surface, Type};
use crate::ui::state::editor::use_lab;
use crate::ui::state::use_watch;
use crate::ui::widgets::{Figure, Painter};
use crate::words::grouped;

/// The height of the number under a level's picture.
const LABEL: f64 = 15.0;

#[component]
pub fn Levels() -> Html {
    let scene = use_lab::<TspSettings>();
    let n = scene.size();
    // The tour that is being improved is left to the map, so this changes only once a level.
    let (sizes, tours) = use_watch(move || {
        let frame = frame(n)?;
        let levels = frame.levels.as_ref()?;
        let finished = levels.tours.len() - usize::from(frame.readout.is_none());
        Some((levels.sizes.clone(), levels.tours[..finished].to_vec()))
    })
    .unwrap_or_default();
    let tours = Painter::new(move |surface| paint(surface, &places(&scene), &sizes, &tours));
    let neurons = Painter::new(move |surface| squares::paint_region(surface, frame(n).as_deref()));
    html! {
        <div class="panel side">
            <div class="picture levels">
                <Figure label="The outputs of the present round’s network: a row for each path, and a column for each stop" class="region" live=true painter={neurons} />
                <Figure label="The tour of each level, from the coarsest to the whole map" class="coarse-tours" painter={tours} />
            </div>
            <Caption {n} />
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct CaptionProps {
    n: usize,
}

#[component]
fn Caption(&CaptionProps { n }: &CaptionProps) -> Html {
    let text = use_watch(move || {
        let frame = frame(n).filter(|frame| frame.readout.is_none())?;
        let levels = frame.levels.as_ref()?;
        let [round, rounds] = levels.rounds.map(grouped);
        let (level, all, length) = (levels.tours.len(), levels.sizes.len(), length(levels.length));
        Some(format!("Level {level} of {all}, round {round} of {rounds}. Length: {length}"))
    });
    let about = || "Each level’s tour, with its number of cities.".to_owned();
    html!(<p class="help">{ text.unwrap_or_else(about) }</p>)
}

/// A square for each level, with its tour once that is finished.
fn paint(surface: &mut dyn Surface, places: &[Point], sizes: &[usize], tours: &[Vec<usize>]) {
    let (palette, bounds) = (surface.palette(), surface.bounds());
    let rows = if sizes.len() > 3 { 2 } else { 1 };
    let grid = Grid::new(sizes.len().div_ceil(rows), rows);
    for (level, &size) in sizes.iter().enumerate() {
        let square =
            bounds.cell(grid, level).inset([2.0, 2.0, LABEL, 2.0]).fit(Grid::new(1, 1), 1.0);
        let is_present = level == tours.len();
        let color = if is_present { palette.flip } else { palette.line };
        surface.outline(square, Pen::new(color, if is_present { 2.0 } else { 1.0 }));
        let style =
            Type { size: 10.5, bold: is_present, ..Type::new(palette.muted, Align::Middle) };
        surface.text([square.centre()[0], square.bottom() + 8.0], &grouped(size), style);
        if let Some(tour) = tours.get(level).filter(|_| !places.is_empty()) {
            let Rect { x, y, width, .. } = square.inset([3.0; 4]);
            let pixel = |[east, north]: Point| [x + east * width, y + (1.0 - north) * width];
            let points: Vec<Point> = closed(tour, places).into_iter().map(pixel).collect();
            let thickness = (0.25 * width / (size as f64).sqrt()).clamp(0.4, 1.2);
            surface.line(&points, Pen::new(palette.accent, thickness));
        }
    }
}
