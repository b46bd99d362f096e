//! Waiting for the rest of the program, which a first visit leaves out: see `crate::later`.

use std::cell::RefCell;
use std::collections::VecDeque;

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::{changed, notice};
use crate::later::{is_here, later};
use crate::scene::document::Scene;
use crate::scene::error::{Error, Result};
use crate::scene::labs::InLab;
use crate::scene::memory::MemoryScene;

/// Neurons times patterns.
const STARTER_CELLS: usize = 1 << 15;

// www/js/boot.js
#[wasm_bindgen(js_namespace = hopfieldBoot)]
extern "C" {
    /// Resolves when the page has the rest, and new workers run the full engine.
    #[wasm_bindgen(js_name = fetchRest)]
    fn fetch_rest() -> Promise;
}

thread_local! {
    static WAITING: RefCell<VecDeque<Box<dyn FnOnce()>>> = RefCell::default();
}

/// Whether something that was asked for is waiting for it.
pub fn is_awaited() -> bool {
    WAITING.with_borrow(|waiting| !waiting.is_empty())
}

/// Whether a scene is so large that the full engine is worth fetching. The starter, which is built
/// for size, would play it the same, but more slowly.
pub fn is_wanted_by(scene: &Scene) -> bool {
    let cells = |memory: &MemoryScene| memory.grid.len() * memory.patterns.len().max(1);
    !is_here() && MemoryScene::of(&scene.lab).is_some_and(|memory| cells(memory) > STARTER_CELLS)
}

/// Ends when it has come, or can't.
pub async fn fetch() {
    let _ = JsFuture::from(fetch_rest()).await;
}

/// Does work that needs it: at once if it is here, and else when it has come.
pub fn then(work: impl FnOnce() + 'static) {
    after(Box::new(|| if is_here() { later(work) } else { notice::error(Error::absent()) }));
}

/// Does work that may turn out to need it, and must then have changed nothing. It keeps its turn
/// behind any work that is waiting.
pub(super) fn attempt(work: impl Fn() -> Result<()> + 'static, refuse: fn(&Error)) {
    match (!is_awaited()).then(&work) {
        Some(Ok(())) => {}
        Some(Err(error)) if !error.is_absent() => refuse(&error),
        _ => after(Box::new(move || work().unwrap_or_else(|error| refuse(&error)))),
    }
}

fn after(work: Box<dyn FnOnce()>) {
    let fetching = is_awaited();
    if is_here() && !fetching {
        return work();
    }
    WAITING.with_borrow_mut(|waiting| waiting.push_back(work));
    if !fetching {
        changed();
        spawn_local(async {
            fetch().await;
            // Each keeps its place in the line until it is done, so the page counts as loading.
            let next = |waiting: &mut VecDeque<Box<dyn FnOnce()>>| {
                Some(std::mem::replace(waiting.front_mut()?, Box::new(|| ())))
            };
            while let Some(work) = WAITING.with_borrow_mut(next) {
                work();
                WAITING.with_borrow_mut(VecDeque::pop_front);
            }
            changed();
        });
    }
}
