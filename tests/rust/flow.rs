//! The flow lab against published values, formulas, and its own real network.

use std::f64::consts::TAU;

use hopfield_lab::Scene;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::support::{
    assert_refused, assert_says, assert_within, example, numbers, run, seeded, summary, with,
};

fn flow(keys: Value, show: &[&str]) -> Value {
    run(&with(&json!({ "lab": "flow" }), keys), show)
}

/// The largest root of `q = tanh(q / T)`, by iteration.
fn root(temperature: f64) -> f64 {
    (0..20_000).fold(1.0, |q: f64, _| (q / temperature).tanh())
}

fn kinds(result: &Value) -> [usize; 4] {
    let points = result["fixed_points"].as_array().unwrap();
    ["attractor", "saddle", "repeller", "marginal"]
        .map(|kind| points.iter().filter(|point| point["kind"] == kind).count())
}

#[test]
fn the_steady_overlaps_are_the_published_table_and_the_roots() {
    let steady = |mixing: Value| {
        flow(json!({ "mixing": mixing, "duration": 0 }), &["steady"])["steady"].clone()
    };
    let (recall, mixture) = (steady(json!([[1, 0], [0, 1]])), steady(json!([[0, -1], [-1, 0]])));
    for (temperature, q, half) in
        [(0.3, 0.9974, 0.4987), (0.5, 0.9575, 0.4788), (0.8, 0.7104, 0.3552), (1.2, 0.0, 0.0)]
    {
        let at = (temperature * 40.0_f64).round() as usize - 1;
        let both = |q: [f64; 2]| json!({ "temperature": temperature, "low": q, "high": q });
        assert_within(&recall[at], &both([q, 0.0]), 1e-4, "recall");
        assert_within(&mixture[at], &both([half, -half]), 1e-4, "mixture");
    }
    let cycle = steady(json!([[1, -1], [1, 1]]));
    assert_eq!(recall.as_array().unwrap().len(), 60);
    for at in 0..60 {
        let temperature = recall[at]["temperature"].as_f64().unwrap();
        let q = if temperature < 0.999 { root(temperature) } else { 0.0 };
        assert_within(&recall[at]["high"], &json!([q, 0]), 1e-3, &format!("T = {temperature}"));
        let swing = numbers(&cycle[at]["high"])[0] - numbers(&cycle[at]["low"])[0];
        assert!(
            if temperature < 0.999 { swing > 0.25 } else { swing < 1e-3 },
            "{temperature}: {swing}"
        );
    }
}

#[test]
fn fixed_points_of_the_classic_matrices() {
    let points = |mixing: Value, temperature: f64| {
        flow(
            json!({ "mixing": mixing, "temperature": temperature, "duration": 0 }),
            &["fixed_points"],
        )
    };
    for temperature in [0.0, 0.02, 0.5, 0.99] {
        let recall = points(json!([[1, 0], [0, 1]]), temperature);
        assert_eq!(kinds(&recall), [4, 4, 1, 0], "T = {temperature}");
        let q = root(temperature);
        assert_within(
            &recall["fixed_points"][8],
            &json!({ "overlaps": [q, 0] }),
            1e-9,
            "attractor",
        );
        assert_within(
            &recall["fixed_points"][7],
            &json!({ "overlaps": [q / 2.0, q / 2.0] }),
            1e-9,
            "saddle",
        );
        assert_eq!(kinds(&points(json!([[0, -1], [-1, 0]]), temperature)), [2, 1, 0, 0]);
    }
    assert_eq!(kinds(&points(json!([[1, -1], [1, 1]]), 0.5)), [0, 0, 1, 0]);
    assert_eq!(kinds(&points(json!([[1, 0], [0, 1]]), 1.0)), [0, 0, 0, 1]);
    assert_eq!(kinds(&points(json!([[1, 0], [0, 1]]), 1.2)), [1, 0, 0, 0]);
}

