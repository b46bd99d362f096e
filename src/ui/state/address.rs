//! The address bar: it opens the scene that it names, and always holds a link to the present one.

use std::cell::RefCell;

use gloo_timers::future::TimeoutFuture;
use wasm_bindgen_futures::spawn_local;

use super::editor::{self, Shared, Then};
use super::{Watch, changed, host, lesson, navigation, welcome};
use crate::course::lesson::Target;
use crate::error::{Error, Result};
use crate::runtime::json;
use crate::runtime::link::{Fragment, Packer};
use crate::runtime::scene::Scene;
use crate::ui::browser;
use crate::ui::labs;

/// Safari allows a page to change its address about three times a second.
const QUIET: u32 = 350;
/// Packing gives way to the page after this many milliseconds.
const SLICE: f64 = 8.0;

#[derive(Default)]
struct Address {
    embed: bool,
    linked: bool,
    /// The scene that the address stands for, and whether it is too large to be in it.
    written: Option<(Shared, bool)>,
    writing: bool,
}

thread_local! {
    static ADDRESS: RefCell<Address> = RefCell::default();
}

pub fn is_embed() -> bool {
    ADDRESS.with_borrow(|address| address.embed)
}

/// Whether the page came with a scene, good or bad: in its address, or as a single file.
pub fn was_linked() -> bool {
    ADDRESS.with_borrow(|address| address.linked)
}

/// Whether the present scene is too large for the address, where anyone can see that.
pub fn is_too_large() -> bool {
    ADDRESS.with_borrow(|address| {
        !address.embed && address.written.as_ref().is_some_and(|(_, too_large)| *too_large)
    })
}

/// What links to this page begin with. The site has no use for a query, which would pass on
/// tracking parameters; a course site may need one to find a single file.
pub fn base() -> String {
    let mut base = before_fragment();
    if browser::carried_scene().is_none() {
        base.truncate(base.find('?').unwrap_or(base.len()));
    }
    base
}

fn before_fragment() -> String {
    present().split('#').next().unwrap_or_default().to_owned()
}

pub(super) fn present() -> String {
    browser::window().location().href().unwrap_or_default()
}

/// Opens what the address names, unless `resume` finds that the page was showing something else.
pub(super) fn start(resume: impl FnOnce() -> bool) {
    let first = read(&present());
    ADDRESS.with_borrow_mut(|address| address.linked = !matches!(first, Ok(None)));
    if !resume() {
        let then = if is_embed() { Then::Wait } else { Then::Autoplay };
        match first.transpose() {
            Some(target) => follow(target).unwrap_or_else(|error| refuse(&error)),
            // An embed that names no scene is waiting for its host to send one.
            None => editor::edit().then(then).replace(labs::all().first_scene()),
        }
    }
    Watch::forever(editor::scene, |_| keep_up());
}

/// Opens a link that the browser has gone to.
pub(super) fn open(link: &str) {
    ADDRESS.with_borrow_mut(|address| address.written = None);
    read(link).transpose().map_or(Ok(()), follow).unwrap_or_else(|error| refuse(&error));
    changed();
    keep_up();
}

/// Writes the address again, after the page has gone to a piece of work by another way than a link.
pub(super) fn refresh() {
    note_embed(&Fragment::of(&present()));
    ADDRESS.with_borrow_mut(|address| address.written = None);
    changed();
    keep_up();
}

fn follow(target: Result<Target>) -> Result<()> {
    host::open(target?, Then::Autoplay)
}

/// Says why the address was not opened.
pub(super) fn refuse(error: &Error) {
    if !editor::has_opened() && !lesson::is_open() {
        editor::edit().then(Then::Wait).replace(labs::all().first_scene());
        // The damaged link stays in view, to be mended, until something is edited.
        ADDRESS.with_borrow_mut(|address| address.written = Some((editor::scene(), false)));
    }
    host::refuse(error);
}

fn note_embed(fragment: &Fragment) {
    let embed = fragment.is_set("embed")
        || browser::parent().is_some() && browser::carried_scene().is_some();
    ADDRESS.with_borrow_mut(|address| address.embed = embed);
}

fn read(link: &str) -> Result<Option<Target>> {
    let fragment = Fragment::of(link);
    note_embed(&fragment);
    match Target::of_link(&fragment, labs::all())? {
        None => browser::carried_scene()
            .map(|json| Target::of_document(&json::parse(&json)?, &fragment, labs::all()))
            .transpose(),
        linked => Ok(linked),
    }
}

/// In a lesson the address names the step, and at the front door nothing.
pub(super) fn hold(fragment: &str) {
    ADDRESS.with_borrow_mut(|address| address.written = None);
    write(fragment);
}

/// A scene's `#s=DATA`, made without holding up the page. `None` if `wanted` turns false.
pub async fn fragment(scene: &Scene, wanted: impl Fn() -> bool) -> Option<Result<String>> {
    let mut packer = Packer::new(scene.public().to_json());
    let mut since = js_sys::Date::now();
    while wanted() {
        if let Some(packed) = packer.advance().transpose() {
            return Some(packed);
        }
        if js_sys::Date::now() - since > SLICE {
            browser::breathe().await;
            since = js_sys::Date::now();
        }
    }
    None
}

/// Rewrites the address at once, and again after a pause if the scene has changed meanwhile.
/// It replaces the entry in the history, so edits add nothing for Back to go through.
fn keep_up() {
    if ADDRESS.with_borrow_mut(|address| std::mem::replace(&mut address.writing, true)) {
        return;
    }
    let is_held = || lesson::is_open() || welcome::has_page();
    let is_written = move |scene: &Shared| {
        is_held()
            || ADDRESS.with_borrow(|address| {
                address.written.as_ref().is_some_and(|(written, _)| written == scene)
            })
    };
    spawn_local(async move {
        while let Some(scene) = Some(editor::scene()).filter(|scene| !is_written(scene)) {
            if let Some(packed) = fragment(&scene, || scene == editor::scene() && !is_held()).await
            {
                // A link to an older scene would mislead, so a scene too large leaves none.
                write(packed.as_deref().unwrap_or("#"));
                ADDRESS.with_borrow_mut(|address| address.written = Some((scene, packed.is_err())));
                changed();
            }
            TimeoutFuture::new(QUIET).await;
        }
        ADDRESS.with_borrow_mut(|address| address.writing = false);
    });
}

fn write(fragment: &str) {
    // A frame that is reloaded would take its address for the host's scene, and send the result.
    if editor::is_private() && browser::parent().is_some() {
        return;
    }
    let url =
        format!("{}{fragment}{}", before_fragment(), if is_embed() { "&embed=1" } else { "" });
    if let Ok(history) = browser::window().history() {
        // A sandboxed frame may refuse; nobody sees its address.
        let _ = history.replace_state_with_url(&navigation::state(), "", Some(&url));
    }
}
