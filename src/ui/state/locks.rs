//! The ways to change a scene that pass by its controls, and so by their locks: files, remedies
//! and buttons that open another scene.

use std::cell::Cell;

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Element, Event};

use super::{address, editor, lesson, notice};
use crate::error::{Error, Result};
use crate::runtime::link::Fragment;
use crate::runtime::parts::Role;
use crate::runtime::scene::Scene;
use crate::runtime::workspace::locks::{self, Holder, Route};
use crate::ui::browser;

thread_local! {
    /// The way by which the latest files came.
    static FILES: Cell<Route> = const { Cell::new(Route::File) };
}

/// A remedy may set any key, so it is offered only where the user could set them all.
pub fn allow_remedies() -> bool {
    let scene = editor::scene();
    !scene.has_role(&[&scene.view.hide[..], &scene.view.lock].concat(), Role::changes_scene)
}

/// An import may change settings too, so an embed takes none if any of them is locked.
pub fn allow_files() -> bool {
    let scene = editor::scene();
    let barred = scene.has_role(&scene.view.lock, Role::changes_scene)
        || scene.has_role(&scene.view.hide, |role| role == Role::Data);
    !(barred && address::is_embed())
}

fn holder() -> Holder {
    match (address::is_embed(), lesson::is_open()) {
        (true, _) => Holder::Embed,
        (false, true) => Holder::Lesson,
        (false, false) => Holder::Site,
    }
}

fn route(from_file: bool) -> Route {
    if from_file { FILES.get() } else { Route::Control }
}

/// The seed is in no lab's table. It is locked with whichever panel a lab has put its field in.
fn is_seed_locked() -> bool {
    browser::document().query_selector(".seed-field input:disabled").is_ok_and(|it| it.is_some())
}

/// Refuses an edit that the scene doesn't allow. One that can do without a new seed goes on.
pub(super) fn check_edit(edited: &mut Scene, from_file: bool) -> Result<()> {
    let scene = editor::scene();
    if editor::is_covered() || lesson::is_open() && !locks::keeps_restrictions(&scene, edited) {
        return check_leaving(from_file);
    }
    if edited.seed != scene.seed && locks::keeps_restrictions(&scene, edited) && is_seed_locked() {
        edited.seed = scene.seed;
        if edited.runs_like(&scene) {
            let cause = "the author of this scene has locked it, and this would change it";
            return Err(Error::new("seed", cause, "Use the controls that are not locked"));
        }
    }
    locks::check_edit(&scene, edited, route(from_file), holder())
}

pub(super) fn check_leaving(from_file: bool) -> Result<()> {
    // An embedded lesson has no header, and so no way out.
    if lesson::is_open() && address::is_embed() {
        return Err(locks::refusal(route(from_file), Holder::Embed));
    }
    locks::check_leaving(&editor::scene(), route(from_file), holder())
}

/// New would lift a lock, or end a lesson.
pub fn allow_new() -> bool {
    !lesson::is_open() && editor::scene().view.lock.is_empty()
}

/// Looks at files on their way down, before any reader of files sees them.
pub fn start() {
    let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
    for kind in ["drop", "paste"] {
        EventListener::new_with_options(&browser::window(), kind, options, intercept).forget();
    }
    EventListener::new_with_options(&browser::window(), "change", options, note_picker).forget();
}

fn note_picker(event: &Event) {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    let is = |selector| target.as_ref().is_some_and(|it| it.matches(selector).unwrap_or(false));
    if is("[type=file]") {
        FILES.set(if is("header *") { Route::Header } else { Route::File });
    }
}

fn intercept(event: &Event) {
    FILES.set(Route::File);
    let data = match event.dyn_ref::<DragEvent>() {
        Some(drop) => drop.data_transfer(),
        None => event.unchecked_ref::<ClipboardEvent>().clipboard_data(),
    };
    let files = data.as_ref().and_then(|data| data.files());
    if files.is_none_or(|files| files.length() == 0) && browser::is_typing(event) {
        return;
    }
    // A link to a lesson opens at once, with no dialog whose buttons could be refused.
    let text = data.and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
    let is_lesson = || Fragment::of(&text).get("lesson").is_some();
    let refusal = match allow_files() {
        true => check_leaving(true).err().filter(|_| is_lesson()),
        false => Some(locks::refusal(Route::File, Holder::Embed)),
    };
    if let Some(refusal) = refusal {
        event.prevent_default();
        event.stop_propagation();
        notice::error(refusal);
    }
}
