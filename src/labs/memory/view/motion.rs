//! Networks that keep moving: sequences by `mixing`, and invariance by `transform`.

use yew::prelude::*;

use super::{adjust, change};
use crate::math::hopfield::run::Update;
use crate::math::hopfield::transform::Transform;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::hopfield::simulation::Memory;
use crate::ui::draw::cells::Board;
use crate::ui::state::editor::use_lab;
use crate::ui::state::live;
use crate::ui::widgets::{Card, Figure, Painter, Select, Slider, is_locked};
use crate::words::count;

const TRANSFORMS: [(&str, Transform); 5] = [
    ("Shifted right", Transform::Shift(1, 0)),
    ("Shifted down", Transform::Shift(0, 1)),
    ("Shifted diagonally", Transform::Shift(1, 1)),
    ("Turned", Transform::Rotate),
    ("Mirrored", Transform::Mirror),
];
const NONE: &str = "Off";
const SEQUENCE: &str = "As a sequence";
const AS_GIVEN: &str = "As the scene gives it";

/// A select whose options are their own values; `AS_GIVEN` is among them only while it is chosen.
fn select(
    label: &'static str,
    names: &[&'static str],
    value: &'static str,
    set: fn(&mut HopfieldSettings, &str),
) -> Html {
    let names = [NONE].iter().chain(names).chain((value == AS_GIVEN).then_some(&AS_GIVEN));
    let options: Vec<_> = names.map(|&name| (name.into(), name.into())).collect();
    html!(<Select {label} {options} {value} onchange={move |name: String| change(|scene| set(scene, &name))} />)
}

fn set_transform(scene: &mut HopfieldSettings, name: &str) {
    scene.transform =
        TRANSFORMS.iter().find(|(known, _)| *known == name).map(|&(_, transform)| transform);
    scene.displace = most_moves(scene).div_ceil(3);
    if scene.transform.is_some() && !is_locked("update") {
        scene.update = Update::Synchronous;
    }
}

fn set_mixing(scene: &mut HopfieldSettings, name: &str) {
    scene.mixing = (name == SEQUENCE).then(|| scene.sequence());
    if scene.mixing.is_some() && !is_locked("update") {
        scene.update = Update::Synchronous;
    }
}

/// How far the cue can usefully be moved.
fn most_moves(scene: &HopfieldSettings) -> u32 {
    match scene.transform {
        None => 0,
        Some(Transform::Mirror) => 1,
        Some(Transform::Rotate) => 3,
        Some(Transform::Shift(..)) => {
            (scene.grid.width.max(scene.grid.height) as u32 - 1).min(scene.max_sweeps)
        }
    }
}

#[component]
pub fn MotionCard() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let transform = scene.transform.map_or(NONE, |transform| {
        TRANSFORMS.iter().find(|(_, known)| *known == transform).map_or(AS_GIVEN, |(name, _)| name)
    });
    let mixing = scene
        .mixing
        .as_ref()
        .map_or(NONE, |mixing| if *mixing == scene.sequence() { SEQUENCE } else { AS_GIVEN });
    html! {
        if !scene.is_text() && !scene.gives_weights() {
            <Card part="motion" title="Motion" folded={transform == NONE && mixing == NONE}>
                { select("Recognise cues that are", &TRANSFORMS.map(|(name, _)| name), transform, set_transform) }
                if scene.transform.is_some() {
                    <Slider
                        label="Cue out of line by"
                        value={f64::from(scene.displace)}
                        shown={count(scene.displace, "move")}
                        max={f64::from(most_moves(&scene).max(scene.displace))}
                        step=1.0
                        onchange={|moves: f64| adjust("displace", |scene| scene.displace = moves as u32)}
                    />
                }
                { select("Mix the patterns", &[SEQUENCE], mixing, set_mixing) }
            </Card>
        }
    }
}

/// The same network without the transformation's connections, on the same cue.
#[component]
pub fn PlainNetwork() -> Html {
    let grid = use_lab::<HopfieldSettings>().grid;
    let painter = Painter::new(|surface| {
        let bounds = surface.bounds();
        if let Some((frame, plain)) =
            live::frame::<Memory>().and_then(|frame| Some((frame.clone(), frame.plain.clone()?)))
        {
            Board::new(frame.grid, plain).paint(surface, bounds);
        }
    });
    html!(<Figure label="The plain network on the same cue" class="board" shape={grid.width as f64 / grid.height as f64} live=true {painter} />)
}
