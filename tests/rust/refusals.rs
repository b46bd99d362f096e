//! Bad scenes are refused with the place, the cause and the fix.

use hopfield_lab::Scene;
use serde_json::{Value, json};

use crate::support::{assert_refused, assert_says, builtins, with};

#[test]
fn common_keys() {
    assert_refused(&json!({}), &["\"lab\" is missing", "memory"]);
    assert_refused(&json!([1]), &["a list", "an object"]);
    assert_refused(&json!({ "lab": "memroy" }), &["lab:", "Write \"memory\""]);
    assert_refused(
        &json!({ "version": 2, "lab": "future", "new": 1 }),
        &["version 2", "newer release"],
    );
    assert_refused(&json!({ "lab": "memory", "seed": -1 }), &["seed:", "whole number"]);
    assert_refused(
        &json!({ "lab": "memory", "view": { "hide": ["enregy"] } }),
        &["view.hide[0]:", "\"energy\""],
    );
    assert_says(
        &Scene::from_json("{\n\"lab\": \"memory\",\n}").unwrap_err().to_string(),
        &["line 3, column 1", "comma"],
    );
    assert!(Scene::from_json(&"[".repeat(100_000)).is_err());
}

#[test]
fn memory_keys() {
    let random = |count: usize| builtins("random", 1..=count);
    let refusals: [(Value, &[&str]); 22] = [
        (json!({ "temprature": 1 }), &["temprature: unknown key", "Write \"temperature\""]),
        (json!({ "rule": "hebbian" }), &["rule:", "Write \"hebb\""]),
        (json!({ "noise": 20 }), &["noise:", "from 0 to 1"]),
        (json!({ "patterns": ["++--", "++-"] }), &["patterns[1]:", "3 cells", "exactly 4"]),
        (json!({ "patterns": [[[1, 1], [1]]] }), &["patterns[0][1]:", "equally long"]),
        (json!({ "patterns": [{ "cells": "++x-" }] }), &["patterns[0].cells:", "cell 3 is \"x\""]),
        (json!({ "patterns": ["+?"] }), &["patterns[0]:", "cell 2 is unknown"]),
        (json!({ "patterns": ["1 -1 1"] }), &["mixes signs and digits"]),
        (json!({ "patterns": [[1, 0, -1]] }), &["both 0 and -1"]),
        (json!({ "patterns": [{ "builtin": "letters/AA" }] }), &["letters has no \"AA\""]),
        (json!({ "patterns": ["+++"], "width": 2 }), &["width:", "3 cells"]),
        (json!({ "patterns": ["+++"], "cue": "++" }), &["cue:", "exactly 3"]),
        (json!({ "patterns": ["+++"], "cue": { "pattern": 1 } }), &["cue.pattern:", "1 pattern"]),
        (json!({ "patterns": ["+++"], "clamp": [3] }), &["clamp[0]:", "from 0 to 2"]),
        (json!({ "patterns": ["+++"], "bias": [1] }), &["bias:", "exactly 3"]),
        (json!({ "weights": [[0, 1], [1]] }), &["weights[1]:", "square"]),
        (json!({ "weights": [[0, 1e308], [1, 0]] }), &["weights[0][1]:"]),
        (json!({ "rule": "dense", "damage": 0.1 }), &["damage:", "no pair connections"]),
        (json!({ "width": 1_000_000, "height": 1_000_000 }), &["width and height:", "1,048,576"]),
        (
            json!({ "width": 1024, "height": 1024, "patterns": random(65) }),
            &["patterns:", "67,108,864"],
        ),
        (
            json!({ "width": 1024, "height": 1024, "patterns": random(16), "rule": "storkey" }),
            &["storkey", "projection"],
        ),
        (json!({ "width": 65, "height": 64, "damage": 0.5 }), &["damage:", "4,096"]),
    ];
    for (keys, words) in refusals {
        assert_refused(&with(&json!({ "lab": "memory" }), keys), words);
    }
}

#[test]
fn extra_fields_that_a_scene_cannot_give() {
    for (keys, field, words) in [
        (json!({}), "stable_states", "limit of 16"),
        (json!({ "width": 40 }), "weights", "limit of 1,024"),
        (json!({ "rule": "dense" }), "weights", "no pair weights"),
        (json!({}), "weigths", "Write \"weights\""),
    ] {
        let scene = Scene::from_json(&with(&json!({ "lab": "memory" }), keys).to_string()).unwrap();
        assert_says(&hopfield_lab::run(&scene, &[field]).unwrap_err().to_string(), &[words]);
    }
}
