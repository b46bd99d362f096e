//! The valleys of a network of two-state neurons and the passes between them, seen from the side.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use super::edits::is_open;
use super::states::{Chart, nearest, present, start_in, use_chart};
use crate::labs::network::model::atlas::Code;
use crate::ui::draw::ground::{ball, height_color, tag, tag_width};
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Align, Pen, Point, Surface, Type, text_width};
use crate::ui::state::use_watch;
use crate::ui::widgets::{Figure, Painter, Part, locate};
use crate::words::{count, decimal};

/// The ground is painted in this many bands, and its outline has this many pieces to a flip.
const BANDS: u32 = 12;
const PIECES: u32 = 12;

fn energies(chart: &Chart) -> Vec<f64> {
    chart.profile.path.iter().map(|&code| chart.atlas.entry(code).energy).collect()
}

/// The highest place between each valley and the next, where that is above both.
fn passes(chart: &Chart) -> Vec<usize> {
    let energy = energies(chart);
    let pass = |ends: &[usize]| {
        let top =
            (ends[0]..ends[1]).reduce(|top, at| if energy[at] > energy[top] { at } else { top })?;
        (energy[top] > energy[ends[0]].max(energy[ends[1]])).then_some(top)
    };
    chart.profile.valleys.windows(2).filter_map(pass).collect()
}

/// A smooth line through evenly spaced points, which never overshoots them.
fn outline(points: &[Point]) -> Vec<Point> {
    let slope = |at: usize| {
        let before = points[at][1] - points[at.saturating_sub(1)][1];
        let after = points[(at + 1).min(points.len() - 1)][1] - points[at][1];
        if before * after > 0.0 { 2.0 * before * after / (before + after) } else { 0.0 }
    };
    let piece = |at: usize, t: f64| {
        let ([x, y], [far_x, far_y]) = (points[at], points[at + 1]);
        let bend = t * (1.0 - t) * ((1.0 - t) * slope(at) - t * slope(at + 1));
        [x + t * (far_x - x), y + t * t * (3.0 - 2.0 * t) * (far_y - y) + bend]
    };
    let shares = || (0..=PIECES).map(|k| f64::from(k) / f64::from(PIECES));
    (1..points.len()).flat_map(|at| shares().map(move |t| piece(at - 1, t))).collect()
}

/// Returns where each state of the path is.
fn paint(surface: &mut dyn Surface, chart: &Chart, present: Option<Code>) -> Vec<Point> {
    let (palette, profile, energy) = (surface.palette(), &chart.profile, energies(chart));
    let now = present.map(|code| chart.atlas.entry(code).energy);
    let span = Axis::around("energy", energy.iter().copied().chain(now));
    let room = span.high - span.low;
    let upright = Axis { low: span.low - 0.24 * room, high: span.high + 0.08 * room, ..span };
    let along = Axis {
        title: "one flip from each dot to the next",
        low: 0.0,
        high: (energy.len() - 1).max(1) as f64,
    };
    let bounds = surface.bounds();
    let plot = Plot::without_x_ticks(surface, bounds, along, upright);
    let places: Vec<Point> = (0..energy.len()).map(|at| plot.at(at as f64, energy[at])).collect();
    let (line, foot) = (outline(&places), plot.rect.bottom());
    for band in (0..BANDS).rev() {
        let share = f64::from(band + 1) / f64::from(BANDS);
        let top = plot.at(0.0, span.low + share * room)[1];
        let cut = line.iter().map(|&[x, y]| [x, y.max(top)]);
        let corners: Vec<Point> =
            cut.chain([[plot.rect.right(), foot], [plot.rect.x, foot]]).collect();
        surface.polygon(&corners, height_color(&palette, 0.08 + 0.85 * share));
    }
    surface.line(&line, Pen::new(palette.text, 1.6));
    surface.discs(&places, 3.6, palette.text);
    surface.discs(&places, 2.2, palette.surface);
    let inside = |[x, y]: Point, text: &str| {
        let half = tag_width(text) / 2.0;
        [x.max(plot.rect.x + half).min(plot.rect.right() - half), y]
    };
    let gaps = profile.valleys.windows(2).map(|pair| places[pair[1]][0] - places[pair[0]][0]);
    let share = gaps.fold(plot.rect.width, f64::min);
    for at in passes(chart) {
        let text = format!("pass {}", decimal(energy[at]));
        let text = if text_width(&text) + 20.0 < share { text } else { decimal(energy[at]) };
        surface.text(
            [places[at][0], places[at][1] - 13.0],
            &text,
            Type::new(palette.text, Align::Middle),
        );
    }
    for &at in &profile.valleys {
        let ([x, y], state) = (places[at], chart.text(profile.path[at]));
        let lines = [state, format!("E = {}", decimal(energy[at]))];
        let fitting = lines.into_iter().filter(|text| tag_width(text) + 4.0 < share);
        let mut lines: Vec<String> = fitting.collect();
        lines.extend(lines.is_empty().then(|| decimal(energy[at])));
        for (row, text) in lines.iter().enumerate() {
            let at = inside([x, y + 17.0 + 18.0 * row as f64], text);
            tag(surface, at, text, palette.surface, palette.text);
        }
    }
    if let Some((code, now)) = present.zip(now) {
        // A state that is off the path is drawn at its own energy, over the most similar state on it.
        let gap =
            |&at: &usize| ((profile.path[at] ^ code).count_ones(), !profile.valleys.contains(&at));
        let [x, ground] = places[(0..places.len()).min_by_key(gap).unwrap_or(0)];
        let y = plot.at(0.0, now)[1];
        surface.line(&[[x, y], [x, ground]], Pen::new(palette.flip, 1.5).dashed());
        ball(surface, [x, y - 8.0], 8.0);
    }
    places
}

