//! The lengths of the valid runs: one histogram for each method, all on one scale.

use crate::labs::tsp::model::Method;
use crate::labs::tsp::simulation::frame::Analysis;
use crate::labs::tsp::simulation::words::length;
use crate::runtime::json::Choice;
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Align, Overlay, Pen, Rect, Surface, Type};
use crate::words::count;

const BINS: usize = 36;
/// Above each plot, for the names of the yardsticks.
const HEAD: f64 = 14.0;

#[derive(Clone)]
pub struct Bar {
    /// The whole height of the plot, so that a low bar is as easy to hit as a high one.
    pub column: Rect,
    pub method: Method,
    pub runs: Vec<usize>,
}

/// Spans the lengths at any scale, even if they are all equal.
fn axis(lengths: impl Iterator<Item = f64> + Clone) -> Axis<'static> {
    let (low, high) = (lengths.clone().fold(f64::MAX, f64::min), lengths.fold(0.0, f64::max));
    let spare = if high > 1e-305 { f64::max(0.04 * (high - low), 0.005 * high) } else { 1.0 };
    Axis { title: "length", low: (low - spare).max(0.0), high: high + spare }
}

/// `shown` is the run that the page plays.
pub fn paint(surface: &mut dyn Surface, analysis: &Analysis, shown: (Method, usize)) -> Vec<Bar> {
    let (palette, bounds, found) = (surface.palette(), surface.bounds(), &analysis.yardsticks);
    let marks = [
        ("shortest", found.optimum.as_ref()),
        ("yours", analysis.given.as_ref()),
        ("nearest neighbour", Some(&found.nearest)),
    ];
    let marks = marks.iter().filter_map(|&(name, tour)| Some((name, tour?.length)));
    let lengths = analysis.tallies.iter().flat_map(|tally| tally.lengths.iter().flatten().copied());
    let x = axis(lengths.chain(marks.clone().map(|(_, length)| length)));
    let width = (x.high - x.low) / BINS as f64;
    let (height, mut bars) = ((bounds.height - HEAD) / analysis.tallies.len() as f64, Vec::new());

    for (row, tally) in analysis.tallies.iter().enumerate() {
        let mut bins = vec![Vec::new(); BINS];
        for (run, length) in tally.lengths.iter().enumerate() {
            length.inspect(|length| {
                bins[(((length - x.low) / width) as usize).min(BINS - 1)].push(run)
            });
        }
        let tallest = bins.iter().map(Vec::len).max().unwrap_or(0).max(4) as f64;
        let area = Rect { y: HEAD + row as f64 * height, height, ..bounds };
        let plot =
            Plot::new(surface, area, x, Axis { title: "runs", low: 0.0, high: 1.15 * tallest });
        for (bin, runs) in bins.into_iter().enumerate().filter(|(_, runs)| !runs.is_empty()) {
            let from = x.low + bin as f64 * width;
            let [left, top] = plot.at(from, runs.len() as f64);
            let column = Rect { x: left, width: plot.rect.width / BINS as f64, ..plot.rect };
            let top = top.min(column.bottom() - 2.0);
            let bar = column.inset([top - column.y, 0.5, 0.0, 0.5]);
            surface.rect(bar, palette.accent.faded(if row == 0 { 1.0 } else { 0.6 }));
            if surface.shows(Overlay::Selection)
                && tally.method == shown.0
                && runs.contains(&shown.1)
            {
                surface.disc([bar.centre()[0], top - 6.0], 3.5, palette.flip);
            }
            let text = format!(
                "{} from {} to {}",
                count(runs.len(), "run"),
                length(from),
                length(from + width)
            );
            surface.hint(column, Box::new(move |_| text.clone()));
            bars.push(Bar { column, method: tally.method, runs });
        }
        if surface.shows(Overlay::Landmark) {
            paint_marks(surface, plot, marks.clone(), row == 0);
        }
        let title = format!("{}: {} valid", tally.method.label(), tally.valid());
        let style = Type { bold: true, ..Type::new(palette.text, Align::End) };
        surface.text([plot.rect.right() - 2.0, plot.rect.y + 8.0], &title, style);
    }
    bars
}

/// A line for each yardstick, and above it its name, unless an earlier name is in the way.
fn paint_marks(
    surface: &mut dyn Surface,
    plot: Plot,
    marks: impl Iterator<Item = (&'static str, f64)>,
    named: bool,
) {
    let (palette, rect, mut taken) = (surface.palette(), plot.rect, Vec::<[f64; 2]>::new());
    for (name, value) in marks {
        let [x, bottom] = plot.at(value, 0.0);
        surface.line(&[[x, rect.y - 4.0], [x, bottom]], Pen::new(palette.muted, 1.0).dashed());
        let half = 3.2 * name.len() as f64;
        let middle = x.min(rect.right() + 10.0 - half);
        let clear = taken.iter().all(|[other, reach]| (other - middle).abs() > reach + half);
        if named && clear {
            surface.text([middle, rect.y - 13.0], name, Type::new(palette.muted, Align::Middle));
            taken.push([middle, half]);
        }
        let text = format!("{name}: {}", length(value));
        surface.hint(Rect::new(x - 2.0, rect.y - 20.0, 4.0, 20.0), Box::new(move |_| text.clone()));
    }
}
