//! Downloads, which www/js makes, reports and retries.

use std::cell::Cell;

use wasm_bindgen::prelude::*;

use super::{Watch, changed, editor, live};

#[wasm_bindgen(js_namespace = hopfieldBoot)]
extern "C" {
    /// Tells `watcher` whether a download that someone waits for has failed.
    #[wasm_bindgen(js_name = watchDownloads)]
    fn watch_downloads(watcher: &JsValue);

    /// Fetches, while the page is idle, what Share and Export need in this lab.
    fn prefetch(lab: &str);
}

thread_local! {
    static FAILED: Cell<bool> = const { Cell::new(false) };
}

pub fn has_failed() -> bool {
    FAILED.get()
}

pub fn start() {
    let watcher = Closure::<dyn Fn(bool)>::new(|failed| {
        FAILED.set(failed);
        changed();
    });
    watch_downloads(&watcher.into_js_value());
    let running = || live::is_fresh().then(|| editor::scene().lab.name());
    Watch::forever(running, |lab| lab.into_iter().for_each(prefetch));
}