#[test]
fn exact_solutions() {
    let decay = flow(json!({ "mixing": [[0]], "start": [0.8], "duration": 1.234 }), &[]);
    assert_within(
        &decay,
        &json!({ "outcome": "limit", "overlaps": [0.8 * (-1.234f64).exp()] }),
        1e-7,
        "A = 0",
    );
    let cold = flow(json!({ "temperature": 0, "duration": 2 }), &[]);
    let left = (-2f64).exp();
    assert_within(&cold["overlaps"], &json!([1.0 - 0.4 * left, 0.2 * left]), 1e-9, "T = 0");
    let mixture = flow(json!({ "mixing": [[0, -1], [-1, 0]], "temperature": 0 }), &[]);
    assert_within(
        &mixture,
        &json!({ "outcome": "stable", "overlaps": [0.5, -0.5] }),
        1e-3,
        "a cold mixture",
    );
    let mixture = flow(json!({ "start": [0.4, 0.4, 0.4], "temperature": 0.05 }), &[]);
    assert_within(&mixture["overlaps"], &json!([0.5, 0.5, 0.5]), 1e-6, "three patterns");
    let eight = flow(json!({ "start": [0, 0, 0.1, 0, 0, 0, 0, 0.5], "duration": 30 }), &[]);
    assert_within(
        &eight["overlaps"],
        &json!([0, 0, 0, 0, 0, 0, 0, root(0.5)]),
        1e-6,
        "eight patterns",
    );
}

#[test]
fn a_slow_spiral_is_no_cycle_and_a_small_cycle_is_one() {
    let near = |temperature: f64| {
        flow(
            json!({ "mixing": [[1, -1], [1, 1]], "temperature": temperature, "duration": 300 }),
            &[],
        )
    };
    assert_eq!((&near(1.0)["outcome"], &near(1.01)["outcome"]), (&json!("limit"), &json!("limit")));
    assert_within(
        &near(0.98),
        &json!({ "outcome": "cycle", "period": TAU }),
        0.01,
        "near the onset",
    );
}

#[test]
fn a_spiral_at_the_critical_temperature_is_no_cycle_however_slowly_it_shrinks() {
    let turning = json!({ "lab": "flow", "mixing": [[1, -1], [1, 1]], "temperature": 1 });
    for keys in [json!({ "duration": 4000 }), json!({ "start": [0.01, 0] })] {
        let scene = with(&turning, keys);
        assert_eq!(run(&scene, &[])["outcome"], "limit");
        assert_says(&summary(&scene), &["spiral slowly in towards (0, 0)"]);
    }
}

#[test]
fn a_remedy_that_changes_nothing_is_not_offered() {
    for keys in [json!({ "temperature": 2, "start": [0, 0] }), json!({ "temperature": 1 })] {
        let said = summary(&with(&json!({ "lab": "flow" }), keys));
        assert!(!said.contains("--set"), "{said}");
    }
}

#[test]
fn twenty_thousand_neurons_stay_within_five_hundredths_of_the_theory_for_ten_sweeps() {
    for (seed, temperature) in (1..=9).zip([0.3, 0.5, 0.8].into_iter().cycle()) {
        let keys =
            json!({ "seed": seed, "temperature": temperature, "neurons": 20_000, "duration": 10 });
        let result = flow(keys, &["trace"]);
        let trace = result["trace"].as_array().unwrap();
        let gaps = trace.iter().flat_map(|moment| {
            numbers(&moment["overlaps"])
                .into_iter()
                .zip(numbers(&moment["network"]))
                .map(|(a, b)| (a - b).abs())
        });
        let gap = gaps.fold(0.0, f64::max);
        assert_eq!((trace.len(), result["network"]["gap"].as_f64()), (201, Some(gap)));
        assert!(gap > 1e-3 && gap < 0.05, "seed {seed}, T = {temperature}: {gap}");
    }
}

#[test]
fn the_network_turns_the_same_way_as_the_theory_and_small_ones_stray() {
    let gap = |neurons: usize| {
        let keys = json!({ "mixing": [[1, -1], [1, 1]], "neurons": neurons, "duration": 6 });
        flow(keys, &[])["network"]["gap"].as_f64().unwrap()
    };
    assert!(gap(100_000) < 0.05 && gap(100) > 0.1);
}

#[test]
fn the_network_starts_at_the_overlaps_or_as_near_as_a_state_can() {
    let start = |q: Value| {
        flow(json!({ "start": q, "neurons": 20_000, "duration": 0 }), &[])["network"]["overlaps"]
            .clone()
    };
    for q in [json!([0.6, -0.2]), json!([0.45, 0.45, -0.45]), json!([1])] {
        assert_within(&start(q.clone()), &q, 1e-3, "reachable");
    }
    assert_within(&start(json!([1, 1])), &json!([0.5, 0.5]), 0.02, "unreachable");
}

