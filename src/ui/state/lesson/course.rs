//! The site's own lessons. Their list comes with the page, and their text when one is opened.

use js_sys::Promise;
use serde_json::Value;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use super::record::{self, Record};
use crate::course::lesson::Lesson;
use crate::error::{Error, Result};
use crate::runtime::json;
use crate::ui::labs;
use crate::words::{excerpt, suggest};

// www/js/boot.js
#[wasm_bindgen(js_namespace = hopfieldBoot)]
extern "C" {
    #[wasm_bindgen(js_name = lessonList)]
    fn lesson_list() -> String;

    /// A lesson's JSON.
    fn lesson(name: &str) -> Promise;
}

pub struct Entry {
    pub name: String,
    pub title: String,
    pub summary: String,
    steps: Vec<String>,
}

impl Entry {
    /// How many of its steps are done, and how many there are.
    pub fn progress(&self) -> (usize, usize) {
        let done = |step: &&String| Record::load(&(record::prefix(&self.name) + step)).done;
        (self.steps.iter().filter(done).count(), self.steps.len())
    }
}

/// In teaching order.
pub fn entries() -> Vec<Entry> {
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let entry = |entry: &Value| Entry {
        name: text(&entry["name"]),
        title: text(&entry["title"]),
        summary: text(&entry["summary"]),
        steps: entry["steps"].as_array().into_iter().flatten().map(text).collect(),
    };
    json::parse(&lesson_list())
        .unwrap_or_default()
        .as_array()
        .into_iter()
        .flatten()
        .map(entry)
        .collect()
}

pub fn check_name(name: &str) -> Result<()> {
    let entries = entries();
    let names: Vec<&str> = entries.iter().map(|entry| entry.name.as_str()).collect();
    if names.contains(&name) {
        return Ok(());
    }
    Err(Error::new(
        "the link",
        format!("there is no lesson \"{}\"", excerpt(name)),
        suggest(name, &names),
    ))
}

pub async fn fetch(name: &str) -> Result<Lesson> {
    let text = JsFuture::from(lesson(name)).await.ok().and_then(|text| text.as_string());
    let lost = || {
        Error::new(
            "the lesson",
            "it could not be fetched",
            "Check the connection, and reload the page",
        )
    };
    Lesson::from_value(&json::parse(&text.ok_or_else(lost)?)?, labs::all())
}
