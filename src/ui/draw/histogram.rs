//! The values that many runs ended on: one histogram for each method, all on one scale.

use super::plot::{Axis, Plot};
use super::surface::{Align, Overlay, Pen, Rect, Surface, Type};
use crate::words::count;

/// Above the plots, for the names of the marks.
const HEAD: f64 = 14.0;

/// One method's runs.
pub struct Row {
    pub title: String,
    /// A run without a value is left out.
    pub values: Vec<Option<f64>>,
    /// The run that the page plays, if it is one of these.
    pub shown: Option<usize>,
}

#[derive(Clone)]
pub struct Bar {
    /// The whole height of the plot, so that a low bar is as easy to hit as a high one.
    pub column: Rect,
    pub row: usize,
    pub runs: Vec<usize>,
}

pub struct Histogram<'a> {
    pub x: Axis<'a>,
    pub bins: usize,
    pub rows: &'a [Row],
    /// Named values to compare with.
    pub marks: &'a [(&'static str, f64)],
    /// Writes a value for people.
    pub write: fn(f64) -> String,
}

/// The first of `runs` after `run`, or else the first of all.
pub fn next_after(run: usize, mut runs: impl Iterator<Item = usize> + Clone) -> Option<usize> {
    runs.clone().find(|&other| other > run).or_else(|| runs.next())
}

impl Histogram<'_> {
    pub fn paint(&self, surface: &mut dyn Surface) -> Vec<Bar> {
        let (palette, bounds, x) = (surface.palette(), surface.bounds(), self.x);
        let width = (x.high - x.low) / self.bins as f64;
        let (height, mut bars) = ((bounds.height - HEAD) / self.rows.len() as f64, Vec::new());
        for (row, Row { title, values, shown }) in self.rows.iter().enumerate() {
            let mut bins = vec![Vec::new(); self.bins];
            for (run, value) in values.iter().enumerate() {
                value.inspect(|value| {
                    bins[(((value - x.low) / width) as usize).min(self.bins - 1)].push(run)
                });
            }
            let tallest = bins.iter().map(Vec::len).max().unwrap_or(0).max(4) as f64;
            let area = Rect { y: HEAD + row as f64 * height, height, ..bounds };
            let plot =
                Plot::new(surface, area, x, Axis { title: "runs", low: 0.0, high: 1.15 * tallest });
            for (bin, runs) in bins.into_iter().enumerate().filter(|(_, runs)| !runs.is_empty()) {
                let [left, top] = plot.at(x.low + bin as f64 * width, runs.len() as f64);
                let column =
                    Rect { x: left, width: plot.rect.width / self.bins as f64, ..plot.rect };
                let top = top.min(column.bottom() - 2.0);
                let bar = column.inset([top - column.y, 0.5, 0.0, 0.5]);
                surface.rect(bar, palette.accent.faded(if shown.is_some() { 1.0 } else { 0.6 }));
                if surface.shows(Overlay::Selection) && shown.is_some_and(|run| runs.contains(&run))
                {
                    surface.disc([bar.centre()[0], top - 6.0], 3.5, palette.flip);
                }
                let text = self.describe(values, &runs);
                surface.hint(column, Box::new(move |_| text.clone()));
                bars.push(Bar { column, row, runs });
            }
            if surface.shows(Overlay::Landmark) {
                self.paint_marks(surface, plot, row == 0);
            }
            let style = Type { bold: true, ..Type::new(palette.text, Align::End) };
            surface.text([plot.rect.right() - 2.0, plot.rect.y + 8.0], title, style);
        }
        bars
    }

    fn describe(&self, values: &[Option<f64>], runs: &[usize]) -> String {
        let values = || runs.iter().filter_map(|&run| values[run]);
        let [low, high] =
            [values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max)].map(self.write);
        let range = if low == high { format!("at {low}") } else { format!("from {low} to {high}") };
        format!("{} {range}", count(runs.len(), "run"))
    }

    /// A line for each mark, and above it its name, unless an earlier name is in the way.
    fn paint_marks(&self, surface: &mut dyn Surface, plot: Plot, named: bool) {
        let (palette, rect, mut taken) = (surface.palette(), plot.rect, Vec::<[f64; 2]>::new());
        for &(name, value) in self.marks {
            let [x, bottom] = plot.at(value, 0.0);
            surface.line(&[[x, rect.y - 4.0], [x, bottom]], Pen::new(palette.muted, 1.0).dashed());
            let half = 3.2 * name.len() as f64;
            let middle = x.min(rect.right() + 10.0 - half);
            let clear = taken.iter().all(|[other, reach]| (other - middle).abs() > reach + half);
            if named && clear {
                surface.text(
                    [middle, rect.y - 13.0],
                    name,
                    Type::new(palette.muted, Align::Middle),
                );
                taken.push([middle, half]);
            }
            let text = format!("{name}: {}", (self.write)(value));
            surface.hint(
                Rect::new(x - 2.0, rect.y - 20.0, 4.0, 20.0),
                Box::new(move |_| text.clone()),
            );
        }
    }
}
