//! The rules `backprop` and `unlearning`, saved weights, and comparisons.

use hopfield_lab::Scene;
use serde_json::{Value, json};

use crate::support::{
    assert_says, assert_within, builtins, cli, example, numbers, run, stable_count, stored,
    summary, with,
};

/// The `set`th lot of `count` random patterns in 100 neurons.
fn random(rule: &str, count: usize, set: usize) -> Value {
    let patterns = builtins("random", set * count + 1..=(set + 1) * count);
    json!({ "lab": "memory", "width": 10, "rule": rule, "patterns": patterns, "seed": set })
}

fn recalls(result: &Value, index: usize) -> bool {
    result["outcome"] == "stable" && result["match"] == stored(index)
}

#[test]
fn backprop_recalls_thirty_patterns_in_a_hundred_neurons_where_hebb_fails() {
    for set in 0..4 {
        let scene = random("backprop", 30, set);
        let saved = json!({ "backprop": { "saved": run(&scene, &["saved"])["saved"] } });
        let (scene, mut wins) = (with(&scene, saved), [0, 0]);
        for trial in 0..90 {
            let cue = json!({ "cue": { "pattern": trial % 30 }, "noise": 0.1, "seed": 100 + trial, "compare": ["hebb"] });
            let result = run(&with(&scene, cue), &[]);
            for (rule, wins) in wins.iter_mut().enumerate() {
                *wins += usize::from(recalls(&result["compare"][rule], trial % 30));
            }
        }
        println!("set {set}: backprop and hebb recall {wins:?} of 90");
        assert!(wins[0] >= 81 && wins[1] <= 4, "set {set}: {wins:?} of 90");
    }
}

#[test]
fn the_gradient_matches_finite_differences() {
    for (width, steps, epochs) in [(2, 1, 5), (3, 2, 0), (7, 3, 20), (10, 3, 200), (9, 8, 40)] {
        let keys = json!({ "width": width, "backprop": { "steps": steps, "epochs": epochs } });
        let check = &run(&with(&random("backprop", 12, 0), keys), &[])["training"]["gradient"];
        let slopes = check["slopes"].as_array().unwrap();
        let steepest = slopes[0]["difference"].as_f64().unwrap().abs();
        assert!(steepest > 1e-4 && slopes.len() >= 6, "{check}");
        for slope in slopes {
            assert_within(&slope["backprop"], &slope["difference"], 1e-3 * steepest, "a slope");
        }
        assert!(check["error"].as_f64().unwrap() < 1e-3, "{check}");
    }
}

#[test]
fn the_curve_is_the_loss_of_the_weights() {
    let patterns = ["+++---+-+", "+-+-+-++-", "--++-++++"];
    let scene = json!({ "lab": "memory", "patterns": patterns, "rule": "backprop", "backprop": { "noise": 0, "epochs": 4, "steps": 2 } });
    let result = run(&scene, &["weights"]);
    let weights: Vec<Vec<f64>> =
        result["weights"].as_array().unwrap().iter().map(numbers).collect();
    assert!((0..9).all(|i| weights[i][i] == 0.0 && (0..9).all(|j| weights[i][j] == weights[j][i])));
    let mut loss = 0.0;
    for pattern in patterns {
        let target: Vec<f64> =
            pattern.chars().map(|cell| if cell == '+' { 1.0 } else { -1.0 }).collect();
        let mut state = target.clone();
        for _ in 0..2 {
            let field = |row: &Vec<f64>| row.iter().zip(&state).map(|(w, s)| w * s).sum::<f64>();
            state = weights.iter().map(|row| field(row).tanh()).collect();
            loss += state.iter().zip(&target).map(|(s, x)| (s - x).powi(2)).sum::<f64>() / 54.0;
        }
    }
    let curve = numbers(&result["training"]["curve"]);
    assert_eq!((curve.len(), curve[0]), (5, 1.0));
    assert!(loss < 0.5 && (curve[4] - loss).abs() < 0.005, "{curve:?} and {loss}");
}

#[test]
fn training_follows_its_seed_and_a_shorter_one_is_its_start() {
    for rule in ["backprop", "unlearning"] {
        let curve = |seed: u64, keys: Value| {
            let scene = with(&random(rule, 8, 0), json!({ "width": 7, "seed": seed, rule: keys }));
            numbers(&run(&scene, &[])["training"]["curve"])
        };
        let whole = curve(5, json!({ "epochs": 12 }));
        assert_eq!(curve(5, json!({ "epochs": 7 })), whole[..8]);
        assert_eq!(curve(6, json!({ "epochs": 12, "seed": 5 })), whole);
        assert_ne!(curve(6, json!({ "epochs": 12 })), whole);
    }
}

