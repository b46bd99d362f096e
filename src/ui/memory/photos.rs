//! Turning dropped, pasted or picked pictures into patterns, with a preview.

use std::cell::Cell;
use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::model::grid::Grid;
use crate::model::memory::rules::Rule;
use crate::model::picture::{Conversion, Fit, Halftone};
use crate::scene::boltzmann::{BoltzmannScene, Mode};
use crate::scene::document::Scene;
use crate::scene::error::Result;
use crate::scene::labs::{InLab, Lab};
use crate::scene::limits;
use crate::scene::memory::{Cue, MemoryScene};
use crate::scene::pattern::{Pattern, Source};
use crate::scene::words::{count, grouped};
use crate::ui::browser;
use crate::ui::state::editor::{self, Then};
use crate::ui::state::files::{self, Photo};
use crate::ui::state::use_watch;
use crate::ui::widgets::{Button, Check, Dialog, Segments, Select, Thumbnail};

const SIDES: [usize; 6] = [32, 64, 128, 256, 512, 1024];
/// Those for a Boltzmann machine.
const LEARNED_SIDES: [usize; 5] = [16, 20, 28, 40, 64];
/// Photographs are hard to recognise on a coarser grid than this.
const FINE_ENOUGH: Grid = Grid::new(64, 64);

#[component]
pub fn PhotoDialog() -> Html {
    let open = use_watch(|| files::photos() != files::Photos::default());
    html!(if open { <Preview /> })
}

/// The scene that pictures can join, if the present one is such.
fn joinable(scene: &Scene) -> Option<&MemoryScene> {
    MemoryScene::of(&scene.lab).filter(|memory| memory.takes_pictures())
}

fn import(scene: &mut Scene, patterns: &[Pattern], grid: Grid, replace: bool) -> Result<()> {
    match BoltzmannScene::of_mut(&mut scene.lab) {
        Some(machine) if !replace => {
            machine.resize(grid, machine.hidden)?;
            return machine.add_patterns(patterns, grid).map(drop);
        }
        Some(_) => {
            *scene = scene.learning(grid, patterns);
            return Ok(());
        }
        None => {}
    }
    let mut memory = joinable(scene).cloned().unwrap_or_default();
    let grey = patterns.iter().any(|pattern| matches!(pattern.source, Source::Grey(_)));
    if replace {
        (memory.patterns, memory.cue) = (Vec::new(), Cue::Blank);
        // Pictures are too alike for Hebb's rule, and the old title no longer fits.
        (memory.learning.rule, memory.damage) = (Rule::Projection, 0.0);
        (memory.compare, memory.modern) = (Vec::new(), memory.modern && grey);
        *scene = Scene { seed: scene.seed, ..Scene::new(Lab::Memory(memory.clone())) };
    }
    if grey && !memory.modern {
        memory.make_modern();
    }
    memory.resize(grid)?;
    memory.cue = Cue::Pattern(memory.patterns.len());
    memory.append(patterns.iter().cloned());
    scene.lab = Lab::Memory(memory);
    Ok(())
}

/// The patterns made so far. They are made one at a time, so that the page stays responsive.
#[hook]
fn use_patterns(
    photos: Vec<Rc<Photo>>,
    grid: Grid,
    conversion: Conversion,
    grey: bool,
) -> Vec<Pattern> {
    let made = use_memo((grid, conversion, grey), |_| std::cell::RefCell::new(Vec::new()));
    let (render, patterns) = (use_force_update(), made.clone());
    use_effect_with((photos, grid, conversion, grey), move |(photos, ..)| {
        let (photos, wanted) = (photos.clone(), Rc::new(Cell::new(true)));
        let still_wanted = wanted.clone();
        spawn_local(async move {
            let done = patterns.borrow().len();
            for photo in &photos[done.min(photos.len())..] {
                browser::breathe().await;
                if !still_wanted.get() {
                    return;
                }
                let source = Source::of_picture(&photo.picture, grid, conversion, grey);
                patterns.borrow_mut().push(Pattern::new(&photo.name, source));
                render.force_update();
            }
        });
        move || wanted.set(false)
    });
    made.borrow().clone()
}

