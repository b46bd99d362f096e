//! The space, the connections and the start.

use yew::prelude::*;

use super::{adjust, change};
use crate::labs::field::limits;
use crate::labs::field::model::kernel::Boundary;
use crate::labs::field::settings::{Cue, FieldSettings, Start};
use crate::math::grid::Grid;
use crate::runtime::json::Choice;
use crate::runtime::lab::Lab;
use crate::ui::shell::SeedField;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::widgets::{
    Button, Card, Changes, Control, Fold, Icon, NumberField, Segments, Select, Slider,
    Unrestricted, label_of, range_of,
};
use crate::ui::{browser, labs};

/// Each mode, and the example that it opens on.
const MODES: [(&str, &str); 3] =
    [("line", "field-line"), ("lattice", "field-lattice"), ("patterns", "field-spread")];

fn open_mode(index: usize) {
    let (mode, example) = MODES[index];
    if let Ok(example) = labs::all().example(example) {
        editor::open_mode(mode, example);
    }
}

fn resize(to: Grid) {
    editor::edit().then(Then::Play).try_lab(|scene: &mut FieldSettings| scene.resize(to));
}

#[component]
pub fn SpaceCard() -> Html {
    let scene = use_lab::<FieldSettings>();
    let (grid, side) = (scene.grid, limits::LATTICE_SIDE as f64);
    let chosen = MODES.iter().position(|&(mode, _)| mode == scene.mode()).unwrap_or(0);
    // A start that is given place by place changes with the size.
    let is_painted = matches!(scene.start, Start::Listed(_));
    html! {
        <Card part="space" title="Space">
            <Unrestricted><Segments label="Mode" options={&["Line", "Lattice", "Patterns"][..]} {chosen} onchange={open_mode} /></Unrestricted>
            if scene.is_line() {
                <Changes of="start" when={is_painted}>
                    <NumberField label="Places" value={grid.width as f64} min=1.0 max={range_of("size").1} onchange={|places: f64| resize(Grid::new(places as usize, 1))} />
                </Changes>
                <Control of="boundary" />
            } else {
                <Changes of="start" when={is_painted}>
                    <div class="row">
                        <NumberField label="Width" value={grid.width as f64} min=1.0 max={side} onchange={move |width: f64| resize(Grid::new(width as usize, grid.height))} />
                        <NumberField label="Height" value={grid.height as f64} min=2.0 max={side} onchange={move |height: f64| resize(Grid::new(grid.width, height as usize))} />
                    </div>
                </Changes>
                { Select::among(label_of("boundary"), &Boundary::NAMES[..2], scene.boundary, |to| change(|scene| scene.boundary = to)) }
            }
        </Card>
    }
}

#[component]
pub fn ConnectionsCard() -> Html {
    let patterns = use_lab::<FieldSettings>().patterns;
    html! {
        <Card part="connections" title="Connections">
            <Control of="coupling" />
            <Control of="kernel" />
            <Control of="range" />
            if patterns > 0 {
                <Slider
                    label={label_of("patterns")}
                    value={patterns as f64}
                    shown={patterns.to_string()}
                    min=1.0
                    max={range_of("patterns").1}
                    step=1.0
                    onchange={|patterns: f64| adjust("patterns", |scene| scene.set_patterns(patterns as usize))}
                />
            }
            <Fold title="Exact values">
                <Control of="coupling" label="Exact coupling" exact=true />
                <Control of="range" label="Exact range" exact=true />
            </Fold>
        </Card>
    }
}

fn start_at_random() {
    let edit = editor::edit().gesture("random").then(Then::Play);
    edit.lab(|scene: &mut FieldSettings| (scene.start, scene.cue) = (Start::Random, None));
    edit.scene(|scene| scene.seed = browser::new_seed());
}

fn clear() {
    let clear = |scene: &mut FieldSettings| (scene.start, scene.cue) = (Start::Uniform(0.0), None);
    editor::edit().then(Then::Wait).lab(clear);
}

#[component]
pub fn StartCard() -> Html {
    let scene = use_lab::<FieldSettings>();
    let cue = scene.cue.unwrap_or_default();
    let none = scene.cue.is_none().then(|| ("".into(), "None".into()));
    let patterns =
        (0..scene.patterns).map(|k| (k.to_string().into(), format!("Pattern {}", k + 1).into()));
    let options: Vec<(AttrValue, AttrValue)> = none.into_iter().chain(patterns).collect();
    let cued = scene.cue.map(|cue| cue.pattern.to_string()).unwrap_or_default();
    let set_cue = move |pattern: String| {
        change(|scene| scene.set_cue(Cue { pattern: pattern.parse().unwrap_or_default(), ..cue }));
    };

    html! {
        <Card part="start" title="Start">
            if scene.patterns > 0 {
                <Select label="Cue in the corner" {options} value={cued} onchange={set_cue} />
            }
            if scene.cue.is_some() {
                <Control of="cue.size" value={cue.size} onchange={move |size| adjust("cue", |scene| scene.cue = Some(Cue { size, ..cue }))} />
            }
            <div class="buttons even pairs">
                <Button label="Random" icon={Icon::DICE} hint="A new random start, with a new seed" onclick={|()| start_at_random()} />
                <Button label="Clear" icon={Icon::ERASE} hint="Zero everywhere, to paint on" onclick={|()| clear()} />
            </div>
            if scene.is_line() {
                <p class="help">{ "Drag across the upper plot to draw a profile of your own." }</p>
            }
            <Fold title="More settings">
                <Control of="duration" />
                <SeedField />
            </Fold>
        </Card>
    }
}
