//! The front door: who is shown it, and whether it is on show.
//!
//! Its scene is in the editor as a lesson's step would be. So it runs like any other, is not saved
//! as the user's work, and gives way to whatever else is opened.

use std::cell::{Cell, RefCell};

use gloo_timers::callback::Timeout;

use super::editor::{self, Shared};
use super::lesson::{self, draft};
use super::{Watch, address, changed, presenting, storage};
use crate::runtime::scene::Scene;
use crate::ui::{browser, labs};

/// In storage once the user has gone on from the front door.
const PASSED: &str = "introduced";
/// A store that has not answered in this many milliseconds is not waited for.
const PATIENCE: u32 = 10_000;

thread_local! {
    /// The key of the front door's work, and its scene as it was last on show.
    static SHOWN: RefCell<Option<(String, Shared)>> = const { RefCell::new(None) };
    static UNDECIDED: Cell<bool> = const { Cell::new(false) };
}

/// A single file is about the scene that it carries.
pub fn is_available() -> bool {
    thread_local!(static IS_SITE: bool = browser::carried_scene().is_none());
    IS_SITE.with(|is_site| *is_site)
}

fn has_editor() -> bool {
    SHOWN.with_borrow(|shown| shown.as_ref().is_some_and(|it| it.0 == editor::present().key()))
}

pub fn is_open() -> bool {
    has_editor() && !lesson::is_open() && draft::place().is_none()
}

/// Whether this may be a first visit, and the store has yet to say if it holds any work.
pub fn is_undecided() -> bool {
    UNDECIDED.get()
}

/// Whether the front door has the page, or may be about to.
pub fn has_page() -> bool {
    is_undecided() || is_open()
}

/// For a page that came without a link: holds the lab back if it may be the user's first.
pub(super) fn consider() {
    if storage::keys("").is_empty() {
        UNDECIDED.set(true);
        Timeout::new(PATIENCE, || decide(false)).forget();
    }
}

pub(super) fn decide(is_first_visit: bool) {
    match UNDECIDED.take() {
        true if is_first_visit => show(),
        true => address::refresh(),
        false => {}
    }
}

/// Opens it as it was last left.
pub(super) fn show() {
    let last = SHOWN.take().map(|(_, scene)| Scene::clone(&scene));
    if let Some(scene) = last.or_else(|| labs::all().welcome_scene()) {
        UNDECIDED.set(false);
        presenting::set(false);
        draft::show(None);
        lesson::close();
        editor::open_step(scene);
        SHOWN.set(Some((editor::present().key(), editor::scene())));
        address::hold("");
        changed();
    }
}

pub fn start() {
    Watch::forever(editor::scene, |scene| {
        if has_editor() {
            SHOWN.set(Some((editor::present().key(), scene)));
        }
    });
    Watch::forever(is_open, |is_open| {
        if !is_open && SHOWN.with_borrow(Option::is_some) {
            storage::set(PASSED, true.into());
        }
    });
    // The editor of lessons needs work of the user's own beside it.
    let is_borrowed = || has_editor() && !lesson::is_open() && draft::place().is_some();
    Watch::forever(is_borrowed, |is_borrowed| {
        if is_borrowed {
            editor::edit().replace(Scene::clone(&editor::scene()));
        }
    });
}
