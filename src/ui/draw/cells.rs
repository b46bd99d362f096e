//! A grid of neurons, with their marks.

use std::rc::Rc;

use super::palette::Color;
use super::surface::{Overlay, Pen, Rect, Surface, bitmap, image_size};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::greys::Greys;
use crate::math::grid::Grid;

/// Cells of at least this many pixels get borders and marks of their own; smaller ones, tints.
const ROOMY: f64 = 7.0;

/// What a grid shows.
#[derive(Clone, PartialEq)]
pub struct Board {
    pub grid: Grid,
    pub cells: Cells,
    /// Shown in place of the cells, where neurons are continuous.
    pub greys: Option<Rc<Greys>>,
    pub clamped: Option<Bits>,
    pub flipped: Option<Bits>,
    /// The neuron that was updated last.
    pub visited: Option<usize>,
}

impl Board {
    pub fn new(grid: Grid, cells: Cells) -> Self {
        Self { grid, cells, greys: None, clamped: None, flipped: None, visited: None }
    }

    pub fn paint(&self, surface: &mut dyn Surface, rect: Rect) {
        let (palette, grid) = (surface.palette(), self.grid);
        let side = f64::min(rect.width / grid.width as f64, rect.height / grid.height as f64);
        let roomy = side >= ROOMY;
        // By state, then by whether the cell has flipped, then by whether it is clamped.
        let colors: [Color; 16] = std::array::from_fn(|code| {
            let mut color = [palette.unknown, palette.off, palette.unknown, palette.on][code & 3];
            if code & 4 != 0 && !roomy {
                color = color.mix(palette.flip, 0.3);
            }
            if code & 8 != 0 {
                color = color.mix(palette.clamp, if roomy { 0.14 } else { 0.35 });
            }
            color
        });
        let none = Bits::filled(grid.len(), false);
        let (flipped, clamped) =
            (self.flipped.as_ref().unwrap_or(&none), self.clamped.as_ref().unwrap_or(&none));
        let (known, on) = (self.cells.known(), self.cells.on());
        if let Some(greys) = &self.greys {
            let tint = |i| if clamped.get(i) { 0.3 } else { 0.0 };
            return bitmap(surface, rect, grid, |i| {
                palette.grey(greys.0[i]).mix(palette.clamp, tint(i))
            });
        }
        let planes = [known, on, flipped, clamped];
        if image_size(surface, rect, grid) == grid {
            surface.image(rect, grid, &colored(planes, &colors));
        } else {
            bitmap(surface, rect, grid, |i| {
                let bit = |plane: &Bits| usize::from(plane.get(i));
                colors[bit(known) | bit(on) << 1 | bit(flipped) << 2 | bit(clamped) << 3]
            });
        }
        if roomy {
            rule_lines(surface, rect, grid, palette.unknown.faded(0.35));
            for i in flipped.ones() {
                surface.disc(rect.cell(grid, i).centre(), (side * 0.16).max(1.6), palette.flip);
            }
            for i in clamped.ones() {
                let cell = rect.cell(grid, i);
                let size = (side * 0.26).max(3.0);
                surface.rect(Rect::new(cell.x + 1.0, cell.y + 1.0, size, size), palette.clamp);
            }
            if let Some(i) = self.visited.filter(|_| surface.shows(Overlay::Cursor)) {
                surface.outline(rect.cell(grid, i).inset([1.0; 4]), Pen::new(palette.flip, 2.0));
            }
        }
    }
}

/// Each cell's colour, by its bits in four planes. It takes a word at a time, and calls nothing for
/// a cell, since there may be a million in each frame.
fn colored(planes: [&Bits; 4], colors: &[Color; 16]) -> Vec<[u8; 4]> {
    let mut pixels = Vec::with_capacity(64 * planes[0].words().len());
    let mut stretch = [[0; 4]; 64];
    for word in 0..planes[0].words().len() {
        let [mut a, mut b, mut c, mut d] = planes.map(|plane| plane.words()[word]);
        let mut at = 0;
        while at < 64 {
            stretch[at] = colors[(a & 1 | (b & 1) << 1 | (c & 1) << 2 | (d & 1) << 3) as usize].0;
            (a, b, c, d, at) = (a >> 1, b >> 1, c >> 1, d >> 1, at + 1);
        }
        pixels.extend_from_slice(&stretch);
    }
    pixels.truncate(planes[0].len());
    pixels
}

/// The lines between a grid's cells.
pub fn rule_lines(surface: &mut dyn Surface, rect: Rect, grid: Grid, color: Color) {
    for column in 1..grid.width {
        surface.rect(Rect { width: 0.5, height: rect.height, ..rect.cell(grid, column) }, color);
    }
    for row in 1..grid.height {
        surface.rect(
            Rect { width: rect.width, height: 0.5, ..rect.cell(grid, row * grid.width) },
            color,
        );
    }
}

/// A ring around a selected cell that shows on any colour, however small the cell is.
pub fn mark_selected(surface: &mut dyn Surface, cell: Rect) {
    if !surface.shows(Overlay::Selection) {
        return;
    }
    let palette = surface.palette();
    let grow = |side: f64| ((side - 10.0) / 2.0).min(1.5);
    let ring =
        cell.inset([grow(cell.height), grow(cell.width), grow(cell.height), grow(cell.width)]);
    surface.outline(ring, Pen::new(palette.surface, 4.5));
    surface.outline(ring, Pen::new(palette.accent, 2.5));
}
