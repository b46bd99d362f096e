//! The continuous modern network on grey pictures.

use image::{GrayImage, Luma};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::support::{
    assert_says, assert_within, cli, example, numbers, run, scratch, stored, with,
};
use crate::textbook::dot;

/// `X^T softmax(beta X s)`, with the scores lowered by half the squared lengths if `levelled`.
fn update(patterns: &[Vec<f64>], state: &[f64], beta: f64, levelled: bool) -> (Vec<f64>, Vec<f64>) {
    let score = |x: &Vec<f64>| dot(x, state) - if levelled { dot(x, x) / 2.0 } else { 0.0 };
    let terms: Vec<f64> = patterns.iter().map(|x| (beta * score(x)).exp()).collect();
    let attention: Vec<f64> = terms.iter().map(|term| term / terms.iter().sum::<f64>()).collect();
    let cell = |i: usize| patterns.iter().zip(&attention).map(|(x, share)| share * x[i]).sum();
    ((0..state.len()).map(cell).collect(), attention)
}

fn picture(scene: &Value, index: usize) -> Value {
    let keys = json!({ "patterns": [scene["patterns"][index]], "cue": { "pattern": 0 }, "noise": 0, "max_sweeps": 0 });
    run(&with(scene, keys), &[])["state"].clone()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_update_follows_the_formula_and_none_raises_the_energy(
        rows in (1..14usize).prop_flat_map(|n| vec(vec((-127..=127).prop_map(|level| f64::from(level) / 127.0), n), 2..8)),
        beta in 0.05..8.0,
        levelled: bool,
    ) {
        let (cue, patterns) = rows.split_first().unwrap();
        let greys: Value = patterns.iter().map(|row| json!({ "grey": row })).collect();
        let scene = json!({ "lab": "memory", "rule": "modern", "beta": beta, "normalize": levelled, "patterns": greys, "cue": { "grey": cue } });
        let (mut state, mut energy) = (cue.clone(), f64::MAX);
        for entry in run(&scene, &["trace"])["trace"].as_array().unwrap() {
            let (next, attention) = update(patterns, &state, beta, levelled);
            assert_within(entry, &json!({ "state": state, "attention": attention }), 1e-8, "trace");
            let now = entry["energy"].as_f64().unwrap();
            prop_assert!(now <= energy + 1e-10);
            (state, energy) = (next, now);
        }
    }
}

#[test]
fn on_black_and_white_patterns_the_allowance_for_contrast_changes_nothing() {
    let scene = json!({ "lab": "memory", "rule": "modern", "beta": 0.4, "patterns": ["++--+-", "+-+-+-", "---+++"], "cue": "+?--?+" });
    let (levelled, plain) =
        (run(&scene, &[]), run(&with(&scene, json!({ "normalize": false })), &[]));
    assert_within(&levelled["state"], &plain["state"], 1e-12, "state");
}

#[test]
fn more_pictures_than_neurons_are_recalled_exactly() {
    let scene = example("more-than-neurons");
    let result = run(&scene, &[]);
    assert_eq!(
        (numbers(&result["state"]).len(), &result["stable_patterns"]),
        (256, &json!(vec![true; 300]))
    );
    for index in (0..300).step_by(5) {
        let result = run(&with(&scene, json!({ "cue": { "pattern": index }, "seed": index })), &[]);
        assert_eq!(result["match"], stored(index));
        assert_within(&result["state"], &picture(&scene, index), 1e-6, "state");
    }
    assert_says(
        cli(&["run", "#example=more-than-neurons"], "").text(),
        &["Recalled P11 exactly", "300 of its 300"],
    );
}

#[test]
fn beta_leads_from_the_mean_picture_through_mixtures_to_exact_recall() {
    let scene = example("grey-blend");
    let at = |beta: f64| run(&with(&scene, json!({ "beta": beta })), &[]);
    assert_within(&at(1e-6)["attention"], &json!(vec![1.0 / 12.0; 12]), 1e-3, "attention");
    let mixture = run(&scene, &[]);
    assert!(mixture["match"]["kind"] == "mixture" && numbers(&mixture["attention"])[0] < 0.8);
    for (result, index) in [(at(0.1), 0), (at(1e6), 0), (run(&example("grey-pictures"), &[]), 6)] {
        assert_eq!(result["match"], stored(index));
        assert_within(&result["state"], &picture(&scene, index), 0.5 / 127.0, "state");
    }
}