#[test]
fn the_examples_show_what_their_notes_say() {
    let traced = |name: &str| run(&example(name), &["trace"]);
    let q = root(0.5);
    for (name, end) in [("flow-recall", [q, 0.0]), ("flow-blend", [q / 2.0, -q / 2.0])] {
        let result = traced(name);
        assert_within(&result, &json!({ "outcome": "stable", "overlaps": end }), 1e-4, name);
        assert!(result["network"]["gap"].as_f64().unwrap() < 0.05, "{name}");
    }
    for (name, patterns) in [("flow-cycle", 2), ("flow-sequence", 5)] {
        let result = traced(name);
        assert_eq!(result["outcome"], "cycle", "{name}");
        for whose in ["overlaps", "network"] {
            // The inverses count on from the last pattern.
            let leader = |moment: &Value| {
                let q = numbers(&moment[whose]);
                let signed = |k: &usize| if *k < patterns { q[*k] } else { -q[k - patterns] };
                (0..2 * patterns).max_by(|a, b| signed(a).total_cmp(&signed(b))).unwrap()
            };
            let moments = result["trace"].as_array().unwrap().iter().step_by(10);
            let mut leaders: Vec<usize> = moments.map(leader).collect();
            leaders.dedup();
            let in_turn = leaders.iter().enumerate().all(|(nth, &k)| k == nth % (2 * patterns));
            assert!(in_turn && leaders.len() > 4 * patterns, "{name}, {whose}: {leaders:?}");
        }
    }
}

#[test]
fn verdicts() {
    for (keys, words) in [
        (json!({ "start": [0.2, -0.6] }), "Recalled the inverse of pattern 2, with overlap −0.958"),
        (json!({ "start": [0.3, 0.3] }), "Balanced on a saddle"),
        (json!({ "temperature": 1.5 }), "--set temperature=0.5"),
        (json!({ "duration": 1 }), "Still moving"),
        (json!({ "start": [1, 0.8], "neurons": 500 }), "no state with these overlaps"),
    ] {
        assert_says(&summary(&with(&json!({ "lab": "flow" }), keys)), &[words]);
    }
}

#[test]
fn refusals() {
    let refusals: [(Value, &[&str]); 11] = [
        (json!({ "mixing": [[1, 0], [1]] }), &["mixing[1]:", "square"]),
        (json!({ "mixing": [] }), &["mixing:", "empty"]),
        (json!({ "mixing": vec![[0; 9]; 9] }), &["mixing:", "limit of 8"]),
        (json!({ "mixing": [[1]], "start": [0.1, 0.2] }), &["start:", "2 overlaps", "1 row"]),
        (json!({ "start": [] }), &["start:", "0 overlaps"]),
        (json!({ "start": [0, 1.5] }), &["start[1]:", "from -1 to 1"]),
        (json!({ "temperature": -1 }), &["temperature:"]),
        (json!({ "duration": 1e9 }), &["duration:", "10000"]),
        (json!({ "start": vec![0; 8], "duration": 2000 }), &["duration:", "262,144"]),
        (
            json!({ "neurons": 1_000_000, "duration": 1000 }),
            &["neurons and duration:", "536,870,912"],
        ),
        (json!({ "start": [0.5], "trails": [[0, 0]] }), &["trails:", "2 patterns"]),
    ];
    for (keys, words) in refusals {
        assert_refused(&with(&json!({ "lab": "flow" }), keys), words);
    }
    let scene = Scene::from_json(r#"{"lab": "flow", "start": [0.5], "duration": 2000}"#).unwrap();
    for (field, words) in [("fixed_points", "2 patterns"), ("trace", "1,000")] {
        assert_says(&hopfield_lab::run(&scene, &[field]).unwrap_err().to_string(), &[words]);
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn any_scene_gives_overlaps_from_minus_one_to_one(
        patterns in 1..4usize,
        entries in vec(select(vec![0.0, 1.0, -1.0, 0.3, 5e-324, 1e100, -1e100]), 9),
        start in vec(-1.0..=1.0, 3),
        temperature in select(vec![0.0, 1e-300, 0.4, 1e100]),
        neurons in 1..5usize,
    ) {
        let mixing: Vec<_> = entries.chunks(3).take(patterns).map(|row| &row[..patterns]).collect();
        let keys = json!({ "mixing": mixing, "start": &start[..patterns], "temperature": temperature, "neurons": neurons, "duration": 3 });
        let result = flow(keys, &["steady"]);
        let ranges = result["steady"].as_array().unwrap().iter().map(|steady| &steady["high"]);
        for overlaps in ranges.chain([&result["overlaps"], &result["network"]["overlaps"]]) {
            prop_assert!(numbers(overlaps).iter().all(|q| q.abs() <= 1.0 + 1e-9), "{overlaps}");
        }
    }
}
