//! General Boltzmann machines, against sums over all states written out plainly.

use hopfield_lab::Scene;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::{
    assert_says, assert_within, cli, example, number, numbers, rows, run, summary, with,
};

/// Neurons have states of `off` or 1.
#[derive(Clone)]
pub struct Machine {
    pub weights: Vec<Vec<f64>>,
    pub bias: Vec<f64>,
    pub off: f64,
}

impl Machine {
    fn of(result: &Value) -> Self {
        Self { weights: rows(&result["weights"]), bias: numbers(&result["bias"]), off: -1.0 }
    }

    fn energy(&self, state: &str) -> f64 {
        let s: Vec<f64> =
            state.chars().map(|cell| if cell == '+' { 1.0 } else { self.off }).collect();
        let field = |i: usize| self.weights[i].iter().zip(&s).map(|(w, s)| w * s).sum::<f64>();
        (0..s.len()).map(|i| -s[i] * (field(i) / 2.0 + self.bias[i])).sum()
    }

    /// The sum of `exp(-E / T)` over the states that fit `start`, in which `?` fits both.
    fn weight_of(&self, start: &str, temperature: f64) -> f64 {
        let state = format!("{start:?<width$}", width = self.bias.len());
        match state.contains('?') {
            true => ["+", "-"]
                .map(|cell| self.weight_of(&state.replacen('?', cell, 1), temperature))
                .iter()
                .sum(),
            false => (-self.energy(&state) / temperature).exp(),
        }
    }

    fn chance(&self, visible: &str, temperature: f64) -> f64 {
        self.weight_of(visible, temperature) / self.weight_of("", temperature)
    }

    fn log_likelihood(&self, patterns: &[&str]) -> f64 {
        patterns.iter().map(|v| self.chance(v, 1.0).ln()).sum::<f64>() / patterns.len() as f64
    }

    /// By central differences, along the weight between i and j, or the bias where they are equal.
    pub fn slope(&self, patterns: &[&str], i: usize, j: usize) -> f64 {
        let moved = |by: f64| {
            let mut machine = self.clone();
            if i == j {
                machine.bias[i] += by;
            } else {
                machine.weights[i][j] += by;
                machine.weights[j][i] += by;
            }
            machine.log_likelihood(patterns)
        };
        (moved(1e-5) - moved(-1e-5)) / 2e-5
    }
}

#[test]
fn eight_neurons_visit_states_within_two_hundredths_of_the_exact_distribution() {
    for (seed, temperature) in [(1, 1.0), (2, 1.0), (3, 0.8), (4, 2.0), (5, 5.0)] {
        let scene =
            with(&example("eight-neurons"), json!({ "seed": seed, "temperature": temperature }));
        let result = run(&scene, &["distribution", "weights", "bias"]);
        let (machine, states) = (Machine::of(&result), result["distribution"].as_array().unwrap());
        let (total, mut distance) = (machine.weight_of("", temperature), 0.0);
        assert_eq!(states.len(), 256);
        for entry in states {
            let exact = machine.weight_of(entry["state"].as_str().unwrap(), temperature) / total;
            assert!((number(&entry["exact"]) - exact).abs() < 1e-12);
            distance += (number(&entry["sampled"]) - exact).abs() / 2.0;
        }
        assert!(distance > 0.0 && distance < 0.02, "seed {seed}: {distance}");
        assert!((number(&result["total_variation"]) - distance).abs() < 1e-9);
    }
    assert_says(&summary(&example("visited-states")), &["the visited states match"]);
    assert_says(
        &summary(&with(&example("eight-neurons"), json!({ "sweeps": 50 }))),
        &["don’t yet match"],
    );
}

#[test]
fn hidden_neurons_are_summed_over_and_clamped_ones_are_conditions() {
    let more = json!({ "hidden": 2, "cue": "?-??+", "clamp": "known" });
    let result = run(&with(&example("visited-states"), more), &["distribution", "weights", "bias"]);
    let machine = Machine::of(&result);
    for entry in result["distribution"].as_array().unwrap() {
        let state = entry["state"].as_str().unwrap();
        let joint =
            if &state[1..2] == "-" { machine.weight_of(&format!("{state}?+"), 1.5) } else { 0.0 };
        let exact = joint / machine.weight_of("?-??+", 1.5);
        assert!((number(&entry["exact"]) - exact).abs() < 1e-12, "{state}");
        assert!((number(&entry["sampled"]) - exact).abs() < 0.02, "{state}");
    }
}

#[test]
fn annealing_leaves_the_local_minimum_where_descent_and_a_quench_stick() {
    let scene = example("annealing");
    for seed in 1..=20 {
        let seeded = with(&scene, json!({ "seed": seed }));
        let expected = json!({ "state": "++++++", "energy": -9, "lowest_energy": -9,
            "descent": { "state": "------", "energy": -3 }, "total_variation": null });
        assert_within(&run(&seeded, &[]), &expected, 1e-12, "annealed");
        assert_eq!(
            run(&with(&seeded, json!({ "anneal": null, "sweeps": 200, "temperature": 0.1 })), &[])
                ["state"],
            "------"
        );
    }
    let linear = json!({ "anneal": { "from": 5, "sweeps": 300, "cooling": "linear" } });
    assert_eq!(run(&with(&scene, linear), &[])["state"], "++++++");
    assert_says(
        &summary(&scene),
        &["reached the lowest energy, −9", "stops in a local minimum at −3"],
    );
}

