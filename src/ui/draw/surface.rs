//! What a picture can do. Lengths are in CSS pixels, from the top left.

use std::rc::Rc;

use super::palette::{Color, Palette};
use crate::math::grid::Grid;

pub type Point = [f64; 2];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Rect {
    pub const fn new(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self { x, y, width, height }
    }

    pub fn right(self) -> f64 {
        self.x + self.width
    }

    pub fn bottom(self) -> f64 {
        self.y + self.height
    }

    pub fn centre(self) -> Point {
        [self.x + self.width / 2.0, self.y + self.height / 2.0]
    }

    /// Without margins at the top, right, bottom and left.
    pub fn inset(self, [top, right, bottom, left]: [f64; 4]) -> Self {
        let side = |length: f64| length.max(1.0);
        Self::new(
            self.x + left,
            self.y + top,
            side(self.width - left - right),
            side(self.height - top - bottom),
        )
    }

    /// The largest centred rectangle inside it with square cells, or at least `thinnest` wide
    /// and high.
    pub fn fit(self, grid: Grid, thinnest: f64) -> Self {
        let cell = f64::min(self.width / grid.width as f64, self.height / grid.height as f64);
        let [width, height] =
            [grid.width, grid.height].map(|side| (cell * side as f64).max(thinnest));
        let [x, y] = self.centre();
        Self::new(x - width / 2.0, y - height / 2.0, width, height)
    }

    /// Cell `i`, when this rectangle is divided into a grid.
    pub fn cell(self, grid: Grid, i: usize) -> Self {
        let (width, height) = (self.width / grid.width as f64, self.height / grid.height as f64);
        let (column, row) = grid.place(i);
        Self::new(self.x + column as f64 * width, self.y + row as f64 * height, width, height)
    }

    /// The cell nearest to a point.
    pub fn cell_at(self, grid: Grid, [x, y]: Point) -> usize {
        let along = |share: f64, side: usize| ((share * side as f64) as usize).min(side - 1);
        grid.index(
            along((x - self.x) / self.width, grid.width),
            along((y - self.y) / self.height, grid.height),
        )
    }

    pub fn contains(self, [x, y]: Point) -> bool {
        (self.x..self.right()).contains(&x) && (self.y..self.bottom()).contains(&y)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dash {
    Solid,
    Short,
    Long,
    LongAndDot,
}

#[derive(Clone, Copy, Debug)]
pub struct Pen {
    pub color: Color,
    pub width: f64,
    pub dash: Dash,
}

impl Pen {
    pub fn new(color: Color, width: f64) -> Self {
        Self { color, width, dash: Dash::Solid }
    }

    pub fn dashed(self) -> Self {
        Self { dash: Dash::Short, ..self }
    }

    /// The lengths of its strokes and gaps in turn. Round ends take a width from each gap.
    pub fn pattern(self) -> Vec<f64> {
        let gap = 3.0 + self.width;
        match self.dash {
            Dash::Solid => Vec::new(),
            Dash::Short => vec![3.0, gap],
            Dash::Long => vec![9.0, gap],
            Dash::LongAndDot => vec![9.0, gap, 0.5, gap],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Align {
    Start,
    Middle,
    End,
}

/// Text is centred vertically on its point.
#[derive(Clone, Copy, Debug)]
pub struct Type {
    pub color: Color,
    pub size: f64,
    pub align: Align,
    pub bold: bool,
    /// Turned to read upwards.
    pub turned: bool,
}

impl Type {
    pub const ORDINARY_SIZE: f64 = 11.5;

    pub fn new(color: Color, align: Align) -> Self {
        Self { color, size: Self::ORDINARY_SIZE, align, bold: false, turned: false }
    }
}

/// About how wide a text is in the ordinary type.
pub fn text_width(text: &str) -> f64 {
    6.3 * text.chars().count() as f64
}

/// As much of a name as fits beside a picture.
pub fn short_label(name: &str) -> String {
    const LONGEST: usize = 12;
    let more = name.chars().nth(LONGEST).map(|_| '…');
    name.chars().take(LONGEST).chain(more).collect()
}

/// Says what is at a point.
pub type Hint = Box<dyn Fn(Point) -> String>;

/// What is drawn over a picture's data, and may be left out of a file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Overlay {
    /// What the user has selected, points at or drags.
    Selection,
    /// Where the run stands: the neuron being updated, or the present time.
    Cursor,
    /// A reference value, such as a theory's critical load.
    Landmark,
}

/// The colours of a surface, and the overlays that it shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    pub palette: Palette,
    pub selection: bool,
    pub cursor: bool,
    pub landmarks: bool,
}

impl Look {
    pub fn on_screen() -> Self {
        Self { palette: Palette::current(), selection: true, cursor: true, landmarks: true }
    }
}

/// A picture of fine pixels, row by row, that is painted again and again.
pub struct Raster {
    pub size: Grid,
    pub pixels: Vec<[u8; 4]>,
}

pub trait Surface {
    fn bounds(&self) -> Rect;
    fn look(&self) -> Look;
    fn rect(&mut self, rect: Rect, color: Color);
    fn disc(&mut self, centre: Point, radius: f64, color: Color);
    fn polygon(&mut self, corners: &[Point], color: Color);
    fn line(&mut self, points: &[Point], pen: Pen);
    fn text(&mut self, at: Point, text: &str, style: Type);
    /// Fills `rect` with a grid of colours, row by row.
    fn image(&mut self, rect: Rect, size: Grid, pixels: &[[u8; 4]]);

    /// Many discs of one size and colour.
    fn discs(&mut self, centres: &[Point], radius: f64, color: Color) {
        centres.iter().for_each(|&centre| self.disc(centre, radius, color));
    }

    /// Like `image`, but scaled smoothly, and quick when it is the same as last time.
    fn raster(&mut self, rect: Rect, raster: &Rc<Raster>) {
        self.image(rect, raster.size, &raster.pixels);
    }

    fn palette(&self) -> Palette {
        self.look().palette
    }

    fn shows(&self, overlay: Overlay) -> bool {
        match overlay {
            Overlay::Selection => self.look().selection,
            Overlay::Cursor => self.look().cursor,
            Overlay::Landmark => self.look().landmarks,
        }
    }

    /// The pixels to a unit of length, where finer detail would be lost.
    fn density(&self) -> Option<f64> {
        None
    }

    /// What to tell someone who points inside `rect`.
    fn hint(&mut self, _rect: Rect, _hint: Hint) {}

    fn outline(&mut self, rect: Rect, pen: Pen) {
        let (left, top, right, bottom) = (rect.x, rect.y, rect.right(), rect.bottom());
        self.line(&[[left, top], [right, top], [right, bottom], [left, bottom], [left, top]], pen);
    }
}

/// Browsers refuse images much wider or higher than this.
const LONGEST_SIDE: usize = 4096;

/// The size of a grid's image: a pixel for each cell, unless there are many cells to a pixel.
pub fn image_size(surface: &dyn Surface, rect: Rect, grid: Grid) -> Grid {
    let side = |cells: usize, length: f64| {
        let pixels = surface.density().map(|density| (length * density) as usize + 1);
        pixels.filter(|&pixels| cells > 2 * pixels).unwrap_or(cells).min(LONGEST_SIDE)
    };
    Grid::new(side(grid.width, rect.width), side(grid.height, rect.height))
}

/// Paints each cell of a grid in its colour, or as many of them as show.
#[inline]
pub fn bitmap(surface: &mut dyn Surface, rect: Rect, grid: Grid, color: impl Fn(usize) -> Color) {
    let size = image_size(surface, rect, grid);
    let columns: Vec<usize> = (0..size.width).map(|x| grid.place(grid.under(size, x)).0).collect();
    let mut pixels = vec![[0; 4]; size.len()];
    for (y, row) in pixels.chunks_mut(size.width.max(1)).enumerate() {
        let start = grid.under(size, size.index(0, y)) - columns[0];
        for (pixel, column) in row.iter_mut().zip(&columns) {
            *pixel = color(start + column).0;
        }
    }
    surface.image(rect, size, &pixels);
}
