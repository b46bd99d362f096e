//! Which changes a scene that hides or locks some of its parts lets through.

use crate::error::{Error, Result};
use crate::runtime::scene::Scene;

/// Where a change comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    /// A control, a remedy or a gesture in the lab.
    Control,
    /// A file that was dropped, pasted or picked in the lab.
    File,
    /// The site's header, by which a reader may always leave.
    Header,
}

/// What holds a scene.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Holder {
    Site,
    Lesson,
    Embed,
}

/// Whether both are in one lab, and hide and lock the same parts.
pub fn keeps_restrictions(before: &Scene, after: &Scene) -> bool {
    before.lab.name() == after.lab.name()
        && before.view.hide == after.view.hide
        && before.view.lock == after.view.lock
}

/// Refuses an edit that changes a locked setting or lifts a restriction.
pub fn check_edit(before: &Scene, after: &Scene, route: Route, holder: Holder) -> Result<()> {
    if keeps_restrictions(before, after) {
        return before.check_locks(after);
    }
    // On the site itself, "Show all controls" lifts them on purpose.
    if holder == Holder::Site && before.runs_like(after) {
        return Ok(());
    }
    check_leaving(before, route, holder)
}

/// Refuses to put another scene in the place of one that its author has fixed.
pub fn check_leaving(scene: &Scene, route: Route, holder: Holder) -> Result<()> {
    let is_restricted = scene.view.is_restricted();
    let is_allowed = match (holder, route) {
        (Holder::Embed, _) | (Holder::Site, Route::Control) => !is_restricted,
        (_, Route::Header) => true,
        (Holder::Lesson, _) => false,
        (Holder::Site, Route::File) => scene.view.lock.is_empty(),
    };
    if is_allowed { Ok(()) } else { Err(refusal(route, holder)) }
}

pub fn refusal(route: Route, holder: Holder) -> Error {
    let (cause, fix) = match holder {
        Holder::Site => {
            ("the author of this scene has restricted it", "Choose “Show all controls” first")
        }
        Holder::Lesson => (
            "it would end the lesson",
            "To leave the lesson, choose a lab or Open at the top of the page",
        ),
        Holder::Embed => (
            "the author of this page has fixed its scene",
            "Choose “Open in the full lab”, and try it there",
        ),
    };
    Error::new(if route == Route::Control { "this change" } else { "your file" }, cause, fix)
}