const PARITY: [&str; 4] = ["---", "-++", "+-+", "++-"];

#[test]
fn parity_is_learned_with_hidden_neurons_in_nine_seeds_of_ten() {
    for method in ["sampled", "exact"] {
        let learned = (1..=10).filter(|seed| {
            let scene = with(&example("parity"), json!({ "seed": seed, "method": method }));
            let result = run(&scene, &["weights", "bias"]);
            let machine = Machine::of(&result);
            let chances = PARITY.map(|pattern| machine.chance(pattern, 1.0));
            let divergence = 0.25f64.ln() - machine.log_likelihood(&PARITY);
            assert_within(
                &result,
                &json!({ "probabilities": chances, "divergence": divergence }),
                1e-9,
                method,
            );
            chances.iter().sum::<f64>() >= 0.9 && chances.iter().all(|&chance| chance > 0.15)
        });
        assert!(learned.count() >= 9, "{method}");
    }
}

#[test]
fn parity_fails_without_hidden_neurons() {
    let scene = example("parity-without-hidden");
    let best = json!({ "on_patterns": 0.5, "divergence": 2f64.ln() });
    assert_within(&run(&scene, &[]), &best, 0.02, "sampled");
    assert_within(&run(&with(&scene, json!({ "method": "exact" })), &[]), &best, 1e-6, "exact");
    assert_says(&summary(&scene), &["Not learned", "Without hidden neurons"]);
}

#[test]
fn the_encoder_invents_a_code_for_each_pattern_and_its_groups_stay_apart() {
    let coded = (1..=5).filter(|seed| {
        let result = run(&with(&example("encoder"), json!({ "seed": seed })), &["weights"]);
        assert!(rows(&result["weights"])[..4].iter().all(|row| row[4..8] == [0.0; 4]));
        let has = |code: &&str| result["codes"].as_array().unwrap().contains(&json!(code));
        let coded =
            ["--", "-+", "+-", "++"].iter().all(has) && number(&result["on_patterns"]) > 0.9;
        assert!(coded || *seed > 1);
        coded
    });
    assert!(coded.count() >= 4);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn the_learning_step_is_the_gradient_of_the_exact_likelihood(
        patterns in prop::collection::vec("[+-]{3}", 1..5),
        hidden in 0..4usize,
        seed in 0..1000u64,
    ) {
        let scene = json!({ "lab": "boltzmann", "patterns": patterns, "hidden": hidden, "seed": seed, "rate": 0.5 });
        let patterns: Vec<&str> = patterns.iter().map(String::as_str).collect();
        let train = |scene: &Value| run(scene, &["weights", "bias"]);
        let start = train(&with(&scene, json!({ "method": "exact", "epochs": 3 })));
        let step = with(&scene, json!({ "weights": start["weights"], "bias": start["bias"], "epochs": 1, "rate": 0.01 }));
        let before = Machine::of(&start);
        for (more, tolerance) in [(json!({ "method": "exact" }), 1e-7), (json!({ "batch": 1000, "k": 4 }), 0.2)] {
            let after = Machine::of(&train(&with(&step, more)));
            for (i, j) in (0..3 + hidden).flat_map(|i| (0..=i).map(move |j| (i, j))) {
                let moved = if i == j { after.bias[i] - before.bias[i] } else { after.weights[i][j] - before.weights[i][j] };
                prop_assert!((moved / 0.01 - before.slope(&patterns, i, j)).abs() < tolerance, "{i}, {j}");
            }
        }
    }
}

#[test]
fn training_that_diverges_stops_and_keeps_the_last_good_weights() {
    for (name, rate, measure) in
        [("parity", 200, "divergence"), ("bars-and-stripes", 500, "training_error")]
    {
        let scene = with(&example(name), json!({ "rate": rate }));
        let (result, start) =
            (run(&scene, &["weights"]), run(&with(&scene, json!({ "epochs": 0 })), &["weights"]));
        assert_within(
            &result,
            &json!({ "outcome": "diverged", "epochs": 1, "kept_epoch": 0 }),
            0.0,
            name,
        );
        assert_eq!((&result["weights"], &result[measure]), (&start["weights"], &start[measure]));
        assert_says(&summary(&scene), &["diverged in epoch 1", "last good weights"]);
    }
    // This rate does some good before it does harm.
    let late = (1..=20)
        .map(|seed| run(&with(&example("parity"), json!({ "rate": 1.5, "seed": seed })), &[]));
    let kept: Vec<Value> = late.filter(|result| result["kept_epoch"].as_u64() > Some(0)).collect();
    assert!(!kept.is_empty() && kept.iter().all(|result| number(&result["divergence"]) < 2.0));
}

