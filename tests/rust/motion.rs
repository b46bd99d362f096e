//! Sequences by `mixing`, and invariant recognition by `transform`.

use serde_json::{Value, json};

use crate::support::{builtins, cli, example, run, stored, with};

#[test]
fn moved_noisy_cues_are_recognised_and_the_plain_network_fails() {
    let transforms = [
        (json!({ "shift": [1, 0] }), 31),
        (json!({ "shift": [-1, 1] }), 31),
        (json!("rotate"), 3),
        (json!("mirror"), 1),
    ];
    for (transform, moves) in transforms {
        let (mut recognised, mut plain) = (0, 0);
        for trial in 0..60 {
            let scene = json!({
                "lab": "memory", "width": 32, "height": 32, "seed": trial, "update": "synchronous",
                "patterns": builtins("random", trial * 10 + 1..=trial * 10 + 10), "noise": 0.1,
                "cue": { "pattern": trial % 10 }, "transform": transform, "displace": 1 + trial % moves,
            });
            let result = run(&scene, &[]);
            recognised +=
                usize::from(result["match"] == stored(trial % 10) && result["outcome"] == "stable");
            plain += usize::from(result["plain"]["match"] == stored(trial % 10));
        }
        assert!(recognised >= 57 && plain <= 9, "{transform}: {recognised} and {plain} of 60");
    }
}

#[test]
fn the_plain_network_is_the_scene_without_its_transform() {
    let scene = example("shifted");
    let result = run(&scene, &["trace"]);
    let start = json!({ "transform": null, "displace": null, "noise": 0, "cue": result["trace"][0]["state"] });
    assert_eq!(run(&with(&scene, start), &[])["state"], result["plain"]["state"]);
}

#[test]
fn displace_moves_the_cue_as_named() {
    let moves = [
        (json!({ "shift": [1, 2] }), "-------++"),
        (json!("rotate"), "--+--+---"),
        (json!("mirror"), "-++------"),
    ];
    for (transform, moved) in moves {
        let scene = json!({ "lab": "memory", "width": 3, "cue": "++-------", "transform": transform, "displace": 1, "max_sweeps": 0 });
        assert_eq!(run(&scene, &[])["state"], moved);
    }
}

#[test]
fn a_sequence_plays_each_picture_exactly() {
    let scene = example("sequence");
    let result = run(&scene, &["trace"]);
    assert_eq!((&result["outcome"], &result["period"]), (&json!("cycle"), &json!(6)));
    for sweep in 2..=7 {
        let picture = json!({ "cue": { "pattern": (sweep - 1) % 6 }, "noise": 0, "max_sweeps": 0 });
        assert_eq!(result["trace"][sweep]["state"], run(&with(&scene, picture), &[])["state"]);
    }
}

#[test]
fn keys_that_disagree_are_refused() {
    let base = json!({ "lab": "memory", "width": 3, "patterns": ["+++---", "+-+-+-"] });
    let refusals: [(Value, &[&str]); 6] = [
        (json!({ "mixing": [[1]] }), &["mixing", "1 row", "2 patterns"]),
        (json!({ "mixing": [[1, 0], [1]] }), &["mixing[1]", "square"]),
        (json!({ "mixing": [[1, 0], [0, 1]], "rule": "storkey" }), &["mixing", "storkey", "hebb"]),
        (json!({ "transform": "rotate" }), &["transform", "3 by 2", "square"]),
        (json!({ "transform": { "shift": [0.5, 1] } }), &["transform", "whole numbers"]),
        (json!({ "displace": 2 }), &["displace", "transform"]),
    ];
    for (keys, words) in refusals {
        cli(&["run", "-"], with(&base, keys).to_string()).assert_refused(words);
    }
}
