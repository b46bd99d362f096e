//! Grey portraits of nobody, as many as are asked for: shaded ovals, placed by chance. Only
//! exactly rounded arithmetic is used, so that every target gives the same levels.

use std::ops::Range;

use crate::math::greys::Greys;
use crate::math::grid::Grid;
use crate::math::random::{Random, Stream};

/// A larger picture is stretched from one with sides this long.
const FINEST: usize = 256;
const ANY_HEIGHT: Range<f64> = -9.0..9.0;
const CURLS: [[f64; 2]; 7] = [
    [-1.0, -0.05],
    [-0.9, -0.55],
    [-0.52, -0.9],
    [0.0, -1.02],
    [0.52, -0.9],
    [0.9, -0.55],
    [1.0, -0.05],
];

/// Ink from 0 to 1. The picture's middle square runs from -1 to 1, rightwards and downwards.
struct Sheet {
    size: Grid,
    /// The width and height of a cell.
    cell: [f64; 2],
    ink: Vec<f64>,
    /// How much darker an oval is on its right than in its middle.
    shade: f64,
}

impl Sheet {
    /// Paints the part of an oval that lies between two heights; only its rim, if `rim` is finite.
    fn paint(&mut self, [x, y, wide, high]: [f64; 4], ink: f64, heights: Range<f64>, rim: f64) {
        let (sides, blur) = ([self.size.width, self.size.height], self.cell[0].max(self.cell[1]));
        let place =
            |axis: usize, at: usize| (at as f64 + 0.5 - sides[axis] as f64 / 2.0) * self.cell[axis];
        let near = |axis: usize, centre: f64, radius: f64| -> Vec<(usize, f64)> {
            let places = (0..sides[axis]).map(|at| (at, place(axis, at)));
            places.filter(|(_, place)| (place - centre).abs() < radius + blur).collect()
        };
        let (columns, rows) = (near(0, x, wide), near(1, y, high));
        for (row, down) in rows {
            for &(column, across) in &columns {
                let (u, v) = ((across - x) / wide, (down - y) / high);
                let (reach, steep) = (u * u + v * v, u * u / (wide * wide) + v * v / (high * high));
                let depth = if steep > 0.0 { (reach.sqrt() - reach) / steep.sqrt() } else { high };
                let inside =
                    depth.min(rim - depth).min(down - heights.start).min(heights.end - down);
                let cover = (0.5 + inside / blur).clamp(0.0, 1.0);
                let cell = &mut self.ink[self.size.index(column, row)];
                *cell += cover * (ink + self.shade * u + 0.07 * reach - *cell);
            }
        }
    }

    fn oval(&mut self, oval: [f64; 4], ink: f64) {
        self.paint(oval, ink, ANY_HEIGHT, f64::INFINITY);
    }

    fn band(&mut self, oval: [f64; 4], ink: f64, heights: Range<f64>) {
        self.paint(oval, ink, heights, f64::INFINITY);
    }
}

struct Dice(Random);

impl Dice {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.unit()
    }

    fn one_in(&mut self, times: usize) -> bool {
        self.0.below(times) == 0
    }

    /// An ink that stands out from another.
    fn unlike(&mut self, ink: f64) -> f64 {
        0.03 + 0.9 * (ink + self.between(0.27, 0.73)).fract()
    }
}

pub fn draw(index: usize, grid: Grid) -> Greys {
    let mut dice = Dice(Random::new(index as u64, Stream::Portrait));
    let size = Grid::new(grid.width.min(FINEST), grid.height.min(FINEST));
    let unit = 2.0 / grid.width.min(grid.height) as f64;
    let cell = [(grid.width, size.width), (grid.height, size.height)]
        .map(|(whole, drawn)| unit * whole as f64 / drawn as f64);
    let (wall, fade) = (dice.between(0.05, 0.7), dice.between(-0.25, 0.25));
    let ink =
        (0..size.len()).map(|i| wall + fade * (size.place(i).1 as f64 / size.height as f64 - 0.5));
    let mut sheet = Sheet { size, cell, ink: ink.collect(), shade: dice.between(-0.09, 0.09) };
    let head = [
        dice.between(-0.06, 0.06),
        dice.between(-0.12, 0.0),
        dice.between(0.42, 0.53),
        dice.between(0.55, 0.63),
    ];
    let skin = dice.between(0.06, 0.52);
    let hair = if dice.one_in(5) { dice.between(0.0, 0.15) } else { dice.between(0.68, 0.95) };
    bust(&mut sheet, &mut dice, head, [wall, skin, hair]);
    features(&mut sheet, &mut dice, head, skin);
    Greys(sheet.ink.iter().map(|ink| Greys::level(2.0 * ink - 1.0)).collect()).stretched(size, grid)
}

