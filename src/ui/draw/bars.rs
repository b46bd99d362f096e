//! A state's overlap with each pattern, as bars from -1 to 1.

use super::plot::{Axis, Plot};
use super::surface::{Align, Rect, Surface, Type, short_label};
use crate::words::decimal;

/// Up to this many patterns get a row each; more stand side by side.
const MOST_ROWS: usize = 10;

/// The height that the picture needs, in rows.
pub fn rows(patterns: usize) -> f64 {
    if patterns <= MOST_ROWS { patterns as f64 + 1.0 } else { 8.0 }
}

pub fn paint_overlaps(surface: &mut dyn Surface, labels: &[String], overlaps: &[f32]) {
    if labels.len() != overlaps.len() {
        return;
    }
    let best =
        (0..overlaps.len()).rev().max_by(|&a, &b| overlaps[a].abs().total_cmp(&overlaps[b].abs()));
    let bars = labels.iter().zip(overlaps).enumerate();
    let bars: Vec<Bar> = bars
        .map(|(k, (label, &value))| Bar {
            label: label.clone(),
            value: value.into(),
            leads: Some(k) == best,
        })
        .collect();
    if bars.len() <= MOST_ROWS { paint_rows(surface, &bars) } else { paint_columns(surface, bars) }
}

struct Bar {
    label: String,
    value: f64,
    leads: bool,
}

impl Bar {
    fn fill(&self, surface: &mut dyn Surface, rect: Rect) {
        let color = surface
            .palette()
            .signed(self.value.signum() as f32 * if self.leads { 1.0 } else { 0.45 });
        surface.rect(rect, color);
    }

    fn number(&self) -> String {
        format!("{:.2}", (self.value * 100.0).round() / 100.0 + 0.0).replace('-', "−")
    }
}

fn paint_rows(surface: &mut dyn Surface, bars: &[Bar]) {
    let (palette, bounds) = (surface.palette(), surface.bounds());
    let height = bounds.height / rows(bars.len());
    let longest = bars.iter().map(|bar| short_label(&bar.label).chars().count()).max().unwrap_or(1);
    let area = bounds.inset([0.0, 42.0, height, 14.0 + 6.4 * longest as f64]);
    let at = |value: f64| area.centre()[0] + value * area.width / 2.0;
    for tick in [-1.0, 0.0, 1.0] {
        surface.rect(Rect::new(at(tick), area.y, 1.0, area.height), palette.line);
        surface.text(
            [at(tick), area.bottom() + height / 2.0],
            &decimal(tick),
            Type::new(palette.muted, Align::Middle),
        );
    }
    for (row, bar) in bars.iter().enumerate() {
        let middle = (row as f64 + 0.5) * height;
        bar.fill(
            surface,
            Rect::new(
                at(bar.value.min(0.0)),
                middle - height * 0.3,
                bar.value.abs() * area.width / 2.0,
                height * 0.6,
            ),
        );
        let style = Type {
            bold: bar.leads,
            ..Type::new(if bar.leads { palette.text } else { palette.muted }, Align::End)
        };
        surface.text([area.x - 8.0, middle], &short_label(&bar.label), style);
        surface.text([bounds.right() - 1.0, middle], &bar.number(), style);
    }
}

fn paint_columns(surface: &mut dyn Surface, bars: Vec<Bar>) {
    let palette = surface.palette();
    let x = Axis { title: "pattern", low: 0.5, high: bars.len() as f64 + 0.5 };
    let bounds = surface.bounds().inset([12.0, 0.0, 0.0, 0.0]);
    let plot = Plot::new(surface, bounds, x, Axis { title: "overlap", low: -1.0, high: 1.0 });
    let width = plot.rect.width / bars.len() as f64 * 0.75;
    for (k, bar) in bars.iter().enumerate() {
        let [x, top] = plot.at(k as f64 + 1.0, bar.value.max(0.0));
        bar.fill(
            surface,
            Rect::new(x - width / 2.0, top, width, bar.value.abs() * plot.rect.height / 2.0),
        );
        if bar.leads {
            let align = if x < plot.rect.centre()[0] { Align::Start } else { Align::End };
            let text = format!("{} {}", short_label(&bar.label), bar.number());
            surface.text(
                [x, plot.rect.y - 9.0],
                &text,
                Type { bold: true, ..Type::new(palette.text, align) },
            );
        }
    }
    surface.hint(
        plot.rect,
        Box::new(move |point| {
            let bar = &bars[((plot.x_of(point) - 0.5) as usize).min(bars.len() - 1)];
            format!("{}: {}", bar.label, bar.number())
        }),
    );
}
