//! The panels of the continuous network: its grey picture, cue, beta and attention.

use std::rc::Rc;

use yew::prelude::*;

use super::settings::GridFields;
use super::{adjust, change, edit_cue, use_listed};
use crate::labs::memory::modern::Modern;
use crate::math::greys::{Greys, UNKNOWN};
use crate::runtime::hopfield::settings::{Clamp, Cue, HopfieldSettings};
use crate::runtime::lab::Lab;
use crate::runtime::protocol::Command;
use crate::ui::draw::cells::Board;
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Rect, Surface};
use crate::ui::recall::cue::slider;
use crate::ui::recall::painting::use_painting_with;
use crate::ui::shell::SeedField;
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{
    Button, Card, Control, Figure, Fold, PaintGrid, Painter, Part, Slider, Stroke, Thumbnail, Tool,
    is_locked,
};
use crate::words::{count, decimal, percent};

/// The slider's range, in powers of ten.
const DECADES: [f64; 2] = [-4.0, 2.0];
/// The pictures with most attention are listed by name.
const LEADERS: usize = 4;

/// What the grid shows now: the run's state, or a painted cue until the run has a frame.
pub fn board() -> Option<Board> {
    let whole = editor::scene();
    let scene = HopfieldSettings::of(&whole.lab).filter(|scene| scene.is_modern())?;
    let (greys, clamped) = match &scene.cue {
        Cue::Grey(cue) if scene.noise == 0.0 && !live::is_fresh() => {
            (cue.clone(), scene.clamp.cells(&cue.cells()))
        }
        _ => {
            let frame = live::frame::<Modern>().filter(|frame| frame.grid == scene.grid)?;
            (frame.greys.clone(), frame.clamped.clone())
        }
    };
    let board = Board::new(scene.grid, greys.cells());
    Some(Board { greys: Some(greys), clamped: Some(clamped), ..board })
}

/// The cue before its noise, with the cells in which `painted` differs from the grid.
fn painted_on_cue(scene: &HopfieldSettings, painted: &Greys) -> Greys {
    let (mut cue, frame) = (Rc::unwrap_or_clone(scene.grey_cue()), live::frame::<Modern>());
    let shown = frame.iter().flat_map(|frame| &frame.greys.0);
    for ((cell, &now), &before) in cue.0.iter_mut().zip(&painted.0).zip(shown) {
        if now != before {
            *cell = now;
        }
    }
    cue
}

/// What was on the grid, with the stroke, becomes the cue.
fn apply(stroke: &Stroke, scene: &mut HopfieldSettings) {
    let Board { grid, greys: Some(greys), clamped: Some(clamped), .. } = stroke.board() else {
        return;
    };
    if grid == scene.grid && (stroke.tool != Tool::Clamp || live::timeline().clock.step > 0) {
        if is_locked("noise") && scene.noise > 0.0 {
            scene.rewrite_grey_cue(painted_on_cue(scene, &greys));
        } else {
            scene.rewrite_grey_cue(Greys::clone(&greys));
            scene.noise = 0.0;
        }
    }
    if grid == scene.grid && stroke.tool == Tool::Clamp {
        scene.clamp = Clamp::of(clamped);
    }
}

#[component]
pub fn Stage() -> Html {
    let grid = use_lab::<HopfieldSettings>().grid;
    let painting = use_painting_with(&Tool::ALL[..4]);
    let onstroke = painting.onstroke(|stroke| edit_cue(|scene| apply(&stroke, scene)));
    html! {
        <>
            { painting.toolbar }
            <PaintGrid
                label={format!("A grey picture of {}, {} by {}", count(grid.len(), "neuron"), grid.width, grid.height)}
                {grid}
                board={|()| board()}
                tool={painting.tool}
                onbegin={painting.onbegin}
                {onstroke}
            />
            <ul class="legend" aria-label="Key to the grid">
                <li class="on">{ "+1" }</li>
                <li class="off">{ "−1" }</li>
                <li class="open">{ "unknown" }</li>
                <li class="clamped">{ "clamped" }</li>
            </ul>
            <BetaSlider />
        </>
    }
}

/// Each move of the slider shows where the run ends, so that a mixture can be watched sharpening.
#[component]
fn BetaSlider() -> Html {
    let beta = use_lab::<HopfieldSettings>().beta;
    let (power, shown) = (beta.log10(), decimal(beta));
    let onchange = |power: f64| {
        let beta = format!("{:.1e}", 10f64.powf(power)).parse().unwrap_or(1.0);
        adjust("beta", |scene| scene.beta = beta);
        live::send(Command::Finish);
    };
    let (min, max) = (DECADES[0].min(power.floor()), DECADES[1].max(power.ceil()));
    html! {
        <Part name="beta">
            <div class="beta">
                <span class="help" aria-hidden="true">{ "mixtures" }</span>
                <Slider label="Beta" value={power} {shown} {min} {max} step=0.05 {onchange} />
                <span class="help" aria-hidden="true">{ "exact" }</span>
            </div>
        </Part>
    }
}