#[test]
fn scenes_come_back_from_their_json_and_every_mode_has_defaults() {
    let bare = [json!({}), json!({ "mode": "learn" }), json!({ "mode": "pictures", "epochs": 1 })];
    let bare = bare.map(|keys| with(&json!({ "lab": "boltzmann" }), keys));
    for (scene, field) in bare.iter().zip(["total_variation", "divergence", "completion_error"]) {
        assert!(number(&run(scene, &[])[field]) < 0.5);
    }
    let clamped =
        with(&example("annealing"), json!({ "hidden": 2, "cue": "+?-?", "clamp": [0, 5] }));
    for scene in bare.into_iter().chain([clamped, example("encoder"), example("large-digits")]) {
        let scene = Scene::from_json(&scene.to_string()).unwrap();
        assert_eq!(Scene::from_json(&scene.to_json()).unwrap(), scene);
    }
}

#[test]
fn extreme_machines_give_finite_results() {
    let huge = json!({ "lab": "boltzmann", "weights": [[0, 1e6], [1e6, 0]], "bias": [-1e6, 0] });
    let scenes = [
        with(&huge, json!({ "temperature": 0.001, "sweeps": 10 })),
        with(&huge, json!({ "temperature": 1e9, "sweeps": 10, "anneal": { "from": 0.001 } })),
        with(&huge, json!({ "patterns": ["+-"], "rate": 1000, "epochs": 20 })),
        json!({ "lab": "boltzmann", "visible": 1, "sweeps": 3 }),
        json!({ "lab": "boltzmann", "visible": 16, "sweeps": 3 }),
        json!({ "lab": "boltzmann", "patterns": ["+"], "hidden": 15, "epochs": 2, "batch": 1, "k": 1 }),
        json!({ "lab": "boltzmann", "patterns": ["+"], "width": 1, "weights": [[1e6]], "rate": 1000 }),
    ];
    for scene in scenes {
        assert!(!run(&scene, &["weights", "bias"]).to_string().contains("null"), "{scene}");
        assert!(!summary(&scene).contains("NaN"));
    }
}

#[test]
fn bad_keys_and_sizes_past_the_limits_are_refused() {
    let pictures = |keys| with(&json!({ "mode": "pictures", "width": 28, "height": 28 }), keys);
    let cases: &[(Value, &[&str])] = &[
        (
            json!({ "visible": 12, "hidden": 5 }),
            &["visible and hidden", "17 neurons", "limit of 16"],
        ),
        (json!({ "weights": [[0, 1], [2, 0]] }), &["weights[0][1]", "symmetric"]),
        (json!({ "weights": [[1]] }), &["weights[0][0]", "itself"]),
        (
            json!({ "weights": [[0, 1], [1, 0]], "groups": 2 }),
            &["weights[1][0]", "different groups"],
        ),
        (json!({ "weights": [[0, 1e7], [1e7, 0]] }), &["weights", "1,048,576"]),
        (json!({ "weights": [[0]], "bias": [1, 2] }), &["bias", "2 numbers", "1 neuron"]),
        (json!({ "visible": 3, "groups": 2 }), &["groups", "equal groups"]),
        (json!({ "visible": 2, "clamp": [0, 1] }), &["clamp", "every neuron"]),
        (json!({ "cue": "+-" }), &["cue", "2 cells", "exactly 8"]),
        (json!({ "temperature": 0 }), &["temperature", "from 0.001"]),
        (json!({ "anneal": { "form": 3 } }), &["anneal.form", "Write \"from\""]),
        (json!({ "mode": "sample", "epochs": 3 }), &["epochs", "set mode to learn or pictures"]),
        (json!({ "patterns": [] }), &["patterns", "nothing to learn"]),
        (json!({ "patterns": ["+-", "+-+"] }), &["patterns[1]", "3 cells", "exactly 2"]),
        (json!({ "patterns": [{ "text": "hello" }] }), &["patterns[0]", "sentences"]),
        (json!({ "mode": "learn", "method": "cd" }), &["method", "sampled or exact"]),
        (json!({ "batch": 1000, "k": 100 }), &["batch and k", "4,096"]),
        (pictures(json!({ "width": 200 })), &["width and height", "5,600 cells"]),
        (pictures(json!({ "hidden": 1000 })), &["hidden", "784,000 weights"]),
        (pictures(json!({ "hidden": 256, "batch": 1000 })), &["batch", "weights times batch"]),
        (pictures(json!({ "hidden": 256, "k": 100 })), &["k", "weights times k"]),
        (pictures(json!({ "width": 64, "count": 10_000 })), &["count", "cells in all pictures"]),
        (
            pictures(json!({ "patterns": [{ "builtin": "letters/A" }], "copies": 10_000 })),
            &["10,001 pictures"],
        ),
        (pictures(json!({ "weights": [[1, 2]] })), &["weights[0]", "exactly 784"]),
        (pictures(json!({ "weights": { "bytes": 2, "packed": "P4A" } })), &["weights", "1 number"]),
    ];
    for (keys, words) in cases {
        cli(&["run", "-"], with(&json!({ "lab": "boltzmann" }), keys.clone()).to_string())
            .assert_refused(words);
    }
}
