//! From photographs and drawings to patterns. Dark is on, as ink on paper.

use super::bits::Bits;
use super::greys::{FULL, Greys};
use super::grid::Grid;

/// How greys become on and off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Halftone {
    /// One cut between light and dark, placed by Otsu's method.
    #[default]
    Threshold,
    /// Floyd-Steinberg error diffusion.
    Dither,
}

/// What to do when the picture's shape is not the grid's. It is never stretched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fit {
    /// Show all of it, with off cells in the margins.
    #[default]
    Whole,
    /// Fill the grid with its middle.
    Crop,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Conversion {
    pub halftone: Halftone,
    pub fit: Fit,
    pub invert: bool,
}

/// An upright picture as amounts of ink, from 0 (paper) to 255.
#[derive(Debug, PartialEq, Eq)]
pub struct Picture {
    size: Grid,
    ink: Vec<u8>,
}

impl Picture {
    /// Transparent pixels are paper, whatever colour they hide. A picture with transparency
    /// and nothing dark in it, such as a white logo, would vanish on paper, so there all that
    /// is opaque counts as ink.
    pub fn from_rgba(size: Grid, rgba: &[u8]) -> Self {
        let pixels = rgba.as_chunks::<4>().0;
        let darkness = |&[r, g, b, _]: &[u8; 4]| {
            255 - (54 * u32::from(r) + 183 * u32::from(g) + 19 * u32::from(b)) / 256
        };
        let silhouette = pixels.iter().any(|pixel| pixel[3] < 128)
            && pixels.iter().all(|pixel| pixel[3] < 128 || darkness(pixel) < 64);
        let ink = pixels.iter().map(|pixel| {
            let full = if silhouette { 255 } else { darkness(pixel) };
            (full * u32::from(pixel[3]) / 255) as u8
        });
        Self { size, ink: ink.collect() }
    }

    pub fn size(&self) -> Grid {
        self.size
    }

    /// The part of the grid that the picture fills, and the ink on it.
    fn fitted(&self, grid: Grid, fit: Fit) -> (Grid, Vec<u8>) {
        let (source, target) = match fit {
            Fit::Whole => (self.size, largest_within(grid, self.size)),
            Fit::Crop => (largest_within(self.size, grid), grid),
        };
        (target, self.resample(source, target))
    }

    /// Keeps the greys, so the conversion's halftone plays no part.
    pub fn to_greys(&self, grid: Grid, conversion: Conversion) -> Greys {
        let (target, ink) = self.fitted(grid, conversion.fit);
        let ((left, top), mut levels) = (margins(grid, target), vec![-FULL; grid.len()]);
        for (i, &ink) in ink.iter().enumerate() {
            let ((x, y), level) = (target.place(i), Greys::level(f64::from(ink) / 127.5 - 1.0));
            levels[grid.index(left + x, top + y)] = if conversion.invert { -level } else { level };
        }
        Greys(levels)
    }

    pub fn to_pattern(&self, grid: Grid, conversion: Conversion) -> Bits {
        let (target, ink) = self.fitted(grid, conversion.fit);
        let on = match conversion.halftone {
            Halftone::Threshold => threshold(&ink),
            Halftone::Dither => dither(&ink, target.width),
        };
        let (left, top) = margins(grid, target);
        let mut pattern = Bits::filled(grid.len(), false);
        for (y, row) in on.chunks(target.width).enumerate() {
            for (x, &on) in row.iter().enumerate() {
                pattern.set(grid.index(left + x, top + y), on != conversion.invert);
            }
        }
        pattern
    }

    /// The mean ink under each cell of `target`, laid over the middle `source` of the picture.
    fn resample(&self, source: Grid, target: Grid) -> Vec<u8> {
        let (left, top) = margins(self.size, source);
        let spans = |start: usize, from: usize, to: usize| -> Vec<_> {
            let edge = |at: usize| start + (at as u64 * from as u64 / to as u64) as usize;
            (0..to).map(|at| edge(at)..edge(at + 1).max(edge(at) + 1)).collect()
        };
        let columns = spans(left, source.width, target.width);
        let mut means = Vec::with_capacity(target.len());
        for rows in spans(top, source.height, target.height) {
            for span in &columns {
                let mut total = 0;
                for y in rows.clone() {
                    for &ink in &self.ink[y * self.size.width..][span.clone()] {
                        total += u64::from(ink);
                    }
                }
                means.push((total / (rows.len() * span.len()) as u64) as u8);
            }
        }
        means
    }
}

/// The largest rectangle inside `frame` with the proportions of `shape`.
pub fn largest_within(frame: Grid, shape: Grid) -> Grid {
    let scale = f64::min(
        frame.width as f64 / shape.width as f64,
        frame.height as f64 / shape.height as f64,
    );
    let side = |length: usize| ((length as f64 * scale).round() as usize).max(1);
    Grid::new(side(shape.width), side(shape.height))
}

fn margins(outer: Grid, inner: Grid) -> (usize, usize) {
    ((outer.width - inner.width) / 2, (outer.height - inner.height) / 2)
}

/// Cuts where the variance between the two classes is greatest; a flat picture at mid-grey.
fn threshold(ink: &[u8]) -> Vec<bool> {
    let mut histogram = [0.0; 256];
    for &level in ink {
        histogram[usize::from(level)] += 1.0;
    }
    let all = ink.len() as f64;
    let sum: f64 = (0..=255).zip(histogram).map(|(level, n)| f64::from(level) * n).sum();
    let (mut light, mut light_sum, mut best, mut cut) = (0.0, 0.0, 0.0, 127);
    for (level, count) in (0..=255).zip(histogram) {
        light += count;
        light_sum += f64::from(level) * count;
        if light > 0.0 && light < all {
            let gap = (sum - light_sum) / (all - light) - light_sum / light;
            let between = light * (all - light) * gap * gap;
            if between > best {
                (best, cut) = (between, level);
            }
        }
    }
    ink.iter().map(|&level| level > cut).collect()
}

fn dither(ink: &[u8], width: usize) -> Vec<bool> {
    // Errors are in sixteenths, with a spare column at each end.
    let (mut here, mut below) = (vec![0; width + 2], vec![0; width + 2]);
    let mut on = Vec::with_capacity(ink.len());
    for row in ink.chunks(width) {
        for (x, &level) in row.iter().enumerate() {
            let wanted = i32::from(level) + here[x + 1] / 16;
            let error = if wanted > 127 { wanted - 255 } else { wanted };
            on.push(wanted > 127);
            here[x + 2] += 7 * error;
            below[x] += 3 * error;
            below[x + 1] += 5 * error;
            below[x + 2] += error;
        }
        std::mem::swap(&mut here, &mut below);
        below.fill(0);
    }
    on
}