#[test]
fn saved_weights_give_the_same_run_until_the_scene_changes() {
    for rule in ["backprop", "unlearning"] {
        let keys = |epochs: u32, saved: &Value| {
            let keys = json!({ rule: { "epochs": epochs, "saved": saved }, "cue": { "pattern": 1 }, "noise": 0.2 });
            with(&random(rule, 8, 0), keys)
        };
        let trained = run(&keys(10, &Value::Null), &["saved", "weights"]);
        let saved = &trained["saved"];
        let link = Scene::from_json(&keys(10, saved).to_string()).unwrap().to_link("").unwrap();
        let reopened: Value =
            serde_json::from_str(&Scene::from_link(&link).unwrap().to_json()).unwrap();
        assert_eq!(reopened[rule]["saved"], *saved);
        assert_eq!(run(&reopened, &["saved", "weights"]), trained);
        // Another seed would train other weights, so these can only be the saved ones.
        assert_eq!(
            run(&with(&reopened, json!({ "seed": 9 })), &["weights"])["weights"],
            trained["weights"]
        );
        assert_eq!(run(&keys(3, saved), &[])["training"]["epochs"], 3);
        let others = json!({ "patterns": builtins("random", 2..=9) });
        assert_eq!(
            run(&with(&keys(10, saved), others.clone()), &[]),
            run(&with(&keys(10, &Value::Null), others), &[])
        );
        let short = with(saved, json!({ "weights": { "bytes": 2, "packed": "P4A" } }));
        cli(&["run", "-"], keys(10, &short).to_string())
            .assert_refused(&["saved.weights", "4,950"]);
    }
}

#[test]
fn training_that_diverges_stops_and_keeps_the_last_good_weights() {
    let cases = [
        ("backprop", json!({ "rate": 1e9 }), "Training diverged"),
        ("backprop", json!({ "rate": 1000 }), "Training diverged"),
        ("unlearning", json!({ "rate": 0.05, "epochs": 200 }), "began to erase"),
    ];
    for (rule, keys, words) in cases {
        let scene = with(&random(rule, 30, 0), json!({ rule: keys }));
        let result = run(&scene, &["weights"]);
        let training = &result["training"];
        assert!(training["diverged"] == true && training["epochs"].as_u64().unwrap() < 200);
        let stopped = json!({ rule: with(&keys, json!({ "epochs": training["kept"] })) });
        let good = run(&with(&scene, stopped), &["weights"]);
        assert_eq!(
            (&good["weights"], &good["training"]["diverged"]),
            (&result["weights"], &json!(false))
        );
        assert_says(&summary(&scene), &[words, "are kept", "Lower the rate"]);
    }
}

#[test]
fn unlearning_starts_from_hebbs_weights() {
    let scene = with(&random("unlearning", 6, 0), json!({ "unlearning": { "epochs": 0 } }));
    let (result, hebb) = (run(&scene, &["weights"]), run(&random("hebb", 6, 0), &["weights"]));
    assert_within(&result["weights"], &hebb["weights"], 1e-8, "weights");
    assert_eq!(result["training"]["spurious"]["before"], result["training"]["spurious"]["after"]);
}

#[test]
fn unlearning_makes_spurious_endings_rarer() {
    for set in 0..3 {
        let result = run(&random("unlearning", 10, set), &["weights"]);
        let [before, after] =
            ["before", "after"].map(|key| result["training"]["spurious"][key].as_f64().unwrap());
        println!("set {set}: spurious {before} before and {after} after");
        assert!(
            after < 0.6 * before && stable_count(&result) == 10,
            "set {set}: {before} and {after}"
        );
    }
}

#[test]
fn the_shares_of_spurious_endings_are_those_of_ordinary_runs() {
    let scene = with(&random("hebb", 5, 0), json!({ "width": 6 }));
    let unlearned = run(&with(&scene, json!({ "rule": "unlearning" })), &["weights"]);
    let patterns: Vec<Value> = (0..5)
        .map(|k| {
            run(&with(&scene, json!({ "cue": { "pattern": k }, "max_sweeps": 0 })), &[])["state"]
                .clone()
        })
        .collect();
    let given = json!({ "lab": "memory", "weights": unlearned["weights"] });
    for (key, network) in [("before", scene), ("after", given)] {
        let spurious = |&seed: &u64| {
            let state = run(&with(&network, json!({ "seed": seed })), &[])["state"].clone();
            let inverse: String = state
                .as_str()
                .unwrap()
                .chars()
                .map(|cell| if cell == '+' { '-' } else { '+' })
                .collect();
            !patterns.contains(&state) && !patterns.contains(&inverse.into())
        };
        let share = (0..500).filter(spurious).count() as f64 / 500.0;
        assert_within(&unlearned["training"]["spurious"][key], &share.into(), 0.1, key);
    }
}

