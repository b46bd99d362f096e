//! Pictures of a line and of a lattice.

use std::rc::Rc;

use crate::labs::field::model::dynamics::STEPS_PER_SWEEP;
use crate::labs::field::model::kernel::Boundary;
use crate::labs::field::model::theory::plateau;
use crate::labs::field::settings::FieldSettings;
use crate::labs::field::simulation::frame::{Frame, Past};
use crate::math::grid::Grid;
use crate::runtime::levels::Levels;
use crate::ui::draw::overlaps::symbol;
use crate::ui::draw::palette::Color;
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Align, Overlay, Pen, Point, Rect, Surface, Type, bitmap};
use crate::words::{decimal, rounded};

/// A line is drawn through at most about this many of its places.
const DRAWN_PLACES: usize = 1500;
/// The axis of z goes a little beyond 1.
pub const HEIGHT: f64 = 1.1;

/// A frame, in a form that can be painted on.
#[derive(Clone)]
pub struct Picture {
    pub grid: Grid,
    pub z: Vec<f32>,
    /// With stored patterns: the leading one at each place, and the local overlap with it.
    pub leaders: Vec<(u8, f32)>,
}

fn values(levels: &Levels) -> impl Iterator<Item = f32> {
    (0..levels.len()).map(|i| levels.fraction(i) * levels.largest as f32)
}

/// The size of z at which its colour is full.
pub fn full_colour(coupling: f64) -> f64 {
    if coupling > 1.0 { plateau(coupling).max(0.2) } else { 1.0 }
}

/// A table of `color` from -1 to 1, as a function.
fn shades(color: impl Fn(f32) -> Color) -> impl Fn(f32) -> Color {
    let table: Vec<Color> =
        (-127..=127).map(|level: i16| color(f32::from(level) / 127.0)).collect();
    move |value| table[(value.clamp(-1.0, 1.0) * 127.0 + 127.5) as usize]
}

impl Picture {
    pub fn of(frame: &Frame) -> Self {
        let leaders = frame.leaders.iter().copied().zip(values(&frame.local)).collect();
        Self { grid: frame.grid, z: values(&frame.z).collect(), leaders }
    }

    /// The plain field by its sign. Stored patterns by their neurons, tinted by the pattern that
    /// leads there.
    pub fn paint_lattice(self: Rc<Self>, surface: &mut dyn Surface, coupling: f64) -> Rect {
        let (palette, rect, full) =
            (surface.palette(), surface.bounds(), full_colour(coupling) as f32);
        if self.leaders.is_empty() {
            let shade = shades(|z| palette.signed(z));
            bitmap(surface, rect, self.grid, |i| shade(self.z[i] / full));
        } else {
            let grey = shades(|z| {
                palette.unknown.mix(if z > 0.0 { palette.on } else { palette.off }, z.abs())
            });
            bitmap(surface, rect, self.grid, |i| {
                let (leader, q) = self.leaders[i];
                grey(self.z[i] / full)
                    .mix(palette.series[usize::from(leader)], 0.45 * (q.abs() / full).min(1.0))
            });
        }
        surface.outline(rect, Pen::new(palette.line, 1.0));
        self.explain(surface, rect);
        rect
    }

    /// The local overlaps alone. Each pattern is named where it is strongest.
    pub fn paint_leaders(self: Rc<Self>, surface: &mut dyn Surface, coupling: f64) {
        let (palette, full) = (surface.palette(), full_colour(coupling) as f32);
        let rect = surface.bounds().fit(self.grid, 16.0);
        bitmap(surface, rect, self.grid, |i| {
            let ((leader, q), (x, y)) = (self.leaders[i], self.grid.place(i));
            let striped = q < 0.0 && ((x + y) * 24 / self.grid.width.max(24)).is_multiple_of(2);
            let strength = (q.abs() / full).min(1.0) * if striped { 0.6 } else { 1.0 };
            palette.surface.mix(palette.series[usize::from(leader)], strength)
        });
        surface.outline(rect, Pen::new(palette.line, 1.0));
        for k in 0..palette.series.len() {
            let led = self
                .leaders
                .iter()
                .enumerate()
                .filter(|(_, (leader, _))| usize::from(*leader) == k);
            let strongest = led.max_by(|(_, a), (_, b)| a.1.abs().total_cmp(&b.1.abs()));
            if let Some((i, _)) = strongest.filter(|(_, (_, q))| q.abs() > 0.75 * full) {
                let ([x, y], room) = (rect.cell(self.grid, i).centre(), rect.inset([11.0; 4]));
                let at = [x.clamp(room.x, room.right()), y.clamp(room.y, room.bottom())];
                surface.disc(at, 9.5, palette.surface);
                surface.text(at, &symbol(k), Type::new(palette.text, Align::Middle));
            }
        }
        self.explain(surface, rect);
    }

