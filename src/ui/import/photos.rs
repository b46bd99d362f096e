//! Turning dropped, pasted or picked pictures into patterns, with a preview.

use std::cell::Cell;
use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::images;
use crate::limits;
use crate::math::grid::Grid;
use crate::math::picture::{Conversion, Fit, Halftone, Picture};
use crate::runtime::import::{Cues, Data, Photo, Pictures};
use crate::runtime::pattern::Pattern;
use crate::runtime::scene::Scene;
use crate::ui::browser;
use crate::ui::labs;
use crate::ui::state::editor::{self, Then};
use crate::ui::state::{notice, use_watch};
use crate::ui::widgets::{Button, Check, Dialog, Segments, Select, Thumbnail};
use crate::words::{count, grouped};

/// How the present lab takes photographs, or else the first lab that does, as if it were empty.
fn options(scene: &Scene) -> Pictures {
    let elsewhere = || labs::all().entries().find_map(|lab| (lab.defaults)().picture_options());
    let options =
        scene.lab.picture_options().or_else(|| Some(Pictures { grid: None, ..elsewhere()? }));
    options.expect("some lab takes photographs")
}

/// Adding changes the present piece of work, and replacing starts a new one.
fn accept(data: &Data, replace: bool) {
    let edit = editor::edit().private().then(Then::Play);
    let is_done = if replace {
        let (labs, present) = (labs::all(), editor::scene());
        let scene = labs.open_over(&present, data).unwrap_or_else(|| labs.open(data));
        match scene.and_then(|scene| scene.check().map(|()| scene)) {
            Ok(scene) => edit.try_replace(scene),
            Err(error) => return notice::error(present.labelled(error)),
        }
    } else {
        edit.try_scene(|scene| data.add_to(scene).map(drop))
    };
    if is_done {
        images::discard_photos();
    }
}

/// The size of the pictures, if all have the same and it is no larger than `largest`.
fn own_grid(photos: &[Rc<Photo>], largest: Grid) -> Option<Grid> {
    let size = photos.first()?.picture.size();
    let fits = size.width <= largest.width && size.height <= largest.height;
    (fits && photos.iter().all(|photo| photo.picture.size() == size)).then_some(size)
}

/// Whether the scene's lab takes a picture as its cue.
fn takes_cues(scene: &Scene) -> bool {
    let picture = Picture::from_rgba(Grid::new(1, 1), &[255; 4]);
    let photo = Rc::new(Photo { name: String::new(), picture });
    Data::Cues(Cues::Photos(vec![photo], Conversion::default())).add_to(&mut scene.clone()).is_ok()
}

#[component]
pub fn PhotoDialog() -> Html {
    let open = use_watch(|| images::photos() != images::Photos::default());
    html!(if open { <Preview /> })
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
                patterns.borrow_mut().push(photo.pattern(grid, conversion, grey));
                render.force_update();
            }
        });
        move || wanted.set(false)
    });
    made.borrow().clone()
}

#[component]
fn Preview() -> Html {
    let (photos, scene) = (use_watch(images::photos), use_watch(editor::scene));
    let Pictures { grid: present, sides, fine_enough, greys, replacing } = options(&scene);
    let least = Grid::new(fine_enough, fine_enough);
    let (chosen, own) = (use_state(|| None), own_grid(&photos.ready, least));
    let suggested = own.or(present.filter(|grid| grid.len() >= least.len()));
    let takes_cues = *use_memo(scene.clone(), |scene| takes_cues(scene));
    let settings = use_state(Conversion::default);
    let keep_greys = use_state(|| greys == Some(true));
    let (conversion, grey) = (*settings, *keep_greys);
    let fits = |grid: &Grid| !grey || grid.len() <= limits::GREY_NEURONS;
    let chosen_grid = *chosen;
    let grid = chosen_grid.or(suggested).filter(fits).unwrap_or(least);
    let patterns = use_patterns(photos.ready.clone(), grid, conversion, grey);
    let waiting = photos.pending + photos.ready.len().saturating_sub(patterns.len());

    let mut grids: Vec<Grid> = sides
        .iter()
        .map(|&side| Grid::new(side, side))
        .chain(present)
        .chain(own)
        .filter(fits)
        .collect();
    grids.sort_by_key(|grid| (grid.len(), grid.width));
    grids.dedup();
    let key = |grid: Grid| format!("{}x{}", grid.width, grid.height);
    let option = |&option: &Grid| {
        let note = match Some(option) {
            it if it == present => " (as now)",
            it if it == own => " (their own)",
            _ => "",
        };
        (
            key(option).into(),
            format!("{} × {}{note}", grouped(option.width), grouped(option.height)).into(),
        )
    };
    let options: Vec<_> = grids.iter().map(option).collect();
    let resize =
        move |value: String| chosen.set(grids.iter().copied().find(|&grid| key(grid) == value));
    let convert = Callback::from(move |conversion| settings.set(conversion));
    let treat_greys = convert.reform(move |k: usize| {
        keep_greys.set(k == 2);
        Conversion {
            halftone: if k == 1 { Halftone::Dither } else { Halftone::Threshold },
            ..conversion
        }
    });
    let apply = |replace: bool| {
        // Small pictures are added on the present grid, unless another is chosen.
        let kept = present.filter(|_| !replace && chosen_grid.is_none() && own.is_some());
        let (photos, patterns) = (photos.ready.clone(), patterns.clone());
        move |()| {
            let on =
                |grid| photos.iter().map(|photo| photo.pattern(grid, conversion, grey)).collect();
            let patterns = kept.map_or_else(|| patterns.clone(), on);
            accept(&Data::Photographs { grid: kept.unwrap_or(grid), patterns }, replace);
        }
    };
    let cues = Data::Cues(Cues::Photos(photos.ready.clone(), conversion));
    let actions = html! {
        <>
            if takes_cues {
                <Button label="Use as cue" hint="Start from it on the present grid, without storing it" disabled={waiting > 0} onclick={move |()| accept(&cues, false)} />
            }
            if present.is_some() {
                <Button label="Add" hint="Keep the stored patterns too" disabled={waiting > 0} onclick={apply(false)} />
            }
            <Button label="Replace all" class="primary" hint={replacing} disabled={waiting > 0} onclick={apply(true)} />
        </>
    };
    let preview = |pattern: &Pattern| html!(<figure class="tile"><Thumbnail source={pattern.source.clone()} {grid} {grey} /><figcaption class="caption">{ &pattern.name }</figcaption></figure>);
    html! {
        <Dialog title="Pictures as patterns" onclose={|()| images::discard_photos()} {actions}>
            <div class="tiles large">{ for patterns.iter().map(preview) }</div>
            <p class="help" role="status">
                { if waiting > 0 { format!("{} to go…", count(waiting, "picture")) } else if grey { "Greys need the modern rule, which will be chosen. Nothing is uploaded.".to_owned() } else { "Dark becomes on. Nothing is uploaded.".to_owned() } }
            </p>
            { for photos.refused.iter().map(|reason| html!(<p class="notice error" role="alert">{ reason }</p>)) }
            <div class="buttons spread">
                <Segments
                    label="Greys"
                    options={&["Threshold", "Dither", "Keep greys"][..if greys.is_none() { 2 } else { 3 }]}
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