#[test]
fn each_compared_rule_runs_as_it_does_alone() {
    let rules = ["storkey", "hebb", "projection", "perceptron", "dense", "backprop", "unlearning"];
    for update in ["shuffled", "synchronous"] {
        let keys = json!({ "width": 6, "cue": { "pattern": 2 }, "noise": 0.3, "update": update, "clamp": [0, 7], "backprop": { "epochs": 20 }, "unlearning": { "epochs": 5 } });
        let scene = with(&random("storkey", 9, 1), keys);
        let together = run(&with(&scene, json!({ "compare": rules })), &[]);
        assert_eq!(together["compare"].as_array().unwrap().len(), rules.len());
        assert_within(&together, &run(&scene, &[]), 0.0, "the scene's own");
        for (at, rule) in rules.into_iter().enumerate() {
            let named = json!({ "rule": rule });
            assert_eq!(
                together["compare"][at],
                with(&run(&with(&scene, named.clone()), &[]), named)
            );
        }
    }
}

#[test]
fn the_examples_show_what_their_notes_say() {
    for (name, patterns) in [("backprop", 30), ("unlearning", 13)] {
        let result = run(&example(name), &[]);
        assert!(recalls(&result, 0) && !recalls(&result["compare"][1], 0), "{name}");
        assert_eq!(stable_count(&result), patterns);
        if let Some(before) = result["training"]["spurious"]["before"].as_f64() {
            assert!(
                before > 0.8 && result["training"]["spurious"]["after"].as_f64().unwrap() < 0.5
            );
        }
    }
    let printed = cli(&["run", "#example=compare-rules"], "");
    let words = [
        "succeeded under projection, perceptron, backprop and dense",
        "failed under hebb and storkey",
        "hebb        0 of 26",
    ];
    assert_says(printed.text(), &words);
}

#[test]
fn the_smallest_networks_train() {
    for (rule, patterns) in [
        ("backprop", json!(["+"])),
        ("unlearning", json!(["+"])),
        ("backprop", json!(["+-", "+-"])),
        ("unlearning", json!([])),
    ] {
        let result =
            run(&json!({ "lab": "memory", "rule": rule, "patterns": patterns }), &["weights"]);
        assert!(result["outcome"] == "stable" && !result.to_string().contains("null"), "{result}");
    }
}

#[test]
fn sizes_past_the_limits_and_bad_settings_are_refused() {
    let refusals: [(Value, &[&str]); 10] = [
        (json!({ "width": 33 }), &["backprop", "1,089 neurons", "32 by 32"]),
        (json!({ "width": 32, "backprop": { "steps": 5 } }), &["backprop", "fewer steps"]),
        (json!({ "width": 32, "backprop": { "epochs": 10000 } }), &["backprop", "fewer epochs"]),
        (
            json!({ "width": 32, "rule": "unlearning", "unlearning": { "epochs": 10000 } }),
            &["unlearning", "dreams"],
        ),
        (json!({ "backprop": { "epoch": 3 } }), &["backprop.epoch", "\"epochs\""]),
        (json!({ "unlearning": { "noise": 0.1 } }), &["unlearning.noise", "unknown key"]),
        (json!({ "mixing": vec![vec![1; 8]; 8] }), &["mixing", "backprop"]),
        (
            json!({ "rule": "hebb", "width": 40, "compare": ["unlearning"] }),
            &["compare", "1,600 neurons"],
        ),
        (json!({ "compare": ["hebb", "hebb"] }), &["compare", "twice"]),
        (json!({ "compare": ["dense"], "damage": 0.1 }), &["compare, damage", "dense"]),
    ];
    for (keys, words) in refusals {
        cli(&["run", "-"], with(&random("backprop", 8, 0), keys).to_string()).assert_refused(words);
    }
    cli(&["run", "#lab=memory", "--show", "saved"], "").assert_refused(&["show saved", "backprop"]);
}
