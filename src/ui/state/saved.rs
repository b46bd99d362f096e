//! Work saved in the browser as it changes, and scenes kept under a name.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::future::TimeoutFuture;
use js_sys::Reflect;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::editor::{self, Shared, Then};
use super::{Watch, address, changed, notice};
use crate::runtime::scene::Scene;
use crate::ui::browser;
use crate::ui::labs;

/// During a drag, work is saved at most once in this many milliseconds.
const QUIET: u32 = 300;
/// Under this name a tab remembers, across a reload, which entry it is working on.
const TAB_KEY: &str = "hopfield-lab:work";

#[wasm_bindgen(js_namespace = hopfieldStore)]
extern "C" {
    #[wasm_bindgen(catch)]
    async fn list() -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch)]
    async fn read(key: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch)]
    async fn write(work: &str, entry: &str, scene: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch)]
    async fn remove(key: &str) -> Result<JsValue, JsValue>;
}

#[derive(Clone, PartialEq)]
pub struct Entry {
    pub key: String,
    pub name: String,
    /// Kept under a name by the user, and not saved as it changed.
    pub named: bool,
    pub lab: String,
    /// In milliseconds since 1970.
    pub time: f64,
    private: bool,
}

#[derive(Default)]
struct Saver {
    /// The latest version of each piece of work that is not stored yet, and whether it is private.
    waiting: Vec<(Rc<str>, Shared, bool)>,
    saving: bool,
    trouble: Option<&'static str>,
}

thread_local! {
    static SAVER: RefCell<Saver> = RefCell::default();
}

/// Why work is not being saved, if it isn't.
pub fn trouble() -> Option<&'static str> {
    SAVER.with_borrow(|saver| saver.trouble)
}

fn explain(error: JsValue) -> &'static str {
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
    let linked = address::was_linked();
    let own = tab_storage().and_then(|storage| storage.get_item(TAB_KEY).ok().flatten());
    if browser::parent().is_none() {
        spawn_local(async move {
            come_back(linked, own).await;
        });
    }
    Watch::forever(editor::scene, |scene| match editor::work() {
        Some(work) => save_soon(work, scene),
        None => remember(None),
    });
}

fn tab_storage() -> Option<web_sys::Storage> {
    browser::window().session_storage().ok().flatten().filter(|_| browser::parent().is_none())
}

fn remember(key: Option<&str>) {
    if let Some(storage) = tab_storage() {
        let _ =
            key.map_or_else(|| storage.remove_item(TAB_KEY), |key| storage.set_item(TAB_KEY, key));
    }
}

/// Brings back this tab's work after a reload, or else the latest work of any tab. A link wins
/// over both, and only this tab's own work is written to again.
async fn come_back(linked: bool, own: Option<String>) -> Option<()> {
    if linked && own.is_none() {
        return None;
    }
    let (opened, entries) = (editor::scene(), entries().await.ok()?);
    let own = entries.iter().find(|entry| Some(&entry.key) == own.as_ref());
    let entry = own.or_else(|| entries.iter().find(|entry| !linked && !entry.named))?;
    let scene = load(entry).await.ok()?;
    if editor::scene() != opened || linked && scene.public() != *opened {
        return None;
    }
    // The address never holds a private recording.
    if !linked || scene != *opened {
        editor::edit().then(Then::Autoplay).replace(scene);
    }
    editor::resume(own.map(|entry| entry.key.as_str().into()), entry.private);
    remember(own.map(|entry| entry.key.as_str()));
    if own.is_none() {
        notice::tell(
            "This is where you left off. Choose an example to start afresh; this stays in My scenes.",
        );
    }
    Some(())
}

fn save_soon(work: Rc<str>, scene: Shared) {
    let private = editor::is_private();
    let saving = SAVER.with_borrow_mut(|saver| {
        saver.waiting.retain(|(other, ..)| *other != work);
        saver.waiting.push((work, scene, private));
        std::mem::replace(&mut saver.saving, true)
    });
    if !saving {
        spawn_local(save_waiting());
    }
}

async fn save_waiting() {
    while let Some((work, scene, private)) = SAVER.with_borrow_mut(|saver| saver.waiting.pop()) {
        // A large scene takes a moment to write out, and the edit has just taken one too.
        browser::breathe().await;
        let outcome = store(&work, None, &scene, private).await;
        if editor::work() == Some(work) {
            remember(outcome.as_deref().ok());
        }
        SAVER.with_borrow_mut(|saver| saver.trouble = outcome.err());
        changed();
        TimeoutFuture::new(QUIET).await;
    }
    SAVER.with_borrow_mut(|saver| saver.saving = false);
}

async fn store(
    work: &str,
    name: Option<&str>,
    scene: &Scene,
    private: bool,
) -> Result<String, &'static str> {
    let entry = json!({ "name": name.unwrap_or(&scene.title), "named": name.is_some(), "lab": scene.lab.name(), "private": private });
    let key = write(work, &entry.to_string(), &scene.to_json()).await.map_err(explain)?;
    Ok(key.as_string().unwrap_or_default())
}

async fn load(entry: &Entry) -> Result<Scene, String> {
    let json = read(&entry.key).await.map_err(explain)?.as_string();
    let json = json.ok_or("This scene has been deleted in another tab.")?;
    let read = labs::all().read_json(&json);
    read.map_err(|error| error.within("the saved scene").to_string())
}

/// Newest first.
pub async fn entries() -> Result<Vec<Entry>, &'static str> {
    let listed = list().await.map_err(explain)?.as_string().unwrap_or_default();
    let listed: Value = serde_json::from_str(&listed).unwrap_or_default();
    let entry = |entry: &Value| {
        let text = |key: &str| entry[key].as_str().unwrap_or_default().to_owned();
        Entry {
            key: text("key"),
            name: text("name"),
            named: entry["named"] == true,
            lab: text("lab"),
            time: entry["time"].as_f64().unwrap_or(0.0),
            private: entry["private"] == true,
        }
    };
    Ok(listed.as_array().into_iter().flatten().map(entry).collect())
}

/// Keeps the present scene as it is now; later edits don't change what is kept.
pub async fn keep(name: &str) -> Result<(), &'static str> {
    store(&browser::new_key(), Some(name), &editor::scene(), editor::is_private()).await.map(drop)
}

/// Edits to what is opened are saved as new work.
pub async fn open(entry: &Entry) -> Result<(), String> {
    editor::open(load(entry).await?);
    editor::resume(None, entry.private);
    Ok(())
}

pub async fn delete(entry: &Entry) -> Result<(), &'static str> {
    remove(&entry.key).await.map_err(explain)?;
    // There may be room now for what could not be saved.
    if let Some(work) = editor::work().filter(|_| trouble().is_some()) {
        save_soon(work, editor::scene());
    }
    Ok(())
}
