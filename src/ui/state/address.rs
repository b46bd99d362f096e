//! The address bar: it opens the scene that it names, and always holds a link to the present one.

use std::cell::RefCell;

use gloo_timers::future::TimeoutFuture;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;

use super::editor::{self, Shared, Then};
use super::{Watch, changed, live, notice};
use crate::scene::document::Scene;
use crate::scene::error::Result;
use crate::scene::examples::EXAMPLES;
use crate::scene::link::{Fragment, Packer};
use crate::ui::browser;

/// Safari allows a page to change its address about three times a second.
const QUIET: u32 = 350;
/// Packing gives way to the page after this many milliseconds.
const SLICE: f64 = 8.0;

#[derive(Default)]
struct Address {
    embed: bool,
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

/// Whether the present scene is too large for a link.
pub fn is_too_large() -> bool {
    ADDRESS.with_borrow(|address| address.written.as_ref().is_some_and(|(_, too_large)| *too_large))
}

pub fn start() {
    match read() {
        Ok(scene) => editor::open(scene.unwrap_or_else(|| EXAMPLES[0].scene())),
        Err(error) => {
            editor::edit().then(Then::Wait).replace(EXAMPLES[0].scene());
            // The damaged link stays in view, to be mended, until something is edited.
            ADDRESS.with_borrow_mut(|address| address.written = Some((editor::scene(), false)));
            live::refuse();
            notice::error(error);
        }
    }
    Watch::forever(editor::scene, |_| keep_up());
    browser::listen(&browser::window(), "hashchange", |_: &web_sys::Event| {
        ADDRESS.with_borrow_mut(|address| address.written = None);
        match read() {
            Ok(Some(scene)) => editor::open(scene),
            Ok(None) => {}
            Err(error) => {
                live::refuse();
                notice::error(error);
            }
        }
        keep_up();
    });
}

fn read() -> Result<Option<Scene>> {
    let fragment = Fragment::of(&browser::window().location().href().unwrap_or_default());
    ADDRESS.with_borrow_mut(|address| address.embed = fragment.is_embed());
    let scene = fragment.scene()?.map(|document| Scene::from_value(&document));
    scene.transpose().map_err(|error| error.within("the link"))
}

/// A scene's `#s=DATA`, made without holding up the page. `None` if `wanted` turns false.
pub async fn fragment(scene: &Scene, wanted: impl Fn() -> bool) -> Option<Result<String>> {
    let mut packer = Packer::new(scene.to_json());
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
/// It replaces the entry in the history, so Back still leaves the page.
fn keep_up() {
    if ADDRESS.with_borrow_mut(|address| std::mem::replace(&mut address.writing, true)) {
        return;
    }
    let is_written = |scene: &Shared| {
        ADDRESS.with_borrow(|address| {
            address.written.as_ref().is_some_and(|(written, _)| written == scene)
        })
    };
    spawn_local(async move {
        while let Some(scene) = Some(editor::scene()).filter(|scene| !is_written(scene)) {
            if let Some(packed) = fragment(&scene, || scene == editor::scene()).await {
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
    let url = format!("{fragment}{}", if is_embed() { "&embed=1" } else { "" });
    if let Ok(history) = browser::window().history() {
        // A sandboxed frame may refuse; nobody sees its address.
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&url));
    }
}
