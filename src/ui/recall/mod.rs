//! Panels shared by the labs that store patterns and recall them from a cue.

pub mod cue;
pub mod painting;
pub mod readouts;
pub mod settings;
pub mod sketch;
pub mod tile;

use super::state::editor;

/// Whether the scene's author has locked the setting with this key.
pub fn is_locked(key: &str) -> bool {
    let scene = editor::scene();
    scene.lab.key(key).is_some_and(|key| scene.locks(key))
}
