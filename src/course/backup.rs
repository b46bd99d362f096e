//! One file with all that a browser keeps: scenes, drafts of lessons, and progress in lessons.
//! Restoring it only ever adds. Where the browser has another version of something, both are kept.

use serde_json::{Map, Value, json};

use super::lesson::Lesson;
use crate::error::{Error, Result};
use crate::runtime::catalogue::Catalogue;
use crate::runtime::json;
use crate::runtime::workspace::Entry;

const VERSION: u64 = 1;
const PLACE: &str = "the backup";

/// What the keys of drafts, and of a reader's records, begin with.
pub const DRAFTS: &str = "draft:";
pub const PROGRESS: &str = "progress:";

#[derive(Debug, Default, PartialEq)]
pub struct Backup {
    /// Each with its scene's JSON.
    pub scenes: Vec<(Entry, String)>,
    /// Drafts and records, under their keys.
    pub lessons: Map<String, Value>,
}

/// FNV-1a, which unlike the standard library's hash is the same in every release.
pub fn fingerprint(text: &str) -> String {
    let fold = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, fold))
}

impl Backup {
    pub fn to_json(&self) -> String {
        let scene =
            |(entry, scene): &(Entry, String)| json!({ "entry": entry.to_value(), "scene": scene });
        let scenes: Value = self.scenes.iter().map(scene).collect();
        json!({ "backup": VERSION, "scenes": scenes, "lessons": self.lessons }).to_string()
    }

    /// Checks all of it, so that nothing is restored from a file that is damaged.
    pub fn read(text: &str, labs: Catalogue) -> Result<Self> {
        let unfit = |cause: &str| Error::new(PLACE, cause, "Choose a file that “Back up all” made");
        let file = json::parse(text).map_err(|error| error.within(PLACE))?;
        let version = file["backup"].as_u64().ok_or_else(|| unfit("this file is not a backup"))?;
        if version > VERSION {
            let cause =
                format!("it is of a later version than {VERSION}, which this release reads");
            return Err(Error::new(PLACE, cause, "Restore it in a newer release of Hopfield Lab"));
        }
        let (scenes, lessons) = (file["scenes"].as_array().zip(file["lessons"].as_object()))
            .ok_or_else(|| unfit("its scenes or its lessons are missing"))?;
        let scene = |(index, saved): (usize, &Value)| {
            let (entry, place) = (Entry::read(&saved["entry"]), format!("scene {}", index + 1));
            let json = saved["scene"].as_str().filter(|_| !entry.key.is_empty());
            let json = json.ok_or_else(|| unfit(&format!("{place} is incomplete")))?;
            labs.read_json(json).map_err(|error| error.within(&place).within(PLACE))?;
            Ok((entry, json.to_owned()))
        };
        for (key, value) in lessons {
            if key.starts_with(DRAFTS) {
                Lesson::read(value, labs)
                    .map_err(|error| error.within("a lesson").within(PLACE))?;
            } else if !key.starts_with(PROGRESS) || !value.is_object() {
                return Err(unfit("it has something that is neither a lesson nor an answer"));
            }
        }
        let scenes = scenes.iter().enumerate().map(scene).collect::<Result<_>>()?;
        Ok(Self { scenes, lessons: lessons.clone() })
    }

    /// What has to be written for a browser that holds `present` to have all of this too.
    pub fn additions(self, present: &Self) -> Self {
        // The key of a second version depends only on what it holds.
        let beside = |key: &str, text: &str| format!("{key}-{}", fingerprint(text));
        let mut additions = Self::default();
        for (mut entry, scene) in self.scenes {
            let under = |key: &str| present.scenes.iter().find(|(it, _)| it.key == key);
            while let Some((other, _)) = under(&entry.key).filter(|(_, other)| *other != scene) {
                entry.key = beside(&other.key, &scene);
            }
            if under(&entry.key).is_none() {
                additions.scenes.push((entry, scene));
            }
        }
        for (mut key, mut value) in self.lessons {
            if key.starts_with(DRAFTS) {
                while present.lessons.get(&key).is_some_and(|other| *other != value) {
                    key = beside(&key, &value.to_string());
                }
            } else if let Some(record) = present.lessons.get(&key).filter(|it| is_answered(it)) {
                // The answers given here stay. A step that was done there is done here too.
                let done = value["done"] == true || record["done"] == true;
                value = record.clone();
                value["done"] = done.into();
            }
            if present.lessons.get(&key) != Some(&value) {
                additions.lessons.insert(key, value);
            }
        }
        additions
    }
}

/// Merely opening a step leaves a record too, with nothing of the reader's in it.
fn is_answered(record: &Value) -> bool {
    let has_typed = record["answer"].as_array().is_some_and(|answer| !answer.is_empty());
    has_typed || record["done"] == true || record["revealed"] == true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::labs::WITH_ENGINES as LABS;

    fn backup(scenes: &[(&str, u64)], lessons: &Value) -> Backup {
        let scene = |&(key, seed): &(&str, u64)| {
            let entry = Entry { key: key.to_owned(), ..Entry::default() };
            (entry, json!({ "lab": "memory", "seed": seed }).to_string())
        };
        let lessons = lessons.as_object().unwrap().clone();
        Backup { scenes: scenes.iter().map(scene).collect(), lessons }
    }

    #[test]
    fn restoring_adds_what_is_missing_once_and_replaces_no_work() {
        let draft = |title: &str| json!({ "title": title, "steps": [{}] });
        let old = backup(
            &[("same", 1), ("changed", 2), ("gone", 3)],
            &json!({
                "draft:a": draft("old"),
                "progress:x:1": { "done": true, "answer": ["1"] },
                "progress:x:2": { "done": false, "seed": 4, "answer": ["2"] },
            }),
        );
        let mut present = backup(
            &[("same", 1), ("changed", 9)],
            &json!({
                "draft:a": draft("new"),
                "progress:x:1": { "done": false, "answer": ["7"] },
                "progress:x:2": { "done": false, "seed": 5, "answer": [] },
            }),
        );
        let read = || Backup::read(&old.to_json(), LABS).unwrap();
        assert_eq!(read(), old);
        let added = read().additions(&present);
        let [(second, scene), gone] = &added.scenes[..] else { panic!("{added:?}") };
        assert!(second.key != "changed" && *scene == old.scenes[1].1 && *gone == old.scenes[2]);
        present.scenes.extend(added.scenes);
        present.lessons.extend(added.lessons);
        assert_eq!(present.lessons["draft:a"], draft("new"));
        assert!(present.lessons.values().any(|value| *value == draft("old")));
        assert_eq!(present.lessons["progress:x:1"], json!({ "done": true, "answer": ["7"] }));
        assert_eq!(present.lessons["progress:x:2"], old.lessons["progress:x:2"]);
        assert_eq!(read().additions(&present), Backup::default());
    }

    #[test]
    fn a_damaged_or_foreign_file_is_refused_whole() {
        let with = |lessons: Value| backup(&[("a", 1)], &lessons).to_json();
        for (text, cause) in [
            (r#"{"lab": "memory"}"#.to_owned(), "not a backup"),
            (r#"{"backup": 2}"#.to_owned(), "later version"),
            (r#"{"backup": 1}"#.to_owned(), "missing"),
            (with(json!({})).replace("memory", "memo"), "scene 1"),
            (with(json!({ "draft:a": { "steps": [] } })), "no steps"),
            (with(json!({ "progress:a": 3 })), "neither a lesson"),
            (with(json!({ "theme": {} })), "neither a lesson"),
        ] {
            let error = Backup::read(&text, LABS).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}
