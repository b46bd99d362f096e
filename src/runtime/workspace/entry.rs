//! What the browser's store says of a saved scene. docs/scenes.md lists the keys.

use serde_json::{Value, json};

use super::{Version, Wanted};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry {
    pub key: String,
    pub name: String,
    /// A copy that was kept under a name, which later edits don't change.
    pub named: bool,
    pub lab: String,
    pub mode: String,
    pub private: bool,
    /// When it was last changed, and last shown, in milliseconds since 1970.
    pub time: f64,
    pub shown: f64,
    /// Changes with every write of its scene.
    pub revision: String,
    /// A small PNG in base64, or nothing.
    pub picture: String,
}

impl Entry {
    pub fn of(version: &Version, revision: String, time: f64) -> Self {
        Self {
            key: version.key(),
            name: version.scene.title.clone(),
            lab: version.scene.lab.name().to_owned(),
            mode: version.scene.lab.mode_name().to_owned(),
            private: version.private,
            time,
            shown: time,
            revision,
            ..Self::default()
        }
    }

    /// Keys that an earlier release did not write have their defaults.
    pub fn read(entry: &Value) -> Self {
        let text = |key: &str| entry[key].as_str().unwrap_or_default().to_owned();
        let time = entry["time"].as_f64().unwrap_or(0.0);
        Self {
            key: text("key"),
            name: text("name"),
            named: entry["named"] == true,
            lab: text("lab"),
            mode: text("mode"),
            private: entry["private"] == true,
            time,
            shown: entry["shown"].as_f64().unwrap_or(0.0).max(time),
            revision: text("revision"),
            picture: text("picture"),
        }
    }

    pub fn to_value(&self) -> Value {
        let Self { key, name, named, lab, mode, private, time, shown, revision, picture } = self;
        json!({
            "key": key, "name": name, "named": named, "lab": lab, "mode": mode, "private": private,
            "time": time, "shown": shown, "revision": revision, "picture": picture,
        })
    }
}

impl Wanted {
    /// The saved piece of work that was shown last, of those that fit.
    pub fn among<'a>(&self, entries: &'a [Entry]) -> Option<&'a Entry> {
        let fitting =
            entries.iter().filter(|it| !it.named && self.fits(&it.key, &it.lab, &it.mode));
        fitting.max_by(|a, b| a.shown.total_cmp(&b.shown))
    }
}