/// Shoulders, head, hair and hat.
fn bust(sheet: &mut Sheet, dice: &mut Dice, head: [f64; 4], [wall, skin, hair]: [f64; 3]) {
    let ([x, y, wide, high], style) = (head, dice.0.below(7));
    match style {
        0 | 1 => {
            sheet.band([x, y + 0.3, wide + 0.22, high + 0.42], hair, -9.0..dice.between(0.4, 0.9))
        }
        2 => sheet.oval([x + dice.between(-0.3, 0.3), y - high - 0.1, 0.22, 0.2], hair),
        3 => CURLS
            .iter()
            .for_each(|[u, v]| sheet.oval([x + u * wide, y + v * high, 0.24, 0.24], hair)),
        _ => {}
    }
    sheet.oval([x, 1.3, dice.between(0.85, 1.1), 0.66], dice.unlike(wall));
    sheet.oval([x, 0.55, 0.21, dice.between(0.25, 0.38)], skin + 0.12);
    for side in [-1.0, 1.0].into_iter().filter(|_| style > 1) {
        sheet.oval([x + side * wide, y + 0.05, 0.08, 0.13], skin + 0.07);
    }
    let bald = style == 4;
    if !bald {
        sheet.band([x, y - 0.08, wide + 0.07, high + 0.02], hair, -9.0..y - 0.04);
    }
    sheet.oval(head, skin);
    if !bald {
        sheet.oval(
            [x + dice.between(-0.14, 0.14), y - high + 0.09, wide * 0.78, dice.between(0.13, 0.22)],
            hair,
        );
    }
    if style > 3 && dice.one_in(2) {
        sheet.band([x, y + 0.04, wide, high], hair, y + 0.24..9.0);
        sheet.oval([x, y + 0.33, 0.21, 0.11], skin);
    }
    if style != 2 && style != 3 && dice.one_in(4) {
        let (felt, brim) = (dice.unlike(wall), y - high * 0.62);
        sheet.band([x, brim, wide + 0.02, 0.46], felt, -9.0..brim);
        sheet.oval([x, brim, wide + dice.between(0.08, 0.34), 0.08], felt + 0.1);
    }
}

/// Eyes, glasses, nose and mouth.
fn features(sheet: &mut Sheet, dice: &mut Dice, [x, y, ..]: [f64; 4], skin: f64) {
    let (apart, glance, brow) =
        (dice.between(0.18, 0.23), dice.between(-0.03, 0.03), dice.between(0.15, 0.2));
    let glasses = dice.one_in(4);
    for eye in [x - apart, x + apart] {
        sheet.oval([eye, y - 0.02, 0.1, 0.065], 0.0);
        sheet.oval([eye + glance, y - 0.02, 0.055, 0.06], 0.95);
        if glasses {
            sheet.paint([eye, y - 0.02, apart, 0.17], 0.9, ANY_HEIGHT, 0.04);
        } else {
            sheet.oval([eye, y - brow, 0.11, 0.025], 0.8);
        }
    }
    sheet.band([x, y + 0.13, 0.075, 0.065], skin + 0.22, y + 0.12..9.0);
    let mouth = [x, y + 0.29, dice.between(0.11, 0.2), dice.between(0.05, 0.15)];
    sheet.band(mouth, 0.85, y + 0.29..9.0);
    if mouth[3] > 0.11 {
        sheet.band([x, y + 0.29, mouth[2] - 0.03, 0.09], 0.0, y + 0.3..y + 0.35);
    }
}
