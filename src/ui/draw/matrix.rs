//! A matrix of signed numbers as a heat map, with a colour scale.

use std::rc::Rc;

use super::cells::rule_lines;
use super::palette::{Color, Palette};
use super::surface::{Align, Pen, Rect, Surface, Type, bitmap};
use crate::math::grid::Grid;
use crate::words::decimal;

const SCALE_HEIGHT: f64 = 30.0;
const SCALE_STEPS: usize = 41;

/// Colour rises quickly from zero, as most weights are far below the largest.
pub fn shade(palette: &Palette, fraction: f32) -> Color {
    palette.signed(fraction * (1.7 - 0.7 * fraction.abs()))
}

pub struct Heatmap<'a> {
    pub size: Grid,
    /// The value at which the colour is full.
    pub largest: f64,
    /// Each entry as a share of `largest`, row by row.
    pub fraction: &'a dyn Fn(usize) -> f32,
    /// Each entry's number, as it is written.
    pub value: Rc<dyn Fn(usize) -> f64>,
    /// What to call the entry at a column and a row.
    pub name: Rc<dyn Fn(usize, usize) -> String>,
    /// Short names of the rows and columns of a square matrix, shown where there is room.
    pub labels: &'a [String],
}

impl Heatmap<'_> {
    /// Returns where the entries are.
    pub fn paint(&self, surface: &mut dyn Surface) -> Rect {
        let bounds = surface.bounds();
        self.paint_within(surface, bounds)
    }

    pub fn paint_within(&self, surface: &mut dyn Surface, bounds: Rect) -> Rect {
        let (palette, size) = (surface.palette(), self.size);
        let room = bounds.inset([1.0, 1.0, SCALE_HEIGHT + 4.0, 1.0]);
        let labelled =
            !self.labels.is_empty() && room.fit(size, 1.0).height / size.height as f64 >= 8.5;
        let longest =
            self.labels.iter().map(|label| label.chars().count().min(7)).max().unwrap_or(0);
        let margin = if labelled { 8.0 + 6.0 * longest as f64 } else { 0.0 };
        let rect = room
            .inset([if longest > 2 { margin } else { margin.min(14.0) }, 0.0, 0.0, margin])
            .fit(size, 16.0);
        let shades: Vec<_> =
            (-127..=127).map(|level: i16| shade(&palette, f32::from(level) / 127.0)).collect();
        bitmap(surface, rect, size, |i| shades[((self.fraction)(i) * 127.0 + 127.5) as usize]);
        let cell = rect.cell(size, 0);
        if cell.width.min(cell.height) >= 12.0 {
            rule_lines(surface, rect, size, palette.surface);
        }
        surface.outline(rect, Pen::new(palette.line, 1.0));
        if cell.width >= 30.0 && cell.height >= 16.0 {
            for i in 0..size.len() {
                let color =
                    if (self.fraction)(i).abs() > 0.5 { palette.surface } else { palette.text };
                let value = (self.value)(i);
                let text = decimal(if value.abs() < 0.005 {
                    value
                } else {
                    (value * 100.0).round() / 100.0
                });
                surface.text(
                    rect.cell(size, i).centre(),
                    &text,
                    Type { size: 10.5, ..Type::new(color, Align::Middle) },
                );
            }
        }
        for (k, label) in self.labels.iter().enumerate().filter(|_| labelled) {
            let label: String = label.chars().take(7).collect();
            let style =
                Type { size: cell.height.min(11.0), ..Type::new(palette.muted, Align::End) };
            surface.text(
                [rect.x - 4.0, rect.cell(size, k * size.width).centre()[1]],
                &label,
                style,
            );
            let (align, turned) =
                if longest > 2 { (Align::Start, true) } else { (Align::Middle, false) };
            surface.text(
                [rect.cell(size, k).centre()[0], rect.y - if turned { 4.0 } else { 7.0 }],
                &label,
                Type { align, turned, ..style },
            );
        }
        self.paint_scale(surface, rect.centre()[0], rect.bottom() + 9.0);
        let (name, value) = (self.name.clone(), self.value.clone());
        surface.hint(
            rect,
            Box::new(move |point| {
                let i = rect.cell_at(size, point);
                let (column, row) = size.place(i);
                format!("{}: {}", name(column, row), decimal(value(i)))
            }),
        );
        rect
    }

    fn paint_scale(&self, surface: &mut dyn Surface, middle: f64, top: f64) {
        let (palette, width) = (surface.palette(), 140.0);
        let bar = Rect::new(middle - width / 2.0, top, width, 7.0);
        bitmap(surface, bar, Grid::new(SCALE_STEPS, 1), |i| {
            shade(&palette, 2.0 * i as f32 / (SCALE_STEPS - 1) as f32 - 1.0)
        });
        for (x, value) in [(bar.x, -self.largest), (middle, 0.0), (bar.right(), self.largest)] {
            surface.text([x, top + 17.0], &decimal(value), Type::new(palette.muted, Align::Middle));
        }
    }
}
