//! A solid model of some ground, lit and seen from any side, with contour lines. Seen from
//! straight above, it is a contour map.
//!
//! Each column of pixels is one line over the ground, followed from front to back. A stretch of
//! it shows where it rises above all that came before.

use std::f64::consts::FRAC_PI_2;

use super::ground::{Rgb, mix, tint};
use crate::math::grid::Grid;
use crate::math::landscape::Place;

/// The model's underside, as a height.
pub const BASE: f64 = -0.14;
/// Contour lines part the heights into this many equal steps.
const CONTOURS: f32 = 12.0;
/// Towards the lamp: right, away and up.
const LAMP: [f32; 3] = [-0.58, 0.1, 0.81];

/// Heights from 0 to 1 over the square of places, or over the disc inside it.
pub struct Ground {
    /// The height and its slopes to the east and the north, row by row from the south.
    samples: Vec<[f32; 3]>,
    side: usize,
    pub round: bool,
}

impl Ground {
    pub fn new(heights: &[f32], round: bool) -> Self {
        let side = heights.len().isqrt();
        let sample = |i: usize| {
            let slope = |at: usize, stride: usize| {
                let (back, on) = (usize::from(at > 0), usize::from(at + 1 < side));
                let rise = heights[i + on * stride] - heights[i - back * stride];
                rise * (side - 1) as f32 / (2 * (back + on)) as f32
            };
            [heights[i], slope(i % side, 1), slope(i / side, side)]
        };
        Self { samples: (0..heights.len()).map(sample).collect(), side, round }
    }

    fn sample(&self, east: f32, north: f32) -> [f32; 3] {
        let last = (self.side - 1) as f32;
        let along = |at: f32| ((at + 1.0) / 2.0 * last).clamp(0.0, last - 1e-3);
        let (x, y) = (along(east), along(north));
        let (column, row) = (x as usize, y as usize);
        let (i, across) = (row * self.side + column, x - column as f32);
        let edge = |i: usize| mix(self.samples[i], self.samples[i + 1], across);
        mix(edge(i), edge(i + self.side), y - row as f32)
    }

    pub fn height(&self, [east, north]: Place) -> f64 {
        self.sample(east as f32, north as f32)[0].into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// Where the middle of the ground would be drawn at height 0.
    pub centre: [f64; 2],
    /// The length on the picture of a unit of the ground.
    pub scale: f64,
    /// The ground's turn to the left, and the angle at which the camera looks down.
    pub turn: f64,
    pub tilt: f64,
    /// The height 1, in units of the ground.
    pub rise: f64,
}

/// What one column of pixels sees of the ground.
struct Line {
    /// How far away it meets the ground, and leaves it.
    span: [f64; 2],
    /// The way that the wall at its near end faces: right and away.
    wall: [f64; 2],
}

impl Camera {
    pub fn is_overhead(&self) -> bool {
        self.tilt >= FRAC_PI_2
    }

    /// To the right, and away from the camera.
    pub fn turned(&self, [east, north]: Place) -> [f64; 2] {
        let (sin, cos) = self.turn.sin_cos();
        [east * cos - north * sin, east * sin + north * cos]
    }

    pub fn unturned(&self, seen: [f64; 2]) -> Place {
        Self { turn: -self.turn, ..*self }.turned(seen)
    }

    pub fn point(&self, place: Place, height: f64) -> [f64; 2] {
        let ([right, away], (sin, cos)) = (self.turned(place), self.tilt.sin_cos());
        let up = away * sin + height * self.rise * cos;
        [self.centre[0] + self.scale * right, self.centre[1] - self.scale * up]
    }

    fn line(&self, ground: &Ground, x: f64) -> Option<Line> {
        let right = (x - self.centre[0]) / self.scale;
        if ground.round {
            let half = (right.abs() < 1.0).then(|| (1.0 - right * right).sqrt())?;
            return Some(Line { span: [-half, half], wall: [right, -half] });
        }
        let mut line = Line { span: [f64::MIN, f64::MAX], wall: [0.0; 2] };
        for axis in [[1.0, 0.0], [0.0, 1.0]].map(|axis| self.turned(axis)) {
            let wall = if axis[1] > 0.0 { axis.map(|part| -part) } else { axis };
            let at = |edge: f64| (edge - right * wall[0]) / wall[1].min(-1e-9);
            if at(1.0) > line.span[0] {
                (line.span[0], line.wall) = (at(1.0), wall);
            }
            line.span[1] = line.span[1].min(at(-1.0));
        }
        (line.span[0] < line.span[1]).then_some(line)
    }