    fn explain(self: Rc<Self>, surface: &mut dyn Surface, rect: Rect) {
        let hint = move |point| {
            let i = rect.cell_at(self.grid, point);
            let (x, y) = self.grid.place(i);
            let local = self.leaders.get(i).map(|&(leader, q)| {
                format!(", local {} = {}", symbol(leader.into()), rounded(q.into(), 2))
            });
            let z = rounded(self.z[i].into(), 3);
            format!("Row {}, column {}: z = {z}{}", y + 1, x + 1, local.unwrap_or_default())
        };
        surface.hint(rect, Box::new(hint));
    }

    /// The profile of z above its past. Returns where the profile is.
    pub fn paint_line(
        self: Rc<Self>,
        surface: &mut dyn Surface,
        scene: &FieldSettings,
        past: Option<&Past>,
    ) -> Rect {
        let (palette, bounds, places) = (surface.palette(), surface.bounds(), self.grid.width);
        let first = if scene.boundary == Boundary::Odd { (1.0 - places as f64) / 2.0 } else { 1.0 };
        let x = Axis { title: "place", low: first - 0.5, high: first + places as f64 - 0.5 };
        let upper = Rect { height: 0.53 * bounds.height, ..bounds };
        let plot = Plot::new(
            surface,
            upper,
            Axis { title: "", ..x },
            Axis { title: "z", low: -HEIGHT, high: HEIGHT },
        );
        let drawn = (0..places).step_by(places.div_ceil(DRAWN_PLACES));
        let profile: Vec<Point> = drawn.map(|i| [first + i as f64, self.z[i].into()]).collect();
        let half = places.div_ceil(DRAWN_PLACES) as f64 / 2.0;
        for &[at, z] in &profile {
            let color = palette.signed(0.22 * z.signum() as f32);
            surface.rect(plot.area([at - half, z.min(0.0)], [at + half, z.max(0.0)]), color);
        }
        let level = plateau(scene.coupling);
        let levels = surface.shows(Overlay::Landmark).then_some([-level, level]);
        for z in levels.into_iter().flatten() {
            plot.line(
                surface,
                [[x.low, z], [x.high, z]].into_iter(),
                Pen::new(palette.muted, 1.0).dashed(),
            );
        }
        plot.line(surface, profile.into_iter(), Pen::new(palette.text, 1.8));
        let hint = move |point| {
            let i = plot.rect.cell_at(self.grid, point);
            format!("Place {}: z = {}", decimal(first + i as f64), rounded(self.z[i].into(), 3))
        };
        surface.hint(plot.rect, Box::new(hint));
        let lower = bounds.inset([upper.height - 12.0, 0.0, 0.0, 0.0]);
        let time = Axis { title: "sweeps", low: 0.0, high: scene.duration.max(1.0) };
        let below = Plot::under(plot, surface, lower, x, time);
        past.inspect(|past| paint_past(surface, below, past, time.high, scene.coupling));
        plot.rect
    }
}

/// Time runs upwards, towards the present profile.
fn paint_past(surface: &mut dyn Surface, plot: Plot, past: &Past, duration: f64, coupling: f64) {
    let (palette, full) = (surface.palette(), full_colour(coupling) as f32);
    let (grid, z) =
        (Grid::new(past.columns, past.z.len() / past.columns), Vec::from_iter(values(&past.z)));
    let sweeps = past.stride as f64 / STEPS_PER_SWEEP as f64;
    let height = plot.rect.height * (grid.height as f64 * sweeps / duration).min(1.0);
    let rect = Rect { y: plot.rect.bottom() - height, height, ..plot.rect };
    let row = move |i: usize| grid.height - 1 - i / grid.width;
    let value = move |i: usize| z[grid.index(i % grid.width, row(i))];
    let shade = shades(|z| palette.signed(z));
    bitmap(surface, rect, grid, |i| shade(value(i) / full));
    let hint = move |point| {
        let i = rect.cell_at(grid, point);
        format!("Sweep {}: z = {}", decimal(row(i) as f64 * sweeps), rounded(value(i).into(), 3))
    };
    surface.hint(rect, Box::new(hint));
}