#[test]
fn unknown_cells_are_filled_in_and_clamped_ones_stay() {
    let scene = with(
        &example("grey-pictures"),
        json!({ "width": 24, "height": 24, "beta": 1, "noise": 0 }),
    );
    for index in 0..12 {
        let whole = picture(&scene, index);
        let mut half = whole.clone();
        half.as_array_mut().unwrap()[288..].fill(Value::Null);
        assert_within(
            &run(&with(&scene, json!({ "cue": { "grey": half } })), &[])["state"],
            &whole,
            1e-6,
            "state",
        );
        half[0] = json!(1);
        let held = run(&with(&scene, json!({ "cue": { "grey": half }, "clamp": "known" })), &[]);
        assert_eq!((&held["state"][0], &held["match"]["kind"]), (&json!(1), &json!("spurious")));
        assert_within(&held["state"][500], &whole[500], 1e-6, "a free cell");
    }
}

#[test]
fn a_pattern_that_is_switched_off_gets_no_attention() {
    let scene = json!({ "lab": "memory", "rule": "modern", "patterns": [{ "cells": "++-", "enabled": false }, "+--"], "cue": { "pattern": 0 } });
    assert_within(
        &run(&scene, &[]),
        &json!({ "attention": [0, 1], "state": [1, -1, -1] }),
        0.0,
        "result",
    );
    let empty = run(&json!({ "lab": "memory", "rule": "modern", "width": 2 }), &[]);
    assert_within(
        &empty,
        &json!({ "outcome": "stable", "energy": 0, "attention": [] }),
        0.0,
        "empty",
    );
}

#[test]
fn photographs_keep_their_greys() {
    let paths = ["across", "down"].map(|name| scratch(&format!("modern-{name}.png")));
    GrayImage::from_fn(4, 4, |x, _| Luma([85 * x as u8])).save(&paths[0]).unwrap();
    GrayImage::from_fn(4, 4, |_, y| Luma([85 * y as u8])).save(&paths[1]).unwrap();
    let settings = ["--set", "rule=modern", "--set", "noise=0.2", "--set", "beta=10", "--json"];
    let result = cli(&[&["run", &paths[0], &paths[1]], &settings[..]].concat(), "").json();
    assert_within(&result["state"], &json!([1.0, 0.333, -0.333, -1.0].repeat(4)), 0.01, "state");
}

#[test]
fn what_the_continuous_network_cannot_run_is_refused() {
    let base =
        json!({ "lab": "memory", "rule": "modern", "patterns": [{ "builtin": "portraits/1" }] });
    let many = |count: usize| vec![json!({ "builtin": "portraits/1" }); count];
    let refusals: [(Value, &[&str]); 9] = [
        (json!({ "width": 257 }), &["modern", "66,049 neurons", "256 by 256"]),
        (json!({ "width": 256, "patterns": many(129) }), &["modern", "stored cells"]),
        (json!({ "width": 32, "patterns": many(1500) }), &["modern", "patterns squared"]),
        (json!({ "beta": 0 }), &["beta", "0.000001"]),
        (json!({ "temperature": 1 }), &["temperature", "continuous"]),
        (json!({ "compare": ["hebb"] }), &["compare", "continuous"]),
        (json!({ "patterns": [{ "grey": [0, 255] }] }), &["patterns[0].grey[1]", "-1 to 1"]),
        (
            json!({ "patterns": [{ "grey": [0, null] }] }),
            &["patterns[0].grey", "cell 2 is unknown"],
        ),
        (
            json!({ "width": 2, "height": 2, "cue": { "grey": [0, 1] } }),
            &["cue", "2 cells", "4 neurons"],
        ),
    ];
    for (keys, words) in refusals {
        cli(&["run", "-"], with(&base, keys).to_string()).assert_refused(words);
    }
}