fn description(chart: &Chart) -> String {
    let (path, energy, passes) = (&chart.profile.path, energies(chart), passes(chart));
    let about = |at: usize| {
        let is_valley = chart.profile.valleys.contains(&at);
        let kind = if is_valley { "valley" } else { "pass" };
        (is_valley || passes.contains(&at))
            .then(|| format!("{kind} {} at energy {}", chart.text(path[at]), decimal(energy[at])))
    };
    format!(
        "Valleys and passes: {}",
        (0..path.len()).filter_map(about).collect::<Vec<_>>().join("; ")
    )
}

#[component]
pub fn Valleys() -> Html {
    let ((chart, stale), present) = (use_chart(), use_watch(present));
    let (node, drawn) =
        (use_node_ref(), use_memo((), |()| RefCell::<Vec<(Code, Point)>>::default()));
    let label = chart.as_ref().map_or_else(|| "Valleys and passes".to_owned(), description);
    let counted =
        chart.as_ref().map(|chart| match (chart.profile.valleys.len(), chart.profile.count) {
            (shown, all) if shown < all => {
                format!("It shows {shown} of the {}. ", count(all, "valley"))
            }
            (_, all) => format!("This network has {}. ", count(all, "valley")),
        });
    let states = drawn.clone();
    let painter = Painter::new(move |surface| {
        let Some(chart) = chart.clone() else {
            return;
        };
        let places = paint(surface, &chart, present);
        states.replace(chart.profile.path.iter().copied().zip(places).collect());
        let states = Rc::clone(&states);
        let hint = move |point| {
            nearest(states.borrow().iter().copied(), point).map(|code| chart.about(code))
        };
        surface.hint(surface.bounds(), Box::new(move |point| hint(point).unwrap_or_default()));
    });
    let picture = node.clone();
    let onclick = move |event: MouseEvent| {
        let code = nearest(drawn.borrow().iter().copied(), locate(&event, &picture).0);
        code.into_iter().for_each(start_in);
    };
    html! {
        <Part name="landscape">
            <div class="valleys">
                <div ref={node} class="pickable" aria-busy={stale.to_string()} {onclick}>
                    <Figure {label} class="profile" {painter} />
                </div>
                <p class="help">
                    { counted }
                    { "A valley is a state that no single flip lowers. A pass is the top of the lowest way to the next valley." }
                    { is_open("cue").then_some(" Click a state to start there.") }
                </p>
            </div>
        </Part>
    }
}
