//! One student's scene and its result: all that a question's texts can quote.

use serde_json::Value;

use super::{network, paths};
use crate::error::{Error, Result};
use crate::runtime::scene::Scene;
use crate::runtime::study::Template;
use crate::words::{excerpt, suggest};

/// What a path into the result begins with, where it could also name a setting.
pub const RESULT: &str = "result.";

/// Paths of settings, with a value for each.
pub type Changes = Vec<(String, Value)>;

#[derive(Clone, Default)]
pub struct Facts {
    pub scene: Option<Scene>,
    /// What was drawn for this student.
    pub drawn: Changes,
    pub result: Value,
}

/// The value of a setting. A network's patterns, weights and cue are given as its run meets them.
pub fn setting(scene: &Scene, path: &str) -> Option<Value> {
    let (name, rest) = paths::split(path);
    match name {
        "seed" => Some(scene.seed.into()),
        "study" => paths::at(&scene.to_value(), path),
        _ => network::value(scene, name)
            .and_then(|value| paths::at(&value, rest))
            .or_else(|| paths::at(&scene.lab.value(name), rest)),
    }
}

/// Refuses a path that begins with none of the scene's settings.
pub fn check_setting(scene: &Scene, path: &str) -> Result<()> {
    let (first, keys) = (paths::split(path).0, scene.lab.keys());
    let known: Vec<&str> = keys.iter().map(|key| key.name).chain(["seed"]).collect();
    if known.contains(&first) {
        return Ok(());
    }
    Err(Error::new(excerpt(path), "this lab has no such setting", suggest(first, &known)))
}

/// The checked scene with these changes.
pub fn changed(scene: &Scene, changes: &Changes) -> Result<Scene> {
    let settings = changes.iter().map(|(path, value)| (path.as_str(), value));
    let changed = Scene { study: scene.study.clone(), ..Template::of(scene).with(settings)? };
    changed.check().map(|()| changed)
}

impl Facts {
    pub fn get(&self, path: &str) -> Result<Value> {
        let drawn = || Some(self.drawn.iter().find(|(drawn, _)| drawn == path)?.1.clone());
        let found = match path.strip_prefix(RESULT) {
            Some(path) => paths::at(&self.result, path),
            None => self.scene.as_ref().and_then(|scene| setting(scene, path)).or_else(drawn),
        };
        found.ok_or_else(|| {
            let fix = "Name a setting that it has, such as noise, or a part of its result, such as \
                result.energy";
            Error::new(excerpt(path), "this step’s scene has no such value", fix)
        })
    }

    /// What the page calls the value at a path.
    pub fn label(&self, path: &str) -> String {
        let key = self.scene.as_ref().and_then(|scene| scene.lab.key(path));
        key.map_or_else(|| paths::label(path.trim_start_matches(RESULT)), |it| it.label.to_owned())
    }
}
