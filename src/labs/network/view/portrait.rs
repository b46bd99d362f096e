//! The phase portrait of two neurons: energy contours, nullclines, arrows and the run's path.

use std::cell::Cell;
use std::rc::Rc;

use yew::prelude::*;

use super::edits::is_open;
use super::frame;
use crate::labs::network::model::portrait::{Portrait, SIDE};
use crate::labs::network::settings::NetworkSettings;
use crate::labs::network::simulation::Network;
use crate::labs::network::simulation::frame::{Analysis, Frame};
use crate::math::grid::Grid;
use crate::ui::draw::arrow::{ahead, arrow, heading};
use crate::ui::draw::contour::contour;
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Pen, Point, Rect, Surface, bitmap};
use crate::ui::state::editor::{self, Then};
use crate::ui::state::live::{self, Latest};
use crate::ui::state::use_watch;
use crate::ui::widgets::{Pad, Painter, Phase};
use crate::words::decimal;

const LEVELS: usize = 12;
/// An arrow stands at every so many samples.
const ARROW_SPACING: usize = 6;

/// What is traced once for each network.
struct Curves {
    analysis: Latest<Analysis>,
    energy: [f64; 2],
    contours: Vec<[Point; 2]>,
    nullclines: [Vec<[Point; 2]>; 2],
}

impl Curves {
    fn of(analysis: Latest<Analysis>) -> Option<Self> {
        let portrait = analysis.portrait.as_ref()?;
        let [low, high] = [f64::min, f64::max]
            .map(|pick| portrait.energy.iter().copied().reduce(pick).unwrap_or(0.0));
        // Closer together near the bottom, where the valleys are.
        let level = |k: usize| low + (high - low) * ((k as f64 + 0.6) / LEVELS as f64).powf(2.4);
        let contours = (0..LEVELS).flat_map(|k| contour(&portrait.energy, level(k))).collect();
        // A saturated neuron rests on an edge, where its gap is zero: count that as past zero.
        let nullclines = [0, 1].map(|i| {
            let at_top = |at: usize| [at % SIDE, at / SIDE][i] == SIDE - 1;
            let gaps = portrait.gaps[i].iter().enumerate();
            let gaps = gaps.map(|(at, &gap)| if gap == 0.0 && at_top(at) { -1e-9 } else { gap });
            contour(&gaps.collect::<Vec<_>>(), 0.0)
        });
        Some(Self { energy: [low, high], contours, nullclines, analysis })
    }

    fn paint(&self, surface: &mut dyn Surface, rect: Rect, portrait: &Portrait) {
        let (palette, [low, high]) = (surface.palette(), self.energy);
        let at = |[x, y]: Point| [rect.x + x * rect.width, rect.bottom() - y * rect.height];
        bitmap(surface, rect, Grid::new(SIDE, SIDE), |i| {
            let energy = portrait.energy[(SIDE - 1 - i / SIDE) * SIDE + i % SIDE];
            let depth = if high > low { 1.0 - ((energy - low) / (high - low)).sqrt() } else { 0.0 };
            palette.surface.mix(palette.accent, 0.3 * depth as f32)
        });
        let pens = [palette.muted.faded(0.5), palette.series[2], palette.series[3]];
        let curves = [&self.contours, &self.nullclines[0], &self.nullclines[1]];
        for ((curve, color), width) in curves.into_iter().zip(pens).zip([0.8, 3.0, 1.4]) {
            curve.iter().for_each(|ends| surface.line(&ends.map(at), Pen::new(color, width)));
        }
        let along = || (ARROW_SPACING / 2..SIDE).step_by(ARROW_SPACING);
        let samples: Vec<usize> =
            along().flat_map(|y| along().map(move |x| y * SIDE + x)).collect();
        let speed = |i: usize| portrait.motion[0][i].hypot(portrait.motion[1][i]);
        let fastest = samples.iter().map(|&i| speed(i)).fold(0.0, f64::max);
        for &i in samples.iter().filter(|&&i| speed(i) > 1e-3 * fastest) {
            let centre = at([i % SIDE, i / SIDE].map(|k| k as f64 / (SIDE - 1) as f64));
            let direction = heading(
                [0.0; 2],
                [portrait.motion[0][i] / speed(i), -portrait.motion[1][i] / speed(i)],
            );
            let half = rect.width / 36.0 * (0.35 + 0.65 * (speed(i) / fastest).sqrt());
            let [from, tip] = [-half, half].map(|length| ahead(centre, direction, length));
            arrow(surface, from, tip, 3.5, Pen::new(palette.muted, 1.0));
        }
    }
}

fn paint_path(surface: &mut dyn Surface, plot: Plot, frame: &Frame) {
    let (palette, timeline) = (surface.palette(), live::timeline());
    let pairs = timeline.curve.series(1).zip(timeline.curve.series(2));
    let past = pairs.filter(|((step, _), _)| *step < timeline.clock.step);
    let now = [frame.now.values[0], frame.now.values[1]];
    let path: Vec<Point> = past.map(|((_, x), (_, y))| [x, y]).chain([now]).collect();
    plot.line(surface, path.iter().copied(), Pen::new(palette.text, 2.2));
    for ([x, y], radius, fill) in [(path[0], 3.0, palette.surface), (now, 5.5, palette.flip)] {
        surface.disc(plot.at(x, y), radius + 1.5, palette.text);
        surface.disc(plot.at(x, y), radius, fill);
    }
    let (circuit, rect) = (frame.circuit.clone(), plot.rect);
    let hint = move |[x, y]: Point| {
        let shares = [(x - rect.x) / rect.width, (y - rect.y) / rect.height];
        let values = outputs(circuit.activation.low(), shares);
        format!(
            "({}, {}): energy {}",
            decimal(values[0]),
            decimal(values[1]),
            decimal(circuit.energy(&values))
        )
    };
    surface.hint(rect, Box::new(hint));
}

/// The outputs at shares of the plane, from its top left.
fn outputs(low: f64, [x, y]: Point) -> Point {
    [x, 1.0 - y].map(|share| ((low + share * (1.0 - low)) * 100.0).round() / 100.0 + 0.0)
}

#[component]
pub fn PortraitPad() -> Html {
    let (analysis, enabled) =
        use_watch(|| (live::analysis::<Network>(), is_open("tools") && is_open("cue")));
    let curves = use_memo(analysis, |analysis| analysis.clone().and_then(Curves::of));
    let area: Rc<Cell<Rect>> = use_memo((), |()| Cell::default());
    let plane = area.clone();
    let painter = Painter::new(move |surface| {
        let Some(frame) = frame().filter(|frame| frame.circuit.neurons() == 2) else {
            return;
        };
        let axis = |title| Axis { title, low: frame.circuit.activation.low(), high: 1.0 };
        let bounds = surface.bounds();
        let plot =
            Plot::new(surface, bounds, axis("output of neuron 1"), axis("output of neuron 2"));
        plane.set(plot.rect);
        if let Some(curves) = &*curves {
            curves
                .analysis
                .portrait
                .iter()
                .for_each(|portrait| curves.paint(surface, plot.rect, portrait));
        }
        paint_path(surface, plot, &frame);
    });
    let ontouch = |(phase, at): (Phase, Point)| {
        let then = if phase == Phase::Up { Then::Play } else { Then::Wait };
        editor::edit().gesture("start").then(then).lab(|scene: &mut NetworkSettings| {
            scene.start_at(&outputs(scene.activation.low(), at));
        });
    };
    html!(<Pad label="The plane of the two outputs, with energy contours and the path of the run" {painter} {area} shape=1.05 {enabled} {ontouch} />)
}
