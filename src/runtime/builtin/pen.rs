//! Draws pen strokes on a grid, with exactly rounded arithmetic only, so that every target
//! gives the same cells.
//!
//! A drawing lies on a square of 16 by 16 units, centred on the grid. Its commands:
//! `M x y` moves, `L x y` draws a line and `Q cx cy x y` a quadratic curve; `W r` sets the pen's
//! radius; `D x y r` is a disc; `F` fills the outline since the last move; `E` turns the pen
//! into an eraser and `I` back.

use crate::math::bits::Bits;
use crate::math::grid::Grid;

const SIDE: f64 = 16.0;
const CURVE_PIECES: u32 = 8;

type Point = [f64; 2];

struct Pen {
    grid: Grid,
    cells: Bits,
    /// Cells per unit.
    scale: f64,
    radius: f64,
    inking: bool,
    outline: Vec<Point>,
}

/// Letters in a row are at most this many units apart, which makes them a little narrow.
const ADVANCE: f64 = 12.8;

pub fn draw(strokes: &str, grid: Grid) -> Bits {
    let mut pen = Pen::new(grid, grid.width.min(grid.height), 1.2);
    pen.follow(strokes, &|x| x);
    pen.cells
}

/// Drawings side by side, centred, and squeezed until they fit. None is taller than four times
/// its width.
pub fn draw_row(drawings: &[&str], grid: Grid) -> Bits {
    let count = drawings.len().max(1);
    let mut pen = Pen::new(grid, grid.height.min(4 * grid.width / count).max(1), 1.0);
    let advance = ADVANCE.min(grid.width as f64 / pen.scale / count as f64);
    pen.radius = advance / ADVANCE;
    for (k, strokes) in drawings.iter().enumerate() {
        let middle = SIDE / 2.0 + (k as f64 - (count - 1) as f64 / 2.0) * advance;
        pen.follow(strokes, &|x| middle + (x - SIDE / 2.0) * advance / SIDE);
    }
    pen.cells
}

impl Pen {
    /// The drawing's square is `side` cells high.
    fn new(grid: Grid, side: usize, radius: f64) -> Self {
        let (cells, scale) = (Bits::filled(grid.len(), false), side as f64 / SIDE);
        Self { grid, cells, scale, radius, inking: true, outline: Vec::new() }
    }

    /// `across` moves each x of the strokes.
    fn follow(&mut self, strokes: &str, across: &dyn Fn(f64) -> f64) {
        for (start, command) in strokes.match_indices(|c: char| c.is_ascii_uppercase()) {
            let arguments = strokes[start + 1..]
                .split(|c: char| c.is_ascii_uppercase())
                .next()
                .unwrap_or_default();
            // The standard library's reader of numbers would add a large table to the download.
            let numbers = arguments.split_whitespace().flat_map(serde_json::from_str::<f64>);
            let numbers: Vec<f64> = numbers.collect();
            match (command, &numbers[..]) {
                ("M", &[x, y]) => self.outline = vec![[across(x), y]],
                ("L", &[x, y]) => self.line_to([across(x), y]),
                ("Q", &[cx, cy, x, y]) => self.curve_to([across(cx), cy], [across(x), y]),
                ("W", &[radius]) => self.radius = radius,
                ("D", &[x, y, radius]) => self.stroke([across(x), y], [across(x), y], radius),
                ("F", []) => self.fill(),
                (tool @ ("E" | "I"), []) => self.inking = tool == "I",
                _ => unreachable!("a test draws every built-in pattern"),
            }
        }
    }

    fn here(&self) -> Point {
        self.outline.last().copied().unwrap_or_default()
    }

    fn line_to(&mut self, to: Point) {
        self.stroke(self.here(), to, self.radius);
        self.outline.push(to);
    }

    fn curve_to(&mut self, control: Point, to: Point) {
        let from = self.here();
        for piece in 1..=CURVE_PIECES {
            let t = f64::from(piece) / f64::from(CURVE_PIECES);
            let u = 1.0 - t;
            self.line_to(
                [0, 1].map(|k| u * u * from[k] + 2.0 * u * t * control[k] + t * t * to[k]),
            );
        }
    }

    /// Paints the cells near `points` whose centres are `inside`.
    fn paint(&mut self, points: &[Point], margin: f64, inside: impl Fn(Point) -> bool) {
        let sides = [self.grid.width, self.grid.height];
        let [columns, rows] = [0, 1].map(|k| {
            let cell =
                |unit: f64| ((unit - SIDE / 2.0) * self.scale + sides[k] as f64 / 2.0) as usize;
            let low = points.iter().map(|point| cell(point[k] - margin)).min().unwrap_or(0);
            let high = points.iter().map(|point| cell(point[k] + margin)).max().unwrap_or(0);
            low..sides[k].min(high + 1)
        });
        let unit = |at: usize, k: usize| {
            (at as f64 + 0.5 - sides[k] as f64 / 2.0) / self.scale + SIDE / 2.0
        };
        for y in rows {
            for x in columns.clone().filter(|&x| inside([unit(x, 0), unit(y, 1)])) {
                self.cells.set(self.grid.index(x, y), self.inking);
            }
        }
    }

    fn stroke(&mut self, from: Point, to: Point, radius: f64) {
        // On a coarse grid a thinner line would fall between the cells.
        let radius = radius.max(0.55 / self.scale);
        let [dx, dy] = [to[0] - from[0], to[1] - from[1]];
        let length_squared = (dx * dx + dy * dy).max(f64::MIN_POSITIVE);
        self.paint(&[from, to], radius, |[x, y]| {
            let [x, y] = [x - from[0], y - from[1]];
            let along = ((x * dx + y * dy) / length_squared).clamp(0.0, 1.0);
            let [x, y] = [x - along * dx, y - along * dy];
            x * x + y * y <= radius * radius
        });
    }

    /// A point is inside if a ray from it crosses the outline an odd number of times.
    fn fill(&mut self) {
        let outline = std::mem::take(&mut self.outline);
        self.paint(&outline, 0.0, |[x, y]| {
            let edges = outline.iter().zip(outline.iter().cycle().skip(1));
            let crossed = edges.filter(|(a, b)| {
                (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
            });
            crossed.count() % 2 == 1
        });
    }
}
