//! Work saved in the browser as it changes, and copies kept under a name.

use std::cell::Cell;

use gloo_timers::future::TimeoutFuture;
use js_sys::{Date, Reflect};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::{Watch, changed, editor, navigation, notice, preview};
use crate::runtime::scene::Scene;
use crate::runtime::workspace::{Entry, Save, Wanted, Workspace, Write, Written};
use crate::ui::browser;
use crate::ui::labs;

/// During a drag, work is saved at most once in this many milliseconds.
const QUIET: u32 = 300;

// www/js/store.js
#[wasm_bindgen(js_namespace = hopfieldStore)]
extern "C" {
    #[wasm_bindgen(catch)]
    async fn list() -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch)]
    async fn read(key: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch)]
    async fn write(entry: &str, scene: &str, over: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch)]
    async fn amend(key: &str, fields: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch)]
    async fn remove(key: &str) -> Result<JsValue, JsValue>;
    /// Asks the browser not to clear the site's storage by itself. Some browsers ask the user.
    #[wasm_bindgen(js_name = persist)]
    pub fn ask_to_persist();
}

/// Why the store did not do what it was asked.
type Trouble = &'static str;

thread_local! {
    static SAVING: Cell<bool> = const { Cell::new(false) };
    static TROUBLE: Cell<Option<Trouble>> = const { Cell::new(None) };
    static WRITES: Cell<u32> = const { Cell::new(0) };
}

/// Why work is not being saved, if it isn't.
pub fn trouble() -> Option<Trouble> {
    TROUBLE.get()
}

/// Changes whenever this page changes the store.
pub fn revision() -> u32 {
    WRITES.get()
}

fn revise() {
    WRITES.set(WRITES.get() + 1);
    changed();
}

fn explain(error: JsValue) -> Trouble {
    match Reflect::get(&error, &"name".into()).ok().and_then(|name| name.as_string()).as_deref() {
        Some("QuotaExceededError") => {
            "The browser’s storage is full, so your latest work is not saved. Delete something in My scenes, or save this scene as a file."
        }
        _ => {
            "The browser refuses storage here, so your work is not saved. Keep the link, or save the scene as a file."
        }
    }
}

pub fn start() {
    Watch::forever(editor::present, |_| save_soon());
}

fn save_soon() {
    let has_unsaved = || editor::with_workspace(|workspace| workspace.has_unsaved());
    if !has_unsaved() || SAVING.replace(true) {
        return;
    }
    spawn_local(async move {
        while has_unsaved() {
            // A large scene takes a moment to write out, and the edit has just taken one too.
            browser::breathe().await;
            match editor::with_workspace(|workspace| workspace.next_save(Date::now())) {
                Some(Save::Shown(key)) => set_fields(&key, json!({ "shown": Date::now() })).await,
                Some(Save::Write(write)) => save(*write).await,
                None => {}
            }
        }
        SAVING.set(false);
    });
}

async fn save(write: Write) {
    let outcome = put(&write.entry, &write.version.scene.to_json(), &write.over).await;
    let written = match outcome {
        Ok(true) => Written::Done,
        Ok(false) => Written::Conflict,
        Err(_) => Written::Failed,
    };
    let had_trouble = TROUBLE.replace(outcome.err()).is_some();
    editor::with_workspace(|workspace| {
        workspace.written(write, written);
        if had_trouble && written == Written::Done {
            workspace.retry_saves();
        }
    });
    changed();
    if written == Written::Conflict {
        notice::tell("This work was changed in another tab too. My scenes keeps both versions.");
    } else {
        TimeoutFuture::new(QUIET).await;
    }
}

/// False if the key is taken by a revision that is not in `over`.
pub(super) async fn put(entry: &Entry, scene: &str, over: &[String]) -> Result<bool, Trouble> {
    let (entry, over) = (entry.to_value().to_string(), Value::from(over).to_string());
    let done = write(&entry, scene, &over).await.map_err(explain)?;
    revise();
    Ok(done == true)
}

/// Changes what the list says of an entry, if it is still there. No work is lost if that fails.
pub(super) async fn set_fields(key: &str, fields: Value) {
    if amend(key, &fields.to_string()).await.is_ok() {
        revise();
    }
}

/// An entry as it is now, with its scene's JSON. None if it has been deleted.
pub(super) async fn get(key: &str) -> Result<Option<(Entry, String)>, Trouble> {
    let found = read(key).await.map_err(explain)?;
    let text = |name: &str| Reflect::get(&found, &name.into()).ok()?.as_string();
    let entry = text("entry").and_then(|entry| serde_json::from_str(&entry).ok());
    Ok(entry.as_ref().map(Entry::read).zip(text("scene")))
}

async fn load(key: &str) -> Result<(Entry, Scene), String> {
    let (entry, json) = get(key).await?.ok_or("This scene has been deleted in another tab.")?;
    let scene = labs::all().read_json(&json);
    Ok((entry, scene.map_err(|error| error.within("the saved scene").to_string())?))
}

/// Newest first.
pub async fn entries() -> Result<Vec<Entry>, Trouble> {
    let listed = list().await.map_err(explain)?.as_string().unwrap_or_default();
    let listed: Value = serde_json::from_str(&listed).unwrap_or_default();
    Ok(listed.as_array().into_iter().flatten().map(Entry::read).collect())
}

pub(super) async fn find(wanted: &Wanted) -> Option<(Entry, Scene)> {
    load(&wanted.among(&entries().await.ok()?)?.key).await.ok()
}

/// Keeps the present scene as it is now; later edits don't change what is kept.
pub async fn keep(name: &str) -> Result<(), Trouble> {
    let present = editor::present();
    let entry = Entry {
        key: browser::new_key(),
        name: name.to_owned(),
        named: true,
        picture: preview::take().unwrap_or_default(),
        ..Entry::of(&present, browser::new_key(), Date::now())
    };
    put(&entry, &present.scene.to_json(), &[]).await.map(drop)
}

pub async fn open(key: &str) -> Result<(), String> {
    load(key).await.map(|(entry, scene)| navigation::open_saved(&entry, scene))
}

pub async fn delete(key: &str) -> Result<(), Trouble> {
    editor::with_workspace(|workspace| workspace.deleted(key));
    remove(key).await.map_err(explain)?;
    // There may be room now for what could not be saved.
    editor::with_workspace(Workspace::retry_saves);
    save_soon();
    revise();
    Ok(())
}
