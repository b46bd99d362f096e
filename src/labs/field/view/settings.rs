//! The space, the connections and the start.

use yew::prelude::*;

use super::{adjust, change};
use crate::labs::field::limits;
use crate::labs::field::model::kernel::{Boundary, Kernel, Shape};
use crate::labs::field::settings::{Cue, FieldSettings, Start};
use crate::math::grid::Grid;
use crate::runtime::json::Choice;
use crate::ui::browser;
use crate::ui::shell::SeedField;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::widgets::{
    Button, Card, Fold, Icon, NumberField, Part, Segments, Select, Slider, Unrestricted,
};
use crate::words::{decimal, percent};

const MODES: &[&str] = &["Line", "Lattice", "Patterns"];

fn mode(scene: &FieldSettings) -> usize {
    usize::from(!scene.is_line()) + usize::from(scene.patterns > 0)
}

/// Each mode opens on settings that suit it. The title and notes were about the last one.
fn set_mode(to: usize) {
    let boxed = |range| Kernel { shape: Shape::Box, range };
    let mut fresh = FieldSettings::default();
    match to {
        0 => fresh.kernel = boxed(4.0),
        1 => fresh.grid = Grid::new(128, 128),
        _ => {
            (fresh.grid, fresh.kernel, fresh.boundary) =
                (Grid::new(96, 96), boxed(6.0), Boundary::Reflecting);
            (fresh.patterns, fresh.duration) = (3, 30.0);
            fresh.set_cue(Cue::default());
        }
    }
    if to != mode(&editor::lab()) {
        let edit = editor::edit().gesture("mode").then(Then::Play);
        edit.lab(|scene: &mut FieldSettings| *scene = fresh);
        edit.scene(|scene| (scene.title, scene.notes) = Default::default());
    }
}

fn resize(to: Grid) {
    editor::edit().then(Then::Play).try_lab(|scene: &mut FieldSettings| scene.resize(to));
}

#[component]
pub fn SpaceCard() -> Html {
    let scene = use_lab::<FieldSettings>();
    let (grid, side) = (scene.grid, limits::LATTICE_SIDE as f64);
    let described = |&(name, boundary): &(&'static str, Boundary)| {
        let label = match boundary {
            Boundary::Periodic => "Periodic: the edges join",
            Boundary::Reflecting => "Reflecting edges",
            Boundary::Odd if scene.is_line() => "Odd about the origin",
            Boundary::Odd => return None,
        };
        Some((name.into(), label.into()))
    };
    let options: Vec<(AttrValue, AttrValue)> =
        Boundary::NAMES.iter().filter_map(described).collect();
    let set_boundary =
        |name: String| change(|scene| scene.boundary = Boundary::named(&name).unwrap_or_default());
    html! {
        <Card part="space" title="Space">
            <Unrestricted><Segments label="Mode" options={MODES} chosen={mode(&scene)} onchange={set_mode} /></Unrestricted>
            if scene.is_line() {
                <NumberField label="Places" value={grid.width as f64} min=1.0 max={limits::LINE_PLACES as f64} onchange={|places: f64| resize(Grid::new(places as usize, 1))} />
            } else {
                <div class="row">
                    <NumberField label="Width" value={grid.width as f64} min=1.0 max={side} onchange={move |width: f64| resize(Grid::new(width as usize, grid.height))} />
                    <NumberField label="Height" value={grid.height as f64} min=2.0 max={side} onchange={move |height: f64| resize(Grid::new(grid.width, height as usize))} />
                </div>
            }
            <Select label="Boundary" {options} value={scene.boundary.name()} onchange={set_boundary} />
        </Card>
    }
}

#[component]
pub fn ConnectionsCard() -> Html {
    let scene = use_lab::<FieldSettings>();
    let (coupling, Kernel { shape, range }) = (scene.coupling, scene.kernel);
    let shape_name = |shape| match shape {
        Shape::Box => "Box: all within range alike",
        Shape::Gaussian => "Gaussian: σ is the range",
    };
    html! {
        <Card part="connections" title="Connections">
            <Part name="coupling">
                <Slider
                    label="Coupling K"
                    value={coupling}
                    shown={format!("{} (T = {})", decimal(coupling), decimal(1.0 / coupling))}
                    min=0.5
                    max={coupling.max(4.0)}
                    step=0.01
                    onchange={|coupling| adjust("coupling", |scene| scene.coupling = coupling)}
                />
            </Part>
            { Select::choice("Kernel", shape, shape_name, |shape| change(|scene| scene.kernel.shape = shape)) }
            <Slider label="Range" value={range} shown={decimal(range)} min=0.5 max={range.max(20.0)} step=0.5 onchange={|range| adjust("range", |scene| scene.kernel.range = range)} />
            if scene.patterns > 0 {
                <Slider
                    label="Stored patterns"
                    value={scene.patterns as f64}
                    shown={scene.patterns.to_string()}
                    min=1.0
                    max={limits::FIELD_PATTERNS as f64}
                    step=1.0
                    onchange={|patterns: f64| adjust("patterns", |scene| scene.set_patterns(patterns as usize))}
                />
            }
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
    let (least, most) = limits::COUPLING.into_inner();
    html! {
        <Card part="start" title="Start">
            if scene.patterns > 0 {
                <Select label="Cue in the corner" {options} value={cued} onchange={set_cue} />
            }
            if scene.cue.is_some() {
                <Slider label="Size of the cue" value={cue.size} shown={format!("{} of each side", percent(cue.size))} max=1.0 step=0.01 onchange={move |size| adjust("cue", |scene| scene.cue = Some(Cue { size, ..cue }))} />
            }
            <div class="buttons even pairs">
                <Button label="Random" icon={Icon::DICE} hint="A new random start, with a new seed" onclick={|()| start_at_random()} />
                <Button label="Clear" icon={Icon::ERASE} hint="Zero everywhere, to paint on" onclick={|()| clear()} />
            </div>
            if scene.is_line() {
                <p class="help">{ "Drag across the upper plot to draw a profile of your own." }</p>
            }
            <Fold title="More settings">
                <NumberField label="Duration in sweeps" value={scene.duration} min=0.0 max={limits::DURATION} whole=false onchange={|duration| change(|scene| scene.duration = duration)} />
                <Part name="connections"><Part name="coupling">
                    <NumberField label="Exact coupling" value={scene.coupling} min={least} max={most} whole=false onchange={|coupling| change(|scene| scene.coupling = coupling)} />
                </Part></Part>
                <SeedField />
            </Fold>
        </Card>
    }
}
