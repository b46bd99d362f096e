//! The histogram of states, and the curves over time.

use yew::prelude::*;

use super::frame;
use crate::labs::boltzmann::model::general::written;
use crate::labs::boltzmann::settings::BoltzmannSettings;
use crate::labs::boltzmann::simulation::frame::{Frame, Histogram};
use crate::ui::draw::legend::{Key, legend};
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Align, Overlay, Pen, Point, Rect, Surface, Type, text_width};
use crate::ui::draw::timeline::so_far;
use crate::ui::state::editor::use_lab;
use crate::ui::state::live;
use crate::ui::widgets::{Card, Figure, MeasureNow, Painter};
use crate::words::{decimal, grouped};

/// `names` are those of the bars, and of the marks that they should reach.
fn paint_histogram(surface: &mut dyn Surface, histogram: &Histogram, names: [&'static str; 2]) {
    let (palette, bounds, Histogram { visible, bars }) =
        (surface.palette(), surface.bounds(), histogram.clone());
    let (fill, mark) = (palette.accent.mix(palette.surface, 0.25), Pen::new(palette.text, 2.0));
    let keys = [(Key::Fill(fill), names[0].to_owned()), (Key::Line(mark), names[1].to_owned())];
    let bounds = legend(surface, bounds, &keys);
    // The scale follows what is wanted, so that it holds still.
    let high = (125.0 * f64::from(bars.iter().fold(0.0, |high, bar| bar.2.max(high)))).min(100.0);
    let title = match bars.len() < 1 << visible {
        true => format!("{} of the {} states", bars.len(), grouped(1 << visible)),
        false => format!("the {} states of the visible neurons", bars.len()),
    };
    let x = Axis { title: &title, low: 0.0, high: bars.len() as f64 };
    let plot =
        Plot::without_x_ticks(surface, bounds, x, Axis { title: "share, %", low: 0.0, high });
    let (room, mut taken) = (plot.rect.width / bars.len() as f64, f64::MIN);
    let text = move |state| written(state, visible).replace('-', "−");
    for (k, &(state, found, wanted)) in bars.iter().enumerate() {
        let [found, wanted] = [found, wanted]
            .map(|share| plot.at(k as f64 + 0.5, (100.0 * f64::from(share)).min(high)));
        let ([x, top], half) = (found, (0.38 * room).clamp(1.0, 24.0));
        if plot.rect.bottom() - top >= 0.5 {
            surface.rect(Rect::new(x - half, top, 2.0 * half, plot.rect.bottom() - top), fill);
        }
        let height = (plot.rect.bottom() - wanted[1]) / plot.rect.height;
        if height > 0.004 {
            surface.line(&[[x - half - 0.5, wanted[1]], [x + half + 0.5, wanted[1]]], mark);
        }
        // Where not all names fit, the tall bars have theirs.
        let width = 1.15 * text_width(&text(state)) + 4.0;
        let at = x.min(bounds.right() - width / 2.0);
        if (room >= width || height > 0.4) && at - width / 2.0 >= taken - 0.5 {
            surface.text(
                [at, plot.rect.bottom() + 11.0],
                &text(state),
                Type::new(palette.muted, Align::Middle),
            );
            taken = at + width / 2.0;
        }
    }
    let hint = move |point| {
        let (state, found, wanted) = bars[(plot.x_of(point) as usize).min(bars.len() - 1)];
        let [found, wanted] = [found, wanted].map(|share| decimal(100.0 * f64::from(share)));
        format!("{}: {} {found}%, {} {wanted}%", text(state), names[0], names[1])
    };
    surface.hint(plot.rect, Box::new(hint));
}

#[component]
pub fn States() -> Html {
    let painter = Painter::new(|surface| match frame().as_deref() {
        Some(Frame::Sampling(frame)) => {
            paint_histogram(surface, &frame.histogram, ["visited", "exact"])
        }
        Some(Frame::Learning(frame)) => {
            paint_histogram(surface, &frame.histogram, ["machine", "data"])
        }
        _ => {}
    });
    html!(<Figure label="The share of each state of the visible neurons, beside the share that it should have" class="shares" live=true {painter} />)
}

fn series(measure: usize) -> Vec<Point> {
    so_far(&live::timeline(), measure)
}

/// Curves from time 0 to `x.high` or to their end, with a key if there are several. The y axis
/// takes in `floor`.
fn paint_curves(
    surface: &mut dyn Surface,
    x: Axis,
    (title, floor): (&str, f64),
    curves: Vec<(&'static str, Pen, Vec<Point>)>,
) {
    let keys: Vec<_> =
        curves.iter().map(|(name, pen, _)| (Key::Line(*pen), (*name).to_owned())).collect();
    let bounds = surface.bounds().inset([0.0, 8.0, 0.0, 0.0]);
    let bounds = if keys.len() > 1 { legend(surface, bounds, &keys) } else { bounds };
    let points = || curves.iter().flat_map(|(.., points)| points);
    let x = Axis { high: points().fold(x.high.max(1.0), |high, point| high.max(point[0])), ..x };
    let y = Axis::around(title, points().map(|point| point[1]).chain([floor]));
    let plot = Plot::new(surface, bounds, x, if floor == 0.0 { Axis { low: 0.0, ..y } } else { y });
    for (_, pen, points) in curves.iter().rev() {
        plot.line(surface, points.iter().copied(), *pen);
    }
    if let Some((pen, [x, y])) = curves
        .first()
        .filter(|_| surface.shows(Overlay::Cursor))
        .and_then(|(_, pen, points)| Some((pen, *points.last()?)))
    {
        surface.disc(plot.at(x, y), 3.5, pen.color);
    }
    let hint = move |at| {
        let value = |(name, _, points): &(&str, Pen, Vec<Point>)| {
            let [_, y] = points.iter().find(|point| point[0] >= plot.x_of(at)).or(points.last())?;
            Some(format!("{name} {}", decimal(*y)))
        };
        Vec::from_iter(curves.iter().filter_map(value)).join(", ")
    };
    surface.hint(plot.rect, Box::new(hint));
}

fn time(title: &str, high: u64) -> Axis<'_> {
    Axis { title, low: 0.0, high: high as f64 }
}

#[component]
pub fn Energy() -> Html {
    let cooling = use_lab::<BoltzmannSettings>().schedule.cooling_sweeps();
    let painter = Painter::new(move |surface| {
        let frame = frame();
        let Some(Frame::Sampling(frame)) = frame.as_deref() else {
            return;
        };
        let (palette, lowest, energy) = (surface.palette(), frame.lowest_energy, series(0));
        let end = energy.last().map_or(0.0, |last| last[0]).max(cooling.max(1) as f64);
        let curves = vec![
            ("machine", Pen::new(palette.accent, 1.3), energy),
            ("descent", Pen::new(palette.negative, 2.2).dashed(), series(1)),
            ("lowest", Pen::new(palette.muted, 1.0), vec![[0.0, lowest], [end, lowest]]),
        ];
        paint_curves(surface, time("sweeps", cooling), ("energy", lowest - 1e-9), curves);
    });
    let cooled = Painter::new(move |surface| {
        let curve = ("temperature", Pen::new(surface.palette().accent, 2.0), series(2));
        paint_curves(surface, time("sweeps", cooling), ("temperature", 0.0), vec![curve]);
    });
    html! {
        <Card part="energy" title="Energy" aside={html!(<MeasureNow measure=0 />)}>
            <Figure label="The energy over time, beside that of plain descent and the lowest of all" class="curves" live=true {painter} />
            if cooling > 0 {
                <Figure label="The temperature over time" class="plot" live=true painter={cooled} />
            }
        </Card>
    }
}

#[component]
pub fn Distance() -> Html {
    let schedule = use_lab::<BoltzmannSettings>().schedule;
    let painter = Painter::new(move |surface| {
        let mut points = series(3);
        points.retain(|point| point[0] > schedule.cooling_sweeps() as f64);
        let curve = ("total variation", Pen::new(surface.palette().accent, 2.0), points);
        paint_curves(surface, time("sweeps", 0), ("total variation", 0.0), vec![curve]);
    });
    html! {
        if schedule.sweeps > 0 {
            <Card part="distance" title="Distance from exact" aside={html!(<MeasureNow measure=3 />)}>
                <Figure label="The total variation between the visited states and the exact distribution, over time" class="curves" live=true {painter} />
                <p class="help">{ "The total variation is half the sum of the differences between the bars and their marks. A state’s exact share is proportional to exp(−E / T)." }</p>
            </Card>
        }
    }
}

#[component]
pub fn Divergence() -> Html {
    let epochs = use_lab::<BoltzmannSettings>().training.epochs;
    let painter = Painter::new(move |surface| {
        let curve = ("divergence", Pen::new(surface.palette().accent, 1.5), series(0));
        paint_curves(surface, time("epochs", epochs), ("nats", 0.0), vec![curve]);
    });
    html! {
        <Card part="curve" title="Divergence from the data" aside={html!(<MeasureNow measure=0 />)}>
            <Figure label="The divergence from the data over time" class="curves" live=true {painter} />
            <p class="help">{ "The divergence is summed exactly over all states. It is 0 when the free machine gives each pattern its share of the data." }</p>
        </Card>
    }
}

#[component]
pub fn Errors() -> Html {
    let epochs = use_lab::<BoltzmannSettings>().training.epochs;
    let painter = Painter::new(move |surface| {
        let percentages = |measure| {
            let training = series(measure).into_iter().filter(|point| point[0] <= epochs as f64);
            training.map(|[epoch, share]| [epoch, 100.0 * share]).collect()
        };
        let palette = surface.palette();
        let mut curves = vec![("training", Pen::new(palette.accent, 2.0), percentages(0))];
        if matches!(frame().as_deref(), Some(Frame::Pictures(frame)) if frame.split[1] > 0) {
            curves.push(("unseen", Pen::new(palette.negative, 2.0).dashed(), percentages(1)));
        }
        paint_curves(surface, time("epochs", epochs), ("cells wrong, %", 0.0), curves);
    });
    html! {
        if epochs > 0 {
            <Card part="curve" title="Reconstruction error" aside={html!(<MeasureNow measure=1 is_share=true />)}>
                <Figure label="The reconstruction error over the epochs" class="curves" live=true {painter} />
            </Card>
        }
    }
}
