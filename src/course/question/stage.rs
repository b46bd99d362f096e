//! The lab beside a question that has not been answered yet.

use super::{Ask, Question, paths};
use crate::runtime::parts::{Part, Role};
use crate::runtime::scene::Scene;

/// Result fields, and the parts besides plots that show them even before the run.
const REVEALED_BY: &[(&str, &[&str])] = &[
    ("weights", &[PICTURE, "connections"]),
    ("fields", &[PICTURE]),
    ("stable_patterns", &["patterns"]),
    ("stable_pairs", &["pairs"]),
];
const PICTURE: &str = "picture";

impl Question {
    /// The scene as students have it until they answer: without what would give the answer away.
    pub(super) fn staged(&self, scene: &Scene) -> Option<Scene> {
        let (runs, goal) = (self.is_runnable(), self.goal());
        let asked = if let Ask::Result(path) = &self.ask { paths::split(path).0 } else { "" };
        let revealing = REVEALED_BY.iter().find(|(field, _)| *field == asked && !runs);
        let revealing = revealing.map(|(_, parts)| *parts).unwrap_or_default();
        if self.blind || revealing.contains(&PICTURE) {
            return None;
        }
        let set = goal.and_then(|goal| scene.lab.key(paths::split(&goal.set).0));
        let is_open = |part: &Part| {
            set.is_some_and(|key| part.role == Role::Hand || key.parts().any(|it| it == part.name))
        };
        let is_shown = |part: &Part| match runs {
            true if part.is_standard() || part.name == "study" || is_open(part) => true,
            false if !part.role.changes_scene() || revealing.contains(&part.name) => false,
            _ => self.show.contains(&part.name),
        };
        let mut scene = Scene { study: scene.study.clone().filter(|_| runs), ..scene.clone() };
        let names = |keep: &dyn Fn(&Part) -> bool| {
            scene.parts().filter(|part| keep(part)).map(|part| part.name).collect()
        };
        let is_locked = |part: &Part| is_shown(part) && part.role.changes_scene() && !is_open(part);
        (scene.view.hide, scene.view.lock) = (names(&|part| !is_shown(part)), names(&is_locked));
        scene.view.show = scene.showing(&self.show).view.show;
        (scene.view.autoplay, scene.view.step) = (false, 0);
        Some(scene)
    }
}
