//! What the store has to be told, what comes back from it, and what a tab keeps over a reload.

use serde_json::{Value, json};

use super::document::{Document, Owner, Shared, Version};
use super::{Entry, Workspace};
use crate::runtime::catalogue::Catalogue;
use crate::runtime::scene::Scene;

/// A tab keeps no more JSON than this over a reload. Larger scenes come back from the store.
const RELOAD_BYTES: usize = 1 << 20;

pub enum Save {
    /// A piece of work that is stored already has been shown again.
    Shown(String),
    Write(Box<Write>),
}

pub struct Write {
    pub version: Version,
    pub entry: Entry,
    /// It must not be written over any revision but these.
    pub over: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Written {
    Done,
    /// Another tab has written under this key.
    Conflict,
    Failed,
}

impl Workspace {
    pub fn has_unsaved(&self) -> bool {
        self.recent.iter().any(|version| version.document.borrow().due)
    }

    /// The next thing to tell the store, oldest first. A write is answered by [`Self::written`].
    pub fn next_save(&mut self, time: f64) -> Option<Save> {
        let version = self.recent.iter().rfind(|version| version.document.borrow().due)?.clone();
        version.document.borrow_mut().due = false;
        if version.is_saved() {
            return Some(Save::Shown(version.key()));
        }
        let entry = Entry::of(&version, (self.new_key)(), time);
        let over = version.document.borrow().revisions.clone();
        version.document.borrow_mut().revisions.push(entry.revision.clone());
        version.document.borrow_mut().stored = None;
        Some(Save::Write(Box::new(Write { version, entry, over })))
    }

    pub fn written(&mut self, write: Write, outcome: Written) {
        let mut document = write.version.document.borrow_mut();
        match outcome {
            // It was deleted meanwhile.
            _ if document.owner != Owner::User => {}
            Written::Done => {
                document.revisions = vec![write.entry.revision];
                document.stored = Some(write.version.scene.clone());
            }
            // Both tabs keep their work: this one's goes under a new key.
            Written::Conflict => {
                (document.key, document.due) = ((self.new_key)(), true);
                document.revisions.clear();
            }
            Written::Failed => document.revisions = write.over,
        }
    }

    /// Tries again to save whatever the store has refused.
    pub fn retry_saves(&mut self) {
        for version in self.recent.iter().filter(|it| it.is_own() && !it.is_saved()) {
            version.document.borrow_mut().due = true;
        }
    }

    /// The user has deleted this entry. If it is on show, it is saved again only after an edit.
    pub fn deleted(&mut self, key: &str) {
        for version in self.recent.iter().filter(|version| version.key() == key) {
            version.document.replace(Document { key: key.to_owned(), ..Document::default() });
        }
        let present = self.history.present();
        self.recent.retain(|version| version.key() != key || version == present);
    }

    fn version_of(&self, entry: &Entry, scene: Scene) -> Version {
        let scene = Shared::new(scene);
        if entry.named {
            return self.first_version(scene, entry.private, Owner::Author);
        }
        // What this page has of the same revision is as new, or newer.
        let known = self.recent.iter().find(|version| {
            let document = version.document.borrow();
            document.key == entry.key && document.revisions.contains(&entry.revision)
        });
        known.cloned().unwrap_or_else(|| {
            let document = Document {
                key: entry.key.clone(),
                owner: Owner::User,
                revisions: vec![entry.revision.clone()],
                stored: Some(scene.clone()),
                ..Document::default()
            };
            Version::first(scene, entry.private, document)
        })
    }

    /// Goes on with a piece of work from the store. Edits to a kept copy are a new piece of work.
    pub fn resume(&mut self, entry: &Entry, scene: Scene) {
        self.visit(self.version_of(entry, scene));
    }

    /// The same as the page starts, in place of the scene that it opened on. If that came from a
    /// link, it gives way only to the work that the link was made from, and else this is false.
    pub fn come_back(&mut self, entry: &Entry, scene: Scene, linked: bool) -> bool {
        let opened = self.present().clone();
        if linked && scene.public() != *opened.scene {
            return false;
        }
        self.recent.retain(|version| *version != opened);
        self.opened = false;
        self.resume(entry, scene);
        true
    }

    /// What is open in each lab and mode, and what is not saved yet, for [`Self::restore`] after a
    /// reload.
    pub fn suspend(&self) -> String {
        let mut room = RELOAD_BYTES;
        let describe = |version: &Version| {
            let (scene, document) = (version.scene.to_json(), version.document.borrow());
            room = room.checked_sub(scene.len())?;
            Some(json!({
                "key": document.key, "own": version.is_own(), "named": document.named,
                "revisions": document.revisions, "saved": version.is_saved(),
                "due": document.due, "private": version.private, "scene": scene,
            }))
        };
        let needed = (0..self.recent.len()).filter(|&at| self.is_needed(at));
        needed.map(|at| &self.recent[at]).filter_map(describe).collect::<Value>().to_string()
    }

    pub fn restore(&mut self, suspended: &str, labs: Catalogue) {
        let version = |kept: &Value| {
            let scene = Shared::new(labs.read_json(kept["scene"].as_str()?).ok()?);
            let (own, saved) = (kept["own"] == true, kept["saved"] == true);
            let revisions = kept["revisions"].as_array()?.iter().filter_map(Value::as_str);
            let document = Document {
                key: kept["key"].as_str()?.to_owned(),
                owner: if own { Owner::User } else { Owner::Author },
                named: kept["named"] == true,
                revisions: revisions.map(String::from).collect(),
                stored: saved.then(|| scene.clone()),
                due: own && (!saved || kept["due"] == true),
            };
            Some(Version::first(scene, kept["private"] == true, document))
        };
        let kept: Value = serde_json::from_str(suspended).unwrap_or_default();
        self.recent.extend(kept.as_array().into_iter().flatten().filter_map(version));
    }
}
