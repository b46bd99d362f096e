//! A QUBO's matrix, with the variables along two sides. An entry counts when both of its variables are 1.

use super::picture::{Picture, influence, write_centred};
use crate::ui::draw::cells::rule_lines;
use crate::ui::draw::surface::{Pen, Rect, Surface, bitmap};
use crate::words::decimal;

/// Nothing is written in a smaller cell.
const SMALLEST_WRITTEN: f64 = 22.0;

pub fn paint(picture: &Picture, surface: &mut dyn Surface) {
    let (palette, cells) = (surface.palette(), picture.geometry);
    let (entries, side) = (picture.scene.matrix.as_deref().unwrap_or_default(), cells.grid.width);
    let largest = entries.iter().fold(f64::MIN_POSITIVE, |largest, entry| entry.abs().max(largest));
    let share = |at: usize| picture.level(at / side).min(picture.level(at % side));
    let size = cells.rect(0).width;
    let is_written = size >= SMALLEST_WRITTEN;
    let tint = |at: usize| {
        let strength = if is_written { 0.1 + 0.4 * share(at) } else { 0.25 + 0.75 * share(at) };
        palette.signed((entries[at] / largest).abs().sqrt().copysign(entries[at]) as f32 * strength)
    };
    bitmap(surface, cells.area, cells.grid, tint);
    if is_written {
        rule_lines(surface, cells.area, cells.grid, palette.line);
        for (at, &entry) in entries.iter().enumerate() {
            let (text, counts) = (decimal(entry), share(at) > 0.5);
            let size = f64::min(14.0, 1.45 * size / text.chars().count() as f64);
            write_centred(
                surface,
                cells.centre(at),
                &text,
                size,
                if counts { palette.text } else { palette.muted },
                counts,
            );
        }
    }

    let edge = cells.area.x - surface.bounds().x - 4.0;
    let ends = |variable: usize| {
        let cell = cells.rect(variable * (side + 1));
        let gap = if is_written { 2.0 } else { 0.0 };
        [
            Rect { y: cells.area.y - edge - 3.0, height: edge, ..cell },
            Rect { x: cells.area.x - edge - 3.0, width: edge, ..cell },
        ]
        .map(|rect| rect.inset([gap; 4]))
    };
    for variable in 0..side {
        let (level, is_on) = (picture.level(variable), picture.is_on(variable));
        for rect in ends(variable) {
            surface.rect(rect, palette.line.mix(palette.accent, level));
            if is_written {
                let color = if is_on { palette.surface } else { palette.text };
                write_centred(
                    surface,
                    rect.centre(),
                    if is_on { "1" } else { "0" },
                    14.0,
                    color,
                    true,
                );
            }
        }
    }
    if let Some(neuron) = picture.pointed(surface) {
        for &(from, weight, _) in &neuron.inputs {
            let [top, _] = ends(from);
            surface.rect(Rect { y: top.bottom(), height: 4.0, ..top }, influence(&palette, weight));
        }
        let column =
            Rect { y: cells.area.y, height: cells.area.height, ..cells.rect(neuron.index) };
        surface.outline(column, Pen::new(palette.accent, 1.5));
    }
}
