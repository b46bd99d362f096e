//! The conventions in which courses differ, against the textbook formulas.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::{
    assert_refused, assert_within, example, number, numbers, rows, run, seeded, stable_count,
    stored, with,
};

/// A state's outputs, with `off` for a neuron that is off.
fn outputs(state: &Value, off: f64) -> Vec<f64> {
    state.as_str().unwrap().chars().map(|cell| if cell == '+' { 1.0 } else { off }).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The state in which the run from a pattern starts.
fn start(scene: &Value, pattern: usize) -> Value {
    run(&with(scene, json!({ "cue": { "pattern": pattern }, "max_sweeps": 0 })), &[])["state"]
        .clone()
}

proptest! {
    #![proptest_config(seeded(96))]

    /// Weights from the formula; then fields, energy and the whole run from those weights.
    #[test]
    fn sums_of_patterns_follow_their_formula(
        (neurons, count, seed) in (2..70usize, 1..20usize, 0..1000u64),
        (covariance, binary, keep, normalize) in any::<(bool, bool, bool, bool)>(),
        activity in proptest::option::of(0..=8u8),
        bias in -2..=2i8,
    ) {
        let (activity, bias) = (activity.map(|eighths| f64::from(eighths) / 8.0), f64::from(bias) / 16.0);
        let scene = json!({ "lab": "memory", "width": neurons, "height": 1, "seed": seed,
            "random": { "count": count, "activity": 0.3 }, "update": "ordered", "bias": bias,
            "rule": if covariance { "covariance" } else { "hebb" }, "activity": activity,
            "activation": if binary { "binary" } else { "sign" }, "normalize": normalize,
            "diagonal": if keep { "keep" } else { "zero" } });
        let off = if binary { 0.0 } else { -1.0 };
        let pattern_off = if covariance { off } else { -1.0 };
        let patterns: Vec<_> = (0..count).map(|k| outputs(&start(&scene, k), pattern_off)).collect();
        let activity = activity.unwrap_or((0.3 * neurons as f64).round() / neurons as f64);
        let mean = if covariance { activity + (1.0 - activity) * off } else { 0.0 };
        let weight = |i: usize, j: usize| {
            let sum: f64 = patterns.iter().map(|x| (x[i] - mean) * (x[j] - mean)).sum();
            f64::from(i != j || keep) * sum / if normalize { neurons as f64 } else { 1.0 }
        };
        let weights: Vec<Vec<f64>> = (0..neurons).map(|i| (0..neurons).map(|j| weight(i, j)).collect()).collect();

        let result = run(&scene, &["weights", "trace", "fields"]);
        assert_within(&result["weights"], &json!(weights), 1e-9, "weights");
        let mut state = outputs(&result["trace"][0]["state"], off);
        for (sweep, moment) in result["trace"].as_array().unwrap().iter().enumerate() {
            for i in (0..neurons).filter(|_| sweep > 0) {
                let field = dot(&weights[i], &state) + bias;
                state[i] = if field > 1e-9 { 1.0 } else if field < -1e-9 { off } else { state[i] };
            }
            assert_eq!(outputs(&moment["state"], off), state);
            let energy: f64 = (0..neurons).map(|i| -state[i] * (dot(&weights[i], &state) / 2.0 + bias)).sum();
            assert_within(&moment["energy"], &json!(energy), 1e-8, "energy");
        }
        let fields: Vec<f64> = weights.iter().map(|row| dot(row, &state) + bias).collect();
        assert_within(&result["fields"], &json!(fields), 1e-9, "fields");
    }
}

#[test]
fn zero_one_neurons_run_under_every_rule_as_on_its_written_matrix() {
    let scene = json!({ "lab": "memory", "width": 6, "activation": "binary", "bias": -0.0371,
        "temperature": 0.05, "max_sweeps": 6 });
    for more in [
        json!({ "rule": "storkey" }),
        json!({ "rule": "perceptron" }),
        json!({ "rule": "projection" }),
        json!({ "rule": "projection", "diagonal": "keep" }),
        json!({ "mixing": [[1, 0, 1], [1, 1, 0], [0, -1, 1]], "diagonal": "keep" }),
        json!({ "transform": { "shift": [1, 0] } }),
        json!({ "damage": 0.3, "diagonal": "keep" }),
    ] {
        let learned = with(&with(&scene, more.clone()), json!({ "random": { "count": 3 } }));
        let learned = run(&learned, &["weights", "trace"]);
        let written = run(&with(&scene, json!({ "weights": learned["weights"] })), &["trace"]);
        assert_within(&learned["trace"], &written["trace"], 1e-9, &more.to_string());
    }
}

#[test]
fn a_warm_zero_one_neuron_is_on_as_often_as_the_logistic_function_says() {
    let scene = json!({ "lab": "memory", "patterns": ["+"], "activation": "binary", "bias": 0.5,
        "temperature": 0.5, "max_sweeps": 20_000 });
    let on = (1.0 + number(&run(&scene, &[])["mean_overlaps"][0])) / 2.0;
    assert!((on - 1.0 / (1.0 + (-1f64).exp())).abs() < 0.01, "{on}");
}

#[test]
fn a_large_sparse_network_recalls_with_a_threshold() {
    let scene = json!({ "lab": "memory", "width": 200, "rule": "covariance", "activation": "binary",
        "random": { "count": 9, "activity": 0.05 }, "bias": -0.02, "cue": { "pattern": 8 }, "flips": 3000 });
    let result = run(&scene, &[]);
    assert_eq!(result["match"], stored(8));
    // All 2,000 on cells excite each other by (1 - a)^2 / N, and the other patterns add little.
    let energy = -2000.0 * (1999.0 * 0.95 * 0.95 / 40_000.0 / 2.0 - 0.02);
    assert_within(&result["energy"], &json!(energy), 0.05, "energy");
}

#[test]
fn random_patterns_come_last_and_follow_the_seed() {
    let scene = json!({ "lab": "memory", "width": 10, "patterns": [{ "builtin": "letters/A" }],
        "random": { "count": 3, "activity": 0.125 } });
    let on = |state: &Value| state.as_str().unwrap().matches('+').count();
    assert_eq!(start(&scene, 0), start(&with(&scene, json!({ "random": null })), 0));
    assert_eq!([1, 2, 3].map(|k| on(&start(&scene, k))), [13; 3]);
    assert_ne!(start(&scene, 1), start(&scene, 2));
    assert_ne!(start(&scene, 1), start(&with(&scene, json!({ "seed": 2 })), 1));
    let more = with(&scene, json!({ "random": { "count": 9, "activity": 0.125 } }));
    assert_eq!(start(&scene, 3), start(&more, 3));
    let coins = json!({ "lab": "memory", "width": 100, "random": { "count": 2 } });
    let counts = [0, 1].map(|k| on(&start(&coins, k)));
    assert!(counts[0] != counts[1] && counts.iter().all(|count| count.abs_diff(5000) < 200));
}

#[test]
fn mean_overlaps_are_those_of_the_states_after_each_sweep() {
    let scene = with(&example("mean-overlap"), json!({ "max_sweeps": 7 }));
    let result = run(&scene, &["trace"]);
    for (k, mean) in numbers(&result["mean_overlaps"]).into_iter().enumerate() {
        let pattern = outputs(&start(&scene, k), -1.0);
        let overlap =
            |sweep: usize| dot(&pattern, &outputs(&result["trace"][sweep]["state"], -1.0));
        assert!((mean - (1..=7).map(overlap).sum::<f64>() / 1400.0).abs() < 1e-12);
    }
    let unmoved = run(&with(&scene, json!({ "max_sweeps": 0, "flips": 7 })), &[]);
    assert_eq!(unmoved["mean_overlaps"], unmoved["overlaps"]);
    assert_eq!(number(&unmoved["overlaps"][0]), 186.0 / 200.0);
}

#[test]
fn random_weights_are_standard_normal_and_settle_once_symmetrised() {
    let scene = with(&example("random-weights"), json!({ "diagonal": "keep" }));
    let (plain, even) = (
        run(&scene, &["weights"]),
        run(&with(&scene, json!({ "symmetrise": true })), &["weights"]),
    );
    let (w, symmetric) = (rows(&plain["weights"]), rows(&even["weights"]));
    let moment = |power| w.concat().iter().map(|w| w.powi(power)).sum::<f64>() / 1e4;
    assert!(
        moment(1).abs() < 0.04 && (moment(2) - 1.0).abs() < 0.06 && (moment(4) - 3.0).abs() < 0.4
    );
    assert!((0..100).all(|i| (0..100).all(|j| symmetric[i][j] == (w[i][j] + w[j][i]) / 2.0)));
    let outcome = |more| run(&with(&example("random-weights"), more), &[])["outcome"].clone();
    assert_eq!([outcome(json!({})), outcome(json!({ "symmetrise": true }))], ["limit", "stable"]);
}

#[test]
fn each_kept_cue_ends_as_it_would_alone() {
    let scene = example("several-cues");
    let together = run(&scene, &[]);
    assert_eq!(together["cues"].as_array().unwrap().len(), 4);
    for (at, cue) in scene["cues"].as_array().unwrap().iter().enumerate() {
        let alone =
            run(&with(&scene, json!({ "cue": cue["cells"], "noise": 0, "cues": null })), &[]);
        assert_within(&alone, &together["cues"][at], 0.0, "cues");
    }
}

#[test]
fn the_examples_do_what_their_notes_say() {
    let sparse = example("sparse-patterns");
    assert_eq!(stable_count(&run(&sparse, &[])), 60);
    assert_ne!(run(&with(&sparse, json!({ "bias": 0 })), &[])["match"], stored(0));
    let kept = example("self-connections");
    let zero = with(&kept, json!({ "diagonal": "zero" }));
    assert!(stable_count(&run(&kept, &[])) > stable_count(&run(&zero, &[])));
}

#[test]
fn conventions_that_cannot_apply_are_refused() {
    let scene = json!({ "lab": "memory", "patterns": ["++--"], "cue": "++??" });
    for (more, words) in [
        (
            json!({ "rule": "storkey", "diagonal": "keep" }),
            ["diagonal", "hebb, projection or covariance"],
        ),
        (json!({ "rule": "dense", "activation": "binary" }), ["activation", "sign neurons only"]),
        (json!({ "rule": "modern", "activation": "binary" }), ["activation", "continuous"]),
        (json!({ "flips": 3 }), ["flips", "only 2 known cells"]),
        (json!({ "flips": 1, "noise": 0.5 }), ["flips", "in place of noise"]),
        (json!({ "random_weights": true }), ["random_weights", "in place of patterns"]),
        (json!({ "symmetrise": true }), ["symmetrise", "no matrix"]),
        (json!({ "random": { "count": 4096 } }), ["patterns", "past the limit"]),
        (
            json!({ "random": { "count": 1 }, "cue": { "pattern": 2 } }),
            ["cue.pattern", "2 patterns"],
        ),
        (json!({ "cues": ["++--", "+"] }), ["cues[1]", "1 cell"]),
        (json!({ "patterns": [{ "cells": "++--", "size": [3, 1] }] }), ["size", "4 cells"]),
    ] {
        assert_refused(&with(&scene, more), &words);
    }
}
