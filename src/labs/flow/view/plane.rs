//! The picture of the plane of two overlaps.

use crate::labs::flow::model::fixed::{FixedPoint, Kind};
use crate::labs::flow::simulation::frame::{Line, Portrait};
use crate::runtime::protocol::Timeline;
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Align, Pen, Point, Rect, Surface, Type};
use crate::ui::draw::timeline::so_far;
use crate::words::rounded;

/// No state of a real network lies outside this.
const DIAMOND: [Point; 5] = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0], [1.0, 0.0]];

pub fn place(q: &[f64]) -> String {
    format!("({}, {})", rounded(q[0], 3), rounded(q[1], 3))
}

/// Returns where the plane is.
pub fn paint(surface: &mut dyn Surface, portrait: Option<&Portrait>, timeline: &Timeline) -> Rect {
    let (palette, bounds) = (surface.palette(), surface.bounds());
    let axis = |title| Axis { title, low: -1.0, high: 1.0 };
    let (x, y) = (axis("q₁, overlap with pattern 1"), axis("q₂, overlap with pattern 2"));
    let plot = Plot::new(surface, bounds, x, y);
    let rect = plot.rect;
    surface.rect(Rect::new(rect.centre()[0], rect.y, 0.5, rect.height), palette.line);
    plot.line(surface, DIAMOND.into_iter(), Pen::new(palette.muted.faded(0.6), 1.0).dashed());
    let Some(portrait) = portrait else {
        return rect;
    };
    paint_arrows(surface, plot, portrait);
    let points = |line: &Line| line.iter().map(|&(_, q)| q).collect::<Vec<_>>().into_iter();
    for trail in &portrait.trails {
        plot.line(surface, points(trail), Pen::new(palette.accent.faded(0.4), 1.5));
        points(trail).take(1).for_each(|[a, b]| surface.disc(plot.at(a, b), 2.5, palette.accent));
    }
    plot.line(surface, points(&portrait.path), Pen::new(palette.accent.faded(0.3), 3.0));
    let run = Run::of(timeline);
    let past =
        portrait.path.iter().filter(|(step, _)| *step < timeline.clock.step).map(|&(_, q)| q);
    // A line of many turns is cut short, and then doesn't lead to the present.
    let joined = portrait.path.last().is_some_and(|(step, _)| *step >= timeline.clock.step);
    plot.line(surface, past.chain(run.theory.filter(|_| joined)), Pen::new(palette.accent, 3.0));
    plot.line(surface, run.network.iter().copied(), Pen::new(palette.flip, 1.3));
    for point in &portrait.fixed_points {
        paint_fixed_point(surface, plot, point);
    }
    if let Some(&(_, [a, b])) = portrait.path.first() {
        let [x, y] = plot.at(a, b);
        surface.disc([x, y], 4.0, palette.accent);
        // The name goes behind the path, where there is room.
        let [next_a, next_b] = portrait.path.get(1).map_or([a, b], |&(_, q)| q);
        let (align, aside) = if a > 0.7 || a > -0.7 && next_a > a {
            (Align::End, -7.0)
        } else {
            (Align::Start, 7.0)
        };
        let below = b > 0.9 || b > -0.9 && next_b > b;
        let style = Type { bold: true, ..Type::new(palette.accent, align) };
        surface.text([x + aside, y + if below { 9.0 } else { -9.0 }], "start", style);
    }
    if let Some([a, b]) = run.theory {
        surface.disc(plot.at(a, b), 8.5, palette.surface);
        surface.disc(plot.at(a, b), 7.0, palette.accent);
    }
    if let Some(&[a, b]) = run.network.last() {
        let [x, y] = plot.at(a, b);
        surface.rect(Rect::new(x - 4.5, y - 4.5, 9.0, 9.0), palette.surface);
        surface.rect(Rect::new(x - 3.5, y - 3.5, 7.0, 7.0), palette.flip);
    }
    rect
}

/// Where the theory stands, and the way that the real network has come.
struct Run {
    theory: Option<Point>,
    network: Vec<Point>,
}

impl Run {
    fn of(timeline: &Timeline) -> Self {
        match timeline.now[..] {
            [a, b] => Self { theory: Some([a, b]), network: Vec::new() },
            [a, _, b, _] => {
                let pairs = so_far(timeline, 1).into_iter().zip(so_far(timeline, 3));
                Self { theory: Some([a, b]), network: pairs.map(|(a, b)| [a[1], b[1]]).collect() }
            }
            _ => Self { theory: None, network: Vec::new() },
        }
    }
}

/// The faster the flow, the longer and darker its arrow.
fn paint_arrows(surface: &mut dyn Surface, plot: Plot, portrait: &Portrait) {
    let (palette, rect) = (surface.palette(), plot.rect);
    let room = rect.width / portrait.arrows.len().isqrt() as f64;
    for &[[a, b], [right, up]] in &portrait.arrows {
        let speed = right.hypot(up);
        if speed < 1e-9 {
            continue;
        }
        let (strength, [x, y]) = (speed.min(1.0).sqrt(), plot.at(a, b));
        let half = room * (0.12 + 0.3 * strength);
        let barb = (0.5 * half).min(4.0);
        let at = |along: f64, aside: f64| {
            [x + (along * right + aside * up) / speed, y + (aside * right - along * up) / speed]
        };
        let (tip, neck) = (at(half, 0.0), half - 1.3 * barb);
        let inside = a.abs() + b.abs() <= 1.01;
        let opacity = if inside { 0.5 + 0.45 * strength } else { 0.28 };
        let pen = Pen::new(palette.muted.faded(opacity as f32), 1.1);
        surface.line(&[at(-half, 0.0), tip, at(neck, 0.7 * barb), tip, at(neck, -0.7 * barb)], pen);
    }
    let hint = move |[x, y]: Point| {
        let q = [(x - rect.x) / rect.width, (rect.bottom() - y) / rect.height];
        let [a, b] = q.map(|share| 2.0 * share - 1.0);
        let outside = if a.abs() + b.abs() > 1.0 { ", which no real network can have" } else { "" };
        format!("Overlaps ({}, {}){outside}", rounded(a, 2), rounded(b, 2))
    };
    surface.hint(rect, Box::new(hint));
}

fn paint_fixed_point(surface: &mut dyn Surface, plot: Plot, point: &FixedPoint) {
    let (palette, [x, y]) = (surface.palette(), plot.at(point.at[0], point.at[1]));
    surface.disc([x, y], 7.5, palette.surface);
    if point.kind == Kind::Saddle {
        for slant in [-4.5, 4.5] {
            surface
                .line(&[[x - 4.5, y - slant], [x + 4.5, y + slant]], Pen::new(palette.text, 2.0));
        }
    } else {
        surface.disc([x, y], 6.0, palette.text);
    }
    match point.kind {
        Kind::Repeller => surface.disc([x, y], 4.2, palette.surface),
        Kind::Marginal => surface.disc([x, y], 4.2, palette.unknown),
        _ => {}
    }
    let text = format!("Fixed point {}: {}", place(&point.at), point.kind.name());
    surface.hint(Rect::new(x - 9.0, y - 9.0, 18.0, 18.0), Box::new(move |_| text.clone()));
}
