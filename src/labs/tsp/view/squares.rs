//! The picture of the neurons: a row for each city, a column for each stop, and a square whose
//! side is the output.

use std::rc::Rc;

use super::map::cross;
use crate::labs::tsp::model::Readout;
use crate::labs::tsp::settings::TspSettings;
use crate::labs::tsp::simulation::frame::{Frame, Neuron};
use crate::math::grid::Grid;
use crate::ui::draw::palette::Color;
use crate::ui::draw::surface::{Align, Overlay, Pen, Rect, Surface, Type, bitmap, short_label};
use crate::ui::state::live::Latest;

/// In cells smaller than this, in pixels, a square's side can't be seen, and shade stands in.
const SMALLEST_CELL: f64 = 4.0;
/// The height of a line of labels.
const LABEL: f64 = 12.0;
/// The margin that holds the marks of broken rows and columns.
const MARKS: f64 = 11.0;

/// Names take the place of numbers if every row has room for one.
fn shows_names(scene: &TspSettings, bounds: Rect) -> bool {
    !scene.names.is_empty() && (bounds.width - 120.0) / scene.size() as f64 >= LABEL - 2.0
}

/// Where the cells are.
pub fn area(scene: &TspSettings, bounds: Rect) -> Rect {
    let letters = match shows_names(scene, bounds) {
        true => (0..scene.size()).map(|city| short_label(&scene.label(city)).chars().count()).max(),
        false => Some(scene.size().to_string().len()),
    };
    let left = 20.0 + 6.4 * letters.unwrap_or(1) as f64;
    bounds.inset([32.0, MARKS, MARKS, left]).fit(Grid::new(1, 1), 1.0)
}

#[derive(Clone, Copy)]
struct Cells {
    rect: Rect,
    n: usize,
}

impl Cells {
    fn at(self, city: usize, stop: usize) -> Rect {
        self.rect.cell(Grid::new(self.n, self.n), city * self.n + stop)
    }

    fn row(self, city: usize) -> Rect {
        Rect { width: self.rect.width, ..self.at(city, 0) }
    }

    fn column(self, stop: usize) -> Rect {
        Rect { height: self.rect.height, ..self.at(0, stop) }
    }

    fn side(self) -> f64 {
        self.rect.width / self.n as f64
    }
}

pub fn paint(surface: &mut dyn Surface, scene: &Rc<TspSettings>, frame: Option<Latest<Frame>>) {
    let cells = Cells { rect: area(scene, surface.bounds()), n: scene.size() };
    paint_axes(surface, scene, cells);
    let Some(frame) = frame.filter(|frame| frame.levels.is_none() && !frame.outputs.is_empty())
    else {
        return;
    };
    let selected = frame.neuron.as_ref().filter(|_| surface.shows(Overlay::Selection));
    if let Some(neuron) = selected {
        paint_inhibitors(surface, cells, neuron);
    }
    paint_marks(surface, cells, &frame);
    let color = surface.palette().accent;
    paint_outputs(surface, cells, &frame.outputs, color);
    if let Some(neuron) = selected {
        let palette = surface.palette();
        let around = |city, stop| cells.at(city, stop).inset([-0.5; 4]);
        for &(city, stop, _) in &neuron.rivals {
            surface.outline(around(city, stop), Pen::new(palette.text, 1.2).dashed());
        }
        surface.outline(around(neuron.city, neuron.stop), Pen::new(palette.text, 2.0));
    }
    let (scene, Cells { rect, n }) = (scene.clone(), cells);
    surface.hint(
        rect,
        Box::new(move |point| {
            let at = rect.cell_at(Grid::new(n, n), point);
            let (city, output) = (scene.title(at / n), f64::from(frame.outputs[at]) / 255.0);
            format!("{city} at stop {}: output {output:.2}", at % n + 1)
        }),
    );
}

/// The small network of a multiscale run's round, whose rows are paths.
pub fn paint_region(surface: &mut dyn Surface, frame: Option<&Frame>) {
    let palette = surface.palette();
    let rect = surface.bounds().inset([18.0, 18.0, 4.0, 18.0]).fit(Grid::new(1, 1), 1.0);
    let ([x, y], title) = (rect.centre(), Type::new(palette.muted, Align::Middle));
    surface.outline(rect, Pen::new(palette.line, 1.0));
    surface.text([x, rect.y - 9.0], "stop", title);
    surface.text([rect.x - 10.0, y], "path", Type { turned: true, ..title });
    if let Some(frame) = frame.filter(|frame| frame.levels.is_some() && !frame.outputs.is_empty()) {
        let cells = Cells { rect, n: frame.outputs.len().isqrt() };
        paint_outputs(surface, cells, &frame.outputs, palette.flip);
        let text = "This round has cut the tour into paths. Each neuron puts one path at one stop.";
        surface.hint(rect, Box::new(|_| text.to_owned()));
    }
}

