//! Presentation mode: large type, for a projector. It belongs to the room and not to the scene.

use std::cell::Cell;

use super::changed;
use crate::ui::browser;

/// How much larger everything is; www/css/presenting.css sets the type to match.
const ENLARGED: f64 = 1.4;

thread_local! {
    static ON: Cell<bool> = const { Cell::new(false) };
}

pub fn is_on() -> bool {
    ON.get()
}

/// The CSS pixels in one unit of a picture.
pub fn zoom() -> f64 {
    if is_on() { ENLARGED } else { 1.0 }
}

pub fn set(on: bool) {
    ON.set(on);
    if let Some(root) = browser::document().document_element() {
        let _ = root.toggle_attribute_with_force("data-presenting", on);
    }
    changed();
}
