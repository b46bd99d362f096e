//! The scenes that go with an exercise, and what running them gives.

use serde_json::Value;

use crate::runtime::catalogue::Catalogue;
use crate::runtime::scene::Scene;

/// `show` names the parts of the page that it shows.
pub fn scene(lab: Catalogue, document: &Value, show: &[&str]) -> Scene {
    lab.read(document).expect("an exercise writes valid scenes").showing(show)
}

/// `show` names extra result fields.
pub fn result(lab: Catalogue, scene: &Scene, show: &[&str]) -> Value {
    let show: Vec<String> = show.iter().map(|&name| name.to_owned()).collect();
    lab.finished(scene, &show).expect("an exercise's scene needs no training").result()
}