#[component]
fn Preview() -> Html {
    let (photos, scene) = (use_watch(files::photos), use_watch(editor::scene));
    let machine = BoltzmannScene::of(&scene.lab);
    let learning =
        machine.filter(|machine| machine.mode == Mode::Pictures).map(|machine| machine.grid);
    let present = joinable(&scene).map(|memory| memory.grid).or(learning);
    let (sides, least) =
        machine.map_or((&SIDES[..], FINE_ENOUGH), |_| (&LEARNED_SIDES, Grid::new(20, 20)));
    let chosen = use_state(|| present.filter(|grid| grid.len() >= least.len()).unwrap_or(least));
    let settings = use_state(Conversion::default);
    let keep_greys = use_state(|| joinable(&scene).is_some_and(|memory| memory.modern));
    let (conversion, grey) = (*settings, *keep_greys);
    let fits = |grid: &Grid| !grey || grid.len() <= limits::GREY_NEURONS;
    let grid = Some(*chosen).filter(fits).unwrap_or(FINE_ENOUGH);
    let patterns = use_patterns(photos.ready.clone(), grid, conversion, grey);
    let waiting = photos.pending + photos.ready.len().saturating_sub(patterns.len());

    let mut grids: Vec<Grid> =
        sides.iter().map(|&side| Grid::new(side, side)).chain(present).filter(fits).collect();
    grids.sort_by_key(|grid| (grid.len(), grid.width));
    grids.dedup();
    let key = |grid: Grid| format!("{}x{}", grid.width, grid.height);
    let option = |&option: &Grid| {
        let note = if Some(option) == present { " (as now)" } else { "" };
        (
            key(option).into(),
            format!("{} × {}{note}", grouped(option.width), grouped(option.height)).into(),
        )
    };
    let options: Vec<_> = grids.iter().map(option).collect();
    let resize = move |value: String| {
        chosen.set(grids.iter().copied().find(|&grid| key(grid) == value).unwrap_or(grid))
    };
    let convert = Callback::from(move |conversion| settings.set(conversion));
    let treat_greys = convert.reform(move |k: usize| {
        keep_greys.set(k == 2);
        Conversion {
            halftone: if k == 1 { Halftone::Dither } else { Halftone::Threshold },
            ..conversion
        }
    });
    let apply = |replace: bool| {
        let patterns = patterns.clone();
        move |()| {
            if editor::edit()
                .private()
                .then(Then::Play)
                .try_scene(|scene| import(scene, &patterns, grid, replace))
            {
                files::discard_photos();
            }
        }
    };
    let actions = html! {
        <>
            if present.is_some() {
                <Button label="Add" hint="Keep the stored patterns too" disabled={waiting > 0} onclick={apply(false)} />
            }
            <Button label="Replace all" class="primary" hint={machine.map_or(if grey { "Store only these, under the modern rule" } else { "Store only these, under the projection rule" }, |_| "Learn only these")} disabled={waiting > 0} onclick={apply(true)} />
        </>
    };
    let preview = |pattern: &Pattern| html!(<figure class="tile"><Thumbnail source={pattern.source.clone()} {grid} {grey} /><figcaption class="caption">{ &pattern.name }</figcaption></figure>);
    html! {
        <Dialog title="Pictures as patterns" onclose={|()| files::discard_photos()} {actions}>
            <div class="tiles large">{ for patterns.iter().map(preview) }</div>
            <p class="help" role="status">
                { if waiting > 0 { format!("{} to go…", count(waiting, "picture")) } else if grey { "Greys need the modern rule, which will be chosen. Nothing is uploaded.".to_owned() } else { "Dark becomes on. Nothing is uploaded.".to_owned() } }
            </p>
            { for photos.refused.iter().map(|reason| html!(<p class="notice error" role="alert">{ reason }</p>)) }
            <div class="buttons spread">
                <Segments
                    label="Greys"
                    options={&["Threshold", "Dither", "Keep greys"][..if machine.is_some() { 2 } else { 3 }]}
                    chosen={if grey { 2 } else { usize::from(conversion.halftone == Halftone::Dither) }}
                    onchange={treat_greys}
                />
                <Segments
                    label="Shape"
                    options={&["Whole picture", "Crop to fill"][..]}
                    chosen={usize::from(conversion.fit == Fit::Crop)}
                    onchange={convert.reform(move |k: usize| Conversion { fit: [Fit::Whole, Fit::Crop][k], ..conversion })}
                />
                <Select label="Grid" class="inline" {options} value={key(grid)} onchange={resize} />
                <Check label="Invert" checked={conversion.invert} onchange={convert.reform(move |invert| Conversion { invert, ..conversion })} />
            </div>
        </Dialog>
    }
}