fn paint_axes(surface: &mut dyn Surface, scene: &TspSettings, cells: Cells) {
    let (palette, Cells { rect, n }) = (surface.palette(), cells);
    let named = shows_names(scene, surface.bounds());
    let style = |align| Type { size: 10.5, ..Type::new(palette.muted, align) };
    let every = |room: f64| {
        [1, 2, 5, 10, 20, 50].into_iter().find(|&k| k as f64 * cells.side() >= room).unwrap_or(100)
    };
    let (rows, columns) = (every(LABEL), every(5.0 + 6.4 * n.to_string().len() as f64));
    for k in 0..n {
        let [x, y] = cells.at(k, k).centre();
        if named || (k + 1) % rows == 0 {
            let label = if named { short_label(&scene.label(k)) } else { (k + 1).to_string() };
            surface.text([rect.x - 5.0, y], &label, style(Align::End));
        }
        if (k + 1) % columns == 0 {
            surface.text([x, rect.y - 8.0], &(k + 1).to_string(), style(Align::Middle));
        }
        if k > 0 && cells.side() >= 2.0 * SMALLEST_CELL {
            surface.rect(Rect { height: 0.5, ..cells.row(k) }, palette.line.faded(0.7));
            surface.rect(Rect { width: 0.5, ..cells.column(k) }, palette.line.faded(0.7));
        }
    }
    surface.outline(rect, Pen::new(palette.line, 1.0));
    let ([x, y], title) = (rect.centre(), Type::new(palette.muted, Align::Middle));
    surface.text([x, rect.y - 24.0], "stop", title);
    surface.text([7.0, y], "city", Type { turned: true, ..title });
}

fn paint_outputs(surface: &mut dyn Surface, cells: Cells, outputs: &[u8], color: Color) {
    let n = cells.n;
    if cells.side() < SMALLEST_CELL {
        let shades: Vec<Color> =
            (0..=255).map(|level: u8| color.faded((f32::from(level) / 255.0).sqrt())).collect();
        return bitmap(surface, cells.rect, Grid::new(n, n), |at| shades[usize::from(outputs[at])]);
    }
    let full = if cells.side() > 10.0 { 0.88 * cells.side() } else { cells.side() };
    for (at, &output) in outputs.iter().enumerate() {
        let exact = full * f64::from(output) / 255.0;
        if exact >= 0.25 {
            // Whole pixels keep it square, and one below a pixel is faint instead.
            let (side, [x, y]) = (exact.round().max(1.0), cells.at(at / n, at % n).centre());
            let square = Rect::new((x - side / 2.0).round(), (y - side / 2.0).round(), side, side);
            surface.rect(square, color.faded(exact.min(1.0) as f32));
        }
    }
}

/// Tints the neurons that have a connection of A, B or D to this one.
fn paint_inhibitors(surface: &mut dyn Surface, cells: Cells, neuron: &Neuron) {
    let (palette, n) = (surface.palette(), cells.n);
    surface.rect(cells.row(neuron.city), palette.flip.faded(0.3));
    surface.rect(cells.column(neuron.stop), palette.flip.faded(0.3));
    for (city, &reach) in neuron.reach.iter().enumerate() {
        for stop in [neuron.stop + n - 1, neuron.stop + 1] {
            surface.rect(cells.at(city, stop % n), palette.clamp.faded(0.6 * reach));
        }
    }
}

/// The broken rows and columns, or else the stops that are being annealed again.
fn paint_marks(surface: &mut dyn Surface, cells: Cells, frame: &Frame) {
    let (palette, Cells { rect, n }) = (surface.palette(), cells);
    if let Some(Readout::Invalid { cities, stops }) = &frame.readout {
        let (wash, arm) = (palette.negative.faded(0.17), (cells.side() / 3.0).clamp(1.5, 3.2));
        for row in cities.iter().map(|&city| cells.row(city)) {
            surface.rect(row, wash);
            cross(surface, [rect.right() + 6.5, row.centre()[1]], arm);
        }
        for column in stops.iter().map(|&stop| cells.column(stop)) {
            surface.rect(column, wash);
            cross(surface, [column.centre()[0], rect.bottom() + 6.5], arm);
        }
    } else if let Some(stage) = frame.stage.filter(|stage| stage.round > 0) {
        for stop in stage.first_stop..stage.first_stop + stage.stops {
            let under = Rect { y: rect.bottom() + 3.0, height: 3.0, ..cells.column(stop % n) };
            surface.rect(under, palette.muted);
        }
    }
}