#[component]
pub fn CueCard() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let (noise, clamped) = (scene.noise, scene.clamp != Clamp::None);
    let rewrite = |label: &'static str, hint: &'static str, level: fn(i8, bool) -> i8| {
        let edit = move |scene: &mut HopfieldSettings| {
            let cue = scene.grey_cue();
            let cells = cue.0.iter().enumerate();
            scene.rewrite_grey_cue(Greys(
                cells.map(|(i, &old)| level(old, 2 * i >= cue.len())).collect(),
            ));
        };
        html!(<Button {label} {hint} onclick={move |()| edit_cue(edit)} />)
    };
    let (label, clamp) =
        if clamped { ("Unclamp", Clamp::None) } else { ("Clamp all", Clamp::Known) };
    html! {
        <Card part="cue" title="Cue" aside={html!("where the run starts")}>
            { slider(noise, "of the range", |noise| adjust("noise", |scene| scene.noise = noise)) }
            <div class="buttons even">
                { rewrite("Blank half", "Make the lower half unknown", |level, lower| if lower { UNKNOWN } else { level }) }
                { rewrite("Invert", "Swap light and dark", |level, _| level.wrapping_neg()) }
                <Button {label} onclick={move |()| change(|scene| scene.clamp = clamp.clone())} />
            </div>
        </Card>
    }
}

#[component]
pub fn SettingsCard() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    html! {
        <Card part="settings" title="Network" aside={html!(count(scene.grid.len(), "neuron"))}>
            <GridFields />
            <Fold title="More settings">
                <Control of="max_sweeps" label="Most updates" />
                <SeedField />
                <Control of="normalize" label="Allow for contrast" />
                <p class="help">{ "Without it, the plain dot product is used, so pictures of strong contrast get most of the attention." }</p>
            </Fold>
        </Card>
    }
}

fn share(attention: f64) -> String {
    if (0.0005..0.0995).contains(&attention) {
        format!("{:.1}%", 100.0 * attention)
    } else {
        percent(attention)
    }
}

fn paint_attention(surface: &mut dyn Surface, attention: &[f64], labels: Vec<String>) {
    let (palette, bounds) = (surface.palette(), surface.bounds());
    let most = attention.iter().copied().fold(0.0, f64::max);
    let x = Axis { title: "picture", low: 0.5, high: attention.len() as f64 + 0.5 };
    let y = Axis { title: "attention, %", low: 0.0, high: (200.0 * most).clamp(1.0, 100.0) };
    let plot = Plot::new(surface, bounds, x, y);
    let width = (plot.rect.width / attention.len() as f64 * 0.75).max(1.5);
    for (k, &part) in attention.iter().enumerate() {
        let [x, top] = plot.at(k as f64 + 1.0, 100.0 * part);
        surface
            .rect(Rect::new(x - width / 2.0, top, width, plot.rect.bottom() - top), palette.accent);
    }
    let attention = attention.to_vec();
    surface.hint(
        plot.rect,
        Box::new(move |point| {
            let k = ((plot.x_of(point) - 0.5) as usize).min(labels.len() - 1);
            format!("{}: {}", labels[k], share(attention[k]))
        }),
    );
}

#[component]
pub fn Attention() -> Html {
    let scene = use_listed();
    let count = scene.patterns.len();
    let frame = use_watch(live::frame::<Modern>).filter(|frame| frame.attention.len() == count);
    let attention = frame.map(|frame| frame.attention.clone()).unwrap_or_default();
    let mut leaders: Vec<usize> = Vec::new();
    for _ in 0..LEADERS {
        let others = (0..attention.len()).rev().filter(|k| !leaders.contains(k));
        let next = others.max_by(|&a, &b| attention[a].total_cmp(&attention[b]));
        leaders.extend(next);
    }
    let leader = |&k: &usize| {
        html! {
            <li class="shares">
                <Thumbnail source={scene.patterns[k].source.clone()} grid={scene.grid} grey=true />
                <span class="caption">{ scene.label(k) }</span>
                <progress class="share" aria-hidden="true" max="1" value={format!("{:.4}", attention[k])} />
                <b>{ share(attention[k]) }</b>
            </li>
        }
    };
    let list = html!(<ol class="leaders" aria-label="Most attention">{ for leaders.iter().map(leader) }</ol>);
    let named = scene.clone();
    let painter = Painter::new(move |surface| {
        if !attention.is_empty() {
            paint_attention(surface, &attention, (0..count).map(|k| named.label(k)).collect());
        }
    });
    html! {
        if count > 0 {
            <Card part="attention" title="Attention" aside={html!("adds up to 100%")}>
                { list }
                <Figure label="The attention on each picture" class="plot" {painter} />
            </Card>
        }
    }
}
