//! Every example, with its keys set to awkward values: it is refused, or it is saved whole and
//! plays without a panic and without a number that isn't one. `MUTANTS=500` searches for longer.

use std::panic::catch_unwind;

use serde_json::{Value, json};

use super::labs;
use crate::model::random::{Random, Stream};
use crate::scene::document::Scene;
use crate::scene::examples::EXAMPLES;

/// Pieces of work that each stage of a run gets.
const PIECES: usize = 40;

fn awkward_values() -> Vec<Value> {
    let Value::Array(values) = json!([
        0,
        0,
        1,
        1,
        2,
        3,
        -1,
        17,
        0.5,
        0.999,
        1e-9,
        1e-300,
        5e-324,
        1e6,
        1e100,
        -1e100,
        1e300,
        4_294_967_296_u64,
        true,
        false,
        null,
        "",
        "+",
        "?",
        "é<",
        [],
        [0],
        [1, 1],
        [[]],
        [[0]],
        [[1e100, -1e100], [1e100, 1e100]],
        {}
    ]) else {
        unreachable!()
    };
    values
}

fn pick<T: Clone>(items: &[T], random: &mut Random) -> T {
    items[random.below(items.len())].clone()
}

/// Replaces the value, or something inside it.
fn spoil(value: &mut Value, with: Value, random: &mut Random) {
    let mut inside: Vec<&mut Value> = match value {
        Value::Array(items) => items.iter_mut().collect(),
        Value::Object(members) => members.values_mut().collect(),
        _ => Vec::new(),
    };
    if inside.is_empty() || random.below(4) == 0 {
        *value = with;
    } else {
        spoil(inside.swap_remove(random.below(inside.len())), with, random);
    }
}

/// Whether the scene was accepted.
fn play(text: &str) -> bool {
    let Ok(scene) = Scene::from_json(text) else {
        return false;
    };
    let saved = scene.to_json();
    assert_eq!(Scene::from_json(&saved).unwrap().to_json(), saved);
    let mut player = labs::start(&scene, &[], &mut None).unwrap();
    let mut stages = (0..PIECES).map(|_| player.prepare());
    if !matches!(stages.find(|stage| !matches!(stage, Ok(Some(_)))), Some(Ok(None))) {
        return true;
    }
    let mut seek = |step| (0..PIECES).any(|_| player.seek(step));
    let ended = seek(1) && seek(0) && (0..10).any(|_| seek(u64::MAX));
    if ended {
        assert!(player.timeline().now.iter().all(|measure| !measure.is_infinite()));
        player.frame();
    }
    if ended && (0..PIECES).any(|_| player.survey().is_none()) {
        player.study();
        let verdict = player.verdict();
        let said = [verdict.sentence, verdict.details.join(" "), player.summary()].join(" ");
        let mut words = said.split(|c: char| !c.is_alphabetic());
        assert!(!words.any(|word| ["NaN", "inf"].contains(&word)), "{said}");
        player.result();
    }
    true
}

#[test]
fn awkward_scenes_are_refused_or_play() {
    let mutants = std::env::var("MUTANTS").map_or(8, |count| count.parse().unwrap());
    let (values, mut accepted, mut failed) = (awkward_values(), 0, Vec::new());
    let documents: Vec<Value> =
        EXAMPLES.iter().map(|example| serde_json::from_str(example.json).unwrap()).collect();
    for (index, example) in EXAMPLES.iter().enumerate() {
        let mut random = Random::nth(1, Stream::Editing, index as u64);
        let keys = example.scene().lab.keys();
        let kin: Vec<&Value> =
            documents.iter().filter(|other| other["lab"] == example.lab).collect();
        for _ in 0..mutants {
            let mut document = documents[index].clone();
            for _ in 0..=random.below(2) {
                let key = pick(keys, &mut random);
                // Another example's value makes pairs of keys that nobody planned for.
                match pick(&kin, &mut random).get(key).filter(|_| random.below(3) == 0) {
                    Some(borrowed) => document[key] = borrowed.clone(),
                    None => spoil(&mut document[key], pick(&values, &mut random), &mut random),
                }
            }
            let text = document.to_string();
            match catch_unwind(|| play(&text)) {
                Ok(played) => accepted += usize::from(played),
                Err(_) => failed.push(text),
            }
        }
    }
    assert!(failed.is_empty(), "{}", failed.join("\n"));
    assert!(accepted * 10 > mutants * EXAMPLES.len(), "only {accepted} were accepted");
}