    /// The place that is seen at a point of the picture.
    pub fn place_at(&self, ground: &Ground, [x, y]: [f64; 2]) -> Option<Place> {
        let (Line { span: [near, far], .. }, steps) = (self.line(ground, x)?, 600);
        let right = (x - self.centre[0]) / self.scale;
        let place =
            |k: u32| self.unturned([right, near + (far - near) * f64::from(k) / f64::from(steps)]);
        let seen = (0..=steps).map(place).find(|&at| self.point(at, ground.height(at))[1] <= y);
        seen.filter(|_| y <= self.point(place(0), BASE)[1])
    }

    /// The picture's pixels, row by row, clear where there is no ground. Contour lines are
    /// `stroke` pixels wide.
    pub fn render(&self, ground: &Ground, size: Grid, stroke: f64, dark: bool) -> Vec<[u8; 4]> {
        let mut pixels = vec![[0; 4]; size.len()];
        let mut column = vec![[0.0; 4]; size.height];
        for x in 0..size.width {
            let Some(line) = self.line(ground, x as f64 + 0.5) else {
                continue;
            };
            column.fill([0.0; 4]);
            self.trace(ground, x as f64 + 0.5, &line, (stroke as f32, dark), &mut column);
            for (y, &[r, g, b, cover]) in column.iter().enumerate() {
                if cover > 0.0 {
                    let byte = |sum: f32| (sum / cover) as u8;
                    pixels[y * size.width + x] = [byte(r), byte(g), byte(b), (cover * 255.5) as u8];
                }
            }
        }
        pixels
    }

    /// Adds to each pixel of a column the colours that it sees, each times the share that it covers.
    fn trace(
        &self,
        ground: &Ground,
        x: f64,
        line: &Line,
        (stroke, dark): (f32, bool),
        column: &mut [[f32; 4]],
    ) {
        let (level, upright) = (self.tilt.sin() as f32, (self.tilt.cos() * self.rise) as f32);
        let (scale, middle, rise) = (self.scale as f32, self.centre[1] as f32, self.rise as f32);
        let row = |away: f32, height: f32| middle - scale * (away * level + height * upright);
        let (sin, cos) = (self.turn.sin() as f32, self.turn.cos() as f32);
        let (right, [near, far]) =
            (((x - self.centre[0]) / self.scale) as f32, line.span.map(|at| at as f32));
        let sample = |away: f32| ground.sample(right * cos + away * sin, away * cos - right * sin);
        // `steepness` is the change of height from one pixel to the next.
        let color = |height: f32, steepness: f32, light: f32| {
            let steps = height * CONTOURS;
            let nearest = ((steps + 0.5) as i32 as f32).clamp(1.0, CONTOURS - 1.0);
            let gap = (steps - nearest).abs() / (steepness * CONTOURS + 1e-9);
            let ink = (stroke / 2.0 + 0.5 - gap).clamp(0.0, stroke.min(1.0));
            let pen = if height < 0.55 { [225.0, 240.0, 255.0] } else { [20.0, 60.0, 110.0] };
            let color = mix(tint(height, dark), pen, 0.3 * ink);
            match light > 0.0 {
                true => mix(color, [255.0, 253.0, 240.0], 0.9 * light),
                false => mix(color, [14.0, 20.0, 70.0], -0.62 * light),
            }
        };
        let mut horizon = row(near, BASE as f32).min(column.len() as f32);
        let mut fill = |top: f32, color: &dyn Fn(f32) -> Rgb| {
            while horizon > top.max(0.0) {
                let y = (horizon - 1e-3) as usize;
                let next = top.max(y as f32);
                let ([r, g, b], cover, sum) =
                    (color((horizon + next) / 2.0), horizon - next, &mut column[y]);
                *sum = [sum[0] + r * cover, sum[1] + g * cover, sum[2] + b * cover, sum[3] + cover];
                horizon = next;
            }
        };
        if !self.is_overhead() {
            let light = 0.55 * (line.wall[0] as f32 * LAMP[0]) - 0.4;
            let height = |y: f32| (row(near, 0.0) - y) / (scale * upright);
            fill(row(near, sample(near)[0]), &|y| color(height(y), 1.0 / (scale * upright), light));
        }
        let steps = ((far - near) * scale * level) as usize + 1;
        let mut last = (row(near, sample(near)[0]), sample(near)[0]);
        for step in 1..=steps {
            let away = near + (far - near) * step as f32 / steps as f32;
            let [height, east, north] = sample(away);
            let (across, along) = (east * cos - north * sin, east * sin + north * cos);
            let facing = (LAMP[2] - rise * (across * LAMP[0] + along * LAMP[1]))
                / (1.0 + rise * rise * (across * across + along * along)).sqrt();
            let stretch = (level + along * upright).max(0.02);
            let steepness =
                (across * across * level * level + along * along).sqrt() / (stretch * scale);
            let top = row(away, height);
            let height_at =
                |y: f32| height + (last.1 - height) * ((y - top) / (last.0 - top)).min(1.0);
            fill(top, &|y| color(height_at(y), steepness, facing - LAMP[2]));
            last = (top, height);
        }
    }
}
