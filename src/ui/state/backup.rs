//! Saving all that the browser keeps as one file, and restoring it.

use wasm_bindgen_futures::JsFuture;
use web_sys::File;

use super::lesson::draft;
use super::{saved, storage};
use crate::course::backup::{Backup, DRAFTS, PROGRESS};
use crate::limits::at_most;
use crate::ui::browser;
use crate::ui::labs;
use crate::words::count;

/// The largest backup that is made or read.
const BYTES: u64 = 200_000_000;

fn check_size(bytes: u64, fix: &str) -> Result<(), String> {
    at_most("the backup", bytes, BYTES, "bytes", fix).map_err(|error| error.to_string())
}

async fn gather() -> Result<Backup, String> {
    let mut backup = Backup::default();
    for entry in saved::entries().await? {
        backup.scenes.extend(saved::get(&entry.key).await?);
    }
    for key in [DRAFTS, PROGRESS].into_iter().flat_map(storage::keys) {
        backup.lessons.insert(key.clone(), storage::get(&key));
    }
    Ok(backup)
}

fn describe(backup: &Backup) -> String {
    let drafts = backup.lessons.keys().filter(|key| key.starts_with(DRAFTS)).count();
    let (scenes, steps) = (backup.scenes.len(), backup.lessons.len() - drafts);
    let [scenes, drafts, steps] = [(scenes, "scene"), (drafts, "lesson"), (steps, "step")]
        .map(|(number, noun)| count(number, noun));
    format!("{scenes}, {drafts} of your own, and your progress in {steps}")
}

/// Says what the file holds.
pub async fn save() -> Result<String, String> {
    let backup = gather().await?;
    let json = backup.to_json();
    check_size(json.len() as u64, "Save the largest scenes as files, and delete them here")?;
    browser::download("hopfield-lab-backup.json", "application/json", json.as_bytes());
    Ok(format!("The backup holds {}.", describe(&backup)))
}

/// Says what was added.
pub async fn restore(file: File) -> Result<String, String> {
    check_size(file.size() as u64, "Choose a file that “Back up all” made")?;
    let text = JsFuture::from(file.text()).await.ok().and_then(|text| text.as_string());
    let text = text.ok_or("The file can’t be read. Check that it is a file, and not a folder.")?;
    let backup = Backup::read(&text, labs::all()).map_err(|error| error.to_string())?;
    let additions = backup.additions(&gather().await?);
    for (entry, scene) in &additions.scenes {
        saved::put(entry, scene, &[]).await?;
    }
    for (key, value) in &additions.lessons {
        storage::set(key, value.clone());
    }
    draft::refresh();
    if storage::is_refusing() {
        return Err("The browser refuses to store the lessons, so they last only until this page is closed. Keep the backup.".to_owned());
    }
    Ok(match additions == Backup::default() {
        true => "Everything in this backup is here already.".to_owned(),
        false => format!("Restored {}. Nothing was replaced.", describe(&additions)),
    })
}
