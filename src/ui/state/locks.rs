//! The ways to change a scene that pass by its controls, and so by their locks: files and
//! remedies.

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Event};

use super::{address, editor, notice};
use crate::error::Error;
use crate::runtime::parts::Role;
use crate::runtime::scene::Scene;
use crate::ui::browser;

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

/// Whether going from one scene to the other would undo what an embed's author chose.
pub(super) fn would_lift(from: &Scene, to: &Scene) -> bool {
    let kept = from.lab.name() == to.lab.name()
        && from.view.hide == to.view.hide
        && from.view.lock == to.view.lock;
    address::is_embed() && from.view.is_restricted() && !kept
}

pub(super) fn refusal() -> Error {
    Error::new(
        "your file",
        "the author of this page has fixed its scene",
        "Choose “Open in the full lab”, and use the file there",
    )
}

/// Stops drops and pastes on their way down, before any reader of files sees them.
pub fn start() {
    let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
    for kind in ["drop", "paste"] {
        EventListener::new_with_options(&browser::window(), kind, options, intercept).forget();
    }
}

fn intercept(event: &Event) {
    let data = match event.dyn_ref::<DragEvent>() {
        Some(drop) => drop.data_transfer(),
        None => event.unchecked_ref::<ClipboardEvent>().clipboard_data(),
    };
    let has_files = data.and_then(|data| data.files()).is_some_and(|files| files.length() > 0);
    if !allow_files() && (has_files || !browser::is_typing(event)) {
        event.prevent_default();
        event.stop_propagation();
        notice::error(refusal());
    }
}
