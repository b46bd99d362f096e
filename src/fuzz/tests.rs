//! A short, seeded search with every build, and the inputs that longer searches have found.

use std::panic::catch_unwind;

use super::mutation::mutant;
use super::promises::{accepted, plays, saves};
use crate::scene::document::Scene;
use crate::scene::examples::EXAMPLES;

const MUTANTS: usize = 8;
const PIECES: usize = 40;

/// Whether the scene was accepted.
fn play(text: &str) -> bool {
    let scene = accepted(Scene::from_json(text));
    scene.inspect(saves).inspect(|scene| plays(scene, PIECES)).is_some()
}

#[test]
fn awkward_scenes_are_refused_or_play() {
    let originals = EXAMPLES.iter().flat_map(|example| [example.json; MUTANTS]);
    let texts = originals.zip(0..).map(|(json, seed)| mutant(json.as_bytes(), seed).unwrap());
    let (mut played, mut failed) = (0, Vec::new());
    for text in texts {
        match catch_unwind(|| play(&text)) {
            Ok(accepted) => played += usize::from(accepted),
            Err(_) => failed.push(text),
        }
    }
    assert!(failed.is_empty(), "{}", failed.join("\n"));
    assert!(played * 10 > MUTANTS * EXAMPLES.len(), "only {played} were accepted");
}
